"""The results of fatigue tests, as a job lists them."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.checks.evidence import report
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.readers.numbers import MAX_CYCLES
from fatiguebook.readers.tables.fatigue_tests import MAX_TESTS, Specimen, implausible
from fatiguebook.readers.tables.runouts import ROUND_COUNT
from fatiguebook.readers.tables.specimen_outcomes import answer_to_runout
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet


def _runout(value: Any) -> bool:
    if (runout := answer_to_runout(fields.scalar(value))) is None:
        raise Unreadable("This must be true or false.", "Write true for a test that was stopped before it failed.")
    return runout


class SpecimenInput(InputModel):
    stress_range: Annotated[fields.Strength, Likely(5, 1500)] = Field(
        description="Maximum minus minimum, such as 80 MPa."
    )
    cycles: Annotated[Quantity, fields.number("positive", MAX_CYCLES, CYCLES), Likely(100, 1e10)] = Field(
        description="The cycles to failure, or to the end of a run-out."
    )
    runout: Annotated[bool, fields.reads(_runout, {"type": ["boolean", "string", "integer"]})] = Field(
        False, description="True if the test was stopped before the specimen failed."
    )
    specimen: Annotated[str, fields.text(60)] = Field("", description="Its mark.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        for key, message, fix in implausible(self.stress_range.value, self.cycles.number):
            yield Fault((key,), message, fix)

    @property
    def tested(self) -> Specimen:
        return Specimen(self.stress_range, self.cycles, self.runout, self.specimen)


Specimens = Annotated[tuple[SpecimenInput, ...], fields.items(1, MAX_TESTS)]


class SpecimenColumns(InputModel):
    stress_range: fields.Line = Field("", description="The heading or letter of the column of ranges.")
    cycles: fields.Line = Field("", description="The heading or letter of the column of cycles.")
    runout: fields.Line = Field("", description="A column in which yes means a run-out.")
    failed: fields.Line = Field("", description="A column in which yes means a failure.")
    outcome: fields.Line = Field("", description="A column of words such as failure and run-out.")
    specimen: fields.Line = Field("", description="The column of the specimens' marks.")


def question_round_failures(sheet: Worksheet, specimens: Sequence[Specimen]) -> None:
    """Run-outs that lost their mark show as failures that all end at the longest count, and a round one."""
    longest = max((each.cycles for each in specimens), key=lambda cycles: cycles.number)
    count = sum(not each.runout and each.cycles.number == longest.number for each in specimens)
    if count > 1 and longest.number % ROUND_COUNT == 0:
        text = say(
            "{count} failures are at exactly {cycles}, the longest of the tests. If they were stopped there, they "
            "are run-outs, and must be marked so.",
            count=count,
            cycles=longest,
        )
        sheet.warn("Outcome of the longest tests", report("3.2.1.2"), text)
