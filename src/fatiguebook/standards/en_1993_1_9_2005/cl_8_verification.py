"""Section 8 and Annex A: the limit on the range, the equivalent range, and direct stress with shear."""

from dataclasses import dataclass
from fractions import Fraction

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.details.design_curve import AnchoredBranch
from fatiguebook.checks.details.strength import Factor, Strength
from fatiguebook.checks.formulas import constant
from fatiguebook.checks.limits import FurtherLimit
from fatiguebook.inputs.doubts import LONGEST_ID
from fatiguebook.inputs.likely import as_key
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, lift, square_root
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.en_1993_1_9_2005.citations import clause
from fatiguebook.standards.en_1993_1_9_2005.cl_7_strength import REFERENCE_CYCLES

YIELD_STRENGTH = Symbol(name="f_y", meaning="Yield strength", unit="MPa")
LARGEST = Symbol(name="f_sr,peak", meaning="Largest nominal stress range over the life", unit="MPa")
_FACTORED = Symbol(name="f_sr,d", meaning="Design stress range, with its factors", unit="MPa")
_LARGEST_FACTORED = Symbol(name="f_sr,d,peak", meaning="Largest design stress range", unit="MPa")
_EQUIVALENT = Symbol(name="f_eq,2,d", meaning="Design equivalent range at 2 million cycles", unit="MPa")
_ON_RANGES = Symbol(name="k_d", meaning="Product of the factors on the nominal range")
_INTERACTION = Symbol(name="U_στ", meaning="Interaction of direct stress and shear")
#: Where the curves start.
_FEWEST_CYCLES = 1e4


def state_basis(sheet: Worksheet) -> None:
    """1.1."""
    for text in (
        "The steel has the toughness of EN 1993-1-10, and is executed to EN 1090.",
        "The structure is in a normal atmosphere, protected from corrosion and maintained. It is not in seawater, or "
        "damaged by heat above 150 °C.",
    ):
        sheet.assume(say(text), clause("1.1"))
    sheet.assume(say("Stresses in the job are unfactored. They hold any λ factor and any misalignment."))
    sheet.not_checked(say("Strength and stability under factored loads."))


def range_factor(sheet: Worksheet, load_factor: Variable, hot_spot: Variable | None) -> Factor:
    if not hot_spot:
        return Factor(load_factor, clause("8(2)"), "")
    cite = clause("Table B.1")
    return Factor(sheet.step(_ON_RANGES, load_factor * hot_spot, cite), cite, say("under hot-spot stress"))


@dataclass(frozen=True)
class FactoredStrength(Strength):
    """Its `range_factor` holds γ_Ff."""

    def acting_range(self, sheet: Worksheet, nominal: Variable) -> Variable:
        return factored_range(sheet, self, nominal, _FACTORED)


def factored_range(sheet: Worksheet, strength: Strength, nominal: Variable, symbol: Symbol) -> Variable:
    assert strength.range_factor
    factored = sheet.step(symbol, strength.range_factor.variable * nominal, strength.range_factor.cite)
    sheet.report("factored_stress_range", factored)
    if order(life := strength.sloped.sn.life(factored.value / strength.gain), _FEWEST_CYCLES) < 0:
        text = say(
            "The design range of {range} has a life of only {life}. The curves start at about 10 000 "
            "cycles, and the line "
            "is carried on above that. Confirm that it may be.",
            range=factored.quantity,
            life=Quantity.computed(life, CYCLES),
        )
        sheet.open_item(f"low-cycle-{sheet.id}"[:LONGEST_ID].rstrip(), text, value=as_key(factored.value, "MPa"))
    return factored


def note_spectrum(sheet: Worksheet, strength: Strength, largest: Quantity, damage: Variable) -> None:
    """A.6."""
    factored_range(sheet, strength, sheet.variable(LARGEST, largest), _LARGEST_FACTORED)
    line = strength.sloped.upper
    if isinstance(line, AnchoredBranch):
        formula = damage ** Fraction(1, int(line.slope)) * line.anchor
    else:
        formula = damage ** (1 / lift(line.slope)) * line.range_at(lift(REFERENCE_CYCLES))
    if strength.resistance_factor:
        formula = formula * strength.resistance_factor.variable
    sheet.report("equivalent_range_2e6", sheet.step(_EQUIVALENT, formula, clause("A.6, eq. A.3")))


def range_limit(
    sheet: Worksheet, yield_strength: Variable, largest: Variable, hot_spot: Variable | None, *, shear: bool
) -> FurtherLimit:
    """8(1)."""
    cite, letter, what = clause("8(1), eq. 8.1"), *(("τ", "shear") if shear else ("σ", "direct"))
    sheet.assume(say("The limit on the range takes the largest, with no $γ_Ff$ and no relief for compression."), cite)
    most = constant("1.5") * yield_strength
    symbol = Symbol(name=f"Δ{letter}_lim", meaning=f"Greatest {what} stress range allowed", unit="MPa")
    allowed = sheet.step(symbol, most / square_root(3) if shear else most, cite)
    if hot_spot:
        symbol = Symbol(name="Δσ_hs", meaning="Largest hot-spot stress range", unit="MPa")
        largest = sheet.step(symbol, hot_spot * largest, cite, against=[allowed.quantity])
    comparison = Comparison(say(f"Limit on the {what} stress range"), cite, largest, allowed)
    return FurtherLimit.worked(sheet, "U_y,τ" if shear else "U_y", comparison)


def leave_out_range_limit(sheet: Worksheet) -> None:
    sheet.not_checked(say("The limit of 1.5 $f_y$ on the stress range."), clause("8(1)"))
    text = (
        "With no yield_strength, the limit of 8(1) on the stress range is not checked in {checks}. Give it, "
        "or confirm that limit."
    )
    sheet.open_item("en-1993-1-9-range-limit", say(text, checks=sheet.id))


def interaction(sheet: Worksheet, direct: Expression, shear: Expression) -> FurtherLimit:
    """8(3), from the term of each stress."""
    cite = clause("8(3), eq. 8.3")
    sheet.assume(say("A term of the interaction is kept even where its stress is below the fatigue limit."), cite)
    limit = FurtherLimit.worked(
        sheet, _INTERACTION.name, Comparison(say(_INTERACTION.meaning), cite, formula=direct + shear)
    )
    sheet.report("interaction", limit.ratio)
    return limit
