"""The sheets of an xlsx workbook, as rows of cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import repeat
from typing import Any

from fatiguebook.readers.files import MEGABYTE
from fatiguebook.readers.grid.cells import Place, Row, Stored, Uncomputed
from fatiguebook.readers.grid.headings import quoted
from fatiguebook.record.problems import InputError

MAX_WORKBOOK_BYTES = 25 * MEGABYTE
MAX_UNPACKED_BYTES = 150 * MEGABYTE
MAX_SHEET_CELLS = 20_000_000  # with the empty ones between

_LAST_ROW = 1_048_576
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_SAVE_AGAIN = "Save it as an Excel workbook (.xlsx) without a password, or as CSV."


def is_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLD_OFFICE))


class Workbook:
    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._place = data, Place(name)
        if data.startswith(_OLD_OFFICE):
            raise self._place.refusal("This is an old .xls workbook, or one with a password.", _SAVE_AGAIN)
        with self._guarded(), zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            if len(data) > MAX_WORKBOOK_BYTES or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
                raise self._place.refusal(
                    f"The workbook is larger than the limit of {MAX_WORKBOOK_BYTES // MEGABYTE} MB, or "
                    f"{MAX_UNPACKED_BYTES // MEGABYTE} MB unpacked.",
                    "Save the sheet as CSV.",
                )
            self._has_formulas = any(_FORMULA.search(archive.read(p)) for p in parts if "sheets/" in p.filename)
            # Some programs write 0 for every formula and ask for a recalculation on opening.
            self._zeros_are_stale = any(
                _NEVER_CALCULATED.search(archive.read(part)) for part in parts if part.filename.endswith("workbook.xml")
            )
            self._values = self._load(data_only=True)

    def sheets(self, named: str | None) -> list[str]:
        """The sheet that is `named`, or else all that are not hidden."""
        sheets = self._values.worksheets
        if named is None:
            return [sheet.title for sheet in sheets if sheet.sheet_state == "visible"]
        if found := [sheet.title for sheet in sheets if sheet.title.strip().casefold() == named.casefold()]:
            return found[:1]
        fix = f"Set sheet to one of: {quoted(sheet.title for sheet in sheets)}."
        raise self._place.refusal(f'The workbook has no sheet "{named}".', fix)

    def rows(self, sheet: str) -> Iterator[Row]:
        """Every row from the first, hidden ones too."""
        with self._guarded():
            formulas = _raw_rows(self._formulas, sheet) if self._has_formulas else repeat(())
            pairs = enumerate(zip(_raw_rows(self._values, sheet), formulas, strict=False), 1)
        size = 0
        while True:
            with self._guarded():
                if (pair := next(pairs, None)) is None:
                    return
                line, (values, written) = pair
                size += len(values)
                if size > MAX_SHEET_CELLS or line > _LAST_ROW:
                    message = f"The sheet spans more than the limit of {MAX_SHEET_CELLS:,} cells."
                    raise Place(self._place.file, sheet).refusal(message, "Save the columns that are needed as CSV.")
                cells = [_text(cell.value) for cell in values]
                for column, cell in enumerate(written):
                    if cell.data_type == "f" and self._is_stale(values[column]):
                        cells[column] = Uncomputed(getattr(cell.value, "text", cell.value) or "=")
            yield Row(line, cells)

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

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception:  # a damaged workbook can raise nearly anything in the library
            raise self._place.refusal("This is not a whole xlsx workbook.", _SAVE_AGAIN) from None


def _raw_rows(book: Any, sheet: str) -> Iterator[Any]:
    book[sheet].reset_dimensions()  # the stated size may be wrong, and rows past it would be lost
    yield from book[sheet].iter_rows()


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Stored(f"{value:.15g}")  # the figures that a spreadsheet shows
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    return str(value).strip()
