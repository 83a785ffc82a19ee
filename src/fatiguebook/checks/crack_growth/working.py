"""The lives and depths of a growing crack: in closed form where there is one, and otherwise row by row."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fatiguebook.checks.crack_growth import symbols
from fatiguebook.checks.crack_growth.driving_ranges import Drive
from fatiguebook.checks.crack_growth.symbols import INTEGRAL, PI
from fatiguebook.checks.formulas import AT_LEAST, AT_MOST
from fatiguebook.checks.totals import rounding_note, terms
from fatiguebook.mechanics.crack_growth import Crack, Growth, factor_at
from fatiguebook.record.blocks import Cell, Column, Symbol, When, in_row
from fatiguebook.record.expression import (
    Expression,
    Variable,
    lift,
    ln,
    minimum,
    square_root,
    total,
)
from fatiguebook.record.prose import contrast, join, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

_ROWS = 12
#: Nearer than this to 2, an exponent is 2: the general form would lose more figures than the difference is worth.
_AS_TWO = 1e-7


@dataclass
class Working(ABC):
    sheet: Worksheet
    growth: Growth
    drive: Drive
    initial: Variable
    final: Variable

    @abstractmethod
    def begin(self) -> None:
        """Write what every life rests on."""

    @abstractmethod
    def life(self, symbol: Symbol, start: Variable, *against: Quantity) -> Variable:
        """The cycles from `start` to the final depth, where they are bounded."""

    @abstractmethod
    def tolerable_depth(self, cycles: Variable, depth: float) -> Variable:
        """Write out `depth`, the greatest that lasts for `cycles`."""


@dataclass
class ClosedForm(Working):
    """For constant factors, with either one range or no threshold."""

    factor: Expression
    coefficient: Variable
    exponent: Variable
    threshold: Variable | None

    def begin(self) -> None:
        sheet, stress_range = self.sheet, self.drive.equivalent
        formula = self.factor * stress_range * square_root(PI * self.initial)
        limits = [self.threshold.quantity] if self.threshold else []
        intensity = sheet.step(symbols.INITIAL_INTENSITY, formula, symbols.INTENSITY_LAW, against=limits)
        self._resting: Variable | None = None
        if self.threshold:
            sheet.explain(say("{side}.", side=contrast(intensity, self.threshold, AT_MOST)))
            resting = depth_at(self.threshold, self.factor, stress_range)
            self._resting = sheet.step(symbols.THRESHOLD_DEPTH, resting, symbols.INTENSITY_LAW)
            sheet.report("threshold_depth", self._resting)
        why = say(
            "" if self.growth.rate(self.initial.value) else "The rate that the law would give without a threshold."
        )
        self._rate = sheet.step(
            symbols.INITIAL_RATE, self.coefficient * intensity**self.exponent, symbols.PARIS_LAW, why=why
        )
        self._power: Variable | None = None
        if abs(self.exponent.value - 2) > _AS_TWO:
            self._power = sheet.step(symbols.POWER, self.exponent / 2 - 1, INTEGRAL)

    def life(self, symbol: Symbol, start: Variable, *against: Quantity) -> Variable:
        rate, p = self._rate, self._power
        if start is not self.initial:
            formula = rate * (start / self.initial) ** (self.exponent / 2)
            rate = self.sheet.step(symbols.DETECTABLE_RATE, formula, symbols.PARIS_LAW)
        if p is None:
            formula = start / rate * ln(self.final / start)
        else:
            formula = start / (p * rate) * (1 - (start / self.final) ** p)
        why = say("The integral of d$a$ / ($C$ $ΔK$ to the power $m$) from ${start}$ to $a_f$.", start=start.symbol)
        return self.sheet.step(symbol, formula, INTEGRAL, against=against, why=why)

    def tolerable_depth(self, cycles: Variable, depth: float) -> Variable:
        initial, final, p = self.initial, self.final, self._power
        limits, resting = [initial.quantity], self._resting
        if resting and math.isclose(depth, min(resting.value, final.value), rel_tol=1e-9):
            why = say("Any flaw that is deep enough to grow would reach $a_f$ in fewer than $nN$ cycles.")
            formula = resting if resting.value < final.value else minimum(resting, final)
            return self.sheet.step(symbols.TOLERABLE_DEPTH, formula, INTEGRAL, against=limits, why=why)
        if p is None:
            formula = final / symbols.E ** (cycles * self._rate / initial)
        else:
            formula = initial / ((initial / final) ** p + p * cycles * self._rate / initial) ** (1 / p)
        why = say("The initial depth whose life is $nN$.")
        return self.sheet.step(symbols.TOLERABLE_DEPTH, formula, INTEGRAL, against=limits, why=why)


def depth_at(intensity: Variable, factor: Expression, stress: Variable) -> Expression:
    return 1 / PI * (intensity / (factor * stress)) ** 2


def peak_intensity(sheet: Worksheet, crack: Crack, initial: Variable, peak: Variable, toughness: Variable) -> Variable:
    geometry, magnification = (
        sheet.variable(symbol, Quantity.computed(float(factor_at(profile, initial.value))))
        for symbol, profile in ((symbols.GEOMETRY, crack.geometry), (symbols.MAGNIFICATION, crack.magnification))
    )
    formula = geometry * magnification * peak * square_root(PI * initial)
    why = say("With the factors at $a_i$.")
    return sheet.step(symbols.PEAK_INTENSITY, formula, symbols.INTENSITY_LAW, against=[toughness.quantity], why=why)


@dataclass
class Numerical(Working):
    """`landmarks` are depths that get a row of their own."""

    coefficient: Variable
    exponent: Variable
    landmarks: tuple[float, ...] = ()

    def begin(self) -> None:
        growth, first, last = self.growth, self.initial.value, self.final.value
        even = (float(f"{depth:.3g}") for depth in np.geomspace(first, last, _ROWS + 1)[1:-1])
        self._depths = sorted({first, last, *(depth for depth in (*even, *self.landmarks) if first < depth < last)})
        stages = [growth.cycles_between(*ends) for ends in pairwise(self._depths)]
        column = terms([stage for stage in stages if math.isfinite(stage)] or [0], CYCLES)
        bounded = iter(column.rows)
        self._stages = [next(bounded) if math.isfinite(stage) else Quantity.computed(math.inf) for stage in stages]
        joins = bool(growth.law.threshold) and not self.drive.is_constant
        self.sheet.define(symbols.STAGE_CYCLES)
        from_above: list[Cell] = [plain(""), *self._stages]
        intensity = in_row("Y") * in_row("M_k") * in_row("f") * square_root(PI * in_row("a"))
        rate = self.coefficient * in_row("ΔK") ** self.exponent
        above: tuple[When, ...] = ()
        if growth.law.threshold and not joins:
            above, rate = (When(below=(lift(growth.law.threshold), in_row("ΔK")), formula=rate),), lift(0)
        number = self.sheet.table(
            say("Growth of the crack"),
            [
                Column(heading=say("Depth $a$"), unit="mm", symbol="a"),
                Column(heading=say("$Y$"), symbol="Y"),
                Column(heading=say("$M_k$"), symbol="M_k"),
                Column(heading=say("Range $f$"), unit="MPa", symbol="f"),
                Column(heading=say("$ΔK$"), unit=symbols.INTENSITY_UNIT, symbol="ΔK", formula=intensity),
                Column(
                    heading=say("Rate"),
                    unit=symbols.RATE_UNIT,
                    cases=above,
                    formula=rate,
                ),
                Column(heading=say("$ΔN$"), unit=CYCLES),
            ],
            [[*self._row(depth, joins), stage] for depth, stage in zip(self._depths, from_above, strict=True)],
            INTEGRAL,
            total=[say("Total"), *[plain("")] * 5, column.total] if all(map(math.isfinite, stages)) else (),
            note=join(
                [
                    say("$ΔK$ = $Y$ $M_k$ $f$ √($π$ $a$), and the rate is $C$ $ΔK$ to the power $m$."),
                    say(
                        "$f$ is $f_eq$ worked out afresh at each depth, with zero for each range whose own $ΔK$ is not "
                        "above the threshold." * joins
                    ),
                    say(
                        "$ΔN$ is the integral of d$a$ / rate from the row above, by Gauss-Legendre quadrature in much "
                        "finer steps. It is roughly the step in depth over the mean of the two rates."
                    ),
                    rounding_note(column),
                ]
            ),
        )
        self._table = say("Table {number}", number=number)

    def _row(self, depth: float, joins: bool) -> list[Cell]:
        crack, law = self.growth.crack, self.growth.law
        rate, per_stress = float(self.growth.rate(depth)), float(crack.intensity(depth))
        acting = (rate / law.coefficient) ** (1 / law.exponent) / per_stress if joins else self.drive.equivalent.value
        factors = (float(factor_at(each, depth)) for each in (crack.geometry, crack.magnification))
        return [Quantity.computed(value) for value in (depth, *factors, acting, acting * per_stress, rate)]

    def life(self, symbol: Symbol, start: Variable, *against: Quantity) -> Variable:
        stages = self._stages[self._depths.index(start.value) :]
        why = say("The rows of {table} that are deeper than ${start}$.", table=self._table, start=start.symbol)
        whole = Quantity.computed(math.fsum(stage.number for stage in stages), CYCLES)
        return self.sheet.step(symbol, total("ΔN", [whole]), INTEGRAL, against=against, why=why)

    def tolerable_depth(self, cycles: Variable, depth: float) -> Variable:
        found = self.sheet.variable(symbols.TOLERABLE_DEPTH, Quantity.computed(depth, "mm"))
        why = say(
            "The greatest initial depth that lasts for $nN$, by bisection on the same integral: {side}.",
            side=contrast(found, self.initial, AT_LEAST),
        )
        self.sheet.finding(symbols.TOLERABLE_DEPTH.meaning, INTEGRAL, values=[found], why=why)
        return found
