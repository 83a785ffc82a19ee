"""`kind: slip-critical`."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.steel import Load, LoadOrZero
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import cl_13_12_2_slip as slip
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.kinds.connections import BoltGroupCheck
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck


class SlipCheck(TriedCheck, BoltGroupCheck):
    kind: Annotated[str, fields.one_of("slip-critical")]
    shear: Load = Field(description="Specified, not factored, on all the bolts together.")
    tension: LoadOrZero | None = Field(None, description="Specified, on all the bolts together.")
    surface: Annotated[str, fields.one_of("A", "B")] = Field(description="The class of the contact surfaces: A or B.")
    installation: Annotated[str, fields.one_of("turn-of-nut", "other")] = Field(description="turn-of-nut or other.")
    long_slots: fields.Flag = Field(False, description="True for long slotted holes.")

    description = say("Slip of a bolted joint")
    demands = ("shear", "tension")
    _of_strength = False

    def own_faults(self) -> Iterator[Fault]:
        if self.grade not in slip.COLUMNS:
            message = f"An {self.grade} bolt is not pretensioned, so Table 3 gives it no slip resistance."
            yield Fault(("grade",), message, f"Choose from: {', '.join(slip.COLUMNS)}.")

    def compare(self, sheet: Worksheet) -> Compared:
        group, turned = self.group(sheet), self.installation == "turn-of-nut"
        shear, tension = self.give(sheet, slip.SHEAR, self.shear), self.give_any(sheet, slip.TENSION, self.tension)
        planes = self.planes(sheet)
        sheet.stated("Contact surfaces", say("Class {number}", number=self.surface), BY_ENGINEER)
        sheet.stated("Installation", say("Turn-of-nut" if turned else "Other than turn-of-nut"), BY_ENGINEER)
        if not (self.shear_planes and self.long_slots):
            text = (
                "Unless stated otherwise, a slip-critical joint has one shear plane, and its holes are not long slots."
            )
            sheet.assume(say(text), clause("13.12.2.2"))
        text = "The bolts are pretensioned, and the contact surfaces are Class {surface}."
        sheet.condition(say(text, surface=self.surface), table("3"))
        text = "The same bolts as a bearing-type connection under factored loads, which is a check of its own."
        sheet.not_checked(say(text), clause("13.12.2.1"))
        coefficient, factor = slip.table_3(sheet, self.grade, self.surface, turn_of_nut=turned)
        resistance = slip.slip_resistance(group, planes, coefficient, factor, shear, long_slots=self.long_slots)
        sheet.report("slip_resistance", resistance)
        return Compared([slip.against_slip(group, shear, resistance, tension)])

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.larger("count", say("at least {value} bolts"))
        if self.surface == "A" and trials.passes({"surface": "B"}):
            yield say("Class B contact surfaces")
