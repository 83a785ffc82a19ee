import json
import os
import sys

import pytest

import fatiguebook
from tests.support.jobs import SAMPLES, command, constant, job, job_text, process


@pytest.fixture
def failing(tmp_path):
    path = tmp_path / "job.json"
    path.write_text(job_text(constant(stress_range="125 MPa", cycles=1.25e6) | {"title": "[bold]Toe[/x] :smile:"}))
    return path


@pytest.fixture
def without_pango(tmp_path):
    (tmp_path / "stub").mkdir()
    (tmp_path / "stub" / "weasyprint.py").write_text("raise OSError('cannot load library pango')")
    return os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path / "stub"), *sys.path])}


def test_check_prints_a_summary_and_exits_by_the_verdict(failing):
    done = process("check", failing)
    assert done.returncode == 1
    assert all(words in done.stdout for words in ("[bold]Toe[/x] :smile:", "1.192", "FAIL", "would pass"))
    assert process("check", SAMPLES / "plate-girder.yaml").returncode == 0


def test_json_is_alone_on_standard_output_whatever_the_terminal(failing):
    done = command("check", failing, "--json", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (json.loads(done.stdout)["verdict"], done.stderr) == ("fail", "")


def test_a_failing_package_is_still_written(failing, tmp_path):
    assert command("build", failing, "-o", tmp_path / "out").returncode == 1
    assert sorted(os.listdir(tmp_path / "out")) == ["C-001-rev-A.html", "C-001-rev-A.json", "C-001-rev-A.pdf"]


def test_bad_input_exits_2_and_writes_nothing(tmp_path):
    (tmp_path / "job.json").write_text(job_text(constant(stress_range=80)))
    done = process("build", "job.json", "-o", "out", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert 'checks[0].loading.stress_range = "80"' in done.stderr
    assert os.listdir(tmp_path) == ["job.json"]
    assert "Did you mean job.json" in command("check", "jobs.json", cwd=tmp_path).stderr


def test_a_failed_write_leaves_the_folder_as_it_was(tmp_path):
    (tmp_path / "C-001-rev-A.html").write_text("earlier")
    (tmp_path / "C-001-rev-A.json").mkdir()
    with pytest.raises(fatiguebook.FatiguebookError, match="Cannot write"):
        fatiguebook.build(job(constant()), tmp_path, pdf=False)
    assert (tmp_path / "C-001-rev-A.html").read_text() == "earlier"
    assert len(os.listdir(tmp_path)) == 2


def test_the_result_never_overwrites_its_job(failing, tmp_path):
    with pytest.raises(fatiguebook.FatiguebookError, match="overwrite the job"):
        fatiguebook.build(failing.rename(tmp_path / "C-001-rev-A.json"), tmp_path)


def test_the_starter_job_runs_and_is_never_replaced(tmp_path):
    assert command("init", cwd=tmp_path).returncode == 0
    assert fatiguebook.check(tmp_path / "job.yaml").verdict == "pass"
    assert command("init", cwd=tmp_path).returncode == 2


def test_without_pango_only_the_pdf_is_refused(failing, tmp_path, without_pango):
    refused = command("build", failing, "-o", tmp_path / "out", env=without_pango)
    assert refused.returncode == 2
    assert "Pango" in refused.stderr
    assert not (tmp_path / "out").exists()
    assert command("build", failing, "-o", tmp_path / "out", "--no-pdf", env=without_pango).returncode == 1
    assert len(os.listdir(tmp_path / "out")) == 2
    assert "FAILED PDF" in command("doctor", env=without_pango).stdout


def test_a_build_leaves_no_temporary_files(failing, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    environment = os.environ | {"TMPDIR": str(scratch), "FATIGUEBOOK_CACHE_MB": "0"}
    assert process("build", failing, "-o", tmp_path / "out", env=environment).returncode == 1
    assert not list(scratch.iterdir())


def test_doctor_and_schema():
    assert command("doctor").returncode == 0
    assert {"required": ["checks"]} in json.loads(command("schema").stdout)["anyOf"]


def test_progress_counts_up_to_its_total(tmp_path):
    calls = []
    fatiguebook.build(job(constant(), constant()), tmp_path, progress=lambda *call: calls.append(call))
    assert calls == [(done, 4) for done in range(5)]
