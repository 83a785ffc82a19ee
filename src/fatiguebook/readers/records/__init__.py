"""Records of stress or strain against time, from loggers and spreadsheets. They are read in pieces."""

from typing import BinaryIO

from fatiguebook.readers.grid.cells import Place
from fatiguebook.readers.grid.workbook import is_workbook
from fatiguebook.readers.records.channel import Request
from fatiguebook.readers.records.record import OpenRecord
from fatiguebook.readers.records.tabular import SheetRecord, TextRecord
from fatiguebook.readers.records.tdms import TdmsRecord


def open_record(stream: BinaryIO, name: str, request: Request) -> OpenRecord:
    """Read the header and choose the channel. The layout is known by the content, not by the file's name."""
    start = stream.read(4)
    stream.seek(0)
    if is_workbook(start):
        return SheetRecord(stream, name, request)
    if request.sheet:
        raise Place(name).refusal("This is not a workbook, so it has no sheets.", "Remove sheet.")
    return (TdmsRecord if start == b"TDSm" else TextRecord)(stream, name, request)
