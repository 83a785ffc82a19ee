"""A column of a table whose total goes on into a step."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from fatiguebook.record.columns import summed
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity


@dataclass(frozen=True)
class Terms:
    rows: tuple[Quantity, ...]
    total: Quantity
    adjusted: bool


def terms(values: Sequence[float], unit: str = "", figures: int = 5) -> Terms:
    """Rows of either sign that add up to their total. The total, or the largest row, has `figures` figures."""
    whole = math.fsum(values)
    size = max(abs(whole), *map(abs, values))
    place = math.floor(math.log10(size)) + 1 - figures if size else 0
    column = summed(values, [min(place, 0) if size < 1e8 else place], unit)
    rows = tuple(row if row.as_printed else _unsigned(row) for row in column.rows)
    return Terms(rows, column.total if column.total.as_printed else Quantity.computed(whole, unit), column.adjusted)


def _unsigned(zero: Quantity) -> Quantity:
    return zero.model_copy(update={"printed": zero.printed.removeprefix("-")})


def rounding_note(*columns: Terms) -> Prose:
    adjusted = any(column.adjusted for column in columns)
    return say("Some rows are rounded the other way in the last place, so that the columns add up." * adjusted)
