"""The energy method against closed forms, and against beam elements."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fatiguebook.mechanics.envelope import Cranes
from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.lateral_buckling import Girder, Loading, Search, least_factor
from fatiguebook.mechanics.moving_load import Train
from tests.support.beam_elements import Mesh

ROLLED = Girder(200 * 108e6, 77 * 1960e3, 200 * 9450e9, 0, 441)
CAPPED = Girder(200 * 170e6, 77 * 1960e3, 200 * 6090e9, 404, 188)
FIRST, SECOND = Train.of([150, 120], [3000]), Train.of([200], [])
DEAD, GAP, SIZE = 0.003, 1000, 500


def analysed(girder, spans, trains=(FIRST,), unbraced=1e9, *, dead=DEAD, singly=False):
    return least_factor(Search(Beam(spans), Cranes(trains, GAP), unbraced), girder, Loading(dead, 1, singly))


def by_elements(girder, spans, placings, braces=(), size=SIZE):
    mesh = Mesh(spans, size)
    moments, factors = mesh.influence(1), []
    for placing in placings:
        loads = DEAD * size + sum(mesh.wheels(lead, train.loads, train.offsets) for lead, train in placing)
        factors.append(mesh.buckling_factor(girder, moments @ loads, loads, braces))
    return min(factors)


def test_a_narrow_beam_under_a_load_at_its_shear_centre():
    """Timoshenko and Gere: P = 16.94 √(EIy GJ)/L² at midspan, and qL = 28.3 √(EIy GJ)/L² if it is spread."""
    narrow = replace(ROLLED, warping_stiffness=0, height=0)
    unit = (narrow.lateral_stiffness * narrow.torsional_stiffness) ** 0.5 / 9000**2
    assert 200 * analysed(narrow, [9000], (SECOND,), dead=1e-12).factor == approx(16.94 * unit, rel=1e-3)
    assert 9000 * analysed(narrow, [9000], (Train.of([1e-9], []),), dead=1).factor == approx(28.3 * unit, rel=1e-3)


@pytest.mark.parametrize("girder", [ROLLED, CAPPED])
def test_a_simple_span_agrees_with_beam_elements(girder):
    placings = [[(lead, FIRST)] for lead in range(5000, 7500, 250)]
    assert analysed(girder, [9000]).factor == approx(by_elements(girder, [9000], placings, size=250), rel=2e-3)


def test_two_cranes_act_together_or_singly():
    together = [[(lead, FIRST), (lead - 3000 - GAP, SECOND)] for lead in range(7500, 11000, 500)]
    assert analysed(ROLLED, [12000], (FIRST, SECOND)).factor == approx(by_elements(ROLLED, [12000], together), rel=4e-3)
    alone = min(analysed(ROLLED, [12000], (train,)).factor for train in (FIRST, SECOND))
    assert analysed(ROLLED, [12000], (FIRST, SECOND), singly=True).factor == approx(alone, rel=1e-4)


@pytest.mark.parametrize("girder", [ROLLED, CAPPED])
@pytest.mark.parametrize(
    ("spans", "braces"), [([9000], [3000, 6000]), ([7000, 9000], []), ([8000, 8000], [4000, 12000])]
)
def test_a_fork_ended_length_is_safe_for_the_whole_girder(girder, spans, braces):
    """Its neighbours restrain each length, which the method leaves out."""
    found = analysed(girder, spans, unbraced=braces[0] if braces else 1e9).factor
    whole = by_elements(girder, spans, [[(lead, FIRST)] for lead in range(3000, sum(spans), 1000)], braces)
    assert 0.5 * whole < found < whole


@pytest.mark.parametrize(("spans", "unbraced"), [([6000, 9000, 7000], 9000), ([8000, 8000], 4000)])
def test_the_search_finds_the_worst_of_many_placings(spans, unbraced):
    """Each length is cut out of the girder, and given its moments from the elements of the whole."""
    found, mesh, rng = analysed(CAPPED, spans, (FIRST, SECOND), unbraced), Mesh(spans, SIZE), np.random.default_rng(1)
    moments = mesh.influence(1)

    def factor(start, length, first, second):
        loads = DEAD * SIZE + mesh.wheels(first, FIRST.loads, FIRST.offsets) + mesh.wheels(second, [200], [0])
        within = slice(round(start / SIZE), round((start + length) / SIZE) + 1)
        return Mesh([length], SIZE).buckling_factor(CAPPED, (moments @ loads)[within], loads[within])

    assert factor(found.start, found.length, *found.positions[::2]) == approx(found.factor, rel=0.03)
    for _ in range(60):
        span, first = rng.integers(len(spans)), SIZE * rng.integers(sum(spans) // SIZE + 8)
        length = min(unbraced, spans[span])
        start = mesh.supports[span] + SIZE * rng.integers((spans[span] - length) // SIZE + 1)
        assert factor(start, length, first, first - 3000 - GAP - SIZE * rng.integers(12)) > 0.998 * found.factor
