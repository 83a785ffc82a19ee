"""Symbols, prose and quantities as HTML."""

import re

from markupsafe import Markup, escape

from fatiguebook.record.prose import pieces

_LETTERS = re.compile(r"[A-Za-zα-ω]+")


def symbol(name: str) -> Markup:
    """Letters in italics, with whatever follows an underscore as the subscript."""
    base, _, subscript = name.partition("_")
    html = _italic_letters(base) + (Markup("<sub>{}</sub>").format(_italic_letters(subscript)) if subscript else "")
    return Markup('<span class="sym">{}</span>').format(html)


def _italic_letters(text: str) -> Markup:
    runs = re.split(f"({_LETTERS.pattern})", text)
    return Markup().join(Markup("<i>{}</i>").format(run) if index % 2 else run for index, run in enumerate(runs))


def prose(text: str) -> Markup:
    return Markup().join(symbol(run) if is_symbol else escape(run) for run, is_symbol in pieces(text))


def raised(value: object) -> Markup:
    """A quantity or a unit, with a power that has no superscript characters, as in "MPa^3.6", set as one."""
    return Markup(re.sub(r"\^([0-9]+(?:[.,][0-9]+)?)", r"<sup>\1</sup>", str(escape(value))))
