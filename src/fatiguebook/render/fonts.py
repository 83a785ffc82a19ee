"""The shipped fonts: their CSS, and the characters that they can print."""

import base64
import io
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fontTools.ttLib import TTFont

from fatiguebook.render.assets import TEMPLATES
from fatiguebook.render.cache import remembered


@dataclass(frozen=True)
class Face:
    """The family names are our own, so that a font installed on the machine is never taken instead."""

    family: str
    file: str
    weight: int = 400
    style: str = "normal"

    @property
    def path(self) -> Path:
        return TEMPLATES / "fonts" / self.file

    def rule(self, url: str) -> str:
        return (
            f"@font-face{{font-family:'{self.family}';font-weight:{self.weight};font-style:{self.style};"
            f"src:url('{url}')}}"
        )


SANS = Face("Package Sans", "SourceSans3-Regular.ttf")
SEMIBOLD = Face("Package Sans", "SourceSans3-Semibold.ttf", weight=600)
FALLBACK = Face("Package Fallback", "DejaVuSans.ttf")
FACES = (
    SANS,
    Face("Package Sans", "SourceSans3-It.ttf", style="italic"),
    SEMIBOLD,
    Face("Package Math", "STIXTwoText-Regular.ttf"),
    Face("Package Math", "STIXTwoText-Italic.ttf", style="italic"),
    FALLBACK,
)

_NOT_ASCII = re.compile(r"[^\x00-\x7e]")
_INVISIBLE_BUT_HARMLESS = "\u00ad\u200b\u200c\u200d"


@cache
def _characters(face: Face) -> frozenset[str]:
    with TTFont(face.path, lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap()))


def covers(face: Face, text: str) -> bool:
    return set(text) <= _characters(face)


@cache
def can_print(character: str) -> bool:
    # Pango takes emoji (which are all wide) from a system font, and a direction override would reorder digits.
    if unicodedata.east_asian_width(character) == "W" or "\ufe00" <= character <= "\ufe0f":
        return False
    if unicodedata.category(character) in ("Cf", "Co", "Zl", "Zp") and character not in _INVISIBLE_BUT_HARMLESS:
        return False
    return character in _characters(SANS) or (character <= "\uffff" and character in _characters(FALLBACK))


def unprintable(text: str) -> list[str]:
    return sorted(character for character in set(_NOT_ASCII.findall(text)) if not can_print(character))


def spell_out(text: str) -> str:
    """`text` with each character that no shipped font has as its code, such as [U+6A4B]."""
    return _NOT_ASCII.sub(lambda found: found[0] if can_print(found[0]) else f"[U+{ord(found[0]):04X}]", text)


def font_rules(url_of: Callable[[Face], str], faces: Iterable[Face] = FACES) -> str:
    return "\n".join(face.rule(url_of(face)) for face in faces)


def embedded_font_rules(text: str) -> str:
    """CSS that holds the fonts themselves, cut down to the characters of `text`."""
    used = frozenset(text) | frozenset(text.upper()) | frozenset("0123456789•")
    beyond = (used - _characters(SANS)) & _characters(FALLBACK)
    faces = [face for face in FACES if face is not FALLBACK or beyond]
    return font_rules(lambda face: _subset_url(face, beyond if face is FALLBACK else used), faces)


def subset(face: Face, *, characters: Collection[str] = (), glyphs: Collection[int] = ()) -> bytes:
    """The font cut down: to `characters`, as WOFF for a page, or to `glyphs`, which keep their numbers, for a PDF."""

    def cut() -> bytes:
        from fontTools.subset import Options, Subsetter

        # A browser shapes the fallback's scripts by its rules. In a PDF that is already done.
        shapes = face is FALLBACK and not glyphs
        options = Options(layout_features=["*"] * shapes, hinting=False, retain_gids=bool(glyphs))
        options.drop_tables += ["FFTM", "MATH", "meta", *([] if shapes else ["BASE", "GDEF", "GPOS", "GSUB", "kern"])]
        subsetter = Subsetter(options)
        subsetter.populate(unicodes=map(ord, characters), gids=glyphs)
        with TTFont(face.path, lazy=True, recalcTimestamp=False, recalcBBoxes=False) as font:
            for tag in set(options.drop_tables) & set(font.keys()):
                del font[tag]  # the subsetter would parse the shaping rules before it drops them
            subsetter.subset(font)
            font.flavor = "woff" if characters else None
            font.save(data := io.BytesIO())
        return data.getvalue()

    return remembered(cut, "font", face.file, str(sorted(glyphs)), *sorted(characters))


def _subset_url(face: Face, characters: frozenset[str]) -> str:
    return "data:font/woff;base64," + base64.b64encode(subset(face, characters=characters)).decode()
