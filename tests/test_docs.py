"""The manual's whole jobs run, and its links land."""

import re

import pytest

import fatiguebook
from tests.support.jobs import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
JOBS = [job for page in PAGES for job in re.findall(r"```yaml\n(format: .*?)```", page.read_text("utf-8"), re.DOTALL)]


@pytest.mark.parametrize("text", JOBS, ids=range(len(JOBS)))
def test_a_whole_job_runs(text):
    assert fatiguebook.check(fatiguebook.parse_job(text)).checks


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_land(page):
    targets = re.findall(r'(?:\]\(|src=")([^)"#:]+)[)"#]', page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
