"""`kind: fatigue`: one detail under one loading."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.details.strength import RatedDetail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.constant_amplitude import check_constant_amplitude
from fatiguebook.checks.fatigue.mismatches import mismatches, stress_ratio_faults
from fatiguebook.checks.fatigue.variable_amplitude import check_variable_amplitude
from fatiguebook.checks.limits import AMONG_OTHERS, with_limits
from fatiguebook.checks.loadings.demand import ConstantDemand, Demand
from fatiguebook.checks.loadings.kinds import CountedLoading
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.fields import one_of
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet


class FatigueCheck(Check):
    kind: Annotated[str, one_of("fatigue")]
    detail: Detail = Field(description="For example: {category: C}.")
    loading: CountedLoading = Field(description="For example: {kind: constant, stress_range: 80 MPa, cycles: 2e6}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return stress_ratio_faults(context, self.detail, self.loading)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return mismatches(case, self.detail, self.loading)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        return self.outcome(sheet, setting).finish(sheet)

    def outcome(self, sheet: Worksheet, setting: Setting) -> Outcome:
        sheet.own_notation = setting.edition.notation
        setting.edition.state_basis(sheet)
        self.detail.state(sheet)
        return self.assess(sheet, setting, self.detail.rate(sheet, setting.edition))

    def assess(self, sheet: Worksheet, setting: Setting, rated: RatedDetail) -> Outcome:
        demand = self.loading.demand(sheet, setting)
        limits = self.detail.limits(sheet, [demand])
        with sheet.in_notation(AMONG_OTHERS if limits else {}):
            outcome = assess(sheet, setting.edition, rated, demand)
        return with_limits(sheet, outcome, setting.edition.constant_amplitude, limits)


def assess(sheet: Worksheet, edition: Edition, detail: RatedDetail, demand: Demand, *, plot: bool = True) -> Outcome:
    """Check one detail. To check several on one sheet, put each in a `sheet.part`."""
    if isinstance(demand, ConstantDemand):
        return check_constant_amplitude(sheet, edition, detail, demand, plot=plot)
    return check_variable_amplitude(sheet, edition, detail, demand, plot=plot)
