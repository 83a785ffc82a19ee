"""What a signature shows in its box.

Written directly, so that signing needs no Pango. matplotlib's PDF fonts do not pass the PDF/A validator.
"""

import datetime
import hashlib
import io
from functools import cache

from fontTools.ttLib import TTFont
from pikepdf import Dictionary, Name, Object, Pdf

from fatiguebook.record.language import Language, speaking
from fatiguebook.record.phrase import phrase
from fatiguebook.record.signature import BOX_NAMES, clock_time
from fatiguebook.render import fonts

_MARGIN = 8.0
_SMALLEST = 6.0
_LEADING = 1.22
_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CMapName /Adobe-Identity-UCS def /CMapType 2 def 1 begincodespacerange <0000> <FFFF> endcodespacerange
{} endcmap CMapName currentdict /CMap defineresource pop end end"""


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
            phrase("{role} · Licence {licence}" if licence else "{role}", role=BOX_NAMES[role], licence=licence),
            phrase(signed, issuer=attested_by, time=clock_time(time)),
            *([phrase("Reason: {reason}", reason=reason)] if reason else []),
        ]
    lines = [(name, fonts.SEMIBOLD, 10.5), *((text, fonts.SANS, 8.0) for text in details)]
    with Pdf.new() as pdf:
        page = pdf.add_blank_page(page_size=size)
        page.obj.Resources = Dictionary(Font=Dictionary())
        drawn = ["0.106 0.122 0.141 rg"]
        y = (size[1] + sum(_LEADING * points for _, _, points in lines)) / 2 + 2.5
        for number, (typed, preferred, points) in enumerate(lines):
            y -= _LEADING * points
            text = fonts.spell_out(typed)
            face = preferred if fonts.covers(preferred, text) else fonts.FALLBACK
            text, points = _fitted("".join(c if fonts.covers(face, c) else "?" for c in text), face, points, size[0])
            page.obj.Resources.Font[f"/F{number}"], codes = _embedded(pdf, face, text)
            drawn.append(f"BT /F{number} {points:.2f} Tf {_MARGIN} {y:.2f} Td <{codes}> Tj ET")
        page.obj.Contents = pdf.make_stream("\n".join(drawn).encode())
        pdf.save(output := io.BytesIO())
    return output.getvalue()


@cache
def _advances(face: fonts.Face) -> dict[str, float]:
    """Each character's width, in ems."""
    with TTFont(face.path, lazy=True) as font:
        widths, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _fitted(text: str, face: fonts.Face, points: float, width: float) -> tuple[str, float]:
    """Smaller type first, then an ellipsis. The signature itself holds the whole text."""

    def fitting_size(candidate: str) -> float:
        return (width - 2 * _MARGIN) / (sum(map(_advances(face).__getitem__, candidate)) or 1)

    while fitting_size(text) < _SMALLEST:
        text = text[:-2] + "…"
    return text, min(points, fitting_size(text))


def _embedded(pdf: Pdf, face: fonts.Face, text: str) -> tuple[Object, str]:
    """The font cut down to `text`, and the text as that font's codes in hexadecimal."""
    with fonts.subset(face, frozenset(text)) as font:
        glyphs = {character: font.getGlyphID(font.getBestCmap()[ord(character)]) for character in text}
        font.save(program := io.BytesIO())
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(text.encode()).digest()[:6])
    name = Name(f"/{tag}+{face.family.replace(' ', '-')}")
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=4,
        FontBBox=[-1100, -500, 2200, 1300],
        ItalicAngle=0,
        Ascent=1000,
        Descent=-330,
        CapHeight=660,
        StemV=80,
        FontFile2=pdf.make_stream(program.getvalue()),
    )
    outlines = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=name,
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        CIDToGIDMap=Name.Identity,
        FontDescriptor=pdf.make_indirect(descriptor),
        W=[entry for c, glyph in glyphs.items() for entry in (glyph, [round(1000 * _advances(face)[c])])],
    )
    mapping = "".join(
        f"1 beginbfchar\n<{g:04X}> <{c.encode('utf-16-be').hex()}>\nendbfchar\n" for c, g in glyphs.items()
    )
    composite = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type0,
        BaseFont=name,
        Encoding=Name("/Identity-H"),
        DescendantFonts=[pdf.make_indirect(outlines)],
        ToUnicode=pdf.make_stream(_TO_UNICODE.format(mapping).encode()),
    )
    return pdf.make_indirect(composite), "".join(f"{glyphs[character]:04X}" for character in text)
