"""`kind: fatigue`: one detail under one loading."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.constant_amplitude import check_constant_amplitude
from fatiguebook.checks.fatigue.mismatches import mismatches, stress_ratio_faults
from fatiguebook.checks.fatigue.other_standards import MOST_COMPARED, OtherStandard, Twin, read_twins, side_by_side
from fatiguebook.checks.fatigue.variable_amplitude import check_variable_amplitude
from fatiguebook.checks.limits import AMONG_OTHERS, with_limits
from fatiguebook.checks.loadings.demand import ConstantDemand, Demand
from fatiguebook.checks.loadings.kinds import FatigueLoading
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.fields import items, one_of
from fatiguebook.inputs.model import Fault, Reading, reading
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet


class FatigueCheck(Check):
    kind: Annotated[str, one_of("fatigue")]
    detail: Detail = Field(description="For example: {category: C}.")
    loading: FatigueLoading = Field(description="For example: {kind: constant, stress_range: 80 MPa, cycles: 2e6}.")
    compare: Annotated[tuple[OtherStandard, ...], items(0, MOST_COMPARED)] = Field(
        (), description="Other standards to set beside this one, such as [{standard: AISC 360-22}]."
    )
    _twins: Sequence[Twin] = PrivateAttr(())

    @model_validator(mode="wrap")
    @classmethod
    def _read_under_others(cls, data: Any, handler: Callable[[Any], Self], info: ValidationInfo) -> Self:
        check = handler(data)
        if check.compare:
            check._twins = read_twins(check, data, reading(info))
        return check

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from stress_ratio_faults(context, self.detail, self.loading)
        if context.edition:
            yield from self.loading.detail_faults(self.detail, context.edition)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return mismatches(case, self.detail, self.loading)

    def other_editions(self) -> list[Edition]:
        return [entry.standard for entry in self.compare]

    def part_ids(self) -> list[str]:
        return [f"{self.id}.{number}" for number in range(2, len(self.compare) + 2)]

    def case_at(self, path: KeyPath, case: Case) -> Case:
        if path[0] != "compare":
            return case
        setting = replace(case.setting, edition=self._twins[int(path[1])].edition)
        return replace(case, setting=setting, result=case.results[self.part_ids()[int(path[1])]])

    def run_with_parts(self, setting: Setting) -> list[CheckResult]:
        if not self._twins:
            return super().run_with_parts(setting)
        sheet, results = self.open_sheet(setting), []
        worked = [(self.id, setting.edition, self.outcome(sheet, setting))]
        for part_id, twin in zip(self.part_ids(), self._twins, strict=True):
            outcome, result = twin.work(setting, part_id, self)
            worked.append((part_id, twin.edition, outcome))
            results.append(result)
        return [side_by_side(sheet, worked).finish(sheet), *results]

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        return self.outcome(sheet, setting).finish(sheet)

    def outcome(self, sheet: Worksheet, setting: Setting) -> Outcome:
        if loadings := self.loading.contenders():
            checks = [self.model_copy(update={"loading": each}) for each in loadings]
            worst = max(checks, key=lambda check: check._severity(setting)) if checks[1:] else checks[0]
            return worst.outcome(sheet, setting)
        sheet.own_notation = setting.edition.notation
        setting.edition.state_basis(sheet)
        self.detail.state(sheet)
        return self.assess(sheet, setting, self.detail.rate(sheet, setting.edition))

    def _severity(self, setting: Setting) -> tuple[bool, bool, float]:
        """What is exempt governs only if all is."""
        outcome = self.outcome(self.open_sheet(setting), setting)
        ratio = outcome.summary.utilization
        return outcome.verdict == "fail", outcome.verdict != "exempt", ratio.number if ratio else 0

    def strength(self, setting: Setting) -> Strength:
        """The detail's, off the sheet."""
        sheet = self.open_sheet(setting)
        return self.detail.rate(sheet, setting.edition).strength(sheet)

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
