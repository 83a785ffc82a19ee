"""The cells of a table or record: their places, and the numbers in them."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from fatiguebook.readers.unreadable import Unreadable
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


class Stored(str):
    """A workbook's number, which has no decimal mark to doubt."""

    __slots__ = ()


class Percent(Stored):
    """A workbook's number that is shown as a percentage: this holds 0.05 where the cell shows 5%."""

    __slots__ = ()


class Moment(str):
    """A workbook's date or time."""

    __slots__ = ()


class Uncomputed(str):
    """A workbook's formula whose value was never saved."""

    __slots__ = ()


class Aside(NamedTuple):
    """Text that lies outside the cells, such as a comment. `where` is a cell, or a name."""

    where: str
    text: str
    role: str = "note"


class Row(NamedTuple):
    """`line` is the line of a text file, or the row of a sheet.

    The cells in `borrowed` repeat the first of their merge. Where single spaces part the cells, `spaced` has the
    pieces between wider gaps.
    """

    line: int
    cells: list[str]
    borrowed: frozenset[int] = frozenset()
    spaced: Sequence[str] = ()

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        """Its own cells that are not empty."""
        if self.borrowed:
            return [cell for column, cell in enumerate(self.cells) if cell and column not in self.borrowed]
        return [cell for cell in self.cells if cell]

    @property
    def first_column(self) -> int:
        return next((column for column, cell in enumerate(self.cells) if cell and column not in self.borrowed), 0)

    @property
    def first_cell(self) -> str:
        return f"{letters(self.first_column)}{self.line}"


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

    @contextmanager
    def guarded(self, message: str, fix: str) -> Iterator[None]:
        """A damaged file can raise nearly anything in the library that reads it. That becomes this refusal."""
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception:
            raise self.refusal(message, fix) from None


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
