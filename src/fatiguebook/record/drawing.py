"""A drawing as geometry, in mm with y upward. An item says what it is; the renderer decides how that looks."""

from typing import Literal

from fatiguebook.record.base import Record
from fatiguebook.record.prose import Prose, Text

Side = Literal["left", "right", "above", "below"]


class Item(Record):
    """Steel is a polygon; an edge, an axis and a dimension have two points; the others have one.

    A dimension, or the label of a mark, lies to `side` of the whole drawing, `tier` rows out.
    """

    role: Literal["steel", "cap", "edge", "axis", "dimension", "support", "wheel", "mark"]
    points: tuple[tuple[float, float], ...]
    label: Text = ""
    side: Side = "right"
    tier: int = 0


class Drawing(Record):
    block: Literal["drawing"] = "drawing"
    number: str
    caption: Prose
    items: tuple[Item, ...]
