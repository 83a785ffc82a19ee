"""The loadings of a design check: the truck's range as it is stated, or the truck itself on a girder."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings.beam import BeamLoading
from fatiguebook.checks.loadings.constant import ConstantLoading
from fatiguebook.checks.loadings.cycles import cycles_field
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.checks.loadings.kinds import FROM_ANALYSIS
from fatiguebook.checks.loadings.loading_doubts import low_count, odd_stresses, short_period
from fatiguebook.checks.loadings.repeats import rate_faults
from fatiguebook.checks.loadings.shared_keys import LoadingModel, assume_tension
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.fields import ByKind
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.readers.units import STRESS
from fatiguebook.record.expression import Variable
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd.art_3_6_1_4_truck import (
    DISTRIBUTION,
    TruckRate,
    cycles_per_truck,
    stated_per_truck,
    trains,
    truck_cycles,
    truck_range,
)

_TRUCKS_HELP = "a number, or {per_day, truck_lanes, days_per_year, years}"


class StatedRange(ConstantLoading):
    """Its stress is unfactored, and holds impact and distribution."""

    cycles: Annotated[Quantity | TruckRate, cycles_field("positive", rate=TruckRate), ranges.BY_THE_TOTAL] = Field(
        description=f"Cycles over the life: {_TRUCKS_HELP}, where per_application is the cycles for each truck."
    )
    permanent_stress: Annotated[fields.Stress, ranges.TOTAL_STRESS] | None = Field(
        None, description="The unfactored permanent part of stress_max and stress_min; compression is negative."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        if "permanent_stress" in keys and "stress_max" not in keys:
            fix = "Give stress_max and stress_min, each with the permanent stress in it, or remove it."
            yield Fault(("permanent_stress",), "This key is used only with the total stresses.", fix)

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from super().value_faults(context)
        permanent, greatest, least = self.permanent_stress, self.stress_max, self.stress_min
        if not (permanent and greatest and least):
            return
        if order(permanent.value, least.value) < 0 or order(permanent.value, greatest.value) > 0:
            fix = "They are total stresses, so add the permanent stress to both."
            yield Fault(("permanent_stress",), "This is not between stress_min and stress_max.", fix)

    def count_cycles(self, sheet: Worksheet, setting: Setting) -> tuple[Variable, Variable | None]:
        if isinstance(self.cycles, Quantity):
            return sheet.given(symbols.LIFETIME_CYCLES, self.cycles, self.origin), None
        each = stated_per_truck(sheet, self.cycles.per_application, self.origin)
        return truck_cycles(sheet, setting, self.cycles, each, self.origin), None


class FatigueTruck(BeamLoading):
    kind: Annotated[str, fields.one_of("moving")]
    vehicle: Annotated[str, fields.one_of("fatigue-truck")] = Field(description="Write vehicle: fatigue-truck.")
    distribution_factor: Annotated[Quantity, fields.number("positive", 10), Likely(0.1, 2)] = Field(
        description="Lanes to this girder with one lane loaded, already divided by 1.2, such as 0.45."
    )
    passes: Annotated[Quantity | TruckRate, cycles_field("positive", "", TruckRate), ranges.BY_THE_TOTAL] = Field(
        description=f"Trucks over the life: {_TRUCKS_HELP}."
    )

    @property
    def _key(self) -> str:
        return "section_modulus" if self.section_modulus else "shear_area"

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if faults := [*rate_faults("passes", self.passes), *self.beam_faults()]:
            yield from faults
            return
        analysis = self.crossed_by(trains())
        if analysis.passes[0].crossing.greatest * analysis.to_stress * self.distribution_factor.number > STRESS.largest:
            yield Fault((self._key,), "This gives a stress that no metal can carry.", "Check it and its unit.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from odd_stresses(case, (self._key,), case.value("stress_range") or 0)
        yield from low_count(case, "passes", self.passes)
        yield from short_period(case, self)

    def demand(self, sheet: Worksheet, setting: Setting) -> ConstantDemand:
        analysis, scale = self.crossed_by(trains()), self.state_use(sheet)
        section = self.state_beam(sheet, analysis)
        distribution = sheet.given(DISTRIBUTION, self.distribution_factor, self.origin)
        assume_tension(sheet, setting)
        stress_range = truck_range(sheet, analysis, [distribution, *filter(None, [scale])], section)
        each = cycles_per_truck(sheet, analysis.beam, analysis.at)
        return ConstantDemand(
            stress_range, truck_cycles(sheet, setting, self.passes, each, self.origin), section=section
        )


DesignLoading = Annotated[LoadingModel, ByKind({"constant": StatedRange, "moving": FatigueTruck, **FROM_ANALYSIS})]
