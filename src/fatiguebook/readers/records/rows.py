"""A record's rows read one by one: the tolerant way, which gives each its role and names each fault."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from fatiguebook.readers.grid import cells, roles
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import Mark, Row, letters
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.grid.roles import MISSING, STAMP
from fatiguebook.readers.records.channel import Channel, Layout
from fatiguebook.readers.records.record import Batch
from fatiguebook.readers.records.times import STATE_DURATION, Stamps
from fatiguebook.readers.units import SECONDS
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError, Problem

_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_PROBLEMS_LISTED = 10


class RowReader:
    """Blanks, notes and summaries may follow the record. If a sample follows them instead, they are faults."""

    def __init__(self, account: Account, layout: Layout, channel: Channel, clock: Channel | None):
        self.mark: Mark | None = layout.mark
        self.started = False
        self._account, self._place, self._layout = account, account.place, layout
        self._channel, self._clock, self._stamps = channel, clock, Stamps()
        self._blanks: list[range] = []
        self._ending: Row | None = None
        self._first: Row | None = None
        self._short: Row | None = None
        #: What each column that may name a gauge holds, for as long as that has not changed.
        self.labels: dict[int, str] = {column: "" for column in layout.labels if column != channel.index}
        self.set_aside: list[tuple[float, Row]] = []

    @property
    def is_midstream(self) -> bool:
        """Whether the last row was a whole sample, so that plain rows of numbers can follow unexamined."""
        return self.started and not (self._blanks or self._ending or self._short)

    def read(self, rows: Iterable[Row], *, is_unfinished: bool = False) -> Batch:
        """With `is_unfinished`, the last of `rows` ends the file without a line end."""
        rows = list(rows)
        index = self._channel.index
        if self.mark is None:
            self.mark = self._mark_of(rows)
        kept: list[Row] = []
        values: list[float] = []
        seconds: list[float] = []
        problems: list[Problem] = []
        for row in rows:
            if self._is_passed_over(row):
                continue
            if (
                is_unfinished
                and row is rows[-1]
                and index + 1 == len(row.cells) < self._layout.width
                and self.is_midstream
            ):
                self._account.set_aside("cut short", row)
                self._keep_value(row)
                continue
            for line in (line for run in self._blanks for line in run):
                kept.append(Row(line, []))
                values.append(math.nan)
            self._blanks = []
            self.started, self._first = True, self._first or row
            self._check_is_one_history(row)
            column = index
            try:
                values.append(self._number(row.cell(index)))
                kept.append(row)
                if self._clock:
                    column = self._clock.index
                    seconds += [math.nan] * (len(values) - 1 - len(seconds)) + [self._time(row)]
            except Unreadable as error:
                problems.append(self._place.problem(error.message, error.fix, row, column))
                if len(problems) == _PROBLEMS_LISTED:
                    break
        if problems:
            raise InputError(problems)
        lines = np.array([row.line for row in kept], dtype=np.int64)
        return Batch(np.array(values), lines, kept.__getitem__, np.array(seconds) if self._clock else None)

    def finish(self, last_line: int) -> None:
        self._drop_blanks()
        if self._short and self._short.line == last_line:
            self._caution_of_width(self._short)

    def _drop_blanks(self) -> None:
        for run in self._blanks:
            self._account.leave_out("empty", run[0], run[-1])
        self._blanks = []

    def _mark_of(self, rows: list[Row]) -> Mark | None:
        own = [row.cell(self._channel.index) for row in rows]
        everywhere = (cell for row in rows[:500] for cell in row.cells if cells.is_number(cell))
        return cells.mark_shown(filter(cells.is_number, own)) or cells.mark_shown(everywhere)

    def _is_passed_over(self, row: Row) -> bool:
        cell, filled = row.cell(self._channel.index), row.filled
        if self._is_header(row):
            self._drop_blanks()
            self._account.leave_out("header", row.line)
        elif filled and (role := self._role_of_words(row)):
            is_comment = filled[0].startswith(("# ", "//"))
            if role == "summary" or ((self.started or any(map(str.isdigit, cell))) and not is_comment):
                self._ending = self._ending or row
            self._account.set_aside(role, row)
            # Where every row has a label, a last one called Total may be one more step.
            names = ("max", "min", *["total"] * bool(self._first and self._first.cell(0)[:1].isalpha()))
            if role == "summary" and roles.statistic_in(filled[0]) in names:
                self._keep_value(row)
        elif (not filled and (not self._first or len(self._first.filled) > 1)) or (
            not cell.strip("-=_") and not self.started
        ):
            self._account.leave_out("empty", row.line)
        elif not cell:
            joins = self._blanks and self._blanks[-1].stop == row.line
            self._blanks.append(range(self._blanks.pop().start if joins else row.line, row.line + 1))
        elif self._ending:
            message = "This is not a sample, yet samples follow it."
            raise self._place.refusal(message, "Delete the row.", self._ending, self._ending.first_column)
        else:
            return False
        return True

    def _keep_value(self, row: Row) -> None:
        with suppress(Unreadable):
            self.set_aside.append((self._number(row.cell(self._channel.index)), row))

    def _role_of_words(self, row: Row) -> str | None:
        """That of a row which begins with words, unless it is a sample all the same."""
        layout, first = self._layout, row.filled[0]
        lead = row.cell(layout.lead) if layout.lead is not None else ""
        if roles.is_value(first) or STAMP.match(first) or any(isinstance(each, cells.Uncomputed) for each in row.cells):
            return None
        has_time = roles.is_value(lead) or bool(STAMP.match(lead))
        if roles.statistic_in(first) and not layout.constant and not (has_time and " " in first):
            return "summary"
        if not roles.has_figures(row) and not any(map(MISSING.fullmatch, row.filled)):
            return "note"
        is_words = first[:1].isalpha() or first.startswith(("#", "*", "//")) or roles.is_sentence(first)
        if layout.separator == " " and is_words and not has_time:
            return "note"
        return "setting" if lead[:1].isalpha() and not has_time and not layout.constant else None

    def _is_header(self, row: Row) -> bool:
        layout, index = self._layout, self._channel.index
        if not (layout.has_segments and re.match(r"[A-Za-z*]", row.cell(0))):
            return any(row.cells == known.cells and not cells.is_number(row.cell(index)) for known in layout.repeated)
        for known in layout.repeated:
            if row.cell(0) == known.cell(0) and row.cell(index) != known.cell(index):
                message = f'This segment differs from the first, which has "{known.cell(index)}".'
                raise self._place.refusal(message, "Save each kind of segment in its own file.", row, index)
        return True

    def _check_is_one_history(self, row: Row) -> None:
        layout = self._layout
        if layout.separator and not layout.has_segments:
            self._check_width(row)
        for column in layout.constant:
            if row.cell(column) in ("Max", "Min"):
                message = "Rows of Max and Min are an envelope, not a history."
                raise self._place.refusal(message, "Export the results step by step.", row, column)
            if self._first and row.cell(column) != self._first.cell(column):
                message = f'The rows above are for "{self._first.cell(column)}", so this is not one history.'
                raise self._place.refusal(message, "Export one point and one load case.", row, column)
        for column, label in list(self.labels.items()):
            self.labels[column] = label or row.cell(column)
            if label and row.cell(column) not in ("", label):
                self._account.caution("mixed", f"{letters(column)}{row.line}", row.cell(column))
                del self.labels[column]

    def _check_width(self, row: Row) -> None:
        """A cell too many or too few may have moved the sample into another column."""
        layout = self._layout
        headed = len(layout.names.cells) if layout.names else len((self._first or row).cells)
        if any(row.cells[headed:]):
            if layout.separator in (",", " "):
                message = f"This row has more cells than there are columns: {quoted(row.cells)}."
                raise self._place.refusal(message, "Separate the columns with semicolons or tabs.", row)
            if any(map(cells.is_number, row.cells[headed:])):
                self._caution_of_width(row)
        if len(row.cells) < layout.width:
            self._short = self._short or row
        elif self._short:
            self._caution_of_width(self._short)
            self._short = None

    def _caution_of_width(self, row: Row) -> None:
        self._account.caution("width", f"{letters(self._channel.index)}{row.line}", " | ".join(row.cells))

    def _number(self, cell: str) -> float:
        if isinstance(cell, cells.Stored) or (self.mark != "comma" and _PLAIN_NUMBER.fullmatch(cell)):
            return float(cell)
        if MISSING.fullmatch(cell):
            return math.nan
        try:
            return float(cells.with_point(cell, self.mark or ("point" if "," not in cell else None)))
        except Unreadable:
            raise
        except ValueError:
            raise Unreadable("This is not a number.", "Write it in digits, with the unit in the heading.") from None

    def _time(self, row: Row) -> float:
        assert self._clock
        cell, calendar = row.cell(self._clock.index), self._layout.calendar
        if self._clock.unit not in SECONDS or STAMP.match(cell):
            return self._stamps.seconds(cell if calendar is None else f"{row.cell(calendar)} {cell}")
        if not math.isfinite(time := self._number(cell)):
            raise Unreadable("This is not a time.", STATE_DURATION)
        return time * SECONDS[self._clock.unit]
