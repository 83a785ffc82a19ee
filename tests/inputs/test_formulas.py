"""The grammar of a formula: its values against pint's and Python's, and its refusals."""

import math

import pint
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fatiguebook.inputs.formulas.building import build
from fatiguebook.inputs.formulas.spelling import read_measure, symbol_for
from fatiguebook.inputs.other_checks import OtherChecks
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.dimensions import value_in
from tests.support.calculations import refused, worked

PINT = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("formula", "value", "unit"),
    [
        ("-2^2", -4, ""),
        ("2^3^2", 512, ""),
        ("2**-1 + 10 - 4 - 3", 3.5, ""),
        ("12/3*2", 8, ""),
        ("2*m", 14, ""),
        ("2 m", 2000, "mm"),
        ("m² − 3×m", 28, ""),
        ("40 mm^2", 40, "mm²"),
        ("(40 mm)^2", 1600, "mm²"),
        ("20 mm/t", 2, ""),
        ("375 kip·ft", 375 * 1.3558179483314, "kN·m"),
        ("12 kN/ft*2 ft", 24, "kN"),
        ("3 N/mm", 3, "kN/m"),
        ("sin(30 deg) + cos(0 rad) + tan(45°)", 2.5, ""),
        ("1e20*cos(90 deg)", 0, ""),
        ("sin(pi/6*1 rad)", 0.5, ""),
        ("if(1 in < 25 mm, 1, 2)", 2, ""),
        ("if(1 in <= 25.4 mm, 1 kN, 2 kip)", 1, "kN"),
        ("if(m > 7, 1/(m - 7), 0)", 0, ""),
        ("min(1 in, 26 mm, 0.1 m)", 25.4, "mm"),
        ("max(t - 20 mm, 0)", 0, "mm"),
        ("sqrt(9 m^2)", 3000, "mm"),
        ("abs(-3 kN) + ln(exp(2))*log10(100)*1 kN", 7, "kN"),
        ("1 + 25%", 1.25, ""),
        ("(8 MPa^3)^(1/3)", 2, "MPa"),
        ("2000 kg*9.81 ft/s^2", 2 * 9.81 * 0.3048, "kN"),
    ],
)
def test_values(formula, value, unit):
    assert worked(formula, m="7", t="10 mm") == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        (
            "1 + 2*(a + P)",
            'See "a + P", at character 8. The dimensions disagree: one is a length (mm), and the other is a force',
        ),
        ("2*widht", "Did you mean width?"),
        ("12 kN/m", "Write (12 kN)/m for the value, or (12 kN)/(1 m) for the unit."),
        ("2t", "Write 2*t to multiply"),
        ("2 width", "Write 2*width to multiply."),
        ("2 mm^m", "write (2 mm)^"),
        ("3 kN / ft", "A unit follows a number"),
        ("3 kn/furlong", "Nothing is named furlong"),
        ("3 mPa", "not understood"),
        ("1/(a - 2 mm)", "divides by zero"),
        ("1/(0.1 + 0.2 - 0.3)", "divides by zero"),
        ("1/cos(90 deg)", "divides by zero"),
        ("tan(90 deg)", "right angle"),
        ("sqrt(-4)", "negative"),
        ("(-8)^(1/3)", "negative"),
        ("ln(0)", "logarithm"),
        ("ln(a)", "must be a pure number"),
        ("sin(30)", "must be an angle"),
        ("2^a", "An exponent must be"),
        ("9^9^9^9", "beyond the limit"),
        ("exp(1000)", "too large"),
        ("1e999", "power of ten"),
        ("log(10)", "Write ln or log10."),
        ("a(2)", "Write a*(…) to multiply."),
        ("if(a, 1, 2)", "Write if(a < b, x, y)."),
        ("if(a < P, 1, 2)", "The dimensions disagree"),
        ("if(m < 1, a, P)", "The dimensions disagree"),
        ("a < 2 mm", "A comparison stands only"),
        ("1,5", "decimal point"),
        ("(1 + 2", "the end of the formula"),
        ("x + 1", "not worked out yet"),
        ("__import__('os').getcwd()", "__import__"),
        ("1" + "+1" * 70, "more than 60 operations"),
        ("1" * 1001, "longer than the limit"),
    ],
)
def test_refusals(formula, words):
    assert words in refused(formula, a="2 mm", P="3 kN", width="1 mm", m="7", t="1 mm")


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("F_y", "F_y"),
        ("gamma_M", "γ_M"),
        ("Delta_sigma", "Δσ"),
        ("Delta_sigma_C", "Δσ_C"),
        ("Delta_max", "Δ_max"),
        ("lambda_1", "λ_1"),
        ("f_sr_top", "f_sr,top"),
        ("phi2", "φ2"),
        ("beam", "beam"),
    ],
)
def test_a_name_prints_as_a_symbol(name, symbol):
    assert symbol_for(name) == symbol


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("1 250 KN", "1250 kN"),
        ("7/8 in", "0.875 in"),
        ("3 kip-ft", "3 kip·ft"),
        ("2 kNm", "2 kN·m"),
        ("5 /day", "5/day"),
        ("9 mm4", "9 mm⁴"),
    ],
)
def test_a_given_is_read_as_other_measures_are(typed, printed):
    assert str(read_measure(typed)).replace("\xa0", " ") == printed


SIZES = st.integers(1, 999)
UNITS = ("mm", "m", "in", "ft", "kN", "kip", "lbf", "MPa", "ksi", "GPa", "mm^2", "in^3", "kN/m", "kN·m", "")
LEAVES = st.builds(
    lambda size, unit: (f"({size} {unit})", f"Q({size}, {unit.replace('in', 'inch')!r})"), SIZES, st.sampled_from(UNITS)
)


def _joined(parts):
    two = st.builds(
        lambda a, sign, b: (f"{a[0]}{sign}{b[0]}", f"{a[1]}{sign}{b[1]}"), parts, st.sampled_from("**//+-"), parts
    )
    shapes = st.sampled_from(
        [("({})", "({})"), ("-{}", "-{}"), ("({})^2", "({})**2"), ("sqrt(abs({}))", "(abs({})**0.5)")]
    )
    return two | st.builds(lambda shape, a: (shape[0].format(a[0]), shape[1].format(a[1])), shapes, parts)


@settings(max_examples=400)
@given(st.recursive(LEAVES, _joined, max_leaves=6))
def test_a_random_formula_agrees_with_pint_or_both_refuse_it(formulas):
    ours, theirs = formulas
    try:
        expected = eval(theirs, {"Q": PINT.Quantity}).to_base_units()
    except (pint.DimensionalityError, ZeroDivisionError):
        with pytest.raises(Unreadable):
            build(ours, OtherChecks())
        return
    assume(1e-40 < abs(expected.magnitude) < 1e40)
    powers = {"kg": "[mass]", "m": "[length]", "s": "[time]"}
    unit = "·".join(f"{name}^{expected.dimensionality[key]:f}" for name, key in powers.items())
    assert value_in(build(ours, OtherChecks()), unit) == pytest.approx(expected.magnitude, rel=1e-9)


PIECES = [
    *"0123456789.+-*/^(),<>=[] e²·%°'_",
    "1e99",
    "mm",
    " kN",
    "pi",
    "sqrt(",
    "if(",
    "min(",
    "sum(",
    "exp(",
    "C1.",
    "tan(",
]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12))
def test_any_text_gives_a_real_number_or_a_refusal(text):
    try:
        value = build(text, OtherChecks()).value
    except Unreadable as error:
        said = error.message and error.fix
    else:
        said = math.isfinite(value)
    assert said
