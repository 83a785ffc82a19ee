"""US values beside the SI. The factors are those of NIST SP 811, or follow from the exact inch and pound."""

import random

import pytest

import fatiguebook
from fatiguebook.readers import units
from fatiguebook.record.quantity import Quantity, order, told_apart
from fatiguebook.record.us_units import in_us, pair_in_us, showing
from tests.support.jobs import constant, job, run, spectrum
from tests.support.pages import html_text, squeeze


@pytest.mark.parametrize(
    ("number", "unit", "text"),
    [
        (350, "MPa", "50.76 ksi"),
        (100, "kN", "22.48 kips"),
        (375, "kN·m", "276.6 kip·ft"),
        (10, "kN/m", "0.6852 kip/ft"),
        (25.4, "mm", "1 in"),
        (12, "m", "39.37 ft"),
        (3220e3, "mm³", "196.5 in³"),
        (60, "MPa√m", "54.60 ksi√in"),
        (149, "kg/m", "100.1 lb/ft"),
        (27, "J", "19.91 ft·lbf"),
        (-30, "°C", "−22 °F"),
        (50, "years", "None"),
    ],
)
def test_conversions(number, unit, text):
    with showing("us"):
        assert squeeze(str(in_us(Quantity.exact(number, unit)))) == text


@pytest.mark.parametrize(
    ("typed", "dimension"),
    [("18.5 ksi", units.STRESS), ("32 kips", units.FORCE), ("250 kip-ft", units.MOMENT), ("3.25 in^2", units.AREA)],
)
def test_what_the_reader_converts_comes_back(typed, dimension):
    with showing("us"):
        assert in_us(units.read_amount(typed, dimension).quantity).printed == typed.split()[0]


def test_the_summarys_us_values_compare_as_the_si_values_do():
    draw = random.Random(9)
    for _ in range(300):
        limit = draw.uniform(5, 500)
        demand = limit * (1 + draw.choice((-1, 1)) * 10 ** draw.uniform(-8, -2))
        with showing("us"):
            first, second = pair_in_us(*told_apart(Quantity.computed(demand, "MPa"), Quantity.computed(limit, "MPa")))
        assert order(first.as_printed, second.as_printed) == order(demand, limit)


def test_the_page_shows_both_and_substitutes_si():
    moment = constant("B", None, 1_250_000, moment_range="375 kN·m", section_modulus="200 in^3")
    checks = moment, spectrum("C", [(80, 1e5), (40, 1e6)])
    us, si = run(*checks, units="us"), run(*checks)
    assert [check.values for check in us.checks] == [check.values for check in si.checks]
    text = html_text(fatiguebook.render_html(us))
    for words in (
        "375 kN·m (276.6 kip·ft)",
        "200 in³ = 3277.4 × 10³ mm³ Stated by the engineer",
        "= 114.42 MPa (16.60 ksi)",  # 276.59 × 12 / 200
        "146.5 MPa(21.25 ksi)",
        "(MPa) (ksi)",
        "80 (11.60)",
        "Stress range, MPa (ksi)",
        "(14.5)",
        "114.42 MPa146.5 MPa",
    ):
        assert words in text
    assert "ksi" not in html_text(fatiguebook.render_html(si))


def test_a_tabulated_check_shows_both_and_verifies(tmp_path):
    checks = constant("C", "80 MPa"), constant("C", None, force_range="100 kN", area="4000 mm^2")
    built = fatiguebook.build(job(*checks, units="us", level_of_detail="governing"), tmp_path)
    assert "100 kN (22.48 kips)" in html_text(built.html.read_text("utf-8"))
    assert fatiguebook.verify(built.pdf, deep=True).ok
