"""Clause 26: fatigue."""

from fractions import Fraction

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, minimum, square_root
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import s16_1_m84, statements, symbols
from fatiguebook.standards.design_curve import Branch, SlopedCurve
from fatiguebook.standards.edition import BoltLimits, Edition
from fatiguebook.standards.s16_14 import bolts, table_9, table_10
from fatiguebook.standards.s16_14.citations import NAME, TITLE, clause, table

GAMMA = Symbol(name="γ", meaning="Fatigue life constant, slope 3", unit="MPa³")
GAMMA_PRIME = Symbol(name="γ′", meaning="Fatigue life constant, slope 5", unit="MPa⁵")
CRUCIFORM_FACTOR = Symbol(name="k_r", meaning="Reduction for root cracking")
FEW_CYCLES = Quantity.exact(20_000, CYCLES)  # Clause 26.3.5


class S16Fatigue(Edition):
    name = NAME
    title = TITLE
    categories = tuple(table_10.CONSTANTS)
    curves = {category: constants.curve for category, constants in table_10.CONSTANTS.items()}  # noqa: RUF012
    catalogue = table_9.CATALOGUE
    provisions = {  # noqa: RUF012
        "cumulative damage": clause("26.3.3"),
        "few cycles": clause("26.3.5"),
        "cruciform root cracks": table(phrase("9, note")),
        "distortion-induced fatigue": clause("26.4.1"),
        "web slenderness": clause("26.4.2"),
        "bolts in tension": clause("26.5"),
    }
    default_life = Quantity.exact(50, "years")  # Clause 26.1
    predecessor = s16_1_m84.EDITION
    general = clause("26.1")
    stress_range = clause("26.3.1")
    constant_amplitude = clause("26.3.2")

    def state_basis(self, sheet: Worksheet) -> None:
        statements.assume_elastic_analysis(sheet, self.general)
        statements.leave_out(sheet, statements.STATIC_STRENGTH, self.general)
        statements.leave_out(sheet, statements.DISTORTION, clause("26.4.1"))
        statements.leave_out(sheet, statements.WEBS, clause("26.4.2"))
        statements.leave_out(sheet, statements.BOLTS, clause("26.5"))

    def design_curve(self, sheet: Worksheet, category: str) -> SlopedCurve:
        sheet.assume(
            say(
                "There is no infinite-life cut-off: ranges below the threshold $F_srt$ do damage on the slope-5 "
                "branch, with $γ′$ as Table 10 prints it."
            ),
            self.constant_amplitude,
        )
        constants = table_10.CONSTANTS[category]
        gamma, gamma_prime, threshold = (
            sheet.variable(symbol, Quantity.exact(number, symbol.unit))
            for symbol, number in (
                (GAMMA, constants.gamma),
                (GAMMA_PRIME, constants.gamma_prime),
                (symbols.THRESHOLD, constants.threshold),
            )
        )
        sheet.finding(
            phrase("Constants, Category {category}", category=category),
            table("10"),
            values=(gamma, gamma_prime, threshold),
        )
        return SlopedCurve(
            phrase("Category {category}", category=category),
            category,
            Branch(gamma, table_10.UPPER_SLOPE),
            threshold,
            Branch(gamma_prime, table_10.LOWER_SLOPE),
            rounded=True,
        )

    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        return statements.relief_without_tension(sheet, greatest_stress, self.stress_range, phrase("Clause 26.3.1"))

    def few_cycles_relief(self, sheet: Worksheet, cycles: Variable, fatigue_sensitive: bool) -> Prose | None:
        few = order(cycles.value, FEW_CYCLES.number) < 0
        side = contrast(cycles, FEW_CYCLES, ("<", "≥", "≥"))
        cite = clause("26.3.5")
        if not few:
            if not fatigue_sensitive:
                sheet.finding("Few cycles", cite, why=say("{side}, so there is no relief.", side=side))
            return None
        if fatigue_sensitive:
            why = say(
                "{side}, but the relief excludes a fatigue-sensitive detail, which this is taken to be.", side=side
            )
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

    def cruciform_factor(self, sheet: Worksheet, weld_leg: Variable, thickness: Variable) -> Variable:
        cite = self.provisions["cruciform root cracks"]
        sheet.assume(
            say(
                "The fillet welds of a cruciform joint have no penetration at the root. The reduction is capped at "
                "1.0, and in a Miner sum each range is divided by it."
            ),
            cite,
        )
        leg, plate = weld_leg.bare(), thickness.bare()
        factor = (0.06 + 0.79 * leg / plate) / (0.64 * plate ** Fraction(1, 6))
        return sheet.step(CRUCIFORM_FACTOR, minimum(factor, 1), cite, why=say("With $H$ and $t_p$ in mm."))

    def web_limit(self, sheet: Worksheet, yield_strength: Variable, slenderness: Quantity) -> Variable:
        limit, why = 3150 / square_root(yield_strength.bare()), say("With $F_y$ in MPa.")
        return sheet.step(symbols.WEB_LIMIT, limit, clause("26.4.2"), against=[slenderness], why=why)

    def bolt_limits(self, sheet: Worksheet, grade: str, diameter: Variable) -> BoltLimits:
        return bolts.limits(sheet, grade, diameter)
