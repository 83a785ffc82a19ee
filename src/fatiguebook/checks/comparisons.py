"""Demands beside their resistances, and the verdict on them all."""

from collections.abc import Sequence
from dataclasses import dataclass

from fatiguebook.checks.formulas import AT_MOST, exceeds
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, ratio_summary, unity_summary, utilization_step
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.dimensions import value_in
from fatiguebook.record.expression import Expression, Variable, maximum
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, contrast, join, say
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import UNITY, Worksheet, verdict_of


@dataclass(frozen=True)
class Comparison:
    """`what` names the limit state. An interaction has a `formula` in place of a demand and a resistance."""

    what: str
    cite: Citation
    demand: Variable | None = None
    resistance: Variable | None = None
    formula: Expression | None = None

    @property
    def ratio(self) -> Expression:
        if self.formula is not None:
            return self.formula
        assert self.demand
        assert self.resistance
        return self.demand / self.resistance

    @property
    def utilization(self) -> float:
        """The value of the ratio, whose units may not cancel by name."""
        if (
            self.formula is None
            and self.demand
            and self.resistance
            and self.demand.quantity.unit == self.resistance.quantity.unit
        ):
            return self.ratio.value
        return value_in(self.ratio, "")

    def summary(self, utilization: Variable, category: str = "") -> Summary:
        if self.demand and self.resistance:
            return ratio_summary(self.demand, self.resistance, utilization, category)
        return unity_summary(utilization, category)

    def sentence(self, ratio: Variable) -> Prose:
        relation = exceeds_or_not(verdict_of(ratio.value) == "fail")
        if not (self.demand and self.resistance):
            template = "{what}: the interaction sum of {sum} {relation} 1.0."
            return say(template, what=self.what, sum=ratio.quantity, relation=relation)
        shown = ratio_summary(self.demand, self.resistance, ratio)
        assert shown.demand
        assert shown.resistance
        template = "{what}: {demand} {relation} {limit}."
        return say(template, what=self.what, demand=shown.demand, relation=relation, limit=shown.resistance)


def where_exceeded(sheet: Worksheet, what: str, cite: Citation, value: Variable, limit: Variable) -> list[Comparison]:
    """For a limit on proportions that is the step just made. It counts in the utilization only where it is exceeded."""
    sheet.explain(say("{side}.", side=contrast(value, limit, AT_MOST)))
    return [Comparison(what, cite, value, limit)] * exceeds(value, limit)


def decide(sheet: Worksheet, description: str, comparisons: Sequence[Comparison], category: str = "") -> Outcome:
    """The utilization of each comparison, and the verdict on the largest."""
    governing = max(comparisons, key=lambda comparison: comparison.utilization)
    if len(comparisons) == 1:
        ratios = [utilization := utilization_step(sheet, governing.ratio, governing.cite)]
    else:
        sheet.define(Symbol(name="U_i", meaning="Utilization for one limit state"))
        with sheet.without_notation():
            ratios = [
                sheet.step(
                    Symbol(name=f"U_{number}", meaning=each.what),
                    each.ratio,
                    each.cite,
                    precision=Precision.RATIO,
                    against=[UNITY],
                )
                for number, each in enumerate(comparisons, 1)
            ]
        utilization = utilization_step(sheet, maximum(*ratios), governing.cite)
    verdict = explain_verdict(sheet, utilization)
    summary = governing.summary(utilization, category)
    return Outcome(description, verdict, summary, join(map(Comparison.sentence, comparisons, ratios)))
