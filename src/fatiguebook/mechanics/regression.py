"""The line log N = intercept - slope × log S through fatigue tests, with normal scatter in log N.

Logarithms are to base ten, and S is in MPa.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any, NamedTuple

from fatiguebook.mechanics import normal
from fatiguebook.mechanics.tolerance import tolerance_factor

#: A smaller difference of logarithms is float noise.
NOISE = 1e-10
_MOST_STEPS = 200


class NoMaximum(ArithmeticError):
    """The likelihood has no greatest value, because the tests show no scatter."""


class Result(NamedTuple):
    stress_range: float
    cycles: float
    runout: bool = False

    @property
    def x(self) -> float:
        return math.log10(self.stress_range)

    @property
    def y(self) -> float:
        return math.log10(self.cycles)


@dataclass(frozen=True)
class Fit:
    """`deviation` is on `freedom` degrees of freedom, unless it is the maximum-likelihood value."""

    intercept: float
    slope: float
    deviation: float
    failures: tuple[Result, ...]
    slope_is_fixed: bool
    by_likelihood: bool = False

    @property
    def freedom(self) -> int:
        return len(self.failures) - (1 if self.slope_is_fixed else 2)

    @property
    def span(self) -> tuple[float, float]:
        """The least and the greatest range at which a specimen failed."""
        return min(self.failures).stress_range, max(self.failures).stress_range

    def residual(self, test: Result) -> float:
        residual = test.y - (self.intercept - self.slope * test.x)
        return residual if abs(residual) > NOISE else 0.0

    def expected_residual(self, test: Result) -> float:
        """For a run-out, the mean residual of the specimens that outlast it."""
        residual = self.residual(test)
        return self.deviation * normal.hazard(residual / self.deviation) if test.runout else residual

    @property
    def leverage(self) -> float:
        """The greatest variance of the mean line within `span`, over that of one test. Only failures count."""
        if self.slope_is_fixed:
            return 1 / len(self.failures)
        centre = fmean(test.x for test in self.failures)
        squares = [(test.x - centre) ** 2 for test in self.failures]
        return 1 / len(squares) + max(squares) / math.fsum(squares)

    def design_intercept(self, survival: float, confidence: float) -> float:
        """Of the parallel line that is a lower tolerance limit at each range within `span`."""
        correction = math.sqrt(len(self.failures) / self.freedom) if self.by_likelihood else 1
        factor = tolerance_factor(survival, confidence, self.freedom, self.leverage)
        return self.intercept - factor * correction * self.deviation


def least_squares(tests: Sequence[Result], slope: float | None = None) -> Fit:
    """Run-outs are left out. Without a `slope`, the failures must be at two ranges or more."""
    failures = tuple(test for test in tests if not test.runout)
    x, y = fmean(test.x for test in failures), fmean(test.y for test in failures)
    fixed = slope is not None
    if slope is None:
        products = math.fsum((test.x - x) * (test.y - y) for test in failures)
        slope = -products / math.fsum((test.x - x) ** 2 for test in failures)
    line = Fit(y + slope * x, slope, 0, failures, fixed)
    return replace(line, deviation=math.sqrt(math.fsum(line.residual(test) ** 2 for test in failures) / line.freedom))


def maximum_likelihood(tests: Sequence[Result], slope: float | None = None) -> Fit:
    """A run-out counts as a life that is longer than its cycles by an unknown amount."""
    import numpy as np

    start = least_squares(tests, slope)
    scale = max(start.deviation, *(start.residual(test) for test in tests))
    if not scale:
        raise NoMaximum
    # Measured from the least-squares line and in its scatter, every unknown is of the order of one.
    x = np.array([test.x for test in tests])
    centre, width = float(x.mean()), float(x.std()) or 1.0
    columns = [np.array([start.residual(test) / scale for test in tests]), -np.ones(len(tests))]
    columns += [] if start.slope_is_fixed else [(x - centre) / width]
    precision, shift, *tilt = _most_likely(np.column_stack(columns), np.array([test.runout for test in tests]))
    deviation = scale / precision
    steeper = deviation * tilt[0] / width if tilt else 0.0
    intercept = start.intercept + deviation * shift + steeper * centre
    return replace(start, intercept=intercept, slope=start.slope + steeper, deviation=deviation, by_likelihood=True)


def _most_likely(design: Any, runout: Any) -> list[float]:
    """The standardized residuals are `design` times the unknowns, of which the first is one over the deviation.

    In these unknowns the log-likelihood is concave, so Newton's method with shortened steps finds its one maximum.
    """
    import numpy as np

    failed, lasted = design[~runout], design[runout]
    unknowns = first = np.eye(design.shape[1])[0]

    def cost(trial: Any) -> float:
        if trial[0] <= 0:
            return math.inf
        tails = math.fsum(map(normal.log_tail, (lasted @ trial).tolist()))
        return float(((failed @ trial) ** 2).sum()) / 2 - tails - len(failed) * math.log(trial[0])

    for _ in range(_MOST_STEPS):
        z, pull = lasted @ unknowns, len(failed) / unknowns[0]
        hazards = np.array([normal.hazard(each) for each in z.tolist()])
        gradient = failed.T @ (failed @ unknowns) + lasted.T @ hazards - pull * first
        hessian = (
            failed.T @ failed + (lasted.T * hazards * (hazards - z)) @ lasted + pull / unknowns[0] * np.diag(first)
        )
        step = np.linalg.lstsq(hessian, gradient)[0]
        gain, share = float(gradient @ step), 1.0
        # Near the maximum a whole step is safe, and its gain would be lost in the rounding of the cost.
        while gain > 1e-6 and cost(unknowns - share * step) > cost(unknowns) - share * gain / 4:
            share /= 2
        unknowns = unknowns - share * step
        if gain < 1e-18:
            return [float(unknown) for unknown in unknowns]
    raise NoMaximum
