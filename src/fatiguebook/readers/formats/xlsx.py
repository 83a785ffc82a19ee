"""Excel's xlsx workbooks, transitional or strict, through openpyxl."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property
from itertools import repeat
from typing import Any

from fatiguebook.readers.formats.workbook import Merge, Workbook, as_cell
from fatiguebook.readers.grid.cells import Aside, Uncomputed

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_RAISED = re.compile(rb'<vertAlign val="superscript" ?/>(?:<[^<>]*/>)*</rPr><t(?: [^<>]*)?>(?=-?\d)')
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")


class Xlsx(Workbook):
    kind = "xlsx"

    def __init__(self, data: bytes, name: str) -> None:
        super().__init__(name)
        with self.guarded():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            books = b"".join(self._archive.read(p) for p in self._archive.namelist() if p.endswith("workbook.xml"))
            has_powers = any(
                _RAISED.search(self._archive.read(p)) for p in self._archive.namelist() if p.endswith(".xml")
            )
            self._data = _plainer(self._archive) if has_powers or _STRICT.search(books) else data
            # Some programs write 0 for every formula and ask for a recalculation on opening.
            self._zeros_are_stale = bool(_NEVER_CALCULATED.search(books))
            self._values = self._load(data_only=True)

    def _sheets(self) -> dict[str, bool]:
        return {sheet.title: sheet.sheet_state == "visible" for sheet in self._values.worksheets}

    def _path(self, sheet: str) -> str:
        # A workbook that is opened to be streamed offers neither merges nor comments, so they are read from its parts.
        return str(self._values[sheet]._worksheet_path)

    def _cells(self, sheet: str) -> Iterator[list[str]]:
        has_formulas = _FORMULA.search(self._archive.read(self._path(sheet)))
        formulas = _raw_rows(self._formulas, sheet) if has_formulas else repeat(())
        for line, (values, written) in enumerate(zip(_raw_rows(self._values, sheet), formulas, strict=False), 1):
            cells = [
                self.number(cell.value, cell.number_format, sheet, line, column)
                if type(cell.value) in (int, float)
                else as_cell(cell.value)
                for column, cell in enumerate(values)
            ]
            for column, cell in enumerate(written):
                if cell.data_type == "f" and self._is_stale(values[column]):
                    cells[column] = Uncomputed(getattr(cell.value, "text", cell.value) or "=")
            yield cells

    def _merges(self, sheet: str) -> Iterator[Merge]:
        from openpyxl.utils import range_boundaries

        for area in _MERGE.findall(self._archive.read(self._path(sheet))):
            left, top, right, bottom = (edge or 1 for edge in range_boundaries(area.decode()))
            yield Merge(top, bottom, left - 1, right - 1)

    def _comments(self, sheet: str) -> Iterator[Aside]:
        from defusedxml.ElementTree import fromstring

        folder, file = posixpath.split(self._path(sheet))
        if (links := f"{folder}/_rels/{file}.rels") not in self._archive.namelist():
            return
        for link in fromstring(self._archive.read(links)):
            if link.get("Type", "").endswith(("/comments", "/drawing")):
                part = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
                root = fromstring(self._archive.read(part))
                for each in (*root.iterfind(".//{*}comment"), *root.iterfind(".//{*}txBody/{*}p")):
                    yield Aside(each.get("ref", ""), "".join(run.text or "" for run in each.iterfind(".//{*}t")))

    def _is_stale(self, cell: Any) -> bool:
        if cell.value is None:
            return bool(cell.data_type != "str")  # a formula may rightly give empty text
        return self._zeros_are_stale and cell.value == 0

    @cached_property
    def _formulas(self) -> Any:
        return self._load(data_only=False)

    def _load(self, data_only: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only, keep_links=False)


def _raw_rows(book: Any, sheet: str) -> Iterator[Any]:
    book[sheet].reset_dimensions()  # the stated size may be wrong, and rows past it would be lost
    yield from book[sheet].iter_rows()


def _plainer(book: zipfile.ZipFile) -> bytes:
    """Transitional, which for cells differs from strict only in its namespaces; and with ^ before each superscript."""
    with zipfile.ZipFile(data := io.BytesIO(), "w") as target:
        for name in dict.fromkeys(book.namelist()):
            part = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", _RAISED.sub(rb"\g<0>^", book.read(name)))
            target.writestr(name, part.replace(b' conformance="strict"', b""))
    return data.getvalue()
