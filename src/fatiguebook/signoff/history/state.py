"""A PDF as it stood at the end of one revision: the objects that a reader can reach, and how they refer to others."""

import hashlib
import io
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import pikepdf

_STRING = re.compile(rb"\((?:\\.|[^\\)])*\)", re.DOTALL)
_REFERENCE = re.compile(rb" (\d+) (\d+) R\b")
# How a stream is packed does not change what it holds.
PACKING = frozenset({"/Length", "/Filter", "/DecodeParms", "/DL"})


class Ref(NamedTuple):
    number: int
    generation: int


class Node(NamedTuple):
    digest: bytes
    refers_to: tuple[Ref, ...]


def ref(item: Any) -> Ref | None:
    return Ref(*item.objgen) if isinstance(item, pikepdf.Object) and item.is_indirect else None


def plain(item: Any) -> Any:
    """A value that compares by meaning, however a tool spelt it. Other objects stay references."""
    return item if type(item) is int else ref(item) or opened(item)


def opened(item: Any) -> Any:
    """Like `plain`, but of the object itself where `item` is a reference."""
    if isinstance(item, (Decimal, float)):
        return round(float(item), 4)
    if isinstance(item, (pikepdf.Dictionary, pikepdf.Stream)):
        return {key: plain(value) for key, value in item.items() if value is not None}
    if isinstance(item, pikepdf.Array):
        return [plain(member) for member in item.as_list()]
    if isinstance(item, pikepdf.String):
        return bytes(item)
    return item.unparse().decode("latin-1") if isinstance(item, pikepdf.Object) else item


def references(value: Any) -> Iterator[Ref]:
    """Those in a `plain` value."""
    if isinstance(value, Ref):
        yield value
    elif isinstance(value, dict | list):
        for member in value.values() if isinstance(value, dict) else value:
            yield from references(member)


def members(item: Any) -> list[Any]:
    """Those of an array that may be absent."""
    return [] if item is None else list(item.as_list())


def differing(old: Mapping[str, Any], new: Mapping[str, Any], apart_from: Collection[str] = ()) -> list[str]:
    return sorted(key for key in {*old, *new} if key not in apart_from and old.get(key) != new.get(key))


def without(entries: Mapping[str, Any], keys: Collection[str]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if key not in keys}


def cause_of(error: object) -> str:
    """Without the library's name for a file in memory."""
    return str(error).rpartition(">")[2].strip(" :")[:200] or type(error).__name__


def pages_of(pdf: pikepdf.Pdf) -> Iterator[Any]:
    """The library's own list is not used, because it repairs what it reads."""
    seen, waiting = set(), [pdf.Root.Pages]
    while waiting:
        item = waiting.pop()
        if not (reference := ref(item)) or reference in seen:
            raise ValueError("a sheet is listed twice, or is no object of its own")
        seen.add(reference)
        if "/Kids" not in item:
            yield item
        elif item.get("/Type") == "/Page":
            raise ValueError("a sheet is also a list of sheets")
        else:
            waiting += members(item.Kids)[::-1]


class State:
    """`known` are the objects that are as an earlier state read them, which saves reading a long package again."""

    def __init__(self, data: bytes, known: Mapping[Ref, Node] | None = None) -> None:
        self.data = data
        self._open()
        self._nodes = dict(known or {})
        roots = references([plain(self.pdf.trailer.get(key)) for key in ("/Root", "/Info")])
        self.nodes = {found: self._nodes[found] for found in self.reach(roots)}

    def _open(self) -> None:
        self.pdf = pikepdf.open(io.BytesIO(self.data), attempt_recovery=False, inherit_page_attributes=False)
        self.root = self.pdf.Root

    def lighten(self) -> None:
        """Drop the library's copy of each object that was read, and its warnings. It can read them again."""
        _ = self.sheets  # while they are at hand
        self._open()

    def get(self, reference: Ref) -> Any:
        return self.pdf.get_object(*reference)

    def reach(self, roots: Iterable[Ref], instead: Mapping[Ref, Iterable[Ref]] | None = None) -> set[Ref]:
        """All that `roots` lead to. From an object in `instead`, only the references given there are followed."""
        found: set[Ref] = set()
        waiting, cut, nodes = set(roots), instead or {}, self._nodes
        while waiting:
            found |= waiting
            nodes.update({reference: self._read(reference) for reference in waiting if reference not in nodes})
            onward = [cut[reference] if reference in cut else nodes[reference].refers_to for reference in waiting]
            waiting = set(chain.from_iterable(onward)) - found
        return found

    def reads_the_same_afresh(self) -> bool:
        """Whether the `known` objects were rightly taken as they were. The same text refers to the same objects."""
        return all(self._text(reference)[1] == node.digest for reference, node in self.nodes.items())

    def streams_under(self, item: Any) -> list[Any]:
        found = map(self.get, self.reach(references(plain(item))))
        return [stream for stream in found if isinstance(stream, pikepdf.Stream)]

    def _text(self, reference: Ref) -> tuple[bytes, bytes]:
        """An object as qpdf spells it, and a digest of that with its stream."""
        item = self.pdf.get_object(*reference)
        if not isinstance(item, pikepdf.Object):
            return b"", repr(item).encode()
        is_stream = isinstance(item, pikepdf.Stream)
        text = (item.stream_dict if is_stream else item).unparse(resolved=True)
        return text, hashlib.sha256(text + item.read_raw_bytes() if is_stream else text).digest()

    def _read(self, reference: Ref) -> Node:
        text, digest = self._text(reference)
        found = _REFERENCE.findall(_STRING.sub(b"", text))
        return Node(digest, tuple([Ref(int(number), int(generation)) for number, generation in found]))

    @cached_property
    def sheets(self) -> dict[Ref, dict[str, Any]]:
        """Each page's entries, in order."""
        return {
            Ref(*page.objgen): opened(page) | {"/Annots": opened(page.get("/Annots")) or []}
            for page in pages_of(self.pdf)
        }

    @cached_property
    def form(self) -> dict[str, Any]:
        form = self.root.get("/AcroForm", pikepdf.Dictionary())
        return {**opened(form), "/Fields": opened(form.get("/Fields")) or []}


def same_object(old: State, new: State, reference: Ref) -> bool:
    """A tool may write an object again without changing it."""
    if old.nodes[reference] == new.nodes.get(reference):
        return True
    before, after = old.get(reference), new.get(reference)
    if type(before) is not type(after) or isinstance(before, pikepdf.Stream) != isinstance(after, pikepdf.Stream):
        return False
    if not isinstance(before, pikepdf.Stream):
        return bool(opened(before) == opened(after))
    return not differing(opened(before), opened(after), {"/Length"}) and (
        before.read_raw_bytes() == after.read_raw_bytes()
    )
