"""A shipped font in a PDF, cut down to the glyphs that the whole file uses."""

import struct

import pikepdf
from pikepdf import Array, Dictionary, Name, Pdf

from fatiguebook.render.fonts import Face, face_in, shaper, subset
from fatiguebook.render.pdf.part import FontUse

_SYMBOLIC, _ITALIC = 4, 64
_BOUNDS_AT, _ASCENT_AT = 36, 4  # in a font's head and hhea tables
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


def embedded(pdf: Pdf, use: FontUse) -> pikepdf.Object:
    """A font in `pdf` whose codes are the numbers of its glyphs."""
    face = face_in(use.file)
    glyphs, font = sorted(use.glyphs.items()), shaper(face)
    widths = {glyph: round(1000 * font.get_glyph_h_advance(glyph) / font.face.upem) for glyph, _ in glyphs}
    descendant = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=Name(use.name),
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        CIDToGIDMap=Name.Identity,
        W=Array([entry for glyph, width in widths.items() for entry in (glyph, Array([width]))]),
        FontDescriptor=_descriptor(pdf, use.name, face, subset(face, glyphs=use.glyphs)),
    )
    lines = [f"<{glyph:04x}> <{text.encode('utf-16-be').hex()}>\n" for glyph, text in glyphs]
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
    font = shaper(face).face
    head, line = font.reference_table("head").data, font.reference_table("hhea").data
    edges = (*struct.unpack_from(">4h", head, _BOUNDS_AT), *struct.unpack_from(">2h", line, _ASCENT_AT))
    *box, ascent, descent = (round(1000 * edge / font.upem) for edge in edges)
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
