"""A secondary load of zero, as a link may give, is no load."""

import pytest

from tests.support.calculations import calculation
from tests.support.jobs import one, refusal, run
from tests.support.static import girder, worked

STEEL = {"section": "W310x97", "yield_strength": "350 MPa"}
COLUMN = STEEL | {"kind": "beam-column", "length": "6 m", "frame": "braced"}
BEAM = STEEL | {"kind": "lateral-torsional-buckling", "unbraced_length": "6 m"}
CAPPED = BEAM | {"section": {"shape": "W610x125", "cap": "C380x50.4"}, "load_height": "shear-centre"}
BIAXIAL = BEAM | {"kind": "biaxial-bending", "lateral_load_on": "top-flange"}
TIE = BEAM | {"kind": "tension-bending", "tensile_strength": "450 MPa", "effective_net_area": "11000 mm^2"}
GROUP = {"grade": "A325M", "diameter": "20 mm", "count": 2}
BOLTS = GROUP | {"kind": "bolts", "plate_thickness": "10 mm", "tensile_strength": "450 MPa", "prying": "0 kN"}
SLIP = GROUP | {"kind": "slip-critical", "surface": "A", "installation": "other"}
RODS = {"kind": "anchor-rod", "diameter": "20 mm", "count": 4, "tensile_strength": "400 MPa"}
BASE = STEEL | {"kind": "base-plate", "concrete_strength": "25 MPa"}
BASE |= {"plate": {"length": "460 mm", "width": "400 mm", "thickness": "30 mm"}}
SLENDER = BIAXIAL | {"section": girder((400, 30), (1400, 10)), "load_height": "shear-centre"}
PAIRS = [
    (SLENDER | {"quarter_moments": ["0 kN·m"] * 3}, "lateral_moment", "moment"),
    (COLUMN | {"moment": "50 kN·m"}, "compression", "lateral_moment"),
    (COLUMN, "compression", "moment"),
    (COLUMN, "moment", "compression"),
    (BEAM, "moment", "hogging_moment"),
    (BEAM, "hogging_moment", "moment"),
    (BIAXIAL, "moment", "lateral_moment"),
    (BIAXIAL, "lateral_moment", "moment"),
    (TIE, "moment", "tension"),
    (TIE, "tension", "moment"),
    (BOLTS, "shear", "tension"),
    (BOLTS, "tension", "shear"),
    (SLIP, "shear", "tension"),
    (RODS, "shear", "tension"),
    (RODS, "tension", "shear"),
    (BASE, "compression", "moment"),
]


def load(key, size):
    return {key: f"{size} {'kN·m' if key.endswith('moment') else 'kN'}"}


@pytest.mark.parametrize("size", [40, 9000])
@pytest.mark.parametrize(("check", "main", "other"), PAIRS)
def test_zero_gives_what_a_vanishing_load_does(check, main, other, size):
    zero, slight = (one(check | load(main, size) | load(other, each)) for each in (0, 1e-6))
    assert zero.verdict == slight.verdict == ("pass" if size == 40 else "fail")
    assert zero.utilization == pytest.approx(slight.utilization, rel=1e-5)
    assert not [item for item in zero.open_items if item.key == other]


def test_a_hogging_moment_of_zero_compresses_no_flange():
    keys = {key: each for key, each in CAPPED.items() if key not in STEEL} | {"moment": "500 kN·m"}
    zero = worked(section=CAPPED["section"], hogging_moment="0 kN·m", **keys)
    assert zero.values == worked(section=CAPPED["section"], **keys).values


def test_a_linked_zero_is_worked():
    column = COLUMN | {"compression": "900 kN", "moment": "140 kN·m"}
    linked = run(column | {"lateral_moment": "=F2.M"}, calculation({"H": "0 kN"}, M="H*2 m"))
    assert (linked.checks[0].utilization, linked.open_items) == (one(column).utilization, ())


def test_a_check_with_no_load_at_all_is_refused():
    assert "Every load of this check is zero" in refusal(RODS | {"shear": "0 kN", "tension": "0 kN"})
