"""What every kind of check has."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from pydantic import Field

from fatiguebook.checks.fields import Identifier, Line, Markdown, choose, reads, scalar
from fatiguebook.checks.figures import Figures
from fatiguebook.checks.model import InputModel
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.phrase import phrase
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import EDITIONS
from fatiguebook.standards.edition import Edition

#: The source of an input for which the job names none.
BY_ENGINEER = phrase("Stated by the engineer")
#: The source of an input that the job leaves out.
DEFAULT = phrase("Default; see the assumptions")


def give(sheet: Worksheet, symbol: Symbol, amount: Amount, source: str) -> Variable:
    """List an input, in working units and as it was typed."""
    return sheet.given(symbol, amount.quantity, source, amount.entered)


def read_standard(value: Any) -> Edition:
    for spelling in (scalar(value), f"CSA {scalar(value)}"):
        try:
            return EDITIONS[choose(spelling.replace(":", "-"), EDITIONS)]
        except Unreadable:
            continue
    # No "did you mean": a near miss here is another edition, not a slip.
    raise Unreadable("This standard or edition is not supported.", f"Choose from: {', '.join(EDITIONS)}.")


Standard = Annotated[Edition, reads(read_standard, {"enum": list(EDITIONS)})]


@dataclass(frozen=True)
class Setting:
    """What a check takes from its job."""

    edition: Edition
    design_life: Amount | None
    life_source: str = phrase("Design life")


class Check(InputModel):
    #: Whether other checks may name one of this kind, so that it is read before them.
    read_first: ClassVar[bool] = False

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
        sheet = Worksheet(self.id, self.kind, setting.edition.name, self.title, self.notes)
        setting.edition.introduce(sheet)
        for figure in self.figures:
            sheet.figure(figure.figure(sheet.next_figure_number))
        return sheet

    @abstractmethod
    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        """Write the calculation on `sheet` and finish it."""
