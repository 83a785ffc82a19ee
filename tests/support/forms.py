"""A draft's forms, sent as a browser with no scripts would send them."""

import lxml.html

from fatiguebook.service.editing import job_text
from tests.support.service import Browser


def fields_of(form):
    """A browser sends the first option where none is chosen, and drops the line break that opens a text area."""
    first = {select.name: select.value_options[0] for select in form.xpath(".//select[option]")}
    return first | {name: value.removeprefix("\n") for name, value in form.form_values()}


class OpenForm:
    def __init__(self, browser, response):
        assert response.status_code == 200, response.text
        self.browser, self.page = browser, lxml.html.fromstring(response.text)
        self.form = self.page.get_element_by_id("form")

    @property
    def fields(self):
        return fields_of(self.form)

    @property
    def shown(self):
        return set(self.form.xpath(".//*[@name][not(@type='hidden')]/@name"))

    def choices(self, name):
        return [value for value in self.form.inputs[name].value_options if value]

    def send(self, suffix="", typed=()):
        return self.browser.post(self.form.action + suffix, **self.fields | dict(typed))

    def then(self, typed=(), do="", pasted=""):
        return OpenForm(self.browser, self.send("/form", dict(typed) | {":do": do, ":pasted": pasted}))

    def preview(self, typed=()):
        response = self.send("/preview", typed)
        assert response.status_code == 200, response.text
        return lxml.html.fromstring(response.text)

    def utilization(self, typed=()):
        return float(self.preview(typed).find_class("figure")[0].text.replace(",", "."))

    def faults(self, typed=()):
        found = self.preview(typed).xpath("//li[@data-field]")
        return {each.get("data-field"): each.xpath("normalize-space(span/text())") for each in found}


class Draft:
    def __init__(self, site, revision):
        self.site, self.id, self.browser = site, revision["id"], Browser(site, "designer")

    def open(self, page):
        return OpenForm(self.browser, self.browser.get(f"/revisions/{self.id}/{page}"))

    def save(self, page, **typed):
        response = self.open(page).send("", typed)
        assert response.status_code == 303, response.text

    def post(self, page, **fields):
        return self.browser.post(f"/revisions/{self.id}/{page}", version=self.revision["version"], **fields)

    @property
    def revision(self):
        return self.site.viewer.revision(self.id)

    def text(self):
        return self.site.viewer("GET", f"/revisions/{self.id}/downloads/job").decode()

    def job(self):
        return job_text.read(self.text())

    def utilization(self, page, **typed):
        return self.open(page).utilization(typed)
