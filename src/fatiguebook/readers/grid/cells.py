"""The cells of a table or record: their places, and the numbers in them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.data_file import RowsLeftOut
from fatiguebook.record.phrase import listed, phrase
from fatiguebook.record.problems import InputError, Problem

Mark: TypeAlias = Literal["point", "comma"]

_GROUPING = " \u00a0\u202f\u2009'’"
_NUMERAL = re.compile(
    rf"""(?P<sign>[-+−–]?)\s*
    (?P<digits>[0-9]{{1,3}}(?:[{_GROUPING}][0-9]{{3}})+(?![0-9])(?:[.,][0-9]+)? | [0-9][0-9.,]* | [.,][0-9]+)
    (?P<power>[eE][-+]?[0-9]+)?""",
    re.VERBOSE,
)
_UNGROUP = str.maketrans("", "", _GROUPING)
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WRITTEN_WITH: dict[Mark, re.Pattern[str]] = {
    "point": re.compile(r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]*)(?:\.[0-9]*)?"),
    "comma": re.compile(r"(?:[1-9][0-9]{0,2}(?:\.[0-9]{3})+|[0-9]*)(?:,[0-9]*)?"),
}
_TO_POINT = {"point": str.maketrans("", "", ","), "comma": str.maketrans(",", ".", ".")}
_REASONS: dict[str, str] = {
    reason: phrase(reason) for reason in ("title", "empty", "header", "headings", "total", "summary", "note", "gap")
}
_RUNS_LISTED = 8


class Stored(str):
    """A workbook's number, which has no decimal mark to doubt."""

    __slots__ = ()


class Uncomputed(str):
    """A workbook's formula whose value was never saved."""

    __slots__ = ()


class Row(NamedTuple):
    """`line` is the line of a text file, or the row of a sheet."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def letters(column: int) -> str:
    """A column's name in a spreadsheet; 0 is A."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_at(position: str) -> int | None:
    """The column that a letter, or a number from 1, stands for."""
    if re.fullmatch("[1-9][0-9]{0,3}", position):
        return int(position) - 1
    if re.fullmatch("[A-Z]{1,2}", position):
        return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(position[::-1])) - 1
    return None


@dataclass(frozen=True)
class Place:
    """A file, or one sheet of a workbook."""

    file: str
    sheet: str = ""

    def problem(self, message: str, fix: str, row: Row | None = None, column: int | None = None) -> Problem:
        where = [f'sheet "{self.sheet}"'] if self.sheet else []
        if row is None or column is None:
            return Problem(self.file, message, fix, row.line if row else None, "".join(where))
        where.append(f"cell {letters(column)}{row.line}")
        return Problem(self.file, message, fix, row.line, ", ".join(where), str(row.cell(column)))

    def refusal(self, message: str, fix: str, row: Row | None = None, column: int | None = None) -> InputError:
        return InputError([self.problem(message, fix, row, column)])


class LeftOut:
    """The rows that were not used, by reason."""

    def __init__(self) -> None:
        self._runs: dict[str, list[list[int]]] = {}
        self._counts: dict[str, int] = {}

    def add(self, reason: str, first: int, last: int | None = None) -> None:
        last = first if last is None else last
        if last < first:
            return
        runs = self._runs.setdefault(reason, [])
        self._counts[reason] = self._counts.get(reason, 0) + last - first + 1
        if runs and runs[-1][1] == first - 1:
            runs[-1][1] = last
        elif len(runs) <= _RUNS_LISTED:
            runs.append([first, last])

    def listed(self) -> tuple[RowsLeftOut, ...]:
        def words(runs: list[list[int]]) -> str:
            shown = listed(
                phrase("{low} to {high}", low=first, high=last) if last > first else first
                for first, last in runs[:_RUNS_LISTED]
            )
            return phrase("{named} and others", named=shown) if len(runs) > _RUNS_LISTED else shown

        return tuple(
            RowsLeftOut(reason=_REASONS.get(reason, reason), count=self._counts[reason], rows=words(runs))
            for reason, runs in sorted(self._runs.items(), key=lambda item: item[1][0])
        )


def is_number(cell: str) -> bool:
    return bool(_NUMERAL.fullmatch(cell))


def starts_as_number(cell: str) -> bool:
    return bool(_NUMERAL.match(cell))


def marks_of(cell: str) -> list[Mark]:
    """The decimal marks with which the number that starts `cell` could have been written."""
    if isinstance(cell, Stored) or not (match := _NUMERAL.match(cell)):
        return list(_WRITTEN_WITH)
    digits = match["digits"].translate(_UNGROUP)
    if match["power"] and _EITHER.fullmatch(digits):  # nobody groups thousands before an exponent
        return ["point" if "." in digits else "comma"]
    return [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(digits)]


def mark_shown(cells: Iterable[str]) -> Mark | None:
    """The decimal mark, if some of `cells` prove it and none disagrees."""
    proven = {marks[0] for cell in cells if len(marks := marks_of(cell)) == 1}
    return proven.pop() if len(proven) == 1 else None


def is_doubtful(cell: str) -> bool:
    """Whether the number reads both ways, as 1,250 does."""
    match = _NUMERAL.match(cell)
    return bool(match and _EITHER.fullmatch(match["digits"]) and not match["power"] and not isinstance(cell, Stored))


def check_computed(cell: str) -> None:
    if isinstance(cell, Uncomputed):
        raise Unreadable(
            "This formula has no saved value.",
            "Open the workbook in a spreadsheet program, recalculate and save it; or type the value.",
        )


def with_point(cell: str, mark: Mark | None) -> str:
    """`cell` with the number at its start written plainly: a decimal point, and no thousands separators."""
    check_computed(cell)
    if isinstance(cell, Stored):
        return cell
    if not (match := _NUMERAL.match(cell)):
        raise Unreadable("This is not a number.", "Write it in digits, or delete the row.")
    marks, digits = marks_of(cell), match["digits"].translate(_UNGROUP)
    if not marks:
        raise Unreadable("The points and commas do not make one number.", "Write it with one decimal mark.")
    if mark is None and is_doubtful(cell):
        raise Unreadable(
            f"This could be {re.sub('[.,]', '', digits)} or {float(digits.replace(',', '.')):g}, and nothing in the "
            "file settles which.",
            "Add decimal: point or decimal: comma, whichever is the file's decimal mark.",
        )
    if mark and mark not in marks:
        raise Unreadable(
            f"This number is not written with a decimal {mark}, as the file is taken to be.",
            f"Use one decimal mark throughout, or add decimal: {marks[0]}.",
        )
    sign = "" if match["sign"] in ("", "+") else "-"
    return sign + digits.translate(_TO_POINT[mark or marks[0]]) + cell[match.end("digits") :]
