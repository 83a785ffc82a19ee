"""A result as documents. Nothing here calculates or decides."""
