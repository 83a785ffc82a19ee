"""The keys of this edition's kinds of check."""
