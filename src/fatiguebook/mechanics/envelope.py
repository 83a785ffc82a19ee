"""The worst that one crane, or two at any distance apart, can do to a beam. Positions are in mm."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from fatiguebook.mechanics.influence import SAME_PLACE, Beam, InfluenceLine, evaluate
from fatiguebook.mechanics.moving_load import Train, cross
from fatiguebook.mechanics.rainflow import Floats

_SECTIONS_PER_SPAN = 32
_PEAKS_REFINED = 3


@dataclass(frozen=True)
class Wheel:
    """`index` counts along all the cranes, from 0. A `reversed` wheel pushes the other way, as its ordinate shows."""

    index: int
    position: float
    ordinate: float
    reversed: bool = False


@dataclass(frozen=True)
class Placing:
    """The wheels that contribute. `effect` and the ordinates are positive in the sense that was asked for."""

    effect: float
    wheels: tuple[Wheel, ...]


@dataclass(frozen=True)
class Cranes:
    """The second crane follows the first, with at least `gap` between their nearest wheels.

    Two `opposable` cranes may also push in opposite directions, as side thrust can. Those that act `singly` are never
    on the beam together.
    """

    trains: tuple[Train, ...]
    gap: float = 0
    opposable: bool = False
    singly: bool = False

    @property
    def least_lead(self) -> float:
        return float(self.trains[0].offsets[-1]) + self.gap

    def together(self) -> Train:
        offsets = [train.offsets + number * self.least_lead for number, train in enumerate(self.trains)]
        return Train(np.concatenate([train.loads for train in self.trains]), np.concatenate(offsets))

    def greatest(self, line: InfluenceLine) -> float:
        return max(cranes._best(line)[0] for cranes in self._senses())

    def placing(self, line: InfluenceLine) -> Placing:
        placings = [cranes._placing(line) for cranes in self._senses()]
        return placings[first_peak([placing.effect for placing in placings])]

    def _senses(self) -> list["Cranes"]:
        if not (self.opposable or self.singly) or len(self.trains) == 1:
            return [self]
        first, second = self.trains
        if self.singly:
            idle = [Train(0 * train.loads, train.offsets) for train in self.trains]
            return [Cranes(trains, self.gap) for trains in ((first, idle[1]), (idle[0], second))]
        opposed = ((first, Train(-second.loads, second.offsets)), (Train(-first.loads, first.offsets), second))
        return [self, *(Cranes(trains, self.gap) for trains in opposed)]

    def _placing(self, line: InfluenceLine) -> Placing:
        effect, leads = self._best(line)
        if effect <= 0:
            return Placing(0, ())
        positions = np.concatenate([lead - train.offsets for lead, train in zip(leads, self.trains, strict=True)])
        # A wheel that stands on a jump of the line must be exactly on it.
        nearest = line.knots[np.abs(line.knots - positions[:, None]).argmin(axis=1)]
        positions = np.where(np.abs(nearest - positions) <= 100 * SAME_PLACE * line.knots[-1], nearest, positions)
        loads = self.together().loads
        sides = np.array([line.at(positions, "left"), line.at(positions, "right")])
        ordinates = sides[first_peak(sides @ loads)]
        noise = 1e-9 * np.abs(line.at(np.linspace(0, line.knots[-1], 101))).max()
        wheels = tuple(
            Wheel(index, float(position), float(ordinate * np.sign(load)), bool(load < 0))
            for index, (position, ordinate, load) in enumerate(zip(positions, ordinates, loads, strict=True))
            if abs(ordinate) > noise
        )
        return Placing(float(ordinates @ loads), wheels)

    def _best(self, line: InfluenceLine) -> tuple[float, tuple[float, ...]]:
        """The greatest effect, and where the first wheel of each crane then is.

        Two cranes are worst either as close as they can be, or each at a peak of its own, or with one away.
        """
        away = -float(line.knots[-1])
        alone = [cross(line, train) for train in self.trains]
        peaks = [(each.greatest, float(each.positions[first_peak(each.effects)])) for each in alone]
        if len(alone) == 1:
            return peaks[0][0], (peaks[0][1],)
        (first, second), coupled = alone, cross(line, self.together())
        lead = float(coupled.positions[first_peak(coupled.effects)])
        clear = first.positions[:, None] - second.positions > self.least_lead * (1 + 1e-6)
        sums = np.where(clear, first.effects[:, None] + second.effects, 0.0)
        i = first_peak(sums.max(axis=1))
        j = first_peak(sums[i])
        options = [
            (peaks[0][0], (peaks[0][1], away)),
            (peaks[1][0], (away, peaks[1][1])),
            (coupled.greatest, (lead, lead - self.least_lead)),
            (float(sums[i, j]), (float(first.positions[i]), float(second.positions[j]))),
        ]
        return options[first_peak([effect for effect, _ in options])]


def first_peak(values: Floats | Sequence[float]) -> int:
    """The index of the first of the greatest. Float noise must not choose between equals, or machines would differ."""
    most = max(values)
    return next(index for index, value in enumerate(values) if value >= most - 1e-11 * abs(most))


def area(line: InfluenceLine) -> float:
    """The effect of a unit load along the whole beam."""
    lengths = np.diff(line.knots)
    return float(evaluate(line.cubics / (1, 2, 3, 4), lengths) @ lengths)


def steepest(line: InfluenceLine) -> float:
    """The greatest effect of a unit couple, of either sense."""
    lengths, (_, linear, square, cube) = np.diff(line.knots), line.cubics.T
    with np.errstate(all="ignore"):
        turning = np.nan_to_num(-square / (3 * cube)).clip(0, lengths)
    distances = np.stack([0 * lengths, turning, lengths])
    return float(np.abs(linear + distances * (2 * square + 3 * distances * cube)).max())


def sections(beam: Beam) -> list[float]:
    """Evenly along each span, with every support."""
    supports = [float(support) for support in beam.supports]
    inner = (np.linspace(start, end, _SECTIONS_PER_SPAN + 1)[1:-1].round() for start, end in pairwise(supports))
    return sorted({*supports, *(float(at) for span in inner for at in span)})


def worst_section(beam: Beam, measure: Callable[[float], float]) -> float:
    """Where `measure` is greatest, to the millimetre: the leftmost, among equals."""
    measure, grid = cache(measure), sections(beam)

    def best(places: Sequence[float]) -> float:
        places = sorted(places)
        return places[first_peak([measure(at) for at in places])]

    def refined(at: float, reach: float) -> float:
        while reach > 0.5:
            reach /= 2
            nearby = (float(round(at + side * max(reach, 1))) for side in (-1, 1))
            at = best([at, *(place for place in nearby if 0 < place < beam.length)])
        return at

    around = list(zip([grid[0], *grid[:-1]], grid, [*grid[1:], grid[-1]], strict=True))
    peaks = [three for three in around if best(three) == three[1]]
    peaks.sort(key=lambda three: -float(f"{measure(three[1]):.10g}"))
    return best([refined(at, max(at - before, after - at)) for before, at, after in peaks[:_PEAKS_REFINED]])
