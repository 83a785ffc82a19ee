"""A block of a text record through Arrow's CSV engine. It leaves all but plain rows to `RowReader`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.formats.delimited import SPACES, split_rows
from fatiguebook.readers.grid.cells import Place, Row
from fatiguebook.readers.records.channel import Channel, Layout
from fatiguebook.readers.records.record import Batch
from fatiguebook.readers.units import SECONDS

_LVM_HEADER_ROW = re.compile(rb"(?m)^[A-Za-z*]")
#: The usual spellings of a gap. Arrow reads NaN and infinity as numbers, and any other spelling is left to the rows.
_GAPS = ["", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "None", "-", "--", "---", ".", "?", "#VALUE!", "#DIV/0!"]


@dataclass
class Shape:
    """What the rows before a block were like. `lead` is a column that held a plain number in each."""

    width: int = 0
    lead: int | None = None
    decimal: str = "."


def as_text(block: bytes) -> str:
    try:
        text = block.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = block.decode("cp1252", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def at_speed(
    block: bytes,
    lines: range,
    layout: Layout,
    shape: Shape,
    channel: Channel,
    clock: Channel | None,
    labels: Mapping[int, str],
) -> Batch | None:
    """The samples, if every line is a full row with a number or a gap in the channel, and the same `labels`."""
    import pyarrow
    from pyarrow import csv

    if shape.width <= max([channel.index, *labels]) or (layout.has_segments and _LVM_HEADER_ROW.search(block)):
        return None
    if layout.separator == SPACES and (b"  " in block or b"\n " in block or b"\t" in block):
        block = re.sub(rb"(?m)^ | (?=\r?$)", b"", re.sub(rb"[ \t]+", b" ", block))
    types = {column: pyarrow.dictionary(pyarrow.int32(), pyarrow.binary()) for column in labels}
    types |= {column: pyarrow.float64() for column in (shape.lead, channel.index) if column is not None}
    if clock:
        types[clock.index] = pyarrow.float64() if clock.unit in SECONDS else pyarrow.timestamp("us")
    try:
        table = csv.read_csv(
            pyarrow.py_buffer(block),
            csv.ReadOptions(column_names=[str(index) for index in range(shape.width)]),
            csv.ParseOptions(delimiter=layout.separator, ignore_empty_lines=False),
            csv.ConvertOptions(
                column_types={str(column): kind for column, kind in types.items()},
                include_columns=[str(column) for column in types],
                null_values=_GAPS,
                decimal_point=shape.decimal,
            ),
        )
    except pyarrow.ArrowException:
        return None
    columns = {column: table.column(str(column)) for column in types}
    if table.num_rows != len(lines) or any(each.null_count for at, each in columns.items() if at != channel.index):
        return None
    for column, label in labels.items():
        if any(as_text(each.as_py()).strip() != label for part in columns[column].chunks for each in part.dictionary):
            return None
    samples = columns[channel.index]
    # An empty line is no gap where there are several columns, and blanks that end a block may end the channel.
    has_empty_line = (
        shape.width > 1 and shape.lead is None and samples.null_count and re.search(rb"\n\W*\n", b"\n" + block)
    )
    if samples.null_count and (not samples[-1].is_valid or has_empty_line):
        return None
    seconds = _floats(columns[clock.index]) * SECONDS.get(clock.unit, 1e-6) if clock else None

    def row_of(index: int) -> Row:
        ends = np.flatnonzero(np.frombuffer(block, np.uint8) == ord("\n"))
        text = as_text(block[ends[index - 1] + 1 if index else 0 : ends[index]])
        return next(split_rows(text, layout.separator, Place(""), lines[index]), Row(lines[index], []))

    return Batch(_floats(samples), lines, row_of, seconds)


def _floats(column: Any) -> Floats:
    # From the buffers: Arrow's own conversion would import pandas, where that is installed.
    kind, parts = np.float64 if str(column.type) == "double" else np.int64, []
    for part in filter(len, column.chunks):
        validity, data = part.buffers()
        values = np.frombuffer(data, kind, len(part), 8 * part.offset)
        if part.null_count:
            is_valid = np.unpackbits(np.frombuffer(validity, np.uint8), bitorder="little")[part.offset :][: len(part)]
            values = np.where(is_valid, values, np.nan)
        parts.append(values)
    return np.concatenate(parts, dtype=np.float64)
