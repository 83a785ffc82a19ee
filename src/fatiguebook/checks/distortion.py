"""`kind: distortion-statement`: the engineer's declaration on distortion-induced fatigue. Nothing is calculated."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import Field

from fatiguebook.checks import statements
from fatiguebook.checks.check import Check, Setting
from fatiguebook.inputs import fields
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import plain, say
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet


class DistortionStatement(Check):
    #: The clause that asks for it, which an edition's subclass gives.
    cite: ClassVar[Citation]

    kind: Annotated[str, fields.one_of("distortion-statement")]
    statement: fields.Paragraph = Field(description="How the members and connections are detailed against distortion.")
    all_components_fastened: fields.Flag = Field(
        description="True if each connecting member is fastened to every component of the primary member's section."
    )
    exceptions: fields.Paragraph | None = Field(None, description="Where that was not practicable, and why.")
    source: fields.Line = Field("", description="The drawings that show the detailing.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if not self.all_components_fastened and not self.exceptions:
            message = "This key is missing: the standard asks for fastening wherever it is practicable."
            yield Fault(("exceptions",), message, self._how_to_give("exceptions"))
        if self.all_components_fastened and self.exceptions:
            message = "There are exceptions, yet all components are said to be fastened."
            yield Fault(("exceptions",), message, "Remove them, or write all_components_fastened: false.")

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        cite = self.cite
        sheet.covers(statements.DISTORTION)
        statements.leave_out(sheet, statements.STATIC_STRENGTH, setting.edition.general)
        fastened = say("Yes") if self.all_components_fastened else say("No")
        sheet.stated("All components of the section fastened", fastened, self.source or BY_ENGINEER)
        requirement = (
            "Where joined members move differently, the detailing must keep the strain from distortion low. Wherever "
            "it is practicable, a connecting member is fastened to every component of the primary member’s section."
        )
        sheet.finding("Requirement", cite, why=say(requirement))
        sheet.finding("Engineer’s declaration", cite, why=plain(self.statement))
        sheet.condition(plain(self.statement), cite)
        if self.exceptions:
            sheet.finding("Exceptions", cite, why=plain(self.exceptions))
            sheet.assume(say("Not every component is fastened: {exceptions}", exceptions=self.exceptions), cite)
        sheet.assume(say("Detailing against distortion is the engineer’s declaration; it is not calculated."), cite)
        conclusion = say(
            "The engineer declares that the detailing minimizes distortion-induced fatigue{exceptions}. "
            "No stress is calculated.",
            exceptions=say(", with the exceptions to fastening stated above") if self.exceptions else "",
        )
        return sheet.finish("Declaration on distortion-induced fatigue", "info", Summary(), conclusion)
