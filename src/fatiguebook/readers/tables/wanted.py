"""The columns that a table should have, what the job says of them, and where they were found."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, TypeAlias

from fatiguebook.readers.grid.cells import Mark, Row
from fatiguebook.readers.grid.headings import Heading
from fatiguebook.readers.grid.roles import Head
from fatiguebook.readers.units import Dimension

YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1", "x", "oui", "o", "vrai"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "non", "faux"), False
)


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
    adds_up: bool = False  # a count: a total row must agree with it, and its heading may hold a rate or a multiple
    bands: bool = False  # a cell may be a band, which stands at its upper end
    blanks: tuple[str, ...] = ("",)  # what an optional column holds where it has no value
    marks: re.Pattern[str] | None = None  # signs beside a number, which the caller reads from the row
    flags: Mapping[str, bool] = field(default_factory=lambda: YES_OR_NO)
    refused: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # by a word of the heading: message and fix
    role: str = ""  # as it is printed, if not the key


@dataclass(frozen=True)
class Choices:
    """What the job says about a table. `columns` and `units` are by key.

    `multiple` is what the counts are multiplied by, whatever the file says. Without `labels`, a row that holds nothing
    but a name is data.
    """

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    decimal: Mark | None = None
    multiple: Decimal | None = None
    labels: bool = True


@dataclass(frozen=True)
class Found:
    """A wanted column in a table. Its numbers are to be multiplied by `multiple`."""

    wanted: Wanted
    head: Head
    unit: str = ""
    multiple: Decimal = Decimal(1)

    @property
    def index(self) -> int:
        return self.head.index


@dataclass(frozen=True)
class Header:
    """`rows` head the columns, and are none where the table has no headings. The data lie from `first_line` on."""

    rows: tuple[Row, ...]
    first_line: int
    heads: tuple[Head, ...]
    columns: tuple[Found, ...]

    def found(self, key: str) -> Found | None:
        return next((found for found in self.columns if found.wanted.key == key), None)

    def row_over(self, column: int | None) -> Row | None:
        """The first row of headings that has a cell over `column`."""
        over = (row for row in self.rows if column is not None and row.cell(column))
        return next(over, self.rows[0] if self.rows else None)


#: What to make of a column that is not among the wanted ones: None leaves it out, and `Unreadable` refuses it.
Others: TypeAlias = Callable[[Heading], Wanted | None]
