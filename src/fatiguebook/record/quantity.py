"""A number with its unit and the digits that are printed for it."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Self

from fatiguebook.record import language, numbers
from fatiguebook.record.base import Record
from fatiguebook.record.numbers import Precision
from fatiguebook.record.unit_names import unit_name

#: Values that agree this closely are equal: a damage sum of exactly 1.0 passes, whatever the float noise.
TOLERANCE = 1e-12

CYCLES = "cycles"
DEGREES = "°"


def order(left: float, right: float) -> int:
    """-1, 0 or 1 as `left` is below, level with or above `right`."""
    if math.isclose(left, right, rel_tol=TOLERANCE):
        return 0
    return -1 if left < right else 1


class Value(Record):
    """An unrounded value. It is None where the value is unbounded."""

    value: float | None
    unit: str = ""


class Quantity(Value):
    """A value as it is printed. `figures` is None where `printed` is exact."""

    printed: str
    figures: int | None = None

    @classmethod
    def exact(cls, number: str | float, unit: str = "") -> Self:
        """A typed input or a constant of a standard, which is never rounded."""
        return cls(value=float(number), unit=unit, printed=number if isinstance(number, str) else numbers.exact(number))

    @classmethod
    def computed(cls, value: float, unit: str = "", precision: Precision = Precision.MEASURE) -> Self:
        if math.isinf(value):
            return cls(value=None, unit=unit, printed=numbers.UNBOUNDED)
        figures = precision.figures(float(value))
        printed = numbers.significant(value, figures, power=numbers.handbook_power(value, unit))
        return cls(value=value, unit=unit, printed=printed, figures=figures)

    @classmethod
    def briefly(cls, value: float, unit: str = "") -> Self:
        """Exact where a few digits give it all, and otherwise rounded as a computed value is."""
        short = float(numbers.significant(value, 7))
        return cls.exact(short, unit) if order(short, value) == 0 else cls.computed(value, unit)

    @classmethod
    def at_most(cls, value: float, unit: str = "") -> Self:
        """An upper limit, rounded down so that the printed number is itself within the limit."""
        return cls.exact(numbers.significant(value, 4, ROUND_FLOOR), unit)

    @classmethod
    def at_least(cls, value: float, unit: str = "") -> Self:
        """A lower limit, rounded up so that the printed number is itself within the limit."""
        return cls.exact(numbers.significant(value, 4, ROUND_CEILING), unit)

    @property
    def number(self) -> float:
        return math.inf if self.value is None else self.value

    @property
    def as_printed(self) -> float:
        """The number that a reader would type into a calculator."""
        return math.inf if self.value is None else float(self.printed)

    def refined(self) -> Self:
        """The same value with one more digit, unless the printed digits already say it all."""
        if self.figures is None or self.figures >= numbers.MAX_FIGURES or self.as_printed == self.number:
            return self
        figures = self.figures + 1
        power = self.printed.partition("e")[2]
        printed = numbers.significant(self.number, figures, power=int(power) if power else None)
        return self.model_copy(update={"figures": figures, "printed": printed})

    def rounds_from(self, value: float) -> bool:
        """Whether `value`, rounded as this quantity is, gives the same digits."""
        if self.figures is None or math.isinf(value):
            return order(value, self.number) == 0
        return Decimal(numbers.significant(value, self.figures)) == Decimal(self.printed)

    def coherent(self) -> "Quantity":
        """For released plugins: a force, a moment or a line load in N and mm."""
        from fatiguebook.record.units import in_working_units

        return in_working_units(self) if self.unit in ("kN", "kN·m", "kN/m") else self

    @property
    def digits(self) -> str:
        return numbers.typeset(self.printed)

    def __str__(self) -> str:
        if not self.unit or self.value is None:
            return self.digits
        unit = unit_name(self.unit, self.printed)
        joined = unit.startswith("/" if language.current() else ("/", "%")) or unit == DEGREES
        gap = "" if joined else numbers.NO_BREAK_SPACE
        return f"{self.digits}{gap}{unit}"


def told_apart(left: Quantity, right: Quantity) -> tuple[Quantity, Quantity]:
    """Both quantities, with enough digits that the printed numbers compare as the true ones do."""
    truth = order(left.number, right.number)
    for _ in range(numbers.MAX_FIGURES):
        if order(left.as_printed, right.as_printed) == truth:
            break
        left, right = left.refined(), right.refined()
    return left, right
