from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatiguebook.record.columns import summed
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import as_text, say
from fatiguebook.record.quantity import Quantity, told_apart


def shown(quantity):
    return str(quantity).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("number", "precision", "text"),
    [
        (104.82965, Precision.MEASURE, "104.8"),
        (99.99999999999997, Precision.MEASURE, "100.0"),
        (2012160.0, Precision.MEASURE, "2 012 000"),
        (6.7024e10, Precision.MEASURE, "67.02 × 10⁹"),
        (-70.0, Precision.MEASURE, "−70.00"),
        (1.19241, Precision.RATIO, "1.192"),
        (0.8125, Precision.RATIO, "0.813"),
        (0.09815, Precision.RATIO, "0.0982"),
        (1.18e-14, Precision.RATIO, "11.8 × 10⁻¹⁵"),
        (1719350.0, Precision.COUNT, "1 719 350"),
        (12.5, Precision.COUNT, "12.50"),
        (2e12, Precision.COUNT, "2 × 10¹²"),
        (101.19, Precision.ESTIMATE, "101"),
        (float("inf"), Precision.MEASURE, "unbounded"),
    ],
)
def test_figures_follow_the_kind_of_quantity(number, precision, text):
    assert shown(Quantity.computed(number, precision=precision)) == text


def test_typed_values_and_constants_keep_every_digit():
    assert shown(Quantity.exact("103.45678", "MPa")) == "103.45678 MPa"
    assert shown(Quantity.exact("0.0415e15")) == "0.0415 × 10¹⁵"


def test_rounding_never_hides_a_failure():
    ratio, _ = told_apart(Quantity.computed(1.0004, precision=Precision.RATIO), Quantity.exact("1.0"))
    assert ratio.printed == "1.0004"


@given(st.floats(1e-3, 1e6), st.floats(1e-11, 1e-2))
def test_printed_values_compare_as_the_true_ones_do(low, gap):
    first, second = told_apart(Quantity.computed(low), Quantity.computed(low * (1 + gap)))
    assert Decimal(first.printed) < Decimal(second.printed)


def test_limits_are_rounded_to_the_safe_side():
    assert Quantity.at_most(104.8896).printed == "104.8"
    assert Quantity.at_least(104.81).printed == "104.9"


@given(st.lists(st.floats(0, 2), min_size=1, max_size=60))
def test_a_column_adds_up_to_its_total(values):
    column = summed(values, [-4, -5])
    assert sum(Decimal(row.printed) for row in column.rows) == Decimal(column.total.printed)
    assert float(column.total.printed) == pytest.approx(sum(values), abs=0.51e-4)
    assert all(abs(float(row.printed) - number) <= 1.001e-4 for row, number in zip(column.rows, values, strict=True))


@given(st.text("${}_a "))
def test_text_in_prose_stays_text(text):
    assert as_text(say("$a$ {text}$b$", text=text)) == f"a {text}b"
