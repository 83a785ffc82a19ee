"""What the formats of workbook share: sheets of rows that keep their merges, and the text that lies outside cells."""

import datetime
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from itertools import islice
from typing import NamedTuple

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.grid.cells import Aside, Moment, Percent, Place, Row, Stored, is_number, letters
from fatiguebook.readers.grid.headings import quoted

MAX_WORKBOOK_BYTES = 25 * MEGABYTE
MAX_UNPACKED_BYTES = 150 * MEGABYTE
MAX_SHEET_CELLS = 20_000_000  # with the empty ones between
LAST_ROW = 1_048_576
SAVE_AGAIN = "Save it as an Excel workbook (.xlsx) without a password, or as CSV."

_WIDEST_MERGE = 256
_ROWS_OF_NOTES = 60
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]')


class Merge(NamedTuple):
    """Lines count from 1 and columns from 0. Both ends are within it."""

    first_line: int
    last_line: int
    first_column: int
    last_column: int


class Workbook(ABC):
    #: The format, for a message.
    kind: str

    def __init__(self, name: str) -> None:
        self.place = Place(name)
        self._formats: dict[str, dict[str, Aside]] = {}

    @abstractmethod
    def _sheets(self) -> dict[str, bool]:
        """Each sheet's name, and whether it is shown."""

    @abstractmethod
    def _cells(self, sheet: str) -> Iterator[list[str]]:
        """Every row from the first, hidden ones too."""

    @abstractmethod
    def _merges(self, sheet: str) -> Iterable[Merge]: ...

    @abstractmethod
    def _comments(self, sheet: str) -> Iterable[Aside]: ...

    def sheets(self, named: str | None) -> list[str]:
        """The sheet that is `named`, or else all that are not hidden."""
        sheets = self._sheets()
        if named is None:
            return [title for title, is_shown in sheets.items() if is_shown]
        if found := [title for title in sheets if title.strip().casefold() == named.casefold()]:
            return found[:1]
        raise self.place.refusal(f'The workbook has no sheet "{named}".', f"Set sheet to one of: {quoted(sheets)}.")

    def rows(self, sheet: str) -> Iterator[Row]:
        """Each cell of a merge has the value of its first."""
        with self.guarded():
            waiting, source = sorted(self._merges(sheet), reverse=True), self._cells(sheet)
        active: list[tuple[Merge, str]] = []
        line = size = 0
        while True:
            with self.guarded():
                if (cells := next(source, None)) is None:
                    return
            line += 1
            while waiting and waiting[-1].first_line <= line:
                merge = waiting.pop()
                active += [(merge, value)] if (value := Row(line, cells).cell(merge.first_column)) else []
            active = [(merge, value) for merge, value in active if merge.last_line >= line]
            row = _with_merges(Row(line, cells), active) if active else Row(line, cells)
            self.check_size(size := size + len(row.cells) + len(row.borrowed), line, sheet)
            yield row

    def check_size(self, cells: int, line: int, sheet: str) -> None:
        if cells > MAX_SHEET_CELLS or line > LAST_ROW:
            message = f"The sheet spans more than the limit of {MAX_SHEET_CELLS:,} cells."
            raise Place(self.place.file, sheet).refusal(message, "Save the columns that are needed as CSV.")

    def asides(self, sheet: str) -> Iterator[Aside]:
        """Once its rows are read: its name, its comments, the words in its number formats, and any sheet of notes."""
        yield Aside("", sheet, "sheet")
        with self.guarded():
            comments = list(self._comments(sheet))
        yield from (*comments, *self._formats.get(sheet, {}).values())
        for other in self.sheets(None):
            rows = [] if other == sheet else list(islice(self.rows(other), _ROWS_OF_NOTES + 1))
            if len(rows) <= _ROWS_OF_NOTES and all(map(_is_prose, rows)):
                yield from (Aside(f"{other}!{row.first_cell}", " ".join(row.filled)) for row in rows if row.filled)

    def number(self, value: float, number_format: str, sheet: str, line: int, column: int) -> str:
        """A number as its cell holds it. A format may show it as a percentage, or print a unit after it."""
        digits = f"{value:.15g}"  # the figures that a spreadsheet shows
        if number_format == "General":
            return Stored(digits)
        if number_format not in self._formats.get(sheet, ()):
            words = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(number_format.split(";")[0]))
            # After a comma, a "k" only shows a whole count in thousands.
            words = f"({words.strip()})" if re.fullmatch(r'[^"]*[^,"]" ?[kKM]"', number_format) else words
            self.note_format(sheet, number_format, words, f"{letters(column)}{line}")
        return (Percent if "%" in _LITERAL.sub("", number_format) else Stored)(digits)

    def note_format(self, sheet: str, name: str, words: str, where: str) -> None:
        """Keep the words that a number format prints, where it is first met."""
        is_worded = any(each.isalpha() or each == "±" for each in words)
        self._formats.setdefault(sheet, {}).setdefault(name, Aside(where, words * is_worded, "format"))

    def guarded(self) -> AbstractContextManager[None]:
        return self.place.guarded(f"This is not a whole {self.kind} workbook.", SAVE_AGAIN)


def check_packed_size(place: Place, packed: int, unpacked: int) -> None:
    if packed > MAX_WORKBOOK_BYTES or unpacked > MAX_UNPACKED_BYTES:
        raise place.refusal(
            f"The workbook is larger than the limit of {MAX_WORKBOOK_BYTES // MEGABYTE} MB, or "
            f"{MAX_UNPACKED_BYTES // MEGABYTE} MB unpacked.",
            "Save the sheet as CSV.",
        )


def as_power(raised: str) -> str:
    """Text that is set as a superscript. Without its mark, 10⁶ would read as 106."""
    return "^" * bool(re.match(r"[-−+]?\d", raised)) + raised


def as_cell(value: object) -> str:
    """Anything but a number."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.datetime):
        return Moment(value.isoformat(" "))
    return Moment(value) if isinstance(value, datetime.date | datetime.time) else str(value).strip()


def _with_merges(row: Row, merges: list[tuple[Merge, str]]) -> Row:
    cells, borrowed = list(row.cells), set()
    for merge, value in merges:
        last = min(merge.last_column, merge.first_column + _WIDEST_MERGE)
        cells += [""] * (last + 1 - len(cells))
        for column in range(merge.first_column + (row.line == merge.first_line), last + 1):
            cells[column] = value
            borrowed.add(column)
    return Row(row.line, cells, frozenset(borrowed))


def _is_prose(row: Row) -> bool:
    return len(row.filled) <= 3 and sum(map(is_number, row.filled)) < min(2, len(row.filled) or 1)
