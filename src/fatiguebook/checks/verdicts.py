"""The steps that decide a verdict."""

from fatiguebook.checks import symbols
from fatiguebook.checks.formulas import AT_MOST
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import told_apart
from fatiguebook.record.result import Summary
from fatiguebook.record.verdict import Verdict
from fatiguebook.record.worksheet import UNITY, Worksheet, verdict_of


def utilization_step(sheet: Worksheet, ratio: Expression, cite: Citation) -> Variable:
    return sheet.step(symbols.UTILIZATION, ratio, cite, precision=Precision.RATIO, against=[UNITY])


def ratio_summary(demand: Variable, resistance: Variable, utilization: Variable, category: str = "") -> Summary:
    """The summary row, in digits that bear out the verdict."""
    shown_demand, shown_resistance = told_apart(demand.quantity, resistance.quantity)
    return Summary(
        category=category,
        demand=Variable(symbol=demand.symbol, quantity=shown_demand),
        resistance=Variable(symbol=resistance.symbol, quantity=shown_resistance),
        utilization=utilization.quantity,
    )


def unity_summary(ratio: Variable, category: str = "") -> Summary:
    """The summary row of a sum that is held to 1, such as damage."""
    limit = Variable(symbol="", quantity=UNITY)
    return Summary(category=category, demand=ratio, resistance=limit, utilization=ratio.quantity)


def exceeds_or_not(exceeds: bool) -> str:
    return say("exceeds") if exceeds else say("does not exceed")


def explain_verdict(sheet: Worksheet, ratio: Variable) -> Verdict:
    """Decide on the ratio of the step just made, and say so under it."""
    verdict = verdict_of(ratio.value)
    outcome = say("the limit is exceeded.") if verdict == "fail" else say("within the limit.")
    sheet.explain(say("{side}: {outcome}", side=contrast(ratio, UNITY, AT_MOST), outcome=outcome))
    return verdict
