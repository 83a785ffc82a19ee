"""A constant range against the fatigue resistance."""

import math

from fatiguebook.checks.fatigue import remedies
from fatiguebook.checks.fatigue.demand import LIFE_IN_YEARS, ConstantDemand
from fatiguebook.checks.fatigue.detail import Detail
from fatiguebook.checks.fatigue.sn_plot import plot_sn_curve
from fatiguebook.checks.verdicts import explain_verdict, utilization_step
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import CYCLES, Quantity, order, told_apart
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import symbols
from fatiguebook.standards.design_curve import DesignCurve
from fatiguebook.standards.edition import Edition

_DESCRIPTION = "Fatigue under constant amplitude"


def check_constant_amplitude(sheet: Worksheet, edition: Edition, detail: Detail, demand: ConstantDemand) -> CheckResult:
    sheet.report("stress_range", demand.stress_range)
    sheet.report("cycles", demand.cycles)
    if demand.greatest_stress and (relief := edition.compression_relief(sheet, demand.greatest_stress)):
        return sheet.finish(
            _DESCRIPTION, "exempt", Summary(category=detail.category, demand=demand.stress_range), relief
        )

    cite = edition.constant_amplitude
    curve = edition.design_curve(sheet, detail.category)
    resistance = curve.resistance(sheet, demand.cycles, demand.stress_range.quantity, cite)
    sheet.report("fatigue_resistance", resistance)
    utilization = utilization_step(sheet, demand.stress_range / resistance, cite)
    verdict = explain_verdict(sheet, utilization)
    life = _life(sheet, edition, curve, demand, verdict)

    shown_range, shown_resistance = told_apart(demand.stress_range.quantity, resistance.quantity)
    conclusion = [
        say(
            "The stress range of {range} {relation} the resistance of {resistance} for {curve} at {cycles}.",
            range=shown_range,
            relation="exceeds" if verdict == "fail" else "does not exceed",
            resistance=shown_resistance,
            curve=curve.label,
            cycles=demand.cycles.quantity,
        ),
        life,
    ]
    if verdict == "fail" and (relief := edition.few_cycles_relief(sheet, demand.cycles, detail.fatigue_sensitive)):
        verdict = "exempt"
        conclusion.append(relief)
    point = (demand.cycles.value, demand.stress_range.value)
    plot_sn_curve(sheet, edition, curve, point, f"Demand, {shown_range}")
    summary = Summary(
        category=detail.category,
        demand=Variable(symbol=demand.stress_range.symbol, quantity=shown_range),
        resistance=Variable(symbol=resistance.symbol, quantity=shown_resistance),
        utilization=utilization.quantity,
    )
    options = remedies.for_constant_range(edition, curve.sn, demand) if verdict == "fail" else []
    return sheet.finish(_DESCRIPTION, verdict, summary, join(conclusion), options)


def _life(sheet: Worksheet, edition: Edition, curve: DesignCurve, demand: ConstantDemand, verdict: Verdict) -> Prose:
    """Work out the life, and say it in a sentence."""
    if math.isinf(curve.sn.life(demand.stress_range.value)):
        sheet.report("cycles_to_failure", Quantity.computed(math.inf, CYCLES))
        return say("This range does no damage, so the life is unbounded.")
    life = curve.life(sheet, symbols.LIFE, demand.stress_range, edition.variable_amplitude, demand.cycles.quantity)
    sheet.report("cycles_to_failure", life)
    if (order(life.value, demand.cycles.value) < 0) != (verdict == "fail"):
        sheet.explain(
            say("The tabulated constants are rounded, so the branches do not quite meet at the knee; $U$ decides.")
        )
    if demand.period is None:
        return say("The fatigue life is {life}.", life=life.quantity)
    years = sheet.step(
        LIFE_IN_YEARS,
        life / demand.cycles * demand.period,
        edition.general,
        precision=Precision.ESTIMATE,
        against=[demand.period.quantity],
    )
    sheet.report("life_years", years)
    return say("The fatigue life is {life}, or {years} at this rate.", life=life.quantity, years=years.quantity)
