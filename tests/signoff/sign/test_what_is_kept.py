"""`sign` verifies the file that it made, and takes over only what cannot have changed."""

import pytest

import fatiguebook
from fatiguebook.signoff import pades
from tests.support.forging import attached, forged
from tests.support.signing import PASSPHRASE, sign_elsewhere, swap_attachment

STEPS = [("draft", "preparer"), ("checked", "approver")]


@pytest.mark.parametrize(("stage", "role"), STEPS)
def test_its_report_is_that_of_a_fresh_verification(stages, firm, saved, stage, role):
    pdf = saved(getattr(stages, stage))
    report = fatiguebook.sign(pdf, role, getattr(firm, role).key, PASSPHRASE, trust=firm.trust)
    fresh = fatiguebook.verify(pdf, trust=firm.trust, deep=True)
    assert report.model_dump(exclude={"verified_at"}) == fresh.model_dump(exclude={"verified_at"})


def another_record(data):
    false = forged(attached(data, "result.json"), lambda raw: raw.update(verdict="fail"))
    return swap_attachment("result.json", lambda _: false)


def a_sheet_turned_over(_):
    def change(writer):
        page = writer.find_page_for_modification(-1)[0].get_object()
        page["/Rotate"] = type(page["/StructParents"])(180)
        writer.update_container(page)

    return change


@pytest.mark.parametrize("damage", [another_record, a_sheet_turned_over])
@pytest.mark.parametrize(("stage", "role"), STEPS)
def test_a_signature_that_damaged_the_package_is_not_kept(stages, firm, saved, monkeypatch, stage, role, damage):
    def damaging(pdf, _):
        return sign_elsewhere(pdf.data, role, getattr(firm, role), change=damage(pdf.data))

    monkeypatch.setattr(pades, "add_signature", damaging)
    pdf = saved(getattr(stages, stage))
    with pytest.raises(fatiguebook.VerificationError, match="keep the new signature"):
        fatiguebook.sign(pdf, role, getattr(firm, role).key, PASSPHRASE, trust=firm.trust)
    assert pdf.read_bytes() == getattr(stages, stage)
