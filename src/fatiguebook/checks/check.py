"""What every kind of check has."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Annotated, Any, ClassVar

from pydantic import Field

from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.fields import Identifier, Line, Markdown, choose, reads, scalar
from fatiguebook.inputs.figures import Figures
from fatiguebook.inputs.model import UNKNOWN_KEY, UNKNOWN_KIND, Fault, InputModel, reading
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.record.us_units import Units
from fatiguebook.record.worksheet import Worksheet


def edition_named(value: Any, editions: Mapping[str, Edition]) -> Edition:
    for spelling in (scalar(value), f"CSA {scalar(value)}"):
        for name in editions:
            with suppress(Unreadable):
                choose(spelling.replace(":", "-"), [name.replace(":", "-")])
                return editions[name]
    for edition in editions.values():
        with suppress(Unreadable):
            reasons = {name.replace(":", "-"): why for name, why in edition.not_to_be_taken_for.items()}
            reason = reasons[choose(scalar(value).replace(":", "-"), reasons)]
            break
    else:
        reason = "This standard or edition is not supported."
    # No "did you mean": a near miss here is another edition, not a slip.
    raise Unreadable(reason, f"Choose from: {', '.join(editions)}.")


def own_refusal(edition: Edition, fault: Fault, raw: Any) -> Fault | None:
    """The edition's own words for a key or a kind in `raw` that it does not know."""
    name = str(fault.path[-1]) if fault.message == UNKNOWN_KEY else ""
    if fault.message == UNKNOWN_KIND:
        name = str(reduce(getitem, fault.path, raw)).strip().lower()
    return Fault(fault.path, *edition.refusals[name]) if name in edition.refusals else None


Standard = Annotated[
    Edition,
    reads(lambda value, info: edition_named(value, reading(info).editions), {"type": "string", "maxLength": 60}),
]


@dataclass(frozen=True)
class Setting:
    """What a check takes from its job."""

    edition: Edition
    design_life: Amount | None
    life_source: str = say("Design life")

    @property
    def life(self) -> Quantity | None:
        """The job's, or else its edition's default."""
        return self.design_life.quantity if self.design_life else self.edition.default_life


class Check(InputModel):
    #: Whether it is worked in SI under every edition, as one whose constants no code gives.
    is_always_si: ClassVar[bool] = False
    sheet_type: ClassVar[type[Worksheet]] = Worksheet

    id: Identifier = Field(description="A short name that no other check has, such as F1.")
    kind: str
    title: Line = Field("", description="What and where the detail is.")
    standard: Standard | None = Field(None, description="The standard for this check, if not the job's.")
    notes: Markdown = Field("", description="Your own notes, in Markdown.")
    figures: Figures = Field((), description="Your own pictures.")

    def part_ids(self) -> list[str]:
        """The ids of the further results that this entry gives."""
        return []

    def other_editions(self) -> list[Edition]:
        """Those that it is worked to besides its own."""
        return []

    def every_row(self, setting: Setting) -> Iterable[tuple[str | float, ...]]:
        """For an export: each member or node that it screens."""
        return ()

    def is_factored(self, key: str) -> bool:
        """Whether a load under this key must have its load factor in it."""
        return False

    def load_factor(self, result_id: str, name: str) -> float | None:
        """For one of its results' values that is a specified load, the factor that it takes for strength."""
        return None

    def run_with_parts(self, setting: Setting) -> list[CheckResult]:
        """Its own result, then those of its parts."""
        return [self.work(self.open_sheet(setting), setting)]

    def worker(self, setting: Setting) -> "Worker":
        """It runs this check, and then the same under other readings of its keys, which may share its work."""
        return lambda check: check.run_with_parts(setting)

    def open_sheet(self, setting: Setting) -> Worksheet:
        units: Units = "" if self.is_always_si else setting.edition.units
        sheet = self.sheet_type(self.id, self.kind, setting.edition.name, self.title, self.notes, units)
        setting.edition.introduce(sheet)
        for figure in self.figures:
            sheet.figure(figure.figure(sheet.next_figure_number))
        return sheet

    @abstractmethod
    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        """Write the calculation on `sheet` and finish it."""


Worker = Callable[[Check], list[CheckResult]]
