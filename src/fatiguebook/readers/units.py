"""A typed value with its unit, converted once to the unit in which the clauses are worked."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache

from fatiguebook.readers.numbers import split_inch_fraction, split_number
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record import numbers
from fatiguebook.record.problems import closest
from fatiguebook.record.quantity import Quantity

_INCH, _POUND = Fraction("25.4"), Fraction("4.4482216152605")
_LENGTH, _FORCE, _MOMENT, _STRESS, _TIME = (1, 0, 0), (0, 1, 0), (1, 1, 0), (-2, 1, 0), (0, 0, 1)
#: The spellings of each unit, with its exact size in mm, N and years, and its powers of those three.
#: The list is short, so that a slip such as "mPa" or "ton" is not a unit in it.
_DEFINITIONS: dict[str, tuple[Fraction | int, tuple[int, ...]]] = {
    "mm": (1, _LENGTH),
    "cm": (10, _LENGTH),
    "m": (1000, _LENGTH),
    "inch in inches": (_INCH, _LENGTH),
    "ft foot feet": (12 * _INCH, _LENGTH),
    "N": (1, _FORCE),
    "kN": (10**3, _FORCE),
    "MN": (10**6, _FORCE),
    "lbf lb lbs": (_POUND, _FORCE),
    "kip kips k": (1000 * _POUND, _FORCE),
    "kNm": (10**6, _MOMENT),
    "Nm": (10**3, _MOMENT),
    "Nmm": (1, _MOMENT),
    "MPa": (1, _STRESS),
    "GPa": (10**3, _STRESS),
    "kPa": (Fraction(1, 10**3), _STRESS),
    "Pa": (Fraction(1, 10**6), _STRESS),
    "psi": (_POUND / _INCH**2, _STRESS),
    "ksi": (1000 * _POUND / _INCH**2, _STRESS),
    "years year yr yrs": (1, _TIME),
}
_NAMES = {name: definition for names, definition in _DEFINITIONS.items() for name in names.split()}
_BY_FOLDED_NAME = {name.casefold(): name for name in _NAMES}
# In SI these are other units, so their case is not corrected.
_OTHER_UNITS = {"mPa", "mN", "mn", "Mm", "nm", "K"}
_FACTOR = re.compile(r"(?:^|\s*(?P<joint>[/·⋅•*.×\s-])\s*)(?P<name>[A-Za-z]+)(?:\^|\*\*)?(?P<power>(?:[2-6²³⁴⁶])?)")
_POWERS = str.maketrans("²³⁴⁶", "2346")
_EXACT_FIGURES = 7

#: In each unit of time that a record or a duration may have.
SECONDS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "seconde", "secondes"), 1.0),
    **dict.fromkeys(("min", "minute", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hour", "hours", "heure", "heures"), 3_600.0),
    **dict.fromkeys(("d", "day", "days", "jour", "jours"), 86_400.0),
    "ms": 1e-3,
    "us": 1e-6,
    "µs": 1e-6,
    "μs": 1e-6,
}


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity. Beyond `largest`, in `unit`, a value is taken for a slip."""

    name: str
    unit: str
    examples: str
    largest: float


STRESS = Dimension("a stress", "MPa", "MPa or ksi", 1e4)
FORCE = Dimension("a force", "kN", "kN or kip", 1e7)
MOMENT = Dimension("a moment", "kN·m", "kN·m or kip-ft", 1e9)
LENGTH = Dimension("a length", "mm", "mm, m, in or ft", 1e7)
AREA = Dimension("an area", "mm²", "mm^2 or in^2", 1e9)
SECTION_MODULUS = Dimension("a section modulus", "mm³", "mm^3 or in^3", 1e13)
DURATION = Dimension("a time", "years", "years", 1e3)

_SMALLEST = 1e-20


@dataclass(frozen=True)
class Amount:
    """A value in its working unit and, if that needed converting, as it was typed."""

    quantity: Quantity
    entered: Quantity | None = None
    #: A formula gave it, so a slip of unit may lie in any of that formula's values.
    is_worked: bool = False

    @property
    def value(self) -> float:
        return self.quantity.number


def read_amount(text: str, dimension: Dimension) -> Amount:
    printed, unit = split_inch_fraction(text) or split_number(text)
    if not unit:
        raise Unreadable(
            f"This is {dimension.name}, so it needs a unit.",
            f'Write "{printed} {dimension.unit}" if that is the unit. Use {dimension.examples}.',
        )
    amount = convert(printed, unit, dimension)
    if abs(amount.value) > dimension.largest or 0 < abs(amount.value) < _SMALLEST:
        limit = Quantity.exact(dimension.largest, dimension.unit)
        raise Unreadable(
            f"{amount.quantity} is not a real value for {dimension.name} here (the limit is {limit}).",
            "Check the number and its unit.",
        )
    return amount


def convert(printed: str, unit: str, dimension: Dimension) -> Amount:
    factor, shown_unit = conversion(unit, dimension)
    if factor == 1:
        return Amount(Quantity.exact(printed, dimension.unit))
    value = Fraction(Decimal(printed)) * factor
    short = numbers.significant(float(value), _EXACT_FIGURES)
    terminates = Fraction(Decimal(short)) == value
    quantity = (Quantity.exact if terminates else Quantity.computed)(float(value), dimension.unit)
    return Amount(quantity, Quantity.exact(printed, shown_unit))


@cache
def conversion(unit: str, dimension: Dimension) -> tuple[Fraction, str]:
    """The exact factor from `unit` to the working unit, and `unit` as it is printed."""
    if unit == dimension.unit:
        return Fraction(1), unit
    (size, powers, shown), (own_size, own_powers, _) = _parse(unit, dimension), _parse(dimension.unit, dimension)
    if powers != own_powers:
        raise Unreadable(f"{unit} is not a unit for {dimension.name}.", f"Use {dimension.examples}.")
    return size / own_size, shown


def _parse(unit: str, dimension: Dimension) -> tuple[Fraction, list[int], str]:
    """Its size, its powers of length, force and time, and how it is printed."""
    size, powers, shown, position = Fraction(1), [0, 0, 0], "", 0
    text = unit.removesuffix(".")
    while position < len(text) or not shown:
        factor = _FACTOR.match(text, position)
        name = _BY_FOLDED_NAME.get(factor["name"].casefold()) if factor else None
        if not factor or not name or factor["name"] in _OTHER_UNITS or (factor["joint"] and not shown):
            guess = closest(unit, dimension.examples.split(" or "))
            raise Unreadable(
                f'The unit "{unit}" is not understood.',
                f"Did you mean {guess}?" if guess else f"Use {dimension.examples}.",
            )
        power = int(factor["power"].translate(_POWERS) or 1)
        divides = factor["joint"] == "/"
        (its_size, its_powers), times = _NAMES[name], -power if divides else power
        size *= Fraction(its_size) ** times
        powers = [so_far + times * its for so_far, its in zip(powers, its_powers, strict=True)]
        shown += ("/" if divides else "·" if shown else "") + name + (numbers.superscript(power) if power > 1 else "")
        position = factor.end()
    return size, powers, shown


def size_of(unit: str, kind: Dimension) -> float | None:
    """None unless it is a unit of that kind."""
    try:
        return float(conversion(unit, kind)[0]) if unit else None
    except Unreadable:
        return None
