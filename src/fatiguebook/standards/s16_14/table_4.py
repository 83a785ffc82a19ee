"""Table 4: the electrode that matches a steel."""

#: In MPa: the greatest grade that each electrode matches, and its strength.
_MATCHING = ((380, 490), (400, 550), (480, 620))
_STRONGEST = 820


def matching_strength(yield_strength: float) -> int:
    """Of the strongest electrode that matches. A steel between two grades takes the higher."""
    return next((electrode for grade, electrode in _MATCHING if yield_strength <= grade), _STRONGEST)
