"""Thin commands over the Python API."""

from fatiguebook.cli.program import app, main

__all__ = ["app", "main"]
