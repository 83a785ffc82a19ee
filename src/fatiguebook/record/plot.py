"""Plot data. A series says what it means; the renderer decides how that looks."""

from typing import Literal

from fatiguebook.record.base import Record
from fatiguebook.record.language import Language
from fatiguebook.record.prose import Prose, Text
from fatiguebook.record.us_units import Units

Role = Literal[
    "governing",
    "compared",
    "second compared",
    "third compared",
    "context",
    "guide",
    "knee",
    "demand",
    "levels",
    "trace",
    "supports",
    "light bars",
    "dark bars",
    "tests",
    "runouts",
    "reference",
    "failing bars",
    "unchecked",
    "lightly used",
    "half used",
    "nearly used",
    "overused",
]
#: A strip is a low plot of a fixed height. A map keeps its height too, and so its proportions.
Shape = Literal["", "strip", "map"]


class Axis(Record):
    label: Text
    scale: Literal["log", "linear"]
    low: float
    high: float


class Series(Record):
    """`label` goes in the legend; `tags` are written beside the points, in order, where not empty."""

    role: Role
    points: tuple[tuple[float, float], ...]
    label: Text = ""
    tags: tuple[Text, ...] = ()


class Plot(Record):
    block: Literal["plot"] = "plot"
    number: str
    caption: Prose
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    shape: Shape = ""
    language: Language = ""
    units: Units = ""
