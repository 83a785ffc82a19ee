"""matplotlib's SVG, made fit to stand inside a page: no global style, no shared ids, and the package's own font."""

import re
from collections.abc import Iterable
from xml.etree import ElementTree

from markupsafe import Markup

from fatiguebook.render.palette import FONT

_SVG = "http://www.w3.org/2000/svg"
_XLINK_HREF = "{http://www.w3.org/1999/xlink}href"


def inline_svg(svg: str, key: str, labels: Iterable[ElementTree.Element] = ()) -> Markup:
    root = ElementTree.fromstring(svg)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    _flatten(root)
    for element in root.iter():
        _localize(element, key)
    root.extend(labels)
    root.attrib = {"xmlns": _SVG, "viewBox": root.attrib["viewBox"], "font-family": FONT, "stroke-linejoin": "round"}
    return Markup(ElementTree.tostring(root, encoding="unicode"))


def _flatten(parent: ElementTree.Element) -> None:
    """Drop what draws nothing, and groups that only carry a name: each costs the PDF a save and restore."""
    children: list[ElementTree.Element] = []
    for child in parent:
        _flatten(child)
        child.tail = None
        if child.tag == "g" and set(child.attrib) <= {"id"}:
            children.extend(child)
        elif child.tag not in ("metadata", "style") and (child.tag != "defs" or len(child)):
            children.append(child)
    parent[:] = children
    if parent.tag != "text":
        parent.text = None


def _localize(element: ElementTree.Element, key: str) -> None:
    attributes = element.attrib
    if "id" in attributes:
        attributes["id"] = f"{key}-{attributes['id']}"
    if _XLINK_HREF in attributes:
        attributes["href"] = attributes.pop(_XLINK_HREF).replace("#", f"#{key}-")
    if "clip-path" in attributes:
        attributes["clip-path"] = attributes["clip-path"].replace("#", f"#{key}-")
    if "d" in attributes:
        attributes["d"] = re.sub(r"(\.\d\d)\d+", r"\1", " ".join(attributes["d"].split()))
    # As attributes, so that a page whose policy forbids inline styles still shows the plot.
    for declaration in attributes.pop("style", "").split(";"):
        name, _, value = (part.strip() for part in declaration.partition(":"))
        if name and name != "font-family":
            attributes[name] = value
