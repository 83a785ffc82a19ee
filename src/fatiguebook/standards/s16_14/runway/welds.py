"""The continuous welds of a runway girder (14.2.3): those of its cap, and those between its web and its flanges."""

from fractions import Fraction
from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable, square_root
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.forms import CAP_CENTRE
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_13_welds as fillets
from fatiguebook.standards.s16_14 import cl_14_webs as webs
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.kinds.stiffeners import FilletInput
from fatiguebook.standards.s16_14.runway import loads
from fatiguebook.standards.s16_14.runway.model import RunwayInput

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

SPREAD = Citation(document="EN 1993-6", part=say("Cl. {number}", number="5.7.1"))

_REFERENCE = Reference(document="EN 1993-6", title=say("Design of steel structures: Crane supporting structures. CEN."))
_RAIL_INERTIA = Symbol(name="I_r", meaning="Moment of inertia of the worn rail", unit="mm⁴")
_SPREAD_LENGTH = Symbol(name="ℓ", meaning="Length of web that carries a wheel", unit="mm")
_FIRST_MOMENT = Symbol(name="Q_w", meaning="First moment of the part that the welds join", unit="mm³")
_ALONG = Symbol(name="v_l", meaning="Factored shear flow along the welds", unit="kN/m")
_ACROSS = Symbol(name="v_t", meaning="Factored wheel load across the welds, per length", unit="kN/m")
_FLOW = Symbol(name="v_f", meaning="Factored force on the welds, per length", unit="kN/m")
_RESISTANCE = Symbol(name="v_r", meaning="Resistance of the two fillets, per length", unit="kN/m")
_CITE = clause("14.2.3")


def leg(sheet: Worksheet, weld: FilletInput) -> Variable:
    return give(sheet, fillets.LEG, weld.size, BY_ENGINEER)


def cap_first_moment(p: Properties) -> Variable:
    return p.sheet.step(_FIRST_MOMENT, p.cap[s.AREA] * (p[CAP_CENTRE] - p[s.CENTROID]), GEOMETRY)


def flange_first_moment(p: Properties) -> Variable:
    axis = p[s.CENTROID]
    arms = {TOP: p[s.DEPTH] - p[TOP.thickness] / 2 - axis, BOTTOM: axis - p[BOTTOM.thickness] / 2}
    moments = [p[flange.width] * p[flange.thickness] * arm for flange, arm in arms.items()]
    why = say("Of the flange for which it is the greater.")
    return p.sheet.step(_FIRST_MOMENT, max(moments, key=lambda each: each.value), GEOMETRY, why=why)


def spread_length(p: Properties, given: RunwayInput) -> Variable:
    """From the rail's stiffness where that is stated, and otherwise the stated length of bearing."""
    sheet, rail = p.sheet, given.rail
    if not (rail and rail.inertia):
        return give(sheet, webs.LENGTH, given.bearing.wheel, BY_ENGINEER)
    inertia = give(sheet, _RAIL_INERTIA, rail.inertia, rail.source or BY_ENGINEER)
    sheet.refer_to(_REFERENCE)
    text = "The rail has no open joints, and is replaced before wear takes its inertia below {inertia}."
    sheet.condition(say(text, inertia=inertia.quantity))
    why = say("The stiffness of the flange itself is left out.")
    length = sheet.step(_SPREAD_LENGTH, 3.25 * (inertia / p[s.WEB]) ** Fraction(1, 3), SPREAD, why=why)
    sheet.report("spread_length", length)
    return length


def check_cap_weld(runway: "Runway", sheet: Worksheet) -> Outcome:
    p, weld = runway.open(sheet), runway.input.cap_weld
    assert weld
    force = runway.quote(sheet, shear.SHEAR, "factored_shear")
    flow = sheet.step(_ALONG, force * cap_first_moment(p) / p[s.INERTIA_X], _CITE)
    text = "The cap bears on the top flange under the rail, and has two continuous fillet welds of {size}."
    sheet.condition(say(text, size=weld.size.quantity), _CITE)
    return _decide(sheet, say("Welds of the cap"), flow, weld)


def check_flange_weld(runway: "Runway", sheet: Worksheet) -> Outcome:
    p, weld, description = runway.open(sheet), runway.input.flange_fillets, say("Web-to-flange welds")
    force = runway.quote(sheet, shear.SHEAR, "factored_shear")
    along = sheet.step(_ALONG, force * flange_first_moment(p) / p[s.INERTIA_X], _CITE)
    if not weld:
        sheet.stated("Web-to-flange welds", say("Complete penetration"), BY_ENGINEER)
        text = "The web-to-flange welds have complete penetration, and an electrode that matches the steel."
        sheet.condition(say(text), table("4"))
        sheet.report("shear_flow", along)
        conclusion = say("A weld with complete penetration is as strong as the web, whose own checks stand for it.")
        return Outcome(description, "info", Summary(), conclusion)
    wheel = runway.quote(sheet, loads.WHEEL_LOAD, "factored_wheel_load")
    why = say("The flange is not taken to bear on the web.")
    across = sheet.step(_ACROSS, wheel / spread_length(p, runway.input), _CITE, why=why)
    flow = sheet.step(_FLOW, square_root(along**2 + across**2), _CITE)
    text = "Each flange is joined to the web by two continuous fillet welds of {size}."
    sheet.condition(say(text, size=weld.size.quantity), _CITE)
    return _decide(sheet, description, flow, weld)


def _decide(sheet: Worksheet, description: str, flow: Variable, weld: FilletInput) -> Outcome:
    fillet = weld.on(sheet, BY_ENGINEER)
    resistance = sheet.step(_RESISTANCE, 2 * fillets.flow_resistance(sheet, fillet), _CITE, against=[flow.quantity])
    sheet.report("shear_flow", flow)
    sheet.report("flow_resistance", resistance)
    sheet.not_checked(say("The least size of a fillet weld for the thickness of its plates."))
    needed = Quantity.at_least(weld.size.value * flow.value / resistance.value, "mm")
    outcome = decide(sheet, description, [Comparison(description, _CITE, flow, resistance)])
    return outcome.advising(say("fillets of {size} or more", size=needed))
