"""The rows below a table's headings: data, totals and notes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from fatiguebook.readers.grid import cells
from fatiguebook.readers.grid.cells import LeftOut, Mark, Place, Row
from fatiguebook.readers.grid.headings import quoted, words_of
from fatiguebook.readers.numbers import read_number, split_number
from fatiguebook.readers.tables.columns import Found, Header
from fatiguebook.readers.units import Amount, read_amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.numbers import numeral
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError, Problem
from fatiguebook.record.quantity import Quantity

_TOTAL = re.compile(r"((grand|sub|sous) ?)?(totals?|totale|totaux|sum|somme|sigma)( [a-z ]+)?")
_BAND = re.compile(r"(?:[-–—]|to|à)\s*[0-9][0-9.,]*(?:\s*[A-Za-z]+)?")
_REMARK = re.compile(r"#\s|//|(notes?|source|remarques?)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """A row of data. `values` are by key, and lack the optional cells that are empty."""

    row: Row
    values: Mapping[str, Any]


@dataclass
class _Sum:
    """A running total, and how far the rounding of its terms may have moved it."""

    value: float = 0.0
    slack: float = 0.0

    def add(self, term: Quantity) -> None:
        self.value += term.number
        self.slack += _half_place(term)

    def agrees_with(self, total: Quantity) -> bool:
        return abs(total.number - self.value) <= self.slack + _half_place(total) + 1e-12 * self.value


def _half_place(number: Quantity) -> float:
    return float(10.0 ** int(Decimal(number.printed).as_tuple().exponent) / 2)


class Body:
    """`rows` are those that are not empty. `separator` is empty for a sheet."""

    def __init__(self, place: Place, header: Header, rows: list[Row], separator: str, stated: Mark | None) -> None:
        self.left_out = LeftOut()
        self._place, self._header, self._rows, self._separator, self._stated = place, header, rows, separator, stated
        self._problems: list[Problem] = []
        self._entries: list[Entry] = []
        self._count = next((found for found in header.columns if found.wanted.adds_up), None)
        self._all, self._since_total = _Sum(), _Sum()
        numeric = {
            found.index: [cell for row in rows if cells.starts_as_number(cell := row.cell(found.index))]
            for found in header.columns
            if found.wanted.kind in ("number", "entry")
        }
        self._column_marks = {index: cells.mark_shown(column) for index, column in numeric.items()}
        self._file_mark = cells.mark_shown(cell for column in numeric.values() for cell in column)
        self._narrowest = min((len(row.cells) for row in rows if len(row.filled) > 1), default=0)

    def read(self) -> tuple[Entry, ...]:
        top = self._header.row
        self.left_out.add("title" if top.cells else "empty", 1, top.line - bool(top.cells))
        if top.cells:
            self.left_out.add("headings", top.line, self._header.last_line)
        line = max(self._header.last_line, self._last_line(top))
        for row in self._rows:
            self.left_out.add("empty", line + 1, row.line - 1)
            line = self._last_line(row)
            if reason := self._not_data(row):
                self.left_out.add(reason, row.line)
            elif self._is_split(row):
                message = f"This row has more cells than the headings: {quoted(row.cells)}."
                fix = "A comma inside a number or a text splits it. Remove the comma, or put the cell in quotes."
                self._problems.append(self._place.problem(message, fix, row))
            elif self._count and self._separator == "," and row.cell(self._count.index + 1) == "000":
                fix = "A comma inside a number splits it. Remove the comma, or put the cell in quotes."
                self._problems.append(self._place.problem('The next cell is "000".', fix, row, self._count.index))
            else:
                self._read_row(row)
            if len(self._problems) > PROBLEMS_LISTED:
                break
        if self._problems:
            raise InputError(self._problems)
        if not self._entries:
            raise self._place.refusal("There are no rows below the headings.", "Fill them in.", top)
        return tuple(self._entries)

    def _last_line(self, row: Row) -> int:
        return row.line + (sum(cell.count("\n") for cell in row.cells) if self._separator else 0)

    def _is_split(self, row: Row) -> bool:
        """Whether a comma inside a cell has pushed the cells after it to the right."""
        if self._separator != ",":
            return False
        width = len(self._header.row.cells) or self._narrowest
        headed = max((index + 1 for index, cell in enumerate(self._header.row.cells) if cell), default=width)
        spills = any(row.cells[width:]) or any(map(cells.is_number, row.cells[headed:]))
        return spills or len(row.cells) > max(width, self._narrowest)

    def _not_data(self, row: Row) -> str | None:
        """Why the row is not data, if it is not."""
        columns = self._header.columns
        used = [row.cell(found.index) for found in columns]
        if used == [self._header.row.cell(found.index) for found in columns] and any(used):
            return "headings"
        if self._is_total(row):
            return "total"
        first, numbers = row.filled[0], any(map(cells.is_number, row.filled))
        if not any(used):
            return None if numbers and len(row.filled) > 1 else "note"
        if numbers or any(isinstance(cell, cells.Uncomputed) for cell in used):
            return None
        in_numbers = all(found.wanted.kind == "number" for found in columns if row.cell(found.index))
        is_label = len(row.filled) == 1 and in_numbers and not re.search(r"^\W*\d|^#[A-Z]", first)
        is_remark = _REMARK.match(first) and (len(row.filled) == 1 or first[0] in "#/" or in_numbers)
        return "note" if is_label or (is_remark and not any(map(cells.starts_as_number, used))) else None

    def _is_total(self, row: Row) -> bool:
        label = any(_TOTAL.fullmatch(" ".join(words_of(cell))) for cell in row.filled if not cell[0].isdigit())
        others = [found for found in self._header.columns if found is not self._count and not found.wanted.optional]
        complete = all(
            cells.starts_as_number(row.cell(found.index)) if found.wanted.kind == "number" else row.cell(found.index)
            for found in others
        )
        if self._count is None:
            label_first = _TOTAL.fullmatch(" ".join(words_of(row.filled[0])))
            only_sums = all(map(cells.is_number, row.filled[1:])) and row is self._rows[-1]
            return bool(label_first) and (not complete or only_sums)
        unlabelled = row is self._rows[-1] and len(self._entries) > 1 and not any(row.cell(f.index) for f in others)
        if not (label or unlabelled):
            return False
        try:
            total = self._value(self._count, row.cell(self._count.index)).quantity
        except Unreadable:
            return label and not complete
        agrees = self._all.agrees_with(total) or self._since_total.agrees_with(total)
        if label and not agrees and not self._problems:
            self._problems.append(
                self._place.problem(
                    f"This row is labelled as a total, but the rows above add up to {self._all.value:.12g}.",
                    "Correct the total, or delete the row. If it is data, take out the word.",
                    row,
                    self._count.index,
                )
            )
        self._since_total = _Sum()
        return label or agrees

    def _read_row(self, row: Row) -> None:
        values = {}
        for found in self._header.columns:
            cell = row.cell(found.index)
            try:
                if cell or not found.wanted.optional:
                    values[found.wanted.key] = self._value(found, cell)
            except _NoUnit as error:
                self._problems.append(self._place.problem(error.message, error.fix, *self._heading_of(found)))
            except Unreadable as error:
                self._problems.append(self._place.problem(error.message, error.fix, row, found.index))
        if self._count and (count := values.get(self._count.wanted.key)):
            self._all.add(count.quantity)
            self._since_total.add(count.quantity)
        self._entries.append(Entry(row, values))

    def _heading_of(self, found: Found) -> tuple[Row, int]:
        return self._header.row if self._header.row.cells else self._rows[0], found.index

    def _value(self, found: Found, cell: str) -> Any:
        want = found.wanted
        cells.check_computed(cell)
        if not cell:
            raise Unreadable(f"The {want.key.replace('_', ' ')} is empty.", "Fill it in, or delete the row.")
        if want.kind == "text":
            return str(cell)
        if want.kind == "flag":
            if (word := "".join(words_of(cell))) not in want.flags:
                raise Unreadable("This is not one of the choices.", f"Write one of: {', '.join(want.flags)}.")
            return want.flags[word]
        if want.kind == "entry" and not cells.starts_as_number(cell):
            return str(cell)
        if want.marks and want.marks.search(cell):
            cell = want.marks.sub("", cell)
        text = cells.with_point(cell, self._mark(found, cell))
        _, own_unit = split_number(text)
        if want.kind == "entry":
            return text if own_unit else f"{text} {found.unit}".strip()
        if want.dimension is None:
            return Amount(Quantity.exact(numeral(Decimal(read_number(text)).scaleb(found.power))))
        if _BAND.fullmatch(own_unit):
            raise Unreadable("This is a band, not one value.", "Give one value for it; its upper end is safe.")
        if not (own_unit or found.unit):
            raise _NoUnit(
                f"This column is {want.dimension.name}, but it has no unit.",
                f"Add unit: {want.dimension.unit} if that is the unit, or write it in the heading.",
            )
        return read_amount(text if own_unit else f"{text} {found.unit}", want.dimension)

    def _mark(self, found: Found, cell: str) -> Mark | None:
        if self._stated or not cells.is_doubtful(cell):
            return self._stated
        own: Mark = "point" if "." in cell else "comma"
        mark = self._column_marks[found.index] or self._file_mark
        if self._separator == "," and own == "point" and mark != "comma":
            return "point"
        # Counts are seldom given to three decimals, so only their own column can show that they are.
        doubtful_count = found.wanted.adds_up and mark == own and not self._column_marks[found.index]
        return None if doubtful_count else mark


class _NoUnit(Unreadable):
    """Reported once, at the heading."""
