"""Keys that are doubtful only beside another, each with an honest twin. Categories are from Table 10."""

import math

import pytest
from pytest import approx

from tests.checks.test_doubts import S157, beam, crack, crack_ratio, damage, ratio, remaining
from tests.support.doubts import doubted, items
from tests.support.jobs import constant, fatigue, one, spectrum


def between(greatest, least, detail="C"):
    return constant(detail, None, 2e6, stress_max=greatest, stress_min=least)


def test_a_stress_in_a_stray_unit():
    doubted(between("120 kPa", "-30 MPa"), "stress-max-F1", None, ratio("C", 150, 2e6))
    assert not items(between("0.12 MPa", "-30 MPa"), between("40 MPa", "-8000 kPa"), between("60 MPa", "0 kPa"))


def test_a_moment_and_a_force_in_stray_units():
    girder = {"kind": "bending", "section": "W610x125", "yield_strength": "350 MPa", "moment": "300 kN-m"}
    other = 5 * one(girder).utilization
    doubted(girder | {"hogging_moment": "1500 N-m"}, "hogging-moment-F1", None, other)
    assert not items(girder | {"hogging_moment": "1.5 kN-m"}, girder | {"hogging_moment": "150000 N-m"})
    tests = {"kind": "test-resistance", "loads": ["101 kN", "104 kN", "99 kN", "103 kN"]}
    other = 10 * one(tests | {"required": "85 kN"}, **S157).utilization
    doubted(tests | {"required": "850 N"}, "required-F1", None, other, **S157)
    assert not items(tests | {"required": "85000 N"}, **S157)


def test_a_small_fraction_of_cycles_beside_millions():
    doubted(spectrum("E", [(120, 2.5), (40, 2e6)]), "cycles-F1", None, damage("E", (120, 2.5e6), (40, 2e6)))
    assert not items(spectrum("E", [(120, 3), (40, 2e6)]), spectrum("E", [(120, 2.5), (40, 2_000_000.5)]))
    counted = {"s.csv": b"Stress range (MPa),Cycles\n120,0.5\n40,2000000\n"}
    assert not items(fatigue("E", {"kind": "spectrum", "file": "s.csv"}), files=counted)


def test_a_beam_that_its_wheels_hardly_stress():
    doubted(beam(section_modulus="5000e4 mm^3"), "near-nothing-F1", None, damage("C", (120, 2e6)))
    assert not items(beam(section_modulus="5000e3 mm^3", at="0.3 m"), beam("E1", section_modulus="25e6 mm^3"))


def test_sizes_in_each_others_place():
    def joint(leg, plate):
        return constant({"category": "C", "cruciform": {"weld_leg": leg, "plate_thickness": plate}}, "70 MPa", 2e6)

    def lug(length, thickness):
        return constant({"type": "fillet-attachment", "length": length, "thickness": thickness}, "70 MPa", 2e6)

    reduction = (0.06 + 0.79 * 8 / 25) / (0.64 * 25 ** (1 / 6))
    doubted(joint("25 mm", "8 mm"), "weld-leg-F1", ratio("C", 70, 2e6), ratio("C", 70, 2e6) / reduction)
    doubted(lug("12 mm", "120 mm"), "length-F1", ratio("C", 70, 2e6), ratio("E", 70, 2e6))
    assert not items(joint("16 mm", "10 mm"), lug("25 mm", "30 mm"))


@pytest.mark.parametrize("threshold", ["7 MPa√m", "10 MPa√m"])
def test_a_threshold_that_alone_stops_a_crack(threshold):
    doubted(crack(threshold=threshold), "threshold-F1", 0, crack_ratio(80, 2e6, 12))
    # ΔK is 1.57 MPa√m at 25 MPa, which an ordinary threshold stops too.
    assert not items(*(crack(threshold=each, stress_range="25 MPa", cycles=1e8) for each in (threshold, "3 MPa√m")))


@pytest.mark.parametrize("factor", [0.5, [{"depth": "1 mm", "factor": 0.5}, {"depth": "12 mm", "factor": 0.6}]])
def test_a_magnification_that_lessens_the_stress(factor):
    doubted(crack(stress_magnification=factor), "stress-magnification-F1", None, crack_ratio(80, 2e6, 12))
    assert not items(crack(stress_magnification=factor, cycles=1e5))


def test_a_law_for_steel_in_aluminium():
    check = crack(cycles=2e5)
    doubted(check, "law-for-steel-F1", crack_ratio(80, 2e5, 12), crack_ratio(240, 2e5, 12), **S157)
    assert not items(check)
    assert not items(check | {"paris": check["paris"] | {"coefficient": 4e-12}}, **S157)


def compared(now, then):
    def cover(flange):
        return {"type": "cover-plate-end", "wider_than_flange": False, "flange_thickness": flange}

    check = constant(cover(now) if isinstance(now, str) else now, "50 MPa", 2e6)
    return check | {"kind": "edition-comparison", "original_detail": cover(then)}


def test_one_detail_that_is_described_in_two_ways():
    doubted(compared("19 mm", "32 mm"), "original-detail-F1", ratio("E", 50, 2e6), ratio("E1", 50, 2e6))
    doubted(compared({"type": "transverse-stiffener"}, "32 mm"), "original-detail-F1", None, ratio("E1", 50, 2e6))
    assert not items(compared("19 mm", "19 mm"), compared("19 mm", "0.75 in"))


def test_a_stress_that_only_quenched_steel_carries():
    splice = {"type": "groove-splice", "inspected": True, "transition": "taper", "taper": 2.5}
    splice |= {"reinforcement_removed": True, "quenched_and_tempered": False}
    other = 115 / math.cbrt(2000e9 / 2e6)
    doubted(between("560 MPa", "445 MPa", splice), "quenched-and-tempered-F1", ratio("B", 115, 2e6), other)
    assert not items(between("260 MPa", "145 MPa", splice))


def test_a_radius_that_its_attachment_has_no_room_for():
    lug = {"type": "groove-attachment", "length": "100 mm", "thickness": "30 mm", "radius": "600 mm", "ground": True}
    doubted(constant(lug, "110 MPa", 2e6), "radius-F1", ratio("B", 110, 2e6), ratio("E1", 110, 2e6))
    assert not items(constant(lug | {"length": "1500 mm"}, "110 MPa", 2e6))


def test_an_exemption_at_a_range_beyond_yield():
    detail = {"category": "E", "fatigue_sensitive": False}
    doubted(constant(detail, "650 MPa", 19_000), "fatigue-sensitive-F1", None, ratio("E", 650, 19_000))
    assert not items(constant(detail, "300 MPa", 19_000), constant(detail | {"category": "A"}, "400 MPa", 19_000))


def test_few_cycles_are_read_in_the_nearest_plausible_way():
    item = doubted(constant("C", "100 MPa", 500), "few-cycles-F1", None, ratio("C", 100, 5e5))
    assert "cycles: 500000”" in item.text
    assert "only 2.5 cycles" in items(constant("C", "100 MPa", 2.5))["few-cycles-F1"].text.replace("\xa0", " ")
    past, future = (constant("C", "100 MPa", cycles)["loading"] for cycles in (200, 1e6))
    item = items(remaining({"category": "C"}, past, future))["few-cycles-F1"]
    assert "whole life" not in item.text
    assert item.other_utilization == approx(damage("C", (100, 1.2e6)), rel=1e-3)


def test_small_aluminium_parts_and_rare_use_are_ordinary():
    clip = constant({"type": "fillet-attachment", "length": "20 mm", "thickness": "1.6 mm"}, "12 MPa")
    web = {"kind": "web-slenderness", "height": "40 mm", "thickness": "5 mm", "yield_strength": "240 MPa"}
    assert not items(clip, web, **S157)
    assert list(items(clip, web)) == ["thickness-F1", "height-F2"]
    assert not items(constant("C", "100 MPa", {"per_day": 20, "days_per_year": 5}))
