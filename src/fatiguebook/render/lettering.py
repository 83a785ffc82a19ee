"""A signer's name in any script: shaped by HarfBuzz, in the firm's own fonts where ours lack it, and drawn as outlines.

Outlines need no font in the PDF, so any kind of font file serves, and the package stays PDF/A.
"""

import base64
import os
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.pens.transformPen import TransformPen
from fontTools.unicodedata import script
from markupsafe import Markup, escape

from fatiguebook.record.problems import FatiguebookError
from fatiguebook.render import fonts
from fatiguebook.render.palette import INK

SETTING = "FATIGUEBOOK_FONTS"

_RIGHT_TO_LEFT = ("R", "AL")
_SCRIPTLESS = ("Zyyy", "Zinh")
_JOINERS = "\u200c\u200d"
#: The room that a picture leaves above and below the baseline, in ems.
_ASCENT, _DESCENT = 1.0, 0.35

Point = tuple[float, float]


@dataclass(frozen=True)
class Lettering:
    """In ems, from the start of the baseline, with y upward. `path` has PDF's operators m, l, c and h."""

    width: float
    path: list[tuple[str, tuple[float, ...]]]

    def as_pdf(self) -> str:
        return " ".join(" ".join([*(f"{number:.4f}" for number in numbers), step]) for step, numbers in self.path)

    def as_svg(self) -> str:
        steps = {"m": "M", "l": "L", "c": "C", "h": "Z"}
        path = "".join(steps[step] + " ".join(f"{number:.4f}" for number in numbers) for step, numbers in self.path)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {-_ASCENT} {self.width} {_ASCENT + _DESCENT}">'
            f'<path transform="scale(1 -1)" fill="{INK}" d="{path}"/></svg>'
        )


class _Pen(BasePen):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.path: list[tuple[str, tuple[float, ...]]] = []

    def _moveTo(self, point: Point) -> None:
        self.path.append(("m", point))

    def _lineTo(self, point: Point) -> None:
        self.path.append(("l", point))

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        self.path.append(("c", (*first, *second, *end)))

    def _closePath(self) -> None:
        self.path.append(("h", ()))


@cache
def _font(path: Path) -> Any:
    """Of a collection, the first font."""
    import uharfbuzz

    try:
        face = uharfbuzz.Face(path.read_bytes())
    except OSError as error:
        raise FatiguebookError(f"{SETTING} names {path}, which cannot be read: {error.strerror}.") from None
    if not face.glyph_count:
        raise FatiguebookError(f"{SETTING} names {path}, which is not a TrueType or OpenType font.")
    return uharfbuzz.Font(face)


def _firms_font(character: str) -> Path | None:
    """For a character that ours lack. What is invisible or private always prints as its code."""
    if fonts.can_print(character) or unicodedata.category(character)[0] not in "LMNP":
        return None
    paths = (Path(name) for name in os.environ.get(SETTING, "").split(os.pathsep) if name)
    return next((path for path in paths if _font(path).get_nominal_glyph(ord(character))), None)


def is_needed(text: str) -> bool:
    """Whether setting our own fonts' characters one after another would not do."""
    return any(unicodedata.bidirectional(each) in _RIGHT_TO_LEFT or _firms_font(each) for each in text)


def _directions(text: str) -> list[int]:
    """Each character's level in a line that runs left to right: 1 runs the other way, and 2 is a number within that."""
    kinds = ["R" if (kind := unicodedata.bidirectional(each)) in _RIGHT_TO_LEFT else kind for each in text]
    marks = "".join({"R": "R", "L": "L", "EN": "9", "AN": "9", "NSM": "'"}.get(kind, " ") for kind in kinds)
    levels = [0] * len(text)
    for span in re.finditer(r"R(?:[^L]*R)?'*", marks):
        levels[span.start() : span.end()] = [2 if mark == "9" else 1 for mark in span[0]]
    return levels


def _runs(text: str, face: fonts.Face) -> Iterator[tuple[str, Path, bool]]:
    """Stretches of one font, script and direction, from left to right, with whether each runs backward."""
    keys: list[tuple[Path, str]] = []
    for character in text:
        own = face if fonts.covers(face, character) else fonts.FALLBACK
        key = (_firms_font(character) or own.path, script(character))
        is_shared = key[1] in _SCRIPTLESS and (character == " " or own is not face)
        clings = character in _JOINERS or unicodedata.category(character)[0] == "M" or is_shared
        stays = keys and clings and (character in _JOINERS or _font(keys[-1][0]).get_nominal_glyph(ord(character)))
        keys.append(keys[-1] if stays else key)
    letters = zip(text, keys, _directions(text), strict=True)
    for is_reversed, span in groupby(letters, lambda letter: letter[2] > 0):
        runs = [
            ("".join(character for character, *_ in run), font, level == 1)
            for ((font, _), level), run in groupby(span, lambda letter: letter[1:])
        ]
        yield from reversed(runs) if is_reversed else runs


def letter(text: str, face: fonts.Face) -> Lettering:
    import uharfbuzz

    pen, x = _Pen(), 0.0
    for run, path, backward in _runs("".join(c if _firms_font(c) else fonts.spell_out(c) for c in text), face):
        font, buffer = _font(path), uharfbuzz.Buffer()
        buffer.add_str(run)
        buffer.guess_segment_properties()
        buffer.direction = "rtl" if backward else "ltr"
        uharfbuzz.shape(font, buffer)
        em = 1 / font.face.upem
        for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            moved = TransformPen(pen, (em, 0, 0, em, x + em * place.x_offset, em * place.y_offset))
            font.draw_glyph_with_pen(glyph.codepoint, moved)
            x += em * place.x_advance
    return Lettering(x, pen.path)


def lettered_html(text: str) -> Markup:
    """For a page that Pango sets in our fonts: what needs the firm's becomes a picture, described by its text."""
    marks = "".join("x" if _firms_font(each) else " " if each in f" {_JOINERS}" else "-" for each in text)
    parts, done = [], 0
    for span in re.finditer(r"x(?: *x)*", marks):
        drawn = letter(words := text[span.start() : span.end()], fonts.SANS)
        picture = Markup('<img alt="{}" style="width:{:.3f}em;height:{}em;vertical-align:{}em" src="{}">').format(
            Markup("".join(f"&#{ord(each)};" for each in words)),  # as numbers, which are not spelt out as codes
            drawn.width,
            _ASCENT + _DESCENT,
            -_DESCENT,
            "data:image/svg+xml;base64," + base64.b64encode(drawn.as_svg().encode()).decode(),
        )
        parts += [escape(text[done : span.start()]), picture]
        done = span.end()
    return Markup().join([*parts, text[done:]])
