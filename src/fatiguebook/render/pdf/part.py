"""A run of finished sheets, as it passes between processes and lies in the cache."""

from dataclasses import dataclass, field, replace

from pydantic import BaseModel, ConfigDict

POINTS_PER_PIXEL = 0.75

#: Left, bottom, right and top, in points from the lower left of the sheet.
Rectangle = tuple[float, float, float, float]


@dataclass(frozen=True)
class Marks:
    """Where things are on one sheet, and how many points of its height are used and free.

    A link is (target, place, description). A bookmark is (level, label, height above the foot of the sheet).
    """

    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle, str]]
    bookmarks: list[tuple[int, str, float]]
    used: float
    free: float

    def renamed(self, old: str, new: str) -> "Marks":
        anchors = {name.replace(old, new): box for name, box in self.anchors.items()}
        links = [(name.replace(old, new), box, words) for name, box, words in self.links]
        return replace(self, anchors=anchors, links=links)


@dataclass(frozen=True)
class FontUse:
    """What a part needs of a shipped font. `glyphs` gives each one's width and text."""

    file: str
    name: str
    glyphs: dict[int, tuple[int, str]]


@dataclass(frozen=True, slots=True)
class Content:
    """A marked run, by its sheet within the part and its number on that sheet."""

    sheet: int
    run: int


@dataclass(frozen=True, slots=True)
class Link:
    """One of the links in a sheet's `Marks`."""

    sheet: int
    link: int


@dataclass(frozen=True, slots=True)
class Tag:
    """An element of the structure, with its kids in the order of reading.

    `words` are its alternative text, or the anchor of an "Annot". A heading is an "H" with a `level`.
    """

    role: str
    kids: "list[Content | Tag | Link]"
    words: str = ""
    level: int = 0
    attributes: dict[str, int | str | list[float]] = field(default_factory=dict)


class Part(BaseModel):
    """`pdf` lacks the `fonts`, which are listed by their resource names and embedded once for the whole package."""

    model_config = ConfigDict(frozen=True, ser_json_bytes="base64", val_json_bytes="base64")

    pdf: bytes
    sheets: list[Marks]
    fonts: dict[str, FontUse]
    tags: list[Tag]
