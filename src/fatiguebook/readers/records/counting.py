"""From samples to what a check needs of them. This is also what stands for a record too large for a PDF."""

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from typing import Literal

import numpy as np
from pydantic import Field, ValidationError

from fatiguebook.mechanics.rainflow import Counter, Cycles, Floats, Residue
from fatiguebook.mechanics.tally import Outline, Tally
from fatiguebook.readers.analysis.library import Library
from fatiguebook.readers.files import JobFiles
from fatiguebook.readers.kept_words import french_of, with_french
from fatiguebook.readers.records.channel import Request
from fatiguebook.readers.records.opening import open_record
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.base import Record
from fatiguebook.record.contents import LargeFile
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.problems import Problem

#: Takes a channel's unit, its name and its place.
CheckUnit = Callable[[str, str, Problem], object]


@dataclass(frozen=True, eq=False)
class Counted:
    """In the record's own unit. `outline` holds (sample from 0, value); `merged` is as in `Tally`."""

    cycles: Cycles
    samples: int
    outline: tuple[tuple[int, float], ...]
    merged: bool = False

    @property
    def extremes(self) -> tuple[float, float]:
        values = [value for _, value in self.outline]
        return min(values), max(values)


@dataclass(frozen=True, eq=False)
class CountedFile:
    """`unit` is the file's label. `heading` and `peak` are places for a problem with the unit, or the values."""

    counted: Counted
    file: DataFile
    unit: str
    step: float | None
    heading: Problem
    peak: Problem


class _Stored(Record):
    """One channel, counted. `request` holds the job's choices that are not the defaults."""

    request: str
    file: DataFile
    unit: str
    step: float | None
    merged: bool
    outline: tuple[tuple[int, float], ...]
    ranges: list[float]
    counts: list[float]


class _StandIn(Record):
    format: Literal[1] = 1
    channels: tuple[_Stored, ...]
    french: dict[str, str] = Field(default_factory=dict)


def count(pieces: Iterable[Floats], residue: Residue) -> Counted:
    counter, tally, outline = Counter(), Tally(), Outline()
    for piece in pieces:
        tally.add_whole(counter.feed(piece))
        outline.feed(piece)
    cycles = tally.total(counter.finish(residue))
    return Counted(cycles, outline.samples, tuple(outline.points), tally.merged)


class Records:
    """Counts each channel of a job's records once, however many checks use it."""

    def __init__(self, files: JobFiles) -> None:
        self._files = files
        self._counted: dict[str, dict[str, CountedFile]] = {}
        #: The job's results of analyses, which are large in the same way.
        self.results = Library(files)

    def count(self, name: str, request: Request, residue: Residue, check_unit: CheckUnit) -> CountedFile:
        """`check_unit` may refuse the channel's unit before a long file is read."""
        chosen = {key: value for key, value in asdict(request).items() if value not in (None, False)}
        key = json.dumps(chosen | {"residue": residue}, sort_keys=True)
        stand_in = self._files.stand_ins.get(name)
        if name not in self._counted:
            self._counted[name] = {} if stand_in is None else _restored(stand_in)
        channels = self._counted[name]
        if key not in channels:
            if stand_in is not None:
                raise Unreadable("The package's counted cycles are not those that the job asks for.", "Build it again.")
            channels[key] = self._read(name, request, residue, check_unit)
        return channels[key]

    def _read(self, name: str, request: Request, residue: Residue, check_unit: CheckUnit) -> CountedFile:
        try:
            with self._files.open(name) as stream:
                record = open_record(stream, name, request)
                unit, heading = record.channel.unit, record.problem("", "")
                check_unit(unit, record.channel.name, heading)
                counted = count(record.samples(), residue)
        except OSError as error:
            raise Unreadable(f"The file cannot be read: {error.strerror}.", "Check its permissions.") from None
        file = record.file(unit).model_copy(update={"embedded": name in self._files.used})
        if any(other.file.sha256 != file.sha256 for other in self._counted[name].values()):
            raise Unreadable("The file changed while it was being read.", "Work from a copy that no logger writes to.")
        step = record.step() if request.timed else None
        return CountedFile(counted, file, unit, step, heading, record.problem("", "", record.extreme))

    def large_files(self) -> dict[str, LargeFile]:
        """The records that are not embedded, each with its counted cycles."""
        return self.results.large_files() | {
            name: LargeFile(file.sha256, file.size, _stand_in(channels))
            for name, channels in self._counted.items()
            if not (file := next(iter(channels.values())).file).embedded
        }


def _stand_in(channels: dict[str, CountedFile]) -> bytes:
    stored = (
        _Stored(
            request=key,
            file=read.file,
            unit=read.unit,
            step=read.step,
            merged=read.counted.merged,
            outline=read.counted.outline,
            ranges=read.counted.cycles.ranges.tolist(),
            counts=read.counted.cycles.counts.tolist(),
        )
        for key, read in channels.items()
    )
    french = french_of(read.file for read in channels.values())
    return _StandIn(channels=tuple(stored), french=french).model_dump_json().encode()


def _restored(data: bytes) -> dict[str, CountedFile]:
    damaged = Unreadable("The package's counted cycles cannot be read.", "Upgrade fatiguebook, or build it again.")
    try:
        kept = _StandIn.model_validate_json(data)
    except ValidationError:
        raise damaged from None
    restored = {}
    for stored in kept.channels:
        cycles = Cycles(np.array(stored.ranges), np.array(stored.counts))
        if len(cycles.ranges) != len(cycles.counts) or not stored.outline or not stored.file.columns:
            raise damaged
        counted = Counted(cycles, stored.file.rows_used, stored.outline, stored.merged)
        place = Problem(stored.file.name, "", "")
        file = with_french(stored.file, kept.french)
        restored[stored.request] = CountedFile(counted, file, stored.unit, stored.step, place, place)
    return restored
