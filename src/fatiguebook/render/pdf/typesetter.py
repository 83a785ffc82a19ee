"""HTML to laid-out sheets and PDF parts, through WeasyPrint."""

import io
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import weasyprint
from pikepdf import Dictionary, Name, Pdf, Stream
from weasyprint.formatting_structure.boxes import BlockReplacedBox, InlineBox, LineBox, TableRowBox
from weasyprint.text.ffi import pango
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from fatiguebook.render import fonts
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.pdf import font_embedding
from fatiguebook.render.pdf.part import POINTS_PER_PIXEL, Marks, Part, Rectangle
from fatiguebook.render.pdf.tagging import Tagger

_FONTS = {f"asset:///{face.file}": face for face in fonts.FACES}


class OwnAssets(URLFetcher):  # type: ignore[misc]
    """Serves the shipped fonts and the pictures written into the page. Any other address stops the build."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols=("data",), fail_on_errors=True)
        self.pictures: dict[str, str] = {}

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url in _FONTS:
            return URLFetcherResponse(url, _FONTS[url].path.read_bytes())
        if url in self.pictures:
            return URLFetcherResponse(url, self.pictures[url].encode(), {"Content-Type": "image/svg+xml"})
        return super().fetch(url, headers)


@dataclass(frozen=True)
class Layout:
    """`links` has the HTML element of each link on each sheet."""

    document: Any
    sheets: list[Marks]
    links: list[list[Any]]


class Typesetter:
    def __init__(self, css: str | None = None) -> None:
        self.css = stylesheet("base", "print") if css is None else css
        self._fetcher = OwnAssets()
        self._fonts = FontConfiguration()
        rules = fonts.font_rules(lambda face: f"asset:///{face.file}") + self.css
        self._rules = weasyprint.CSS(string=rules, font_config=self._fonts, url_fetcher=self._fetcher)

    def inputs(self) -> list[str]:
        """What shapes a sheet besides its HTML and the Python libraries."""
        return [self.css, str(pango.pango_version()), sys.platform]

    def lay_out(self, html: str, pictures: Sequence[str] = ()) -> Layout:
        """The HTML names the SVG `pictures` picture:///0 and so on: inline, they would take longer to parse."""
        self._fetcher.pictures = {f"picture:///{number}": svg for number, svg in enumerate(pictures)}
        source = weasyprint.HTML(string=fonts.spell_out(html), url_fetcher=self._fetcher)
        document = source.render(font_config=self._fonts, stylesheets=[self._rules])
        for page in document.pages:
            page.links = _own_links(page.links)
        links = [[box.element for *_, box in page.links] for page in document.pages]
        return Layout(document, [_take_marks(page) for page in document.pages], links)

    def write(self, layout: Layout, *, tagged: bool = True) -> Part:
        """What is laid over the sheets is not `tagged`: it becomes an artifact as a whole."""
        tagger = Tagger(layout.document, layout.links) if tagged else None
        with _pruned(layout.document.write_pdf(pdf_variant="pdf/a-3b", uncompressed_pdf=True)) as pdf:
            used = font_embedding.take_out(pdf, layout.document.fonts.values())
            pdf.save(data := io.BytesIO(), deterministic_id=True)
        return Part(pdf=data.getvalue(), sheets=layout.sheets, fonts=used, tags=tagger.tags() if tagger else [])


def _pruned(data: bytes) -> Pdf:
    """WeasyPrint gives all pages one resource dictionary, which makes validating a signature quadratic."""
    pdf = Pdf.open(io.BytesIO(data))
    pdf.remove_unreferenced_resources()
    for item in pdf.objects:
        if isinstance(item, Dictionary | Stream) and Name.Resources in item:
            for kind in (Name.Pattern, Name.Shading):
                if kind in item.Resources and not len(item.Resources[kind]):
                    del item.Resources[kind]
    return pdf


def _own_links(links: list[Any]) -> list[Any]:
    """WeasyPrint makes a link of every box within a link, and a screen reader would read out each."""
    kept, blocks = [], set()
    for kind, target, place, box in links:
        if kind == "internal" and box.element_tag == "a" and box.element not in blocks:
            kept.append((kind, target, place, box))
            if not isinstance(box, InlineBox):  # which has a box on each of its lines
                blocks.add(box.element)
    return kept


def _link_words(link: Any) -> str:
    return " ".join((link.get("aria-label") or "".join(link.itertext())).split())


def _take_marks(page: Any) -> Marks:
    """Links may lead to another part, so they are taken from WeasyPrint and written when the parts are joined."""

    def rectangle(left: float, top: float, right: float, bottom: float) -> Rectangle:
        scaled = [round(POINTS_PER_PIXEL * edge, 2) for edge in (left, page.height - bottom, right, page.height - top)]
        return scaled[0], scaled[1], scaled[2], scaled[3]

    area = page._page_box
    bottoms = (box.position_y + box.margin_height() for box in area.children[0].descendants() if _is_content(box))
    used = max(bottoms, default=area.content_box_y()) - area.content_box_y()
    marks = Marks(
        {name: rectangle(*box) for name, box in page.anchors.items()},
        [(to, rectangle(*place), _link_words(box.element)) for _, to, place, box in page.links],
        [(level, label, rectangle(x, y, x, y)[3]) for level, label, (x, y), _ in page.bookmarks],
        used=POINTS_PER_PIXEL * used,
        free=POINTS_PER_PIXEL * (area.height - used),
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return marks


def _is_content(box: Any) -> bool:
    # A box that goes on to the next sheet is stretched to the foot of this one, so only leaves count.
    return isinstance(box, LineBox | TableRowBox | BlockReplacedBox)
