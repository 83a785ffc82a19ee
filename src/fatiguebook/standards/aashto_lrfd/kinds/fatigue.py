"""`kind: fatigue`: the design check, in Fatigue I or Fatigue II."""

from dataclasses import replace

from pydantic import Field

from fatiguebook.checks.check import Setting
from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.details.design_curve import SlopedCurve
from fatiguebook.checks.details.strength import RatedDetail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.fatigue.sn_plot import line_of, sn_axes
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import give
from fatiguebook.mechanics.sn_curve import Curve, SNCurve
from fatiguebook.record.plot import Series
from fatiguebook.record.prose import Prose, capitalized, join, say
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd import art_6_6_1_2_fatigue as rules
from fatiguebook.standards.aashto_lrfd.citations import article, lrfd
from fatiguebook.standards.aashto_lrfd.detail import BridgeDetail
from fatiguebook.standards.aashto_lrfd.loadings import DesignLoading, StatedRange


class DesignCheck(FatigueCheck):
    detail: BridgeDetail = Field(description="For example: {category: C′}.")
    loading: DesignLoading = Field(
        description="Unfactored, such as {kind: constant, stress_range: 6 ksi, cycles: {per_day: 1500}}."
    )

    def assess(self, sheet: Worksheet, setting: Setting, rated: RatedDetail) -> Outcome:
        text = "A stress in the job is unfactored, from one fatigue truck, and holds impact and distribution."
        sheet.assume(say(text), article("6.6.1.2.2"))
        demand = self.loading.demand(sheet, setting)
        assert isinstance(demand, ConstantDemand)  # the edition refuses histories
        sheet.report("stress_range", demand.stress_range)
        sheet.report("cycles", demand.cycles)
        if relief := self._relief(sheet, rated, demand):
            summary = Summary(category=rated.category, demand=demand.stress_range)
            return Outcome("Load-induced fatigue", "exempt", summary, relief)
        return _limit_state(sheet, setting.edition, rated, demand, bool(self.detail.fracture_critical))

    def _relief(self, sheet: Worksheet, rated: RatedDetail, demand: ConstantDemand) -> Prose | None:
        if not (isinstance(self.loading, StatedRange) and demand.greatest_stress):
            return None
        stated = self.loading.permanent_stress
        permanent = stated and give(sheet, rules.PERMANENT_STRESS, stated, self.loading.origin)
        if permanent and not rated.shear:
            return rules.net_compression(sheet, demand, permanent)
        why = "Shear is never exempt" if rated.shear else "No permanent stress is stated"
        sheet.finding("Net tension", article("6.6.1.2.1"), why=say(f"{why}, so the whole range counts."))
        return None


def _limit_state(
    sheet: Worksheet, edition: Edition, rated: RatedDetail, demand: ConstantDemand, fracture_critical: bool
) -> Outcome:
    strength = rated.strength(sheet)
    curve, cycles, nominal = strength.sloped, demand.cycles, demand.stress_range
    is_infinite = rules.is_infinite_life(sheet, curve, cycles, fracture_critical)
    factored = rules.factored_range(sheet, nominal, is_infinite)
    resistance = rules.resistance(sheet, curve, cycles, factored.quantity, is_infinite)
    sheet.report("factored_stress_range", factored)
    sheet.report("fatigue_resistance", resistance)
    state = say("Fatigue I, infinite life" if is_infinite else "Fatigue II, finite life")
    comparison = Comparison(join([state, curve.label], ", for "), lrfd("Eq. 6.6.1.2.2-1"), factored, resistance)
    outcome = decide(sheet, state, [comparison], rated.category)

    allowed = rules.unfactored_limit(curve.sn, fracture_critical)
    others = {
        name: rules.unfactored_limit(rules.CONSTANTS[name].curve(name).sn, fracture_critical)
        for name in strength.alternatives
    }
    _plot(sheet, curve, allowed, others, demand)
    outcome = replace(outcome, allowed=(allowed, 1), points=((cycles.value, nominal.value),))
    if outcome.verdict == "pass":
        return outcome
    options = remedies.less_stress(edition, strength, demand, allowed.resistance(cycles.value))
    advice = remedies.with_category(
        options,
        edition,
        replace(strength, alternatives=others),
        lambda each: nominal.value / each.resistance(cycles.value),
    )
    return outcome.saying(advice.remark).advising(*advice.options)


def _plot(
    sheet: Worksheet, curve: SlopedCurve, allowed: Curve, others: dict[str, Curve], demand: ConstantDemand
) -> None:
    point = demand.cycles.value, demand.stress_range.value
    points = [point] if point[1] else []
    knees = [(allowed.knee, allowed.threshold)] if isinstance(allowed, SNCurve) else []
    x, y = sn_axes([*points, *knees], [(each, 1) for each in (allowed, *others.values())], {})
    series = [
        Series(role="governing", points=line_of(allowed, 1, x), label=capitalized(curve.label), tags=(curve.tag,)),
        *(Series(role="knee", points=(each,), label="Fatigue II gives way to Fatigue I") for each in knees),
        *(Series(role="demand", points=(each,), label=say("Demand, {range}", range=demand.largest)) for each in points),
        *(
            Series(role="context", points=line_of(each, 1, x), label="Other categories", tags=(name,))
            for name, each in others.items()
            if name != curve.tag
        ),
    ]
    caption = say("The greatest unfactored range $f_sr$ that passes for {curve}: $F_sr$ over $γ_f$.", curve=curve.label)
    sheet.plot(caption, x, y, series)
