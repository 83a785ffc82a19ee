"""The Jinja environment that the HTML and the PDF share."""

import functools
from typing import Any

import jinja2
from markupsafe import Markup, escape

from fatiguebook.record.language import current, language_tag, speaking, translate
from fatiguebook.record.result import PackageResult, presenting
from fatiguebook.render import cache
from fatiguebook.render.equations import spoken
from fatiguebook.render.figures.drawings import drawing_svg
from fatiguebook.render.figures.pictures import picture
from fatiguebook.render.figures.plots import plot_svg
from fatiguebook.render.figures.sketches import sketch_svg
from fatiguebook.render.html import house_style
from fatiguebook.render.html.environment import environment_for
from fatiguebook.render.html.inline import inline_html
from fatiguebook.render.html.notes import notes_html
from fatiguebook.render.outline.inline import shortened
from fatiguebook.render.outline.nodes import PlannedCheck


def _classes(*names: object) -> Markup:
    named = " ".join(str(name) for name in names if not isinstance(name, jinja2.Undefined) and name)
    return Markup(' class="{}"').format(named) if named else Markup()


def _message(template: str, /, **values: object) -> Markup:
    """A template's own words, translated. Values are escaped unless they are markup."""
    return escape(translate(template)).format(**values)


@functools.cache
def _environment() -> jinja2.Environment:
    environment = environment_for("html")
    environment.filters.update(
        drawing=drawing_svg,
        drawing_words=spoken.drawing_words,
        inline=inline_html,
        kind=lambda node: type(node).__name__,
        notes=notes_html,
        picture=picture,
        plot=plot_svg,
        plot_words=spoken.plot_words,
        shortened=shortened,
        sketch=sketch_svg,
    )
    environment.globals.update(_=_message, classes=_classes, own=house_style.own)
    return environment


def fill_check(template: str, result: PackageResult, check: PlannedCheck, **context: str) -> str:
    """One check's markup. Its outline is made only if that is not in the cache."""

    def filled() -> bytes:
        return fill(template, result=result, part=check.part(), **context).encode(errors="surrogatepass")

    return cache.remembered(filled, template, check.identity(), *context.values()).decode(errors="surrogatepass")


def fill(template: str, **context: Any) -> str:
    """The page takes the language and units of the `result` in `context`. Without one it is in English."""
    subject = context.get("result")
    with presenting(subject) if subject else speaking(""):
        page = _environment().get_template(f"{template}.html.j2")
        return page.render(context, lang=language_tag(current()))
