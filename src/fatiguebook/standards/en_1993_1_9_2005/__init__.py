"""EN 1993-1-9:2005. The program does not hold its text, and rests on transcriptions by others."""
