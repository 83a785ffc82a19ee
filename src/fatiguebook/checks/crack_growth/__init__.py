"""The growth of a crack, by fracture mechanics."""
