"""A plot as WeasyPrint's image. It draws itself straight on the sheet: as SVG it took longer than all the rest."""

from typing import Any

from tinycss2.color5 import parse_color

from fatiguebook.record.plot import Plot
from fatiguebook.render.figures.ink import Label
from fatiguebook.render.figures.plots import drawn_plot, height_of
from fatiguebook.render.palette import WIDTH
from fatiguebook.render.pdf.shortcuts import text
from fatiguebook.render.pdf.shortcuts.memory import per_style


class ReadyPlot:
    """It is drawn only if its layout is kept."""

    def __init__(self, plot: Plot, height: float) -> None:
        self._plot, self._height = plot, height_of(plot, height)

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[None, None, float]:
        return None, None, WIDTH / self._height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        picture = drawn_plot(self._plot, self._height)
        stream.transform(a=width / WIDTH, d=height / self._height)
        stream.stream.append(picture.as_pdf())
        for label in picture.labels:
            _write(stream, label, style)


@per_style
def _sizes(_style: Any) -> dict[float, Any]:
    return {}


def _write(stream: Any, label: Label, around: Any) -> None:
    if not label.text.strip():
        return
    if (style := _sizes(around).get(label.size)) is None:
        style = _sizes(around)[label.size] = around.copy()
        style.update(font_size=label.size, white_space="nowrap")
    line, _, _, width, _, _ = text.first_line(label.text.replace("\n", " "), style, None, None, 0)
    back = width * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    stream.set_color(parse_color(label.colour))
    upward, level = (0, -1, -1, 0, label.x, label.y + back), (1, 0, 0, -1, label.x - back, label.y)
    text.show(stream, line, style, upward if label.is_upright else level)
