"""A runway's web under its wheels and over its supports."""

from dataclasses import replace
from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import join, say
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet, verdict_of
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import cl_14_webs as bearing
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.kinds import remedies

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

STIFFENERS_ITEM = "bearing-stiffeners"


def check_under_wheel(runway: "Runway", sheet: Worksheet, *, end: bool) -> Outcome:
    p, strength = runway.open(sheet), runway.strength(sheet)
    load = runway.quote(sheet, bearing.LOAD, "factored_wheel_load")
    length = give(sheet, bearing.LENGTH, runway.input.bearing.wheel, BY_ENGINEER)
    what = say("A wheel at an end") if end else say("A wheel in the span")
    comparison = bearing.web_bearing(p, strength, load, length, TOP, end=end, what=what)
    gaps = [*(gap for crane in runway.input.cranes for gap in crane.spacings), runway.input.crane_gap]
    if any(gap and gap.value < length.value + 10 * p[TOP.thickness].value for gap in gaps):
        text = "Web bearing under two wheels together, which are so close that their lengths of web overlap."
        sheet.not_checked(say(text), clause("14.3.2"))
    outcome = decide(sheet, "Web bearing under a wheel at an end" if end else "Web bearing under a wheel", [comparison])
    return outcome.advising(say("bearing stiffeners at the ends" if end else "a thicker web"))


def check_at_support(runway: "Runway", sheet: Worksheet, *, end: bool) -> Outcome:
    p, strength, stiffened = runway.open(sheet), runway.strength(sheet), runway.input.bearing.stiffeners
    load = runway.quote(sheet, bearing.LOAD, "factored_end_reaction" if end else "factored_inner_reaction")
    length = give(sheet, bearing.LENGTH, runway.input.bearing.support, BY_ENGINEER)
    sheet.stated("Bearing stiffeners", say("At each support") if stiffened else say("None"), BY_ENGINEER)
    sheet.condition(say("The girder bears on each support over at least {length}.", length=length.quantity))
    what = say("End reaction") if end else say("Inner reaction")
    comparisons = [bearing.web_bearing(p, strength, load, length, BOTTOM, end=end, what=what)]
    too_slender = bearing.unframed_end(p, strength) if end else []
    comparisons += [] if stiffened else too_slender
    description = say("Web bearing at the ends" if end else "Web bearing at the inner supports")
    if runway.input.bearing.plates:
        checked = say("The bearing stiffeners are checked in {id}.", id=f"{runway.input.id}.bearing-stiffener")
        if remedies.failing(comparisons):
            return Outcome(
                description, "info", Summary(), join([say("The web alone cannot carry a reaction."), checked])
            )
        return decide(sheet, description, comparisons).saying(checked)
    outcome = decide(sheet, description, comparisons)
    if not stiffened:
        return outcome.advising(say("bearing stiffeners, designed to Clause 14.4"))
    sheet.condition(say("The girder has a pair of bearing stiffeners at each support."), clause("14.4.1"))
    if outcome.verdict == "fail":
        why = say("The web alone cannot carry a reaction.")
        summary = outcome.summary.model_copy(update={"utilization": None, "resistance": None})
        outcome = replace(outcome, verdict="info", summary=summary)
    elif too_slender:
        why = say("The web is too slender for an unframed end without bearing stiffeners (Clause 14.4.1).")
        outcome = outcome.saying(why)
    elif end and not _carries_an_end_wheel(runway, strength):
        why = say("The web alone cannot carry a wheel at an end.")
        outcome = outcome.saying(why)
    else:
        return outcome.saying(say("The web passes without its stiffeners."))
    text = join([why, say("Confirm that its bearing stiffeners are designed to Clause 14.4.2.")])
    sheet.open_item(STIFFENERS_ITEM, text, value=f"{sheet.id} {as_key(round(load.value), 'kN')}")
    needed = say("The bearing stiffeners are therefore needed. They are not checked here: see the open items.")
    return outcome.saying(needed)


def _carries_an_end_wheel(runway: "Runway", strength: Variable) -> bool:
    """What `end-wheel` would find, were there no stiffeners."""
    load = runway.loads.effects["factored_wheel_load"]
    length = Variable(symbol=bearing.LENGTH.name, quantity=runway.input.bearing.wheel.quantity)
    comparison = bearing.web_bearing(runway.section.alone(), strength, load, length, TOP, end=True, what="")
    return verdict_of(comparison.ratio.value) == "pass"
