"""Whether the printed sheets say what the record says."""

import io
import json
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pikepdf
import pypdf

from fatiguebook.record.plot import Plot
from fatiguebook.record.result import PackageResult
from fatiguebook.render.fonts import spell_out
from fatiguebook.render.plot_scale import Scale
from fatiguebook.render.sheet_digest import box_digests, sheet_digests
from fatiguebook.signoff.package import Package
from fatiguebook.signoff.report import Answer, answer
from fatiguebook.signoff.statements import printed_notes, statements

# Points from the foot and the head of a sheet that hold its title block and running head.
_FOOT, _HEAD = 80, 47
_FAULTS_LISTED = 10
_DECIMAL = re.compile(r"\d+\.\d+")
_VERDICT = re.compile(r"\b(?:PASS|FAIL|EXEMPT|INFO)\b")
# Only characters that come out of a PDF as they went in, whatever the font or the line breaks.
_IGNORED = re.compile(r"\[U\+[0-9A-F]+\]|[^A-Za-z0-9.−<>≤≥]")


@dataclass(frozen=True)
class _Sheet:
    body: list[str]
    margins: list[str]


def compare_pages(data: bytes, package: Package) -> Answer:
    try:
        sheets = [_read(page) for page in pypdf.PdfReader(io.BytesIO(data)).pages]
        with pikepdf.open(io.BytesIO(data)) as pdf:
            faults = list(_redrawn(sheet_digests(pdf), package.manifest.sheets))
            faults += _moved_boxes(box_digests(pdf), package.manifest.boxes)
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        return answer([f"The sheets cannot be read ({error})."])
    result = package.result
    faults += [*_missing(sheets, result), *_foreign(sheets, result), *_title_blocks(sheets, result)]
    return answer(
        faults[:_FAULTS_LISTED], f"All {len(sheets)} sheets are as built, and print the record's values and verdicts."
    )


def _read(page: pypdf.PageObject) -> _Sheet:
    sheet, top = _Sheet([], []), float(page.mediabox.height) - _HEAD

    def visit(text: str, outer: Sequence[float], inner: Sequence[float], *_: Any) -> None:
        y = inner[4] * outer[1] + inner[5] * outer[3] + outer[5]
        (sheet.body if _FOOT < y < top else sheet.margins).append(text)

    page.extract_text(visitor_text=visit)
    return sheet


def _comparable(text: str) -> str:
    return _IGNORED.sub("", "".join(unicodedata.normalize("NFKD", text).split()))


def _redrawn(found: Sequence[str], built: Sequence[str]) -> Iterator[str]:
    if len(found) != len(built):
        yield f"There are {len(found)} sheets, but {len(built)} were built."
        return
    for number, (first, second) in enumerate(zip(found, built, strict=True), 1):
        if first != second:
            yield f"Sheet {number} was edited after the package was built."


def _moved_boxes(found: Mapping[str, str], built: Mapping[str, str]) -> Iterator[str]:
    for name in built:
        if found.get(name, built[name]) != built[name]:
            yield f"The {name} on the cover was changed after the package was built."


def _missing(sheets: Sequence[_Sheet], result: PackageResult) -> Iterator[str]:
    printed = _comparable("".join(text for sheet in sheets for text in sheet.body))
    position = 0
    for place, text in statements(result):
        if any(unicodedata.bidirectional(character) in ("R", "AL") for character in text if character > "\u058f"):
            continue  # right-to-left text is drawn in another order
        wanted = _comparable(spell_out(text))
        found = printed.find(wanted, position)
        if found < 0:
            # The fault may lie a little earlier, where a repeated value was matched too far on.
            yield f'The sheets part from the record at or before {place}: "{text[:120]}" is not printed there.'
            return
        position = found + len(wanted)


def _foreign(sheets: Sequence[_Sheet], result: PackageResult) -> Iterator[str]:
    """Decimal numbers and verdicts on the sheets that the record does not hold."""
    plots = [block for check in result.checks for block in check.blocks if isinstance(block, Plot)]
    ticks = [label for plot in plots for axis in (plot.x, plot.y) for label in Scale(axis, 1).ticks().values()]
    notes = map(printed_notes, (result.notes, *(check.notes for check in result.checks)))
    recorded = " ".join([*_strings(json.loads(result.to_json())), *notes, *ticks, "1.0"])
    decimals = set(_DECIMAL.findall(recorded))
    verdicts: list[str] = [result.verdict, result.verdict, *[check.verdict for check in result.checks] * 3]
    words: list[str] = []
    for number, sheet in enumerate(sheets, 1):
        text = " | ".join(sheet.body)
        words += _VERDICT.findall(text)
        for decimal in _DECIMAL.findall(text):
            if decimal not in decimals and decimal not in recorded:
                yield f"Sheet {number} prints {decimal}, which is not in the record."
    for word in sorted(set(words) - set(_VERDICT.findall(recorded))):
        if words.count(word) > verdicts.count(word.lower()):
            yield f"The sheets say {word} more often than the record does."


def _strings(node: Any) -> Iterator[str]:
    if isinstance(node, str):
        yield node
    elif isinstance(node, dict | list):
        for child in (value for key, value in node.items() if key != "data") if isinstance(node, dict) else node:
            yield from _strings(child)


def _title_blocks(sheets: Sequence[_Sheet], result: PackageResult) -> Iterator[str]:
    for number, sheet in enumerate(sheets, 1):
        printed = _comparable("".join(sheet.margins))
        if result.short_fingerprint not in printed or f"Sheet{number}of{len(sheets)}" not in printed:
            yield f"The title block of sheet {number} has the wrong fingerprint or sheet number."
