"""Bimoments and the worst placing of two cranes, against beam elements."""

import numpy as np
import pytest
from pytest import approx

from fatiguebook.mechanics.envelope import Cranes
from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.moving_load import Train
from fatiguebook.mechanics.warping import Twisting, Warping, Weights
from tests.support.beam_elements import Mesh

DECAY, SIZE, GAP = 2500, 250, 1000
WHEELS, THRUSTS = (Train.of([150, 120], [3000]), Train.of([200], [])), (Train.of([9, 0], [3000]), Train.of([14], []))


@pytest.mark.parametrize("spans", [[9000], [6000, 9000], [5000, 9000, 4000, 7000]])
def test_bimoments_agree_with_beam_elements(spans):
    mesh, warping = Mesh(spans, SIZE), Warping(Beam(spans), DECAY)
    found = np.array([warping.bimoment(at, mesh.nodes) for at in mesh.nodes])
    assert np.abs(found - mesh.influence(DECAY**2, 1)).max() < 1e-3
    assert not warping.bimoment(2000, np.array([-1.0, sum(spans) + 1])).any()


def test_a_girder_with_next_to_no_warping_stiffness_does_not_overflow():
    assert np.isfinite(Warping(Beam([100_000] * 2), 1).bimoment(5e4, np.linspace(0, 2e5, 9))).all()


@pytest.mark.parametrize("spans", [[9000], [6000, 9000, 7000]])
@pytest.mark.parametrize("weights", [Weights(1, 2, 0.05), Weights(1, -2, 0.05)])
def test_the_worst_placing_is_that_of_trying_them_all(spans, weights):
    mesh, beam = Mesh(spans, SIZE), Beam(spans)
    moments, bimoments, warping = mesh.influence(1), mesh.influence(DECAY**2, 1), Warping(beam, DECAY)
    twisting, leads = Twisting(beam, Cranes(WHEELS, GAP), Cranes(THRUSTS, GAP)), np.arange(0, sum(spans) + 4250, SIZE)

    def effects(line, trains):
        return [np.array([line @ mesh.wheels(lead, each.loads, each.offsets) for lead in leads]) for each in trains]

    for at in (2500, 6000, 8000):
        moment, bimoment = moments[at // SIZE], bimoments[at // SIZE]
        pushed, offset = effects(weights[0] * moment + weights[1] * bimoment, THRUSTS), effects(0.05 * bimoment, WHEELS)
        sums = np.abs(pushed[0])[:, None] + np.abs(pushed[1]) + np.abs(offset[0][:, None] + offset[1])
        expected = sums[(leads[:, None] - leads >= 3000 + GAP) | (leads == 0)].max()
        assert twisting.greatest(warping, at, weights, (0, 1)) == approx(expected, rel=3e-3)
        assert twisting.greatest(warping, at, weights, (1,)) == approx(
            (abs(pushed[1]) + abs(offset[1])).max(), rel=3e-3
        )
        printed = sum(
            [9, 0, 14][each.index] * (weights[0] * each.thrust_moment + weights[1] * each.thrust_bimoment)
            + [150, 120, 200][each.index] * weights[2] * each.wheel_bimoment
            for each in twisting.standing(warping, at, weights, (0, 1))
        )
        assert printed == approx(expected, rel=3e-3)
