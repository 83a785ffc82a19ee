"""The kinds of check that a job can have, and the choices that follow from its standard, its files and its checks."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

from fatiguebook.checks.catalogue import search
from fatiguebook.checks.check import Check, edition_named
from fatiguebook.checks.details.geometry import DetailGeometry
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.plugins import registry
from fatiguebook.checks.plugins.failure import PluginFailure
from fatiguebook.inputs.fields import choose
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.sections import table
from fatiguebook.service.forms.nodes import Grower, Node, joined
from fatiguebook.service.forms.shapes import Either, Keys, Value
from fatiguebook.standards.editions import EDITIONS, kinds

#: The keys that name one of the revision's files.
FILE_KEYS = ("file", "logo")
#: The keys that name another check, and its kind.
_LINKS = {"fit": "sn-fit", "tests": "sn-fit"}
_FAMILIES: tuple[table.Family, ...] = ("W", "channel")


def edition_of(*names: Any) -> Edition:
    """The first of these standards that is known."""
    for name in names:
        with suppress(Unreadable):
            return edition_named(name, EDITIONS)
    return next(iter(EDITIONS.values()))


@cache
def plugin_offers() -> dict[str, list[registry.Offer]]:
    """Looking through what is installed is slow, so a plugin's form comes with the service's next start."""
    return registry.offers()


def kinds_under(edition: Edition) -> list[str]:
    return [*edition.kinds, *sorted(plugin_offers().keys() - kinds().keys())]


def model_for(kind: str, edition: Edition) -> type[Check] | None:
    """Another edition's, where this one lacks the kind: the form then shows why the check is refused."""
    if kind in (built_in := kinds()):
        return edition.kinds.get(kind) or built_in[kind][0]
    with suppress(KeyError, PluginFailure):
        return registry.sole(plugin_offers()[kind]).load(built_in)
    return None


def spelt(typed: str, choices: Collection[str]) -> str:
    """The choice that `typed` spells, or nothing."""
    with suppress(Unreadable):
        return choose(typed, choices)
    return ""


def detail_edition(shape: object, edition: Edition) -> Edition | None:
    """The edition whose catalogue a detail is in, which in a comparison is not the check's. None for other keys."""
    model = shape.model if isinstance(shape, Keys) else None
    if not (model and issubclass(model, DetailGeometry)):
        return None
    for each in (edition, *EDITIONS.values()):
        key = each.kinds["fatigue"].model_fields.get("detail") if "fatigue" in each.kinds else None
        if key and isinstance(key.annotation, type) and issubclass(model, key.annotation):
            return each
    return edition


class UnderEdition(Grower):
    """A detail has only the geometry that the edition's catalogue asks about its type."""

    def __init__(self, fields: Mapping[str, str], edition: Edition) -> None:
        super().__init__(fields)
        self.edition = edition

    def left_out(self, node: Node, shape: Keys) -> Collection[str]:
        # Under some editions this key has one value only, and is there for jobs that already state it.
        fixed = {name for name, key in shape.keys.items() if _is_fixed(key.shape) and not key.required}
        if not (edition := detail_edition(shape, self.edition)):
            return fixed
        catalogue, asked = edition.catalogue, set[str]()
        if chosen := spelt(self.fields.get(joined(node.name, "type"), ""), catalogue.rules):
            asked = {*catalogue.keys[chosen], *(key for key, _ in catalogue.vocabulary.types[chosen].excluded)}
            asked.update(key for key in search.geometry_keys(chosen, EDITIONS) if self._has_any(node, key))
        geometry = set(catalogue.vocabulary.keys) - set(catalogue.vocabulary.for_any_detail)
        return fixed | set(edition.detail_model.barred) | geometry - asked


def _is_fixed(shape: object) -> bool:
    return isinstance(shape, Value) and shape.is_flag and len(shape.choices) == 1


@dataclass(frozen=True)
class Offers:
    """`others` are the kinds of the job's other checks, by id."""

    edition: Edition
    files: Collection[str]
    others: Mapping[str, str]
    loadings: Collection[str]

    def choices(self, node: Node) -> tuple[str, ...] | None:
        """All that a field can hold, or None if it is typed."""
        assert isinstance(node.shape, Value)
        if node.shape.choices or node.shape.is_flag:
            return node.shape.choices or ("true", "false")
        if node.key in FILE_KEYS:
            return tuple(self.files)
        if node.key in _LINKS:
            return tuple(name for name, kind in self.others.items() if kind == _LINKS[node.key])
        holder = node.parent
        if node.key == "category":
            edition = (holder and detail_edition(holder.shape, self.edition)) or self.edition
            return tuple(name for name in edition.categories if not edition.refuse_category(name))
        return {"standard": tuple(EDITIONS), "use": tuple(self.loadings)}.get(node.key)


def family_of(node: Node) -> table.Family | None:
    """The shapes among which a field picks one, known by its own example or by that of its longer form."""
    longer = node.spec.shape.options.get("keys") if isinstance(node.spec.shape, Either) else None
    shape = longer.keys["shape"].shape if isinstance(longer, Keys) and "shape" in longer.keys else node.shape
    example = shape.examples[0] if isinstance(shape, Value) and shape.examples else ""
    return next((family for family in _FAMILIES if table.find(example, family)), None)
