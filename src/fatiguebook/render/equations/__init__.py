"""Equations, laid out for print and worded for a screen reader, for every format."""
