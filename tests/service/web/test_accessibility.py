"""The pages of review and administration in Chromium: axe-core finds nothing, and none is wider than a tablet.

Set SCREENSHOTS to a folder to keep a picture of each, at both widths.
"""

import dataclasses
import os
import time
from pathlib import Path

import pyotp
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.support.service import APPROVED, CHECKED, CHROMIUM, DRAFT, PASSWORD, RETURNED, SUBMITTED, email

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

WIDTHS = {"laptop": 1366, "tablet": 768}
PATHS = (
    *("/", "/register", "/projects/1", "/projects/1/audit", "/projects/new", "/audit", "/account", "/nowhere"),
    *(f"/revisions/{number}" for number in (DRAFT, RETURNED, APPROVED)),
    *(f"/revisions/{number}/read" for number in (SUBMITTED, CHECKED)),
)


@pytest.fixture
def page(site, address):
    """For an administrator who is also an approver, in a busy service. The provider is only shown, never asked."""
    site.service.settings = dataclasses.replace(site.service.settings, oidc_name="Example ID")
    site.admin("PUT", "/projects/1/members", json={"email": email("admin"), "role": "approver"})
    site.admin("POST", "/users", json={"email": f"{'long' * 12}@example.com", "name": "Example " + "Longname" * 7})
    site.admin("POST", "/users/1/link")
    package = site.viewer.revision(SUBMITTED)["package"]["id"]
    site.designer("PUT", f"/packages/{package}/assignment", json={"checker": 1, "approver": 6, "due": "2020-01-31"})
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(base_url=address, locale=os.environ.get("SCREENSHOTS_LOCALE", "fr-CA"))
        page.set_default_timeout(120_000)
        yield page


def test_every_page_with_a_second_factor_on_the_way(site, page):
    faults = {}

    def look(name):
        page.evaluate("document.querySelectorAll('details').forEach((each, index) => each.open ||= index < 2)")
        for device, width in WIDTHS.items():
            page.set_viewport_size({"width": width, "height": 800})
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults[name, device] = "It scrolls sideways."
            if folder := os.environ.get("SCREENSHOTS"):
                page.screenshot(path=Path(folder, f"{device}-{name.strip('/').replace('/', '-')}.png"), full_page=True)
        # The package in the frame allows no script but its own, so axe cannot enter it.
        judged = Axe().run(page, options={"iframes": False, "resultTypes": ["violations"]}).response
        assert "color-contrast" in [rule["id"] for rule in judged["passes"]]
        for found in judged["violations"]:
            faults[name, found["id"]] = [node["html"] for node in found["nodes"]]

    def send(**values):
        for name, value in values.items():
            (field := page.locator(f'[name="{name}"]:visible').last).fill(value)
        field.press("Enter")

    def log_in():
        page.goto("/login")
        send(email=email("admin"), password=PASSWORD)

    page.goto("/login")
    send(email=email("admin"), password="wrong")
    page.wait_for_selector(".error")
    look("login")
    log_in()
    page.wait_for_url("/")
    for path in PATHS:
        page.goto(path)
        look(path.strip("/") or "home")

    page.goto(f"/revisions/{DRAFT}")
    page.select_option("[name=checker]", label="Example Checker")
    send(due="2030-01-31")
    page.wait_for_selector("#assignment [role=status]")
    assert site.viewer.revision(DRAFT)["package"]["checker"]["name"] == "Example Checker"

    page.goto("/verify")
    bag = site.viewer("GET", f"/revisions/{APPROVED}/downloads/bag")
    page.set_input_files("[name=pdf]", {"name": "bag.zip", "mimeType": "application/zip", "buffer": bag})
    page.click("main button")
    page.wait_for_selector("#report .notice")
    look("verify")
    page.goto("/users")
    send(name="Example Newcomer", email=email("new"))
    link = page.input_value("#secret input")
    look("users")

    page.goto("/account/second-factor")
    look("second-factor")
    phone = pyotp.TOTP(page.inner_text("#key").replace(" ", ""))
    send(code=phone.now(), password=PASSWORD)
    page.wait_for_url("/account")
    page.context.clear_cookies()
    page.goto(link)
    look("welcome")
    log_in()
    page.wait_for_url("/login/code?*")
    look("code")
    send(code=phone.at(time.time() + 30))
    page.wait_for_url("/")
    before = page.get_attribute("html", "lang")
    page.click(".language button")
    expect(page.locator("html")).not_to_have_attribute("lang", before, timeout=120_000)
    assert faults == {}
