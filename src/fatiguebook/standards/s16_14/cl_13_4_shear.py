"""Clause 13.4.1.1, with the spacing of Table 5: shear in the web of a beam or girder."""

from dataclasses import dataclass
from functools import cached_property

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_MOST, because, constant, exceeds
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, square_root
from fatiguebook.record.prose import Prose, contrast, join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI
from fatiguebook.standards.s16_14.cl_14_webs import SLENDERNESS, greatest_slenderness

SHEAR = Symbol(name="V_f", meaning="Factored shear", unit="kN")
RESISTANCE = Symbol(name="V_r", meaning="Factored shear resistance", unit="kN")
SPACING = Symbol(name="a", meaning="Distance between transverse stiffeners", unit="mm")

_AREA = Symbol(name="A_w", meaning="Shear area", unit="mm²")
_STRESS = Symbol(name="F_s", meaning="Ultimate shear stress", unit="MPa")
_WIDEST = Symbol(name="a_max", meaning="Greatest distance between stiffeners", unit="mm")
_ASPECT = Symbol(name="α", meaning="Aspect ratio of the panel")
_BUCKLING = Symbol(name="k_v", meaning="Shear buckling coefficient")
_ASPECT_FACTOR = Symbol(name="k_a", meaning="Aspect coefficient")
_INELASTIC = Symbol(name="F_cri", meaning="Inelastic shear buckling stress", unit="MPa")
_ELASTIC = Symbol(name="F_cre", meaning="Elastic shear buckling stress", unit="MPa")
_ITEMS = ("i", "ii", "iii", "iv")

_GENERAL, _STIFFENED = clause("13.4.1.1"), clause("13.4.1.1 b)")


@dataclass(frozen=True)
class Panel:
    """The web between two stiffeners, if it has any. `sized` is whether the stiffeners themselves are checked."""

    p: Properties
    spacing: Variable | None
    sized: bool = False

    @cached_property
    def slenderness(self) -> Variable:
        return self.p.sheet.step(SLENDERNESS, self.p[s.WEB_HEIGHT] / self.p[s.WEB], _GENERAL)

    @cached_property
    def widest(self) -> Variable:
        """Table 5."""
        assert self.spacing
        height, slenderness = self.p[s.WEB_HEIGHT], self.slenderness
        formula = 67_500 * height / slenderness**2 if order(slenderness.value, 150) > 0 else 3 * height
        return self.p.sheet.step(_WIDEST, formula, table("5"), against=[self.spacing.quantity])

    @cached_property
    def aspect(self) -> Variable:
        assert self.spacing
        return self.p.sheet.step(_ASPECT, self.spacing / self.p[s.WEB_HEIGHT], _STIFFENED, against=[Quantity.exact(1)])

    @cached_property
    def buckling(self) -> Variable:
        formula = 4 + 5.34 / self.aspect**2 if order(self.aspect.value, 1) < 0 else 5.34 + 4 / self.aspect**2
        return self.p.sheet.step(_BUCKLING, formula, _STIFFENED)


def web_shear(
    p: Properties, strength: Variable, shear: Variable, spacing: Variable | None, *, tension_field: bool
) -> tuple[list[Comparison], bool]:
    return panel_shear(Panel(p, spacing), strength, shear, tension_field=tension_field)


def panel_shear(
    panel: Panel, strength: Variable, shear: Variable, *, tension_field: bool
) -> tuple[list[Comparison], bool]:
    """13.4.1.1. The comparisons, shear first, and whether the resistance depends on a tension field."""
    p, sheet, slenderness = panel.p, panel.p.sheet, panel.slenderness
    if panel.spacing and _stiffens(panel, panel.spacing):
        stress, field = _stiffened(panel, strength, tension_field)
    else:
        stress, field = _unstiffened(sheet, strength, slenderness), False
    depth, form = (s.WEB_HEIGHT, say("A welded girder.")) if p.section.welded else (s.DEPTH, say("A rolled shape."))
    area = sheet.step(_AREA, p[depth] * p[s.WEB], _GENERAL, why=say(form))
    resistance = sheet.step(RESISTANCE, PHI.on(sheet) * area * stress, _GENERAL, against=[shear.quantity])
    sheet.report("shear_stress", stress)
    sheet.report("shear_resistance", resistance)
    return [
        Comparison(say("Shear"), _GENERAL, shear, resistance),
        *greatest_slenderness(sheet, slenderness, strength),
    ], field


def _range_of(sheet: Worksheet, slenderness: Variable, limits: list[Expression], cite: Citation) -> tuple[int, Prose]:
    """Which range between `limits` holds the slenderness, and why. Only the limits that bound it are printed."""
    passed = sum(exceeds(slenderness, limit) for limit in limits)
    sides = []
    for index in range(max(passed - 1, 0), min(passed + 1, len(limits))):
        symbol = Symbol(
            name=f"λ_v,{_ITEMS[index]}", meaning=say("Greatest web slenderness for Item {item})", item=_ITEMS[index])
        )
        limit = sheet.step(symbol, limits[index], cite, against=[slenderness.quantity])
        sides.append(contrast(slenderness, limit, AT_MOST))
    return passed, because(join(sides, say(" and ")), say("Item {item}) applies", item=_ITEMS[passed]))


def _unstiffened(sheet: Worksheet, strength: Variable, slenderness: Variable) -> Variable:
    root = square_root(strength.in_unit("MPa"))
    item, why = _range_of(sheet, slenderness, [1014 / root, 1435 / root], clause("13.4.1.1 a)"))
    formula = (
        0.66 * strength,
        constant("670", "MPa") * root / slenderness,
        constant("961200", "MPa") / slenderness**2,
    )[item]
    return sheet.step(_STRESS, formula, clause(f"13.4.1.1 a) {_ITEMS[item]})"), why=why)


def _stiffens(panel: Panel, spacing: Variable) -> bool:
    p, widest = panel.p, panel.widest
    close = not exceeds(spacing, widest)
    outcome = "the web is stiffened" if close else "the web is taken as unstiffened"
    p.sheet.explain(because(contrast(spacing, widest, AT_MOST), outcome))
    if close:
        text = "The web has transverse stiffeners at most {spacing} apart."
        p.sheet.condition(say(text, spacing=spacing.quantity), clause("14.5.1"))
    if close and not panel.sized:
        p.sheet.not_checked(say("The size and the welds of intermediate stiffeners."), clause("14.5.3"))
    return close


def _stiffened(panel: Panel, strength: Variable, tension_field: bool) -> tuple[Variable, bool]:
    sheet, cite, slenderness, aspect, k = panel.p.sheet, _STIFFENED, panel.slenderness, panel.aspect, panel.buckling
    item, why = _range_of(
        sheet, slenderness, [n * square_root(k / strength.in_unit("MPa")) for n in (439, 502, 621)], cite
    )
    final = clause(f"13.4.1.1 b) {_ITEMS[item]})")
    if item == 0:
        return sheet.step(_STRESS, 0.66 * strength, final, why=why), False
    if item < 3:
        formula = constant("290", "MPa") * square_root(strength.in_unit("MPa") * k) / slenderness
        critical = sheet.step(_INELASTIC, formula, cite)
    else:
        critical = sheet.step(_ELASTIC, constant("180000", "MPa") * k / slenderness**2, cite)
    if item == 1:
        return sheet.step(_STRESS, critical, final, why=why), False
    if not tension_field:
        sheet.assume(say("A stiffened web has no tension field unless one is stated."), clause("14.5.1"))
        why = join([why, say("The tension field is taken as zero, as in an end panel.")])
        return sheet.step(_STRESS, critical, final, why=why), False
    factor = sheet.step(_ASPECT_FACTOR, 1 / square_root(1 + aspect**2), cite)
    formula = critical + factor * (constant("0.50") * strength - 0.866 * critical)
    return sheet.step(_STRESS, formula, final, why=why), True
