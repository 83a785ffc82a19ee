"""Records in plain columns: finding the separator, the headings and the first sample."""

import re
from collections.abc import Sequence
from itertools import pairwise

from fatiguebook.readers.grid import cells
from fatiguebook.readers.grid.cells import Mark, Place, Row, is_number, letters
from fatiguebook.readers.grid.delimited import SPACES, split_rows
from fatiguebook.readers.grid.headings import read_heading, unit_cell
from fatiguebook.readers.records.channel import SECONDS, SENTINELS, Channel, Layout, signal_unit
from fatiguebook.record.phrase import phrase

MISSING = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|n\.a\.|null|none|-+|#[a-z/0!?]+|-?1\.#\w+", re.IGNORECASE)
_STAMP = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?:\d\d")
_TIME_WORDS = {"time", "temps", "zeit", "timestamp", "datetime", "date", "horodatage", "elapsed", "heure", "seconds"}
_COUNTER_NAMES = ("t", "record", "index", "sample", "samples", "no", "n", "i", "row", "step", "step num", "scan", "id")
_ONE_COLUMN = "\t"


def plain_separator(head: str, separators: list[str], decimal: Mark | None, place: Place) -> str:
    lines = [line.strip() for line in head.split("\n")[:400] if line.strip()]
    data = [line for line in lines if cells.starts_as_number(line.lstrip('"'))] or lines
    in_data = [mark for mark in separators if sum(mark in line for line in data) > len(data) / 2]
    if in_data[:1] not in ([], [","]):
        return in_data[0]
    if data and all(
        len(parts := line.split()) > 1 and all(map(is_number, parts)) and ", " not in line for line in data[-20:]
    ):
        spaced_thousands = all(map(is_number, data))
        return _ONE_COLUMN if spaced_thousands else SPACES
    if not in_data:
        return _ONE_COLUMN
    # 12,5 on every line is one column if the heading above it is one.
    above = lines[: lines.index(data[0])][-1:]
    one_heading = bool(above) and len(next(split_rows(above[0], ",", place)).cells) == 1
    return _ONE_COLUMN if all(map(is_number, data)) and (decimal == "comma" or one_heading) else ","


def plain_layout(rows: Sequence[Row], separator: str, place: Place) -> Layout:
    """Columns under optional titles, names and units. `separator` is empty for a sheet."""
    rows = [row for row in rows if row.filled]
    numeric = [row for row in rows if any(map(_is_sample, row.cells))]
    if not numeric:
        raise place.refusal("No column of numbers was found.", "Check that this is the record, as text or xlsx.")
    model = numeric[len(numeric) // 2 :][:200]
    width = max(len(row.cells) for row in model)

    def mostly(test: "re.Pattern[str] | None", index: int) -> bool:
        filled = [cell for row in model if (cell := row.cell(index))]
        return sum(bool(test.match(cell)) if test else _is_sample(cell) for cell in filled) > len(filled) / 2

    stamps = [index for index in range(width) if mostly(_STAMP, index)]
    numbers = [index for index in range(width) if mostly(None, index) and index not in stamps]
    lead = min(stamps + numbers, default=0)

    def is_data(row: Row) -> bool:
        cell = row.cell(lead)
        return bool(_STAMP.match(cell)) and len(row.filled) > 1 if lead in stamps else _is_sample(cell)

    start = next((number for number, row in enumerate(rows) if is_data(row)), 0)
    while start and not rows[start - 1].cell(lead) and any(map(is_number, rows[start - 1].cells)):
        start -= 1
    above = [_rejoined(row, width) if separator == SPACES else row for row in rows[:start]]
    names, units = _names_and_units(above, len(numbers) + len(stamps), place)
    channels = []
    for index in range(max(width, len(names.cells) if names else 0)):
        name = (names.cell(index).lstrip("# ") if names else "") or f"Column {letters(index)}"
        heading = read_heading(name)
        written = [unit_cell(units.cell(index)) if units else "", heading.unit, name if signal_unit(name) else ""]
        unit = next((unit for unit in written if signal_unit(unit) or unit in SECONDS), written[0] or written[1])
        counts = bool(_TIME_WORDS & set(heading.words)) or heading.is_one_of(_COUNTER_NAMES) or unit in SECONDS
        if not (names and names.cell(index)) and index == lead and len(numbers) > 1:
            counts = _rises([row.cell(index) for row in rows[start:]])
        is_signal = bool(signal_unit(unit)) or (index in numbers and not counts)
        unfit = "These are ranges, not a history. For a table of ranges and cycles, use kind: spectrum."
        unfit *= "range" in heading.words
        if len({known.factor for known in map(signal_unit, written) if known}) > 1:
            unfit = "The heading and the row below it give different units."
        channels.append(Channel(index, name, unit, is_signal, unfit=unfit))
    clock = next((c for c in channels if c.unit in SECONDS or c.index in stamps[:1] * (len(stamps) == 1)), None)
    is_export = rows[0].cell(0).startswith("TABLE:")
    constant = tuple(c.index for c in channels if is_export and (c.unit == "Text" or "Station" in c.name))
    name = phrase("SAP2000 or ETABS table" if is_export else "Workbook" if not separator else "Text columns")
    repeated = tuple(row for row in (names, units) if row)
    first = repeated[-1].line + 1 if repeated else rows[start].line
    return Layout(name, separator, tuple(channels), names, first, None, clock, SENTINELS, repeated, constant)


def _is_sample(cell: str) -> bool:
    return is_number(cell) or isinstance(cell, cells.Uncomputed) or bool(MISSING.fullmatch(cell) and cell[-1] != "-")


def _rises(column: list[str]) -> bool:
    try:
        values = [float(cell.replace(",", ".")) for cell in column]
    except ValueError:
        return False
    return len(values) > 2 and all(before < after for before, after in pairwise(values))


def _names_and_units(above: Sequence[Row], columns: int, place: Place) -> tuple[Row | None, Row | None]:
    above = [row for row in above if not all(set(cell) <= set("-=_ ") for cell in row.cells)]
    if not above or (columns > 1 and len(above[-1].filled) == 1 and not signal_unit(unit_cell(above[-1].filled[0]))):
        # A lone cell over several columns is a title, unless the first column simply has no name.
        return (above[-1], None) if above and not above[-1].cell(0) else (None, None)
    last = above[-1]
    units = [unit_cell(cell) for cell in last.filled]
    if columns == 1 and re.fullmatch(r"[-+]?\d\S*", units[0]) and not signal_unit(units[0]):
        raise place.refusal("This is neither a heading nor a number.", "Correct it.", last, 0)
    is_units = any(map(signal_unit, units)) or (
        any(unit in SECONDS or unit == "Text" for unit in units) and not any(read_heading(u).unit for u in units)
    )
    if is_units and len(above) > 1 and len(above[-2].filled) >= len(units):
        return above[-2], last
    has_numbers = any(map(is_number, last.cells)) or re.search(r"(^|\s)\W?\d", last.filled[0])
    if has_numbers and len(above) > 1 and _has_unit(above[-2]) and not _has_unit(last):
        return above[-2], None  # the last row is a faulty sample, to be reported as one
    return last, None


def _has_unit(row: Row) -> bool:
    return any(signal_unit(read_heading(cell).unit or cell) for cell in row.filled)


def _rejoined(row: Row, width: int) -> Row:
    """Headings that spaces have split. Unless there is then one for each column, they are a title."""
    names = re.findall(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?|[(\[][^)\]]*[)\]]", " ".join(row.cells).lstrip("# "))
    return Row(row.line, names if len(names) == width else [" ".join(row.cells)])
