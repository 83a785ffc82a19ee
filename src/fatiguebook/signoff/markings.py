"""Whatever is laid over the sheets. A signature field may be added to a signed PDF, and it could cover anything."""

import io
from collections.abc import Iterator
from typing import Any

import pypdf

from fatiguebook.record.signature import BOXES


def stray_markings(data: bytes, signed_fields: set[str]) -> list[str]:
    try:
        return list(_examine(pypdf.PdfReader(io.BytesIO(data)), signed_fields))
    except Exception as error:  # a damaged file can fail anywhere in the parser, in any way
        return [f"The file's structure is damaged ({error})."]


def _examine(reader: pypdf.PdfReader, signed_fields: set[str]) -> Iterator[str]:
    boxes: dict[str, Any] = {}
    others: list[tuple[int, Any]] = []
    for number, page in enumerate(reader.pages, 1):
        for annotation in (item.get_object() for item in page.annotations or ()):
            kind = annotation.get("/Subtype")
            name = annotation.get({"/Widget": "/T", "/Stamp": "/NM"}.get(kind, ""))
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
        left, bottom, right, top = _rectangle(annotation)
        in_seal_box = number == 1 and _within((left, bottom, right, top), _rectangle(boxes["seal"]))
        if annotation.get("/Subtype") != "/Widget" or not (left == right or bottom == top or in_seal_box):
            yield f"A comment, stamp or field was added on sheet {number}. Review comments belong outside the package."


def _rectangle(annotation: Any) -> tuple[float, float, float, float]:
    x1, y1, x2, y2 = map(float, annotation["/Rect"])
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def _within(inner: tuple[float, ...], outer: tuple[float, ...]) -> bool:
    return (
        inner[0] >= outer[0] - 1 and inner[1] >= outer[1] - 1 and inner[2] <= outer[2] + 1 and inner[3] <= outer[3] + 1
    )
