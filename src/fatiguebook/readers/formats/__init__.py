"""Each format of file that users bring, read into rows of cells or into arrays."""
