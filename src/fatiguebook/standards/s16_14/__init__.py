"""CSA S16-14, Design of steel structures."""

from fatiguebook.standards.s16_14.fatigue import S16Fatigue

EDITION = S16Fatigue()
