"""Expected values are the equations of 7.1 and 8, written out here."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fatiguebook
from tests.support.jobs import HEADER, SAMPLES, constant, job_text, one, refusal, run, spectrum, value

NAME = "EN 1993-1-9:2005"
EN = {"standard": NAME, "partial_factors": {"load": 1.1, "strength": 1.15, "source": "Test"}}
KNEE = 0.4 ** (1 / 3)


def life(category, stress_range):
    design, acting = category / 1.15, 1.1 * stress_range
    if acting >= KNEE * design:
        return 2e6 * (design / acting) ** 3
    return cycles if (cycles := 5e6 * (KNEE * design / acting) ** 5) <= 1e8 else float("inf")


def items(check):
    return [each.id for each in run(check, **EN).open_items if not each.id.endswith(("-text", "-range-limit"))]


def test_a_constant_range_has_no_slope_of_five():
    check = one(constant("160", "90 MPa", 2e7), **EN)
    assert value(check, "fatigue_resistance") == pytest.approx(KNEE * 160 / 1.15)
    assert value(check, "cycles_to_failure") is None


@settings(max_examples=25)
@given(
    st.sampled_from([36, 71, 125]),
    st.lists(st.tuples(st.integers(5, 150), st.integers(1, 10**8)), min_size=1, max_size=5),
)
def test_a_damage_sum(category, levels):
    check, extended = one(spectrum(str(category), levels), **EN), sum(n / life(category, each) for each, n in levels)
    if 1.1 * max(levels)[0] < KNEE * category / 1.15:
        assert (check.utilization, value(check, "extended_damage")) == (0, pytest.approx(extended))
    else:
        assert check.utilization == pytest.approx(extended)
        assert value(check, "equivalent_range_2e6") == pytest.approx(extended ** (1 / 3) * category / 1.15)


def test_a_range_on_the_fatigue_limit_counts():
    on_it = f"{KNEE * 71 / 1.15 / 1.1!r} MPa"
    assert one(spectrum("71", [(on_it, 5e6)]), **EN).utilization == pytest.approx(1)
    assert value(one(constant("71", on_it, 1e7), **EN), "cycles_to_failure") == pytest.approx(5e6)


def test_below_the_limit_and_above_the_curves():
    assert items(spectrum("71", [(40, 2e7), (90, 0)])) == ["below-limit-F1"]
    assert items(spectrum("71", [(40, 1e6)])) == []
    assert items(constant("36", "200 MPa", 5000)) == ["low-cycle-F1"]


@pytest.mark.parametrize(
    ("state", "greatest", "least", "counted"),
    [
        ("as-welded", -20, -120, 100),
        ("non-welded", -20, -120, 60),
        ("stress-relieved", 50, -50, 80),
        ("non-welded", 100, 0, 100),
    ],
)
def test_compression_is_reduced_and_never_exempt(state, greatest, least, counted):
    totals = {"stress_max": f"{greatest} MPa", "stress_min": f"{least} MPa", "scale": 1.2}
    check = one(constant({"category": 125, "weld_state": state}, None, 2e6, **totals), **EN)
    assert value(check, "stress_range") == pytest.approx(120)
    assert check.utilization == pytest.approx(1.1 * 1.2 * counted / (125 / 1.15))


def test_a_welds_category_that_passes_only_as_non_welded_is_doubted():
    totals = {"stress_max": "0 MPa", "stress_min": "-40 MPa"}
    assert items(constant({"category": 40, "weld_state": "non-welded"}, None, 2e6, **totals)) == ["weld-state-F1"]
    assert items(constant({"category": 40, "weld_state": "stress-relieved"}, None, 2e6, **totals)) == []


def test_the_size_factor_moves_the_cut_off():
    levels = [(100, 2e5), (27, 4e7)]
    check = one(spectrum({"category": 90, "size_effect": {"thickness": "40 mm"}}, levels), **EN)
    assert life(90, 27) == float("inf")
    assert check.utilization == pytest.approx(sum(n / life(90 * (25 / 40) ** 0.2, each) for each, n in levels))


def test_a_spectrum_that_is_spared_still_enters_the_interaction():
    shear = {"category": 80, "loading": "wheel"}
    wheel = spectrum("", [(60, 1e6)])["loading"]
    check = one(spectrum("71", [(40, 3e6)]) | {"shear": shear}, loadings={"wheel": wheel}, **EN)
    expected = 3e6 / life(71, 40) + 0.5 * (1.1 * 60 * 1.15 / 80) ** 5
    assert (value(check, "damage"), check.utilization) == (0, pytest.approx(expected))


def test_the_limit_on_the_range_holds_for_the_shear_too():
    shear = {"category": 100, "loading": constant("", "210 MPa", 5000)["loading"]}
    check = one(constant({"category": 160, "yield_strength": "235 MPa"}, "50 MPa") | {"shear": shear}, **EN)
    assert (check.verdict, check.utilization) == ("fail", pytest.approx(210 / (1.5 * 235 / 3**0.5)))
    assert value(check, "range_limit_ratio") == check.utilization
    assert check.conclusion.startswith("Limit on the shear stress range")


def test_a_remaining_life_judges_the_limit_over_both_periods():
    def damage(future):
        keys = {"kind": "remaining-life", "detail": {"category": 71}, "age": "30 years", "further_life": "20 years"}
        loadings = {"past": constant("", "35 MPa", 4e6)["loading"], "future": constant("", future, 1e5)["loading"]}
        return one(keys | loadings, **EN).utilization

    assert damage("40 MPa") == 0
    assert damage("60 MPa") == pytest.approx(4e6 / life(71, 35) + 1e5 / life(71, 60))


def test_an_own_curve_takes_both_factors():
    curve = {"curve": {"gamma": 1e12, "slope": 3, "source": "Test"}}
    assert one(constant(curve, "50 MPa", 1e6), **EN).utilization == pytest.approx(1.1 * 1.15 * 50 / 100)
    assert one(spectrum(curve, [(10, 1e8)]), **EN).utilization == pytest.approx(1e8 * (1.1 * 1.15 * 10) ** 3 / 1e12)


def test_the_category_that_is_offered_passes_with_the_same_factors():
    def check(category):
        return one(constant({"category": category, "size_effect": {"thickness": "60 mm"}}, "60 MPa", 2e6), **EN)

    assert check(71).remedies[-1] == "a detail of Category 100 or better"
    assert [check(each).verdict for each in (90, 100)] == ["fail", "pass"]


def test_one_item_lists_the_checks_without_a_size_effect():
    item = run(constant("71"), constant({"type": "stud"}), constant("36*"), **EN).open_items[0]
    assert (item.id, item.checks) == ("en-1993-1-9-text", ("F1", "F2", "F3"))
    assert "category of F1, F3;" in item.text


def test_a_schedule_keeps_its_headings():
    table = b"ID,Category,Stress range (MPa),Cycles\nK1,71,55,2000000\n"
    text = job_text(schedules=[{"file": "a.csv"}], **EN)
    (check,) = fatiguebook.check(fatiguebook.parse_job(text, files={"a.csv": table})).checks
    assert check.utilization == pytest.approx(1.1 * 55 * 1.15 / 71)


@pytest.mark.parametrize(
    ("check", "header", "words"),
    [
        (constant("71"), {"standard": NAME}, "have no default"),
        (constant("71"), EN | {"partial_factors": {"load": 1, "strength": 0.74, "source": "T"}}, "resistance factor"),
        (constant("71"), EN | {"standard": "EN 1993-1-9:2025"}, "second generation"),
        (constant("71"), EN | {"standard": "EN 1993-1-9"}, "names no edition"),
        (constant("71", cycles={"per_day": 9}), EN, "no default life"),
        (constant("C"), EN, "160, 140"),
        (constant({"category": 80, "stress": "shear", "weld_state": "non-welded"}), EN, "not for shear"),
        (constant({"category": 71, "hot_spot": {"scf": 2}}), EN, "112, 100, 90"),
        (constant({"category": 71, "fatigue_sensitive": False}), EN, "few cycles"),
        (constant({"type": "transverse-stiffener", "length": "81 mm"}), EN, "over 80 mm"),
        (constant({"type": "groove-splice"}), EN, "Give category"),
    ],
)
def test_refusals(check, header, words):
    assert words in " ".join(refusal(check, **HEADER | header).split())


def test_the_sample_reads_in_its_own_symbols():
    assert not re.search(r"F_sr|f_sr|nN|k_size|f_max", fatiguebook.check(SAMPLES / "eurocode-runway.yaml").to_json())
