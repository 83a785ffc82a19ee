"""The cases that ship in the wheel, and what they must cover."""

import math
import re

import pytest

from fatiguebook.checks.loadings.kinds import COUNTED
from fatiguebook.standards.editions import kinds
from fatiguebook.validation import coverage
from fatiguebook.validation.arithmetic import evaluate, typeset
from fatiguebook.validation.cases import chapters
from fatiguebook.validation.comparison import Comparison
from fatiguebook.validation.running import compare
from scripts import verification_tables

CHAPTERS = chapters()
CASES = [case for chapter in CHAPTERS for case in chapter.cases]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.number} {case.title}")
def test_a_case_agrees(case):
    comparisons = compare(case)
    assert comparisons
    assert [each for each in comparisons if not each.agrees] == []


def test_every_kind_of_check_and_of_loading_has_a_case():
    loadings = {*COUNTED, "unknown"}
    assert {kind for case in CASES for kind in re.findall(r"kind: ([\w-]+)", case.check)} == {*kinds(), *loadings}


def test_the_cases_and_the_coverage_table_name_the_same_things():
    clauses = coverage.clauses(CHAPTERS)
    assert {key for case in CASES for key in case.covers} <= {coverage.key_of(*each[:2]) for each in clauses}
    assert not [each.clause for each in clauses if each.status == "Not covered" and each.cases]
    assert set(kinds()) <= {key for each in clauses for key in re.findall("`(.*?)`", each.keys)}


def test_the_docs_hold_the_manuals_tables():
    stale = [path.name for path, text in verification_tables.pages().items() if path.read_text("utf-8") != text]
    assert not stale, "run python -m scripts.verification_tables"


def test_the_calculator():
    assert evaluate("-2^2 + 3 * (a - 1) / 4 + sqrt(9) * log(100) + ln(1) + 8^(1/3)", {"a": 5}) == pytest.approx(7)
    assert typeset("pi * 10^2 - sqrt(2)^3.6 / 2^25.4") == "π × 10² − √(2)^3.6 / 2^25.4"


@pytest.mark.parametrize(
    ("expected", "computed", "keys", "agrees"),
    [
        (100.0, 100.3, {"tolerance": 0.003}, True),
        (100.0, 99.69, {"tolerance": 0.003}, False),
        (100.0, 100.2, {"tolerance": 0.1, "relative": False}, False),
        (100.0, 100.000001, {}, False),
        (0.0, 0.0, {}, True),
        (100.0, math.nan, {}, False),
        (100.0, math.inf, {}, False),
        (100.0, None, {}, False),
        ("pass", "exempt", {}, False),
    ],
)
def test_what_counts_as_agreement(expected, computed, keys, agrees):
    comparison = Comparison("V1-1", "", "value", "", expected, computed, **keys)
    assert (comparison.agrees, comparison.in_print()[-1]) == (agrees, "yes" if agrees else "NO")
