"""What follows from a crack's growth: its life, the flaw that can be tolerated, and how often to inspect."""

import math

from fatiguebook.checks.crack_growth import symbols
from fatiguebook.checks.crack_growth.inputs import Inspection
from fatiguebook.checks.crack_growth.symbols import INTEGRAL
from fatiguebook.checks.crack_growth.working import Working
from fatiguebook.checks.evidence import method
from fatiguebook.checks.formulas import AT_LEAST
from fatiguebook.checks.loadings.demand import LIFE_IN_YEARS
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.symbols import LIFE
from fatiguebook.checks.verdicts import explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, contrast, join, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.result import Summary
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import Worksheet

DESCRIPTION = "Fatigue crack growth"

_INSPECTION = method("Inspection")


def already_critical(sheet: Worksheet, initial: Variable, demand: Variable, limit: Variable) -> Outcome:
    """`demand` and `limit` are two depths, or two stress intensities."""
    sheet.report("cycles_to_failure", Quantity.exact(0, CYCLES))
    conclusion = say(
        "The crack of {depth} would fracture under the peak stress, so it has no life.", depth=initial.quantity
    )
    utilization = utilization_step(sheet, demand / limit, symbols.INTENSITY_LAW)
    return Outcome(DESCRIPTION, "fail", ratio_summary(demand, limit, utilization), conclusion)


def assess(working: Working, inspection: Inspection | None) -> Outcome:
    sheet, drive = working.sheet, working.drive
    arrest = working.growth.arrest(working.initial.value)
    if drive.ranges.any():
        working.begin()
    life, sentence = _life(working) if arrest is None else _no_failure(working, arrest)
    sheet.report("cycles_to_failure", life)
    verdict: Verdict = "info"
    summary, sentences, remedies = Summary(resistance=life.in_unit(CYCLES)), [sentence], []
    if drive.cycles:
        verdict, summary = _judge(sheet, drive.cycles, life)
        relation = say("fall within") if verdict == "pass" else say("exceed")
        sentences.append(
            say("The {cycles} that are required {relation} its life.", cycles=drive.cycles.quantity, relation=relation)
        )
        flaw, sentence = _tolerable(working, drive.cycles)
        sentences.append(sentence)
        if verdict == "fail":
            remedies = [say("at most {count}", count=Quantity.at_most(life.value, CYCLES))] * (life.value >= 1)
            remedies += [say("an initial flaw of at most {depth}", depth=flaw)] if flaw else []
    else:
        sentences.append(say("No required cycles are given, so there is no verdict."))
    if inspection:
        sentences.append(_interval(working, inspection))
    return Outcome(DESCRIPTION, verdict, summary, join(sentences), tuple(remedies))


def _life(working: Working) -> tuple[Variable, Prose]:
    sheet, cycles, period = working.sheet, working.drive.cycles, working.drive.period
    life = working.life(LIFE, working.initial, *([cycles.quantity] if cycles else []))
    grows = say(
        "The crack grows from {initial} to {final} in {life}",
        initial=working.initial.quantity,
        final=working.final.quantity,
        life=life.quantity,
    )
    if not (cycles and period):
        return life, say("{grows}.", grows=grows)
    years = sheet.step(
        LIFE_IN_YEARS, life / cycles * period, INTEGRAL, precision=Precision.ESTIMATE, against=[period.quantity]
    )
    sheet.report("life_years", years)
    return life, say("{grows}, or {years} at this rate.", grows=grows, years=years.quantity)


def _no_failure(working: Working, arrest: float) -> tuple[Variable, Prose]:
    if not working.drive.ranges.any():
        why = say("There is no range of stress, so the crack does not grow.")
    elif order(arrest, working.initial.value) == 0:
        why = say(
            "No range takes the crack of {depth} above the threshold, so it does not grow.",
            depth=working.initial.quantity,
        )
    else:
        why = say(
            "The crack stops at {depth}, where $ΔK$ has fallen to the threshold.", depth=Quantity.computed(arrest, "mm")
        )
    life = working.sheet.variable(LIFE, Quantity.computed(math.inf, CYCLES))
    working.sheet.finding(LIFE.meaning, symbols.PARIS_LAW, values=[life], why=why)
    return life, why


def _judge(sheet: Worksheet, cycles: Variable, life: Variable) -> tuple[Verdict, Summary]:
    sheet.report("cycles", cycles)
    if math.isinf(life.value):
        return "pass", Summary(
            demand=cycles.in_unit(CYCLES), resistance=life.in_unit(CYCLES), utilization=Quantity.exact(0)
        )
    utilization = utilization_step(sheet, cycles / life, INTEGRAL)
    return explain_verdict(sheet, utilization), ratio_summary(cycles.in_unit(CYCLES), life.in_unit(CYCLES), utilization)


def _tolerable(working: Working, cycles: Variable) -> tuple[Quantity | None, Prose]:
    if not working.drive.ranges.any():
        return None, say("")
    depth = working.growth.tolerable_depth(cycles.value)
    if depth is None:
        least = Quantity.computed(working.growth.least, "mm")
        why = say("Even a flaw of {least}, the least that can be assessed here, would not last.", least=least)
        working.sheet.finding(symbols.TOLERABLE_DEPTH.meaning, INTEGRAL, why=why)
        return None, why
    found = working.tolerable_depth(cycles, depth)
    working.sheet.report("tolerable_depth", found)
    # Strictly under, since a flaw at the threshold's own depth is on the brink of growing.
    flaw = Quantity.at_most(depth * (1 - 1e-11), "mm")
    return flaw, say("The largest tolerable initial flaw is {depth}, rounded down.", depth=flaw)


def _interval(working: Working, inspection: Inspection) -> Prose:
    sheet, cycles, period = working.sheet, working.drive.cycles, working.drive.period
    detectable = give(sheet, symbols.DETECTABLE_DEPTH, inspection.detectable_depth, BY_ENGINEER)
    factor = sheet.given(symbols.SAFETY_FACTOR, inspection.safety_factor, BY_ENGINEER)
    if order(detectable.value, working.final.value) >= 0:
        side = contrast(detectable, working.final, AT_LEAST)
        why = say("Inspection cannot find the crack before it fractures: {side}.", side=side)
        sheet.finding(symbols.INTERVAL.meaning, _INSPECTION, why=why)
        sheet.report("inspection_interval", Quantity.exact(0, CYCLES))
        return why
    start = detectable if detectable.value > working.initial.value else working.initial
    if math.isinf(working.growth.life(start.value)):
        why = say(
            "A crack of {depth} never reaches the final depth, so growth sets no inspection interval.",
            depth=start.quantity,
        )
        sheet.finding(symbols.INTERVAL.meaning, _INSPECTION, why=why)
        sheet.report("inspection_interval", Quantity.computed(math.inf, CYCLES))
        return why
    warning = working.life(symbols.WARNING_CYCLES, start)
    if start is working.initial:
        sheet.explain(say("The initial flaw is already deep enough to be found."))
    interval = sheet.step(symbols.INTERVAL, warning / factor, _INSPECTION)
    sheet.report("inspection_interval", interval)
    every = say("Inspect at least every {cycles}", cycles=Quantity.at_most(interval.value, CYCLES))
    if not (cycles and period):
        return say("{every}, for cracks of {depth}.", every=every, depth=detectable.quantity)
    years = sheet.step(symbols.INTERVAL_IN_YEARS, interval / cycles * period, _INSPECTION)
    sheet.report("inspection_years", years)
    return say(
        "{every}, or {years}, for cracks of {depth}.",
        every=every,
        years=Quantity.at_most(years.value, "years"),
        depth=detectable.quantity,
    )
