"""A stress intensity with its unit, which has half a power of length."""

import math
import re

from fatiguebook.readers import units
from fatiguebook.readers.numbers import split_number
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.quantity import Quantity

UNIT = "MPa√mm"

_LIMITS = (1e-2, 1e6)
_LENGTH = r"\(?(?P<length>mm|m|in|inch)\.?\)?"
_HALF = r"(?:(?:\^|\*\*)?\(?(?:0?\.5|1/2)\)?|½)"
_FORMS = (
    re.compile(rf"(?P<stress>MPa|ksi|psi)[·⋅*.-]?(?:√|sqrt|root){_LENGTH}", re.IGNORECASE),
    re.compile(rf"(?P<stress>MPa|ksi|psi)[·⋅*.-]?{_LENGTH}{_HALF}", re.IGNORECASE),
)
_NEWTONS = re.compile(r"N(?:/mm(?:\^|\*\*)?|[·⋅*.]?mm(?:\^|\*\*)?\(?-)\(?(?:1\.5|3/2)\)?")
_FIX = "Use MPa√m, MPa√mm or ksi√in, also written as in MPa m^0.5 or ksi sqrt(in); or N/mm^1.5."


def in_working_unit(stress: str, length: str) -> float:
    """One `stress` √`length`, in MPa√mm."""
    return float(units.conversion(stress, units.STRESS)[0]) * math.sqrt(units.conversion(length, units.LENGTH)[0])


def read_stress_intensity(text: str) -> Amount:
    printed, typed = split_number(text)
    unit = "".join(typed.split())
    if _NEWTONS.fullmatch(unit):
        stress, length = "MPa", "mm"
    elif match := next(filter(None, (form.fullmatch(unit) for form in _FORMS)), None):
        stress, length = units.conversion(match["stress"], units.STRESS)[1], match["length"].lower()
    else:
        raise Unreadable(f'The unit "{typed}" is not understood.' if unit else "A stress intensity needs a unit.", _FIX)
    factor = in_working_unit(stress, length)
    if not _LIMITS[0] <= float(printed) * factor <= _LIMITS[1]:
        raise Unreadable("This is not a real value for a stress intensity.", "Check the number and its unit.")
    if factor == 1:
        return Amount(Quantity.exact(printed, UNIT))
    return Amount(Quantity.computed(float(printed) * factor, UNIT), Quantity.exact(printed, f"{stress}√{length}"))
