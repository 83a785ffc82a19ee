"""Curves that write their working on a sheet."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction

from fatiguebook.checks.formulas import AT_LEAST
from fatiguebook.mechanics.sn_curve import LONGEST_LIFE, Curve, Line, SNCurve, life_on_line, range_on_line
from fatiguebook.record.blocks import Symbol, When
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import (
    UNBOUNDED,
    Constant,
    Expression,
    Variable,
    maximum,
)
from fatiguebook.record.numbers import exact, superscript
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet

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

    def life(self, stress_range: Expression) -> Expression:
        return life_on_line(self.gamma, stress_range, self.slope)

    def range_at(self, cycles: Expression) -> Expression:
        return range_on_line(self.gamma, cycles, self.slope)

    def weight(self, stress_range: Expression) -> Expression:
        """What `gamma` is divided by, to give the life."""
        return stress_range**self.slope

    @property
    def life_in_words(self) -> Prose:
        """For the note under a Miner table, which `record/replay/released.py` reads."""
        if (slope := self.line.slope) != int(slope):
            return say("${gamma}$ / $f_sr,i$ to the power $m$", gamma=self.gamma.symbol)
        return say("${gamma}$ / $f_sr,i${power}", gamma=self.gamma.symbol, power=superscript(int(slope)))


@dataclass(frozen=True)
class AnchoredBranch(Branch):
    """A line through one point: the range `anchor` lasts for `gamma` cycles. Its slope is a whole number, or else one
    over `root`, the exponent that the standard prints.
    """

    slope: float
    anchor: Variable | Constant
    root: Constant | None = None

    @property
    def line(self) -> Line:
        return Line(self.gamma.value * self.anchor.value**self.slope, self.slope)

    @property
    def _power(self) -> Expression | float:
        return 1 / self.root if self.root else self.slope

    def life(self, stress_range: Expression) -> Expression:
        return self.gamma * (self.anchor / stress_range) ** self._power

    def range_at(self, cycles: Expression) -> Expression:
        return self.anchor * (self.gamma / cycles) ** (self.root or Fraction(1, int(self.slope)))

    def weight(self, stress_range: Expression) -> Expression:
        return (stress_range / self.anchor) ** self._power

    @property
    def life_in_words(self) -> Prose:
        anchor = Prose(f"${self.anchor.symbol}$") if isinstance(self.anchor, Variable) else self.anchor.quantity
        power = say(" to the power 1/{root}", root=self.root.quantity) if self.root else superscript(int(self.slope))
        return say("${gamma}$ ({anchor} / $f_sr,i$){power}", gamma=self.gamma.symbol, anchor=anchor, power=power)


@dataclass(frozen=True)
class SlopedCurve(DesignCurve):
    """See `SNCurve`. `cite` is for a curve that is not the standard's own."""

    upper: Branch
    threshold: Variable | None = None
    lower: Branch | None = None
    cutoff: Variable | None = None
    threshold_is_floor: bool = False
    cite: Citation | None = None
    floor_counts: bool = False
    spares_spectra: bool = False

    @property
    def sn(self) -> SNCurve:
        return SNCurve(
            self.upper.line,
            self.threshold.value if self.threshold else 0,
            self.lower.line if self.lower else None,
            self.cutoff.value if self.cutoff else 0,
            self.threshold_is_floor,
            self.floor_counts,
            self.spares_spectra,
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
            side=contrast(sloping, self.floor, AT_LEAST),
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
        on_upper = self.upper.range_at(cycles)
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
        on_lower = self.lower.range_at(cycles)
        return sheet.step(symbol, on_lower, cite, against=limits)

    def life(
        self, sheet: Worksheet, symbol: Symbol, stress_range: Variable, cite: Citation, *against: Quantity
    ) -> Variable:
        branch = self._branch_at(stress_range.value)
        formula = branch.life(stress_range)
        result = sheet.step(symbol, formula, self.cite or cite, against=against)
        self.explain_branch(sheet, stress_range, branch)
        return result

    def lives(self, stress_range: Variable) -> tuple[tuple[When, ...], Expression]:
        """`SNCurve.life`, as the cases and the formula of a table's column."""
        cases = [When(below=(stress_range, self.cutoff), formula=UNBOUNDED)] if self.cutoff else []
        least = self.lower or self.upper
        cases.append(When(below=(least.weight(stress_range) * LONGEST_LIFE, least.gamma), formula=UNBOUNDED))
        if self.lower and self.threshold:
            on_lower = self.lower.life(stress_range)
            cases.append(When(below=(stress_range, self.threshold), formula=on_lower))
        return tuple(cases), self.upper.life(stress_range)

    def range_for_life(self, sheet: Worksheet, symbol: Symbol, life: Variable, cite: Citation) -> Variable:
        """The range on the sloping lines whose life is `life`."""
        branch = self._branch_at(self.upper.line.range_at(life.value))
        result = sheet.step(symbol, branch.range_at(life), self.cite or cite)
        if self.lower:
            sheet.explain(say("On the {branch} branch.", branch=branch.name))
        return result

    def _branch_at(self, stress_range: float) -> Branch:
        return self.upper if self.lower is None or self.sn.is_upper(stress_range) else self.lower

    def explain_branch(self, sheet: Worksheet, stress_range: Variable, branch: Branch) -> None:
        if self.lower and self.threshold:
            side = contrast(stress_range, self.threshold, AT_LEAST)
            sheet.explain(say("{side}, so the {branch} branch applies.", side=side, branch=branch.name))
