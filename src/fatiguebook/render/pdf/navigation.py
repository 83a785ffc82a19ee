"""Links and bookmarks across the joined parts."""

from collections.abc import Sequence

from pikepdf import Array, Name, OutlineItem, Pdf

from fatiguebook.record.prose import say, worded
from fatiguebook.render.pdf.objects import numbers, text
from fatiguebook.render.pdf.part import Sheet
from fatiguebook.render.pdf.structure import Links

_PRINT = 4
_ROOM_ABOVE = 30
# pyHanko follows a run of bookmarks by recursion, so with some hundreds in one run no signature could be validated.
_LONGEST_RUN = 50


def targets(sheets: Sequence[Sheet]) -> dict[str, tuple[int, float]]:
    """The sheet, counted from zero, and the height at which each anchor first stands."""
    numbered = reversed(list(enumerate(sheets)))
    return {name: (number, box[3]) for number, sheet in numbered for name, box in sheet.marks.anchors.items()}


def links(sheets: Sequence[Sheet], pages: Sequence[int]) -> Links:
    """A check or an appendix that is not printed gets none."""
    written, known = {}, targets(sheets)
    for number, sheet in enumerate(sheets):
        for place, (target, box, words, is_paged) in enumerate(sheet.marks.links):
            if target in known:
                on, top = known[target]
                if is_paged:
                    words = worded(say("{title}, sheet {number}", title=words, number=on + 1))
                destination = f"/Dest[{pages[on]} 0 R/XYZ null {round(top + _ROOM_ABOVE)} null]"
                look = f"/Rect{numbers(box)}/Border[0 0 0]/F {_PRINT}"
                written[number, place] = f"/Subtype/Link{look}{destination}/Contents{text(words)}"
    return written


def add_bookmarks(pdf: Pdf, sheets: Sequence[Sheet]) -> None:
    with pdf.open_outline() as outline:
        for page, sheet in zip(pdf.pages, sheets, strict=True):
            for level, label, top in sheet.marks.bookmarks:
                siblings = outline.root if level == 1 else outline.root[-1].children
                siblings.append(OutlineItem(label, Array([page.obj, Name.XYZ, None, round(top + _ROOM_ABOVE), None])))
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
