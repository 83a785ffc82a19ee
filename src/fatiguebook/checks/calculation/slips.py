"""Slips in a calculation's own values, which have no likely range because they may be anything."""

import re
from collections.abc import Iterator, Sequence

from fatiguebook.checks.calculation import keys
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, Raised, instead
from fatiguebook.inputs.formula_keys import is_formula
from fatiguebook.inputs.formulas.spelling import read_measure
from fatiguebook.inputs.likely import Likely, in_larger_unit
from fatiguebook.inputs.near_nothing import LEAST_UTILIZATION
from fatiguebook.inputs.side_by_side import LOAD_UNITS, stray_units
from fatiguebook.readers.units import Amount
from fatiguebook.record import units
from fatiguebook.record.blocks import Step
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.units import unit_powers

_ANYTHING = Likely(-1e300, 1e300)


def slips(case: Case, given: Sequence[keys.Given], lines: Sequence[keys.Line], limits: int) -> Iterator[Doubt]:
    columns = list(_typed_columns(lines))
    loads = ([(path, load, _ANYTHING) for path, value in column if (load := _as_load(value))] for column in columns)
    strays = [doubt for column in loads for doubt in stray_units(column)]
    yield from strays
    values: list[tuple[KeyPath, Quantity]] = [(("given", at, "value"), each.value) for at, each in enumerate(given)]
    values += [cell for column in columns for cell in column if all(cell[0] != each.path for each in strays)]
    is_idle = any(0 < ratio < LEAST_UTILIZATION for ratio in _ratios(case, limits))
    for path, value in values:
        if is_idle and (load := _as_load(value)) and (larger := in_larger_unit(load)):
            why = say("A limit uses next to none of its resistance. Check this unit.")
            yield Doubt(path, why, instead(path, larger[0]), Raised.QUIETLY_IF_VERDICT_TURNS, "near-nothing")
        if value.unit in ("", "cycles") and re.fullmatch(r"[1-9][0-9]{1,2}\.[0-9]{3}", value.printed):
            meant = f"{value.printed.replace('.', '')} {value.unit}".strip()
            why = say("The point could mark thousands or decimals.")
            yield Doubt(path, why, instead(path, meant), Raised.QUIETLY_IF_VERDICT_TURNS, "thousands")


def _typed_columns(lines: Sequence[keys.Line]) -> Iterator[list[tuple[KeyPath, Quantity]]]:
    for index, line in enumerate(lines):
        for at, cells in enumerate(list(zip(*line.rows or (), strict=True))[1:], 1):
            yield [
                (("steps", index, "rows", row, at), read_measure(text))
                for row, text in enumerate(cells)
                if not is_formula(text)
            ]


def _as_load(value: Quantity) -> Amount | None:
    """None unless it is a stress, a force or a moment."""
    found = units.dimension(unit_powers(value.unit))
    alike = (unit for unit in LOAD_UNITS if units.dimension(unit_powers(unit)) == found)
    return Amount(units.converted(value, unit), value) if (unit := next(alike, None)) else None


def _ratios(case: Case, limits: int) -> list[float]:
    """The sheet ends with each limit's utilization and then, if there are several, the greatest."""
    steps = [block for block in case.result.blocks if isinstance(block, Step)]
    return [step.result.number for step in steps[len(steps) - limits - (limits > 1) :]]
