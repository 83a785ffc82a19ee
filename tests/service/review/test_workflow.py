import io
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import fatiguebook
from tests.support.jobs import constant
from tests.support.pages import pdf_sheets
from tests.support.service import APPROVED, CHECKED, DRAFT, RETURNED, SUBMITTED, package_text
from tests.support.signing import appended, certify, paint_over, sign_elsewhere


def save(person, number, text, expect=None, version=None):
    version = person.revision(number)["version"] if version is None else version
    return person("PUT", f"/revisions/{number}/job?version={version}", expect, json={"text": text})


def test_a_faulty_job_is_kept_and_its_build_names_the_line(site):
    text = package_text("C-002", constant(stress_range=80))
    save(site.designer, DRAFT, text)
    site.work()
    draft = site.designer.revision(DRAFT)
    (problem,) = site.viewer("GET", f"/tasks/{draft['task']['id']}")["problems"]
    assert '"stress_range": 80' in text.splitlines()[problem["line"] - 1]
    assert site.viewer("GET", f"/revisions/{DRAFT}/downloads/job").decode() == text
    site.designer.sign(DRAFT, "submit", 409)


def test_a_job_can_name_only_the_files_that_came_with_it(site, tmp_path, monkeypatch):
    (tmp_path / "on-disk.png").write_bytes(b"present")
    monkeypatch.chdir(tmp_path)
    figures = [{"file": name} for name in ("on-disk.png", "../on-disk.png", str(tmp_path / "on-disk.png"))]
    made = site.designer.upload(package_text("C-100", constant() | {"figures": figures}), **{"page.html": b"<script>"})
    site.work()
    messages = [problem["message"][:20] for problem in site.designer.revision(made["id"])["task"]["problems"]]
    assert messages == ["No file of this name", "No file of this name", "An absolute path wou"]
    served = site.viewer.raw("GET", f"/revisions/{made['id']}/files?name=page.html")
    assert served.headers["content-type"] == "application/octet-stream"


def test_the_sheets_must_carry_the_registers_numbers(site):
    save(site.designer, DRAFT, package_text("C-999"))
    site.work()
    assert site.designer.revision(DRAFT)["task"]["problems"][0]["fix"] == "Write C-002."
    site.designer.upload(package_text("C-002"), 409)


def test_of_two_simultaneous_edits_one_wins_and_the_other_is_told(site):
    path = f"/revisions/{DRAFT}/job?version={site.designer.revision(DRAFT)['version']}"
    with ThreadPoolExecutor() as pool:
        replies = list(
            pool.map(lambda name: getattr(site, name).raw("PUT", path, json={"text": name}), ["designer", "checker"])
        )
    assert sorted(reply.status_code for reply in replies) == [200, 409]
    winner = "designer" if replies[0].is_success else "checker"
    assert site.viewer("GET", f"/revisions/{DRAFT}/downloads/job").decode() == winner


@pytest.mark.parametrize("number", [RETURNED, APPROVED, SUBMITTED, CHECKED])
def test_only_a_draft_can_be_changed_or_deleted(site, number):
    save(site.approver, number, "x", 409)
    site.approver("DELETE", f"/revisions/{number}?version={site.viewer.revision(number)['version']}", 409)


def test_discarding_a_first_draft_removes_its_package(site):
    draft = site.designer.revision(DRAFT)
    site.designer("DELETE", f"/revisions/{DRAFT}?version={draft['version']}")
    site.designer("GET", f"/packages/{draft['package']['id']}", 404)


def test_a_decision_needs_the_password_the_role_and_the_fingerprint_that_was_read(site):
    assert site.designer.sign(DRAFT, "submit", 403, password="wrong")["field"] == "password"
    assert "changed after you read it" in site.designer.sign(DRAFT, "submit", 409, fingerprint="0" * 64)["message"]
    site.designer.sign(SUBMITTED, "check", 403)
    site.checker.sign(CHECKED, "approve", 403)
    site.approver.sign(SUBMITTED, "approve", 409)
    assert site.viewer.revision(DRAFT)["decisions"] == []


def test_open_comments_and_the_checklist_come_before_a_check(site):
    assert [item["id"] for item in site.checker("GET", "/queue")] == [SUBMITTED]
    site.checker("POST", f"/revisions/{SUBMITTED}/comments", 422, json={"text": "?", "check_id": "F1", "step": 99})
    (comment,) = site.viewer("GET", f"/revisions/{SUBMITTED}/comments")
    assert "Open comments" in site.checker.sign(SUBMITTED, "check", 409)["message"]
    site.checker("POST", f"/comments/{comment['id']}/close")
    site.approver.tick_all(SUBMITTED)
    assert "checklist" in site.checker.sign(SUBMITTED, "check", 409)["message"]
    site.checker.tick_all(SUBMITTED)
    body = site.checker.sign_off(SUBMITTED, "check")
    with ThreadPoolExecutor() as pool:
        replies = pool.map(
            lambda person: person.raw("POST", f"/revisions/{SUBMITTED}/sign", json=body), [site.checker, site.approver]
        )
        assert sorted(reply.status_code for reply in replies) == [200, 409]
    assert [decision["action"] for decision in site.viewer.revision(SUBMITTED)["decisions"]] == ["submit", "check"]


def test_nobody_checks_their_own_work_even_from_an_earlier_round(site):
    site.admin("PUT", "/projects/1/members", json={"email": "designer@example.com", "role": "approver"})
    fingerprint = site.viewer.revision(SUBMITTED)["fingerprint"]
    site.checker("POST", f"/revisions/{SUBMITTED}/return", json={"fingerprint": fingerprint, "note": "Again"})
    again = site.approver("POST", f"/revisions/{SUBMITTED}/revise")["id"]
    site.approver("POST", f"/revisions/{SUBMITTED}/revise", 409)
    site.work()
    site.approver.sign(again, "submit")
    (carried,) = site.viewer("GET", f"/revisions/{again}/comments")
    assert (carried["revision_id"], site.viewer.revision(again)["label"]) == (SUBMITTED, "A")
    site.designer("POST", f"/comments/{carried['id']}/close", 403)
    site.designer.tick_all(again, 403)
    assert "own work" in site.designer.sign(again, "check", 403)["message"]
    assert again not in [item["id"] for item in site.designer("GET", "/queue")]


def test_a_next_revision_signed_with_own_certificates_supersedes_the_last(site, tmp_path):
    issuer = certify(site.service.keys, "Example Issuer")
    keys = {
        name: certify(tmp_path, f"Example {name.capitalize()}", issuer) for name in ("designer", "checker", "engineer")
    }
    number = site.designer("POST", f"/revisions/{APPROVED}/revise")["id"]
    text = site.viewer("GET", f"/revisions/{number}/downloads/job").decode()
    save(site.designer, number, text.replace("88 MPa", "150 MPa"))
    site.work()
    revision = site.viewer.revision(number)
    assert (revision["label"], revision["verdict"], revision["outline"]["changes"]["checks"][0]["id"]) == (
        "B",
        "fail",
        "F1",
    )

    def pdf():
        return site.viewer("GET", f"/revisions/{number}/downloads/pdf")

    def upload(person, action, data, expect=None):
        fields = {"action": action, "fingerprint": revision["fingerprint"]}
        return person("POST", f"/revisions/{number}/signed", expect, data=fields, files={"pdf": data})

    another = site.viewer("GET", f"/revisions/{DRAFT}/downloads/pdf")
    for data, words in [
        (sign_elsewhere(another, "preparer", keys["designer"]), "not the revision's present PDF"),
        (sign_elsewhere(pdf(), "preparer", keys["checker"]), "Upload only your own"),
        (sign_elsewhere(appended(pdf(), paint_over), "preparer", keys["designer"]), "was edited"),
        (
            sign_elsewhere(sign_elsewhere(pdf(), "preparer", keys["designer"]), "checker", keys["checker"]),
            "exactly one",
        ),
    ]:
        assert words in upload(site.designer, "submit", data, 422)["message"]
    upload(site.designer, "submit", sign_elsewhere(pdf(), "preparer", keys["designer"]))
    site.checker.tick_all(number)
    upload(site.checker, "check", sign_elsewhere(pdf(), "checker", keys["checker"]))
    assert site.approver.sign(number, "approve", 422)["field"] == "reason"
    site.approver.sign(number, "approve", reason="An assessment")
    assert site.viewer.revision(APPROVED)["state"] == "superseded"
    assert upload(site.approver, "seal", sign_elsewhere(pdf(), "seal", keys["engineer"]))["sealed"]

    site.work()
    zipfile.ZipFile(io.BytesIO(site.viewer("GET", f"/revisions/{number}/downloads/bag"))).extractall(tmp_path / "bag")
    (report,) = fatiguebook.audit(tmp_path / "bag", trust=site.service.anchors, require="sealed")
    assert (report.ok, [item.attested for item in report.signatures]) == (True, [False, False, True, False])
    assert "Sealed Example Engineer" in pdf_sheets(site.viewer("GET", f"/revisions/{number}/downloads/review"))[0]
