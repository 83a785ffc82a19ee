"""What a loading asks of a detail."""

from dataclasses import dataclass
from typing import TypeAlias

from fatiguebook.mechanics.miner import Level
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.quantity import Quantity

LIFE_IN_YEARS = Symbol(name="T_f", meaning="Fatigue life at this rate", unit="years")


@dataclass(frozen=True)
class ConstantDemand:
    """`period` is the years that the cycles take, where known. `section` is the property that gave the range."""

    stress_range: Variable
    cycles: Variable
    period: Variable | None = None
    greatest_stress: Variable | None = None
    section: Variable | None = None


@dataclass(frozen=True)
class StatedLevel:
    stress_range: Quantity
    cycles: Quantity
    entered_range: Quantity | None = None

    @property
    def level(self) -> Level:
        return Level(self.stress_range.number, self.cycles.number)


@dataclass(frozen=True)
class VariableDemand:
    levels: tuple[StatedLevel, ...]
    period: Variable | None = None


@dataclass(frozen=True)
class UnknownDemand:
    """The range that a spectrum is estimated to exceed a million times."""

    stress_range: Variable


Demand: TypeAlias = ConstantDemand | VariableDemand | UnknownDemand
