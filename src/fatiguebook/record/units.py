"""What a unit measures, and a quantity in other units."""

import math
from decimal import Decimal
from functools import cache

from fatiguebook.record import numbers
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.replay.units import UNIT_SIZES, Powers, unit_powers, unit_product, unit_size
from fatiguebook.record.us_units import Units

#: The units that an edition works in, by the base unit that each stands for.
_WORKING: dict[Units, dict[str, str]] = {"": {}, "us": {"mm": "in", "N": "kip", "MPa": "ksi", "N·mm": "kip·in"}}
#: Those that it prints otherwise, as spans and moments are.
_PRINTED: dict[Units, dict[str, str]] = {"": {}, "us": {"m": "ft", "kN·m": "kip·ft", "kN/m": "kip/ft"}}
_STRESSES = {"MPa": "N/mm²", "ksi": "kip/in²"}
_COMPOUND = {"MPa": "N/mm²", "t": "N·s²/mm"}
_NOUNS = {
    "": "a pure number",
    "mm": "a length",
    "mm²": "an area",
    "mm³": "a volume or a section modulus",
    "mm⁴": "a second moment of area",
    "N": "a force",
    "N·mm": "a moment",
    "N/mm": "a force per length",
    "MPa": "a stress",
    "t": "a mass",
    "s": "a time",
    "years": "a time in years",
    "°": "an angle",
}
_EXACT_FIGURES = 7


def _renamed(unit: Powers, names: dict[str, str]) -> Powers:
    return unit_product(*((unit_powers(names[name]) if name in names else ((name, 1),), power) for name, power in unit))


def _in_order(unit: Powers) -> Powers:
    return tuple(sorted((name, round(power, 6)) for name, power in unit))


@cache
def working_unit(unit: Powers, system: Units = "") -> Powers:
    """The unit of the same dimension in which a formula needs no factor: N, mm and MPa, or kip, in and ksi."""
    return _renamed(_renamed(unit, {name: base for name, (_, base) in UNIT_SIZES.items()}), _WORKING[system])


@cache
def dimension(unit: Powers) -> Powers:
    return _in_order(_renamed(working_unit(unit), _COMPOUND))


@cache
def reads_as(unit: Powers, other: Powers) -> bool:
    """Whether one gives the other by cancelling names, as N over mm² gives MPa."""
    return _in_order(_renamed(unit, _STRESSES)) == _in_order(_renamed(other, _STRESSES))


@cache
def spelt(unit: Powers) -> str:
    def raised(name: str, power: float) -> str:
        if power == 0.5:
            return f"√{name}"
        return name + ("" if power == 1 else numbers.superscript(int(power)) if power % 1 == 0 else f"^{power:.10g}")

    forces_first = sorted(unit, key=lambda part: UNIT_SIZES.get(part[0], (1, ""))[1] not in ("N", "MPa"))
    above = "·".join(raised(name, power) for name, power in forces_first if power > 0).replace("·√", "√")
    return above + "".join(f"/{raised(name, -power)}" for name, power in forces_first if power < 0)


def described(unit: Powers) -> str:
    """For a refusal: "a stress (MPa)"."""
    noun = next((noun for name, noun in _NOUNS.items() if dimension(unit_powers(name)) == dimension(unit)), "")
    return f"{noun} ({spelt(unit)})" if noun and dimension(unit) else noun or f"a value in {spelt(unit)}"


def size_in(unit: str, other: str) -> float:
    """How many of `other` make one `unit`."""
    return unit_size(unit_powers(unit)) / unit_size(unit_powers(other))


def converted(quantity: Quantity, unit: str) -> Quantity:
    """A power of ten keeps the digits, so that it can be followed by eye: 375 kN·m becomes 375 × 10⁶ N·mm."""
    source, target = unit_powers(quantity.unit), unit_powers(unit)
    assert dimension(source) == dimension(target), f"{quantity.unit} is not {unit}"
    if source == target or quantity.value is None:
        return quantity if quantity.unit == unit else quantity.model_copy(update={"unit": unit})
    factor = size_in(quantity.unit, unit)
    if order(factor, 10.0 ** (power := round(math.log10(factor)))) == 0:
        digits = Decimal(quantity.printed).scaleb(power)
        is_force = any(name in ("kN", "MN") for name, _ in source) and power % 3 == 0 <= power
        printed = numbers.with_power(digits, power) if is_force else numbers.numeral(digits)
        value = float(printed) if quantity.figures is None else quantity.number * 10.0**power
        return Quantity(value=value, unit=unit, printed=printed, figures=quantity.figures)
    value, figures = quantity.number * factor, quantity.figures or 4
    if order(short := float(numbers.significant(value, _EXACT_FIGURES)), value) == 0:
        return Quantity.exact(short, unit)
    return Quantity(value=value, unit=unit, printed=numbers.significant(value, figures), figures=figures)


def in_working_units(quantity: Quantity, system: Units = "") -> Quantity:
    unit = unit_powers(quantity.unit)
    working = working_unit(unit, system)
    return quantity if working == unit else converted(quantity, spelt(working))


def in_system(quantity: Quantity, system: Units) -> Quantity:
    """As an edition that works in `system` prints it. SI is printed as it is given, and so is a time or an angle."""
    unit = own_unit(quantity.unit, system)
    return quantity if unit == quantity.unit else converted(quantity, unit)


@cache
def own_unit(unit: str, system: Units) -> str:
    """The unit in which `system` prints what is in `unit`."""
    printed, powers = _PRINTED[system], unit_powers(unit)
    if unit in printed or unit in printed.values():
        return printed.get(unit, unit)
    working = working_unit(powers, system)
    return unit if working in (powers, working_unit(powers)) else spelt(working)


def own_size(unit: str, system: Units) -> float:
    """How many of `unit` make one of those that `system` prints in its place."""
    return size_in(own_unit(unit, system), unit)
