"""Base plates and anchor rods."""

import math

import pytest

from tests.support.doubts import items
from tests.support.static import entry, refused, worked

COLUMN = {"depth": "253 mm", "flange_width": "254 mm", "flange_thickness": "14.2 mm", "web_thickness": "8.6 mm"}
RODS = {"diameter": "24 mm", "count": 4, "tensile_strength": "400 MPa"}


def base(length=400, width=400, **keys):
    plate = {"length": f"{length} mm", "width": f"{width} mm", "thickness": "30 mm"}
    return {"compression": "1500 kN", "plate": plate, "concrete_strength": "25 MPa", **keys}


@pytest.mark.parametrize(
    ("keys", "area", "gain", "cantilever"),
    [
        (base(support_area="0.36 m^2"), 160_000, 1.5, 98.4),
        (base(support_area="4 m^2"), 160_000, 2, 98.4),
        (base(500, moment="90 kN·m"), 152_000, 1, (500 - 0.95 * 253) / 2),
        (base(270, 270), 72_900, 1, (253 * 254) ** 0.5 / 4),
    ],
)
def test_bearing_and_the_longest_cantilever(keys, area, gain, cantilever):
    found = worked("base-plate", COLUMN, 300, **keys).values
    assert found["bearing_resistance"].value == pytest.approx(0.85 * 0.65 * 25 * area * gain / 1e3)
    assert found["required_thickness"].value == pytest.approx(cantilever * (2 * 1500e3 / area / 270) ** 0.5)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (base(moment="101 kN·m"), "a sixth"),
        (base(width=250), "plate.width"),
        (base(support_area="0.1 m^2"), "less than the area"),
    ],
)
def test_what_a_base_plate_refuses(keys, words):
    assert words in refused("base-plate", COLUMN, 300, **keys)


def test_rods_that_pass_each_force_may_fail_both():
    check = worked("anchor-rod", **RODS, tension="320 kN", shear="210 kN", threads_intercepted=False)
    strength = 0.67 * math.pi * 24**2 * 0.4
    expected = (320 / 0.85 / strength) ** 2 + (210 / 0.6 / strength) ** 2
    assert (check.verdict, check.values["interaction"].value) == ("fail", pytest.approx(expected))


def test_the_concrete_is_always_an_open_item():
    raised = items(entry("base-plate", COLUMN, 300, **base()), entry("anchor-rod", **RODS, shear="100 kN"))
    assert list(raised) == ["s16-14-concrete-bearing", "s16-14-anchorage"]
