"""Keys and certificates: reading, issuing and revoking them."""
