"""Cross-sections of beams: the table of shapes, and properties that write their own working on a sheet."""
