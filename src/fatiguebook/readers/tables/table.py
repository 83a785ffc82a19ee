"""The one reader of tables: CSV, TSV or xlsx, as people save them. No row is dropped without being listed."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.grid.delimited import SEPARATOR_NAMES, likely_separators, split_rows
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.grid.workbook import MAX_WORKBOOK_BYTES, Workbook, is_workbook
from fatiguebook.readers.tables.body import Body, Entry
from fatiguebook.readers.tables.columns import (
    HEADER_WITHIN,
    Choices,
    Found,
    Header,
    NoHeader,
    Others,
    Wanted,
    find_header,
)
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.data_file import ColumnUsed, DataFile
from fatiguebook.record.phrase import phrase
from fatiguebook.record.problems import InputError, Problem
from fatiguebook.record.quantity import Quantity

MAX_TABLE_BYTES = MAX_WORKBOOK_BYTES
MAX_TABLE_ROWS = 100_000


@dataclass(frozen=True)
class Table:
    place: Place
    header: Header
    entries: tuple[Entry, ...]
    file: DataFile

    def problem(self, entry: Entry | None, key: str, message: str, fix: str) -> Problem:
        """A problem in the cell of `entry` under `key`; without an entry, in the heading."""
        column = next((found.index for found in self.header.columns if found.wanted.key == key), None)
        return self.place.problem(message, fix, entry.row if entry else self.header.row, column)


def read_table(
    data: bytes, name: str, wanted: Sequence[Wanted], choices: Choices, *, others: Others | None = None
) -> Table:
    """Raises `InputError` with every problem in the file."""
    place, separator, header, rows = _locate(data, name, wanted, choices, others)
    kept: list[Row] = []
    for row in rows:
        if row.line > header.last_line and row.filled:
            kept.append(row)
            if len(kept) > MAX_TABLE_ROWS:
                message = f"The table has more than the limit of {MAX_TABLE_ROWS:,} rows."
                raise place.refusal(message, "Combine rows. A record of stress against time is kind: history.")
    body = Body(place, header, kept, separator, choices.decimal)
    entries = body.read()
    file = DataFile(
        name=name,
        sha256=hashlib.sha256(data).hexdigest(),
        size=len(data),
        layout=phrase("Text, separated by {marks}", marks=SEPARATOR_NAMES[separator])
        if separator
        else phrase("Workbook"),
        sheet=place.sheet,
        columns=tuple(
            ColumnUsed(heading=found.heading, use=found.wanted.key, unit=_unit_shown(found)) for found in header.columns
        ),
        rows_used=len(entries),
        first_row=entries[0].row.line,
        last_row=entries[-1].row.line,
        left_out=body.left_out.listed(),
    )
    return Table(place, header, entries, file)


def _unit_shown(found: Found) -> str:
    return f"× {Quantity.exact(10**found.power)}" if found.power else found.unit


def _locate(
    data: bytes, name: str, wanted: Sequence[Wanted], choices: Choices, others: Others | None
) -> tuple[Place, str, Header, Iterator[Row]]:
    """The sheet or the separator with which the headings are found."""
    misses: list[NoHeader] = []
    hits: list[tuple[Place, str, Header | InputError, Iterator[Row]]] = []
    for place, separator, rows in _readings(data, name, choices):
        top = list(islice(rows, HEADER_WITHIN))
        try:
            found = find_header(top, wanted, choices, place, others)
            titles = tuple(row for row in top if row.line < found.row.line)
            hits.append((place, separator, replace(found, titles=titles), chain(top, rows)))
        except NoHeader as miss:
            misses.append(miss)
        except InputError as error:
            hits.append((place, separator, error, rows))
        if hits and separator:
            break
    if len(hits) > 1:
        message = f"Sheets {quoted(hit[0].sheet for hit in hits)} each hold such a table."
        raise Place(name).refusal(message, f"Say which to use, as in sheet: {hits[0][0].sheet}.")
    if not hits:
        hidden = Place(name).refusal("Every sheet is hidden.", "Name one with sheet.")
        raise InputError(max(misses, key=lambda miss: miss.matched).problems) if misses else hidden
    place, separator, header, rows = hits[0]
    if isinstance(header, InputError):
        raise header
    return place, separator, header, rows


def _readings(data: bytes, name: str, choices: Choices) -> Iterator[tuple[Place, str, Iterator[Row]]]:
    place = Place(name)
    if is_workbook(data):
        book = Workbook(data, name)
        for sheet in book.sheets(choices.sheet):
            yield Place(name, sheet), "", book.rows(sheet)
        return
    if choices.sheet:
        raise place.refusal("This is a text file, so it has no sheets.", "Remove sheet.")
    try:
        text = decode(data)
    except Unreadable as error:
        raise place.refusal(error.message, "Save it as CSV or as an Excel workbook (.xlsx).") from None
    for separator in likely_separators(text) or [","]:
        yield place, separator, split_rows(text, separator, place)
