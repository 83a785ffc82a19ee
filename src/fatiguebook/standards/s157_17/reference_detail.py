"""Clause 23.6.2: the curve of an assessed detail, from that of a reference detail."""

from dataclasses import replace

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.design_curve import Branch, SlopedCurve
from fatiguebook.standards.s157_17.citations import clause
from fatiguebook.standards.supplied import gamma_symbol

_THRESHOLD = Symbol(name="F_srt,a", meaning="Threshold of the assessed detail", unit="MPa")
_CUTOFF = Symbol(name="F_cut,a", meaning="Cut-off of the assessed detail", unit="MPa")


def assessed_curve(sheet: Worksheet, curve: SlopedCurve, reference: Variable, assessed: Variable) -> SlopedCurve:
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
            branch.line.slope, f"{branch.gamma.symbol}_a", phrase("Life constant of the assessed detail")
        )
        return replace(branch, gamma=sheet.step(symbol, branch.gamma * ratio**branch.slope, cite))

    return replace(
        curve,
        label=phrase("the assessed detail, from {label}", label=curve.label),
        tag=f"{curve.tag}*",
        upper=scaled(curve.upper),
        threshold=sheet.step(_THRESHOLD, curve.threshold * ratio, cite) if curve.threshold else None,
        lower=scaled(curve.lower) if curve.lower else None,
        cutoff=sheet.step(_CUTOFF, curve.cutoff * ratio, cite) if curve.cutoff else None,
    )
