import math
import statistics

import pytest

from fatiguebook.standards.s157_17.cl_22_3_tests import TABLE_10
from fatiguebook.validation.cases import data_files, read_data
from tests.support.evidence import worked
from tests.support.jobs import refusal, value

LOADS = [101, 104, 99, 103, 102]
RESISTANCE = statistics.mean(LOADS) - 5.74 * statistics.stdev(LOADS)
FACTORED = {"factored_load": "75 kN", "resistance_factor": 0.75}
AREAS = {"nominal_area": "1000 mm^2", "measured_area": "1050 mm^2"}


def entry(loads=LOADS, **keys):
    stated = {"loads": [f"{load} kN" for load in loads]} if loads else {}
    return {"kind": "test-resistance", "standard": "CSA S157-17", **stated, **keys}


def adjustment(failure, measured, **keys):
    return {"failure": failure, "specified_strength": "240 MPa", "measured_strength": measured, **keys}


def panels(thickness="1 mm", moments=(1.01, 1.04, 1.02), **keys):
    thinnest = {"thickness": "0.8 mm", "moments": [f"{moment} kN·m" for moment in moments]}
    thickest = {"thickness": "1.2 mm", "resistance": "1.9 kN·m"}
    return entry(None, panels={"thickness": thickness, "thinnest": thinnest, "thickest": thickest, **keys})


@pytest.mark.parametrize(("tests", "k"), [(3, 10.55), (25, 3.16), (29, 3.16), (30, 3.06), (150, 2.68)])
def test_table_10_takes_the_row_for_fewer_tests(tests, k):
    loads = [100 + number % 7 / 10 for number in range(tests)]
    check = worked(entry(loads))
    assert value(check, "nominal_resistance") == pytest.approx(statistics.mean(loads) - k * statistics.stdev(loads))
    assert check.verdict == "info"


@pytest.mark.parametrize(("keys", "demand"), [({"required": "90 kN"}, 90), (FACTORED, 100)])
def test_a_demand_gives_a_verdict(keys, demand):
    check = worked(entry(**keys))
    assert check.utilization == pytest.approx(demand / RESISTANCE)
    assert check.verdict == ("pass" if demand < RESISTANCE else "fail")


def test_wide_scatter_never_passes():
    check = worked(entry([50, 100, 150], required="1 kN"))
    assert (check.verdict, check.utilization) == ("fail", None)


def test_a_confirmatory_test():
    alone = worked(entry(None, **FACTORED))
    assert (alone.verdict, value(alone, "test_load")) == ("info", 100)
    assert worked(entry([100], test="confirmatory", **FACTORED)).verdict == "pass"
    assert worked(entry([120, 99.99], test="confirmatory", **FACTORED)).verdict == "fail"


@pytest.mark.parametrize(
    ("stated", "factor"),
    [
        (adjustment("gross-area", "300 MPa", **AREAS), 0.8 / 1.05),
        (adjustment("net-area", "200 MPa", **AREAS), 1 / 1.05),
        (adjustment("net-area", "250 MPa", **AREAS | {"measured_area": "900 mm^2"}), 1),
        (adjustment("buckling", "300 MPa", slenderness=0.75), 0.9),
        (adjustment("buckling", "300 MPa", slenderness=2), 1),
        (adjustment("buckling", "200 MPa", slenderness=0.3), 1),
    ],
)
def test_adjustments(stated, factor):
    assert value(worked(entry(adjustment=stated)), "nominal_resistance") == pytest.approx(factor * RESISTANCE)


def test_each_specimen_may_have_its_own_strength():
    stated = adjustment("gross-area", ["250 MPa", "275 MPa", "300 MPa"], **AREAS)
    check = worked(entry([100, 110, 120], adjustment=stated))
    assert value(check, "nominal_resistance") == pytest.approx(96 / 1.05)


def test_panels_interpolate_in_logarithms():
    check = worked(panels(required="1.4 kN·m"))
    thinnest = statistics.mean((1.01, 1.04, 1.02)) - 10.55 * statistics.stdev((1.01, 1.04, 1.02))
    share = (math.log10(1) - math.log10(0.8)) / (math.log10(1.2) - math.log10(0.8))
    expected = 10 ** (math.log10(thinnest) + share * (math.log10(1.9) - math.log10(thinnest)))
    assert (value(check, "nominal_resistance"), check.verdict) == (pytest.approx(expected), "fail")


@pytest.mark.parametrize(
    ("check", "said"),
    [
        (entry([101, 104]), "starts at 3 tests"),
        (entry(standard="CSA S16-14"), "standard: CSA S157-17"),
        (entry(None), "Give loads"),
        (entry(test="confirmatory"), "factored_load"),
        (entry(required="90 kN", **FACTORED), "required"),
        (entry(adjustment=adjustment("buckling", "260 MPa")), "slenderness"),
        (entry(adjustment=adjustment("net-area", ["260 MPa"] * 2, **AREAS)), "2 values for 5 tests"),
        (entry(adjustment=adjustment("net-area", "260 ksi", **AREAS)), "far from"),
        (panels("1.3 mm"), "only interpolates"),
        (panels(moments=(1, 2, 3)), "scatter so widely"),
    ],
)
def test_refusals(check, said):
    assert said in refusal(check)


def test_table_10_is_the_one_that_the_verification_cases_confirm():
    assert {str(tests): k for tests, k in TABLE_10.items()} == read_data(*data_files("table-10.yaml"))
