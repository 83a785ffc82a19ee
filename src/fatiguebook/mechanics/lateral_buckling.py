"""Elastic lateral-torsional buckling of an I-girder under moving wheels, by the energy method. Forces are in kN, and
lengths in mm.

A fork-ended length twists by θ, a sum of sines. It buckles at the least factor λ on all its loads for which

    ∫ [E Cw θ″² + GJ θ′² + λ M βx θ′² − (λM)² θ²/(E Iy) − λ q a θ²] dz − Σ λ P a θ² = 0.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from fatiguebook.mechanics.envelope import Cranes, area, first_peak
from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.rainflow import Floats


class _Series(NamedTuple):
    sines: int
    points: int


SINES = 12
#: Every trial is ranked by the first, the worst few are moved by the second, and the third gives the answer.
_RANKING, _MOVING, _FINAL = _Series(3, 24), _Series(5, 40), _Series(SINES, 240)
_PLACES_IN_A_SPAN, _MOST_STARTS, _TRIALS_MOVED, _HALVINGS = 12, 7, 6, 6
_EVENLY = np.arange(_PLACES_IN_A_SPAN) / _PLACES_IN_A_SPAN
#: A span that ranks this far below the worst is not searched further.
_CONTENDING = 0.8
#: Where a crane is when it is off the girder.
_AWAY = -1e9


@dataclass(frozen=True)
class Girder:
    """`asymmetry` is βx with the top flange in compression. `height` is that of the loads above the shear centre."""

    lateral_stiffness: float
    torsional_stiffness: float
    warping_stiffness: float
    asymmetry: float
    height: float


@dataclass(frozen=True)
class Loading:
    """`uniform` is a load per length, and `wheels` a factor on the cranes' loads. `singly` is one crane at a time."""

    uniform: float
    wheels: float
    singly: bool = False


@dataclass(frozen=True)
class Buckling:
    """The length from `start` buckles at `factor`, with the wheels at `positions`, on the girder or off it.

    For a check with one sine, `root_mean_square` is that of the moment weighted by sin², and `mean` is by cos².
    """

    factor: float
    start: float
    length: float
    positions: tuple[float, ...]
    root_mean_square: float
    mean: float


def least_factor(search: "Search", girder: Girder, loading: Loading) -> Buckling:
    ranked = [(span, span.ranked(girder, loading)) for span in search.spans]
    worst = max(softness.max() for _, softness in ranked)
    found = [span.worst(girder, loading, softness) for span, softness in ranked if softness.max() > _CONTENDING * worst]
    return found[first_peak([1 / each.factor for each in found])]


class Search:
    """The trials of a girder that is braced at most `unbraced` apart. They do not depend on its section."""

    def __init__(self, beam: Beam, cranes: Cranes, unbraced: float) -> None:
        self.spans = [_Span(beam, number, cranes, unbraced) for number in range(len(beam.spans))]


class _Effects(NamedTuple):
    """By trial: the moments at points of the length, and each wheel's place as a share of it."""

    of_wheels: Floats
    of_uniform: Floats
    places: Floats


class _Span:
    """A trial is a row: where the length starts, and where the first wheel of each crane is."""

    def __init__(self, beam: Beam, number: int, cranes: Cranes, unbraced: float) -> None:
        self.beam, self.cranes, self.loads = beam, cranes, cranes.together().loads
        self.left, self.span = float(beam.supports[number]), float(beam.spans[number])
        self.length = min(unbraced, self.span)
        self.end_moments = [beam.moment(float(at)) for at in beam.supports[number : number + 2]]
        self.uniform_end_moments = [area(line) for line in self.end_moments]
        self.trials = self._first_trials(number)
        self.first_effects = self._effects(self.trials, _RANKING)

    def _first_trials(self, number: int) -> Floats:
        beam, trains, spare = self.beam, self.cranes.trains, self.span - self.length
        count = min(_MOST_STARTS, 1 + int(np.ceil(4 * spare / self.length)))
        # A wheel two spans away adds little, and the trials that are moved can still reach it.
        near = range(max(number - 1, 0), min(number + 2, len(beam.spans)))
        places = np.concatenate([beam.supports[each] + beam.spans[each] * _EVENLY for each in near])
        trials: list[tuple[float, ...]] = []
        for start in self.left + np.linspace(0, spare, count):

            def leads(offsets: Floats, every: int = 1, middle: float = start + self.length / 2) -> Floats:
                return np.concatenate([places[::every] + offsets[-1] / 2, middle + offsets])

            if len(trains) == 1:
                trials += [(start, lead) for lead in leads(trains[0].offsets)]
                continue
            least = self.cranes.least_lead
            trials += [(start, lead, _AWAY) for lead in leads(trains[0].offsets)]
            trials += [(start, -_AWAY, lead) for lead in leads(trains[1].offsets)]
            trials += [(start, lead, lead - least) for lead in leads(self.cranes.together().offsets)]
            firsts, seconds = (leads(train.offsets, 3) for train in trains)
            trials += [(start, first, second) for first in firsts for second in seconds if first - second > least]
        return np.array(trials)

    def _positions(self, trials: Floats) -> Floats:
        return np.hstack([trials[:, [number]] - train.offsets for number, train in enumerate(self.cranes.trains, 1)])

    def _effects(self, trials: Floats, series: _Series) -> _Effects:
        positions, span = self._positions(trials), self.span
        along = trials[:, :1] - self.left + self.length * _points(series)
        share, within = along / span, (positions - self.left).clip(0, span)[:, None]
        free = np.minimum(along[..., None], within) * (span - np.maximum(along[..., None], within)) @ self.loads / span
        left, right = ((line.at(positions) @ self.loads)[:, None] for line in self.end_moments)
        uniform_left, uniform_right = self.uniform_end_moments
        return _Effects(
            free + left + (right - left) * share,
            along * (span - along) / 2 + uniform_left + (uniform_right - uniform_left) * share,
            ((positions - trials[:, :1]) / self.length).clip(0, 1),
        )

    def _softness(self, effects: _Effects, series: _Series, girder: Girder, loading: Loading) -> Floats:
        """1/λ of each trial. With the stiffness scaled to unity, it is the greatest root of μ² − μD − Q."""
        waves, length = np.arange(1, series.sines + 1) * np.pi, self.length
        slopes = (waves / length) ** 2
        scale = (length / 2 * slopes * (girder.torsional_stiffness + girder.warping_stiffness * slopes)) ** -0.5
        scales, shape = np.outer(scale, scale), (-1, series.sines, series.sines)
        moments = loading.wheels * effects.of_wheels + loading.uniform * effects.of_uniform
        twists, gradients = _products(series)
        under = np.sin(effects.places[..., None] * waves)
        lowering = (under * (loading.wheels * self.loads)[:, None]).transpose(0, 2, 1) @ under
        lowering += loading.uniform * length / 2 * np.eye(series.sines)
        linear = (girder.height * lowering - girder.asymmetry / length * (moments @ gradients).reshape(shape)) * scales
        square = (moments**2 @ twists).reshape(shape) * (length / girder.lateral_stiffness * scales)
        # With Q = RRᵀ, the roots are the eigenvalues of a symmetric matrix of twice the size.
        root = np.linalg.cholesky(square + 1e-13 * square[:, :1, :1] * np.eye(series.sines))
        whole = np.zeros((len(moments), 2 * series.sines, 2 * series.sines))
        whole[:, : series.sines, : series.sines] = linear
        whole[:, series.sines :, : series.sines] = root.transpose(0, 2, 1)
        return np.asarray(np.linalg.eigvalsh(whole)[:, -1], dtype=np.float64)

    def ranked(self, girder: Girder, loading: Loading) -> Floats:
        allowed = (np.abs(self.trials[:, 1:]).max(axis=1) == -_AWAY) | (not loading.singly) | (self.trials.shape[1] < 3)
        return np.where(allowed, self._softness(self.first_effects, _RANKING, girder, loading), 0.0)

    def _moves(self) -> Floats:
        """Of the length, of each crane, of both, and of all; and none, which is first so that it wins a tie."""
        size = self.trials.shape[1]
        moves = np.vstack([np.eye(size), [0] + [1] * (size - 1), np.ones(size)])
        moves[:, 0] *= self.length < self.span
        moves = np.unique(moves[moves.any(axis=1)], axis=0)
        return np.vstack([np.zeros(size), moves, -moves])

    def _possible(self, trials: Floats) -> Floats:
        trials[..., 0] = trials[..., 0].clip(self.left, self.left + self.span - self.length)
        if trials.shape[-1] == 3:
            trials[..., 2] = np.minimum(trials[..., 2], trials[..., 1] - self.cranes.least_lead)
        return trials

    def worst(self, girder: Girder, loading: Loading, ranks: Floats) -> Buckling:
        # Float noise must not choose between equals, or machines would differ.
        chosen = np.argsort(-(ranks / ranks.max()).round(9), kind="stable")[:_TRIALS_MOVED]
        trials, moves = self.trials[chosen[ranks[chosen] > 0]], self._moves()
        for reach in self.span / _PLACES_IN_A_SPAN / 2.0 ** np.array([0, 1, *range(1, _HALVINGS + 1)]):
            moved = self._possible(trials[:, None] + reach * moves)
            effects = self._effects(moved.reshape(-1, moved.shape[-1]), _MOVING)
            softness = self._softness(effects, _MOVING, girder, loading).reshape(len(trials), -1)
            best = (softness >= softness.max(axis=1, keepdims=True) * (1 - 1e-9)).argmax(axis=1)
            trials = moved[np.arange(len(trials)), best]
        trials = self._possible(trials.round())
        effects = self._effects(trials, _FINAL)
        softness = self._softness(effects, _FINAL, girder, loading)
        worst = int((softness >= softness.max() * (1 - 1e-9)).argmax())
        moments = loading.wheels * effects.of_wheels[worst] + loading.uniform * effects.of_uniform[worst]
        weights = 2 * np.sin(np.pi * _points(_FINAL)) ** 2
        return Buckling(
            float(1 / softness[worst]),
            float(trials[worst, 0]),
            self.length,
            tuple(self._positions(trials)[worst].tolist()),
            float(np.mean(moments**2 * weights) ** 0.5),
            float(np.mean(moments * (2 - weights))),
        )


@cache
def _points(series: _Series) -> Floats:
    """The middles of equal strips of a unit length."""
    return (np.arange(series.points) + 0.5) / series.points


@cache
def _products(series: _Series) -> tuple[Floats, Floats]:
    """At each point, every pair of sines multiplied, and every pair of their slopes, times the strip's width."""
    waves = np.arange(1, series.sines + 1) * np.pi
    angles = _points(series)[:, None] * waves
    twists, slopes = (
        (each[:, :, None] * each[:, None]).reshape(series.points, -1) / series.points
        for each in (np.sin(angles), waves * np.cos(angles))
    )
    return twists, slopes
