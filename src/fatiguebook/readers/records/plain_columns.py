"""Records in plain columns: finding the separator, the first sample, and the role of each row above it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from fatiguebook.readers.formats.delimited import SPACES, split_rows
from fatiguebook.readers.grid import cells, roles
from fatiguebook.readers.grid.cells import Mark, Percent, Place, Row, is_number, letters
from fatiguebook.readers.grid.headings import Heading, read_heading, unit_cell
from fatiguebook.readers.grid.roles import STAMP, Head, is_value
from fatiguebook.readers.records.channel import PERCENT_CELLS, Channel, Layout, signal_unit
from fatiguebook.readers.units import SECONDS
from fatiguebook.record.prose import say

_ONE_COLUMN = "\t"
#: The most rows of figures that may be settings above the headings.
_FIGURES_IN_A_PREAMBLE = 8
_NAMES_A_GAUGE = re.compile(
    r"\b(?:gau?ge|sensor|channel|chan|ch|signal|series|variable|node|element|joint|member|point|location|position|tag"
    r"|jauge|capteur|voie|canal|kanal|messstelle|dms|galga|name|nom|id)\b"
)


def plain_separator(head: str, separators: list[str], decimal: Mark | None, place: Place) -> str:
    lines = [line.strip() for line in head.split("\n")[:400] if line.strip()]
    data = [line for line in lines if cells.starts_as_number(line.lstrip('"')) and not _is_prose(line)] or lines
    in_data = [mark for mark in separators if sum(mark in line for line in data) > len(data) / 2]
    if in_data[:1] not in ([], [","]):
        return in_data[0]
    last = [line.replace('"', "") for line in data[-20:]]
    if data and all(
        len(parts := line.split()) > 1 and all(map(_is_field, parts)) and ", " not in line for line in last
    ):
        spaced_thousands = all(map(is_number, data))
        return _ONE_COLUMN if spaced_thousands else SPACES
    if not in_data:
        return _ONE_COLUMN
    # 12,5 on every line is one column if the heading above it is one.
    above = lines[: lines.index(data[0])][-1:]
    one_heading = bool(above) and len(next(split_rows(above[0], ",", place)).cells) == 1
    return _ONE_COLUMN if all(map(is_number, data)) and (decimal == "comma" or one_heading) else ","


def _is_prose(line: str) -> bool:
    return roles.is_sentence(line) and not re.search(r"[,;\t|]", line)


def _is_field(part: str) -> bool:
    return is_value(part) or bool(STAMP.match(part) and re.fullmatch(r"[-\d/.:]+", part))


def plain_layout(rows: Sequence[Row], separator: str, place: Place) -> Layout:
    """Columns under optional titles, names, units and settings. `separator` is empty for a sheet."""
    rows = [row for row in rows if not roles.is_blank(row)]
    numeric = [row for row in rows if any(map(is_value, row.cells))]
    if not numeric:
        raise place.refusal("No column of numbers was found.", "Check that this is the record.")
    model = numeric[len(numeric) // 2 :][:200]
    model = [row for row in model if not roles.statistic_in(row.filled[0])] or model
    width = max(len(row.cells) for row in model)

    def mostly(test: "re.Pattern[str] | None", index: int) -> bool:
        filled = [cell for row in model if (cell := row.cell(index))]
        return sum(bool(test.match(cell)) if test else is_value(cell) for cell in filled) > len(filled) / 2

    stamps = [index for index in range(width) if mostly(STAMP, index)]
    numbers = [index for index in range(width) if mostly(None, index) and index not in stamps]
    lead, columns = min(stamps + numbers, default=0), len(numbers) + len(stamps)
    start = _first_sample(rows, lead, lead in stamps, columns)
    above = roles.rejoined_above(rows[:start], rows[start:], width) if separator == SPACES else list(rows[:start])
    settings = _settings(above, lead, columns)
    above = above[: len(above) - len(settings)]
    has_row_numbers = bool(separator) and [row.cell(0) for row in rows[start : start + 3]] == ["1", "2", "3"]
    stack = [row for row in _names_and_units(above, columns, has_row_numbers, place) if row]
    is_numbered = not stack and roles.is_numbering(rows[start], rows[start + 1 : start + 6])
    data = rows[start + is_numbered :]
    titles = [row for row in above if not stack or row.line < stack[0].line]
    written = tuple(stack) or tuple(rows[start : start + is_numbered])
    if stack and separator and roles.has_row_names(stack[0], data[:50], _is_for_numbers):
        stack = [roles.shifted(row) if len(row.cells) < width else row for row in stack]
    channels = _channels(stack, _upper_headings(titles, stack), data, numbers, width)
    clocks = [index for index in stamps if ":" in model[0].cell(index)] or stamps
    clock = next((c for c in channels if c.unit in SECONDS or [c.index] == clocks), None)
    is_export = rows[0].cell(0).startswith("TABLE:")
    last = max([*written, *settings], key=lambda row: row.line, default=None)
    return Layout(
        say("SAP2000 or ETABS table" if is_export else "Workbook" if not separator else "Text columns"),
        separator,
        tuple(channels),
        stack[0] if stack else None,
        last.line + 1 if last else rows[start].line,
        clock=clock,
        calendar=next((index for index in stamps if clock and clock.index in stamps and index != clock.index), None),
        repeated=written,
        heading_rows=tuple(stack) or written,
        titles=tuple(titles),
        settings=tuple(settings),
        constant=tuple(c.index for c in channels if is_export and (c.unit == "Text" or "Station" in c.name)),
        lead=lead if columns > 1 else None,
        width=max(stamps + numbers, default=0) + 1,
        labels=tuple(label_columns(channels, data, clock)),
    )


def _is_for_numbers(heading: Heading) -> bool:
    return roles.is_time(heading) or bool(heading.unit)


def _first_sample(rows: Sequence[Row], lead: int, is_dated: bool, columns: int) -> int:
    def is_data(row: Row) -> bool:
        cell = row.cell(lead)
        return bool(STAMP.match(cell)) and len(row.filled) > 1 if is_dated else is_value(cell)

    def is_heading(row: Row) -> bool:
        return len(row.filled) >= columns - (columns > 2) and not any(map(is_value, row.filled))

    def is_full(row: Row) -> bool:
        return is_data(row) and sum(is_value(cell) or bool(STAMP.match(cell)) for cell in row.cells) >= min(columns, 2)

    start = next((at for at, row in enumerate(rows) if is_data(row)), 0)
    # A few figures above the only row that names the columns are settings.
    if not any(is_heading(row) and _names_a_column(row) for row in rows[:start]):
        for at, row in enumerate(rows[start : start + 60], start):
            full = sum(map(is_full, rows[start:at]))
            is_named = is_heading(row) and (_names_a_column(row) or (columns > 1 and not full))
            below = [later for later in range(at, len(rows)) if is_data(rows[later])] if is_named else []
            if full <= _FIGURES_IN_A_PREAMBLE and len(below) > max(full, 1):
                start = below[0]
                break
    while start and not rows[start - 1].cell(lead) and any(map(is_number, rows[start - 1].cells)):
        start -= 1
    return start


def _names_a_column(row: Row) -> bool:
    return _has_unit(row) or (
        len(row.filled) > 1 and roles.is_time(read_heading(row.filled[0])) and not any(map(STAMP.match, row.cells))
    )


def _settings(above: Sequence[Row], lead: int, columns: int) -> list[Row]:
    """Rows between the headings and the samples that give each gauge a number, such as its zero."""
    count = 0
    for row in reversed(above):
        label = read_heading(row.cell(lead) or row.filled[0])
        if not any(map(is_number, row.cells)) or roles.is_counter(label):
            break
        count += 1
    heading = above[-count - 1] if 0 < count < len(above) else None
    is_headed = (
        heading and columns > 1 and len(heading.filled) > 1 and (_names_a_column(heading) or _has_unit_row(heading))
    )
    return list(above[-count:]) if is_headed else []


def _has_unit_row(row: Row) -> bool:
    units = [unit_cell(cell) for cell in row.filled]
    is_named = any(re.search(r"\w\s*[(\[]", cell) or signal_unit(read_heading(cell).unit) for cell in row.filled)
    return any(map(signal_unit, units)) or (any(unit in SECONDS or unit == "Text" for unit in units) and not is_named)


def _names_and_units(
    above: Sequence[Row], columns: int, has_row_numbers: bool, place: Place
) -> tuple[Row | None, Row | None]:
    if above and columns == 2 and len(above[-1].cells) == 1 and _has_unit(above[-1]) and has_row_numbers:
        return above[-1], None
    if not above or (columns > 1 and len(above[-1].filled) == 1 and not signal_unit(unit_cell(above[-1].filled[0]))):
        # A lone cell over several columns is a title, unless the first column simply has no name.
        is_name = above and (not above[-1].cell(0))
        return (above[-1], None) if is_name else (None, None)
    last = above[-1]
    units = [unit_cell(cell) for cell in last.filled]
    if columns == 1 and re.fullmatch(r"[-+]?\d\S*", units[0]) and not signal_unit(units[0]):
        raise place.refusal("This is neither a heading nor a number.", "Correct it.", last, 0)
    is_named = any(signal_unit(cell) and cell.lower() == "strain" for cell in last.filled) and any(
        roles.is_time(read_heading(cell)) for cell in last.filled
    )
    is_units = (_has_unit_row(last) and not is_named) or all(map(roles.is_unit_like, last.filled))
    if is_units and len(above) > 1 and len(above[-2].filled) + len(above[-2].borrowed) >= len(units):
        return above[-2], last
    has_numbers = any(map(is_number, last.cells)) or re.search(r"(^|\s)\W?\d", last.filled[0])
    if has_numbers and len(above) > 1 and _has_unit(above[-2]) and not _has_unit(last):
        return above[-2], None  # the last row is a faulty sample, to be reported as one
    return last, None


def _has_unit(row: Row) -> bool:
    return any(signal_unit(read_heading(cell).unit or cell) for cell in row.filled)


def _upper_headings(titles: Sequence[Row], stack: Sequence[Row]) -> list[Row]:
    """The rows right above the names that also have a cell for several columns."""
    upper: list[Row] = []
    for row in reversed(titles if stack else ()):
        is_wide = len(row.filled) > 1 or bool(row.borrowed and row.first_column)
        if row.line != (upper or stack)[0].line - 1 or not is_wide or roles.has_figures(row):
            break
        upper.insert(0, row)
    return upper


def _channels(
    stack: Sequence[Row], upper: Sequence[Row], data: Sequence[Row], numbers: list[int], width: int
) -> list[Channel]:
    names, units = (*stack, Row(0, []), Row(0, []))[:2]
    heads = roles.heads_of([*upper, *stack], width)
    channels = []
    for head in heads[: max(width, len(names.cells))]:
        index = head.index
        name = names.cell(index).lstrip("# ") or f"Column {letters(index)}"
        heading, column = read_heading(name), [row.cell(index) for row in data]
        written = [unit_cell(units.cell(index)), heading.unit, name if signal_unit(name) else ""]
        unit = next((unit for unit in written if signal_unit(unit) or unit in SECONDS), written[0] or written[1])
        counts = (
            roles.is_counter(heading) or unit in SECONDS or any(map(roles.is_time, head.headings[1:2] * (not index)))
        )
        if not names.cell(index) and numbers[:1] == [index] and len(numbers) > 1:
            counts = roles.rises([cell for cell in column if is_number(cell)])
        if any(isinstance(cell, Percent) for cell in column) and unit.replace(" ", "").lower() in (
            "",
            "%",
            "%strain",
            "strain",
        ):
            unit = PERCENT_CELLS
        unfit = "These are ranges, not a history. For a table of ranges and cycles, use kind: spectrum."
        unfit *= "range" in heading.words
        if len({known.factor for each in written if each.lower() != "strain" and (known := signal_unit(each))}) > 1:
            unfit = "The heading and the row below it give different units."
        is_signal = bool(signal_unit(unit)) or (index in numbers and not counts)
        channels.append(Channel(index, name, unit, is_signal, unfit=unfit, aliases=(*head.cells, head.text)))
    if any(signal_unit(channel.unit) for channel in channels):
        return channels
    return [_with_upper_unit(channel, head) for channel, head in zip(channels, heads, strict=False)]


def _with_upper_unit(channel: Channel, head: Head) -> Channel:
    units = [
        unit for cell in head.cells for unit in (read_heading(cell).unit, unit_cell(cell)) if unit.lower() != "strain"
    ]
    is_known = signal_unit if channel.is_signal else SECONDS.get
    return replace(channel, unit=next(filter(is_known, units), "")) if not channel.unit else channel


def label_columns(channels: Sequence[Channel], data: Sequence[Row], clock: Channel | None) -> list[int]:
    """The columns that may say which gauge each row is from: by their heading, or because each time comes again."""
    times = [row.cell(clock.index if clock else 0) for row in data]
    repeats = sum(before == after for before, after in pairwise(times)) > len(times) / 4 or len(set(times)) < 0.6 * len(
        times
    )
    found = []
    for channel in channels:
        values = {row.cell(channel.index) for row in data if len(row.filled) > 1} - {""}
        is_few = 0 < len(values) <= max(1, len(data) / 3) and not signal_unit(channel.unit)
        is_named = _NAMES_A_GAUGE.search(" ".join(read_heading(channel.name).words[-2:]))
        is_words = not any(is_value(value) or STAMP.match(value) for value in values)
        if is_few and (
            (is_named and not channel.unit and (is_words or all(map(str.isdigit, values)))) or (is_words and repeats)
        ):
            found.append(channel.index)
    return found
