"""A file of any format as grids of cells. The format is known by the content, and never by the file's name."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from fatiguebook.readers.formats.arrays import is_arrays, open_arrays
from fatiguebook.readers.formats.compressed import ZIP, Unpacked, unpack
from fatiguebook.readers.formats.delimited import SEPARATOR_NAMES, SPACES, likely_separators, split_rows
from fatiguebook.readers.formats.ods import Ods
from fatiguebook.readers.formats.workbook import MAX_WORKBOOK_BYTES, SAVE_AGAIN, Workbook, check_packed_size
from fatiguebook.readers.formats.xls import Xls
from fatiguebook.readers.formats.xlsx import Xlsx
from fatiguebook.readers.grid.cells import Aside, Place, Row
from fatiguebook.readers.text import decode
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import InputError
from fatiguebook.record.prose import say

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_LOCKED = "EncryptedPackage".encode("utf-16-le")


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: a sheet, or text split at one `separator`, which is otherwise empty.

    `asides` gives the text that lies outside the cells, once the rows have been read.
    """

    place: Place
    layout: str
    separator: str
    rows: Iterator[Row]
    asides: Callable[[], Iterable[Aside]]


def is_workbook(head: bytes) -> bool:
    return head.startswith((ZIP, _OLD_OFFICE))


def open_workbook(data: bytes, name: str) -> Workbook:
    place = Place(name)
    if data.startswith(_OLD_OFFICE):
        check_packed_size(place, len(data), 0)
        if _LOCKED in data:
            raise place.refusal("This workbook has a password.", SAVE_AGAIN)
        return Xls(data, name)
    try:
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        parts = []
    check_packed_size(place, len(data), sum(part.file_size for part in parts))
    return (Ods if any(part.filename == "content.xml" for part in parts) else Xlsx)(data, name)


def sheets(data: bytes, name: str, sheet: str | None, source: Unpacked) -> Iterator[Grid]:
    book = open_workbook(data, name)
    for title in book.sheets(sheet):

        def asides(title: str = title) -> list[Aside]:
            return [*book.asides(title), *source.asides]

        yield Grid(Place(name, title), packed(say("Workbook"), source), "", book.rows(title), asides)


def sheet_names(data: bytes, name: str, sheet: str | None) -> list[str]:
    """The sheet that is named, or those that are shown. None, unless it is a workbook."""
    start = unpack(io.BytesIO(data), Place(name), MAX_WORKBOOK_BYTES).stream
    head = start.read(len(_OLD_OFFICE))
    return open_workbook(head + start.read(), name).sheets(sheet) if is_workbook(head) else []


def has_no_sheets(place: Place) -> InputError:
    return place.refusal("This is not a workbook, so it has no sheets.", "Remove sheet.")


def hides_every_sheet(place: Place) -> InputError:
    return place.refusal("Every sheet is hidden.", "Name one with sheet.")


def packed(layout: str, source: Unpacked) -> str:
    return say("{layout}, packed as {packing}", layout=layout, packing=source.packing) if source.packing else layout


def grids(data: bytes, name: str, sheet: str | None, most_rows: int) -> Iterator[Grid]:
    """Each sheet of a workbook, or a text under each separator that it may have, the likeliest first."""
    place = Place(name)
    source = unpack(io.BytesIO(data), place, MAX_WORKBOOK_BYTES)
    data = source.stream.read()
    if is_workbook(data):
        yield from sheets(data, name, sheet, source)
        return
    if sheet:
        raise has_no_sheets(place)
    if is_arrays(data):
        arrays = open_arrays(io.BytesIO(data), place)
        arrays.check(sum(series.length for series in arrays.series), 20 * most_rows, "values in a table")
        rows = iter(arrays.rows(most_rows + 1))
        yield Grid(place, packed(arrays.layout, source), "", rows, lambda: (*arrays.asides, *source.asides))
        return
    try:
        text = decode(data)
    except Unreadable as error:
        raise place.refusal(error.message, "Save it as CSV or as an Excel workbook (.xlsx).") from None
    for separator in [*(likely_separators(text) or [","]), SPACES]:
        layout = packed(say("Text, separated by {marks}", marks=SEPARATOR_NAMES[separator]), source)
        yield Grid(place, layout, separator, split_rows(text, separator, place), lambda: source.asides)
