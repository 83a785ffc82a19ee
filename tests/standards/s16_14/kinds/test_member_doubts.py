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
