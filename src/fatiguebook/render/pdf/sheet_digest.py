"""A hash of everything that draws a sheet. It is stored in packages, so its recipe never changes."""

import hashlib
import re
from decimal import Decimal
from typing import Any

import pikepdf

_DRAWS = ("/Contents", "/Resources", "/MediaBox", "/CropBox", "/Rotate", "/UserUnit")
# How a stream is packed does not change what it draws.
_PACKING = {"/Length", "/Filter", "/DecodeParms"}
_AS_PACKED = re.compile("/(DCT|CCITTFax|JBIG2|JPX|RunLength)Decode")


def sheet_digests(pdf: pikepdf.Pdf) -> tuple[str, ...]:
    seen: dict[tuple[int, int], bytes] = {}
    return tuple(_digest([page.obj.get(key) for key in _DRAWS], seen).hex() for page in pdf.pages)


def box_digests(pdf: pikepdf.Pdf) -> dict[str, str]:
    """Where each of the cover's boxes is and, until it is signed, what it shows."""
    digests = {}
    for box in pdf.pages[0].obj.get("/Annots", pikepdf.Array()).as_list():
        if name := box.get({"/Widget": "/T", "/Stamp": "/NM"}.get(str(box.Subtype), "/None")):
            digests[f"place of the {name} box"] = _digest(box.Rect, {}).hex()
            if "/V" not in box:
                digests[f"label of the {name} box"] = _digest(box.get("/AP"), {}).hex()
    return digests


def _digest(item: Any, seen: dict[tuple[int, int], bytes]) -> bytes:
    shared = isinstance(item, pikepdf.Object) and item.is_indirect
    if shared:
        if item.objgen in seen:
            return seen[item.objgen]
        seen[item.objgen] = b"itself"
    if isinstance(item, pikepdf.Dictionary | pikepdf.Stream):
        keys = sorted(set(item.keys()) - _PACKING)
        parts = [b"keys", *(key.encode(errors="replace") + _digest(item[key], seen) for key in keys)]
        if isinstance(item, pikepdf.Stream):
            parts.append(item.read_raw_bytes() if _AS_PACKED.search(repr(item.get("/Filter"))) else item.read_bytes())
    elif isinstance(item, list | pikepdf.Array):
        parts = [b"list", *(_digest(member, seen) for member in item)]
    elif isinstance(item, int | Decimal | float):
        parts = [f"{float(item):.3f}".encode()]
    else:
        parts = [b"none" if item is None else bytes(item)]
    digest = hashlib.sha256(b"".join(parts)).digest()
    if shared:
        seen[item.objgen] = digest
    return digest
