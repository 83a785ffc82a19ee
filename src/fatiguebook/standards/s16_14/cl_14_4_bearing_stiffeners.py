"""Clause 14.4.2, with 13.10 a): a pair of bearing stiffeners."""

from dataclasses import dataclass

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable, minimum, square_root
from fatiguebook.record.prose import say
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import cl_13_3_compression as compression
from fatiguebook.standards.s16_14 import table_1
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI
from fatiguebook.standards.s16_14.cl_13_13_welds import Fillet, flow_resistance

WIDTH = Symbol(name="b_s", meaning="Width of one stiffener plate", unit="mm")
THICKNESS = Symbol(name="t_s", meaning="Thickness of a stiffener", unit="mm")
STRENGTH = Symbol(name="F_ys", meaning="Yield strength of the stiffeners", unit="MPa")
CLIP = Symbol(name="c_s", meaning="Clip at each corner of a stiffener", unit="mm")

_AS_A_COLUMN = compression.Mode("s", say("bearing stiffeners"))
_LESSER = Symbol(name="F_yl", meaning="Lesser yield strength of the girder and the stiffeners", unit="MPa")
_AREA = Symbol(name="A_sw", meaning="Area of the stiffeners and the strip of web", unit="mm²")
_INERTIA = Symbol(name="I_s", meaning="Inertia of the stiffeners about the web", unit="mm⁴")
_CONTACT = Symbol(name="A_c", meaning="Area in contact with the flange", unit="mm²")
_BEARING = Symbol(name="B_rs", meaning="Bearing resistance of the stiffeners' ends", unit="kN")
_WELDS = Symbol(name="V_rw", meaning="Resistance of the stiffeners' welds", unit="kN")
_CITE = clause("14.4.2")


@dataclass(frozen=True)
class Plates:
    """`width` is that of one plate. Without a `strength` they have the girder's."""

    width: Variable
    thickness: Variable
    strength: Variable | None = None
    weld: Fillet | None = None


def inertia(p: Properties, plates: Plates, cite: Citation, *, pair: bool) -> Variable:
    """Of a pair about the centre of the web, and of one plate about its face."""
    b, t = plates.width, plates.thickness
    formula = t * (2 * b + p[s.WEB]) ** 3 / 12 if pair else t * b**3 / 3
    return p.sheet.step(_INERTIA, formula, cite)


def bearing_stiffeners(
    p: Properties, strength: Variable, load: Variable, plates: Plates, clip: Variable, *, end: bool
) -> list[Comparison]:
    """14.4.2. `strength` is the girder's, and an `end` pair is at the end of the web."""
    sheet, lesser = p.sheet, strength
    slender = table_1.stiffener_limit(sheet, plates.width, plates.thickness, plates.strength or strength, _CITE)
    if plates.strength:
        lesser = sheet.step(_LESSER, minimum(strength, plates.strength), _CITE)
    text = "Bearing stiffeners are in pairs, reach about to the edges of the flanges, and are fitted to bear on them."
    sheet.condition(say(text), _CITE)
    return [
        _as_a_column(p, lesser, load, plates, end=end),
        _on_the_flange(p, lesser, load, plates, clip),
        *_welds(p, load, plates.weld, clip),
        *slender,
    ]


def _as_a_column(p: Properties, strength: Variable, load: Variable, plates: Plates, *, end: bool) -> Comparison:
    sheet, strip = p.sheet, 12 if end else 25
    why = say("The strip of web is {strip} times its thickness long.", strip=strip)
    area = sheet.step(_AREA, 2 * plates.width * plates.thickness + strip * p[s.WEB] ** 2, _CITE, why=why)
    radius = sheet.step(_AS_A_COLUMN.radius, square_root(inertia(p, plates, _CITE, pair=True) / area), _CITE)
    length = sheet.step(_AS_A_COLUMN.length, 0.75 * p[s.WEB_HEIGHT], _CITE)
    sheet.assume(say("Both flanges are held against lateral movement at a bearing stiffener."), _CITE)
    stress = compression.flexural_stress(sheet, _AS_A_COLUMN, length, radius).stress
    resistance = compression.column_curve(sheet, _AS_A_COLUMN, area, strength, stress).resistance
    sheet.report("compressive_resistance", resistance)
    return Comparison(say("Stiffeners as a column"), _CITE, load, resistance)


def _on_the_flange(p: Properties, strength: Variable, load: Variable, plates: Plates, clip: Variable) -> Comparison:
    """13.10 a)."""
    sheet, cite = p.sheet, clause("13.10 a)")
    narrower = min(p[TOP.width], p[BOTTOM.width], key=lambda width: width.value)
    formula = 2 * (minimum(plates.width, (narrower - p[s.WEB]) / 2) - clip) * plates.thickness
    area = sheet.step(_CONTACT, formula, _CITE, why=say("Outside the clips, and within the narrower flange."))
    formula = constant("1.50") * PHI.on(sheet) * strength * area
    resistance = sheet.step(_BEARING, formula, cite, against=[load.quantity])
    sheet.report("bearing_resistance", resistance)
    return Comparison(say("Bearing on the flange"), cite, load, resistance)


def _welds(p: Properties, load: Variable, weld: Fillet | None, clip: Variable) -> list[Comparison]:
    sheet = p.sheet
    if not weld:
        sheet.not_checked(say("The welds of bearing stiffeners to the web."), _CITE)
        return []
    formula = 4 * flow_resistance(sheet, weld) * (p[s.WEB_HEIGHT] - 2 * clip)
    why = say("Four fillets, between the clips, carry the whole load.")
    resistance = sheet.step(_WELDS, formula, _CITE, against=[load.quantity], why=why)
    sheet.report("weld_resistance", resistance)
    return [Comparison(say("Welds to the web"), _CITE, load, resistance)]
