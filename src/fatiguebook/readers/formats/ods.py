"""OpenDocument workbooks, read from their XML: the libraries that would do it drop merges and percentages."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from fatiguebook.readers.formats.workbook import Merge, Workbook, as_cell, as_power
from fatiguebook.readers.grid.cells import Aside, Percent, Stored, Uncomputed, letters

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_SHOWN_NUMBER = re.compile(r"[-+−]?[\d.,][\d\s.,]*(?:[eE][-+]?\d+)?%?")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")


@dataclass
class _Sheet:
    """`rows` holds those that are not empty, by line."""

    style: str
    rows: dict[int, list[str]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    comments: list[Aside] = field(default_factory=list)
    lines: int = 0


class Ods(Workbook):
    kind = "ods"

    def __init__(self, data: bytes, name: str) -> None:
        from defusedxml.ElementTree import iterparse

        super().__init__(name)
        self._tables: dict[str, _Sheet] = {}
        self._hidden: set[str] = set()
        self._raised: set[str | None] = set()
        self._size, title = 0, ""
        with self.guarded(), zipfile.ZipFile(io.BytesIO(data)).open("content.xml") as content:
            for event, node in iterparse(content, ("start", "end")):
                if event == "start" and node.tag == f"{_TABLE}table":
                    self._tables[title := node.get(f"{_TABLE}name", "")] = _Sheet(node.get(f"{_TABLE}style-name", ""))
                elif event == "end" and node.tag == f"{_TABLE}table-row":
                    self._add_row(title, node)
                    node.clear()
                elif event == "end" and node.tag == f"{_STYLE}style" and _is_superscript(node):
                    self._raised.add(node.get(f"{_STYLE}name"))
                elif event == "end" and node.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None:
                    self._hidden.add(node.get(f"{_STYLE}name", ""))

    def _add_row(self, title: str, row: Element) -> None:
        sheet, column = self._tables[title], 0
        line, cells = sheet.lines + 1, list[str]()
        for cell in row:
            times = _count(cell, "number-columns-repeated")
            for note in cell.iterfind(f"{_OFFICE}annotation"):
                sheet.comments.append(Aside(f"{letters(column)}{line}", _paragraphs(note)))
            for span in cell.iter(f"{_TEXT}span"):
                span.text = as_power(span.text or "") if span.get(f"{_TEXT}style-name") in self._raised else span.text
            if isinstance(value := _value(cell), Stored) and (words := _SHOWN_NUMBER.sub("", _paragraphs(cell))):
                self.note_format(title, words, words, f"{letters(column)}{line}")
            if value:
                self.check_size(self._size + column + times, line, title)
                cells += [""] * (column - len(cells)) + [value] * times
                down, across = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
                sheet.merges += [Merge(line, line + down - 1, column, column + across - 1)] * (down * across > 1)
            column += times
        sheet.lines += (times := _count(row, "number-rows-repeated"))
        if cells:
            self._size += len(cells) * times
            self.check_size(self._size, sheet.lines, title)
            sheet.rows |= dict.fromkeys(range(line, line + times), cells)

    def _sheets(self) -> dict[str, bool]:
        return {title: sheet.style not in self._hidden for title, sheet in self._tables.items()}

    def _cells(self, sheet: str) -> Iterator[list[str]]:
        rows = self._tables[sheet].rows
        return (rows.get(line, []) for line in range(1, max(rows, default=0) + 1))

    def _merges(self, sheet: str) -> list[Merge]:
        return self._tables[sheet].merges

    def _comments(self, sheet: str) -> list[Aside]:
        return self._tables[sheet].comments


def _is_superscript(style: Element) -> bool:
    places = (each.get(f"{_STYLE}text-position", "") for each in style.iterfind(f"{_STYLE}text-properties"))
    return any(re.match("super|[1-9]", place) for place in places)


def _count(node: Element, name: str) -> int:
    return max(1, int(node.get(f"{_TABLE}{name}", "1")))


def _paragraphs(node: Element) -> str:
    for space in node.iter(f"{_TEXT}s"):
        space.text = " "
    return "\n".join("".join(each.itertext()) for each in node.iterfind(f"{_TEXT}p")).strip()


def _value(cell: Element) -> str:
    kind, shown = cell.get(f"{_OFFICE}value-type"), _paragraphs(cell)
    if cell.tag != f"{_TABLE}table-cell":  # what a merge covers is not shown
        return ""
    if kind in ("float", "currency", "percentage") and not shown.startswith(("#", "Err:")):
        return (Percent if kind == "percentage" else Stored)(f"{float(cell.attrib[f'{_OFFICE}value']):.15g}")
    if kind == "date":
        return as_cell(datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]))
    if kind == "time" and (time := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        return f"{time[1]}:{time[2]}:{time[3]}"
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", shown)
    formula = cell.get(f"{_TABLE}formula")
    return Uncomputed(formula) if formula and kind is None and not len(cell) else shown
