"""Records in NI's binary TDMS format, through npTDMS."""

import hashlib
import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.records.channel import SECONDS, Channel, Request, choose_channel
from fatiguebook.readers.records.record import Batch, OpenRecord
from fatiguebook.record.problems import InputError, Problem

_FEWEST_AT_ONCE = 1 << 18


class TdmsRecord(OpenRecord):
    """Channels are named group/channel, and a sample's number stands for its row."""

    layout = "NI TDMS"

    def __init__(self, stream: BinaryIO, name: str, request: Request) -> None:
        super().__init__(request)
        self.place = Place(name)
        try:
            from nptdms import TdmsFile
            from nptdms.log import log_manager
        except ImportError:
            fix = "Install it with: pip install 'fatiguebook[tdms]'"
            raise self.place.refusal("Reading a TDMS file needs the npTDMS library.", fix) from None
        log_manager.set_level(logging.ERROR)
        digest = hashlib.sha256()
        while block := stream.read(1 << 22):
            digest.update(block)
        self.sha256, self.size = digest.hexdigest(), stream.tell()
        stream.seek(0)
        with self._guarded():
            file = TdmsFile.open(stream)
            if file.file_status.incomplete_final_segment:
                raise ValueError
            sources = [channel for group in file.groups() for channel in group.channels()]
            channels = [_channel(index, source) for index, source in enumerate(sources)]
        self.channel = choose_channel(channels, request.column, self.place, None)
        self._source = sources[self.channel.index]

    def problem(self, message: str, fix: str, row: Row | None = None) -> Problem:
        where = f'channel "{self.channel.name}"' + (f", sample {row.line}" if row else "")
        return Problem(self.place.file, message, fix, key=where, value=row.cell(0) if row else None)

    def batches(self) -> Iterator[Batch]:
        first, waiting = 1, 0
        parts: list[Floats] = []
        with self._guarded():
            for chunk in self._source.data_chunks():
                parts.append(np.asarray(chunk[:], dtype=np.float64))
                waiting += len(parts[-1])
                if waiting >= _FEWEST_AT_ONCE:
                    yield _batch(np.concatenate(parts), first)
                    first, waiting, parts = first + waiting, 0, []
        if parts:
            yield _batch(np.concatenate(parts), first)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception:  # a damaged file can raise nearly anything in the library
            raise self.place.refusal("This TDMS file is cut short or damaged.", "Copy or export it again.") from None


def _batch(values: Floats, first: int) -> Batch:
    return Batch(values, range(first, first + len(values)), lambda index: Row(first + index, [f"{values[index]:g}"]))


def _channel(index: int, source: Any) -> Channel:
    unit = str(source.properties.get("unit_string", ""))
    is_numeric = source.dtype.kind in "fiu"
    step = source.properties.get("wf_increment")
    in_seconds = source.properties.get("wf_xunit_string", "s") == "s"
    return Channel(
        index,
        f"{source.group_name}/{source.name}",
        unit,
        is_numeric and unit not in SECONDS,
        float(step) if in_seconds and isinstance(step, int | float) and 0 < step < math.inf else None,
        "" if is_numeric else "This channel does not hold numbers.",
    )
