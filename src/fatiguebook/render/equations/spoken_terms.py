"""Symbols, numbers and units as they are said."""

import re
import unicodedata

from fatiguebook.record.language import current, decimal_mark
from fatiguebook.record.phrase import as_words, phrase
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.unit_names import unit_name

# Any other Greek letter is left for the screen reader to name.
_GREEK = {
    "α": phrase("alpha"),
    "β": phrase("beta"),
    "γ": phrase("gamma"),
    "δ": phrase("delta"),
    "ε": phrase("epsilon"),
    "η": phrase("eta"),
    "θ": phrase("theta"),
    "λ": phrase("lambda"),
    "μ": phrase("mu"),
    "ν": phrase("nu"),
    "π": phrase("pi"),
    "ρ": phrase("rho"),
    "σ": phrase("sigma"),
    "τ": phrase("tau"),
    "φ": phrase("phi"),
    "ω": phrase("omega"),
}
#: Each unit's name for one, and for several.
_UNITS = {
    "MPa": (phrase("megapascal"), phrase("megapascals")),
    "GPa": (phrase("gigapascal"), phrase("gigapascals")),
    "N": (phrase("newton"), phrase("newtons")),
    "kN": (phrase("kilonewton"), phrase("kilonewtons")),
    "mm": (phrase("millimetre"), phrase("millimetres")),
    "m": (phrase("metre"), phrase("metres")),
    "kg": (phrase("kilogram"), phrase("kilograms")),
    "t": (phrase("tonne"), phrase("tonnes")),
    "J": (phrase("joule"), phrase("joules")),
    "s": (phrase("second"), phrase("seconds")),
    "in": (phrase("inch"), phrase("inches")),
    "ft": (phrase("foot"), phrase("feet")),
    "°": (phrase("degree"), phrase("degrees")),
    "°C": (phrase("degree Celsius"), phrase("degrees Celsius")),
    "%": (phrase("percent"), phrase("percent")),
}
# A subscript is spelt out, unless it is one of these.
_SYMBOL_PIECES = re.compile(r"max|min|\d+(?:\.\d+)?|[^\s,()]")
_POWER = re.compile(r"(.+?)(?:\^([\d.]+)|([⁰¹²³⁴-⁹]+))")


def symbol(name: str) -> str:
    """Capitals are named, because F_sr is a resistance and f_sr a demand."""
    base, _, subscript = name.partition("_")
    if not subscript:
        return _spelt(base)
    return phrase("{base} sub {subscript}", base=_spelt(base), subscript=_spelt(subscript))


def _spelt(text: str) -> str:
    if len(text) > 2 and text.isascii() and text.isalpha() and text.isupper():
        return " ".join(text)  # initials, such as SCF
    return " ".join(map(_letter, _SYMBOL_PIECES.findall(text)))


def _letter(piece: str) -> str:
    if piece == "′":
        return phrase("prime")
    name = as_words(_GREEK.get(piece.lower(), piece))
    return phrase("capital {letter}", letter=name) if piece.isupper() else name


def power(base: str, exponent: str) -> str:
    short = {"2": "{base} squared", "3": "{base} cubed"}
    if exponent in short:
        return phrase(short[exponent], base=base)
    return phrase("{base} to the power {exponent}", base=base, exponent=exponent)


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
        ten = phrase("{base} to the power {exponent}", base=10, exponent=_number(str(int(exponent))))
        words = phrase("{left} times {right}", left=words, right=ten) + ","
    return phrase("negative {number}", number=words) if mantissa.startswith("-") else words


def _unit(unit: str, several: bool) -> str:
    if unit in _UNITS:
        return as_words(_UNITS[unit][several])
    top, slash, bottom = unit.partition("/")
    if slash:
        return phrase("{top} per {bottom}", top=_unit(top, several), bottom=_unit(bottom, False)).strip()
    first, dot, rest = unit.partition("·")
    if dot:
        return f"{_unit(first, False)} {_unit(rest, several)}"
    if raised := _POWER.fullmatch(unit):
        exponent = _number(raised[2] or unicodedata.normalize("NFKC", raised[3]))
        base = _unit(raised[1].strip("()"), several)
        if raised[1].startswith("("):
            base = phrase("open bracket, {terms}, close bracket,", terms=base)
        return power(base, exponent)
    first, root, rest = unit.partition("√")
    if root:
        return phrase("{unit} root {other}", unit=_unit(first, several), other=_unit(rest, False))
    return unit_name(unit, "2" if several else "1")
