"""Loadings that the job states in full: a constant range, or a spectrum of levels."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import fields
from fatiguebook.checks.check import BY_ENGINEER, Setting
from fatiguebook.checks.fatigue.cycles import PERIOD, Factors, Rate, cycles_field, lifetime_cycles, stated_period
from fatiguebook.checks.fatigue.demand import ConstantDemand, StatedLevel, VariableDemand
from fatiguebook.checks.model import Fault, InputModel, Reading, one_way
from fatiguebook.readers.units import STRESS, Amount
from fatiguebook.record.blocks import Column, Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import symbols

MAX_LEVELS = 20_000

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
_SOURCE = "Where the loading comes from: an analysis, a data sheet or a report."
_CYCLES = "Cycles over the life: a number, or {per_day, days_per_year, years, per_application}."


class ConstantLoading(InputModel):
    kind: Annotated[str, fields.one_of("constant")]
    stress_range: fields.StressRange | None = Field(None, description="Maximum minus minimum, such as 80 MPa.")
    stress_max: fields.Stress | None = Field(None, description="Greatest total stress, permanent load included.")
    stress_min: fields.Stress | None = Field(None, description="Least total stress; compression is negative.")
    moment_range: fields.MomentRange | None = Field(None, description="From live load, such as 375 kN·m.")
    section_modulus: fields.SectionModulus | None = Field(None, description="At the detail, such as 3220e3 mm^3.")
    force_range: fields.ForceRange | None = Field(None, description="From live load, such as 200 kN.")
    area: fields.Area | None = Field(None, description="At the detail, such as 4000 mm^2.")
    cycles: Annotated[Quantity | Rate, cycles_field("positive")] = Field(description=_CYCLES)
    source: fields.Line = Field("", description=_SOURCE)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, _WAYS, "The stress range")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        stated = self._stated()
        stress_range = self._formula([Variable(symbol=s.name, quantity=a.quantity) for _, s, a in stated]).value
        if self.stress_max and stress_range < 0:
            message = f"stress_min is above stress_max ({self.stress_max.quantity})."
            yield Fault(("stress_min",), message, "Swap them. Tension is positive and compression negative.")
        elif stress_range > STRESS.largest:
            message = (
                f"This gives a stress range of {Quantity.computed(stress_range, 'MPa')}, which no metal can carry."
            )
            yield Fault((stated[-1][0],), message, f"Check {stated[0][0]}, {stated[-1][0]} and their units.")

    def demand(self, sheet: Worksheet, setting: Setting) -> ConstantDemand:
        source = self.source or BY_ENGINEER
        given = [sheet.given(symbol, amount.quantity, source, amount.entered) for _, symbol, amount in self._stated()]
        if self.stress_range:
            stress_range = given[0]
        else:
            stress_range = sheet.step(symbols.STRESS_RANGE, self._formula(given), setting.edition.stress_range)
        cycles, period = lifetime_cycles(sheet, setting, self.cycles, source)
        if self.stress_max:
            return ConstantDemand(stress_range, cycles, period, greatest_stress=given[0])
        assume_tension(sheet, setting)
        return ConstantDemand(stress_range, cycles, period, section=None if self.stress_range else given[1])

    def _stated(self) -> list[tuple[str, Symbol, Amount]]:
        keys = next(way for way in _WAYS if getattr(self, way[0]))
        return [(key, symbol, getattr(self, key)) for key, symbol in zip(keys, _WAYS[keys], strict=True)]

    def _formula(self, given: list[Variable]) -> Expression:
        if self.stress_range:
            return given[0]
        return given[0] - given[1] if self.stress_max else given[0].coherent() / given[1]


class LevelInput(InputModel):
    stress_range: fields.StressRange = Field(description="Maximum minus minimum, such as 80 MPa.")
    cycles: Annotated[Quantity | Rate, cycles_field("not negative")] = Field(description=_CYCLES)


class SpectrumLoading(InputModel):
    kind: Annotated[str, fields.one_of("spectrum")]
    levels: Annotated[tuple[LevelInput, ...], fields.items(1, MAX_LEVELS)] = Field(
        description="A list such as [{stress_range: 80 MPa, cycles: 350000}]."
    )
    source: fields.Line = Field("", description=_SOURCE)

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if not any(isinstance(level.cycles, Rate) or level.cycles.number for level in self.levels):
            yield Fault(("levels",), "No level has any cycles.", "Give the cycles over the life at each level.")

    def demand(self, sheet: Worksheet, setting: Setting) -> VariableDemand:
        source = self.source or BY_ENGINEER
        sheet.stated("Stress spectrum", f"{len(self.levels)} level{'s' * (len(self.levels) > 1)}", source)
        assume_tension(sheet, setting)
        rates = {
            number: level.cycles.factors(sheet, setting, source)
            for number, level in enumerate(self.levels, 1)
            if isinstance(level.cycles, Rate)
        }
        counts = _tabulate_rates(sheet, setting, rates) if rates else {}
        levels = tuple(
            StatedLevel(
                level.stress_range.quantity,
                level.cycles if isinstance(level.cycles, Quantity) else counts[number],
                level.stress_range.entered,
            )
            for number, level in enumerate(self.levels, 1)
        )
        return VariableDemand(levels, self._period(sheet, setting, list(rates.values())))

    def _period(self, sheet: Worksheet, setting: Setting, rates: list[Factors]) -> Variable | None:
        """The years that the spectrum covers, if every level covers the same."""
        spans = {factors.years.number for factors in rates}
        if len(rates) == len(self.levels):
            return sheet.given(PERIOD, *rates[0].entries[-1][1:]) if len(spans) == 1 else None
        if setting.design_life and spans <= {setting.design_life.value}:
            return stated_period(sheet, setting)
        return None


def assume_tension(sheet: Worksheet, setting: Setting) -> None:
    sheet.assume(
        say("Where the total stress is not stated, the detail is taken to reach tension and the whole range counts."),
        setting.edition.stress_range,
    )


def _tabulate_rates(sheet: Worksheet, setting: Setting, rates: dict[int, Factors]) -> dict[int, Quantity]:
    counts = {
        number: Quantity.computed(factors.product(sheet).value, CYCLES, Precision.COUNT)
        for number, factors in rates.items()
    }
    factor_columns = [
        Column(heading=say(f"${symbol.name}$"), unit=symbol.unit) for symbol, _, _ in next(iter(rates.values())).entries
    ]
    sheet.table(
        say("Cycles over the life, $(nN)_i$ = $n$ × $N_d$ × $d_y$ × $T$"),
        [Column(heading=say("Level $i$"), align="left"), *factor_columns, Column(heading=say("$(nN)_i$"), unit=CYCLES)],
        [
            [plain(str(number)), *(value for _, value, _ in factors.entries), counts[number]]
            for number, factors in rates.items()
        ],
        setting.edition.variable_amplitude,
    )
    return counts
