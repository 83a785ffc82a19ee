"""What would pass does pass, and the next step toward the failing value does not."""

import re

import pytest

from fatiguebook.standards.s16_14.kinds.trials import last_passing
from tests.support.jobs import one, run
from tests.support.static import entry, girder

COLUMN = entry("compression", "W310x97", compression="2800 kN", effective_length="6 m")
FRAME = entry("beam-column", "W310x97", compression="1200 kN", moment="200 kN·m", length="7 m", frame="braced")
TIE = entry("tension-bending", "W460x74", tension="200 kN", moment="280 kN·m", unbraced_length="7 m")
TIE |= {"tensile_strength": "450 MPa", "effective_net_area": "8500 mm^2"}
DEEP, PLATES = girder((450, 30), (1500, 10)), {"width": "150 mm", "thickness": "16 mm"}
BEARING = entry("bearing-stiffener", DEEP, load="2100 kN", position="end", stiffeners=PLATES | {"clip": "25 mm"})
PANEL = entry("intermediate-stiffener", DEEP, shear="900 kN", stiffener_spacing="3 m", stiffeners=PLATES | {"sides": 2})
FLOOR = entry("composite-beam", "W460x74", moment="880 kN·m", span="10 m")
FLOOR |= {"slab": {"width": "3 m", "thickness": "130 mm", "strength": "25 MPa"}}
FLOOR |= {"studs": {"diameter": "19 mm", "height": "90 mm", "count": 15}}
BASE = entry("base-plate", "W250x73", 300, compression="1500 kN", concrete_strength="25 MPa")
BASE |= {"plate": {"length": "400 mm", "width": "400 mm", "thickness": "20 mm"}}
RODS = entry("anchor-rod", diameter="20 mm", count=4, tensile_strength="400 MPa", tension="250 kN", shear="120 kN")
JOINT = entry("slip-critical", grade="A325M", diameter="20 mm", count=6, shear="300 kN")
JOINT |= {"surface": "A", "installation": "turn-of-nut"}
WELD = entry("groove-weld", penetration="partial", throat="10 mm", tension="1100 kN", length="300 mm")
WELD |= {"thickness": "25 mm", "yield_strength": "350 MPa", "tensile_strength": "450 MPa"}
WELD |= {"electrode_strength": "490 MPa"}


def changed(check, path, value):
    key, _, rest = path.partition(".")
    return check | {key: changed(check[key], rest, value) if rest else value}


def offered(check, words):
    (remedy,) = (each for each in one(check).remedies if words in each)
    return remedy.replace("\u00a0", "")


@pytest.mark.parametrize(
    ("check", "words", "path", "unit", "step"),
    [
        (COLUMN, "effective lengths", "effective_length", "mm", 50),
        (COLUMN, "load effect", "compression", "kN", 10),
        (FRAME, "braces", "unbraced_length", "mm", 50),
        (TIE, "braces", "unbraced_length", "mm", 50),
        (BEARING, "thick", "stiffeners.thickness", "mm", -1),
        (PANEL, "apart", "stiffener_spacing", "mm", 50),
        (JOINT | {"tension": "200 kN"}, "bolts", "count", "", -1),
        (FLOOR, "studs", "studs.count", "", -1),
        (BASE, "thick", "plate.thickness", "mm", -1),
        (RODS, "diameter", "diameter", "mm", -1),
        (JOINT, "bolts", "count", "", -1),
        (WELD, "throat", "throat", "mm", -1),
    ],
    ids=lambda value: value["kind"] if isinstance(value, dict) else None,
)
def test_a_remedy_is_the_last_value_that_passes(check, words, path, unit, step):
    value = int(re.search(r"\d+", offered(check, words))[0])
    verdicts = [one(changed(check, path, f"{each} {unit}")).verdict for each in (value, value + step)]
    assert verdicts == ["pass", "fail"]


def test_several_loads_shrink_together():
    percent = int(re.search(r"\d+", offered(RODS, "load effects"))[0])
    scaled = (
        RODS | {"tension": f"{2.5 * each} kN", "shear": f"{1.2 * each:.1f} kN"} for each in (percent, percent + 1)
    )
    assert [one(each).verdict for each in scaled] == ["pass", "fail"]


def test_a_heavier_shape_is_offered_only_for_a_plain_one():
    assert "W310x129" in offered(COLUMN, "lightest")
    assert [one(COLUMN | {"section": name}).verdict for name in ("W310x129", "W310x118")] == ["pass", "fail"]
    typed = COLUMN | {"section": {"shape": "W310x97", "area": "12300 mm^2"}}
    assert not any("lightest" in each for each in one(typed).remedies)


def test_unlike_lengths_are_capped_together():
    check = COLUMN | {"effective_length": {"x": "7 m", "y": "6 m"}}
    most = re.search(r"\d+", offered(check, "effective lengths"))[0]
    assert one(check | {"effective_length": f"{most} mm"}).verdict == "pass"


def test_the_search_finds_a_window_whose_far_end_fails():
    assert last_passing(10, 90, lambda value: 33 <= value < 50) == 33
    assert last_passing(90, 10, lambda value: False) is None


@pytest.mark.parametrize("length", ["=2*C.half", {"x": "=2*C.half", "y": "6 m"}])
def test_a_length_may_be_a_link(length):
    own = {"id": "C", "kind": "calculation", "given": [{"name": "a", "value": "6 m"}]}
    own["steps"] = [{"name": "half", "formula": "a/2"}]
    linked = run(own, COLUMN | {"effective_length": length}).checks[1]
    assert linked.utilization == pytest.approx(one(COLUMN).utilization)
    assert [item.derivation.text for item in linked.inputs if item.derivation] == ["=2*C.half"]
