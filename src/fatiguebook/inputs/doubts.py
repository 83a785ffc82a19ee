"""What a job may have got wrong without being refused. `job/doubting.py` works each doubt both ways."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, TypeAlias

from fatiguebook.record.prose import Prose
from fatiguebook.record.result import CheckResult

if TYPE_CHECKING:
    from fatiguebook.checks.check import Setting

KeyPath: TypeAlias = tuple[str | int, ...]

#: Of an open item, so that a confirmation can name it.
LONGEST_ID = 60
#: In MPa, between the elastic moduli of aluminium and steel.
_STIFFER_THAN_ALUMINIUM = 100e3


class Raised(Enum):
    """When a doubt becomes an open item."""

    ALWAYS = auto()
    #: Only where something that passes fails under the other reading. The sheet prints both all the same.
    IF_VERDICT_TURNS = auto()
    #: The same, but the sheet is silent unless it is raised.
    QUIETLY_IF_VERDICT_TURNS = auto()
    #: An odd result, which is raised only if no key beside this one is doubted and may explain it.
    IF_UNEXPLAINED = auto()


@dataclass(frozen=True)
class OtherReading:
    """Keys as a job would hold them, in text; None takes a key out, and the next index adds to a list.

    `label` says what they amount to, where they would not read well themselves. It follows "If read".
    """

    keys: Mapping[KeyPath, Any]
    label: str = ""


@dataclass(frozen=True)
class Doubt:
    """A doubt about the key at `path`, from the model that has the doubt. Its readings' paths start there too.

    The first of `readings` under which the check fails is reported, or else the first that can be worked. The item's id
    is `name`, by default the key's, with the check's id unless it is `common` to the job. `value` is what a
    confirmation is tied to, by default the key as it was typed.
    """

    path: KeyPath
    why: Prose
    readings: tuple[OtherReading, ...] = ()
    raised: Raised = Raised.ALWAYS
    name: str = ""
    value: str = ""
    common: bool = False

    def under(self, *keys: str | int) -> "Doubt":
        """The same doubt, as the model that holds this one at `keys` sees it."""
        moved = (replace(each, keys={(*keys, *at): new for at, new in each.keys.items()}) for each in self.readings)
        return replace(self, path=(*keys, *self.path), readings=tuple(moved))


def instead(path: KeyPath, value: Any, label: str = "") -> tuple[OtherReading]:
    """The one reading in which a key has another value, or with None is left out."""
    return (OtherReading({path: value}, label),)


@dataclass(frozen=True)
class Case:
    """A check that has been worked as typed. `result` is the one, among `results`, that the model in hand serves."""

    setting: "Setting"
    result: CheckResult
    results: Mapping[str, CheckResult]

    @property
    def is_aluminium(self) -> bool:
        return min(self.setting.edition.likely_modulus) < _STIFFER_THAN_ALUMINIUM

    def value(self, name: str) -> float | None:
        """None where the result has no such value, or it is unbounded."""
        found = self.result.values.get(name)
        return found.value if found else None
