"""Slips in members and welds that would otherwise pass."""

import pytest

from tests.support.jobs import run

COLUMN = {"kind": "beam-column", "section": "W310x97", "yield_strength": "350 MPa", "length": "6 m", "frame": "braced"}
WELD = {"kind": "groove-weld", "penetration": "partial", "length": "200 mm", "thickness": "20 mm"}
WELD |= {"yield_strength": "350 MPa", "tensile_strength": "450 MPa", "electrode_strength": "490 MPa"}


@pytest.mark.parametrize(
    ("check", "key", "meant"),
    [
        (COLUMN | {"compression": "1500 N", "moment": "240 kN·m"}, "compression", "1500 kN"),
        (COLUMN | {"compression": "300 lbf", "moment": "180 kip·ft"}, "compression", "300 kip"),
        (WELD | {"throat": "4 mm", "fusion_face": "20 mm", "tension": "1000 kN"}, "fusion_face", "4 mm"),
        (
            WELD | {"throat": "10 mm", "fusion_face": "14 mm", "shear": "520 kN", "electrode_strength": "620 MPa"},
            "electrode_strength",
            "490 MPa",
        ),
    ],
)
def test_a_slip_that_turns_the_verdict_is_an_open_item(check, key, meant):
    typed, as_meant = run(check), run(check | {key: meant})
    (item,) = typed.open_items
    assert (typed.verdict, as_meant.verdict, item.key) == ("pass", "fail", key)
    assert item.other_utilization == pytest.approx(as_meant.checks[0].utilization)


@pytest.mark.parametrize(
    ("keys", "moment", "raised"),
    [
        ({"end_moment_ratio": 1}, 260, ["curvature-F1"]),
        ({"end_moment_ratio": 1}, 100, []),
        ({"end_moment_ratio": -0.2}, 230, []),
        ({"lateral_moment": "90 kN·m", "lateral_end_moment_ratio": 1}, 60, ["curvature-F1"]),
    ],
)
def test_double_curvature_is_doubted_where_single_would_fail(keys, moment, raised):
    check = COLUMN | {"compression": "900 kN", "moment": f"{moment} kN·m"}
    result = run(check | keys)
    assert (result.verdict, [item.id for item in result.open_items]) == ("pass", raised)
    if raised:
        single = run(check | {key: -1 if key.endswith("ratio") else each for key, each in keys.items()})
        assert result.open_items[0].other_utilization == pytest.approx(single.checks[0].utilization)
