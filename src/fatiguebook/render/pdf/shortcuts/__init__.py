"""Quicker ways through WeasyPrint's busiest functions, which reach the same layout.

A package sets the same few styles and words thousands of times, so each is worked out once. The shortcuts apply only to
documents whose fonts are a `Memory`: any other user of WeasyPrint in the process gets WeasyPrint as it is.
"""
