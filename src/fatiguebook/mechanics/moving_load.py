"""The history of an effect as a train of wheels crosses a beam, with every peak in its exact place."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from fatiguebook.mechanics.influence import SAME_PLACE, InfluenceLine, evaluate, shifted
from fatiguebook.mechanics.rainflow import Cycles, Floats, count_cycles

_NOISE = 1e-11  # of the largest effect
_CROSSINGS_KEPT = 8192


@dataclass(frozen=True, eq=False)
class Train:
    """`offsets` are the distances behind the first wheel, which leads from left to right."""

    loads: Floats
    offsets: Floats

    @classmethod
    def of(cls, wheels: Sequence[float], spacings: Sequence[float]) -> "Train":
        if len(spacings) != len(wheels) - 1:
            raise ValueError("a train has one spacing fewer than it has wheels")
        return cls(np.array(wheels, dtype=np.float64), np.concatenate([[0.0], np.cumsum(spacings)]))


@dataclass(frozen=True, eq=False)
class Crossing:
    """One pass, from unloaded to unloaded. `positions` are the first wheel's; a jump has both its values at one."""

    positions: Floats
    effects: Floats

    @property
    def greatest(self) -> float:
        return float(self.effects.max())

    @property
    def least(self) -> float:
        return float(self.effects.min())

    def cycles(self) -> Cycles:
        """The cycles of one pass among many, the smallest first. Ranges that differ by float noise are one range."""
        return self._cycles

    @cached_property
    def _cycles(self) -> Cycles:
        cycles = count_cycles(self.effects, "repeat").gathered(within=_NOISE * (self.greatest - self.least))
        return Cycles(_shared(cycles.ranges), _shared(cycles.counts))


def cross(line: InfluenceLine, train: Train, points: int = 0) -> Crossing:
    """The effect with each wheel on each knot of `line`, and at every turning point between.

    That is all that counting needs. For a smooth plot, ask for about `points` more.
    """
    arrays = (line.knots, line.cubics, train.loads, train.offsets)
    return _remembered(*(np.asarray(array, dtype=np.float64).tobytes() for array in arrays), points)


@lru_cache(maxsize=_CROSSINGS_KEPT)
def _remembered(knots: bytes, cubics: bytes, loads: bytes, offsets: bytes, points: int) -> Crossing:
    """A girder is searched again for each other reading of its job, mostly under the same wheels."""
    line = InfluenceLine(np.frombuffer(knots), np.frombuffer(cubics).reshape(-1, 4))
    return _cross(line, Train(np.frombuffer(loads), np.frombuffer(offsets)), points)


def _shared(values: Floats) -> Floats:
    """Read-only, so that no caller can change what another is given."""
    values.flags.writeable = False
    return values


def _cross(line: InfluenceLine, train: Train, points: int) -> Crossing:
    stops = np.sort(line.knots[:, None] + train.offsets, axis=None)
    stops = stops[np.diff(stops, prepend=-np.inf) > SAME_PLACE * stops[-1]]
    starts, lengths = stops[:-1, None], np.diff(stops)[:, None]

    # Between two stops no wheel passes a knot, so the effect is one cubic.
    piece = np.searchsorted(line.knots, starts + lengths / 2 - train.offsets) - 1
    within = piece.clip(0, len(line.cubics) - 1)
    by_wheel = shifted(line.cubics[within], starts - train.offsets - line.knots[within])
    cubics = (by_wheel * np.where(piece == within, train.loads, 0.0)[..., None]).sum(axis=1)

    even = lengths * np.linspace(0, 1, 2 + points // len(lengths))
    distances = np.sort(np.concatenate([even, _turning_points(cubics, lengths)], axis=1))
    positions = np.concatenate([stops[:1], (starts + distances).ravel(), stops[-1:]])
    effects = _without_noise(np.concatenate([[0.0], evaluate(cubics[:, None], distances).ravel(), [0.0]]))
    new = np.concatenate([[True], (np.diff(positions) > SAME_PLACE * stops[-1]) | (np.diff(effects) != 0)])
    return Crossing(_shared(positions[new]), _shared(effects[new]))


def _turning_points(cubics: Floats, lengths: Floats) -> Floats:
    """Both roots of each cubic's slope; 0 for one that is not within its length."""
    a, b, c = 3 * cubics[:, 3], 2 * cubics[:, 2], cubics[:, 1]
    with np.errstate(all="ignore"):
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        roots = np.stack([q / a, c / q], axis=1)
    return np.where((roots > 0) & (roots < lengths), roots, 0.0)


def _without_noise(effects: Floats) -> Floats:
    """Level stretches made exactly level, so that rounding is not counted as cycles."""
    noise = _NOISE * np.abs(effects).max()
    effects = np.where(np.abs(effects) <= noise, 0.0, effects)
    moved = np.abs(np.diff(effects, prepend=np.inf)) > noise
    return effects[np.maximum.accumulate(np.where(moved, np.arange(len(effects)), 0))]
