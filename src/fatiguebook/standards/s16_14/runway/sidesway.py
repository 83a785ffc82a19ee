"""Sidesway of the web under a wheel. CSA S16-14 has no rule for it, so that of AISC 360-22, J10.4 (b) is used."""

from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.formulas import AT_LEAST, AT_MOST, because, exceeds
from fatiguebook.checks.outcome import Outcome
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Expression, Variable, maximum
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet, verdict_of
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14.cl_13_1_factors import CodeConstant
from fatiguebook.standards.s16_14.kinds import flexure, remedies
from fatiguebook.standards.s16_14.runway import loads
from fatiguebook.standards.s16_14.runway.stability import unbraced_length

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

_AISC = "AISC 360-22"
_CITE = Citation(document=_AISC, part=say("Section {number}", number="J10.4"))
_EQUATION = Citation(document=_AISC, part=say("Eq. {number}", number="J10-7"))
_REFERENCE = Reference(document=_AISC, title=say("American Institute of Steel Construction, with its commentary."))

_PHI = CodeConstant(Symbol(name="φ_sw", meaning="Resistance factor, web sidesway"), "0.85", _CITE)
_DEPTH = Symbol(name="h_sw", meaning="Depth of the web for sidesway", unit="mm")
_RATIO = Symbol(name="s_w", meaning="Slenderness of the web over that of the bottom flange")
_YIELD_MOMENT = Symbol(name="M_y", meaning="Yield moment", unit="kN·m")
_CONSTANT = Symbol(name="C_sw", meaning="Constant for web sidesway", unit="MPa")
_RESISTANCE = Symbol(name="R_sw", meaning="Factored resistance to web sidesway", unit="kN")
_LIMIT = Quantity.exact("1.7")
#: In mm, and our own judgement: the deepest fillet that a rolled section of typed dimensions is likely to have.
_LIKELY_FILLET = 25


def check_sidesway(runway: "Runway", sheet: Worksheet) -> Outcome:
    (member, moments), description = runway.member(sheet), say("Web sidesway under a wheel")
    p, load = member.p, runway.quote(sheet, loads.WHEEL_LOAD, "factored_wheel_load")
    sheet.refer_to(_REFERENCE)
    text = "CSA S16-14 has no rule for sidesway of a web, so this one is used. The top flange is free to rotate."
    sheet.assume(say(text), _CITE)
    length, depth = unbraced_length(runway, sheet), _depth(p)
    greatest = flexure.greatest(moments)

    def worked(p: Properties, length: Variable) -> list[Comparison]:
        resistance = _resistance(p, member.strength, greatest, load, depth, length)
        return [Comparison(say("Web sidesway"), _EQUATION, load, resistance)] if resistance else []

    if not (comparisons := worked(p, length)):
        conclusion = say("The bottom flange is stocky enough that sidesway of the web does not apply.")
        return Outcome(description, "info", Summary(), conclusion)
    outcome = decide(sheet, description, comparisons)
    if outcome.verdict == "pass":
        _doubt_fillets(p, depth, comparisons[0].ratio.value)
        return outcome
    braces = (
        remedies.closer_braces(length.value, lambda trial: worked(p.section.alone(), trial)) if runway.advise else []
    )
    return outcome.advising(*braces, say("a wider or thicker bottom flange"))


def _depth(p: Properties) -> Variable:
    """Clear of the fillets. The commentary takes twice the depth in compression for a singly symmetric section."""
    fillet = p.fillet()
    formula: Expression = p[s.WEB_HEIGHT] - 2 * fillet if fillet else p[s.WEB_HEIGHT]
    why = say("Clear of the fillets." if fillet else "Between the flanges.")
    if not p.section.symmetric:
        above = p[s.DEPTH] - p[TOP.thickness] - p[s.CENTROID]
        above = above - fillet if fillet else above
        if exceeds(formula, 2 * above):
            # The neutral axis of a small shape with a heavy cap may lie above the web.
            formula = 2 * above if exceeds(2 * above, p[s.WEB]) else maximum(2 * above, p[s.WEB])
            why = join([why, say("It is twice the depth in compression, as the commentary has it.")])
    return p.sheet.step(_DEPTH, formula, _CITE, why=why)


def _resistance(
    p: Properties, strength: Variable, moment: Variable, load: Variable, depth: Variable, length: Variable
) -> Variable | None:
    """None where the limit state does not apply."""
    sheet, web = p.sheet, p[s.WEB]
    formula = depth / web / (length / p[BOTTOM.width])
    ratio = sheet.step(_RATIO, formula, _CITE, precision=Precision.RATIO, against=[_LIMIT])
    sheet.report("sidesway_ratio", ratio)
    applies = order(ratio.value, _LIMIT.number) <= 0
    outcome = "the limit state applies" if applies else "the limit state does not apply"
    sheet.explain(because(contrast(ratio, _LIMIT, AT_MOST), outcome))
    if not applies:
        return None
    yielding = sheet.step(_YIELD_MOMENT, p[s.MODULUS_X] * strength, _CITE, against=[moment.quantity])
    constant = sheet.variable(_CONSTANT, Quantity.exact(6.6e6 if exceeds(yielding, moment) else 3.3e6, "MPa"))
    why = say("{side}.", side=contrast(moment, yielding, AT_LEAST))
    sheet.finding(_CONSTANT.meaning, _CITE, values=[constant], why=why)
    formula = _PHI.on(sheet) * constant * web**3 * p[BOTTOM.thickness] / depth**2 * (0.4 * ratio**3)
    resistance = sheet.step(_RESISTANCE, formula, _EQUATION, against=[load.quantity])
    sheet.report("sidesway_resistance", resistance)
    return resistance


def _doubt_fillets(p: Properties, depth: Variable, utilization: float) -> None:
    """The resistance is in proportion to the depth, which unknown fillets would lessen."""
    clear = max(depth.value - 2 * _LIKELY_FILLET, 1)
    if not (p.section.welded or p.fillet()) and verdict_of(utilization * depth.value / clear) == "fail":
        text = (
            "{id} passes with the whole depth between the flanges, as the section's fillets are not known. With "
            "fillets {fillet} deep it would fail. Confirm their size, or name the shape."
        )
        p.sheet.open_item("sidesway-fillets", say(text, id=p.sheet.id, fillet=Quantity.exact(_LIKELY_FILLET, "mm")))
