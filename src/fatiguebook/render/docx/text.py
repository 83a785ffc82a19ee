"""The text of an outline as Word's runs and paragraphs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import assert_never

from fatiguebook.render.docx.equations import equation_paragraphs
from fatiguebook.render.docx.markup import Element, element, flag, paragraph, setting, words
from fatiguebook.render.equations.layout import letter_runs, split_powers
from fatiguebook.render.outline.inline import (
    Badge,
    Bar,
    Break,
    Equation,
    Held,
    Inline,
    Link,
    Measure,
    Span,
    Symbol,
    Traced,
)

_STYLES = {"proviso": "Proviso", "warning": "Warning"} | dict.fromkeys(("quiet", "aside", "label", "us"), "Quiet")
_BAR_SPACES = 40
_BAR_FILLS = {"Pass": "3F8A5F", "Warning": "B3261E", "Proviso": "C98A1B", "": "7C8591"}
_BAR_TRACK, _BAR_LIMIT = "DDE1E6", "1B1F24"


@dataclass(frozen=True)
class Look:
    style: str = ""
    bold: bool = False
    italic: bool = False
    script: str = ""

    def run(self, text: str) -> Element:
        properties = element(
            "w:rPr",
            setting("w:rStyle", self.style),
            flag("w:b", self.bold),
            flag("w:i", self.italic),
            setting("w:vertAlign", self.script),
        )
        return element("w:r", properties, words("w:t", text))


PLAIN, BOLD = Look(), Look(bold=True)


def line_break() -> Element:
    return element("w:r", element("w:br"))


def bookmark_name(anchor: str) -> str:
    return re.sub(r"\W", "_", anchor)


def badge_look(badge: Badge) -> Look:
    style = "Proviso" if badge.is_provisional else {"pass": "Pass", "fail": "Warning"}.get(badge.verdict, "")
    return Look(style, bold=not style)


def _bar(bar: Bar) -> Iterator[Element]:
    """Small shaded spaces, which can be edited and copied as text can."""
    filled, limit = round(bar.filled * _BAR_SPACES), round(bar.limit * _BAR_SPACES)
    shades = [_BAR_FILLS[badge_look(bar.badge).style]] * filled + [_BAR_TRACK] * (_BAR_SPACES - filled)
    for shade, spaces in groupby([*shades[:limit], _BAR_LIMIT, *shades[limit:]]):
        look = element("w:rPr", setting("w:sz", "8"), element("w:shd", val="clear", color="auto", fill=shade))
        yield element("w:r", look, words("w:t", "\u00a0" * len(list(spaces))))


def paragraphs(text: Inline, style: str, look: Look = PLAIN, *, align: str = "", keep: bool = False) -> list[Element]:
    """One paragraph, unless `text` holds an equation, which has its own."""
    made: list[Element] = []
    pending: list[Element] = []
    for item in runs(text, look):
        if item.tag.endswith("}p"):
            made += [paragraph(style, *pending, align=align, keep=keep), item] if pending else [item]
            pending = []
        else:
            pending.append(item)
    return [*made, paragraph(style, *pending, align=align, keep=keep)] if pending or not made else made


def runs(text: Inline, look: Look = PLAIN) -> Iterator[Element]:
    match text:
        case str():
            yield from [look.run(text)] if text else ()
        case tuple():
            for part in text:
                yield from runs(part, look)
        case Held():
            yield from runs(text.text, look)
        case Span():
            inner = replace(look, bold=True) if text.role == "bold" else look
            yield from runs(text.text, Look(_STYLES[text.role]) if text.role in _STYLES else inner)
        case Symbol():
            base, _, subscript = text.name.partition("_")
            for name, script in ((base, ""), (subscript, "subscript")):
                yield from (replace(look, italic=slopes, script=script).run(run) for run, slopes in letter_runs(name))
        case Measure():
            yield from (replace(look, script="superscript" * is_up).run(run) for run, is_up in split_powers(text.text))
        case Break():
            yield line_break()
        case Traced():
            yield from runs(text.text, look)
        case Link():
            yield element("w:hyperlink", *runs(text.text, look), anchor=bookmark_name(text.target))
        case Badge():
            yield badge_look(text).run(text.text)
        case Bar():
            yield from (line_break(), *_bar(text))
        case Equation():
            yield from equation_paragraphs(text.step)
        case _:
            assert_never(text)
