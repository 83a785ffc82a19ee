import datetime
import hashlib
import json
import os

import bagit
import pytest

import fatiguebook
from fatiguebook.signoff.archive import bagging
from fatiguebook.signoff.package.export import input_files
from fatiguebook.signoff.package.opening import Package, open_package
from tests.support.jobs import SAMPLES, command
from tests.support.pages import html_text
from tests.support.signing import NOW, PASSPHRASE, appended, paint_over


@pytest.fixture
def bag(stages, firm, saved, tmp_path):
    return fatiguebook.archive(saved(stages.approved), tmp_path / "archive", trust=firm.trust)


def test_a_bag_holds_everything_and_its_checksums_are_right(bag, stages, firm):
    listed = dict(reversed(line.split("  ")) for line in (bag / "manifest-sha256.txt").read_text().splitlines())
    assert all(hashlib.sha256((bag / name).read_bytes()).hexdigest() == digest for name, digest in listed.items())
    assert {name.removeprefix("data/") for name in listed if "certificates" not in name} == {
        *(f"C-001-rev-A.{suffix}" for suffix in ("pdf", "html", "json")),
        *("inputs/job.json", "README.txt", "software.txt", "verification.json", "verification.txt"),
    }
    assert len(os.listdir(bag / "data" / "certificates")) == 4
    assert (bag / "data" / "C-001-rev-A.pdf").read_bytes() == stages.approved
    assert (bag / "bagit.txt").read_text().startswith("BagIt-Version: 1.0\n")
    assert abs(int(bagit.Bag(str(bag)).info["Retain-Until"][:4]) - NOW.year - 10) <= 1
    assert fatiguebook.verify(bag, trust=firm.trust, require="approved").fixity.holds
    assert not fatiguebook.verify(bag).ok  # its own certificates are not anchors
    with pytest.raises(fatiguebook.FatiguebookError, match="never overwritten"):
        fatiguebook.archive(bag / "data" / "C-001-rev-A.pdf", bag.parent, trust=firm.trust)


def test_ten_years_from_a_leap_day():
    assert bagging.default_retention(datetime.date(2028, 2, 29)) == datetime.date(2038, 3, 1)


def test_an_audit_finds_the_damaged_bag_among_the_good(bag, stages, firm, saved):
    fatiguebook.archive(saved(stages.checked), bag.parent / "2026", trust=firm.trust)
    (bag / "data" / "README.txt").write_bytes((bag / "data" / "README.txt").read_bytes().replace(b"Keep", b"Lose"))
    done = command("verify", bag.parent, "--trust", firm.trust, "--json")
    reports = json.loads(done.stdout)["bags"]
    assert (done.returncode, [report["ok"] for report in reports]) == (1, [True, False])
    assert "README.txt" in reports[1]["fixity"]["details"][0]
    (bag / "bagit.txt").unlink()
    (bag / "data" / "C-001-rev-A.pdf").unlink()
    assert [report.ok for report in fatiguebook.audit(bag.parent, trust=firm.trust)] == [True, False]


def test_rewritten_checksums_do_not_hide_a_change(bag, stages, firm):
    (bag / "data" / "inputs" / "job.json").write_text("{}")
    (bag / "data" / "C-001-rev-A.pdf").write_bytes(stages.checked)
    bagit.Bag(str(bag)).save(manifests=True)
    assert len(fatiguebook.verify(bag, trust=firm.trust).fixity.details) == 3


def test_only_a_signed_package_that_verifies_is_archived(stages, firm, saved, tmp_path):
    tampered = saved(appended(stages.approved, paint_over))
    assert command("archive", tampered, "-o", tmp_path / "out", "--trust", firm.trust).returncode == 1
    with pytest.raises(fatiguebook.FatiguebookError, match="draft"):
        fatiguebook.archive(saved(stages.draft), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_an_interrupted_run_leaves_no_half_bag(stages, firm, saved, tmp_path, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(bagit.Bag, "save", interrupt)
    with pytest.raises(KeyboardInterrupt):
        fatiguebook.archive(saved(stages.prepared), tmp_path / "out", trust=firm.trust)
    assert os.listdir(tmp_path / "out") == []


def test_export_gives_back_a_job_that_runs(girder, tmp_path):
    fatiguebook.export(girder.pdf, tmp_path)
    assert (tmp_path / girder.html.name).read_bytes() == girder.html.read_bytes()
    assert (tmp_path / "inputs" / "plate-girder.yaml").read_bytes() == (SAMPLES / "plate-girder.yaml").read_bytes()
    assert fatiguebook.check(tmp_path / "inputs" / "plate-girder.yaml") == fatiguebook.load_result(
        tmp_path / girder.json.name
    )
    (tmp_path / "inputs" / "plate-girder.yaml").write_text("edited since")
    with pytest.raises(fatiguebook.FatiguebookError, match="other content"):
        fatiguebook.export(girder.pdf, tmp_path)


def test_exported_html_does_not_vouch_for_an_altered_pdf(stages, firm, saved, tmp_path):
    done = command("export", saved(appended(stages.approved, paint_over)), "-o", tmp_path, "--trust", firm.trust)
    assert (done.returncode, "Do not rely" in done.stderr) == (1, True)
    assert html_text((tmp_path / "C-001-rev-A.html").read_text(encoding="utf-8")).count("NOT VALID") == 3
    (tmp_path / "C-001-rev-A.html").write_text("someone's own page")
    with pytest.raises(fatiguebook.FatiguebookError, match="other content"):
        fatiguebook.export(saved(stages.approved), tmp_path)


def test_inputs_above_the_job_stay_inside_the_export(stages):
    package = open_package(stages.draft, "draft")
    climbing = Package(**vars(package) | {"files": {"../../firm/a.png": b"", "b/../../c.png": b""}})
    assert sorted(map(str, input_files(climbing))) == [
        "inputs/firm/a.png",
        "inputs/job/c.png",
        "inputs/job/job/job.json",
    ]


def test_a_bag_without_its_tag_checksums_does_not_verify(bag, firm):
    for path in bag.glob("tagmanifest-*"):
        path.unlink()
    assert "tagmanifest" in fatiguebook.verify(bag, trust=firm.trust).fixity.details[0]


@pytest.mark.parametrize("name", ["inputs/other.json", "recheck.py", "certificates/Example-0123456789ab.pem"])
def test_a_planted_file_is_named_though_the_checksums_are_rewritten(bag, firm, name):
    (bag / "data" / name).write_bytes(firm.engineer.pem.read_bytes())
    bagit.Bag(str(bag)).save(manifests=True)
    (fault,) = fatiguebook.verify(bag, trust=firm.trust).fixity.details
    assert fault.startswith(f"{name} is no")


def test_a_signer_s_certificate_cannot_be_taken_out(bag, firm):
    next((bag / "data" / "certificates").glob("*Checker*")).unlink()
    bagit.Bag(str(bag)).save(manifests=True)
    assert "certificate of Example Checker" in fatiguebook.verify(bag, trust=firm.trust).fixity.details[0]


def test_a_stray_file_is_named(bag, firm):
    (bag / "data" / ".DS_Store").write_bytes(b"x")
    assert ".DS_Store" in fatiguebook.verify(bag, trust=firm.trust).fixity.details[0]


def test_a_pdf_is_not_signed_within_its_bag(stages, firm, saved, tmp_path):
    bag = fatiguebook.archive(saved(stages.checked), tmp_path / "archive", trust=firm.trust)
    with pytest.raises(fatiguebook.FatiguebookError, match="Copy the PDF out"):
        fatiguebook.sign(next(bag.glob("data/*.pdf")), "approver", firm.approver.key, PASSPHRASE, trust=firm.trust)
    assert fatiguebook.verify(bag, trust=firm.trust).ok
