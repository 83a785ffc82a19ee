"""The sample that reassesses Comeau and Kulak's tests."""

import pytest

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.evidence import KSI
from tests.support.jobs import SAMPLES, value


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
