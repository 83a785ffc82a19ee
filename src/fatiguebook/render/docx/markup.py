"""Word's XML, an element at a time. python-docx's own paragraphs and cells take time that grows with the document."""

from typing import Any, TypeAlias

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from fatiguebook.render.office import storable

Element: TypeAlias = Any

#: Word measures pages in twentieths of a point.
TWIPS = 20


def element(tag: str, /, *children: Element | None, **attributes: object) -> Element:
    """The attributes take the tag's prefix. A child that is None is left out."""
    prefix = tag.partition(":")[0]
    made = OxmlElement(tag, {qn(f"{prefix}:{name}"): storable(str(value)) for name, value in attributes.items()})
    made.extend(child for child in children if child is not None)
    return made


def setting(tag: str, value: object) -> Element | None:
    return element(tag, val=value) if value else None


def flag(tag: str, is_set: object) -> Element | None:
    return element(tag) if is_set else None


def words(tag: str, text: str) -> Element:
    made = element(tag)
    made.text = storable(text)
    made.set(qn("xml:space"), "preserve")
    return made


def paragraph(style: str, *content: Element, align: str = "", keep: bool = False) -> Element:
    """`keep` holds it on the same page as the next."""
    style_id = style.replace(" ", "")
    properties = element("w:pPr", setting("w:pStyle", style_id), flag("w:keepNext", keep), setting("w:jc", align))
    return element("w:p", properties, *content)


def cell(content: list[Element], width: float, *, span: int = 1, fill: str = "") -> Element:
    properties = element(
        "w:tcPr",
        element("w:tcW", w=round(width * TWIPS), type="dxa"),
        setting("w:gridSpan", span if span > 1 else 0),
        element("w:shd", val="clear", color="auto", fill=fill) if fill else None,
    )
    # Word refuses a cell that does not end with a paragraph.
    closing = None if content and content[-1].tag == qn("w:p") else paragraph("Table Text")
    return element("w:tc", properties, *content, closing)


def row(cells: list[Element], *, is_heading: bool = False) -> Element:
    return element("w:tr", element("w:trPr", element("w:cantSplit"), flag("w:tblHeader", is_heading)), *cells)


def table(widths: list[float], rows: list[Element], style: str = "Calculation Table") -> Element:
    """`widths` are in points."""
    properties = element(
        "w:tblPr",
        setting("w:tblStyle", style.replace(" ", "")),
        element("w:tblW", w=round(sum(widths) * TWIPS), type="dxa"),
        element("w:tblLayout", type="fixed"),
    )
    grid = element("w:tblGrid", *(element("w:gridCol", w=round(width * TWIPS)) for width in widths))
    return element("w:tbl", properties, grid, *rows)
