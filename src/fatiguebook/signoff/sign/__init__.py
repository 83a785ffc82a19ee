"""Adding a signature or a timestamp, and the rules for who may sign."""
