"""The one number formatter.

A *numeral* is a number as it is printed, in ASCII that `Decimal` reads: "104.8", "1440e9". `typeset` dresses it.
"""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from enum import Enum, auto
from functools import lru_cache

from fatiguebook.record import language

MAX_FIGURES = 17
NO_BREAK_SPACE = "\u00a0"
UNBOUNDED = "unbounded"

_PLAIN_EXPONENTS = range(-4, 9)
_HANDBOOK_POWERS = {"mm³": 3, "mm⁴": 6, "mm⁶": 9}
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_WIDE = Context(prec=60)
_NOISE_FREE_FIGURES = 13


class Precision(Enum):
    """How finely a computed value is printed."""

    MEASURE = auto()  # four significant figures: stresses, forces, lives in cycles
    RATIO = auto()  # three decimals, and never fewer than three significant figures
    COUNT = auto()  # every whole cycle
    ESTIMATE = auto()  # three significant figures: years

    def figures(self, value: float) -> int:
        whole_digits = math.floor(math.log10(abs(value))) + 1 if value else 1
        match self:
            case Precision.MEASURE:
                return 4
            case Precision.RATIO:
                return min(max(3, whole_digits + 3), 5)
            case Precision.COUNT:
                whole = len(str(round(value)).rstrip("0"))
                return min(max(1 if value.is_integer() else 4, whole), 12)
            case Precision.ESTIMATE:
                return 3


def _decimal(value: float, figures: int) -> Decimal:
    # Float noise goes first, so that 0.8125 computed as 0.81249999999999 rounds as a calculator would.
    return Decimal(f"{value:.{_NOISE_FREE_FIGURES - 1}e}" if figures < _NOISE_FREE_FIGURES else repr(value))


def numeral(number: Decimal) -> str:
    """Every digit of `number`: plain where that is readable, otherwise with a power of ten in steps of three."""
    if not number:
        return f"{abs(number):f}" if number.adjusted() > -9 else "0"
    if number.adjusted() in _PLAIN_EXPONENTS:
        return f"{number:f}"
    return with_power(number, 3 * (number.adjusted() // 3))


def with_power(number: Decimal, power: int) -> str:
    """Every digit of `number`, as a multiple of ten to the `power`."""
    mantissa = f"{number.scaleb(-power, _WIDE):f}"
    return f"{mantissa}e{power}" if power else mantissa


def handbook_power(value: float, unit: str) -> int | None:
    """The power of ten that tables give a section's property, as in 3556 × 10³ mm³. None for anything else."""
    if unit not in _HANDBOOK_POWERS or (digits := Decimal(value).adjusted()) < 3:
        return None
    usual = _HANDBOOK_POWERS[unit]
    return usual if 0 <= digits - usual < 5 else 3 * (digits // 3)


def exact(value: float) -> str:
    """The shortest numeral that reads back as `value`."""
    return numeral(Decimal(repr(value)).normalize(_WIDE))


def to_place(value: float, place: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    """`value` rounded to the digit worth ten to the `place`."""
    number = _decimal(value, Decimal(value).adjusted() - place + 1)
    return number.quantize(Decimal(1).scaleb(place), rounding, _WIDE)


@lru_cache(maxsize=4096, typed=True)
def significant(value: float, figures: int, rounding: str = ROUND_HALF_UP, power: int | None = None) -> str:
    """`value` to `figures` significant figures, as a multiple of ten to any `power` that is given."""
    if not value:
        return "0"
    number = Context(prec=figures, rounding=rounding).plus(_decimal(value, figures))
    number = number.quantize(Decimal(1).scaleb(number.adjusted() - figures + 1), context=_WIDE)
    return numeral(number) if power is None else with_power(number, power)


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `least`."""
    decade = math.floor(math.log10(least))
    return next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{decade}")) >= least)


def superscript(whole: int) -> str:
    return str(whole).translate(_SUPERSCRIPTS)


def typeset(printed: str) -> str:
    """A numeral for reading: "1 250 000", "−70", "1440 × 10⁹"."""
    if printed == UNBOUNDED:
        return language.translate("unbounded")
    mantissa, _, power = printed.partition("e")
    whole, point, fraction = mantissa.removeprefix("-").partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", NO_BREAK_SPACE)
    text = ("−" if mantissa.startswith("-") else "") + whole + (point and language.decimal_mark()) + fraction
    return f"{text}{NO_BREAK_SPACE}×{NO_BREAK_SPACE}10{superscript(int(power))}" if power else text
