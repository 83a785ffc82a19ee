"""The catalogue's sketches, by the ids that results hold."""

from functools import cache

from markupsafe import Markup

from fatiguebook.record.sketch import SketchId
from fatiguebook.render.assets import TEMPLATES


@cache
def sketch_svg(sketch_id: SketchId) -> Markup:
    svg = (TEMPLATES / "sketches" / f"{sketch_id}.svg").read_text(encoding="utf-8")
    return Markup(svg.replace(' xmlns="http://www.w3.org/2000/svg"', "", 1).replace("\n", ""))
