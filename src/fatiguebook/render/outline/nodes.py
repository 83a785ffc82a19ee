"""The parts of an outline and the blocks in them. The members of each are in the order of reading."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from fatiguebook.record import blocks as record
from fatiguebook.record.drawing import Drawing
from fatiguebook.record.plot import Plot
from fatiguebook.record.result import CheckResult
from fatiguebook.record.signature import Box
from fatiguebook.record.sketch import Sketch
from fatiguebook.render.outline.inline import Badge, Inline, plain_text

Align = Literal["", "left", "centre", "right"]
#: A "label" stands before a fact, and a "part" is indented. A step has its "no", "what" and "cite".
CellRole = Literal["", "label", "quiet", "aside", "part", "no", "what", "cite"]
TableRole = Literal["facts", "list", "summary", "changes", "notation", "inputs", "steps", "numbers", "miner"]
PartRole = Literal["cover", "summary", "changes", "basis", "notation", "references", "check", "tabulated"]
RowRole = Literal["", "governing", "whole", "group", "headings", "total", "item", "tabulated row", "appendix"]


@dataclass(frozen=True)
class Heading:
    """Level 2 heads a part, and level 3 a topic within it."""

    level: Literal[2, 3]
    text: Inline
    number: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Inline
    role: Literal["", "lead", "aside", "lead aside", "english"] = ""


@dataclass(frozen=True)
class Cell:
    text: Inline
    span: int = 1
    role: CellRole = ""
    align: Align = ""
    names_row: bool = False


@dataclass(frozen=True)
class Row:
    """`subject` is the id of its check or item. A step's `anchor` is within its part's."""

    cells: tuple[Cell, ...]
    role: RowRole = ""
    subject: str = ""
    anchor: str = ""
    target: str = ""
    source: CheckResult | record.Input | record.Step | record.Finding | None = None
    #: Its meaning, its full value and its origin, for a reader who has followed a trace to it.
    about: Callable[[], str] | None = None


@dataclass(frozen=True)
class Column:
    """`width` is in percent; those with none share the rest. The other members are given to its cells."""

    heading: Inline = ""
    width: float | None = None
    align: Align = ""
    role: CellRole = ""
    names_row: bool = False


@dataclass(frozen=True)
class Table:
    """One of a check's own tables has a caption and a citation, and its unrounded numbers in `source`."""

    role: TableRole
    cite: Inline
    caption: Inline
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    note: Inline = ()
    source: record.Table | None = None
    #: The anchors of the lines that its numbers come from.
    uses: tuple[str, ...] = ()

    @property
    def has_headings(self) -> bool:
        return bool(self.source) or any(column.heading for column in self.columns)


@dataclass(frozen=True)
class NumberedList:
    items: tuple[Inline, ...]


@dataclass(frozen=True)
class Notes:
    """The engineer's own, as typed. Verification looks for their words on the sheets."""

    markdown: str


@dataclass(frozen=True)
class Figure:
    source: record.Figure | Plot | Drawing | Sketch
    caption: Inline


@dataclass(frozen=True)
class FirmSlot:
    """A place that the firm's own template fills."""

    name: str
    check: CheckResult | None = None


@dataclass(frozen=True)
class CoverHead:
    logo: record.Figure | None
    firm: Inline
    kicker: str
    title: Inline
    project: Inline


@dataclass(frozen=True)
class CheckHead:
    status: Inline
    id: Inline
    title: Inline
    subtitle: Inline


@dataclass(frozen=True)
class VerdictBox:
    """The package's "outcome", or a check's "verdict". `badge` gives its colour."""

    role: Literal["outcome", "verdict"]
    badge: Badge
    word: Inline
    paragraphs: tuple[Inline, ...]


@dataclass(frozen=True)
class Group:
    """Blocks that stay on one sheet, or that stand side by side. The "reading" of a file has its name as `subject`."""

    role: Literal["together", "reading", "beside", "sketches"]
    blocks: "tuple[Block, ...]"
    subject: str = ""


Block: TypeAlias = (
    Heading | Paragraph | Table | NumberedList | Notes | Figure | FirmSlot | CoverHead | CheckHead | VerdictBox | Group
)


@dataclass(frozen=True)
class Part:
    """`subject` is a check's id, and `traits` are hints for the layout. The first check has an `opening` before it."""

    role: PartRole
    anchor: str
    opening: Heading | None
    blocks: tuple[Block, ...]
    subject: str = ""
    title: str = ""
    traits: tuple[str, ...] = ()
    runs_on: bool = False

    @property
    def plots(self) -> tuple[Plot, ...]:
        return tuple(each.source for each in self.blocks if isinstance(each, Figure) and isinstance(each.source, Plot))


@dataclass(frozen=True)
class PlannedCheck:
    """A check that is printed in full. Its part is made only when it is wanted, which a cache may spare.

    One that `runs_on` follows the check before it on the same sheet. Two with one `identity` have the same part.
    """

    source: CheckResult
    anchor: str
    opening: Heading | None
    runs_on: bool
    part: Callable[[], Part]
    identity: Callable[[], str]


@dataclass(frozen=True)
class Entry:
    """A line of the contents. Only a check has a `badge`."""

    target: str
    number: str
    title: str
    badge: Badge | None = None
    is_part: bool = False


@dataclass(frozen=True)
class SignatureBox:
    """Without `lines`, it says that it is `empty`."""

    name: Box
    label: str
    lines: tuple[Inline, ...]
    empty: str


@dataclass(frozen=True)
class SignOff:
    heading: str
    boxes: tuple[SignatureBox, ...]
    note: str


@dataclass(frozen=True)
class Outline:
    """`header` runs at the head of the sheets, and `title_block` has the labels and values at their foot."""

    title: str
    header: str
    conclusion: Inline
    advisories: tuple[Paragraph, ...]
    cover: Part
    sign_off: SignOff
    contents: tuple[Entry, ...]
    front: tuple[Part, ...]
    planned: tuple[PlannedCheck, ...]
    tabulated: Part | None
    title_block: tuple[tuple[str, str], ...]

    @property
    def checks(self) -> tuple[Part, ...]:
        return tuple(check.part() for check in self.planned)

    @property
    def calculations(self) -> tuple[Part, ...]:
        return (*self.checks, self.tabulated) if self.tabulated else self.checks

    @property
    def parts(self) -> tuple[Part, ...]:
        return (self.cover, *self.front, *self.calculations)


def named_part(role: PartRole, blocks: Iterable[Block], *traits: str) -> Part:
    """One of those that a package has only once."""
    return Part(role, role, None, tuple(blocks), traits=traits)


def row(*cells: "Inline | Cell", **members: Any) -> Row:
    return Row(tuple(cell if isinstance(cell, Cell) else Cell(cell) for cell in cells), **members)


def table(role: TableRole, columns: Sequence[Column], rows: Iterable[Row]) -> Table:
    return Table(role, (), (), tuple(columns), tuple(replace(each, cells=(*_placed(each, columns),)) for each in rows))


def _placed(row: Row, columns: Sequence[Column]) -> Iterator[Cell]:
    at = 0
    for cell in row.cells:
        column = columns[at] if cell.span == 1 and at < len(columns) else Column()
        names_row = column.names_row and bool(plain_text(cell.text))
        yield Cell(cell.text, cell.span, cell.role or column.role, column.align, names_row)
        at += cell.span
