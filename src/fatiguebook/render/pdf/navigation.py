"""Links and bookmarks across the joined parts."""

from collections.abc import Sequence

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem, Pdf

from fatiguebook.render.pdf.part import Marks
from fatiguebook.render.pdf.structure import Links

_PRINT = 4
_ROOM_ABOVE = 30
# pyHanko follows a run of bookmarks by recursion, so with some hundreds in one run no signature could be validated.
_LONGEST_RUN = 50


def annotate(pdf: Pdf, page: pikepdf.Page, annotation: Dictionary) -> pikepdf.Object:
    if Name.Annots not in page.obj:
        page.obj.Annots = Array()
    page.obj.Annots.append(written := pdf.make_indirect(annotation))
    return written


def _destination(page: pikepdf.Page, top: float) -> Array:
    return Array([page.obj, Name.XYZ, None, round(top + _ROOM_ABOVE), None])


def add_links(pdf: Pdf, sheets: Sequence[Marks]) -> Links:
    written = {}
    pages = list(zip(pdf.pages, sheets, strict=True))
    targets = {name: (page, box[3]) for page, sheet in reversed(pages) for name, box in sheet.anchors.items()}
    for number, (page, sheet) in enumerate(pages):
        for place, (target, box, words) in enumerate(sheet.links):
            if target not in targets:
                continue  # a check or an appendix that is not printed
            destination = _destination(*targets[target])
            link = Dictionary(
                Type=Name.Annot,
                Subtype=Name.Link,
                Rect=box,
                Border=[0, 0, 0],
                F=_PRINT,
                Dest=destination,
                Contents=words,
            )
            written[number, place] = annotate(pdf, page, link)
    return written


def add_bookmarks(pdf: Pdf, sheets: Sequence[Marks]) -> None:
    with pdf.open_outline() as outline:
        for page, sheet in zip(pdf.pages, sheets, strict=True):
            for level, label, top in sheet.bookmarks:
                siblings = outline.root if level == 1 else outline.root[-1].children
                siblings.append(OutlineItem(label, _destination(page, top)))
        for section in outline.root:
            ids = [item.title.partition(" ")[0] for item in section.children]
            section.children[:] = _grouped(list(zip(section.children, ids, ids, strict=True)))


def _grouped(entries: Sequence[tuple[OutlineItem, str, str]]) -> list[OutlineItem]:
    """A long run of bookmarks as closed groups. Each entry comes with the first and last id that it covers."""
    if len(entries) <= _LONGEST_RUN:
        return [item for item, _, _ in entries]
    groups = []
    for start in range(0, len(entries), _LONGEST_RUN):
        run = entries[start : start + _LONGEST_RUN]
        (opening, first, _), last = run[0], run[-1][2]
        group = OutlineItem(f"{first} … {last}", opening.destination)
        group.children[:], group.is_closed = [item for item, _, _ in run], True
        groups.append((group, first, last))
    return _grouped(groups)
