"""A rainflow matrix: cycles by range and mean, or by the levels that they run from and to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from fatiguebook.readers.grid import roles
from fatiguebook.readers.grid.cells import Row, is_number, letters, mark_shown
from fatiguebook.readers.grid.formats import Grid
from fatiguebook.readers.grid.meanings import meanings, plainly
from fatiguebook.readers.grid.roles import Head
from fatiguebook.readers.tables.body import Entry
from fatiguebook.readers.tables.columns import NoHeader
from fatiguebook.readers.tables.table import Table, read_under
from fatiguebook.readers.tables.values import Values, band_in
from fatiguebook.readers.tables.wanted import Choices, Found, Header, Wanted
from fatiguebook.readers.units import STRESS, Amount, conversion, convert
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.numbers import exact
from fatiguebook.record.phrase import phrase
from fatiguebook.record.quantity import Quantity

_AXES = re.compile(
    r"\b(?:(?P<range>ranges?|amplitudes?|ecarts?|etendues?|plages?|schwingbreite|rango|δσ)|(?P<mean>means?|moyennes?|"
    r"mittel\w*|media)|(?P<from>from|start|depart|de(?= ?[\\/(]| a\b)|von)|(?P<to>to|end|vers|arrivee|nach"
    r"|(?<=[\\/] )a|(?<=[\\/])a))\b"
)
_LEVEL = Wanted("level", dimension=STRESS, bands=True, role="stress range")
_NO_COUNT = ("", "-", ".")


@dataclass
class _Axes:
    """What the rows are: the range, the mean, or the level that a cycle runs from."""

    rows: str = ""


def read_matrix(data: bytes, name: str, choices: Choices) -> Table:
    """Its entries are the ranges with their cycles. Raises `NoHeader` if the file holds no matrix."""
    axes = _Axes()

    def find(top: Sequence[Row], grid: Grid) -> Header:
        rows = [row for row in top if not roles.is_blank(row)]
        for at, row in enumerate(rows[:-1]):
            if header := _header(rows[:at], row, rows[at + 1], choices, axes, grid):
                return header
        raise NoHeader([])

    table = read_under(data, name, choices, find)
    level, *counts = table.header.columns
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
    shape = phrase("from-to matrix") if axes.rows == "from" else phrase("range-mean matrix")
    table.roles[level.index] = {"range": "stress range", "mean": "mean", "from": "from"}[axes.rows]
    summary = (
        replace(level, wanted=replace(_LEVEL, key="stress_range")),
        replace(
            counts[0],
            wanted=Wanted("cycles"),
            head=Head(counts[0].index, (f"{letters(counts[0].index)}–{letters(counts[-1].index)}",)),
        ),
    )
    banded = table.has_bands or (axes.rows != "range" and any(band_in(found.head.cells[-1]) for found in counts))
    layout = phrase("{layout}: {shape}", layout=table.layout, shape=shape)
    return replace(
        table, header=replace(table.header, columns=summary), entries=entries, layout=layout, has_bands=banded
    )


def _is_level(cell: str) -> bool:
    return is_number(cell) or bool(band_in(cell))


def _header(above: Sequence[Row], row: Row, below: Row, choices: Choices, axes: _Axes, grid: Grid) -> Header | None:
    across = [index for index, cell in enumerate(row.cells) if _is_level(cell)]
    if len(across) < 2 or across != list(range(across[0], across[-1] + 1)) or not across[0]:
        return None
    side = across[0] - 1
    beyond = [cell for cell in row.cells[across[-1] + 1 :] if cell]
    if not _is_level(below.cell(side)) or any(roles.statistic_in(cell) != "total" for cell in beyond):
        return None
    # The corner names the rows first. Otherwise the words beside the rows do, and those above name the columns.
    beside = " ".join(dict.fromkeys([*row.cells[: side + 1], *below.cells[:side]]))
    over = [" ".join(each.filled) for each in above[-3:]]
    if not (named := _named_axes(beside, over)):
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
        Found(_LEVEL, Head(side, (row.cell(side),) * bool(row.cell(side))), known[0]),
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
    return Header((row,), row.line + 1, tuple(roles.heads_of([row])), columns)


def _named_axes(beside: str, over: Sequence[str]) -> str:
    def names(text: str) -> list[str]:
        return list(dict.fromkeys(match.lastgroup or "" for match in _AXES.finditer(plainly(text))))

    own, every = names(beside), set(names(" / ".join([beside, *over])))
    if {"from", "to"} <= set(own) or (
        {"from", "to"} <= every and not {"range", "mean"} & set(own) and "mean" not in every
    ):
        return "from"
    if not {"range", "mean"} <= every:
        return ""
    if first := next((name for name in own if name in ("range", "mean")), None):
        return first
    for text in map(plainly, over):
        if match := re.search(r"(?:rows?|lignes?)\W+(?:are |is |= )?(\w+)|(\w+) (?:in|by|en) (?:rows|lignes)", text):
            return next((name for name in names(match[1] or match[2]) if name in ("range", "mean")), "unclear")
    return "unclear"


def _range(rows: str, of_row: str, of_column: str, values: Values, level: Found) -> float:
    """In the matrix's own unit. Between two bands, it is the farthest that their ends lie apart."""

    def ends(cell: str) -> Iterator[float]:
        for end in filter(None, (band_in(cell) or (cell, "", ""))[:2]):
            if (number := values.number(level, end)) is None:
                raise Unreadable("This could be read in two ways.", "Add decimal: point or decimal: comma.")
            yield number.number

    if rows == "from":
        return float(f"{max(abs(start - end) for start in ends(of_row) for end in ends(of_column)):.12g}")
    return max(ends(of_row if rows == "range" else of_column))
