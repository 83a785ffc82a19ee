from fractions import Fraction

import pytest

from fatiguebook.record.expression import Variable, ln, maximum, minimum, square_root, total
from fatiguebook.record.language import speaking
from fatiguebook.record.quantity import Quantity
from fatiguebook.render.equations import spoken_terms
from fatiguebook.render.equations.spoken import expression_words, step_words
from tests.support.jobs import constant, one

a, b, c = (
    Variable(symbol=name, quantity=Quantity.exact(number, "mm")) for name, number in zip("abc", (1, -2, 3), strict=True)
)


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        (a / b + c, "a over b, plus c"),
        (a / (b + c), "the fraction a, over b plus c, end of fraction"),
        (a / b * c, "the fraction a, over b, end of fraction, times c"),
        (a - (b - c), "a minus open bracket, b minus c, close bracket"),
        ((a * b) ** 2, "open bracket, a times b, close bracket, squared"),
        (a ** Fraction(1, 3) * b, "a to the power 1 over 3, end of power, times b"),
        (square_root(a + b) * c, "the square root of a plus b, end of root, times c"),
        (minimum(a, b, c), "the least of a, b, and c, end of list"),
        (ln(a) + total("D_i", []), "the natural logarithm of a, plus the sum of capital D sub i"),
    ],
)
def test_a_formula_in_words(expression, words):
    assert expression_words(expression, substituted=False) == words


@pytest.mark.parametrize("substituted", [False, True])
def test_formulas_that_differ_never_sound_alike(substituted):
    formulas = [
        *(a / (b * c), a / b * c, a / b / c, a / (b / c), (a + b) / c, a + b / c, a / (b + c), a / b + c),
        *(a ** (b + c), a**b + c, (a**b) ** c, a ** (b**c), (a * b) ** c, a * b**c, (a / b) ** c, a / b**c),
        *(a - b - c, a - (b - c), a - b + c, a - (b + c), (a + b) * c, a + b * c, ln(a * b), ln(a) * b),
        *(square_root(a) + b, square_root(a + b), maximum(a, b) + c, maximum(a, b + c)),
    ]
    heard = {expression_words(formula, substituted=substituted).replace(",", "") for formula in formulas}
    assert len(heard) == len(formulas)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("F_sr", "capital F sub s r"),
        ("f_sr,max", "f sub s r max"),
        ("γ′", "gamma prime"),
        ("ΔK_i", "capital delta capital K sub i"),
        ("SCF_a", "S C F sub a"),
    ],
)
def test_a_symbol_in_words(name, words):
    assert spoken_terms.symbol(name) == words


@pytest.mark.parametrize(
    ("number", "unit", "english", "french"),
    [
        ("1250000", "", "1250000", "1250000"),
        ("-1.5", "m", "negative 1.5 metres", "moins 1,5 mètre"),
        ("1", "in", "1 inch", "1 pouce"),
        ("12", "kN/m", "12 kilonewtons per metre", "12 kilonewtons par mètre"),
        ("160", "/day", "160 per day", "160 par jour"),
        ("2e9", "mm⁴", "2 times 10 to the power 9, millimetres to the power 4", None),
        ("5", "MPa^3.6", "5 megapascals to the power 3.6", "5 mégapascals à la puissance 3,6"),
        ("3", "mm/(MPa√mm)³", "3 millimetres per open bracket, megapascal root millimetre, close bracket, cubed", None),
        ("4", "furlongs", "4 furlongs", None),
    ],
)
def test_a_quantity_in_words(number, unit, english, french):
    assert spoken_terms.quantity(Quantity.exact(number, unit)) == english
    with speaking("fr"):
        assert french in (None, spoken_terms.quantity(Quantity.exact(number, unit)))


def test_a_step_says_its_formula_its_values_and_its_result():
    step = next(block for block in one(constant()).blocks if block.block == "step" and block.symbol == "U")
    formula, values, result = step_words(step).split("; which equals ")
    assert formula == "capital U equals f sub s r over capital F sub s r"
    assert values.startswith("the fraction 80 megapascals, over ")
    assert result == step.result.printed
