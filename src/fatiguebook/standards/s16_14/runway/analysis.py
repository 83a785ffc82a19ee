"""What the cranes do to the girder, in kN and mm. None of it depends on the section, so sizing works it out once."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.mechanics.envelope import Cranes, Placing, area, first_peak, sections, steepest, worst_section
from fatiguebook.mechanics.influence import Beam, InfluenceLine, Side
from fatiguebook.mechanics.lateral_buckling import Search
from fatiguebook.mechanics.moving_load import Train, cross
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.mechanics.warping import Twisting
from fatiguebook.readers.units import Amount
from fatiguebook.standards.s16_14.runway.inputs import Duty
from fatiguebook.standards.s16_14.runway.model import RunwayInput

Direction = Literal["vertical", "lateral"]
#: A section, and the influence line of an effect there.
_Site = tuple[float, InfluenceLine]
_PLOTTED_EVERY = 2


@dataclass(frozen=True)
class Effect:
    """The cranes at their worst, at section `at`. `dead` is the greatest such effect of a unit uniform load."""

    at: float
    placing: Placing
    dead: float = 0


@dataclass(frozen=True)
class Pass:
    """A crossing by one crane or both. `share` scales `wheels`."""

    cranes: tuple[int, ...]
    wheels: tuple[float, ...]
    share: float = 1


@dataclass(frozen=True)
class Reaction:
    """At one support. A couple of size `arm`, at its worst place along the girder, gives a unit reaction."""

    greatest: float
    uplift: float
    lateral: float
    of_uniform: float
    arm: float


@dataclass(frozen=True)
class Ordinate:
    """Of an envelope: the greatest and the least effect of the wheels at a section, and that of a unit uniform load."""

    at: float
    greatest: float
    least: float
    of_uniform: float


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The ranges at a section, in kN·m or kN, with their cycles in a day and the row of the duty that each is from.

    `at_full_load` has the largest range of each set of cranes that the duty uses.
    """

    ranges: Floats
    cycles: Floats
    rows: NDArray[np.intp]
    at_full_load: dict[tuple[int, ...], float]


class Analysis:
    def __init__(self, runway: RunwayInput, *, singly: bool = False) -> None:
        self._singly = singly
        self.runway, self.beam = runway, Beam(_values(runway.spans))
        self._supports = [float(support) for support in self.beam.supports]
        self._in_metres = Beam([span / 1e3 for span in _values(runway.spans)])
        self._gap = runway.crane_gap.value if runway.crane_gap else 0
        self.vertical = self._cranes(lambda number: runway.cranes[number].wheels)
        # Opposed thrusts add up only where an influence line changes sign, which a simple span's never does.
        self.lateral = replace(self._cranes(lambda number: runway.cranes[number].thrusts), opposable=runway.continuous)
        self._spectra: dict[tuple[float, str], Spectrum] = {}
        self._searches: dict[float, Search] = {}
        self._deflections: dict[Direction, Effect] = {}

    def of(self, other: RunwayInput) -> "Analysis":
        """For another runway. If its spans, cranes and duty are the same, what has been worked out is shared."""
        if any(getattr(other, key) != getattr(self.runway, key) for key in ("spans", "cranes", "crane_gap", "duty")):
            return Analysis(other)
        shared = copy(self)
        shared.runway = other
        return shared

    def _cranes(self, loads: Callable[[int], Sequence[Amount]]) -> Cranes:
        trains = (Train.of(_values(loads(n)), _values(crane.spacings)) for n, crane in enumerate(self.runway.cranes))
        return Cranes(tuple(trains), self._gap, singly=self._singly)

    @cached_property
    def singly(self) -> "Analysis":
        """With one crane on the girder at a time."""
        return Analysis(self.runway, singly=True)

    @cached_property
    def twisting(self) -> Twisting:
        return Twisting(self.beam, self.vertical, self.lateral)

    def buckling_search(self, unbraced: float) -> Search:
        if unbraced not in self._searches:
            self._searches[unbraced] = Search(self.beam, self.vertical, unbraced)
        return self._searches[unbraced]

    def _worst(self, cranes: Cranes, sites: Iterable[_Site]) -> Effect:
        sites = list(sites)
        at, line = sites[first_peak([cranes.greatest(line) for _, line in sites])]
        return Effect(at, _loaded(cranes.placing(line)), max(0, *(area(line) for _, line in sites)))

    def _sagging_site(self, measure: Callable[[InfluenceLine], float]) -> _Site:
        at = worst_section(self.beam, lambda at: measure(self.beam.moment(at)))
        return at, self.beam.moment(at)

    def _hogging_sites(self) -> list[_Site]:
        return [(at, self.beam.moment(at).scaled(-1)) for at in self._supports[1:-1]]

    def _reactions(self, numbers: Iterable[int], sign: int = 1) -> list[_Site]:
        return [(self._supports[number], self.beam.reaction(number).scaled(sign)) for number in numbers]

    @cached_property
    def sagging(self) -> Effect:
        return self._worst(self.vertical, [self._sagging_site(self.vertical.greatest), self._sagging_site(area)])

    @cached_property
    def hogging(self) -> Effect:
        return self._worst(self.vertical, self._hogging_sites())

    @cached_property
    def lateral_moment(self) -> Effect:
        return self._worst(self.lateral, [self._sagging_site(self.lateral.greatest), *self._hogging_sites()])

    @cached_property
    def shear(self) -> Effect:
        """Under downward loads, shear falls along a span, so it is greatest at an end of one."""
        starts = [(at, self.beam.shear(at, "right")) for at in self._supports[:-1]]
        ends = [(at, self.beam.shear(at, "left").scaled(-1)) for at in self._supports[1:]]
        return self._worst(self.vertical, starts + ends)

    @cached_property
    def end_reaction(self) -> Effect:
        return self._worst(self.vertical, self._reactions((0, len(self.beam.spans))))

    @cached_property
    def inner_reaction(self) -> Effect:
        return self._worst(self.vertical, self._reactions(range(1, len(self.beam.spans))))

    @cached_property
    def uplift(self) -> Effect:
        return self._worst(self.vertical, self._reactions(range(len(self._supports)), -1))

    @cached_property
    def lateral_reaction(self) -> Effect:
        return self._worst(self.lateral, self._reactions(range(len(self._supports))))

    @cached_property
    def reactions(self) -> list[Reaction]:
        return [
            Reaction(*self._extremes(line), self._either_way(line), area(line), 1 / steepest(line))
            for _, line in self._reactions(range(len(self._supports)))
        ]

    def _extremes(self, line: InfluenceLine) -> tuple[float, float]:
        """How far the wheels take an effect above nothing, and below."""
        return self.vertical.greatest(line), abs(self.vertical.greatest(line.scaled(-1)))

    def _either_way(self, line: InfluenceLine) -> float:
        return max(self.lateral.greatest(each) for each in (line, line.scaled(-1)))

    @cached_property
    def column_reaction(self) -> Effect:
        """Where the girder meets another like it, or at an inner support if that takes more."""
        beam, count = self.beam, len(self.beam.spans)
        knots = np.concatenate([beam.supports, beam.length + beam.supports[1:]])
        meeting = InfluenceLine(knots, np.concatenate([beam.reaction(count).cubics, beam.reaction(0).cubics]))
        return self._worst(self.vertical, [(beam.length, meeting), *self._reactions(range(1, count))])

    @cached_property
    def moment_envelope(self) -> list[Ordinate]:
        places = sorted({*sections(self.beam)[::_PLOTTED_EVERY], self.sagging.at})
        return [self._ordinate(at, self.beam.moment(at)) for at in places]

    @cached_property
    def shear_envelope(self) -> list[Ordinate]:
        """An inner support has two ordinates: just to its left, and just to its right."""
        sides: tuple[Side, Side] = ("left", "right")
        return [
            self._ordinate(at, self.beam.shear(at, side))
            for at in sections(self.beam)[::_PLOTTED_EVERY]
            for side in (sides if at in self._supports[1:-1] else sides[:1])
        ]

    def _ordinate(self, at: float, line: InfluenceLine) -> Ordinate:
        above, below = self._extremes(line)
        return Ordinate(at, above, -below, area(line))

    def span_at(self, at: float) -> int:
        return int(np.searchsorted(self.beam.supports[1:-1], at))

    def deflection(self, direction: Direction) -> Effect:
        """For unit stiffness, where it is the greatest part of its span."""
        if direction not in self._deflections:
            cranes, beam = self.vertical if direction == "vertical" else self.lateral, self.beam
            at = worst_section(beam, lambda at: cranes.greatest(beam.deflection(at)) / beam.spans[self.span_at(at)])
            self._deflections[direction] = Effect(at, _loaded(cranes.placing(beam.deflection(at))))
        return self._deflections[direction]

    def full_pass(self, cranes: tuple[int, ...]) -> Pass:
        return Pass(cranes, tuple(wheel.value for number in cranes for wheel in self.runway.cranes[number].wheels))

    def pass_of(self, level: Duty) -> Pass:
        if level.wheel_load:
            return Pass(level.cranes, self.full_pass(level.cranes).wheels, level.wheel_load.number / 100)
        return Pass(level.cranes, tuple(_values(level.wheels or ())))

    def _train(self, passing: Pass) -> Train:
        """In kN and m, before `share`."""
        whole = self.vertical.together() if len(passing.cranes) > 1 else self.vertical.trains[passing.cranes[0]]
        return Train(np.array(passing.wheels), whole.offsets / 1e3)

    def _line(self, at: float, effect: str) -> InfluenceLine:
        """In m. At an inner support, the shear is that of the side on which the wheels make it greater."""
        if effect == "moment":
            return self._in_metres.moment(at / 1e3)
        side: Side = "right"
        if at in self._supports[1:-1]:
            left, right = self.beam.shear(at, "left").scaled(-1), self.beam.shear(at, "right")
            side = "left" if first_peak([self.vertical.greatest(line) for line in (right, left)]) else "right"
        return self._in_metres.shear(at / 1e3, side)

    def moving_load(
        self, at: float, passes: Iterable[Pass], to_stress: float, effect: str = "moment"
    ) -> moving_sheet.Analysis:
        """As a moving load at one section, with a load level for each of `passes`."""
        line = self._line(at, effect)

        def crossing(each: Pass) -> moving_sheet.Pass:
            train = Train(each.share * self._train(each).loads, self._train(each).offsets)
            return moving_sheet.Pass(train, cross(line, train), 1 + each.cranes[0] * len(self.runway.cranes[0].wheels))

        crossings = tuple(map(crossing, passes))
        return moving_sheet.Analysis(
            self._in_metres, at / 1e3, line, moving_sheet.EFFECTS[effect], crossings, to_stress
        )

    def spectrum(self, at: float, effect: str = "moment") -> Spectrum:
        """For searches along the girder."""
        if (at, effect) not in self._spectra:
            line, duty = self._line(at, effect), self.runway.duty
            passes = [self.pass_of(level) for level in duty]
            trains = {(each.cranes, each.wheels): self._train(each) for each in passes}
            counted = {key: cross(line, train).cycles() for key, train in trains.items()}
            levels = [
                (counted[each.cranes, each.wheels], each.share, level.per_day.number)
                for each, level in zip(passes, duty, strict=True)
            ]
            full = {each.cranes: cross(line, self._train(self.full_pass(each.cranes))) for each in passes}
            self._spectra[at, effect] = Spectrum(
                np.concatenate([cycles.ranges * share for cycles, share, _ in levels]),
                np.concatenate([cycles.counts * per_day for cycles, _, per_day in levels]),
                np.repeat(np.arange(len(levels)), [len(cycles.ranges) for cycles, _, _ in levels]),
                {cranes: crossing.greatest - crossing.least for cranes, crossing in full.items()},
            )
        return self._spectra[at, effect]


def _loaded(placing: Placing) -> Placing:
    """Without the wheels that have no side thrust."""
    return replace(placing, wheels=tuple(wheel for wheel in placing.wheels if wheel.ordinate))


def _values(amounts: Iterable[Amount]) -> list[float]:
    return [amount.value for amount in amounts]
