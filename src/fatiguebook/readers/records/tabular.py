"""Records in text files and sheets. Text goes through Arrow's CSV engine, a block at a time."""

import codecs
import hashlib
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, BinaryIO

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.grid.delimited import SPACES, split_rows
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.grid.workbook import MAX_WORKBOOK_BYTES, Workbook
from fatiguebook.readers.records.channel import SECONDS, Layout, Request, choose_channel
from fatiguebook.readers.records.layouts import text_layout
from fatiguebook.readers.records.plain import plain_layout
from fatiguebook.readers.records.record import Batch, OpenRecord
from fatiguebook.readers.records.rows import RowReader
from fatiguebook.readers.text import candidate_encodings
from fatiguebook.record.problems import InputError

BLOCK_BYTES = 1 << 23
HEAD_BYTES = 1 << 16

_HEAD_LINES = 200
_TAIL_BYTES = 1 << 12
_SHEET_ROWS = 1 << 12
_LVM_HEADER_ROW = re.compile(rb"(?m)^[A-Za-z*]")


class _TabularRecord(OpenRecord):
    def _begin(self, layout: Layout) -> None:
        self._layout, self.layout, self.names, self.sentinels = layout, layout.name, layout.names, layout.sentinels
        self.channel = choose_channel(layout.channels, self.request.column, self.place, layout.names)
        self._time_column = layout.clock if self.request.timed and not self.channel.step else None
        self._reader = RowReader(self.place, layout, self.channel, self._time_column, self.left_out)
        self._reader.mark = self.request.decimal or layout.mark
        self.left_out.add("header", 1, layout.first_line - 1)


class SheetRecord(_TabularRecord):
    def __init__(self, stream: BinaryIO, name: str, request: Request) -> None:
        super().__init__(request)
        data = stream.read(MAX_WORKBOOK_BYTES + 1)
        self.sha256, self.size = hashlib.sha256(data).hexdigest(), len(data)
        book = Workbook(data, name)
        found, refusals = [], []
        for sheet in book.sheets(request.sheet):
            rows, place = book.rows(sheet), Place(name, sheet)
            top = list(islice(rows, 2 * _HEAD_LINES))
            try:
                found.append((place, plain_layout(top, "", place), chain(top, rows)))
            except InputError as error:
                refusals.append(error)
        if len(found) > 1:
            message = f"Sheets {quoted(place.sheet for place, _, _ in found)} each hold numbers."
            raise Place(name).refusal(message, f"Say which to use, as in sheet: {found[0][0].sheet}.")
        if not found:
            raise refusals[0] if refusals else Place(name).refusal("Every sheet is hidden.", "Name one with sheet.")
        self.place, layout, self._rows = found[0]
        self._begin(layout)

    def batches(self) -> Iterator[Batch]:
        rows = (row for row in self._rows if row.line >= self._layout.first_line)
        while some := list(islice(rows, _SHEET_ROWS)):
            yield self._reader.read(some)
        self._reader.finish()


class TextRecord(_TabularRecord):
    """The first and last rows, and any block that is not plain numbers, are read row by row."""

    def __init__(self, stream: BinaryIO, name: str, request: Request) -> None:
        super().__init__(request)
        self.place = Place(name)
        self._blocks = self._whole_lines(stream)
        first = next(self._blocks, b"")
        cut = max(first.find(b"\n", HEAD_BYTES) + 1 or len(first), _after_lines(first, _HEAD_LINES))
        self._head, self._rest = _text(first[:cut]), first[cut:]
        if "\0" in self._head:
            raise self.place.refusal(
                "This is not a text file, an xlsx workbook or a TDMS file.", "Export the record as text."
            )
        self._begin(text_layout(self._head, self.place, request.decimal))

    def batches(self) -> Iterator[Batch]:
        layout = self._layout
        *header, data = self._head.split("\n", layout.first_line - 1)
        rows = list(split_rows(data, layout.separator, self.place, len(header) + 1))
        self._width = len(rows[-1].cells) if rows else 0
        yield self._reader.read(rows)
        line = self._head.count("\n") + 1
        for block, is_last in _with_tail(chain([self._rest], self._blocks)):
            lines = block.count(b"\n")
            plain = not is_last and self._reader.is_midstream and not layout.constant
            if plain and (batch := self._at_speed(block, range(line, line + lines))):
                yield batch
            else:
                rows_left = split_rows(_text(block), layout.separator, self.place, line)
                while some := list(islice(rows_left, 16 * _SHEET_ROWS)):
                    self._width = len(some[-1].cells)
                    yield self._reader.read(some)
            line += lines
        self._reader.finish()

    def _at_speed(self, block: bytes, lines: range) -> Batch | None:
        """The samples of a block, if every line of it is a full row with a number in the channel."""
        import pyarrow
        from pyarrow import csv

        layout, clock = self._layout, self._time_column
        if self._width <= self.channel.index or (layout.has_segments and _LVM_HEADER_ROW.search(block)):
            return None
        if layout.separator == SPACES and (b"  " in block or b"\n " in block or b"\t" in block):
            block = re.sub(rb"(?m)^ | (?=\r?$)", b"", re.sub(rb"[ \t]+", b" ", block))
        types = {str(self.channel.index): pyarrow.float64()}
        if clock:
            types[str(clock.index)] = pyarrow.float64() if clock.unit in SECONDS else pyarrow.timestamp("us")
        try:
            table = csv.read_csv(
                pyarrow.py_buffer(block),
                csv.ReadOptions(column_names=[str(index) for index in range(self._width)]),
                csv.ParseOptions(delimiter=layout.separator, ignore_empty_lines=False),
                csv.ConvertOptions(
                    column_types=types,
                    include_columns=list(types),
                    null_values=[],
                    decimal_point="," if self._reader.mark == "comma" else ".",
                ),
            )
        except pyarrow.ArrowException:
            return None
        if table.num_rows != len(lines):
            return None
        values, seconds = _floats(table.column(0)), None
        if clock:
            ticks = table.column(1) if clock.unit in SECONDS else table.column(1).cast(pyarrow.int64())
            seconds = _floats(ticks) * SECONDS.get(clock.unit, 1e-6)

        def row_of(index: int) -> Row:
            ends = np.flatnonzero(np.frombuffer(block, np.uint8) == ord("\n"))
            text = _text(block[ends[index - 1] + 1 if index else 0 : ends[index]])
            return next(split_rows(text, layout.separator, self.place, lines[index]))

        return Batch(values, lines, row_of, seconds)

    def _whole_lines(self, stream: BinaryIO) -> Iterator[bytes]:
        """The file in blocks of whole lines, in an encoding whose digits are ASCII. It is hashed on the way."""
        digest, self.size = hashlib.sha256(), 0
        raw = stream.read(BLOCK_BYTES)
        encoding = candidate_encodings(raw)[0]
        wide = codecs.getincrementaldecoder(encoding)("replace") if encoding.startswith(("utf-16", "utf-32")) else None
        held, odd_ends = b"", None
        while raw:
            digest.update(raw)
            self.size += len(raw)
            block = held + (wide.decode(raw).encode() if wide else raw)
            if odd_ends is None:
                odd_ends = re.search(rb"\r[^\n]", block[:HEAD_BYTES]) is not None
            if odd_ends:
                kept = len(block.rstrip(b"\r"))
                block = re.sub(rb"\r\r?\n|\r", b"\n", block[:kept]) + block[kept:]
            raw = stream.read(BLOCK_BYTES)
            cut = block.rfind(b"\n") + 1 if raw else len(block)
            if not cut and raw:
                raise self.place.refusal("A line is far too long for a record.", "Export it with one sample a row.")
            held = block[cut:]
            yield block[:cut]
        self.sha256 = digest.hexdigest()


def _floats(column: Any) -> Floats:
    # From the buffers: Arrow's own conversion would import pandas, where that is installed.
    kind = np.float64 if str(column.type) == "double" else np.int64
    parts = [np.frombuffer(part.buffers()[1], kind, len(part), 8 * part.offset) for part in column.chunks if len(part)]
    return np.concatenate(parts, dtype=np.float64)


def _with_tail(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bool]]:
    """Each block, and whether it is the last few lines, where a total or a note may stand."""
    previous = b""
    for block in blocks:
        if len(block) < _TAIL_BYTES:
            previous += block
            continue
        if previous:
            yield previous, False
        previous = block
    if cut := previous.rfind(b"\n", 0, max(len(previous) - _TAIL_BYTES, 0)) + 1:
        yield previous[:cut], False
    yield previous[cut:], True


def _after_lines(block: bytes, lines: int) -> int:
    position = 0
    for _ in range(lines):
        position = block.find(b"\n", position) + 1 or len(block)
    return position


def _text(block: bytes) -> str:
    try:
        text = block.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = block.decode("cp1252", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
