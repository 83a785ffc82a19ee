import pytest

import fatiguebook
from fatiguebook.signoff.verify import pace, record
from tests.support.forging import attached, attaching, forged, resaved
from tests.support.jobs import FROZEN
from tests.support.signing import PASSPHRASE, appended, swap_attachment


def findings(report):
    return report.model_dump(exclude={"verified_at"})


@pytest.fixture
def share(monkeypatch):
    """From when this is called there is a helper, and this process cannot open a record."""

    def start():
        monkeypatch.setenv("FATIGUEBOOK_PROCESSES", "2")
        monkeypatch.setattr(pace, "_LEAST_BYTES_TO_SHARE", 0)
        monkeypatch.setattr(record, "open_package", None)

    return start


def test_a_helper_finds_the_same_faults(stages, verify, share):
    false = forged(attached(stages.draft, "result.json"), lambda raw: raw.update(verdict="fail"))
    data = appended(stages.approved, swap_attachment("result.json", lambda _: false))
    alone = verify(data, deep=True)
    share()
    assert findings(verify(data, deep=True)) == findings(alone)
    assert {alone.intact.holds, alone.arithmetic.holds, alone.recomputed.holds, alone.pages.holds} == {False}


def test_a_helper_gives_the_same_advisories(share):
    folder = FROZEN / "corrected-0.12"
    alone = fatiguebook.verify(folder / "now-fails.pdf", trust=folder / "authority.pem")
    share()
    assert findings(fatiguebook.verify(folder / "now-fails.pdf", trust=folder / "authority.pem")) == findings(alone)
    assert alone.advisories[0].kind == "now fails"


def test_a_record_that_a_helper_cannot_open_is_reported(stages, verify, monkeypatch):
    monkeypatch.setenv("FATIGUEBOOK_PROCESSES", "2")
    monkeypatch.setattr(pace, "_LEAST_BYTES_TO_SHARE", 0)
    assert "not JSON" in verify(resaved(stages.draft, attaching("result.json", b"?"))).intact.details[0]


def test_signing_with_a_helper_writes_the_page(stages, firm, saved, share):
    share()
    pdf = saved(stages.checked)
    assert fatiguebook.sign(pdf, "approver", firm.approver.key, PASSPHRASE, trust=firm.trust).status == "approved"
    assert pdf.with_suffix(".html").read_text(encoding="utf-8").count("Verified in the PDF") == 3


def test_progress_only_rises_and_reaches_its_end(stages, firm, saved, tmp_path):
    pdf, bags = saved(stages.prepared), tmp_path / "bags"
    fatiguebook.archive(pdf, bags, trust=firm.trust)
    for work, arguments in (
        (fatiguebook.verify, [pdf]),
        (fatiguebook.sign, [pdf, "checker", firm.checker.key, PASSPHRASE]),
        (fatiguebook.archive, [pdf, bags]),
        (fatiguebook.audit, [bags]),
    ):
        told = []
        work(*arguments, trust=firm.trust, progress=lambda done, total, told=told: told.append(done / total))
        assert (told, told[0], told[-1]) == (sorted(told), 0, 1)
        assert len(set(told)) > 4


def test_a_helper_that_a_command_started_early_is_the_one_that_works(stages, saved, share):
    share()
    pdf = saved(stages.draft)
    with pace.helper_for(pdf) as early, pace.pace_for(pdf, None) as taken:
        assert taken.helper is early is not None
    with pace.helper_for(pdf) as later:
        assert later is not early
