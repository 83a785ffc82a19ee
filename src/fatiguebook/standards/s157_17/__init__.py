"""CSA S157-17, Strength design in aluminum."""

from fatiguebook.standards.s157_17.fatigue import S157Fatigue

EDITION = S157Fatigue()
