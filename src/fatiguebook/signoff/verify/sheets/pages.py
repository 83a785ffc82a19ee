"""Whether the printed sheets say what the record says."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from fatiguebook.record.language import decimal_mark
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.record.us_units import in_us
from fatiguebook.record.verdict import VERDICT_WORDS
from fatiguebook.render.figures.plot_scale import Scale
from fatiguebook.render.fonts import spell_out
from fatiguebook.render.outline.package import outline_of
from fatiguebook.signoff.report import Answer, answer
from fatiguebook.signoff.verify.sheets.printed import Printed, Sheet
from fatiguebook.signoff.verify.sheets.statements import Statement, printed_notes, statements

_FAULTS_LISTED = 10
_NOT_COMPARED = Answer(details=("The other values were not compared; use --deep.",))
_DECIMAL = re.compile(r"\d+\.\d+")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
# Only characters that come out of a PDF as they went in, whatever the font or the line breaks.
_IGNORED = re.compile(r"\[U\+[0-9A-F]+\]|[^A-Za-z0-9.,−<>≤≥]")


@dataclass(frozen=True)
class Expected:
    """What a result's sheets must say, and may say. `recorded` is all the text of the record."""

    result: PackageResult
    stated: Sequence[Statement]
    recorded: str


def expected_of(result: PackageResult) -> Expected:
    with presenting(result):
        return Expected(result, statements(outline_of(result)), _recorded(result))


def compare_pages(printed: Printed, expected: Expected, *, deep: bool) -> dict[str, Answer]:
    """`printed` is about the verdicts and the fingerprint. `pages` is about every value, and is asked only in depth."""
    if printed.unreadable:
        unread = answer([printed.unreadable])
        return {"printed": unread, "pages": unread if deep else _NOT_COMPARED}
    result, stated, recorded = expected.result, expected.stated, expected.recorded
    count, sheets, faults = printed.sheet_count, printed.sheets, [*printed.alterations]
    unread_appendices = " The pages of the appendices were not read." * any(entry.pages for entry in result.appendices)
    with presenting(result):
        words = [worded(word) for word in VERDICT_WORDS.values()]
        verdicts = [(place, text) for place, text in stated if any(word in text for word in words)]
        body = _comparable("".join(text for sheet in sheets for text in sheet.body))
        common = [*_extra_verdicts(sheets, result, recorded), *_title_blocks(sheets, count, result)]
        held = f"All {count} sheets are as built, and print the record's verdicts and fingerprint."
        briefly = answer([*faults, *_missing(body, verdicts), *common][:_FAULTS_LISTED], held + unread_appendices)
        if not deep:
            return {"printed": briefly, "pages": _NOT_COMPARED}
        faults += [*_missing(body, stated), *_foreign(sheets, result, stated, recorded), *common]
    held = f"All {count} sheets are as built, and print the record's values and verdicts."
    return {"printed": briefly, "pages": answer(faults[:_FAULTS_LISTED], held + unread_appendices)}


def _comparable(text: str) -> str:
    kept = _IGNORED.sub("", "".join(unicodedata.normalize("NFKD", text).split()))
    return kept if decimal_mark() == "," else kept.replace(",", "")


def _with_points(text: str) -> str:
    return _DECIMAL_COMMA.sub(".", text) if decimal_mark() == "," else text


def _verdicts_in(text: str) -> list[str]:
    """The code of each verdict that `text` says. One's words may end another's, so the longest is tried first."""
    codes = {"".join(worded(word).split()): code for code, word in VERDICT_WORDS.items()}
    words = sorted(map(worded, VERDICT_WORDS.values()), key=len, reverse=True)
    pattern = "|".join(r"[\s|]*".join(word.split()) for word in words)
    return [codes[re.sub(r"[\s|]", "", found)] for found in re.findall(rf"\b(?:{pattern})\b", text)]


def _missing(printed: str, stated: Sequence[Statement]) -> Iterator[str]:
    position, drawn = 0, cache(_as_drawn)
    for place, text in stated:
        wanted = drawn(text)
        found = printed.find(wanted, position)
        if found < 0:
            # The fault may lie a little earlier, where a repeated value was matched too far on.
            yield f'The sheets part from the record at or before {place}: "{text[:120]}" is not printed there.'
            return
        position = found + len(wanted)


def _as_drawn(text: str) -> str:
    if any(unicodedata.bidirectional(character) in ("R", "AL") for character in text if character > "\u058f"):
        return ""  # right-to-left text is drawn in another order
    return _comparable(spell_out(text))


def _recorded(result: PackageResult) -> str:
    notes = map(printed_notes, (result.notes, *(check.notes for check in result.checks)))
    return " ".join([*_strings(result.model_dump(mode="json"), []), *notes])


def _foreign(
    sheets: Sequence[Sheet], result: PackageResult, stated: Sequence[Statement], recorded: str
) -> Iterator[str]:
    """Decimal numbers on the sheets that the record does not hold."""
    plots = [block for check in result.checks for block in check.blocks if isinstance(block, Plot)]
    scales = [Scale(axis, 1) for axis in dict.fromkeys(axis for plot in plots for axis in (plot.x, plot.y))]
    ticks = [label for scale in scales for labels in (scale.ticks(), scale.us_ticks()) for label in labels.values()]
    converted = [text for _, text in stated] if result.units else []
    tabulated = (item.value for check in result.tabulated for item in check.inputs)
    converted += [str(in_us(value)) for value in tabulated if isinstance(value, Quantity)]
    recorded = _with_points(" ".join([recorded, *ticks, *converted, "1.0"]))
    decimals = set(_DECIMAL.findall(recorded))
    for number, sheet in enumerate(sheets, 1):
        for decimal in _DECIMAL.findall(_with_points(" | ".join(sheet.body))):
            if decimal not in decimals and decimal not in recorded:
                yield f"Sheet {number} prints {decimal.replace('.', decimal_mark())}, which is not in the record."


def _extra_verdicts(sheets: Sequence[Sheet], result: PackageResult, recorded: str) -> Iterator[str]:
    verdicts: list[str] = [result.verdict, result.verdict, *[check.verdict for check in result.checks] * 3]
    words = [word for sheet in sheets for word in _verdicts_in(" | ".join(sheet.body))]
    for word in sorted(set(words)):
        if words.count(word) > verdicts.count(word) and word not in _verdicts_in(recorded):
            yield f"The sheets say {worded(VERDICT_WORDS[word])} more often than the record does."


def _strings(node: Any, found: list[str]) -> list[str]:
    for child in [value for key, value in node.items() if key != "data"] if type(node) is dict else node:
        if isinstance(child, str):
            found.append(child)
        elif isinstance(child, (dict, list)):
            _strings(child, found)
    return found


def _title_blocks(sheets: Sequence[Sheet], count: int, result: PackageResult) -> Iterator[str]:
    for number, sheet in enumerate(sheets, 1):
        printed = _comparable("".join(sheet.margins))
        numbering = _comparable(worded(say("Sheet {number} of {count}", number=number, count=count)))
        if result.short_fingerprint not in printed or numbering not in printed:
            yield f"The title block of sheet {number} has the wrong fingerprint or sheet number."
