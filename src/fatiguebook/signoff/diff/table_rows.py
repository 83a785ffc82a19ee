"""The rows that came and went in a check's tables, wherever they stand."""

from collections import Counter
from itertools import zip_longest

from fatiguebook.record.blocks import Table
from fatiguebook.record.changes import Difference
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.record.table_roles import short_caption

Rows = dict[int, list[Quantity]]

_ROWS_LISTED = 12
_GIVEN_COLUMNS = 2


def row_changes(old: CheckResult, new: CheckResult) -> list[Difference]:
    before, after = (_tables(check, by_caption=old.language == new.language) for check in (old, new))
    found = []
    for name in after | before:
        gone, come = (
            _unmatched(before.get(name, {}), after.get(name, {})),
            _unmatched(after.get(name, {}), before.get(name, {})),
        )
        for was, now in zip_longest(gone.items(), come.items(), fillvalue=(0, None)):
            found.append(
                Difference(
                    what=worded(say("{table}, row {number}", table=name, number=now[0] or was[0])),
                    before=_row_text(was[1]),
                    after=_row_text(now[1]),
                )
            )
    if len(found) > _ROWS_LISTED:
        found[_ROWS_LISTED:] = [
            Difference(what=worded(say("{count} more rows", count=len(found) - _ROWS_LISTED)), before="…", after="…")
        ]
    return found


def _tables(check: CheckResult, *, by_caption: bool) -> dict[str, Rows]:
    """Each table's rows by number. Where it has a total, a row's first two numbers are given and the rest follow."""
    tables: dict[str, Rows] = {}
    for table in (block for block in check.blocks if isinstance(block, Table)):
        name = short_caption(table) if by_caption else worded(say("Table {number}", number=table.number))
        rows = ([cell for cell in row if isinstance(cell, Quantity)] for row in table.rows)
        given = {
            number: cells[: _GIVEN_COLUMNS if table.total else None] for number, cells in enumerate(rows, 1) if cells
        }
        tables[f"{name} ({table.number})" if name in tables else name] = given
    return tables


def _unmatched(rows: Rows, others: Rows) -> Rows:
    """The rows that the other table lacks, wherever they stand."""

    def content(cells: list[Quantity]) -> tuple[str, ...]:
        return tuple(f"{cell.number:.9e}" for cell in cells)

    available = Counter(map(content, others.values()))
    unmatched = {}
    for number, cells in rows.items():
        available[content(cells)] -= 1
        if available[content(cells)] < 0:
            unmatched[number] = cells
    return unmatched


def _row_text(cells: list[Quantity] | None) -> str | None:
    return None if cells is None else "; ".join(map(str, cells))
