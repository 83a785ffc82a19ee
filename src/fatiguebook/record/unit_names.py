"""Units as they are printed. A result stores the English name, whatever its language."""

import re

from fatiguebook.record import language

_SINGULAR = {"years": "year", "cycles": "cycle", "kips": "kip"}
_FRENCH_SINGULAR = _SINGULAR | {"days": "day", "weeks": "week", "hours": "hour"}

#: The units whose names are in the catalogue.
TRANSLATED = frozenset(
    {*_FRENCH_SINGULAR, *_FRENCH_SINGULAR.values(), "/day", "days/year", "yr", "strain", "millistrain", "microstrain"}
    | {"in", "in²", "in³", "in⁴", "in⁶", "ft", "ksi√in"}
    | {"kip·ft", "kip·in", "kip/ft", "lbf·ft", "lbf·in", "lb/ft", "ft·lbf"}
)


def unit_name(unit: str, printed: str = "") -> str:
    """The name of `unit` after the numeral `printed`, or on its own."""
    if not language.current():
        return _SINGULAR.get(unit, unit) if printed == "1" else unit
    if printed and abs(float(printed)) < 2:
        unit = _FRENCH_SINGULAR.get(unit, unit)
    if unit in TRANSLATED:
        return language.translate(unit)
    named = re.sub("[A-Za-z]+", lambda name: language.translate(name[0]) if name[0] in TRANSLATED else name[0], unit)
    return named.replace(".", language.decimal_mark())
