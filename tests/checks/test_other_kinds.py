"""Bolts, webs, the low-cycle limit, the distortion statement, and existing structures."""

import math

import pytest

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import SAMPLES, constant, one, refusal, run, value

S157 = {"standard": "CSA S157-17"}
WEB = {"kind": "web-slenderness", "height": "1800 mm", "thickness": "10 mm", "yield_strength": "350 MPa"}
STATEMENT = {"kind": "distortion-statement", "statement": "Costs $5 <b>", "all_components_fastened": True}
LOW_CYCLE = {"kind": "low-cycle-limit", "tensile_resistance": "140 MPa"}


def bolt(grade="A325M", diameter="24 mm", tension=70, prying=14):
    forces = {"tension": f"{tension} kN", "prying": f"{prying} kN"}
    return {"kind": "bolt-fatigue", "grade": grade, "diameter": diameter, **forces}


def existing(past_cycles, future_range="50 MPa", **rate):
    return {
        "kind": "remaining-life",
        "detail": {"category": "E"},
        "age": "40 years",
        "past": {"kind": "spectrum", "levels": [{"stress_range": "50 MPa", "cycles": past_cycles}]},
        "further_life": "25 years",
        "future": {"kind": "constant", "stress_range": future_range, "cycles": {"per_day": 100, **rate}},
    }


def compared(stress_range, cycles, **keys):
    return {**constant({"type": "transverse-stiffener"}, stress_range, cycles), "kind": "edition-comparison", **keys}


LIFE_AT_50 = 361e9 / 50**3


@pytest.mark.parametrize(
    ("check", "header", "utilization"),
    [
        (bolt(), {}, 84e3 / (math.pi * 144) / 214),
        (bolt("ASTM A490M", tension=110, prying=20), {}, 130e3 / (math.pi * 144) / 262),
        (bolt(tension=50, prying=15), {}, 1),
        (bolt(tension=50, prying=20), {}, 4 / 3),
        (WEB, {}, 180 * 350**0.5 / 3150),
        (WEB | {"height": "600 mm", "yield_strength": "240 MPa"}, S157, 60 * 67 * 240**0.5 / 70000),
        (LOW_CYCLE | {"stress_max": "141 MPa"}, S157, 141 / 140),
        (LOW_CYCLE | {"force": "180 kN", "net_area": "2400 mm^2"}, S157, 75 / 140),
        (existing(1e6), {}, (1e6 + 36500 * 25) / LIFE_AT_50),
        (existing({"per_day": 150}), {}, (150 * 365 * 40 + 36500 * 25) / LIFE_AT_50),
        (compared("78 MPa", 5e6), {}, 78 / (9.92e15 / 5e6) ** 0.2),
        (compared("100 MPa", 6e5), {}, 100 / (1440e9 / 6e5) ** (1 / 3)),
    ],
)
def test_closed_forms(check, header, utilization):
    made = one(check, **header)
    assert made.utilization == pytest.approx(utilization, rel=1e-9)
    assert (made.verdict, bool(made.remedies)) == (("fail", True) if utilization > 1 else ("pass", False))
    assert_check_repeats(made)


@pytest.mark.parametrize(
    ("grade", "diameter", "pretension"), [("A325M", "24 mm", 205), ("A490", "1-1/8 in", 356), ("F1852", "22.2 mm", 174)]
)
def test_pretension(grade, diameter, pretension):
    assert value(one(bolt(grade, diameter)), "pretension") == pretension


def test_a_bolt_outside_table_7_raises_an_open_item():
    assert [item.id for item in run(bolt(diameter="42 mm")).open_items] == ["bolt-pretension"]


def test_years_left():
    assert value(one(existing(1e6)), "remaining_years") == pytest.approx((LIFE_AT_50 - 1e6) / 36500)
    assert value(one(existing(3e6)), "remaining_years") == 0
    assert value(one(existing(1e6, "0 MPa")), "remaining_years") is None


def test_the_current_edition_governs_a_comparison_and_both_are_plotted():
    made = one(compared("100 MPa", 6e5))
    assert (made.verdict, value(made, "original_fatigue_resistance")) == ("pass", 90)
    assert "CSA S16-14 governs" in made.conclusion
    assert "CAN3-S16.1-M84 it fails" in made.conclusion
    assert [series.role for series in made.blocks[-1].series] == ["governing", "compared", "demand"]


def test_a_comparison_takes_a_category_for_each_edition():
    made = one(compared("30 MPa", 1e6, detail={"category": "E1"}, original_detail={"category": "F"}))
    assert value(made, "original_utilization") == 30 / 40


def test_a_comparison_in_compression_is_exempt():
    loading = {"kind": "constant", "stress_max": "-1 MPa", "stress_min": "-300 MPa", "cycles": 1e6}
    assert one(compared("1 MPa", 1, loading=loading)).verdict == "exempt"


def test_the_list_of_what_is_not_checked_names_the_checks_that_cover_it():
    texts = [item.text for item in run(constant(), WEB, STATEMENT).basis.not_checked]
    assert "The slenderness of girder webs, except as covered by F2." in texts
    assert "Detailing against distortion-induced fatigue, except as covered by F3." in texts
    assert "High-strength bolts in cyclic tension." in texts


def test_a_declaration_is_no_pass_and_stays_text():
    result = run(STATEMENT)
    assert result.verdict == "info"
    assert "Costs $5 &lt;b&gt;" in fatiguebook.render_html(result)


@pytest.mark.parametrize(
    ("check", "header", "words"),
    [
        (bolt(), S157, "CSA S16-14"),
        (bolt("A307"), {}, "A325"),
        (WEB, {"standard": "CAN3-S16.1-M84"}, "Only its Tables"),
        (LOW_CYCLE | {"stress_max": "1 MPa"}, {}, "CSA S157-17"),
        (STATEMENT | {"all_components_fastened": False}, {}, "exceptions"),
        (existing(1e6), {"standard": "CAN3-S16.1-M84"}, "no rule here for this kind"),
        (existing(1e6, years=10), {}, "Remove years"),
        (existing({"per_day": 1, "years": 41}), {}, "longer than age"),
        (compared("1 MPa", 1), {"standard": "CAN3-S16.1-M84"}, "standard: CSA S16-14"),
        (compared("1 MPa", 1, detail={"category": "C"}), {}, "original_detail"),
        (compared("1 MPa", 1, detail={"type": "eyebar"}), {}, "Table 6(B) has no row"),
    ],
)
def test_refusals(check, header, words):
    assert words in refusal(check, **header)


@pytest.mark.parametrize(("name", "verdict"), [("aluminium-gangway", "pass"), ("existing-runway", "fail")])
def test_the_samples_run_and_render(name, verdict):
    result = fatiguebook.check(SAMPLES / f"{name}.yaml")
    assert result.verdict == verdict
    page = fatiguebook.render_html(result)
    assert page.count('<figure class="sketch">') == sum(len(check.sketches) for check in result.checks) > 0
    assert ("ILLUSTRATIVE" in page) == (name == "aluminium-gangway")
