"""Clause 26: fatigue. The sum of 26.3.3 is the Miner table of `checks/fatigue`, and 26.5 is in `cl_26_5_bolts.py`."""

from dataclasses import dataclass, field
from fractions import Fraction

from fatiguebook.checks import statements, symbols
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.formulas import AT_LEAST
from fatiguebook.checks.web_slenderness import WebRule
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable, minimum, square_root
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import table_10
from fatiguebook.standards.s16_14.citations import clause

DEFAULT_LIFE = Quantity.exact(50, "years")  # 26.1
FEW_CYCLES = Quantity.exact(20_000, CYCLES)  # 26.3.5
_ON_SLOPE_3 = Symbol(
    name="F_sr,3", meaning=say("Resistance on the {name} branch", name=say("slope-{slope}", slope=3)), unit="MPa"
)


def state_basis(sheet: Worksheet) -> None:
    """26.1, and the clauses that a check of one detail leaves to others."""
    statements.assume_elastic_analysis(sheet, clause("26.1"))
    statements.leave_out(sheet, statements.STATIC_STRENGTH, clause("26.1"))
    statements.leave_out(sheet, statements.DISTORTION, clause("26.4.1"))
    statements.leave_out(sheet, statements.WEBS, clause("26.4.2"))
    statements.leave_out(sheet, statements.BOLTS, clause("26.5"))


def compression_relief(sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
    """26.3.1. A detail that is never in tension needs no check."""
    return statements.relief_without_tension(sheet, greatest_stress, clause("26.3.1"), say("Clause 26.3.1"))


def fatigue_resistance(
    sheet: Worksheet, curve: "CategoryCurve", symbol: Symbol, cycles: Variable, demand: Quantity
) -> Variable:
    """26.3.2. The slope is 3 down to the threshold, and 5 below it.

    Table 10 rounds its constants, so the slope-5 line starts a little above the threshold. It is held to it.
    """
    gamma, gamma_prime, threshold = curve.upper.gamma, curve.lower.gamma, curve.threshold
    cite, limits = clause("26.3.2"), (demand, threshold.quantity)

    on_slope_3 = (gamma / cycles) ** Fraction(1, 3)
    if order(on_slope_3.value, threshold.value) >= 0:
        resistance = sheet.step(symbol, on_slope_3, cite, against=limits)
        curve.explain_branch(sheet, resistance, curve.upper)
        return resistance

    curve.explain_branch(sheet, sheet.step(_ON_SLOPE_3, on_slope_3, cite, against=[threshold.quantity]), curve.lower)
    on_slope_5 = (gamma_prime / cycles) ** Fraction(1, 5)
    return sheet.step(symbol, minimum(on_slope_5, threshold), cite, against=limits)


@dataclass(frozen=True)
class CategoryCurve(SlopedCurve):
    threshold: Variable = field()
    lower: Branch = field()

    def resistance(
        self, sheet: Worksheet, symbol: Symbol, cycles: Variable, demand: Quantity, cite: Citation
    ) -> Variable:
        return fatigue_resistance(sheet, self, symbol, cycles, demand)


def category_curve(sheet: Worksheet, category: str) -> CategoryCurve:
    text = (
        "There is no infinite-life cut-off: ranges below the threshold $F_srt$ do damage on the slope-5 "
        "branch, with $γ′$ as Table 10 prints it."
    )
    sheet.assume(say(text), clause("26.3.2"))
    gamma, gamma_prime, threshold = table_10.look_up(sheet, category)
    upper, lower = Branch(gamma, table_10.UPPER_SLOPE), Branch(gamma_prime, table_10.LOWER_SLOPE)
    return CategoryCurve(say("Category {category}", category=category), category, upper, threshold, lower)


def few_cycles_relief(sheet: Worksheet, cycles: Variable, fatigue_sensitive: bool) -> Prose | None:
    """26.3.5. Under 20 000 cycles, a detail that is not fatigue-sensitive needs no check."""
    cite, side = clause("26.3.5"), contrast(cycles, FEW_CYCLES, AT_LEAST)
    if order(cycles.value, FEW_CYCLES.number) >= 0:
        if not fatigue_sensitive:
            sheet.finding("Few cycles", cite, why=say("{side}, so there is no relief.", side=side))
        return None
    if fatigue_sensitive:
        why = say("{side}, but the relief excludes a fatigue-sensitive detail, which this is taken to be.", side=side)
        sheet.finding("Few cycles", cite, why=why)
        sheet.assume(say("A detail is fatigue-sensitive unless the engineer states that it is not."), cite)
        return None
    why = say("{side} and the engineer states that the detail is not fatigue-sensitive.", side=side)
    sheet.finding("Few cycles", cite, why=why)
    return say(
        "With fewer than {limit} on a detail that the engineer states is not fatigue-sensitive, Clause 26.3.5 "
        "exempts it.",
        limit=FEW_CYCLES,
    )


def web_limit(sheet: Worksheet, yield_strength: Variable, slenderness: Quantity) -> Variable:
    """26.4.2. The greatest slenderness of a plate girder's web."""
    limit = 3150 / square_root(yield_strength.in_unit("MPa"))
    return sheet.step(symbols.WEB_LIMIT, limit, clause("26.4.2"), against=[slenderness])


WEB_RULE = WebRule(clause("26.4.2"), web_limit)
