"""Loadings that read the results of an analysis: `member`, `node` and `hot-spot`."""
