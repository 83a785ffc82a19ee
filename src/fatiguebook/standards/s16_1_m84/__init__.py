"""CAN3-S16.1-M84, for assessing existing structures: its fatigue tables, without Clause 14."""
