"""The source of templates/sketches/. Redraw them with `python -m scripts.sketches`."""
