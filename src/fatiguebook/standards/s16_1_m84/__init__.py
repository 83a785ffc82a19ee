"""CAN3-S16.1-M84, for assessing existing structures: its fatigue tables, without Clause 14."""

from fatiguebook.standards.s16_1_m84.fatigue import Fatigue1984

EDITION = Fatigue1984()
