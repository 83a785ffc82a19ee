"""Units as the record spells them: "kN·m", "mm⁴", "MPa^3.6", "mm/(MPa√mm)³". A name that is not known is its own."""

import math
import re
from functools import cache

#: Each name in a unit, with its power.
Powers = tuple[tuple[str, float], ...]

_POUND_FORCE = 4.4482216152605
#: Each name's size in a base unit. The base units agree with one another, so a formula in them needs no factor.
UNIT_SIZES: dict[str, tuple[float, str]] = {
    **{name: (size, "mm") for name, size in {"mm": 1, "cm": 10, "m": 1e3, "km": 1e6, "in": 25.4, "ft": 304.8}.items()},
    **{name: (size, "N") for name, size in {"N": 1, "kN": 1e3, "MN": 1e6}.items()},
    **{name: (size * _POUND_FORCE, "N") for name, size in {"lbf": 1, "kip": 1e3}.items()},
    **{name: (size, "MPa") for name, size in {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1, "GPa": 1e3}.items()},
    **{name: (size * _POUND_FORCE / 25.4**2, "MPa") for name, size in {"psi": 1, "ksi": 1e3}.items()},
    **{name: (size, "s") for name, size in {"s": 1, "min": 60, "h": 3600, "day": 86400, "week": 604800}.items()},
    **{name: (size, "t") for name, size in {"kg": 1e-3, "t": 1}.items()},
    **{name: (size, "°") for name, size in {"°": 1, "rad": 180 / math.pi}.items()},
    "J": (1e3, "N·mm"),
    "%": (0.01, ""),
}
_OTHER_NAMES = {"kips": "kip", "days": "day", "weeks": "week", "years": "year", "cycles": "", "cycle": ""}
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_UNIT_PART = re.compile(
    r"([/·⋅* -]?)(√?)(?:\(([^()]+)\)|([A-Za-zµ°%]+))(?:(?:\^|\*\*)(-?[0-9.]+)|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[0-9]))?"
)


@cache
def unit_product(*factors: tuple[Powers, float]) -> Powers:
    """Of units, each to a power."""
    powers: dict[str, float] = {}
    for unit, times in factors:
        for name, power in unit:
            powers[name] = powers.get(name, 0) + power * times
    # Thirds are not exact, so a cube of cube roots is rounded back.
    return tuple(
        (name, near if abs((near := round(power, 6)) - power) < 1e-12 else power)
        for name, power in powers.items()
        if name and abs(power) > 1e-9
    )


@cache
def unit_powers(unit: str) -> Powers:
    parts = list(_UNIT_PART.finditer(unit))
    if "".join(part[0] for part in parts) != unit:
        return ((unit, 1),)
    factors = []
    for joint, root, group, name, power, raised in (part.groups() for part in parts):
        inner = unit_powers(group) if group else ((_OTHER_NAMES.get(name, name), 1),)
        times = float(power or (raised or "1").translate(_RAISED))
        factors.append((inner, times * (-1 if joint == "/" else 1) * (0.5 if root else 1)))
    return unit_product(*factors)


@cache
def unit_size(unit: Powers) -> float:
    """In base units."""
    return math.prod(UNIT_SIZES.get(name, (1, name))[0] ** power for name, power in unit)
