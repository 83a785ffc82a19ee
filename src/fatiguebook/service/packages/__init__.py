"""Packages and their revisions: making, editing and listing them."""
