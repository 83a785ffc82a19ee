"""Clause 23.4: a spectrum that is not known well enough to sum. It is one estimated range against the threshold."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field

from fatiguebook.checks.details.strength import RatedDetail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.loadings.loading_doubts import odd_stresses
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import InputModel
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import told_apart
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17.citations import clause

ESTIMATED_RANGE = Symbol(name="f_sr,e", meaning="Stress range exceeded 10⁶ times", unit="MPa")


class UnknownLoading(InputModel):
    kind: Annotated[str, fields.one_of("unknown")]
    stress_range: ranges.StressRange = Field(description="The range that is exceeded a million times, such as 25 MPa.")
    use: fields.Line = Field("", description="The name of one of the job's loadings.")
    source: fields.Line = Field("", description="Where the estimate comes from.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return odd_stresses(case, ("stress_range",), self.stress_range.value)

    def contenders(self) -> list[Self]:
        """As every loading of a fatigue check is asked. It follows one point."""
        return []

    def given(self, sheet: Worksheet) -> Variable:
        sheet.assume(
            say("Where a spectrum cannot be formed, the range exceeded 10⁶ times is the engineer’s estimate."),
            clause("23.4"),
        )
        return give(sheet, ESTIMATED_RANGE, self.stress_range, self.source or BY_ENGINEER)


def check_unknown_spectrum(sheet: Worksheet, edition: Edition, detail: RatedDetail, estimate: Variable) -> Outcome:
    strength = detail.strength(sheet)
    assert strength.sloped.threshold
    acting = strength.acting_range(sheet, estimate)
    limit = strength.factored(sheet, strength.sloped.threshold, acting.quantity)
    utilization = utilization_step(sheet, acting / limit, clause("23.4"))
    verdict = explain_verdict(sheet, utilization)
    sheet.report("stress_range", estimate)
    sheet.report("fatigue_resistance", limit)
    shown_range, shown_limit = told_apart(acting.quantity, limit.quantity)
    conclusion = say(
        "The range that is exceeded a million times, {range}, {relation} the threshold of {limit} for {curve}.",
        range=shown_range,
        relation=say("is above") if verdict == "fail" else say("is within"),
        limit=shown_limit,
        curve=strength.label,
    )
    advice = remedies.for_threshold(edition, strength, estimate.value) if verdict == "fail" else remedies.NONE
    summary = ratio_summary(acting, limit, utilization, detail.category)
    return Outcome(
        "Fatigue under an unknown spectrum", verdict, summary, join([conclusion, advice.remark]), advice.options
    )
