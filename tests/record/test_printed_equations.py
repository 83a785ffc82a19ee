"""What is printed is what was computed."""

import operator
from fractions import Fraction

from hypothesis import assume, given
from hypothesis import strategies as st

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.digits import in_like_digits
from fatiguebook.record.expression import Variable, maximum, minimum, square_root
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.render.html.equations import equation
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import constant, one, spectrum
from tests.support.pages import html_text

categories = st.sampled_from(["A", "B", "B1", "C", "C1", "D", "E", "E1"])
counts = st.integers(1, 10**10)
rates = st.fixed_dictionaries(
    {"per_day": st.integers(1, 5000)},
    optional={"days_per_year": st.integers(1, 366), "years": st.integers(1, 120), "per_application": st.just(1.5)},
)


def amounts(low, high, *units):
    numbers = st.floats(low, high).map(lambda number: round(number, 9))  # a tinier one is refused as a slip
    return st.builds("{:.{}g} {}".format, numbers, st.integers(2, 8), st.sampled_from(units))


stresses = amounts(0.5, 300, "MPa", "ksi")
ranges = st.one_of(
    st.fixed_dictionaries({"stress_range": stresses}),
    st.fixed_dictionaries({"stress_max": stresses, "stress_min": amounts(-40, 0.4, "MPa")}),
    st.fixed_dictionaries(
        {"moment_range": amounts(5, 2000, "kN-m", "kip-ft"), "section_modulus": amounts(500, 9000, "cm3", "in^3")}
    ),
    st.fixed_dictionaries({"force_range": amounts(1, 900, "kN", "kip", "lbf"), "area": amounts(10, 900, "cm²", "in2")}),
)


@given(categories, ranges, counts | rates)
def test_constant_amplitude_lines_repeat_on_a_calculator(category, stated, cycles):
    assert_check_repeats(one(constant(category, **{"stress_range": None, **stated}, cycles=cycles)))


@given(categories, st.lists(st.tuples(stresses, counts), min_size=1, max_size=15))
def test_variable_amplitude_lines_repeat_on_a_calculator(category, levels):
    assert_check_repeats(one(spectrum(category, levels), design_life="75 years"))


def _leaf(number):
    return Variable(symbol="x", quantity=Quantity.computed(number))


def _grow(trees):
    binary = st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv, minimum, maximum])
    return st.one_of(
        st.builds(lambda apply, left, right: apply(left, right), binary, trees, trees),
        st.builds(operator.pow, trees, st.sampled_from([2, -3, Fraction(1, 3)])),
        st.builds(square_root, trees),
    )


@given(st.recursive((st.floats(0.01, 5e9) | st.floats(-900, -0.01)).map(_leaf), _grow, max_leaves=7))
def test_brackets_are_right_for_any_tree(tree):
    try:
        assume(1e-60 < abs(tree.value) < 1e60)
    except (ArithmeticError, ValueError):
        assume(False)
    sheet = Worksheet("T", "test", "none")
    sheet.step(Symbol(name="y", meaning="Result"), tree, Citation(document="none"))
    assert_check_repeats(*in_like_digits([sheet.finish("", "info", Summary(), "")]))


def test_brackets_appear_only_where_they_are_needed():
    a, b, c = (Variable(symbol=name, quantity=Quantity.exact(2)) for name in "abc")

    def written(tree):
        return html_text(str(equation(tree)[0]))

    assert written(a + b * c) == "a + b × c"
    assert written((a + b) * c) == "(a + b) × c"
    assert written(a - (b - c)) == "a − (b − c)"
    assert written(a ** Fraction(1, 3)) == "a1/3"
