"""A constant range against the fatigue resistance."""

import math
from dataclasses import replace

from fatiguebook.checks import symbols
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.fatigue.sn_plot import plot_sn_curve
from fatiguebook.checks.loadings.demand import LIFE_IN_YEARS, ConstantDemand
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, ratio_summary, utilization_step
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import CYCLES, Quantity, order, told_apart
from fatiguebook.record.result import Summary
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet

_DESCRIPTION = "Fatigue under constant amplitude"


def check_constant_amplitude(
    sheet: Worksheet, edition: Edition, detail: RatedDetail, demand: ConstantDemand, *, plot: bool = True
) -> Outcome:
    sheet.report("stress_range", demand.stress_range)
    sheet.report("cycles", demand.cycles)
    if relief := _compression_relief(sheet, edition, detail, demand):
        return Outcome(_DESCRIPTION, "exempt", Summary(category=detail.category, demand=demand.stress_range), relief)

    cite = edition.constant_amplitude
    strength = detail.strength(sheet)
    nominal, demand = demand.stress_range.value, replace(demand, stress_range=detail.counted(sheet, demand))
    acting = strength.acting_range(sheet, demand.stress_range)
    resistance = strength.resistance(sheet, demand.cycles, acting.quantity, cite)
    sheet.report("fatigue_resistance", resistance)
    utilization = utilization_step(sheet, acting / resistance, cite)
    verdict = explain_verdict(sheet, utilization)
    life = _life(sheet, edition, strength, acting, demand, verdict)

    if strength.evidence:
        strength.evidence.warn_of_range(sheet, acting.value / strength.gain, resistance.value / strength.gain)

    shown_range, shown_resistance = told_apart(acting.quantity, resistance.quantity)
    conclusion = [
        say(
            "The stress range of {range} {relation} the resistance of {resistance} for {curve} at {cycles}.",
            range=shown_range,
            relation=exceeds_or_not(verdict == "fail"),
            resistance=shown_resistance,
            curve=strength.label,
            cycles=demand.cycles.quantity,
        ),
        life,
    ]
    if verdict == "fail" and (relief := edition.few_cycles_relief(sheet, demand.cycles, detail.fatigue_sensitive)):
        verdict = "exempt"
        conclusion.append(relief)
    if plot:
        plot_sn_curve(
            sheet,
            edition,
            strength,
            (demand.cycles.value, acting.value),
            say("Demand, {shown_range}", shown_range=shown_range),
        )
    advice = remedies.for_constant_range(edition, strength, demand) if verdict == "fail" else remedies.NONE
    summary = ratio_summary(acting, resistance, utilization, detail.category)
    allowed = strength.curve.sn, (nominal / demand.stress_range.value if nominal else 1) / strength.scale
    points = ((demand.cycles.value, nominal),)
    return Outcome(_DESCRIPTION, verdict, summary, join([*conclusion, advice.remark]), advice.options, allowed, points)


def _compression_relief(
    sheet: Worksheet, edition: Edition, detail: RatedDetail, demand: ConstantDemand
) -> Prose | None:
    if demand.greatest_stress is None:
        return None
    if detail.shear:
        why = say("The stress is a shear, whose sign gives no relief, so the whole range counts.")
        sheet.finding("Shear", edition.stress_range, why=why)
        return None
    return edition.compression_relief(sheet, demand.greatest_stress)


def _life(
    sheet: Worksheet, edition: Edition, strength: Strength, acting: Variable, demand: ConstantDemand, verdict: Verdict
) -> Prose:
    """Work out the life, and say it in a sentence."""
    curve = strength.curve
    expected = curve.sn.constant_life(acting.value / strength.gain)
    if math.isinf(expected):
        sheet.report("cycles_to_failure", Quantity.computed(math.inf, CYCLES))
        if acting.value:
            return say("A constant range this low is allowed for any number of cycles.")
        return say("This range does no damage, so the life is unbounded.")
    if not expected:
        return say("The table allows this range at no number of cycles.")
    cite = edition.variable_amplitude
    life = curve.life(sheet, symbols.LIFE, strength.range_on_curve(sheet, acting), cite, demand.cycles.quantity)
    sheet.report("cycles_to_failure", life)
    is_on_the_floor = not order(acting.value / strength.gain, getattr(curve.sn, "floor", 0))
    if not is_on_the_floor and (order(life.value, demand.cycles.value) < 0) != (verdict == "fail"):
        sheet.explain(
            say("The tabulated constants are rounded, so the branches do not quite meet at the knee; $U$ decides.")
        )
    if demand.period is None:
        return say("The {name} is {life}.", name=curve.life_name, life=life.quantity)
    years = sheet.step(
        LIFE_IN_YEARS,
        life / demand.cycles * demand.period,
        edition.general,
        precision=Precision.ESTIMATE,
        against=[demand.period.quantity],
    )
    sheet.report("life_years", years)
    return say(
        "The {name} is {life}, or {years} at this rate.", name=curve.life_name, life=life.quantity, years=years.quantity
    )
