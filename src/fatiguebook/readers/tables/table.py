"""The one reader of tables, as people save them. No row is dropped without being listed, and no word unread."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice
from typing import TypeAlias

from fatiguebook.readers.formats.delimited import SPACES
from fatiguebook.readers.formats.detection import Grid, grids, hides_every_sheet
from fatiguebook.readers.formats.workbook import MAX_WORKBOOK_BYTES
from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.account import Account, excerpt
from fatiguebook.readers.grid.cells import Percent, Place, Row, is_number, letters
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.tables.body import Body, Entry
from fatiguebook.readers.tables.column_units import is_unit
from fatiguebook.readers.tables.columns import HEADER_WITHIN, NoHeader, find_header
from fatiguebook.readers.tables.unused_columns import question_unused
from fatiguebook.readers.tables.wanted import Choices, Found, Header, Others, Wanted
from fatiguebook.record.data_file import ColumnUsed, DataFile
from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.quantity import Quantity

MAX_TABLE_BYTES = MAX_WORKBOOK_BYTES
MAX_TABLE_ROWS = 100_000


@dataclass(frozen=True)
class Table:
    """A reader adds its own cautions to `account` before it asks for `file`."""

    header: Header
    rows: tuple[Row, ...]
    entries: tuple[Entry, ...]
    account: Account
    layout: str
    data: bytes
    roles: dict[int, str]
    has_bands: bool = False

    @property
    def place(self) -> Place:
        return self.account.place

    def problem(self, entry: Entry | None, key: str, message: str, fix: str) -> Problem:
        """A problem in the cell of `entry` under `key`; without an entry, in the heading."""
        column = found.index if (found := self.header.found(key)) else None
        return self.place.problem(message, fix, entry.row if entry else self.header.row_over(column), column)

    def heading_cell(self, column: int) -> str:
        return f"{letters(column)}{(self.header.row_over(column) or self.entries[0].row).line}"

    @cached_property
    def file(self) -> DataFile:
        rows = self.rows
        return self.account.file(
            sha256=hashlib.sha256(self.data).hexdigest(),
            size=len(self.data),
            layout=self.layout,
            columns=tuple(
                ColumnUsed(heading=found.head.name, use=found.wanted.key, unit=_unit_shown(found))
                for found in self.header.columns
            ),
            rows_used=len(rows),
            first_row=rows[0].line,
            last_row=rows[-1].line,
            excerpt=excerpt(self.header.rows, rows, self.roles),
        )


def read_table(
    data: bytes, name: str, wanted: Sequence[Wanted], choices: Choices, *, others: Others | None = None
) -> Table:
    """Raises `InputError` with every problem in the file."""

    def find(top: Sequence[Row], grid: Grid) -> Header:
        return find_header(top, wanted, choices, grid.place, grid.separator, others)

    table = read_under(data, name, choices, find)
    table.roles.update(question_unused(table.account, table.header, table.entries))
    return table


#: Finds the headings among a grid's first rows, or raises `NoHeader`.
Finder: TypeAlias = Callable[[Sequence[Row], Grid], Header]


def read_under(data: bytes, name: str, choices: Choices, find: Finder) -> Table:
    grid, header, rows, nearly = _locate(data, name, choices, find)
    account, kept = Account(grid.place, grid.separator), list[Row]()
    account.has_unit = any(
        found.unit and found.wanted.key not in choices.units for found in header.columns if found.wanted.dimension
    )
    top = header.rows[0].line if header.rows else header.first_line
    account.leave_out("title" if header.rows else "empty", 1, top - 1)
    account.leave_out("headings", top, header.first_line - 1)
    for row in rows:
        if grid.separator == SPACES and not roles.is_mostly_figures(row):
            row = row._replace(cells=[" ".join(row.cells)])
        if roles.is_blank(row):
            continue
        if row.line < top:
            account.remark("title", row)
        elif row.line >= header.first_line:
            kept.append(row)
            if len(kept) > MAX_TABLE_ROWS:
                message = f"The table has more than the limit of {MAX_TABLE_ROWS:,} rows."
                raise grid.place.refusal(message, "Combine rows. A record of stress against time is kind: history.")
    account.add_asides(grid.asides())
    for sheet in nearly:
        account.caution("sheet", "", sheet)
    header = replace(header, columns=tuple(_with_unit_of_titles(found, account) for found in header.columns))
    body = Body(account, header, kept, grid.separator, choices)
    named = {found.index: found.wanted.role or found.wanted.key for found in header.columns}
    entries = body.read()
    table = Table(
        header, tuple(entry.row for entry in entries), entries, account, grid.layout, data, named, body.values.has_bands
    )
    _search_headings(table, choices)
    return table


def _with_unit_of_titles(found: Found, account: Account) -> Found:
    units, dimension = account.units_named(), found.wanted.dimension
    takes_it = dimension and not found.unit and len(units) == 1 and is_unit(units[0], dimension)
    return replace(found, unit=units[0]) if takes_it else found


def _search_headings(table: Table, choices: Choices) -> None:
    """What a heading says beyond its name, its unit and a multiple that was applied."""
    for found in (found for found in table.header.columns if found.wanted.kind in ("number", "entry")):
        applied = [
            *["unit"] * (found.wanted.key not in choices.units),
            *["multiple"] * (found.multiple != 1),
            *["peak", "lower"] * (found.wanted.kind == "entry"),
        ]
        if found.wanted.kind == "entry" and "per" in found.wanted.key.split("_"):
            continue
        where = table.heading_cell(found.index)
        if all(isinstance(entry.row.cell(found.index), Percent) for entry in table.entries):
            applied.append("percent")
        elif found.wanted.adds_up and "%" in found.head.text:
            table.account.caution("percent", where, found.head.text)
        if found.wanted.kind != "entry" or found.wanted.key in ("cycles", "stress_range"):
            table.account.search(where, found.head.text, unless=applied)


def _unit_shown(found: Found) -> str:
    return f"× {Quantity.exact(float(found.multiple))}" if found.multiple != 1 else found.unit


def _locate(data: bytes, name: str, choices: Choices, find: Finder) -> tuple[Grid, Header, Iterator[Row], list[str]]:
    """The sheet or the separator with which the headings are found, and the other sheets that have some of them."""
    misses: list[NoHeader] = []
    nearly: list[str] = []
    hits: list[tuple[Grid, Header | InputError, Iterator[Row]]] = []
    for grid in grids(data, name, choices.sheet, MAX_TABLE_ROWS):
        try:
            top = list(islice(grid.rows, HEADER_WITHIN))
        except InputError:
            if grid.separator == SPACES and misses:
                break
            raise
        try:
            hits.append((grid, find(top, grid), chain(top, grid.rows)))
        except NoHeader as miss:
            misses.append(miss)
            has_rows = any(sum(map(is_number, row.cells)) > 1 for row in top)
            nearly += [grid.place.sheet] * bool(grid.place.sheet and miss.matched and has_rows)
        except InputError as error:
            hits.append((grid, error, grid.rows))
        if hits and grid.separator:
            break
    if len(hits) > 1:
        message = f"Sheets {quoted(hit[0].place.sheet for hit in hits)} each hold such a table."
        raise Place(name).refusal(message, f"Say which to use, as in sheet: {hits[0][0].place.sheet}.")
    if not hits:
        raise (max(misses, key=lambda miss: miss.matched) if misses else hides_every_sheet(Place(name)))
    grid, header, rows = hits[0]
    if isinstance(header, InputError):
        raise HeadingsAtFault(header.problems)
    return grid, header, rows, nearly


class HeadingsAtFault(InputError):
    """The headings were found, but cannot be read as they were wanted."""
