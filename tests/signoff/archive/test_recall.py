"""Packages that version 0.12 made and people signed, of jobs whose results were corrected since.

In `now-fails.pdf` the cycles are headed "Kilocycles". In `changed.pdf` a row of means was counted as a level.
"""

import dataclasses
import json
import shutil

import pytest
from typer.testing import CliRunner

import fatiguebook
from fatiguebook.cli import app
from fatiguebook.record import software
from fatiguebook.record.contents import Contents
from fatiguebook.record.result import Software
from fatiguebook.record.stored import parse_result
from fatiguebook.render.pdf.document import render_pdf
from fatiguebook.signoff.package.opening import open_package
from fatiguebook.signoff.verify import recompute
from fatiguebook.signoff.verify.advisories import is_earlier
from tests.support.forging import as_version, blocks, forged, restate
from tests.support.jobs import FROZEN, constant, job_text, run
from tests.support.signing import PASSPHRASE, sign_elsewhere

FAILS, CHANGED = (FROZEN / "corrected-0.12" / f"{name}.pdf" for name in ("now-fails", "changed"))
DOUBTED = FROZEN / "version-0.12" / "checked.pdf"
TRUST = [pdf.with_name("authority.pem") for pdf in (FAILS, DOUBTED)]
FLAGS = [f"--trust={file}" for file in TRUST]
SPLICE = constant("B", "100 MPa", 1_250_000)


def kinds(report):
    return [advisory.kind for advisory in report.advisories]


def test_a_corrected_number_verifies_with_both_numbers():
    report = fatiguebook.verify(CHANGED, trust=TRUST, deep=True)
    assert (report.ok, report.recomputed.holds, kinds(report)) == (True, None, ["changed"])
    headline, advisory = str(report).splitlines()[:2]
    assert headline.endswith("VERIFIED, WITH AN ADVISORY")
    assert "recorded PASS at a utilization of 0.0854, now PASS at a utilization of 0.0627" in advisory


def test_a_check_that_now_fails_is_as_signed_but_does_not_verify():
    report = fatiguebook.verify(FAILS, trust=TRUST)
    assert (report.ok, report.is_as_signed, kinds(report)) == (False, True, ["now fails"])
    assert (report.advisories[0].before.verdict, str(report.advisories[0].after.utilization)) == ("pass", "1.636")


@pytest.mark.parametrize("pdf", [CHANGED, DOUBTED])
def test_an_untrusted_signature_earns_no_allowance(pdf, firm):
    report = fatiguebook.verify(pdf, trust=firm.trust)
    assert (report.recomputed.holds, report.advisories, report.is_as_signed) == (False, (), False)


def test_a_correction_excuses_no_other_fault_in_the_archive(tmp_path):
    with pytest.raises(fatiguebook.VerificationError):
        fatiguebook.archive(FAILS, tmp_path, trust=TRUST, require="sealed")


def test_a_corrected_package_is_not_signed_further(firm, tmp_path):
    pdf = shutil.copy(CHANGED, tmp_path)
    with pytest.raises(fatiguebook.FatiguebookError, match=r"0\.0854.*0\.0627.*Build it again"):
        fatiguebook.sign(pdf, "approver", firm.approver.key, PASSPHRASE, trust=[*TRUST, firm.trust])


@pytest.mark.parametrize("version", [software.VERSION, "0.13", "0.12", "99.0.0", "", "old", "0.12.0x", "0.012.0"])
def test_only_a_well_formed_earlier_version_is_earlier(version):
    assert not is_earlier(Software(name="fatiguebook", version=version))
    assert not is_earlier(Software(name="other", version="0.12.0"))
    assert is_earlier(Software(name="fatiguebook", version="0.9.0"))


def printed(job, *edits):
    """A draft that prints the splice's record, but carries this job."""
    record = forged(run(SPLICE).to_json(), *edits)
    contents = Contents(record.decode(), "job.json", job.encode())
    return render_pdf(parse_result(record, "result"), contents)


def test_a_refused_job_is_an_advisory_only_once_signed_under_an_earlier_version(firm, verify):
    job = job_text(constant("B", "100 apples", 1_250_000))
    draft = printed(job, as_version("0.12.0"))
    report = verify(sign_elsewhere(draft, "preparer", firm.preparer))
    assert (report.ok, report.recomputed.holds, kinds(report)) == (True, None, ["refused"])
    assert "apples" in report.advisories[0].text
    for data in (draft, sign_elsewhere(printed(job), "preparer", firm.preparer)):
        assert ((report := verify(data)).is_as_signed, report.advisories) == (False, ())


def test_a_refused_check_does_not_hide_another_that_now_fails(firm, verify):
    job = job_text(constant("B", "200 MPa", 1_250_000), constant("B", "100 apples", 1_250_000))
    report = verify(sign_elsewhere(printed(job, as_version("0.12.0")), "preparer", firm.preparer))
    assert (report.ok, report.is_as_signed, kinds(report)) == (False, True, ["now fails", "refused"])


def test_false_arithmetic_is_no_correction(firm, verify):
    def false_step(raw):
        restate(blocks(raw, "step")[0]["result"], 1.0)

    report = verify(
        sign_elsewhere(printed(job_text(SPLICE), as_version("0.12.0"), false_step), "preparer", firm.preparer)
    )
    assert (report.is_as_signed, report.advisories) == (False, ())


@pytest.mark.parametrize(
    ("edit", "holds", "found"),
    [
        (lambda raw: raw["checks"][0].update(conclusion="Other words.", inputs=[]), True, []),
        (lambda raw: raw["checks"][0]["values"].popitem(), True, []),
        (lambda raw: raw["project"].update(number="Another"), False, []),
        (lambda raw: raw["checks"].append(raw["checks"][0]), False, []),
        (lambda raw: raw["checks"][0]["summary"].update(category="A"), None, ["changed"]),
        (lambda raw: raw.update(governing=None), None, ["changed"]),
    ],
)
def test_what_counts_as_a_correction(edit, holds, found):
    record = forged(run(SPLICE).to_json(), as_version("0.12.0"), edit)
    package = open_package(DOUBTED.read_bytes(), "old")
    package = dataclasses.replace(package, result=parse_result(record, "result"), job=job_text(SPLICE).encode())
    outcome = recompute.recompute(package, {}, is_vouched=True)
    assert (outcome.answer.holds, kinds(outcome)) == (holds, found)


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    for name, pdf in {"a": DOUBTED, "b": CHANGED, "c": FAILS}.items():
        done = CliRunner().invoke(app, ["archive", str(pdf), "-o", str(folder / name), *FLAGS])
        assert (done.exit_code, "ADVISORY" in done.output) == (0, True), done.output
    return folder


def test_the_bag_carries_the_advisory(archive):
    (data,) = archive.glob("c/*/data")
    for name in ("README.txt", "verification.txt", "verification.json", "C-007-rev-A.html"):
        assert "now FAIL at a utilization of 1.636" in (data / name).read_text(encoding="utf-8")


def test_recall_lists_the_worst_first_and_never_skips_a_damaged_bag(archive, tmp_path):
    folder = shutil.copytree(archive, tmp_path / "archive")
    shutil.copytree(FROZEN / "format-1" / "bag", folder / "untouched")
    next(shutil.copytree(archive / "b", folder / "d").glob("*/data/*.pdf")).write_bytes(b"decayed")
    done = CliRunner().invoke(
        app, ["recall", str(folder), "--json", *FLAGS, f"--trust={FROZEN}/format-1/authority.pem"]
    )
    found = json.loads(done.stdout)
    assert (done.exit_code, found["ok"], found["examined"]) == (1, False, 5)
    assert [bag["finding"] for bag in found["packages"]] == ["now fails", "not verified", "changed", "open item"]
    assert found["packages"][1]["faults"]


def test_a_recall_keeps_every_member_of_format_1(archive):
    def members(node, path=()):
        if isinstance(node, list):
            return {each for item in node for each in members(item, path)}
        if isinstance(node, dict):
            return {each for key, item in node.items() for each in members(item, (*path, key))}
        return {(path, type(node))}

    frozen = (FROZEN / "recall-1.json").read_text(encoding="utf-8")
    fresh = fatiguebook.recall(archive, trust=TRUST)
    assert members(json.loads(frozen)) <= members(json.loads(fresh.to_json()))
    stored = type(fresh).model_validate_json(frozen)
    assert [bag.finding for bag in stored.packages] == [
        "now fails",
        "changed",
        "open item",
    ]


def test_recall_exits_0_where_nothing_now_fails(archive):
    done = CliRunner().invoke(app, ["recall", str(archive / "b"), *FLAGS])
    assert (done.exit_code, done.output.startswith("CHANGED: ")) == (0, True)


def test_a_folder_that_cannot_be_read_is_listed(tmp_path, monkeypatch):
    (locked := tmp_path / "locked").mkdir()
    listing = type(tmp_path).iterdir

    def refusing(path):
        if path == locked:
            raise PermissionError(13, "Permission denied")
        return listing(path)

    monkeypatch.setattr(type(tmp_path), "iterdir", refusing)
    assert [bag.finding for bag in fatiguebook.recall(tmp_path, trust=TRUST).packages] == ["not verified"]
