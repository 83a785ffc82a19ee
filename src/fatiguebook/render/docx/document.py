"""A package's outline as a Word document. It can be edited, so it shows no signature."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import assert_never

from fatiguebook.record.advisory import Advisory
from fatiguebook.record.prose import say, worded
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.render import office
from fatiguebook.render.docx import markup, tables
from fatiguebook.render.docx.markup import Element, element
from fatiguebook.render.docx.own_text import OwnText
from fatiguebook.render.docx.pictures import Pictures
from fatiguebook.render.docx.styles import blank_document
from fatiguebook.render.docx.text import PLAIN, badge_look, bookmark_name, paragraphs
from fatiguebook.render.html import house_style
from fatiguebook.render.html.notes import notes_html
from fatiguebook.render.outline import nodes
from fatiguebook.render.outline.inline import Break, Inline, bold, quiet, shortened, when
from fatiguebook.render.outline.package import outline_of
from fatiguebook.render.palette import WIDTH

_VERDICT_WIDTH = 92.0
_VERDICT_FILLS = {"Pass": "E8F1EB", "Warning": "F9E3E1", "Proviso": "FDF0D5", "": "EEF0F2"}


def render_docx(result: PackageResult, advisories: Sequence[Advisory] = ()) -> bytes:
    with presenting(result):
        return _Writer(result, outline_of(result, advisories=advisories)).written()


class _Writer:
    def __init__(self, result: PackageResult, outline: nodes.Outline) -> None:
        self.result, self.outline = result, outline
        self.document = blank_document(result, outline.title)
        self.pictures, self.own_text = Pictures(self.document), OwnText(self.document)
        self.bookmarks = 0

    def written(self) -> bytes:
        outline, section = self.outline, self.document.element.body.sectPr
        notice = worded(
            say(
                "It is not signed, and nothing shows whether it was changed. "
                "The record is the PDF with the fingerprint "
                "{fingerprint}.",
                fingerprint=self.result.fingerprint,
            )
        )
        opening = paragraphs((bold(worded(say("This is an editable copy."))), " ", notice), "Aside")
        for item in (*opening, *self.blocks(outline.advisories, outline.cover)):
            section.addprevious(item)
        for part in outline.parts:
            for item in self.part(part):
                section.addprevious(item)
        self.margins()
        self.document.save(data := io.BytesIO())
        return office.repeatable(data.getvalue())

    def margins(self) -> None:
        page, result = self.document.sections[0], self.result
        copy = worded(say("Editable copy, not signed. Fingerprint {fingerprint}", fingerprint=result.short_fingerprint))
        foot = markup.paragraph("Footer", PLAIN.run(f"{copy} · {result.software} · "))
        foot.append(element("w:fldSimple", PLAIN.run("1"), instr="PAGE"))
        head = paragraphs(f"{shortened(self.outline.header, 52)} · {shortened(self.outline.title, 80)}", "Header")
        own = self.own_text.blocks(house_style.own(result, "sheet-foot"))
        for margin, content in ((page.header, head), (page.footer, [*own, foot])):
            margin.is_linked_to_previous = False
            margin._element[:] = content

    def part(self, part: nodes.Part) -> list[Element]:
        made = list(self.blocks([*filter(None, [part.opening]), *part.blocks], part))
        if part.role in ("summary", "check", "tabulated") and not part.runs_on:
            made[0].pPr.pageBreakBefore_val = True
        return made

    def mark(self, anchor: str, paragraph: Element) -> None:
        self.bookmarks += 1
        paragraph.insert(1, element("w:bookmarkStart", id=self.bookmarks, name=bookmark_name(anchor)))
        paragraph.append(element("w:bookmarkEnd", id=self.bookmarks))

    def blocks(self, blocks: Iterable[nodes.Block], part: nodes.Part) -> Iterator[Element]:
        for block in blocks:
            yield from self.block(block, part)

    def block(self, block: nodes.Block, part: nodes.Part) -> Iterator[Element]:
        match block:
            case nodes.Heading():
                # A check's own heading stands between those of the calculations and of its topics.
                level = 1 if block.level == 2 else 3 if part.role == "check" else 2
                yield from paragraphs((when(block.number, block.number, "\u2002"), block.text), f"Heading {level}")
            case nodes.Paragraph():
                yield from paragraphs(block.text, "Aside" if "aside" in block.role else "Normal")
            case nodes.Table():
                yield from self.table(block)
            case nodes.NumberedList():
                count = None
                for text in block.items:
                    (item,) = paragraphs(text, "List Number")
                    count = self.own_text.number(item, "List Number", count, 1)
                    yield item
            case nodes.Notes():
                yield from self.own_text.blocks(notes_html(block.markdown))
            case nodes.FirmSlot():
                yield from self.logo() if block.name == "cover-head" else ()
                yield from self.own_text.blocks(house_style.own(self.result, block.name, block.check))
            case nodes.Figure():
                yield markup.paragraph("Picture", self.pictures.figure(block.source), align="center", keep=True)
                yield from paragraphs(block.caption, "Caption", align="center")
            case nodes.Group():
                yield from self.blocks(block.blocks, part)
            case nodes.CoverHead():
                yield from self.logo()
                yield from paragraphs((when(block.firm, bold(block.firm), Break()), quiet(block.kicker)), "Normal")
                yield from (*paragraphs(block.title, "Title"), *paragraphs(block.project, "Subtitle"))
            case nodes.CheckHead():
                (heading,) = paragraphs((block.id, "\u2002", block.title), "Heading 2")
                self.mark(part.anchor, heading)
                yield from (heading, *paragraphs((block.status, quiet(" · ", block.subtitle)), "Normal", keep=True))
            case nodes.VerdictBox():
                yield from (_verdict(block), markup.paragraph("After Table"))
            case _:
                assert_never(block)

    def logo(self) -> Iterator[Element]:
        if self.result.firm and self.result.firm.logo:
            yield markup.paragraph("Picture", self.pictures.own(self.result.firm.logo, 170, 40), align="right")

    def table(self, block: nodes.Table) -> Iterator[Element]:
        def mark(row: nodes.Row, first: Element) -> None:
            if row.role == "tabulated row":
                self.mark(row.anchor, first)

        if block.caption:
            yield from paragraphs((block.caption, quiet(" (", block.cite, ")")), "Caption", keep=True)
        if block.rows or block.has_headings:
            yield tables.table(block, mark)
        # Word joins two tables that have no paragraph between them.
        yield from paragraphs(block.note, "Aside" if block.note else "After Table")


def _verdict(box: nodes.VerdictBox) -> Element:
    look = badge_look(box.badge)
    lines: tuple[Inline, ...] = box.word if isinstance(box.word, tuple) else (box.word,)
    word = [each for line in lines for each in paragraphs(line, "Normal", look, align="center")]
    said = [each for text in box.paragraphs for each in paragraphs(text, "Normal")]
    widths = [_VERDICT_WIDTH, WIDTH - _VERDICT_WIDTH]
    cells = [markup.cell(word, widths[0], fill=_VERDICT_FILLS[look.style]), markup.cell(said, widths[1])]
    return markup.table(widths, [markup.row(cells)], "Calculation Box")
