"""A laid-out document as a part: each sheet's operators, apart from the fonts and whatever else they draw with."""

import hashlib
import io
from collections.abc import Iterator
from typing import Any

from pydyf import _to_bytes

from fatiguebook.render.pdf.part import POINTS_PER_PIXEL, SOLID, FontUse, Marks, Part, Sheet, merged
from fatiguebook.render.pdf.shortcuts.text import DocumentFonts, shipped_face

_KINDS = ("ExtGState", "XObject", "Pattern", "Shading")


def written(document: Any, marks: list[Marks]) -> Part:
    """It has no tags yet."""
    document.fonts = DocumentFonts()
    contents: list[bytes] = []
    borrowed: set[str] = set()

    def record_when_painted(page: Any) -> None:
        paint = page.paint

        def paint_recorded(stream: Any, scale: float = 1) -> None:
            paint(stream, scale)
            contents.append(b"\n".join(map(_to_bytes, stream.stream)))
            stream.stream.clear()
            borrowed.update(name for kind in _KINDS for name in stream._resources[kind] if name not in SOLID)
            for font in document.fonts.values():
                shipped_face(font)  # now, before WeasyPrint cuts the font down

        page.paint = paint_recorded

    for page in document.pages:
        record_when_painted(page)
    pdf = document.write_pdf(output_intent="srgb", uncompressed_pdf=True)
    # A font that is not ours, or that lacks a glyph, stays as WeasyPrint embedded it.
    ours = [font for font in document.fonts.values() if font.face and not font.missing]
    uses = [{font.hash: FontUse(font.face.file, font.name.decode(), font.to_unicode)} for font in ours]
    fonts, resources = merged([*document.fonts.runs.values(), *uses]), b""
    if borrowed or len(ours) < len(document.fonts) or any(b" cs\n" in each or b" CS\n" in each for each in contents):
        contents, resources = _set_apart(pdf, contents, {font.hash for font in ours})
    sheets = [
        Sheet((_points(page.width), _points(page.height)), content, content.count(b"<</MCID "), each)
        for page, content, each in zip(document.pages, contents, marks, strict=True)
    ]
    return Part(sheets, fonts, [], resources)


def _points(pixels: float) -> float:
    return round(POINTS_PER_PIXEL * pixels, 2)


def _set_apart(data: bytes, contents: list[bytes], our_fonts: set[str]) -> tuple[list[bytes], bytes]:
    """Each sheet gets only what it uses, under names that another part on the same sheet cannot have."""
    from pikepdf import Dictionary, Pdf

    mark, renamed = hashlib.sha256(b"".join(contents) + data).hexdigest()[:8], []
    with Pdf.open(io.BytesIO(data)) as pdf:
        shared = pdf.pages[0].Resources
        # What a sheet draws shares this table, so the joining puts our fonts back into it.
        pdf.Root.Fonts = pdf.make_indirect(shared.get("/Font", Dictionary()))
        for name in our_fonts:
            del pdf.Root.Fonts[f"/{name}"]
        for item in pdf.objects:
            if isinstance(item, Dictionary) and "/Pattern" in item:
                _drop_empty(item)
        for page, content in zip(pdf.pages, contents, strict=True):
            own: dict[str, dict[str, Any]] = {}
            for kind, name, resource in _resources(shared):
                if (old := f"{name} ".encode()) in content:
                    own.setdefault(kind, {})[f"{name}.{mark}"] = resource
                    content = _renamed(content, old, mark)
            page.Resources = Dictionary(own)
            renamed.append(content)
        pdf.save(output := io.BytesIO(), deterministic_id=True)
    return renamed, output.getvalue()


def _renamed(content: bytes, old: bytes, mark: str) -> bytes:
    """Text that was remembered keeps our own font, even where WeasyPrint embedded another under the same name."""
    new = old[:-1] + f".{mark} ".encode()
    lines = content.split(b"\n")
    return b"\n".join(line if line.startswith(b"BT ") else line.replace(old, new) for line in lines)


def _resources(shared: Any) -> Iterator[tuple[str, str, Any]]:
    for kind in (*_KINDS, "ColorSpace", "Font"):
        for name, resource in shared.get(f"/{kind}", {}).items():
            if name[1:] not in SOLID:
                yield f"/{kind}", name, resource


def _drop_empty(resources: Any) -> None:
    for kind in ("/Pattern", "/Shading"):
        if kind in resources and not len(resources[kind]):
            del resources[kind]
