"""A record's rows read one by one: the tolerant way, which also names each fault."""

import datetime
import math
import re
from collections.abc import Iterable

import numpy as np

from fatiguebook.readers.grid import cells
from fatiguebook.readers.grid.cells import LeftOut, Mark, Place, Row
from fatiguebook.readers.grid.headings import quoted, words_of
from fatiguebook.readers.records.channel import SECONDS, Channel, Layout
from fatiguebook.readers.records.plain import MISSING
from fatiguebook.readers.records.record import Batch
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError, Problem

_SUMMARY = re.compile(
    r"(grand )?(totals?|sum|somme|max|min|maximum|minimum|mean|average|avg|moyenne|std|st ?dev|rms|range|count)"
)
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_PROBLEMS_LISTED = 10


class RowReader:
    """Blanks, notes and summaries may follow the record. If a sample follows them instead, they are faults."""

    def __init__(self, place: Place, layout: Layout, channel: Channel, clock: Channel | None, left_out: LeftOut):
        self.mark: Mark | None = layout.mark
        self.started = False
        self._place, self._layout, self._channel, self._clock, self._left_out = place, layout, channel, clock, left_out
        self._blanks: list[range] = []
        self._ending: Row | None = None
        self._first: Row | None = None

    @property
    def is_midstream(self) -> bool:
        """Whether the last row was a sample, so that plain rows of numbers can follow unexamined."""
        return self.started and not self._blanks and not self._ending

    def read(self, rows: Iterable[Row]) -> Batch:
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
                    seconds += [math.nan] * (len(values) - 1 - len(seconds)) + [self._time(row.cell(column))]
            except Unreadable as error:
                problems.append(self._place.problem(error.message, error.fix, row, column))
                if len(problems) == _PROBLEMS_LISTED:
                    break
        if problems:
            raise InputError(problems)
        lines = np.array([row.line for row in kept], dtype=np.int64)
        return Batch(np.array(values), lines, kept.__getitem__, np.array(seconds) if self._clock else None)

    def finish(self) -> None:
        self._drop_blanks()

    def _drop_blanks(self) -> None:
        for run in self._blanks:
            self._left_out.add("empty", run[0], run[-1])
        self._blanks = []

    def _mark_of(self, rows: list[Row]) -> Mark | None:
        own = [row.cell(self._channel.index) for row in rows]
        everywhere = (cell for row in rows[:500] for cell in row.cells if cells.is_number(cell))
        return cells.mark_shown(filter(cells.is_number, own)) or cells.mark_shown(everywhere)

    def _is_passed_over(self, row: Row) -> bool:
        cell, filled = row.cell(self._channel.index), row.filled
        first = filled[0] if filled else ""
        if self._is_header(row):
            self._drop_blanks()
            self._left_out.add("header", row.line)
        elif first[:1].isalpha() and _SUMMARY.fullmatch(" ".join(words_of(first))) and not self._layout.constant:
            self._ending = self._ending or row
            self._left_out.add("summary", row.line)
        elif self._is_note(row):
            if (self.started or any(map(str.isdigit, cell))) and not first.startswith(("# ", "//")):
                self._ending = self._ending or row
            self._left_out.add("note", row.line)
        elif (not filled and (not self._first or len(self._first.filled) > 1)) or (
            not cell.strip("-=_") and not self.started
        ):
            self._left_out.add("empty", row.line)
        elif not cell:
            joins = self._blanks and self._blanks[-1].stop == row.line
            self._blanks.append(range(self._blanks.pop().start if joins else row.line, row.line + 1))
        elif self._ending:
            column = self._ending.cells.index(self._ending.filled[0])
            raise self._place.refusal(
                "This is not a sample, yet samples follow it.", "Delete the row.", self._ending, column
            )
        else:
            return False
        return True

    def _is_note(self, row: Row) -> bool:
        filled = row.filled
        if not filled or any(cells.starts_as_number(cell) or MISSING.fullmatch(cell) for cell in filled):
            return False
        in_place_of_sample = len(filled) == 1 and row.cell(self._channel.index) and " " not in filled[0]
        return not in_place_of_sample and not any(isinstance(cell, cells.Uncomputed) for cell in filled)

    def _is_header(self, row: Row) -> bool:
        layout, index = self._layout, self._channel.index
        if not (layout.has_segments and re.match(r"[A-Za-z*]", row.cell(0))):
            return any(row.cells == known.cells for known in layout.repeated)
        for known in layout.repeated:
            if row.cell(0) == known.cell(0) and row.cell(index) != known.cell(index):
                message = f'This segment differs from the first, which has "{known.cell(index)}".'
                raise self._place.refusal(message, "Save each kind of segment in its own file.", row, index)
        return True

    def _check_is_one_history(self, row: Row) -> None:
        layout = self._layout
        headed = len(layout.names.cells) if layout.names else len((self._first or row).cells)
        if layout.separator in (",", " ") and not layout.has_segments and any(row.cells[headed:]):
            message = f"This row has more cells than there are columns: {quoted(row.cells)}."
            raise self._place.refusal(message, "Separate the columns with semicolons or tabs.", row)
        for column in layout.constant:
            if row.cell(column) in ("Max", "Min"):
                message = "Rows of Max and Min are an envelope, not a history."
                raise self._place.refusal(message, "Export the results step by step.", row, column)
            if self._first and row.cell(column) != self._first.cell(column):
                message = f'The rows above are for "{self._first.cell(column)}", so this is not one history.'
                raise self._place.refusal(message, "Export one point and one load case.", row, column)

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

    def _time(self, cell: str) -> float:
        assert self._clock
        try:
            if self._clock.unit in SECONDS and math.isfinite(time := self._number(cell)):
                return time * SECONDS[self._clock.unit]
            # Campbell loggers may write midnight as 24:00.
            moment = datetime.datetime.fromisoformat(cell.replace(" 24:00", " 00:00"))
            return moment.replace(tzinfo=moment.tzinfo or datetime.UTC).timestamp() + 86_400 * (" 24:00" in cell)
        except ValueError:
            raise Unreadable(
                "This is not a time, or a date with the year first.",
                "State the time that the record stands for, such as duration: 7 days.",
            ) from None
