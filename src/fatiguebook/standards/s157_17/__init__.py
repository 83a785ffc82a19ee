"""CSA S157-17, Strength design in aluminum."""
