"""Working what is being typed, in processes of its own."""
