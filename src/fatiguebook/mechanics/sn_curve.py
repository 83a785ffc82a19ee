"""S-N curves. Ranges are in MPa.

The two formulas take floats or expressions, so a table row and a printed step share one definition.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeAlias, overload

from fatiguebook.record.expression import Expression
from fatiguebook.record.quantity import order

Point: TypeAlias = tuple[float, float]

#: A longer life is unbounded. This keeps a steep line at a tiny range clear of the limits of a float.
LONGEST_LIFE = 1e150


@overload
def life_on_line(gamma: float, stress_range: float, slope: float) -> float: ...
@overload
def life_on_line(gamma: Expression, stress_range: Expression, slope: float | Expression) -> Expression: ...
def life_on_line(gamma: Any, stress_range: Any, slope: Any) -> Any:
    return gamma / stress_range**slope


@overload
def range_on_line(gamma: float, cycles: float, slope: float) -> float: ...
@overload
def range_on_line(gamma: Expression, cycles: Expression, slope: float | Expression) -> Expression: ...
def range_on_line(gamma: Any, cycles: Any, slope: Any) -> Any:
    whole = isinstance(slope, int | float) and slope == int(slope)
    return (gamma / cycles) ** (Fraction(1, int(slope)) if whole else 1 / slope)


@dataclass(frozen=True)
class Line:
    """N = gamma / range ** slope."""

    gamma: float
    slope: float

    def life(self, stress_range: float) -> float:
        if stress_range**self.slope * LONGEST_LIFE < self.gamma:
            return math.inf
        return life_on_line(self.gamma, stress_range, self.slope)

    def range_at(self, cycles: float) -> float:
        return range_on_line(self.gamma, cycles, self.slope)

    def times(self, factor: float) -> "Line":
        return Line(self.gamma * factor**self.slope, self.slope)


@dataclass(frozen=True)
class SNCurve:
    """`upper` holds at and above the threshold, and below it too unless there is a `lower`.

    A range below `cutoff` does no damage. With `threshold_is_floor`, a constant range up to the threshold lasts for
    ever, though it still counts in a spectrum. A threshold or a cut-off of zero is none.

    With `floor_counts`, only a range below the floor lasts for ever, and not one that is on it. With `spares_spectra`,
    a spectrum does no damage if even its largest range would last for ever.
    """

    upper: Line
    threshold: float = 0
    lower: Line | None = None
    cutoff: float = 0
    threshold_is_floor: bool = False
    floor_counts: bool = False
    spares_spectra: bool = False

    def is_upper(self, stress_range: float) -> bool:
        return self.lower is None or order(stress_range, self.threshold) >= 0

    def is_cut_off(self, stress_range: float) -> bool:
        return order(stress_range, self.cutoff) < 0

    def line_at(self, stress_range: float) -> Line:
        return self.upper if self.lower is None or self.is_upper(stress_range) else self.lower

    def life(self, stress_range: float) -> float:
        """The life of one level of a spectrum."""
        return math.inf if self.is_cut_off(stress_range) else self.line_at(stress_range).life(stress_range)

    def constant_life(self, stress_range: float) -> float:
        """The life under this range alone."""
        return math.inf if self._spares(stress_range) else self.life(stress_range)

    def spares_spectrum(self, largest: float) -> bool:
        return self.spares_spectra and self._spares(largest)

    def _spares(self, stress_range: float) -> bool:
        return order(stress_range, self.floor) < (0 if self.floor_counts else 1)

    def times(self, factor: float) -> "SNCurve":
        """The same curve, with every range multiplied."""
        upper, lower = self.upper.times(factor), self.lower.times(factor) if self.lower else None
        return replace(self, upper=upper, lower=lower, threshold=self.threshold * factor, cutoff=self.cutoff * factor)

    def resistance(self, cycles: float) -> float:
        """The constant range that lasts for `cycles`."""
        sloping = self.upper.range_at(cycles)
        if self.lower and not self.is_upper(sloping):
            sloping = min(self.lower.range_at(cycles), self.threshold)
        return max(sloping, self.floor)

    @property
    def floor(self) -> float:
        """The least resistance to a constant range."""
        return max(self.cutoff, self.threshold if self.threshold_is_floor else 0)

    @property
    def without_floor(self) -> "SNCurve":
        return replace(self, cutoff=0, threshold_is_floor=False)

    @property
    def knee(self) -> float:
        """The cycles at which the upper line reaches the threshold."""
        return self.upper.life(self.threshold)

    def outline(self, fewest: float, most: float) -> tuple[Point, ...]:
        """The corners of the curve, as (cycles, range)."""
        bends = sorted({cycles for cycles in (self.knee, self.life(self.floor)) if fewest < cycles < most})
        return tuple((cycles, self.resistance(cycles)) for cycles in (fewest, *bends, most))


@dataclass(frozen=True)
class SteppedCurve:
    """Ranges tabulated against counts, with no interpolation. The last of `ranges` holds beyond the last count."""

    counts: tuple[float, ...]
    ranges: tuple[float, ...]

    def column(self, cycles: float) -> int:
        return sum(order(cycles, count) > 0 for count in self.counts)

    def resistance(self, cycles: float) -> float:
        return self.ranges[self.column(cycles)]

    def constant_life(self, stress_range: float) -> float:
        """The greatest count that allows the range; zero if none does."""
        return (0.0, *self.counts, math.inf)[sum(order(stress_range, allowed) <= 0 for allowed in self.ranges)]

    def outline(self, fewest: float, most: float) -> tuple[Point, ...]:
        risers = [
            (count, self.ranges[column + side])
            for column, count in enumerate(self.counts)
            if fewest <= count < most
            for side in (0, 1)
        ]
        return ((fewest, self.resistance(fewest)), *risers, (most, self.resistance(most)))


Curve: TypeAlias = SNCurve | SteppedCurve
