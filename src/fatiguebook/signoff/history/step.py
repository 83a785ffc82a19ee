"""One revision against the one before it.

A few entries are open to change, and each is judged by what it now holds. Whatever can be reached without passing
through one of them is fixed, whichever object holds it and however else it can be reached.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

import pikepdf

from fatiguebook.signoff.history import fields, metadata, store
from fatiguebook.signoff.history.state import (
    Ref,
    State,
    differing,
    members,
    opened,
    plain,
    ref,
    references,
    same_object,
    without,
)
from fatiguebook.signoff.pades import EmbeddedSignature, Update
from fatiguebook.signoff.report import Comment

_OPEN_IN_CATALOGUE = ("/AcroForm", "/DSS", "/Metadata", "/Extensions", "/Version")
_PARTS = {
    "/Names": "An attachment or a named destination",
    "/AF": "An attachment",
    "/Outlines": "A bookmark",
    "/StructTreeRoot": "The reading structure",
    "/OutputIntents": "The colour profile",
    "/Pages": "The list of sheets",
}
_COMMENTS = {
    "/Text": "note",
    "/FreeText": "text box",
    "/Stamp": "stamp",
    "/Popup": "",  # only the window of another comment
    **dict.fromkeys(("/Highlight", "/Underline", "/Squiggly", "/StrikeOut", "/Caret"), "text mark"),
    **dict.fromkeys(("/Line", "/Square", "/Circle", "/Polygon", "/PolyLine", "/Ink"), "drawing"),
}


@dataclass
class Step:
    faults: list[str] = field(default_factory=list)
    #: By `_key`. A comment's window has no comment of its own.
    comments: dict[Ref | str, Comment | None] = field(default_factory=dict)


def compare(
    old: State,
    new: State,
    update: Update,
    signature: EmbeddedSignature | None,
    is_made: bool,
    comments: Collection[Ref | str],
) -> Step:
    """`signature` is the next one, which this revision `is_made` for or comes before. `comments` came earlier."""
    is_by_person = bool(signature and is_made and not signature.is_document_timestamp)
    form = fields.compare(old, new, signature, is_made)
    step = Step([*update.faults, *form.faults])
    for key in differing(opened(old.root), opened(new.root), _OPEN_IN_CATALOGUE):
        step.faults.append(f"{_PARTS.get(key, 'The document catalogue')} was changed ({key}).")
    _sheets(old, new, form.added, comments, step)
    step.faults += _fixed_objects(old, new, form.filled, comments)
    step.faults += [*store.faults(old, new), *metadata.faults(old, new, is_by_person)]
    # Signing tools and comment tools leave spare objects behind, which no reader shows.
    if not (step.faults or is_by_person or step.comments or comments):
        used = {reference.number for reference in new.nodes} | update.containers
        spare = [Ref(*entry) for entry in update.written.items() if entry[0] not in used]
        lengths = {item for number in update.containers for item in new.reach([Ref(number, 0)])}
        step.faults += [
            f"Object {item.number} was added, and nothing uses it." for item in spare if item not in lengths
        ]
        if not (is_made or form.added or form.filled or "/DSS" in new.root):
            step.faults.append("A revision was added that holds no signature, timestamp or validation data.")
    return step


def _sheets(old: State, new: State, widgets: Collection[Ref], comments: Collection[Ref | str], step: Step) -> None:
    if list(old.sheets) != list(new.sheets):
        step.faults.append("Sheets were added, removed, replaced or put in another order.")
        return
    for number, (reference, before) in enumerate(old.sheets.items(), 1):
        after = new.sheets[reference]
        if before == after and not comments:
            continue
        step.faults += [f"Sheet {number} was changed ({key})." for key in differing(before, after, {"/Annots"})]
        signed = [item for item in before["/Annots"] if _key(item) not in comments]
        if [item for item in after["/Annots"] if item in signed] != signed:
            step.faults.append(f"A box or link on sheet {number} was removed, replaced or repeated.")
        for annotation in members(new.get(reference).get("/Annots")):
            listed = plain(annotation)
            if listed in signed or ref(annotation) in widgets:
                continue
            kind = opened(annotation.get("/Subtype"))
            if kind not in _COMMENTS:
                what = {"/Link": "A link", "/Widget": "A field with no valid signature"}.get(
                    kind, f"An object ({kind})"
                )
                step.faults.append(f"{what} was laid over sheet {number}.")
            else:
                text, author = (_text(annotation.get(key)) for key in ("/Contents", "/T"))
                comment = Comment(sheet=number, kind=_COMMENTS[kind] or "note", author=author, text=text)
                step.comments[_key(listed)] = comment if _COMMENTS[kind] or "/Parent" not in annotation else None


def _key(annotation: Any) -> Ref | str:
    """An annotation is usually an object of its own, but it need not be."""
    return annotation if isinstance(annotation, Ref) else repr(annotation)


def _text(value: Any) -> str:
    return " ".join(str(value).split()) if isinstance(value, pikepdf.String) else ""


def _fixed_objects(old: State, new: State, filled: Collection[Ref], comments: Collection[Ref | str]) -> Iterator[str]:
    root = Ref(*old.root.objgen)
    # These are compared entry by entry elsewhere. Here only their fixed entries are followed.
    frame: dict[Ref, Any] = {
        root: [without(opened(old.root), _OPEN_IN_CATALOGUE), without(old.form, {"/DR"})],
        **{part: without(opened(old.get(part)), fields.SIGNING_KEYS) for part in filled if part in old.nodes},
    }
    for reference, sheet in old.sheets.items():
        frame[reference] = sheet | {"/Annots": [item for item in sheet["/Annots"] if _key(item) not in comments]}
    fixed = old.reach([root], {reference: list(references(value)) for reference, value in frame.items()})
    changed = {reference for reference in fixed - set(frame) if not same_object(old, new, reference)}
    for name, parts in _places(old) if changed else ():
        if found := changed & old.reach(references(parts), dict.fromkeys(frame, ())):
            changed -= found
            yield f"{name} was changed (object {min(found).number})."
    yield from (f"Object {reference.number} of the signed file was changed." for reference in sorted(changed))


def _places(state: State) -> Iterator[tuple[str, Any]]:
    """The parts of a package in a reader's words, each with the entries that lead to it."""
    for item in members(state.root.AcroForm.Fields) if state.form["/Fields"] else ():
        yield f'The box or signature of "{item.get("/T")}"', plain(item)
    for number, sheet in enumerate(state.sheets.values(), 1):
        yield f"Sheet {number}", without(sheet, {"/Parent"})
    for key, name in _PARTS.items():
        yield name, plain(state.root.get(key))
