"""B-LTA, renewal, and the proof after certificates have expired."""

import datetime
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pikepdf
import pytest
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

import fatiguebook
from fatiguebook import storage
from fatiguebook.signoff.archive.audit import verify_bag
from fatiguebook.signoff.keys.certificates import load_anchors
from fatiguebook.signoff.pades.conversion import to_asn1
from fatiguebook.signoff.trust.evidence import load_lists
from fatiguebook.signoff.verify.verification import Policy, examine
from tests.support.jobs import FROZEN, command, job_text
from tests.support.signing import DAY, NOW, PASSPHRASE, appended, certify, clock, paint_over, revocation_list, serving


@pytest.fixture
def url(tsa):
    with serving(tsa.reply) as address:
        yield address


@pytest.fixture(scope="module")
def archived(stages, firm, tmp_path_factory):
    (pdf := tmp_path_factory.mktemp("archived") / "package.pdf").write_bytes(stages.approved)
    return fatiguebook.archive(pdf, pdf.parent, trust=firm.trust)


@pytest.fixture
def bag(archived, tmp_path):
    return shutil.copytree(archived, tmp_path / "archive" / archived.name)


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def follow_readme(bag):
    (line,) = (line for line in (bag / "data" / "README.txt").read_text().splitlines() if "sha256sum -c" in line)
    done = subprocess.run(line.split(), cwd=bag, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")


def test_signing_with_a_server_embeds_the_chain_the_lists_and_an_archive_timestamp(stages, firm, tsa, saved, tmp_path):
    crl = revocation_list(firm.issuer, firm.engineer)
    with serving(lambda path, body: crl if path == "/list" else tsa.reply(path, body)) as url:
        point = x509.DistributionPoint([x509.UniformResourceIdentifier(url + "list")], None, None, None)
        key = certify(tmp_path, "Example Outside", firm.issuer, extension=x509.CRLDistributionPoints([point]))
        pdf = saved(stages.checked)
        report = fatiguebook.sign(pdf, "approver", key.key, PASSPHRASE, trust=firm.trust, timestamp_url=url)
    assert (report.ok, report.renewal_due, report.proof_until) == (
        True,
        False,
        tsa.holder.certificate.not_valid_after_utc,
    )
    assert "Revocation is checked" in report.trusted.details[0]
    with pikepdf.open(pdf) as opened:
        assert [stream.read_bytes() for stream in opened.Root.DSS.CRLs] == [crl]
        stored = {x509.load_der_x509_certificate(stream.read_bytes()) for stream in opened.Root.DSS.Certs}
    assert stored == {it.certificate for it in (firm.issuer, firm.preparer, firm.checker, key, tsa.holder)}
    # By pyHanko's own rules, which the product does not use.
    *signatures, stamp = PdfFileReader(io.BytesIO(pdf.read_bytes())).embedded_signatures
    context = ValidationContext(trust_roots=[to_asn1(firm.issuer.certificate)])
    status = validate_pdf_signature(signatures[2], context, skip_diff=True)
    assert (status.intact, status.timestamp_validity.trusted, stamp.sig_object_type) == (True, True, "/DocTimeStamp")


def test_the_proof_outlives_every_certificate_but_the_last_timestamps(stages, firm, saved, tmp_path):
    first = clock(tmp_path, firm.issuer, "First Clock", (-1, 700))
    second = clock(tmp_path, certify(tmp_path, "Later Issuer", days=(-1, 20000)), "Second Clock", (-1, 15000))
    trust, pdf = [firm.trust, tmp_path / "Later Issuer.pem"], saved(stages.approved)
    (tmp_path / "list.crl").write_bytes(revocation_list(firm.issuer, firm.approver, days=100))

    def on(days, data):
        return examine(data, "", Policy(load_anchors(trust), now=NOW + days * DAY)).report

    with serving(first.reply) as url:
        crl = tmp_path / "list.crl"  # once a key is revoked, it is too late for a first timestamp
        outcomes = [fatiguebook.renew(pdf, timestamp_url=url, trust=trust, crl=it)[0].outcome for it in (crl, [], crl)]
    assert outcomes == ["refused", "renewed", "renewed"]
    once = pdf.read_bytes()
    assert [(on(days, once).ok, on(days, once).renewal_due) for days in (300, 400)] == [(True, False), (True, True)]
    with serving(second.at(600).reply) as url:
        fatiguebook.renew(pdf, timestamp_url=url, trust=trust)
    report = on(12000, pdf.read_bytes())
    assert (report.ok, report.proof_until.date(), report.renewal_due) == (True, (NOW + 15000 * DAY).date(), False)
    assert all(item.expired for item in report.signatures)
    assert f"Until {NOW + 15000 * DAY:%Y-%m-%d}" in str(report)
    # Never renewed, or too late, it no longer shows that the approval came before the revocation.
    for data in (once, second.at(800).stamp(once)):
        report = on(12000, data)
        assert (report.ok, report.intact.holds, report.timestamps[0].state) == (False, True, "lapsed")
    report = on(12000, second.at(800).stamp(first.stamp(stages.approved)))
    assert (report.ok, "lapsed on" in report.proof.details[0]) == (True, True)


def test_renewing_a_folder_keeps_every_byte_and_passes_over_a_damaged_bag(bag, firm, url):
    old = shutil.copytree(FROZEN / "format-1" / "bag", bag.parent / "released")
    damaged = shutil.copytree(bag, bag.parent / "A-damaged")
    (damaged / "data" / "software.txt").write_text("decayed")
    before = {folder: files(folder) for folder in (bag, old, damaged)}
    trust = ["--trust", firm.trust, "--trust", FROZEN / "format-1" / "authority.pem"]
    assert json.loads(command("verify", bag.parent, *trust, "--json").stdout)["renewal_due"][0] in (
        str(damaged),
        str(bag),
    )
    done = command("renew", bag.parent, "--timestamp-url", url, *trust)
    assert (done.returncode, done.stdout.count("Renewed"), "A-damaged" in done.stderr) == (1, 2, True), done.stderr
    assert files(damaged) == before[damaged]
    for folder in (bag, old):
        after = files(folder)
        assert all(after[name].startswith(data) for name, data in before[folder].items() if name.parts[0] == "data")
        follow_readme(folder)
        report = fatiguebook.verify(folder, trust=trust[1::2])
        assert (report.ok, report.renewal_due, len(report.timestamps)) == (True, False, 1)
    assert [it.outcome for it in fatiguebook.renew(bag, timestamp_url=url, trust=firm.trust, due=True)] == ["not due"]
    assert sorted(os.listdir(bag.parent)) == sorted(["A-damaged", "released", bag.name])


def test_renewal_refuses_plainly_and_changes_nothing(stages, firm, bag, saved, url, tmp_path):
    stranger = clock(tmp_path, certify(tmp_path, "Another Issuer"))
    with serving(stranger.reply) as untrusted, serving(lambda *_: b"<html>") as foolish:
        for data, server, words in [
            (stages.draft, url, "draft"),
            (stages.approved, "", "needs a timestamp server"),
            (stages.approved, "ftp://localhost", "must begin with http"),
            (stages.approved, untrusted, "not trusted for timestamps"),
            (stages.approved, foolish, "gave no timestamp"),
        ]:
            with pytest.raises(fatiguebook.FatiguebookError, match=words):
                fatiguebook.renew(pdf := saved(data), timestamp_url=server, trust=firm.trust)
            assert pdf.read_bytes() == data
    altered = appended(stages.approved, paint_over)
    assert fatiguebook.renew(pdf := saved(altered), timestamp_url=url, trust=firm.trust)[0].outcome == "refused"
    assert pdf.read_bytes() == altered
    with pytest.raises(fatiguebook.FatiguebookError, match="Name the bag itself"):
        fatiguebook.renew(next(bag.glob("data/*.pdf")), timestamp_url=url, trust=firm.trust)


def test_a_server_that_lasts_no_longer_is_not_used_again_and_again(stages, firm, saved, tmp_path):
    pdf = saved(stages.approved)
    with serving(clock(tmp_path, firm.issuer, days=(-1, 100)).reply) as url:
        outcomes = [fatiguebook.renew(pdf, timestamp_url=url, trust=firm.trust, due=True)[0].outcome for _ in "12"]
    assert outcomes == ["renewed", "no gain"]


@pytest.mark.parametrize("can_swap", [True, False])
def test_a_kill_at_any_step_leaves_a_whole_bag_in_view(bag, firm, url, monkeypatch, tmp_path, can_swap):
    """A kill runs no clean-up, so it leaves the folder as it is at that moment. Each such moment is copied."""
    moments, original = [], next(bag.glob("data/*.pdf")).read_bytes()

    def after(function):
        def watched(*arguments, **options):
            result = function(*arguments, **options)
            moments.append(shutil.copytree(bag.parent, tmp_path / f"moment-{len(moments)}"))
            return result

        return watched

    with monkeypatch.context() as patch:
        for name in ("rename", "replace"):
            patch.setattr(Path, name, after(getattr(Path, name)))
        patch.setattr(storage, "_exchange", after(storage._exchange if can_swap else lambda *_: False))
        fatiguebook.renew(bag, timestamp_url=url, trust=firm.trust)
    seen = set()
    for moment in moments:
        view = {name: data for name, data in files(moment).items() if not name.parts[0].startswith(".")}
        if (key := hash(frozenset(view.items()))) not in seen:
            seen.add(key)
            assert all(report.ok for report in fatiguebook.audit(moment, trust=firm.trust))
            assert all(data.startswith(original) for name, data in view.items() if name.suffix == ".pdf")
            if any(name.parts[0] != bag.name for name in view):
                fatiguebook.renew(moment, timestamp_url=url, trust=firm.trust, due=True)
                assert [path.name for path in moment.glob("[!.]*")] == [bag.name]
    assert len(seen) >= (2 if can_swap else 4)


def test_timestamps_go_through_the_proxy(stages, firm, tsa, saved, monkeypatch):
    asked = []
    for name in ("no_proxy", "NO_PROXY", "http_proxy", "https_proxy"):
        monkeypatch.delenv(name, raising=False)
    with (
        serving(lambda *_: None) as server,
        serving(lambda path, body: asked.append(path) or (tsa.reply(path, body) if body else None)) as proxy,
    ):
        monkeypatch.setenv("HTTPS_PROXY", proxy)
        monkeypatch.setenv("HTTP_PROXY", proxy)
        with pytest.raises(fatiguebook.FatiguebookError, match="gave no timestamp"):
            fatiguebook.renew(saved(stages.approved), timestamp_url=server.replace("http", "https"), trust=firm.trust)
        assert asked == [server.split("/")[2]]
        assert fatiguebook.renew(saved(stages.approved), timestamp_url=server, trust=firm.trust)[0].outcome == "renewed"


def test_a_percent_sign_in_a_name_does_no_harm(firm, tmp_path):
    name, folder = "duty-50%0A%.csv", tmp_path / "100%"
    check = {"id": "F1", "kind": "fatigue", "detail": {"category": "B"}, "loading": {"kind": "spectrum", "file": name}}
    text = job_text(check)
    built = fatiguebook.build(
        fatiguebook.parse_job(text, files={name: b"stress_range (MPa),cycles\n100,10000\n"}), folder
    )
    fatiguebook.sign(built.pdf, "preparer", firm.preparer.key, PASSPHRASE)
    bag = fatiguebook.archive(built.pdf, folder, trust=firm.trust)
    follow_readme(bag)
    assert "%" not in (bag / "manifest-sha256.txt").read_text()
    assert f"inputs/{name} is stored as inputs/duty-50_0A_-" in (bag / "data" / "README.txt").read_text()
    assert fatiguebook.verify(bag, trust=firm.trust).ok


def test_a_released_bag_with_a_percent_sign_still_verifies_and_renews(firm, url, tmp_path):
    bag = shutil.copytree(FROZEN / "long-term-1" / "released-bag-with-percent", tmp_path / "bag")
    trust = [FROZEN / "long-term-1" / "authority.pem", firm.trust]
    assert fatiguebook.renew(bag, timestamp_url=url, trust=trust)[0].outcome == "renewed"
    assert fatiguebook.verify(bag, trust=trust).ok


@pytest.mark.skipif(sys.platform == "win32", reason="a folder cannot be synced there")
def test_a_folder_is_synced_after_a_rename(tmp_path, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append((os.fstat(file).st_ino, sorted(os.listdir(tmp_path)))))
    storage.write_files({tmp_path / "a": b""})
    assert synced[-1] == (tmp_path.stat().st_ino, ["a"])
    with storage.new_private_file(tmp_path / "b"):
        pass
    assert synced[-1] == (tmp_path.stat().st_ino, ["a", "b"])
    with storage.new_folder(tmp_path / "c") as staging:
        (staging / "inner").write_text("")
    assert synced[-1] == (tmp_path.stat().st_ino, ["a", "b", "c"])
    assert (tmp_path / "c" / "inner").stat().st_ino in [inode for inode, _ in synced]


def test_the_frozen_renewed_bag_verifies_decades_later_with_its_list():
    folder = FROZEN / "long-term-1"
    anchors, lists = load_anchors([folder / "authority.pem"]), load_lists([folder / "revoked.crl"])
    policy = Policy(anchors, deep=True, lists=lists, now=datetime.datetime(2060, 1, 1, tzinfo=datetime.UTC))
    report = verify_bag(folder / "renewed-bag", policy)
    assert (report.ok, report.status, report.renewal_due) == (True, "approved", False), str(report)
    assert [(item.expired, bool(item.revoked)) for item in report.signatures] == [
        (True, False),
        (True, True),
        (True, False),
    ]
    assert [stamp.state for stamp in report.timestamps] == ["trusted"] * 4
