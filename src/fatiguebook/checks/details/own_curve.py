"""The engineer's own S-N curve."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import symbols
from fatiguebook.checks.details import curve_doubts
from fatiguebook.checks.details.curve_symbols import SLOPE, gamma_symbol, with_unit
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.readers.units import STRESS, Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

SECOND_SLOPE = Symbol(name="m′", meaning="Slope of the S-N curve below the threshold")
OWN_CURVE = Citation(document=say("Engineer’s curve"))

Gamma = Annotated[Quantity, fields.number("positive", 1e90), ranges.BY_THE_CURVE]
Slope = Annotated[Quantity, fields.between(1, 20), curve_doubts.SLOPES]
Limit = Annotated[fields.Strength, ranges.BY_THE_CURVE]

GAMMA_HELP = "The constant in N = gamma / range^slope, for ranges in MPa, such as 1440e9."
SLOPE_HELP = "The exponent m, as a positive number such as 3."

_LEAST_RANGE = 0.1


def line_faults(gamma: Quantity, slope: Quantity, **ranges: Amount | None) -> Iterator[Fault]:
    """Faults in a line that no metal has, and in the named ranges on it."""
    line = Line(gamma.number, slope.number)
    strength = line.range_at(1e6)
    if not 1 <= strength <= STRESS.largest:
        message = f"With this slope, it gives {Quantity.computed(strength, 'MPa')} at a million cycles."
        yield Fault(("gamma",), message, f"Check it. {GAMMA_HELP}")
        return
    for key, stress_range in ranges.items():
        if stress_range and (stress_range.value < _LEAST_RANGE or line.life(stress_range.value) < 1):
            yield Fault((key,), "This range is off the curve's real span.", "Check the number and its unit.")


class OwnCurve(InputModel):
    gamma: Gamma = Field(description=GAMMA_HELP)
    slope: Slope = Field(description=SLOPE_HELP)
    threshold: Limit | None = Field(None, description="The constant amplitude threshold, such as 69 MPa.")
    second_slope: Annotated[Slope, Likely(3, 22)] | None = Field(
        None, description="The slope below the threshold, such as 5."
    )
    cutoff: Limit | None = Field(None, description="The range below which cycles do no damage.")
    source: fields.Name = Field(description="The code, table or report that the curve comes from.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "second_slope" in keys and "threshold" not in keys:
            yield Fault(("threshold",), "This key is missing: second_slope starts there.", "Add threshold.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        yield from line_faults(self.gamma, self.slope, threshold=self.threshold, cutoff=self.cutoff)
        if self.second_slope and self.second_slope.number <= self.slope.number:
            yield Fault(("second_slope",), "This is not greater than slope.", "Check it, or leave it out.")
        if self.cutoff and self.threshold and self.cutoff.value > self.threshold.value:
            yield Fault(("cutoff",), "This is above the threshold.", "Give a cut-off at or below the threshold.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return curve_doubts.of_own_curve(case, self)

    def sn(self, edition: Edition) -> SNCurve:
        """The curve alone, without its working."""
        upper = Line(self.gamma.number, self.slope.number)
        threshold, cutoff = (amount.value if amount else 0 for amount in (self.threshold, self.cutoff))
        second = self.second_slope.number if self.second_slope else None
        lower = Line(upper.gamma * threshold ** (second - upper.slope), second) if second else None
        return SNCurve(upper, threshold, lower, cutoff, edition.threshold_is_floor)

    def design_curve(self, sheet: Worksheet, edition: Edition) -> SlopedCurve:
        def given(symbol: Symbol, amount: Amount | None) -> Variable | None:
            return give(sheet, symbol, amount, self.source) if amount else None

        symbol = gamma_symbol(self.slope.number)
        gamma = sheet.given(symbol, with_unit(self.gamma, symbol), self.source)
        slope = sheet.given(SLOPE, self.slope, self.source)
        threshold, lower = given(symbols.THRESHOLD, self.threshold), None
        if self.second_slope and threshold:
            second = sheet.given(SECOND_SLOPE, self.second_slope, self.source)
            constant = gamma_symbol(second.value, "γ′", say("Fatigue life constant below the threshold"))
            why = say("So that the two branches meet at the threshold.")
            lower = Branch(sheet.step(constant, gamma * threshold ** (second - slope), OWN_CURVE, why=why), second)
        cutoff = given(symbols.CUTOFF, self.cutoff)
        floored = edition.threshold_is_floor and threshold is not None
        # One slope with a floor is the very form of such an edition's own curves, so its clauses apply as written.
        cite = None if floored and not lower and not cutoff else OWN_CURVE
        curve = SlopedCurve(
            say("the engineer’s curve"),
            say("Own"),
            Branch(gamma, slope),
            threshold,
            lower,
            cutoff,
            floored,
            cite=cite,
        )
        sheet.finding("Form of the curve", cite or edition.constant_amplitude, why=_form(curve))
        sheet.refer_to(Reference(document=say("{what}: {source}", what=OWN_CURVE.document, source=self.source)))
        sheet.assume(edition.of_own_curve)
        return curve


def _form(curve: SlopedCurve) -> Prose:
    sentences = ["Two slopes, parting at $F_srt$." if curve.lower else "One slope."]
    if curve.threshold_is_floor:
        sentences.append(say("The resistance to a constant range is never less than $F_srt$."))
    elif curve.threshold and not curve.lower:
        sentences.append(say("The line goes on below $F_srt$, which is not taken as an endurance limit."))
    sentences.append(
        say("Ranges below $F_cut$ do no damage.") if curve.cutoff else say("In a spectrum, every level counts.")
    )
    return join(map(say, sentences))
