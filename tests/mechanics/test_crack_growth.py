import math

import numpy as np
import pytest
from scipy import integrate

from fatiguebook.mechanics.crack_growth import Crack, Growth, ParisLaw

PLAIN = Crack([(0, 1.12)], [(0, 1)])


@pytest.mark.parametrize("exponent", [1, 2.5, 3, 10])
def test_constant_factors_give_the_closed_form(exponent):
    p = exponent / 2 - 1
    expected = (0.05**-p - 30**-p) / (p * 1e-13 * (1.12 * 80 * math.pi**0.5) ** exponent)
    growth = Growth(PLAIN, ParisLaw(1e-13, exponent), [80], [1], 0.001, 30)
    assert growth.life(0.05) == pytest.approx(expected, rel=1e-11)
    assert growth.tolerable_depth(expected) == pytest.approx(0.05, rel=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_tables_and_a_threshold_agree_with_adaptive_quadrature(seed):
    rng = np.random.default_rng(seed)
    depths, geometry, magnification = [0, 0.5, 3, 20], rng.uniform(0.8, 1.5, 4), rng.uniform(1, 4, 4)
    ranges, counts = np.array([120, *rng.uniform(5, 40, 3)]), rng.uniform(1, 100, 4)

    def slowness(a):
        k = np.interp(a, depths, geometry) * np.interp(a, depths, magnification) * (math.pi * a) ** 0.5 * ranges
        return counts.sum() / (5e-13 * counts * k**3 * (k > 63)).sum()

    expected, _ = integrate.quad(slowness, 0.2, 20, points=depths[1:3], limit=1000, epsrel=1e-8)
    crack = Crack(list(zip(depths, geometry, strict=True)), list(zip(depths, magnification, strict=True)))
    assert Growth(crack, ParisLaw(5e-13, 3, 63), ranges, counts, 0.01, 20).life(0.2) == pytest.approx(
        expected, rel=1e-6
    )


def test_a_crack_stops_where_its_intensity_falls_to_the_threshold():
    crack = Crack([(0, 1)], [(0, 4), (1, 4), (4, 0.5), (20, 0.5)])
    growth = Growth(crack, ParisLaw(5e-13, 3, 100), [40], [1], 0.1, 20)
    stop = growth.arrest(0.5)
    assert (4 - 3.5 * (stop - 1) / 3) * 40 * math.sqrt(math.pi * stop) == pytest.approx(100)
    assert growth.life(0.5) == math.inf
    assert growth.arrest(10) is None
    assert growth.tolerable_depth(1e12) == pytest.approx((100 / 20) ** 2 / math.pi)


def test_fracture_is_found_at_a_peak_between_two_rows():
    crack = Crack([(0, 1)], [(0, 3), (9, 0.3)])
    assert max(crack.intensity([0.1, 9])) < 6
    depth = crack.first_depth_at(6, 0.1, 9)
    assert depth < 10 / 3
    assert (3 - 0.3 * depth) * math.sqrt(math.pi * depth) == pytest.approx(6)
