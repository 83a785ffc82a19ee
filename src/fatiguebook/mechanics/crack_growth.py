"""The Paris law, da/dN = C ΔK^m with ΔK = Y Mk f √(πa), integrated numerically. Depths are in mm and ranges in MPa."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
#: (depth, factor) in order of depth, with straight lines between. A single point holds at every depth.
Profile: TypeAlias = Sequence[tuple[float, float]]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
#: Within one step of the integration, neither the depth nor a factor changes by more than this ratio.
_STEP_RATIO = 1.05
_HALVINGS = 56


def factor_at(profile: Profile, depth: ArrayLike) -> Floats:
    depths, factors = zip(*profile, strict=True)
    return np.asarray(np.interp(np.asarray(depth, dtype=float), depths, factors))


@dataclass(frozen=True)
class Crack:
    geometry: Profile
    magnification: Profile

    def intensity(self, depth: ArrayLike) -> Floats:
        """The stress intensity for each MPa, in √mm."""
        depth = np.asarray(depth, dtype=float)
        factor = factor_at(self.geometry, depth) * factor_at(self.magnification, depth)
        return np.asarray(factor * np.sqrt(math.pi * depth))

    def turns(self, low: float, high: float) -> list[float]:
        """Depths from `low` to `high`, between which the intensity is smooth and only rises or only falls."""
        tabulated = {depth for depth, _ in (*self.geometry, *self.magnification) if low < depth < high}
        corners = sorted({low, high, *tabulated})
        return sorted({*corners, *(depth for ends in pairwise(corners) for depth in self._stationary(*ends))})

    def _stationary(self, low: float, high: float) -> Iterator[float]:
        (y0, y1), (k0, k1) = (factor_at(profile, (low, high)) for profile in (self.geometry, self.magnification))
        depth = np.polynomial.Polynomial((low, high - low))
        factor = np.polynomial.Polynomial((y0, y1 - y0)) * np.polynomial.Polynomial((k0, k1 - k0))
        for root in map(complex, (2 * depth * factor.deriv() + (high - low) * factor).trim().roots().tolist()):
            if not root.imag and 0 < root.real < 1:
                yield float(low + (high - low) * root.real)

    def depths_at(self, intensities: Floats, low: float, high: float) -> Floats:
        """Where each intensity is reached, between two neighbouring turns."""
        sign = 1 if self.intensity(high) >= self.intensity(low) else -1
        return _bisect(lambda depth: sign * (self.intensity(depth) - intensities) >= 0, low, high)

    def first_depth_at(self, intensity: float, low: float, high: float) -> float | None:
        """The least depth from `low` to `high` at which the intensity is this or more."""
        if self.intensity(low) >= intensity:
            return low
        for start, end in pairwise(self.turns(low, high)):
            if self.intensity(end) >= intensity:
                return float(self.depths_at(np.array([intensity]), start, end)[0])
        return None

    def least_intensity(self, low: float, high: float) -> float:
        return float(self.intensity(self.turns(low, high)).min())


@dataclass(frozen=True)
class ParisLaw:
    """For mm a cycle, and intensities in MPa√mm. A range at or below `threshold` does not grow the crack."""

    coefficient: float
    exponent: float
    threshold: float = 0


class Growth:
    """A crack under an even mix of `ranges`, from any depth between `least` and `final`.

    Each range joins in where its own ΔK passes the threshold. The steps of the integration end at those depths, so
    the rate is smooth within each, and Gauss-Legendre quadrature is exact to about twelve figures.
    """

    def __init__(
        self, crack: Crack, law: ParisLaw, ranges: ArrayLike, counts: ArrayLike, least: float, final: float
    ) -> None:
        self.crack, self.law, self.least, self.final = crack, law, least, final
        ranges, counts = np.asarray(ranges, dtype=float), np.asarray(counts, dtype=float)
        acting = np.flatnonzero((ranges > 0) & (counts > 0))
        acting = acting[np.argsort(-ranges[acting])]
        self._onsets = law.threshold / ranges[acting]
        self._drive = np.concatenate(([0], np.cumsum(counts[acting] / counts.sum() * ranges[acting] ** law.exponent)))
        self._depths = self._steps()
        spent = self._cycles(self._depths[:-1], self._depths[1:])
        self._left = np.append(np.cumsum(spent[::-1])[::-1], 0)

    def rate(self, depth: ArrayLike) -> Floats:
        """The mean growth in one cycle of the mix."""
        intensity = self.crack.intensity(depth)
        drive: Floats = self._drive[np.searchsorted(self._onsets, intensity)]
        return self.law.coefficient * intensity**self.law.exponent * drive

    def life(self, depth: float) -> float:
        """The cycles from `depth` to the final depth; infinite if the crack stops on the way."""
        if depth >= self.final:
            return 0.0
        if not self.rate(depth):
            return math.inf
        step = int(np.searchsorted(self._depths, depth, side="right"))
        return float(self._left[step] + self._cycles(np.array([depth]), self._depths[step : step + 1])[0])

    def cycles_between(self, start: float, end: float) -> float:
        inside = self._depths[(self._depths > start) & (self._depths < end)]
        depths = np.concatenate(([start], inside, [end]))
        return float(self._cycles(depths[:-1], depths[1:]).sum())

    def arrest(self, depth: float) -> float | None:
        """Where a crack of `depth` stops growing, if it does."""
        if not self.rate(depth):
            return depth
        stopped = (self.rate((self._depths[:-1] + self._depths[1:]) / 2) == 0) & (self._depths[1:] > depth)
        return max(depth, float(self._depths[stopped.argmax()])) if stopped.any() else None

    def tolerable_depth(self, cycles: float) -> float | None:
        """The greatest depth that lasts for `cycles`; None if even the least does not."""
        if self.life(self.least) < cycles:
            return None
        return float(_bisect(lambda depth: np.array(self.life(float(depth)) < cycles), self.least, self.final))

    def _steps(self) -> Floats:
        turns = self.crack.turns(self.least, self.final)
        depths = [np.array(turns)]
        for low, high in pairwise(turns):
            depths.append(_in_even_ratios(low, high))
            for profile in (self.crack.geometry, self.crack.magnification):
                first, last = map(float, factor_at(profile, (low, high)))
                depths.append(low + (_in_even_ratios(first, last) - first) / (last - first or 1) * (high - low))
            weakest, strongest = sorted(self.crack.intensity((low, high)))
            crossed = np.unique(self._onsets[(self._onsets > weakest) & (self._onsets < strongest)])
            depths += [self.crack.depths_at(crossed, low, high)] if crossed.size else []
        return np.unique(np.concatenate(depths))

    def _cycles(self, starts: Floats, ends: Floats) -> Floats:
        half = (ends - starts) / 2
        with np.errstate(divide="ignore", over="ignore"):
            slowness = sum(w / self.rate(starts + half * (1 + x)) for x, w in zip(_NODES, _WEIGHTS, strict=True))
        return half * slowness


def _in_even_ratios(first: float, last: float) -> Floats:
    """The values between two, at most `_STEP_RATIO` apart."""
    steps = math.ceil(abs(math.log(last / first)) / math.log(_STEP_RATIO))
    return np.geomspace(first, last, steps + 1)[1:-1]


def _bisect(is_past: Callable[[Floats], NDArray[np.bool_]], low: float, high: float) -> Floats:
    """The last depths that are not past. It solves many at once, and takes jumps and infinite lives."""
    below, above = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    for _ in range(_HALVINGS):
        middle = np.sqrt(below * above)
        past = is_past(middle)
        below, above = np.where(past, below, middle), np.where(past, middle, above)
    return below
