"""The workbook and the Word copy, through the commands."""

import shutil
import zipfile

import openpyxl
import pytest
from typer.testing import CliRunner

import fatiguebook
from fatiguebook.cli import app
from tests.support.jobs import FROZEN, constant, job_text

BOTH = ("--with", "xlsx", "--with", "docx")


def run(*words):
    return CliRunner().invoke(app, [*map(str, words)])


@pytest.fixture
def job_file(tmp_path):
    (path := tmp_path / "job.yaml").write_text(job_text(constant()), encoding="utf-8")
    return path


def test_a_build_writes_the_copies_that_are_asked_for_and_warns_of_stale_ones(job_file, tmp_path):
    outcome = run("build", job_file, "-o", tmp_path, "--no-pdf", *BOTH)
    assert outcome.exit_code == 0
    result = fatiguebook.check(job_file)
    assert (tmp_path / "C-001-rev-A.xlsx").read_bytes() == fatiguebook.render_xlsx(result)
    assert (tmp_path / "C-001-rev-A.docx").read_bytes() == fatiguebook.render_docx(result)
    built = fatiguebook.build(job_file, tmp_path, pdf=False, copies="xlsx")
    assert built.copies == (tmp_path / "C-001-rev-A.xlsx",)
    assert built.warnings == (f"{tmp_path / 'C-001-rev-A.docx'} is from an earlier build and was left as it is.",)


def test_an_unknown_format_is_refused_before_anything_is_written(job_file, tmp_path):
    with pytest.raises(fatiguebook.FatiguebookError, match=r'no copy in "odt"\. Ask for xlsx'):
        fatiguebook.build(job_file, tmp_path / "out", copies=["odt"])
    assert not (tmp_path / "out").exists()


def test_a_workbook_never_replaces_a_file_that_the_job_reads(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Stress range (MPa)", "Cycles"], [50, 1000], [40, 2000]):
        book.active.append(row)
    book.save(data := tmp_path / "C-001-rev-A.xlsx")
    before = data.read_bytes()
    check = constant() | {"loading": {"kind": "spectrum", "file": data.name}}
    (path := tmp_path / "job.yaml").write_text(job_text(check), encoding="utf-8")
    with pytest.raises(fatiguebook.FatiguebookError, match="The job reads"):
        fatiguebook.build(path, tmp_path, pdf=False, copies=["xlsx"])
    assert fatiguebook.build(path, tmp_path, pdf=False).warnings == ()
    assert data.read_bytes() == before


def test_a_released_pdf_alone_gives_both_and_a_changed_copy_is_kept(tmp_path):
    pdf = shutil.copy(FROZEN / "version-0.12" / "checked.pdf", tmp_path)
    trust = ("--trust", FROZEN / "version-0.12" / "authority.pem")
    assert [run("export", pdf, "-o", tmp_path / "out", *trust, *BOTH).exit_code for _ in range(2)] == [0, 0]
    (book,), (word,) = ((tmp_path / "out").glob(f"*.{ending}") for ending in ("xlsx", "docx"))
    assert book.read_bytes()[:2] == word.read_bytes()[:2] == b"PK"
    book.write_bytes(b"the checker's own work")
    with pytest.raises(fatiguebook.FatiguebookError, match="exists with other content"):
        fatiguebook.export(pdf, tmp_path / "out", copies=["xlsx"])
    assert book.read_bytes() == b"the checker's own work"


def test_both_carry_the_advisory_of_a_package_that_now_fails(tmp_path):
    folder = FROZEN / "corrected-0.12"
    files = fatiguebook.export(
        folder / "now-fails.pdf", tmp_path, trust=folder / "authority.pem", copies=["xlsx", "docx"]
    ).files
    for path in files[-2:]:
        with zipfile.ZipFile(path) as copy:
            assert any(
                b"A later version judges this package differently" in copy.read(name) for name in copy.namelist()
            )
