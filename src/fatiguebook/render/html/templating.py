"""The Jinja environment that the HTML and the PDF share."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import Any

import jinja2
from markupsafe import Markup, escape

from fatiguebook.record.blocks import Block, Finding, Step
from fatiguebook.record.language import LOCALES, current, date_text, speaking, translate
from fatiguebook.record.numbers import typeset
from fatiguebook.record.phrase import as_words, listed
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import presenting
from fatiguebook.record.signature import BOX_NAMES
from fatiguebook.record.unit_names import unit_name
from fatiguebook.record.us_units import cell_in_us, in_us, pair_in_us, us_unit
from fatiguebook.record.verdict import VERDICT_NAMES, VERDICT_WORDS
from fatiguebook.render.equations import spoken
from fatiguebook.render.figures.drawings import drawing_svg
from fatiguebook.render.figures.pictures import picture
from fatiguebook.render.figures.plots import plot_svg
from fatiguebook.render.figures.sketches import sketch_svg
from fatiguebook.render.html import house_style, inline
from fatiguebook.render.html.environment import environment_for
from fatiguebook.render.html.equations import equation
from fatiguebook.render.html.notes import notes_html


def _runs(blocks: Iterable[Block]) -> Iterator[tuple[str, list[Block]]]:
    """Blocks by kind, with neighbouring steps together so that they share one table."""
    for kind, run in groupby(blocks, lambda block: "steps" if isinstance(block, Step | Finding) else block.block):
        yield kind, list(run)


def _message(template: str, /, **values: object) -> Markup:
    """A template's own words, translated. Values are escaped unless they are markup."""
    return escape(translate(template)).format(**values)


@cache
def _environment() -> jinja2.Environment:
    environment = environment_for("html")
    environment.filters.update(
        drawing=drawing_svg,
        drawing_words=spoken.drawing_words,
        bold=Markup("<b>{}</b>").format,
        box_name=lambda box: as_words(BOX_NAMES[box]),
        date=date_text,
        equation=equation,
        listed=listed,
        notes=notes_html,
        picture=picture,
        plot=plot_svg,
        plot_words=spoken.plot_words,
        prose=inline.prose,
        raised=inline.raised,
        runs=_runs,
        sketch=sketch_svg,
        step_words=spoken.step_words,
        symbol=inline.symbol,
        unit=unit_name,
        us=in_us,
        us_cell=cell_in_us,
        us_unit=us_unit,
        verdict_name=lambda verdict: as_words(VERDICT_NAMES[verdict]),
        verdict_word=lambda verdict: as_words(VERDICT_WORDS[verdict]),
        whole=lambda count: typeset(str(count)),
    )
    environment.tests["quantity"] = lambda value: isinstance(value, Quantity)
    environment.tests["longer_than"] = lambda text, length: len(text) > length
    environment.globals.update(_=_message, own=house_style.own, pair_in_us=pair_in_us)
    return environment


def fill(template: str, **context: Any) -> str:
    """The page takes the language and units of the `result` or `check` in `context`. Without one it is in English."""
    subject = context.get("result") or context.get("check")
    with presenting(subject) if subject else speaking(""):
        page = _environment().get_template(f"{template}.html.j2")
        return page.render(context, lang=LOCALES[current()].replace("_", "-"))
