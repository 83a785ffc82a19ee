"""Opening a record with the reader that suits its content."""

import hashlib
import io
from typing import BinaryIO

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.formats.arrays import MAX_PIECE_BYTES, is_arrays
from fatiguebook.readers.formats.compressed import Unpacked, unpack
from fatiguebook.readers.formats.detection import has_no_sheets, is_workbook
from fatiguebook.readers.grid.cells import Place
from fatiguebook.readers.records.binary import ArrayRecord
from fatiguebook.readers.records.channel import Request
from fatiguebook.readers.records.record import OpenRecord
from fatiguebook.readers.records.tabular import SheetRecord, TextRecord

MAX_UNPACKED_RECORD = 2_000 * MEGABYTE


def open_record(stream: BinaryIO, name: str, request: Request) -> OpenRecord:
    """Read the header and choose the channel. The layout is known by the content, not by the file's name."""
    record = look_at_record(stream, name, request)
    record.choose()
    return record


def look_at_record(stream: BinaryIO, name: str, request: Request) -> OpenRecord:
    """Read the header alone."""
    place, start = Place(name), _start(stream)
    is_text = not (is_workbook(start) or is_arrays(start) or start.startswith(b"\x1f\x8b"))
    # Plain text, which may be very long, is hashed as it is read.
    identity = None if is_text else _identity(stream)
    stream.seek(0)
    source = unpack(stream, place, MAX_UNPACKED_RECORD)
    if isinstance(source.stream, io.BufferedReader) and source.packing:
        start = source.stream.peek(200)
        if is_arrays(start):
            stream.seek(0)
            source = unpack(stream, place, MAX_PIECE_BYTES)
            source = Unpacked(io.BytesIO(source.stream.read()), source.packing, source.asides)
    if request.sheet and not is_workbook(start):
        raise has_no_sheets(place)
    reader = SheetRecord if is_workbook(start) else ArrayRecord if is_arrays(start) else TextRecord
    record: OpenRecord = reader(source, name, request)
    record.packed_identity = identity
    return record


def _start(stream: BinaryIO) -> bytes:
    start = stream.read(200)
    stream.seek(0)
    return start


def _identity(stream: BinaryIO) -> tuple[str, int]:
    digest = hashlib.sha256()
    while block := stream.read(MEGABYTE):
        digest.update(block)
    return digest.hexdigest(), stream.tell()
