"""The cells and totals of a table."""

import math
import re
from collections.abc import Iterator, Mapping

from fatiguebook.record.replay.numerals import Json, below, members, number, numerals, rounds_to, same
from fatiguebook.record.replay.outcome import Replay
from fatiguebook.record.replay.released import SHAPES, Row, shape_of
from fatiguebook.record.replay.working import evaluate

#: A cell, by its row and column; what it must be; and the noise that is allowed.
Expected = tuple[int, int, float, float]


def replay_table(found: Replay, where: str, table: Json, given: Mapping[str, float] | None) -> None:
    """`given` has the values of the check's symbols. Without it, the table is not held to the released shapes."""
    rows, columns = table["rows"], table["columns"]
    found.require(all(len(row) == len(columns) for row in rows), f"{where} has a row of the wrong length.")
    replayed = set()
    for row, column, value, noise in [*_by_formula(table), *(() if given is None else _by_shape(table, given))]:
        cell = rows[row][column]
        replayed.add((row, column))
        stated = (
            f"{where}, row {row + 1}, column {column + 1} states {cell['printed'] if isinstance(cell, dict) else cell}"
        )
        found.require(_states(cell, value, noise), f"{stated}, but its formula gives {value:.10g}.")
    found.counts["table cells"] += len(replayed)
    for column, cell in enumerate(table["total"]):
        if isinstance(cell, dict):
            found.counts["totals"] += 1
            terms = [number(row[column]) for row in rows if isinstance(row[column], dict)]
            fault = f"{where}, column {column + 1} has a total of {cell['printed']}, but its rows add up to"
            found.require(same(number(cell), math.fsum(terms)), f"{fault} {math.fsum(terms):.10g}.")


def _states(cell: Json, value: float, noise: float) -> bool:
    """A cell in words, such as "over 1.25", ends with its number."""
    if isinstance(cell, dict):
        return same(number(cell), value, noise)
    digits = numerals(cell)
    return bool(digits) and rounds_to(value, digits[-1] if digits[-1] < 1000 else digits[-1].normalize())


def _by_formula(table: Json) -> Iterator[Expected]:
    for at, cells in enumerate(table["rows"]):
        named = zip((column.get("symbol") for column in table["columns"]), cells, strict=False)
        row = {symbol: number(cell) for symbol, cell in named if isinstance(cell, dict)}
        for index, column in enumerate(table["columns"]):
            formula = next(
                (case["formula"] for case in column.get("cases", ()) if _applies(case, at, row)), column.get("formula")
            )
            # A dash stands where there is nothing to work.
            if formula and (cells[index] != "–" or _has_cells(formula, row)):
                subtracts = any(each["operator"] == "subtract" for each in members(formula, "operator"))
                yield at, index, evaluate(formula, row), 1e-8 * subtracts


def _has_cells(formula: Json, row: dict[str, float]) -> bool:
    return all(each["symbol"] in row for each in members(formula, "symbol") if not each["quantity"]["printed"])


def _applies(case: Json, at: int, row: dict[str, float]) -> bool:
    return case["row"] in (None, at + 1) and (
        not case["below"] or below(*(evaluate(side, row) for side in case["below"]))
    )


def _by_shape(table: Json, given: Mapping[str, float]) -> list[Expected]:
    for pattern, rule, noise in SHAPES:
        if re.fullmatch(pattern, shape_of(table)):
            worked = (rule(Row(table, cells, given)) for cells in table["rows"])
            return [
                (at, column % len(table["columns"]), value, noise)
                for at, cells in enumerate(worked)
                for column, value in cells.items()
                if not math.isnan(value)
            ]
    return []
