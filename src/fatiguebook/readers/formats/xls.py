"""Excel 97-2003 workbooks, through xlrd."""

import io
from collections.abc import Iterator

from fatiguebook.readers.formats.workbook import Merge, Workbook, as_cell, as_power
from fatiguebook.readers.grid.cells import Aside, letters


class Xls(Workbook):
    kind = "xls"

    def __init__(self, data: bytes, name: str) -> None:
        import xlrd

        super().__init__(name)
        with self.guarded():
            self._book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )

    def _sheets(self) -> dict[str, bool]:
        return {sheet.name: not sheet.visibility for sheet in self._book.sheets()}

    def _cells(self, sheet: str) -> Iterator[list[str]]:
        import xlrd

        book, runs = self._book, self._book.sheet_by_name(sheet).rich_text_runlist_map

        def text(cell: xlrd.sheet.Cell, line: int, column: int) -> str:
            match cell.ctype:
                case xlrd.XL_CELL_NUMBER:
                    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                    return self.number(cell.value, (style and style.format_str) or "General", sheet, line, column)
                case xlrd.XL_CELL_DATE:
                    moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
                    return as_cell(moment if cell.value >= 1 else moment.time())
                case xlrd.XL_CELL_ERROR:
                    return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
                case xlrd.XL_CELL_TEXT if fonts := runs.get((line - 1, column)):
                    words: str = cell.value
                    for start in (start for start, font in reversed(fonts) if book.font_list[font].escapement == 1):
                        words = words[:start] + as_power(words[start:])
                    return as_cell(words)
                case _:
                    return as_cell(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

        for line, row in enumerate(book.sheet_by_name(sheet).get_rows(), 1):
            yield [text(cell, line, column) for column, cell in enumerate(row)]

    def _merges(self, sheet: str) -> Iterator[Merge]:
        for top, below, left, beyond in self._book.sheet_by_name(sheet).merged_cells:
            yield Merge(top + 1, below, left, beyond - 1)

    def _comments(self, sheet: str) -> Iterator[Aside]:
        for (row, column), note in self._book.sheet_by_name(sheet).cell_note_map.items():
            yield Aside(f"{letters(column)}{row + 1}", note.text)
