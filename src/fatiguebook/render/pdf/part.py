"""A run of finished sheets, as it passes between processes and lies in the cache."""

from dataclasses import dataclass, replace

from pydantic import BaseModel, ConfigDict

#: Left, bottom, right and top, in points from the lower left of the sheet.
Rectangle = tuple[float, float, float, float]


@dataclass(frozen=True)
class Marks:
    """Where things are on one sheet, and how many points of its height are used and free.

    A bookmark is (level, label, height above the foot of the sheet).
    """

    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle]]
    bookmarks: list[tuple[int, str, float]]
    used: float
    free: float

    def renamed(self, old: str, new: str) -> "Marks":
        anchors = {name.replace(old, new): box for name, box in self.anchors.items()}
        return replace(self, anchors=anchors, links=[(name.replace(old, new), box) for name, box in self.links])


@dataclass(frozen=True)
class FontUse:
    """What a part needs of a shipped font. `glyphs` gives each one's width and text."""

    file: str
    name: str
    glyphs: dict[int, tuple[int, str]]


class Part(BaseModel):
    """`pdf` lacks the `fonts`, which are listed by their resource names and embedded once for the whole package."""

    model_config = ConfigDict(frozen=True, ser_json_bytes="base64", val_json_bytes="base64")

    pdf: bytes
    sheets: list[Marks]
    fonts: dict[str, FontUse]
