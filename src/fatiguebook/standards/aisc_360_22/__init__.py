"""ANSI/AISC 360-22, Appendix 3: fatigue."""
