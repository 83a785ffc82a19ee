"""The keys of this edition's kinds of check. Their arithmetic is in the files that are named for clauses."""
