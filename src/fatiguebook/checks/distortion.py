"""`kind: distortion-statement`: the engineer's declaration on distortion-induced fatigue. Nothing is calculated."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import fields
from fatiguebook.checks.check import BY_ENGINEER, Check, Setting
from fatiguebook.checks.model import Fault, Reading
from fatiguebook.checks.provisions import unless_provided
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import plain, say
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import statements


class DistortionStatement(Check):
    kind: Annotated[str, fields.one_of("distortion-statement")]
    statement: fields.Paragraph = Field(description="How the members and connections are detailed against distortion.")
    all_components_fastened: fields.Flag = Field(
        description="True if each connecting member is fastened to every component of the primary member's section."
    )
    exceptions: fields.Paragraph | None = Field(None, description="Where that was not practicable, and why.")
    source: fields.Line = Field("", description="The drawings that show the detailing.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from unless_provided(context, "distortion-induced fatigue", "kind")
        if not self.all_components_fastened and not self.exceptions:
            message = "This key is missing: the standard asks for fastening wherever it is practicable."
            yield Fault(("exceptions",), message, self._how_to_give("exceptions"))
        if self.all_components_fastened and self.exceptions:
            message = "There are exceptions, yet all components are said to be fastened."
            yield Fault(("exceptions",), message, "Remove them, or write all_components_fastened: false.")

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        cite = setting.edition.provisions["distortion-induced fatigue"]
        sheet.covers(statements.DISTORTION)
        statements.leave_out(sheet, statements.STATIC_STRENGTH, setting.edition.general)
        fastened = phrase("Yes") if self.all_components_fastened else phrase("No")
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
            exceptions=phrase(", with the exceptions to fastening stated above") if self.exceptions else "",
        )
        return sheet.finish("Declaration on distortion-induced fatigue", "info", Summary(), conclusion)
