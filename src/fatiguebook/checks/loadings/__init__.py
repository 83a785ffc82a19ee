"""The kinds of loading, and what each asks of a detail."""
