"""Limits that a fatigue check must meet as well, such as one on the peak stress. No exemption lifts them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fatiguebook.checks import symbols
from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import explain_verdict, utilization_step
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable, maximum
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import NOTHING, UNITY, Worksheet, verdict_of

#: The name of the fatigue check's own utilization, where there are others.
AMONG_OTHERS = {symbols.UTILIZATION.name: "U_f"}


@dataclass(frozen=True)
class FurtherLimit:
    """`ratio` is on the sheet already. `summary` is the check's, should this limit govern."""

    ratio: Variable
    cite: Citation
    summary: Summary
    sentence: Prose

    @classmethod
    def worked(cls, sheet: Worksheet, name: str, comparison: Comparison) -> "FurtherLimit":
        symbol = Symbol(name=name, meaning=comparison.what)
        ratio = sheet.step(symbol, comparison.ratio, comparison.cite, precision=Precision.RATIO, against=[UNITY])
        return cls(ratio, comparison.cite, comparison.summary(ratio), comparison.sentence(ratio))


def ratio_of(summary: Summary, name: str) -> Variable:
    """The utilization in a fatigue check's summary: its damage sum, or else the step called `name`."""
    assert summary.demand
    assert summary.utilization
    return Variable(symbol=name, quantity=summary.utilization) if summary.demand.quantity.unit else summary.demand


def with_limits(sheet: Worksheet, fatigue: Outcome, cite: Citation, limits: Sequence[FurtherLimit]) -> Outcome:
    """The verdict on a fatigue check, worked `AMONG_OTHERS`, and on its further limits."""
    if not limits:
        return fatigue
    breaches = [limit.sentence for limit in limits if verdict_of(limit.ratio.value) == "fail"]
    met = [limit.sentence for limit in limits if verdict_of(limit.ratio.value) == "pass"]
    outcome = replace(fatigue, conclusion=join([*breaches, fatigue.conclusion, *met]))
    if fatigue.summary.utilization:
        limits = [
            FurtherLimit(ratio_of(fatigue.summary, *AMONG_OTHERS.values()), cite, fatigue.summary, NOTHING),
            *limits,
        ]
    elif not breaches:
        return outcome
    governing = max(limits, key=lambda limit: limit.ratio.value)
    greatest = maximum(*(limit.ratio for limit in limits)) if len(limits) > 1 else governing.ratio
    with sheet.ahead_of_plot():
        utilization = utilization_step(sheet, greatest, governing.cite)
        explain_verdict(sheet, utilization)
    summary = governing.summary.model_copy(
        update={"category": fatigue.summary.category, "utilization": utilization.quantity}
    )
    # What would mend the fatigue check would not mend a breach.
    return (
        replace(outcome, summary=summary, verdict="fail", remedies=())
        if breaches
        else replace(outcome, summary=summary)
    )
