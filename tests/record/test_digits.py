"""One value is printed one way, and one symbol has one meaning."""

from collections import defaultdict

import pytest

import fatiguebook
from fatiguebook.record.expression import Variable, walk
from fatiguebook.record.quantity import Quantity
from tests.support.calculator import assert_repeats
from tests.support.jobs import SAMPLES, constant, one, run
from tests.support.pages import html_text


@pytest.fixture(scope="module", params=["crane-runway", "runway-column"])
def sample(request):
    return fatiguebook.check(fatiguebook.load_job(SAMPLES / f"{request.param}.yaml"))


def named_values(check):
    yield from ((item.symbol, item.value) for item in check.inputs if isinstance(item.value, Quantity))
    yield from ((each.symbol, each.quantity) for each in (check.summary.demand, check.summary.resistance) if each)
    for step in (block for block in check.blocks if block.block == "step"):
        yield step.symbol, step.result
        yield from ((node.symbol, node.quantity) for node in walk(step.expression) if isinstance(node, Variable))


def test_a_value_has_the_same_digits_on_every_sheet_and_each_line_still_repeats(sample):
    printed = defaultdict(set)
    for check in sample.checks:
        for symbol, value in named_values(check):
            printed[symbol, value.unit, value.value].add(value.as_printed)
        for step in (block for block in check.blocks if block.block == "step"):
            assert_repeats(step)
    assert {key: each for key, each in printed.items() if len(each) > 1} == {}


def test_a_symbol_has_one_meaning_in_a_sample(sample):
    meanings = defaultdict(set)
    for symbol in sample.basis.notation:
        meanings[symbol.name].add(symbol.meaning)
    assert {name: each for name, each in meanings.items() if len(each) > 1} == {}


def test_a_symbol_with_two_meanings_says_where_each_holds():
    own = {"kind": "calculation", "given": [{"name": "U", "value": "2 m", "description": "Uplift"}]}
    own["steps"] = [{"name": "a", "formula": "2*U"}]
    text = html_text(fatiguebook.render_html(run(constant(), own)))
    assert "Utilization, in F1" in text
    assert "Uplift (mm), in F2" in text


def test_an_unlinked_check_prints_as_it_would_alone():
    first = constant("C", "80 MPa", 1.3e6)
    assert run(first, constant("C", "103.47 MPa", 1.3e6)).checks[0] == one(first)


@pytest.mark.parametrize(
    ("value", "unit", "printed", "refined"),
    [
        (3_555_570, "mm³", "3556e3", "3555.6e3"),
        (170.312e6, "mm⁴", "170.3e6", "170.31e6"),
        (420_120, "mm⁴", "420.1e3", "420.12e3"),
        (6.08785e12, "mm⁶", "6088e9", "6087.9e9"),
        (312.345e9, "mm⁴", "312.3e9", "312.35e9"),
        (123.456, "mm³", "123.5", "123.46"),
    ],
)
def test_a_sections_property_has_the_power_of_ten_of_the_tables(value, unit, printed, refined):
    quantity = Quantity.computed(value, unit)
    assert (quantity.printed, quantity.refined().printed) == (printed, refined)
