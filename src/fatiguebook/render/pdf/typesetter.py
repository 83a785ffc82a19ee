"""HTML to laid-out sheets and PDF parts, through WeasyPrint."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import weasyprint
from weasyprint.formatting_structure.boxes import BlockReplacedBox, InlineBox, LineBox, TableRowBox, TableRowGroupBox
from weasyprint.urls import URLFetcher, URLFetcherResponse

from fatiguebook.render import fonts
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.pdf.parsing import parsed
from fatiguebook.render.pdf.part import POINTS_PER_PIXEL, End, Marks, Part, Rectangle
from fatiguebook.render.pdf.shortcuts import boxes, styles, text  # noqa: F401 (importing them puts them in place)
from fatiguebook.render.pdf.shortcuts.memory import Memory
from fatiguebook.render.pdf.tagging import Tagger
from fatiguebook.render.pdf.writing import written

_ROOM = "<!--room taken-->"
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
class Layout:
    """`links` has the HTML element of each link on each sheet."""

    document: Any
    sheets: list[Marks]
    links: list[list[Any]]


class Typesetter:
    """It grows quicker with use, and is for one thread at a time."""

    def __init__(self, css: str | None = None) -> None:
        css = css or stylesheet("base", "print")
        self._fetcher, self._memory = OwnAssets(), Memory(css)
        rules = fonts.font_rules(lambda face: f"asset:///{face.file}") + css
        self._rules = weasyprint.CSS(string=rules, font_config=self._memory, url_fetcher=self._fetcher)

    def lay_out(self, html: str, pictures: Sequence[object] = (), taken: float = 0) -> Layout:
        """The HTML names its `pictures` picture:///0 and so on. Another part has `taken` pixels of the first sheet."""
        self._memory.trim()
        html = fonts.spell_out(html).replace(_ROOM, f'<div style="height:{taken:.3f}px"></div>' if taken else "", 1)
        images = {f"picture:///{number}": picture for number, picture in enumerate(pictures)}
        document = parsed(html, self._fetcher).render(font_config=self._memory, stylesheets=[self._rules], cache=images)
        for page in document.pages:
            page.links = _own_links(page.links)
        links = [[box.element for *_, box in page.links] for page in document.pages]
        return Layout(document, [_take_marks(page) for page in document.pages], links)

    def write(self, layout: Layout, *, tagged: bool = True, runs_on: bool = False, continues: bool = False) -> Part:
        """What is laid over the sheets is not `tagged`: it becomes an artifact as a whole."""
        first, end = layout.document.pages[0]._page_box, _end_of(layout.document.pages[-1]._page_box)
        if runs_on:  # the sheet has its running head already
            first.children = first.children[:1]
        if continues:
            _remove_headings(first)
        tagger = Tagger(layout.document, layout.links, has_headings=not continues) if tagged else None
        part = written(layout.document, layout.sheets)
        return part._replace(tags=tagger.tags() if tagger else [], end=end, runs_on=runs_on, continues=continues)


@lru_cache(maxsize=2)
def typesetter_for(css: str) -> Typesetter:
    return Typesetter(css)


def _end_of(page: Any) -> End:
    body = page.children[0].children[-1]
    headings = [box.height for box in _row_groups(body) if box.is_header]
    return End(round(body.border_box_y() + body.border_height() - page.content_box_y(), 3), *headings[-1:])


def _row_groups(box: Any) -> list[Any]:
    if isinstance(box, TableRowGroupBox | LineBox):
        return [box] * isinstance(box, TableRowGroupBox)
    return [group for child in getattr(box, "children", ()) for group in _row_groups(child)]


def _remove_headings(page: Any) -> None:
    """They lie over the last row of the part before."""
    for group in _row_groups(page)[:1]:
        if group.is_header:
            group.children = ()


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


def _is_paged(link: Any) -> bool:
    return any(element.get("data-late") for element in link.iter())


def _take_marks(page: Any) -> Marks:
    """Links may lead to another part, so they are taken from WeasyPrint and written when the parts are joined."""

    def rectangle(left: float, top: float, right: float, bottom: float) -> Rectangle:
        scaled = [round(POINTS_PER_PIXEL * edge, 2) for edge in (left, page.height - bottom, right, page.height - top)]
        return scaled[0], scaled[1], scaled[2], scaled[3]

    area = page._page_box
    bottoms = (box.position_y + box.margin_height() for box in _content(area.children[0]))
    used = max(bottoms, default=area.content_box_y()) - area.content_box_y()
    marks = Marks(
        {name: rectangle(*box) for name, box in page.anchors.items()},
        [(to, rectangle(*place), _link_words(box.element), _is_paged(box.element)) for _, to, place, box in page.links],
        [(level, label, rectangle(x, y, x, y)[3]) for level, label, (x, y), _ in page.bookmarks],
        used=POINTS_PER_PIXEL * used,
        free=POINTS_PER_PIXEL * (area.height - used),
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return marks


def _content(box: Any) -> list[Any]:
    # A box that goes on to the next sheet is stretched to the foot of this one, so only lines, rows and pictures count.
    if isinstance(box, LineBox | TableRowBox | BlockReplacedBox):
        return [box]
    return [inner for child in getattr(box, "children", ()) for inner in _content(child)]
