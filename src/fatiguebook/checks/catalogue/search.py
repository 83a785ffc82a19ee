"""Finding types of detail by words, and the geometry that each takes."""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping

from fatiguebook.checks.catalogue.types import DetailType
from fatiguebook.checks.edition import Edition


def _words(text: str) -> list[str]:
    return [word.removesuffix("s") if len(word) > 3 else word for word in re.findall(r"[^\W_]+", text.casefold())]


def types_of(editions: Mapping[str, Edition]) -> dict[str, DetailType]:
    """Each as the first edition that has it describes it."""
    return dict(ChainMap(*(dict(edition.catalogue.vocabulary.types) for edition in editions.values())))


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


def key_help(editions: Mapping[str, Edition]) -> dict[str, str]:
    """The description of each key that any catalogue asks about."""
    models = [edition.detail_model for edition in editions.values()]
    return {key: each.model_fields[key].description or "" for each in models for key in each.vocabulary.keys}


def distinct_editions(editions: Mapping[str, Edition]) -> list[Edition]:
    """The editions, less those that borrow another's catalogue."""
    return [edition for edition in editions.values() if edition.catalogue.cite.document == edition.name]


def geometry_keys(detail_type: str, editions: Mapping[str, Edition]) -> tuple[str, ...]:
    """What any edition asks about this type, so that one description serves them all."""
    asked = (key for edition in editions.values() for key in edition.catalogue.keys.get(detail_type, ()))
    return tuple(dict.fromkeys([*asked, *(key for key, _ in types_of(editions)[detail_type].excluded)]))
