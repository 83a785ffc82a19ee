"""The catalogue's sketches, by the ids that results hold."""

import re
from functools import cache

from markupsafe import Markup, escape

from fatiguebook.record.language import translate
from fatiguebook.record.sketch import SketchId
from fatiguebook.render.assets import TEMPLATES

#: A word in a sketch. Its single letters are symbols.
WORDS = re.compile(r"(?<=>)[a-z][a-z ]+(?=</text>)")


def sketch_svg(sketch_id: SketchId) -> Markup:
    return Markup(WORDS.sub(lambda word: escape(translate(word[0])), _stored(sketch_id)))


@cache
def _stored(sketch_id: SketchId) -> str:
    svg = (TEMPLATES / "sketches" / f"{sketch_id}.svg").read_text(encoding="utf-8")
    return svg.replace(' xmlns="http://www.w3.org/2000/svg"', "", 1).replace("\n", "")
