"""Slip-critical bolts and groove welds."""

import math

import pytest

from tests.support.static import refused, worked


def joint(grade="A325M", surface="A", installation="turn-of-nut", **keys):
    stated = {"grade": grade, "surface": surface, "installation": installation}
    return {"diameter": "24 mm", "count": 8, "shear": "300 kN", **stated, **keys}


@pytest.mark.parametrize(
    ("keys", "strength", "product"),
    [
        (joint(), 830, 0.30),
        (joint("A325", "B"), 825, 0.52 * 1.04),
        (joint("A490M", shear_planes=2), 1040, 0.30 * 0.92 * 2),
        (joint("A490", "B"), 1035, 0.52 * 0.96),
        (joint(installation="other", long_slots=True), 830, 0.30 * 0.78 * 0.75),
        (joint("F2280", "B"), 1035, 0.52 * 0.81),
    ],
)
def test_every_cell_of_table_3(keys, strength, product):
    expected = 0.53 * product * 8 * math.pi * 144 * strength / 1e3
    assert worked("slip-critical", **keys).values["slip_resistance"].value == pytest.approx(expected)


def test_tension_takes_from_the_clamping_force():
    check = worked("slip-critical", **joint("A490M", "B", shear="1400 kN", tension="700 kN", shear_planes=2))
    assert (check.verdict, check.utilization) == ("fail", pytest.approx(1.05629, rel=1e-5))


def test_an_ordinary_bolt_is_refused():
    assert "A307" in refused("slip-critical", **joint("A307"))


def weld(throat=None, **keys):
    sizes = {"penetration": "partial", "throat": f"{throat} mm"} if throat else {"penetration": "complete"}
    steel = {"yield_strength": "350 MPa", "tensile_strength": "450 MPa", "electrode_strength": "490 MPa"}
    return {"length": "300 mm", "thickness": "16 mm", **sizes, **steel, **keys}


@pytest.mark.parametrize(
    ("keys", "per_length"),
    [
        (weld(shear="500 kN"), 0.67**2 * 16 * 450),
        (weld(10, shear="500 kN", fusion_face="18 mm"), 0.67**2 * 10 * 490),
        (weld(tension="500 kN"), 0.9 * 16 * 350),
        (weld(tension="500 kN", yield_strength="400 MPa"), 0.75 * 16 * 450),
        (weld(10, tension="500 kN"), 0.67 * 10 * 450),
        (weld(10, tension="500 kN", fusion_face="12 mm", fillet="8 mm"), 0.67 * math.hypot(12 * 450, 32**0.5 * 490)),
        (weld(15, tension="500 kN", fillet="16 mm"), 0.9 * 16 * 350),
    ],
)
def test_each_way_for_a_groove_weld_to_fail(keys, per_length):
    assert worked("groove-weld", **keys).utilization == pytest.approx(500 / (0.3 * per_length))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (weld(shear="1 kN", tension="1 kN"), "more than one way"),
        (weld(shear="1 kN", penetration="partial"), "a partial weld needs it"),
        (weld(shear="1 kN", fusion_face="9 mm"), "only with penetration: partial"),
        (weld(20, shear="1 kN"), "exceeds the thickness"),
        (weld(10, tension="1 kN", fusion_face="18 mm"), "exceeds the thickness"),
        (weld(10, shear="1 kN", fillet="6 mm"), "only in tension"),
        (weld(tension="1 kN", tensile_strength="590 MPa"), "matching electrodes"),
    ],
)
def test_what_a_groove_weld_refuses(keys, words):
    assert words in refused("groove-weld", **keys)
