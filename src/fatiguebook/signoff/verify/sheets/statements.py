"""What a package's sheets must say, in reading order, taken from its record alone.

Sheets that earlier releases printed are held to this list too, so it assumes as little of the layout as it can.
"""

import html
import re
from collections.abc import Iterator

from fatiguebook.record.blocks import Finding, Step, Table
from fatiguebook.record.expression import Total, Variable, walk
from fatiguebook.record.phrase import as_words
from fatiguebook.record.prose import as_text
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, PackageResult
from fatiguebook.record.us_units import cell_in_us, in_us, pair_in_us
from fatiguebook.record.verdict import SUBJECT_TO_OPEN_ITEMS, VERDICT_WORDS
from fatiguebook.render.html.notes import notes_html

#: Where a statement belongs, and its words.
Statement = tuple[str, str]


def statements(result: PackageResult) -> Iterator[Statement]:
    """To be read while `presenting` the result."""
    document, basis = result.document, result.basis
    outcome = _word(result) + as_text(result.conclusion)
    # A firm's own head is drawn out of reading order, and is held to the record when it is filled.
    has_own_head = result.firm and "cover-head" in result.firm.templates
    for text in (
        *(() if has_own_head else (document.title, result.project.name)),
        outcome,
        result.project.number,
        document.number,
        document.purpose,
    ):
        yield "the cover", text
    yield "the summary", outcome
    for check in result.checks:
        row = check.summary
        pair = [variable.quantity if variable else None for variable in (row.demand, row.resistance)]
        values = [f"{si}{us or ''}" for si, us in zip(pair, pair_in_us(*pair), strict=True) if si]
        for text in (check.id, check.title, row.category, *values, f"{row.utilization or ''}{_word(check)}"):
            yield f"the summary row of {check.id}", text
    for item in (*result.open_items, *result.confirmed_items):
        yield f"item {item.id}", item.id + as_text(item.text)
    for statement in (*basis.assumptions, *basis.not_checked, *basis.conditions):
        yield "the design basis", as_text(statement.text)
    for file, shown, remarks in basis.readings:
        rows = map("".join, zip(*(column.cells for column in shown.columns), strict=True))
        for text in (*(each.letter + each.role for each in shown.columns), *rows, *(each.text for each in remarks)):
            yield f"the reading of {file.name}", text
    for text in _notes(result.notes):
        yield "the engineer's notes", text
    for check in filter(result.prints_in_full, result.checks):
        for text in _check(check):
            yield f"check {check.id}", text
    for check in result.tabulated:
        inputs = (text for item in check.inputs for text in (item.label, str(item.value)))
        for text in (check.id + check.title, *inputs, _word(check) + as_text(check.conclusion)):
            yield f"the row of {check.id}", text


def _word(owner: PackageResult | CheckResult) -> str:
    return as_words(VERDICT_WORDS[owner.verdict]) + as_words(SUBJECT_TO_OPEN_ITEMS) * owner.is_provisional


def printed_notes(markdown: str, *, tables: bool = True) -> str:
    page = str(notes_html(markdown))
    return html.unescape(re.sub("<[^>]*>", " ", page if tables else re.sub("(?s)<table>.*?</table>", "", page)))


def _notes(markdown: str) -> list[str]:
    # The cells of a row that crosses sheets are not drawn in reading order.
    return printed_notes(markdown, tables=False).split()


def _check(check: CheckResult) -> Iterator[str]:
    yield f"{check.summary.utilization or ''}{_word(check)}"
    yield check.id + check.title
    yield from _notes(check.notes)
    for item in check.inputs:
        yield item.label
        yield _both(item.value, item.entered) if isinstance(item.value, Quantity) else item.value
    for block in check.blocks:
        if isinstance(block, Step | Finding):
            yield f"{block.number}{block.title}"
            yield from _values(block)
            yield as_text(block.explanation)
            yield f"{block.cite.document}{block.cite.part}"
        elif isinstance(block, Table):
            for row in (*block.rows, block.total):
                yield "".join(_cell(cell, column.unit) for cell, column in zip(row, block.columns, strict=False))
    yield _word(check) + as_text(check.conclusion)
    yield from map(as_text, check.remedies)


def _values(block: Step | Finding) -> Iterator[str]:
    if isinstance(block, Finding):
        yield from (_both(value.quantity) for value in block.values)
        return
    # A lone value is not substituted: it is the result.
    for node in walk(block.expression):
        if isinstance(node, Variable) and node is not block.expression:
            yield node.quantity.digits
        elif isinstance(node, Total) and len(node.terms) > 1:
            yield from (term.digits for term in node.terms)
    yield _both(block.result)


def _both(quantity: Quantity, entered: Quantity | None = None) -> str:
    return f"{quantity}{in_us(quantity, entered) or ''}"


def _cell(cell: Quantity | str, unit: str) -> str:
    us = cell_in_us(cell, unit)
    return (cell.digits if isinstance(cell, Quantity) else as_text(cell)) + (us.digits if us else "")
