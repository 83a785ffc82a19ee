"""Every member or node of a group at its worst: first by its range, and then by its utilization."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.loadings.analysis.member import MemberForces
from fatiguebook.checks.loadings.analysis.node import NodeStresses
from fatiguebook.inputs.model import rejection
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.rainflow import Floats, count_cycles
from fatiguebook.readers.analysis.results import Indexes
from fatiguebook.readers.analysis.states import Unfit
from fatiguebook.readers.analysis.taking import Array, Chosen, Taken
from fatiguebook.record.base import Record

Screened = MemberForces | NodeStresses


class Survey(Record):
    """Each array has an entry for each of `names`. `label` is its place in the file, and `track` its worst one.

    `score` orders those that are not `compressed`: it is the range, or for a history the damage of one pass.
    """

    names: list[str]
    label: Array
    track: Array
    ranges: Array
    score: Array
    compressed: Array
    leaves_out_minor_moment: bool


class Names(Record):
    names: list[str]


class Geometry(Record):
    """In mm, for each label of the file."""

    coordinates: Array | None


@dataclass(frozen=True)
class Selection:
    """`places` is None for the whole file. With `may_be_exempt`, a point in compression does not count."""

    loading: Screened
    key: str
    places: Sequence[str | Sequence[float]] | None
    may_be_exempt: bool

    def survey(self, strength: Strength | None = None) -> Survey:
        """With a `strength`, each history is counted."""
        loading = self.loading
        properties = [getattr(loading, key, None) for key in ("area", "section_modulus", "minor_section_modulus")]
        what = {
            "survey": self.places,
            "section": [each and each.value for each in properties],
            "follow": [getattr(loading, key, None) for key in ("fibre", "stress", "vector", "surface")],
            "scale": loading.factor,
            "exempt": self.may_be_exempt,
            "curve": strength and [_outline(strength), loading.counted_residue],
        }
        return loading.extract(Survey, what, lambda chosen: self._survey(chosen, strength))

    def _take(self, chosen: Chosen, labels: Sequence[int] | None) -> Taken:
        return chosen.take(labels, surface=getattr(self.loading, "surface", None))

    def _survey(self, chosen: Chosen, strength: Strength | None) -> Survey:
        loading = self.loading
        labels = self.places and sorted({at for place in self.places for at in chosen.find(self.key, place)})
        taken = self._take(chosen, labels or None)
        if faults := list(loading.row_faults(taken)):
            raise rejection(faults)
        ranges, owner = loading.ranges(taken), taken.label[loading.points(taken)]
        if faults := list(loading.range_faults(float(ranges.max()))):
            raise rejection(faults)
        compressed = loading.in_compression(taken) & self.may_be_exempt
        score = _damages(loading, taken, strength) if strength else ranges
        starts = np.searchsorted(owner, np.arange(len(taken.names)))
        worst = starts if len(starts) == len(owner) else np.lexsort((-ranges, -score, compressed, owner))[starts]
        return Survey.model_construct(
            names=taken.names,
            label=np.array(labels) if labels else np.arange(len(taken.names)),
            track=worst - starts,
            ranges=ranges[worst],
            score=score[worst],
            compressed=compressed[worst],
            leaves_out_minor_moment=isinstance(loading, MemberForces) and loading.leaves_out_minor_moment(taken),
        )

    def alone(self, label: int, track: int | None) -> Screened:
        """The loading of one member or node, on one track or with that left to choose."""
        what = {"label": label, "surface": getattr(self.loading, "surface", None)}
        return self.loading.at_rows(
            self.loading.extract(Taken, what, lambda chosen: self._take(chosen, [label])), track
        )

    def names(self, labels: Sequence[int]) -> list[str]:
        def take(chosen: Chosen) -> Names:
            return Names(names=[chosen.results.labels[at] for at in labels])

        return self.loading.extract(Names, {"names": labels}, take).names

    def geometry(self) -> Floats | None:
        def take(chosen: Chosen) -> Geometry:
            try:
                return Geometry(coordinates=chosen.coordinates("file").round(3))
            except Unfit:  # no coordinates, or no unit for them
                return Geometry(coordinates=None)

        return self.loading.extract(Geometry, "geometry", take).coordinates


def _outline(strength: Strength) -> list[str]:
    """Enough of a curve to tell it from another, in digits that every machine agrees on."""
    curve = strength.sloped.sn
    return [
        f"{each:.9g}"
        for each in (strength.scale, curve.threshold, curve.spares_spectra, *(curve.life(2.0**at) for at in range(11)))
    ]


def _damages(loading: Screened, taken: Taken, strength: Strength) -> Floats:
    def damage(history: Floats) -> float:
        cycles = count_cycles(history, loading.counted_residue)
        if not len(cycles.ranges) or curve.spares_spectrum(cycles.ranges.max() * scale):
            return 0
        return miner.damage(curve, miner.Levels(cycles.ranges * scale, cycles.counts))

    curve, scale = strength.sloped.sn, strength.scale * loading.factor
    return np.array([damage(history) for history in np.ascontiguousarray(loading.stresses(taken).T)])


@dataclass(frozen=True)
class Ranking:
    """The worst first. Each array has an entry for each member or node; `entry` is its place in its group's survey."""

    group: Indexes
    entry: Indexes
    label: Indexes
    ranges: Floats
    utilization: Floats
    exempt: NDArray[np.bool_]

    @property
    def failing(self) -> NDArray[np.bool_]:
        return ~self.exempt & ~miner.at_least(1 / np.maximum(self.utilization, 1e-30), 1)


def ranked(surveys: Sequence[Survey], utilizations: Sequence[Floats], exempt: Sequence[NDArray[np.bool_]]) -> Ranking:
    """What is in several groups counts once, at its worst. What is exempt comes last."""

    def joined(of_survey: Callable[[Survey], NDArray[Any]]) -> NDArray[Any]:
        return np.concatenate([of_survey(each) for each in surveys])

    group = np.repeat(np.arange(len(surveys)), [len(each.names) for each in surveys])
    entry, label = joined(lambda each: np.arange(len(each.names))), joined(lambda each: each.label)
    ranges, utilization, is_exempt = (
        joined(lambda each: each.ranges),
        np.concatenate(utilizations),
        np.concatenate(exempt),
    )
    # In single precision, mirror images tie on every machine, and keep the file's order.
    order = np.lexsort((-ranges.astype(np.float32), -utilization.astype(np.float32), utilization <= 1, is_exempt))
    order = order[np.sort(np.unique(label[order], return_index=True)[1])]
    return Ranking(group[order], entry[order], label[order], ranges[order], utilization[order], is_exempt[order])
