"""A result to HTML and PDF. Nothing here calculates or decides."""
