"""Exact influence lines of a prismatic beam on rigid supports, simple or continuous. Any consistent units.

Loads act downward. Sagging moment, upward reaction and downward deflection are positive, and shear is the slope of the
moment. The support moments come from the three-moment equation, so every line is a chain of cubics.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from fatiguebook.mechanics.rainflow import Floats

Side: TypeAlias = Literal["left", "right"]

#: Positions that agree to this share of the length are one position.
SAME_PLACE = 1e-10


@dataclass(frozen=True, eq=False)
class InfluenceLine:
    """The effect of a unit load. `cubics[i]` holds from `knots[i]` on, in rising powers of the distance from it."""

    knots: Floats
    cubics: Floats

    def at(self, positions: ArrayLike, side: Side = "right") -> Floats:
        """The ordinates, zero off the beam. Where the line jumps, the load is just to `side` of its position."""
        places = np.asarray(positions, dtype=np.float64)
        piece = np.searchsorted(self.knots, places, side) - 1
        within = piece.clip(0, len(self.cubics) - 1)
        return np.where(piece == within, evaluate(self.cubics[within], places - self.knots[within]), 0.0)

    def scaled(self, factor: float) -> "InfluenceLine":
        return InfluenceLine(self.knots, self.cubics * factor)


def evaluate(cubics: Floats, distance: Floats) -> Floats:
    return cubics[..., 0] + distance * (cubics[..., 1] + distance * (cubics[..., 2] + distance * cubics[..., 3]))


def shifted(cubics: Floats, distance: Floats) -> Floats:
    """The same cubics, in powers of the distance from a point `distance` further on."""
    linear, square, cube = cubics[..., 1], cubics[..., 2], cubics[..., 3]
    slope = linear + distance * (2 * square + 3 * distance * cube)
    return np.stack([evaluate(cubics, distance), slope, square + 3 * distance * cube, cube], axis=-1)


class Beam:
    """Make it once and ask for many sections: the support moments are solved here. Sections are from the left end."""

    def __init__(self, spans: Sequence[float]) -> None:
        self.spans: Floats = np.array(spans, dtype=np.float64)
        self.supports: Floats = np.concatenate([[0.0], np.cumsum(self.spans)])
        self.length = float(self.supports[-1])
        self._support_moments = _support_moments(self.spans)

    def support_at(self, at: float) -> int | None:
        """The number, from 0, of the support that the section is on."""
        nearest = int(np.abs(self.supports - at).argmin())
        return nearest if abs(self.supports[nearest] - at) <= SAME_PLACE * self.length else None

    def moment(self, at: float) -> InfluenceLine:
        span, length, c = self._locate(at, "right")
        share = c / length
        return self._line(span, c, (1 - share, share), [0, 1 - share, 0, 0], [c, -share, 0, 0])

    def shear(self, at: float, side: Side = "right") -> InfluenceLine:
        """At an inner support, the shear just to `side` of it."""
        span, length, c = self._locate(at, side)
        return self._line(span, c, (-1 / length, 1 / length), [0, -1 / length, 0, 0], [1, -1 / length, 0, 0])

    def reaction(self, support: int) -> InfluenceLine:
        """`support` counts from 0 at the left end."""
        at = float(self.supports[support])
        cubics = np.zeros((len(self.spans), 4))
        if at < self.length:
            cubics += self.shear(at, "right").cubics
        if at > 0:
            cubics -= self.shear(at, "left").cubics
        return InfluenceLine(self.supports, cubics)

    def deflection(self, at: float, stiffness: float = 1.0) -> InfluenceLine:
        """From bending alone. `stiffness` is EI."""
        span, length, c = self._locate(at, "right")
        d = length - c
        before = [0, d * (length**2 - d**2), 0, -d]
        after = [-length * c**3, c * (2 * length**2 + c**2), -3 * length * c, c]
        line = self._line(span, c, (c * d * (length + d), c * d * (length + c)), before, after)
        return line.scaled(1 / (6 * length * stiffness))

    def _locate(self, at: float, side: Side) -> tuple[int, float, float]:
        """The section's span, its length, and the distance into it."""
        if (support := self.support_at(at)) is not None:
            span = min(max(support - (side == "left"), 0), len(self.spans) - 1)
            return span, float(self.spans[span]), 0.0 if span == support else float(self.spans[span])
        if not 0 < at < self.length:
            raise ValueError(f"the section at {at} is not on the beam")
        span = int(np.searchsorted(self.supports, at)) - 1
        return span, float(self.spans[span]), at - float(self.supports[span])

    def _line(
        self, span: int, c: float, ends: tuple[float, float], before: Sequence[float], after: Sequence[float]
    ) -> InfluenceLine:
        """The simple span's line, `before` and `after` the section at `c`, plus `ends` times the span's end moments."""
        cubics = ends[0] * self._support_moments[span] + ends[1] * self._support_moments[span + 1]
        if c in (0, self.spans[span]):
            cubics[span] += before if c else after
            return InfluenceLine(self.supports, cubics)
        halves = [cubics[span] + before, shifted(cubics[span] + after, np.array(c))]
        return InfluenceLine(
            np.concatenate([self.supports[: span + 1], [self.supports[span] + c], self.supports[span + 1 :]]),
            np.concatenate([cubics[:span], halves, cubics[span + 1 :]]),
        )


def _support_moments(spans: Floats) -> Floats:
    """The cubic for the moment at each support (first axis) under a unit load in each span (second axis)."""
    count = len(spans)
    flexibility = np.eye(count + 1)
    loading = np.zeros((count + 1, count, 4))
    for support in range(1, count):
        left, right = spans[support - 1], spans[support]
        flexibility[support, support - 1 : support + 2] = left, 2 * (left + right), right
        loading[support, support - 1] = 0, -left, 0, 1 / left
        loading[support, support] = 0, -2 * right, 3, -1 / right
    moments = np.zeros_like(loading)
    if count > 1:
        inner = np.linalg.solve(flexibility[1:-1, 1:-1], loading[1:-1].reshape(count - 1, -1))
        moments[1:-1] = inner.reshape(count - 1, count, 4)
    return moments
