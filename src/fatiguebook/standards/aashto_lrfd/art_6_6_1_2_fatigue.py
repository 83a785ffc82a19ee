"""Article 6.6.1.2: load-induced fatigue."""

from typing import NamedTuple

from fatiguebook.checks import symbols
from fatiguebook.checks.details.curve_symbols import gamma_symbol
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.formulas import AT_MOST, because, constant, exceeds
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.mechanics.sn_curve import Curve, SNCurve, SteppedCurve
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.units import converted
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd.citations import article, lrfd

DEFAULT_LIFE = Quantity.exact(75, "years")  # 6.6.1.2.5
#: Table 3.4.1-1.
FATIGUE_I, FATIGUE_II = constant("1.75"), constant("0.80")
STUD = "Stud"
PERMANENT_STRESS = Symbol(name="f_p", meaning="Unfactored permanent stress, tension positive", unit="MPa")
_LOAD_FACTOR = Symbol(name="γ_f", meaning="Load factor")
_THRESHOLD = symbols.THRESHOLD.model_copy(update={"meaning": "Constant-amplitude fatigue threshold"})
_CHANGE_OVER = Symbol(name="N_TH", meaning="Cycles above which Fatigue I applies", unit=CYCLES)
_FACTORED = Symbol(name="γΔf", meaning="Factored stress range", unit="MPa")
_RESISTANCE = symbols.RESISTANCE.model_copy(update={"meaning": "Nominal fatigue resistance"})
_LIVE_TENSION = Symbol(name="f_t", meaning="Greatest tension from the truck, unfactored", unit="MPa")
_NET_STRESS = Symbol(name="f_net", meaning="Permanent stress with the Fatigue I tension", unit="MPa")


class Constants(NamedTuple):
    """N = constant / Δf^slope. Stresses are in ksi."""

    constant: str
    threshold: str
    slope: int = 3

    @property
    def symbol(self) -> Symbol:
        return gamma_symbol(self.slope, meaning="Detail category constant")

    def curve(self, name: str) -> SlopedCurve:
        gamma = converted(Quantity.exact(self.constant, self.symbol.unit.replace("MPa", "ksi")), self.symbol.unit)
        threshold = converted(Quantity.exact(self.threshold, "ksi"), "MPa")
        return SlopedCurve(
            say("shear on a stud") if name == STUD else say("Category {category}", category=name),
            name,
            Branch(Variable(symbol=self.symbol.name, quantity=gamma), self.slope),
            Variable(symbol=_THRESHOLD.name, quantity=threshold),
        )


#: The strongest first, which puts C′ before C.
CONSTANTS = {
    "A": Constants("250e8", "24"),
    "B": Constants("120e8", "16"),
    "B′": Constants("61e8", "12"),
    "C′": Constants("44e8", "12"),
    "C": Constants("44e8", "10"),
    "D": Constants("22e8", "7"),
    "E": Constants("11e8", "4.5"),
    "E′": Constants("3.9e8", "2.6"),
    STUD: Constants("1040e8", "7", 5),
}


def state_basis(sheet: Worksheet) -> None:
    sheet.assume(
        say("The US customary constants are used, and other units are converted exactly."), article("6.6.1.2.5")
    )
    sheet.not_checked(say("The roots of fillet and partial-penetration welds that carry load."), article("6.6.1.2.3"))
    sheet.not_checked(say("Distortion-induced fatigue."), article("6.6.1.3"))
    sheet.not_checked(say("Fracture toughness."), article("6.6.2"))
    sheet.not_checked(say("The special fatigue requirement for webs."), article("6.10.5.3"))
    sheet.not_checked(say("Strength, the pitch of studs, and distribution factors."))


def category_curve(sheet: Worksheet, category: str) -> SlopedCurve:
    row = CONSTANTS[category]
    curve = row.curve(category)
    assert curve.threshold
    sheet.define(row.symbol, _THRESHOLD)
    title = say("Constants, {curve}", curve=curve.label)
    sheet.finding(title, article("6.6.1.2.5"), values=(curve.upper.gamma, curve.threshold))
    return curve


def is_infinite_life(sheet: Worksheet, curve: SlopedCurve, cycles: Variable, fracture_critical: bool) -> bool:
    """6.6.1.2.3. Only one limit state is checked, and the two agree where they change over."""
    assert curve.threshold
    if fracture_critical:
        sheet.assume(say("A fracture-critical member is checked for infinite life, whatever its traffic."))
        sheet.finding("Limit state", article("6.6.1.2.3"), why=say("It is fracture-critical, so Fatigue I applies."))
        return True
    sheet.assume(say("The member is not fracture-critical, so Fatigue II may apply."))
    formula = curve.upper.life(FATIGUE_II / FATIGUE_I * curve.threshold)
    change_over = sheet.step(_CHANGE_OVER, formula, lrfd("Eq. C6.6.1.2.3-1"), against=[cycles.quantity])
    is_infinite = exceeds(cycles, change_over)
    state = "Fatigue I, infinite life, applies" if is_infinite else "Fatigue II, finite life, applies"
    sheet.explain(because(contrast(cycles, change_over, AT_MOST), state))
    return is_infinite


def factored_range(sheet: Worksheet, stress_range: Variable, is_infinite: bool) -> Variable:
    """6.6.1.2.2."""
    factor = sheet.variable(_LOAD_FACTOR, (FATIGUE_I if is_infinite else FATIGUE_II).quantity)
    sheet.finding(f"Load factor, Fatigue {'I' if is_infinite else 'II'}", lrfd("Table 3.4.1-1"), values=[factor])
    sheet.report("load_factor", factor)
    return sheet.step(_FACTORED, factor * stress_range, lrfd("Eq. 6.6.1.2.2-1"))


def resistance(sheet: Worksheet, curve: SlopedCurve, cycles: Variable, demand: Quantity, is_infinite: bool) -> Variable:
    """6.6.1.2.5. A finite life has no floor."""
    assert curve.threshold
    if is_infinite:
        return sheet.step(_RESISTANCE, curve.threshold, lrfd("Eq. 6.6.1.2.5-1"), against=[demand])
    return sheet.step(_RESISTANCE, curve.upper.range_at(cycles), lrfd("Eq. 6.6.1.2.5-2"), against=[demand])


def unfactored_limit(curve: SNCurve, fracture_critical: bool) -> Curve:
    """The greatest Δf that passes, against the cycles, under whichever limit state applies."""
    floor = curve.threshold / FATIGUE_I.value
    if fracture_critical:
        return SteppedCurve((), (floor,))
    return SNCurve(curve.upper.times(1 / FATIGUE_II.value), floor, threshold_is_floor=True)


def net_compression(sheet: Worksheet, demand: ConstantDemand, permanent: Variable) -> Prose | None:
    """6.6.1.2.1. Why permanent compression exempts the detail, or None if it does not."""
    cite, nothing = article("6.6.1.2.1"), Quantity.exact(0)
    assert demand.greatest_stress
    if permanent.value >= 0:
        sheet.finding(
            "Net tension", cite, why=say("The permanent stress is not compressive, so the whole range counts.")
        )
        return None
    tension = sheet.step(_LIVE_TENSION, demand.scaled(demand.greatest_stress - permanent), cite)
    compression = demand.scaled(permanent)
    side = order(FATIGUE_I.value * tension.value, -compression.value)
    if side:
        net = sheet.step(_NET_STRESS, compression + FATIGUE_I * tension, cite)
    else:  # the step would print float noise, of either sign
        net = sheet.variable(_NET_STRESS, Quantity.exact(0, "MPa"))
        sheet.finding(_NET_STRESS.meaning, cite, values=[net], why=say("The compression is exactly 1.75 $f_t$."))
    sheet.explain(because(contrast(net, nothing, AT_MOST), "the whole range counts" if side > 0 else "it is exempt"))
    sheet.assume(
        say("A detail is exempt if its permanent compression is at least 1.75 times the truck’s tension."), cite
    )
    if side > 0:
        return None
    if order(2 * FATIGUE_I.value * tension.value, -compression.value) > 0:
        text = (
            "The exemption of {checks} takes a permanent compression of 1.75 times the truck’s tension to be enough. "
            "One of the program’s sources asks for 3.5 times, which is not met. Confirm the rule of Article 6.6.1.2.1."
        )
        sheet.open_item("aashto-net-compression", say(text, checks=sheet.id))
    return say("The permanent compression outweighs the Fatigue I tension, so Article 6.6.1.2.1 asks for no check.")
