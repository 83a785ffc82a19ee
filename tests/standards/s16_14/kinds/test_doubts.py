"""Each doubt about a check of strength, beside an honest twin that raises nothing."""

import math

import pytest

from tests.support.jobs import one
from tests.support.static import entry, girder

BOLT_AREA = math.pi * 28.575**2 / 4
SHEAR_RESISTANCE = 0.9 * 612 * 11.9 * 0.66 * 0.35
PLASTIC = 0.9 * 3.67 * 350
ALUMINIUM = {"standard": "CSA S157-17"}

BENDING = entry("bending", "W610x125", moment="900 kN·m", service_moment="600 kN·m")
CAPPED = entry("bending", {"shape": "W610x125", "cap": "C380x50.4"}, moment="1400 kN·m", service_moment="950 kN·m")
SEGMENT = entry("lateral-torsional-buckling", "W610x125", moment="480 kN·m", unbraced_length="8 m")
GRADIENT = SEGMENT | {"load_height": "shear-centre", "quarter_moments": ["360 kN·m", "240 kN·m", "120 kN·m"]}
BIAXIAL = BENDING | {"kind": "biaxial-bending", "lateral_moment": "12 kN·m", "lateral_load_on": "top-flange"}
SHEAR = entry("shear", "W610x125", shear="900 kN")
STIFFENED = entry("shear", girder((400, 30), (1500, 10)), shear="1000 kN", stiffener_spacing="1500 mm")
FIELD = STIFFENED | {"tension_field": True, "moment": "3000 kN·m", "moment_resistance": "5000 kN·m"}
STOCKY = SHEAR | {
    "stiffener_spacing": "1 m",
    "tension_field": True,
    "moment": "900 kN·m",
    "moment_resistance": "1000 kN·m",
}
BEARING = entry("web-bearing", "W610x125", load="300 kN", bearing_length="150 mm", position="end")
DEFLECTION = entry("deflection", span="9 m", deflection="12 mm", span_ratio=600)
CRANE = entry(
    "deflection",
    span="9 m",
    inertia="1200e6 mm^4",
    point_load="200 kN",
    application="crane-vertical",
    crane_capacity="100 kN",
)
TENSION = entry(
    "tension",
    tension="900 kN",
    gross_area="4000 mm^2",
    effective_net_area="3000 mm^2",
    yield_strength="350 MPa",
    tensile_strength="450 MPa",
)
BOLTS = entry(
    "bolts",
    grade="A325M",
    diameter="24 mm",
    count=4,
    shear="300 kN",
    plate_thickness="4 mm",
    tensile_strength="450 MPa",
)
HANGER = entry("bolts", grade="A325M", diameter="30 mm", count=1, tension="300 kN", prying="0 kN")
WELD = {"size": "8 mm", "length": "200 mm", "angle": 0}
WELDS = entry("fillet-weld", force="200 kN", welds=[WELD], electrode_strength="490 MPa", matching_electrode=True)
WEB = entry("web-slenderness", height="1800 mm", thickness="10 mm", yield_strength="350 MPa")
BOLT = entry("bolt-fatigue", grade="A325M", diameter="24 mm", tension="60 kN", prying="12 kN")
LOW_CYCLE = entry("low-cycle-limit", force="180 kN", net_area="2400 mm^2", tensile_resistance="150 MPa", **ALUMINIUM)
TESTS = entry("test-resistance", loads=["101 kN", "104 kN", "99 kN", "102 kN"], required="70 kN", **ALUMINIUM)
STRONG = {"failure": "buckling", "specified_strength": "240 MPa", "measured_strength": "320 MPa", "slenderness": 0.6}


def panels(thin, thick):
    thinnest, thickest = ({"thickness": f"{t} mm", "resistance": f"{m} kN·m"} for t, m in ((1, thin), (4, thick)))
    return {"panels": {"thickness": "2 mm", "thinnest": thinnest, "thickest": thickest, "required": "3 kN·m"}}


@pytest.mark.parametrize(
    ("honest", "slip", "name", "other"),
    [
        (BENDING, {"moment": "600 kN·m", "service_moment": "900 kN·m"}, "service-moment", 900 / PLASTIC),
        (BIAXIAL, {"service_lateral_moment": "18 kN·m"}, "service-lateral-moment", None),
        (BIAXIAL, {"lateral_moment": "12 N·m"}, "lateral-moment", 900 / PLASTIC + 12 / (0.9 * 0.25696 * 350)),
        (GRADIENT, {"quarter_moments": ["360 N·m", "240 N·m", "120 N·m"]}, "quarter-moments", None),
        (
            SEGMENT | {"unbraced_length": "6 m", "length_factor": 1.2, "moment": "650 kN·m"},
            {"length_factor": 1},
            "length-factor",
            None,
        ),
        (SEGMENT, {"unbraced_length": "8 in"}, "unbraced-length", None),
        (SHEAR, {"shear": "900 N"}, "shear", 900 / SHEAR_RESISTANCE),
        (SHEAR, {"shear": "1200 N"}, "near-nothing", 1200 / SHEAR_RESISTANCE),
        (SHEAR, {"yield_strength": "950 MPa"}, "yield-strength", None),
        (STIFFENED | {"shear": "2000 kN"}, {"stiffener_spacing": "150 mm"}, "stiffener-spacing", None),
        (FIELD, {"moment_resistance": "50000 kN·m"}, "moment-resistance", None),
        (STOCKY, {"moment": "1100 kN·m"}, "moment", None),
        (BEARING, {"bearing_length": "1500 mm"}, "bearing-length", None),
        (DEFLECTION, {"deflection": "0.012 mm"}, "deflection", 0.8),
        (DEFLECTION, {"span_ratio": 60}, "span-ratio", 0.8),
        (CRANE, {"crane_capacity": "30 kN"}, "crane-capacity", 200e3 * 9000**2 * 800 / (48 * 2e5 * 1200e6)),
        (CRANE, {"inertia": "1200e9 mm^4"}, "near-nothing", None),
        (TENSION, {"tensile_strength": "850 MPa"}, "tensile-strength", 900 / (0.75 * 3 * 350)),
        (BOLTS, {"tensile_strength": "830 MPa"}, "tensile-strength", 300e3 / (3 * 0.8 * 4 * 4 * 24 * 450)),
        (BOLTS, {"plate_thickness": "6 in"}, "plate-thickness", None),
        (HANGER, {"diameter": "1.125 in"}, "grade", 300e3 / (0.75 * 0.8 * BOLT_AREA * 725)),
        (WELDS, {"welds": [WELD | {"size": "80 mm"}]}, "size", 200e3 / (0.67**2 * 1600 / 2**0.5 * 490)),
        (WEB, {"yield_strength": "50 MPa"}, "yield-strength", 180 * (50 * 6.894757) ** 0.5 / 3150),
        (WEB | ALUMINIUM | {"yield_strength": "110 MPa"}, {"yield_strength": "35 MPa"}, "yield-strength", None),
        (WEB, {"height": "70.9 mm"}, "stocky-web", None),
        (BOLT, {"prying": "12 N"}, "prying", 72e3 / (math.pi * 144) / 214),
        (LOW_CYCLE, {"force": "180 N"}, "near-nothing", 0.5),
        (LOW_CYCLE, {"tensile_resistance": "1500 MPa"}, "tensile-resistance", 0.5),
        (TESTS, {"required": "70 N"}, "required", None),
        (TESTS, {"loads": ["100 kN"] * 3}, "no-scatter", None),
        (
            TESTS | {"adjustment": STRONG},
            {"adjustment": STRONG | {"specified_strength": "320 MPa", "measured_strength": "240 MPa"}},
            "measured-strength",
            None,
        ),
        (entry("test-resistance", **panels(2, 8), **ALUMINIUM), panels(8, 2), "thinnest", 0.75),
    ],
)
def test_a_slip_raises_one_item_and_its_twin_none(honest, slip, name, other):
    assert not one(honest).open_items
    (item,) = one(honest | slip).open_items
    assert item.id == f"{name}-F1"
    assert item.value
    if other:
        assert item.other_utilization == pytest.approx(other, rel=1e-4)


def test_a_slight_service_moment_is_not_doubted_where_no_verdict_turns_on_it():
    assert not one(CAPPED | {"service_moment": "95 kN·m"}).open_items


def test_a_service_moment_that_no_clause_needs_is_said_to_be_left_out():
    assert any("specified loads is not used" in each.text for each in one(BENDING).assumptions)
    assert not any("is not used" in each.text for each in one(CAPPED).assumptions)


def test_items_of_the_standard_name_the_value_that_they_are_for():
    (item,) = one(BOLT | {"diameter": "25 mm"}).open_items
    assert (item.id, item.value) == ("bolt-pretension", "25 mm")
    (item,) = one(SEGMENT | {"section": CAPPED["section"], "pin_ended": True}).open_items
    assert (item.id, item.value) == ("s16-14-load-height", "1.2")
