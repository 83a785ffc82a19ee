"""Symbols, numbers and units as they are said."""

import re
import unicodedata
from functools import lru_cache

from fatiguebook.record.language import current, decimal_mark
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.unit_names import unit_name

# Any other Greek letter is left for the screen reader to name.
_GREEK = {
    "α": say("alpha"),
    "β": say("beta"),
    "γ": say("gamma"),
    "δ": say("delta"),
    "ε": say("epsilon"),
    "η": say("eta"),
    "θ": say("theta"),
    "λ": say("lambda"),
    "μ": say("mu"),
    "ν": say("nu"),
    "π": say("pi"),
    "ρ": say("rho"),
    "σ": say("sigma"),
    "τ": say("tau"),
    "φ": say("phi"),
    "ω": say("omega"),
}
#: Each unit's name for one, and for several.
_UNITS = {
    "MPa": (say("megapascal"), say("megapascals")),
    "GPa": (say("gigapascal"), say("gigapascals")),
    "N": (say("newton"), say("newtons")),
    "kN": (say("kilonewton"), say("kilonewtons")),
    "mm": (say("millimetre"), say("millimetres")),
    "m": (say("metre"), say("metres")),
    "kg": (say("kilogram"), say("kilograms")),
    "t": (say("tonne"), say("tonnes")),
    "J": (say("joule"), say("joules")),
    "s": (say("second"), say("seconds")),
    "in": (say("inch"), say("inches")),
    "ft": (say("foot"), say("feet")),
    "°": (say("degree"), say("degrees")),
    "°C": (say("degree Celsius"), say("degrees Celsius")),
    "%": (say("percent"), say("percent")),
}
# A subscript is spelt out, unless it is one of these.
_SYMBOL_PIECES = re.compile(r"max|min|\d+(?:\.\d+)?|[^\s,()]")
_POWER = re.compile(r"(.+?)(?:\^([\d.]+)|([⁰¹²³⁴-⁹]+))")


def symbol(name: str) -> str:
    """Capitals are named, because F_sr is a resistance and f_sr a demand."""
    return _symbol(name, current())


@lru_cache(maxsize=4096)
def _symbol(name: str, _language: str) -> str:
    base, _, subscript = name.partition("_")
    if not subscript:
        return _spelt(base)
    return worded(say("{base} sub {subscript}", base=_spelt(base), subscript=_spelt(subscript)))


def _spelt(text: str) -> str:
    if len(text) > 2 and text.isascii() and text.isalpha() and text.isupper():
        return " ".join(text)  # initials, such as SCF
    return " ".join(map(_letter, _SYMBOL_PIECES.findall(text)))


def _letter(piece: str) -> str:
    if piece == "′":
        return worded(say("prime"))
    name = worded(_GREEK.get(piece.lower(), piece))
    return worded(say("capital {letter}", letter=name)) if piece.isupper() else name


def power(base: str, exponent: str) -> str:
    short = {"2": "{base} squared", "3": "{base} cubed"}
    if exponent in short:
        return worded(say(short[exponent], base=base))
    return worded(say("{base} to the power {exponent}", base=base, exponent=exponent))


def quantity(value: Quantity) -> str:
    if value.value is None:
        return value.digits
    several = abs(value.as_printed) >= 2 if current() else value.printed != "1"
    return f"{_number(value.printed)} {_unit(value.unit, several)}".strip()


def _number(printed: str) -> str:
    """Without the spaces between thousands, at which a screen reader would start a new number."""
    mantissa, _, exponent = printed.partition("e")
    words = mantissa.removeprefix("-").replace(".", decimal_mark())
    if exponent:
        ten = worded(say("{base} to the power {exponent}", base=10, exponent=_number(str(int(exponent)))))
        words = worded(say("{left} times {right}", left=words, right=ten)) + ","
    return worded(say("negative {number}", number=words)) if mantissa.startswith("-") else words


def _unit(unit: str, several: bool) -> str:
    if unit in _UNITS:
        return worded(_UNITS[unit][several])
    top, slash, bottom = unit.partition("/")
    if slash:
        return worded(say("{top} per {bottom}", top=_unit(top, several), bottom=_unit(bottom, False))).strip()
    first, dot, rest = unit.partition("·")
    if dot:
        return f"{_unit(first, False)} {_unit(rest, several)}"
    if raised := _POWER.fullmatch(unit):
        exponent = _number(raised[2] or unicodedata.normalize("NFKC", raised[3]))
        base = _unit(raised[1].strip("()"), several)
        if raised[1].startswith("("):
            base = worded(say("open bracket, {terms}, close bracket,", terms=base))
        return power(base, exponent)
    first, root, rest = unit.partition("√")
    if root:
        return worded(say("{unit} root {other}", unit=_unit(first, several), other=_unit(rest, False)))
    return unit_name(unit, "2" if several else "1")
