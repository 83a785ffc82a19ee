"""Sections 3.1, 3.2 and 3.5: what is evaluated, on what stress, and how it is fabricated."""

from collections.abc import Sequence

from fatiguebook.checks import statements
from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_MOST, constant
from fatiguebook.checks.limits import FurtherLimit
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, maximum
from fatiguebook.record.prose import Prose, contrast, join, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aisc_360_22.citations import COMMENTARY, section

FEW_CYCLES = Quantity.exact(20_000, CYCLES)
YIELD_STRENGTH = Symbol(name="F_y", meaning="Specified minimum yield stress", unit="MPa")
_PEAK = Symbol(name="f_peak", meaning="Stress under the peak cyclic load", unit="MPa")
_PEAK_LIMIT = Symbol(name="F_peak", meaning="Greatest stress allowed under cyclic load", unit="MPa")
_PEAK_SHARE = constant("0.66")
_ASSUMED = {
    "The steel stays at or below 300 °F, and is protected from corrosion or in a mild atmosphere.": "3.1",
    "Stresses are nominal and elastic, under unfactored loads, with no stress concentration factor. They include "
    "prying and eccentricity.": "3.2",
    "The US customary equations, thresholds and limits are used, with their printed exponents. Other units are "
    "converted exactly; the SI equations are not used.": "3.3",
}
_FABRICATION = (
    "Longitudinal backing, and any fillets that hold it, are continuous.",
    "Transverse CJP tee and corner joints have a 1/4 in fillet at re-entrant corners.",
    "Cut edges in tension are no rougher than 1000 µin.",
    "Butt welds in tension are made with tabs, which are removed flush, and without end dams.",
    "Fillets on outstanding legs and end plates return 2 to 4 weld sizes.",
)


def state_basis(sheet: Worksheet) -> None:
    for text, number in _ASSUMED.items():
        sheet.assume(say(text), section(number))
    sheet.not_checked(say("Strength and stability under factored loads."), section("3.1"))
    sheet.not_checked(say("Fatigue from distortion, and the effects of galvanizing."))


def state_fabrication(sheet: Worksheet) -> None:
    """3.5."""
    sheet.condition(join([say("Where they apply:"), *map(say, _FABRICATION)]), section("3.5"))


def compression_relief(sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
    """The Appendix is silent on a range that is wholly in compression, and its Commentary is not."""
    return statements.relief_without_tension(sheet, greatest_stress, COMMENTARY, say("the Commentary to Appendix 3"))


def few_cycles_relief(sheet: Worksheet, cycles: Variable, fatigue_sensitive: bool) -> Prose | None:
    """3.1. Fatigue is evaluated above 20 000 cycles."""
    if order(cycles.value, FEW_CYCLES.number) > 0:
        return None
    side = contrast(cycles, FEW_CYCLES, AT_MOST)
    sheet.finding("Few cycles", section("3.1"), why=say("{side}, so fatigue need not be evaluated.", side=side))
    if fatigue_sensitive:
        text = (
            "The fatigue limit is exceeded in {checks}, but there are no more than 20 000 cycles, so Appendix 3 asks "
            "for no evaluation. Its Commentary ties that to elastic stress. Confirm that the stress stays elastic and "
            "that the detail is not fatigue-sensitive."
        )
        sheet.open_item("aisc-few-cycles", say(text, checks=sheet.id))
    return say("With no more than {limit}, Section 3.1 asks for no evaluation of fatigue.", limit=FEW_CYCLES)


def peak_limit(sheet: Worksheet, yield_strength: Variable, demands: Sequence[ConstantDemand]) -> FurtherLimit:
    """3.1. The stress under peak cyclic load, of either sign, is at most 0.66 Fy."""
    cite, sizes = section("3.1"), []
    for demand in demands:
        assert demand.greatest_stress
        assert demand.least_stress
        sizes.append(demand.scaled(maximum(demand.greatest_stress, 0 - demand.least_stress)))
    allowed = sheet.step(_PEAK_LIMIT, _PEAK_SHARE * yield_strength, cite)
    formula = maximum(*sizes) if len(sizes) > 1 else sizes[0]
    peak = sheet.step(_PEAK, formula, cite, against=[allowed.quantity], why=say("In tension or in compression."))
    return FurtherLimit.worked(sheet, "U_y", Comparison(say("Peak stress"), cite, peak, allowed))


def doubt_peak(sheet: Worksheet, yield_strength: Quantity, largest_range: Quantity) -> None:
    """A range alone does not give the peak. It is the peak if it starts from zero, and never more than twice it."""
    if order(largest_range.number, _PEAK_SHARE.value * yield_strength.number) > 0:
        text = (
            "The stress range in {checks} is itself over 0.66 $F_y$, so the peak stress is too unless the stress "
            "reverses. Give the total stresses, or confirm that the peak is within that limit."
        )
        sheet.open_item("aisc-peak-stress", say(text, checks=sheet.id))


def leave_out_peak(sheet: Worksheet) -> None:
    text = "The limit of 0.66 $F_y$ on the peak stress, wherever the yield stress or the total stresses are not given."
    sheet.not_checked(say(text), section("3.1"))
