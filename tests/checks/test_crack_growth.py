import math

import pytest

from tests.support.calculator import assert_check_repeats
from tests.support.evidence import KSI, PARIS, SERIES, crack, fit, worked
from tests.support.jobs import one, refusal, run, spectrum, value

FLAT = [{"depth": "0 mm", "factor": 1.12}, {"depth": "50 mm", "factor": 1.12}]
BOTH_WAYS = pytest.mark.parametrize("factor", [1.12, FLAT], ids=["closed form", "table"])


def life(start=0.2, end=12, stress=80, c=5.21e-13, m=3):
    integral = math.log(end / start) if m == 2 else (start ** (1 - m / 2) - end ** (1 - m / 2)) / (m / 2 - 1)
    return integral / (c * (1.12 * stress * math.pi**0.5) ** m)


def depth_at(intensity, stress):
    return (intensity / (1.12 * stress)) ** 2 / math.pi


def under(levels, **keys):
    return crack(stress_range=None, loading=spectrum("C", levels)["loading"], **keys)


@BOTH_WAYS
@pytest.mark.parametrize(("c", "m"), [(1e-9, 1.5), (1e-10, 2), (5.21e-13, 3), (2e-14, 3.7)])
def test_life_flaw_and_interval(factor, c, m):
    inspection = {"detectable_depth": "2 mm", "safety_factor": 2.5}
    required = life(0.5, c=c, m=m)
    paris = {**PARIS, "coefficient": c, "exponent": m}
    entry = crack(geometry_factor=factor, paris=paris, cycles=required, inspection=inspection)
    check = worked(entry, design_life="40 years")
    assert value(check, "cycles_to_failure") == pytest.approx(life(c=c, m=m))
    assert (check.verdict, check.utilization) == ("pass", pytest.approx(required / life(c=c, m=m)))
    assert value(check, "tolerable_depth") == pytest.approx(0.5)
    assert value(check, "inspection_interval") == pytest.approx(life(2, c=c, m=m) / 2.5)
    assert value(check, "inspection_years") == pytest.approx(life(2, c=c, m=m) / 2.5 / required * 40)


@pytest.mark.parametrize("m", [2, 2.25, 3, 4.1])
@pytest.mark.parametrize(("units", "length", "stress"), [("m-MPa", 1000, 1), ("in-ksi", 25.4, KSI)])
def test_the_coefficient_converts_for_any_exponent(m, units, length, stress):
    check = worked(crack(paris={"coefficient": 1e-10, "exponent": m, "units": units}))
    assert value(check, "cycles_to_failure") == pytest.approx(life(0.2 / length, 12 / length, 80 / stress, 1e-10, m))


@BOTH_WAYS
def test_each_remedy_passes(factor):
    check = worked(crack(geometry_factor=factor, cycles=5e6))
    count, flaw = (remedy.split("at most ")[1].replace("\u00a0", "") for remedy in check.remedies)
    assert check.verdict == "fail"
    assert one(crack(geometry_factor=factor, cycles=count.removesuffix("cycles"))).verdict == "pass"
    assert one(crack(geometry_factor=factor, cycles=5e6, initial_depth=flaw)).verdict == "pass"


@BOTH_WAYS
@pytest.mark.parametrize("limit", [None, "3 mm", "40 mm"])
def test_toughness_limits_the_depth(factor, limit):
    check = worked(crack(geometry_factor=factor, final_depth=limit, toughness="50 MPa√m", peak_stress="300 MPa"))
    final = 3 if limit == "3 mm" else depth_at(50 * 1000**0.5, 300)
    assert value(check, "cycles_to_failure") == pytest.approx(life(end=final))


@BOTH_WAYS
def test_a_crack_that_is_already_critical_fails(factor):
    check = one(crack(geometry_factor=factor, initial_depth="9 mm", toughness="50 MPa√m", peak_stress="300 MPa"))
    assert (check.verdict, value(check, "cycles_to_failure")) == ("fail", 0)
    depths = 9 / depth_at(50 * 1000**0.5, 300)
    assert check.utilization == pytest.approx(depths**0.5 if factor is FLAT else depths)
    assert_check_repeats(check)


def test_a_coefficient_in_the_wrong_units_raises_an_open_item():
    assert [item.id for item in run(crack(paris={**PARIS, "units": "m-MPa"})).open_items] == ["slow-crack-growth"]
    assert not run(crack(), crack(paris={"coefficient": 1e-10, "exponent": 2, "units": "m-MPa"})).open_items


def test_doubtful_peaks_and_factors_are_warned_of():
    tough = {"toughness": "20 MPa√m", "peak_stress": "200 MPa", "geometry_factor": 1, "initial_depth": "2 mm"}
    assert "Warning" not in worked(crack(**tough)).conclusion
    assert "less than the largest range" in worked(crack(**tough, stress_range="201 MPa")).conclusion
    steep = [{"depth": f"{depth} mm", "factor": factor} for depth, factor in ((0, 4), (0.5, 4), (1, 1), (20, 1))]
    # 4 × 200 MPa × √(π × 0.1989 mm) = 20 MPa√m
    assert "shallower crack, of 0.1989" in worked(crack(**tough, stress_magnification=steep)).conclusion


@BOTH_WAYS
@pytest.mark.parametrize(
    ("threshold", "intensity"),
    [
        ("90 N/mm^1.5", 90),
        ("90 N·mm^-3/2", 90),
        ("3 MPa m^0.5", 3 * 1000**0.5),
        ("3 MPa·m^(1/2)", 3 * 1000**0.5),
        ("3 ksi sqrt(in)", 3 * KSI * 25.4**0.5),
    ],
)
def test_below_the_threshold_nothing_grows(factor, threshold, intensity):
    check = one(crack(geometry_factor=factor, threshold=threshold, cycles=1e9))
    assert (check.verdict, check.utilization, value(check, "cycles_to_failure")) == ("pass", 0, None)
    assert value(check, "tolerable_depth") == pytest.approx(depth_at(intensity, 80))


def test_a_spectrum_acts_as_its_equivalent_range():
    check = worked(under([(100, 1e5), (40, 9e5), (0, 1e6)]))
    assert value(check, "cycles_to_failure") == pytest.approx(life(stress=((100**3 + 9 * 40**3) / 20) ** (1 / 3)))


def test_a_small_range_joins_in_once_it_passes_the_threshold():
    check, joins = worked(under([(100, 1e5), (20, 9e5)], threshold="63 MPa√mm")), depth_at(63, 20)
    alone, both = (100**3 / 10) ** (1 / 3), ((100**3 + 9 * 20**3) / 10) ** (1 / 3)
    assert value(check, "cycles_to_failure") == pytest.approx(life(end=joins, stress=alone) + life(joins, stress=both))


def test_a_history_keeps_its_gated_cycles():
    history = {"kind": "history", "values": [0, 80, 30, 50, 0], "unit": "MPa", "repeats": 1e5, "gate": "25 MPa"}
    check = worked(crack(stress_range=None, loading=history))
    assert value(check, "cycles_to_failure") == pytest.approx(life(stress=((80**3 + 20**3) / 2) ** (1 / 3)))


def test_a_long_spectrum_is_banded_in_print_only():
    check = worked(under([(s, 1000) for s in range(1, 101)]))
    assert value(check, "equivalent_range") == pytest.approx((5050**2 / 100) ** (1 / 3))


def test_no_range_and_no_tolerable_flaw():
    assert value(worked(under([(0, 1e6), (0, 5)])), "cycles_to_failure") is None
    check = worked(crack(cycles=1e14))
    assert "tolerable_depth" not in check.values
    assert "Even a flaw of" in check.conclusion


def test_predicted_lines_lie_over_the_tests_of_a_later_fit():
    lines = {"initial_depths": ["1 mm", "0.1 mm"]}
    check = run(crack(sn_lines={**lines, "tests": "K1"}), fit(id="K1")).checks[0]
    plot = check.blocks[-1]
    for series, depth in zip(plot.series[2:], (0.1, 1), strict=True):
        assert [n for n, _ in series.points] == pytest.approx([life(depth, stress=s) for _, s in series.points])
    assert sum(len(series.points) for series in plot.series[:2]) == len(SERIES)
    assert one(crack(sn_lines={**lines, "tests": fit()["tests"]})).blocks[-1] == plot


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"final_depth": "0.1 mm"}, "not deeper than initial_depth"),
        ({"final_depth": None}, "or toughness with peak_stress"),
        ({"toughness": "50 MPa√m"}, "peak_stress"),
        ({"threshold": "2"}, "needs a unit"),
        ({"threshold": "2 MPa"}, "not understood"),
        ({"geometry_factor": FLAT[::-1]}, "rising order"),
        ({"geometry_factor": FLAT, "final_depth": "60 mm"}, "short of the final depth"),
        ({"geometry_factor": [{"depth": "1 mm", "factor": 2}, FLAT[1]]}, "not extended"),
        ({"geometry_factor": FLAT, "final_depth": None, "toughness": "99 MPa√m", "peak_stress": "9 MPa"}, "fracture"),
        ({"inspection": {"detectable_depth": "12 mm", "safety_factor": 2}}, "never find"),
        ({"sn_lines": {"initial_depths": ["20 mm"]}}, "not less than the final depth"),
        ({"sn_lines": {"initial_depths": ["1 mm"], "tests": "F1"}}, "not sn-fit"),
        ({"paris": {"coefficient": 1e-11, "exponent": 3}}, "in-ksi, mm-MPa or m-MPa"),
    ],
)
def test_refusals(keys, said):
    assert said in refusal(crack(**keys))
