"""Clause 17: a steel beam that acts with a solid slab through headed studs, in sagging."""

from dataclasses import dataclass

from fatiguebook.checks.formulas import AT_LEAST, AT_MOST, PI, because, constant, exceeds
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import TOP
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI, PHI_CONCRETE, PHI_STUD, CodeConstant

SPAN = Symbol(name="L", meaning="Span", unit="mm")
SLAB_WIDTH = Symbol(name="b_sl", meaning="Width of slab that the beam may take", unit="mm")
SLAB_THICKNESS = Symbol(name="t_sl", meaning="Thickness of the slab", unit="mm")
DENSITY = Symbol(name="γ_c", meaning="Density of the concrete", unit="kg/m³")
STUD = Symbol(name="d_sc", meaning="Diameter of a stud", unit="mm")
STUD_HEIGHT = Symbol(name="h_sc", meaning="Height of a stud", unit="mm")
STUDS = Symbol(name="n_sc", meaning="Studs between zero and the greatest moment")

#: 17.7.2.1: a stud's least height over its diameter. 17.6.5: its greatest diameter over the flange's thickness.
SHORTEST_STUD, WIDEST_STUD = 4, 2.5
NORMAL_DENSITY = Quantity.exact(2300, DENSITY.unit)

_STUD_STRENGTH = CodeConstant(
    Symbol(name="F_u,sc", meaning="Tensile strength of a stud", unit="MPa"), "450", clause("17.7.2.2")
)
_MODULUS = Symbol(name="E_c", meaning="Elastic modulus of the concrete", unit="MPa")
_STUD_AREA = Symbol(name="A_sc", meaning="Area of a stud", unit="mm²")
_ONE_STUD = Symbol(name="q_rs", meaning="Factored shear resistance of a stud", unit="kN")
_WIDTH = Symbol(name="b_eff", meaning="Effective width of the slab", unit="mm")
_BLOCK_FACTOR = Symbol(name="α_1", meaning="Stress block factor of the concrete")
_STUDS = Symbol(name="Q_r", meaning="Factored resistance of the studs", unit="kN")
_STEEL = Symbol(name="T_st", meaning="Factored yield force of the steel section", unit="kN")
_SLAB = Symbol(name="C_sl", meaning="Factored crushing force of the slab", unit="kN")
_CONNECTION = Symbol(name="ρ_sc", meaning="Degree of shear connection")
_IN_SLAB = Symbol(name="C′_r", meaning="Compression in the slab", unit="kN")
_BLOCK = Symbol(name="a_sl", meaning="Depth of the stress block in the slab", unit="mm")
_IN_STEEL = Symbol(name="C_r,st", meaning="Compression in the steel section", unit="kN")
_COMPRESSED = Symbol(name="A_cs", meaning="Area of steel in compression", unit="mm²")
_IN_WEB = Symbol(name="h_cs", meaning="Depth of web in compression, with the slab", unit="mm")
_COMPRESSION_AT = Symbol(name="z_c", meaning="Top of the steel to the centre of its compression", unit="mm")
_TENSION_AT = Symbol(name="z_t", meaning="Top of the steel to the centre of its tension", unit="mm")
_STEEL_ARM = Symbol(name="e_st", meaning="Lever arm of the compression in the steel", unit="mm")
_SLAB_ARM = Symbol(name="e′", meaning="Lever arm of the compression in the slab", unit="mm")
_RESISTANCE = Symbol(name="M_rc", meaning="Factored moment resistance of the composite section", unit="kN·m")
_LEAST_CONNECTION = Quantity.exact("0.4")
_CITE = clause("17.9.3")


@dataclass(frozen=True)
class Slab:
    """`width` is the effective one."""

    width: Variable
    thickness: Variable
    strength: Variable


@dataclass(frozen=True)
class Composite:
    """`web_in_compression` is its depth, where the plastic neutral axis is in the web."""

    resistance: Variable
    cite: Citation
    web_in_compression: Variable | None = None


def effective_width(sheet: Worksheet, span: Variable, available: Variable) -> Variable:
    """17.4.1."""
    text = "The stated width of slab is the beams' spacing. For an edge beam, it is within the limits of Clause 17.4.2."
    sheet.assume(say(text), clause("17.4"))
    return sheet.step(_WIDTH, minimum(0.25 * span, available), clause("17.4.1"))


def stud_resistance(sheet: Worksheet, diameter: Variable, concrete: Variable, density: Variable) -> Variable:
    """17.7.2.2, with the modulus of 3.1."""
    cite, phi = clause("17.7.2.2"), PHI_STUD.on(sheet)
    normal = constant("3300", "MPa") * square_root(concrete.in_unit("MPa")) + constant("6900", "MPa")
    modulus = sheet.step(_MODULUS, normal * (density / constant("2300", DENSITY.unit)) ** 1.5, clause("3.1"))
    area = sheet.step(_STUD_AREA, PI * diameter**2 / 4, cite)
    in_concrete = constant("0.50") * phi * area * square_root(concrete * modulus)
    return sheet.step(_ONE_STUD, minimum(in_concrete, phi * area * _STUD_STRENGTH.on(sheet)), cite)


def composite_resistance(
    p: Properties, strength: Variable, slab: Slab, count: Variable, stud: Variable, moment: Variable
) -> Composite | None:
    """17.9.3. None where 17.9.4 allows no composite action."""
    sheet = p.sheet
    formula = maximum(0.85 - 0.0015 * slab.strength.in_unit("MPa"), 0.67)
    alpha = sheet.step(_BLOCK_FACTOR, formula, _CITE, precision=Precision.RATIO)
    stress = alpha * PHI_CONCRETE.on(sheet) * slab.strength
    steel = sheet.step(_STEEL, PHI.on(sheet) * p[s.AREA] * strength, _CITE)
    crushing = sheet.step(_SLAB, stress * slab.width * slab.thickness, _CITE, against=[steel.quantity])
    studs = sheet.step(_STUDS, count * stud, _CITE, against=[steel.quantity, crushing.quantity])
    if not _acts_together(sheet, studs, minimum(steel, crushing)):
        return None

    if exceeds(minimum(steel, crushing), studs):
        item, force, why = "c", studs, say("Partial shear connection.")
    elif exceeds(steel, crushing):
        item, force, why = "b", crushing, say("Full shear connection, with the plastic neutral axis in the steel.")
    else:
        item, force, why = "a", steel, say("Full shear connection, with the plastic neutral axis in the slab.")
    cite = clause(f"17.9.3 {item})")
    in_slab = sheet.step(_IN_SLAB, force, cite, why=why)
    above_steel = slab.thickness - sheet.step(_BLOCK, in_slab / (stress * slab.width), cite) / 2
    centroid = p[s.DEPTH] - p[s.CENTROID]
    if force is steel:
        formula = in_slab * sheet.step(_SLAB_ARM, centroid + above_steel, cite)
        return Composite(sheet.step(_RESISTANCE, formula, cite, against=[moment.quantity]), cite)

    in_steel = sheet.step(_IN_STEEL, (steel - in_slab) / 2, cite)
    area = sheet.step(_COMPRESSED, in_steel / (PHI.on(sheet) * strength), cite)
    compression_at, in_web = _centre_of_compression(p, area, cite)
    tension_at = sheet.step(_TENSION_AT, (p[s.AREA] * centroid - area * compression_at) / (p[s.AREA] - area), cite)
    formula = in_steel * sheet.step(_STEEL_ARM, tension_at - compression_at, cite)
    formula = formula + in_slab * sheet.step(_SLAB_ARM, tension_at + above_steel, cite)
    return Composite(sheet.step(_RESISTANCE, formula, cite, against=[moment.quantity]), cite, in_web)


def _acts_together(sheet: Worksheet, studs: Variable, full: Expression) -> bool:
    """17.9.4."""
    cite = clause("17.9.4")
    share = sheet.step(_CONNECTION, studs / full, cite, precision=Precision.RATIO, against=[_LEAST_CONNECTION])
    enough = order(share.value, _LEAST_CONNECTION.number) >= 0
    outcome = "the slab acts with the steel" if enough else "the steel acts alone"
    sheet.explain(because(contrast(share, _LEAST_CONNECTION, AT_LEAST), outcome))
    return enough


def _centre_of_compression(p: Properties, area: Variable, cite: Citation) -> tuple[Variable, Variable | None]:
    """Below the top of the steel; and the depth of web in compression, if there is any."""
    sheet, flange, thickness = p.sheet, p[TOP.area], p[TOP.thickness]
    side = contrast(area, flange, AT_MOST)
    if not exceeds(area, flange):
        why = because(side, "the compression is within the top flange")
        return sheet.step(_COMPRESSION_AT, area / (2 * p[TOP.width]), cite, why=why), None
    depth = sheet.step(_IN_WEB, (area - flange) / p[s.WEB], cite, why=because(side, "the compression reaches the web"))
    formula = (flange * thickness / 2 + (area - flange) * (thickness + depth / 2)) / area
    return sheet.step(_COMPRESSION_AT, formula, cite), depth
