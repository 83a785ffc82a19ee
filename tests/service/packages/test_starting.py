"""A package from nothing, from another, or from a sample."""

from fatiguebook.service.editing import job_text
from tests.support.forms import Draft
from tests.support.jobs import constant
from tests.support.service import DRAFT, Browser, email, package_text


def made(site, how, **fields):
    response = Browser(site, "designer").post(f"/projects/1/{how}", number="C-100", **fields)
    assert response.status_code == 303, response.text
    return Draft(site, {"id": int(response.headers["location"].split("/")[2])})


def holds(draft):
    return [item["id"] for item in draft.job().get("open_items", ())]


def test_a_blank_package_has_no_check_and_no_alarm(site):
    draft = made(site, "blanks", title="Lug: #1", standard="CSA S157-17", kind="")
    site.work()
    page = draft.browser.text(f"/revisions/{draft.id}")
    assert ("has no checks yet" in page, "does not build" in page, "Low-cycle limit" in page) == (True, False, True)
    assert (draft.job()["checks"], draft.job()["document"]["title"]) == ([], "Lug: #1")
    assert "aluminium_constants.file" in draft.open("details").shown
    draft.save("checks/new")
    draft.post("checks/0/remove")
    assert draft.job()["checks"] == []
    refused = draft.browser.post(
        "/projects/1/blanks", number="2", title="A", standard="CSA S157-17", kind="crane-runway"
    )
    assert refused.status_code == 422


def test_a_copy_has_the_checks_and_files_but_not_the_confirmations(site):
    confirmation = {"item": "a", "by": "Example Checker", "against": "A report"}
    text = job_text.with_confirmation(package_text("C-099", constant(), revision="D"), **confirmation)
    source = Draft(site, site.designer.upload(text, **{"a.csv": b"1"}))
    copy = made(site, "copies", source=source.id, title="")
    assert (copy.job()["checks"], copy.revision["files"]) == (source.job()["checks"], ["a.csv"])
    assert ("confirmations" in copy.job(), copy.revision["label"]) == (False, "A")


def test_nobody_copies_from_a_project_that_is_not_theirs(site):
    other = site.admin("POST", "/projects", json={"number": "2", "name": "Another"})["id"]
    site.admin("PUT", f"/projects/{other}/members", json={"email": email("outsider"), "role": "designer"})
    browser = Browser(site, "outsider")
    assert "Or copy" not in browser.text(f"/projects/{other}/new")
    assert browser.post(f"/projects/{other}/copies", number="C-1", source=DRAFT).status_code == 404


def test_a_samples_checks_are_held_until_they_are_edited_or_confirmed(site):
    draft = made(site, "packages", sample="starter")
    started = draft.text()
    assert holds(draft) == ["sample-F1", "sample-F2"]
    draft.save("checks/0", id="G1", title="Another name", **{"detail.source": "Drawing S-1"})
    draft.post("checks/0/copy")
    assert sorted(holds(draft)) == ["sample-F2", "sample-G1", "sample-G2"]
    draft.save("checks/0", **{"loading.stress_range": "75 MPa"})
    draft.post("checks/1/remove")
    assert holds(draft) == ["sample-F2"]
    site.work()
    assert draft.revision["open_items"] == 1
    draft.post("confirmations", item="sample-F2", against="The load study")
    site.work()
    assert draft.revision["open_items"] == 0
    draft.save("checks/1", **{"loading.scale": "2"})
    assert draft.job().keys() & {"open_items", "confirmations"} == set()
    # The text editor, left open, sends the holds again at each save.
    draft.post("edit", text=started.replace("80 MPa", "70 MPa"))
    assert holds(draft) == []
