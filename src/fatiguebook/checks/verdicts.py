"""The steps that decide a verdict."""

from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import UNITY, Worksheet, verdict_of
from fatiguebook.standards import symbols


def utilization_step(sheet: Worksheet, ratio: Expression, cite: Citation) -> Variable:
    return sheet.step(symbols.UTILIZATION, ratio, cite, precision=Precision.RATIO, against=[UNITY])


def explain_verdict(sheet: Worksheet, ratio: Variable) -> Verdict:
    """Decide on the ratio of the step just made, and say so under it."""
    verdict = verdict_of(ratio.value)
    outcome = say("the limit is exceeded.") if verdict == "fail" else say("within the limit.")
    sheet.explain(say("{side}: {outcome}", side=contrast(ratio, UNITY, ("≤", "≤", ">")), outcome=outcome))
    return verdict
