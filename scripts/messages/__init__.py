"""The messages that a package can print, and their catalogue."""
