"""Rows of numbers and text as xlsx or CSV. Text is never written so that it would be read as a formula."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

Cell: TypeAlias = str | float | None

_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_WIDEST = 60
_LONGEST_TEXT = 32_767


@dataclass(frozen=True)
class Sheet:
    """The first row is the headings. `text_columns` keep what is typed into them, such as 1.10, as text."""

    title: str
    rows: Sequence[Sequence[Cell]]
    text_columns: Sequence[int] = ()


def as_csv(sheet: Sheet) -> bytes:
    """UTF-8 with the mark by which Excel knows it."""

    def guarded(cell: Cell) -> Cell:
        return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_STARTS_A_FORMULA) else cell

    # Quoting all text keeps a semicolon in it from starting a cell where that is the list separator.
    writer = csv.writer(text := io.StringIO(), quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([guarded(cell) for cell in row] for row in sheet.rows)
    return text.getvalue().encode("utf-8-sig")


def put_text(cell: Any, text: str) -> None:
    cell.value, cell.data_type = text[:_LONGEST_TEXT], "s"
    if text.startswith(_STARTS_A_FORMULA):
        cell.quotePrefix = True  # it stays text when the cell is edited


def as_xlsx(sheets: Sequence[Sheet]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "fatiguebook"
    for sheet in sheets:
        page = book.create_sheet(sheet.title)
        widths: dict[int, int] = {}
        for line, row in enumerate(sheet.rows, 1):
            for column, value in enumerate(row, 1):
                if isinstance(value, str):
                    put_text(page.cell(line, column), value)
                else:
                    page.cell(line, column, value)
                widths[column] = max(widths.get(column, 12), len(value) + 3 if isinstance(value, str) else 0)
        for heading in page[1]:
            heading.font, heading.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="16365C")
        for column, width in widths.items():
            dimension = page.column_dimensions[get_column_letter(column)]
            dimension.width = min(width, _WIDEST if len(widths) > 1 else 2 * _WIDEST)
            if column - 1 in sheet.text_columns:
                dimension.number_format = "@"
        page.freeze_panes = "A2"
    book.save(data := io.BytesIO())
    return data.getvalue()
