"""Curves that write their working on a sheet."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from fatiguebook.mechanics.sn_curve import LONGEST_LIFE, Curve, Line, SNCurve, life_on_line, range_on_line
from fatiguebook.record.blocks import Symbol, When
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import (
    UNBOUNDED,
    Expression,
    Variable,
    maximum,
)
from fatiguebook.record.numbers import exact
from fatiguebook.record.prose import contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet

_AT_OR_ABOVE = ("<", "≥", "≥")
_ON_THE_SLOPE = Symbol(name="F_sr,N", meaning="Resistance on the sloping line", unit="MPa")


@dataclass(frozen=True)
class DesignCurve(ABC):
    """`label` names the curve in a sentence, and `tag` beside its line in a plot."""

    label: str
    tag: str

    @property
    @abstractmethod
    def sn(self) -> Curve: ...

    @property
    def life_name(self) -> str:
        return say("fatigue life")

    @abstractmethod
    def resistance(
        self, sheet: Worksheet, symbol: Symbol, cycles: Variable, demand: Quantity, cite: Citation
    ) -> Variable:
        """The constant range that lasts for `cycles`."""

    @abstractmethod
    def life(
        self, sheet: Worksheet, symbol: Symbol, stress_range: Variable, cite: Citation, *against: Quantity
    ) -> Variable:
        """Cycles to failure, at a range for which they are bounded."""


@dataclass(frozen=True)
class Branch:
    """A slope is a number where the standard's formula holds it, and a variable where it is an input."""

    gamma: Variable
    slope: float | Variable

    @property
    def line(self) -> Line:
        return Line(self.gamma.value, self.slope.value if isinstance(self.slope, Variable) else self.slope)

    @property
    def name(self) -> str:
        return say("slope-{slope}", slope=Quantity.exact(self.line.slope))


@dataclass(frozen=True)
class SlopedCurve(DesignCurve):
    """See `SNCurve`. `cite` is for a curve that is not the standard's own."""

    upper: Branch
    threshold: Variable | None = None
    lower: Branch | None = None
    cutoff: Variable | None = None
    threshold_is_floor: bool = False
    cite: Citation | None = None

    @property
    def sn(self) -> SNCurve:
        return SNCurve(
            self.upper.line,
            self.threshold.value if self.threshold else 0,
            self.lower.line if self.lower else None,
            self.cutoff.value if self.cutoff else 0,
            self.threshold_is_floor,
        )

    @property
    def floor(self) -> Variable | None:
        return self.threshold if self.threshold and self.threshold_is_floor else self.cutoff

    def resistance(
        self, sheet: Worksheet, symbol: Symbol, cycles: Variable, demand: Quantity, cite: Citation
    ) -> Variable:
        cite = self.cite or cite
        if self.floor is None:
            return self._on_the_slope(sheet, symbol, cycles, demand, cite)
        sloping = self._on_the_slope(sheet, _ON_THE_SLOPE, cycles, self.floor.quantity, cite)
        why = say(
            "{side}, so the {which} governs.",
            side=contrast(sloping, self.floor, _AT_OR_ABOVE),
            which=say("sloping line")
            if order(sloping.value, self.floor.value) >= 0
            else say("cut-off")
            if self.floor is self.cutoff
            else say("threshold"),
        )
        return sheet.step(symbol, maximum(sloping, self.floor), cite, against=[demand], why=why)

    def _on_the_slope(
        self, sheet: Worksheet, symbol: Symbol, cycles: Variable, limit: Quantity, cite: Citation
    ) -> Variable:
        """The upper branch, unless that falls below the threshold and there is a lower one."""
        on_upper = range_on_line(self.upper.gamma, cycles, self.upper.slope)
        if self.lower is None or self.threshold is None:
            return sheet.step(symbol, on_upper, cite, against=[limit])
        limits = (limit, self.threshold.quantity)
        if self.sn.is_upper(on_upper.value):
            result = sheet.step(symbol, on_upper, cite, against=limits)
            self.explain_branch(sheet, result, self.upper)
            return result
        trial = Symbol(
            name=f"F_sr,{exact(self.upper.line.slope)}",
            meaning=say("Resistance on the {name} branch", name=self.upper.name),
            unit="MPa",
        )
        self.explain_branch(sheet, sheet.step(trial, on_upper, cite, against=limits[1:]), self.lower)
        on_lower = range_on_line(self.lower.gamma, cycles, self.lower.slope)
        return sheet.step(symbol, on_lower, cite, against=limits)

    def life(
        self, sheet: Worksheet, symbol: Symbol, stress_range: Variable, cite: Citation, *against: Quantity
    ) -> Variable:
        branch = self._branch_at(stress_range.value)
        formula = life_on_line(branch.gamma, stress_range, branch.slope)
        result = sheet.step(symbol, formula, self.cite or cite, against=against)
        self.explain_branch(sheet, stress_range, branch)
        return result

    def lives(self, stress_range: Variable) -> tuple[tuple[When, ...], Expression]:
        """`SNCurve.life`, as the cases and the formula of a table's column."""
        cases = [When(below=(stress_range, self.cutoff), formula=UNBOUNDED)] if self.cutoff else []
        least = self.lower or self.upper
        cases.append(When(below=(stress_range**least.slope * LONGEST_LIFE, least.gamma), formula=UNBOUNDED))
        if self.lower and self.threshold:
            on_lower = life_on_line(self.lower.gamma, stress_range, self.lower.slope)
            cases.append(When(below=(stress_range, self.threshold), formula=on_lower))
        return tuple(cases), life_on_line(self.upper.gamma, stress_range, self.upper.slope)

    def range_for_life(self, sheet: Worksheet, symbol: Symbol, life: Variable, cite: Citation) -> Variable:
        """The range on the sloping lines whose life is `life`."""
        branch = self._branch_at(self.upper.line.range_at(life.value))
        result = sheet.step(symbol, range_on_line(branch.gamma, life, branch.slope), self.cite or cite)
        if self.lower:
            sheet.explain(say("On the {branch} branch.", branch=branch.name))
        return result

    def _branch_at(self, stress_range: float) -> Branch:
        return self.upper if self.lower is None or self.sn.is_upper(stress_range) else self.lower

    def explain_branch(self, sheet: Worksheet, stress_range: Variable, branch: Branch) -> None:
        if self.lower and self.threshold:
            side = contrast(stress_range, self.threshold, _AT_OR_ABOVE)
            sheet.explain(say("{side}, so the {branch} branch applies.", side=side, branch=branch.name))
