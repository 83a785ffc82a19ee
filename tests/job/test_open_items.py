"""Open items: what they hang over, how they read, and how they are confirmed."""

import json
import re

import pytest
import yaml

import fatiguebook
from tests.support.doubts import items
from tests.support.jobs import SAMPLES, command, constant, fatigue, job, job_text, run
from tests.support.pages import html_text

SLIP = constant("C", "95 kPa", 2e6)
PROVISO = "subject to open items"


def confirming(item="stress-range-F1", **keys):
    return {"confirmations": [{"item": item, "by": "Example Checker", "against": "Analysis", **keys}]}


def test_an_item_names_the_key_the_reason_and_the_other_utilization():
    text = items(SLIP)["stress-range-F1"].text.replace("\u00a0", " ")
    for words in ("loading.stress_range: 95 kPa", "2 to 700 MPa", "95 MPa", "would fail, at a utilization of 1.060"):
        assert words in text


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_confirmation_lapses_when_its_value_changes(language):
    header = {"language": language, **confirming(value="95 kPa")}
    confirmed = run(SLIP, **header)
    assert (confirmed.open_items, confirmed.subject_to, confirmed.checks[0].subject_to) == ((), (), ())
    assert confirmed.confirmed_items[0].confirmation.value == "95 kPa"
    (item,) = run(constant("C", "120 kPa", 2e6), **header).open_items
    assert item.value == "120 kPa"
    assert "95 kPa" in item.text


def test_a_confirmation_without_a_value_holds_for_any():
    assert not items(constant("C", "120 kPa", 2e6), **confirming())


def test_a_confirmation_that_is_not_needed_is_a_warning(tmp_path):
    path = tmp_path / "job.json"
    path.write_text(job_text(constant(), **confirming()))
    done = command("check", path, "--json")
    assert done.returncode == 0
    assert "Warning: The job confirms stress-range-F1, which nothing raises." in done.stderr
    assert json.loads(done.stdout)["unused_confirmations"] == ["stress-range-F1"]
    assert "nothing raises" in fatiguebook.build(path, tmp_path / "out", pdf=False).warnings[0]


def test_a_misspelt_confirmation_clears_nothing():
    result = run(SLIP, **confirming("stres-range-F1"))
    assert result.subject_to == ("stress-range-F1",)
    assert "Did you mean stress-range-F1?" in result.warnings[0]


def test_the_suggested_lines_clear_the_items_as_they_are_printed(tmp_path):
    levels = [{"stress_range": f"{100 + n} kPa", "cycles": 1e6} for n in range(12)]
    checks = (SLIP | {"id": 'A: "1" #2'}, fatigue("C", {"kind": "spectrum", "levels": levels}))
    path = tmp_path / "job.json"
    path.write_text(job_text(*checks, standard="CSA S16-19"))
    done = command("check", path)
    assert done.returncode == 0
    assert done.stdout.splitlines()[-1].startswith(f"PASS, {PROVISO}.")
    lines = yaml.safe_load(re.search(r"(?m)^confirmations:\n(  - .*\n)+", done.stdout)[0])
    assert [bool(each.get("value")) for each in lines["confirmations"]] == [False, True, True]
    assert not items(*checks, standard="CSA S16-19", **lines)


def test_a_slip_in_a_shared_loading_is_one_item_with_the_worst_outcome():
    result = run(*(fatigue(category, "truck") for category in "ACB"), loadings={"truck": SLIP["loading"]})
    (item,) = result.open_items
    assert (item.id, item.checks) == ("stress-range-truck", ("F1", "F2", "F3"))
    assert item.other_utilization == pytest.approx(95 / (1440e9 / 2e6) ** (1 / 3))


def test_items_that_share_an_id_lose_neither_text_nor_value():
    first, second = (constant("C", f"{n} kPa") | {"id": "x" * 58 + str(n)} for n in (95, 96))
    (item,) = run(first, second).open_items
    assert item.value == "95 kPa; 96 kPa"
    assert "95 MPa" in item.text
    assert "96 MPa" in item.text


def test_an_item_hangs_over_the_checks_that_rest_on_it():
    lives = [3e6, 1e6, 2e6, 5e6, 2.5e6, 50]
    fit = {"kind": "sn-fit", "slope": 3, "tests": [{"stress_range": "100 MPa", "cycles": n} for n in lives]}
    fit["tests"][-1]["runout"] = True
    result = run(fit, constant({"fit": "F1"}, "100 MPa", 2e5), constant())
    assert ["cycles-F1" in check.subject_to for check in result.checks] == [True, True, False]


def test_the_design_life_has_a_likely_range_too():
    assert items(constant(), design_life="0.5 years")["design-life"].checks == ()


@pytest.mark.parametrize(("level", "count"), [("full", 6), ("summary", 4)])
def test_no_page_reads_as_a_plain_pass(level, count):
    def text(**header):
        return html_text(fatiguebook.render_html(run(SLIP, constant(), level_of_detail=level, **header)))

    # The contents, the cover, the summary and its row; then the head and the foot of the check's sheet.
    assert text().count(PROVISO) == count
    assert PROVISO not in text(**confirming())


def test_a_failure_is_not_softened():
    result = run(constant("C", "900 MPa"))
    assert result.subject_to
    assert PROVISO not in html_text(fatiguebook.render_html(result))


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_sheets_of_a_provisional_package_verify(language, tmp_path):
    built = fatiguebook.build(
        job(SLIP, constant(), constant("B"), language=language, level_of_detail="governing"), tmp_path
    )
    report = fatiguebook.verify(built.pdf, deep=True)
    assert report.ok, str(report)
    assert f"PASS, {PROVISO}" in str(report)


def test_the_samples_raise_only_what_they_show_on_purpose():
    raised = {path.stem: [item.id for item in fatiguebook.check(path).open_items] for path in SAMPLES.glob("*.yaml")}
    assert {name: ids for name, ids in raised.items() if ids} == {
        "aashto-girder": ["aashto-constants"],
        "across-borders": ["aashto-constants", "en-1993-1-9-text", "aisc-variable-amplitude"],
        "eurocode-runway": ["en-1993-1-9-text"],
        "aisc-runway": ["aisc-variable-amplitude"],
        "aluminium-gangway": ["illustrative-constants"],
        "poutre-de-roulement": ["S1"],
    }
