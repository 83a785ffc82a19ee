"""A spectrum that is not known well enough to sum: one estimated range against the threshold."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import fields
from fatiguebook.checks.check import BY_ENGINEER, Setting, give
from fatiguebook.checks.doubts import Case, Doubt
from fatiguebook.checks.fatigue import ranges, remedies
from fatiguebook.checks.fatigue.demand import UnknownDemand
from fatiguebook.checks.fatigue.loading_doubts import odd_stresses
from fatiguebook.checks.fatigue.strength import RatedDetail
from fatiguebook.checks.model import InputModel
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import explain_verdict, ratio_summary, utilization_step
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import told_apart
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.edition import Edition

ESTIMATED_RANGE = Symbol(name="f_sr,e", meaning="Stress range exceeded 10⁶ times", unit="MPa")


class UnknownLoading(InputModel):
    kind: Annotated[str, fields.one_of("unknown")]
    stress_range: ranges.StressRange = Field(description="The range that is exceeded a million times, such as 25 MPa.")
    use: fields.Line = Field("", description="The name of one of the job's loadings.")
    source: fields.Line = Field("", description="Where the estimate comes from.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return odd_stresses(case, ("stress_range",), self.stress_range.value)

    def demand(self, sheet: Worksheet, setting: Setting) -> UnknownDemand:
        sheet.assume(
            say("Where a spectrum cannot be formed, the range exceeded 10⁶ times is the engineer’s estimate."),
            setting.edition.provisions["unknown spectra"],
        )
        stated = self.stress_range
        return UnknownDemand(give(sheet, ESTIMATED_RANGE, stated, self.source or BY_ENGINEER))


def check_unknown_spectrum(sheet: Worksheet, edition: Edition, detail: RatedDetail, demand: UnknownDemand) -> Outcome:
    strength = detail.strength(sheet)
    assert strength.sloped.threshold
    acting = strength.acting_range(sheet, demand.stress_range)
    limit = strength.factored(sheet, strength.sloped.threshold, acting.quantity)
    utilization = utilization_step(sheet, acting / limit, edition.provisions["unknown spectra"])
    verdict = explain_verdict(sheet, utilization)
    sheet.report("stress_range", demand.stress_range)
    sheet.report("fatigue_resistance", limit)
    shown_range, shown_limit = told_apart(acting.quantity, limit.quantity)
    conclusion = say(
        "The range that is exceeded a million times, {range}, {relation} the threshold of {limit} for {curve}.",
        range=shown_range,
        relation=phrase("is above") if verdict == "fail" else phrase("is within"),
        limit=shown_limit,
        curve=strength.label,
    )
    advice = remedies.for_unknown_spectrum(edition, strength, demand) if verdict == "fail" else remedies.NONE
    summary = ratio_summary(acting, limit, utilization, detail.category)
    return Outcome(
        "Fatigue under an unknown spectrum", verdict, summary, join([conclusion, advice.remark]), advice.options
    )
