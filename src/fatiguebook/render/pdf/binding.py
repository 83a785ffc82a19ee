"""Parts as one tagged PDF/A-3b file: its pages, their resources, its links and its structure."""

import contextlib
import importlib.util
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import metadata
from pathlib import Path

import pikepdf
from pikepdf import Dictionary, Pdf

from fatiguebook.record.language import current, language_tag
from fatiguebook.render.fonts import face_in, glyphs_of
from fatiguebook.render.pdf import appendices, font_embedding, navigation, structure
from fatiguebook.render.pdf.objects import Objects, numbers, references
from fatiguebook.render.pdf.part import LATE_TEXT, SOLID, Part, merged
from fatiguebook.render.pdf.sheets import place

_SOLID = "".join(f"/{name}<</{key} 1>>" for name, key in SOLID.items())
_SRGB = "(IEC 61966-2-1 Default RGB Colour Space - sRGB)"


class Binding:
    """Its `objects` can be added to, and its `sheets` drawn on, until it is `opened`."""

    def __init__(self, parts: Sequence[Part], overlays: Sequence[Part] = ()) -> None:
        """The sheets of `overlays` are not pages, but can be made into forms."""
        self.objects = Objects()
        self._placed, self.sheets = place(parts)
        self.fonts = merged(part.fonts for part in (*parts, *overlays))
        self.pages = [self.objects.reserve() for _ in self.sheets]
        self._font_table = self.objects.reserve()
        #: Each object whose resources a part has more of, with that part and its sheet.
        self._borrowing = [
            (self.pages[each.sheet + at], each.part, at)
            for each in self._placed
            for at in range(len(each.part.sheets) if each.part.resources else 0)
        ]

    def resources(self, **forms: int) -> str:
        named = "".join(f"/{name} {number} 0 R" for name, number in forms.items())
        return f"/Resources<</ExtGState<<{_SOLID}>>/Font {self._font_table} 0 R{f'/XObject<<{named}>>' * bool(forms)}>>"

    def form(self, overlay: Part, at: int) -> int:
        sheet = overlay.sheets[at]
        entries = f"/Type/XObject/Subtype/Form/BBox{numbers((0, 0, *sheet.size))}{self.resources()}"
        number = self.objects.add_stream(sheet.content, entries)
        self._borrowing += [(number, overlay, at)] * bool(overlay.resources)
        return number

    def filled(self, content: bytes, words: Callable[[str], str]) -> bytes:
        """With its late text, which `words` gives by name."""

        def show(found: re.Match[bytes]) -> bytes:
            name, font, size, x, y, share = (each.decode() for each in found.groups())
            glyphs = glyphs_of(face_in(self.fonts[font].file), words(name))
            for glyph, _, character in glyphs:
                self.fonts[font].glyphs.setdefault(glyph, character)
            left = float(x) - float(share) * float(size) * sum(width for _, width, _ in glyphs)
            codes = "".join(f"{glyph:04x}" for glyph, _, _ in glyphs)
            return f"BT 1 0 0 -1 {left:.2f} {y} Tm /{font} {size} Tf [<{codes}>] TJ ET".encode()

        return LATE_TEXT.sub(show, content)

    @contextlib.contextmanager
    def opened(self, boxes: Mapping[str, str], **forms: int) -> Iterator[Pdf]:
        """`boxes` has the annotations of the first sheet's boxes, by anchor. Every sheet may draw the `forms`."""
        objects, tree = self.objects, self.objects.reserve()
        links = navigation.links(self.sheets, self.pages)
        root, annotations = structure.write(objects, self._placed, self.pages, links, boxes)
        for at, (page, sheet) in enumerate(zip(self.pages, self.sheets, strict=True)):
            listed = f"/Annots{references(annotations[at])}" * bool(annotations[at])
            drawn = f"/Contents {objects.add_stream(sheet.content)} 0 R{self.resources(**forms)}"
            paper = f"/MediaBox{numbers((0, 0, *sheet.size))}"
            objects.put(page, f"<</Type/Page/Parent {tree} 0 R{paper}{drawn}{listed}/StructParents {at}/Tabs/S>>")
        objects.put(tree, f"<</Type/Pages/Count {len(self.pages)}/Kids{references(self.pages)}>>")
        objects.put(self._font_table, "<<>>")
        objects.put(
            Objects.CATALOGUE,
            f"<</Type/Catalog/Pages {tree} 0 R/Lang({language_tag(current())})/StructTreeRoot {root} 0 R"
            f"/MarkInfo<</Marked true>>/OutputIntents[{_output_intent(objects)}]>>",
        )
        with contextlib.ExitStack() as stack:
            pdf = stack.enter_context(objects.opened())
            fonts = {f"/{name}": font_embedding.embedded(pdf, use) for name, use in sorted(self.fonts.items())}
            _add(pdf.get_object(self._font_table, 0), fonts)
            self._borrow(pdf, fonts, stack)
            yield pdf

    def _borrow(self, pdf: Pdf, fonts: Mapping[str, pikepdf.Object], stack: contextlib.ExitStack) -> None:
        lenders: dict[int, Pdf] = {}
        for number, part, at in self._borrowing:
            if id(part.resources) not in lenders:
                lender = lenders[id(part.resources)] = stack.enter_context(Pdf.open(io.BytesIO(part.resources)))
                appendices.carry_layers(lender, pdf)
                if "/Fonts" in lender.Root:
                    table = pdf.copy_foreign(lender.Root.Fonts)
                    _add(table, {name: font for name, font in fonts.items() if name not in table})
            lender, own = lenders[id(part.resources)], pdf.get_object(number, 0).Resources
            for kind, table in pdf.copy_foreign(lender.make_indirect(lender.pages[at].Resources)).items():
                own[kind] = Dictionary({**dict(own.get(kind, Dictionary()).items()), **dict(table.items())})


def _add(table: pikepdf.Object, entries: Mapping[str, pikepdf.Object]) -> None:
    for name, entry in entries.items():
        table[name] = entry


def _output_intent(objects: Objects) -> str:
    """With WeasyPrint's profile, which is found without the wait for importing it."""
    package = importlib.util.find_spec("weasyprint")
    assert package
    profile = objects.add_stream((Path(str(package.origin)).parent / "pdf" / "sRGB2014.icc").read_bytes(), "/N 3")
    named = f"/OutputConditionIdentifier{_SRGB}/Info{_SRGB}"
    return f"<</Type/OutputIntent/S/GTS_PDFA1{named}/DestOutputProfile {profile} 0 R>>"


def describe(pdf: Pdf, properties: Mapping[str, str]) -> None:
    with pdf.open_metadata(set_pikepdf_as_editor=False) as described:
        described["pdfaid:part"], described["pdfaid:conformance"] = "3", "B"
        described["pdf:Producer"] = f"WeasyPrint {metadata.version('weasyprint')}"
        for name, value in properties.items():
            described[name] = value


def saved(pdf: Pdf) -> bytes:
    """The identifier comes from the content, not from the clock."""
    pdf.save(output := io.BytesIO(), deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return output.getvalue()
