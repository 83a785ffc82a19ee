"""Users' files and text to plain values, each with the place that it came from."""
