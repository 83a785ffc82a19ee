"""Bearing and intermediate stiffeners. The expected values were worked apart from the program."""

import pytest

from tests.support.doubts import items
from tests.support.static import entry, girder, refused, step, worked

DEEP = girder((450, 30), (1500, 10))


def plates(width, thickness, weld=None, electrode=490, **keys):
    welded = {"weld": {"size": f"{weld} mm", "electrode_strength": f"{electrode} MPa"}} if weld else {}
    return {"width": f"{width} mm", "thickness": f"{thickness} mm", **welded, **keys}


def bearing(load, position, stiffeners, clip=25):
    return {"load": f"{load} kN", "position": position, "stiffeners": stiffeners | {"clip": f"{clip} mm"}}


@pytest.mark.parametrize(
    ("section", "keys", "expected"),
    [
        (DEEP, bearing(1500, "end", plates(180, 18, 6)), (2407.96, 2636.55, 5412.65)),
        (DEEP, bearing(1900, "interior", plates(150, 16, 6, yield_strength="300 MPa")), (1954.49, 1620, 5412.65)),
        (girder((190, 14), (430, 9)), bearing(1000, "end", plates(130, 14, 8), 20), (1452.17, 932.715, 1941.09)),
    ],
    ids=["end", "interior, of weaker steel", "wider than the flange"],
)
def test_bearing_stiffeners(section, keys, expected):
    check = worked("bearing-stiffener", section, **keys)
    found = [check.values[f"{name}_resistance"].value for name in ("compressive", "bearing", "weld")]
    assert found == pytest.approx(expected, rel=1e-4)
    assert check.utilization == pytest.approx(float(keys["load"].split()[0]) / min(expected), rel=1e-4)


def test_a_slender_plate_fails_under_any_load_and_unstated_welds_are_not_checked():
    check = worked("bearing-stiffener", DEEP, **bearing(100, "end", plates(200, 12)))
    assert check.utilization == pytest.approx(200 / 12 / (200 / 350**0.5))
    assert any("welds" in each.text for each in check.not_checked)


def test_a_clip_must_leave_something_to_bear():
    assert "stiffeners.clip" in refused("bearing-stiffener", DEEP, **bearing(100, "end", plates(60, 12), 60))


def test_a_narrow_plate_and_a_strong_electrode_that_matters_are_doubted():
    assert list(items(entry("bearing-stiffener", DEEP, **bearing(300, "end", plates(100, 12))))) == ["width-F1"]
    strong = bearing(2200, "end", plates(180, 18, 2, electrode=820))
    assert list(items(entry("bearing-stiffener", DEEP, **strong))) == ["electrode-strength-F1"]


def intermediate(shear, spacing, stiffeners, **keys):
    keys |= {"shear": f"{shear} kN", "stiffener_spacing": f"{spacing} mm", "stiffeners": stiffeners}
    return worked("intermediate-stiffener", DEEP, **keys)


@pytest.mark.parametrize(
    ("shear", "spacing", "stiffeners", "field", "verdict", "expected"),
    [
        (2000, 1500, plates(100, 10, sides=2), True, "pass", (1347.56, 7717500, 952.854)),
        (2000, 1500, plates(130, 12, sides=1, yield_strength="300 MPa"), True, "fail", (3773.16, 8788000, 952.854)),
        (600, 3000, plates(45, 8, sides=2), False, "fail", (1041.33, 666667, 860.66)),
    ],
)
def test_intermediate_stiffeners(shear, spacing, stiffeners, field, verdict, expected):
    check = intermediate(shear, spacing, stiffeners, tension_field=field)
    found = [check.values[name].value for name in ("required_area", "inertia", "shear_flow")]
    assert (check.verdict, found) == (verdict, pytest.approx(expected, rel=1e-4))
    assert any(each.cite and each.cite.part == "Cl. 14.6" for each in check.not_checked) == field


@pytest.mark.parametrize(("sides", "fillets"), [(1, 2), (2, 4)])
def test_each_plate_has_two_fillets(sides, fillets):
    check = intermediate(900, 1500, plates(130, 14, 5, sides=sides))
    assert check.values["flow_resistance"].value == pytest.approx(fillets * 0.67**2 * 5 / 2**0.5 * 490)


def test_too_much_shear_fails_and_asks_no_more_than_the_clause():
    check = intermediate(3000, 1500, plates(130, 14, sides=2))
    assert (check.verdict, step(check, "v_fs")) == ("fail", pytest.approx(0.15 * 350**1.5))


def test_stiffeners_beyond_table_5_fail():
    assert intermediate(100, 5000, plates(130, 14, sides=2)).utilization == pytest.approx(5000 / 4500)
