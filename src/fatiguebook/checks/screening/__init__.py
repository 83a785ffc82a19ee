"""`kind: screening`: every member or node of a model, ranked."""
