"""`kind: remaining-life`: from the truck's range and the traffic, or from measured ranges."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.details.curve_symbols import gamma_symbol
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.fatigue.remaining_life import (
    AGE,
    FURTHER_LIFE,
    FUTURE_DAMAGE,
    PAST_DAMAGE,
    PeriodLoading,
    RemainingLifeCheck,
)
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import explain_verdict, unity_summary
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, Reading, one_way
from fatiguebook.record.expression import Variable, lift
from fatiguebook.record.numbers import Precision
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import UNITY, Worksheet, verdict_of
from fatiguebook.standards.aashto_lrfd import mbe_7_remaining_life as rules
from fatiguebook.standards.aashto_lrfd.citations import MANUAL, MINER, mbe
from fatiguebook.standards.aashto_lrfd.detail import BridgeDetail
from fatiguebook.standards.aashto_lrfd.traffic import MultiplePresence, Presence, Traffic

_WAYS = [("past", "future"), ("stress_range", "multiple_presence", "traffic")]
_EVALUATED = gamma_symbol(3, "A_R", "Detail category constant for the level of life")
_POINTS = 40
#: In years. The past growth is a root of this order.
_LEAST_AGE = 0.1


class EvaluationCheck(RemainingLifeCheck):
    detail: BridgeDetail = Field(description="For example: {category: E}.")
    past: PeriodLoading | None = Field(None, description="Measured ranges, whose cycles are those to date.")  # type: ignore[assignment]
    future: PeriodLoading | None = Field(None, description="Measured ranges, over the further life.")  # type: ignore[assignment]
    stress_range: ranges.StressRange | None = Field(
        None,
        description="In place of past and future: from the fatigue truck, unfactored, with impact and distribution.",
    )
    multiple_presence: MultiplePresence | None = Field(
        None, description="The factor Rp, or {span, trucks_per_day, striped_lanes}."
    )
    traffic: Traffic | None = Field(None, description="For example: {per_day: 1500, first_year: 475, growth: 0.02}.")
    life_level: Annotated[str, fields.one_of(*rules.LIFE_LEVELS)] = Field(
        "minimum", description="One of minimum, evaluation-1, evaluation-2 and mean."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, _WAYS, "The loading")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.detail.type == "stud-shear":
            yield Fault(("detail", "type"), "No remaining life is known here for stud-shear.", "Use kind: fatigue.")
        if self.detail.fracture_critical is not None:
            yield Fault(("detail", "fracture_critical"), "This plays no part in a remaining life.", "Remove it.")
        if not self.traffic:
            yield from super().value_faults(context)
        elif self.age.value < _LEAST_AGE and self.traffic.first_year:
            yield Fault(("age",), "This is too short to have a past traffic.", "Give cycles_to_date: 0 under traffic.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if not self.traffic:
            yield from super().own_doubts(case)
            return
        yield from (doubt.under("traffic") for doubt in self.traffic.at_odds(self.age.value))
        if (
            isinstance(bridge := self.multiple_presence, Presence)
            and bridge.trucks_per_day.number < self.traffic.per_day.number
        ):
            path, why = (
                ("multiple_presence", "trucks_per_day"),
                say("All the lanes carry fewer trucks than the one does."),
            )
            yield Doubt(path, why, instead(path, as_key(2 * self.traffic.per_day.number)), Raised.IF_VERDICT_TURNS)

    def strength(self, sheet: Worksheet, rated: RatedDetail) -> Strength:
        """For measured ranges."""
        sheet.assume(
            say("Measured ranges take no load factor, no $R_p$ and no cut-off, and give no infinite life."), MINER
        )
        text = (
            "The Manual’s rule for measured ranges is not held. Every range of {checks} is summed as it is "
            "given, with no "
            "factor and no cut-off. Confirm that this method is acceptable."
        )
        sheet.open_item("mbe-measured-ranges", say(text, checks=sheet.id))
        curve = rated.strength(sheet).sloped
        factor = rules.resistance_factor(sheet, rated.category, self.life_level)
        if factor.value == 1:
            return Strength(curve)
        gamma = sheet.step(_EVALUATED, factor * curve.upper.gamma, mbe("Art. 7.2.5"))
        return Strength(replace(curve, upper=replace(curve.upper, gamma=gamma)))

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        sheet.refer_to(MANUAL)
        sheet.not_checked(say("The fatigue serviceability index."), mbe("Section 7"))
        if not (self.traffic and self.stress_range and self.multiple_presence):
            return super().work(sheet, setting)
        sheet.own_notation = setting.edition.notation
        setting.edition.state_basis(sheet)
        text = "The detail is uncracked and uncorroded, and every range counts, even in compression."
        sheet.assume(say(text), mbe("Art. 7.2.3"))
        self.detail.state(sheet)
        stress_range = give(sheet, symbols.STRESS_RANGE, self.stress_range, BY_ENGINEER)
        rated = self.detail.rate(sheet, setting.edition)
        presence = self.multiple_presence
        factor = (
            presence.factor(sheet)
            if isinstance(presence, Presence)
            else sheet.given(rules.PRESENCE, presence, BY_ENGINEER)
        )
        return self._from_traffic(sheet, rated, self.traffic, stress_range, factor).finish(sheet)

    def _from_traffic(
        self, sheet: Worksheet, rated: RatedDetail, traffic: Traffic, stress_range: Variable, presence: Variable
    ) -> Outcome:
        age = sheet.given(AGE, self.age.quantity, BY_ENGINEER)
        further = sheet.given(FURTHER_LIFE, self.further_life.quantity, BY_ENGINEER)
        growth, curve, cite = traffic.future(sheet), rated.strength(sheet).sloped, mbe("Art. 7.2.5.1")
        effective = rules.effective_range(sheet, stress_range, presence)
        sheet.report("effective_stress_range", effective)
        factor = rules.resistance_factor(sheet, rated.category, self.life_level)
        used = traffic.past(sheet, growth, age)
        assert curve.threshold
        if rules.lasts_for_ever(sheet, stress_range, presence, curve.threshold):
            damage = sheet.step(symbols.DAMAGE, lift(0), mbe("Art. 7.2.4"))
            sentence = say(
                "For {curve} the life is infinite: the greatest range is within the threshold.", curve=curve.label
            )
            return _outcome(sheet, rated, (damage, damage, damage), Quantity.computed(math.inf, "years"), sentence)

        available, growth = rules.available_cycles(sheet, curve, factor, effective), rules.with_limit(sheet, growth)
        life = rules.remaining_life(sheet, growth, available, used, further.quantity)
        past = sheet.step(PAST_DAMAGE, used / available, cite, precision=Precision.RATIO, against=[UNITY])
        to_come = rules.cycles_to_come(sheet, growth, further)
        future = sheet.step(FUTURE_DAMAGE, to_come / available, cite, precision=Precision.RATIO)
        damage = sheet.step(symbols.DAMAGE, past + future, cite, precision=Precision.RATIO, against=[UNITY])
        sentence = say(
            "For {curve} the remaining life is {life}, which {relation} the {further} that are required."
            if life.number
            else "For {curve} the calculated life is already used up: inspect the detail for cracks.",
            curve=curve.label,
            life=life,
            relation="is short of" if verdict_of(damage.value) == "fail" else "reaches",
            further=further.quantity,
        )
        outcome = _outcome(sheet, rated, (past, future, damage), life, sentence)

        def damage_at(year: float) -> float:
            if year <= age.value:
                return past.value * traffic.share_by(year, age.value)
            return past.value + growth.cycles_in(lift(year - age.value)).value / available.value

        _plot(sheet, damage_at, age.value, further.value, life)
        shorter = [say("a further life of at most {years}", years=Quantity.at_most(life.number, "years"))]
        return outcome.advising(*shorter * bool(life.number))


def _outcome(
    sheet: Worksheet, rated: RatedDetail, damages: Sequence[Variable], life: Quantity, sentence: Prose
) -> Outcome:
    """`damages` are the past, the future and their sum, which is the step just made."""
    for name, each in zip(("past_damage", "future_damage", "damage"), damages, strict=True):
        sheet.report(name, each)
    sheet.report("remaining_years", life)
    damage = damages[-1]
    summary = unity_summary(damage, rated.category)
    return Outcome("Remaining fatigue life", explain_verdict(sheet, damage), summary, sentence)


def _plot(sheet: Worksheet, damage_at: Callable[[float], float], age: float, further: float, life: Quantity) -> None:
    """A life that is far longer than the service required is left off, so that the service can be read."""
    is_drawn = 0 < life.number <= 3 * (age + further)
    end = age + max(further, life.number * is_drawn)
    years = sorted({age, *(end * step / _POINTS for step in range(_POINTS + 1))})
    x = Axis(label="Years in service", scale="linear", low=0, high=1.05 * end)
    y = Axis(label="Share of the available cycles used", scale="linear", low=0, high=1.15 * max(1, damage_at(end)))
    series = [
        Series(role="governing", points=tuple((year, damage_at(year)) for year in years), label="Damage"),
        Series(role="guide", points=((0, 1), (x.high, 1)), label="Limit, 1.0"),
        Series(role="knee", points=((age, damage_at(age)),), label="Today"),
        Series(role="demand", points=((age + further, damage_at(age + further)),), label="End of the further life"),
    ]
    if is_drawn:
        series.append(
            Series(role="levels", points=((age + life.number, 1),), label=say("Life ends, in {life}", life=life))
        )
    sheet.plot(say("Damage against the years, as the truck traffic grows."), x, y, series)
