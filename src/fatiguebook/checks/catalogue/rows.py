"""An edition's table of details, as one rule for each type of detail."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from fatiguebook.checks.catalogue.questions import Geometry, Given
from fatiguebook.checks.catalogue.types import NoCategory
from fatiguebook.checks.catalogue.vocabulary import SHARED, Vocabulary
from fatiguebook.record.citation import Citation
from fatiguebook.record.own_units import in_system
from fatiguebook.record.prose import Prose, join, listed, say
from fatiguebook.record.sketch import SketchId
from fatiguebook.record.us_units import Units


@dataclass(frozen=True)
class Doubt:
    """The open item that a row raises."""

    id: str
    text: str


@dataclass(frozen=True)
class Row:
    """`place` finds the row in the table, and `conditions` are what the category asks of the fabricator.

    `curve` names the constants where they are not the category's usual ones, and `sketch` the picture where it is not
    the type's. `cruciform` says that the category needs the root-crack reduction.
    """

    category: str
    place: str
    conditions: tuple[str, ...] = ()
    note: str = ""
    open_item: Doubt | None = None
    sketch: SketchId | None = None
    curve: str = ""
    cruciform: bool = False


Rule: TypeAlias = Callable[[Geometry], Row | NoCategory]


@dataclass(frozen=True)
class Path:
    """One way through a rule: what it asked, what it was told, and where it ended."""

    asked: tuple[str, ...]
    reasons: tuple[Prose, ...]
    outcome: Row | NoCategory

    @property
    def reasoning(self) -> Prose:
        """The reasons as one clause."""
        if len(self.reasons) < 2:
            return join(self.reasons)
        return say("{first} and {last}", first=listed(self.reasons[:-1]), last=self.reasons[-1])


@dataclass(frozen=True)
class Catalogue:
    """`unknown` is the refusal of a type with no rule, where the program holds only a part of the table."""

    cite: Citation
    rules: Mapping[str, Rule]
    vocabulary: Vocabulary = SHARED
    units: Units = ""
    unknown: NoCategory | None = None

    def paths(self, detail_type: str, given: Given | None = None) -> list[Path]:
        """The ways that `given` leaves open: one if it is enough, and all the type's rows if it is None."""
        return list(self._explore(self.rules[detail_type], given))

    @cached_property
    def keys(self) -> dict[str, tuple[str, ...]]:
        """What it asks about each type."""
        asked = {name: [key for path in self.paths(name) for key in path.asked] for name in self.rules}
        return {name: tuple(dict.fromkeys(keys)) for name, keys in asked.items()}

    def _explore(self, rule: Rule, given: Given | None) -> Iterator[Path]:
        script: list[int] = []
        while True:
            geometry = Geometry(self.vocabulary, given or {}, script, listing=given is None)
            outcome = rule(geometry)
            yield Path(tuple(dict.fromkeys(geometry.asked)), in_system(tuple(geometry.reasons), self.units), outcome)
            forks = geometry.forks
            while forks and forks[-1][0] == forks[-1][1] - 1:
                forks.pop()
            if not forks:
                return
            script = [*(answer for answer, _ in forks[:-1]), forks[-1][0] + 1]


def always(outcome: Row | NoCategory) -> Rule:
    return lambda _: outcome
