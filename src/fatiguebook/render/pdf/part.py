"""A run of finished sheets, as it passes between processes and lies in the cache."""

import io
import pickle
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

POINTS_PER_PIXEL = 0.75
#: The graphics states of solid colour, under WeasyPrint's names. Every sheet may use them, and the shipped fonts.
SOLID = {"a1": "ca", "a1.0": "ca", "A1": "CA", "A1.0": "CA"}
#: A comment in a sheet's content, which stands for text that is known only once the parts are joined.
LATE_TEXT = re.compile(rb"%late (\S+) (\S+) (\S+) (\S+) (\S+) (\S+)")

#: Left, bottom, right and top, in points from the lower left of the sheet.
Rectangle = tuple[float, float, float, float]


def late_text(name: str, font: str, size: float, x: float, y: float, share: float) -> bytes:
    """`share` of the text's width will lie to the left of `x`."""
    return f"%late {name} {font} {size:.3f} {x:.2f} {y:.2f} {share}".encode()


class Marks(NamedTuple):
    """Where things are on one sheet, and how many points of its height are used and free.

    A link is (target, place, description, whether it prints a sheet number). A bookmark is (level, label, height above
    the foot of the sheet).
    """

    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle, str, bool]]
    bookmarks: list[tuple[int, str, float]]
    used: float = 0
    free: float = 0

    def renamed(self, old: str, new: str) -> "Marks":
        anchors = {name.replace(old, new): box for name, box in self.anchors.items()}
        links = [(name.replace(old, new), box, words, is_paged) for name, box, words, is_paged in self.links]
        return self._replace(anchors=anchors, links=links)


class Sheet(NamedTuple):
    """`content` is its PDF operators, which mark that many `runs` for the structure."""

    size: tuple[float, float]
    content: bytes
    runs: int
    marks: Marks


class End(NamedTuple):
    """How far down its last sheet a part reaches, and the height of its last table's headings, in pixels."""

    depth: float = 0
    headings: float = 0


class FontUse(NamedTuple):
    """What a part needs of a shipped font. `glyphs` gives each one's text."""

    file: str
    name: str
    glyphs: dict[int, str]


def merged(uses: Iterable[dict[str, FontUse]]) -> dict[str, FontUse]:
    """By their resource names. A glyph keeps the first text that it stood for."""
    fonts: dict[str, FontUse] = {}
    for use in reversed(list(uses)):
        for name, (file, full_name, glyphs) in use.items():
            fonts.setdefault(name, FontUse(file, full_name, {})).glyphs.update(glyphs)
    return fonts


class Content(NamedTuple):
    """A marked run, by its sheet within the part and its number on that sheet."""

    sheet: int
    run: int


class Link(NamedTuple):
    """One of the links in a sheet's `Marks`."""

    sheet: int
    link: int


class Tag(NamedTuple):
    """An element of the structure, with its kids in the order of reading.

    `words` are its alternative text, or the anchor of an "Annot". A heading is an "H" with a `level`. `attributes` are
    in PDF's own syntax.
    """

    role: str
    kids: "list[Content | Tag | Link]"
    words: str = ""
    level: int = 0
    attributes: str = ""


class Part(NamedTuple):
    """The `fonts` are embedded once for the whole package.

    What else the sheets draw with, such as pictures, is in `resources`: a PDF with a page for each sheet, or nothing.
    A part that `runs_on` starts on the last sheet of the one before. If it `continues`, so does its first section.
    """

    sheets: list[Sheet]
    fonts: dict[str, FontUse]
    tags: list[Tag]
    resources: bytes = b""
    end: End = End()
    runs_on: bool = False
    continues: bool = False

    def packed(self) -> bytes:
        return pickle.dumps(self)


class _Unpacker(pickle.Unpickler):
    """It makes nothing but parts, whoever wrote the file."""

    def find_class(self, module: str, name: str) -> Any:
        return {kind.__name__: kind for kind in (Part, Sheet, Marks, End, FontUse, Tag, Content, Link)}[name]


def unpacked(data: bytes) -> Part:
    part: Part = _Unpacker(io.BytesIO(data)).load()
    return part
