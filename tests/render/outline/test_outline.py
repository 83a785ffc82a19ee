import pytest

import fatiguebook
from fatiguebook.record.result import presenting
from fatiguebook.record.table_roles import with_role
from fatiguebook.render.outline.checks import own_tables
from fatiguebook.render.outline.inline import plain_text
from fatiguebook.render.outline.nodes import Table
from fatiguebook.render.outline.package import outline_of
from fatiguebook.signoff.package.opening import open_package
from fatiguebook.signoff.verify.sheets.statements import statements
from tests.support.jobs import FROZEN, SAMPLES, constant, job, spectrum

LEVELS = [(80, 1e5), (40, 1e6)]


def test_parts_come_in_reading_order_with_their_roles():
    outline = outline_of(fatiguebook.check(job(constant(), spectrum("D", LEVELS))))
    assert [part.role for part in outline.parts] == [
        *("cover", "summary", "basis", "notation", "references", "check", "check")
    ]
    assert [entry.target for entry in outline.contents][-3:] == ["calculations", "check-1", "check-2"]
    roles = [[block.role for block in part.blocks if isinstance(block, Table)] for part in outline.checks]
    assert ["miner" in each for each in roles] == [False, True]


def test_the_summary_has_a_row_for_each_check_and_marks_the_one_that_governs():
    result = fatiguebook.check(job(constant(), constant(stress_range="200 MPa")))
    summary = next(block for block in outline_of(result).front[0].blocks if isinstance(block, Table))
    assert [(row.role, plain_text(row.cells[-1].text)) for row in summary.rows] == [("", "PASS"), ("governing", "FAIL")]


@pytest.mark.parametrize("path", ["format-1/signed.pdf", "french-us-1.pdf"])
def test_the_miner_tables_of_released_results_are_found_in_either_language(path):
    checks = open_package((FROZEN / path).read_bytes(), path).result.checks
    found = [check.id for check in checks for table in own_tables(check) if table.role == "miner"]
    assert found == [check.id for check in checks for name in check.values if name == "damage"] != []


def test_verification_holds_a_verdict_to_its_utilization():
    result = fatiguebook.check(job(constant(stress_range="200 MPa")))
    with presenting(result):
        held = statements(outline_of(result))
    check = result.checks[0]
    assert (f"the summary row of {check.id}", f"{check.summary.utilization} FAIL") in held


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_miner_table_stores_the_role_and_part_that_its_caption_gave_before(language):
    sample = (SAMPLES / "existing-runway.yaml").read_text("utf-8") + f"\nlanguage: {language}\n"
    tables = [table for check in fatiguebook.check(fatiguebook.parse_job(sample)).checks for table in check.blocks]
    miners = [table for table in tables if table.block == "table" and table.role == "miner"]
    assert any(table.part for table in miners)
    assert [with_role(table.model_copy(update={"role": "", "part": ""})) for table in miners] == miners
