"""Fonts in a PDF. They are taken out of each part, so that the joined file embeds each of them once."""

import io
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import pikepdf
from fontTools.ttLib import TTFont
from pikepdf import Array, Dictionary, Name, Pdf

from fatiguebook.render.fonts import FACES, Face, subset
from fatiguebook.render.pdf.part import FontUse, Part

_TAKEN_OUT = 0
_SYMBOLIC, _ITALIC = 4, 64
_PER_BLOCK = 100  # the most that one block of a CMap may hold
_CMAP = """/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<0000> <ffff>
endcodespacerange
{}endcmap
CMapName currentdict /CMap defineresource pop
end
end"""


def _postscript_name(data: bytes) -> str:
    with TTFont(io.BytesIO(data), lazy=True) as font:
        return str(font["name"].getDebugName(6)) if "name" in font else ""


@cache
def _shipped() -> dict[str, Face]:
    return {_postscript_name(face.path.read_bytes()): face for face in FACES}


def _font_tables(pdf: Pdf) -> Iterator[pikepdf.Object]:
    for item in pdf.objects:
        if isinstance(item, Dictionary | pikepdf.Stream) and Name.Font in item.get(Name.Resources, ()):
            yield item.Resources.Font


def take_out(pdf: Pdf, fonts: Iterable[Any]) -> dict[str, FontUse]:
    """`fonts` are WeasyPrint's. One that is not ours, or that lacks a glyph, stays where it is."""
    uses = {}
    for font in fonts:
        if (face := _shipped().get(_postscript_name(font.file_content))) and not font.missing:
            glyphs = {glyph: (width, font.to_unicode.get(glyph, "")) for glyph, width in font.widths.items()}
            uses[font.hash] = FontUse(face.file, font.name.decode(), glyphs)
    for table in _font_tables(pdf):
        for name in uses:
            if f"/{name}" in table:
                table[f"/{name}"] = _TAKEN_OUT
    return uses


def embed(pdf: Pdf, parts: Iterable[Part]) -> None:
    merged: dict[str, FontUse] = {}
    for part in parts:
        for name, use in part.fonts.items():
            glyphs = merged.setdefault(name, FontUse(use.file, use.name, {})).glyphs
            glyphs.update(use.glyphs | glyphs)
    tables = list(_font_tables(pdf))
    for name, use in sorted(merged.items()):
        font = embedded(pdf, use)
        for table in tables:
            if table.get(f"/{name}") == _TAKEN_OUT:
                table[f"/{name}"] = font


def embedded(pdf: Pdf, use: FontUse) -> pikepdf.Object:
    """A font in `pdf` whose codes are the numbers of its glyphs."""
    face = next(face for face in FACES if face.file == use.file)
    glyphs = sorted(use.glyphs.items())
    descendant = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=Name(use.name),
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        CIDToGIDMap=Name.Identity,
        W=Array([entry for glyph, (width, _) in glyphs for entry in (glyph, Array([width]))]),
        FontDescriptor=_descriptor(pdf, use.name, face, subset(face, glyphs=use.glyphs)),
    )
    lines = [f"<{glyph:04x}> <{text.encode('utf-16-be').hex()}>\n" for glyph, (_, text) in glyphs]
    blocks = (lines[start : start + _PER_BLOCK] for start in range(0, len(lines), _PER_BLOCK))
    to_unicode = _CMAP.format("".join(f"{len(block)} beginbfchar\n{''.join(block)}endbfchar\n" for block in blocks))
    return pdf.make_indirect(
        Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=Name(use.name),
            Encoding=Name("/Identity-H"),
            DescendantFonts=Array([pdf.make_indirect(descendant)]),
            ToUnicode=pdf.make_stream(to_unicode.encode()),
        )
    )


def _descriptor(pdf: Pdf, name: str, face: Face, program: bytes) -> pikepdf.Object:
    with TTFont(io.BytesIO(program), lazy=True) as font:
        head, line = font["head"], font["hhea"]
        edges = (head.xMin, head.yMin, head.xMax, head.yMax, line.ascent, line.descent)
        *box, ascent, descent = (round(1000 * edge / head.unitsPerEm) for edge in edges)
    return pdf.make_indirect(
        Dictionary(
            Type=Name.FontDescriptor,
            FontName=Name(name),
            FontFamily=face.family,
            Flags=_SYMBOLIC | (_ITALIC if face.style == "italic" else 0),
            FontBBox=box,
            ItalicAngle=0,
            Ascent=ascent,
            Descent=descent,
            CapHeight=ascent,
            StemV=80,
            FontFile2=pdf.make_stream(program, Length1=len(program)),
        )
    )
