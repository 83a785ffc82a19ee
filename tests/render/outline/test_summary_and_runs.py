"""Which checks start a sheet, the summary's bars, and what a reviewer is spared."""

import re

import pytest

import fatiguebook
from fatiguebook.render.outline.package import outline_of
from tests.support.jobs import constant, run
from tests.support.pages import html_text
from tests.support.runways import runway
from tests.support.static import entry


def test_only_the_static_parts_of_one_check_run_on():
    result = run(runway(), constant())
    starts = [part.subject for part in outline_of(result).checks if not part.runs_on]
    assert len(result.checks) > len(starts) + 5
    assert starts == [check.id for check in result.checks if check.kind in ("crane-runway", "fatigue")]


def test_each_utilization_has_a_bar_that_marks_the_limit():
    result = run(constant("C", "80 MPa"), constant("C", "300 MPa"))
    bar = r'class="meter (\w+)[^>]*><span class="filled" style="width:([\d.]+)%">.*?left:([\d.]+)%'
    passing, failing = re.findall(bar, fatiguebook.render_html(result))
    assert passing[0] == "pass"
    assert float(passing[1]) / float(passing[2]) == pytest.approx(80 / 1440 ** (1 / 3) / 10, abs=1e-3)
    assert failing == ("fail", "100.0", "80.0")


def test_a_confirmed_item_is_printed_without_its_id():
    rods = entry("anchor-rod", diameter="24 mm", count=4, tensile_strength="400 MPa", shear="100 kN")
    confirmation = {"item": "s16-14-anchorage", "by": "Example Checker", "against": "the foundation design"}
    assert "s16-14-anchorage" in html_text(fatiguebook.render_html(run(rods)))
    confirmed = html_text(fatiguebook.render_html(run(rods, confirmations=[confirmation])))
    assert "Only the steel of the anchor rods" in confirmed
    assert "s16-14-anchorage" not in confirmed
