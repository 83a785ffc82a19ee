"""Plots, drawings, sketches and pictures, for every format."""
