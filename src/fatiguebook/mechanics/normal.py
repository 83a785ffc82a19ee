"""The standard normal distribution, to full precision far into its upper tail."""

import math
from statistics import NormalDist

_ROOT_TWO = math.sqrt(2)
_ROOT_TWO_PI = math.sqrt(2 * math.pi)
#: Past this the tail nears the least float, and a few terms of Laplace's continued fraction are exact.
_FAR = 20
_TERMS = 12


def quantile(share: float) -> float:
    return NormalDist().inv_cdf(share)


def tail(z: float) -> float:
    """The area above `z`."""
    return math.erfc(z / _ROOT_TWO) / 2


def log_tail(z: float) -> float:
    if z > _FAR:
        return -z * z / 2 - math.log(_ROOT_TWO_PI * hazard(z))
    return math.log(tail(z)) if z > 0 else math.log1p(-tail(-z))


def hazard(z: float) -> float:
    """The density over the area above `z`."""
    if z <= _FAR:
        return math.exp(-z * z / 2) / _ROOT_TWO_PI / tail(z)
    fraction = z
    for term in range(_TERMS, 0, -1):
        fraction = z + term / fraction
    return fraction
