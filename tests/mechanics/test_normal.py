import math

import numpy as np
import pytest
from scipy import special

from fatiguebook.mechanics import normal


def test_the_tail_agrees_with_scipy_far_past_where_it_underflows():
    for z in [*np.random.default_rng(1).uniform(-30, 45, 400).tolist(), 0, 20, 20.0001, 1e3, 1e9]:
        hazard = math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2))
        assert (normal.hazard(z), normal.log_tail(z)) == pytest.approx((hazard, special.log_ndtr(-z)), rel=1e-12, abs=0)
    assert (normal.hazard(-1e9), normal.log_tail(-1e9)) == (0, 0)


@pytest.mark.parametrize("share", [0.5, 0.5001, 0.75, 0.95, 0.977, 0.9999])
def test_a_quantile_agrees_with_scipy(share):
    assert normal.quantile(share) == pytest.approx(special.ndtri(share), rel=1e-14, abs=0)
