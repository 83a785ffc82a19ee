"""Clauses 13.4.1.1, 14.3 to 14.6 and Table D.1, worked by hand for each branch."""

from math import sqrt

import pytest
from pytest import approx

from tests.support.jobs import value
from tests.support.static import cited, girder, refused, step, worked

FIELD = {"tension_field": True, "moment": "100 kN·m", "moment_resistance": "5000 kN·m"}


def web(height, **keys):
    return worked("shear", girder((400, 25), (height, 10)), fy=400, **{"shear": "500 kN", **keys})


def test_a_rolled_shape_takes_its_whole_depth():
    assert value(worked("shear", "W610x125", shear="500 kN"), "shear_resistance") == approx(0.9 * 612 * 11.9 * 0.231)


# At 400 MPa the limits are 50.7 and 71.75.
@pytest.mark.parametrize(
    ("height", "stress", "item"),
    [(507, 264, "i"), (508, 670 * 20 / 50.8, "ii"), (717.5, 670 * 20 / 71.75, "ii"), (718, 961_200 / 71.8**2, "iii")],
)
def test_unstiffened(height, stress, item):
    check = web(height)
    assert value(check, "shear_resistance") == approx(0.9 * height * 10 * stress / 1000)
    assert cited(check, "F_s") == f"Cl. 13.4.1.1 a) {item})"


def inelastic(slenderness):
    return 290 * sqrt(400 * 9.34) / slenderness


def elastic(slenderness):
    return 180_000 * 9.34 / slenderness**2


# Square panels: kv = 9.34 and ka = 0.7071, and the limits are 67.08, 76.71 and 94.89.
@pytest.mark.parametrize(
    ("height", "buckling", "field", "item"),
    [
        (670, 264, False, "i"),
        (671, inelastic(67.1), False, "ii"),
        (767, inelastic(76.7), False, "ii"),
        (768, inelastic(76.8), True, "iii"),
        (948, inelastic(94.8), True, "iii"),
        (949, elastic(94.9), True, "iv"),
    ],
)
def test_stiffened(height, buckling, field, item):
    end, inner = (web(height, stiffener_spacing=f"{height} mm", **keys) for keys in ({}, FIELD))
    assert value(end, "shear_stress") == approx(buckling)
    assert value(inner, "shear_stress") == approx(buckling + field * (200 - 0.866 * buckling) / sqrt(2))
    assert cited(inner, "F_s") == f"Cl. 13.4.1.1 b) {item})"


@pytest.mark.parametrize(("spacing", "kv"), [(600, 4 + 5.34 * 4), (2400, 5.34 + 1), (3600, 5.34 + 4 / 9)])
def test_buckling_coefficient(spacing, kv):
    assert step(web(1200, stiffener_spacing=f"{spacing} mm"), "k_v") == approx(kv)


@pytest.mark.parametrize(("height", "widest"), [(1200, 3600), (1800, 3750)])
def test_stiffeners_beyond_table_5_do_not_count(height, widest):
    check = web(height, stiffener_spacing=f"{widest + 1} mm", **FIELD)
    assert (step(check, "a_max"), value(check, "shear_stress")) == approx((widest, 961_200 / (height / 10) ** 2))


def test_a_tension_field_interacts_with_moment():
    check = web(1200, stiffener_spacing="1200 mm", **FIELD | {"moment": "4500 kN·m", "shear": "1800 kN"})
    resistance = 0.9 * 12 * (elastic(120) + (200 - 0.866 * elastic(120)) / sqrt(2))  # 2016 kN
    assert (check.verdict, check.utilization) == ("fail", approx(0.727 * 0.9 + 0.455 * 1800 / resistance))
    assert "tension field needs it" in refused("shear", "W610x125", shear="1 kN", tension_field=True)


def test_the_most_slender_web():
    assert web(2075, shear="1 kN").verdict == "pass"
    assert web(2100, shear="1 kN").utilization == approx(210 / 207.5)


@pytest.mark.parametrize(
    ("position", "length", "resistance"),
    [
        ("interior", 100, 0.8 * 11.9 * (100 + 196) * 350),
        ("interior", 300, 1.45 * 0.8 * 11.9**2 * sqrt(350 * 200e3)),
        ("end", 50, 0.75 * 11.9 * (50 + 78.4) * 350),
        ("end", 200, 0.6 * 0.75 * 11.9**2 * sqrt(350 * 200e3)),
    ],
)
def test_bearing(position, length, resistance):
    check = worked("web-bearing", "W610x125", load="400 kN", bearing_length=f"{length} mm", position=position)
    assert check.utilization == approx(400e3 / resistance)


def test_bearing_on_unequal_flanges_and_at_an_unframed_end():
    plates, keys = girder((400, 30), (900, 12), (300, 20)), {"load": "100 kN", "bearing_length": "0 mm"}
    thinner, top = (worked("web-bearing", plates, position="interior", **keys, **f) for f in ({}, {"flange": "top"}))
    assert (value(thinner, "bearing_resistance"), value(top, "bearing_resistance")) == approx((672, 1008))
    assert worked("web-bearing", plates, position="end", **keys).utilization == approx(75 / (1100 / sqrt(350)))
    assert worked("web-bearing", plates, position="end", framed=True, **keys).utilization == approx(100 / 252)


@pytest.mark.parametrize(
    ("keys", "divisor"),
    [
        ({"application": "crane-vertical", "crane_capacity": "224.9 kN"}, 600),
        ({"application": "crane-vertical", "crane_capacity": "225 kN"}, 800),
        ({"application": "crane-lateral"}, 600),
        ({"application": "industrial-inelastic-roof"}, 240),
        ({"application": "industrial-elastic-roof"}, 180),
        ({"application": "industrial-floor"}, 300),
        ({"application": "cracking-finishes"}, 360),
        ({"application": "other-finishes"}, 300),
        ({"span_ratio": 1000}, 1000),
    ],
)
def test_deflection_limits(keys, divisor):
    assert worked("deflection", span="9 m", deflection="12 mm", **keys).utilization == approx(12 * divisor / 9000)


def test_deflection_of_a_simple_span():
    check = worked(
        "deflection", span="6 m", inertia="200e6 mm^4", point_load="80 kN", uniform_load="10 kN/m", span_ratio=360
    )
    assert value(check, "deflection") == approx(9 + 4.21875)
