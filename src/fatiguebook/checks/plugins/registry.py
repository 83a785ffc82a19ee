"""The installed plugins. A job names only a kind; which code that means is settled by what is installed."""

import inspect
import re
from collections.abc import Collection
from dataclasses import dataclass
from importlib import metadata

from fatiguebook.checks.plugins.calculation import Calculation
from fatiguebook.checks.plugins.failure import PluginFailure, blamed_on
from fatiguebook.record.result import Software

GROUP = "fatiguebook.checks"


@dataclass(frozen=True)
class Offer:
    """A kind that an installed distribution declares. Nothing is imported until `load`."""

    kind: str
    plugin: Software
    entry_point: metadata.EntryPoint

    def load(self, built_in: Collection[str]) -> type[Calculation]:
        if self.kind in built_in:
            raise PluginFailure(f"{self.plugin} is not used for {self.kind}, which is built in.", "Rename its kind.")
        with blamed_on(self.plugin):
            model = self.entry_point.load()
            if not (isinstance(model, type) and issubclass(model, Calculation)) or inspect.isabstract(model):
                raise TypeError(f"{self.entry_point.value} is not a Calculation with a calculate method")
            if not isinstance(getattr(model, "description", None), str):
                raise TypeError(f"{self.entry_point.value} has no description")
            model.model_rebuild()
        return model


def canonical(name: str) -> str:
    """A distribution's name as installers compare it."""
    return re.sub(r"[-_.]+", "-", name).lower()


def offers() -> dict[str, list[Offer]]:
    found: dict[str, list[Offer]] = {}
    for distribution in metadata.distributions():
        try:
            for point in distribution.entry_points.select(group=GROUP):
                plugin = Software(name=canonical(distribution.name), version=distribution.version)
                same_kind = found.setdefault(kind := point.name.lower(), [])
                # The first on the path is the one that would be imported.
                if all(other.plugin.name != plugin.name for other in same_kind):
                    same_kind.append(Offer(kind, plugin, point))
        except (OSError, TypeError, ValueError):
            continue  # one package's damaged metadata must not hide the others
    return found


def sole(rivals: list[Offer]) -> Offer:
    if len(rivals) > 1:
        named = ", ".join(sorted(str(offer.plugin) for offer in rivals))
        raise PluginFailure(f"More than one plugin offers this kind: {named}.", "Uninstall all but one.")
    return rivals[0]
