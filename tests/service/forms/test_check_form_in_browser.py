"""The check form in real Chromium. One server and one browser serve every test, and no PDF is built."""

import os
import shutil
import socket
import threading
from pathlib import Path

import httpx
import pytest
import uvicorn
from playwright.sync_api import expect, sync_playwright

import fatiguebook
from fatiguebook.service.context import Service
from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import check_form
from fatiguebook.service.packages import samples
from fatiguebook.service.settings import Settings
from fatiguebook.service.web.application import create_app
from tests.support.service import CHROMIUM, Api, secret_for

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

PATIENCE = 30_000
NEW = {"detail.category": "C", "loading.stress_range": "80 MPa", "loading.cycles": "1e6"}
SHARING = """\
format: 1
project: {name: Shop, number: 26-114}
document: {number: C-300, title: Shared values, revision: A, date: 2026-12-21}
standard: CSA S16-14
checks:
  - &first
    id: F1
    kind: fatigue
    title: Stiffener
    detail: {category: C1}
    loading: &crane {kind: constant, stress_range: 80 MPa, cycles: 1e6}  # from the data sheet
  - {id: F2, kind: fatigue, title: Splice, detail: {category: B}, loading: *crane}
  - <<: *first
    id: F3
"""


class Designer:
    def __init__(self, page, api):
        self.page, self.api, self.id = page, api, 0

    def start(self, sample, number):
        self.id = self.api("POST", "/projects/1/packages", json={"number": number, "sample": sample})["id"]
        self.page.goto(f"/revisions/{self.id}")

    def text(self):
        return self.api("GET", f"/revisions/{self.id}/downloads/job").decode()

    def results(self):
        names = self.api.revision(self.id)["files"]
        files = {name: self.api("GET", f"/revisions/{self.id}/files", params={"name": name}) for name in names}
        checks = fatiguebook.check(fatiguebook.parse_job(self.text(), files=files)).checks
        return {check.id: check.utilization for check in checks}

    def open(self, link):
        with self.page.expect_navigation():
            self.page.get_by_role("link", name=link, exact=True).click()

    def fill(self, values):
        for name, value in values.items():
            self.page.locator(f'#check [name="{name}"]').fill(value)

    def previews(self, values):
        self.page.evaluate("document.getElementById('preview').dataset.old = ''")
        self.fill(values)
        self.page.wait_for_selector("#preview:not([data-old])")

    def press(self, button):
        self.page.get_by_role("button", name=button).click()

    def finish(self, button="Save check"):
        self.press(button)
        self.page.wait_for_selector("h2:text-is('Checks'), .refusal, #check > .error")
        assert self.page.locator(".error").all_inner_texts() == []

    def someone_else_saves(self):
        version = self.api.revision(self.id)["version"]
        text = job_text.with_check(self.text(), 0, None)
        self.api("PUT", f"/revisions/{self.id}/job", params={"version": version}, json={"text": text})

    def picture(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            self.page.screenshot(path=Path(folder, f"{name}.png"), full_page=True)


@pytest.fixture(scope="module")
def served(migrated, tmp_path_factory):
    service = Service(Settings(shutil.copytree(migrated, tmp_path_factory.mktemp("served") / "data")))
    # Without its lifespan the application starts no workers.
    server = uvicorn.Server(uvicorn.Config(create_app(service), lifespan="off", log_config=None))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        yield service, f"http://127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


@pytest.fixture(scope="module")
def logged_in(served):
    service, address = served
    with sync_playwright() as playwright, httpx.Client(base_url=address, trust_env=False) as client:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        context = browser.new_context(base_url=address, viewport={"width": 1440, "height": 900})
        context.set_default_timeout(PATIENCE)
        login = secret_for(service, "designer", "login")
        context.add_cookies([{"name": "fatiguebook_login", "value": login, "url": address}])
        yield context, Api(client, secret_for(service, "designer", "token"))


@pytest.fixture
def designer(logged_in):
    context, api = logged_in
    page, complaints = context.new_page(), []

    def answer(dialog):
        if dialog.type == "beforeunload":
            complaints.append("asked whether to leave the page")
        dialog.accept()

    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("dialog", answer)
    yield Designer(page, api)
    page.close()
    assert complaints == []


@pytest.mark.parametrize("sample", samples.names())
def test_a_check_is_added_edited_and_removed(designer, sample):
    designer.start(sample, sample)
    before = designer.text()
    designer.open("Add a fatigue check")
    added = designer.page.locator("[name=id]").input_value()
    designer.fill(NEW | {"title": "Lug: #1", "notes": "One\n\nTwo"})
    designer.finish()
    *others, check = check_form.checks_in(designer.text())
    assert (others, check["title"], check["notes"]) == (check_form.checks_in(before), "Lug: #1", "One\n\nTwo")

    designer.open(f"Edit {added}")
    designer.page.locator('[name="loading.kind"]').select_option("spectrum")
    designer.fill({"pasted": "Stress range (MPa)\tCycles\n100\t720 000"})
    designer.finish()
    if sample != "crane-starter":  # which leaves its load factors for the engineer to give
        assert designer.results()[added] > 0

    designer.open(f"Edit {added}")
    designer.fill({"title": "Typed, and then removed all the same"})
    designer.finish("Remove this check")
    assert designer.text() == before
    assert not any(name.endswith(check_form.PASTED_SUFFIX) for name in designer.api.revision(designer.id)["files"])


def test_checks_that_share_values_are_edited_one_at_a_time(designer):
    designer.id = designer.api.upload(SHARING)["id"]
    before = designer.results()
    designer.page.goto(f"/revisions/{designer.id}/checks/2")
    designer.finish()
    assert designer.text() == SHARING

    designer.open("Edit F1")
    expect(designer.page.get_by_text("shares values")).to_be_visible()
    designer.previews({"loading.stress_range": "40 MPa"})
    designer.picture("check-shared")
    designer.finish()
    assert designer.results() == before | {"F1": pytest.approx(before["F1"] / 2)}
    assert "# from the data sheet" in designer.text()


def test_a_conflict_outlasts_previews_whether_they_work_or_fail(designer):
    designer.start("starter", "C-301")
    designer.open("Edit F1")
    designer.someone_else_saves()
    designer.fill({"title": "Mine"})
    designer.press("Save check")
    message = designer.page.get_by_text("Someone saved this draft")
    message.wait_for()
    designer.previews({"loading.stress_range": "80"})
    expect(designer.page.locator(".field .error")).to_contain_text("it needs a unit")
    expect(message).to_be_visible()
    designer.picture("check-conflict")

    designer.page.route("**/preview", lambda route: route.fulfill(status=503))
    designer.fill({"title": "Still mine"})
    designer.page.get_by_text("The preview could not be updated").wait_for()
    expect(message).to_be_visible()


def test_a_refusal_at_a_field_stays_until_it_is_mended(designer):
    designer.start("starter", "C-302")
    designer.open("Add a fatigue check")
    designer.page.locator('[name="loading.kind"]').select_option("spectrum")
    designer.fill({"detail.category": "C", "pasted": "100\t720 000"})
    designer.press("Save check")
    errors = designer.page.locator(".error")
    errors.wait_for()
    designer.previews({"title": "Lug"})
    expect(errors).to_have_count(1)
    designer.picture("check-refused")
    designer.page.locator('[name="loading.unit"]').select_option("MPa")  # the remedy is in another field
    expect(errors).to_have_count(0, timeout=PATIENCE)


def test_a_save_that_works_shows_no_error_while_the_next_page_loads(designer):
    designer.start("starter", "C-303")
    designer.open("Edit F1")
    designer.page.route(f"**/revisions/{designer.id}", lambda route: route.fulfill(status=204))
    with designer.page.expect_response(f"**/revisions/{designer.id}"):
        designer.press("Save check")
    assert designer.page.locator(".error").count() == 0


def test_the_end_of_a_build_does_not_reload_a_refusal_away(designer):
    designer.start("starter", "C-304")
    designer.someone_else_saves()
    designer.press("Discard this draft")
    message = designer.page.get_by_text("Someone saved this draft")
    message.wait_for()
    designer.page.route("**/progress*", lambda route: route.fulfill(headers={"HX-Refresh": "true"}))
    designer.page.get_by_role("link", name="Reload").wait_for()
    expect(message).to_be_visible()
    designer.picture("revision-conflict")
