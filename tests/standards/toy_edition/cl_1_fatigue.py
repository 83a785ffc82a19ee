"""Made-up Clause 1: fatigue."""

from fatiguebook.checks import symbols
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.details.strength import Factor
from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.units import converted

NAME = "TOY 1-26"
CONSTANT = Symbol(name="A", meaning="Detail constant", unit="MPa³")
#: The constant in ksi³, and the threshold in ksi.
TABLE_1 = {
    name: (converted(Quantity.exact(constant, "ksi³"), "MPa³"), converted(Quantity.exact(threshold, "ksi"), "MPa"))
    for name, constant, threshold in (("I", "27e9", 20), ("II", "8e9", 10))
}
CURVES = {
    name: SNCurve(Line(constant.number, 3), threshold.number, threshold_is_floor=True)
    for name, (constant, threshold) in TABLE_1.items()
}


def clause(number):
    return Citation(document=NAME, part=f"§ {number}")


def design_curve(sheet, category):
    """1.2."""
    constant, threshold = map(sheet.variable, (CONSTANT, symbols.THRESHOLD), TABLE_1[category])
    sheet.finding("Constants", clause("1.2"), values=(constant, threshold))
    return SlopedCurve(
        say("Class {name}", name=category), category, Branch(constant, 3), threshold, threshold_is_floor=True
    )


def thickness_factor(sheet, thickness):
    """1.3. It is empirical, in inches."""
    factor = sheet.step(
        Symbol(name="k", meaning="Thickness factor"), 1 / thickness.in_unit("in") ** 0.25, clause("1.3")
    )
    return Factor(factor, clause("1.3"), say("with its thickness"))
