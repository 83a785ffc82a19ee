"""A plot's lines, marks and labels in points from its top left, as SVG for a page and as operators for a PDF."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from markupsafe import Markup

from fatiguebook.render.palette import FONT, WIDTH

Point = tuple[float, float]
#: SVG's letter for a step of a path, and its coordinates.
Segment = tuple[Literal["M", "L", "C", "Z"], Sequence[float]]

_OPERATORS = {"M": "m", "L": "l", "C": "c", "Z": "h"}


class Stroke(NamedTuple):
    """A mark's `path` is about the origin, and is drawn at each of its `places`. Greater layers are drawn later."""

    path: list[Segment]
    colour: str
    width: float
    layer: float
    fill: str = ""
    dashes: tuple[float, ...] = ()
    places: Sequence[Point] | None = None
    is_clipped: bool = False


class Label(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    colour: str
    anchor: Literal["start", "middle", "end"]
    is_upright: bool


@dataclass
class Ink:
    """`frame` is the left, top, width and height to which strokes are clipped."""

    height: float
    frame: tuple[float, float, float, float]
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def _layered(self) -> list[Stroke]:
        return sorted((stroke for stroke in self.strokes if stroke.path), key=lambda stroke: stroke.layer)

    def as_svg(self, key: str) -> Markup:
        """`key` keeps its ids apart from those of other plots. It has no styles, which a page's policy may forbid."""
        frame = 'x="{:g}" y="{:g}" width="{:g}" height="{:g}"'.format(*self.frame)
        elements = [
            f'<clipPath id="{key}-frame"><rect {frame}/></clipPath>',
            *(_svg_stroke(stroke, key, f"{key}-{at}") for at, stroke in enumerate(self._layered())),
            *map(_svg_label, self.labels),
        ]
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH:g} {self.height:g}" font-family="{{}}" '
            'stroke-linejoin="round">{}</svg>'
        ).format(FONT, Markup("".join(elements)))

    def as_pdf(self) -> bytes:
        """Without the labels, which need the typesetter's fonts."""
        clip = f"{_numbers(self.frame)} re W n "
        return "\n".join(f"q {clip * each.is_clipped}{_pdf_stroke(each)} Q" for each in self._layered()).encode()


def _numbers(values: Sequence[float]) -> str:
    return " ".join([f"{value:.2f}" for value in values])


def _svg_stroke(stroke: Stroke, key: str, name: str) -> str:
    path = "".join(step + _numbers(values) for step, values in stroke.path)
    look = f'fill="{stroke.fill or "none"}" stroke="{stroke.colour}" stroke-width="{stroke.width:g}"'
    look += f' stroke-dasharray="{_numbers(stroke.dashes)}"' * bool(stroke.dashes)
    look += f' clip-path="url(#{key}-frame)"' * stroke.is_clipped
    if stroke.places is None:
        return f'<path d="{path}" {look}/>'
    marks = "".join(f'<use href="#{name}" x="{x:.2f}" y="{y:.2f}"/>' for x, y in stroke.places)
    return f'<defs><path id="{name}" d="{path}"/></defs><g {look}>{marks}</g>'


def _svg_label(label: Label) -> str:
    x, y = f"{label.x:.2f}", f"{label.y:.2f}"
    turned = f' transform="rotate(-90 {x} {y})"' * label.is_upright
    opening = f'<text font-size="{label.size}px" text-anchor="{label.anchor}" x="{x}" y="{y}" fill="{label.colour}"'
    return f"{opening}{turned}>{Markup.escape(label.text)}</text>"


def _pdf_colour(colour: str) -> str:
    return " ".join(f"{channel / 255:.4f}" for channel in bytes.fromhex(colour[1:]))


def _pdf_stroke(stroke: Stroke) -> str:
    look = f"{_pdf_colour(stroke.colour)} RG {stroke.width:g} w 1 j [{_numbers(stroke.dashes)}] 0 d "
    look += f"{_pdf_colour(stroke.fill)} rg " if stroke.fill else ""
    paint = ("B" if stroke.width else "f") if stroke.fill else "S"
    drawn = "".join(f"{_numbers(values)} {_OPERATORS[step]} " for step, values in stroke.path) + paint
    if stroke.places is None:
        return look + drawn
    return look + "\n".join(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {drawn} Q" for x, y in stroke.places)
