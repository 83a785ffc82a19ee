"""AASHTO LRFD 6.6.1.2, and Section 7 of the Manual for Bridge Evaluation. Both rest on transcriptions by others."""
