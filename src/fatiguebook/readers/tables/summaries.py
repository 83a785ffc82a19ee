"""Rows that sum up those above them. A label alone proves nothing: a level of load may be called Max, or Total."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from fatiguebook.record.quantity import Quantity


@dataclass
class RunningSum:
    """A total, and how far the rounding of its terms may have moved it."""

    value: float = 0.0
    slack: float = 0.0

    def add(self, term: Quantity) -> None:
        self.value += term.number
        self.slack += _half_place(term)

    def agrees_with(self, total: Quantity) -> bool:
        return abs(total.number - self.value) <= self.slack + _half_place(total) + 1e-12 * self.value


def _half_place(number: Quantity) -> float:
    return float(10.0 ** int(Decimal(number.printed).as_tuple().exponent) / 2)


def is_statistic_of(name: str, stated: Quantity, values: Sequence[float]) -> bool:
    """`name` is from `roles.statistic_in`. There are at least two `values`."""
    mean, spread = statistics.fmean(values), [statistics.stdev(values), statistics.pstdev(values)]
    squares = math.fsum(value**2 for value in values) / len(values)
    candidates = {
        "max": [max(values)],
        "min": [min(values)],
        "mean": [mean, *([statistics.geometric_mean(values)] if min(values) > 0 else [])],
        "median": [statistics.median(values)],
        "other": [
            *(each * factor for each in spread for factor in (1, each, 1 / (mean or 1), 100 / (mean or 1))),
            *(len(values), max(values) - min(values), math.sqrt(squares)),
        ],
    }[name]
    exact = name in ("max", "min")
    return any(
        abs(stated.number - each) <= (1e-9 * abs(each) if exact else 2 * _half_place(stated) + 0.005 * abs(each))
        for each in candidates
    )
