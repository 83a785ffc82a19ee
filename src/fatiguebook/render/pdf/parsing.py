"""HTML to WeasyPrint's tree. Our own markup is regular enough for the XML parser, which is twenty times as fast."""

import re
from typing import Any
from xml.etree import ElementTree

import weasyprint
from cssselect2 import ElementWrapper

_EMPTY_ELEMENT = re.compile(r"<((?:br|col|img)\b[^>]*)>")
#: Notes and a firm's templates are the user's markup. XML would also turn a tab in an attribute into a space.
_IRREGULAR = re.compile(r'class="(?:notes|own)[ "]|[\t\r]')


class _Bare(ElementWrapper):  # type: ignore[misc]
    def query_all(self, *selectors: Any) -> Any:
        """WeasyPrint searches the whole tree for style sheets and for metadata, which our markup has none of."""
        return iter(()) if {"style", "meta"}.intersection(selectors) else super().query_all(*selectors)


def parsed(html: str, fetcher: Any) -> Any:
    if _IRREGULAR.search(html) or (root := _as_xml(html)) is None:
        return weasyprint.HTML(string=html, url_fetcher=fetcher)
    source = weasyprint.HTML(string="", url_fetcher=fetcher)
    source.wrapper_element, source.etree_element = _Bare.from_html_root(root), root
    return source


def _as_xml(html: str) -> ElementTree.Element | None:
    closed = _EMPTY_ELEMENT.sub(r"<\1/>", html).replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ')
    try:
        return ElementTree.fromstring(closed.lstrip())
    except ElementTree.ParseError:
        return None
