"""What a package says and in what order, as a plain tree. Every format is set from it."""
