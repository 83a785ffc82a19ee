"""The unit of a formula. A sum of unlike things has none, and is refused."""

from typing import NamedTuple

from fatiguebook.record import units
from fatiguebook.record.expression import Constant, Expression, Operation, Total, with_quantities
from fatiguebook.record.quantity import DEGREES
from fatiguebook.record.replay.units import Powers, unit_powers, unit_product
from fatiguebook.record.us_units import Units

_USUAL_UNITS = ("", "MPa", "kN", "kN·m", "kN/m", "years", "°", "kg")
_ANGLE = unit_powers(DEGREES)


class DimensionError(ValueError):
    """`within` is the part of the formula whose dimensions disagree."""

    def __init__(self, message: str, within: Expression) -> None:
        super().__init__(message)
        self.within = within


class Measure(NamedTuple):
    """`unit` is None for a nought, which suits any. `is_mixed` says that some of its values need converting."""

    unit: Powers | None
    is_mixed: bool = False


def measure(formula: Expression) -> Measure:
    if isinstance(formula, Total):
        return Measure(unit_powers(formula.terms[0].unit) if formula.terms else None)
    if not isinstance(formula, Operation):
        suits_any = isinstance(formula, Constant) and formula.quantity.value in (0, None) and not formula.quantity.unit
        return Measure(None if suits_any else unit_powers(formula.quantity.unit))
    parts = [measure(operand) for operand in formula.operands]
    unit, is_mixed = _combined(formula, [part.unit for part in parts])
    return Measure(unit, is_mixed or any(part.is_mixed for part in parts))


def _combined(formula: Operation, parts: list[Powers | None]) -> Measure:
    first, last = parts[0], parts[-1]
    match formula.operator:
        case "multiply" | "divide":
            return Measure(unit_product((first or (), 1), (last or (), 1 if formula.operator == "multiply" else -1)))
        case "root":
            return Measure(first and unit_product((first, 0.5)))
        case "power":
            is_mixed = _needs(formula, last, (), "An exponent")
            exponent = in_working_units(formula.operands[1]) if is_mixed else formula.operands[1]
            return Measure(first and unit_product((first, exponent.value)), is_mixed)
        case "log" | "ln" | "exponential":
            return Measure((), _needs(formula, first, (), "What this function takes"))
        case "sine" | "cosine" | "tangent":
            return Measure((), _needs(formula, first, _ANGLE, "What this function takes"))
        case "below" | "at most" | "above" | "at least":
            return Measure((), _alike(formula, parts).is_mixed)
        case "if":
            return _alike(formula, parts[1:])
        case _:
            return _alike(formula, parts)


def _needs(formula: Operation, unit: Powers | None, wanted: Powers, subject: str) -> bool:
    """Whether `unit` must be converted to be the one that is `wanted`."""
    if unit is not None and units.dimension(unit) != units.dimension(wanted):
        raise DimensionError(f"{subject} must be {units.described(wanted)}, not {units.described(unit)}.", formula)
    return unit is not None and not units.reads_as(unit, wanted)


def _alike(formula: Operation, parts: list[Powers | None]) -> Measure:
    known = [unit for unit in parts if unit is not None]
    for other in known[1:]:
        if units.dimension(other) != units.dimension(known[0]):
            one, another = units.described(known[0]), units.described(other)
            raise DimensionError(f"The dimensions disagree: one is {one}, and the other is {another}.", formula)
    return Measure(known[0] if known else None, not all(units.reads_as(known[0], other) for other in known[1:]))


def in_working_units(formula: Expression, system: Units = "") -> Expression:
    return with_quantities(formula, lambda quantity: units.in_working_units(quantity, system))


def worked_in(formula: Expression, unit: str, system: Units = "") -> tuple[Expression, str]:
    """The formula for a result in `unit`, and the unit that its own arithmetic then gives.

    Its values stay as they are where their units cancel to `unit`. Otherwise they are all put in working units.
    """
    found, wanted = measure(formula), unit_powers(unit)
    if found.unit is not None and units.dimension(found.unit) != units.dimension(wanted):
        message = f"The formula gives {units.described(found.unit)}, not {units.described(wanted)}."
        raise DimensionError(message, formula)
    if not found.is_mixed and (found.unit is None or units.reads_as(found.unit, wanted)):
        return formula, unit
    working = units.working_unit(wanted, system)
    return in_working_units(formula, system), unit if working == wanted else units.spelt(working)


def value_in(formula: Expression, unit: str) -> float:
    """For a number that is wanted off the sheet. A formula's own `value` takes no heed of its units."""
    prepared, worked_unit = worked_in(formula, unit)
    return prepared.value / units.size_in(unit, worked_unit)


def usual_unit(formula: Expression) -> str:
    """The unit in which a result of this dimension is reported, or else the formula's own."""
    unit, is_mixed = measure(formula)
    wanted = units.dimension(unit or ())
    usual = (name for name in _USUAL_UNITS if units.dimension(unit_powers(name)) == wanted)
    is_length = all(name == "mm" for name, _ in wanted)
    return next(usual, units.spelt(units.working_unit(unit or ()) if is_mixed or is_length else unit or ()))
