"""Kinds of check that other packages add. `fatiguebook.plugin` is what their authors see."""
