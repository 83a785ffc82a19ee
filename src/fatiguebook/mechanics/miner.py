"""The Palmgren-Miner sum, over a few levels or over millions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.mechanics.sn_curve import LONGEST_LIFE, Line, SNCurve
from fatiguebook.record.quantity import TOLERANCE


class Level(NamedTuple):
    stress_range: float
    cycles: float


@dataclass(frozen=True, eq=False)
class Levels:
    """Levels as arrays."""

    ranges: Floats
    cycles: Floats

    @classmethod
    def of(cls, levels: Iterable[Level]) -> "Levels":
        if isinstance(levels, Levels):
            return levels
        return cls(*np.array(list(levels), dtype=np.float64).reshape(-1, 2).T)

    def where(self, chosen: NDArray[np.bool_]) -> "Levels":
        return Levels(self.ranges[chosen], self.cycles[chosen])

    def __iter__(self) -> Iterator[Level]:
        return map(Level, self.ranges.tolist(), self.cycles.tolist())


def at_least(ranges: Floats, limit: float) -> NDArray[np.bool_]:
    """As `order` has it: float noise does not put a range below a limit."""
    return ranges >= limit * (1 - TOLERANCE)


def level_damage(curve: SNCurve, level: Level) -> float:
    return level.cycles / curve.life(level.stress_range)


def damages(curve: SNCurve, levels: Levels) -> Floats:
    """`level_damage` of each level."""

    def of_a_cycle(line: Line) -> Floats:
        return levels.ranges**line.slope / line.gamma

    each = of_a_cycle(curve.upper)
    if curve.lower:
        each = np.where(at_least(levels.ranges, curve.threshold), each, of_a_cycle(curve.lower))
    return np.where(at_least(levels.ranges, curve.cutoff) & (each * LONGEST_LIFE >= 1), each * levels.cycles, 0.0)


def damage(curve: SNCurve, levels: Iterable[Level]) -> float:
    return float(damages(curve, Levels.of(levels)).sum())


def scaled(levels: Iterable[Level], factor: float) -> Levels:
    levels = Levels.of(levels)
    return Levels(levels.ranges * factor, levels.cycles)


def greatest_scale(curve: SNCurve, levels: Iterable[Level]) -> float:
    """The factor on every range that brings a failing spectrum's damage down to 1."""
    levels, passing, failing = Levels.of(levels), 0.0, 1.0
    while failing - passing > 1e-9 * failing:
        middle = (passing + failing) / 2
        if damage(curve, scaled(levels, middle)) <= 1:
            passing = middle
        else:
            failing = middle
    return passing
