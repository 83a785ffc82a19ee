"""A whole runway against closed forms, and against the kinds that it is composed of."""

import json
import re

import pytest
from pytest import approx

import fatiguebook
from fatiguebook.job.run import setting_for
from fatiguebook.record.stored import parse_result
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.parts import Runway
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import SAMPLES, constant, one, refusal, run, spectrum, value
from tests.support.runways import CAPPED, CRANE, FACTORS, detail, parts, runway
from tests.support.static import entry, girder, step

DEAD = 125 * 0.00981 + 0.5
ONE_WHEEL = {"capacity": "10 t", "wheels": "100 kN", "side_thrust": "5 kN"}
TANDEM = {
    "spans": ["8 m", "10 m"],
    "section": girder((450, 30), (900, 14), (300, 20)),
    "cranes": [CRANE, ONE_WHEEL],
    "crane_gap": "1.5 m",
    "stiffener_spacing": "2 m",
    "unbraced_length": "5 m",
    "duty": [
        {"crane": "both", "wheel_load": "100%", "per_day": 2},
        {"crane": 1, "wheels": ["90 kN", "60 kN"], "per_day": 50},
        {"crane": 2, "wheel_load": "80%", "per_day": 30},
    ],
    "details": [
        detail("E", "8 m", "top"),
        detail(
            {"category": "C", "cruciform": {"weld_leg": "6 mm", "plate_thickness": "25 mm"}}, "worst", "90 mm", "D2"
        ),
    ],
}


@pytest.fixture(scope="module")
def simple():
    return parts()


@pytest.fixture(scope="module")
def sample():
    return fatiguebook.check(SAMPLES / "crane-runway.yaml")


@pytest.fixture(scope="module")
def tandem():
    return run(runway(**TANDEM))


def test_load_effects_of_a_simple_span(simple):
    moment, shear = 125 / 18 * 7.5**2, 125 * (1 + 6 / 9)  # P(L − s/2)²/2L = 390.6 kN·m
    expected = {
        "wheel_moment": moment,
        "factored_moment": 1.25 * DEAD * 81 / 8 + 1.5 * 1.2 * moment,
        "factored_lateral_moment": 1.4 * moment * 9 / 125,
        "factored_shear": 1.25 * DEAD * 4.5 + 1.8 * shear,
        "factored_end_reaction": 1.25 * DEAD * 4.5 + 1.8 * shear,
        "lateral_reaction": 15,
        "factored_wheel_load": 225,
    }
    assert {name: value(simple["loads"], name) for name in expected} == approx(expected)


def test_deflections_take_no_impact(simple):
    flexibility = 3000 * (3 * 9000**2 - 4 * 3000**2) / 24 / 200e3
    assert value(simple["vertical"], "deflection") == approx(125e3 * flexibility / 986e6)
    assert value(simple["lateral"], "deflection") == approx(9e3 * flexibility / (19.6 * 229**3 / 12))
    assert value(simple["vertical"], "deflection_limit") == value(simple["lateral"], "deflection_limit") == 15
    other = parts(cranes=[CRANE | {"capacity": "23 t"}], deflection_limits={"lateral": 400})
    assert [value(other[name], "deflection_limit") for name in ("vertical", "lateral")] == [11.25, 22.5]


def test_each_static_part_agrees_with_its_own_kind(simple):
    def effect(name, unit):
        return f"{value(simple['loads'], name)!r} {unit}"

    moment = {"moment": effect("factored_moment", "kN·m")}
    segment = moment | {"unbraced_length": "9 m", "pin_ended": True}
    lateral = {"lateral_moment": effect("factored_lateral_moment", "kN·m"), "lateral_load_on": "top-flange"}
    wheel = {"load": "225 kN", "bearing_length": "150 mm"}
    for name, keys in {
        "bending": moment,
        "buckling": segment,
        "biaxial": segment | lateral,
        "shear": {"shear": effect("factored_shear", "kN")},
        "wheel": wheel | {"position": "interior"},
        "end-wheel": wheel | {"position": "end"},
        "end": {"load": effect("factored_end_reaction", "kN"), "bearing_length": "200 mm", "position": "end"},
    }.items():
        assert simple[name].utilization == approx(one(entry(simple[name].kind, "W610x125", **keys)).utilization), name


def test_two_equal_spans_under_one_wheel():
    found = parts(spans=["10 m", "10 m"], cranes=[ONE_WHEEL], details=[detail(at="5 m")])
    loads = found["loads"]
    assert value(loads, "wheel_moment") == approx(207.43, abs=0.01)
    assert value(loads, "wheel_hogging_moment") == approx(1000 / (6 * 3**0.5))
    assert value(loads, "wheel_uplift") == approx(100 / (6 * 3**0.5))
    dead = [step(loads, symbol) / DEAD for symbol in ("M_D", "M′_D", "V_D", "R_D", "R′_D")]
    assert dead == approx([900 / 128, 12.5, 6.25, 3.75, 12.5])
    assert step(found["buckling"], "L_e") == 14_000
    assert value(found["D1"], "moment_range") == approx(1000 * (13 / 64 + 1 / (12 * 3**0.5)))


def test_two_cranes_part_where_that_is_worse():
    """One wheel at the peak of each span's line, 8.45 m apart, though they can close to 1 m."""
    duty = [{"crane": "both", "wheel_load": "100%", "per_day": 1}]
    found = parts(spans=["10 m", "10 m"], cranes=[ONE_WHEEL] * 2, crane_gap="1 m", duty=duty)
    assert value(found["loads"], "wheel_hogging_moment") == approx(2000 / (6 * 3**0.5))


def test_two_cranes_thrust_against_each_other_in_neighbouring_spans():
    """Wheels that cannot share a span. At x, the far one adds x/L of its support moment, HL/6√3."""
    duty = [{"crane": 1, "wheel_load": "100%", "per_day": 1}]
    found = parts(spans=["10 m", "10 m"], cranes=[ONE_WHEEL] * 2, crane_gap="8 m", duty=duty)
    shares = [n / 1000 for n in range(1000)]
    expected = max(50 * (a * (1 - a) - a * a * (1 - a * a) / 4 + a / (6 * 3**0.5)) for a in shares)
    assert value(found["loads"], "lateral_moment") == approx(expected, rel=1e-5)
    assert "opposite directions" in next(each for each in found["lateral"].blocks if each.block == "step").explanation
    assert_check_repeats(found["loads"])


def test_a_pass_can_be_two_cycles_and_the_duty_is_a_spectrum():
    """At 1.5 m the moment rises to 156.25, falls to 93.75 as wheel 2 enters, and peaks at 250 kN·m."""
    duty = [{"wheel_load": "100%", "per_day": 10}, {"wheels": ["50 kN", "50 kN"], "per_day": 90}]
    check = parts(duty=duty, details=[detail("E", "1.5 m")], factors=FACTORS | {"fatigue_impact": 1.1})["D1"]
    stress = 1.1 / 3.21
    levels = [(250, 125_000), (31.25, 125_000), (100, 1_125_000), (12.5, 1_125_000)]
    expected = one(spectrum("E", [(moment * stress, cycles) for moment, cycles in levels]))
    assert (check.utilization, value(check, "cycles")) == approx((expected.utilization, 2_500_000))
    assert value(check, "equivalent_full_load_cycles") == approx(check.utilization * 361e9 / (250 * stress) ** 3)


def test_the_worst_position_and_the_heights():
    heights = {"bottom": 3210e3, "top": 3210e3, "bottom-of-web": 986e6 / 286.4, "top-of-web": 986e6 / 286.4}
    heights["106 mm"] = 986e6 / 200
    found = parts(details=[detail(at="worst", height=height, name=height) for height in heights])
    for height, modulus in heights.items():
        assert (value(found[height], "position"), value(found[height], "stress_range")) == approx(
            (3750, 390.625e6 / modulus)
        )
        assert bool(found[height].open_items) == height.startswith("top")


def test_what_would_pass_does_pass():
    failing = parts()["D1"]
    modulus, passes, *_, category = (remedy.replace("\u00a0", "") for remedy in failing.remedies)
    # Category C at 1 250 000 cycles allows 104.83 MPa, and lasts 903 199.7 cycles at 116.8 MPa.
    assert (modulus, category) == ("$S_x$=3578000mm³ or more", "a detail of Category B1 or better")
    assert passes.startswith("at most 903100 passes")
    assert parts(section={"shape": "W610x125", "modulus_x": "3578e3 mm^3"})["D1"].verdict == "pass"


def test_what_would_pass_does_pass_where_the_worst_position_moves():
    duty = [{"wheel_load": "100%", "per_day": 40}, {"wheels": ["125 kN", "1 kN"], "per_day": 1500}]
    keys = {"duty": duty, "details": [detail("C1", "worst")]}
    failing = parts(**keys)["D1"]
    needed = re.sub(r"\D", "", failing.remedies[0])
    passing = parts(section={"shape": "W610x125", "modulus_x": f"{needed} mm^3"}, **keys)["D1"]
    assert value(passing, "position") != value(failing, "position")
    assert 0.995 < passing.utilization <= 1


def test_the_drawings_must_show_what_the_checks_rely_on(tandem):
    conditions = " ".join(each.text for check in tandem.checks for each in check.conditions).replace("\u00a0", " ")
    for words in (
        "Braces at most 5000 mm apart hold both flanges",
        "stiffeners at most 2000 mm apart",
        "each support over at least 200 mm",
        "D1 is 8000 mm from the left end",
        "a height of 90 mm",
    ):
        assert words in conditions


def test_wheels_that_share_a_length_of_web_are_listed(simple):
    close = parts(cranes=[CRANE | {"spacings": ["345 mm"]}])  # N + 10 t = 346 mm
    assert (len(close["wheel"].not_checked), len(simple["wheel"].not_checked)) == (1, 0)


def test_the_whole_sums_up_its_parts_and_is_not_counted(sample):
    whole, *others = sample.checks
    assert {check.part_of for check in others} == {"R1"}
    assert whole.utilization == max(check.utilization or 0 for check in others)
    assert (sample.verdict, sample.governing, sample.open_items) == ("pass", "R1.axial", ())
    assert sample.conclusion.startswith(f"{len(others) - 2} checks pass.")
    assert parse_result(sample.to_json(), "result.json") == sample


def test_a_failing_part_fails_the_whole():
    toughness = {
        "grade": "700QT",
        "service_temperature": "0 °C",
        "member": "fracture-critical",
        "strain_rate": "impact",
    }
    result = run(runway(section=CAPPED, details=[detail("B")], toughness=toughness))
    assert [check.id for check in result.checks if check.verdict == "fail"] == ["R1", "R1.toughness"]
    assert (result.verdict, result.governing) == ("fail", "R1.toughness")


def test_every_line_repeats_and_every_quoted_value_is_on_its_sheet(sample, tandem, simple):
    for checks in (sample.checks, tandem.checks, simple.values()):
        steps = {check.id: [block for block in check.blocks if block.block == "step"] for check in checks}
        for check in checks:
            if steps[check.id]:
                assert_check_repeats(check)
            for given in check.inputs:
                if given.source.startswith("From ") and given.symbol not in ("", "y_p"):
                    assert given.value in [each.result for each in steps[given.source[5:]]], (check.id, given.symbol)


def test_the_basis_lists_what_is_really_left_out(sample):
    left_out = " ".join(each.text for each in sample.basis.not_checked)
    assert all(word in left_out for word in ("angle of twist", "Local stresses", "The rail", "distortion"))
    assert not any(word in left_out for word in ("Static strength", "slenderness", "toughness"))
    result = run(runway(), constant())
    assert [each.checks for each in result.basis.not_checked if "Static strength" in each.text] == [("F2",)]
    assert any("toughness" in each.text for each in result.basis.not_checked)


def test_stiffeners_that_are_needed_raise_an_open_item():
    bearing = {"wheel": "150 mm", "support": "20 mm"}
    assert parts(bearing=bearing)["end"].verdict == "fail"
    found = parts(bearing=bearing | {"stiffeners": True})
    assert (found["end"].verdict, found["end"].open_items[0].id) == ("info", "bearing-stiffeners")
    assert "end-wheel" not in found


def test_the_drawings(sample):
    elevation, section = (block for block in sample.checks[0].blocks if block.block == "drawing")
    assert [item.points[0][0] for item in elevation.items if item.role == "wheel"] == approx([6750, 3750])
    assert [item.label for item in section.items if item.role == "dimension"] == ["381", "229", "391.5", "622.2"]
    (outline,) = (item.points for item in section.items if item.role == "steel")
    area = sum(x * v - u * y for (x, y), (u, v) in zip(outline, outline[1:] + outline[:1], strict=True)) / 2
    assert area == approx(2 * 229 * 19.6 + 572.8 * 11.9)


def test_text_stays_text_in_the_drawings():
    page = fatiguebook.render_html(run(runway(details=[detail(name="<b>$x$")])))
    assert page.count(">&lt;b&gt;$x$</text>") == 3
    assert "<b>$x$" not in page


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"factors": FACTORS | {"impact": 0.25}}, "10% is the factor 1.1"),
        ({"factors": FACTORS | {"impact": "25%"}}, "10% is the factor 1.1"),
        ({"cranes": [CRANE | {"capacity": "20 ton"}]}, "metric or US"),
        ({"cranes": [CRANE | {"spacings": []}]}, "one spacing fewer"),
        ({"cranes": [CRANE | {"side_thrust": ["1 kN"] * 3}]}, "There are 2 wheels"),
        ({"cranes": [CRANE] * 2}, "Give crane_gap"),
        ({"cranes": [CRANE] * 2, "crane_gap": "1 m"}, "Write 1, 2 or both"),
        ({"duty": [{"crane": "both", "wheel_load": "1%", "per_day": 1}]}, "only one crane"),
        ({"duty": [{"wheel_load": 0.8, "per_day": 1}]}, "not the share of the rated lift"),
        ({"duty": [{"wheels": ["126 kN", "1 kN"], "per_day": 1}]}, "exceeds the greatest load"),
        ({"details": [detail(at="9 m")]}, "between the ends"),
        ({"details": [detail(at="midspan")]}, "Or give a length"),
        ({"details": [detail(height="700 mm")]}, "only 612 mm deep"),
        ({"details": [detail(height="306 mm")]}, "neutral axis"),
        ({"details": [detail(name="shear")]}, "has this id"),
        ({"details": [detail({"type": "fillet-weld-throat"})]}, "on shear stress"),
        ({"section": girder((400, 12), (1500, 10))}, "Class 4 flange"),
        ({"unbraced_length": "10 m"}, "longer than any span"),
        ({"standard": "CSA S16-19"}, "standard: CSA S16-14"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(runway(**keys))


def test_no_other_check_may_take_the_id_of_a_part():
    assert "has a part R1.shear" in refusal(runway(), constant() | {"id": "R1.shear"})


def test_the_starter_asks_for_each_factor_and_then_passes(tmp_path):
    path = fatiguebook.init(tmp_path / "job.yaml", crane=True)
    with pytest.raises(fatiguebook.InputError) as caught:
        fatiguebook.check(path)
    assert [problem.key.rpartition(".")[2] for problem in caught.value.problems] == list(FACTORS)
    text = path.read_text("utf-8")
    for key, factor in FACTORS.items():
        text = text.replace(f"      {key}:  ", f"      {key}: {json.dumps(factor)} ", 1)
    assert fatiguebook.check(fatiguebook.parse_job(text)).verdict == "pass"


def test_the_parts_are_the_same_in_whatever_order_they_are_worked():
    job = fatiguebook.load_job(SAMPLES / "crane-runway.yaml")
    given = job._checks[0]
    names, setting, analysis = given.part_names(), setting_for(job, given), Analysis(given)

    def worked(order):
        runway = Runway(given, setting, analysis)
        return {name: runway.part(name) for name in order}, list(runway.placed)

    assert worked(names) == worked(names[::-1])
