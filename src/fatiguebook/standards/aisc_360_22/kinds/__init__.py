"""The kinds of check that this edition alone has."""
