"""What a runway doubts, each with an honest twin that raises nothing.

One 100 kN wheel crosses a span of 6 m, so a pass is one cycle of PL/4 = 150 kN·m at midspan.
"""

import pytest
from pytest import approx

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import job, run, value
from tests.support.runways import CAPPED, FACTORS, detail, runway
from tests.support.static import girder

CRANE = {"capacity": "10 t", "wheels": "100 kN", "side_thrust": "6 kN"}
STIFFENED = {"wheel": "150 mm", "support": "200 mm", "stiffeners": True}
WELDED = girder((300, 20), (600, 12))
WELDED_INERTIA = (300 * 640**3 - 288 * 600**3) / 12
WEB_WELD = {"type": "longitudinal-weld", "weld": "fillet"}
SPLICE = {"type": "groove-splice", "inspected": True, "transition": "taper", "taper": 3, "reinforcement_removed": True}
HOLE = {"type": "weld-access-hole", "inspected": True}
TOUGH = {"service_temperature": "0 °C", "member": "primary", "strain_rate": "dynamic"}
GAMMA = {"B": 3930e9, "B1": 2000e9, "C1": 1440e9, "D": 721e9, "E": 361e9, "E1": 128e9}


def cover(thickness=None):
    stated = {"flange_thickness": thickness} if thickness else {}
    return {"type": "cover-plate-end", "wider_than_flange": False, **stated}


def entry(*details, per_day=100, wheel=100, **keys):
    usual = {
        "spans": ["6 m"],
        "cranes": [CRANE | {"wheels": f"{wheel} kN"}],
        "duty": [{"wheel_load": "100%", "per_day": per_day}],
        "details": list(details) or [detail("B", "worst")],
    }
    return runway(**usual | keys)


def items(*details, **keys):
    """Besides that of every runway with no rail."""
    return {item.id: item for item in run(entry(*details, **keys)).open_items if item.id != "rail-height"}


def part(name, *details, **keys):
    return next(check for check in run(entry(*details, **keys)).checks if check.id == f"R1.{name}")


def damage(category, moment, modulus, per_day=100):
    """On slope 3."""
    return approx(per_day * 12_500 * (moment * 1e6 / modulus) ** 3 / GAMMA[category], rel=1e-3)


def test_a_typed_flange_is_held_against_the_section():
    typed = detail(cover("19.6 mm"), "worst")
    assert not items(typed)
    assert not items(detail(cover("20 mm"), "worst"))
    # The 20.3 mm flange of a W530x150 is within rounding of 19.6 mm, but over the limit of Category E.
    (item,) = items(typed, section="W530x150").values()
    modulus = value(part("D1", typed, section="W530x150"), "section_modulus")
    assert (item.id, item.value) == ("flange-thickness-R1.D1", "19.6 mm; 20.3 mm")
    assert item.other_utilization == damage("E1", 150, modulus)
    assert list(items(detail(cover("12 mm"), "worst"))) == ["flange-thickness-R1.D1"]


def test_a_flange_that_is_left_out_is_the_one_at_that_height():
    keys = {"section": girder((400, 25), (600, 12), (300, 20)), "length_factor": 1.2}
    found = [part("D1", detail(cover(), "worst", height), **keys) for height in ("bottom", "top")]
    assert [(each.summary.category, value(each, "flange_thickness")) for each in found] == [("E", 20), ("E1", 25)]
    assert not found[0].open_items
    assert "section’s flange" in next(each.source for each in found[0].inputs if each.symbol == "t_f")


def test_a_splice_that_denies_the_steel():
    splice = detail(SPLICE | {"quenched_and_tempered": False}, "worst")
    keys = {"section": girder((240, 25), (500, 16)), "wheel": 300}
    assert not items(splice, **keys)
    found = items(splice, yield_strength="700 MPa", **keys)
    modulus = (240 * 550**3 - 224 * 500**3) / 12 / 275
    assert found["quenched-and-tempered-R1.D1"].other_utilization == damage("B1", 450, modulus)
    assert not items(detail(SPLICE | {"quenched_and_tempered": True}, "worst"), yield_strength="700 MPa", **keys)


def test_an_access_hole_that_denies_the_plates():
    hole = detail(HOLE | {"built_up": False}, "worst", "bottom-of-web")
    assert not items(hole)
    found = items(hole, section=WELDED, wheel=200)
    assert found["built-up-R1.D1"].other_utilization == damage("D", 300, WELDED_INERTIA / 300)


def test_wheels_that_cannot_carry_the_lift():
    found = items(cranes=[CRANE | {"capacity": "40 t"}])
    assert list(found) == ["wheels-R1"]
    assert "100 kip" in found["wheels-R1"].text.replace("\u00a0", " ")


def test_a_cover_plate_in_the_web():
    found = items(detail(cover(), "worst", "280 mm"))
    assert list(found) == ["height-R1.D1"]
    assert found["height-R1.D1"].other_utilization == damage("E", 150, 3210e3)


def test_a_web_to_flange_weld_away_from_the_junction():
    keys = {"section": WELDED, "wheel": 350}
    misplaced, placed = detail(WEB_WELD, "worst", "200 mm"), detail(WEB_WELD, "worst", "20 mm", "D2")
    assert items(misplaced, **keys)["height-R1.D1"].other_utilization == damage("B", 525, WELDED_INERTIA / 300)
    assert not items(misplaced, placed, **keys)


def test_a_detail_within_the_depth_of_the_cap():
    keys = {"section": CAPPED, "length_factor": 1.2}
    assert items(detail("E", "worst", "540 mm"), **keys)["top-flange-fatigue"].value == "R1.D1 E worst 540 mm"
    assert not items(detail("E", "worst", "520 mm"), **keys)


def test_a_web_to_flange_weld_that_is_not_listed():
    plain, keys = detail("A", "worst"), {"section": WELDED, "wheel": 350}
    found = items(plain, per_day=280, **keys)
    assert found["web-weld-R1"].other_utilization == damage("B", 525, WELDED_INERTIA / 300, 280)
    assert not items(plain, per_day=100, **keys)
    assert not items(plain, detail("B", "worst", "bottom-of-web", "D2"), per_day=280, **keys)
    assert "web-weld-R1" in items(plain, detail(WEB_WELD, "1 m", "bottom-of-web", "D2"), per_day=280, **keys)


def test_stiffeners_whose_toe_is_not_listed():
    plain, keys = detail("A", "worst"), {"wheel": 200, "per_day": 200}
    assert not items(plain, **keys)
    keys["stiffener_spacing"] = "2 m"
    assert items(plain, **keys)["stiffener-toe-R1"].other_utilization == damage("C1", 300, 986e6 / 286.4, 200)
    # Cut short of the flange, or at the third points, the toe passes.
    assert not items(plain, detail("C1", "worst", "80 mm", "D2"), **keys)
    assert not items(plain, detail("C1", "2 m", "bottom-of-web", "D2"), **keys)
    assert list(items(plain, detail("C1", "1 m", "bottom-of-web", "D2"), **keys)) == ["stiffener-toe-R1"]


def test_stiffeners_at_an_inner_support():
    keys = {"spans": ["6 m", "6 m"], "bearing": STIFFENED, "wheel": 400, "section": "W610x155"}
    near_the_end = detail("A", "500 mm")
    assert "support-toe-R1" in items(near_the_end, per_day=2000, **keys)
    assert "support-toe-R1" not in items(near_the_end, **keys)


def test_a_position_in_the_wrong_unit():
    found = items(detail("E", "3 mm"))
    assert list(found) == ["at-R1.D1"]
    assert found["at-R1.D1"].other_utilization == damage("E", 150, 3210e3)
    assert not items(detail("E", "150 mm"))


def test_a_range_of_next_to_nothing_or_above_yield():
    found = items(detail("E", "3 m", "300 mm"))
    assert found["stress-range-R1.D1"].other_utilization == damage("E", 150, 3210e3)
    assert "stress-range-R1.D1" in items(wheel=800)
    assert not items(detail("E", "3 m", "250 mm"))


def test_the_worst_position_is_one_that_is_not_exempt():
    """Wheels 3 m apart on 6 m: a pass is one cycle near midspan, and two near an end."""
    keys = {"cranes": [CRANE | {"wheels": ["600 kN"] * 2, "spacings": ["3 m"]}]}
    relieved = {"category": "E1", "fatigue_sensitive": False}
    found = part("D1", detail(relieved, "worst"), per_day=1.2, **keys)
    at = value(found, "position") / 1000
    assert (found.verdict, value(found, "cycles")) == ("fail", 30_000)
    assert value(found, "moment_range") == approx(600 * min(at, 6 - at) * (9 - 2 * min(at, 6 - at)) / 6)
    assert part("D1", detail(relieved, "worst"), per_day=0.79, **keys).verdict == "exempt"


def test_options_are_doubted_only_where_the_verdict_turns():
    assert not items(length_factor=1, deflection_limits={"vertical": 400, "lateral": 400})
    assert list(items(length_factor=1, spans=["8 m"], cranes=[CRANE | {"side_thrust": "2 kN"}])) == ["length-factor-R1"]
    found = items(cranes=[CRANE | {"side_thrust": "10 kN"}], deflection_limits={"lateral": 400})
    moved = 10e3 * 6000**3 / (48 * 200e3 * 19.6 * 229**3 / 12)
    assert found["lateral-limit-R1"].other_utilization == approx(moved / 10)


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"toughness": TOUGH | {"grade": "700QT"}}, "yield-strength"),
        ({"toughness": TOUGH | {"grade": "480WT"}, "tensile_strength": "450 MPa"}, "tensile-strength"),
        ({"tensile_strength": "350 MPa"}, "tensile-strength"),
        ({"factors": FACTORS | {"live": 1}}, "live"),
        ({"bearing": {"wheel": "1500 mm", "support": "200 mm"}}, "wheel"),
        ({"cranes": [CRANE | {"wheels": ["100 kN"] * 2, "spacings": ["30 m"]}]}, "spacings"),
        ({"duty": [{"wheels": ["22 kN"], "per_day": 900}], "details": [detail("E", "3 m")]}, "duty"),
    ],
)
def test_other_slips(keys, name):
    assert list(items(**keys)) == [f"{name}-R1"]


def test_ordinary_steel_and_duty_raise_nothing():
    assert not items(yield_strength="300 MPa", tensile_strength="450 MPa", toughness=TOUGH | {"grade": "350WT"})
    assert not items(duty=[{"wheel_load": "60%", "per_day": 0.05}, {"wheel_load": "20%", "per_day": 2000}])


def test_a_crane_that_makes_no_pass():
    keys = {"cranes": [CRANE] * 2, "crane_gap": "6 m"}
    duty = [{"crane": 1, "wheel_load": "100%", "per_day": 200}]
    found = items(detail("E", "3 m"), duty=duty, **keys)
    assert found["idle-crane-R1"].other_utilization == damage("E", 150, 3210e3, 400)
    assert not items(detail("E", "3 m"), duty=[*duty, {"crane": 2, "wheel_load": "100%", "per_day": 1}], **keys)


def test_a_slender_web_needs_its_bearing_stiffeners():
    """h/w is 75, and then 50, against 1100/√350 = 58.8."""
    slender = part("end", section=girder((300, 20), (750, 10)), bearing=STIFFENED)
    assert (slender.verdict, [item.id for item in slender.open_items]) == ("pass", ["bearing-stiffeners"])
    assert "without its stiffeners" not in slender.conclusion
    stocky = part("end", section=WELDED, bearing=STIFFENED)
    assert ("without its stiffeners" in stocky.conclusion, stocky.open_items) == (True, ())


def test_a_wheel_at_an_end_may_need_them_too():
    """0.75 × 11.9 × (20 + 4 × 19.6) × 350 = 307 kN, against 1.8 × 200."""
    assert list(items(bearing=STIFFENED | {"wheel": "20 mm"}, wheel=200)) == ["bearing-stiffeners"]
    assert not items(bearing=STIFFENED, wheel=200)


@pytest.mark.parametrize("keys", [{}, {"spans": ["6 m", "6 m"], "section": CAPPED, "length_factor": 1.4}])
def test_no_side_thrust(keys):
    result = run(entry(cranes=[CRANE | {"side_thrust": "0 kN"}], **keys))
    assert (result.verdict, [item.id for item in result.open_items]) == ("pass", ["rail-height"])
    assert not {"R1.biaxial", "R1.lateral"} & {check.id for check in result.checks}
    assert any("takes all the side thrust" in each.text for each in result.basis.conditions)


def test_side_thrust_on_some_wheels():
    crane = CRANE | {"wheels": ["100 kN"] * 2, "spacings": ["1 m"], "side_thrust": ["0 kN", "6 kN"]}
    duty = [{"crane": "both", "wheel_load": "100%", "per_day": 1}]
    two = {"cranes": [CRANE | {"side_thrust": "0 kN"}, crane], "crane_gap": "1 m", "duty": duty}
    for keys in ({"cranes": [crane]}, two):
        loads = part("loads", **keys)
        assert (value(loads, "lateral_moment"), value(loads, "lateral_reaction")) == approx((9, 6))
        assert "side thrust of these wheels" in loads.conditions[0].text
        assert_check_repeats(loads)


def test_size_gives_each_shape_its_own_flange():
    (sizing,) = fatiguebook.size(job(entry(detail(cover("19.6 mm"), "worst"), per_day=300)), count=4)
    (untyped,) = fatiguebook.size(job(entry(detail(cover(), "worst"), per_day=300)), count=4)
    assert [shape.name for shape in sizing.shapes] == [shape.name for shape in untyped.shapes]
    assert {(shape.open_items, shape.restated) for shape in untyped.shapes} == {(("rail-height",), ())}
    for shape in sizing.shapes:
        assert run(entry(detail(cover(), "worst"), per_day=300, section=shape.name)).verdict == "pass"
        assert list(shape.open_items[1:]) == list(
            items(detail(cover("19.6 mm"), "worst"), per_day=300, section=shape.name)
        )
    assert ("details[0].detail.flange_thickness",) in [shape.restated for shape in sizing.shapes]


def test_size_keeps_a_detail_on_the_top_flange():
    by_length, by_name = (
        fatiguebook.size(job(entry(detail("E", "worst", height), per_day=600)), count=2)[0]
        for height in ("612 mm", "top")
    )
    assert [shape.name for shape in by_length.shapes] == [shape.name for shape in by_name.shapes]


def test_size_names_the_doubts_of_the_job():
    (sizing,) = fatiguebook.size(job(entry(days_per_year=5), design_life="500 years"), count=1)
    assert sizing.shapes[0].open_items == ("rail-height", "days-per-year-R1", "design-life")
