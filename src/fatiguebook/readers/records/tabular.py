"""Records in text files and sheets. Text goes through Arrow's CSV engine, a block at a time."""

import codecs
import hashlib
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO

from fatiguebook.readers.formats.compressed import Unpacked
from fatiguebook.readers.formats.delimited import split_rows
from fatiguebook.readers.formats.detection import hides_every_sheet, packed, sheets
from fatiguebook.readers.formats.workbook import MAX_WORKBOOK_BYTES
from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.account import Account
from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.readers.records.channel import Channel, Layout, Request
from fatiguebook.readers.records.fast_text import Shape, as_text, at_speed
from fatiguebook.readers.records.logger_layouts import text_layout
from fatiguebook.readers.records.plain_columns import plain_layout
from fatiguebook.readers.records.record import Batch, OpenRecord
from fatiguebook.readers.records.rows import RowReader
from fatiguebook.readers.text import candidate_encodings
from fatiguebook.readers.units import SECONDS
from fatiguebook.record.problems import InputError

BLOCK_BYTES = 1 << 23
HEAD_BYTES = 1 << 16
_HEAD_LINES = 200
_TAIL_BYTES = 1 << 12
_SHEET_ROWS = 1 << 12
#: A block that is not plain is cut into this many pieces, and those again, so that few rows are read one by one.
_PIECES, _SMALLEST_PIECE = 24, 1 << 14
_PLAIN = re.compile(r"-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_ISO = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?")


class _TabularRecord(OpenRecord):
    def __init__(self, request: Request, place: Place, layout: Layout, source: Unpacked, data: Sequence[Row]) -> None:
        super().__init__(request, Account(place, layout.separator))
        self._layout, self.layout = layout, packed(layout.name, source)
        self.channels, self.clock, self.names = layout.channels, layout.clock, layout.names
        self.sentinels, self.heading_rows = layout.sentinels, layout.heading_rows
        self.first_rows = [row for row in data[:_HEAD_LINES] if row.line >= layout.first_line and row.filled]

    def choose(self) -> None:
        super().choose()
        self._time_column = self.clock if self.request.timed and not self.channel.step else None
        self._reader = RowReader(self.account, self._layout, self.channel, self._time_column)
        self._reader.mark = self.request.decimal or self._layout.mark
        self.note_header()

    def set_aside(self) -> list[tuple[float, Row]]:
        return self._reader.set_aside

    def note_header(self) -> None:
        layout = self._layout
        self.account.leave_out("header", 1, layout.first_line - 1)
        for row in sorted((*layout.titles, *layout.settings), key=lambda row: row.line):
            self.account.remark("title" if row in layout.titles and len(row.filled) == 1 else "setting", row)


class SheetRecord(_TabularRecord):
    def __init__(self, source: Unpacked, name: str, request: Request) -> None:
        found, refusals = [], []
        for grid in sheets(source.stream.read(MAX_WORKBOOK_BYTES + 1), name, request.sheet, source):
            top = list(islice(grid.rows, 2 * _HEAD_LINES))
            try:
                found.append((grid, plain_layout(top, "", grid.place), top))
            except InputError as error:
                refusals.append(error)
        if len(found) > 1:
            message = f"Sheets {quoted(grid.place.sheet for grid, _, _ in found)} each hold numbers."
            raise Place(name).refusal(message, f"Say which to use, as in sheet: {found[0][0].place.sheet}.")
        if not found:
            raise refusals[0] if refusals else hides_every_sheet(Place(name))
        self._grid, layout, self._top = found[0]
        super().__init__(request, self._grid.place, layout, source, self._top)

    def batches(self) -> Iterator[Batch]:
        rows = (row for row in chain(self._top, self._grid.rows) if row.line >= self._layout.first_line)
        while some := list(islice(rows, _SHEET_ROWS)):
            yield self._reader.read(some)
        self._reader.finish(self.last_line)
        self.account.add_asides(self._grid.asides())


class TextRecord(_TabularRecord):
    """The first and last rows, and any piece that is not plain numbers, are read row by row."""

    def __init__(self, source: Unpacked, name: str, request: Request) -> None:
        self.place = place = Place(name)
        self._blocks = self._whole_lines(source.stream)
        first = next(self._blocks, b"")
        cut = max(first.find(b"\n", HEAD_BYTES) + 1 or len(first), _after_lines(first, _HEAD_LINES))
        self._head, self._rest = as_text(first[:cut]), first[cut:]
        if "\0" in self._head:
            message = "This is not a text file, a workbook, or a Parquet, MATLAB, HDF5 or TDMS file."
            raise place.refusal(message, "Export the record as text.")
        layout = text_layout(self._head, place, request.decimal)
        *header, data = self._head.split("\n", layout.first_line - 1)
        self._top = list(split_rows(data, layout.separator, place, len(header) + 1))
        super().__init__(request, place, layout, source, self._top)
        self._asides, self._shape = source.asides, Shape()

    def batches(self) -> Iterator[Batch]:
        yield self._by_rows(self._top, is_unfinished=not self._head.endswith("\n"))
        line = self._head.count("\n") + 1
        for block, is_last in _with_tail(chain([self._rest], self._blocks)):
            lines = block.count(b"\n")
            yield from self._row_by_row(block, line) if is_last else self._in_pieces(block, range(line, line + lines))
            line += lines
        self._reader.finish(self.last_line)
        self.account.add_asides(self._asides)

    def _in_pieces(self, block: bytes, lines: range) -> Iterator[Batch]:
        layout, reader, clock = self._layout, self._reader, self._time_column
        can_be_plain = not layout.constant and (clock is None or self._is_plain_time(clock))
        if can_be_plain and reader.is_midstream:
            self._shape.decimal = "," if reader.mark == "comma" else "."
            if batch := at_speed(block, lines, layout, self._shape, self.channel, clock, reader.labels):
                yield batch
                return
        if not can_be_plain or len(lines) < _PIECES or len(block) < 2 * _SMALLEST_PIECE:
            yield from self._row_by_row(block, lines.start)
            return
        start, line, size = 0, lines.start, max(len(block) // _PIECES, _SMALLEST_PIECE)
        while start < len(block):
            piece = block[start : block.find(b"\n", start + size) + 1 or len(block)]
            count = piece.count(b"\n")
            if len(piece) < len(block):
                yield from self._in_pieces(piece, range(line, line + count))
            else:
                yield from self._row_by_row(piece, line)
            start, line = start + len(piece), line + count

    def _is_plain_time(self, clock: Channel) -> bool:
        """Whether Arrow reads it: a number in a known unit, or an ISO date and time."""
        first = self.first_rows[0].cell(clock.index) if self.first_rows else ""
        return not roles.STAMP.match(first) if clock.unit in SECONDS else bool(_ISO.fullmatch(first))

    def _row_by_row(self, block: bytes, line: int) -> Iterator[Batch]:
        rows = split_rows(as_text(block), self._layout.separator, self.place, line)
        while some := list(islice(rows, 16 * _SHEET_ROWS)):
            yield self._by_rows(some, is_unfinished=not block.endswith(b"\n") and len(some) < 16 * _SHEET_ROWS)

    def _by_rows(self, rows: list[Row], *, is_unfinished: bool) -> Batch:
        """It also learns the shape of a row, for the blocks that follow."""
        lead, last = self._layout.lead, [row for row in rows[-20:] if len(row.cells) >= max(self._layout.width, 1)]
        if last:
            is_plain = lead is not None and all(_PLAIN.fullmatch(row.cell(lead)) for row in last)
            self._shape = Shape(len(last[-1].cells), lead if is_plain else None)
        return self._reader.read(rows, is_unfinished=is_unfinished)

    def _whole_lines(self, stream: BinaryIO) -> Iterator[bytes]:
        """The file in blocks of whole lines, in an encoding whose digits are ASCII. It is hashed on the way."""
        digest, size = hashlib.sha256(), 0
        raw = stream.read(BLOCK_BYTES)
        encoding = candidate_encodings(raw)[0]
        wide = codecs.getincrementaldecoder(encoding)("replace") if encoding.startswith(("utf-16", "utf-32")) else None
        held, odd_ends = b"", None
        while raw:
            digest.update(raw)
            size += len(raw)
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
        self.identity = digest.hexdigest(), size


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
