"""Taking the fonts out of each part, and embedding each once in the joined file."""

import io
from collections.abc import Iterable, Iterator
from functools import cache as memoized
from typing import Any

import pikepdf
from fontTools.ttLib import TTFont
from pikepdf import Array, Dictionary, Name, Pdf

from fatiguebook.render import cache
from fatiguebook.render.fonts import FACES, Face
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


@memoized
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
        font = _font(pdf, use)
        for table in tables:
            if table.get(f"/{name}") == _TAKEN_OUT:
                table[f"/{name}"] = font


def _font(pdf: Pdf, use: FontUse) -> pikepdf.Object:
    face = next(face for face in FACES if face.file == use.file)
    glyphs = sorted(use.glyphs.items())
    numbers = [glyph for glyph, _ in glyphs]
    program = cache.remembered(lambda: _subset(face, numbers), "glyphs", face.file, str(numbers))
    descendant = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=Name(use.name),
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        CIDToGIDMap=Name.Identity,
        W=Array([entry for glyph, (width, _) in glyphs for entry in (glyph, Array([width]))]),
        FontDescriptor=_descriptor(pdf, use.name, face, program),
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


def _subset(face: Face, glyphs: list[int]) -> bytes:
    """Each glyph keeps its number, which is how the sheets name it."""
    from fontTools.subset import Options, Subsetter

    options = Options(retain_gids=True, hinting=False, layout_features=[])
    options.drop_tables += ["BASE", "FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern", "meta"]
    subsetter = Subsetter(options)
    subsetter.populate(gids=glyphs)
    with TTFont(face.path, lazy=True, recalcTimestamp=False, recalcBBoxes=False) as font:
        subsetter.subset(font)
        font.save(data := io.BytesIO())
    return data.getvalue()
