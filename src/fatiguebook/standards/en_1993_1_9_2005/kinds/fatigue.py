"""`kind: fatigue`, which under this edition may also have a shear at the same place."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.fatigue.check import FatigueCheck, assess
from fatiguebook.checks.fatigue.mismatches import mismatches
from fatiguebook.checks.limits import AMONG_OTHERS, FurtherLimit, ratio_of, with_limits
from fatiguebook.checks.loadings.kinds import CountedLoading
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.record.notation import renamed
from fatiguebook.record.prose import join, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.en_1993_1_9_2005.citations import BESIDE_DIRECT, clause
from fatiguebook.standards.en_1993_1_9_2005.cl_8_verification import interaction
from fatiguebook.standards.en_1993_1_9_2005.detail import SHEAR_CATEGORIES, EurocodeDetail
from fatiguebook.standards.en_1993_1_9_2005.kinds.factored import missing_factors, with_factors
from fatiguebook.standards.en_1993_1_9_2005.partial_factors import WithPartialFactors

_ShearCategory = Annotated[
    str, fields.reads(lambda value: fields.choose(value, SHEAR_CATEGORIES), {"enum": [*map(int, SHEAR_CATEGORIES)]})
]


class AccompanyingShear(InputModel):
    category: _ShearCategory = Field(description="For the shear: 100 or 80.")
    loading: CountedLoading = Field(description="The shear stress, as any loading.")

    def detail(self, beside: EurocodeDetail) -> EurocodeDetail:
        return EurocodeDetail.model_construct(
            category=self.category, stress="shear", yield_strength=beside.yield_strength
        )


class FactoredFatigueCheck(WithPartialFactors, FatigueCheck):
    detail: EurocodeDetail = Field(description="For example: {category: 71, yield_strength: 355 MPa}.")
    shear: AccompanyingShear | None = Field(None, description="The shear at the same place: {category, loading}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from missing_factors(self, context)
        yield from super().value_faults(context)
        if self.shear and self.detail.in_shear:
            yield Fault(("shear",), "This key goes with a direct stress, and the detail is in shear.", "Remove it.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if self.shear:
            doubts = mismatches(case, self.shear.detail(self.detail), self.shear.loading)
            yield from (doubt.under("shear") for doubt in doubts)

    def outcome(self, sheet: Worksheet, setting: Setting) -> Outcome:
        return super().outcome(sheet, with_factors(self, setting))

    def strength(self, setting: Setting) -> Strength:
        return super().strength(with_factors(self, setting))

    def assess(self, sheet: Worksheet, setting: Setting, rated: RatedDetail) -> Outcome:
        if not self.shear:
            return super().assess(sheet, setting, rated)
        edition, cite = setting.edition, clause("8(2), eq. 8.2")
        demand = self.loading.demand(sheet, setting)
        range_limits = self.detail.limits(sheet, [demand])
        with sheet.in_notation(AMONG_OTHERS):
            direct = assess(sheet, edition, rated, demand)

        with sheet.part("Shear", "shear"), sheet.in_notation(BESIDE_DIRECT):
            detail, demand = self.shear.detail(self.detail), self.shear.loading.demand(sheet, setting)
            sheet.stated("Detail category", self.shear.category, BY_ENGINEER)
            range_limits += map(_in_shear, detail.limits(sheet, [demand]))
            shear = assess(sheet, edition, detail.rate(sheet, edition), demand)
        if range_limits:
            sheet.report("range_limit_ratio", max((each.ratio for each in range_limits), key=lambda each: each.value))

        summary = renamed(shear.summary, BESIDE_DIRECT)
        in_shear = FurtherLimit(ratio_of(summary, "U_τ"), cite, summary, join(["In shear:", shear.conclusion]))
        with sheet.ahead_of_plot():
            # A damage sum is a ratio to the third or the fifth power already.
            of_direct = direct.damage_sum or ratio_of(direct.summary, *AMONG_OTHERS.values()) ** 3
            together = interaction(sheet, of_direct, in_shear.ratio if shear.damage_sum else in_shear.ratio**5)
        return with_limits(sheet, direct, cite, [in_shear, together, *range_limits]).saying(
            say("A life that is given is for that one stress alone. Under both, the detail lasts less."),
            say("The other standards are given the direct stress alone, without the shear." * bool(self.compare)),
        )


def _in_shear(limit: FurtherLimit) -> FurtherLimit:
    summary, sentence = renamed((limit.summary, limit.sentence), BESIDE_DIRECT)
    return replace(limit, summary=summary, sentence=sentence)
