"""US customary values, for printing beside the SI. Nothing is worked in them.

They are derived as the sheets are made, and verification derives them again, so their digits never change.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from fatiguebook.record import numbers
from fatiguebook.record.quantity import Quantity, order, told_apart

#: Empty is SI alone.
Units = Literal["", "us"]

_INCH, _FOOT, _KIP, _POUND = 25.4, 0.3048, 4.4482216152605, 0.45359237  # in mm, m, kN and kg, all exact
_KSI = 1000 * _KIP / _INCH**2
#: Each SI unit's US unit, and the size of the second in the first.
_UNITS = {
    "MPa": ("ksi", _KSI),
    "kN": ("kips", _KIP),
    "kN·m": ("kip·ft", _KIP * _FOOT),
    "kN·m²": ("kip·ft²", _KIP * _FOOT**2),
    "kN/m": ("kip/ft", _KIP / _FOOT),
    "m": ("ft", _FOOT),
    "mm": ("in", _INCH),
    **{f"mm{power}": (f"in{power}", _INCH**times) for power, times in (("²", 2), ("³", 3), ("⁴", 4), ("⁶", 6))},
    "MPa√m": ("ksi√in", _KSI * math.sqrt(_INCH / 1000)),
    "MPa√mm": ("ksi√in", _KSI * math.sqrt(_INCH)),
    "kg": ("lb", _POUND),
    "kg/m": ("lb/ft", _POUND / _FOOT),
    "kg/m³": ("lb/ft³", _POUND / _FOOT**3),
    "J": ("ft·lbf", _KIP * _FOOT),
    "°C": ("°F", 5 / 9),
}
_TYPED_IN_US = re.compile(r"\b(?:in|ft|ksi|psi|kips?|lbf?)(?![a-z])|°F")
_FIGURES = 4

_SHOWN: ContextVar[Units] = ContextVar("units", default="")


def current() -> Units:
    return _SHOWN.get()


@contextmanager
def showing(units: Units) -> Iterator[None]:
    token = _SHOWN.set(units)
    try:
        yield
    finally:
        _SHOWN.reset(token)


def us_unit(unit: str) -> str:
    """The unit to show beside `unit`. It is empty if there is none, or if the package is in SI alone."""
    return _UNITS[unit][0] if _SHOWN.get() and unit in _UNITS else ""


def us_number(number: float, unit: str) -> float:
    return number / _UNITS[unit][1] + 32 * (unit == "°C")


def in_us(quantity: Quantity, entered: Quantity | None = None) -> Quantity | None:
    """To four figures, or fewer where they are exact. None if there is nothing to add to what was `entered`."""
    if entered and entered.unit == "m":  # a span reads better in feet
        quantity = entered
    unit = us_unit(quantity.unit)
    if not unit or quantity.value is None or (entered and _TYPED_IN_US.search(entered.unit)):
        return None
    number = us_number(quantity.value, quantity.unit)
    printed = numbers.significant(number, _FIGURES)
    if order(float(printed), number) == 0:
        return Quantity.exact(float(printed), unit)
    return Quantity(value=number, unit=unit, printed=printed, figures=_FIGURES)


def pair_in_us(demand: Quantity | None, resistance: Quantity | None) -> tuple[Quantity | None, Quantity | None]:
    """In digits that compare as the SI values do."""
    first, second = demand and in_us(demand), resistance and in_us(resistance)
    return told_apart(first, second) if first and second else (first, second)


def cell_in_us(cell: object, unit: str) -> Quantity | None:
    """A table's cell, whose unit is its column's."""
    return in_us(cell.model_copy(update={"unit": unit})) if us_unit(unit) and isinstance(cell, Quantity) else None
