"""The fatigue check beyond a plain S16-14 category. Expected values are closed forms."""

import json
import math
import random

import pytest

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import ALUMINIUM, constant, fatigue, job, one, problems, refusal, run, spectrum, value
from tests.support.pages import html_text

S157 = {"standard": "CSA S157-17", **ALUMINIUM}
M84 = {"standard": "CAN3-S16.1-M84"}
CURVE = {"gamma": 1e12, "slope": 3.6, "threshold": "30 MPa", "source": "Test"}
TWO_SLOPES = {"gamma": 2e12, "slope": 3, "threshold": "74 MPa", "second_slope": 5, "cutoff": "40 MPa", "source": "Test"}
CRUCIFORM = {"category": "C", "cruciform": {"weld_leg": "10 mm", "plate_thickness": "20 mm"}}
REDUCTION = (0.06 + 0.79 * 10 / 20) / (0.64 * 20 ** (1 / 6))
HOT_SPOT = {"reference_scf": 1.2, "assessed_scf": 1.5}
PEENED = {"treatment": "Peening", "reference": "A report"}
ON_CURVE = 1e6 ** (1 / 3.6)


def unknown(detail, stress_range):
    return fatigue(detail, {"kind": "unknown", "stress_range": f"{stress_range} MPa"})


@pytest.mark.parametrize(
    ("check", "header", "utilization"),
    [
        (constant(CRUCIFORM, "45 MPa"), {}, 45 / (REDUCTION * 1440e3 ** (1 / 3))),
        (constant(CRUCIFORM, "45 MPa", 1e8), {}, 45 / (REDUCTION * 6.86e7**0.2)),
        (
            constant({"category": "C", "cruciform": {"weld_leg": "16 mm", "plate_thickness": "10 mm"}}),
            {},
            80 / 1440e3 ** (1 / 3),
        ),
        (
            spectrum(CRUCIFORM, [(40, 1e6), (20, 1e7)]),
            {},
            1e6 * (40 / REDUCTION) ** 3 / 1440e9 + 1e7 * (20 / REDUCTION) ** 5 / 6.86e15,
        ),
        (constant("C", "40 MPa"), S157, 40 / ON_CURVE),
        (constant("C", "29 MPa", 1e9), S157, 29 / 30),
        (spectrum("C", [(60, 1e5), (20, 1e6)]), S157, (1e5 * 60**3.6 + 1e6 * 20**3.6) / 1e12),
        (unknown("C", 33), S157, 1.1),
        (unknown({"category": "A", "notch_factor": 2}, 30), S157, 60 / 70),
        (unknown({"category": "C", "hot_spot": HOT_SPOT}, 30), S157, 1.25),
        (unknown({"category": "C", "improvement": PEENED | {"factor": 1.1}}, 30), S157, 1 / 1.1),
        (constant({"category": "A", "notch_factor": 2.5}, "40 MPa"), S157, 100 / 2e13 ** (1 / 7)),
        (spectrum({"category": "A", "notch_factor": 2}, [(60, 1e5)]), S157, 1e5 * 120**7 / 2e19),
        (constant({"category": "C", "hot_spot": HOT_SPOT}, "30 MPa"), S157, 30 / (0.8 * ON_CURVE)),
        (constant({"curve": CURVE, "hot_spot": {"scf": 1.5}}, "40 MPa"), S157, 60 / ON_CURVE),
        (constant({"curve": TWO_SLOPES, "hot_spot": HOT_SPOT}, "40 MPa", 1e9), S157, 40 / (0.8 * 74)),
        (constant({"curve": CURVE}, "29 MPa", 1e9), {}, 29 / 1e3 ** (1 / 3.6)),
        (constant({"curve": TWO_SLOPES}, "80 MPa"), {}, 80 / 2e6 ** (1 / 3)),
        (constant({"curve": TWO_SLOPES}, "60 MPa", 2e7), {}, 60 / (2e12 * 74**2 / 2e7) ** 0.2),
        (constant({"curve": TWO_SLOPES}, "39 MPa", 1e10), {}, 39 / 40),
        (
            spectrum({"curve": TWO_SLOPES}, [(100, 1e5), (40, 1e7), (39.9, 1e12)]),
            {},
            1e5 * 100**3 / 2e12 + 1e7 * 40**5 / (2e12 * 74**2),
        ),
        (constant({"category": "E", "improvement": PEENED | {"category": "C"}}), {}, 80 / 1440e3 ** (1 / 3)),
        (constant({"category": "E", "improvement": PEENED | {"factor": 1.3}}), {}, 80 / (1.3 * 361e3 ** (1 / 3))),
        (constant("C", "80 MPa", 2e6), M84, 80 / 90),
        (constant("C", "80 MPa", 2e6 + 1), M84, 80 / 70),
        (constant({"type": "transverse-stiffener"}, "80 MPa", 2e6 + 1), M84, 80 / 83),
        (constant("F", "500 MPa", 10), M84, 500 / 110),
        (constant("W", None, 1e5, stress_max="-10 MPa", stress_min="-70 MPa"), M84, 60 / 115),
        (constant("C", None, stress_max="-10 MPa", stress_min="-50 MPa"), S157, 40 / ON_CURVE),
    ],
)
def test_each_branch_gives_its_closed_form_repeats_and_renders(check, header, utilization):
    result = run(check, **header)
    (made,) = result.checks
    assert made.utilization == pytest.approx(utilization, rel=1e-9)
    assert made.verdict == ("fail" if utilization > 1 else "pass")
    assert bool(made.remedies) == (utilization > 1)
    assert_check_repeats(made)
    text = html_text(fatiguebook.render_html(result))
    assert str(made.summary.utilization) in text
    assert "^" not in text
    assert "$" not in text


@pytest.mark.parametrize(
    ("check", "header", "words"),
    [
        (constant("C"), {"standard": "CSA S157-17"}, "aluminium_constants:"),
        (spectrum("C", [(50, 1e5)]), M84, "CSA S16-14"),
        (unknown("C", 20), {}, "CSA S157-17"),
        (unknown({"curve": {"gamma": 1e12, "slope": 3, "source": "x"}}, 20), S157, "threshold"),
        (constant("W"), {}, "It belongs to CAN3-S16.1-M84"),
        (constant(CRUCIFORM), S157, "no rule here for cruciform"),
        (constant(CRUCIFORM | {"category": "D"}), {}, "Category C"),
        (constant({"category": "A", "notch_factor": 2}), {}, "no rule here for notch"),
        (constant({"category": "C", "notch_factor": 2}), S157, "with Category A"),
        (constant({"category": "C", "hot_spot": {"scf": 2}}), S157, "nominal stress"),
        (constant({"category": "C", "fatigue_sensitive": False}), M84, "few cycles"),
        (constant({"category": "C", "improvement": {"treatment": "x", "factor": 1.2}}), {}, "reference"),
        (constant({"category": "B", "improvement": PEENED | {"factor": 1.3}}), {}, "at most 1.277"),
        (constant({"category": "C", "improvement": PEENED | {"category": "D"}}), {}, "no better"),
        (constant({"type": "eyebar", "improvement": PEENED | {"category": "D"}}), {}, "weld toe"),
        (constant(CRUCIFORM | {"improvement": PEENED | {"factor": 1.2}}), {}, "from the root"),
        (constant({"curve": CURVE | {"gamma": 12}}), {}, "at a million cycles"),
        (constant({"curve": CURVE | {"slope": -3}}), {}, "outside 1 to 20"),
        (constant({"curve": CURVE | {"cutoff": "31 MPa"}}), {}, "above the threshold"),
        (constant("C", cycles={"per_day": 10}), M84, "no default life"),
        (
            constant(
                {"type": "bolted-joint", "out_of_plane_bending": False, "stress_ratio": 0},
                None,
                stress_max="30 MPa",
                stress_min="20 MPa",
            ),
            S157,
            "Category E",
        ),
    ],
)
def test_refusals(check, header, words):
    assert words in refusal(check, **header)


def test_s16_19_cites_s16_14_and_its_item_can_be_cleared():
    result = run(constant(), constant("E'"), standard="CSA S16-19")
    assert [(item.id, item.checks) for item in result.open_items] == [("s16-19-method", ("F1", "F2"))]
    assert {block.cite.document for block in result.checks[0].blocks if block.block != "plot"} == {"CSA S16-14"}
    confirmation = {"item": "s16-19-method", "by": "Example Checker", "against": "The printed edition"}
    assert not run(constant(), standard="CSA S16-19", confirmations=[confirmation]).open_items


def test_no_tension_is_exempt_in_1984():
    assert one(constant("F", None, stress_max="0 MPa", stress_min="-200 MPa"), **M84).verdict == "exempt"


def test_the_design_life_is_not_invented():
    assert run(constant(), **M84).basis.design_life is None
    assert "no default is taken" in html_text(fatiguebook.render_html(run(constant(), **M84)))
    assert run({**constant(), "standard": "CSA S16-14"}, **M84).basis.design_life.value == 50


def test_a_hopeless_detail_says_that_no_category_would_pass():
    assert "No category of CSA S16-14 would pass" in one(constant("C", "400 MPa")).conclusion
    assert "No category" not in one(constant("C", "120 MPa")).conclusion


def test_a_firms_table_is_carried_with_the_job_and_named():
    files = {"firm/t12.yaml": json.dumps(ALUMINIUM["aluminium_constants"]).encode()}
    loaded = job(constant("C"), files=files, standard="S157-17", aluminium_constants={"file": "firm/t12.yaml"})
    assert dict(loaded.files) == files
    assert "in the file firm/t12.yaml" in fatiguebook.check(loaded).checks[0].blocks[0].explanation


def test_a_fault_in_a_firms_table_is_reported_once_with_its_line():
    files = {"t.yaml": b"source: x\ncategories:\n  C: {gamma: 1e12, slope: 3, threshold: 30}\n"}
    (problem,) = problems(constant("C"), files=files, standard="S157-17", aluminium_constants={"file": "t.yaml"})
    assert "t.yaml:3" in problem.message


def test_any_accepted_curve_gives_a_finite_result():
    chance, worked = random.Random(4), 0
    for _ in range(300):
        slope = chance.choice([1, 20, round(chance.uniform(1, 20), 2)])
        strength = 10 ** chance.uniform(0, 4)
        curve = {"gamma": f"{1e6 * strength**slope:.3g}", "slope": slope, "source": "Test"}
        curve["threshold"] = f"{strength * chance.uniform(0.1, 1.2):.3g} MPa"
        curve |= chance.choice([{}, {"second_slope": 20}, {"cutoff": "0.1 MPa"}, {"cutoff": curve["threshold"]}])
        extra = chance.choice([{}, {"notch_factor": 100}, {"hot_spot": {"reference_scf": 100, "assessed_scf": 0.1}}])
        extra = chance.choice([extra, {"hot_spot": {"reference_scf": 0.1, "assessed_scf": 100}}, {}])
        levels = [(chance.choice([1e-20, 0, 1e4, 50]), chance.choice([1e-30, 1, 1e6, 1e15])) for _ in range(2)]
        detail = {"curve": curve, **extra}
        check = chance.choice([spectrum(detail, levels), constant(detail, f"{levels[0][0]} MPa", levels[0][1])])
        try:
            result = run(check, standard="CSA S157-17" if extra else "CSA S16-14")
        except fatiguebook.InputError:
            continue
        worked += 1
        assert math.isfinite(result.checks[0].utilization)
        assert json.loads(result.to_json())["checks"][0]["utilization"] is not None
    assert worked > 150


def test_a_long_factored_spectrum_is_banded_and_keeps_its_sum():
    levels = [(20 + step / 10, 1e4) for step in range(300)]
    check = one(spectrum(CRUCIFORM, levels))
    on_curve = [stress / REDUCTION for stress, _ in levels]
    assert value(check, "damage") == pytest.approx(
        sum(1e4 * (s**3 / 1440e9 if s >= 69 else s**5 / 6.86e15) for s in on_curve)
    )
