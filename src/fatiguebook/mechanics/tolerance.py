"""One-sided tolerance limits of a normal population."""

import math
from functools import lru_cache

from fatiguebook.mechanics import normal

#: Where the density has fallen by e to this power, it adds nothing to a sum of floats.
_NEGLIGIBLE = 50


@lru_cache(maxsize=256)
def noncentral_t_quantile(confidence: float, freedom: int, noncentrality: float) -> float:
    """For a `confidence` of a half or more, and a `noncentrality` of zero or more.

    The variable is (Z + noncentrality) / s, so the area above t is the mean over s of a normal tail.
    """
    if confidence < 0.5 or noncentrality < 0:
        raise ValueError("Only the upper half of the distribution is worked.")
    deviations = _sample_deviations(freedom, noncentrality)
    wanted = (1 - confidence) * math.fsum(weight for _, weight in deviations)

    def is_below(t: float) -> bool:
        return math.fsum(weight * normal.tail(t * s - noncentrality) for s, weight in deviations) > wanted

    if not is_below(0):
        return 0.0
    low, high = 0.0, noncentrality + 1
    while is_below(high):
        low, high = high, 2 * high
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if is_below(middle) else (low, middle)
    return high


def _sample_deviations(freedom: int, noncentrality: float) -> list[tuple[float, float]]:
    """Values of s, the root of chi-squared over `freedom`, with weights in proportion to their likelihood.

    They are even in ln s. There the integrand is smooth and dies away at both ends, so the trapezoidal rule is exact
    to rounding once a step is well within the width of both the density and the normal tail.
    """
    step = 0.4 / math.sqrt(2 * freedom + noncentrality**2 + 16)
    reach = _NEGLIGIBLE / freedom
    first, last = -math.ceil((reach + math.sqrt(reach)) / step), math.ceil(math.sqrt(reach) / step)
    logs = (count * step for count in range(first, last + 1))
    return [(math.exp(log), math.exp(freedom * (log - math.expm1(2 * log) / 2))) for log in logs]


def tolerance_factor(survival: float, confidence: float, freedom: int, leverage: float) -> float:
    """The k for which, with `confidence`, at least `survival` of a population exceeds mean - k × standard deviation.

    `leverage` is the variance of the estimated mean over that of the population: 1/n for a plain sample of n.
    """
    spread = math.sqrt(leverage)
    return spread * noncentral_t_quantile(confidence, freedom, normal.quantile(survival) / spread)
