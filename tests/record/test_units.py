"""Units in the arithmetic, against pint and against values worked by hand."""

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.dimensions import DimensionError, value_in
from fatiguebook.record.expression import Variable, log, maximum, sine, square_root
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.units import UNIT_SIZES
from fatiguebook.record.units import converted, size_in
from fatiguebook.record.worksheet import Worksheet

PINT = pint.UnitRegistry()
IN_PINT = {"in": "inch", "°": "degree", "%": "percent", "N·mm": "N*mm", "h": "hour", "": "dimensionless"}
FORCES, LENGTHS = ("N", "kN", "MN", "lbf", "kip"), ("mm", "cm", "m", "in", "ft")


def of(number, unit):
    return Variable(symbol="x", quantity=Quantity.exact(number, unit))


def step(formula, unit, system=""):
    sheet = Worksheet("X", "test", "", system=system)
    returned = sheet.step(Symbol(name="y", meaning="Y", unit=unit), formula, Citation(document="Test"))
    return returned, sheet._blocks[0]


@pytest.mark.parametrize("name", UNIT_SIZES)
def test_each_size_is_pints(name):
    size, base = UNIT_SIZES[name]
    assert size == pytest.approx(PINT(f"1 {IN_PINT.get(name, name)}").to(IN_PINT.get(base, base)).magnitude, rel=1e-12)


@given(st.tuples(*[st.sampled_from(LENGTHS)] * 3), st.sampled_from(FORCES), st.sampled_from(("MPa", "ksi", "kPa")))
def test_a_formula_in_any_units_agrees_with_pint(lengths, force, stress):
    def formula(make):
        a, b, c = (make(size, unit) for size, unit in zip((2, 3, 5), lengths, strict=True))
        return make(7, force) * (a + b) / (a * c**2) + make(11, stress)

    expected = formula(lambda size, unit: PINT(f"{size} {IN_PINT.get(unit, unit)}")).to("MPa").magnitude
    assert value_in(formula(of), "MPa") == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("unit", "other", "size"),
    [("MPa√m", "MPa√mm", 1000**0.5), ("kN²·m²", "N^2*mm2", 1e12), ("m/(MPa√m)³", "mm/(MPa√mm)³", 1000**-0.5)],
)
def test_spellings(unit, other, size):
    assert size_in(unit, other) == pytest.approx(size)


def test_a_conversion_is_printed_only_where_one_is_needed():
    _, mixed = step(of(35, "kN") / of(350, "mm²"), "MPa")
    assert (mixed.result.printed, mixed.expression.operands[0].quantity.printed) == ("100.0", "35e3")
    _, alike = step(of(35, "kN") * of(2, "m"), "kN·m")
    assert (alike.result.printed, alike.expression.operands[0].quantity.unit, alike.worked) == ("70.00", "kN", None)


def test_an_empirical_formula_takes_the_unit_that_it_fixes():
    assert step(3150 / square_root(of(0.4, "GPa").in_unit("MPa")), "")[0].value == 157.5


@pytest.mark.parametrize(
    ("formula", "unit", "words"),
    [
        (of(1, "kN") / of(1, "mm"), "MPa", r"a force per length \(kN/mm\), not a stress"),
        (of(1, "kN") + of(1, "mm"), "kN", "a force .* a length"),
        (maximum(of(1, "MPa"), 1), "MPa", "a stress .* a pure number"),
        (log(of(1, "mm")), "", "must be a pure number"),
        (sine(1), "", "must be an angle"),
        (of(2, "") ** of(1, "mm"), "", "An exponent"),
    ],
)
def test_dimensions_that_disagree_are_refused(formula, unit, words):
    with pytest.raises(DimensionError, match=words):
        step(formula, unit)


def test_a_sheet_in_us_units_prints_them_and_hands_back_si():
    force = Variable(symbol="P", quantity=converted(Quantity.exact(30, "kip"), "kN"))
    returned, printed = step(force / of(1290.32, "mm²"), "MPa", "us")
    assert [(each.quantity.printed, each.quantity.unit) for each in printed.expression.operands] == [
        ("30", "kip"),
        ("2", "in²"),
    ]
    assert (printed.result.printed, printed.result.unit) == ("15.00", "ksi")
    assert (returned.value, returned.quantity.unit) == (pytest.approx(103.42136), "MPa")
