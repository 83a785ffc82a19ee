"""Expected values are the equations written out here, or a sum year by year."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fatiguebook
from tests.support.jobs import SAMPLES, constant, fatigue, one, refusal, run, spectrum, value
from tests.support.pages import html_text

LRFD = {"standard": "AASHTO LRFD"}
KSI = 6.894757293168361
LIFE = 365 * 75


def items(check):
    return [item.id for item in run(check, **LRFD).open_items if item.id != "aashto-constants"]


def truck(spans, at, **keys):
    loading = {"kind": "moving", "vehicle": "fatigue-truck", "distribution_factor": 0.5, "passes": 1e7}
    beam = {"spans": [f"{span} ft" for span in spans], "at": f"{at} ft", "section_modulus": "1200 in^3"}
    return fatigue("B", loading | beam | keys)


def evaluation(stress_range="3 ksi", presence=1, further=25, **traffic):
    keys = {
        "kind": "remaining-life",
        "detail": {"category": "E"},
        "age": "58 years",
        "further_life": f"{further} years",
    }
    return keys | {"stress_range": stress_range, "multiple_presence": presence, "traffic": {"per_day": 1500} | traffic}


@pytest.mark.parametrize(("trucks", "factor"), [(1682, 0.8), (1683, 1.75)])
def test_the_two_limit_states_meet_where_they_change_over(trucks, factor):
    check = one(constant("C", "5 ksi", {"per_day": trucks}), **LRFD)
    assert value(check, "load_factor") == factor
    assert check.utilization == pytest.approx(1.75 * 5 / 10, rel=2e-4)


def test_a_finite_life_has_no_floor():
    check = one(constant("E1", "1 ksi", {"per_day": 8000}), **LRFD)
    assert value(check, "fatigue_resistance") == pytest.approx((3.9e8 / (LIFE * 8000)) ** (1 / 3) * KSI)
    assert value(check, "fatigue_resistance") < 2.6 / 2 * KSI


def test_a_stud_in_shear_has_a_slope_of_five():
    check = one(constant({"type": "stud-shear"}, "6 ksi", {"per_day": 1000}), **LRFD)
    assert check.utilization == pytest.approx(0.8 * 6 / (1040e8 / (LIFE * 1000)) ** 0.2)


def test_redundancy_is_asked_about_only_where_it_turns_the_verdict():
    rate = {"per_day": 400}
    assert items(constant("E", "3 ksi", rate)) == ["aashto-redundancy"]
    assert items(constant("E", "2.5 ksi", rate)) == []
    assert items(constant({"category": "E", "fracture_critical": False}, "3 ksi", rate)) == []
    critical = one(constant({"category": "E", "fracture_critical": True}, "3 ksi", rate), **LRFD)
    assert critical.utilization == pytest.approx(1.75 * 3 / 4.5)


@pytest.mark.parametrize(
    ("detail", "greatest", "keys", "verdict", "raised"),
    [
        ("E", -5, {"permanent_stress": "-7 ksi"}, "exempt", []),
        ("E", -3, {"permanent_stress": "-7 ksi", "scale": 1.3}, "exempt", ["aashto-net-compression"]),
        ("E", -2.9, {"permanent_stress": "-7 ksi"}, "fail", []),
        ("E", -5, {}, "fail", []),
        ({"type": "stud-shear"}, -5, {"permanent_stress": "-7 ksi"}, "fail", []),
    ],
)
def test_compression(detail, greatest, keys, verdict, raised):
    check = constant(detail, None, 1e9, stress_max=f"{greatest} ksi", stress_min="-12 ksi", **keys)
    assert (one(check, **LRFD).verdict, items(check)) == (verdict, raised)


@pytest.mark.parametrize("at", [30, 70])
def test_the_truck_runs_both_ways(at):
    # The middle axle at the section, the rear one 30 ft into the longer part, and the front one 14 ft the other way.
    moment = 32 * 21 + 32 * 0.3 * 40 + 8 * 0.7 * 16
    assert value(one(truck([100], at), **LRFD), "stress_range") == pytest.approx(0.5 * 1.15 * moment * 12 / 1200 * KSI)


@pytest.mark.parametrize(("at", "each"), [(80.9, 1), (81, 1.5), (90, 1.5), (102, 1.5), (102.1, 1)])
def test_near_a_pier_is_a_tenth_of_the_span_on_that_side(at, each):
    assert value(one(truck([90, 120], at), **LRFD), "cycles") == each * 1e7


@settings(max_examples=15)
@given(st.sampled_from([0, 0.01, 0.05]), st.sampled_from([1500, 1500 * 1.05**4, 40_000]), st.integers(1, 40))
def test_the_life_is_the_time_at_which_the_damage_is_one(growth, limit, further):
    traffic = {"growth": growth, "limit": limit, "first_year": 500}
    check = one(evaluation(further=further, **traffic), **LRFD)
    available = 11e8 / 2.4**3
    past = sum(365 * 500 * 3 ** (year / 58) for year in range(59))
    assert value(check, "past_damage") == pytest.approx(past / available)
    future = sum(365 * min(1500 * (1 + growth) ** year, limit) for year in range(1, further + 1))
    assert value(check, "future_damage") == pytest.approx(future / available, rel=1e-4)
    at_the_end = one(evaluation(further=value(check, "remaining_years"), **traffic), **LRFD)
    assert at_the_end.utilization == pytest.approx(1)


def test_an_infinite_life_and_one_that_is_used_up():
    traffic = {"growth": 0.02, "first_year": 1500}
    endless, spent = (one(evaluation(each, **traffic), **LRFD) for each in ("2.57 ksi", "6 ksi"))
    assert (endless.verdict, endless.utilization, value(endless, "remaining_years")) == ("pass", 0, None)
    assert (spent.verdict, value(spent, "remaining_years")) == ("fail", 0)


def test_multiple_presence():
    def bridge(span):
        return evaluation(presence={"span": span, "trucks_per_day": 3500, "striped_lanes": 2}, growth=0, first_year=9)

    factor = 0.988 + 6.87e-5 * 140 + 4.01e-6 * 3500 + 0.0107 / 2
    assert value(one(bridge("42.672 m"), **LRFD), "effective_stress_range") == pytest.approx(factor * 2.4 * KSI)
    assert (items(bridge("140 ft")), items(bridge("220 ft"))) == ([], ["mbe-multiple-presence"])


def test_measured_ranges_all_count_and_take_the_level_of_life():
    loading = spectrum("E", [("2 ksi", 3e7), ("1 ksi", 1e8)])["loading"]
    check = {"kind": "remaining-life", "detail": {"category": "E"}, "age": "40 years", "further_life": "30 years"}
    check |= {"past": loading, "future": loading, "life_level": "mean"}
    assert one(check, **LRFD).utilization == pytest.approx(2 * (3e7 * 8 + 1e8) / (1.6 * 11e8))
    assert items(check) == ["mbe-measured-ranges", "mbe-resistance-factor"]


@pytest.mark.parametrize(
    ("check", "words"),
    [
        (constant({"category": "C", "cruciform": {"weld_leg": "1 in"}}), "checks the toe alone"),
        (constant({"type": "cope"}), "from your copy"),
        (constant({"curve": {"gamma": 1e12, "slope": 3, "source": "Test"}}), "its own categories alone"),
        (spectrum("C", [(60, 1e6)]), "remaining-life"),
        (truck([90], 40, wheels=["9 kip"]), "no other wheels"),
        (constant("E", None, stress_max="1 ksi", stress_min="0 ksi", permanent_stress="-7 ksi"), "not between"),
        (evaluation(growth=2, first_year=400), "0.02 for 2%"),
        (evaluation(growth=0, first_year="1.500"), "thousands or decimals"),
        (evaluation(growth=0, first_year=400, limit=1000), "less than per_day"),
    ],
)
def test_refusals(check, words):
    assert words in " ".join(refusal(check, **LRFD).split())


def test_the_sample_reads_in_its_own_units_and_symbols():
    result = fatiguebook.check(SAMPLES / "aashto-girder.yaml")
    assert not re.search(r"MPa|\bkN|\bmm\b", html_text(fatiguebook.render_html(result)))
    assert not re.search(r"F_sr|f_sr|nN|γ_f", result.to_json())


@pytest.mark.parametrize(
    ("traffic", "is_raised"),
    [
        ({"per_day": 1500, "cycles_to_date": 19_200}, True),
        ({"per_day": 1500, "first_year": 4.75}, True),
        ({"per_day": 15, "first_year": 1500}, True),
        ({"per_day": 1500, "cycles_to_date": 9e6}, False),
    ],
)
def test_a_past_and_a_present_traffic_at_odds_are_an_open_item(traffic, is_raised):
    bridge = {"id": "F1", "kind": "remaining-life", "detail": {"category": "E"}, "age": "58 years"}
    bridge |= {"further_life": "25 years", "stress_range": "4 ksi", "multiple_presence": 1}
    result = run(bridge | {"traffic": traffic | {"growth": 0.02}}, standard="AASHTO LRFD")
    assert result.verdict == "pass"
    assert ("traffic-at-odds-F1" in [item.id for item in result.open_items]) == is_raised


def test_a_days_trucks_in_place_of_the_lifes_are_doubted_where_the_verdict_turns():
    result = run(constant("C", "12 ksi", 1500), **LRFD)
    (item,) = (each for each in result.open_items if each.id == "few-cycles-F1")
    assert result.verdict == "pass"
    assert item.other_utilization == pytest.approx(0.8 * 12 / (44e8 / (1500 * LIFE)) ** (1 / 3), rel=1e-3)
    assert "few-cycles-F1" in items(truck([90], 45, passes=1500, section_modulus="400 in^3"))
    assert not items(constant("C", "3 ksi", 1500))
    assert items(constant("C", "12 ksi", 200_000)) == ["aashto-redundancy"]
