"""An existing PDF as sheets of a package."""

import io

import pikepdf
from pikepdf import Array, Dictionary, Name, Pdf, Rectangle

from fatiguebook.record.prose import say, worded
from fatiguebook.render.pdf.part import Content, Marks, Part, Sheet, Tag

# Points: the title block's strip, and the border around a page that is shrunk onto the package's paper.
_FOOT, _BORDER = 92, 24
# A page up to this much larger than the paper is the other kind of office paper, not a drawing.
_SAME_PAPER = 1.07
_HIDDEN_OR_NOT_VIEWED = 2 | 32


def appendix_part(data: bytes, paper: tuple[float, float], anchor: str, label: str) -> Part:
    """Nothing is covered: a page of office size is shrunk above the title block, and any other keeps its scale."""
    with Pdf.open(io.BytesIO(data)) as source, Pdf.new() as pdf:
        # Mark-ups, stamps and filled fields become part of the page; links and scripts are left behind.
        _draw_fields(source)
        source.flatten_annotations("screen")
        drawn = [_add_sheet(pdf, page, paper) for page in source.pages]
        carry_layers(source, pdf)
        pdf.save(output := io.BytesIO(), deterministic_id=True)
    top = drawn[0].size[1]
    first = drawn[0]._replace(marks=Marks({anchor: (0, top, 0, top)}, [], [(1, label, top)]))
    return Part([first, *drawn[1:]], {}, [_pictures(label, len(drawn))], output.getvalue())


def _pictures(label: str, count: int) -> Tag:
    """The structure of another's pages is not known, so each is a figure that says where its text can be read."""
    words = "{label}, page {number} of {count}. Its text is not tagged here; the original file is attached."
    pages = (str(worded(say(words, label=label, number=sheet + 1, count=count))) for sheet in range(count))
    return Tag("Sect", [Tag("Figure", [Content(sheet, 0)], page) for sheet, page in enumerate(pages)])


def pages_with_lost_markups(data: bytes) -> list[int]:
    """Where a mark-up or a filled field has no drawing of its own. A viewer would invent one, but a sheet cannot."""
    with Pdf.open(io.BytesIO(data)) as source:
        _draw_fields(source)
        listed = (page.obj.get(Name.Annots) for page in source.pages)
        return [
            number
            for number, marks in enumerate(listed, 1)
            if isinstance(marks, Array) and any(map(_is_lost, marks.as_list()))
        ]


def _draw_fields(source: Pdf) -> None:
    if source.Root.get(Name.AcroForm, Dictionary()).get(Name.NeedAppearances):
        source.generate_appearance_streams()


def _is_lost(mark: object) -> bool:
    if not isinstance(mark, Dictionary) or Name.AP in mark or mark.get(Name.Subtype) in (Name.Link, Name.Popup):
        return False
    if pikepdf.Annotation(mark).flags & _HIDDEN_OR_NOT_VIEWED:
        return False
    if mark.get(Name.Subtype) != Name.Widget:
        return True
    values = (field.get(Name.V) for field in (mark, mark.get(Name.Parent)) if isinstance(field, Dictionary))
    return any(isinstance(value, pikepdf.String | Name) and str(value) not in ("", "/Off") for value in values)


def _shown_box(page: pikepdf.Page) -> Rectangle:
    """A viewer shows the crop box, as far as it lies on the paper."""
    crop, media = Rectangle(page.cropbox), Rectangle(page.mediabox)
    left, bottom = max(crop.llx, media.llx), max(crop.lly, media.lly)
    right, top = min(crop.urx, media.urx), min(crop.ury, media.ury)
    return Rectangle(left, bottom, right, top) if left < right and bottom < top else crop


def _add_sheet(pdf: Pdf, page: pikepdf.Page, paper: tuple[float, float]) -> Sheet:
    page.obj.TrimBox = _shown_box(page).as_array()  # a form takes its bounds from the trim box
    form = pdf.copy_foreign(page.as_form_xobject())
    turn = pikepdf.Matrix(Array(form.get(Name.Matrix, Array([1, 0, 0, 1, 0, 0])).as_list()))
    shown = turn.transform(Rectangle(Array(form.BBox.as_list())))
    width, height = paper
    if shown.width <= _SAME_PAPER * width and shown.height <= _SAME_PAPER * height:
        scale = min(1, (width - 2 * _BORDER) / shown.width, (height - _FOOT - _BORDER) / shown.height)
        top = height - _BORDER
    else:
        scale, width, height = 1, max(width, shown.width), shown.height + _FOOT
        top = height
    across, up = (width - scale * shown.width) / 2 - scale * shown.llx, top - scale * shown.ury
    drawn = f"{scale:.5f} 0 0 {scale:.5f} {across:.2f} {up:.2f} cm /Figure <</MCID 0>> BDC /Appended Do EMC"
    pdf.add_blank_page().obj.Resources = Dictionary(XObject=Dictionary(Appended=form))
    return Sheet((round(width, 2), round(height, 2)), drawn.encode(), 1, Marks({}, [], []))


def carry_layers(source: Pdf, target: Pdf) -> None:
    """Without its list of layers, a drawing would show those that its author turned off."""
    if not isinstance(layers := source.Root.get(Name.OCProperties), Dictionary):
        return
    state = layers.get(Name.D, Dictionary())
    groups, on, off = (
        [group for group in listed.as_list() if isinstance(group, Dictionary) and group.is_indirect]
        for listed in (layers.get(Name.OCGs, Array()), state.get(Name.ON, Array()), state.get(Name.OFF, Array()))
    )
    if state.get(Name.BaseState) == Name.OFF:
        off = [group for group in groups if group.objgen not in {shown.objgen for shown in on}]
    if Name.OCProperties not in target.Root:
        target.Root.OCProperties = Dictionary(OCGs=Array(), D=Dictionary(Name="Layers", OFF=Array()))
    target.Root.OCProperties.OCGs.extend(map(target.copy_foreign, groups))
    target.Root.OCProperties.D.OFF.extend(map(target.copy_foreign, off))
