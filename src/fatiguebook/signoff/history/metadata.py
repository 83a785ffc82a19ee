"""What a signing tool may change about the file itself: when it was saved, by what, and in which version of PDF."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import pikepdf
from defusedxml import ElementTree

from fatiguebook.signoff.history.state import PACKING, State, differing, members, opened

_TRAILER = PACKING | {"/Size", "/Prev", "/Info", "/ID", "/Type", "/W", "/Index"}
_EXTENSION = {"/Type", "/BaseVersion", "/ExtensionLevel", "/ExtensionRevision", "/URL"}
_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_SAVING = {
    "{http://ns.adobe.com/xap/1.0/}ModifyDate",
    "{http://ns.adobe.com/xap/1.0/}MetadataDate",
    "{http://ns.adobe.com/pdf/1.3/}Producer",
    "{http://ns.adobe.com/xap/1.0/mm/}DocumentID",
    "{http://ns.adobe.com/xap/1.0/mm/}InstanceID",
}
_LONGEST_NOTE = 300


def faults(old: State, new: State, is_signed: bool) -> Iterator[str]:
    before, after = old.pdf.trailer, new.pdf.trailer
    for key in differing(opened(before), opened(after), _TRAILER):
        yield f"The file's trailer was changed ({key})."
    if "/ID" in before and (opened(after.get("/ID")) or [])[:1] != opened(before.ID)[:1]:
        yield "The file's identifier was changed."
    yield from _information(before.get("/Info"), after.get("/Info"), is_signed)
    yield from _xmp(old.root.get("/Metadata"), new.root.get("/Metadata"))
    if "/Version" in new.root and not re.fullmatch(r"/[12]\.\d", str(opened(new.root.Version))):
        yield "The file's version was changed to one that does not exist."
    for declared in new.root.get("/Extensions", pikepdf.Dictionary()).values():
        for extension in members(declared) if isinstance(declared, pikepdf.Array) else [declared]:
            entries = opened(extension)
            if entries != "/Extensions" and not (set(entries) <= _EXTENSION and all(map(_is_note, entries.values()))):
                yield "Something other than an extension of PDF was declared as one."


def _is_note(value: Any) -> bool:
    return isinstance(value, int) or (isinstance(value, str | bytes) and len(value) <= _LONGEST_NOTE)


def _information(old: Any, new: Any, is_signed: bool) -> Iterator[str]:
    before, after = ({key: _text(value) for key, value in (info or {}).items()} for info in (old, new))
    changed = differing(before, after, {"/ModDate", "/Producer"})
    producer = after.get("/Producer", "")
    # A tool adds its name. Only a signer may replace the name that is there.
    if not _is_note(producer) or not (is_signed or producer.startswith(before.get("/Producer", ""))):
        changed.append("/Producer")
    if not re.fullmatch(r"(D:)?[\d+\-Z']{0,30}", str(after.get("/ModDate", ""))):
        changed.append("/ModDate")
    for key in changed:
        yield f"The document's properties were changed ({key})."


def _text(value: Any) -> Any:
    return str(value) if isinstance(value, pikepdf.String) else opened(value)


def _xmp(old: Any, new: Any) -> Iterator[str]:
    if old is None or new is None:
        if old is not new:
            yield "The document's metadata was added or removed."
    elif set(new.keys()) - set(old.keys()) - PACKING:
        yield "Something was attached to the document's metadata."
    elif old.read_bytes() != new.read_bytes():
        before, after = (Counter(_properties(ElementTree.fromstring(xml.read_bytes()), ())) for xml in (old, new))
        for path in sorted({path for path, _ in (before - after) + (after - before)}):
            yield f"The document's metadata was changed ({path[0].rpartition('}')[2] if path else 'its text'})."


def _properties(element: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each value with the properties that lead to it, whichever of RDF's spellings holds it."""
    if not element.tag.startswith((_RDF, "{adobe:ns:meta/}")):
        path = (*path, element.tag)
    values = [(path, element.text), (path, element.tail)] + [
        ((*path, name), value)
        for name, value in element.attrib.items()
        if not name.startswith((_RDF, "{adobe:ns:meta/}", "{http://www.w3.org/XML/")) or name == f"{_RDF}resource"
    ]
    for place, value in values:
        if (text := (value or "").strip()) and not (len(place) == 1 and place[0] in _SAVING and _is_note(text)):
            yield place, text
    for child in element:
        yield from _properties(child, path)
