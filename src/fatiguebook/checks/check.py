"""What every kind of check has."""

from abc import abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from pydantic import Field

from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.fields import Identifier, Line, Markdown, choose, reads, scalar
from fatiguebook.inputs.figures import Figures
from fatiguebook.inputs.model import InputModel, reading
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.prose import say
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet


def edition_named(value: Any, editions: Mapping[str, Edition]) -> Edition:
    for spelling in (scalar(value), f"CSA {scalar(value)}"):
        for name, edition in editions.items():
            with suppress(Unreadable):
                choose(spelling.replace(":", "-"), [name.replace(":", "-")])
                return edition
    # No "did you mean": a near miss here is another edition, not a slip.
    raise Unreadable("This standard or edition is not supported.", f"Choose from: {', '.join(editions)}.")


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


class Check(InputModel):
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

    def run_with_parts(self, setting: Setting) -> list[CheckResult]:
        """Its own result, then those of its parts."""
        return [self.work(self.open_sheet(setting), setting)]

    def open_sheet(self, setting: Setting) -> Worksheet:
        sheet = self.sheet_type(self.id, self.kind, setting.edition.name, self.title, self.notes, setting.edition.units)
        setting.edition.introduce(sheet)
        for figure in self.figures:
            sheet.figure(figure.figure(sheet.next_figure_number))
        return sheet

    @abstractmethod
    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        """Write the calculation on `sheet` and finish it."""
