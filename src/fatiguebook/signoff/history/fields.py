"""The form: a revision may fill the one field that its own signature is in, or add that field."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

import pikepdf

from fatiguebook.record.signature import BOXES
from fatiguebook.signoff.history.state import Ref, State, differing, members, opened, ref, references
from fatiguebook.signoff.pades import EmbeddedSignature

#: What signing may change in a field that was already there.
SIGNING_KEYS = frozenset({"/V", "/AP", "/AS", "/M", "/Lock", "/F", "/Ff", "/DA", "/DR", "/MK"})
_NEW_KEYS = SIGNING_KEYS | {
    *("/Type", "/Subtype", "/FT", "/T", "/TU", "/NM", "/Contents", "/StructParent"),
    *("/Rect", "/P", "/Kids", "/Parent", "/Border", "/BS", "/H"),
}
_TIMESTAMP_KEYS = {"/Type", "/Filter", "/SubFilter", "/ByteRange", "/Contents", "/V", "/M", "/Name", "/Prop_Build"}
# Annotation flags. With NoZoom a box keeps its size on screen, and so grows over the sheet.
_PRINT, _NO_ZOOM, _LOCKS = 4, 8, 64 | 128 | 512
_WIDEST_BORDER = 3
_PAINTS_NOTHING = {"q", "Q", "cm", "Do"}


@dataclass
class FormChange:
    """`filled` are the parts of the field that is being signed, if it was there; `added` are those of new fields."""

    faults: list[str] = field(default_factory=list)
    filled: set[Ref] = field(default_factory=set)
    added: set[Ref] = field(default_factory=set)


def compare(old: State, new: State, signature: EmbeddedSignature | None, is_made: bool) -> FormChange:
    """`signature` is the next one, which `is_made` by this revision or else by a later: a tool may prepare a field."""
    change = FormChange()
    before, after = old.form["/Fields"], new.form["/Fields"]
    if [item for item in after if item in before] != before:
        change.faults.append("A signature field was removed, replaced or repeated.")
    names = [str(item.get("/T")) for item in members(new.root.AcroForm.Fields)] if after else []
    is_by_person = bool(signature and is_made and not signature.is_document_timestamp)
    for listed, name in zip(after, names, strict=True):
        is_next = signature is not None and name == signature.field and names.count(name) == 1
        if not (is_next and signature and isinstance(listed, Ref)):
            if listed not in before:
                change.faults.append(f'A field, "{name}", was added with no valid signature of its own.')
                if isinstance(listed, Ref):
                    change.added.update(references([listed, opened(new.get(listed).get("/Kids"))]))
            continue
        parts = [new.get(listed), *members(new.get(listed).get("/Kids"))]
        if listed in before:
            change.filled.update(filter(None, map(ref, parts)))
            change.faults += _filled(old, parts, signature, is_made)
        else:
            change.added.update(filter(None, map(ref, parts)))
            change.faults += _added(old, parts, name)
        for part in parts:
            change.faults += _drawing(new, part, name) if is_by_person else _blank(new, part, signature)
        if is_made != ("/V" in parts[0]) or (is_made and sum(opened(parts[0].V.ByteRange)[-2:]) != signature.end):
            change.faults.append(f'The field "{name}" holds a signature that was not made for it.')
    if is_made and signature and not change.filled | change.added:
        change.faults.append(f'The signature in "{signature.field}" is in no field of the revision that it signs.')
    change.faults += _form(old, new, is_by_person, is_made)
    return change


def _form(old: State, new: State, is_by_person: bool, is_made: bool) -> Iterator[str]:
    changed = differing(old.form, new.form, {"/Fields", "/SigFlags", "/DA", "/DR", "/NeedAppearances"})
    if new.form.get("/NeedAppearances") and not old.form.get("/NeedAppearances"):
        changed.append("/NeedAppearances")
    if not isinstance(new.form.get("/SigFlags", 0), int):
        changed.append("/SigFlags")
    # Tools list their fonts here. Only a signer may embed any, or change those that are there.
    for key in ("/DA", "/DR") if not is_by_person else ():
        before, after = (state.reach(references(state.form.get(key))) for state in (old, new))
        is_kept = all(old.nodes[item] == new.nodes.get(item) for item in before)
        is_plain = is_made and not any(isinstance(new.get(item), pikepdf.Stream) for item in after - before)
        if not is_kept or (old.form.get(key) != new.form.get(key) and not is_plain):
            changed.append(key)
    yield from (f"The form's settings were changed ({key})." for key in changed)


def _filled(old: State, parts: list[Any], signature: EmbeddedSignature, is_made: bool) -> Iterator[str]:
    name = signature.field
    if signature.is_document_timestamp and name in BOXES:
        yield f"A timestamp was put in the {name} box, which only a person signs."
    for part in parts:
        if not (reference := ref(part)) or reference not in old.nodes:
            yield f'The field "{name}" was given another box.'
            continue
        before, after = opened(old.get(reference)), opened(part)
        if "/V" in before:
            yield f'The signature in "{name}" was replaced.'
        for key in differing(before, after, SIGNING_KEYS if is_made else {"/Lock"}):
            yield f'The box of "{name}" was {"moved or resized" if key == "/Rect" else f"changed ({key})"}.'
        flags = before.get("/F", 0)
        if (flags ^ after.get("/F", 0)) & ~(_LOCKS | (_PRINT & ~flags)):
            yield f'The box of "{name}" was hidden, or is shown in another way (/F).'


def _added(old: State, parts: list[Any], name: str) -> Iterator[str]:
    if parts[0].get("/FT") != "/Sig" or "/Parent" in parts[0] or len(parts) > 2:
        yield f'The field "{name}" is not a plain signature field.'
    for part in parts:
        if not ref(part) or ref(part) in old.nodes or part.get("/Subtype", "/Widget") != "/Widget":
            yield f'The field "{name}" has a box that is not its own.'
        for key in sorted(set(part.keys()) - _NEW_KEYS):
            yield f'The field "{name}" carries more than a signature ({key}).'
        widths = [*(opened(part.get("/Border")) or [])[2:3], part.get("/BS", pikepdf.Dictionary()).get("/W", 0)]
        if max(widths) > _WIDEST_BORDER or (part.get("/F", 0) & _NO_ZOOM and not _has_no_size(part)):
            yield f'The box of "{name}" can paint outside itself.'


def _has_no_size(part: Any) -> bool:
    left, bottom, right, top = opened(part.get("/Rect")) or (0, 0, 0, 0)
    return bool(left == right and bottom == top)


def _operators(stream: Any) -> list[str]:
    return [str(instruction.operator) for instruction in pikepdf.parse_content_stream(stream)]


def _blank(new: State, part: Any, signature: EmbeddedSignature) -> Iterator[str]:
    """Anyone can get a timestamp, so it may show and carry nothing."""
    if not signature.is_document_timestamp:
        return  # an empty field that the next revision signs; its drawing is judged then
    name = signature.field
    streams = [
        stream
        for key, value in part.items()
        if key not in ("/P", "/Parent", "/Kids")
        for stream in new.streams_under(value)
    ]
    if not _has_no_size(part) or any(set(_operators(stream)) - _PAINTS_NOTHING for stream in streams):
        yield f'The timestamp "{name}" has a box or a drawing. Only a signature may draw.'
    for key in sorted(set(part.get("/V", pikepdf.Dictionary()).keys()) - _TIMESTAMP_KEYS):
        yield f'The timestamp "{name}" carries more than a time ({key}).'


def _drawing(new: State, part: Any, name: str) -> Iterator[str]:
    """A reader fits an appearance's bounding box to the field's and clips to it, unless the drawing prevents that."""
    if "/AP" not in part or _has_no_size(part):
        return
    faces = [
        face
        for entry in part.AP.values()
        for face in ([entry] if isinstance(entry, pikepdf.Stream) else list(entry.values()))
    ]
    nested = [stream for stream in new.streams_under(part.AP) if stream.get("/Subtype") == "/Form"]
    if not all(map(_is_bounded, faces)) or any(map(_escapes_clip, (*faces, *nested))):
        yield f'The appearance of "{name}" is not confined to its box.'


def _is_bounded(face: Any) -> bool:
    box, matrix = opened(face.get("/BBox")) or [], opened(face.get("/Matrix")) or [1, 0, 0, 1, 0, 0]
    if len(box) != 4 or len(matrix) != 6:
        return False
    return bool(box[0] != box[2] and box[1] != box[3] and matrix[0] * matrix[3] != matrix[1] * matrix[2])


def _escapes_clip(stream: Any) -> bool:
    return any(depth < 0 for depth in accumulate((name == "q") - (name == "Q") for name in _operators(stream)))
