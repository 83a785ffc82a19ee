"""Clauses 26.1 and 26.3: load-induced fatigue."""

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import symbols
from fatiguebook.standards.design_curve import Branch, DesignCurve
from fatiguebook.standards.edition import Edition
from fatiguebook.standards.s16_14 import table_10
from fatiguebook.standards.s16_14.citations import NAME, TITLE, clause, table

GAMMA = Symbol(name="γ", meaning="Fatigue life constant, slope 3", unit="MPa³")
GAMMA_PRIME = Symbol(name="γ′", meaning="Fatigue life constant, slope 5", unit="MPa⁵")
FEW_CYCLES = Quantity.exact(20_000, CYCLES)  # Clause 26.3.5


class S16Fatigue(Edition):
    name = NAME
    title = TITLE
    curves = {category: constants.curve for category, constants in table_10.CONSTANTS.items()}  # noqa: RUF012
    default_life = Quantity.exact(50, "years")  # Clause 26.1
    general = clause("26.1")
    stress_range = clause("26.3.1")
    constant_amplitude = clause("26.3.2")
    variable_amplitude = clause("26.3.3")

    def state_basis(self, sheet: Worksheet) -> None:
        sheet.assume(
            say(
                "Stresses come from an elastic analysis under specified (unfactored) loads, and include bending from "
                "joint eccentricities. Only live load makes a range."
            ),
            self.general,
        )
        sheet.assume(
            say(
                "There is no infinite-life cut-off: ranges below the threshold $F_srt$ do damage on the slope-5 "
                "branch, with $γ′$ as Table 10 prints it."
            ),
            self.constant_amplitude,
        )
        sheet.not_checked(
            say("Static strength and stability under factored loads, which the standard also requires."), self.general
        )
        sheet.not_checked(say("Distortion-induced fatigue and the slenderness of girder webs."), clause("26.4"))
        sheet.not_checked(say("High-strength bolts in cyclic tension."), clause("26.5"))

    def design_curve(self, sheet: Worksheet, category: str) -> DesignCurve:
        constants = table_10.CONSTANTS[category]
        gamma, gamma_prime, threshold = (
            sheet.variable(symbol, Quantity.exact(number, symbol.unit))
            for symbol, number in (
                (GAMMA, constants.gamma),
                (GAMMA_PRIME, constants.gamma_prime),
                (symbols.THRESHOLD, constants.threshold),
            )
        )
        sheet.finding(f"Constants, Category {category}", table("10"), values=(gamma, gamma_prime, threshold))
        return DesignCurve(
            f"Category {category}",
            category,
            Branch(gamma, table_10.UPPER_SLOPE),
            threshold,
            Branch(gamma_prime, table_10.LOWER_SLOPE),
        )

    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        side = contrast(greatest_stress, Quantity.exact(0), ("≤", "≤", ">"))
        if greatest_stress.value > 0:
            why = say("{side}: the detail reaches tension, so the whole range counts.", side=side)
            sheet.finding("Net tension", self.stress_range, why=why)
            return None
        sheet.finding("Net tension", self.stress_range, why=say("{side}: the detail is never in tension.", side=side))
        sheet.assume(
            say("The stated stresses are totals that include the permanent load; the exemption depends on this."),
            self.stress_range,
        )
        return say(
            "The total stress never reaches tension ({stress}), so Clause 26.3.1 asks for no fatigue check.",
            stress=greatest_stress,
        )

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
