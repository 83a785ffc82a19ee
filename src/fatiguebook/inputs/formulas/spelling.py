"""Names and units as they are typed, and as they are printed."""

import re
import unicodedata

from fatiguebook.readers.numbers import split_inch_fraction, split_number
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.numbers import superscript
from fatiguebook.record.problems import closest
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.units import UNIT_SIZES

_LETTER = "A-Za-zÀ-ÖØ-öø-ÿΑ-Ωα-ω"
NAME = f"[{_LETTER}][{_LETTER}0-9_]*"
_SMALL_GREEK = {unicodedata.name(letter).split()[-1].lower(): letter for letter in "αβγδεζηθικλμνξπρστυφχψω"}
_SMALL_GREEK["lambda"] = _SMALL_GREEK.pop("lamda")
_GREEK = _SMALL_GREEK | {name.capitalize(): letter.upper() for name, letter in _SMALL_GREEK.items()}

_SPELLINGS = {
    "in": "inch inches",
    "ft": "foot feet",
    "lbf": "lb lbs",
    "kip": "kips",
    "kN·m": "kNm",
    "N·m": "Nm",
    "N·mm": "Nmm",
    "°": "deg degree degrees",
    "t": "tonne tonnes",
    "h": "hour hours",
    "year": "yr",
    "years": "yrs",
    **dict.fromkeys(("days", "weeks", "cycle", "cycles", "°C"), ""),
}
#: Each name that may be typed, and how it is printed.
UNITS = {name: name for name in UNIT_SIZES} | {
    typed: name for name, others in _SPELLINGS.items() for typed in (name, *others.split())
}
# In SI these are other units, so their case is not corrected. Nor is that of a single letter.
_FOLDED = {
    typed.casefold(): name for typed, name in UNITS.items() if typed[1:] and typed.casefold() not in ("mn", "mm", "nm")
}
_PART = re.compile(
    r"(?P<joint>[/·⋅*.√ -]?)(?P<name>[A-Za-z°%]+)"
    r"(?:(?:\^|\*\*)(?P<power>-?[0-9]+(?:\.[0-9]+)?)|(?P<raised>[2-6²³⁴⁵⁶]))?"
)
_LARGEST_POWER = 30


def symbol_for(name: str) -> str:
    """gamma_M is γ with the subscript M, and Delta_sigma_C is Δσ with the subscript C."""
    base, *subscripts = (
        re.sub("^[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), part) for part in name.split("_") if part
    )
    if base == "Δ" and subscripts and subscripts[0] in _GREEK.values():
        base += subscripts.pop(0)
    return f"{base}_{','.join(subscripts)}" if subscripts else base


def subscripted(symbol: str, mark: object) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{mark}"


def read_unit(typed: str) -> str:
    parts = list(_PART.finditer(typed := typed.replace("º", "°")))
    names = [
        UNITS.get(part["name"]) or (part["name"] != "mPa" and _FOLDED.get(part["name"].casefold())) for part in parts
    ]
    if not (parts and all(names)) or "".join(part[0] for part in parts) != typed:
        guess = closest(typed, UNITS)
        fix = f"Did you mean {guess}?" if guess else "Use units such as mm, in^3, kN, kip, kN·m, kN/m, MPa or ksi."
        raise Unreadable(f'The unit "{typed}" is not understood.', fix)
    spelt = ""
    for part, name in zip(parts, names, strict=True):
        power = float(part["power"] or unicodedata.digit(part["raised"] or "1"))
        if not 0 < abs(power) <= _LARGEST_POWER:
            raise Unreadable(f'The power in the unit "{typed}" is not a real one.', "Check it.")
        raised = "" if power == 1 else superscript(int(power)) if power.is_integer() else f"^{power:g}"
        joint = part["joint"] if part["joint"] in ("/", "√") else "·" * bool(spelt)
        spelt += joint + (f"({name})" if "·" in str(name) and (raised or joint == "/") else str(name)) + raised
    return spelt


def read_measure(text: str) -> Quantity:
    """A number, with a unit of any dimension or with none."""
    printed, unit = split_inch_fraction(text) or split_number(text)
    return Quantity.exact(printed, read_unit(unit) if unit else "")
