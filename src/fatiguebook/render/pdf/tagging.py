"""The structure of one part, from its HTML and the boxes that WeasyPrint laid out.

WeasyPrint's own tagging makes an element of every box, splits a table at each sheet, and has no formulas. Each element
slows the tools that validate signatures, so only those with a meaning are made here.
"""

import re
from dataclasses import dataclass, field
from typing import Any

from weasyprint.formatting_structure import boxes

from fatiguebook.render.pdf.marking import RUNNING_HEAD, Run, mark_when_painted
from fatiguebook.render.pdf.part import POINTS_PER_PIXEL, Content, Link, Tag

_ROLES = {
    "section": "Sect",
    "figure": "Div",
    "figcaption": "Caption",
    "p": "P",
    "pre": "P",
    "a": "Link",
    "ol": "L",
    "ul": "L",
    "li": "LI",
    "table": "Table",
    "tr": "TR",
    "th": "TH",
    "td": "TD",
    **dict.fromkeys(("h1", "h2", "h3", "h4"), "H"),
}
_ARIA_ROLES = {"img": "Figure", "math": "Formula", "rowheader": "TH"}
_CLASS_ROLES = {"contents": "TOC", "caption": "Caption", "box": "Annot"}
#: A firm's template may leave these anywhere. Out of place, they are plain text.
_PARENTS = {"LI": ("L", "TOC"), "TR": ("Table",), "TH": ("TR",), "TD": ("TR",)}
_GROUPS = ("Part", "Sect", "Div")
#: Their words stand for all that is in them.
_WHOLES = ("Figure", "Formula")
# Signatures are validated by recursion, and notes may nest lists without end.
_DEEPEST = 24
_COLUMN_SPAN = re.compile(r"/ColSpan (\d+)")


@dataclass(eq=False)
class _Node:
    role: str
    parent: "_Node | None" = None
    element: Any = None
    words: str = ""
    level: int = 0
    attributes: dict[str, int | str | list[float]] = field(default_factory=dict)
    kids: "list[_Node | Run | Link]" = field(default_factory=list)

    def add(self, role: str, element: Any = None) -> "_Node":
        self.kids.append(node := _Node(role, self, element))
        return node

    def last(self, role: str, element: Any = None) -> "_Node":
        """The last kid if it is such a one, and otherwise a new one."""
        kid = self.kids[-1] if self.kids else None
        return kid if isinstance(kid, _Node) and (kid.role, kid.element) == (role, element) else self.add(role, element)

    def lineage(self) -> "list[_Node]":
        return [self, *self.parent.lineage()] if self.parent else [self]


class Tagger:
    """Make it before the document is written, and ask for `tags` afterwards."""

    def __init__(self, document: Any, links: list[list[Any]], *, has_headings: bool = True) -> None:
        """`links` has the element of each link on each sheet. A table that another part began has no headings."""
        self._root = _Node("Part")
        self._nodes: dict[Any, _Node] = {}
        first_head = document._html.etree_element.find(".//thead")
        self._heads: dict[Any, int] = {} if has_headings else {first_head: -1}
        for self._sheet, page in enumerate(document.pages):
            self._height = page.height
            self._runs: dict[Any, Run | bytes] = {}
            for box in page._page_box.children:
                self._walk(box, self._root, [])
            mark_when_painted(page, self._runs)
            for number, element in enumerate(links[self._sheet]):
                self._nodes[element].kids.append(Link(self._sheet, number))

    def tags(self) -> list[Tag]:
        return [kid for kid in _finished(self._root).kids if isinstance(kid, Tag)]

    def _walk(self, box: Any, node: _Node, later: list[tuple[Any, _Node]], *, head: bool = False) -> None:
        box = getattr(box, "_box", box)  # what is positioned leaves a stand-in
        if isinstance(box, boxes.TextBox):
            if box.element is None:
                self._runs[box] = RUNNING_HEAD
            elif box.text.strip() and box.style["visibility"] == "visible":
                self._place(box, node)
            return
        if box.element_tag == "thead":
            if self._heads.setdefault(box.element, self._sheet) != self._sheet:
                return  # repeated on a later sheet
            head = True
        node = self._node_of(box, node, head)
        if isinstance(box, boxes.ReplacedBox):
            if node.role in _WHOLES:
                self._place(box, node)
            return
        if isinstance(box, boxes.LineBox) and node.role in _GROUPS:
            node = node.last("P", box.element)
        is_block = not isinstance(box, boxes.LineBox | boxes.InlineBox)
        waiting = [] if is_block else later
        for child in box.children:
            if _stands_to_the_right(child):
                waiting.append((child, node))
            else:
                self._walk(child, node, waiting, head=head)
        for child, parent in waiting if is_block else ():
            self._walk(child, parent, [], head=head)

    def _place(self, box: Any, node: _Node) -> None:
        node = _body(node)
        before = node.kids[-1] if node.kids else None
        role = "Span" if node.role == "H" else node.role  # a heading's level is not known until the parts are joined
        self._runs[box] = run = Run(role, self._sheet, before if isinstance(before, Run) else None)
        node.kids.append(run)

    def _node_of(self, box: Any, parent: _Node, head: bool) -> _Node:
        """Where the box's content belongs. An element has many boxes, on one sheet or several, and one node."""
        element = box.element
        if element is not None and element.tag == "a" and parent.role in _WHOLES and element not in self._nodes:
            self._nodes[element] = parent.add("Link", element)  # it holds the annotation alone
        if element is None or parent.role in _WHOLES:
            return parent
        if box.element_tag == "li::marker":
            return parent.last("Lbl") if parent.role == "LI" else parent
        if element in self._nodes:
            node = self._nodes[element]
            return parent if node in parent.lineage() else node
        role = _role(element)
        in_place = parent.role in _PARENTS[role] if role in _PARENTS else len(parent.lineage()) < _DEEPEST
        if not (role and in_place):
            return parent
        if role not in _PARENTS:
            parent = _body(parent)
        node = parent.add("TOCI" if parent.role == "TOC" else role, element)
        self._nodes[element] = node
        self._describe(node, box, head)
        return node

    def _describe(self, node: _Node, box: Any, head: bool) -> None:
        element = node.element
        match node.role:
            case "H":
                # A check is a section of the calculations.
                in_check = any("check" in _classes(each.element) for each in node.lineage()[:-1] if each.role == "Sect")
                node.level = int(element.tag[1]) + in_check
            case "Figure" | "Formula":
                left, top = box.border_box_x(), self._height - box.border_box_y()
                edges = (left, top - box.border_height(), left + box.border_width(), top)
                node.attributes = {"O": "Layout", "BBox": [round(POINTS_PER_PIXEL * edge, 1) for edge in edges]}
                node.words = _words(element)
            case "Span":
                node.words = element.get("title")
            case "Annot":
                node.words = element.get("id")
            case "L":
                node.attributes = {"O": "List", "ListNumbering": "Decimal" if element.tag == "ol" else "Disc"}
            case "TH" | "TD":
                spans = {"ColSpan": getattr(box, "colspan", 1), "RowSpan": getattr(box, "rowspan", 1)}
                node.attributes = {name: count for name, count in spans.items() if count > 1}
                node.attributes |= {"Scope": "Column" if head else "Row"} if node.role == "TH" else {}
                node.attributes |= {"O": "Table"} if node.attributes else {}


def _classes(element: Any) -> list[str]:
    return str(element.get("class", "")).split()


def _words(element: Any) -> str:
    return str(element.get("aria-label") or element.get("alt") or "").strip()


def _role(element: Any) -> str:
    if role := _ARIA_ROLES.get("img" if element.tag == "img" else element.get("role")):
        return role if role not in _WHOLES or _words(element) else ""  # a picture without words is decoration
    if element.tag == "span" and element.get("title"):
        return "Span"
    named = (_CLASS_ROLES[name] for name in _classes(element) if name in _CLASS_ROLES)
    return next(named, _ROLES.get(element.tag, ""))


def _stands_to_the_right(box: Any) -> bool:
    """Such a box comes first in the HTML so that it can be placed, but is read after what is beside it."""
    if isinstance(box, boxes.TextBox | boxes.LineBox) or box.element_tag == "li::marker":
        return False
    return bool(box.style["float"] == "right" or box.is_absolutely_positioned())


def _body(node: _Node) -> _Node:
    """A list holds only items, and an item only its label and its body."""
    if node.role == "L":
        node = node.last("LI")
    return node.last("LBody") if node.role == "LI" else node


def _finished(node: _Node) -> Tag:
    kids: list[Tag | Content | Link] = []
    for kid in node.kids:
        if isinstance(kid, Link):
            kids.append(kid)
        elif isinstance(kid, Run):
            kids += [] if kid.number is None else [Content(kid.sheet, kid.number)]
        elif (tag := _finished(kid)).kids or tag.role in ("TH", "TD", "Annot"):
            if tag.role == "Table" and kids and isinstance(kids[-1], Tag) and kids[-1].role == "Caption":
                tag.kids.insert(0, kids.pop())
            kids.append(tag)
    if node.role == "Table":
        _square([row for row in kids if isinstance(row, Tag)])
    attributes = "".join(f"/{key} {_written(value)}" for key, value in node.attributes.items())
    return Tag(node.role, kids, node.words, node.level, attributes)


def _written(value: int | str | list[float]) -> str:
    if isinstance(value, list):
        return f"[{' '.join(f'{number:.1f}' for number in value)}]"
    return f"/{value}" if isinstance(value, str) else str(value)


def _square(rows: list[Tag]) -> None:
    """Fill out short rows, which a firm's template may have. Those tables span no rows."""
    spans = [[cell.attributes for cell in row.kids if isinstance(cell, Tag)] for row in rows]
    if any("RowSpan" in cell for row in spans for cell in row):
        return
    widths = [sum(int(span[1]) if (span := _COLUMN_SPAN.search(cell)) else 1 for cell in row) for row in spans]
    for row, width in zip(rows, widths, strict=True):
        row.kids.extend(Tag("TD", []) for _ in range(max(widths) - width))
