"""Whatever is laid over the sheets. A signature field may be added to a signed PDF, and it could cover anything."""

import io
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

import pikepdf

from fatiguebook.record.signature import BOXES
from fatiguebook.signoff.history.state import cause_of, members, pages_of

_NAMED_BY = {"/Widget": "/T", "/Stamp": "/NM"}


@dataclass
class Markings:
    faults: list[str] = field(default_factory=list)
    #: The fields that show in the seal's box. Some sealing tools make their own, and a reader takes it for the seal.
    seals: set[str] = field(default_factory=lambda: {"seal"})


def read_markings(data: bytes, signed_fields: Collection[str], comments: Collection[int]) -> Markings:
    """`comments` are the numbers of the objects that are reported as comments already."""
    markings = Markings()
    try:
        with pikepdf.open(io.BytesIO(data), inherit_page_attributes=False) as pdf:
            markings.faults += _examine(pdf, signed_fields, comments, markings.seals)
            # Viewers differ in which of the two they take.
            if any("duplicated key" in warning for warning in map(str, pdf.get_warnings())):
                raise ValueError("an entry is given twice")
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        markings.faults.append(f"The file's structure is damaged ({cause_of(error)}).")
    return markings


def _examine(
    pdf: pikepdf.Pdf, signed_fields: Collection[str], comments: Collection[int], seals: set[str]
) -> Iterator[str]:
    boxes: dict[str, Any] = {}
    others: list[tuple[int, Any]] = []
    for number, page in enumerate(pages_of(pdf), 1):
        for annotation in (item for item in members(page.get("/Annots")) if item.objgen[0] not in comments):
            kind = str(annotation.get("/Subtype"))
            name = str(annotation.get(_NAMED_BY[kind])) if kind in _NAMED_BY else ""
            if number == 1 and name in BOXES and name not in boxes:
                boxes[name] = annotation
            elif kind != "/Link" or "/AP" in annotation:
                others.append((number, annotation))
    if missing := [box for box in BOXES if box not in boxes]:
        yield f"The cover has lost its box for the {' and the '.join(missing)}."
        return
    for box, annotation in boxes.items():
        if annotation["/Subtype"] == "/Widget" and box not in signed_fields and ("/V" in annotation or box == BOXES[0]):
            yield f"The {box}'s signature was removed, or is not one that can be read."
    for number, annotation in others:
        if annotation.get("/Subtype") != "/Widget":
            yield f"A comment or stamp was added on sheet {number}. Review comments belong outside the package."
            continue
        name = str(
            (annotation["/Parent"] if "/T" not in annotation and "/Parent" in annotation else annotation).get("/T")
        )
        left, bottom, right, top = place = _rectangle(annotation)
        if name not in signed_fields or name in BOXES:
            yield f'A field, "{name}", was added on sheet {number} with no valid signature of its own.'
        elif left != right and bottom != top:
            if number == 1 and _within(place, _rectangle(boxes["seal"])):
                seals.add(name)
            else:
                yield f'The signature "{name}" is drawn over sheet {number}. Only the seal\'s box may hold another.'
    if len(seals & set(signed_fields)) > 1:
        yield "One signature is drawn over another in the seal's box."


def _rectangle(annotation: Any) -> tuple[float, float, float, float]:
    x1, y1, x2, y2 = map(float, annotation["/Rect"])
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def _within(inner: tuple[float, ...], outer: tuple[float, ...]) -> bool:
    return (
        inner[0] >= outer[0] - 1 and inner[1] >= outer[1] - 1 and inner[2] <= outer[2] + 1 and inner[3] <= outer[3] + 1
    )
