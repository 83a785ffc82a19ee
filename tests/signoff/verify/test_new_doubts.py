"""A package that version 0.12 made and two people signed, of a job that is now doubted: a splice at 95 kPa."""

import shutil

import pytest

import fatiguebook
from tests.support.jobs import FROZEN
from tests.support.signing import PASSPHRASE

PDF, AUTHORITY = FROZEN / "version-0.12" / "checked.pdf", FROZEN / "version-0.12" / "authority.pem"


def test_it_still_verifies_but_not_as_a_plain_pass():
    report = fatiguebook.verify(PDF, trust=AUTHORITY, deep=True)
    assert report.ok, str(report)
    assert (report.open_items, report.new_items) == (0, ("stress-range-F1",))
    assert "PASS, subject to open items" in str(report)
    assert "would fail, at a utilization of 1.060" in str(report)


def test_it_cannot_be_approved(firm, tmp_path):
    pdf = shutil.copy(PDF, tmp_path)
    with pytest.raises(fatiguebook.FatiguebookError, match=r"stress-range-F1.*Build it again"):
        fatiguebook.sign(pdf, "approver", firm.approver.key, PASSPHRASE, trust=[AUTHORITY, firm.trust])


def test_the_new_item_is_its_only_change(tmp_path):
    fatiguebook.export(PDF, tmp_path)
    changes = fatiguebook.diff(PDF, next(tmp_path.rglob("job.json")))
    assert [(item.what, item.after) for item in changes.package] == [("Item stress-range-F1", "open")]
    assert changes.checks == ()
