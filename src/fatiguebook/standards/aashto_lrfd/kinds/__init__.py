"""The kinds of check that this edition works in its own way."""
