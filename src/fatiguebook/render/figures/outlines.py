"""The outlines of a plot's lines and marks, through matplotlib. Its own axes and backends took ten times as long."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from fatiguebook.render.figures.ink import Point, Segment

#: A line is thinned where that moves it by less than this many points.
_UNSEEN = 1 / 9
_STEPS: dict[Any, Any] = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE4: "C", Path.CLOSEPOLY: "Z"}
# An open circle with an arrow to the right. Each stroke is a path of its own, so that none is filled.
_RUNOUT = Path.make_compound_path(
    Path.circle(radius=0.17), *(Path([start, (1, 0)]) for start in ((0.17, 0), (0.76, 0.14), (0.76, -0.14)))
)
_MARKERS: dict[str, Any] = {
    "circle": "o",
    "triangle": "^",
    "square": "s",
    "diamond": "D",
    "caret": 6,
    "runout": _RUNOUT,
}


def line(points: Sequence[Point], within: tuple[float, float, float, float]) -> list[Segment]:
    """It has a gap at any point that is no number, and ends where it leaves the left, top, right and bottom given."""
    if not points:
        return []
    path = Path(points)
    path.simplify_threshold = _UNSEEN  # not the user's matplotlibrc's
    return _segments(path, clip=within, simplify=len(points) >= 128)


def polygon(points: Sequence[Point]) -> list[Segment]:
    corners = [point for point in points if math.isfinite(sum(point))]
    return _segments(Path([*corners, corners[0]], closed=True)) if corners else []


@cache
def mark(name: str, size: float) -> list[Segment]:
    marker = MarkerStyle(_MARKERS[name], fillstyle="full")
    return _segments(marker.get_path(), transform=marker.get_transform() + Affine2D().scale(size, -size))


def _segments(path: Path, simplify: bool = False, **cleaning: Any) -> list[Segment]:
    steps = path.iter_segments(remove_nans=True, simplify=simplify, **cleaning)
    return [(_STEPS[code], () if code == Path.CLOSEPOLY else values.tolist()) for values, code in steps]
