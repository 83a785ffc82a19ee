"""An empty document with the package's paper and styles. Changing a style in Word changes all that has it."""

import datetime

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from fatiguebook.record.language import language_tag
from fatiguebook.record.result import PackageResult
from fatiguebook.render import office
from fatiguebook.render.docx.markup import TWIPS, element
from fatiguebook.render.palette import A4, GREY, INK, LETTER, RED, WIDTH

_FONT = "Calibri"
_RULE = "CFD4DA"
#: Each has its size, the points before and after it, and its ink. With no ink it is bold, in the firm's colour.
_PARAGRAPHS: dict[str, tuple[float, float, float, str]] = {
    "Normal": (10, 0, 5, INK),
    "Title": (26, 4, 6, ""),
    "Subtitle": (14, 0, 14, GREY),
    "Heading 1": (15, 16, 6, ""),
    "Heading 2": (12.5, 14, 3, ""),
    "Heading 3": (10.5, 9, 3, ""),
    "Heading 4": (10, 6, 2, ""),
    "Caption": (9, 5, 4, INK),
    "Header": (8, 0, 0, GREY),
    "Footer": (8, 0, 0, GREY),
    "Aside": (8.5, 3, 4, GREY),
    "Picture": (10, 6, 0, INK),
    "Table Text": (9, 1, 1, INK),
    "Table Heading": (8.5, 1, 1, ""),
    "Table Aside": (8, 1, 1, GREY),
    "Equation": (9.5, 2, 2, INK),
    "After Table": (3, 0, 0, INK),
}
_CHARACTERS = {"Quiet": GREY, "Warning": RED, "Proviso": "#7a4a00", "Pass": "#1c5c37"}


def blank_document(result: PackageResult, title: str) -> Document:
    document = docx.Document()
    _set_text_styles(document, office.colour(result))
    _add_table_style(document, "Calculation Table", ("top", "bottom", "insideH"))
    _add_table_style(document, "Calculation Box", ("top", "left", "bottom", "right"))
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), language_tag(result.language))
    # The library's blank is that of an old Word, with a picture of its first page.
    for each in document.settings.element.iter(qn("w:compatSetting")):
        if each.get(qn("w:name")) == "compatibilityMode":
            each.set(qn("w:val"), "15")
    relations = document.part.package.rels
    for name in [name for name, each in relations.items() if each.reltype.endswith("/thumbnail")]:
        del relations[name]

    width, height = A4 if result.firm and result.firm.paper == "a4" else LETTER
    page = document.sections[0]
    page.page_width, page.page_height = Pt(width), Pt(height)
    page.left_margin = page.right_margin = Pt((width - WIDTH) / 2)
    page.top_margin = page.bottom_margin = Pt(62)

    about = document.core_properties
    about.title, about.identifier = office.storable(title)[:255], result.fingerprint
    about.author = about.last_modified_by = str(result.software)
    about.comments = ""
    about.created = about.modified = datetime.datetime.combine(result.document.date, datetime.time(), datetime.UTC)
    return document


def _set_text_styles(document: Document, colour: str) -> None:
    styles = document.styles
    for name, (size, before, after, ink) in _PARAGRAPHS.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size, style.font.bold = _FONT, Pt(size), not ink
        style.font.color.rgb = RGBColor.from_string(ink[1:].upper() or colour)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
    for name, ink in _CHARACTERS.items():
        font = styles.add_style(name, WD_STYLE_TYPE.CHARACTER).font
        font.color.rgb, font.bold = RGBColor.from_string(ink[1:].upper()), None if name == "Quiet" else True


def _add_table_style(document: Document, name: str, sides: tuple[str, ...]) -> None:
    borders = element("w:tblBorders", *(element(f"w:{side}", val="single", sz=4, color=_RULE) for side in sides))
    margins = element("w:tblCellMar", *(element(f"w:{side}", w=3 * TWIPS, type="dxa") for side in ("left", "right")))
    document.styles.add_style(name, WD_STYLE_TYPE.TABLE).element.append(element("w:tblPr", borders, margins))
