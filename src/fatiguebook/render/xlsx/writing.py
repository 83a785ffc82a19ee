"""Sheets of cells as an xlsx file."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import openpyxl
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.writer.excel import ExcelWriter

from fatiguebook.record.result import PackageResult
from fatiguebook.render import office
from fatiguebook.render.xlsx.formulas import TOLERANCE
from fatiguebook.render.xlsx.grid import Cell, Formula, Page, Range, Style
from fatiguebook.render.xlsx.spreadsheets import put_text

#: A cell's sheet, column and row.
Places = Mapping[Cell, tuple[str, str, int]]

_LONGEST_TITLE = 31
_NUMBERS = ("input", "fixed", "formula", "package", "difference")


def as_workbook(pages: Sequence[Page], result: PackageResult) -> bytes:
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for style in _styles(office.colour(result)):
        book.add_named_style(style)
    titles = dict(zip(pages, _titles(pages), strict=True))
    places = {cell: (titles[page], column, row) for page in pages for cell, column, row in _placed(page)}
    for page in pages:
        _write(page, book.create_sheet(titles[page]), titles, places)
    about = book.properties
    about.creator, about.identifier = str(result.software), result.fingerprint
    about.created = about.modified = datetime.datetime.combine(result.document.date, datetime.time())
    # The workbook's own `save` would stamp the time.
    ExcelWriter(book, zipfile.ZipFile(data := io.BytesIO(), "w")).save()
    return office.repeatable(data.getvalue())


def _titles(pages: Sequence[Page]) -> Iterator[str]:
    """Excel limits their length and their characters, ignores case, and keeps one name for itself."""
    taken = {"history"}
    for number, page in enumerate(pages):
        title = stem = re.sub(r"[^\w .-]", "_", page.title)[:_LONGEST_TITLE]
        if title.casefold() in taken:
            title = stem[: _LONGEST_TITLE - len(f"~{number}")] + f"~{number}"
        taken.add(title.casefold())
        yield title


def _placed(page: Page) -> Iterator[tuple[Cell, str, int]]:
    for row, line in enumerate(page.lines, 1):
        yield from ((cell, get_column_letter(column), row) for column, cell in enumerate(line, 1) if cell)


def _write(page: Page, sheet: Any, titles: Mapping[Page, str], places: Places) -> None:
    differences = []
    for cell, column, row in _placed(page):
        written = sheet[f"{column}{row}"]
        written.style = f"Package {cell.style}"
        if cell.formula:
            written.value = "=" + _text(cell.formula, sheet.title, places)
        elif isinstance(cell.value, str):
            put_text(written, office.storable(cell.value))
        else:
            written.value = cell.value
        if cell.target:
            written.hyperlink = Hyperlink(written.coordinate, location=f"'{titles[cell.target]}'!A1")
        if cell.style == "difference":
            differences.append(written.coordinate)
    if differences:
        red = DifferentialStyle(font=Font(bold=True, color="8F1D16"), fill=PatternFill(bgColor="F9E3E1"))
        rule = Rule("cellIs", operator="greaterThan", formula=[TOLERANCE], dxf=red)
        sheet.conditional_formatting.add(" ".join(differences), rule)
    for at in range(max(map(len, page.lines))):
        sheet.column_dimensions[get_column_letter(at + 1)].width = page.widths[min(at, len(page.widths) - 1)]
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0


def _text(formula: Formula, here: str, places: Places) -> str:
    def address(part: Cell | Range) -> str:
        ends = [places[part.first], places[part.last]] if isinstance(part, Range) else [places[part]]
        sheet = "" if ends[0][0] == here else f"'{ends[0][0]}'!"
        return sheet + ":".join(f"{column}{row}" for _, column, row in ends)

    return "".join(part if isinstance(part, str) else address(part) for part in formula)


def _styles(colour: str) -> Iterator[NamedStyle]:
    def style(name: Style, fill: str = "", digits: str = "General", size: int = 10, **font: Any) -> NamedStyle:
        is_text, is_wrapped = name not in _NUMBERS, name in ("heading", "text", "fixed")
        return NamedStyle(
            f"Package {name}",
            font=Font("Calibri", size, **font),
            fill=PatternFill("solid", fgColor=fill) if fill else PatternFill(),
            alignment=Alignment("left" if is_text else None, "top", wrap_text=is_wrapped, indent=int(is_text)),
            number_format=digits,
        )

    yield style("title", size=14, bold=True, color=colour)
    yield style("heading", colour, bold=True, color="FFFFFF")
    yield style("text")
    yield style("bold", bold=True, color=colour)
    yield style("note", color="515A66")
    yield style("link", underline="single", color=colour)
    yield style("input", "FFF6CC", color="0000C0")
    yield style("fixed", "E3E6EA", italic=True)
    yield style("formula")
    yield style("package", color="515A66")
    yield style("difference", digits="[=0]0;0.0E+00", color="515A66")
    yield style("state", bold=True)
