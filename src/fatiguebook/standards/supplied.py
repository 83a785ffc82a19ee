"""Constants that the engineer supplies: a curve of their own, or a table that the program does not hold."""

from collections.abc import Mapping
from dataclasses import dataclass

from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.record import numbers
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.phrase import phrase
from fatiguebook.record.quantity import Quantity

SLOPE = Symbol(name="m", meaning="Slope of the S-N curve")


def gamma_symbol(slope: float, name: str = "γ", meaning: str = phrase("Fatigue life constant")) -> Symbol:
    """Its unit is MPa to the power of the slope."""
    power = numbers.superscript(int(slope)) if slope == int(slope) else f"^{numbers.exact(slope)}"
    return Symbol(name=name, meaning=meaning, unit="MPa" if slope == 1 else f"MPa{power}")


def with_unit(number: Quantity, symbol: Symbol) -> Quantity:
    return number.model_copy(update={"unit": symbol.unit})


@dataclass(frozen=True)
class CategoryConstants:
    gamma: Quantity
    slope: Quantity
    threshold: Quantity

    def curve(self, threshold_is_floor: bool) -> SNCurve:
        line = Line(self.gamma.number, self.slope.number)
        return SNCurve(line, self.threshold.number, threshold_is_floor=threshold_is_floor)


@dataclass(frozen=True)
class SuppliedTable:
    """`file` is empty where the job itself holds the table."""

    categories: Mapping[str, CategoryConstants]
    source: str
    illustrative: bool = False
    file: str = ""
