"""`kind: remaining-life`: the damage that an existing detail has taken, and the years that are left."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, WrapValidator

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.fatigue.mismatches import mismatches, stress_ratio_faults
from fatiguebook.checks.fatigue.spared_spectrum import EXTENDED_DAMAGE, spare
from fatiguebook.checks.fatigue.variable_amplitude import account_for_gates, miner_sum
from fatiguebook.checks.limits import with_limits
from fatiguebook.checks.loadings.cycles import rates_in
from fatiguebook.checks.loadings.demand import Demand, StatedLevel, VariableDemand
from fatiguebook.checks.loadings.kinds import CountedLoading
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, unity_summary
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, Reading, reading
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import UNITY, Worksheet

AGE = Symbol(name="T_p", meaning="Years in service to date", unit="years")
FURTHER_LIFE = Symbol(name="T_n", meaning="Further years of service required", unit="years")
PAST_DAMAGE = Symbol(name="D_p", meaning="Damage to date")
FUTURE_DAMAGE = Symbol(name="D_n", meaning="Damage over the further years")
YEARS_LEFT = Symbol(name="T_rem", meaning="Remaining fatigue life", unit="years")

_TREATED_SINCE_NEW = (
    "The damage to date takes the gain from a post-weld treatment. Confirm that the weld was treated before it entered "
    "service. If it was treated later, or is yet to be, remove the improvement: it does not undo earlier damage."
)


def _with_its_own_period(value: Any, handler: Any, info: ValidationInfo) -> Any:
    context = reading(info)
    stated, context.life_is_stated = context.life_is_stated, True
    try:
        return handler(value)
    finally:
        context.life_is_stated = stated


PeriodLoading = Annotated[CountedLoading, WrapValidator(_with_its_own_period)]


class RemainingLifeCheck(Check):
    kind: Annotated[str, fields.one_of("remaining-life")]
    detail: Detail = Field(description="For example: {category: E}.")
    age: Annotated[fields.Duration, Likely(0.1, 200)] = Field(
        description="The years in service to date, such as 40 years."
    )
    past: PeriodLoading = Field(description="A loading whose cycles are those to date.")
    further_life: Annotated[fields.Duration, Likely(0.1, 200)] = Field(
        description="The further service that is required, such as 25 years."
    )
    future: PeriodLoading = Field(description="A loading whose cycles are those of the further life.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        for loading in (self.past, self.future):
            if faults := list(stress_ratio_faults(context, self.detail, loading)):
                yield from faults
                break
        if key := self.detail.exempting_key:
            yield Fault(("detail", key), "A remaining life has no relief for few cycles.", "Remove it.")
        for path, rate in rates_in(self.past):
            if rate.years and order(rate.years.number, self.age.value) > 0:
                yield Fault(("past", *path, "years"), "This is longer than age.", "Check both.")
        for path, rate in rates_in(self.future):
            if rate.years and order(rate.years.number, self.further_life.value):
                message = "The future loading goes on at a steady rate for the whole of further_life."
                yield Fault(("future", *path, "years"), message, "Remove years.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        for key in ("past", "future"):
            yield from mismatches(case, self.detail, getattr(self, key), key)

    def case_at(self, path: KeyPath, case: Case) -> Case:
        period = self.age if path == ("past",) else self.further_life
        return replace(case, setting=replace(case.setting, design_life=period))

    def strength(self, sheet: Worksheet, rated: RatedDetail) -> Strength:
        return rated.strength(sheet)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        edition = setting.edition
        cite = edition.variable_amplitude
        sheet.own_notation = edition.notation
        edition.state_basis(sheet)
        sheet.assume(
            say(
                "A remaining life is the time until the damage sum reaches 1.0 on the design curve. The detail is "
                "taken to be uncracked and uncorroded; it is no substitute for inspection. Every range counts, even "
                "in compression."
            ),
            cite,
        )
        self.detail.state(sheet)
        age = sheet.given(AGE, self.age.quantity, BY_ENGINEER)
        further = sheet.given(FURTHER_LIFE, self.further_life.quantity, BY_ENGINEER)
        rated = self.detail.rate(sheet, edition)
        strength = self.strength(sheet, rated)
        if self.detail.improvement:
            sheet.assume(say("A treated detail has been so since it entered service."))
            sheet.open_item("treated-since-new", say(_TREATED_SINCE_NEW), value=self.detail.improvement.treatment)
        periods = (
            _Period(say("To date"), "past", self.past, _over(setting, self.age, say("Age")), PAST_DAMAGE),
            _Period(
                say("Future"),
                "future",
                self.future,
                _over(setting, self.further_life, say("Further life")),
                FUTURE_DAMAGE,
            ),
        )
        is_spared = _is_spared(rated, strength, periods)
        (past, future), demands, spectra = zip(
            *(each.sum(sheet, rated, strength, is_spared) for each in periods), strict=True
        )
        largest = max((each.largest for each in spectra), key=lambda each: each.number)
        symbol = EXTENDED_DAMAGE if is_spared else symbols.DAMAGE
        damage = summed = sheet.step(symbol, past + future, cite, precision=Precision.RATIO, against=[UNITY])
        if is_spared:
            past = future = damage = spare(sheet, edition, strength, largest, summed)
        verdict = explain_verdict(sheet, damage)
        account_for_gates(sheet, edition, strength, [each.levels for each in spectra], summed)
        edition.note_spectrum(sheet, strength, largest, damage)
        sheet.report("past_damage", past)
        sheet.report("future_damage", future)
        sheet.report("damage", damage)
        left, sentence = _years_left(sheet, past, future, further, cite)
        sheet.report("remaining_years", left)
        _plot(sheet, age.value, further.value, past.value, damage)

        conclusion = say(
            "For {curve}, the damage to date is {past}. After a further {years} it is {damage}, which {relation} the "
            "limit of 1.0.",
            curve=strength.label,
            past=past.quantity,
            years=further.quantity,
            damage=damage.quantity,
            relation=exceeds_or_not(verdict == "fail"),
        )
        remedies = []
        if verdict == "fail" and left.number:
            share = Quantity.at_most(100 * left.number / further.value, "%")
            remedies = [
                say("a further life of at most {years}", years=Quantity.at_most(left.number, "years")),
                say("at most {share} of the future cycles at every level", share=share),
            ]
        summary = unity_summary(damage, rated.category)
        outcome = Outcome(
            say("Remaining fatigue life"), verdict, summary, join([conclusion, sentence]), tuple(remedies)
        )
        return with_limits(sheet, outcome, cite, self.detail.limits(sheet, demands)).finish(sheet)


def _over(setting: Setting, period: Amount, source: str) -> Setting:
    return replace(setting, design_life=period, life_source=source)


@dataclass(frozen=True)
class _Period:
    title: str
    key: str
    loading: CountedLoading
    setting: Setting
    symbol: Symbol

    def levels(self, sheet: Worksheet, rated: RatedDetail) -> tuple[Demand, VariableDemand]:
        """Its loading as it is given, and as levels. A constant range is one level."""
        demand = self.loading.demand(sheet, self.setting)
        if isinstance(demand, VariableDemand):
            return demand, demand
        return demand, VariableDemand((StatedLevel(rated.counted(sheet, demand).quantity, demand.cycles.quantity),))

    def sum(
        self, sheet: Worksheet, rated: RatedDetail, strength: Strength, is_spared: bool
    ) -> tuple[Variable, Demand, VariableDemand]:
        symbol = EXTENDED_DAMAGE.model_copy(update={"name": f"{self.symbol.name},e"}) if is_spared else self.symbol
        with sheet.part(self.title, self.key):
            demand, spectrum = self.levels(sheet, rated)
            damage, _ = miner_sum(sheet, self.setting.edition, strength, spectrum.levels, symbol)
            sheet.report("damage", damage)
        return damage, demand, spectrum


def _is_spared(rated: RatedDetail, strength: Strength, periods: Sequence[_Period]) -> bool:
    """It is judged over both periods, so their loadings are first worked on a sheet that is thrown away."""
    curve, scrap = strength.sloped.sn, Worksheet("", "", "")
    if not curve.spares_spectra:
        return False
    return curve.spares_spectrum(max(each.levels(scrap, rated)[1].largest.number for each in periods) * strength.scale)


def _years_left(
    sheet: Worksheet, past: Variable, future: Variable, further: Variable, cite: Citation
) -> tuple[Quantity, Prose]:
    if order(past.value, 1) >= 0:
        used_up = say("The calculated life is already used up: inspect the detail for cracks.")
        return Quantity.exact(0, "years"), used_up
    if not future.value:
        return Quantity.computed(math.inf, "years"), say("The future loading does no damage, so no limit is reached.")
    formula = (1 - past) / future * further
    left = sheet.step(YEARS_LEFT, formula, cite, precision=Precision.ESTIMATE, against=[further.quantity])
    return left.quantity, say("The remaining life is {years} at the future rate.", years=left.quantity)


def _plot(sheet: Worksheet, age: float, further: float, past: float, damage: Variable) -> None:
    end = age + further
    x = Axis(label="Years in service", scale="linear", low=0, high=1.1 * end)
    y = Axis(label="Damage sum", scale="linear", low=0, high=1.15 * max(1, damage.value))
    series = [
        Series(role="governing", points=((0, 0), (age, past), (end, damage.value)), label="Damage"),
        Series(role="guide", points=((0, 1), (x.high, 1)), label="Limit, 1.0"),
        Series(role="knee", points=((age, past),), label="Today"),
        Series(
            role="demand",
            points=((end, damage.value),),
            label=say("End of the further life, {damage}", damage=damage.quantity),
        ),
    ]
    sheet.plot(say("Damage against time. The damage to date is drawn as if it had grown evenly."), x, y, series)
