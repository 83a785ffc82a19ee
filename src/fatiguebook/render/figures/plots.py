"""Plot data to inline SVG, through matplotlib. Roles differ in weight, dash and marker, so grey print loses nothing."""

import io
import math
import textwrap
import threading
from typing import Any
from xml.etree.ElementTree import Element

import matplotlib
from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from fatiguebook.record.plot import Plot, Role, Series
from fatiguebook.record.result import presenting
from fatiguebook.render import cache, fonts
from fatiguebook.render.figures.plot_scale import Scale, spread
from fatiguebook.render.figures.svg import inline_svg
from fatiguebook.render.palette import FAINT, GREY, INK, NAVY, RED, WIDTH

HEIGHT = 230.0
STRIP_HEIGHT = 104.0

_LEFT, _RIGHT, _BOTTOM, _TOP = 36.0, 142.0, 27.0, 5.0
_US_CHARACTER, _US_ROW = 3.6, 8.0
_TEXT, _TAG = 7.5, 6.8
_LEGEND_CHARACTERS = 27
_MARK = {"linestyle": "none", "markeredgewidth": 0.8, "clip_on": False}
# An open circle with an arrow to the right. Each stroke is a path of its own, so that none is filled.
_RUNOUT = Path.make_compound_path(
    Path.circle(radius=0.17), *(Path([start, (1, 0)]) for start in ((0.17, 0), (0.76, 0.14), (0.76, -0.14)))
)
_STYLES: dict[Role, dict[str, Any]] = {
    "context": {"color": FAINT, "linewidth": 0.6, "zorder": 2},
    "guide": {"color": GREY, "linewidth": 0.8, "dashes": (5, 2.5), "zorder": 3},
    "governing": {"color": NAVY, "linewidth": 1.9, "zorder": 4},
    "compared": {"color": INK, "linewidth": 1.3, "dashes": (3, 1.4), "zorder": 4},
    "second compared": {"color": INK, "linewidth": 1.3, "dashes": (1, 1.4), "zorder": 4},
    "third compared": {"color": GREY, "linewidth": 1.3, "dashes": (6, 1.4, 1, 1.4), "zorder": 4},
    "trace": {"color": NAVY, "linewidth": 0.5, "zorder": 4},
    "light bars": {"color": FAINT, "linewidth": 5, "zorder": 2.5},
    "dark bars": {"color": NAVY, "linewidth": 5, "zorder": 2.5},
    "failing bars": {"color": RED, "linewidth": 5, "zorder": 2.5},
    "reference": {**_MARK, "marker": "o", "markersize": 6.5, "color": NAVY, "markerfacecolor": "none", "zorder": 6},
    # These grow and darken with the utilization, so that they still differ in grey.
    "unchecked": {**_MARK, "marker": "o", "markersize": 1, "color": FAINT, "zorder": 2},
    "lightly used": {**_MARK, "marker": "o", "markersize": 1.7, "color": "#7fb2d9", "zorder": 3},
    "half used": {**_MARK, "marker": "o", "markersize": 2.2, "color": "#3a8f6b", "zorder": 4},
    "nearly used": {**_MARK, "marker": "^", "markersize": 2.8, "color": "#d9830f", "zorder": 5},
    "overused": {**_MARK, "marker": "s", "markersize": 3, "color": RED, "zorder": 6},
    "supports": {**_MARK, "marker": 6, "markersize": 6, "color": INK, "zorder": 5},
    "tests": {**_MARK, "marker": "o", "markersize": 3.6, "color": INK, "zorder": 6},
    "runouts": {**_MARK, "marker": _RUNOUT, "markersize": 22, "color": INK, "markerfacecolor": "white", "zorder": 6},
    "knee": {**_MARK, "marker": "o", "markersize": 4.5, "color": NAVY, "markerfacecolor": "white", "zorder": 5},
    "levels": {**_MARK, "marker": "s", "markersize": 3.6, "color": INK, "markerfacecolor": "#d5d9de", "zorder": 6},
    "demand": {**_MARK, "marker": "D", "markersize": 5.2, "color": "white", "markerfacecolor": RED, "zorder": 7},
}
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
# No text can hold this character, because none of the fonts prints it.
_ANY_KEY = "\ue000"
# matplotlib's settings are global.
_DRAWING = threading.Lock()


def plot_svg(plot: Plot, key: str, height: float = HEIGHT) -> Markup:
    """`key` keeps the SVG's ids apart from those of other plots on the page."""
    height = {"strip": STRIP_HEIGHT, "map": HEIGHT}.get(plot.shape, height)
    svg = cache.remembered(lambda: _drawn(plot, height).encode(), "plot", plot.model_dump_json(), str(height))
    return Markup(svg.decode().replace(_ANY_KEY, key))


def _drawn(plot: Plot, height: float) -> str:
    with _DRAWING, presenting(plot), matplotlib.rc_context():
        matplotlib.rcdefaults()  # a user's matplotlibrc must not change a package
        matplotlib.rcParams["svg.hashsalt"] = "fatiguebook"
        figure = (canvas := _Canvas(plot, height)).draw()
        FigureCanvasSVG(figure).print_svg(svg := io.StringIO(), metadata={"Date": None})  # type: ignore[no-untyped-call]
    return inline_svg(svg.getvalue(), _ANY_KEY, canvas.labels)


class _Canvas:
    """Draws in points from the lower left of the frame. matplotlib's own axes and text would take ten times as long."""

    def __init__(self, plot: Plot, height: float) -> None:
        self.plot = plot
        self.left = _LEFT + _US_CHARACTER * max(map(len, Scale(plot.y, 1).us_ticks().values()), default=0)
        self.bottom = _BOTTOM + _US_ROW * bool(Scale(plot.x, 1).us_ticks())
        self.width, self.height = WIDTH - self.left - _RIGHT, height - self.bottom - _TOP
        self.x, self.y = Scale(plot.x, self.width), Scale(plot.y, self.height)
        self.figure = Figure(figsize=(WIDTH / 72, height / 72), dpi=72, frameon=False)
        self.origin = Affine2D().translate(self.left, self.bottom)
        self.labels: list[Element] = []

    def draw(self) -> Figure:
        self.frame()
        for series in self.plot.series:
            points, style = [self.place(point) for point in series.points], _STYLES[series.role]
            if series.role.endswith("bars"):
                self.add(Polygon(points, color=style["color"], linewidth=0, zorder=style["zorder"]))
            else:
                self.line(points, **style)
            self.tag_points(series)
        self.tag_lines()
        self.legend()
        return self.figure

    def place(self, point: tuple[float, float]) -> tuple[float, float]:
        return self.x.position(point[0]), self.y.position(point[1])

    def line(self, points: list[tuple[float, float]], **style: Any) -> None:
        self.add(Line2D([x for x, _ in points], [y for _, y in points], solid_capstyle="butt", **style))

    def add(self, artist: Artist) -> None:
        artist.set_transform(self.origin)
        artist.set_clip_box(Bbox.from_bounds(self.left, self.bottom, self.width, self.height))
        self.figure.add_artist(artist)

    def text(
        self, x: float, y: float, text: str, size: float = _TEXT, color: str = INK, ha: str = "left", rotation: int = 0
    ) -> None:
        across, down = f"{self.left + x:.2f}", f"{_TOP + self.height - y:.2f}"
        label = Element("text", {"font-size": f"{size}px", "text-anchor": _ANCHORS[ha]}, x=across, y=down, fill=color)
        if rotation:
            label.set("transform", f"rotate({-rotation} {across} {down})")
        label.text = fonts.spell_out(text)
        self.labels.append(label)

    def frame(self) -> None:
        gap = (math.nan, math.nan)
        x_ticks, y_ticks = self.x.ticks(), self.y.ticks()
        for xs, ys, color in ((self.x.minor(), self.y.minor(), "#eef0f2"), (x_ticks, y_ticks, "#d9dde2")):
            upright = [point for x in xs for point in ((x, 0.0), (x, self.height), gap)]
            level = [point for y in ys for point in ((0.0, y), (self.width, y), gap)]
            self.line(upright + level, color=color, linewidth=0.4, zorder=1, clip_on=False)
        corners = [(0.0, 0.0), (self.width, 0.0), (self.width, self.height), (0.0, self.height), (0.0, 0.0)]
        self.line(corners, color=GREY, linewidth=0.6, zorder=3, clip_on=False)
        for x, label in x_ticks.items():
            self.text(x, -10.5, label, ha="center")
        for y, label in y_ticks.items():
            self.text(_LEFT - self.left - 4, y - 2.4, label, ha="right")
        for x, label in self.x.us_ticks().items():
            self.text(x, -10.5 - _US_ROW, label, _TAG, GREY, ha="center")
        for y, label in self.y.us_ticks().items():
            self.text(-3, y - 2.4, label, _TAG, GREY, ha="right")
        self.text(self.width / 2, 4 - self.bottom, self.x.title, ha="center")
        self.text(8 - self.left, self.height / 2, self.y.title, ha="center", rotation=90)

    def tag_points(self, series: Series) -> None:
        if "marker" in _STYLES[series.role]:
            for point, tag in zip(series.points, series.tags, strict=False):
                x, y = self.place(point)
                self.text(x - 4, y - 7, tag, _TAG, ha="right")

    def tag_lines(self) -> None:
        """Name each line beside its right-hand end, with a leader where names had to move apart."""
        tagged = [series for series in self.plot.series if series.tags and "marker" not in _STYLES[series.role]]
        ends = [self.place(series.points[-1])[1] for series in tagged]
        for series, end, y in zip(tagged, ends, spread(ends, _TAG), strict=True):
            color = NAVY if series.role == "governing" else GREY
            self.line([(self.width + 1, end), (self.width + 6, y)], color=color, linewidth=0.35, clip_on=False)
            self.text(self.width + 7.5, y - 2.2, series.tags[0], _TAG, color)

    def legend(self) -> None:
        left, y = self.width + 27, self.height - 5
        for label, role in {series.label: series.role for series in self.plot.series if series.label}.items():
            style = _STYLES[role] | {"clip_on": False}
            self.line(
                [(left + (3 if role == "runouts" else 7), y)] if "marker" in style else [(left, y), (left + 14, y)],
                **style,
            )
            for row in textwrap.wrap(label, _LEGEND_CHARACTERS, max_lines=4, placeholder="…"):
                self.text(left + 18, y - 2.4, row)
                y -= 9
            y -= 3.5
