"""`kind: calculation`: the engineer's own givens, steps and limits."""
