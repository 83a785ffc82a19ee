"""Where the names, units and samples lie in the files that loggers write."""

import re
from collections.abc import Sequence

from fatiguebook.readers.formats.delimited import SEPARATOR_NAMES, likely_separators, split_rows
from fatiguebook.readers.grid.cells import Mark, Place, Row
from fatiguebook.readers.records.channel import SENTINELS, Channel, Layout
from fatiguebook.readers.records.plain_columns import plain_layout, plain_separator
from fatiguebook.readers.units import SECONDS

#: The lines of an LVM header that people write.
_LVM_WORDS = ("Project", "Description", "Notes", "Test_Name", "Date")


def text_layout(head: str, place: Place, decimal: Mark | None) -> Layout:
    """The layout of a file that begins with the whole lines of `head`."""
    start = head.lstrip()
    if start.startswith("HBM_CATMAN_DATAFILE"):
        return _catman(head, place)
    if start.startswith("LabVIEW Measurement"):
        return _lvm(head, place)
    if toa5 := re.search(r'(?m)^ *"?TOA5"? *([,;\t|])', head[:4_000]):
        rows = list(split_rows(head, toa5[1], place))
        return _toa5([row for row in rows if row.line > head.count("\n", 0, toa5.start())], toa5[1], place)
    separator = plain_separator(head, likely_separators(head), decimal, place)
    return plain_layout(list(split_rows(head, separator, place)), separator, place)


def _toa5(rows: Sequence[Row], separator: str, place: Place) -> Layout:
    header = [row for row in rows if row.filled][:4]
    if len(header) < 4:
        raise place.refusal("The four header rows of a TOA5 file are not all here.", "Export the table again.")
    _, names, units, processing = header

    def unfit(how: str) -> str:
        lost = f'The logger stored this column as "{how}" over each interval, so its peaks and their order are lost.'
        return "" if how.lower() in ("", "smp") else lost

    channels = tuple(
        Channel(i, name, units.cell(i), units.cell(i) not in ("TS", "RN"), unfit=unfit(processing.cell(i)))
        for i, name in enumerate(names.cells)
    )
    clock = next((channel for channel in channels if channel.unit == "TS"), None)
    sentinels = (*SENTINELS, -7999.0, 7999.0, -6999.0, 6999.0)
    first = processing.line + 1
    return Layout(
        "Campbell TOA5",
        separator,
        channels,
        names,
        first,
        None,
        clock,
        sentinels,
        tuple(header),
        heading_rows=tuple(header[1:]),
        titles=tuple(header[:1]),
    )


def _catman(head: str, place: Place) -> Layout:
    damaged = place.refusal("The header of this catman file is not whole.", "Export it again as ASCII with its header.")
    code = re.search(r"(?m)^SEPARATOR: *(\d{1,3})\b", head)
    if not code or chr(int(code[1])) not in SEPARATOR_NAMES:
        raise damaged
    separator, lines = chr(int(code[1])), head.split("\n")
    # Split plainly: a sensor's description may hold a lone quotation mark.
    rows = [Row(number, [cell.strip() for cell in line.split(separator)]) for number, line in enumerate(lines, 1)]
    below = rows[head.count("\n", 0, code.end()) + 1 :]
    below = [row for row in below if not row.cell(0).startswith("MAXLINES")]
    start = next((number for number, row in enumerate(below) if row.filled), len(below))
    end = next((n for n in range(start + 2, len(below)) if not lines[below[n].line - 1].strip(" ")), None)
    if end is None:
        raise damaged
    names, units, *about = below[start:end]

    def step(index: int) -> float | None:
        for row in about:
            if (dt := re.fullmatch(r"dt *= *(\d+(?:[.,]\d+)?) *(\S+)", row.cell(index))) and dt[2] in SECONDS:
                return float(dt[1].replace(",", ".")) * SECONDS[dt[2]]
        return None

    channels = tuple(
        Channel(i, name, units.cell(i), units.cell(i) not in SECONDS, step(i))
        for i, name in enumerate(names.cells)
        if name
    )
    clocks = [channel for channel in channels if not channel.is_signal]
    clock = clocks[0] if len(clocks) == 1 else None
    return Layout(
        "HBM catman ASCII",
        separator,
        channels,
        names,
        below[end].line + 1,
        clock=clock,
        heading_rows=(names, units),
        settings=tuple(row for row in rows[: names.line - 1] if row.filled),
    )


def _lvm(head: str, place: Place) -> Layout:
    separator = "," if re.search(r"(?m)^Separator,|^LabVIEW Measurement,", head) else "\t"
    keyed: dict[str, Row] = {}
    for row in split_rows(head, separator, place):
        keyed[row.cell(0)] = row
        if row.cell(0) == "X_Value":
            break
    else:
        raise place.refusal("This LVM file has no row of names that starts with X_Value.", "Export it with headers.")
    nothing = Row(0, [])
    names, units = keyed["X_Value"], keyed.get("Y_Unit_Label", nothing)
    marks: dict[str, Mark] = {",": "comma", ".": "point"}
    mark = marks.get(keyed.get("Decimal_Separator", nothing).cell(1))
    has_times = keyed.get("X_Columns", nothing).cell(1) != "No"

    def step(index: int) -> float | None:
        delta = keyed.get("Delta_X", nothing).cell(index).replace(",", ".")
        timed = keyed.get("X_Dimension", nothing).cell(index) == "Time" and not has_times
        return float(delta) if timed and re.fullmatch(r"\d+(\.\d*)?([eE][-+]?\d\d?)?", delta) else None

    channels = tuple(
        Channel(i, name, units.cell(i), name not in ("X_Value", "Comment"), step(i))
        for i, name in enumerate(names.cells)
    )
    clock = Channel(0, "X_Value", "s") if has_times and names.cells.count("X_Value") == 1 else None
    return Layout(
        "NI LVM",
        separator,
        channels,
        names,
        names.line + 1,
        mark,
        clock,
        repeated=(names, units),
        has_segments=True,
        heading_rows=tuple(row for row in (units, names) if row.line),
        settings=tuple(row for key, row in keyed.items() if key in _LVM_WORDS),
    )
