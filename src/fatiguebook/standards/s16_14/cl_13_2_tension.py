"""Clause 13.2, with 12.4.1 and 13.11: a member in axial tension. Each function gives one way to fail."""

from fatiguebook.checks.formulas import AT_MOST, because, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, minimum
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI, PHI_RUPTURE

TENSION = Symbol(name="T_f", meaning="Factored tension", unit="kN")
RESISTANCE = Symbol(name="T_r", meaning="Factored tensile resistance", unit="kN")
GROSS = Symbol(name="A_g", meaning="Gross area", unit="mm²")
EFFECTIVE = Symbol(name="A_ne", meaning="Effective net area", unit="mm²")
BLOCK_TENSION = Symbol(name="A_n", meaning="Net area of the block in tension", unit="mm²")
BLOCK_SHEAR = Symbol(name="A_gv", meaning="Gross area of the block in shear", unit="mm²")
EFFICIENCY = Symbol(name="U_t", meaning="Efficiency factor of the block")
PIN = Symbol(name="d_p", meaning="Diameter of the pin", unit="mm")
PIN_PLATE = Symbol(name="t_pp", meaning="Thickness of the pin plate", unit="mm")
PIN_SIDE = Symbol(name="e_p", meaning="Edge of the hole to the side of the plate", unit="mm")
PIN_END = Symbol(name="a_p", meaning="Edge of the hole to the end of the plate", unit="mm")

_HIGH_STRENGTH = Quantity.exact(460, "MPa")


def _mode(mark: str, meaning: str) -> Symbol:
    return Symbol(name=f"T_r,{mark}", meaning=meaning, unit="kN")


def gross_yield(sheet: Worksheet, area: Variable, fy: Variable) -> Variable:
    """13.2 a) i)."""
    formula = PHI.on(sheet) * area * fy
    return sheet.step(_mode("y", say("Yield of the gross section")), formula, clause("13.2 a) i)"))


def net_rupture(sheet: Worksheet, area: Variable, fu: Variable) -> Variable:
    """13.2 a) iii)."""
    formula = PHI_RUPTURE.on(sheet) * area * fu
    return sheet.step(_mode("u", say("Rupture of the net section")), formula, clause("13.2 a) iii)"))


def block_shear(
    sheet: Worksheet, tension_area: Variable, shear_area: Variable, efficiency: Variable, fy: Variable, fu: Variable
) -> Variable:
    """13.11."""
    high = order(fy.value, _HIGH_STRENGTH.number) > 0
    formula = PHI_RUPTURE.on(sheet) * (
        efficiency * tension_area * fu + 0.6 * shear_area * (fy if high else (fy + fu) / 2)
    )
    outcome = "the shear planes are taken at yield" if high else "the shear planes are taken at the mean strength"
    why = because(contrast(fy, _HIGH_STRENGTH, AT_MOST), outcome)
    return sheet.step(_mode("b", say("Block shear")), formula, clause("13.11"), why=why)


def pin_plate(
    sheet: Worksheet, pin: Variable, thickness: Variable, side: Variable, end: Variable, fy: Variable, fu: Variable
) -> list[Variable]:
    """13.2 b), with the areas of 12.4.1."""
    cite, phi_u = clause("12.4.1"), PHI_RUPTURE.on(sheet)

    def area(name: str, meaning: str) -> Symbol:
        return Symbol(name=name, meaning=meaning, unit="mm²")

    net = sheet.step(area("A_np", say("Net area across the pin hole")), 2 * side * thickness, clause("12.3.1"))
    formula = minimum(2 * thickness + constant("16", "mm"), side)
    width = sheet.step(Symbol(name="b_e", meaning="Effective width beside the pin", unit="mm"), formula, cite)
    in_tension = sheet.step(area("A_net", say("Effective net area in tension")), 2 * thickness * width, cite)
    in_shear = sheet.step(area("A_nes", say("Effective net area in shear")), 2 * thickness * (end + pin / 2), cite)
    sheet.not_checked(say("The pin, its bearing on the plate, and the shape of the plate's end."), clause("12.4.2"))
    modes = (
        ("i", _mode("p1", say("Yield beside the pin")), 0.75 * PHI.on(sheet) * net * fy),
        ("ii", _mode("p2", say("Rupture beside the pin")), phi_u * in_tension * fu),
        ("iii", _mode("p3", say("Shear rupture behind the pin")), 0.6 * phi_u * in_shear * fu),
    )
    return [sheet.step(symbol, formula, clause(f"13.2 b) {item})")) for item, symbol, formula in modes]
