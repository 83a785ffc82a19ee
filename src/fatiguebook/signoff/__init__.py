"""Keys, signing, verification, revision diff and archive."""
