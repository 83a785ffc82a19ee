"""A runway's welds, stiffeners and cap plate, and its details under side thrust, weld shear and the wheel itself."""

from math import sinh

import pytest
from pytest import approx

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import job, one, refusal, run, value
from tests.support.runways import CAPPED, CRANE, ON_A_RAIL, RAIL, detail, parts, runway
from tests.support.static import entry, girder, step

FILLET = {"size": "6 mm", "electrode_strength": "490 MPa"}
THROATS = 12 / 2**0.5
PAIR = {"width": "150 mm", "thickness": "16 mm", "clip": "25 mm", "weld": FILLET}
BETWEEN = {"width": "100 mm", "thickness": "10 mm", "sides": 2}
THRUSTING = ON_A_RAIL | {"factors": ON_A_RAIL["factors"] | {"fatigue_side_thrust": 0.5}}
WELDED = ON_A_RAIL | {
    "section": girder((450, 28), (1100, 11)),
    "cranes": [CRANE | {"capacity": "260 kN", "wheels": ["260 kN", "200 kN"], "spacings": ["9 m"]}],
    "rail": RAIL | {"inertia": "21e6 mm^4"},
    "flange_weld": FILLET,
    "bearing": {"wheel": "150 mm", "support": "200 mm", "stiffeners": PAIR},
    "stiffener_spacing": "2200 mm",
    "intermediate_stiffeners": BETWEEN,
    "details": [
        detail("E", "worst", "top-of-web", "W1") | {"stress": "wheel"},
        detail({"type": "fillet-weld-throat"}, "worst", "bottom-of-web", "W2") | {"stress": "flange-weld"},
    ],
}
INERTIA, FIRST_MOMENT = (450 * 1156**3 - 439 * 1100**3) / 12, 450 * 28 * 564
SPREAD = 3.25 * (21e6 / 11) ** (1 / 3)


def item_ids(found):
    return [item.id for check in found.values() for item in check.open_items]


@pytest.fixture(scope="module")
def welded():
    return parts(**WELDED)


def test_a_flange_weld_takes_the_shear_flow_and_the_wheel(welded):
    along = value(welded["loads"], "factored_shear") * 1e3 * FIRST_MOMENT / INERTIA
    expected = (along**2 + (1.875 * 260e3 / SPREAD) ** 2) ** 0.5, 0.67**2 * THROATS * 490
    assert [value(welded["flange-weld"], name) for name in ("shear_flow", "flow_resistance")] == approx(expected)
    keys = WELDED | {"rail": RAIL, "details": [detail("B")]}
    bare = parts(**keys)["flange-weld"]
    assert (value(bare, "shear_flow"), bare.verdict) == (approx((along**2 + 3250**2) ** 0.5), "fail")
    assert parts(**keys | {"flange_weld": "complete"})["flange-weld"].verdict == "info"


def test_each_wheel_is_a_cycle_on_the_throats(welded):
    stresses = [load / (SPREAD * THROATS) for load in (260e3, 200e3)]
    assert (value(welded["W1"], "stress_range"), value(welded["W1"], "cycles")) == approx((stresses[0], 500_000))
    assert welded["W1"].utilization == approx(sum(250_000 * stress**3 / 361e9 for stress in stresses))
    assert item_ids(welded) == ["top-flange-fatigue"]


def test_the_shear_history_on_the_throats(welded):
    assert value(welded["W2"], "stress_range") == approx(260e3 * FIRST_MOMENT / (INERTIA * THROATS), rel=1e-3)
    for check in welded.values():
        if check.id != "R1":
            assert_check_repeats(check)


def test_the_stiffeners_agree_with_their_own_kinds_and_need_no_open_item(welded):
    shear, section = f"{value(welded['loads'], 'factored_shear')!r} kN", WELDED["section"]
    bearing = one(entry("bearing-stiffener", section, load=shear, position="end", stiffeners=PAIR))
    between = one(entry("intermediate-stiffener", section, shear=shear, stiffener_spacing="2.2 m", stiffeners=BETWEEN))
    assert (welded["bearing-stiffener"].values, welded["end"].verdict) == (bearing.values, "info")
    assert welded["intermediate-stiffener"].utilization == approx(between.utilization)
    assert not welded["shear"].not_checked


def test_an_inner_support_governs_its_stiffeners_and_what_would_pass_does():
    def checked(thickness):
        plates = {"width": "100 mm", "thickness": thickness, "clip": "75 mm"}
        bearing = {"wheel": "150 mm", "support": "200 mm", "stiffeners": plates}
        return parts(spans=["6 m"] * 2, bearing=bearing, details=[detail("B")])

    found = checked("10 mm")
    failing, reaction = found["bearing-stiffener"], value(found["loads"], "factored_inner_reaction")
    assert failing.utilization == approx(reaction / (1.5 * 0.9 * 0.35 * 2 * 25 * 10))
    needed = "".join(filter(str.isdigit, failing.remedies[0]))
    assert 0.9 < checked(f"{needed} mm")["bearing-stiffener"].utilization <= 1


def test_a_cap_plate_and_its_welds():
    section = {"shape": "W610x125", "cap_plate": {"width": "340 mm", "thickness": "16 mm"}}
    welds = [detail("E", "1 mm", "612 mm") | {"stress": "cap-weld"}]
    found = parts(**ON_A_RAIL | {"section": section, "cap_weld": FILLET, "details": welds})
    centroid = (15_900 * 306 + 5440 * 620) / 21_340
    inertia = 986e6 + 15_900 * (centroid - 306) ** 2 + 340 * 16**3 / 12 + 5440 * (620 - centroid) ** 2
    names, share = ("centroid", "inertia_x", "inertia_y"), 5440 * (620 - centroid) / inertia
    assert [value(found["section"], name) for name in names] == approx([centroid, inertia, 39.3e6 + 16 * 340**3 / 12])
    assert [step(found["section"], f"λ_{number}") for number in (2, 3)] == approx([55.5 / 16, 229 / 16])
    assert value(found["cap-weld"], "shear_flow") == approx(value(found["loads"], "factored_shear") * 1e3 * share)
    assert value(found["D1"], "stress_range") == approx(150e3 * share / THROATS, rel=1e-3)
    flush = section | {"cap_plate": {"width": "230 mm", "thickness": "16 mm"}}
    assert "cap-weld-room-R1" in item_ids(parts(**ON_A_RAIL | {"section": flush, "cap_weld": FILLET}))


def test_side_thrust_and_the_offset_rail_add_to_the_range():
    details = [detail("B", height=height, name=height) for height in ("top", "bottom", "bottom-of-web")]
    found = parts(**THRUSTING | {"details": [*details, detail("B") | {"offset": "65 mm"}]})
    c = (200 * 9450e9 / (77 * 1960e3)) ** 0.5

    def stress(lead, sign):
        from_an_end = [max(4500 - abs(at - 4500), 0) for at in (lead, lead - 3000)]
        bimoment = sum(c * sinh(4500 / c) * sinh(each / c) / sinh(9000 / c) for each in from_an_end)
        warping = 162.5e3 * bimoment / (592.9 * 19.1 * 325**3 / 12)
        return 2.75 * abs(162.5e3 * sum(from_an_end) / 2 / 108e6 + sign * 441 * warping) + 90 * 6 * warping

    top, bottom = (max(stress(lead, sign) for lead in range(0, 12_000, 50)) for sign in (1, -1))
    assert value(found["top"], "stress_range") == approx(270 / 4.23 + top)
    lateral = [value(found[name], "lateral_stress") for name in ("top", "bottom", "D1", "bottom-of-web")]
    assert lateral == approx([top, bottom, 0.4 * bottom, 0], rel=1e-3)


def test_the_lateral_stress_counts_twice_over_a_support():
    """Beam elements give a unit wheel 1520 mm of moment there, and a unit torque 1271 mm of bimoment."""
    found = parts(**THRUSTING | {"spans": ["9 m"] * 2, "details": [detail("C1", "9 m", "top")]})["D1"]
    lateral = 162.5e3 * (2.75 * 1520 / 108e6 + (2.75 * 441 + 540) * 1271 / (592.9 * 19.1 * 325**3 / 12))
    assert value(found, "stress_range") == approx(90 * 1520 / 4230 + 2 * lateral, rel=2e-3)


def test_each_crane_has_its_own_factor_for_side_thrust():
    """A light crane that thrusts hard does the damage here, and the heavy one's factor would hide it."""
    heavy, light = ({"capacity": "5 t", "wheels": f"{load} kN", "side_thrust": "6 kN"} for load in (150, 50))
    keys, top = THRUSTING | {"unbraced_length": "3 m"}, [detail("E", height="top")]
    duty = [{"crane": 1, "wheel_load": "100%", "per_day": 0.001}, {"crane": 2, "wheel_load": "100%", "per_day": 100}]
    both = parts(**keys | {"cranes": [heavy, light], "crane_gap": "2 m", "duty": duty, "details": top})["D1"]
    alone = parts(**keys | {"cranes": [light], "duty": [{"wheel_load": "100%", "per_day": 100}], "details": top})["D1"]
    assert both.utilization == approx(alone.utilization, rel=1e-3)
    assert_check_repeats(both)


def test_doubts_about_the_lateral_stress():
    def raised(*details, per_day):
        duty = [{"wheel_load": "100%", "per_day": per_day}]
        return item_ids(parts(**THRUSTING | {"details": list(details), "duty": duty}))

    assert raised(detail("E"), per_day=70) == ["second-order"]
    assert raised(detail("E", height="0 mm"), per_day=100) == ["offset-R1.D1"]
    assert raised(detail("E"), per_day=20) == []


def test_the_tables_use_the_names_of_the_duty():
    duty = [
        {"name": "Ladle", "wheel_load": "100%", "per_day": 1},
        {"name": "Scrap", "wheel_load": "80%", "per_day": 50},
    ]
    assert "Row 3 (Scrap) does the most damage" in parts(duty=duty, details=[detail("B", "1.5 m")])["D1"].conclusion


def test_the_envelopes():
    loads = parts(details=[detail("B")])["loads"]
    moment, shear = (block for block in loads.blocks if block.block == "plot")
    dead = 1.25 * (125 * 0.00981 + 0.5)
    assert dict(moment.series[0].points)[3.75] == approx(dead * 3.75 * 5.25 / 2 + 1.8 * 390.625)
    assert [dict(each.points)[4.5] for each in shear.series[:2]] == approx([1.8 * 125 * 2 / 3, -1.8 * 125 * 2 / 3])


def test_size_heeds_the_new_parts_and_drops_the_flange_weld():
    light = [CRANE | {"capacity": "20 kN", "wheels": ["20 kN"] * 2, "side_thrust": "1 kN"}]
    keys = WELDED | {"spans": ["4 m"], "cranes": light, "stiffener_spacing": "800 mm"}
    (sizing,) = fatiguebook.size(job(runway(**keys)), count=1)
    (shape,) = sizing.shapes
    assert shape.restated == ("flange_weld", "details[1]")
    rolled = {key: each for key, each in keys.items() if key != "flange_weld"}
    result = run(runway(**rolled | {"section": shape.name, "details": keys["details"][:1]}))
    assert (result.verdict, result.checks[0].utilization) == ("pass", shape.utilization.number)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"cap_weld": FILLET}, "has no cap"),
        ({"flange_weld": "complete"}, "no web-to-flange weld"),
        ({"flange_weld": "partial"}, "not one of the choices"),
        ({"intermediate_stiffeners": BETWEEN}, "intermediate_stiffeners needs it"),
        ({"factors": THRUSTING["factors"]}, "Add rail"),
        ({"details": [detail() | {"offset": "9 mm"}]}, "Add fatigue_side_thrust"),
        (THRUSTING | {"details": [detail() | {"offset": "170 mm"}]}, "beyond the flange's tip"),
        ({"details": WELDED["details"][:1]}, "rail.inertia"),
        (WELDED | {"flange_weld": "complete"}, "the size of the fillets"),
        (WELDED | {"details": [detail() | {"stress": "wheel"}]}, "at the top of the girder"),
        (WELDED | {"details": [detail({"type": "transverse-stiffener"}) | {"stress": "wheel"}]}, "State its category"),
        (WELDED | {"bearing": WELDED["bearing"] | {"stiffeners": PAIR | {"clip": "150 mm"}}}, "leaves none"),
        ({"section": CAPPED | {"cap_plate": {"width": "300 mm", "thickness": "12 mm"}}}, "does not belong"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(runway(**keys))
