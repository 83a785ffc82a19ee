"""Finding types of detail by words, and the geometry that each takes."""

import re
from collections.abc import Iterable
from functools import cache

from fatiguebook.standards import EDITIONS
from fatiguebook.standards.catalogue.types import TYPES
from fatiguebook.standards.edition import Edition


def _words(text: str) -> list[str]:
    return [word.removesuffix("s") if len(word) > 3 else word for word in re.findall(r"[^\W_]+", text.casefold())]


def find(words: Iterable[str]) -> list[str]:
    """The types that match every word, those that match by name first. A type's own name finds it alone."""
    typed = " ".join(words)
    if typed in TYPES and "-" in typed:
        return [typed]
    wanted = _words(typed)

    def matches(text: str) -> bool:
        return all(any(known.startswith(word) for known in _words(text)) for word in wanted)

    found = [name for name, entry in TYPES.items() if matches(f"{name} {entry.title} {entry.words}")]
    return sorted(found, key=lambda name: not matches(name))


def distinct_editions() -> list[Edition]:
    """The editions, less those that borrow another's catalogue."""
    return [edition for edition in EDITIONS.values() if edition.catalogue.cite.document == edition.name]


@cache
def geometry_keys(detail_type: str) -> tuple[str, ...]:
    """What any edition asks about this type, so that one description serves them all."""
    catalogues = [edition.catalogue for edition in EDITIONS.values() if detail_type in edition.catalogue.rules]
    asked = (key for each in catalogues for path in each.paths(detail_type) for key in path.asked)
    return tuple(dict.fromkeys([*asked, *(key for key, _ in TYPES[detail_type].excluded)]))
