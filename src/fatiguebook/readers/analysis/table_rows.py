"""The rows below a table's headings, as columns. Each is used, or accounted for."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.readers.analysis.results import Choices, Indexes, not_local
from fatiguebook.readers.analysis.table_headings import AXES, Plan, plan_of
from fatiguebook.readers.formats.detection import Grid
from fatiguebook.readers.grid.account import ROWS_SHOWN, Account
from fatiguebook.readers.grid.cells import Mark, Moment, Row, is_number, mark_shown, with_point
from fatiguebook.readers.unreadable import Unreadable

_SUMMARY = re.compile(r"(?i)(?:max(?:imum)?|min(?:imum)?|total|sum|average|mean)\b")
_ROWS_BEFORE_HEADINGS = 5_000
_PLAIN = re.compile(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,2})?")
#: A blank cell under the first of these repeats the one above, and so then do blank cells under the others.
_CARRIED = {
    "member": ("story", "name"),
    "node": AXES,
    "case": ("step", "step_type", "case_type"),
    "station": (),
}


@dataclass(frozen=True)
class Texts:
    """A column of words: each that differs, and each row's index to those."""

    words: list[str]
    codes: Indexes


@dataclass(frozen=True)
class Columns:
    plan: Plan
    account: Account
    texts: dict[str, Texts]
    numbers: dict[str, Floats]
    line: Indexes
    first_rows: list[Row]


def find_headings(
    grid: Grid, choices: Choices, within: int = _ROWS_BEFORE_HEADINGS
) -> tuple[Plan, Account, Iterator[Row]] | None:
    """With the rows from the first that is not a heading or a unit."""
    account = Account(grid.place, grid.separator)
    above: list[Row] = []
    for row in grid.rows:
        if plan := plan_of(row, choices, grid.place):
            for title in above:
                if re.search(r"(?i)\bglobal\b", " ".join(title.cells)) and plan.label == "member":
                    raise not_local(grid.place, title.line)
                account.set_aside("title" if title.filled else "empty", title)
            account.leave_out("headings", row.line)
            below = next(grid.rows, Row(row.line + 1, []))
            if not plan.take_units(below):
                return plan, account, chain([below], grid.rows)
            account.leave_out("headings", below.line)
            return plan, account, grid.rows
        above.append(row)
        if len(above) > within:
            break
    return None


def read_columns(plan: Plan, account: Account, rows: Iterator[Row], choices: Choices, separator: str) -> Columns:
    data = list(_data(plan, account, rows, choices))
    if not data:
        raise account.place.refusal("The table has no rows below its headings.", "Export it again.", plan.heading)
    numeric = [(at, key) for at, key in enumerate(plan.columns) if key in plan.numeric]
    mark = choices.decimal or mark_shown(cells[at] for _, _, cells in data[:2_000] for at, _ in numeric)
    mark = mark or mark_shown(cells[at] for _, _, cells in data for at, _ in numeric)
    mark = mark or ("point" if separator == "," or plan.are_ends else None)
    numbers = {
        key: np.array([_number(cells[at], mark, account, row, own.columns[key]) for row, own, cells in data])
        for at, key in numeric
    }
    texts = {}
    for at, key in enumerate(plan.columns):
        if key not in numbers:
            words: dict[str, int] = {}
            codes = np.array([words.setdefault(str(cells[at]), len(words)) for _, _, cells in data])
            texts[key] = Texts([*words], codes)
    line = np.array([row.line for row, _, _ in data])
    return Columns(plan, account, texts, numbers, line, [row for row, _, _ in data[:ROWS_SHOWN]])


def _number(cell: str, mark: Mark | None, account: Account, row: Row, column: int) -> float:
    if mark == "point" and _PLAIN.fullmatch(cell):
        return float(cell)
    try:
        return float(with_point(cell, mark))
    except Unreadable as error:
        message, fix = error.message, error.fix
    except ValueError:
        message, fix = "This is not a number alone.", "Put the unit in the heading."
    raise account.place.refusal(message if cell else "This cell is empty.", fix, row, column)


def _data(
    first: Plan, account: Account, rows: Iterator[Row], choices: Choices
) -> Iterator[tuple[Row, Plan, list[str]]]:
    """Each row of results, with the headings over it, and its cells in the order of the first headings."""
    place, plan, is_table, wants_units = account.place, first, True, False
    forces = [key for key in first.components if key in first.columns]
    above: dict[str, str] = {}
    for row in rows:
        cells = {key: row.cell(column) for key, column in plan.columns.items()}
        has_numbers = any(is_number(cells[key]) for key in forces)
        if not row.filled:
            account.leave_out("empty", row.line)
        elif row.filled[0].upper().startswith("TABLE:"):
            is_table = False
            account.set_aside("title", row)
        elif not (has_numbers and is_table) and (again := plan_of(row, choices, place)):
            if again.columns.keys() != first.columns.keys():
                raise place.refusal("Another table starts here, with other columns.", "Give it its own file.", row)
            plan, is_table, wants_units, above = again, True, True, {}
            account.leave_out("headings", row.line)
        elif wants_units and not has_numbers and plan.take_units(row):
            account.leave_out("headings", row.line)
        elif not is_table:
            account.leave_out("not used", row.line)
        elif _SUMMARY.match(cells[plan.label]) and not cells.get("case"):
            account.set_aside("summary", row)
        elif not has_numbers and len(row.filled) <= 2 and not any(map(is_number, row.filled)):
            account.set_aside("note", row)
        else:
            if plan.units not in ({}, first.units):
                raise place.refusal("This table is in other units than the first.", "Give it its own file.", row)
            if any(row.cells[len(plan.heading.cells) :]):
                raise place.refusal("This row has more cells than headings.", "Check its separators.", row)
            above, wants_units = _filled(cells, above, row, plan, account), False
            yield row, plan, [above[key] for key in first.columns]


def _filled(cells: dict[str, str], above: dict[str, str], row: Row, plan: Plan, account: Account) -> dict[str, str]:
    for key, followers in _CARRIED.items():
        if isinstance(cells.get(key), Moment):
            fix = "Format the column as text, and export it again."
            raise account.place.refusal("The spreadsheet has made a date of this.", fix, row, plan.columns[key])
        if cells.get(key) == "":
            if key not in above:
                raise account.place.refusal("This cell is empty.", "Fill it in.", row, plan.columns[key])
            cells |= {each: above[each] for each in (key, *followers) if cells.get(each) == ""}
    return cells


def read_plain_columns(plan: Plan, account: Account, first: Row, data: bytes, separator: str) -> Columns | None:
    """The same through Arrow, where every row from `first` on is whole and plain. Otherwise None."""
    import pyarrow as pa
    from pyarrow import csv

    types = {
        str(column): pa.float64() if key in plan.numeric else pa.dictionary(pa.int32(), pa.string())
        for key, column in plan.columns.items()
    }
    try:
        table = csv.read_csv(
            io.BytesIO(data),
            csv.ReadOptions(skip_rows=first.line - 1, column_names=list(map(str, range(len(plan.heading.cells))))),
            csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=types, include_columns=[*types], null_values=[]),
        )
    except pa.ArrowException:
        return None
    numbers, texts = {}, {}
    for key, column in plan.columns.items():
        if key in plan.numeric:
            numbers[key] = table[str(column)].to_numpy()
            continue
        coded = table[str(column)].combine_chunks()
        words = coded.dictionary.to_pylist()
        is_key = key in _CARRIED
        if any(word != word.strip() or "\n" in word or (is_key and not word) for word in words):
            return None
        if key == plan.label and "case" not in plan.columns and any(map(_SUMMARY.match, words)):
            return None
        texts[key] = Texts(words, coded.indices.to_numpy().astype(np.intp))
    return Columns(plan, account, texts, numbers, first.line + np.arange(table.num_rows), [first])
