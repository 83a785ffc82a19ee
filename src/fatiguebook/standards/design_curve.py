"""An S-N curve that writes its working on a sheet."""

from dataclasses import dataclass

from fatiguebook.mechanics.sn_curve import Line, SNCurve, life_on_line, range_on_line
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable, minimum
from fatiguebook.record.numbers import exact
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards import symbols

_AT_OR_ABOVE = ("<", "≥", "≥")


@dataclass(frozen=True)
class Branch:
    gamma: Variable
    slope: float

    @property
    def line(self) -> Line:
        return Line(self.gamma.value, self.slope)

    @property
    def name(self) -> str:
        return f"slope-{exact(self.slope)}"


@dataclass(frozen=True)
class DesignCurve:
    """`label` names the curve in a sentence, and `tag` beside its line in a plot."""

    label: str
    tag: str
    upper: Branch
    threshold: Variable
    lower: Branch

    @property
    def sn(self) -> SNCurve:
        return SNCurve(self.upper.line, self.threshold.value, self.lower.line)

    def resistance(self, sheet: Worksheet, cycles: Variable, demand: Quantity, cite: Citation) -> Variable:
        """The constant range that lasts for `cycles`: the upper branch, unless that falls below the threshold."""
        limits = (demand, self.threshold.quantity)
        on_upper = range_on_line(self.upper.gamma, cycles, self.upper.slope)
        if self.sn.is_upper(on_upper.value):
            result = sheet.step(symbols.RESISTANCE, on_upper, cite, against=limits)
            self._explain_branch(sheet, result, self.upper)
            return result
        trial = Symbol(
            name=f"F_sr,{exact(self.upper.slope)}", meaning=f"Resistance on the {self.upper.name} branch", unit="MPa"
        )
        self._explain_branch(sheet, sheet.step(trial, on_upper, cite, against=limits[1:]), self.lower)
        on_lower = range_on_line(self.lower.gamma, cycles, self.lower.slope)
        return sheet.step(symbols.RESISTANCE, minimum(on_lower, self.threshold), cite, against=limits)

    def life(
        self, sheet: Worksheet, symbol: Symbol, stress_range: Variable, cite: Citation, *against: Quantity
    ) -> Variable:
        """Cycles to failure at a range above zero."""
        branch = self._branch_at(stress_range.value)
        result = sheet.step(symbol, life_on_line(branch.gamma, stress_range, branch.slope), cite, against=against)
        self._explain_branch(sheet, stress_range, branch)
        return result

    def range_for_life(self, sheet: Worksheet, symbol: Symbol, life: Variable, cite: Citation) -> Variable:
        """The constant range whose life is `life`."""
        branch = self._branch_at(self.upper.line.range_at(life.value))
        result = sheet.step(symbol, range_on_line(branch.gamma, life, branch.slope), cite)
        sheet.explain(say("On the {branch} branch.", branch=branch.name))
        return result

    def _branch_at(self, stress_range: float) -> Branch:
        return self.upper if self.sn.is_upper(stress_range) else self.lower

    def _explain_branch(self, sheet: Worksheet, stress_range: Variable, branch: Branch) -> None:
        side = contrast(stress_range, self.threshold, _AT_OR_ABOVE)
        sheet.explain(say("{side}, so the {branch} branch applies.", side=side, branch=branch.name))
