"""Assignments, the to-do list, new projects, resets and the audit log."""

import ast

import pytest

from fatiguebook.service import audit_sentences, clock
from fatiguebook.service.accounts import resets
from fatiguebook.service.database.tables import User
from scripts.messages.service import SOURCE
from tests.support.pages import pdf_sheets
from tests.support.service import CHECKED, DRAFT, PASSWORD, SUBMITTED, Browser, email, package_text


def id_of(person):
    return person("GET", "/me")["id"]


def assign(site, revision, expect=None, **body):
    return site.designer(
        "PUT", f"/packages/{site.viewer.revision(revision)['package']['id']}/assignment", expect, json=body
    )


def to_do(person):
    return [(item["revision"]["id"], item["step"], item["assigned"]) for item in person("GET", "/me/to-do")]


def test_work_waits_for_everyone_with_the_role_until_it_is_assigned(site):
    assert (to_do(site.viewer), to_do(site.designer)) == ([], [(DRAFT, "finish", False)])
    assert to_do(site.approver) == [(SUBMITTED, "check", False), (CHECKED, "approve", False)]
    (item,) = site.checker("GET", "/me/to-do")
    assert item["since"] == site.viewer.revision(SUBMITTED)["decisions"][-1]["created"]
    assign(site, CHECKED, due="2020-01-31")
    assert [item[0] for item in to_do(site.approver)] == [CHECKED, SUBMITTED]
    assert "2020-01-31 Overdue" in Browser(site, "approver").text("/")

    assign(site, SUBMITTED, checker=id_of(site.checker))
    assert (to_do(site.checker), to_do(site.approver)) == ([(SUBMITTED, "check", True)], [(CHECKED, "approve", False)])
    assert [item["id"] for item in site.approver("GET", "/queue")] == [SUBMITTED, CHECKED]
    site.admin("PUT", "/projects/1/members", json={"email": email("checker"), "role": "viewer"})
    assert (SUBMITTED, "check", False) in to_do(site.approver)


def test_a_returned_revision_waits_for_its_author_until_it_is_taken_up(site):
    body = {"fingerprint": site.viewer.revision(SUBMITTED)["fingerprint"], "note": "Add impact."}
    site.checker("POST", f"/revisions/{SUBMITTED}/return", json=body)
    assert (to_do(site.checker), to_do(site.designer)[-1]) == ([], (SUBMITTED, "rework", False))
    draft = site.designer("POST", f"/revisions/{SUBMITTED}/revise")["id"]
    assert to_do(site.designer) == [(DRAFT, "finish", False), (draft, "finish", False)]


def test_only_someone_who_could_sign_is_assigned(site, monkeypatch):
    checker, approver = id_of(site.checker), id_of(site.approver)
    site.admin("PUT", "/projects/1/members", json={"email": email("designer"), "role": "approver"})
    for body in (
        {"checker": id_of(site.viewer)},
        {"checker": id_of(site.outsider)},
        {"checker": id_of(site.designer)},
        {"approver": checker},
        {"due": "soon"},
    ):
        assert assign(site, SUBMITTED, 422, **body)["field"] == next(iter(body))
    assert assign(site, SUBMITTED, checker=approver, approver=approver)["approver"]["name"] == "Example Approver"
    monkeypatch.setenv("FATIGUEBOOK_THREE_PEOPLE", "true")
    assert "three people" in assign(site, SUBMITTED, 422, checker=approver, approver=approver)["message"]
    assert (CHECKED, "approve", False) not in to_do(site.designer)
    assert assign(site, SUBMITTED)["checker"] is None


def test_a_new_project_has_the_members_that_were_asked_for(site):
    def roles(project):
        return {member["user"]["email"]: member["role"] for member in site.admin("GET", project)["members"]}

    browser = Browser(site, "admin")
    assert "Example Outsider" in browser.text("/projects/new")
    asked = {f"role of {email('admin')}": "", f"role of {email('viewer')}": "checker"}
    assert roles(browser.post("/projects", number="2", name="Two", **asked).headers["location"]) == {
        email("viewer"): "checker"
    }
    assert roles(browser.post("/projects", number="3", name="Three").headers["location"]) == {
        email("admin"): "approver"
    }
    site.admin(
        "POST",
        "/projects",
        422,
        json={"number": "4", "name": "Four", "members": [{"email": "no@one", "role": "viewer"}]},
    )
    made = site.admin("POST", "/projects", json={"number": "4", "name": "Four", "members": []})
    assert roles(f"/projects/{made['id']}") == {}


def test_a_reset_shows_in_the_review_record_of_what_is_signed_soon_after(site):
    assign(site, CHECKED, due="2030-01-31")
    approver = id_of(site.approver)
    link = site.admin("POST", f"/users/{approver}/link")["link"]
    (browser := Browser(site)).post(link, password=PASSWORD, again=PASSWORD)
    sentence = (
        f"On {clock.now()[:10]}, Example Administrator issued a link that resets the password of Example Approver."
    )
    assert sentence in browser.text("/")
    assert "was reset" not in Browser(site, "checker").text("/")
    browser.post(f"/revisions/{CHECKED}/sign", **site.viewer.sign_off(CHECKED, "approve"))
    site.work()
    record = " ".join(pdf_sheets(site.viewer("GET", f"/revisions/{CHECKED}/downloads/review")))
    assert (sentence in record, record.count("issued a link")) == (True, 1)
    assert site.viewer.revision(CHECKED)["package"]["due"] == ""
    with site.service.database.read() as session:
        user = session.get(User, approver)
        assert [len(resets.before(session, user, clock.now(days=days))) for days in (-1, 29, 31)] == [0, 1, 0]


def test_an_invitation_that_is_sent_again_is_no_reset(site):
    user = site.admin("POST", "/users", json={"email": email("new"), "name": "Example Newcomer"})["user"]
    (browser := Browser(site)).post(
        site.admin("POST", f"/users/{user['id']}/link")["link"], password=PASSWORD, again=PASSWORD
    )
    assert "was reset" not in browser.text("/")


@pytest.mark.parametrize("typed", ["ecran", "ÉCRAN", "e\u0301cran", "manoeuvre", "d'acier", "straße"])
def test_search_ignores_accents(site, typed):
    number = site.designer.upload(package_text("C-030", title="Écran de manœuvre d’acier, STRASSE"))["id"]
    assert [item["id"] for item in site.viewer("GET", "/revisions", params={"text": typed})["items"]] == [number]


def test_the_audit_log_reads_as_sentences_and_is_filtered(site):
    def said(**asked):
        return [entry["sentence"] for entry in site.viewer("GET", "/projects/1/audit", params=asked)["items"]]

    number = site.viewer.revision(SUBMITTED)["package"]["number"]
    comment = site.checker("POST", f"/revisions/{SUBMITTED}/comments", json={"text": 'Why "revision": 1, {who} <b>?'})
    site.checker("POST", f"/comments/{comment['id']}/close")
    assign(site, SUBMITTED, checker=id_of(site.checker))
    assert said(limit=3) == [
        f"Example Designer assigned {number}. Checker: Example Checker. Approver: none. Due: none.",
        f"Example Checker closed a comment on {number} revision A.",
        f"Example Checker commented on {number} revision A.",
    ]
    assert said(who="chécker", document=number.lower(), topic="comments", limit=2) == said(limit=3)[1:]
    assert said(document=number) == [sentence for sentence in said(limit=200) if number in sentence]
    assert all("C-001" in sentence for sentence in said(document="C-001"))
    assert said(until="2020-01-01") == said(who="nobody") == said(document="%") == []
    assert said(since=clock.now()[:10], until=clock.now()[:10], limit=3) == said(limit=3)
    assert "{who} <b>?" in Browser(site, "viewer").text("/projects/1/audit?topic=comments&who=&since=")
    everything = said(limit=200) + [entry["sentence"] for entry in site.admin("GET", "/audit?limit=200")["items"]]
    assert [sentence for sentence in everything if "did this" in sentence or "None" in sentence] == []


def test_every_action_that_is_logged_has_a_sentence():
    calls = (node for path in SOURCE.rglob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8"))))
    logged = (call.args[2] for call in calls if isinstance(call, ast.Call) and ast.unparse(call.func) == "audit.record")
    actions = {action.value for action in logged if isinstance(action, ast.Constant)}
    assert len(actions) > 20
    assert actions <= {action for topic in audit_sentences.TOPICS.values() for action in topic}
