"""What the editions' detail catalogues share: the types of detail, their geometry, and how a row is found."""
