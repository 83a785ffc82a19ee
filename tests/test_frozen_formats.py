"""What earlier releases stored still opens. These files are never regenerated."""

import lzma
import shutil

import pytest

import fatiguebook
from fatiguebook.service import audit
from fatiguebook.service.accounts import resets
from fatiguebook.service.context import Service
from fatiguebook.service.database.tables import Mail, Revision
from fatiguebook.service.settings import Settings
from tests.support.jobs import FROZEN
from tests.support.pages import html_text


def test_a_format_1_result_opens_and_renders():
    result = fatiguebook.load_result(FROZEN / "format-1" / "result.json")
    assert "The damage sum of 0.364 does not exceed" in html_text(fatiguebook.render_html(result))


def test_a_format_1_job_gives_the_numbers_that_it_gave():
    stored = fatiguebook.load_result(FROZEN / "format-1" / "result.json")
    fresh = fatiguebook.check(FROZEN / "format-1" / "plate-girder.yaml")
    for before, now in zip(stored.checks, fresh.checks, strict=True):
        assert (now.id, now.verdict) == (before.id, before.verdict)
        for name, quantity in before.values.items():
            assert now.values[name].value == pytest.approx(quantity.value, rel=1e-9)


def test_a_format_1_signed_package_verifies_in_depth():
    folder = FROZEN / "format-1"
    report = fatiguebook.verify(folder / "signed.pdf", trust=folder / "authority.pem", require="approved", deep=True)
    assert report.ok, str(report)


def test_a_format_1_bag_verifies_and_exports(tmp_path):
    folder = FROZEN / "format-1"
    report = fatiguebook.verify(folder / "bag", trust=folder / "authority.pem", require="approved", deep=True)
    assert report.ok, str(report)
    fatiguebook.export(folder / "bag" / "data" / "C-001-rev-B.pdf", tmp_path)
    assert "Changes since revision A" in (tmp_path / "C-001-rev-B.html").read_text(encoding="utf-8")


def test_the_sheets_of_a_french_package_with_us_units_still_match_its_record():
    report = fatiguebook.verify(FROZEN / "french-us-1.pdf", deep=True)
    assert report.pages.holds, str(report)


def test_a_package_with_a_profile_templates_and_an_appendix_opens_whole(tmp_path):
    pdf = FROZEN / "house-style-1.pdf"
    assert fatiguebook.verify(pdf, deep=True).ok
    fatiguebook.export(pdf, tmp_path / "out")
    result = fatiguebook.check(next(tmp_path.rglob("firm-submittal.yaml")))
    assert (result.firm.paper, list(result.firm.templates)) == ("a4", ["sheet-foot"])
    assert (result.abridgement.in_full, result.appendices[0].pages) == (("B3",), 1)


def test_a_package_with_formulas_a_reading_and_a_valued_confirmation_opens_whole(tmp_path):
    folder = FROZEN / "version-0.13"
    report = fatiguebook.verify(folder / "approved.pdf", trust=folder / "authority.pem", require="approved", deep=True)
    assert (report.ok, report.arithmetic.holds, report.script.holds) == (True, True, True), str(report)
    fatiguebook.export(folder / "approved.pdf", tmp_path, trust=folder / "authority.pem")
    result = fatiguebook.load_result(tmp_path / "C-013-rev-A.json")
    (file,), (item,) = result.basis.data_files, result.confirmed_items
    assert (file.remarks[0].text, file.excerpt.columns[0].role, item.value) == ("Crane 2", "index", "Counts for 2025")


def test_a_package_with_a_firms_calculation_a_table_and_links_opens_whole(tmp_path):
    pdf = FROZEN / "version-0.15" / "draft.pdf"
    assert fatiguebook.verify(pdf, deep=True).ok
    fatiguebook.export(pdf, tmp_path)
    stored = fatiguebook.load_result(tmp_path / "C-015-rev-A.json")
    assert {item.derivation.formula.origin.check for item in stored.checks[1].inputs if item.derivation} == {"C1"}
    assert not fatiguebook.diff(pdf, next(tmp_path.rglob("job.yaml"))).checks


def test_a_package_whose_parts_share_sheets_and_fonts_opens_whole():
    report = fatiguebook.verify(FROZEN / "version-0.17" / "draft.pdf", deep=True)
    assert (report.ok, report.pages.holds, report.recomputed.holds) == (True, True, True), str(report)


def test_a_database_of_version_0002_opens(tmp_path):
    folder = shutil.copytree(FROZEN / "format-1" / "service", tmp_path / "data")
    (folder / "fatiguebook.sqlite").write_bytes(lzma.decompress((FROZEN / "database-0002.sqlite.xz").read_bytes()))
    service = Service(Settings(folder))
    service.prepare()
    with service.database.write() as session:
        kinds = [each["kind"] for revision in session.query(Revision) for each in revision.advisories or ()]
    assert kinds == ["now fails"]
    assert audit.check_chain(service).ok


def test_a_database_of_version_0003_opens(tmp_path):
    folder = shutil.copytree(FROZEN / "format-1" / "service", tmp_path / "data")
    (folder / "fatiguebook.sqlite").write_bytes(lzma.decompress((FROZEN / "database-0003.sqlite.xz").read_bytes()))
    (folder / "keys" / "secrets.key").write_text("A" * 43 + "=")  # all zeros, as when the sample was made
    service = Service(Settings(folder))
    service.prepare()
    with service.database.read() as session:
        package, (mail,) = session.get(Revision, 4).package, session.query(Mail)
        checker = package.checker
        assert (checker.name, checker.language, package.due) == ("Example Checker", "fr", "2027-01-29")
        assert package.approver.identity == "https://id.example.com 1"
        assert service.sealer.open(f"codes of {checker.id}", checker.code_secret) == "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"
        assert "vous a confié la vérification" in service.sealer.open("mail", mail.body)
        assert [reset.by for reset in resets.before(session, checker, "2026-12-31T00:00:00Z")] == [
            "Example Administrator"
        ]
    assert audit.check_chain(service).ok
