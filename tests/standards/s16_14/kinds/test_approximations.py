"""Approximations that are held to bounds, against the finite elements of the verification manual."""

import json
import math
from importlib import resources

import pytest

from fatiguebook.sections import symbols as s
from tests.support.static import section, step, worked

CASES = json.loads(resources.files("fatiguebook.validation").joinpath("data/sectionproperties.json").read_text())[
    "cases"
]


@pytest.mark.parametrize("name", ["capped", "capped, light"])
def test_the_torsional_constants_of_a_capped_shape_err_low(name):
    p, expected = section(CASES[name]["section"]).alone(), CASES[name]["expected"]
    assert p[s.TORSION].value < expected["J"]
    assert 0.85 < p[s.WARPING].value / expected["C_w"] < 1.01


@pytest.mark.parametrize("name", ["wide top flange", "capped", "capped, light"])
@pytest.mark.parametrize("length", [2000, 6000, 12_000])
@pytest.mark.parametrize(("key", "symbol", "sign"), [("moment", "M_u", 1), ("hogging_moment", "M′_u", -1)])
def test_the_approximate_constants_of_clause_13_6(name, length, key, symbol, sign):
    """Against the critical moment from the exact asymmetry parameter and warping constant, at equal J.

    The clause's own approximations err low with the larger flange in compression, and high with the smaller.
    """
    keys, exact = CASES[name]["section"], CASES[name]["expected"]
    segment = {key: "10 kN·m", "unbraced_length": f"{length} mm", "load_height": "shear-centre"}
    ours = step(worked("lateral-torsional-buckling", keys, fy=300, **segment), symbol)
    euler, beta = math.pi**2 * 200e3 * exact["I_y"] / length**2, sign * exact["beta_x"]
    twist = 77e3 * section(keys).alone()[s.TORSION].value / euler + exact["C_w"] / exact["I_y"]
    ratio = ours * 1e6 / (euler / 2 * (beta + math.sqrt(beta**2 + 4 * twist)))
    assert 0.85 < ratio < 1 if sign > 0 else 1 < ratio < 1.06
