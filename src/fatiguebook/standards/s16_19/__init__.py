"""CSA S16-19, Design of steel structures."""
