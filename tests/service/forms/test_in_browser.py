"""Authoring in real Chromium, with no YAML. Every screen is judged by axe-core, at laptop and tablet widths.

Set SCREENSHOTS to a folder to keep a picture of each.
"""

import os
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

import fatiguebook
from fatiguebook.service.editing import job_text
from tests.support.service import CHROMIUM, PASSWORD, email, secret_for

pytestmark = [pytest.mark.long, pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")]

PATIENCE = 120_000
WIDTHS = {"tablet": 768, "laptop": 1366}
PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


class Engineer:
    """`clicks` counts presses of the mouse: two for a menu, and none for typing, since Tab reaches every field."""

    def __init__(self, site, page):
        self.site, self.page, self.clicks, self.faults = site, page, 0, {}

    def enter(self, path="/projects/1"):
        login = secret_for(self.site.service, "designer", "login")
        self.page.goto("/login")
        self.page.context.add_cookies([{"name": "fatiguebook_login", "value": login, "url": self.page.url}])
        self.page.goto(path)

    def settled(self):
        self.page.wait_for_selector("body:not(:has([data-reshaping], [data-stale], [aria-busy]))")

    def click(self, name, role="button"):
        self.clicks += 1
        self.page.get_by_role(role, name=name, exact=True).last.click()
        self.page.wait_for_selector("body:not(:has([data-reshaping]))")

    def go(self, name, role="link"):
        with self.page.expect_navigation():
            self.click(name, role)

    def field(self, name):
        return self.page.locator(f'[name="{name}"]:visible').first

    def type(self, values):
        for name, value in values.items():
            self.field(name).fill(value)

    def choose(self, name, value):
        self.clicks += 2
        self.field(name).select_option(value)

    def paste(self, name, text):
        self.field(name).evaluate(PASTE, text)
        self.settled()

    def start(self, kind):
        self.go("New package")
        self.type({"number": "C-300", "title": "Made in the browser"})
        self.choose("kind", kind)
        self.look("new-package")
        self.go("Create package", "button")

    def sees(self, text, within="main"):
        expect(self.page.locator(within).get_by_text(text).filter(visible=True).first).to_be_visible(timeout=PATIENCE)

    def built(self):
        self.site.work()
        self.page.wait_for_selector("main:not(:has(#progress[hx-get]))")

    @property
    def id(self):
        return int(self.page.url.split("/revisions/")[1].split("/")[0])

    def job(self):
        return job_text.read(self.site.designer("GET", f"/revisions/{self.id}/downloads/job").decode())

    def results(self):
        api, here = self.site.designer, f"/revisions/{self.id}"
        files = {name: api("GET", f"{here}/files", params={"name": name}) for name in api.revision(self.id)["files"]}
        job = fatiguebook.parse_job(api("GET", f"{here}/downloads/job"), files=files)
        return {check.id: check for check in fatiguebook.check(job).checks}

    def look(self, name):
        self.settled()
        for device, width in WIDTHS.items():
            self.page.set_viewport_size({"width": width, "height": 800})
            if self.page.evaluate("document.documentElement.scrollWidth") > width:
                self.faults[name, device] = "It scrolls sideways."
            if folder := os.environ.get("SCREENSHOTS"):
                self.page.evaluate("scrollTo(0, 0)")
                self.page.screenshot(path=Path(folder, f"{device}-{name}.png"), full_page=True)
        self.page.evaluate("Promise.allSettled(document.getAnimations().map((each) => each.finished))")
        # The sheet in the frame allows no script, so axe cannot enter it.
        for found in Axe().run(self.page, options={"iframes": False}).response["violations"]:
            self.faults[name, found["id"]] = [node["html"] for node in found["nodes"]][:3]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def engineer(site, address, browser):
    page = browser.new_page(base_url=address, viewport={"width": 1366, "height": 800})
    page.set_default_timeout(PATIENCE)
    person = Engineer(site, page)

    def answer(dialog):
        if dialog.type == "beforeunload":
            person.faults["asked whether to leave"] = page.url
        dialog.accept()

    page.on("dialog", answer)
    page.on("pageerror", lambda error: person.faults.update(script=str(error)))
    page.on("console", lambda said: "Content Security Policy" in said.text and person.faults.update(policy=said.text))
    yield person
    page.close()
    assert person.faults == {}


def submit(engineer):
    engineer.built()
    engineer.go("Read and submit")
    engineer.type({"password": PASSWORD})
    engineer.go("Sign and submit", "button")
    expect(engineer.page.locator("[aria-current=step]")).to_have_text("Submitted", timeout=PATIENCE)


def test_from_the_login_to_a_submitted_runway(engineer, site):
    engineer.page.goto("/login")
    engineer.type({"email": email("designer"), "password": PASSWORD})
    engineer.go("Log in", "button")
    project = site.designer("GET", "/projects/1")
    engineer.go(f"{project['number']} {project['name']}")
    engineer.start("crane-runway")
    engineer.sees("Still to fill in")
    engineer.look("runway-blank")
    engineer.type({"spans.0": "7.5 m", "cranes.0.wheels.0": "90 kN", "cranes.0.wheels.1": "95 kN"})
    engineer.type({"cranes.0.spacings.0": "3 m", "yield_strength": "350"})
    engineer.sees("95 kN", ".girder")
    engineer.sees("it needs a unit", "[data-node=yield_strength]")
    engineer.look("runway-begun")
    factors = {"dead": "1.25", "live": "1.5", "side_thrust": "1.5", "impact": "1.25", "fatigue_impact": "1.0"}
    engineer.type({f"factors.{key}": value for key, value in (factors | {"source": "The building code"}).items()})
    engineer.type({"yield_strength": "350 MPa", "dead_load": "0.5 kN/m", "days_per_year": "250"})
    engineer.type({"bearing.wheel": "150 mm", "bearing.support": "200 mm", "cranes.0.capacity": "10 t"})
    engineer.type({"cranes.0.side_thrust.0": "6 kN", "details.0.id": "F1", "details.0.at": "worst"})
    engineer.type({"details.0.height": "bottom-of-web"})
    engineer.choose("bearing.stiffeners", "true")
    engineer.paste("duty.0.name", "Name\tWheel load (%)\tPasses a day\nRated lift\t100\t20\nEmpty\t45\t20\n")
    engineer.click("Type of detail", "radio")
    engineer.look("runway-sketches")
    engineer.clicks += 1
    engineer.page.locator("[value=transverse-stiffener]").click()
    engineer.settled()
    engineer.click("Find the lightest shapes that pass")
    lightest = engineer.page.locator("#findings td button").first.inner_text()
    engineer.look("runway-shapes")
    engineer.click(lightest)
    engineer.sees("PASS", "#findings")
    expect(engineer.page.frame_locator("#sheet").locator("section.check").first).to_contain_text("R1")
    engineer.look("runway")
    engineer.go("Save check", "button")
    (runway,) = engineer.job()["checks"]
    assert (runway["section"], runway["cranes"][0]["wheels"]) == (lightest, ["90 kN", "95 kN"])
    assert runway["duty"][1] == {"name": "Empty", "wheel_load": "45 %", "per_day": "20"}
    engineer.built()
    engineer.look("runway-package")
    submit(engineer)
    assert engineer.clicks == 15


def test_a_gauge_record_is_uploaded_and_its_doubts_are_settled_by_clicks(engineer):
    engineer.enter()
    engineer.start("fatigue")
    engineer.choose("detail.category", "C")
    engineer.click("Record or history", "radio")
    engineer.click("Data file", "radio")
    rows = (f"{at / 10},{(0, 250)[at % 2]},{(0, 500)[at % 2]}" for at in range(201))
    record = "\n".join(["Time (s),G1 (microstrain),G2 (microstrain)", *rows]).encode()
    engineer.page.set_input_files(
        "#form [type=file]:visible", {"name": "a.csv", "mimeType": "text/csv", "buffer": record}
    )
    engineer.settled()
    engineer.type({"loading.elastic_modulus": "200 GPa", "loading.repeats": "10 000"})
    engineer.sees("Time (s)", "#form .excerpt")
    engineer.look("record-channels")
    engineer.click("G2 (microstrain)")
    # 100 cycles of 500e-6 × 200 000 MPa, 10 000 times, against γ = 1440e9
    engineer.sees(f"{1e6 * 100**3 / 1440e9:.3f}", "#findings")
    engineer.type({"loading.elastic_modulus": "29 000 MPa"})
    engineer.sees("Open item", "#findings")
    engineer.look("record-doubt")
    engineer.page.get_by_role("button", name="Read it").first.click()
    engineer.settled()
    expect(engineer.page.locator(".doubt")).to_have_count(0)
    engineer.go("Save check", "button")
    check = engineer.results()["F1"]
    assert (check.utilization, check.subject_to) == (pytest.approx(1e6 * (29e3 * 6.894757 * 500e-6) ** 3 / 1440e9), ())


def test_an_own_calculation_feeds_a_fatigue_check_by_a_link(engineer):
    engineer.enter()
    engineer.start("calculation")
    engineer.paste("given.0.name", "b\t400 mm\nt\t32 mm\nh\t1400 mm\nw\t12 mm")
    engineer.type({"steps.0.name": "I_x", "steps.0.formula": "w*h^3/12 + 2*b*t*((h + t)/2)^2"})
    engineer.type({"steps.1.name": "S_x", "steps.1.formula": "I_x/(h/2 + tt)"})
    engineer.sees("tt", "[data-node='steps.1.formula'] .error")
    engineer.look("calculation-fault")
    engineer.type({"steps.1.formula": "I_x/(h/2 + t)"})
    engineer.field("steps.2:way0").select_option("text")
    engineer.type({"steps.2.text": "The welds are left out."})
    engineer.look("calculation")
    engineer.go("Save check", "button")
    engineer.go("Add a fatigue check")
    engineer.choose("detail.category", "B")
    engineer.type({"loading.stress_range": "1 MPa"})
    engineer.click("Moment range + Section modulus", "radio")
    engineer.type({"loading.moment_range": "1650 kN·m", "loading.cycles": "2e6"})
    engineer.field("loading.section_modulus").focus()
    engineer.click("Link to a value…")
    engineer.page.get_by_label("Find a value").fill("s_x")
    expect(engineer.page.locator("#links li:visible")).to_have_count(1, timeout=PATIENCE)
    engineer.look("links")
    engineer.page.locator("#links li:visible button").click()
    expect(engineer.field("loading.section_modulus")).to_have_value("=C1.S_x")
    engineer.sees("PASS", "#findings")
    engineer.look("linked")
    engineer.go("Save check", "button")
    modulus = (12 * 1400**3 / 12 + 2 * 400 * 32 * 716**2) / 732
    assert engineer.results()["F1"].values["stress_range"].value == pytest.approx(1650e6 / modulus)
    assert engineer.job()["checks"][0]["steps"][2] == {"text": "The welds are left out."}


def test_a_returned_package_is_changed_in_its_form_and_submitted_again(engineer, site):
    engineer.enter()
    engineer.start("fatigue")
    engineer.choose("detail.category", "C")
    engineer.type({"loading.stress_range": "80 MPa"})
    engineer.go("Save check", "button")
    engineer.built()
    engineer.sees("Loading › Cycles")
    engineer.look("unfinished")
    engineer.go("Finish F1")
    engineer.type({"loading.cycles": "1e6"})
    engineer.go("Save check", "button")
    submit(engineer)
    first = engineer.id
    fingerprint = site.checker.revision(first)["fingerprint"]
    site.checker("POST", f"/revisions/{first}/return", json={"note": "Add impact.", "fingerprint": fingerprint})
    engineer.page.reload()
    engineer.go("Make the changes", "button")
    engineer.go("Edit F1")
    engineer.type({"loading.stress_range": "88 MPa"})
    engineer.go("Save check", "button")
    submit(engineer)
    assert engineer.id != first
    engineer.sees("88 MPa", ".changes")


def test_nothing_typed_is_lost(engineer, site):
    draft = site.designer("POST", "/projects/1/packages", json={"number": "C-301"})["id"]
    engineer.enter(f"/revisions/{draft}")
    engineer.type({"folder": "gauges"})
    site.work()
    engineer.sees("The build has ended")
    expect(engineer.field("folder")).to_have_value("gauges")
    engineer.page.reload()
    engineer.look("sample")

    engineer.go("Edit F1")
    held = []
    engineer.page.route("**/form", lambda route: held.append(route), times=1)
    with engineer.page.expect_request("**/form"):
        engineer.page.get_by_role("radio", name="Spectrum").click()
    engineer.type({"title": "Typed while the form was on its way"})
    held[0].continue_()
    engineer.settled()
    engineer.click("Constant range", "radio")
    expect(engineer.field("title")).to_have_value("Typed while the form was on its way")
    expect(engineer.field("loading.stress_range")).to_have_value("80 MPa")

    engineer.page.route("**/preview", lambda route: route.fulfill(status=503))
    text = site.designer("GET", f"/revisions/{draft}/downloads/job").decode()
    text = job_text.with_checks(text, job_text.read(text)["checks"][1:])
    site.designer("PUT", f"/revisions/{draft}/job", params={"version": 1}, json={"text": text})
    engineer.click("Save check")
    engineer.sees("Someone saved this draft")
    engineer.type({"title": "Still mine"})
    engineer.sees("The preview could not be updated")
    engineer.sees("Someone saved this draft")
    engineer.look("conflict")


def test_the_cover_and_the_text_editor_in_french(engineer, site):
    draft = site.designer("POST", "/projects/1/packages", json={"number": "C-302", "sample": "poutre-de-roulement"})
    engineer.enter(f"/revisions/{draft['id']}")
    engineer.go("Français", "button")
    for path in ("details", "checks/0", "edit"):
        engineer.page.goto(f"/revisions/{draft['id']}/{path}")
        if path != "edit":
            engineer.page.frame_locator("#sheet").locator(".paper").first.wait_for()
        engineer.look(f"fr-{path.replace('/', '-')}")
