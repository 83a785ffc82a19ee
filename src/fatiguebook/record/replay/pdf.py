"""Finding the record in a PDF as a viewer does: by its cross-references and its list of attachments (ISO 32000)."""

import re
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

_LARGEST = 500_000_000
_TOKEN = re.compile(rb"(?:[\0\s]|%[^\r\n]*)*+(<<|>>|[\[\](]|<[^>]*>|[0-9]+\s+[0-9]+\s+R\b|/?[^\0\s()<>\[\]{}/%]+|/)")
_ESCAPES = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f", b"\n": b"", b"\r": b"", b"\r\n": b""}


class NoRecord(ValueError):
    """Says in plain words why the file gives none."""


class Reference(NamedTuple):
    number: int
    generation: int


class Reader:
    """Reads objects from a place in `data`. A name or a keyword is a str, and a string is bytes."""

    def __init__(self, data: bytes, at: int) -> None:
        self.data, self.at = data, at

    def read(self) -> Any:
        if not (match := _TOKEN.match(self.data, self.at)):
            raise NoRecord("an object cannot be read")
        token, self.at = match[1], match.end()
        if token == b"[":
            return list(iter(self.read, "]"))
        if token == b"<<":
            entries = [(key, self.read()) for key in iter(self.read, ">>")]
            if len(dict(entries)) < len(entries):
                raise NoRecord("a dictionary has a key twice")
            return dict(entries)
        if token == b"(":
            return self._string()
        if token.startswith(b"<"):
            digits = b"".join(token[1:-1].split()).decode()
            return bytes.fromhex(digits + "0" * (len(digits) % 2))
        if len(words := token.split()) == 3:
            return Reference(int(words[0]), int(words[1]))
        if token.isdigit():
            return int(token)
        return re.sub("#([0-9A-Fa-f]{2})", lambda code: chr(int(code[1], 16)), token.decode("latin-1"))

    def _string(self) -> bytes:
        text, depth = bytearray(), 1
        for match in re.compile(rb"\\([0-7]{1,3})|\\(\r\n|.)|.", re.DOTALL).finditer(self.data, self.at):
            depth += {b"(": 1, b")": -1}.get(match[0], 0)
            if not depth:
                self.at = match.end()
                return bytes(text)
            text += bytes([int(match[1], 8) % 256]) if match[1] else _ESCAPES.get(match[2], match[2] or match[0])
        raise NoRecord("a string has no end")


class Revision:
    """The file as one of its saves left it. `places` has each object's offset, or its stream and index, or None."""

    def __init__(self, data: bytes, places: dict[int, Any]) -> None:
        self.data, self.places = data, places

    def get(self, item: Any) -> Any:
        if not isinstance(item, Reference):
            return item
        place = self.places[item.number]
        if isinstance(place, int):
            reader = Reader(self.data, place)
            if [reader.read() for _ in range(3)] == [*item, "obj"]:
                return self.with_stream(reader)
        elif place and not item.generation:
            holder = self.get(Reference(place[0], 0))
            header = (content := self.content(holder))[: holder["/First"]].split()
            if int(header[2 * place[1]]) == item.number:
                return Reader(content, holder["/First"] + int(header[2 * place[1] + 1])).read()
        raise NoRecord(f"object {item.number} is not where it is listed")

    def with_stream(self, reader: Reader) -> Any:
        item = reader.read()
        if start := re.compile(rb"\s*stream\r?\n").match(self.data, reader.at):
            item[None] = self.data[start.end() : start.end() + self.get(item["/Length"])]
        return item

    def content(self, stream: Any) -> bytes:
        content: bytes = stream[None]
        if self.get(stream.get("/Filter")) in (None, []):
            return content
        if self.get(stream["/Filter"]) not in ("/FlateDecode", ["/FlateDecode"]):
            raise NoRecord("a stream is packed in a way that is not known here")
        content = zlib.decompressobj().decompress(content, _LARGEST)
        options = self.get(stream.get("/DecodeParms", {}))
        options = options[0] if isinstance(options, list) else options
        return _unpredicted(content, options.get("/Columns", 1)) if options.get("/Predictor", 1) > 1 else content

    def attachments(self, node: Any) -> Iterator[tuple[Any, Any]]:
        names = self.get((node := self.get(node)).get("/Names", []))
        yield from zip(names[::2], names[1::2], strict=True)
        for kid in self.get(node.get("/Kids", [])):
            yield from self.attachments(kid)

    def record(self, root: Any) -> bytes:
        """Whatever a viewer could offer as result.json must be one and the same file."""

        def is_record(*names: Any) -> bool:
            texts = (name for name in map(self.get, names) if isinstance(name, bytes))
            return any(name.replace(b"\0", b"").lstrip(b"\xfe\xff\xef\xbb\xbf") == b"result.json" for name in texts)

        catalogue = self.get(root)
        listed = list(self.attachments(self.get(catalogue["/Names"])["/EmbeddedFiles"]))
        associated = [(None, file) for file in self.get(catalogue.get("/AF", []))]
        files = [(name, self.get(file)) for name, file in listed + associated]
        records = [file for name, file in files if is_record(name, file.get("/F"), file.get("/UF"))]
        copies = {self.content(self.get(stream)) for file in records for stream in self.get(file["/EF"]).values()}
        if len(copies) != 1 or sum(is_record(name) for name, _ in listed) != 1:
            raise NoRecord("it does not carry exactly one result.json")
        return copies.pop()


def _unpredicted(content: bytes, width: int) -> bytes:
    """Each row of a cross-reference stream is as it stands (0), or is added to the row above (2)."""
    rows = [bytes(width)]
    for start in range(0, len(content), width + 1):
        above, row = {0: bytes(width), 2: rows[-1]}[content[start]], content[start + 1 : start + 1 + width]
        rows.append(bytes((first + second) % 256 for first, second in zip(above, row, strict=True)))
    return b"".join(rows[1:])


def _cross_references(data: bytes, at: int) -> tuple[Any, dict[int, Any]]:
    """The trailer of one save, and the objects that it lists."""
    reader, blank = Reader(data, at), Revision(data, {})
    places: dict[int, Any] = {}
    if reader.read() == "xref":
        for first in iter(reader.read, "trailer"):
            for each in range(first, first + reader.read()):
                offset, _, use = reader.read(), reader.read(), reader.read()
                places[each] = offset if use == "n" else None
        if "/XRefStm" in (trailer := reader.read()):
            packed = _cross_references(data, trailer["/XRefStm"])[1]
            places |= {each: place for each, place in packed.items() if not places.get(each)}
        return trailer, places
    reader.read(), reader.read()
    trailer = blank.with_stream(reader)
    content, index, at = blank.content(trailer), trailer.get("/Index", [0, trailer["/Size"]]), 0
    for first, count in zip(index[::2], index[1::2], strict=True):
        for each in range(first, first + min(count, len(content))):
            kind, place, position = (int.from_bytes(content[at : (at := at + size)], "big") for size in trailer["/W"])
            places[each] = {1: place, 2: (place, position)}.get(kind if trailer["/W"][0] else 1)
    return trailer, places


def record_in(data: bytes) -> bytes:
    """A signature is added by saving again at the end of the file. No such save may change the record."""
    if (header := data.find(b"%PDF-")) < 0:
        raise NoRecord("it is not a PDF")
    if header:
        raise NoRecord("it has bytes before its PDF header, which a package never has. Get the original file")
    saves: dict[int, tuple[Any, dict[int, Any]]] = {}
    at = Reader(data, data.rindex(b"startxref") + len(b"startxref")).read()
    while at is not None:
        if at in saves:
            raise NoRecord("its cross-references run in a circle")
        saves[at] = _cross_references(data, at)
        at = saves[at][0].get("/Prev")
    places: dict[int, Any] = {}
    records = set()
    for trailer, listed in reversed(saves.values()):
        places |= listed
        # A file that is arranged for the web has a first list of objects that is not a save.
        if "/Root" in trailer or (listed is next(iter(saves.values()))[1]):
            records.add(Revision(data, places).record(trailer["/Root"]))
    if len(records) != 1:
        raise NoRecord("its record was replaced after it was first saved")
    return records.pop()
