"""Section properties against the finite elements of sectionproperties; see scripts/finite_element_sections.py."""

import json
import math
from pathlib import Path

import pytest

from fatiguebook.mechanics.sections import symbols as s
from tests.support.static import section, step, worked

CASES = json.loads(Path(__file__).with_name("sectionproperties.json").read_text())["cases"]
EXACT = (s.AREA, s.CENTROID, s.INERTIA_X, s.PLASTIC_X, s.INERTIA_Y, s.MODULUS_Y, s.PLASTIC_Y)


@pytest.mark.parametrize("name", CASES)
def test_properties(name):
    keys, expected = CASES[name]["section"], CASES[name]["expected"]
    p = section(keys).alone()
    # Plates have no fillets, so they agree exactly. The table has three figures, and a capped Zx leaves fillets out.
    tolerance = 0.02 if "shape" in keys else 1e-5
    ours = {symbol.name: p[symbol].value for symbol in (*EXACT, s.TOP.modulus_x, s.BOTTOM.modulus_x)}
    assert ours == pytest.approx({name: expected[name] for name in ours}, rel=tolerance)
    if "cap" in keys:
        assert p[s.TORSION].value < expected["J"]
        assert 0.85 < p[s.WARPING].value / expected["C_w"] < 1.01
    else:
        assert p[s.PLASTIC_AXIS].value == pytest.approx(expected["y_p"], rel=1e-4)
        # Thin-walled theory.
        assert p[s.TORSION].value == pytest.approx(expected["J"], rel=0.04)
        assert p[s.WARPING].value == pytest.approx(expected["C_w"], rel=0.02)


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
