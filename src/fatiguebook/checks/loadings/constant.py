"""`kind: constant`: one range, stated or worked from the stresses, a moment or a force."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings.cycles import CYCLES_HELP, Rate, cycles_field, lifetime_cycles
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.checks.loadings.loading_doubts import low_count, odd_stresses, short_period
from fatiguebook.checks.loadings.shared_keys import LoadingModel, assume_tension
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading
from fatiguebook.inputs.likely import Likely, as_key
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, Reading, one_way
from fatiguebook.readers.units import STRESS, Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.dimensions import value_in
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

UNSCALED_RANGE = Symbol(name="f_sr,0", meaning="Stress range before the scale", unit="MPa")
STRESS_MAX = Symbol(name="f_max", meaning="Greatest total stress, tension positive", unit="MPa")
STRESS_MIN = Symbol(name="f_min", meaning="Least total stress, tension positive", unit="MPa")
MOMENT_RANGE = Symbol(name="ΔM", meaning="Moment range", unit="kN·m")
SECTION_MODULUS = Symbol(name="S", meaning="Elastic section modulus at the detail", unit="mm³")
FORCE_RANGE = Symbol(name="ΔP", meaning="Force range", unit="kN")
AREA = Symbol(name="A", meaning="Area at the detail", unit="mm²")

_WAYS = {
    ("stress_range",): (symbols.STRESS_RANGE,),
    ("stress_max", "stress_min"): (STRESS_MAX, STRESS_MIN),
    ("moment_range", "section_modulus"): (MOMENT_RANGE, SECTION_MODULUS),
    ("force_range", "area"): (FORCE_RANGE, AREA),
}

_Total = Annotated[fields.Stress, ranges.TOTAL_STRESS]


class ConstantLoading(LoadingModel):
    kind: Annotated[str, fields.one_of("constant")]
    stress_range: ranges.StressRange | None = Field(None, description="Maximum minus minimum, such as 80 MPa.")
    stress_max: _Total | None = Field(None, description="Greatest total stress, permanent load included.")
    stress_min: _Total | None = Field(None, description="Least total stress; compression is negative.")
    moment_range: Annotated[fields.MomentRange, Likely(1e-3, 1e6)] | None = Field(
        None, description="From live load, such as 375 kN·m."
    )
    section_modulus: ranges.SectionModulus | None = Field(None, description="At the detail, such as 3220e3 mm^3.")
    force_range: Annotated[fields.ForceRange, Likely(0.05, 1e5)] | None = Field(
        None, description="From live load, such as 200 kN."
    )
    area: ranges.Area | None = Field(None, description="At the detail, such as 4000 mm^2.")
    cycles: Annotated[Quantity | Rate, cycles_field("positive"), ranges.BY_THE_TOTAL] = Field(description=CYCLES_HELP)

    @property
    def stress_key(self) -> str:
        return "section_modulus" if self.section_modulus else ""

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, _WAYS, "The stress range")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        stated, stress_range = self._stated(), self._range
        if self.stress_max and stress_range < 0:
            message = f"stress_min is above stress_max ({self.stress_max.quantity})."
            yield Fault(("stress_min",), message, "Swap them. Tension is positive and compression negative.")
        elif stress_range > STRESS.largest:
            message = (
                f"This gives a stress range of {Quantity.computed(stress_range, 'MPa')}, which no metal can carry."
            )
            yield Fault((stated[-1][0],), message, f"Check {stated[0][0]}, {stated[-1][0]} and their units.")

    @property
    def _range(self) -> float:
        given = [Variable(symbol=symbol.name, quantity=amount.quantity) for _, symbol, amount in self._stated()]
        return value_in(self._formula(given), "MPa") * self.factor

    @property
    def greatest_tension(self) -> float | None:
        return self.stress_max.value * self.factor if self.stress_max else None

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        stated = self._stated()
        peak = max(abs(amount.value) for _, _, amount in stated) * self.factor if self.stress_max else 0
        larger = [OtherReading({(key,): text}) for key, text in _larger_ranges(stated)]
        yield from odd_stresses(case, (stated[0][0],), self._range, peak, larger)
        yield from low_count(case, "cycles", self.cycles)
        yield from short_period(case, self)

    def demand(self, sheet: Worksheet, setting: Setting) -> ConstantDemand:
        source, scale = self.origin, self.state_use(sheet)
        given = [give(sheet, symbol, amount, source) for _, symbol, amount in self._stated()]
        if self.stress_range and not scale:
            stress_range = given[0]
        else:
            formula = scale * self._formula(given) if scale else self._formula(given)
            stress_range = sheet.step(symbols.STRESS_RANGE, formula, setting.edition.stress_range)
        cycles, period = self.count_cycles(sheet, setting)
        if self.stress_max:
            return ConstantDemand(stress_range, cycles, period, given[0], least_stress=given[1], scale=scale)
        assume_tension(sheet, setting)
        return ConstantDemand(stress_range, cycles, period, section=None if self.stress_range else given[1])

    def count_cycles(self, sheet: Worksheet, setting: Setting) -> tuple[Variable, Variable | None]:
        return lifetime_cycles(sheet, setting, self.cycles, self.origin)

    def _stated(self) -> list[tuple[str, Symbol, Amount]]:
        if self.stress_range and self.scale:
            return [("stress_range", UNSCALED_RANGE, self.stress_range)]
        keys = next(way for way in _WAYS if getattr(self, way[0]))
        return [(key, symbol, getattr(self, key)) for key, symbol in zip(keys, _WAYS[keys], strict=True)]

    def _formula(self, given: list[Variable]) -> Expression:
        if self.stress_range:
            return given[0]
        return given[0] - given[1] if self.stress_max else given[0] / given[1]


def _larger_ranges(stated: list[tuple[str, Symbol, Amount]]) -> list[tuple[str, str]]:
    """A moment or a force, read a thousand times as large."""
    key, _, amount = stated[0]
    return [(key, as_key(amount.value * 1e3, amount.quantity.unit))] if key in ("moment_range", "force_range") else []
