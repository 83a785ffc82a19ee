"""What a column's heading says of its numbers: their unit, or their multiple."""

import re
from decimal import Decimal

from fatiguebook.readers.grid.cells import letters
from fatiguebook.readers.grid.headings import quoted, read_heading, unit_cell, words_of
from fatiguebook.readers.grid.meanings import meanings, without_meanings
from fatiguebook.readers.grid.roles import Head
from fatiguebook.readers.tables.wanted import Choices, Found, Wanted
from fatiguebook.readers.units import Dimension, conversion
from fatiguebook.readers.unreadable import Unreadable

_NO_UNIT = {"", "1", "no", "nb", "n", "ni", "nn", "ea", "count", "counts", "cycle", "cycles", "cyc", "unitless", "text"}
_MULTIPLES = {"thousands": 3, "milliers": 3, "1000": 3, "millions": 6, "million": 6, "1000000": 6}
_MULTIPLES |= {"000": 3, "000s": 3}


def is_no_unit(cell: str) -> bool:
    return "".join(words_of(cell)) in _NO_UNIT


def is_unit(unit: str, dimension: Dimension | None) -> bool:
    try:
        return bool(conversion(unit, dimension)) if dimension else _power(unit) is not None
    except Unreadable:
        return False


def objection(head: Head, want: Wanted) -> tuple[str, str] | None:
    return (
        next((want.refused[word] for word in words_of(head.text) if word in want.refused), None)
        if want.refused
        else None
    )


def with_its_unit(want: Wanted, head: Head, choices: Choices) -> Found:
    if refusal := objection(head, want):
        raise Unreadable(*refusal)
    if want.kind in ("text", "flag"):
        return Found(want, head)
    below = [unit_cell(cell) for cell in head.cells[1:] if not read_heading(cell).unit or is_unit(cell, want.dimension)]
    bracketed = [unit for cell in head.cells if cell not in below and (unit := read_heading(cell).unit)]
    if want.dimension:
        return Found(want, head, _unit(bracketed, below, choices.units.get(want.key), want.dimension))
    if want.kind == "entry":
        named = words_of(want.key)
        written = [*bracketed, *(cell for cell in below if not set(words_of(cell)) & set(named) and len(cell) < 12)]
        if "cycles" in named and (multiple := _multiple(head, written)) != 1:
            return Found(want, head, multiple=multiple)
        return Found(want, head, next((unit for unit in reversed(written) if _power(unit) != 0), ""))
    if choices.multiple is not None and want.adds_up:
        return Found(want, head, multiple=choices.multiple)
    phrases = (want.key, *want.headings, *want.fallbacks)
    is_one_name = any(each.is_one_of(phrases, want.extras) for each in (head.headings[:1] + head.headings[2:]))
    unknown = [
        unit
        for unit in (bracketed if is_one_name else [*bracketed, *below])
        if _power(unit) is None and (not meanings(unit) or words_of(without_meanings(unit)))
    ]
    if unknown and want.key not in choices.columns:
        meant = "percentages of repeats, add multiple: 0.01" if unknown[0] == "%" else "multiples, add multiple"
        raise Unreadable(
            f'"{unknown[0]}" may change what the numbers mean.',
            f"If they are {meant}. Otherwise name the column: columns: {{{want.key}: {letters(head.index)}}}.",
        )
    return Found(want, head, multiple=_multiple(head, [*bracketed, *below]))


def _multiple(head: Head, written: list[str]) -> Decimal:
    said = [Decimal(f"{each.number:f}") for each in meanings(head.text) if each.kind == "multiple" and each.number]
    powers = [Decimal(10) ** power for unit in written if (power := _power(unit))]
    return max([*powers, *said], default=Decimal(1)).normalize()


def _power(unit: str) -> int | None:
    """The power of ten that the "unit" of a plain number stands for; None if it says something else."""
    text = re.sub("^(x|in|en)|cycles$", "", "".join(words_of(unit))) if unit else ""
    if match := re.fullmatch("(?:10|1e)([2-9])", text):
        return int(match[1]) if "-" not in unit and "⁻" not in unit else None
    return 0 if text in _NO_UNIT else _MULTIPLES.get(text)


def _unit(bracketed: list[str], below: list[str], stated: str | None, dimension: Dimension) -> str:
    """The column's unit; empty if a title or each cell must bring it."""
    known = [unit for unit in (*bracketed, *below) if is_unit(unit, dimension)] + ([stated] if stated else [])
    if len({conversion(unit, dimension)[0] for unit in known}) > 1:
        raise Unreadable(
            f"The units {quoted(known)} are both given for this column.", "Correct the heading, or the job's unit."
        )
    if bracketed and not known:
        raise Unreadable(
            f'"{bracketed[-1]}" is not a unit for {dimension.name}.',
            f"Use {dimension.examples} in the heading, or add unit: {dimension.unit} if that is the unit.",
        )
    return known[0] if known else ""
