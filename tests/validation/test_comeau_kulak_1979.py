"""Comeau and Kulak, Fatigue Strength of Welded Steel Elements, University of Alberta, 1979.

Errata: equation 3.15 has lost its minus signs, and its constant needs the text's 0.815, not the 0.820 of equation 3.14.
"""

import math

import pytest

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.evidence import KSI, crack, fit, reported, worked
from tests.support.jobs import SAMPLES, value


def test_circular_gussets_section_3_2_1_5():
    check = worked(fit(reported("circular-gusset"), "ksi"))
    slope = value(check, "slope")
    assert slope == pytest.approx(2.554, abs=5e-4)
    assert value(check, "log_intercept") - slope * math.log10(KSI) == pytest.approx(8.956, abs=5e-4)


@pytest.mark.parametrize(("first", "slope"), [(0, 4.575), (1, 3.346)], ids=["all", "without T1F"])
def test_trusses_section_4_2_2(first, slope):
    assert value(worked(fit(reported("hss-truss")[first:], "ksi")), "slope") == pytest.approx(slope, abs=6e-4)


@pytest.mark.parametrize(("depth", "stress"), [(0.004, 10), (0.007, 13), (0.03, 17)])
def test_equation_3_15(depth, stress):
    entry = crack(
        stress_range=f"{stress} ksi",
        initial_depth=f"{depth} in",
        final_depth="0.3 in",
        geometry_factor=0.815,
        stress_magnification=3.0,
        paris={"coefficient": 2e-10, "exponent": 3, "units": "in-ksi"},
    )
    # The report drops the term in the final depth.
    constant = value(worked(entry), "cycles_to_failure") * stress**3 / (depth**-0.5 - 0.3**-0.5)
    assert constant == pytest.approx(1.229e8, abs=5e4)


def test_the_sample_finds_what_the_report_found():
    checks = {
        check.id: check for check in fatiguebook.check(fatiguebook.load_job(SAMPLES / "comeau-kulak.yaml")).checks
    }
    for check in checks.values():
        assert_check_repeats(check)
    trusses = checks["T4"]
    assert trusses.summary.category == "None"
    assert "0.152 to 0.508 times the life of Category E1; every one falls short" in trusses.conclusion
    assert value(checks["T1"], "least_life_ratio") > 1
    assert value(checks["T3"], "least_life_ratio") == pytest.approx(144_000 * (17 * KSI) ** 3 / 361e9)
    # Section 3.3.2: a flaw of 0.03 in. is a lower bound to the tests.
    assert "14 for 0.03\u00a0in" in checks["G1"].conclusion
