"""Clause 14.5: intermediate transverse stiffeners of flat plate."""

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import constant, exceeds
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.standards.s16_14 import table_1
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.cl_13_4_shear import Panel, panel_shear
from fatiguebook.standards.s16_14.cl_13_13_welds import flow_resistance
from fatiguebook.standards.s16_14.cl_14_4_bearing_stiffeners import Plates, inertia

_SHARE = Symbol(name="ρ_v", meaning="Share of the shear resistance in use")
_FIELD = Symbol(name="C_v", meaning="Coefficient C for the tension field")
_STEELS = Symbol(name="Y_s", meaning="Yield strength of the web over that of the stiffeners")
_FORM = Symbol(name="D_s", meaning="Stiffener factor")
_AREA = Symbol(name="A_st", meaning="Area of the stiffeners", unit="mm²")
_LEAST_AREA = Symbol(name="A_st,min", meaning="Least area of the stiffeners", unit="mm²")
_LEAST_INERTIA = Symbol(name="I_s,min", meaning="Least inertia of the stiffeners", unit="mm⁴")
_FLOW = Symbol(name="v_fs", meaning="Shear transfer between the stiffeners and the web", unit="kN/m")
_WELDS = Symbol(name="v_rs", meaning="Resistance of the stiffeners' welds, per length", unit="kN/m")
_SIZE, _WELDING = clause("14.5.3"), clause("14.5.4")


def intermediate_stiffeners(
    p: Properties,
    strength: Variable,
    shear: Variable,
    spacing: Variable,
    plates: Plates,
    *,
    pair: bool,
    tension_field: bool = False,
) -> list[Comparison]:
    """14.5. `shear` is the greater of the two panels'. The comparisons begin with the shear itself."""
    sheet, panel = p.sheet, Panel(p, spacing, sized=True)
    in_shear, field = panel_shear(panel, strength, shear, tension_field=tension_field)
    if field:
        sheet.not_checked(say("Shear with moment, in a web that depends on its tension field."), clause("14.6"))
    formula = minimum(in_shear[0].ratio, constant("1.0"))
    share = sheet.step(_SHARE, formula, _SIZE, precision=Precision.RATIO)
    sheet.assume(say("An intermediate stiffener takes no concentrated load."), _WELDING)
    fit = (
        "Intermediate stiffeners fit snugly against the compression flange."
        if pair
        else "An intermediate stiffener on one side of the web is attached to the compression flange."
    )
    short = say("Any gap at the tension flange is 4 to 6 times the web's thickness.")
    sheet.condition(say("{fit} {gap}", fit=say(fit), gap=short), clause("14.5.5"))
    far = Comparison(say("Spacing of stiffeners"), table("5"), spacing, panel.widest)
    return [
        *in_shear,
        _area(panel, strength, plates, share, pair=pair),
        _inertia(p, plates, pair=pair),
        *_welds(p, strength, plates, share, pair=pair),
        *table_1.stiffener_limit(sheet, plates.width, plates.thickness, plates.strength or strength, _SIZE),
        *[far] * exceeds(spacing, panel.widest),
    ]


def _area(panel: Panel, strength: Variable, plates: Plates, share: Variable, *, pair: bool) -> Comparison:
    """14.5.3."""
    p, sheet, aspect = panel.p, panel.p.sheet, panel.aspect
    assert panel.spacing
    elastic = constant("310000", "MPa") * panel.buckling / (strength * panel.slenderness**2)
    field = sheet.step(_FIELD, maximum(1 - elastic, constant("0.10")), _SIZE, precision=Precision.RATIO)
    text = "In $C_v$, only the term in $k_v$ is divided by $F_y$ × ($h$/$w$)². Otherwise it would always be 0.10."
    sheet.assume(say(text), _SIZE)
    form = sheet.variable(_FORM, Quantity.exact("1.0" if pair else "2.4"))
    sheet.finding(_FORM.meaning, _SIZE, values=[form], why=say("A pair of plates." if pair else "A single plate."))
    formula: Expression = panel.spacing * p[s.WEB] / 2 * (1 - aspect / square_root(1 + aspect**2)) * field
    if plates.strength:
        formula = formula * sheet.step(_STEELS, strength / plates.strength, _SIZE, precision=Precision.RATIO)
    least = sheet.step(_LEAST_AREA, formula * form * share, _SIZE)
    sheet.report("required_area", least)
    formula = (2 * plates.width if pair else plates.width) * plates.thickness
    return Comparison(say("Area"), _SIZE, least, sheet.step(_AREA, formula, _SIZE, against=[least.quantity]))


def _inertia(p: Properties, plates: Plates, *, pair: bool) -> Comparison:
    """14.5.3."""
    least = p.sheet.step(_LEAST_INERTIA, (p[s.WEB_HEIGHT] / 50) ** 4, _SIZE)
    own = inertia(p, plates, _SIZE, pair=pair)
    p.sheet.report("required_inertia", least)
    p.sheet.report("inertia", own)
    return Comparison(say("Stiffness"), _SIZE, least, own)


def _welds(p: Properties, strength: Variable, plates: Plates, share: Variable, *, pair: bool) -> list[Comparison]:
    """14.5.4."""
    sheet = p.sheet
    formula = constant("0.0001", "MPa") * p[s.WEB_HEIGHT] * strength.in_unit("MPa") ** 1.5 * share
    flow = sheet.step(_FLOW, formula, _WELDING)
    sheet.report("shear_flow", flow)
    if not plates.weld:
        sheet.not_checked(say("The welds of intermediate stiffeners to the web."), _WELDING)
        text = "The welds of each intermediate stiffener, or pair, to the web carry a factored {flow}."
        sheet.condition(say(text, flow=Quantity.at_least(flow.value, flow.quantity.unit)), _WELDING)
        return []
    formula = (4 if pair else 2) * flow_resistance(sheet, plates.weld)
    why = say("Each plate has two continuous fillets.")
    resistance = sheet.step(_WELDS, formula, _WELDING, against=[flow.quantity], why=why)
    sheet.report("flow_resistance", resistance)
    return [Comparison(say("Welds to the web"), _WELDING, flow, resistance)]
