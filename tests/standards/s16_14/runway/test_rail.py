"""A runway on its rail: buckling, both flanges, torsion, sidesway, combinations and reactions, worked by hand."""

from math import pi, sinh

import pytest
from pytest import approx

from tests.support.calculator import assert_check_repeats
from tests.support.jobs import refusal, run, value
from tests.support.runways import CAPPED, CRANE, ON_A_RAIL, RAIL, detail, parts, runway
from tests.support.static import girder, step

# The W610x155 of ON_A_RAIL. Under its two wheels, the greatest moment is 3.125 m times one wheel's load.
APART, ABOVE_CENTRE, ABOVE_FLANGE = 612 - 19.1, 306 + 135, 135 + 19.1 / 2
FLANGE_INERTIA, DEAD = 19.1 * 325**3 / 12, 155 * 0.00981 + 0.6
FACTORED = 1.25 * DEAD * 81 / 8 + 1.875 * 90 * 3.125
PUSHING = CRANE | {"wheels": ["80 kN"] * 2, "side_thrust": "5 kN", "capacity": "80 kN", "traction": "16 kN"}
PUSHING |= {"bumper": "120 kN", "bumper_height": "400 mm"}
ROWS = [
    {"name": "Travelling", "dead": 1.25, "impact": 1.25, "live": 1.5, "side_thrust": 1.5, "traction": 1.5},
    {"name": "At the stop", "dead": 0.9, "live": 1.0, "bumper": 1.0},
]
BRAKED = {"section": "W610x174", "spans": ["8 m"], "cranes": [PUSHING], "combinations": ROWS}
BRAKED |= {"rail": {"height": "110 mm", "eccentricity": "5 mm"}}


def railed(**keys):
    return parts(**ON_A_RAIL | keys)


def item_ids(found):
    return [item.id for check in found.values() for item in check.open_items]


@pytest.fixture(scope="module")
def rolled():
    return railed()


def test_without_a_rail_the_numbers_stay_and_an_item_says_what_one_would_do(rolled):
    result = run(runway(**{key: each for key, each in ON_A_RAIL.items() if key != "rail"}))
    (item,) = result.open_items
    assert (result.verdict, item.id, result.checks[0].utilization) == ("pass", "rail-height", approx(0.9792, abs=1e-4))
    assert item.other_utilization == rolled["biaxial"].utilization
    assert not item_ids(rolled)


def test_the_rail_fails_a_girder_that_passes_without_it(rolled):
    """Beam elements give 659.4 kN·m. The place of greatest moment would give 683."""
    assert value(rolled["buckling"], "critical_moment") == approx(659.4, rel=5e-4)
    assert value(rolled["buckling"], "one_sine_factor") * FACTORED == approx(660.2, rel=1e-3)
    thrust, wheels = 1.5 * 5.5 * 3.125, 1.875 * 90 * 3.125 * 6 / APART
    top, bottom = thrust * (1 + ABOVE_FLANGE / APART) + wheels, thrust * ABOVE_FLANGE / APART + wheels
    biaxial, lateral = rolled["biaxial"], 0.9 * 19.1 * 325**2 / 4 * 350e-6
    assert [value(biaxial, f"{side}_lateral_moment") for side in ("top", "bottom")] == approx([top, bottom])
    assert step(biaxial, "U_2") == approx(FACTORED / (0.9 * 4740 * 0.35) + bottom / lateral)
    assert (biaxial.verdict, biaxial.utilization) == (
        "fail",
        approx(FACTORED / (0.9 * 659.4) + top / lateral, rel=1e-3),
    )


def test_the_braces_that_are_offered_do_pass(rolled):
    spacing = "".join(filter(str.isdigit, rolled["biaxial"].remedies[0]))
    assert 0.995 < railed(unbraced_length=f"{spacing} mm")["biaxial"].utilization <= 1


def test_the_analysis_never_gives_more_than_the_clause():
    found = railed(rail=RAIL | {"height": "25 mm"}, unbraced_length="3 m")["buckling"]
    assert (value(found, "length_factor") < 1.4, step(found, "L_e")) == (True, approx(4200))


def test_a_stated_length_factor_rules_and_is_doubted_where_the_analysis_would_fail():
    found = railed(length_factor=1.2, cranes=[ON_A_RAIL["cranes"][0] | {"side_thrust": "2 kN"}])
    assert (step(found["buckling"], "L_e"), found["biaxial"].verdict) == (10_800, "pass")
    length = 9000 * value(found["buckling"], "length_factor")
    uniform = pi / length * (200 * 108e6 * (77 * 1960e3 + (pi / length) ** 2 * 200 * 9450e9)) ** 0.5
    assert uniform == approx(659.4e3, rel=5e-4)
    assert item_ids(found) == ["length-factor-R1"]


def test_torsion(rolled):
    """With one wheel on the section, and the other 3 m along."""
    c, torque = (200 * 9450e9 / (77 * 1960e3)) ** 0.5, 5.5 * ABOVE_CENTRE + 1.25 * 90 * 6
    ordinates = {
        z: c * sinh(z / c) * (sinh((9000 - z) / c) + sinh((6000 - z) / c)) / sinh(9000 / c) for z in range(6000)
    }
    warping = 1e3 * 162.5 / (APART * FLANGE_INERTIA) * torque
    lateral = max(5.5e3 * z * (15_000 - 2 * z) / 9000 * 162.5 / 108e6 + warping * each for z, each in ordinates.items())
    service, torsion = DEAD * 81 / 8 + 1.25 * 90 * 3.125, rolled["torsion"]
    assert value(torsion, "warping_stress") == approx(warping * max(ordinates.values()), rel=1e-5)
    assert value(torsion, "combined_stress") == approx(service / 4.23 + lateral, rel=1e-5)
    assert value(torsion, "second_order_factor") == approx(1 / (1 - service / 659.4), rel=1e-3)


def test_a_pass_that_rests_on_a_first_order_analysis_is_an_open_item():
    heavy = [ON_A_RAIL["cranes"][0] | {"wheels": ["135 kN"] * 2}]
    found = railed(cranes=heavy)
    assert (found["torsion"].verdict, item_ids(found)) == ("pass", ["second-order"])
    assert not item_ids(railed(cranes=heavy, unbraced_length="3 m"))
    assert "second-order" in item_ids(railed(cranes=[heavy[0] | {"wheels": ["190 kN"] * 2}]))


def test_sidesway(rolled):
    def resistance(h, w, b, t, length):
        return 0.85 * 6.6e3 * 0.4 * (h / w / (length / b)) ** 3 * w**3 * t / h**2

    assert value(rolled["sidesway"], "sidesway_resistance") == approx(resistance(612 - 63.6, 12.7, 325, 19.1, 9000))
    capped = railed(section=CAPPED)
    above = 612 - 32.3 - value(capped["section"], "centroid")
    assert value(capped["sidesway"], "sidesway_resistance") == approx(resistance(2 * above, 11.9, 229, 19.6, 9000))
    assert value(capped["buckling"], "critical_moment") < 1616
    assert not item_ids(capped)
    assert railed(unbraced_length="8 m")["sidesway"].verdict == "info"
    yielded = railed(section=girder((200, 12), (400, 8)))["sidesway"]
    assert value(yielded, "sidesway_resistance") == approx(resistance(400, 8, 200, 12, 9000) / 2)
    assert (yielded.verdict, "braces" in yielded.remedies[0]) == ("fail", True)


def test_reactions(rolled):
    wheels, thrust = 90 * 5 / 3, 5.5 * 5 / 3
    expected = {
        "dead_reaction": DEAD * 4.5,
        "column_wheel_reaction": wheels,
        "tie_force": thrust * (1 + ABOVE_FLANGE / APART) + wheels * 6 / APART,
        "factored_vertical_reaction": 1.25 * DEAD * 4.5 + 1.875 * wheels,
        "factored_longitudinal_reaction": 0,
    }
    assert {name: value(rolled["reactions"], name) for name in expected} == approx(expected)
    assert "understated" in rolled["reactions"].conclusion
    three = [CRANE | {"wheels": ["90 kN"] * 3, "spacings": ["3 m"] * 2}]
    assert value(railed(cranes=three)["reactions"], "column_wheel_reaction") == approx(90 * 7 / 3)


def test_traction_and_a_bumper():
    found, dead = railed(**BRAKED), 174 * 0.00981 + 0.6
    moment, couple, apart = 1.25 * dead * 8 + 150 * 6.5**2 / 16, 24 * 0.727, 617 - 21.6
    lateral = 6.5**2 / 16 * (7.5 * (1 + 120.8 / apart) + 150 * 5 / apart)
    major, minor = (1 - 24 / (pi**2 * 200 * inertia / 8000**2) for inertia in (1470e6, 124e6))
    resistance = value(found["buckling"], "moment_resistance")
    total = 24 / 2574 + (moment + couple) / major / resistance + lateral / minor / (0.9 * 21.6 * 325**2 / 4 * 350e-6)
    assert (found["axial"].utilization, resistance) == approx((total, 0.9 * 997.3), rel=2e-3)
    reactions = [value(found["reactions"], f"{name}_reaction") for name in ("factored_vertical", "least_factored")]
    assert reactions == approx(
        [1.25 * dead * 4 + 150 * 13 / 8 + couple / 8, 0.9 * dead * 4 - 120 * 1.127 / 8], rel=2e-3
    )
    assert "understated" not in found["reactions"].conclusion
    assert not item_ids(found)


def test_two_cranes_on_continuous_spans_with_braces():
    rows = [{"dead": 1.25, "live": 1.5, "impact": 1.25, "side_thrust": 1.5, "bumper": 1, "cranes": "one"}]
    rows.append({"dead": 1.25, "live": 0.5, "traction": 1.5})
    one = {"capacity": "10 t", "wheels": "100 kN", "side_thrust": "5 kN", "traction": "10 kN"}
    cranes = [one, one | {"wheels": "80 kN", "bumper": "50 kN", "bumper_height": "253 mm"}]
    keys = {"spans": ["10 m"] * 2, "cranes": cranes, "crane_gap": "1 m", "combinations": rows, "unbraced_length": "5 m"}
    found = railed(**keys, duty=[{"crane": "both", "wheel_load": "100%", "per_day": 1}], details=[detail("B")])
    hogging = 1.25 * DEAD * 12.5 + 1.875 * 1000 / (6 * 3**0.5)
    assert value(found["loads"], "factored_hogging_moment") == approx(hogging)
    # A couple at the end of two equal spans gives 1.5/L at the middle support, and not 1/L.
    greatest = 1.25 * DEAD * 12.5 + 187.5 + 1.5 * 50 * 1.0 / 10
    assert value(found["reactions"], "factored_vertical_reaction") == approx(greatest)
    assert value(found["reactions"], "factored_longitudinal_reaction") == 50
    buckling = found["buckling"]
    assert value(buckling, "hogging_critical_moment") <= value(buckling, "buckling_factor") * hogging * (1 + 1e-9)
    for name in ("loads", "buckling", "biaxial", "axial", "torsion", "reactions"):
        assert_check_repeats(found[name])


def test_an_offset_rail_bends_a_girder_that_takes_no_side_thrust():
    idle = [ON_A_RAIL["cranes"][0] | {"side_thrust": "0 kN"}]
    assert value(railed(cranes=idle)["biaxial"], "top_lateral_moment") == approx(1.875 * 90 * 3.125 * 6 / APART)
    centred = railed(cranes=idle, rail=RAIL | {"eccentricity": "0 mm"})
    assert ("biaxial" in centred, value(centred["torsion"], "warping_stress")) == (False, 0)


def test_a_force_beyond_the_euler_load_fails():
    found = railed(**BRAKED | {"section": "W310x74", "cranes": [PUSHING | {"bumper": "900 kN"}]})["axial"]
    assert (found.verdict, found.conclusion.startswith("Compression alone")) == ("fail", True)


def test_doubts_about_combinations():
    light = [{"dead": 1.25, "live": 1.0, "side_thrust": 1.0, "traction": 1.5}]
    assert item_ids(railed(combinations=light)) == ["traction-R1", "combinations-R1"]


HALF_CRANE = CRANE | {"wheels": ["80 kN"] * 2, "side_thrust": "5 kN", "capacity": "80 kN"}
IN_FULL = {"dead": 1.25, "impact": 1.25, "live": 1.5, "side_thrust": 1.5}


@pytest.mark.parametrize(
    ("keys", "item"),
    [
        (
            {"cranes": [HALF_CRANE] * 2, "crane_gap": "1 m", "combinations": [IN_FULL | {"cranes": "one"}]}
            | {"duty": [{"crane": at, "per_day": 5, "wheel_load": "100%"} for at in (1, 2)]},
            "combinations",
        ),
        (
            {"cranes": [HALF_CRANE | {"side_thrust": "10 kN"}], "combinations": [IN_FULL | {"side_thrust": 0.4}]},
            "combinations",
        ),
        (
            {"cranes": [HALF_CRANE | {"bumper": "400 kN", "bumper_height": "400 mm"}], "spans": ["8 m"]}
            | {"combinations": [IN_FULL, {"dead": 1.25, "bumper": 1.0}]},
            "no-wheels",
        ),
    ],
)
def test_rows_that_leave_out_what_must_act_are_an_open_item(keys, item):
    assert f"{item}-R1" in item_ids(railed(**keys))


def test_a_released_detail_keeps_an_id_that_a_new_part_has():
    assert parts(details=[detail(name="torsion")])["torsion"].kind == "fatigue"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"cranes": [PUSHING]}, "No combination has this traction"),
        (BRAKED | {"combinations": ROWS[:1]}, "No combination has this bumper"),
        ({"combinations": [{"dead": 1.25, "live": 1.5}]}, "No combination has this side thrust"),
        ({"combinations": [{"dead": 1.25, "side_thrust": 1.5}]}, "No combination has wheel loads"),
        ({"combinations": [{"dead": 1.25, "impact": 1.25}]}, "This multiplies live"),
        ({"cranes": [CRANE | {"bumper": "9 kN"}]}, "Add bumper_height"),
        (BRAKED | {"rail": None}, "Add rail"),
        (BRAKED | {"section": girder((400, 25), (1500, 10))}, "under axial compression"),
        ({"details": [detail(name="torsion")]}, "has this id"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(runway(**{key: each for key, each in (ON_A_RAIL | keys).items() if each}))
