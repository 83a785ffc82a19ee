"""From results to a verdict. With `SECTION`, σ = P/10 ∓ M3 ∓ 10·M2."""

import pytest

from tests.support import results
from tests.support.jobs import ALUMINIUM, one, refusal, value
from tests.support.results import FAT_100, MINOR, files, forces, hot_spot, member, node

CASES = files(forces((1, "Lift", 0, 0, 90), (1, "Near", 0, 0, 70), (1, "Hog", 0, 0, -100), (1, "Sag", 0, 0, 5)))
LINE = [(x, 0, 0) for x in range(17)]


def items(check):
    return [item.id for item in check.open_items]


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        ({"permanent": "Hog", "fibre": "bottom"}, "exempt"),
        ({"fibre": "bottom"}, "fail"),
        ({"permanent": "Hog"}, "fail"),
        ({"permanent": "Hog", "fibre": "bottom", "scale": 1.2}, "fail"),
        ({"permanent": "Hog", "fibre": "bottom", "cases": ["unloaded", "Lift", "Near"], "scale": 0.9}, "exempt"),
        ({"permanent": "Sag", "fibre": "bottom", "cases": ["Hog", "unloaded"]}, "fail"),
    ],
)
def test_only_a_point_that_is_never_in_tension_is_exempt(keys, verdict):
    assert one(member("E1", **keys), files=CASES).verdict == verdict


def test_an_exempt_fibre_governs_only_if_all_are():
    text = forces((1, "Lift", -100, 0, 60), (1, "Dead", 0, 0, 10))
    assert value(one(member(permanent="Dead"), files=files(text)), "stress_range") == pytest.approx(50)


def test_the_fibre_with_the_most_damage_governs_a_history_though_its_range_is_less():
    # The top sees one cycle of 100 MPa; the bottom sees three of 90.
    states = [(0, 0), (100, 90), (100, 0), (100, 90), (100, 0), (100, 90)]
    text = forces(*[(1, at, 5 * (top + bottom), 0, (bottom - top) / 2) for at, (top, bottom) in enumerate(states)])
    check = one(member(cases=[*range(6)], cycles=None, repeats=1e5), files=files(text))
    assert value(check, "damage") == pytest.approx(3e5 * 90**3 / 1440e9)


def test_the_unloaded_state_is_asked_for_only_if_it_would_fail():
    assert items(one(member("E", cases=["Lift", "Near"]), files=CASES)) == ["unloaded-F1"]
    assert items(one(member("B", cases=["Lift", "Near"]), files=CASES)) == []


@pytest.mark.parametrize(
    ("minor", "keys", "is_raised"),
    [(1, {}, True), (0.05, {}, False), (1, MINOR, False), (1, MINOR | {"fibre": "top"}, True)],
)
def test_a_minor_moment_that_is_left_out(minor, keys, is_raised):
    assert items(one(member(**keys), files=files(forces((1, "Lift", 0, minor, 60))))) == ["minor-moment-F1"] * is_raised


def test_a_stress_is_nominal_only_if_the_engineer_says_so():
    given, keys = files(results.nodes(LINE, lambda *_: 60)), {"stress": "xx", "cases": ["unloaded", "Lift"]}
    assert items(one(node(**keys), files=given)) == ["nominal-stress-F1"]
    assert items(one(node(FAT_100, **keys), files=given)) == []


def test_the_eurocode_has_categories_for_a_hot_spot():
    header = {"files": files(results.nodes(LINE, lambda x, *_: 80 - x)), "standard": "EN 1993-1-9:2005"}
    header["partial_factors"] = {"load": 1.0, "strength": 1.0, "source": "Test"}
    assert one(hot_spot("100", cycles=2e6), **header).utilization == pytest.approx(0.8002)
    assert "112 or 100 or 90" in refusal(hot_spot("71"), **header)
    assert "twice" in refusal(hot_spot({"category": "100", "hot_spot": {"scf": 1.3}}), **header)


def test_other_standards():
    in_ksi = one(member(), files=CASES, standard="AISC 360-22")
    assert in_ksi.utilization == pytest.approx(90 / (1000 * (4.4 / 1e6) ** 0.333 * 6.894757), rel=1e-6)
    assert value(one(member("B"), files=CASES, **ALUMINIUM), "stress_range") == pytest.approx(90)
    assert "S16 alone" in refusal(member(permanent="Hog"), files=CASES, standard="AISC 360-22")
    assert "history" in refusal(member(cycles=None, repeats=1e6), files=CASES, standard="CAN3-S16.1-M84")
    assert "nominal stress" in refusal(hot_spot(), files=CASES, standard="AISC 360-22")


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("a-linear", 1.67 * 89.6 - 0.67 * 80),
        ("a-quadratic", 100),
        ("a-coarse", 1.5 * 87.5 - 0.5 * 77.5),
        ("b-fine", 100),
        ("b-coarse", 1.5 * 87.5 - 0.5 * 77.5),
    ],
)
def test_each_rule_on_a_parabola(rule, expected):
    check = one(hot_spot(rule=rule), files=files(results.nodes(LINE, lambda x, *_: 100 - 3 * x + x * x / 10)))
    assert (value(check, "stress_range"), items(check)) == (pytest.approx(expected), [])


def test_a_line_that_meets_no_node_is_interpolated_in_the_surface():
    grid = [(x, y, z) for x in range(0, 15, 3) for y in range(0, 12, 3) for z in (0, -3)]
    text = results.nodes(grid, lambda x, y, z: 100 - 2 * x + y + 9 * z)
    check = one(hot_spot(toe=["1 mm", "4 mm", "0 mm"]), files=files(text))
    assert value(check, "stress_range") == pytest.approx(1.67 * 94 - 0.67 * 82)


def test_a_reference_point_in_a_hole_is_off_the_mesh():
    points = [(x, y, 0) for x in (0, 5, 12, 15) for y in (0, 3)]
    text = results.frd(points, [dict.fromkeys(range(1, 9), (90, 0, 0, 0, 0, 0))], [(1, 3, 4, 2), (5, 7, 8, 6)])
    assert "10 mm from the toe is off the mesh" in refusal(hot_spot(cases=["unloaded", 1]), files=files(text))


def test_a_path_and_what_is_doubted_of_a_hot_spot():
    text = " PATH VARIABLE SUMMARY\n S  UP  SEQV\n" + "".join(f" {at}.0 {100 - at}.0 9.0\n" for at in range(0, 60, 15))
    keys = {"toe": "0 mm", "direction": None, "thickness": "30 mm"}
    check = one(hot_spot(cases=["unloaded", "UP"], **keys), files=files(text))
    assert value(check, "stress_range") == pytest.approx(1.67 * 88 - 0.67 * 70)
    assert items(check) == ["hot-spot-thickness-F1", "hot-spot-mesh-F1"]
    assert "von Mises" in refusal(hot_spot(cases=["unloaded", "SEQV"], **keys), files=files(text))
    assert "curve" in refusal(hot_spot("C", cases=["unloaded", "UP"], **keys), files=files(text))
