"""The manual, of an installation that is right and of one that has gone wrong."""

import pytest
from typer.testing import CliRunner

import fatiguebook
from fatiguebook.cli import app
from fatiguebook.standards.s16_14 import cl_26_5_bolts as bolts
from fatiguebook.validation import cases
from tests.support.pages import pdf_sheets, pdfa_findings


@pytest.fixture
def faulty(monkeypatch):
    """One wrong constant, and one case that cannot run. A few cases only, since sheets take time."""
    chapter = next(each for each in cases.chapters() if each.title.startswith("Fatigue of steel"))
    first, bolt = chapter.cases[0], next(case for case in chapter.cases if "cyclic tension" in case.title)
    broken = first.model_copy(update={"number": "V3-2", "check": "{kind: gone}"})
    short = chapter.model_copy(update={"cases": (first, broken, bolt.model_copy(update={"number": "V3-3"}))})
    monkeypatch.setattr(cases, "chapters", lambda: [short])
    monkeypatch.setattr(bolts, "_PERMISSIBLE_STRESS", (215, 262))


def test_the_command_prints_the_table_and_exits_1(faulty, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = CliRunner().invoke(app, ["validate"])
    assert done.exit_code == 1
    assert "104.8297" in done.output  # the cube root of 1440e9 / 1.25e6
    assert "V3-2 could not be run" in done.output
    assert "FAIL. 7 of 16 values do not agree, in V3-2, V3-3." in done.output
    assert not list(tmp_path.iterdir())


def test_the_manual_is_written_and_never_reads_as_passing(faulty, tmp_path):
    validation = fatiguebook.validate(tmp_path)
    pdf, html, result = validation.files
    assert not validation.ok
    assert not pdfa_findings(pdf)
    assert fatiguebook.load_result(result).verdict == "fail"
    sheets = " ".join(" ".join(pdf_sheets(pdf)).split())
    assert "PASS" not in sheets
    for words in ("7 of 16 values do not agree", "−0.47%", "Clause coverage", "lost their minus signs"):
        assert words in sheets
        assert words in html.read_text("utf-8")


def test_the_whole_manual_passes(tmp_path):
    validation = fatiguebook.validate(tmp_path, pdf=False)
    result = fatiguebook.load_result(validation.files[-1])
    assert (validation.ok, result.verdict) == (True, "pass")
    rows = [
        row for check in result.checks if check.kind == "verification" for table in check.blocks for row in table.rows
    ]
    assert sum(row[-1] == "yes" for row in rows) == len(validation.comparisons)
