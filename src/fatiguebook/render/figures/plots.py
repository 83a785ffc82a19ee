"""Plot data to ink. Roles differ in weight, dash and marker, so grey print loses nothing."""

import math
import textwrap
from collections.abc import Sequence
from typing import Literal, NamedTuple

from markupsafe import Markup

from fatiguebook.record.plot import Plot, Role, Series
from fatiguebook.record.result import presenting
from fatiguebook.render import cache, fonts
from fatiguebook.render.figures.ink import Ink, Label, Point, Segment, Stroke
from fatiguebook.render.figures.plot_scale import Scale, spread
from fatiguebook.render.palette import FAINT, GREY, INK, NAVY, RED, WIDTH

HEIGHT = 230.0
STRIP_HEIGHT = 104.0

_LEFT, _RIGHT, _BOTTOM, _TOP = 36.0, 142.0, 27.0, 5.0
_US_CHARACTER, _US_ROW = 3.6, 8.0
_TEXT, _TAG = 7.5, 6.8
_LEGEND_CHARACTERS = 27
_WHITE = "#ffffff"
_MARK_EDGE = 0.8


class _Look(NamedTuple):
    """`size` is a line's width or a mark's. `dashes` are in widths, and a mark with no `fill` is solid."""

    colour: str
    size: float
    layer: float
    dashes: tuple[float, ...] = ()
    mark: str = ""
    fill: str | None = None


_LOOKS: dict[Role, _Look] = {
    "context": _Look(FAINT, 0.6, 2),
    "guide": _Look(GREY, 0.8, 3, (5, 2.5)),
    "governing": _Look(NAVY, 1.9, 4),
    "compared": _Look(INK, 1.3, 4, (3, 1.4)),
    "second compared": _Look(INK, 1.3, 4, (1, 1.4)),
    "third compared": _Look(GREY, 1.3, 4, (6, 1.4, 1, 1.4)),
    "trace": _Look(NAVY, 0.5, 4),
    "light bars": _Look(FAINT, 5, 2.5),
    "dark bars": _Look(NAVY, 5, 2.5),
    "failing bars": _Look(RED, 5, 2.5),
    "reference": _Look(NAVY, 6.5, 6, mark="circle", fill=""),
    # These grow and darken with the utilization, so that they still differ in grey.
    "unchecked": _Look(FAINT, 1, 2, mark="circle"),
    "lightly used": _Look("#7fb2d9", 1.7, 3, mark="circle"),
    "half used": _Look("#3a8f6b", 2.2, 4, mark="circle"),
    "nearly used": _Look("#d9830f", 2.8, 5, mark="triangle"),
    "overused": _Look(RED, 3, 6, mark="square"),
    "supports": _Look(INK, 6, 5, mark="caret"),
    "tests": _Look(INK, 3.6, 6, mark="circle"),
    "runouts": _Look(INK, 22, 6, mark="runout", fill=_WHITE),
    "knee": _Look(NAVY, 4.5, 5, mark="circle", fill=_WHITE),
    "levels": _Look(INK, 3.6, 6, mark="square", fill="#d5d9de"),
    "demand": _Look(_WHITE, 5.2, 7, mark="diamond", fill=RED),
}
# No text can hold this character, because none of the fonts prints it.
_ANY_KEY = "\ue000"


def height_of(plot: Plot, wanted: float) -> float:
    return {"strip": STRIP_HEIGHT, "map": HEIGHT}.get(plot.shape, wanted)


def plot_svg(plot: Plot, key: str) -> Markup:
    """`key` keeps the SVG's ids apart from those of other plots on the page."""

    def draw() -> bytes:
        return drawn_plot(plot, height_of(plot, HEIGHT)).as_svg(_ANY_KEY).encode()

    return Markup(cache.remembered(draw, "plot", plot.model_dump_json()).decode().replace(_ANY_KEY, key))


def drawn_plot(plot: Plot, height: float) -> Ink:
    with presenting(plot):
        return _Canvas(plot, height).draw()


class _Canvas:
    """Draws in points from the lower left of the frame."""

    def __init__(self, plot: Plot, height: float) -> None:
        self.plot = plot
        self.left = _LEFT + _US_CHARACTER * max(map(len, Scale(plot.y, 1).us_ticks().values()), default=0)
        self.bottom = _BOTTOM + _US_ROW * bool(Scale(plot.x, 1).us_ticks())
        self.width, self.height = WIDTH - self.left - _RIGHT, height - self.bottom - _TOP
        self.x, self.y = Scale(plot.x, self.width), Scale(plot.y, self.height)
        self.ink = Ink(height, (self.left, _TOP, self.width, self.height))

    def draw(self) -> Ink:
        self.frame()
        for series in self.plot.series:
            points, look = [self.place(point) for point in series.points], _LOOKS[series.role]
            self.add(points, look, is_clipped=not look.mark, is_filled=series.role.endswith("bars"))
            self.tag_points(series)
        self.tag_lines()
        self.legend()
        return self.ink

    def place(self, point: Point) -> Point:
        return self.x.position(point[0]), self.y.position(point[1])

    def on_paper(self, points: Sequence[Point]) -> list[Point]:
        return [(self.left + x, _TOP + self.height - y) for x, y in points]

    def add(self, points: Sequence[Point], look: _Look, *, is_clipped: bool = False, is_filled: bool = False) -> None:
        from fatiguebook.render.figures import outlines

        points, paper = self.on_paper(points), (0, 0, WIDTH, self.ink.height)
        if look.mark:
            shape, fill = outlines.mark(look.mark, look.size), look.colour if look.fill is None else look.fill
            places = [point for point in points if math.isfinite(sum(point))]
            stroke = Stroke(shape, look.colour, _MARK_EDGE, look.layer, fill, places=places)
        elif is_filled:
            stroke = Stroke(outlines.polygon(points), look.colour, 0, look.layer, look.colour)
        else:
            dashes = tuple(look.size * dash for dash in look.dashes)
            stroke = Stroke(outlines.line(points, paper), look.colour, look.size, look.layer, dashes=dashes)
        self.ink.strokes.append(stroke._replace(is_clipped=is_clipped))

    def rule(self, runs: Sequence[Sequence[Point]], colour: str, width: float, layer: float) -> None:
        path: list[Segment] = [
            ("L" if at else "M", point) for run in runs for at, point in enumerate(self.on_paper(run))
        ]
        self.ink.strokes.append(Stroke(path, colour, width, layer))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = _TEXT,
        colour: str = INK,
        anchor: Literal["start", "middle", "end"] = "start",
        is_upright: bool = False,
    ) -> None:
        self.ink.labels.append(
            Label(*self.on_paper([(x, y)])[0], fonts.spell_out(text), size, colour, anchor, is_upright)
        )

    def frame(self) -> None:
        x_ticks, y_ticks = self.x.ticks(), self.y.ticks()
        for xs, ys, colour in ((self.x.minor(), self.y.minor(), "#eef0f2"), (x_ticks, y_ticks, "#d9dde2")):
            grid = [((x, 0.0), (x, self.height)) for x in xs] + [((0.0, y), (self.width, y)) for y in ys]
            self.rule(grid, colour, 0.4, 1)
        corners = [(0.0, 0.0), (self.width, 0.0), (self.width, self.height), (0.0, self.height), (0.0, 0.0)]
        self.rule([corners], GREY, 0.6, 3)
        for x, label in x_ticks.items():
            self.text(x, -10.5, label, anchor="middle")
        for y, label in y_ticks.items():
            self.text(_LEFT - self.left - 4, y - 2.4, label, anchor="end")
        for x, label in self.x.us_ticks().items():
            self.text(x, -10.5 - _US_ROW, label, _TAG, GREY, anchor="middle")
        for y, label in self.y.us_ticks().items():
            self.text(-3, y - 2.4, label, _TAG, GREY, anchor="end")
        self.text(self.width / 2, 4 - self.bottom, self.x.title, anchor="middle")
        self.text(8 - self.left, self.height / 2, self.y.title, anchor="middle", is_upright=True)

    def tag_points(self, series: Series) -> None:
        if _LOOKS[series.role].mark:
            for point, tag in zip(series.points, series.tags, strict=False):
                x, y = self.place(point)
                self.text(x - 4, y - 7, tag, _TAG, anchor="end")

    def tag_lines(self) -> None:
        """Name each line beside its right-hand end, with a leader where names had to move apart."""
        tagged = [series for series in self.plot.series if series.tags and not _LOOKS[series.role].mark]
        ends = [self.place(series.points[-1])[1] for series in tagged]
        for series, end, y in zip(tagged, ends, spread(ends, _TAG), strict=True):
            colour = NAVY if series.role == "governing" else GREY
            self.rule([((self.width + 1, end), (self.width + 6, y))], colour, 0.35, 2)
            self.text(self.width + 7.5, y - 2.2, series.tags[0], _TAG, colour)

    def legend(self) -> None:
        left, y = self.width + 27, self.height - 5
        for label, role in {series.label: series.role for series in self.plot.series if series.label}.items():
            look, middle = _LOOKS[role], left + (3 if role == "runouts" else 7)
            self.add([(middle, y)] if look.mark else [(left, y), (left + 14, y)], look)
            for row in textwrap.wrap(label, _LEGEND_CHARACTERS, max_lines=4, placeholder="…"):
                self.text(left + 18, y - 2.4, row)
                y -= 9
            y -= 3.5
