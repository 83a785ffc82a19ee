"""What every layout of record shares: gaps are refused or skipped, and every row is accounted for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.account import Account, excerpt
from fatiguebook.readers.grid.cells import Row, letters
from fatiguebook.readers.grid.headings import read_heading
from fatiguebook.readers.records.channel import (
    SENTINELS,
    Channel,
    Request,
    choose_channel,
    is_no_gauge,
    rivals,
    signal_unit,
)
from fatiguebook.readers.records.lone_values import Ends
from fatiguebook.readers.records.odd_columns import oddities
from fatiguebook.readers.records.times import STATE_DURATION
from fatiguebook.record.data_file import ColumnUsed, DataFile, Excerpt
from fatiguebook.record.problems import InputError, Problem

GAP = "gap"
_OVERLOAD = 1e30  # instruments write 9.9e37, or the largest float
_A_DATE = 1e8  # seconds from 1970, which a float holds to the microsecond and no finer
_GAPS_LISTED = 5


@dataclass(frozen=True)
class Batch:
    """Samples in order, with NaN for a gap. `row_of` gives the row of a sample, for a message."""

    values: Floats
    lines: NDArray[np.int64] | range
    row_of: Callable[[int], Row]
    seconds: Floats | None = None


class OpenRecord(ABC):
    """`choose` the channel, and read `samples` to the end; `file`, `step` and `extreme` are then known."""

    layout: str
    channels: Sequence[Channel]
    channel: Channel
    clock: Channel | None = None
    names: Row | None = None
    heading_rows: Sequence[Row] = ()
    first_rows: Sequence[Row] = ()
    sentinels: tuple[float, ...] = SENTINELS
    #: The SHA-256 and size of the text that was read; and of the file itself, where it is not plain text.
    identity: tuple[str, int] = ("", 0)
    packed_identity: tuple[str, int] | None = None

    def __init__(self, request: Request, account: Account) -> None:
        self.request, self.account, self.place = request, account, account.place
        self.count = self.gaps = self.last_line = 0
        self._first, self._ends, self._ticks = 0, Ends(), _Clock()

    def choose(self) -> None:
        self.channel = channel = choose_channel(self.channels, self.request.column, self.place, self.names)
        self.account.has_unit = bool(signal_unit(channel.unit)) and channel.unit != channel.name
        where = self.where(None)
        for kind, odd in oddities(channel, self.channels, self.clock, self.first_rows):
            self.account.caution(kind, self.where(None, odd.index), odd.name)
        harmless = ("peak", "averaged", "period", "rate", "percent", *["unit"] * self.account.has_unit)
        self.account.search(where, channel.name, unless=harmless)
        others = rivals(channel, self.channels) if self.request.column is None else []
        if others or (self.request.column is None and is_no_gauge(channel)):
            self.account.caution("channel", where, channel.name, word=others[0].name if others else "")
        for row in (row for row in self.first_rows[:20] if len(row.filled) > 1):
            for column, cell in enumerate(row.cells[: len(self.channels)]):
                if cell[:1].isalpha() and not roles.is_value(cell):
                    self.account.search(self.where(row, column), cell, unless=("peak", "period"))

    def where(self, row: Row | None, column: int | None = None) -> str:
        """The cell of a sample; without a row, of its heading."""
        line = (row or self.names or Row(0, [])).line
        return f"{letters(self.channel.index if column is None else column)}{line or ''}"

    def sample_in(self, row: Row) -> str:
        return row.cell(self.channel.index)

    @property
    def extreme(self) -> Row | None:
        """The row of the sample that is furthest from zero."""
        return self._ends.furthest_row

    @abstractmethod
    def batches(self) -> Iterator[Batch]: ...

    def problem(self, message: str, fix: str, row: Row | None = None) -> Problem:
        """A problem with a sample of the channel; without a row, with its heading."""
        return self.place.problem(message, fix, row or self.names, self.channel.index)

    def samples(self) -> Iterator[Floats]:
        stated = self.request.missing_values
        sentinels = np.array(self.sentinels if stated is None else stated)
        for batch in self.batches():
            values, lines = batch.values, batch.lines
            if not len(values):
                continue
            if batch.seconds is not None:
                self._ticks.add(batch.seconds, batch)
            low, high = values.min(), values.max()  # NaN if any sample is
            kept: NDArray[np.int64] | range = range(len(values))
            if not (low > -_OVERLOAD and high < _OVERLOAD) or ((low <= sentinels) & (sentinels <= high)).any():
                missing = ~(np.abs(values) < _OVERLOAD) | np.isin(values, sentinels)
                self._note_gaps(np.flatnonzero(missing), batch)
                kept, values = np.flatnonzero(~missing), values[~missing]
                if not len(values):
                    continue
                low, high = values.min(), values.max()
            self._ends.add(values, float(low), float(high), partial(_row_of_kept, batch, kept))
            self._first, self.last_line = self._first or int(lines[kept[0]]), int(lines[kept[-1]])
            self.count += len(values)
            yield values
        if self.count < 2:
            raise InputError([self.problem("This column has fewer than two samples.", "Check column, and the file.")])
        for value, row in self._ends.lone(self.count, None if self.heading_rows else self._first):
            self.account.caution("lone" if value else "numbered", self.where(row), self.sample_in(row), value)
        for value, row in self.set_aside():
            if self._ends.is_beyond(value):
                self.account.caution("beyond", row.first_cell, " ".join(row.filled))

    def set_aside(self) -> Iterable[tuple[float, Row]]:
        """Values in rows that were left out, which could not exceed the samples if they were what they seem."""
        return ()

    def _note_gaps(self, gaps: NDArray[np.int64], batch: Batch) -> None:
        if len(gaps) and not self.request.skip_gaps:
            raise InputError(self._gap(batch, int(index)) for index in gaps[:_GAPS_LISTED])
        self.gaps += len(gaps)
        lines = gaps + batch.lines.start if isinstance(batch.lines, range) else batch.lines[gaps]
        for run in np.split(lines, np.flatnonzero(np.diff(lines) != 1) + 1) if len(lines) else ():
            self.account.leave_out(GAP, int(run[0]), int(run[-1]))

    def _gap(self, batch: Batch, index: int) -> Problem:
        fix = "Mend the record, or add gaps: skip to leave out such samples and join the record across them."
        if abs(batch.values[index]) < _OVERLOAD:
            fix += " If this is a true reading, add missing_values: []."
            return self.problem(
                f"This is a logger's mark for a missing sample of {self.channel.name}.", fix, batch.row_of(index)
            )
        return self.problem(f"{self.channel.name} has a gap here.", fix, batch.row_of(index))

    def step(self) -> float:
        """The seconds between samples."""
        if self.channel.step:
            return self.channel.step
        clock = self._ticks
        if clock.ticks < 2:
            raise self.place.refusal("The file gives no time, in a known unit, for its samples.", STATE_DURATION)
        span = clock.last - clock.first
        mean = (round(span, 6) if clock.first > _A_DATE else span) / (clock.ticks - 1)
        for step, row in sorted((clock.longest, clock.shortest), key=lambda seen: -abs(seen[0] - mean)):
            if not 0.5 * mean < step < 1.5 * mean:
                message = f"The time moves by {step:.6g} s here, against {mean:.6g} s on average, so it is not steady."
                raise self.place.refusal(message, STATE_DURATION, row)
        return mean

    def file(self, unit: str) -> DataFile:
        sha256, size = self.packed_identity or self.identity
        return self.account.file(
            sha256=sha256,
            size=size,
            layout=self.layout,
            columns=(ColumnUsed(heading=self.channel.name, use="history", unit=unit),),
            rows_used=self.count,
            first_row=self._first,
            last_row=self.last_line,
            excerpt=self.shown({self.channel.index: "record"}),
        )

    def shown(self, chosen: Mapping[int, str]) -> Excerpt:
        counters = (each for each in self.channels if roles.is_counter(read_heading(each.name)) or each == self.clock)
        named = {
            each.index: "time" if each == self.clock or roles.is_time(read_heading(each.name)) else "index"
            for each in counters
        }
        if not (self.names and self.names.cell(0)) and roles.runs_on([row.cell(0) for row in self.first_rows[:20]]):
            named.setdefault(0, "index")
        return excerpt(self.heading_rows, self.first_rows, dict(list(named.items())[:3]) | dict(chosen))


def _row_of_kept(batch: Batch, kept: NDArray[np.int64] | range, index: int) -> Row:
    return batch.row_of(int(kept[index]))


class _Clock:
    """The span of a time column, with its longest and shortest step."""

    def __init__(self) -> None:
        self.ticks, self.first, self.last = 0, 0.0, 0.0
        self._passed = 0
        self.longest: tuple[float, Row | None] = (-np.inf, None)
        self.shortest: tuple[float, Row | None] = (np.inf, None)

    def add(self, seconds: Floats, batch: Batch) -> None:
        """A sample whose time is NaN still takes its place in the count."""
        known = np.flatnonzero(~np.isnan(seconds))
        if not self.ticks and len(known):
            self.first, self.last, self.ticks = float(seconds[known[0]]), float(seconds[known[0]]), 1
            self._passed, known = -int(known[0]), known[1:]
        if len(known):
            ticks = known + self._passed + 1
            steps = np.diff(seconds[known], prepend=self.last) / np.diff(ticks, prepend=self.ticks)
            if steps.max() > self.longest[0]:
                self.longest = float(steps.max()), batch.row_of(int(known[steps.argmax()]))
            if steps.min() < self.shortest[0]:
                self.shortest = float(steps.min()), batch.row_of(int(known[steps.argmin()]))
            self.ticks, self.last = int(ticks[-1]), float(seconds[known[-1]])
        self._passed += len(seconds)
