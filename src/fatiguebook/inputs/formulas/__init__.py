"""The formulas that an engineer types: their grammar, their names and units, and their checked expression trees."""
