"""The Jinja environment that the HTML and the PDF share."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import Any

import jinja2

from fatiguebook.record.blocks import Block, Finding, Step
from fatiguebook.record.numbers import typeset
from fatiguebook.record.quantity import Quantity
from fatiguebook.render import inline
from fatiguebook.render.assets import TEMPLATES
from fatiguebook.render.drawings import drawing_svg
from fatiguebook.render.equations import equation, raised
from fatiguebook.render.notes import notes_html
from fatiguebook.render.pictures import picture
from fatiguebook.render.plots import plot_svg
from fatiguebook.render.sketches import sketch_svg


def _runs(blocks: Iterable[Block]) -> Iterator[tuple[str, list[Block]]]:
    """Blocks by kind, with neighbouring steps together so that they share one table."""
    for kind, run in groupby(blocks, lambda block: "steps" if isinstance(block, Step | Finding) else block.block):
        yield kind, list(run)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES / "html"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        drawing=drawing_svg,
        equation=equation,
        notes=notes_html,
        picture=picture,
        plot=plot_svg,
        prose=inline.prose,
        raised=raised,
        runs=_runs,
        sketch=sketch_svg,
        symbol=inline.symbol,
        whole=lambda count: typeset(str(count)),
    )
    environment.tests["quantity"] = lambda value: isinstance(value, Quantity)
    environment.tests["longer_than"] = lambda text, length: len(text) > length
    return environment


def fill(template: str, **context: Any) -> str:
    return _environment().get_template(f"{template}.html.j2").render(context)
