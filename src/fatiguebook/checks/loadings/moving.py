"""`kind: moving`: a train of wheels that crosses a simple or continuous beam."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field, PrivateAttr

from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.checks.loadings.beam import BeamLoading, listed_once
from fatiguebook.checks.loadings.counted_sheet import PASSES
from fatiguebook.checks.loadings.cycles import Rate, common_period, cycles_field
from fatiguebook.checks.loadings.demand import VariableDemand
from fatiguebook.checks.loadings.loading_doubts import (
    few_cycles,
    odd_stresses,
    short_period,
    stray_fractions,
    times_as_many,
)
from fatiguebook.checks.loadings.moving_sheet import Analysis
from fatiguebook.checks.loadings.repeats import rate_faults, times
from fatiguebook.checks.loadings.shared_keys import Factor, assume_tension, counted
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import Fault, InputModel, Reading, one_way
from fatiguebook.inputs.near_nothing import oversized
from fatiguebook.mechanics.moving_load import Train
from fatiguebook.readers.units import STRESS
from fatiguebook.record.blocks import Cell, Column, When
from fatiguebook.record.expression import Constant, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

MAX_WHEELS = 200
MAX_DUTY_LEVELS = 30

#: In MPa, by our own judgement. Fatigue does not size a beam that no place of its wheels could stress more.
_HARDLY_STRESSED = 30
_PASSES_HELP = "Crossings over the life, each way counting as one: a number, or {per_day, days_per_year, years}."

Wheels = Annotated[tuple[fields.Force, ...], fields.items(1, MAX_WHEELS), Likely(0.3, 5e3)]
Passes = Annotated[Quantity | Rate, cycles_field("positive", ""), ranges.BY_THE_TOTAL]


class DutyLevel(InputModel):
    name: fields.Line = Field("", description="For example: Full ladle.")
    factor: Annotated[Factor, Likely(0.02, 5)] | None = Field(None, description="On every wheel load, such as 0.6.")
    wheels: Wheels | None = Field(None, description="In place of factor: this level's own wheel loads.")
    passes: Passes = Field(description=_PASSES_HELP)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("factor",), ("wheels",)], "The load of this level")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return rate_faults("passes", self.passes)


class MovingLoading(BeamLoading):
    kind: Annotated[str, fields.one_of("moving")]
    wheels: Wheels = Field(description="The loads, the leading one first, such as [125 kN, 125 kN].")
    spacings: Annotated[tuple[fields.Length, ...], fields.items(0, MAX_WHEELS), Likely(50, 2e5)] = Field(
        (), description="From each wheel to the next, such as [3 m]."
    )
    passes: Passes | None = Field(None, description=_PASSES_HELP)
    duty: Annotated[tuple[DutyLevel, ...], fields.items(1, MAX_DUTY_LEVELS)] | None = Field(
        None, description="In place of passes: load levels such as [{factor: 0.6, passes: 400000}]."
    )

    _analysis: Analysis = PrivateAttr()

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        yield from one_way(keys, [("passes",), ("duty",)], "The number of passes")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if faults := [*rate_faults("passes", self.passes), *self._train_faults(), *self.beam_faults()]:
            yield from faults
            return
        self._analysis = self._analyse()
        largest = self._largest_range
        key = "section_modulus" if self.section_modulus else "shear_area"
        if largest > STRESS.largest:
            message = f"This gives a stress range of {Quantity.computed(largest, 'MPa')}, which no metal can carry."
            yield Fault((key,), message, f"Check {key}, wheels, spans and their units.")

    @property
    def _largest_range(self) -> float:
        analysis = self._analysis
        return max(each.crossing.greatest - each.crossing.least for each in analysis.passes) * analysis.to_stress

    @property
    def _most_stress(self) -> float:
        """In bending, were every wheel at the middle of the longest span, simply supported."""
        loads = (
            sum(wheel.value for wheel in (level and level.wheels) or self.wheels)
            * (level.factor.number if level and level.factor else 1)
            for level in self.duty or (None,)
        )
        return max(loads) * max(span.value for span in self.spans) / 4e3 * self._analysis.to_stress

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from odd_stresses(
            case, ("section_modulus" if self.section_modulus else "shear_area",), self._largest_range
        )
        if self.section_modulus and self._most_stress < _HARDLY_STRESSED:
            yield from oversized(case, "section_modulus", self.section_modulus)
        counts: list[tuple[KeyPath, Quantity | Rate]] = [(("passes",), self.passes)] if self.passes else []
        counts += [(("duty", index, "passes"), level.passes) for index, level in enumerate(self.duty or ())]
        yield from few_cycles(case, counts[0][0][:1], [count for _, count in counts], times_as_many(counts))
        yield from stray_fractions(counts)
        yield from short_period(case, self)

    def _train_faults(self) -> Iterator[Fault]:
        count = len(self.wheels)
        if len(self.spacings) != count - 1:
            message = f"There are {counted(len(self.spacings), 'spacing')} for {counted(count, 'wheel')}."
            yield Fault(("spacings",), message, f"Give {count - 1}: one from each wheel to the next.")
        for index, level in enumerate(self.duty or ()):
            if level.wheels and len(level.wheels) != count:
                yield Fault(
                    ("duty", index, "wheels"), f"The train has {counted(count, 'wheel')}.", "Give a load for each."
                )

    def _analyse(self) -> Analysis:
        spacings, trains = [spacing.value / 1e3 for spacing in self.spacings], []
        for level in self.duty or (None,):
            factor = level.factor.number if level and level.factor else 1.0
            trains.append(Train.of([factor * each.value for each in (level and level.wheels) or self.wheels], spacings))
        return self.crossed_by(trains)

    def demand(self, sheet: Worksheet, setting: Setting) -> VariableDemand:
        analysis, source = self._analysis, self.origin
        scale = self.state_use(sheet)
        section = self.state_beam(sheet, analysis)
        sheet.stated("Wheel loads, leading first", listed_once(self.wheels), source)
        if self.spacings:
            sheet.stated("Wheel spacings", listed_once(self.spacings), source)
        assume_tension(sheet, setting)
        moving_sheet.work_one_pass(sheet, setting, analysis, section, scale)
        if self.passes:
            life = times(sheet, setting, PASSES, self.passes, source)
            counts, period = [life.count.quantity], life.period
        else:
            counts, period = self._tabulate_duty(sheet, setting)
        names = [plain(level.name) for level in self.duty or ()]
        return VariableDemand(moving_sheet.over_the_life(sheet, analysis, counts, names if all(names) else ()), period)

    def _tabulate_duty(self, sheet: Worksheet, setting: Setting) -> tuple[list[Quantity], Variable | None]:
        rows: list[list[Cell]] = []
        counts, periods, by_rate = [], [], []
        for number, level in enumerate(self.duty or (), 1):
            count, rate = level.passes, ""
            if isinstance(count, Rate):
                entries = count.of_applications(sheet, setting, self.origin)
                per_day, days, years = (value for _, value, _ in entries)
                rate = join([per_day, days, years], " × ")
                formula = Constant(quantity=per_day) * Constant(quantity=days) * Constant(quantity=years)
                count = Quantity.computed(formula.value, "", Precision.COUNT)
                by_rate.append(When(row=number, formula=formula))
                periods.append(entries[-1])
            loads = (
                listed_once(level.wheels) if level.wheels else say("{factor} × the wheel loads", factor=level.factor)
            )
            sheet.stated(say("Load level {number}", number=number), loads, self.origin)
            rows.append([plain(f"{number}  {level.name}".strip()), plain(loads), plain(rate), count])
            counts.append(count)
        columns = [Column(heading=say(name), align="left") for name in ("Load level", "Wheels", "Rate")]
        kept = [0, 1, 2, 3] if periods else [0, 1, 3]
        columns.append(Column(heading=say("Passes $N_p$"), cases=tuple(by_rate)))
        sheet.define(PASSES)
        sheet.table(
            say("Duty"), [columns[i] for i in kept], [[row[i] for i in kept] for row in rows], setting.edition.general
        )
        return counts, common_period(sheet, setting, periods, len(counts))
