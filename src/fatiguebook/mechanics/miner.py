"""The Palmgren-Miner sum."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fatiguebook.mechanics.sn_curve import SNCurve


class Level(NamedTuple):
    stress_range: float
    cycles: float


def level_damage(curve: SNCurve, level: Level) -> float:
    return level.cycles / curve.life(level.stress_range)


def damage(curve: SNCurve, levels: Iterable[Level]) -> float:
    return math.fsum(level_damage(curve, level) for level in levels)


def scaled(levels: Iterable[Level], factor: float) -> list[Level]:
    return [Level(level.stress_range * factor, level.cycles) for level in levels]


def greatest_scale(curve: SNCurve, levels: Sequence[Level]) -> float:
    """The factor on every range that brings a failing spectrum's damage down to 1."""
    passing, failing = 0.0, 1.0
    while failing - passing > 1e-9 * failing:
        middle = (passing + failing) / 2
        if damage(curve, scaled(levels, middle)) <= 1:
            passing = middle
        else:
            failing = middle
    return passing
