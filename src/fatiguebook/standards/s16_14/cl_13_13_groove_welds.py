"""Clauses 13.13.2.1 and 13.13.3: groove welds in shear, and in tension across their axis."""

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, minimum, square_root
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import cl_13_2_tension as base_metal
from fatiguebook.standards.s16_14 import cl_13_13_welds as welds
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI, PHI_WELD

PLATE = Symbol(name="t_g", meaning="Thickness of the thinner part", unit="mm")
THROAT = Symbol(name="t_e", meaning="Effective throat of the groove weld", unit="mm")
FUSION_FACE = Symbol(name="t_m", meaning="Width of the fusion face", unit="mm")

_FACE_AREA = Symbol(name="A_m", meaning="Area of the fusion face", unit="mm²")
_YIELD = Symbol(name="T_r,y", meaning="Yield of the gross section", unit="kN")
_FRACTURE = Symbol(name="T_r,w", meaning="Fracture of the weld", unit="kN")


def in_shear(
    sheet: Worksheet,
    shear: Variable,
    length: Variable,
    throat: Variable,
    face: Variable,
    fu: Variable,
    electrode: Variable,
) -> Comparison:
    """13.13.2.1."""
    cite, phi = clause("13.13.2.1"), PHI_WELD.on(sheet)
    area = sheet.step(_FACE_AREA, face * length, cite)
    base = sheet.step(welds.BASE_METAL, 0.67 * phi * area * fu, clause("13.13.2.1 a)"))
    area = sheet.step(welds.THROAT_AREA, throat * length, cite)
    weld = sheet.step(welds.WELD_METAL, 0.67 * phi * area * electrode, clause("13.13.2.1 b)"))
    resistance = sheet.step(welds.RESISTANCE, minimum(base, weld), cite, against=[shear.quantity])
    return Comparison(say("Shear"), cite, shear, resistance)


def complete_in_tension(sheet: Worksheet, tension: Variable, gross: Variable, fy: Variable, fu: Variable) -> Comparison:
    """13.13.3.1."""
    cite = clause("13.13.3.1")
    modes = base_metal.gross_yield(sheet, gross, fy), base_metal.net_rupture(sheet, gross, fu)
    why = say("A complete weld has the resistance of the base metal.")
    resistance = sheet.step(base_metal.RESISTANCE, minimum(*modes), cite, against=[tension.quantity], why=why)
    return Comparison(say("Tension"), cite, tension, resistance)


def partial_in_tension(
    sheet: Worksheet,
    tension: Variable,
    length: Variable,
    face: Variable,
    gross: Variable,
    fy: Variable,
    fu: Variable,
    fillet: welds.Fillet | None,
) -> Comparison:
    """13.13.3.2, or 13.13.3.3 with a fillet."""
    cite = clause("13.13.3.3" if fillet else "13.13.3.2")
    strength = sheet.step(_FACE_AREA, face * length, cite, why=say("Measured at right angles to the force.")) * fu
    if fillet:
        throat = sheet.step(welds.THROAT_AREA, fillet.leg * length / square_root(2), cite)
        strength = square_root(strength**2 + (throat * fillet.electrode) ** 2)
    modes = (
        sheet.step(_FRACTURE, PHI_WELD.on(sheet) * strength, cite),
        sheet.step(_YIELD, PHI.on(sheet) * gross * fy, cite),
    )
    sheet.not_checked(say("Whether the member yields before a partial weld breaks."), clause("13.13.3.2"))
    resistance = sheet.step(base_metal.RESISTANCE, minimum(*modes), cite, against=[tension.quantity])
    return Comparison(say("Tension"), cite, tension, resistance)
