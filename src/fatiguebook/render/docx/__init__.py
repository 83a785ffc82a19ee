"""The Word copy of a package."""
