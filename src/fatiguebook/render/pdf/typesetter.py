"""HTML to laid-out sheets and PDF parts, through WeasyPrint."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import weasyprint
from weasyprint.formatting_structure.boxes import BlockReplacedBox, LineBox, TableRowBox
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from fatiguebook.render import fonts
from fatiguebook.render.assets import stylesheet

POINTS_PER_PIXEL = 0.75

#: Left, bottom, right and top, in points from the lower left of the sheet.
Rectangle = tuple[float, float, float, float]

_FONTS = {f"asset:///{face.file}": face for face in fonts.FACES}


class OwnAssets(URLFetcher):  # type: ignore[misc]
    """Serves the shipped fonts and the pictures written into the page. Any other address stops the build."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols=("data",), fail_on_errors=True)

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url in _FONTS:
            return URLFetcherResponse(url, _FONTS[url].path.read_bytes())
        return super().fetch(url, headers)


@dataclass(frozen=True)
class Marks:
    """Where things are on one sheet, and how many points of its height are used and free.

    A bookmark is (level, label, height above the foot of the sheet).
    """

    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle]]
    bookmarks: list[tuple[int, str, float]]
    used: float
    free: float


@dataclass(frozen=True)
class Layout:
    document: Any
    sheets: list[Marks]


@dataclass(frozen=True)
class Part:
    pdf: bytes
    sheets: list[Marks]


class Typesetter:
    def __init__(self) -> None:
        self._fetcher = OwnAssets()
        self._fonts = FontConfiguration()
        css = fonts.font_rules(lambda face: f"asset:///{face.file}") + stylesheet("base", "print")
        self._css = weasyprint.CSS(string=css, font_config=self._fonts, url_fetcher=self._fetcher)

    def lay_out(self, html: str) -> Layout:
        source = weasyprint.HTML(string=fonts.spell_out(html), url_fetcher=self._fetcher)
        document = source.render(font_config=self._fonts, stylesheets=[self._css])
        return Layout(document, [_take_marks(page) for page in document.pages])

    def write(self, layouts: Sequence[Layout]) -> Part:
        """One PDF for several layouts, so that they share their fonts."""
        merged = layouts[0].document.copy([page for layout in layouts for page in layout.document.pages])
        pdf = merged.write_pdf(pdf_variant="pdf/a-3b")
        return Part(pdf, [sheet for layout in layouts for sheet in layout.sheets])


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
        [(target, rectangle(*box)) for kind, target, box, _ in page.links if kind == "internal"],
        [(level, label, rectangle(x, y, x, y)[3]) for level, label, (x, y), _ in page.bookmarks],
        used=POINTS_PER_PIXEL * used,
        free=POINTS_PER_PIXEL * (area.height - used),
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return marks


def _is_content(box: Any) -> bool:
    # A box that goes on to the next sheet is stretched to the foot of this one, so only leaves count.
    return isinstance(box, LineBox | TableRowBox | BlockReplacedBox)
