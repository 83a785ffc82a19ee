"""Plots, drawings, sketches and the engineer's figures as pictures in Word."""

import base64

import resvg_py
from docx.document import Document
from docx.image.image import Image
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.shape import CT_Inline
from docx.parts.image import ImagePart
from docx.shared import Pt

from fatiguebook.record import blocks
from fatiguebook.record.drawing import Drawing
from fatiguebook.record.plot import Plot
from fatiguebook.record.sketch import Sketch
from fatiguebook.render import cache, fonts
from fatiguebook.render.docx.markup import Element, element
from fatiguebook.render.equations import spoken
from fatiguebook.render.figures.drawings import drawing_svg
from fatiguebook.render.figures.pictures import picture
from fatiguebook.render.figures.plots import plot_svg
from fatiguebook.render.figures.sketches import sketch_svg
from fatiguebook.render.office import storable
from fatiguebook.render.palette import WIDTH

_SKETCH_WIDTH, _TALLEST = 150.0, 300.0
_PIXELS_PER_POINT = 3


class Pictures:
    """Each is a run, with words for a screen reader."""

    def __init__(self, document: Document) -> None:
        self._part, self._count = document.part, 0
        self._stored: dict[bytes, str] = {}

    def figure(self, source: blocks.Figure | Plot | Drawing | Sketch) -> Element:
        match source:
            case Plot():
                return self._drawn(plot_svg(source, "plot"), WIDTH, spoken.plot_words(source))
            case Drawing():
                return self._drawn(drawing_svg(source), WIDTH, spoken.drawing_words(source))
            case Sketch():
                return self._drawn(sketch_svg(source.id), _SKETCH_WIDTH, source.caption)
            case blocks.Figure():
                return self.own(source, WIDTH, _TALLEST)

    def own(self, source: blocks.Figure, max_width: float, max_height: float) -> Element:
        fitted = picture(source, max_width, max_height)
        return self._run(base64.b64decode(fitted.url.partition(",")[2]), fitted.width, source.caption or source.file)

    def _drawn(self, svg: str, width: float, description: str) -> Element:
        return self._run(cache.remembered(lambda: _png(str(svg), width), "png", svg, str(width)), width, description)

    def _run(self, data: bytes, width: float, description: str) -> Element:
        # python-docx would hash every earlier picture, and search the whole document for an id, for each new one.
        image, self._count = Image.from_blob(data), self._count + 1
        if data not in self._stored:
            stored = ImagePart.from_image(image, PackURI(f"/word/media/image{self._count}.{image.ext}"))
            self._stored[data] = self._part.relate_to(stored, RELATIONSHIP_TYPE.IMAGE)
        height = Pt(width * image.px_height / image.px_width)
        inline = CT_Inline.new_pic_inline(self._count, self._stored[data], image.filename, Pt(width), height)
        inline.docPr.set("descr", storable(description))
        return element("w:r", element("w:drawing", inline))


def _png(svg: str, width: float) -> bytes:
    if "xmlns=" not in svg:
        svg = svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
    return resvg_py.svg_to_bytes(
        svg_string=svg,
        width=round(width * _PIXELS_PER_POINT),
        background="#ffffff",
        skip_system_fonts=True,
        font_files=[str(face.path) for face in fonts.FACES if face.family != "Package Math"],
        style_sheet="text { font-family: 'Source Sans 3', 'DejaVu Sans' }",
    )
