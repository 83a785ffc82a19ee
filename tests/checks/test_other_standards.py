"""One detail and one loading under several standards."""

import pytest

from tests.support.jobs import constant, refusal, run, spectrum, value

KSI = 6.894757293168361
FACTORS = {"partial_factors": {"load": 1.0, "strength": 1.35, "source": "Test"}}
STIFFENER = {"type": "transverse-stiffener"}
AISC, LRFD = {"standard": "AISC 360-22"}, {"standard": "AASHTO LRFD"}
EUROCODE = {"standard": "EN 1993-1-9:2005", "detail": {"category": 80}}


def compared(check, *entries):
    return check | {"compare": list(entries)}


def last(check, kind):
    return [block for block in check.blocks if block.block == kind][-1]


def test_each_standard_finds_its_own_category_and_the_first_decides():
    result = run(compared(constant(STIFFENER, "62 MPa", 4e6), AISC, LRFD, EUROCODE), **FACTORS)
    own, *others = result.checks
    ratios = [
        62 / (9.92e15 / 4e6) ** 0.2,
        62 / KSI / (1000 * (4.4 / 4e6) ** 0.333),
        0.8 * 62 / KSI / (44e8 / 4e6) ** (1 / 3),
        62 / (80 / 1.35 * 0.5 ** (1 / 3)),
    ]
    rows = last(own, "table").rows
    assert [(row[3], row[-2].value, row[-1]) for row in rows] == list(
        zip(["C1", "C", "C′", "80"], map(pytest.approx, ratios), ["Pass", "Pass", "Pass", "Fail"], strict=True)
    )
    assert (result.verdict, own.utilization, own.subject_to) == ("pass", pytest.approx(ratios[0]), ())
    assert [(each.id, each.verdict, each.utilization) for each in others] == [
        (f"F1.{n}", "info", None) for n in (2, 3, 4)
    ]
    assert [value(each, "compared_utilization") for each in others] == pytest.approx(ratios[1:])
    assert "aashto-constants" in [item.id for item in result.open_items]


def test_the_curves_are_drawn_for_the_nominal_range():
    own = run(compared(constant(STIFFENER, "62 MPa", 4e6), AISC, LRFD, EUROCODE), **FACTORS).checks[0]
    ends = [series.points[-1][1] for series in last(own, "plot").series[1:4]]
    assert ends == pytest.approx([10 * KSI, 12 * KSI / 1.75, 80 / 1.35 * 0.4 ** (1 / 3)])


def test_a_failure_stands_whatever_the_others_say():
    entry = {"standard": "CSA S16-14", "detail": {"category": "A"}}
    result = run(compared(spectrum("E", [(80, 2e6)]), entry), **AISC)
    assert (result.verdict, result.governing) == ("fail", "F1")
    assert last(result.checks[0], "table").rows[1][4].value == pytest.approx((223e15 / 2e6) ** 0.2 / KSI)


def test_the_canadian_editions_compare_in_either_language():
    totals = constant(STIFFENER, None, stress_max="-5 MPa", stress_min="-90 MPa")
    for check in (totals, constant(STIFFENER, "105 MPa"), constant(STIFFENER, "20 MPa")):
        assert len(run(compared(check, {"standard": "CAN3-S16.1-M84"})).checks) == 2
    assert run(compared(spectrum(STIFFENER, [(80, 1e5)]), {"standard": "CSA S16-19"})).verdict == "pass"


@pytest.mark.parametrize(
    ("check", "header", "words"),
    [
        (compared(constant("C"), AISC), {}, "never carried to another"),
        (compared(constant("C"), AISC | {"detail": {"category": "C1"}}), {}, "compare[0].detail.category"),
        (compared(constant(STIFFENER, cycles={"per_day": 90}), LRFD), {}, "default lives"),
        (compared(spectrum(STIFFENER, [(80, 1e5)]), LRFD), {}, "belong to the fatigue truck"),
        (compared(constant(STIFFENER), EUROCODE), {}, "partial_factors"),
        (compared(constant(STIFFENER), {"standard": EUROCODE["standard"]}), FACTORS, "detail.length"),
        (compared(constant(STIFFENER), AISC), {"language": "fr"}, "English only"),
        (compared(constant(STIFFENER), {"standard": "BS 7608", "detail": {"category": "F"}}), {}, "not supported"),
    ],
)
def test_refusals(check, header, words):
    assert words in " ".join(refusal(check, **header).split())
