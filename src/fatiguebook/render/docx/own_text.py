"""The engineer's notes and a firm's own templates, from the inert HTML that the sheets print them from."""

import re
from collections.abc import Iterator
from dataclasses import replace

import lxml.html
from docx.document import Document

from fatiguebook.render.docx import markup
from fatiguebook.render.docx.markup import Element, element
from fatiguebook.render.docx.tables import HEADING_FILL
from fatiguebook.render.docx.text import BOLD, PLAIN, Look, line_break
from fatiguebook.render.palette import WIDTH

_HEADINGS = {"h1": "Title", "h3": "Heading 3", "h4": "Heading 4"}
_BLOCKS = {"div", "hr", "li", "ol", "p", "pre", "table", "ul", *_HEADINGS}
_DEEPEST_LIST = 3


class OwnText:
    def __init__(self, document: Document) -> None:
        self._document = document

    def blocks(self, html: str) -> list[Element]:
        return list(self._blocks(lxml.html.fragment_fromstring(html, "div"), "Normal", PLAIN))

    def number(self, item: Element, style: str, count: int | None, start: int) -> int:
        """Number a paragraph in the list `count`, or else in a new one from `start`. The answer is that list."""
        if count is None:
            lists = self._document.part.numbering_part.element
            shared = lists.num_having_numId(self._document.styles[style].element.pPr.numPr.numId.val)
            (own := lists.add_num(shared.abstractNumId.val)).add_lvlOverride(0).add_startOverride(start)
            count = int(own.numId)
        item.pPr.append(element("w:numPr", element("w:ilvl", val=0), element("w:numId", val=count)))
        return count

    def _blocks(self, node: Element, style: str, look: Look) -> Iterator[Element]:
        pending = _words(node.text, look, is_first=True)
        for child in node:
            if child.tag in _BLOCKS:
                yield from [markup.paragraph(style, *pending)] if pending else ()
                yield from self._block(child, style, look)
                pending = []
            else:
                pending += _runs(child, look)
            pending += _words(child.tail, look, is_first=not pending or child.tag == "br")
        yield from [markup.paragraph(style, *pending)] if pending else ()

    def _block(self, node: Element, style: str, look: Look) -> Iterator[Element]:
        if node.tag in ("ol", "ul"):
            yield from self._list(node, look)
        elif node.tag == "table":
            yield from self._table(node)
        elif node.tag == "pre":
            yield from (markup.paragraph("Table Text", look.run(line)) for line in node.text_content().splitlines())
        else:
            yield from self._blocks(node, _HEADINGS.get(node.tag, style), look)

    def _list(self, node: Element, look: Look) -> Iterator[Element]:
        depth = min(1 + len(node.xpath("ancestor::ol | ancestor::ul")), _DEEPEST_LIST)
        level = f" {depth}" * (depth > 1)
        style = ("List Number" if node.tag == "ol" else "List Bullet") + level
        count, last = None, 0
        yield from [markup.paragraph("Normal", *loose)] if (loose := _words(node.text, look, is_first=True)) else ()
        for item in node:
            content = list(self._blocks(item, "List Continue" + level, look))
            if not content or content[0].tag.endswith("}tbl") or content[0].style != "ListContinue" + level.strip():
                content.insert(0, markup.paragraph(style))
            content[0].style = style.replace(" ", "")
            if node.tag == "ol":
                # Items keep their typed numbers, which may be those of a drawing's notes.
                value = int(item.get("value", last + 1))
                count, last = self.number(content[0], style, count if value == last + 1 else None, value), value
            yield from content

    def _table(self, node: Element) -> Iterator[Element]:
        lines = [line.xpath("td | th") for line in node.xpath("tr | */tr")]
        if not (count := max((sum(map(_span, line)) for line in lines), default=0)):
            return

        def cell(given: Element) -> Element:
            is_heading = given.tag == "th"
            content = list(self._blocks(given, "Table Text", BOLD if is_heading else PLAIN))
            return markup.cell(content, WIDTH / count * _span(given), span=_span(given), fill=HEADING_FILL * is_heading)

        yield markup.table([WIDTH / count] * count, [markup.row([*map(cell, line)]) for line in lines if line])
        yield markup.paragraph("After Table")


def _span(cell: Element) -> int:
    return int(span) if re.fullmatch("[1-9]", span := cell.get("colspan", "")) else 1


def _words(text: str | None, look: Look, *, is_first: bool = False) -> list[Element]:
    text = re.sub("[ \t\n]+", " ", text or "")
    text = text.lstrip(" ") if is_first else text
    return [look.run(text)] if text else []


def _runs(node: Element, outer: Look) -> list[Element]:
    look = replace(
        outer,
        bold=outer.bold or node.tag in ("b", "strong"),
        italic=outer.italic or node.tag in ("i", "em"),
        script={"sub": "subscript", "sup": "superscript"}.get(node.tag, outer.script),
    )
    inner = (run for child in node for run in (*_runs(child, look), *_words(child.tail, look)))
    return [line_break()] if node.tag == "br" else [*_words(node.text, look), *inner]
