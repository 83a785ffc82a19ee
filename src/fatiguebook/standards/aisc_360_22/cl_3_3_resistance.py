"""Section 3.3: the allowable stress range, and its reduction for a crack from the root of a weld."""

from dataclasses import replace
from typing import NamedTuple

from fatiguebook.checks import symbols
from fatiguebook.checks.details.design_curve import AnchoredBranch, SlopedCurve
from fatiguebook.checks.details.strength import Factor, Strength
from fatiguebook.checks.formulas import AT_LEAST, because, constant
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Constant, Variable, minimum
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.units import converted
from fatiguebook.record.worksheet import UNITY, Worksheet
from fatiguebook.standards.aisc_360_22.citations import TABLE, equation

CONSTANT = Symbol(name="C_f", meaning="Constant of the fatigue category")
_THRESHOLD = symbols.THRESHOLD.model_copy(update={"meaning": "Threshold allowable stress range"})
_PJP = Symbol(name="R_PJP", meaning="Reduction factor for a partial-penetration weld")
_FILLET = Symbol(name="R_FIL", meaning="Reduction factor for a pair of fillet welds")
MINER = Citation(document="Palmgren-Miner rule")


class Constants(NamedTuple):
    """F_SR = coefficient × (constant / n)^exponent, and at least the threshold. Stresses are in ksi."""

    constant: str
    threshold: str
    coefficient: str = "1000"
    exponent: str = "0.333"
    equation: int = 1

    def curve(self, name: str) -> SlopedCurve:
        anchor, threshold = (
            converted(Quantity.exact(each, "ksi"), "MPa") for each in (self.coefficient, self.threshold)
        )
        branch = AnchoredBranch(
            Variable(symbol=CONSTANT.name, quantity=Quantity.exact(self.constant)),
            1 / float(self.exponent),
            Constant(quantity=anchor),
            constant(self.exponent),
        )
        return SlopedCurve(
            say("Category {category}", category=name),
            name,
            branch,
            Variable(symbol=_THRESHOLD.name, quantity=threshold),
            threshold_is_floor=True,
            cite=equation(self.equation),
            spares_spectra=True,
        )


#: The strongest first, then the bolts' and the one for shear.
CONSTANTS = {
    "A": Constants("25", "24"),
    "B": Constants("12", "16"),
    "B′": Constants("6.1", "12"),
    "C": Constants("4.4", "10"),
    "D": Constants("2.2", "7"),
    "E": Constants("1.1", "4.5"),
    "E′": Constants("0.39", "2.6"),
    "G": Constants("0.39", "7"),
    "F": Constants("1.5", "8", "100", "0.167", 2),
}


def category_curve(sheet: Worksheet, category: str) -> SlopedCurve:
    """3.3: Equations A-3-1 and A-3-2."""
    curve = CONSTANTS[category].curve(category)
    assert curve.threshold
    sheet.define(CONSTANT, _THRESHOLD)
    cite = equation(2) if category == "F" else TABLE
    sheet.finding(
        say("Constants, Category {category}", category=category), cite, values=(curve.upper.gamma, curve.threshold)
    )
    return curve


def root_factor(sheet: Worksheet, leg: Variable, plate: Variable, root_face: Variable | None) -> Variable:
    """3.3(c): Equations A-3-4 and A-3-6. They are not dimensionless, and take inches."""
    w, t_p = leg.in_unit("in"), plate.in_unit("in")
    if root_face:
        above = constant("0.65") - constant("0.59") * (root_face.in_unit("in") / t_p) + constant("0.72") * (w / t_p)
    else:
        above = constant("0.06") + constant("0.72") * (w / t_p)
    symbol, cite = (_PJP, equation(4)) if root_face else (_FILLET, equation(6))
    return sheet.step(symbol, minimum(above / t_p ** constant("0.167"), constant("1.0")), cite, against=[UNITY])


def with_root_crack(sheet: Worksheet, toe: Strength, factor: Variable) -> Strength:
    """3.3(c): Equations A-3-3 and A-3-5. The lesser of toe and root governs, and the root has no threshold."""
    side = contrast(factor, UNITY, AT_LEAST)
    if order(factor.value, 1) >= 0:
        sheet.explain(because(side, "the toe governs, as Category C with its threshold"))
        return replace(toe, alternatives={})
    sheet.explain(because(side, "the root governs, and there is no threshold"))
    name, cite = ("C′", equation(3)) if factor.symbol == _PJP.name else ("C″", equation(5))
    label = say("Category {category}", category=name)
    curve = SlopedCurve(label, "C*", toe.sloped.upper, cite=cite)
    return Strength(curve, resistance_factor=Factor(factor, cite, say("(a crack from the root)")))


def note_spectrum(sheet: Worksheet, strength: Strength, largest: Quantity, damage: Variable) -> None:
    """The Appendix has no rule for variable amplitude."""
    if strength.sloped.sn.spares_spectrum(largest.number * strength.scale):
        return
    sheet.assume(say("In a damage sum every range counts, on the sloping line carried on below any threshold."), MINER)
    text = (
        "Appendix 3 has no rule for variable amplitude. The damage is Miner’s sum on the sloping line, carried on "
        "below the threshold so that every range counts. Confirm that this method is acceptable for {checks}."
    )
    sheet.open_item("aisc-variable-amplitude", say(text, checks=sheet.id))
