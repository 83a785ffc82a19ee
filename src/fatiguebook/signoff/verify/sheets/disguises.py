"""Ways in which a viewer could show other than what the sheets draw, or offer other files than those that were read."""

from collections.abc import Iterator, Sequence
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Stream

from fatiguebook.record.signature import BOXES
from fatiguebook.signoff.verify.sheets.sheet_text import Run


def disguises(pdf: pikepdf.Pdf, own_sheets: int, cover: Sequence[Run]) -> Iterator[str]:
    """The sheets after `own_sheets` are the engineer's appendices, whose drawings may have layers."""
    seen: set[tuple[int, int]] = set()
    for number, page in enumerate(pdf.pages, 1):
        marks: list[Any] = list(page.obj.get("/Annots", Array()).as_list())
        drawn = [page.obj.get("/Resources")] * (number <= own_sheets) + [mark.get("/AP") for mark in marks]
        if any("/OC" in mark for mark in marks) or _has_layers(drawn, seen):
            yield f"Sheet {number} has a layer, which a viewer can hide."
        if any(mark.get("/Subtype") == "/Link" and _has_border(mark) for mark in marks):
            yield f"A link on sheet {number} has a border, which is painted over the sheet."
        if any("/AA" in each or _runs_code(each.get("/A")) for each in (page.obj, *marks)):
            yield f"Sheet {number} has an action, which a viewer would run."
        boxes = (pikepdf.Rectangle(mark.Rect) for mark in marks if number == 1 and _is_box(mark))
        if any(_covers(box, run) for box in boxes for run in cover if run.text.strip()):
            yield "A box is laid over the text of the cover."
    root: Any = pdf.Root
    has_code = "/JavaScript" in root.get("/Names", {}) or "/XFA" in root.get("/AcroForm", {})
    if has_code or "/AA" in root or _runs_code(root.get("/OpenAction")):
        yield "The file has a script or an action, which a viewer would run."
    yield from _double_files(pdf)


def _has_layers(pending: list[Any], seen: set[tuple[int, int]]) -> bool:
    while pending:
        item = pending.pop()
        if not isinstance(item, Array | Dictionary | Stream) or (item.is_indirect and item.objgen in seen):
            continue
        seen.add(item.objgen)
        if isinstance(item, Array):
            pending += item.as_list()
        elif "/OC" in item or item.get("/Properties"):
            return True
        else:
            pending += [item[key] for key in item.keys()]  # noqa: SIM118 (a stream cannot be iterated)
    return False


def _has_border(link: Any) -> bool:
    """A link that states no width has a border of one point (ISO 32000-2, 12.5.4)."""
    return bool(link.get("/Border", (0, 0, 1))[2] or link.get("/BS", {"/W": 0}).get("/W", 1))


def _runs_code(action: Any) -> bool:
    return isinstance(action, Dictionary) and (action.get("/S") != "/GoTo" or "/Next" in action)


def _is_box(mark: Any) -> bool:
    return any(str(mark.get(key)) in BOXES for key in ("/NM", "/T"))


def _covers(box: pikepdf.Rectangle, run: Run) -> bool:
    return box.llx < run.x + 1 < box.urx and box.lly < run.y + 1 < box.ury


def _double_files(pdf: pikepdf.Pdf) -> Iterator[str]:
    """An attachment has several names and two streams, and is listed twice. Viewers differ in which they take."""
    root: Any = pdf.Root
    listed: dict[str, Any] = dict(pikepdf.NameTree(root.Names.EmbeddedFiles).items())
    for name, file in listed.items():
        copies = {stream.objgen: stream for _, stream in file.EF.items()}
        differs = len(copies) > 1 and len({stream.read_bytes() for stream in copies.values()}) > 1
        if differs or any(str(file.get(key, name)) != name for key in ("/F", "/UF")):
            yield f"The attachment {name} is not the same file in every viewer."
    known = {file.objgen for file in listed.values()}
    if any(not file.is_indirect or file.objgen not in known for file in root.get("/AF", ())):
        yield "A file was attached after the package was built."
