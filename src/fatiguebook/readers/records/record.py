"""What every layout of record shares: gaps are refused or skipped, and every row is accounted for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.grid.cells import LeftOut, Place, Row
from fatiguebook.readers.records.channel import SENTINELS, Channel, Request
from fatiguebook.record.data_file import ColumnUsed, DataFile
from fatiguebook.record.problems import InputError, Problem

GAP = "gap"

_OVERLOAD = 1e30  # instruments write 9.9e37, or the largest float
_A_DATE = 1e8  # seconds from 1970, which a float holds to the microsecond and no finer
_GAPS_LISTED = 5
_STATE_DURATION = "State the time that the record stands for, such as duration: 7 days."


@dataclass(frozen=True)
class Batch:
    """Samples in order, with NaN for a gap. `row_of` gives the row of a sample, for a message."""

    values: Floats
    lines: NDArray[np.int64] | range
    row_of: Callable[[int], Row]
    seconds: Floats | None = None


class OpenRecord(ABC):
    """Read `samples` to the end; `file`, `step` and `extreme` are then known."""

    place: Place
    layout: str
    channel: Channel
    names: Row | None = None
    sentinels: tuple[float, ...] = SENTINELS
    sha256: str
    size: int

    def __init__(self, request: Request) -> None:
        self.request = request
        self.left_out = LeftOut()
        self.count = self.gaps = 0
        self.extreme: tuple[float, Row | None] = (0.0, None)
        self._first = self._last = 0
        self._clock = _Clock()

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
                self._clock.add(batch.seconds, batch)
            low, high = values.min(), values.max()  # NaN if any sample is
            kept: NDArray[np.int64] | range = range(len(values))
            if not (low > -_OVERLOAD and high < _OVERLOAD) or ((low <= sentinels) & (sentinels <= high)).any():
                missing = ~(np.abs(values) < _OVERLOAD) | np.isin(values, sentinels)
                self._note_gaps(np.flatnonzero(missing), batch)
                kept, values = np.flatnonzero(~missing), values[~missing]
                if not len(values):
                    continue
                low, high = values.min(), values.max()
            if max(-low, high) > self.extreme[0]:
                self.extreme = float(max(-low, high)), batch.row_of(int(kept[int(np.abs(values).argmax())]))
            self._first, self._last = self._first or int(lines[kept[0]]), int(lines[kept[-1]])
            self.count += len(values)
            yield values
        if self.count < 2:
            raise InputError([self.problem("This column has fewer than two samples.", "Check column, and the file.")])

    def _note_gaps(self, gaps: NDArray[np.int64], batch: Batch) -> None:
        if len(gaps) and not self.request.skip_gaps:
            raise InputError(self._gap(batch, int(index)) for index in gaps[:_GAPS_LISTED])
        self.gaps += len(gaps)
        lines = np.asarray(batch.lines)[gaps]
        for run in np.split(lines, np.flatnonzero(np.diff(lines) != 1) + 1) if len(lines) else ():
            self.left_out.add(GAP, int(run[0]), int(run[-1]))

    def _gap(self, batch: Batch, index: int) -> Problem:
        fix = "Mend the record, or add gaps: skip to leave out such samples and join the record across them."
        if abs(batch.values[index]) < _OVERLOAD:
            fix += " If this is a true reading, add missing_values: []."
            return self.problem("This is a logger's mark for a missing sample.", fix, batch.row_of(index))
        return self.problem("The record has a gap here.", fix, batch.row_of(index))

    def step(self) -> float:
        """The seconds between samples."""
        if self.channel.step:
            return self.channel.step
        clock = self._clock
        if clock.ticks < 2:
            raise self.place.refusal("The file gives no time, in a known unit, for its samples.", _STATE_DURATION)
        span = clock.last - clock.first
        mean = (round(span, 6) if clock.first > _A_DATE else span) / (clock.ticks - 1)
        for step, row in sorted((clock.longest, clock.shortest), key=lambda seen: -abs(seen[0] - mean)):
            if not 0.5 * mean < step < 1.5 * mean:
                message = f"The time moves by {step:.6g} s here, against {mean:.6g} s on average, so it is not steady."
                raise self.place.refusal(message, _STATE_DURATION, row)
        return mean

    def file(self, unit: str) -> DataFile:
        return DataFile(
            name=self.place.file,
            sha256=self.sha256,
            size=self.size,
            layout=self.layout,
            sheet=self.place.sheet,
            columns=(ColumnUsed(heading=self.channel.name, use="history", unit=unit),),
            rows_used=self.count,
            first_row=self._first,
            last_row=self._last,
            left_out=self.left_out.listed(),
        )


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
