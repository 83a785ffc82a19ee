"""What a signature shows in its box.

Written directly, so that signing needs no Pango. matplotlib's PDF fonts do not pass the PDF/A validator.
"""

import datetime
import hashlib
import io

from pikepdf import Dictionary, Object, Pdf

from fatiguebook.record.language import Language, speaking
from fatiguebook.record.prose import say, worded
from fatiguebook.record.signature import BOX_NAMES, clock_time
from fatiguebook.render import fonts, lettering
from fatiguebook.render.pdf import font_embedding
from fatiguebook.render.pdf.part import FontUse

_MARGIN = 8.0
_SMALLEST = 6.0
_LEADING = 1.22


def stamp_pdf(
    size: tuple[float, float],
    name: str,
    role: str,
    licence: str,
    time: datetime.datetime,
    reason: str,
    attested_by: str = "",
    language: Language = "",
) -> bytes:
    """A one-page PDF of `size`, in points."""
    signed = "Attested by {issuer}, with its key, {time}" if attested_by else "Digitally signed {time}"
    with speaking(language):
        details = [
            worded(say("{role} · Licence {licence}" if licence else "{role}", role=BOX_NAMES[role], licence=licence)),
            worded(say(signed, issuer=attested_by, time=clock_time(time))),
            *([worded(say("Reason: {reason}", reason=reason))] if reason else []),
        ]
    lines = [(name, fonts.SEMIBOLD, 10.5), *((text, fonts.SANS, 8.0) for text in details)]
    with Pdf.new() as pdf:
        page = pdf.add_blank_page(page_size=size)
        page.obj.Resources = Dictionary(Font=Dictionary())
        drawn = ["0.106 0.122 0.141 rg"]
        y = (size[1] + sum(_LEADING * points for _, _, points in lines)) / 2 + 2.5
        for number, (typed, preferred, points) in enumerate(lines):
            y -= _LEADING * points
            if lettering.is_needed(typed):
                drawn.append(_lettered(typed, preferred, points, size[0], y))
                continue
            text = fonts.spell_out(typed)
            face = preferred if fonts.covers(preferred, text) else fonts.FALLBACK
            text, points = _fitted("".join(c if fonts.covers(face, c) else "?" for c in text), face, points, size[0])
            page.obj.Resources.Font[f"/F{number}"], codes = _embedded(pdf, face, text)
            drawn.append(f"BT /F{number} {points:.2f} Tf {_MARGIN} {y:.2f} Td <{codes}> Tj ET")
        page.obj.Contents = pdf.make_stream("\n".join(drawn).encode())
        pdf.save(output := io.BytesIO())
    return output.getvalue()


def _lettered(typed: str, face: fonts.Face, points: float, width: float, y: float) -> str:
    """The line as outlines, fitted as `_fitted` does, with its text for whoever copies it."""
    room, kept = width - 2 * _MARGIN, len(typed)
    line = lettering.letter(typed, face)
    while line.width * _SMALLEST > room:
        kept = min(kept - 1, int(kept * room / (line.width * _SMALLEST)))
        line = lettering.letter(typed[:kept] + "…", face)
    scale = min(points, room / (line.width or 1))
    placed = f"q {scale:.2f} 0 0 {scale:.2f} {_MARGIN} {y:.2f} cm {line.as_pdf()} f Q"
    return f"/Span << /ActualText <FEFF{typed.encode('utf-16-be', 'replace').hex()}> >> BDC {placed} EMC"


def _fitted(text: str, face: fonts.Face, points: float, width: float) -> tuple[str, float]:
    """Smaller type first, then an ellipsis. The signature itself holds the whole text."""

    def fitting_size(candidate: str) -> float:
        return (width - 2 * _MARGIN) / (sum(width for _, width, _ in fonts.glyphs_of(face, candidate)) or 1)

    while fitting_size(text) < _SMALLEST:
        text = text[:-2] + "…"
    return text, min(points, fitting_size(text))


def _embedded(pdf: Pdf, face: fonts.Face, text: str) -> tuple[Object, str]:
    """The font cut down to `text`, and the text as that font's codes in hexadecimal."""
    drawn = fonts.glyphs_of(face, text)
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(text.encode()).digest()[:6])
    glyphs = {glyph: character for glyph, _, character in drawn}
    use = FontUse(face.file, f"/{tag}+{face.family.replace(' ', '-')}", glyphs)
    return font_embedding.embedded(pdf, use), "".join(f"{glyph:04X}" for glyph, _, _ in drawn)
