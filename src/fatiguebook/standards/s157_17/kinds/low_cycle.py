"""`kind: low-cycle-limit`: the greatest stress against a tensile resistance that the engineer gives."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import statements
from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, one_way
from fatiguebook.inputs.near_nothing import near_nothing
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17.citations import clause

STRESS = Symbol(name="f_max", meaning="Greatest total stress, tension positive", unit="MPa")
FORCE = Symbol(name="P_max", meaning="Greatest applied tension", unit="kN")
NET_AREA = Symbol(name="A_n", meaning="Net area", unit="mm²")
RESISTANCE = Symbol(name="F_r", meaning="Factored tensile resistance, as a stress", unit="MPa")


class LowCycleCheck(Check):
    kind: Annotated[str, fields.one_of("low-cycle-limit")]
    stress_max: Annotated[fields.Strength, Likely(1, 700)] | None = Field(
        None, description="The greatest applied stress, on the net section."
    )
    force: Annotated[fields.Force, Likely(0.1, 50_000)] | None = Field(
        None, description="The greatest applied tension, such as 180 kN."
    )
    net_area: Annotated[fields.Area, Likely(5, 200_000)] | None = Field(None, description="For example: 2400 mm^2.")
    tensile_resistance: Annotated[fields.Strength, Likely(20, 500)] = Field(
        description="The factored tensile resistance, as a stress."
    )
    source: fields.Line = Field("", description="Where the stress and the resistance come from.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("stress_max",), ("force", "net_area")], "The greatest stress")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return near_nothing(case, {("stress_max",): self.stress_max, ("force",): self.force})

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        cite = clause("23.5")
        sheet.covers(statements.LOW_CYCLE)
        statements.leave_out(sheet, statements.STATIC_STRENGTH, setting.edition.general)
        sheet.assume(
            say("The engineer works out the factored tensile resistance, and takes the net section where it applies."),
            cite,
        )
        stated = (
            (STRESS, self.stress_max),
            (FORCE, self.force),
            (NET_AREA, self.net_area),
            (RESISTANCE, self.tensile_resistance),
        )
        source = self.source or BY_ENGINEER
        *given, resistance = (give(sheet, symbol, a, source) for symbol, a in stated if a)
        stress = given[0]
        if self.force:
            stress = sheet.step(STRESS, given[0] / given[1], cite, against=[resistance.quantity])
        utilization = utilization_step(sheet, stress / resistance, cite)
        verdict = explain_verdict(sheet, utilization)
        sheet.report("stress_max", stress)
        shown, limit = told_apart(stress.quantity, resistance.quantity)
        conclusion = say(
            "The greatest stress of {stress} {relation} the factored tensile resistance of {limit}.",
            stress=shown,
            relation=exceeds_or_not(verdict == "fail"),
            limit=limit,
        )
        remedies = [say("a stress of at most {limit}", limit=Quantity.at_most(resistance.value, "MPa"))]
        summary = ratio_summary(stress, resistance, utilization)
        return sheet.finish("Low-cycle stress limit", verdict, summary, conclusion, remedies * (verdict == "fail"))
