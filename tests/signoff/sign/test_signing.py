import asyncio
import dataclasses
import io
import os
import shutil
import subprocess

import pikepdf.pdfa
import pypdf
import pytest

import fatiguebook
from fatiguebook.render.pdf.stamp import stamp_pdf
from fatiguebook.signoff.verify.verification import Policy, examine
from tests.support.jobs import command, constant, job
from tests.support.pages import html_text, pdf_sheets, pdfa_findings
from tests.support.signing import DAY, NOW, PASSPHRASE, certify, clock, serving, sign_elsewhere


def box_texts(data):
    """What each box on the cover shows, read from its appearance."""
    cover = pypdf.PdfReader(io.BytesIO(data)).pages[0]
    boxes = [item.get_object() for item in cover.annotations]
    return {box.get("/T") or box["/NM"]: " ".join(cover.extract_xform_text(box["/AP"]["/N"]).split()) for box in boxes}


def test_each_box_shows_its_signer_or_says_that_it_is_unsigned(stages):
    assert box_texts(stages.draft) == dict.fromkeys(("preparer", "checker", "approver"), "Not signed") | {
        "seal": "Not sealed"
    }
    boxes = box_texts(stages.checked)
    assert all(words in boxes["checker"] for words in ("Example Checker", "Licence L-checker", f"{NOW:%Y}", "UTC"))
    assert (boxes["approver"], boxes["seal"]) == ("Not signed", "Not sealed")


def test_signing_only_appends_and_the_result_verifies(stages, firm, saved):
    assert stages.approved.startswith(stages.checked)
    assert stages.prepared.startswith(stages.draft)
    report = fatiguebook.verify(saved(stages.approved), trust=firm.trust, require="approved", deep=True)
    answers = (report.intact, report.trusted, report.order, report.required, report.recomputed, report.pages)
    assert (report.ok, report.status, [answer.holds for answer in answers]) == (True, "approved", [True] * 6)
    assert [(item.box, item.name, item.licence) for item in report.signatures][2] == (
        "approver",
        "Example Approver",
        "L-approver",
    )


def test_the_html_beside_the_pdf_shows_the_signatures(stages):
    text = html_text(stages.html)
    assert text.count("Verified in the PDF") == 3
    assert all(words in text for words in ("Example Approver", "Not sealed", "The PDF is the record"))


@pytest.mark.skipif(not shutil.which("pdfsig"), reason="needs poppler's pdfsig")
def test_poppler_agrees_that_the_signatures_are_valid(stages, saved):
    def pdfsig(data):
        return subprocess.run(["pdfsig", "-nocert", saved(data)], capture_output=True, text=True, check=False).stdout

    said = pdfsig(stages.approved)
    assert (said.count("Signature is Valid"), said.count("ETSI.CAdES.detached")) == (3, 3)
    assert said.count("- Total document signed") == 1
    assert "Signature is Valid" not in pdfsig(stages.approved.replace(b"Test package", b"Best package", 1))


def test_a_stamp_embeds_its_font_and_shortens_what_does_not_fit():
    stamp = stamp_pdf((272, 48), "ᐃᓄᒃ $a_b$ 橋", "approver", "", NOW, "Because " * 100)
    assert "$a_b$ [U+6A4B]" in pdf_sheets(stamp)[0]
    assert pdf_sheets(stamp)[0].endswith("…")
    with pikepdf.open(io.BytesIO(stamp)) as pdf:
        pikepdf.pdfa.prepare(pdf, "3b")
        assert not pikepdf.pdfa.check(pdf, "3b").findings


def test_a_signed_package_is_still_pdf_a_apart_from_what_the_validator_cannot_judge(stages, tmp_path):
    with pikepdf.open(io.BytesIO(stages.approved)) as pdf:
        del pdf.Root.AcroForm, pdf.Root.Extensions
        for widget in pdf.pages[0].Annots:
            widget.Subtype = pikepdf.Name.Stamp
            for key in {"/FT", "/T", "/TU", "/V"} & set(widget.keys()):
                del widget[key]
        pdf.save(tmp_path / "plain.pdf")
    assert not pdfa_findings(tmp_path / "plain.pdf")


@pytest.mark.parametrize(
    ("stage", "role", "signer", "words"),
    [
        ("draft", "checker", "checker", "preparer must sign before"),
        ("prepared", "approver", "approver", "checker must sign before"),
        ("prepared", "preparer", "checker", "already signed"),
        ("prepared", "checker", "preparer", "Nobody checks their own work"),
    ],
)
def test_a_signature_out_of_turn_is_refused(stages, firm, saved, stage, role, signer, words):
    pdf = saved(getattr(stages, stage))
    with pytest.raises(fatiguebook.FatiguebookError, match=words):
        fatiguebook.sign(pdf, role, getattr(firm, signer).key, PASSPHRASE, trust=firm.trust)
    assert pdf.read_bytes() == getattr(stages, stage)
    assert os.listdir(pdf.parent) == [pdf.name]


def test_a_second_certificate_does_not_make_a_second_person(stages, firm, saved, tmp_path):
    again = certify(tmp_path, "PREPARER, Éxample", firm.issuer)
    with pytest.raises(fatiguebook.FatiguebookError, match="same person"):
        fatiguebook.sign(saved(stages.prepared), "checker", again.key, PASSPHRASE, trust=firm.trust)


def test_the_approver_may_be_the_checker_unless_three_people_are_required(stages, firm, saved, monkeypatch):
    pdf = saved(stages.checked)
    monkeypatch.setenv("FATIGUEBOOK_THREE_PEOPLE", "true")
    with pytest.raises(fatiguebook.FatiguebookError, match="Three different people"):
        fatiguebook.sign(pdf, "approver", firm.checker.key, PASSPHRASE)
    assert fatiguebook.sign(pdf, "approver", firm.checker.key, PASSPHRASE, three_people=False).status == "approved"
    assert fatiguebook.verify(pdf, trust=firm.trust).order.holds is False


def test_an_unfit_key_is_refused(stages, firm, saved, tmp_path):
    stranger = certify(tmp_path, "Example Stranger", certify(tmp_path, "Another Issuer"))
    for key, passphrase, words in [
        (certify(tmp_path, "Example Lapsed", firm.issuer, days=(-30, -1)).key, PASSPHRASE, "expired on"),
        (certify(tmp_path, "Example Early", firm.issuer, days=(5, 30)).key, PASSPHRASE, "not valid until"),
        (stranger.key, PASSPHRASE, "no trust anchor"),
        (firm.checker.key, "wrong", "passphrase is wrong"),
        (firm.checker.key, None, "FATIGUEBOOK_PASSPHRASE"),
        (firm.checker.pem, PASSPHRASE, "not a PKCS#12"),
    ]:
        with pytest.raises(fatiguebook.FatiguebookError, match=words):
            fatiguebook.sign(saved(stages.prepared), "checker", key, passphrase, trust=firm.trust)
    with pytest.raises(fatiguebook.VerificationError, match="Example Issuer, leads to no trust anchor"):
        fatiguebook.sign(saved(stages.prepared), "checker", stranger.key, PASSPHRASE)


def checked_elsewhere(built, firm):
    built.pdf.write_bytes(
        sign_elsewhere(sign_elsewhere(built.pdf.read_bytes(), "preparer", firm.preparer), "checker", firm.checker)
    )
    return built.pdf


def test_open_items_block_approval_by_any_tool(firm, tmp_path):
    pdf = checked_elsewhere(
        fatiguebook.build(job(constant(), open_items=[{"id": "H1", "text": "Loads"}]), tmp_path), firm
    )
    with pytest.raises(fatiguebook.FatiguebookError, match="Open items block approval: H1"):
        fatiguebook.sign(pdf, "approver", firm.approver.key, PASSPHRASE, reason="Urgent")
    pdf.write_bytes(sign_elsewhere(pdf.read_bytes(), "approver", firm.approver))
    assert fatiguebook.verify(pdf, trust=firm.trust).order.holds is False


def test_approving_a_failure_needs_a_reason_which_is_recorded(firm, tmp_path):
    pdf = checked_elsewhere(fatiguebook.build(job(constant(stress_range="200 MPa")), tmp_path), firm)
    with pytest.raises(fatiguebook.FatiguebookError, match="needs a stated reason"):
        fatiguebook.sign(pdf, "approver", firm.approver.key, PASSPHRASE, reason="  ")
    report = fatiguebook.sign(pdf, "approver", firm.approver.key, PASSPHRASE, reason="Évaluation: <repair> follows")
    assert (report.ok, report.package.verdict, report.signatures[2].reason) == (
        True,
        "fail",
        "Évaluation: <repair> follows",
    )
    assert "Reason: Évaluation: <repair> follows" in box_texts(pdf.read_bytes())["approver"]


def test_a_seal_from_another_tool_keeps_the_signatures_valid(stages, firm, saved):
    report = fatiguebook.verify(
        saved(sign_elsewhere(stages.approved, "seal", firm.engineer)), trust=firm.trust, deep=True
    )
    assert (report.ok, report.status, report.signatures[3].name) == (True, "sealed", "Example Engineer")
    early = fatiguebook.verify(saved(sign_elsewhere(stages.checked, "seal", firm.engineer)), trust=firm.trust)
    assert (early.order.holds, early.status) == (False, "checked")


def test_build_never_overwrites_a_signed_pdf(stages, tmp_path):
    (tmp_path / "C-001-rev-A.pdf").write_bytes(stages.prepared)
    for with_pdf in (True, False):
        with pytest.raises(fatiguebook.FatiguebookError, match="never overwritten"):
            fatiguebook.build(job(constant()), tmp_path, pdf=with_pdf)
    assert (tmp_path / "C-001-rev-A.pdf").read_bytes() == stages.prepared


@pytest.fixture
def timestamp_server(firm, tmp_path):
    authority = clock(tmp_path, firm.issuer, days=(-2, 365))
    with serving(lambda path, body: authority.reply(path, body) if path == "/" else None) as url:
        yield url


def test_what_a_signature_proves_after_its_certificate_expires(stages, firm, saved, timestamp_server):
    pdf = saved(stages.prepared)
    with pytest.raises(fatiguebook.FatiguebookError, match="gave no timestamp"):
        fatiguebook.sign(pdf, "checker", firm.checker.key, PASSPHRASE, timestamp_url=timestamp_server + "down")
    fatiguebook.sign(pdf, "checker", firm.checker.key, PASSPHRASE, timestamp_url=timestamp_server)
    later = Policy([firm.issuer.certificate], now=NOW + 3650 * DAY)
    report = examine(pdf.read_bytes(), "later", later).report
    assert report.ok
    assert [(item.expired, item.timestamped) for item in report.signatures] == [(True, False), (True, True)]
    assert "only the signer's claim" in report.trusted.details[1]
    assert "timestamp proves" in report.trusted.details[2]
    signers_only = dataclasses.replace(later, anchors=[firm.preparer.certificate, firm.checker.certificate])
    assert not examine(pdf.read_bytes(), "later", signers_only).report.signatures[1].timestamped


def test_a_firm_makes_its_own_keys_and_signs_from_the_command_line(stages, saved, tmp_path):
    pdf = saved(stages.draft)
    here = {"cwd": tmp_path, "env": os.environ | {"FATIGUEBOOK_PASSPHRASE": PASSPHRASE}}
    issue = ("key", "issue", "Example Designer", "--licence", "100200", "--authority", "authority.p12", "-o", "me.p12")
    assert command("key", "authority", "Example Firm", **here).returncode == 0
    assert command(*issue, **here).returncode == 0
    assert "never replaced" in command(*issue, **here).stderr
    assert (tmp_path / "me.p12").stat().st_mode & 0o077 == 0
    assert command("sign", pdf, "--as", "preparer", "--key", "me.p12", cwd=tmp_path, input="").returncode == 2
    assert "licence 100200" in command("sign", pdf, "--as", "preparer", "--key", "me.p12", **here).stdout
    trusting = os.environ | {"FATIGUEBOOK_TRUST": str(tmp_path / "authority.pem")}
    assert command("verify", pdf, env=trusting).returncode == 0
    assert command("verify", pdf, "--require", "approved", env=trusting).returncode == 1


def test_signing_and_verifying_work_where_an_event_loop_runs_as_in_a_notebook(stages, saved, firm):
    async def cell():
        pdf = saved(stages.draft)
        fatiguebook.sign(pdf, "preparer", firm.preparer.key, PASSPHRASE, trust=firm.trust)
        return fatiguebook.verify(pdf, trust=firm.trust)

    report = asyncio.run(cell())
    assert (report.ok, len(report.signatures)) == (True, 1)
