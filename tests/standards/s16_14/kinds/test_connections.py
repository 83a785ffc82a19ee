"""Clauses 13.2, 13.11, 13.12.1 and 13.13.2.2, and Annex L, worked by hand for each branch."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.support.jobs import one, value
from tests.support.static import entry, refused, step, worked

TIE = {"tension": "500 kN", "gross_area": "4000 mm^2", "yield_strength": "350 MPa", "tensile_strength": "450 MPa"}
BLOCK = {"block_shear": {"tension_area": "1000 mm^2", "shear_area": "3000 mm^2", "efficiency": 0.6}}


@pytest.mark.parametrize(
    ("keys", "resistance"),
    [
        ({}, 0.9 * 4000 * 350),
        ({"effective_net_area": "3000 mm^2"}, 0.75 * 3000 * 450),
        (BLOCK, 0.75 * (0.6 * 1000 * 450 + 0.6 * 3000 * 400)),
        (BLOCK | {"yield_strength": "460 MPa", "tensile_strength": "600 MPa"}, 0.75 * (360e3 + 0.6 * 3000 * 530)),
        (BLOCK | {"yield_strength": "480 MPa", "tensile_strength": "600 MPa"}, 0.75 * (360e3 + 0.6 * 3000 * 480)),
    ],
)
def test_tension(keys, resistance):
    assert worked("tension", **TIE | {"effective_net_area": "4000 mm^2"} | keys).utilization == approx(
        500e3 / resistance
    )


@pytest.mark.parametrize(("side", "effective"), [(75, 56), (50, 50)])
def test_a_pin_plate(side, effective):
    pin = {"diameter": "50 mm", "thickness": "20 mm", "side_distance": f"{side} mm", "end_distance": "60 mm"}
    check = worked("tension", pin=pin, **TIE)
    modes = [0.75 * 0.9 * 40 * side * 0.35, 0.75 * 40 * effective * 0.45, 0.6 * 0.75 * 40 * 85 * 0.45]
    assert [step(check, f"T_r,p{number}") for number in (1, 2, 3)] == approx(modes)
    assert value(check, "tensile_resistance") == approx(min(modes))


BOLTS = {"grade": "A325M", "diameter": "20 mm", "count": 4}
SHEAR = {"shear": "200 kN", "plate_thickness": "20 mm", "tensile_strength": "450 MPa"}
SHANKS = 0.8 * 4 * 100 * pi * 830


@pytest.mark.parametrize(
    ("keys", "resistance"),
    [
        ({}, 0.7 * 0.6 * SHANKS),
        ({"threads_intercepted": False}, 0.6 * SHANKS),
        ({"shear_planes": 2}, 2 * 0.7 * 0.6 * SHANKS),
        ({"lap": "759 mm"}, 0.7 * 0.6 * SHANKS),
        ({"lap": "760 mm"}, 0.7 * 0.5 * SHANKS),
        ({"plate_thickness": "3 mm"}, 3 * 0.8 * 4 * 3 * 20 * 450),
        ({"plate_thickness": "3 mm", "long_slots": True}, 2.4 * 0.8 * 4 * 3 * 20 * 450),
    ],
)
def test_bolts_in_shear(keys, resistance):
    assert worked("bolts", **BOLTS | SHEAR | keys).utilization == approx(200e3 / resistance)


@pytest.mark.parametrize(
    ("grade", "inches", "strength"),
    [
        ("A325M", 1, 830),
        ("A490M", 1, 1040),
        ("ASTM A325", 1, 825),
        ("A325", 1.125, 725),
        ("F1852", 1, 825),
        ("F1852", 1.125, 725),
        ("A490", 1.125, 1035),
        ("F2280", 1, 1035),
        ("A307", 1, 410),
    ],
)
def test_bolts_in_tension(grade, inches, strength):
    check = worked("bolts", grade=grade, diameter=f"{inches} in", count=1, tension="100 kN", prying="20 kN")
    assert check.utilization == approx(120e3 / (0.75 * 0.8 * pi * (12.7 * inches) ** 2 * strength))


def test_bolts_in_shear_and_tension():
    check = worked("bolts", **BOLTS | SHEAR | {"shear": "280 kN"}, tension="450 kN", prying="0 kN")
    assert check.utilization == approx((280e3 / (0.42 * SHANKS)) ** 2 + (450e3 / (0.75 * SHANKS)) ** 2)
    assert check.verdict == "fail"


def welds(*angles, **keys):
    segments = [{"size": "8 mm", "length": "100 mm", "angle": angle} for angle in angles]
    keys = keys or {"matching_electrode": True}
    return value(
        worked("fillet-weld", force="99 kN", welds=segments, electrode_strength="490 MPa", **keys), "shear_resistance"
    )


ALONG = 0.67 * 0.67 * 800 / sqrt(2) * 0.49  # 124.4 kN


def test_fillet_welds():
    assert [welds(0), welds("30°"), welds("90 deg")] == approx([ALONG, ALONG * (1 + 0.5 * 0.5**1.5), 1.5 * ALONG])
    assert welds(0, 0) == approx(2 * ALONG)
    assert welds(0, 90, 0) == approx(ALONG * (0.85 + 1.5 + 0.85))
    assert welds(0, 30) == approx(ALONG * (0.85 / 0.9 + 1 + 0.5 * 0.5**1.5))


def test_the_fusion_face_limits_an_overmatched_weld():
    assert welds(0, 90, tensile_strength="450 MPa") == approx(0.85 * ALONG + 0.67 * 0.67 * 800 * 0.45)


def toughness(grade="350WT", service="-20 °C", member="primary", strain_rate="dynamic", **keys):
    return entry("toughness", grade=grade, service_temperature=service, member=member, strain_rate=strain_rate, **keys)


@pytest.mark.parametrize(
    ("keys", "energy", "base", "weld"),
    [
        (toughness(service="1 °C"), 27, 20, -30),
        (toughness(service="32 °F"), 27, 0, -30),
        (toughness(service="−29 C"), 27, 0, -30),
        (toughness(service="-30 °C"), 27, -20, -30),
        (toughness("700QT", "-51 °C"), 48, -35, -40),
        (toughness("300W", "-10 °C", strain_rate="impact"), 20, -45, -60),
        (toughness("480AT", "-45 °C", "fracture-critical"), 27, -40, -50),
        (toughness("400WT", "-45 °C", "fracture-critical", "impact"), 27, -65, -70),
    ],
)
def test_annex_l(keys, energy, base, weld):
    check = one(keys)
    names = ("base_energy", "weld_energy", "base_test_temperature", "weld_test_temperature")
    assert [value(check, name) for name in names] == [energy, energy, base, weld]
    assert (check.verdict, check.open_items) == ("info", ())


def test_annex_l_verdicts():
    def verdict(energy, temperature):
        weld = {"energy": "20 ft-lb", "temperature": "-30 °C"}
        return one(toughness(base_metal={"energy": energy, "temperature": temperature}, weld_metal=weld)).verdict

    assert [verdict("27 J", "0 °C"), verdict("26 J", "0 °C"), verdict("27 J", "1 °C")] == ["pass", "fail", "fail"]
    assert one(toughness("700QT", member="fracture-critical")).verdict == "fail"
    overlap = one(toughness("480WT", "-35 °C"))
    assert (value(overlap, "weld_test_temperature"), overlap.open_items[0].id) == (-40, "s16-14-weld-toughness")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (toughness(service="-52 °C"), "above −52 °C only"),
        (toughness(service="-20"), "unit is missing"),
        (entry("tension", **TIE, effective_net_area="4001 mm^2"), "exceeds the gross area"),
        (entry("bolts", **BOLTS, tension="1 kN"), "tension needs it"),
        (entry("bolts", **BOLTS | SHEAR | {"count": 2.5}), "whole number"),
        (entry("fillet-weld", force="1 kN", electrode_strength="490 MPa", welds=[{"angle": 91}]), "0 to 90"),
    ],
)
def test_refusals(keys, words):
    assert words in refused(**keys)
