"""Rainflow counting to ASTM E1049, exact and in pieces.

A cycle is closed once its two reversals lie within the reversals on either side. Taking one out never opens another, so
all that are closed can be taken out at once, and a history can be counted in pieces whose leftovers are then joined.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
import rainflow
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
#: `half`: the history happens once, and what is left open counts as half cycles. `repeat`: it repeats, so all close.
Residue: TypeAlias = Literal["half", "repeat"]

_BLOCK = 1 << 17  # samples that stay in the processor's cache
_LEFT_FOR_LATER = 1 << 10
_WORTHWHILE_SHARE = 1 / 256  # of the reversals; a pass that takes out fewer is slower than going one by one


@dataclass(frozen=True, eq=False)
class Cycles:
    """`counts[i]` cycles of `ranges[i]`."""

    ranges: Floats
    counts: Floats

    def gathered(self, within: float = 0.0) -> "Cycles":
        """Each range once, the smallest first. A range that is `within` float noise of the next is taken as that."""
        order = self.ranges.argsort()
        ranges = self.ranges[order]
        last = np.diff(ranges, append=np.inf) > within
        return Cycles(ranges[last], np.diff(np.cumsum(self.counts[order])[last], prepend=0.0))


def count_cycles(history: ArrayLike, residue: Residue) -> Cycles:
    """Every cycle and half cycle of a finite history, in no particular order."""
    counter = Counter()
    closed = counter.feed(np.asarray(history, dtype=np.float64))
    last = counter.finish(residue)
    ranges = np.concatenate([closed, last.ranges])
    counts = np.ones(len(ranges))
    counts[len(closed) :] = last.counts
    return Cycles(ranges, counts)


class Counter:
    """Counts a history that arrives in pieces. Only the reversals that are still open are held."""

    def __init__(self) -> None:
        self._open: list[Floats] = [np.empty(0)]
        self._waiting = 0

    def feed(self, samples: Floats) -> Floats:
        """The ranges of whole cycles that are now known to be closed."""
        closed: list[Floats] = [np.empty(0)]
        for start in range(0, len(samples), _BLOCK):
            left = _strip(reversals(samples[start : start + _BLOCK]), closed, _LEFT_FOR_LATER)
            self._open.append(left)
            self._waiting += len(left)
            # Waiting for as many again as are held keeps the work linear where the residue itself is long.
            if self._waiting > max(_BLOCK, len(self._open[0])):
                self._open, self._waiting = [_residue(np.concatenate(self._open), closed)], 0
        return np.concatenate(closed)

    def finish(self, residue: Residue) -> Cycles:
        """The cycles that `feed` has not returned, if the history ends here."""
        closed: list[Floats] = [np.empty(0)]
        points = _residue(np.concatenate(self._open), closed)
        if residue == "repeat" and len(points):
            top = int(points.argmax())
            points = _residue(np.concatenate([points[top:], points[: top + 1]]), closed)
        whole, halves = np.concatenate(closed), np.abs(np.diff(points))
        return Cycles(np.concatenate([whole, halves]), np.repeat([1.0, 0.5], [len(whole), len(halves)]))


def reversals(samples: Floats) -> Floats:
    """The peaks and valleys, with both ends. A flat peak is one peak."""
    moves = samples[1:] != samples[:-1]
    if not moves.all():
        samples = samples.compress(np.concatenate([[True], moves]))
    rising = samples[1:] > samples[:-1]
    turns = np.ones(len(samples), dtype=bool)
    np.not_equal(rising[1:], rising[:-1], out=turns[1:-1])
    return samples.compress(turns)


def _strip(points: Floats, closed: list[Floats], fewest: int) -> Floats:
    """Move closed cycles from `points` to `closed`, a pass at a time, while that pays. Overwrites `points`."""
    # With the valleys negated, a reversal lies within the next of its kind exactly when it is not the greater.
    valleys = slice(int(len(points) > 1 and points[0] > points[1]), None, 2)
    points[valleys] *= -1
    while len(points) >= fewest:
        inner = (points[1:-2] <= points[3:]) & (points[2:-1] <= points[:-3])
        if (tied := inner[1:] & inner[:-1]).any():  # equal ranges side by side share a reversal: take every other
            inner[1::2] &= ~tied[::2]
            inner[1:-1:2] &= ~tied[1::2]
        starts = np.flatnonzero(inner)
        if len(starts) < len(points) * _WORTHWHILE_SHARE:
            break
        closed.append(points[1:].take(starts) + points[2:].take(starts))
        gone = np.zeros(len(points), dtype=bool)
        gone[1:-2] = inner
        gone[2:-1] |= inner
        points = points.compress(~gone)
    points[valleys] *= -1
    return points


def _residue(samples: Floats, closed: list[Floats]) -> Floats:
    """The reversals that are left when every closed cycle has been moved to `closed`."""
    points = _strip(reversals(samples), closed, 4)
    ranges = np.abs(np.diff(points))
    if not ((ranges[1:-1] < ranges[:-2]) & (ranges[1:-1] <= ranges[2:])).any():
        return points
    # A power of two changes no digit, and keeps the library's products of small differences from underflowing.
    scaled = np.ldexp(points, 400 - np.frexp(np.abs(points).max())[1])
    whole = [(start, end) for _, _, count, start, end in rainflow.extract_cycles(scaled.tolist()) if count == 1]
    ends = np.array(whole, dtype=np.intp).reshape(-1, 2)
    closed.append(np.abs(points[ends[:, 0]] - points[ends[:, 1]]))
    return np.delete(points, ends.ravel())
