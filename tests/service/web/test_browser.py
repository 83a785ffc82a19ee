"""The whole path in real Chromium, with three users. Set SCREENSHOTS to a folder to keep a picture of every page."""

import io
import os
import shutil
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

import fatiguebook
from tests.support.pages import pdf_sheets
from tests.support.service import CHROMIUM, PASSWORD, email, printed_address, running

PATIENCE = 180_000


class Person:
    def __init__(self, browser, complaints):
        self.page = browser.new_context(viewport={"width": 1440, "height": 900}).new_page()
        self.page.set_default_timeout(PATIENCE)
        self.page.on("pageerror", lambda error: complaints.append(str(error)))
        self.page.on("console", lambda said: "Content Security Policy" in said.text and complaints.append(said.text))

    def fill(self, **values):
        for name, value in values.items():
            self.page.locator(f'[name="{name}"]:visible').last.fill(value)

    def choose(self, name, value):
        self.page.locator(f'select[name="{name}"]').select_option(value)

    def press(self, name, role="button"):
        """By keyboard."""
        self.page.get_by_role(role, name=name, exact=True).last.press("Enter")

    def sees(self, text, picture=None):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible(timeout=PATIENCE)
        if picture and (folder := os.environ.get("SCREENSHOTS")):
            self.page.wait_for_timeout(600)
            self.page.screenshot(path=Path(folder, f"{picture}.png"), full_page=True)

    def download(self, name):
        with self.page.expect_download() as download:
            self.press(name, "link")
        return Path(download.value.path()).read_bytes()


def set_up(approver, others, link):
    approver.page.goto(link)
    approver.sees("Create the first administrator", "welcome")
    approver.fill(name="Example Approver", email=email("approver"), password=PASSWORD, again=PASSWORD)
    approver.press("Continue")
    approver.press("Users", "link")
    for role, person in others.items():
        approver.sees("Add a user")
        approver.fill(name=f"Example {role.capitalize()}", email=email(role), licence="EX-1")
        approver.press("Add user")
        approver.sees(f"A link for Example {role.capitalize()}", "users")
        person.page.goto(approver.page.locator("#secret input").input_value())
        person.fill(password=PASSWORD, again=PASSWORD)
        person.press("Continue")
        person.sees("You are not in any project")
    approver.press("Home", "link")
    approver.press("New project", "link")
    approver.sees("Only members can see", "new-project")
    approver.fill(number="26-114", name="Melt shop <extension>")
    for role in ("approver", "designer"):
        approver.choose(f"role of {email(role)}", role)
    approver.press("Create project")
    approver.sees("Set a member's role")
    approver.fill(email=email("checker"))
    approver.choose("role", "checker")
    approver.press("Set role")
    approver.sees(email("checker"))


def write_package(designer):
    designer.page.reload()
    designer.press("26-114 Melt shop <extension>", "link")
    designer.press("New package", "link")
    designer.sees("Or upload a job", "new-package")
    start = designer.page.locator("form[action$=packages]")
    start.locator("[name=number]").fill("C-007")
    start.locator("[name=title]").fill("Runway fatigue")
    designer.press("Use this sample")
    designer.press("Edit F1", "link")
    designer.fill(**{"loading.source": "Frame analysis"})
    designer.press("Save check")
    designer.press("Cover and design basis", "link")
    designer.sees("Your own assumptions")
    designer.fill(design_life="75", **{"firm.name": "Example Engineers"})
    designer.sees("it needs a unit", "details")
    designer.fill(design_life="75 years")
    designer.press("Save details")
    designer.press("Edit F2", "link")
    designer.page.get_by_role("radio", name="Pasted table").check()
    designer.fill(**{"loading.pasted": "Cycles\tStress range (MPa)\n20 000\t120,5\nmany\t80"})
    expect(designer.page.locator(".field .error")).to_contain_text("many", timeout=PATIENCE)
    designer.sees("No result yet", "check-fault")
    designer.fill(**{"loading.pasted": "Cycles\tStress range (MPa)\n20 000\t120,5\n350 000\t80\n4 000 000\t42,5"})
    designer.page.get_by_role("radio", name="Category", exact=True).check()
    designer.choose("detail.category", "E")
    # (20 000 × 120.5³ + 350 000 × 80³ + 4 000 000 × 42.5³) / 361e9
    designer.sees("1.444", "check")
    designer.choose("detail.category", "C")
    designer.sees("0.2296")
    designer.press("Save check")
    designer.press("Read and submit", "link")


def upload_folder(designer, address, folder):
    """Only a real browser shows that a folder's files arrive with their paths."""
    for name in ("firm/profile.yaml", "26-114/data/levels.csv", "26-114/job.yaml"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("document: {number: C-008}")
    designer.page.goto(f"{address}/projects/1/new")
    designer.page.locator("[name=job]").set_input_files(folder / "26-114" / "job.yaml")
    designer.page.locator("[name=folder]").set_input_files(folder)
    designer.press("Upload")
    designer.sees("../firm/profile.yaml")
    designer.sees("data/levels.csv", "uploaded")


def sign(person, button, then):
    person.sees("You sign the package shown here")
    person.fill(password=PASSWORD)
    person.press(button)
    expect(person.page.locator("[aria-current=step]")).to_have_text(then, timeout=PATIENCE)


def open_from_queue(person):
    person.press("Home", "link")
    person.sees("Runway fatigue", "home")
    person.press("C-007", "link")


def comment_and_return(checker):
    open_from_queue(checker)
    checker.sees("New comment on")
    checker.page.frame_locator("iframe").locator(".commentable #check-1-step-3").click()
    checker.page.keyboard.type("Is <b>80 MPa</b> with impact?")
    checker.press("Add comment")
    expect(checker.page.frame_locator("iframe").locator("tr.commented")).to_have_count(1, timeout=PATIENCE)
    checker.fill(password=PASSWORD)
    checker.press("Sign as checked")
    checker.sees("Open comments block sign-off", "review")
    checker.page.get_by_text("Return it for changes").click()
    checker.fill(note="Add impact to F1.")
    checker.press("Return for changes")
    checker.sees("Add impact to F1.", "returned")


def make_changes(designer):
    open_from_queue(designer)
    designer.press("Make the changes")
    designer.press("Edit the job as text", "link")
    editor = designer.page.get_by_label("The job")
    text = editor.input_value()
    assert "# Several ranges, by the Miner sum." in text
    editor.fill(text.replace("80 MPa", "88"))
    editor.press("Control+s")
    designer.sees("it needs a unit", "editor")
    editor.fill(text.replace("80 MPa", "88 MPa"))
    editor.press("Control+s")
    designer.press("Read the package", "link")
    designer.sees("Carried forward")
    designer.fill(text="Now 88 MPa, with 10% for impact.")
    designer.press("Send answer")
    designer.sees("with 10% for impact")


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
@pytest.mark.long
def test_from_a_new_package_to_its_archive(tmp_path):
    complaints = []
    with (
        running("serve", "--port", 0, "--data", tmp_path / "data", cache="") as server,
        sync_playwright() as playwright,
    ):
        address, link = printed_address(server), printed_address(server)
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        designer, checker, approver = (Person(browser, complaints) for _ in range(3))
        set_up(approver, {"designer": designer, "checker": checker}, link)
        write_package(designer)
        sign(designer, "Sign and submit", "Submitted")
        comment_and_return(checker)
        make_changes(designer)
        sign(designer, "Sign and submit", "Submitted")

        open_from_queue(checker)
        checker.sees("88 MPa", "review-again")
        checker.press("Close comment")
        checker.sees("Closed by Example Checker")
        for box in checker.page.locator("[name=items]").all():
            with checker.page.expect_response("**/checklist"):
                box.check()
        sign(checker, "Sign as checked", "Checked")
        open_from_queue(approver)
        sign(approver, "Sign as approved", "Approved")
        approver.sees("Archive bag (ZIP)", "approved")

        zipfile.ZipFile(io.BytesIO(approver.download("Archive bag (ZIP)"))).extractall(tmp_path / "archive")
        (tmp_path / "package.pdf").write_bytes(approver.download("PDF, the record"))
        (tmp_path / "authority.pem").write_bytes(approver.page.request.get(f"{address}/authority.pem").body())
        approver.press("Verify", "link")
        approver.page.locator("[name=pdf]").set_input_files(tmp_path / "package.pdf")
        approver.press("Verify")
        approver.sees("package.pdf: verified", "verify")
        upload_folder(designer, address, tmp_path / "office")
        for path, text in (
            ("register?signer=checker", "Runway fatigue"),
            ("projects/1", "Members"),
            ("projects/1/audit", "Example Checker closed a comment"),
            ("audit", "is unbroken"),
            ("account", "Personal tokens"),
            ("revisions/99", "There is nothing here"),
            ("login", "Forgot your password"),
        ):
            approver.page.goto(f"{address}/{path}")
            approver.sees(text, path.partition("?")[0].replace("/", "-"))

    assert complaints == []
    assert list((tmp_path / "data" / "cache").glob("*.piece"))
    (report,) = fatiguebook.audit(tmp_path / "archive", trust=tmp_path / "authority.pem", require="approved")
    assert report.ok
    assert [(item.name, item.attested) for item in report.signatures] == [
        (f"Example {role}", True) for role in ("Designer", "Checker", "Approver")
    ]
    record = " ".join(pdf_sheets(Path(report.path, "data", "enclosures", "review-record.pdf")))
    for words in ("Is <b>80 MPa</b> with impact?", "with 10% for impact", "Add impact to F1.", "repeated at least one"):
        assert words in record
    if folder := os.environ.get("SCREENSHOTS"):
        shutil.copytree(report.path, Path(folder, "bag"), dirs_exist_ok=True)
