"""The cells of a stored check's tables that today's version does not give."""

import math
import re
from collections.abc import Iterator, Sequence

from fatiguebook.record.blocks import Cell, Table
from fatiguebook.record.changes import Difference
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.record.replay.released import SHAPES, shape_of
from fatiguebook.record.result import CheckResult
from fatiguebook.signoff.diff.named_values import TOLERANCE

#: What is left where equal numbers are subtracted.
_NOISE = 1e-20


def cell_differences(stored: CheckResult, fresh: CheckResult) -> Iterator[Difference]:
    """A release may add or drop a table, add a row, or reword a heading, without changing any number."""
    others = [block for block in fresh.blocks if isinstance(block, Table)]
    unmatched, pairs = [], []
    for table in (block for block in stored.blocks if isinstance(block, Table)):
        if twin := next((other for other in others if _kind(other) == _kind(table)), None):
            pairs.append((table, others.pop(others.index(twin))))
        else:
            unmatched.append(table)
    pairs += [(table, other) for table in unmatched for other in others if _place(table) == _place(other)]
    for table, twin in pairs:
        for at, row in enumerate(table.rows):
            nearest = twin.rows[min(at, len(twin.rows) - 1)] if twin.rows else ()
            if (unlike := _unlike(row, nearest)) and all(_unlike(row, other) for other in twin.rows):
                before, after = told_apart(*unlike)
                what = f"{stored.id}, table {table.number}, row {at + 1}"
                yield Difference(what=what, before=str(before), after=str(after))


def _kind(table: Table) -> str:
    shape = shape_of(table.model_dump(include={"columns": {"__all__": {"heading", "unit"}}}))
    return next((pattern for pattern, _, _ in SHAPES if re.fullmatch(pattern, shape)), shape)


def _place(table: Table) -> tuple[str, ...]:
    return table.number, *(column.unit for column in table.columns)


def _unlike(row: Sequence[Cell], other: Sequence[Cell]) -> tuple[Quantity, Quantity] | None:
    """The first numbers that differ. Optional columns are on the left, so rows are set level on the right."""
    for first, second in reversed(list(zip(reversed(row), reversed(other), strict=False))):
        if not isinstance(first, Quantity) or not isinstance(second, Quantity):
            continue
        if not math.isclose(first.number, second.number, rel_tol=TOLERANCE, abs_tol=_NOISE):
            return first, second
    return None
