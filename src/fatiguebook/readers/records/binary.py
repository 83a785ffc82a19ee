"""Records that are arrays in a binary file. A sample's number stands for its row."""

from collections.abc import Iterator
from itertools import repeat

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.formats.arrays import Piece, Series, open_arrays
from fatiguebook.readers.formats.compressed import Unpacked
from fatiguebook.readers.formats.detection import packed
from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.grid.headings import read_heading
from fatiguebook.readers.records.channel import Channel, Request
from fatiguebook.readers.records.plain_columns import label_columns
from fatiguebook.readers.records.record import Batch, OpenRecord
from fatiguebook.readers.units import SECONDS
from fatiguebook.record.problems import Problem

_ROWS_LOOKED_AT = 200


class ArrayRecord(OpenRecord):
    """A channel within a group is named group/channel."""

    def __init__(self, source: Unpacked, name: str, request: Request) -> None:
        super().__init__(request, Account(Place(name)))
        self._arrays = arrays = open_arrays(source.stream, self.place)
        self.layout = packed(arrays.layout, source)
        self.channels = [_channel(index, series) for index, series in enumerate(arrays.series)]
        rows = arrays.rows(_ROWS_LOOKED_AT)
        headings = 1 + any(series.unit for series in arrays.series)
        self.heading_rows = tuple(row._replace(line=0) for row in rows[:headings])
        self.first_rows = tuple(row._replace(line=row.line - headings) for row in rows[headings:])
        self.account.add_asides((*arrays.asides, *source.asides))

    def where(self, row: Row | None, column: int | None = None) -> str:
        name = self.channels[self.channel.index if column is None else column].name
        return f"{name}[{row.line}]" if row else name

    def sample_in(self, row: Row) -> str:
        return row.cell(0)

    def problem(self, message: str, fix: str, row: Row | None = None) -> Problem:
        where = f'channel "{self.channel.name}"' + (f", sample {row.line}" if row else "")
        return Problem(self.place.file, message, fix, key=where, value=row.cell(0) if row else None)

    def choose(self) -> None:
        super().choose()
        series = self._arrays.series
        alike = [each for each in self.channels if series[each.index].length == series[self.channel.index].length]
        clocks = [each for each in alike if each.unit in SECONDS or series[each.index].kind == "M"]
        self.clock = clocks[0] if len(clocks) == 1 else None
        self._labels = [
            each for each in label_columns(alike, self.first_rows, self.clock) if each != self.channel.index
        ]

    def batches(self) -> Iterator[Batch]:
        series, first = self._arrays.series, 1
        clock = self.clock if self.request.timed and not self.channel.step else None
        with self._arrays.guarded():
            for column in self._labels:
                self._check_label(column)
            ticks = series[clock.index].pieces() if clock else repeat(None)
            for piece, times in zip(series[self.channel.index].pieces(), ticks, strict=False):
                seconds = None if clock is None or times is None else _seconds(times, clock)
                yield _batch(np.asarray(piece, dtype=np.float64), first, seconds)
                first += len(piece)

    def _check_label(self, column: int) -> None:
        first, line = None, 1
        for piece in self._arrays.series[column].pieces():
            first = piece[0] if first is None else first
            if len(others := np.flatnonzero(piece != first)):
                row = Row(line + int(others[0]), [])
                self.account.caution("mixed", self.where(row, column), str(piece[others[0]]))
                return
            line += len(piece)


def _seconds(times: Piece, clock: Channel) -> Floats:
    if times.dtype.kind == "M":
        return np.where(np.isnat(times), np.nan, times.astype("datetime64[us]").astype(np.int64) / 1e6)
    return np.asarray(times, dtype=np.float64) * SECONDS[clock.unit]


def _batch(values: Floats, first: int, seconds: Floats | None) -> Batch:
    return Batch(values, range(first, first + len(values)), lambda at: Row(first + at, [f"{values[at]:g}"]), seconds)


def _channel(index: int, series: Series) -> Channel:
    heading = read_heading(series.name.rpartition("/")[2] if "(" not in series.name else series.name)
    unit = series.unit or heading.unit
    is_signal = series.is_numeric and unit not in SECONDS and not roles.is_counter(heading)
    unfit = "" if series.is_numeric else "This channel does not hold numbers."
    return Channel(index, series.name, unit, is_signal, series.step, unfit, (heading.text,))
