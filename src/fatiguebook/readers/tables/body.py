"""The rows below a table's headings, each by its role: data, a label, a total, a summary, a setting or a note."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from fatiguebook.readers.formats.delimited import SPACES
from fatiguebook.readers.grid import cells, roles
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import Row
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.grid.meanings import meanings
from fatiguebook.readers.tables.summaries import RunningSum, is_statistic_of
from fatiguebook.readers.tables.values import NoUnit, Values
from fatiguebook.readers.tables.wanted import Choices, Found, Header
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import PROBLEMS_LISTED, InputError, Problem

_REMARK = re.compile(r"#\s|//|\*+\s?[^\W\d]|(notes?|source|remarques?)\b", re.IGNORECASE)
#: A label that names a statistic is checked against no more rows than this, so that many such labels stay quick.
_MOST_SUMMARIES = 50


@dataclass(frozen=True)
class Entry:
    """A row of data. `values` are by key, and lack the optional cells that are empty. `label` heads its section."""

    row: Row
    values: Mapping[str, Any]
    label: str = ""


class Body:
    """`rows` are those that are not empty. `separator` is empty for a sheet."""

    def __init__(self, account: Account, header: Header, rows: list[Row], separator: str, choices: Choices) -> None:
        self._account, self._place, self._header, self._rows = account, account.place, header, rows
        self._separator, self._choices = separator, choices
        self.values = Values(header.columns, rows, separator, choices.decimal)
        self._problems: list[Problem] = []
        self._entries: list[Entry] = []
        self._count = next((found for found in header.columns if found.wanted.adds_up), None)
        self._all, self._since_total = RunningSum(), RunningSum()
        self._narrowest = min((len(row.cells) for row in rows if len(row.filled) > 1), default=0)
        self._last_figures = max((row.line for row in rows if len(row.filled) > 1), default=0)
        self._summaries = 0

    def read(self) -> tuple[Entry, ...]:
        line, label = max([self._header.first_line - 1, *map(self._last_line, self._header.rows)]), ""
        for row in self._rows:
            self._account.leave_out("empty", line + 1, row.line - 1)
            line = self._last_line(row)
            role = self._role(row)
            if role == "headings":
                self._account.leave_out(role, row.line)
            elif role:
                self._account.set_aside(role, row)
                label = " ".join(row.filled) if role == "label" else label
            elif self._is_split(row):
                message = f"This row has more cells than the headings: {quoted(row.cells)}."
                mark = "space" if self._separator == SPACES else "comma"
                fix = f"A {mark} inside a number or a text splits it. Remove the {mark}, or put the cell in quotes."
                self._problems.append(self._place.problem(message, fix, row))
            elif self._count and self._separator in (",", SPACES) and row.cell(self._count.index + 1) == "000":
                fix = "A comma inside a number splits it. Remove the comma, or put the cell in quotes."
                self._problems.append(self._place.problem('The next cell is "000".', fix, row, self._count.index))
            else:
                self._read_row(row, label)
            if len(self._problems) > PROBLEMS_LISTED:
                break
        if self._problems:
            raise InputError(self._problems)
        if not self._entries:
            raise self._place.refusal(
                "There are no rows below the headings.", "Fill them in.", self._header.row_over(0)
            )
        return tuple(self._entries)

    def _last_line(self, row: Row) -> int:
        return row.line + (sum(cell.count("\n") for cell in row.cells) if self._separator else 0)

    def _is_split(self, row: Row) -> bool:
        """Whether a separator inside a cell has pushed the cells after it to the right."""
        if self._separator not in (",", SPACES):
            return False
        width = max((len(each.cells) for each in self._header.rows), default=0) or self._narrowest
        if self._separator == SPACES:
            return len(row.cells) != width
        headed = max((head.index + 1 for head in self._header.heads if head.cells), default=width)
        spills = any(row.cells[width:]) or any(map(cells.is_number, row.cells[headed:]))
        return spills or len(row.cells) > max(width, self._narrowest)

    def _role(self, row: Row) -> str | None:
        """None for data. What fits no other role is data, so that a faulty row is refused and not dropped."""
        columns = self._header.columns
        used = [row.cell(found.index) for found in columns]
        if any(used) and any(used == [each.cell(found.index) for found in columns] for each in self._header.rows):
            return "headings"
        if self._is_total(row):
            return "total"
        if self._is_summary(row):
            return "summary"
        filled = row.filled
        first, numbers = filled[0], any(map(cells.is_number, filled))
        if not any(used):
            return None if numbers and len(filled) > 1 else "note"
        if any(isinstance(cell, cells.Uncomputed) for cell in used):
            return None
        in_numbers = all(found.wanted.kind == "number" for found in columns if row.cell(found.index))
        if numbers:
            is_named = in_numbers and first == used[0] and not re.search(r"\d", first)
            return "setting" if is_named and (first.endswith(":") or meanings(" ".join(filled))) else None
        if len(filled) == 1 and self._is_label(row, in_numbers):
            return "label" if row.line < self._last_figures and not _REMARK.match(first) else "note"
        is_remark = _REMARK.match(first) and (len(filled) == 1 or first[0] in "#/" or in_numbers)
        is_prose = in_numbers and roles.is_sentence(first) and not roles.has_figures(row)
        return "note" if is_prose or (is_remark and not any(map(cells.starts_as_number, used))) else None

    def _is_label(self, row: Row, in_numbers: bool) -> bool:
        text = row.filled[0]
        if in_numbers:
            return roles.is_sentence(text) or not re.search(r"^\W*\d|^#[A-Z]", text)
        if row.first_column + 1 in row.borrowed:
            return True
        # A name like those of the other rows is a row that nobody filled in.
        shapes = {_shape(each.cell(row.first_column)) for each in self._rows[:200] if len(each.filled) > 1}
        is_words = " " in text or not re.search(r"\d", text)
        return self._choices.labels and is_words and len(text) > 3 and _shape(text) not in shapes and bool(shapes)

    def _is_total(self, row: Row) -> bool:
        label = any(roles.statistic_in(cell) == "total" for cell in row.filled)
        others = [found for found in self._header.columns if found is not self._count and not found.wanted.optional]
        if self._count is None:
            only_sums = all(map(cells.is_number, row.filled[1:])) and row.line >= self._last_figures
            return roles.statistic_in(row.filled[0]) == "total" and (not self._has_all(others, row) or only_sums)
        unlabelled = row is self._rows[-1] and len(self._entries) > 1 and not any(row.cell(f.index) for f in others)
        if not (label or unlabelled):
            return False
        try:
            total = self.values.read(self._count, row.cell(self._count.index)).quantity
        except Unreadable:
            # A sentence that merely begins with the word is a note, and must be searched as one.
            return label and not self._has_all(others, row) and not meanings(" ".join(row.filled))
        agrees = self._all.agrees_with(total) or self._since_total.agrees_with(total)
        if agrees and self._exceeds_those_above(others, row):
            self._account.caution("summary", row.first_cell, " ".join(row.filled))
            return False
        if label and not agrees and not self._problems:
            self._problems.append(
                self._place.problem(
                    f"This row is labelled as a total, but the rows above add up to {self._all.value:.12g}.",
                    "Correct the total, or delete the row. If it is data, take out the word.",
                    row,
                    self._count.index,
                )
            )
        self._since_total = RunningSum()
        return label or agrees

    def _exceeds_those_above(self, columns: list[Found], row: Row) -> bool:
        """A total may have the sum, the largest or some mean of the ranges, but not a range of its own beyond them."""
        for found in columns:
            stated = self.values.number(found, row.cell(found.index))
            above = [n.number for each in self._entries if (n := self.values.number(found, each.row.cell(found.index)))]
            sums = (abs(total - stated.number) for total in accumulate(reversed(above))) if stated else ()
            if stated and above and stated.number > max(above) and min(sums) > 0.01 * stated.number:
                return True
        return False

    def _has_all(self, columns: list[Found], row: Row) -> bool:
        return all(
            cells.starts_as_number(row.cell(found.index)) if found.wanted.kind == "number" else row.cell(found.index)
            for found in columns
        )

    def _is_summary(self, row: Row) -> bool:
        """Only if its numbers are what its label says of the rows above."""
        name = next(filter(None, map(roles.statistic_in, row.filled[:2])), None)
        if name in (None, "total") or len(self._entries) < 2 or self._summaries > _MOST_SUMMARIES:
            return False
        self._summaries += 1
        agree = []
        for found in self._header.columns:
            if found.wanted.kind in ("number", "entry") and (
                stated := self.values.number(found, row.cell(found.index))
            ):
                above = (self.values.number(found, entry.row.cell(found.index)) for entry in self._entries)
                column = [each.number for each in above if each]
                agree.append(len(column) > 1 and is_statistic_of(name or "", stated, column))
        is_alone = not any(roles.statistic_in(entry.row.filled[0]) for entry in self._entries[:2])
        if agree and not all(agree) and (any(agree) or (is_alone and _is_numbered(self._entries, row.first_column))):
            self._account.caution("summary", row.first_cell, " ".join(row.filled))
        return bool(agree) and all(agree) and sum(not cells.starts_as_number(cell) for cell in row.filled) <= 2

    def _read_row(self, row: Row, label: str) -> None:
        values = {}
        for found in self._header.columns:
            cell = row.cell(found.index)
            try:
                if cell not in found.wanted.blanks or not found.wanted.optional:
                    values[found.wanted.key] = self.values.read(found, cell)
            except NoUnit as error:
                over = self._header.row_over(found.index) or self._rows[0]
                self._problems.append(self._place.problem(error.message, error.fix, over, found.index))
            except Unreadable as error:
                self._problems.append(self._place.problem(error.message, error.fix, row, found.index))
        if self._count and (count := values.get(self._count.wanted.key)):
            self._all.add(count.quantity)
            self._since_total.add(count.quantity)
        self._entries.append(Entry(row, values, label))


def _shape(text: str) -> str:
    return re.sub(r"\d+|(?<= )\w$", "0", text.casefold())


def _is_numbered(entries: list[Entry], column: int) -> bool:
    """Whether the rows are marked 1, 2, 3 or S1, S2, S3, among which a word stands out."""
    return len({_shape(entry.row.cell(column)) for entry in entries}) == 1
