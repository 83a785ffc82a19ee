import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support.jobs import constant, one, run, spectrum, value

categories = st.sampled_from(["A", "B", "B1", "C", "C1", "D", "E", "E1"])
levels = st.lists(st.tuples(st.integers(1, 3000).map(lambda n: n / 10), st.integers(1, 10**7)), min_size=1, max_size=20)


def number_in(text):
    digits = re.search(r"at most ([\d\u00a0.]+)", text)[1].replace("\u00a0", "")
    return float(digits)


@pytest.mark.parametrize("spelling", ["C1", "c1", "C'", "c′", "C’"])
def test_primes_name_the_numbered_categories(spelling):
    assert one(constant(spelling)).summary.category == "C1"


def test_every_way_of_stating_the_range():
    def stress_range(**keys):
        return value(one(constant(stress_range=None, **keys)), "stress_range")

    assert stress_range(stress_max="20 MPa", stress_min="-70 MPa") == 90
    assert stress_range(moment_range="400 kN·m", section_modulus="3200e3 mm^3") == approx(125)
    assert stress_range(force_range="200 kN", area="4000 mm²") == approx(50)


def test_a_rate_gives_cycles_and_a_life_in_years():
    check = one(constant(cycles={"per_day": 100, "days_per_year": 250, "years": 40, "per_application": 2}))
    assert value(check, "cycles") == 2e6
    assert value(check, "life_years") == approx(1440e9 / 80**3 / 50_000)


def test_a_bare_count_gives_years_only_with_a_stated_design_life():
    assert "life_years" not in one(constant()).values
    assert value(one(constant(), design_life="75 years"), "life_years") == approx(75 * 1440e9 / 80**3 / 1e6)


def test_every_default_in_a_rate_is_printed_as_an_assumption():
    result = run(constant(cycles={"per_day": 10}))
    assert value(result.checks[0], "cycles") == 10 * 365 * 50
    printed = " ".join(item.text for item in result.basis.assumptions).replace("\u00a0", " ")
    assert all(words in printed for words in ("365 days", "50 years", "one stress cycle"))


def test_levels_may_be_rates():
    check = one(
        spectrum("C", [(100, {"per_day": 10, "days_per_year": 200}), (200, {"per_day": 1, "days_per_year": 200})])
    )
    damage = (100_000 * 100**3 + 10_000 * 200**3) / 1440e9
    assert (value(check, "damage"), value(check, "life_years")) == approx((damage, 50 / damage))


def test_levels_that_cover_different_years_give_no_life_in_years():
    assert "life_years" not in one(spectrum("C", [(100, {"per_day": 1, "years": 5}), (90, {"per_day": 1})])).values


def test_the_lower_branch_is_capped_at_the_threshold():
    # 1440e9 / 69³ = 4 383 427 and 6.86e15 / 69⁵ = 4 386 107: between them the slope-5 formula gives more than 69.
    assert value(one(constant("C", "60 MPa", 4_385_000)), "fatigue_resistance") == 69


def test_the_threshold_itself_is_on_slope_3():
    check = one(constant(stress_range=None, stress_max="100.1 MPa", stress_min="31.1 MPa"))
    assert value(check, "cycles_to_failure") == approx(1440e9 / 69**3)


def test_exactly_at_the_limit_passes_and_just_past_it_fails():
    assert one(constant("B1", "100 MPa", 2e6)).verdict == "pass"
    assert one(constant("B1", "100 MPa", 2_000_001)).verdict == "fail"
    assert one(spectrum("C", [(100, 144_000)] * 10)).verdict == "pass"
    assert one(spectrum("C", [(100, 1_440_001)])).verdict == "fail"


@pytest.mark.parametrize(("greatest", "verdict"), [("-5 MPa", "exempt"), ("0 MPa", "exempt"), ("0.1 MPa", "fail")])
def test_only_a_total_stress_without_tension_is_exempt(greatest, verdict):
    assert one(constant("E", None, 5e6, stress_max=greatest, stress_min="-150 MPa")).verdict == verdict


@pytest.mark.parametrize(
    ("sensitive", "cycles", "verdict"),
    [(True, 15_000, "fail"), (False, 19_999, "exempt"), (False, 20_000, "fail"), (False, 100, "pass")],
)
def test_few_cycles_exempt_only_a_detail_that_is_not_sensitive(sensitive, cycles, verdict):
    detail = {"category": "E1", "fatigue_sensitive": sensitive}
    assert one(constant(detail, "250 MPa", cycles)).verdict == verdict
    assert one(spectrum(detail, [(250, cycles - 1), (240, 1)])).verdict == verdict


def test_the_package_fails_with_any_check_and_an_exempt_check_never_governs():
    exempt = constant({"category": "E1", "fatigue_sensitive": False}, "900 MPa", 15_000)
    assert (run(exempt, constant()).verdict, run(exempt, constant()).governing) == ("pass", "F2")
    failing = run(constant(), constant(stress_range="125 MPa"), exempt)
    assert (failing.verdict, failing.governing) == ("fail", "F2")


@given(categories, levels)
def test_the_equivalent_range_does_the_same_damage(category, rows):
    check = one(spectrum(category, rows))
    same = one(spectrum(category, [(value(check, "equivalent_range"), value(check, "cycles"))]))
    # The two branches meet within 0.2% in life.
    assert same.utilization == approx(check.utilization, rel=2e-3)


@given(categories, levels)
def test_damage_ignores_order_and_splitting(category, rows):
    split = [(stress, cycles / 2) for stress, cycles in reversed(rows * 2)]
    assert one(spectrum(category, split)).utilization == approx(one(spectrum(category, rows)).utilization, rel=1e-12)


@given(categories, st.integers(170, 900), st.integers(2 * 10**6, 10**8))
def test_what_would_pass_does_pass_and_is_the_greatest(category, stress, cycles):
    limit = number_in(one(constant(category, f"{stress} MPa", cycles)).remedies[0])
    assert one(constant(category, f"{limit} MPa", cycles)).verdict == "pass"
    assert one(constant(category, f"{limit * 1.002} MPa", cycles)).verdict == "fail"


@given(categories, levels)
def test_a_spectrum_scaled_as_advised_passes(category, rows):
    rows = [*rows, (400, 200_000)]
    factor = number_in(one(spectrum(category, rows)).remedies[0]) / 400
    assert one(spectrum(category, [(stress * factor, cycles) for stress, cycles in rows])).verdict == "pass"
    assert one(spectrum(category, [(stress * factor * 1.003, cycles) for stress, cycles in rows])).verdict == "fail"


def test_the_lowest_passing_category_is_named():
    # At 1 250 000 cycles B1 resists 117.0 MPa and B 146.5 MPa.
    assert "Category B or better" in one(constant("E", "125 MPa", 1.25e6)).remedies[-1]
    assert "Category B1 or better" in one(constant("E", "116 MPa", 1.25e6)).remedies[-1]


def miner_table(check):
    return next(block for block in check.blocks if block.block == "table" and block.total)


@given(categories, levels)
def test_the_miner_table_adds_up_and_each_row_repeats(category, rows):
    table = miner_table(one(spectrum(category, rows)))
    for column in (2, 5, 6):
        assert sum(Decimal(row[column].printed) for row in table.rows) == Decimal(table.total[column].printed)
    for _, _, cycles, _, life, damage, _ in table.rows:
        last_place = 10.0 ** Decimal(damage.printed).as_tuple().exponent
        assert float(cycles.printed) / float(life.printed) == approx(float(damage.printed), abs=1.01 * last_place)


def test_a_long_spectrum_is_banded_for_print_but_summed_level_by_level():
    rows = [(step / 10, 1000) for step in range(1, 1500)]
    check = one(spectrum("C", rows))
    expected = sum(n * s**3 / 1440e9 if s >= 69 else n * s**5 / 6.86e15 for s, n in rows)
    table = miner_table(check)
    assert check.utilization == approx(expected)
    assert len(table.rows) <= 22
    assert float(sum(Decimal(row[5].printed) for row in table.rows)) == approx(expected, abs=1e-4)
