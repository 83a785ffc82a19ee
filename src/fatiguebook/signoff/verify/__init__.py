"""Verifying a package from its PDF: its signatures, its sheets and its numbers."""
