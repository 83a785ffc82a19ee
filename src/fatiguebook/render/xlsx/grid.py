"""The sheets of a workbook before they are written. A formula names cells, which get their addresses last."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Style = Literal[
    "title", "heading", "text", "bold", "note", "link", "input", "fixed", "formula", "package", "difference", "state"
]


@dataclass(eq=False)
class Cell:
    """With a `formula`, the `value` is not written: only the spreadsheet program's own answer is ever shown."""

    style: Style
    value: str | float | None = None
    formula: "Formula" = ()
    target: "Page | None" = None


@dataclass(frozen=True)
class Range:
    first: Cell
    last: Cell


#: Its strings are formula text, so none of them comes from a user.
Formula: TypeAlias = tuple[str | Cell | Range, ...]


@dataclass(eq=False)
class Page:
    title: str
    widths: tuple[float, ...]
    lines: list[list[Cell | None]] = field(default_factory=list)

    def add(self, *cells: Cell | str | None) -> None:
        self.lines.append([Cell("text", cell) if isinstance(cell, str) else cell for cell in cells])


def call(function: str, *arguments: Formula) -> Formula:
    return (f"{function}(", *[part for argument in arguments for part in (",", *argument)][1:], ")")


def quoted(words: str) -> Formula:
    return ('"' + words.replace('"', '""') + '"',)
