"""Clause 13.3, with the slenderness limit of 10.4.2.1: an I-section in axial compression."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_MOST, PI, because, constant, exceeds
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, join, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import table_1
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, PHI, SHEAR_MODULUS

COMPRESSION = Symbol(name="C_f", meaning="Factored compression", unit="kN")
RESISTANCE = Symbol(name="C_r", meaning="Factored compressive resistance", unit="kN")

_EFFECTIVE_AREA = Symbol(name="A_e", meaning="Effective area", unit="mm²")
_EFFECTIVE_YIELD = Symbol(name="F_ye", meaning="Effective yield stress", unit="MPa")
_SQUASH = Symbol(name="C_r0", meaning="Compressive resistance of the cross-section", unit="kN")
_SHEAR_CENTRE = Symbol(name="y_o", meaning="Shear centre above the centroid", unit="mm")
_POLAR = Symbol(name="r_o", meaning="Polar radius of gyration about the shear centre", unit="mm")
_COUPLING = Symbol(name="Ω", meaning="Flexural-torsional constant")
_MOST_SLENDER = Symbol(name="(KL/r)_max", meaning="Greatest slenderness ratio in compression")

_FLEXURAL, _TORSIONAL = clause("13.3.1"), clause("13.3.2")


@dataclass(frozen=True)
class Mode:
    """A way to buckle. `mark` is the subscript of its symbols, and `name` ends their meanings."""

    mark: str
    name: str

    def symbol(self, base: str, what: str, unit: str = "") -> Symbol:
        return Symbol(name=base + self.mark, meaning=say("{what}, {mode}", what=what, mode=self.name), unit=unit)

    @property
    def length(self) -> Symbol:
        return self.symbol("(KL)_", say("Effective length"), "mm")

    @property
    def radius(self) -> Symbol:
        return self.symbol("r_", say("Radius of gyration"), "mm")

    @property
    def stress(self) -> Symbol:
        return self.symbol("F_e", say("Elastic buckling stress"), "MPa")


MAJOR, MINOR = Mode("x", say("major axis")), Mode("y", say("minor axis"))
TWIST, _COUPLED = Mode("z", say("twist")), Mode("yz", say("minor axis with twist"))


class Flexure(NamedTuple):
    slenderness: Variable
    stress: Variable


class Buckling(NamedTuple):
    """`parameter` is λ."""

    stress: Variable
    parameter: Variable
    resistance: Variable


def flexural_stress(sheet: Worksheet, mode: Mode, length: Variable, radius: Variable) -> Flexure:
    """13.3.1."""
    slenderness = sheet.step(mode.symbol("(KL/r)_", say("Slenderness ratio")), length / radius, _FLEXURAL)
    formula = PI**2 * ELASTIC_MODULUS.on(sheet) / slenderness**2
    return Flexure(slenderness, sheet.step(mode.stress, formula, _FLEXURAL))


def column_curve(
    sheet: Worksheet,
    mode: Mode,
    area: Variable,
    strength: Variable,
    stress: Variable,
    *,
    flame_cut: bool = False,
    cite: Citation = _FLEXURAL,
) -> Buckling:
    """13.3.1."""
    symbol = mode.symbol("λ_", say("Slenderness parameter"))
    parameter = sheet.step(symbol, square_root(strength / stress), cite, precision=Precision.RATIO)
    n = constant("2.24" if flame_cut else "1.34")
    formula = PHI.on(sheet) * area * strength / (1 + parameter ** (2 * n)) ** (1 / n)
    why = say("The exponent is that of a welded section with flame-cut flanges." if flame_cut else "")
    symbol = mode.symbol("C_r", say("Compressive resistance"), "kN")
    return Buckling(stress, parameter, sheet.step(symbol, formula, cite, why=why))


class _Effective(NamedTuple):
    area: Variable
    strength: Variable
    #: None where the section meets Table 1.
    cite: Citation | None


@dataclass(frozen=True)
class Strut:
    """A member in compression, on the sheet of `p`. Each resistance is worked once, when it is first asked for.

    `by_yield` chooses 13.3.5 b) over a), for a section beyond Table 1.
    """

    p: Properties
    strength: Variable
    length_x: Variable
    length_y: Variable
    length_z: Variable
    flame_cut: bool = False
    by_yield: bool = False

    @cached_property
    def effective(self) -> _Effective:
        """13.3.5."""
        p, sheet, slender = self.p, self.p.sheet, self._beyond_table_1()
        if not slender:
            return _Effective(p[s.AREA], self.strength, None)
        if self.by_yield:
            element, ratio, _ = max(slender, key=lambda each: each[1].value / each[2].value)
            formula, cite = constant("1", "MPa") * (element.coefficient / ratio) ** 2, clause("13.3.5 b)")
            why = say("The stress at which the most slender element just meets its limit.")
            return _Effective(p[s.AREA], sheet.step(_EFFECTIVE_YIELD, formula, cite, why=why), cite)
        area: Expression = p[s.AREA]
        for element, ratio, limit in slender:
            excess = element.count * (ratio - limit) if element.count > 1 else ratio - limit
            area = area - excess * element.thickness**2
        why, cite = say("The width of each element beyond its limit is left out."), clause("13.3.5 a)")
        return _Effective(sheet.step(_EFFECTIVE_AREA, area, cite, why=why), self.strength, cite)

    def _beyond_table_1(self) -> list[tuple[table_1.Element, Variable, Variable]]:
        """Each element that is too slender, with its ratio and its limit."""
        sheet, elements, slender = self.p.sheet, list(table_1.elements(self.p)), []
        sheet.define(Symbol(name="λ_ai", meaning="Width over thickness of element i, in axial compression"))
        with sheet.without_notation():
            ratios = [
                (element, sheet.step(Symbol(name=f"λ_a{number}", meaning=element.name), element.ratio, clause("11.3")))
                for number, element in enumerate(elements, 1)
            ]
        for coefficient in (table_1.ONE_EDGE, table_1.TWO_EDGES):
            alike = [(element, ratio) for element, ratio in ratios if element.coefficient == coefficient]
            limit = table_1.limit(sheet, coefficient, self.strength, *(ratio for _, ratio in alike))
            beyond = [(element, ratio, limit) for element, ratio in alike if exceeds(ratio, limit)]
            sides = join((contrast(ratio, limit, AT_MOST) for _, ratio in alike), say(" and "))
            sheet.explain(
                because(sides, "the section is Class 4 in compression") if beyond else say("{side}.", side=sides)
            )
            slender += beyond
        return slender

    @cached_property
    def cross_section(self) -> Variable:
        """With λ = 0."""
        area, strength, cite = self.effective
        return self.p.sheet.step(_SQUASH, PHI.on(self.p.sheet) * area * strength, cite or _FLEXURAL)

    @cached_property
    def _radii(self) -> list[Variable]:
        return [
            self.p.sheet.step(mode.radius, square_root(self.p[inertia] / self.p[s.AREA]), GEOMETRY)
            for mode, inertia in ((MAJOR, s.INERTIA_X), (MINOR, s.INERTIA_Y))
        ]

    @cached_property
    def flexure_x(self) -> Flexure:
        return flexural_stress(self.p.sheet, MAJOR, self.length_x, self._radii[0])

    @cached_property
    def flexure_y(self) -> Flexure:
        return flexural_stress(self.p.sheet, MINOR, self.length_y, self._radii[1])

    def _twisting_stress(self) -> Variable:
        """13.3.2: twist alone for a doubly symmetric section, and otherwise twist with minor-axis bending."""
        p, sheet, (r_x, r_y) = self.p, self.p.sheet, self._radii
        offset = None if p.section.symmetric else _shear_centre(p)
        polar = sheet.step(_POLAR, square_root((offset**2 + r_x**2 if offset else r_x**2) + r_y**2), _TORSIONAL)
        warping = PI**2 * ELASTIC_MODULUS.on(sheet) * p[s.WARPING] / self.length_z**2
        formula = (warping + SHEAR_MODULUS.on(sheet) * p[s.TORSION]) / (p[s.AREA] * polar**2)
        twist = sheet.step(TWIST.stress, formula, _TORSIONAL)
        if not offset:
            return twist
        bend = self.flexure_y.stress
        omega = sheet.step(_COUPLING, 1 - offset**2 / polar**2, _TORSIONAL)
        formula = (bend + twist) / (2 * omega) * (1 - square_root(1 - 4 * bend * twist * omega / (bend + twist) ** 2))
        return sheet.step(_COUPLED.stress, formula, _TORSIONAL)

    def _curve(self, mode: Mode, stress: Variable, cite: Citation) -> Buckling:
        area, strength, class_4 = self.effective
        flame_cut = self.flame_cut and cite is _FLEXURAL
        return column_curve(self.p.sheet, mode, area, strength, stress, flame_cut=flame_cut, cite=class_4 or cite)

    @cached_property
    def major(self) -> Buckling:
        _ = self.effective
        return self._curve(MAJOR, self.flexure_x.stress, _FLEXURAL if self.p.section.symmetric else _TORSIONAL)

    @cached_property
    def lateral(self) -> list[Buckling]:
        """Each way to buckle out of the plane of the web. The first holds minor-axis bending."""
        _ = self.effective
        if not self.p.section.symmetric:
            return [self._curve(_COUPLED, self._twisting_stress(), _TORSIONAL)]
        minor = self._curve(MINOR, self.flexure_y.stress, _FLEXURAL)
        return [minor, self._curve(TWIST, self._twisting_stress(), _TORSIONAL)]

    def least(self, force: Variable) -> Variable:
        """Of every way to buckle."""
        resistances = [each.resistance for each in (self.major, *self.lateral)]
        return self.p.sheet.step(RESISTANCE, minimum(*resistances), clause("13.3"), against=[force.quantity])

    def too_slender(self) -> list[Comparison]:
        """10.4.2.1. A comparison only where the member is too slender."""
        sheet, cite = self.p.sheet, clause("10.4.2.1")
        ratio = max(self.flexure_x.slenderness, self.flexure_y.slenderness, key=lambda each: each.value)
        most = sheet.variable(_MOST_SLENDER, Quantity.exact(200))
        sheet.finding("Slenderness ratio", cite, why=say("{side}.", side=contrast(ratio, most, AT_MOST)))
        return [Comparison(say("Slenderness ratio"), cite, ratio, most)] * exceeds(ratio, most)


def shear_centre_height(p: Properties) -> Expression:
    """Of a singly symmetric section, above its underside."""
    top, bottom = p[TOP.inertia_y], p[BOTTOM.inertia_y]
    return p[BOTTOM.thickness] / 2 + p[s.FLANGE_DISTANCE] * top / (top + bottom)


def _shear_centre(p: Properties) -> Variable:
    return p.sheet.step(_SHEAR_CENTRE, shear_centre_height(p) - p[s.CENTROID], GEOMETRY)
