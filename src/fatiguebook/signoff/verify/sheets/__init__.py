"""Whether the printed sheets say what the attached result says."""
