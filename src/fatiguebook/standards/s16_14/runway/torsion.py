"""Lateral bending and warping of a runway's flanges, from side thrust at the rail head and from an offset rail."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.formulas import added
from fatiguebook.checks.loadings.moving_sheet import ORDINATE
from fatiguebook.checks.outcome import Outcome
from fatiguebook.mechanics.envelope import worst_section
from fatiguebook.mechanics.warping import Standing, Warping, Weights
from fatiguebook.record.blocks import Step, Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, lift, maximum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.record.units import size_in
from fatiguebook.record.worksheet import UNITY, Worksheet, verdict_of
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import GEOMETRY, Properties
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, SHEAR_MODULUS
from fatiguebook.standards.s16_14.runway import loads, rail
from fatiguebook.standards.s16_14.runway.factoring import service_impact

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

SECOND_ORDER_ITEM = "second-order"
WARPING = Citation(document=say("Elastic analysis"), part=say("Warping torsion"))
LATERAL_STRESS = Symbol(name="f_l", meaning="Stress from lateral bending and warping", unit="MPa")

_DECAY = Symbol(name="c_w", meaning="Torsional bending length", unit="mm")
_MOMENT = Symbol(name="M_H", meaning="Lateral moment from side thrust", unit="kN·m")
_OF_THRUST = Symbol(name="B_H", meaning="Bimoment from side thrust", unit="kN·m²")
_OF_WHEELS = Symbol(name="B_P", meaning="Bimoment from the eccentric wheels", unit="kN·m²")
_BIMOMENT = Symbol(name="B_w", meaning="Greatest bimoment", unit="kN·m²")
_ORDINATES = (
    Symbol(name="ζ_j", meaning="Bimoment from a unit torque at wheel j, in the sense of its thrust", unit="mm"),
    Symbol(name="ζ′_j", meaning="The same, in the sense of the eccentricity", unit="mm"),
    ORDINATE,
)
_TIP = Symbol(name="x_t", meaning="Distance from the web to the tip", unit="mm")
_WARPING_STRESS = Symbol(name="f_w", meaning="Greatest warping stress", unit="MPa")
_COMBINED = Symbol(name="f_c", meaning="Combined normal stress", unit="MPa")
_SECOND_ORDER = Symbol(name="U_θ", meaning="Estimated amplification by twist under load")
_CITE = clause("14.10.4")


@dataclass(frozen=True)
class Twisted:
    """The girder on one sheet. `impact` multiplies the wheel loads, and `share` the side thrust."""

    runway: "Runway"
    p: Properties
    impact: Variable
    share: Variable | None = None

    @cached_property
    def height(self) -> Variable:
        return self.runway.quote(self.p.sheet, rail.ABOVE_SHEAR_CENTRE, "above_shear_centre")

    @cached_property
    def eccentricity(self) -> Variable:
        assert self.runway.input.rail
        return rail.eccentricity(self.p.sheet, self.runway.input.rail)

    @cached_property
    def _loads(self) -> tuple[list[Variable], list[Variable]]:
        sheet, given = self.p.sheet, self.runway.input
        return loads.wheel_loads(sheet, given, "vertical"), loads.wheel_loads(sheet, given, "lateral")

    @cached_property
    def warping(self) -> Warping:
        p, sheet = self.p, self.p.sheet
        sheet.assume(
            say(
                "A runway's torsion is elastic and of the first order. Its supports hold it against twist, its ends "
                "are free to warp, and braces are left out. The rail is off centre to one side all along, and each "
                "crane thrusts in its worse direction."
            ),
            clause("14.10"),
        )
        formula = square_root(ELASTIC_MODULUS.on(sheet) * p[s.WARPING] / (SHEAR_MODULUS.on(sheet) * p[s.TORSION]))
        why = say("On a span L, a unit torque at x gives ζ = c sinh(z/c) sinh((L − x)/c)/sinh(L/c) at any z ≤ x.")
        decay = sheet.step(_DECAY, formula, WARPING, why=why)
        if self.runway.input.continuous:
            sheet.explain(say("The bimoments at the inner supports, which make the twist continuous, add to that."))
        sheet.define(*_ORDINATES)
        _ = self._loads
        return Warping(self.runway.analysis.beam, decay.value)

    def _weights(self, moment: float, thrust_bimoment: float, wheel_bimoment: float) -> Weights:
        """For a stress that takes so much of each effect."""
        share, offset = self.share.value if self.share else 1, self.impact.value * self.eccentricity.value
        return Weights(share * moment, share * self.height.value * thrust_bimoment, offset * wheel_bimoment)

    def stress_weights(self, flange: Flange, offset: float) -> Weights:
        """In MPa. Warping adds to the lateral bending of the top flange, and opposes that of the bottom."""
        p, arm = self.p, offset * size_in("kN", "N")
        warping = arm / (p[s.FLANGE_DISTANCE].value * p[flange.inertia_y].value)
        return self._weights(arm / p[s.INERTIA_Y].value, warping if flange is TOP else -warping, warping)

    def greatest(self, at: float, weights: Weights, cranes: tuple[int, ...]) -> float:
        return self.runway.analysis.twisting.greatest(self.warping, at, weights, cranes)

    def worst_section(self, weights: Weights, cranes: tuple[int, ...]) -> float:
        return worst_section(self.runway.analysis.beam, lambda at: self.greatest(at, weights, cranes))

    def _summed(self, wheels: Sequence[Standing], symbol: str, ordinate: str, *, thrust: bool) -> Expression | None:
        """Each load times its ordinate; None where there is nothing to add."""
        terms = [
            load * Variable(symbol=f"{symbol}_{wheel.index + 1}", quantity=Quantity.computed(value, "mm"))
            for wheel in wheels
            if (load := self._loads[thrust][wheel.index]).value and abs(value := getattr(wheel, ordinate)) > 1e-6
        ]
        if not terms:
            return None
        summed = added(terms)
        return self.share * summed if thrust and self.share else summed

    def _bimoments(self, wheels: Sequence[Standing]) -> tuple[Expression | None, Expression | None]:
        of_thrust = self._summed(wheels, "ζ", "thrust_bimoment", thrust=True)
        of_wheels = self._summed(wheels, "ζ′", "wheel_bimoment", thrust=False)
        return of_thrust and self.height * of_thrust, of_wheels and self.impact * self.eccentricity * of_wheels

    def greatest_bimoment(self, cranes: tuple[int, ...]) -> Variable | None:
        at = self.worst_section(weights := self._weights(0, 1, 1), cranes)
        wheels = self.runway.analysis.twisting.standing(self.warping, at, weights, cranes)
        terms = [*filter(None, self._bimoments(wheels))]
        return self.p.sheet.step(_BIMOMENT, added(terms), WARPING, why=loads.standing_at(at, wheels)) if terms else None

    def work_stress(self, at: float, flange: Flange, offset: Variable, cranes: tuple[int, ...], mark: str) -> Variable:
        """The greatest at section `at`, `offset` from the web. `mark` tells its symbols from others on the sheet."""
        p, sheet, weights = self.p, self.p.sheet, self.stress_weights(flange, offset.value)
        wheels = self.runway.analysis.twisting.standing(self.warping, at, weights, cranes)
        formulas = (self._summed(wheels, "η", "thrust_moment", thrust=True), *self._bimoments(wheels))
        if not any(formulas):
            nil = sheet.variable(marked(LATERAL_STRESS, mark), Quantity.exact(0, "MPa"))
            sheet.finding(LATERAL_STRESS.meaning, WARPING, values=[nil])
            return nil
        moment, of_thrust, of_wheels = (
            formula and sheet.step(marked(symbol, mark), formula, WARPING)
            for symbol, formula in zip((_MOMENT, _OF_THRUST, _OF_WHEELS), formulas, strict=True)
        )
        stiffness = p[s.FLANGE_DISTANCE] * p[flange.inertia_y]
        formula = moment / p[s.INERTIA_Y] if moment else lift(0)
        if of_thrust:
            formula = formula + of_thrust / stiffness if flange is TOP else formula - of_thrust / stiffness
        if of_wheels:
            formula = formula + of_wheels / stiffness if moment or of_thrust else of_wheels / stiffness
        return sheet.step(marked(LATERAL_STRESS, mark), offset * formula, WARPING, why=loads.standing_at(at, wheels))


def marked(symbol: Symbol, mark: str) -> Symbol:
    return symbol.model_copy(update={"name": f"{symbol.name},{mark}"}) if mark else symbol


def tip(p: Properties, flange: Flange) -> Expression:
    """From the centre of the web."""
    widths = [p[flange.width], *([p.cap[s.DEPTH]] if p.section.cap and flange is TOP else [])]
    return max(widths, key=lambda width: width.value) / 2


def check_torsion(runway: "Runway", sheet: Worksheet) -> tuple[Outcome, float]:
    """It hands on the estimate of second-order effects."""
    p, strength = runway.open(sheet), runway.strength(sheet)
    twisted = Twisted(runway, p, service_impact(sheet, runway.input))
    moment, cranes = runway.quote(sheet, bending.SERVICE, "service_moment"), tuple(range(len(runway.input.cranes)))
    bimoment = twisted.greatest_bimoment(cranes)
    tips, lateral, combined = {}, {}, {}
    sheet.define(_TIP, _MOMENT, _OF_THRUST, _OF_WHEELS, LATERAL_STRESS)
    for number, (flange, title) in enumerate(((TOP, say("Top flange")), (BOTTOM, say("Bottom flange"))), 1):
        # The properties are listed first, as they belong to neither flange's steps alone.
        edge, bending_stress = tip(p, flange), moment / p[flange.modulus_x]
        weights = twisted.stress_weights(flange, edge.value)
        with sheet.part(title, "top" if flange is TOP else "bottom"), sheet.without_notation():
            tips[flange] = sheet.step(marked(_TIP, str(number)), edge, GEOMETRY)
            at = twisted.worst_section(weights, cranes)
            lateral[flange] = twisted.work_stress(at, flange, tips[flange], cranes, str(number))
            combined[flange] = sheet.step(marked(_COMBINED, str(number)), bending_stress + lateral[flange], _CITE)
            sheet.report("lateral_stress", lateral[flange])
    sheet.report("warping_stress", _warping_stress(p, bimoment, tips))
    stress = sheet.step(_COMBINED, maximum(*combined.values()), _CITE, against=[strength.quantity])
    sheet.explain(say("The greatest bending stress and the greatest lateral stress are added, wherever they occur."))
    sheet.report("combined_stress", stress)
    amplification = _second_order(runway, sheet, moment)
    sheet.not_checked(say("The angle of twist of a runway girder, and its shear stress from torsion."), clause("14.10"))
    outcome = decide(
        sheet, "Torsion", [Comparison(say("Bending with warping, under specified loads"), _CITE, stress, strength)]
    )
    # Only a stress that is there can grow.
    growing = [(combined[each].value, lateral[each].value) for each in (TOP, BOTTOM) if lateral[each].value]
    worst = max((whole + (amplification - 1) * part for whole, part in growing), default=0) / strength.value
    outcome = outcome.saying(say("The analysis is of the first order."))
    return doubt_second_order(sheet, outcome, worst).advising(
        say("a section with wider or thicker flanges")
    ), amplification


def _warping_stress(p: Properties, bimoment: Variable | None, tips: dict[Flange, Variable]) -> Variable:
    if not bimoment:
        return p.sheet.variable(_WARPING_STRESS, Quantity.exact(0, "MPa"))
    flange = max(tips, key=lambda each: tips[each].value / p[each.inertia_y].value)
    formula = bimoment * tips[flange] / (p[s.FLANGE_DISTANCE] * p[flange.inertia_y])
    return p.sheet.step(_WARPING_STRESS, formula, WARPING)


def _second_order(runway: "Runway", sheet: Worksheet, moment: Variable) -> float:
    buckled = runway.part("buckling")
    steps = (block for block in buckled.blocks if isinstance(block, Step) and block.symbol == buckling.CRITICAL.name)
    critical = sheet.given(buckling.CRITICAL, next(steps).result, say("From {id}", id=buckled.id))
    if moment.value >= critical.value:
        sheet.finding(_SECOND_ORDER.meaning, WARPING, why=say("It is unbounded: the girder buckles under these loads."))
        return math.inf
    why = say("Twist under load adds to the lateral stresses by about this factor, which the verdict leaves out.")
    factor = sheet.step(_SECOND_ORDER, 1 / (1 - moment / critical), WARPING, precision=Precision.RATIO, why=why)
    sheet.report("second_order_factor", factor)
    return factor.value


def doubt_second_order(sheet: Worksheet, outcome: Outcome, amplified: float) -> Outcome:
    """`amplified` is the utilization with the estimate of second-order effects."""
    if outcome.verdict != "pass" or verdict_of(amplified) == "pass":
        return outcome
    text = say(
        "{id} passes in a first-order analysis, but twist under load adds to its lateral stress. With the estimate of "
        "that, its utilization is {ratio}. Confirm it by a second-order analysis, or brace the girder.",
        id=sheet.id,
        ratio=told_apart(Quantity.computed(amplified, "", Precision.RATIO), UNITY)[0],
    )
    sheet.open_item(SECOND_ORDER_ITEM, text, value=f"{sheet.id} {amplified:.2f}")
    return outcome.saying(say("It fails with the estimate of second-order effects: see the open items."))
