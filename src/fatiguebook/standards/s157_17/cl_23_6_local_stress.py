"""Clause 23.6: notch stress (23.6.1) and hot-spot stress (23.6.2)."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.details.curve_symbols import gamma_symbol
from fatiguebook.checks.details.design_curve import Branch, SlopedCurve
from fatiguebook.checks.details.strength import Factor, Strength
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, one_way
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17.citations import clause

_THRESHOLD = Symbol(name="F_srt,a", meaning="Threshold of the assessed detail", unit="MPa")
_CUTOFF = Symbol(name="F_cut,a", meaning="Cut-off of the assessed detail", unit="MPa")


NOTCH_FACTOR = Symbol(name="K_f", meaning="Fatigue notch factor")
SCF = Symbol(name="SCF", meaning="Hot-spot stress concentration factor")
REFERENCE_SCF = Symbol(name="SCF_r", meaning="SCF of the reference detail")
ASSESSED_SCF = Symbol(name="SCF_a", meaning="SCF of the assessed detail")
Concentration = Annotated[Quantity, fields.between(1, 100), Likely(1, 30)]
RelativeScf = Annotated[Quantity, fields.between(0.1, 100), Likely(0.8, 30)]


class HotSpot(InputModel):
    scf: Concentration | None = Field(None, description="Hot-spot over nominal stress, for a hot-spot design curve.")
    reference_scf: RelativeScf | None = Field(None, description="Of the detail whose category or curve is given.")
    assessed_scf: RelativeScf | None = Field(None, description="Of the detail that is being checked.")
    source: fields.Line = Field("", description="The model, measurement or literature that gave the factors.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("reference_scf", "assessed_scf"), ("scf",)], "The stress concentration")

    @property
    def ratio(self) -> float:
        """What a reference detail's resistance is multiplied by."""
        return self.reference_scf.number / self.assessed_scf.number if self.reference_scf and self.assessed_scf else 1

    def given(self, sheet: Worksheet) -> list[Variable]:
        """The one SCF, or those of the reference and the assessed detail."""
        cite = clause("23.6.2")
        sheet.assume(say("A detail that is checked by hot-spot stress would crack at a weld toe."), cite)
        if self.scf:
            text = "The hot-spot curve was calibrated in the way that the SCF was found, to the standard's reliability."
            sheet.assume(say(text), cite)
        factors = ((SCF, self.scf), (REFERENCE_SCF, self.reference_scf), (ASSESSED_SCF, self.assessed_scf))
        return [sheet.given(symbol, value, self.source or BY_ENGINEER) for symbol, value in factors if value]


def notch_factor(sheet: Worksheet, factor: Quantity, source: str) -> Factor:
    """23.6.1. The nominal range is multiplied by the factor, and read on the curve of Category A."""
    cite = clause("23.6.1")
    sheet.assume(say("But for its stress raiser, a detail checked by notch stress is in Category A."), cite)
    return Factor(sheet.given(NOTCH_FACTOR, factor, source), cite, say("under notch stress"))


def with_hot_spot(sheet: Worksheet, strength: Strength, spot: HotSpot) -> Strength:
    """23.6.2. One factor raises the range on a hot-spot curve. Two move the curve of a reference detail."""
    factors = spot.given(sheet)
    if spot.scf:
        return replace(strength, range_factor=Factor(factors[0], clause("23.6.2"), say("under hot-spot stress")))
    evidence = strength.evidence and strength.evidence.scaled(spot.ratio)
    return replace(strength, curve=_assessed_curve(sheet, strength.sloped, *factors), evidence=evidence)


def _assessed_curve(sheet: Worksheet, curve: SlopedCurve, reference: Variable, assessed: Variable) -> SlopedCurve:
    cite, ratio = clause("23.6.2"), reference / assessed
    sheet.assume(
        say(
            "The reference detail is like the assessed one in weld quality, geometry and loading, and both are "
            "modelled alike. Under equal nominal stress their hot-spot ranges are in the ratio of their SCFs."
        ),
        cite,
    )

    def scaled(branch: Branch) -> Branch:
        symbol = gamma_symbol(
            branch.line.slope, f"{branch.gamma.symbol}_a", say("Life constant of the assessed detail")
        )
        return replace(branch, gamma=sheet.step(symbol, branch.gamma * ratio**branch.slope, cite))

    return replace(
        curve,
        label=say("the assessed detail, from {label}", label=curve.label),
        tag=join([curve.tag, "*"], ""),
        upper=scaled(curve.upper),
        threshold=sheet.step(_THRESHOLD, curve.threshold * ratio, cite) if curve.threshold else None,
        lower=scaled(curve.lower) if curve.lower else None,
        cutoff=sheet.step(_CUTOFF, curve.cutoff * ratio, cite) if curve.cutoff else None,
    )
