"""A rainflow matrix: cycles by range and mean, or by the levels that they run from and to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from fatiguebook.readers.formats.detection import Grid
from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.cells import Row, is_number, letters, mark_shown
from fatiguebook.readers.grid.meanings import meanings, plainly
from fatiguebook.readers.grid.roles import Head
from fatiguebook.readers.tables.body import Entry
from fatiguebook.readers.tables.columns import NoHeader
from fatiguebook.readers.tables.table import Table, read_under
from fatiguebook.readers.tables.values import OPEN_BAND, OpenBand, Values, band_in
from fatiguebook.readers.tables.wanted import Choices, Found, Header, Wanted
from fatiguebook.readers.units import STRESS, Amount, conversion, convert
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.numbers import exact
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity

_AXES = re.compile(
    r"\b(?:(?P<range>ranges?|amplitudes?|ecarts?|etendues?|plages?|schwingbreite|rango|δσ)|(?P<mean>means?|moyennes?|"
    r"mittel\w*|media)|(?P<from>from|start|depart|de(?= ?[\\/(]| a\b)|von)|(?P<to>to|end|vers|arrivee|nach"
    r"|(?<=[\\/] )a|(?<=[\\/])a))\b"
)
_LEVEL = Wanted("level", dimension=STRESS, bands=True, role="stress range")
_ROWS, _COLUMNS = r"\b(?:rows?|lignes?|zeilen?)\b|↓", r"\b(?:col(?:umns?|onnes?|s)?|spalten?)\b|→"
_NO_COUNT = ("", "-", ".")


@dataclass
class _Axes:
    """What the rows are: the range, the mean, the level that a cycle runs from, or one row of cycles."""

    rows: str = ""


def read_matrix(data: bytes, name: str, choices: Choices) -> Table:
    """Its entries are the ranges with their cycles. Raises `NoHeader` if the file holds no matrix."""
    axes = _Axes()

    def find(top: Sequence[Row], grid: Grid) -> Header:
        rows = [row for row in top if not roles.is_blank(row)]
        for at, row in enumerate(rows[:-1]):
            if header := _header(rows[:at], row, rows[at + 1 : at + 3], choices, axes, grid):
                return header
        raise NoHeader([])

    table = read_under(data, name, choices, find)
    level, *counts = table.header.columns
    if axes.rows == "cycles":
        if len(table.rows) > 1:
            message = "This table runs across the rows, and has more than its ranges and their cycles."
            raise table.place.refusal(message, "Delete the other rows, or turn the rows into columns.", table.rows[1])
        for row in (*table.header.rows, *table.rows):
            table.account.search(row.first_cell, row.cell(level.index), unless=("unit",))
    numbers = (cell for row in (*table.header.rows, *table.rows) for cell in row.filled)
    values = Values(table.header.columns, table.rows, "", choices.decimal or mark_shown(filter(is_number, numbers)))
    cycles: dict[float, tuple[Row, float]] = {}
    for entry in table.entries:
        for found in counts:
            if count := entry.values.get(found.wanted.key):
                if count.value < 0:
                    raise table.place.refusal("This count is negative.", "Correct it.", entry.row, found.index)
                try:
                    size = _range(axes.rows, entry.row.cell(level.index), found.head.cells[-1], values, level)
                except Unreadable as error:
                    raise table.place.refusal(error.message, error.fix, table.header.rows[-1], found.index) from None
                row, before = cycles.get(size, (entry.row, 0.0))
                cycles[size] = row, before + count.value
    entries = tuple(
        Entry(row, {"stress_range": convert(exact(size), level.unit, STRESS), "cycles": Amount(Quantity.exact(count))})
        for size, (row, count) in sorted(cycles.items(), reverse=True)
        if count and size
    )
    if not entries:
        raise table.place.refusal("No cell of the matrix has any cycles.", "Check the file.")
    shape = {"from": say("from-to matrix"), "cycles": say("ranges across a row")}.get(axes.rows)
    table.roles[level.index] = {"range": "stress range", "mean": "mean", "from": "from"}.get(axes.rows, "label")
    summary = (
        replace(level, wanted=replace(_LEVEL, key="stress_range")),
        replace(
            counts[0],
            wanted=Wanted("cycles"),
            head=Head(counts[0].index, (f"{letters(counts[0].index)}–{letters(counts[-1].index)}",)),
        ),
    )
    banded = table.has_bands or (axes.rows != "range" and any(band_in(found.head.cells[-1]) for found in counts))
    layout = say("{layout}: {shape}", layout=table.layout, shape=shape or say("range-mean matrix"))
    return replace(
        table, header=replace(table.header, columns=summary), entries=entries, layout=layout, has_bands=banded
    )


def _is_level(cell: str) -> bool:
    return is_number(cell) or bool(band_in(cell) or OPEN_BAND.fullmatch(cell))


def _is_headed(cell: str, *phrases: str) -> bool:
    return bool(re.search(rf"\b(?:{'|'.join(phrases)})", plainly(cell))) and not _is_level(cell)


def _header(
    above: Sequence[Row], row: Row, after: Sequence[Row], choices: Choices, axes: _Axes, grid: Grid
) -> Header | None:
    across = [index for index, cell in enumerate(row.cells) if _is_level(cell)]
    if len(across) < 2 or across != list(range(across[0], across[-1] + 1)) or not across[0]:
        return None
    side = across[0] - 1
    beyond = [cell for cell in row.cells[across[-1] + 1 :] if cell]
    # A data frame's pivot names its rows on a row of their own.
    is_pivot = len(after) > 1 and after[0].filled == [after[0].cell(side)] and bool(_names(after[0].cell(side)))
    stack, below = (row, *after[:is_pivot]), after[is_pivot]
    is_across = _names(row.cell(side)) == ["range"] and _is_headed(below.cell(side), "cycles", "count", "n$", "nombre")
    if not (is_across or _is_level(below.cell(side))) or any(roles.statistic_in(cell) != "total" for cell in beyond):
        return None
    # The corner names the rows first. Otherwise the words beside the rows do, and those above name the columns.
    beside = " ".join(
        dict.fromkeys([*(c for each in stack[::-1] for c in each.cells[: side + 1]), *below.cells[:side]])
    )
    over = [" ".join(each.filled) for each in above[-3:]]
    if not (named := "cycles" if is_across else _named_axes(beside, over)):
        return None
    if named == "unclear":
        raise grid.place.refusal(
            "This looks like a rainflow matrix, but nothing says whether its rows are the ranges or the means.",
            "Write Range \\ Mean, Mean \\ Range or From \\ To in the corner.",
            row,
            side,
        )
    axes.rows = named
    units = [each.word for text in (beside, *over) for each in meanings(text) if each.kind == "unit"]
    stated = choices.units.get("stress_range")
    known = [unit for unit in [*units[:1], stated] if unit and unit != "microstrain"]
    if len({conversion(unit, STRESS)[0] for unit in known}) != 1:
        message = "The matrix and the job give different units." if known else "This matrix has no unit."
        raise grid.place.refusal(message, "Write it in the corner, or add unit: MPa if that is the unit.", row, side)
    count = Wanted("", optional=True, blanks=_NO_COUNT, role="cycles")
    columns = (
        Found(
            _LEVEL if named in ("range", "from") else replace(_LEVEL, kind="text"),
            Head(side, (row.cell(side),) * bool(row.cell(side))),
            known[0],
        ),
        *(
            Found(
                replace(count, key=f"column {letters(index)}"),
                Head(index, (row.cell(index),)),
                "",
                choices.multiple or Decimal(1),
            )
            for index in across
        ),
    )
    return Header(stack, stack[-1].line + 1, tuple(roles.heads_of([row])), columns)


def _names(text: str) -> list[str]:
    return list(dict.fromkeys(match.lastgroup or "" for match in _AXES.finditer(plainly(text))))


def _said_of_the_rows(texts: Sequence[str]) -> set[str]:
    """What "rows: mean", "Range (columns)" or an arrow makes the rows."""
    said = set()
    for part in (part for text in texts for part in re.split(r"[;,/\\|]| and | et ", plainly(text))):
        names = [name for name in _names(part) if name in ("range", "mean")]
        in_rows, in_columns = re.search(_ROWS, part), re.search(_COLUMNS, part)
        if len(names) == 1 and bool(in_rows) != bool(in_columns):
            said.add(names[0] if in_rows else {"range": "mean", "mean": "range"}[names[0]])
        elif names and (in_rows or in_columns):
            said.add("unclear")
    return said


def _named_axes(beside: str, over: Sequence[str]) -> str:
    own, every = _names(beside), set(_names(" / ".join([beside, *over])))
    if {"from", "to"} <= set(own) or (
        {"from", "to"} <= every and not {"range", "mean"} & set(own) and "mean" not in every
    ):
        return "from"
    if not {"range", "mean"} <= every:
        return ""
    if said := _said_of_the_rows([beside, *over]):
        return said.pop() if len(said) == 1 else "unclear"
    return next((name for name in own if name in ("range", "mean")), "unclear")


def _range(rows: str, of_row: str, of_column: str, values: Values, level: Found) -> float:
    """In the matrix's own unit. Between two bands, it is the farthest that their ends lie apart."""

    def ends(cell: str) -> Iterator[float]:
        if OPEN_BAND.fullmatch(cell):
            raise OpenBand
        for end in filter(None, (band_in(cell) or (cell, "", ""))[:2]):
            if (number := values.number(level, end)) is None:
                raise Unreadable("This could be read in two ways.", "Add decimal: point or decimal: comma.")
            yield number.number

    if rows == "from":
        return float(f"{max(abs(start - end) for start in ends(of_row) for end in ends(of_column)):.12g}")
    if (size := max(ends(of_row if rows == "range" else of_column))) < 0:
        raise Unreadable("A range cannot be negative, so this axis may be the means.", "Check the words in the corner.")
    return size
