"""The words on the page, for passing, failing and at-the-limit checks."""

import pytest

import fatiguebook
from tests.support.jobs import constant, run, spectrum
from tests.support.pages import html_text, pdf_sheets

CASES = {
    "passing": (
        constant("B", "125 MPa", 1_250_000),
        ["PASS", "146.5 MPa", "0.853", "does not exceed", "2 012 000 cycles", "Cl. 26.3.2", "slope-3 branch applies"],
        ["FAIL", "would pass"],
    ),
    "failing": (
        constant("C", "125 MPa", 1_250_000),
        ["FAIL", "1.192", "exceeds the resistance of 104.83 MPa", "at most 104.8 MPa", "Category B or better"],
        ["PASS", "passes", "does not exceed"],
    ),
    "at the limit": (constant("B1", "100 MPa", 2e6), ["PASS", "1.000 ≤ 1.0"], ["FAIL"]),
    "just past": (spectrum("C", [(100, 1_440_576)]), ["FAIL", "1.0004 > 1.0"], ["PASS", "1.000 "]),
    "a hair past": (constant("C", "104.83 MPa", 1_250_000), ["FAIL", "104.8297 MPa", "1.000003"], ["PASS"]),
}


@pytest.mark.parametrize("case", CASES)
def test_the_pdf_and_the_html_say_the_same_verdict(case):
    check, present, absent = CASES[case]
    result = run(check)
    sheets = pdf_sheets(fatiguebook.render_pdf(result))
    assert all(present[0] in sheets[index] for index in (0, 1, -1))
    for text in (" ".join(sheets), html_text(fatiguebook.render_html(result))):
        assert [words for words in present if words not in text] == []
        assert [words for words in absent if words in text] == []


def test_one_failure_among_passes_fails_the_cover():
    cover = pdf_sheets(fatiguebook.render_pdf(run(constant(), constant(stress_range="200 MPa"))))[0]
    assert "FAIL" in cover
    assert "1 of 2 checks fails: F2" in cover
    assert "PASS" not in cover
