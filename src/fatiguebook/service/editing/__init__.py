"""Changing a job's text while keeping its comments and layout."""
