import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.moving_load import Train, cross

ONE = Train.of([1], [])
span_lists = st.lists(st.integers(3, 30), min_size=1, max_size=4)
shares = st.integers(1, 99).map(lambda percent: percent / 100 + 0.001)


def test_a_simple_span_has_its_closed_forms():
    beam = Beam([12])
    assert cross(beam.moment(3), ONE).greatest == approx(3 * 9 / 12)
    shear = cross(beam.shear(3), ONE)
    assert (shear.least, shear.greatest) == approx((-0.25, 0.75))
    assert cross(beam.deflection(6, stiffness=7), ONE).greatest == approx(12**3 / (48 * 7))
    assert cross(beam.reaction(0), Train.of([10, 10], [3])).greatest == approx(17.5)
    assert cross(beam.shear(12), Train.of([10, 10], [3])).least == approx(-17.5)


def test_two_equal_spans_have_their_closed_forms():
    beam = Beam([10, 10])
    over_support = cross(beam.moment(10), ONE)
    assert over_support.least == approx(-10 / (6 * math.sqrt(3)), rel=1e-12)
    assert abs(10 - over_support.positions[over_support.effects.argmin()]) == approx(10 - 10 / math.sqrt(3))
    assert over_support.cycles().counts.tolist() == [2]
    assert beam.moment(5).at(5) == approx(13 * 10 / 64)
    assert [beam.reaction(support).at(5) for support in range(3)] == approx([13 / 32, 11 / 16, -3 / 32])
    assert beam.deflection(5).at(5) == approx(23 * 10**3 / 1536)
    assert (beam.shear(10, "left").at(5), beam.shear(10, "right").at(5)) == approx((-19 / 32, 3 / 32))


def test_a_level_stretch_is_one_peak_and_wide_wheels_make_two_cycles():
    close = cross(Beam([9]).moment(4.5), Train.of([125, 125], [3]), points=500).cycles()
    assert (close.ranges.tolist(), close.counts.tolist()) == (approx([375]), [1])
    wide = cross(Beam([12]).moment(3), Train.of([150, 150], [8])).cycles()
    assert (wide.ranges.tolist(), wide.counts.tolist()) == (approx([337.5 - 150, 375]), [1, 1])


def test_the_first_wheel_leads():
    assert cross(Beam([12]).moment(3), Train.of([100, 10], [4])).greatest == approx(225)
    assert cross(Beam([12]).moment(3), Train.of([10, 100], [4])).greatest == approx(225 + 10 * 1.25)


def test_the_end_of_a_beam_has_no_moment_and_beyond_it_is_refused():
    assert not len(cross(Beam([0.1, 0.2]).moment(0.3), ONE).cycles().ranges)
    with pytest.raises(ValueError, match="not on the beam"):
        Beam([9]).moment(9.1)


@settings(max_examples=50)
@given(span_lists, shares, shares)
def test_lines_obey_statics_and_reciprocity(spans, section, place):
    beam = Beam(spans)
    at, load = section * beam.length, (place + 0.003) * beam.length
    reactions = np.array([beam.reaction(support).at(load) for support in range(len(spans) + 1)])
    assert (reactions.sum(), reactions @ beam.supports) == approx((1, load))
    left = beam.supports < at
    assert beam.shear(at).at(load) == approx(reactions[left].sum() - (load < at), abs=1e-9)
    assert beam.moment(at).at(load) == approx(
        reactions[left] @ (at - beam.supports[left]) - max(at - load, 0), abs=1e-9
    )
    assert beam.deflection(at).at(load) == approx(beam.deflection(load).at(at), abs=1e-8)


@settings(max_examples=40)
@given(span_lists, shares, st.lists(st.tuples(st.integers(1, 200), st.integers(1, 12)), min_size=1, max_size=4))
def test_no_fine_step_finds_a_higher_peak(spans, section, wheels):
    beam, train = Beam(spans), Train.of([load for load, _ in wheels], [gap for _, gap in wheels[1:]])
    leads = np.linspace(-0.0123, beam.length + train.offsets[-1] + 0.0321, 20_000)
    for line in (beam.moment(section * beam.length), beam.shear(section * beam.length)):
        stepped, exact = line.at(leads[:, None] - train.offsets) @ train.loads, cross(line, train)
        assert exact.least - 1e-8 <= stepped.min() <= stepped.max() <= exact.greatest + 1e-8
        assert exact.cycles().ranges[-1] == approx(np.ptp(stepped), rel=0.03)


def test_a_remembered_crossing_cannot_be_changed_or_mistaken_for_another():
    line, train = Beam([12]).moment(3), Train.of([10], [])
    first = cross(line, train)
    for shared in (first.positions, first.effects, first.cycles().ranges, first.cycles().counts):
        with pytest.raises(ValueError, match="read-only"):
            shared[0] = 1
    train.loads[0] = 20
    assert (first.greatest, cross(line, train).greatest) == approx((10 * 3 * 9 / 12, 20 * 3 * 9 / 12))
    assert len(cross(line, train, points=100).effects) > 100
