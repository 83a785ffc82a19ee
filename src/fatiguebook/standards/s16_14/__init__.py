"""CSA S16-14, Design of steel structures."""
