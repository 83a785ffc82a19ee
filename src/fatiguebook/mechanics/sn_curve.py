"""S-N curves. Ranges are in MPa.

The two formulas take floats or expressions, so a table row and a printed step share one definition.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, overload

from fatiguebook.record.expression import Expression
from fatiguebook.record.quantity import order


@overload
def life_on_line(gamma: float, stress_range: float, slope: float) -> float: ...
@overload
def life_on_line(gamma: Expression, stress_range: Expression, slope: float) -> Expression: ...
def life_on_line(gamma: Any, stress_range: Any, slope: float) -> Any:
    return gamma / stress_range**slope


@overload
def range_on_line(gamma: float, cycles: float, slope: float) -> float: ...
@overload
def range_on_line(gamma: Expression, cycles: Expression, slope: float) -> Expression: ...
def range_on_line(gamma: Any, cycles: Any, slope: float) -> Any:
    return (gamma / cycles) ** Fraction(1, int(slope))


@dataclass(frozen=True)
class Line:
    """N = gamma / range ** slope."""

    gamma: float
    slope: float

    def life(self, stress_range: float) -> float:
        return life_on_line(self.gamma, stress_range, self.slope) if stress_range else math.inf

    def range_at(self, cycles: float) -> float:
        return range_on_line(self.gamma, cycles, self.slope)


@dataclass(frozen=True)
class SNCurve:
    """`upper` holds at and above the threshold, and `lower` below it."""

    upper: Line
    threshold: float
    lower: Line

    def is_upper(self, stress_range: float) -> bool:
        return order(stress_range, self.threshold) >= 0

    def line_at(self, stress_range: float) -> Line:
        return self.upper if self.is_upper(stress_range) else self.lower

    def life(self, stress_range: float) -> float:
        return self.line_at(stress_range).life(stress_range)

    def resistance(self, cycles: float) -> float:
        """The constant range that lasts for `cycles`."""
        on_upper = self.upper.range_at(cycles)
        return on_upper if self.is_upper(on_upper) else min(self.lower.range_at(cycles), self.threshold)

    @property
    def knee(self) -> float:
        """The cycles at which the upper line reaches the threshold."""
        return self.upper.life(self.threshold)
