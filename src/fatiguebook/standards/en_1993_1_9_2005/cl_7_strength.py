"""Section 7: the fatigue strength curves, the relief for compression, and the size effect."""

from dataclasses import dataclass, replace

from fatiguebook.checks.details.design_curve import AnchoredBranch, SlopedCurve
from fatiguebook.checks.formulas import AT_LEAST, AT_MOST, constant
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable, minimum
from fatiguebook.record.prose import contrast, join, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.en_1993_1_9_2005.citations import clause

DIRECT = tuple(map(str, (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)))
STARRED = ("56*", "45*", "36*")
STUD = "90 τ"
SHEAR = ("100 τ", "80 τ", STUD)

_CATEGORY = Symbol(name="f_sr,C", meaning="Detail category: the strength at 2 million cycles", unit="MPa")
_REDUCED = Symbol(name="f_sr,C,red", meaning="Strength reduced for size", unit="MPa")
_DESIGN = Symbol(name="f_sr,C,d", meaning="Design strength at 2 million cycles", unit="MPa")
_LIMIT = Symbol(name="F_srt,d", meaning="Design constant amplitude fatigue limit", unit="MPa")
_CUTOFF = Symbol(name="F_cut,d", meaning="Design cut-off limit", unit="MPa")
_COUNTED = Symbol(name="f_sr,red", meaning="Range with 60% of its compressive part", unit="MPa")
_SIZE = Symbol(name="k_size", meaning="Reduction factor for size")
_COUNTS = {
    "N_C": ("2e6", "Cycles at the detail category"),
    "N_D": ("5e6", "Cycles at the fatigue limit"),
    "N_L": ("1e8", "Cycles at the cut-off limit"),
}
REFERENCE_CYCLES, _LIMIT_CYCLES, _CUTOFF_CYCLES = (float(count) for count, _ in _COUNTS.values())


def reference_strength(category: str) -> Quantity:
    return Quantity.exact(category.rstrip("* τ"), "MPa")


def characteristic_curve(category: str) -> SNCurve:
    """7.1, without its working."""
    slope = 8 if category == STUD else 5 if category in SHEAR else 3
    upper = Line(REFERENCE_CYCLES * reference_strength(category).number ** slope, slope)
    if category in SHEAR:
        return SNCurve(upper, cutoff=0 if category == STUD else upper.range_at(_CUTOFF_CYCLES), floor_counts=True)
    limit = upper.range_at(_LIMIT_CYCLES)
    lower = Line(_LIMIT_CYCLES * limit**5, 5)
    return SNCurve(
        upper,
        limit,
        lower,
        lower.range_at(_CUTOFF_CYCLES),
        threshold_is_floor=True,
        floor_counts=True,
        spares_spectra=True,
    )


@dataclass(frozen=True)
class _DirectCurve(SlopedCurve):
    def resistance(
        self, sheet: Worksheet, symbol: Symbol, cycles: Variable, demand: Quantity, cite: Citation
    ) -> Variable:
        """7.1(2). A constant range has no slope of 5."""
        return SlopedCurve.resistance(replace(self, lower=None), sheet, symbol, cycles, demand, cite)


def design_curve(sheet: Worksheet, category: str, strength_factor: Variable, size: Variable | None) -> SlopedCurve:
    """7.1, with 7.2.2. The size factor and γ_Mf move the whole curve, with its knee and its cut-off."""
    used = ["N_C"] if category == STUD else ["N_C", "N_L"] if category in SHEAR else list(_COUNTS)
    counts = {
        name: sheet.variable(
            Symbol(name=name, meaning=_COUNTS[name][1], unit=CYCLES), Quantity.exact(_COUNTS[name][0], CYCLES)
        )
        for name in used
    }
    strength, cite = sheet.variable(_CATEGORY, reference_strength(category)), clause("7.1(2)")
    label, tag = say("Category {category}", category=category), category.rstrip("*")
    star = "It is worked as the category without a star." * (category in STARRED)
    sheet.finding(
        say("Constants, {label}", label=label), clause("7.1"), values=(strength, *counts.values()), why=say(star)
    )
    if size:
        strength = sheet.step(_REDUCED, size * strength, clause("7.2.2, eq. 7.1"))
    design = sheet.step(_DESIGN, strength / strength_factor, clause("8(2)"))
    if category == STUD:
        sheet.assume(say("Shear on a stud is on a slope of 8, with no cut-off."), clause("Table 8.5"))
        return SlopedCurve(label, tag, AnchoredBranch(counts["N_C"], 8, design), cite=clause("Table 8.5"))
    sheet.assume(
        say(
            "The limits of a curve are worked exactly, not from the rounded 0.737, 0.549 and 0.457. A range on "
            "a limit counts."
        ),
        clause("7.1"),
    )
    upper = AnchoredBranch(counts["N_C"], 5 if category in SHEAR else 3, design)
    if category in SHEAR:
        cutoff = sheet.step(_CUTOFF, upper.range_at(counts["N_L"]), cite)
        return SlopedCurve(label, tag, upper, cutoff=cutoff, cite=cite, floor_counts=True)
    limit = sheet.step(_LIMIT, upper.range_at(counts["N_D"]), cite)
    lower = AnchoredBranch(counts["N_D"], 5, limit)
    cutoff = sheet.step(_CUTOFF, lower.range_at(counts["N_L"]), clause("7.1(3)"))
    return _DirectCurve(
        label, tag, upper, limit, lower, cutoff, True, clause("7.1"), floor_counts=True, spares_spectra=True
    )


def with_less_compression(sheet: Worksheet, demand: ConstantDemand) -> Variable:
    """7.2.1. In a detail that is not welded, or is stress-relieved, 60% of the compressive part counts."""
    greatest, least = demand.greatest_stress, demand.least_stress
    if not (greatest and least) or least.value >= 0:
        return demand.stress_range
    part = constant("0.6")
    formula = greatest - part * least if greatest.value > 0 else part * (greatest - least)
    signs = [
        contrast(each, Quantity.exact(0), relations) for each, relations in ((greatest, AT_MOST), (least, AT_LEAST))
    ]
    return sheet.step(
        _COUNTED, demand.scaled(formula), clause("7.2.1"), why=say("{signs}.", signs=join(signs, " and "))
    )


def thickness_factor(sheet: Worksheet, thickness: Variable) -> Variable:
    """7.2.2, with Table 8.3."""
    return sheet.step(_SIZE, minimum((constant("25", "mm") / thickness) ** constant("0.2"), 1), clause("Table 8.3"))


def diameter_factor(sheet: Worksheet, diameter: Variable) -> Variable:
    """7.2.2, with detail 14 of Table 8.1."""
    return sheet.step(_SIZE, minimum((constant("30", "mm") / diameter) ** constant("0.25"), 1), clause("Table 8.1"))
