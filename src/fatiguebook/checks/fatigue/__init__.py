"""`kind: fatigue`: one detail under one loading."""

from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.fatigue.constant_amplitude import check_constant_amplitude
from fatiguebook.checks.fatigue.demand import ConstantDemand
from fatiguebook.checks.fatigue.detail import Detail
from fatiguebook.checks.fatigue.loading import ConstantLoading, SpectrumLoading
from fatiguebook.checks.fatigue.variable_amplitude import check_variable_amplitude
from fatiguebook.checks.fields import by_kind, one_of
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet

Loading = Annotated[
    ConstantLoading | SpectrumLoading, by_kind({"constant": ConstantLoading, "spectrum": SpectrumLoading})
]


class FatigueCheck(Check):
    kind: Annotated[str, one_of("fatigue")]
    detail: Detail = Field(description="For example: {category: C}.")
    loading: Loading = Field(description="For example: {kind: constant, stress_range: 80 MPa, cycles: 2e6}.")

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        setting.edition.state_basis(sheet)
        self.detail.state(sheet)
        demand = self.loading.demand(sheet, setting)
        if isinstance(demand, ConstantDemand):
            return check_constant_amplitude(sheet, setting.edition, self.detail, demand)
        return check_variable_amplitude(sheet, setting.edition, self.detail, demand)
