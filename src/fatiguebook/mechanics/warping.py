"""Warping torsion of a prismatic I-girder under moving wheels, to first order. Forces are in kN, and lengths in mm.

Each support holds the girder against twist. Its ends are free to warp, and it is continuous over its inner supports.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fatiguebook.mechanics.envelope import Cranes, first_peak
from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.rainflow import Floats

_PLACES_IN_A_SPAN = 40
#: A hyperbolic sine overflows not far above this.
_MOST_DECAYS = 600


class Warping:
    """`decay` is √(E Cw/GJ), the length over which a bimoment dies away."""

    def __init__(self, beam: Beam, decay: float) -> None:
        self.beam, self.decay = beam, max(decay, float(beam.spans.max()) / _MOST_DECAYS)
        spans, count = beam.spans, len(beam.spans)
        self._sinh = np.sinh(spans / self.decay)
        own, other = (
            1 / (self.decay * np.tanh(spans / self.decay)) - 1 / spans,
            1 / spans - 1 / (self.decay * self._sinh),
        )
        self._restraint = np.zeros((count + 1, count + 1))
        if count > 1:
            # The rate of twist is the same on both sides of each inner support.
            flexibility = np.diag(own[:-1] + own[1:]) + np.diag(other[1:-1], 1) + np.diag(other[1:-1], -1)
            self._restraint[1:-1, 1:-1] = -np.linalg.inv(flexibility)

    def bimoment(self, at: float, positions: Floats) -> Floats:
        """At section `at`, from a unit torque at each of `positions`. It is nil for one that is off the girder."""
        beam, decay = self.beam, self.decay
        own, spans = (np.searchsorted(beam.supports[1:-1], each) for each in (at, positions))
        lengths = beam.spans[spans]
        along, section = (positions - beam.supports[spans]).clip(0, lengths), at - beam.supports[own]
        rising, falling = (np.sinh(each / decay) / self._sinh[spans] for each in (along, lengths - along))
        before, after = np.sinh(section / decay), np.sinh((beam.spans[own] - section) / decay)
        free = np.where(spans == own, decay * np.where(along >= section, before * falling, after * rising), 0.0)
        if len(beam.spans) == 1:
            return free
        held = (after * self._restraint[own] + before * self._restraint[own + 1]) / self._sinh[own]
        share = along / lengths
        restrained: Floats = free + held[spans + 1] * (share - rising) + held[spans] * (1 - share - falling)
        return restrained


class Weights(NamedTuple):
    """What a stress takes from the moment and the bimoment of a unit thrust, and from the bimoment of a unit wheel."""

    thrust_moment: float
    thrust_bimoment: float
    wheel_bimoment: float


@dataclass(frozen=True)
class Standing:
    """A wheel, with its ordinates. Each is signed as it acts: a thrust, or the rail's offset, may reverse."""

    index: int
    position: float
    thrust_moment: float
    thrust_bimoment: float
    wheel_bimoment: float


class Twisting:
    """Cranes that thrust and stand off centre. Each thrusts in its worse direction, and the rail is off to one side.

    Every wheel has the place that it would have in a coupled train, but the second crane may lag behind the first.
    """

    def __init__(self, beam: Beam, wheels: Cranes, thrusts: Cranes) -> None:
        self.beam, self._offsets = beam, wheels.together().offsets
        counts = [len(train.loads) for train in wheels.trains]
        self._crane_of = np.repeat(np.arange(len(counts)), counts)
        belongs = self._crane_of[:, None] == np.arange(len(counts))
        self._wheels, self._thrusts = (each.together().loads[:, None] * belongs for each in (wheels, thrusts))
        reach = beam.length + float(self._offsets[-1])
        step = max(float(beam.spans.min()), beam.length / 16) / _PLACES_IN_A_SPAN
        self._leads = np.linspace(0, reach, min(int(reach / step), 1000) + 2).round()
        self._places = lru_cache(maxsize=2048)(self._find_places)

    def _find_places(self, at: float) -> tuple[Floats, Floats]:
        """The wheels' positions, among them with each on the section, and their ordinates for moment."""
        positions = np.sort(np.concatenate([self._leads, at + self._offsets]))[:, None] - self._offsets
        return positions, self.beam.moment(at).at(positions)

    def _by_crane(self, warping: Warping, at: float, weights: Weights) -> tuple[Floats, Floats, Floats]:
        positions, moments = self._places(at)
        bimoments = warping.bimoment(at, positions)
        pushed = (weights.thrust_moment * moments + weights.thrust_bimoment * bimoments) @ self._thrusts
        return bimoments, pushed, weights.wheel_bimoment * bimoments @ self._wheels

    def greatest(self, warping: Warping, at: float, weights: Weights, cranes: tuple[int, ...]) -> float:
        """`cranes` are those that may be on the girder."""
        _, pushed, offset = self._by_crane(warping, at, weights)
        return max(float(_sums(np.abs(pushed) + side * offset, cranes).max()) for side in self._sides)

    @property
    def _sides(self) -> tuple[int, ...]:
        return (1, -1) if len(self.beam.spans) > 1 else (1,)

    def standing(self, warping: Warping, at: float, weights: Weights, cranes: tuple[int, ...]) -> tuple[Standing, ...]:
        """The wheels that give `greatest`."""
        (positions, moments), (bimoments, pushed, offset) = self._places(at), self._by_crane(warping, at, weights)
        effects = [np.abs(pushed) + side * offset for side in self._sides]
        worse = first_peak([float(_sums(each, cranes).max()) for each in effects])
        rows = {cranes[0]: (first := first_peak(_sums(effects[worse], cranes)))}
        if len(cranes) > 1:
            rows[1] = first_peak(effects[worse][: first + 1, 1])
        found = []
        for index, crane in enumerate(self._crane_of.tolist()):
            if crane in rows and 0 < positions[row := rows[crane], index] < self.beam.length:
                sense, bimoment = -1 if pushed[row, crane] < 0 else 1, float(bimoments[row, index])
                ordinates = sense * float(moments[row, index]), sense * bimoment, self._sides[worse] * bimoment
                found.append(Standing(index, float(positions[row, index]), *ordinates))
        return tuple(found)


def _sums(effects: Floats, cranes: tuple[int, ...]) -> Floats:
    """For each place of the leading crane: its effect, and the most that the other adds from anywhere behind."""
    if len(cranes) == 1:
        return effects[:, cranes[0]]
    sums: Floats = effects[:, 0] + np.maximum.accumulate(effects[:, 1])
    return sums
