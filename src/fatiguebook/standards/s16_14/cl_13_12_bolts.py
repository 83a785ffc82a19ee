"""Clause 13.12.1: bolts in a bearing-type connection."""

from dataclasses import dataclass

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_LEAST, PI, because, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, minimum
from fatiguebook.record.prose import contrast, join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI_BOLT, PHI_BOLT_BEARING

DIAMETER = Symbol(name="d_b", meaning="Bolt diameter", unit="mm")
COUNT = Symbol(name="n_b", meaning="Number of bolts")
PLANES = Symbol(name="m_s", meaning="Number of shear planes")
PRYING = Symbol(name="Q_f", meaning="Factored prying force", unit="kN")
EXTERNAL = Symbol(name="T_fe", meaning="Factored external tension", unit="kN")
PLATE = Symbol(name="t_br", meaning="Thickness in bearing", unit="mm")
LAP = Symbol(name="L_lap", meaning="Length of the lap splice", unit="mm")

#: Tensile strength in MPa up to 1 inch in diameter, and above it.
STRENGTHS = {
    "A325M": (830, 830),
    "A490M": (1040, 1040),
    "A325": (825, 725),
    "F1852": (825, 725),
    "A490": (1035, 1035),
    "F2280": (1035, 1035),
    "A307": (410, 410),
}

INCH = 25.4
_LONG_LAP = Quantity.exact(760, "mm")
_SHEAR = clause("13.12.1.2")


@dataclass(frozen=True)
class Group:
    """Like bolts that share a force equally."""

    sheet: Worksheet
    count: Variable
    diameter: Variable
    area: Variable
    strength: Variable


def group(sheet: Worksheet, grade: str, diameter: Variable, count: Variable) -> Group:
    symbol = Symbol(name="F_ub", meaning="Tensile strength of the bolt", unit="MPa")
    strength = sheet.variable(symbol, Quantity.exact(STRENGTHS[grade][order(diameter.value, INCH) > 0], "MPa"))
    sheet.finding(say("Strength, ASTM {grade}", grade=grade), _SHEAR, values=[strength])
    area = sheet.step(Symbol(name="A_b", meaning="Nominal area of a bolt", unit="mm²"), PI * diameter**2 / 4, _SHEAR)
    return Group(sheet, count, diameter, area, strength)


def bearing_resistance(bolts: Group, thickness: Variable, plate_strength: Variable, *, long_slots: bool) -> Variable:
    """13.12.1.2 a) and b)."""
    sheet = bolts.sheet
    coefficient, item, why = (2.4, "b", say("Long slots, loaded across their length.")) if long_slots else (3, "a", "")
    formula = coefficient * PHI_BOLT_BEARING.on(sheet) * bolts.count * thickness * bolts.diameter * plate_strength
    symbol = Symbol(name="B_r", meaning="Factored bearing resistance", unit="kN")
    return sheet.step(symbol, formula, clause(f"13.12.1.2 {item})"), why=say(why))


def shear_resistance(bolts: Group, planes: Variable, lap: Variable | None, *, threads_intercepted: bool) -> Variable:
    """13.12.1.2 c)."""
    sheet, reasons = bolts.sheet, []
    long = lap is not None and order(lap.value, _LONG_LAP.number) >= 0
    if lap:
        reasons.append(because(contrast(lap, _LONG_LAP, AT_LEAST), "the lap is long" if long else "the lap is short"))
    coefficient = constant("0.50" if long else "0.60")
    formula = coefficient * PHI_BOLT.on(sheet) * bolts.count * planes * bolts.area * bolts.strength
    if threads_intercepted:
        formula = constant("0.70") * formula
        reasons.append(say("A shear plane cuts the threads."))
    symbol = Symbol(name="V_r,b", meaning="Factored shear resistance of the bolts", unit="kN")
    return sheet.step(symbol, formula, clause("13.12.1.2 c)"), why=join(reasons))


def in_shear(sheet: Worksheet, shear: Variable, bearing: Variable, bolts: Variable) -> Comparison:
    symbol = Symbol(name="V_r", meaning="Factored shear resistance", unit="kN")
    resistance = sheet.step(symbol, minimum(bearing, bolts), _SHEAR, against=[shear.quantity])
    return Comparison(say("Shear and bearing"), _SHEAR, shear, resistance)


def in_tension(bolts: Group, external: Variable, prying: Variable) -> Comparison:
    """13.12.1.3."""
    sheet, cite = bolts.sheet, clause("13.12.1.3")
    tension = sheet.step(Symbol(name="T_f", meaning="Factored tension", unit="kN"), external + prying, cite)
    formula = 0.75 * PHI_BOLT.on(sheet) * bolts.count * bolts.area * bolts.strength
    symbol = Symbol(name="T_r", meaning="Factored tensile resistance", unit="kN")
    resistance = sheet.step(symbol, formula, cite, against=[tension.quantity])
    return Comparison(say("Tension"), cite, tension, resistance)


def combined(shear: Comparison, tension: Comparison) -> Comparison:
    """13.12.1.4."""
    return Comparison(say("Shear with tension"), clause("13.12.1.4"), formula=shear.ratio**2 + tension.ratio**2)
