"""`kind: fatigue`: one detail under one loading."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.doubts import Case, Doubt
from fatiguebook.checks.fatigue.constant_amplitude import check_constant_amplitude
from fatiguebook.checks.fatigue.demand import ConstantDemand, Demand, UnknownDemand
from fatiguebook.checks.fatigue.detail import Detail
from fatiguebook.checks.fatigue.loadings import Loading, loading_faults, mismatches
from fatiguebook.checks.fatigue.strength import RatedDetail
from fatiguebook.checks.fatigue.unknown_spectrum import check_unknown_spectrum
from fatiguebook.checks.fatigue.variable_amplitude import check_variable_amplitude
from fatiguebook.checks.fields import one_of
from fatiguebook.checks.model import Fault, Reading
from fatiguebook.checks.outcome import Outcome
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.edition import Edition


class FatigueCheck(Check):
    kind: Annotated[str, one_of("fatigue")]
    detail: Detail = Field(description="For example: {category: C}.")
    loading: Loading = Field(description="For example: {kind: constant, stress_range: 80 MPa, cycles: 2e6}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return loading_faults(context, self.detail, self.loading)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return mismatches(case, self.detail, self.loading)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        setting.edition.state_basis(sheet)
        self.detail.state(sheet)
        rated = self.detail.rate(sheet, setting.edition)
        return assess(sheet, setting.edition, rated, self.loading.demand(sheet, setting)).finish(sheet)


def assess(sheet: Worksheet, edition: Edition, detail: RatedDetail, demand: Demand, *, plot: bool = True) -> Outcome:
    """Check one detail. To check several on one sheet, put each in a `sheet.part`."""
    if isinstance(demand, ConstantDemand):
        return check_constant_amplitude(sheet, edition, detail, demand, plot=plot)
    if isinstance(demand, UnknownDemand):
        return check_unknown_spectrum(sheet, edition, detail, demand)
    return check_variable_amplitude(sheet, edition, detail, demand, plot=plot)
