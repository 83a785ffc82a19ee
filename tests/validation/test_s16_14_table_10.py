"""CSA S16-14, Table 10. Its column nN′, which the program does not use, checks the three that it does."""

import pytest
from pytest import approx

from tests.support.jobs import constant, one, value

# Threshold in MPa, and nN′.
KNEES = {
    "A": (165, 1.82e6),
    "B": (110, 2.95e6),
    "B1": (83, 3.50e6),
    "C": (69, 4.38e6),
    "C1": (83, 2.52e6),
    "D": (48, 6.52e6),
    "E": (31, 12.1e6),
    "E1": (18, 21.9e6),
}


@pytest.mark.parametrize("category", KNEES)
def test_both_slopes_pass_through_the_tabulated_knee(category):
    threshold, knee = KNEES[category]
    for factor, slope in ((1, 3), (2, 3), (0.5, 5)):
        life = value(one(constant(category, f"{threshold * factor} MPa")), "cycles_to_failure")
        assert life == approx(knee / factor**slope, rel=4e-3)
        resistance = value(one(constant(category, cycles=knee / factor**slope)), "fatigue_resistance")
        assert resistance == approx(threshold * factor, rel=1.5e-3)
