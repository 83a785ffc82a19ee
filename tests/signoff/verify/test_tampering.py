import hashlib
import io
import json
import random

import pikepdf
import pypdf
import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import add_validation_info
from pyhanko_certvalidator import ValidationContext

import fatiguebook
from fatiguebook.record.replay.numerals import fingerprint
from fatiguebook.render.pdf.sheet_digest import sheet_digests
from fatiguebook.signoff.package import opening
from fatiguebook.signoff.pades.conversion import to_asn1
from tests.support.forging import resaved
from tests.support.signing import PASSPHRASE, appended, certify, paint_over, sign_elsewhere, swap_attachment


def rewritten(data, change):
    with pikepdf.open(io.BytesIO(data)) as pdf:
        change(pdf)
        pdf.save(output := io.BytesIO())
    return output.getvalue()


def edit_json(pdf, name, edit):
    stream = pdf.attachments[name].obj.EF.F
    raw = json.loads(stream.read_bytes())
    edit(raw)
    if "fingerprint" in raw:
        raw["fingerprint"] = fingerprint(raw)
    stream.write(json.dumps(raw).encode())


def test_a_flipped_byte_anywhere_is_caught(stages, verify):
    data = stages.prepared
    hole = range(data.rindex(b"/Contents <"), data.index(b">", data.rindex(b"/Contents <")))
    for position in [0, len(data) - 3, *random.Random(7).sample(range(len(data)), 14)]:
        if position not in hole:
            try:
                report = verify(data[:position] + bytes([data[position] ^ 1]) + data[position + 1 :])
            except fatiguebook.FatiguebookError:
                assert position > len(data) - 8  # a broken end mark reads as a truncated file
            else:
                assert (report.ok, report.intact.holds) == (False, False), position


def remove_approval(writer):
    field = writer.root["/AcroForm"]["/Fields"][2]
    del field["/V"]
    writer.update_container(field)


def add_comment(writer):
    note = {"/Type": "/Annot", "/Subtype": "/Text"}
    annotation = generic.DictionaryObject({generic.pdf_name(key): generic.pdf_name(name) for key, name in note.items()})
    annotation["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (9, 9, 99, 99)))
    writer.register_annotation(writer.find_page_for_modification(1)[0], writer.add_object(annotation))


@pytest.mark.parametrize(
    "change",
    [paint_over, remove_approval, add_comment, swap_attachment("job.json", lambda job: job.replace(b"125", b"120"))],
    ids=["page edit", "signature removed", "comment", "swapped attachment"],
)
def test_an_appended_change_is_caught(stages, verify, change):
    report = verify(appended(stages.approved, change))
    assert (report.ok, report.intact.holds) == (False, False)


def test_bytes_added_at_the_end_and_a_resaved_file_are_caught(stages, verify):
    assert verify(stages.approved + b"\n% more").intact.holds is False
    assert verify(rewritten(stages.approved, lambda pdf: None)).intact.holds is False


def test_validation_data_may_follow_the_last_signature(stages, firm, verify):
    stream = io.BytesIO(stages.approved)
    last = PdfFileReader(stream).embedded_signatures[-1]
    context = ValidationContext(trust_roots=[to_asn1(firm.issuer.certificate)])
    data = add_validation_info(last, context, force_write=True).getvalue()
    assert len(data) > len(stages.approved)
    assert verify(data).ok
    assert not verify(data + b"\n% more").ok


def test_removing_every_signature_does_not_make_a_clean_draft(stages, verify):
    def strip(pdf):
        for field in pdf.Root.AcroForm.Fields[:3]:
            del field.V

    assert "signature was removed" in verify(rewritten(stages.approved, strip)).intact.details[0]


def test_an_edit_between_two_signatures_is_caught(stages, firm, saved, verify):
    edited = appended(stages.prepared, paint_over)
    with pytest.raises(fatiguebook.VerificationError):
        fatiguebook.sign(saved(edited), "checker", firm.checker.key, PASSPHRASE, trust=firm.trust)
    report = verify(sign_elsewhere(edited, "checker", firm.checker))
    assert (report.ok, [signature.intact for signature in report.signatures]) == (False, [False, True])


def test_cutting_off_the_last_signature_lowers_the_status(stages, verify):
    report = verify(stages.approved[: len(stages.checked)], require="approved")
    assert (report.ok, report.status, report.intact.holds, report.required.holds) == (False, "checked", True, False)


def test_a_signature_field_laid_over_the_sheet_is_caught(stages, firm, verify):
    assert (
        verify(sign_elsewhere(stages.approved, "extra", firm.engineer, box=(60, 500, 500, 600))).intact.holds is False
    )


def test_an_unknown_issuer_is_intact_but_not_trusted(stages, verify, tmp_path):
    # The same name as the real issuer, but another key.
    for trust in (certify(tmp_path, "Example Issuer").pem, []):
        report = verify(stages.approved, trust=trust)
        assert (report.ok, report.intact.holds, report.trusted.holds, report.recomputed.holds) == (
            False,
            True,
            False,
            True,
        )


def overprint(text):
    def change(pdf):
        page = pdf.pages[-1]
        font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica)
        page.Resources.Font = pikepdf.Dictionary({**dict(page.Resources.Font.items()), "/Added": font})
        page.contents_add(f"BT /Added 9 Tf 300 400 Td ({text}) Tj ET".encode())

    return change


def test_a_page_edited_before_the_first_signature_is_caught(stages, firm, saved, verify):
    edited = appended(stages.draft, paint_over)
    with pytest.raises(fatiguebook.VerificationError, match="Sheet 2 was edited"):
        fatiguebook.sign(saved(edited), "preparer", firm.preparer.key, PASSPHRASE)
    signed = sign_elsewhere(edited, "preparer", firm.preparer)
    assert (verify(signed).intact.holds, verify(signed).printed.holds) == (True, False)
    assert verify(signed, deep=True).pages.holds is False


def drop_last_sheet(pdf):
    del pdf.pages[-1]


@pytest.mark.parametrize(
    ("change", "words"),
    [(overprint("0.777"), "prints 0.777"), (overprint("PASS"), "PASS more often"), (drop_last_sheet, "check F1")],
)
def test_the_text_is_compared_even_if_the_sheet_hashes_were_rewritten(stages, verify, change, words):
    def rehash(pdf):
        edit_json(pdf, "manifest.json", lambda manifest: manifest.update(sheets=sheet_digests(pdf)))

    details = verify(rewritten(rewritten(stages.draft, change), rehash), deep=True).pages.details
    assert words in details[0]


def test_a_draft_that_is_only_saved_again_still_matches(stages, verify):
    assert verify(rewritten(stages.draft, lambda pdf: None), deep=True).ok


def test_a_job_swapped_before_signing_does_not_recompute(stages, verify):
    def swap(pdf):
        stream = pdf.attachments["job.json"].obj.EF.F
        stream.write(job := stream.read_bytes().replace(b"125 MPa", b"150 MPa"))
        edit_json(pdf, "manifest.json", lambda raw: raw["job"].update(sha256=hashlib.sha256(job).hexdigest()))

    report = verify(rewritten(stages.draft, swap))
    assert report.recomputed.holds is False
    assert "F1, verdict: recorded pass, now fail" in str(report)


def test_reworded_working_matters_only_within_one_release(stages, verify):
    def reword(version):
        def edit(raw):
            raw["software"]["version"] = version
            raw["checks"][0]["conclusion"] = "Other words."

        return rewritten(stages.draft, lambda pdf: edit_json(pdf, "result.json", edit))

    assert verify(reword(fatiguebook.__version__)).recomputed.holds is False
    assert verify(reword("0.0.1")).recomputed.holds is True
    assert verify(reword("0.0.1"), deep=True).pages.holds is False


def test_a_later_correction_shows_both_numbers(stages, verify):
    def as_an_earlier_release(raw):
        raw["software"]["version"] = "0.0.1"
        raw["checks"][0]["values"]["fatigue_resistance"]["value"] = 150.0

    report = verify(rewritten(stages.draft, lambda pdf: edit_json(pdf, "result.json", as_an_earlier_release)))
    assert [(item.before[:3], item.after[:5]) for item in report.differences] == [("150", "146.5")]
    assert "version 0.0.1" in str(report)


def test_a_file_that_is_no_whole_package_gets_a_plain_message(stages, verify, monkeypatch):
    def written(writer):
        writer.write(output := io.BytesIO())
        return output.getvalue()

    foreign, encrypted = pypdf.PdfWriter(), pypdf.PdfWriter(io.BytesIO(stages.draft))
    foreign.add_blank_page(9, 9)
    encrypted.encrypt("secret", algorithm="AES-256")
    for data, words in [
        (stages.approved[: len(stages.draft) // 2], "truncated"),
        (stages.approved[:-500], "truncated"),
        (written(encrypted), "encrypted"),
        (written(foreign), "not a fatiguebook package"),
        (b"", "not a PDF"),
    ]:
        with pytest.raises(fatiguebook.FatiguebookError, match=words):
            verify(data)
    monkeypatch.setattr(opening, "MAX_PDF_BYTES", 1000)
    with pytest.raises(fatiguebook.FatiguebookError, match="larger than the limit"):
        verify(stages.approved)


def enlarge_seal_box(pdf):
    pdf.pages[0].Annots[3].Rect = [0, 84, 612, 792]


def relabel_box(pdf):
    pdf.pages[0].Annots[2].AP.N.write(b"0 0 99 99 re f")


def attach_more(pdf):
    pdf.attachments["revised-result.json"] = b"{}"


@pytest.mark.parametrize("change", [enlarge_seal_box, relabel_box, attach_more])
def test_a_drafts_boxes_and_attachments_are_held_to_its_manifest(stages, verify, change):
    assert not verify(rewritten(stages.draft, change), deep=True).ok


def test_a_stamp_that_only_some_viewers_would_find_fails(stages, verify):
    def second_list(pdf):
        stamp = pikepdf.Dictionary(Subtype=pikepdf.Name.Stamp, Rect=[60, 500, 500, 560])
        page = pdf.pages[-1].obj
        page.Annota, page.Annots = [stamp], page.get("/Annots", [])

    data = resaved(stages.draft, second_list, object_stream_mode=pikepdf.ObjectStreamMode.disable)
    assert verify(data).ok
    assert "given twice" in verify(data.replace(b"/Annota", b"/Annots")).intact.details[0]
