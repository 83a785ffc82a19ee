"""`kind: remaining-life`, on the factored curve."""

from collections.abc import Iterator

from pydantic import Field

from fatiguebook.checks.check import Setting
from fatiguebook.checks.fatigue.remaining_life import RemainingLifeCheck
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.en_1993_1_9_2005.detail import EurocodeDetail
from fatiguebook.standards.en_1993_1_9_2005.kinds.factored import missing_factors, with_factors
from fatiguebook.standards.en_1993_1_9_2005.partial_factors import WithPartialFactors


class FactoredRemainingLife(WithPartialFactors, RemainingLifeCheck):
    detail: EurocodeDetail = Field(description="For example: {category: 71}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from missing_factors(self, context)
        yield from super().value_faults(context)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        return super().work(sheet, with_factors(self, setting))
