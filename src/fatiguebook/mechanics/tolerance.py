"""One-sided tolerance limits of a normal population."""

import math


def normal_quantile(share: float) -> float:
    from scipy.special import ndtri

    return float(ndtri(share))


def noncentral_t_quantile(confidence: float, freedom: int, noncentrality: float) -> float:
    from scipy.special import nctdtrit

    return float(nctdtrit(freedom, noncentrality, confidence))


def tolerance_factor(survival: float, confidence: float, freedom: int, leverage: float) -> float:
    """The k for which, with `confidence`, at least `survival` of a population exceeds mean - k × standard deviation.

    `leverage` is the variance of the estimated mean over that of the population: 1/n for a plain sample of n.
    """
    spread = math.sqrt(leverage)
    return spread * noncentral_t_quantile(confidence, freedom, normal_quantile(survival) / spread)
