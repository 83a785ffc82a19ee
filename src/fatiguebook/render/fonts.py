"""The shipped fonts: their CSS, and the characters that they can print."""

import base64
import io
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import uharfbuzz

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
def shaper(face: Face) -> Any:
    """HarfBuzz's font, whose lengths are in the font's own units."""
    return uharfbuzz.Font(uharfbuzz.Face(face.path.read_bytes()))


def face_in(file: str) -> Face:
    return next(face for face in FACES if face.file == file)


def glyphs_of(face: Face, text: str) -> list[tuple[int, float, str]]:
    """Each character's glyph and its width in ems, with no kerning."""
    font = shaper(face)
    numbered = ((font.get_nominal_glyph(ord(character)), character) for character in text)
    return [(glyph, font.get_glyph_h_advance(glyph) / font.face.upem, character) for glyph, character in numbered]


def face_of(program: bytes) -> Face | None:
    """The shipped face that a font program is, by its PostScript name."""
    name = uharfbuzz.Face(bytes(program)).get_name(6)
    return next((face for face in FACES if shaper(face).face.get_name(6) == name), None)


@cache
def _characters(face: Face) -> frozenset[str]:
    return frozenset(map(chr, shaper(face).face.unicodes))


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


def _letters_of(text: str) -> set[str]:
    """Searching a long page for each ASCII letter is far quicker than listing its letters."""
    return {*_NOT_ASCII.findall(text), *filter(text.__contains__, map(chr, range(0x7F)))}


def embedded_font_rules(text: str) -> str:
    """CSS that holds the fonts themselves, cut down to the characters of `text`."""
    used = frozenset((letters := "".join(_letters_of(text))) + letters.upper() + "0123456789•")
    beyond = (used - _characters(SANS)) & _characters(FALLBACK)
    faces = [face for face in FACES if face is not FALLBACK or beyond]
    return font_rules(lambda face: _subset_url(face, beyond if face is FALLBACK else used), faces)


def subset(face: Face, *, characters: Collection[str] = (), glyphs: Collection[int] = ()) -> bytes:
    """The font cut down: to `characters` for a page, or to `glyphs`, which keep their numbers, for a PDF."""
    wanted, flags = uharfbuzz.SubsetInput(), uharfbuzz.SubsetFlags
    wanted.flags = flags.NO_HINTING | (flags.RETAIN_GIDS if glyphs else flags(0))
    wanted.unicode_set.update(uharfbuzz.Set(map(ord, characters)))
    wanted.glyph_set.update(uharfbuzz.Set(glyphs))
    # A browser shapes the fallback's scripts by its rules. In a PDF that is already done.
    shaping = () if face is FALLBACK and not glyphs else (b"BASE", b"GDEF", b"GPOS", b"GSUB", b"kern")
    wanted.drop_table_tag_set.update(uharfbuzz.Set(map(int.from_bytes, (b"FFTM", b"MATH", b"meta", *shaping))))
    return bytes(uharfbuzz.subset(shaper(face).face, wanted).blob.data)


def _subset_url(face: Face, characters: frozenset[str]) -> str:
    def as_woff() -> bytes:
        from fontTools.ttLib import TTFont

        with TTFont(io.BytesIO(subset(face, characters=characters)), recalcTimestamp=False) as font:
            font.flavor = "woff"
            font.save(data := io.BytesIO())
        return data.getvalue()

    woff = remembered(as_woff, "font", face.file, "".join(sorted(characters)))
    return "data:font/woff;base64," + base64.b64encode(woff).decode()
