"""Clause 25: base plates and anchor rods. It leaves the concrete to CSA A23.3, for which AISC's rules stand in."""

from dataclasses import dataclass

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import PI, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Expression, Variable, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.standards.s16_14 import cl_13_2_tension as tension
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI, PHI_CONCRETE, PHI_ROD

BEARING_ITEM, ANCHORAGE_ITEM = "s16-14-concrete-bearing", "s16-14-anchorage"

LENGTH = Symbol(name="L_p", meaning="Length of the base plate, along the web", unit="mm")
WIDTH = Symbol(name="B_p", meaning="Width of the base plate", unit="mm")
THICKNESS = Symbol(name="t_bp", meaning="Thickness of the base plate", unit="mm")
STRENGTH = Symbol(name="F_yp", meaning="Yield strength of the base plate", unit="MPa")
SUPPORT = Symbol(name="A_su", meaning="Area of the supporting concrete", unit="mm²")
MOMENT = Symbol(name="M_fb", meaning="Factored moment at the base", unit="kN·m")
ROD = Symbol(name="d_ar", meaning="Diameter of an anchor rod", unit="mm")
RODS = Symbol(name="n_ar", meaning="Number of anchor rods")

_ECCENTRICITY = Symbol(name="e_b", meaning="Eccentricity of the column load", unit="mm")
_LOADED = Symbol(name="A_br", meaning="Area of concrete in bearing", unit="mm²")
_CONFINEMENT = Symbol(name="k_c", meaning="Gain from the surrounding concrete")
_BEARING = Symbol(name="B_rc", meaning="Factored bearing resistance of the concrete", unit="kN")
_PRESSURE = Symbol(name="p_f", meaning="Factored bearing pressure", unit="MPa")
_ALONG = Symbol(name="l_1", meaning="Cantilever beyond the flanges", unit="mm")
_ACROSS = Symbol(name="l_2", meaning="Cantilever beyond the flange tips", unit="mm")
_WITHIN = Symbol(name="l_3", meaning="Equivalent cantilever between the flanges", unit="mm")
_LEAST_THICKNESS = Symbol(name="t_min", meaning="Least thickness of the base plate", unit="mm")
_ROD_AREA = Symbol(name="A_ar", meaning="Nominal area of an anchor rod", unit="mm²")

# English: titles stand as they were published.
_SPECIFICATION = Reference(document="AISC 360-22", title="Specification for Structural Steel Buildings. AISC, 2022.")
# English, likewise.
_EXAMPLES = Reference(
    document=say("AISC Design Examples v16.0"), title="Companion to the AISC Steel Construction Manual, Volume 1."
)
_J8 = Citation(document=_SPECIFICATION.document, part="J8")
_J6 = Citation(document=_EXAMPLES.document, part="J.6")
_CONCRETE = clause("25.3.1")


@dataclass(frozen=True)
class Plate:
    length: Variable
    width: Variable
    thickness: Variable
    strength: Variable


def bearing_area(sheet: Worksheet, plate: Plate, force: Variable, moment: Variable | None) -> Variable:
    """25.3.1, where the whole plate is in compression."""
    if not moment:
        return sheet.step(_LOADED, plate.width * plate.length, _CONCRETE)
    eccentricity = sheet.step(_ECCENTRICITY, moment / force, _CONCRETE)
    sheet.explain(say("It is within a sixth of the length, so the whole plate is in compression."))
    return sheet.step(_LOADED, plate.width * (plate.length - 2 * eccentricity), _CONCRETE)


def concrete_bearing(
    sheet: Worksheet, plate: Plate, force: Variable, area: Variable, concrete: Variable, support: Variable | None
) -> Comparison:
    """25.3.1, by AISC 360-22 J8 with this standard's factor for concrete."""
    sheet.refer_to(_SPECIFICATION)
    text = (
        "Clause 25.3.1 takes the bearing resistance of concrete from CSA A23.3, which this program does not hold. "
        "The formula of AISC 360-22 is used, with a resistance factor of 0.65. Confirm it against CSA A23.3."
    )
    sheet.open_item(BEARING_ITEM, say(text))
    formula: Expression = 0.85 * PHI_CONCRETE.on(sheet) * concrete * area
    if support:
        sheet.assume(say("The supporting area of concrete has the shape and the centre of the base plate."), _J8)
        gain = minimum(square_root(support / (plate.width * plate.length)), 2)
        formula = formula * sheet.step(_CONFINEMENT, gain, _J8, precision=Precision.RATIO)
    why = say("" if support else "No gain is taken from the surrounding concrete.")
    resistance = sheet.step(_BEARING, formula, _J8, against=[force.quantity], why=why)
    return Comparison(say("Bearing on the concrete"), _CONCRETE, force, resistance)


def plate_bending(p: Properties, plate: Plate, force: Variable, area: Variable) -> Comparison:
    """The plate as cantilevers under a uniform pressure. The standard gives no method."""
    sheet, d, b = p.sheet, p[s.DEPTH], p[s.WIDTH]
    sheet.refer_to(_EXAMPLES)
    pressure = sheet.step(_PRESSURE, force / area, _CONCRETE)
    cantilevers = (
        sheet.step(_ALONG, (plate.length - 0.95 * d) / 2, _J6),
        sheet.step(_ACROSS, (plate.width - 0.8 * b) / 2, _J6),
        sheet.step(_WITHIN, square_root(d * b) / 4, _J6, why=say("No reduction is taken for a light load.")),
    )
    formula = maximum(*cantilevers) * square_root(2 * pressure / (PHI.on(sheet) * plate.strength))
    least = sheet.step(_LEAST_THICKNESS, formula, _J6, against=[plate.thickness.quantity])
    return Comparison(say("Bending of the plate"), _J6, least, plate.thickness)


@dataclass(frozen=True)
class Rods:
    """Like anchor rods that share a force equally."""

    sheet: Worksheet
    count: Variable
    area: Variable
    strength: Variable


def rods(sheet: Worksheet, diameter: Variable, count: Variable, strength: Variable) -> Rods:
    text = (
        "Only the steel of the anchor rods is checked. Their pull-out and their bearing on the concrete follow "
        "CSA A23.3, Annex D, which this program does not hold, and often govern. Confirm that they resist at least "
        "as much as the rods, or check the forces against them."
    )
    sheet.open_item(ANCHORAGE_ITEM, say(text))
    return Rods(sheet, count, sheet.step(_ROD_AREA, PI * diameter**2 / 4, clause("25.3.3.3")), strength)


def rods_in_tension(group: Rods, force: Variable) -> Comparison:
    """25.3.2.1."""
    cite = clause("25.3.2.1")
    formula = PHI_ROD.on(group.sheet) * group.count * 0.85 * group.area * group.strength
    resistance = group.sheet.step(tension.RESISTANCE, formula, cite, against=[force.quantity])
    return Comparison(say("Tension"), cite, force, resistance)


def rods_in_shear(group: Rods, force: Variable, *, threads_intercepted: bool) -> Comparison:
    """25.3.3.3."""
    cite = clause("25.3.3.3")
    formula = constant("0.60") * PHI_ROD.on(group.sheet) * group.count * group.area * group.strength
    formula = constant("0.70") * formula if threads_intercepted else formula
    why = say("A shear plane cuts the threads." if threads_intercepted else "")
    resistance = group.sheet.step(shear.RESISTANCE, formula, cite, against=[force.quantity], why=why)
    return Comparison(say("Shear"), cite, force, resistance)


def rods_in_both(in_tension: Comparison, in_shear: Comparison) -> Comparison:
    """25.3.4."""
    return Comparison(say("Shear with tension"), clause("25.3.4"), formula=in_shear.ratio**2 + in_tension.ratio**2)
