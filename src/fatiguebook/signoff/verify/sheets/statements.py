"""What a package's sheets must say, in reading order: the text that its outline marks as `Held`."""

import html
import re
from collections.abc import Iterator
from dataclasses import is_dataclass

from fatiguebook.record.blocks import Finding, Step
from fatiguebook.record.expression import Total, Variable, walk
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import in_us
from fatiguebook.render.html.notes import notes_html
from fatiguebook.render.outline.inline import Equation, Held, plain_text
from fatiguebook.render.outline.nodes import Group, Notes, Outline, Part, Row

#: Where a statement belongs, and its words.
Statement = tuple[str, str]

_PLACES = {
    "cover": "the cover",
    "summary": "the summary",
    "basis": "the design basis",
    "reading": "the reading of {}",
    "item": "item {}",
    "check": "check {}",
    "tabulated row": "the row of {}",
}


def statements(outline: Outline) -> list[Statement]:
    """To be read while `presenting` the result."""
    found: list[Statement] = []
    for place, held in _held(outline.parts, ""):
        before = found.pop()[1] + " " if held.adjoins else ""
        found.append((place, before + plain_text(held.text)))
    return found


def _held(node: object, place: str) -> Iterator[tuple[str, Held]]:
    match node:
        case str():
            return
        case Held():
            yield place, node
        case Equation():
            yield from ((place, Held(text)) for text in _values(node.step))
        case Notes():
            # The cells of a row that crosses sheets are not drawn in reading order.
            words = printed_notes(node.markdown, tables=False).split()
            yield from (("the engineer's notes" if place == _PLACES["basis"] else place, Held(word)) for word in words)
        case _:
            if isinstance(node, Row) and node.target:
                place = f"the summary row of {node.subject}"
            elif isinstance(node, Part | Group | Row) and node.role in _PLACES:
                place = _PLACES[node.role].format(node.subject)
            for member in node if isinstance(node, tuple) else vars(node).values() if is_dataclass(node) else ():
                yield from _held(member, place)


def printed_notes(markdown: str, *, tables: bool = True) -> str:
    page = str(notes_html(markdown))
    return html.unescape(re.sub("<[^>]*>", " ", page if tables else re.sub("(?s)<table>.*?</table>", "", page)))


def _values(step: Step | Finding) -> Iterator[str]:
    if isinstance(step, Finding):
        yield from (_both(value.quantity) for value in step.values)
        return
    # A lone value is not substituted: it is the result.
    for node in walk(step.expression):
        if isinstance(node, Variable) and node is not step.expression:
            yield node.quantity.digits
        elif isinstance(node, Total) and len(node.terms) > 1:
            yield from (term.digits for term in node.terms)
    yield _both(step.result)


def _both(quantity: Quantity) -> str:
    return f"{quantity}{in_us(quantity) or ''}"
