"""One computed style for all the elements that are styled alike, in every document.

WeasyPrint shares styles only within a document, and not below an element with an id, which every step has.
"""

import math
from collections import defaultdict
from collections.abc import Collection
from typing import Any
from xml.etree.ElementTree import Element

from weasyprint.css import ComputedStyle, InitialStyle, StyleFor, declaration_precedence, find_style_attributes
from weasyprint.css.validation import preprocess_declarations

from fatiguebook.render.pdf.shortcuts.memory import Memory, in_place_of

#: The attributes, apart from an id, that WeasyPrint turns into declarations.
_STYLING = ("style", "lang", "name", "width", "height")
#: No selector looks at the values of these.
_UNSELECTED = frozenset(("href", "aria-label", "data-late", "title", "alt", "src"))
#: No selector tells later children apart.
_COUNTED = 8


@in_place_of(StyleFor)
def _style_for(html: Any, sheets: Any, hints: bool, fonts: Any, targets: Any) -> Any:
    return (_SharedStyles if isinstance(fonts, Memory) else StyleFor)(html, sheets, hints, fonts, targets)


def _selectable(node: Any, ids: Collection[str]) -> tuple[Any, ...]:
    """All that our selectors can tell about an element, apart from its ancestors. A test holds them to this."""
    element, before = node.etree_element, node.previous.etree_element if node.previous else None
    attributes = [
        name if name in _UNSELECTED or (name == "id" and value not in ids) else (name, value)
        for name, value in element.attrib.items()
    ]
    neighbour = None if before is None else (before.tag, before.get("class"))
    return element.tag, neighbour, min(node.index, _COUNTED), node.index == len(node.etree_siblings) - 1, *attributes


class _Anchored(ComputedStyle):  # type: ignore[misc]
    """A shared style with one element's id."""

    def __init__(self, shared: Any, anchor: str) -> None:
        shared.anonymous_style  # noqa: B018 (made now, so that it is the shared style's)
        self.__dict__ = shared.__dict__ | {"shared": shared}
        self.update(shared, anchor=anchor)

    def __missing__(self, key: str) -> Any:
        self[key] = value = self.shared[key]
        return value


class _SharedStyles(StyleFor):  # type: ignore[misc]
    def __init__(self, html: Any, sheets: Any, _hints: bool, fonts: Memory, targets: Any) -> None:
        self._sheets, self.font_config = sheets, fonts
        self.initial_page_sizes = {"box": None, "area": None}
        self._cascaded_styles: dict[Any, Any] = {}
        self._computed_styles: dict[Any, Any] = {}
        self._shared: dict[Any, dict[str | None, Any]] = {}
        places: dict[Any, list[Any]] = {}
        for node in html.wrapper_element.iter_subtree():
            element = node.etree_element
            parent = node.parent.etree_element if node.parent else None
            setting = (id(places.get(parent)), *_selectable(node, fonts.selected_ids))
            if (place := fonts.places.get(setting)) is None:
                place = fonts.places[setting] = [self._matched(node, parent), places.get(parent)]
            places[element] = place
            self._shared[element] = styles = place[0]
            anchor = element.get("id")
            self._computed_styles[element, None] = style = _Anchored(styles[None], anchor) if anchor else styles[None]
            if style["anchor"]:
                targets.collect_anchor(style["anchor"])

    def __call__(self, element: Any, pseudo_type: str | None = None) -> Any:
        if pseudo_type and element in self._shared:
            return self._shared[element].get(pseudo_type)
        return super().__call__(element, pseudo_type)

    def _matched(self, node: Any, parent: Element | None) -> Any:
        inherited, known = self._shared[parent][None] if node.parent else None, self.font_config.styles
        matches = [(sheet, match) for sheet in self._sheets for match in sheet[0].matcher.match(node)]
        # The ids stay unique, because what is remembered keeps the parent and the matches alive.
        key = (id(inherited), *map(node.etree_element.get, _STYLING), *(id(match[3]) for _, match in matches))
        if key not in known:
            known[key] = self._styles(node.etree_element, inherited, matches), matches
        return known[key][0]

    def _styles(self, element: Element, parent: Any, matches: list[Any]) -> dict[str | None, Any]:
        """The element's own, under None, and those of its pseudo-elements."""
        winners: defaultdict[str | None, dict[str, Any]] = defaultdict(dict)

        def offer(pseudo_type: str | None, declarations: Any, origin: str, layer: float, specificity: Any) -> None:
            for name, value, is_important in declarations:
                weight = declaration_precedence(origin, is_important), layer, specificity
                if name not in winners[pseudo_type] or winners[pseudo_type][name][1] <= weight:
                    winners[pseudo_type][name] = value, weight

        alone = Element(element.tag, {name: element.attrib[name] for name in _STYLING if name in element.attrib})
        for specificity, _, written, _ in find_style_attributes(alone):
            offer(None, preprocess_declarations(None, written), "author", math.inf, specificity)
        for (sheet, origin, fixed), (specificity, _, pseudo_type, (declarations, layer)) in matches:
            order = math.inf if layer is None else sheet.layers.index(layer)
            offer(pseudo_type, declarations, origin, order, fixed or specificity)
        own = self._computed(parent, winners.pop(None, {}), None)
        return {None: own} | {name: self._computed(own, cascaded, name) for name, cascaded in winners.items()}

    def _computed(self, parent: Any, cascaded: dict[str, Any], pseudo_type: str | None) -> Any:
        if parent is None:
            root = InitialStyle(self.font_config)
        else:
            root = parent if parent.is_root_element else parent.root_style
        style = ComputedStyle(parent, cascaded, pseudo_type, root, None, self.font_config, self.initial_page_sizes)
        style["anchor"]  # WeasyPrint takes a style with nothing computed for no style at all
        return style
