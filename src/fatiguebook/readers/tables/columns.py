"""The columns that a table should have, and finding them in its first rows."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from fatiguebook.readers.grid.cells import Mark, Place, Row, column_at, is_number, letters, starts_as_number
from fatiguebook.readers.grid.headings import Heading, quoted, read_heading, unit_cell, words_of
from fatiguebook.readers.units import Dimension, conversion
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError, Problem

HEADER_WITHIN = 200  # rows

YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1", "x", "oui", "o", "vrai"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "non", "faux"), False
)

_NO_UNIT = {"", "1", "no", "nb", "n", "ni", "nn", "ea", "count", "counts", "cycle", "cycles", "cyc", "unitless", "text"}
_MULTIPLES = {"thousands": 3, "milliers": 3, "1000": 3, "millions": 6, "million": 6, "1000000": 6}
_MULTIPLES |= {"000": 3, "000s": 3}


@dataclass(frozen=True)
class Wanted:
    """A column to look for. Its `key` names it in the job's `columns`, and is itself a heading.

    A `number` is read as an `Amount`: in the working unit of its `dimension`, if it has one. `text` stays as typed.
    A `flag` is one of `flags`. An `entry` is text for a job key, with any number made plain and given its unit.
    """

    key: str
    headings: tuple[str, ...] = ()
    kind: Literal["number", "text", "flag", "entry"] = "number"
    dimension: Dimension | None = None
    optional: bool = False  # the column may be absent, and its cells empty
    fallbacks: tuple[str, ...] = ()  # vaguer headings, taken only where no column has one of `headings`
    extras: tuple[str, ...] = ()  # symbols and words that may stand beside a heading without changing its meaning
    adds_up: bool = False  # a count: a total row must agree with it
    marks: re.Pattern[str] | None = None  # signs beside a number, which the caller reads from the row
    flags: Mapping[str, bool] = field(default_factory=lambda: YES_OR_NO)
    refused: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # by a word of the heading: message and fix


@dataclass(frozen=True)
class Choices:
    """What the job says about a table. `columns` and `units` are by key."""

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    decimal: Mark | None = None


@dataclass(frozen=True)
class Found:
    """A wanted column in a table. Its numbers are multiples of ten to the `power`."""

    wanted: Wanted
    index: int
    heading: str
    unit: str = ""
    power: int = 0


@dataclass(frozen=True)
class Header:
    """`row` has no cells where the table has no headings. The data lie below `last_line`."""

    row: Row
    last_line: int
    columns: tuple[Found, ...]
    titles: tuple[Row, ...] = ()

    def title_with(self, pattern: re.Pattern[str]) -> tuple[Row, int] | None:
        """The first cell above the headings whose words hold `pattern`."""
        cells = ((row, index, cell) for row in self.titles for index, cell in enumerate(row.cells))
        return next(((row, index) for row, index, cell in cells if pattern.search(" ".join(words_of(cell)))), None)


#: What to make of a column that is not among the wanted ones: None leaves it out, and `Unreadable` refuses it.
Others: TypeAlias = Callable[[Heading], Wanted | None]


class NoHeader(InputError):
    """No row has all the headings. `matched` is how many the best row has."""

    matched = 0


def find_header(
    rows: Sequence[Row], wanted: Sequence[Wanted], choices: Choices, place: Place, others: Others | None = None
) -> Header:
    rows = [row for row in rows[:HEADER_WITHIN] if row.filled]
    if not rows:
        raise NoHeader([place.problem("There are no rows.", "Check that this is the right file.")])
    needed = [want for want in wanted if not want.optional or want.key in choices.columns]
    places = _by_position(rows, choices)
    if not others and all(want.key in places for want in needed):
        return _header_by_position(rows, wanted, places, choices, place)
    best: tuple[int, Row] = (0, max(rows, key=lambda row: sum(not is_number(cell) for cell in row.filled)))
    for number, row in enumerate(rows):
        candidates = {want.key: places.get(want.key) or _candidates(row, want, choices) for want in wanted}
        matched = sum(bool(candidates[want.key]) for want in needed)
        if matched == len(needed) and (len(row.filled) > 1 or not others or row is best[1]):
            wanted = [*wanted, *(_others(row, others, candidates, place) if others else ())]
            return _header(row, rows[number + 1 : number + 2], wanted, candidates, choices, place)
        best = max(best, (matched, row), key=lambda entry: entry[0])
    matched, row = best
    error = NoHeader(
        _missing(row, want, choices, place)
        for want in needed
        if want.key not in places and not _candidates(row, want, choices)
    )
    error.matched = matched
    raise error


def _others(row: Row, others: Others, candidates: dict[str, list[int]], place: Place) -> list[Wanted]:
    """What `others` makes of the remaining columns, which are added to `candidates`."""
    taken, named = {index for found in candidates.values() for index in found}, set(candidates)
    wanted, problems = {}, []
    for index, cell in enumerate(row.cells):
        try:
            if cell and index not in taken and (want := others(read_heading(cell))) and want.key not in named:
                wanted[want.key] = want
                candidates.setdefault(want.key, []).append(index)
        except Unreadable as error:
            problems.append(place.problem(error.message, error.fix, row, index))
    if problems:
        raise InputError(problems)
    return list(wanted.values())


def _by_position(rows: Sequence[Row], choices: Choices) -> dict[str, list[int]]:
    """The columns that the job gives by letter or number. A heading that is spelt the same comes first."""
    return {
        key: [index]
        for key, name in choices.columns.items()
        if (index := column_at(name)) is not None
        and index < max(len(row.cells) for row in rows)
        and (name.isdigit() or not any(_named(row, name) for row in rows if not any(map(is_number, row.cells))))
    }


def _header_by_position(
    rows: Sequence[Row], wanted: Sequence[Wanted], places: dict[str, list[int]], choices: Choices, place: Place
) -> Header:
    numeric = [places[want.key][0] for want in wanted if want.key in places and want.kind == "number"]
    start = next((n for n, row in enumerate(rows) if any(starts_as_number(row.cell(i)) for i in numeric)), 1)
    above = list(rows[max(start - 2, 0) : start])
    if len(above) == 2 and len(above[0].filled) < max(len(above[1].filled), 2):
        del above[0]
    row = above[0] if above else Row(rows[0].line - 1, [])
    candidates = {want.key: places.get(want.key) or _candidates(row, want, choices) for want in wanted}
    return _header(row, above[1:], wanted, candidates, choices, place)


def _named(row: Row, name: str) -> list[int]:
    exact = [index for index, cell in enumerate(row.cells) if cell == name]
    return exact or [index for index, cell in enumerate(row.cells) if cell and read_heading(cell).is_called(name)]


def _candidates(row: Row, want: Wanted, choices: Choices) -> list[int]:
    if want.key in choices.columns:
        return _named(row, choices.columns[want.key])
    headings = [(index, read_heading(cell)) for index, cell in enumerate(row.cells) if cell]
    for phrases in ((want.key, *want.headings), want.fallbacks):
        if found := [index for index, heading in headings if heading.is_one_of(phrases, want.extras)]:
            return found
    return [index for index, heading in headings if _objection(heading, want)][:1]


def _objection(heading: Heading, want: Wanted) -> tuple[str, str] | None:
    return next((want.refused[word] for word in words_of(heading.text) if word in want.refused), None)


def _missing(row: Row, want: Wanted, choices: Choices, place: Place) -> Problem:
    what = f'"{choices.columns[want.key]}"' if want.key in choices.columns else want.key.replace("_", " ")
    return place.problem(
        f"No column is headed {what}. This row has: {quoted(row.cells)}.",
        f"Name the column by its heading or letter, as in columns: {{{want.key}: B}}.",
        row,
    )


def _header(
    row: Row,
    below: Sequence[Row],
    wanted: Sequence[Wanted],
    candidates: Mapping[str, list[int]],
    choices: Choices,
    place: Place,
) -> Header:
    present = [(want, candidates[want.key]) for want in wanted if candidates[want.key]]
    units = below[0] if below and _is_unit_row(below[0], [(want, found[0]) for want, found in present]) else None
    columns: dict[int, Found] = {}
    problems = []
    for want, (index, *others) in present:
        choose = f"Say which to use, as in columns: {{{want.key}: {letters(index)}}}."
        try:
            if others:
                both = " and ".join(f'{letters(i)} ("{row.cell(i)}")' for i in (index, *others))
                raise Unreadable(f"Columns {both} could each be the {want.key.replace('_', ' ')}.", choose)
            if index in columns:
                raise Unreadable(f"This column would be both {columns[index].wanted.key} and {want.key}.", choose)
            columns[index] = _found(want, index, row.cell(index), units.cell(index) if units else "", choices)
        except Unreadable as error:
            problems.append(place.problem(error.message, error.fix, *((row, index) if row.cells else ())))
    if problems:
        raise InputError(problems)
    return Header(row, (units or row).line, tuple(columns.values()))


def _is_unit_row(row: Row, columns: Sequence[tuple[Wanted, int]]) -> bool:
    cells = [(want, unit_cell(row.cell(index))) for want, index in columns]
    if any(is_number(cell) for _, cell in cells):
        return False
    if any(want.kind == "text" and "".join(words_of(cell)) not in _NO_UNIT for want, cell in cells):
        return False
    return any(
        cell and not starts_as_number(cell) and (len(row.filled) > 1 or _is_unit(cell, want.dimension))
        for want, cell in cells
        if want.kind in ("number", "entry")
    )


def _is_unit(unit: str, dimension: Dimension | None) -> bool:
    try:
        return bool(conversion(unit, dimension)) if dimension else _power(unit) is not None
    except Unreadable:
        return False


def _power(unit: str) -> int | None:
    """The power of ten that the "unit" of a plain number stands for; None if it says something else."""
    text = re.sub("^(x|in|en)|cycles$", "", "".join(words_of(unit))) if unit else ""
    if match := re.fullmatch("(?:10|1e)([2-9])", text):
        return int(match[1]) if "-" not in unit and "⁻" not in unit else None
    return 0 if text in _NO_UNIT else _MULTIPLES.get(text)


def _found(want: Wanted, index: int, cell: str, below: str, choices: Choices) -> Found:
    heading = read_heading(cell)
    if objection := _objection(heading, want) or _objection(read_heading(below), want):
        raise Unreadable(*objection)
    text = " ".join(filter(None, (heading.text, below))) or f"Column {letters(index)}"
    written = [unit for unit in (heading.unit, unit_cell(below)) if unit]
    if want.kind in ("text", "flag"):
        return Found(want, index, text)
    if want.kind == "entry":
        return Found(want, index, text, next((unit for unit in reversed(written) if _power(unit) != 0), ""))
    if want.dimension:
        return Found(want, index, text, _unit(written, choices.units.get(want.key), want.dimension))
    unknown = [unit for unit in written if _power(unit) is None]
    if unknown and want.key not in choices.columns:
        raise Unreadable(
            f'"{unknown[0]}" may change what the numbers mean.',
            f"To take them as they stand, name the column: columns: {{{want.key}: {letters(index)}}}.",
        )
    return Found(want, index, text, power=max((_power(unit) or 0 for unit in written), default=0))


def _unit(written: list[str], stated: str | None, dimension: Dimension) -> str:
    """The column's unit; empty if each cell must bring its own."""
    known = [unit for unit in written if _is_unit(unit, dimension)] + ([stated] if stated else [])
    if len({conversion(unit, dimension)[0] for unit in known}) > 1:
        raise Unreadable(
            f"The units {quoted(known)} are both given for this column.", "Correct the heading, or the job's unit."
        )
    if written and not known:
        raise Unreadable(
            f'"{written[-1]}" is not a unit for {dimension.name}.',
            f"Use {dimension.examples} in the heading, or add unit: {dimension.unit} if that is the unit.",
        )
    return known[0] if known else ""
