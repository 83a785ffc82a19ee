"""The REST API. Its paths and members are public, and are kept in every later release."""
