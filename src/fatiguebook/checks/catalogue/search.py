"""Finding types of detail by words, and the geometry that each takes."""

import re
from collections.abc import Iterable, Mapping

from fatiguebook.checks.catalogue.types import DetailType
from fatiguebook.checks.edition import Edition


def _words(text: str) -> list[str]:
    return [word.removesuffix("s") if len(word) > 3 else word for word in re.findall(r"[^\W_]+", text.casefold())]


def types_of(editions: Mapping[str, Edition]) -> dict[str, DetailType]:
    return {name: each for edition in editions.values() for name, each in edition.catalogue.vocabulary.types.items()}


def find(words: Iterable[str], editions: Mapping[str, Edition]) -> list[str]:
    """The types that match every word, those that match by name first. A type's own name finds it alone."""
    typed, types = " ".join(words), types_of(editions)
    if typed in types and "-" in typed:
        return [typed]
    wanted = _words(typed)

    def matches(text: str) -> bool:
        return all(any(known.startswith(word) for known in _words(text)) for word in wanted)

    found = [name for name, entry in types.items() if matches(f"{name} {entry.title} {entry.words}")]
    return sorted(found, key=lambda name: not matches(name))


def distinct_editions(editions: Mapping[str, Edition]) -> list[Edition]:
    """The editions, less those that borrow another's catalogue."""
    return [edition for edition in editions.values() if edition.catalogue.cite.document == edition.name]


def geometry_keys(detail_type: str, editions: Mapping[str, Edition]) -> tuple[str, ...]:
    """What any edition asks about this type, so that one description serves them all."""
    asked = (key for edition in editions.values() for key in edition.catalogue.keys.get(detail_type, ()))
    return tuple(dict.fromkeys([*asked, *(key for key, _ in types_of(editions)[detail_type].excluded)]))
