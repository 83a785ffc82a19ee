"""The tables of an outline as Word's."""

from collections.abc import Callable, Iterator

from fatiguebook.render.docx import markup
from fatiguebook.render.docx.markup import Element
from fatiguebook.render.docx.text import BOLD, PLAIN, paragraphs
from fatiguebook.render.outline.inline import plain_text
from fatiguebook.render.outline.nodes import Cell, Row, Table
from fatiguebook.render.palette import WIDTH

HEADING_FILL, _SHADE = "E9EDF2", "F1F3F6"
_ALIGNS = {"": "", "left": "left", "centre": "center", "right": "right"}
_LONGEST_COLUMN = 45


def table(item: Table, mark: Callable[[Row, Element], None]) -> Element:
    """`mark` is given each row with its first paragraph."""
    widths = _fitted_widths(item) if item.source else _given_widths(item)

    def align(cell: Cell) -> str:
        return _ALIGNS[cell.align or ("right" if item.source else "")]

    def cells(row: Row) -> Iterator[Element]:
        look = BOLD if row.role in ("governing", "whole", "group", "headings", "total") else PLAIN
        at = 0
        for cell in row.cells:
            style = "Table Aside" if cell.role in ("label", "quiet", "aside", "cite") else "Table Text"
            content = paragraphs(cell.text, style, BOLD if cell.role == "no" else look, align=align(cell))
            if not at:
                mark(row, content[0])
            fill = _SHADE * (row.role in ("governing", "group"))
            yield markup.cell(content, sum(widths[at : at + cell.span]), span=cell.span, fill=fill)
            at += cell.span

    rows = [markup.row(list(cells(row))) for row in item.rows]
    if item.has_headings:
        headings = [
            markup.cell(
                paragraphs(column.heading, "Table Heading", align=align(Cell("", align=column.align)), keep=True),
                width,
                fill=HEADING_FILL,
            )
            for column, width in zip(item.columns, widths, strict=True)
        ]
        rows.insert(0, markup.row(headings, is_heading=True))
    return markup.table(widths, rows)


def _given_widths(item: Table) -> list[float]:
    given = [column.width for column in item.columns if column.width]
    share = (100 - sum(given)) / max(len(item.columns) - len(given), 1)
    return [WIDTH * (column.width or share) / 100 for column in item.columns]


def _fitted_widths(item: Table) -> list[float]:
    """Each column gets its longest word, and what is left is shared among those that would wrap."""
    least, most = [], []
    for at, column in enumerate(item.columns):
        cells = (cell.text for row in item.rows for cell in row.cells[at : at + 1])
        texts = [*map(plain_text, (column.heading, *cells))]
        least.append(2 + max(len(word) for text in texts for word in text.split(" ")))
        most.append(max(least[-1], 2 + min(max(map(len, texts)), _LONGEST_COLUMN)))
    room = WIDTH / 4.6 - sum(least)
    share = min(max(room, 0) / max(sum(most) - sum(least), 1), 1)
    wanted = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    return [WIDTH * each / sum(wanted) for each in wanted]
