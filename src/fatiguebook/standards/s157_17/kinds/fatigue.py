"""`kind: fatigue`, which under this edition may also have an unknown spectrum."""

from collections.abc import Iterator
from typing import Annotated, Any

from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.strength import RatedDetail
from fatiguebook.checks.fatigue.check import FatigueCheck, assess
from fatiguebook.checks.loadings.kinds import COUNTED
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.fields import ByKind
from fatiguebook.inputs.model import Fault, Reading, with_keys
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17.cl_23_4_unknown_spectra import UnknownLoading, check_unknown_spectrum
from fatiguebook.standards.s157_17.detail import AluminiumDetail

_Loading = Annotated[Any, ByKind({**COUNTED, "unknown": UnknownLoading})]


class AluminiumFatigueCheck(with_keys(FatigueCheck, detail=AluminiumDetail, loading=_Loading)):  # type: ignore[misc]
    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if not isinstance(self.loading, UnknownLoading):
            yield from super().value_faults(context)
        elif self.detail.fit:
            message = "A fitted curve has no threshold, which is what an unknown spectrum is checked against."
            yield Fault(("detail", "fit"), message, "Give a constant range or a spectrum, or a curve with a threshold.")
        elif self.detail.curve and not self.detail.curve.threshold:
            message = "This key is missing: an unknown spectrum is checked against it."
            yield Fault(("detail", "curve", "threshold"), message, "Add threshold.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if not isinstance(self.loading, UnknownLoading):
            yield from super().own_doubts(case)

    def assess(self, sheet: Worksheet, setting: Setting, rated: RatedDetail) -> Outcome:
        if isinstance(self.loading, UnknownLoading):
            return check_unknown_spectrum(sheet, setting.edition, rated, self.loading.given(sheet))
        return assess(sheet, setting.edition, rated, self.loading.demand(sheet, setting))
