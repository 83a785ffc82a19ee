"""Following a number to its origin: in Chromium, with and without script, and in the PDF."""

import pikepdf
import pytest
from playwright.sync_api import sync_playwright

from fatiguebook.service.web.guard import PACKAGE_POLICY
from tests.support.service import CHROMIUM

ADDRESS = "http://package.invalid/"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


def opened(browser, girder, **options):
    """Under the service's policy. The browser is handed the page, and asks no server for it."""
    page = browser.new_page(**options)
    headers = {"Content-Security-Policy": PACKAGE_POLICY, "Content-Type": "text/html; charset=utf-8"}
    page.route("**", lambda route: route.fulfill(body=girder.html.read_bytes(), headers=headers))
    page.goto(ADDRESS)
    return page


def shown(page):
    return page.locator("tr:target > [data-about]").get_attribute("data-about").replace("\xa0", " ").split("\n")


def test_a_symbol_leads_to_its_origin_by_keyboard_and_without_script(browser, girder):
    page = opened(browser, girder, java_script_enabled=False)
    page.locator("#check-3 .steps a.trace:has(.sym)").nth(1).press("Enter")
    assert shown(page)[1] == "S = 22 668 562.28571 mm³"  # 15 867 993 600 / 700
    assert "loading.section_modulus" in shown(page)[2]
    page.locator("tr:target").get_by_text("C1, step 3").click()
    assert shown(page)[::2] == ["Modulus at the edge of the web", "C1, step 3 · Engineer’s formula"]
    assert page.locator("tr:target").bounding_box()["y"] < page.viewport_size["height"]


def test_an_input_lights_what_depends_on_it_in_every_check(browser, girder):
    page = opened(browser, girder)

    def lit_by(label):
        page.locator("tr", has_text=label).locator("a.trace").first.click()
        page.wait_for_timeout(100)
        return page.locator(".depends").evaluate_all("rows => rows.map(row => row.id)")

    by_flange = lit_by("Flange width")
    assert {name.split("-")[1] for name in by_flange} == set("1234568")  # the brace of F5 has its own area
    assert "check-5-table-1-4" in by_flange
    assert {name.split("-")[1] for name in lit_by("Flange splice from the support")} == {"2", "5"}
    assert [name for name in lit_by("Yield strength") if name in by_flange] == []


def test_in_the_pdf_a_linked_input_leads_to_the_sheet_of_its_step(girder):
    with pikepdf.open(girder.pdf) as pdf:
        links = [each for page in pdf.pages for each in page.get("/Annots", ()) if each.Subtype == "/Link"]
        sheets = {str(each.Contents): pikepdf.Page(each.Dest[0]).index for each in links}
    (first_of_c1,) = (sheet for words, sheet in sheets.items() if words.startswith("C1 Section"))
    assert sheets["C1, step 3"] == sheets["Ix"] == first_of_c1
