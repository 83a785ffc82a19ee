"""Symbols and quantities as HTML."""

from functools import lru_cache

from markupsafe import Markup

from fatiguebook.render.equations.layout import letter_runs, split_powers


@lru_cache(maxsize=4096)
def symbol(name: str) -> Markup:
    """Letters in italics, with whatever follows an underscore as the subscript."""
    base, _, subscript = name.partition("_")
    html = _italic_letters(base) + (Markup("<sub>{}</sub>").format(_italic_letters(subscript)) if subscript else "")
    return Markup('<span class="sym">{}</span>').format(html)


def _italic_letters(text: str) -> Markup:
    return Markup().join(Markup("<i>{}</i>").format(run) if is_letter else run for run, is_letter in letter_runs(text))


@lru_cache(maxsize=4096)
def raised(measure: str) -> Markup:
    return Markup().join(Markup("<sup>{}</sup>").format(run) if is_up else run for run, is_up in split_powers(measure))
