import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fatiguebook.mechanics.envelope import Cranes, area, worst_section
from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.moving_load import Train

STEP = 50
SPANS = st.lists(st.integers(60, 200).map(lambda n: n * STEP), min_size=1, max_size=3)
CRANE = st.lists(st.tuples(st.integers(10, 200), st.integers(10, 80)), min_size=1, max_size=3).map(
    lambda wheels: Train.of([load for load, _ in wheels], [gap * STEP for _, gap in wheels[1:]])
)


def stepped(line, cranes):
    """Every pair of positions on a grid that holds every knot."""
    leads = np.arange(-20_000, 60_000, STEP)
    best = 0
    for side in ("left", "right"):
        first, second = (line.at(leads[:, None] - train.offsets, side) @ train.loads for train in cranes.trains)
        lag = round(cranes.least_lead / STEP)
        best = max(best, (first[lag:] + np.maximum.accumulate(second)[:-lag]).max())
    return best


@settings(max_examples=60)
@given(
    SPANS,
    CRANE,
    CRANE,
    st.integers(4, 80),
    st.floats(0, 1),
    st.sampled_from(["moment", "shear", "deflection"]),
    st.sampled_from([1, -1]),
)
def test_two_cranes_against_every_pair_of_positions(spans, first, second, gap, share, effect, sign):
    beam, cranes = Beam(spans), Cranes((first, second), gap * STEP)
    line = getattr(beam, effect)(STEP * round(share * beam.length / STEP)).scaled(sign)
    found, expected = cranes.placing(line), stepped(line, cranes)
    noise = 1e-6 * (1 + np.abs(line.at(np.arange(0, beam.length, STEP))).max())
    assert expected - noise <= found.effect <= 1.002 * expected + noise
    assert found.effect == pytest.approx(cranes.greatest(line), abs=noise)


@settings(max_examples=10)
@given(SPANS, CRANE)
def test_no_section_beats_the_worst(spans, train):
    beam = Beam(spans)

    def moment(at):
        return Cranes((train,)).greatest(beam.moment(at))

    assert moment(worst_section(beam, moment)) >= 0.9999 * max(map(moment, np.linspace(0, beam.length, 211)))


def test_three_equal_spans_under_a_uniform_load():
    beam = Beam([1000] * 3)
    assert [area(beam.moment(1000)), area(beam.moment(400)), area(beam.reaction(1))] == pytest.approx([-1e5, 8e4, 1100])
