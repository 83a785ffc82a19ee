"""Columns of a table whose printed rows add up to their printed total."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal

from fatiguebook.record import numbers
from fatiguebook.record.quantity import Quantity


@dataclass(frozen=True)
class SummedColumn:
    """`adjusted` says that a row is rounded the other way, by one in its last place, to make the total."""

    rows: tuple[Quantity, ...]
    total: Quantity
    adjusted: bool


def summed(values: Sequence[float], places: Sequence[int], unit: str = "") -> SummedColumn:
    """Round non-negative `values` to the first of `places` (powers of ten) at which they add up.

    Where none does, the first place is used and the rows nearest to a half are rounded the other way.
    """
    whole = math.fsum(values)
    for place in places:
        rows = [numbers.to_place(value, place) for value in values]
        if sum(rows) == numbers.to_place(whole, place):
            return _column(values, rows, unit, adjusted=False)
    place = places[0]
    last_place = Decimal(1).scaleb(place)
    rows = [numbers.to_place(value, place, ROUND_FLOOR) for value in values]
    missing = int((numbers.to_place(whole, place) - sum(rows)) / last_place)
    by_remainder = sorted(range(len(rows)), key=lambda row: rows[row] - Decimal(values[row]))
    for row in by_remainder[:missing]:
        rows[row] += last_place
    return _column(values, rows, unit, adjusted=True)


def _column(values: Sequence[float], rows: list[Decimal], unit: str, adjusted: bool) -> SummedColumn:
    whole = sum(rows[1:], rows[0])  # starting from zero would add places that no row has
    power = int(numbers.numeral(whole).partition("e")[2] or 0)

    def quantity(value: float, digits: Decimal) -> Quantity:
        printed = numbers.with_power(digits, power) if value else "0"
        return Quantity(value=value, unit=unit, printed=printed, figures=len(digits.as_tuple().digits))

    return SummedColumn(tuple(map(quantity, values, rows)), quantity(math.fsum(values), whole), adjusted)
