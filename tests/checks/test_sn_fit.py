import math
import random

import numpy as np
import pytest
from scipy import stats

import fatiguebook
from fatiguebook.record.quantity import Quantity
from tests.support.calculator import assert_check_repeats
from tests.support.evidence import SERIES, fit, worked
from tests.support.jobs import ALUMINIUM, constant, fatigue, job, problems, refusal, run, spectrum, value

FIT = {"fit": "K1"}


def along(gamma, slope, ranges):
    """Tests with so little scatter that the design line is within 0.1% of the stated one."""
    return [(s, gamma / s**slope * scatter) for s in ranges for scatter in (0.9999, 1, 1.0001)]


def test_the_design_line_is_the_tolerance_limit_at_the_farther_end():
    check = worked(fit(survival=0.9, confidence="75 %"))
    x, y = np.log10([row for row in SERIES if len(row) == 2]).T
    line = stats.linregress(x, y)
    s = math.sqrt(((y - line.intercept - line.slope * x) ** 2).sum() / 4)
    h = 1 / 6 + (x[0] - x.mean()) ** 2 / (6 * x.var())
    k = h**0.5 * stats.nct.ppf(0.75, 4, stats.norm.ppf(0.9) / h**0.5)
    assert value(check, "design_log_intercept") == pytest.approx(line.intercept - k * s)
    assert (check.verdict, check.utilization) == ("info", None)
    assert {"tests", "runouts", "compared", "governing", "context"} <= {each.role for each in check.blocks[-1].series}


@pytest.mark.parametrize("seed", range(12))
def test_the_printed_steps_give_the_fit_and_the_printed_rows_add_up(seed):
    rng = random.Random(seed)
    rows = [(s, round(1e12 / s**3 * 10 ** rng.gauss(0, 0.2))) for s in (60, 80, 110, 150) * rng.randint(2, 4)]
    keys = {"method": ("least-squares", "max-likelihood")[seed % 2], **({"slope": 3} if seed % 3 == 0 else {})}
    entry = fit([(s, min(n, 3e6), n > 3e6) for s, n in rows], **keys)
    check, solved = worked(entry), job(entry)._checks[0]
    printed = [value(check, name) for name in ("slope", "standard_deviation", "design_log_intercept")]
    assert printed == pytest.approx([solved.fit.slope, solved.fit.deviation, solved.design_line.intercept], rel=1e-10)
    table = next(block for block in check.blocks if block.block == "table" and block.total)
    for column, total in enumerate(table.total):
        if isinstance(total, Quantity):
            assert sum(row[column].as_printed for row in table.rows) == pytest.approx(total.as_printed, abs=1e-10)


@pytest.mark.parametrize(
    ("rows", "standard", "category"),
    [
        (along(730e9, 3, (60, 150)), "S16-14", "D"),
        (along(715e9, 3, (60, 150)), "S16-14", "E"),
        (along(730e9, 3, (40, 150)), "S16-14", "E"),  # D's slope-5 branch is above the line at 40 MPa
        (along(1e14, 4, (60, 130)), "S16-14", "D"),
        (along(1e14, 4, (60, 150)), "S16-14", "E"),  # the line crosses D at 139 MPa
        (along(1500e9, 3, (90, 150)), "S16-14", "C"),  # C1 is the same line there
        (along(100e9, 3, (60, 150)), "S16-14", "None"),
        (along(340e9, 3, (60, 80)), "CAN3-S16.1-M84", "E"),
        (along(320e9, 3, (50, 80)), "CAN3-S16.1-M84", "F"),  # both ends clear E, but its corner at 55 MPa does not
    ],
)
def test_a_category_is_supported_over_the_whole_range(rows, standard, category):
    check = worked(fit(rows), standard=standard)
    assert check.summary.category == category
    assert f"from {rows[0][0]}\u00a0MPa to {rows[-1][0]}\u00a0MPa" in check.conclusion


def test_aluminium_is_compared_only_with_supplied_constants():
    assert "supplies no constants" in worked(fit(), standard="S157-17").conclusion
    assert "has no constants" in refusal(fit(category="C"), standard="S157-17")
    # Failures at 25 MPa disprove C, whose threshold is 30 MPa, however long they lasted.
    assert worked(fit(along(1e13, 3.5, (25, 60))), standard="S157-17", **ALUMINIUM).summary.category == "D"


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        (fit([(80, 1e6), (100, 5e5), (60, 1e7, True)]), "Too few failures"),
        (fit([(80, 1e6), (80, 2e6), (80.01, 3e6), (60, 1e7, True)], method="max-likelihood"), "one stress level"),
        (fit([(80, 1e6), (90, 2e6), (100, 3e6)]), "Life does not fall"),
        (fit([(80, 1e9), (81, 2e6), (82, 3e3)]), "outside 0.5 to 50"),
        (fit([(50, 8e6), (100, 1e6), (200, 125e3)], method="max-likelihood"), "no maximum"),
        (fit(survival="5%"), "50% to 99.99%"),
        (fit(slope=-3), "outside"),
        (fit(unit="kPa"), "less than 1 MPa"),
        (fit(file="t.csv"), "file"),
    ],
)
def test_refusals(entry, said):
    assert said in refusal(entry)


def test_tests_without_scatter_raise_an_open_item():
    assert [item.id for item in run(fit([(50, 8e6), (100, 1e6), (200, 125e3)])).open_items] == ["tests-without-scatter"]


def test_a_file_gives_what_the_list_gives():
    text = "Stress,Cycles,Run-out\n" + "".join(f"{s},{n:.0f},{'x' * any(rest)}\n" for s, n, *rest in SERIES)
    entry = {"kind": "sn-fit", "file": "t.csv", "unit": "MPa", "method": "max-likelihood"}
    (check,) = fatiguebook.check(job(entry, files={"t.csv": text.encode()})).checks
    assert check.values == worked(fit(method="max-likelihood")).values
    assert check.data_files[0].rows_used == len(SERIES)


@pytest.mark.parametrize("order", [1, -1])
def test_a_fatigue_check_uses_the_design_line_wherever_it_stands(order):
    result = run(*[fit(id="K1"), constant(FIT, "100 MPa", 3e5)][::order])
    line, check = result.checks[::order]
    assert_check_repeats(check)
    exact = 10 ** ((value(line, "design_log_intercept") - math.log10(3e5)) / value(line, "slope"))
    assert exact * (1 - 1e-4) < value(check, "fatigue_resistance") <= exact
    assert not result.open_items
    assert "Warning" not in check.conclusion


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        (constant(FIT, "50 MPa", 3e5), "the stress range (50.00 MPa) lies outside the 80.00 MPa to 160.0 MPa"),
        (constant(FIT, "100 MPa", 1e8), "the resistance"),
        (spectrum(FIT, [(100, 1e5), (200, 10)]), "of the damage comes from ranges outside"),
        (constant({**FIT, "hot_spot": {"reference_scf": 1, "assessed_scf": 2}}, "100 MPa", 3e5), "40.00 MPa to 80.00"),
    ],
)
def test_extrapolation_is_warned_of(entry, said):
    result = run(entry, fit(id="K1"), standard="S157-17")
    assert said in result.checks[0].conclusion.replace("\u00a0", " ").partition("Warning:")[2]
    assert [(item.id, item.checks) for item in result.open_items] == [("extrapolated-K1", ("F1",))]


def test_a_bad_id_is_refused_with_its_line():
    (problem,) = problems(constant({"fit": "k1"}), fit(id="K1"))
    assert (problem.key, bool(problem.line)) == ("checks[0].detail.fit", True)
    assert "Did you mean K1?" in problem.fix
    assert "of kind fatigue, not sn-fit" in refusal(constant({"fit": "F1"}))
    assert len(problems(constant(FIT), fit(SERIES[:2], id="K1"))) == 1
    assert "less than one cycle" in refusal(constant(FIT), fit([(80, 9e6), (90, 1e5), (160, 2e5)], id="K1"))
    unknown = fatigue(FIT, {"kind": "unknown", "stress_range": "20 MPa"})
    assert "no threshold" in refusal(unknown, fit(id="K1"), standard="S157-17")


def test_lines_through_nearly_one_level_are_long_enough_to_see():
    plot = worked(fit([(100, 1e6), (100, 1.4e6), (99.97, 8e5)], slope=3)).blocks[-1]
    (_, high), (_, low) = next(each.points for each in plot.series if each.role == "compared")
    assert high / low > 1.3


def test_run_outs_that_lost_their_mark_are_warned_of():
    assert "2 failures are at exactly" in worked(fit([*SERIES, (60, 1e7), (65, 1e7)])).conclusion
    assert "Warning" not in worked(fit([*SERIES, (60, 1e7, True), (65, 1e7, True)])).conclusion


def test_treatment_raises_a_fitted_curve_but_not_past_plain_metal():
    def treated(factor):
        return constant({**FIT, "improvement": {"treatment": "grinding", "reference": "R1", "factor": factor}})

    plain, better, _ = run(constant(FIT), treated(1.3), fit(id="K1")).checks
    assert value(better, "fatigue_resistance") == pytest.approx(1.3 * value(plain, "fatigue_resistance"))
    assert "better than plain metal" in refusal(treated(3), fit(id="K1"))
    assert len(problems(treated(1.3), fit(SERIES[:2], id="K1"))) == 1


def test_the_open_item_of_a_long_id_can_be_confirmed():
    name = "K" * 46 + " series"
    confirmation = {"item": f"extrapolated-{name[:46]}", "by": "Example Checker", "against": "Report 1"}
    assert not run(constant({"fit": name}, "10 MPa"), fit(id=name), confirmations=[confirmation]).open_items
