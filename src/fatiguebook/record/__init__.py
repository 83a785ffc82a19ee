"""The vocabulary of a calculation: quantities, expressions, citations, steps, tables, plots and results."""
