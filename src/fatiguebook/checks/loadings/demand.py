"""What a loading asks of a detail."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias, overload

import numpy as np

from fatiguebook.mechanics.miner import Level, Levels
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import NOTHING

#: A longer spectrum is printed in bands. The sum is always over the levels themselves.
MAX_ROWS = 200
MAX_COUNTED_ROWS = 25

LIFE_IN_YEARS = Symbol(name="T_life", meaning="Fatigue life at this rate", unit="years")


@dataclass(frozen=True)
class ConstantDemand:
    """`period` is the years that the cycles take, where known. `section` is the property that gave the range.

    The total stresses are as they were stated, before any `scale`.
    """

    stress_range: Variable
    cycles: Variable
    period: Variable | None = None
    greatest_stress: Variable | None = None
    section: Variable | None = None
    least_stress: Variable | None = None
    scale: Variable | None = None

    def scaled(self, stress: Expression) -> Expression:
        return self.scale * stress if self.scale else stress

    @property
    def largest(self) -> Quantity:
        return self.stress_range.quantity


@dataclass(frozen=True)
class StatedLevel:
    """`name` is that of the duty that it comes from, which may give several."""

    stress_range: Quantity
    cycles: Quantity
    entered_range: Quantity | None = None
    name: Prose = NOTHING

    @property
    def level(self) -> Level:
        return Level(self.stress_range.number, self.cycles.number)


@dataclass(frozen=True, eq=False)
class CountedLevels(Sequence[StatedLevel]):
    """Levels that were computed, of which there may be millions. `gated` are those that a gate dropped."""

    arrays: Levels
    is_history: bool = False
    gated: Levels | None = None

    def __len__(self) -> int:
        return len(self.arrays.ranges)

    @overload
    def __getitem__(self, index: int) -> StatedLevel: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[StatedLevel]: ...
    def __getitem__(self, index: int | slice) -> StatedLevel | Sequence[StatedLevel]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        cycles = Quantity.computed(float(self.arrays.cycles[index]), CYCLES, Precision.COUNT)
        return StatedLevel(Quantity.computed(float(self.arrays.ranges[index]), "MPa"), cycles)


def as_arrays(levels: Sequence[StatedLevel]) -> Levels:
    return levels.arrays if isinstance(levels, CountedLevels) else Levels.of(level.level for level in levels)


def is_banded(levels: Sequence[StatedLevel]) -> bool:
    return len(levels) > (MAX_COUNTED_ROWS if isinstance(levels, CountedLevels) else MAX_ROWS)


@dataclass(frozen=True)
class VariableDemand:
    levels: Sequence[StatedLevel]
    period: Variable | None = None

    @property
    def largest(self) -> Quantity:
        """Of the levels that have cycles."""
        arrays = as_arrays(self.levels)
        if not self.levels:
            return Quantity.exact(0, "MPa")
        return self.levels[int(np.where(arrays.cycles > 0, arrays.ranges, -1).argmax())].stress_range


Demand: TypeAlias = ConstantDemand | VariableDemand
