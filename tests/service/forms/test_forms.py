"""The pages' forms, sent as a browser would send them, on jobs that they cannot show in full."""

import json

import lxml.html
import pytest

from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import preview
from fatiguebook.service.packages import uploads
from fatiguebook.service.refusals import Refusal
from tests.support import jobs
from tests.support.jobs import HEADER, constant, fatigue, spectrum
from tests.support.service import package_text, secret_for

TESTS = [
    {"stress_range": f"{stress} MPa", "cycles": n} for stress, n in ((200, 26e4), (150, 57e4), (100, 21e5), (120, 11e5))
]
RECORD = b"Stress (MPa)\n0\n100\n0\n"
CHECKS = [
    constant() | {"standard": "s16-19", "title": "Two\nlines"},
    constant({"fit": "T1"}),
    constant({"curve": {"gamma": "1e12", "slope": "3", "source": "Tests"}}),
    fatigue("C", "traffic"),
    fatigue("C", {"use": "traffic", "scale": "0.5", "repeats": "2e6"}),
    fatigue("C", {"kind": "spectrum", "file": "data/levels.csv", "amplitude": "true"}),
    spectrum("C", [(80, 1000), (120, 10)]),
    constant(area="4000 mm^2", cycles={"per_day": "10", "per_week": "70"}),
    constant() | {"title": None, "notes": "", "detail": {"category": "C", "source": None}},
    fatigue("C", {"kind": "spectrum", "file": "old-pasted.tsv"}),
    {"id": "T1", "kind": "sn-fit", "slope": "3", "tests": TESTS},
]
TEXT = jobs.job_text(
    *CHECKS,
    document=HEADER["document"] | {"number": "C-100"},
    standard="S16-14",
    language="fr-CA",
    firm={"file": "firm.yaml", "colour": "#0b5345"},
    loadings={"traffic": {"kind": "history", "file": "data/record.csv", "repeats": "1e6"}},
)
PASTED = b"Stress range (MPa)\tCycles\r\n100\t720000\r\n"
FILES = {
    "old-pasted.tsv": PASTED,
    "data/record.csv": RECORD,
    "data/levels.csv": b"Amplitude (MPa),Cycles\n50,1000000\n",
}


class Draft:
    def __init__(self, site, text=TEXT):
        self.site, self.id = site, site.designer.upload(text, **FILES)["id"]
        site.client.cookies = {"fatiguebook_login": secret_for(site.service, "designer", "login")}

    def send(self, page, suffix="", **typed):
        path = f"/revisions/{self.id}/{page}"
        form = next(form for form in lxml.html.fromstring(self.site.client.get(path).text).forms if form.action == path)
        # A browser sends the first option where none is chosen, and drops the line break that opens a text area.
        first = {select.name: select.value_options[0] for select in form.xpath(".//select[option]")}
        sent = first | {name: value.removeprefix("\n") for name, value in form.form_values()} | typed
        return self.site.client.post(path + suffix, data=sent)

    def job(self):
        return job_text.read(self.site.viewer("GET", f"/revisions/{self.id}/downloads/job").decode())

    def utilization(self, page, **typed):
        shown = lxml.html.fromstring(self.send(page, "/preview", **typed).text)
        return float(shown.find_class("figure")[0].text)


def test_saving_a_form_untouched_changes_nothing(site):
    draft = Draft(site)
    for page in ("details", *(f"checks/{index}" for index in range(len(CHECKS) - 1))):
        assert draft.send(page).status_code == 303, page
        assert draft.job() == job_text.read(TEXT), page
    assert site.viewer.revision(draft.id)["files"] == sorted(FILES)


def test_a_pasted_table_that_another_check_shares_is_neither_replaced_nor_removed(site):
    shared = fatigue("C", {"kind": "spectrum", "file": "old-pasted.tsv"})
    draft = Draft(site, package_text("C-100", shared | {"id": "old"}, shared, shared))
    draft.send("checks/0", pasted="Stress range (MPa)\tCycles\n50\t10")
    assert draft.send("checks/1", "/remove").status_code == 303
    assert [check["loading"]["file"] for check in draft.job()["checks"]] == ["old-2-pasted.tsv", "old-pasted.tsv"]
    assert site.viewer("GET", f"/revisions/{draft.id}/files?name=old-pasted.tsv") == PASTED


def test_a_conflict_is_reported_before_the_faults_that_it_causes(site):
    draft = Draft(site, package_text("C-100"))
    typed = {"id": "N1", "detail.category": "C", "loading.stress_range": "80 MPa", "loading.cycles": "1e6"}
    assert draft.send("checks/new", **typed).status_code == 303
    assert "Someone saved this draft" in draft.send("checks/new", version="1", **typed).text


def test_a_form_names_what_it_keeps_but_cannot_show(site):
    draft = Draft(site)
    assert "<code>amplitude: true</code>" in site.client.get(f"/revisions/{draft.id}/checks/5").text
    draft.send("checks/5", **{"loading.kind": "named", "loading.use": "traffic"})
    assert draft.job()["checks"][5]["loading"] == {"use": "traffic"}
    assert site.viewer.revision(draft.id)["files"] == sorted(FILES)


def test_the_preview_follows_named_loadings_fits_and_files(site, monkeypatch):
    draft = Draft(site)
    assert draft.utilization("checks/3") == pytest.approx(1e6 * 100**3 / 1440e9, abs=1e-3)
    assert draft.utilization("checks/3", **{"loading.scale": "2"}) == pytest.approx(1e6 * 200**3 / 1440e9, abs=5e-3)
    whole = jobs.run(CHECKS[1], CHECKS[-1]).checks[0]
    assert draft.utilization("checks/1") == pytest.approx(whole.utilization, abs=1e-3)
    monkeypatch.setattr(preview, "MAX_FILE_BYTES", len(RECORD) - 1)
    assert "too large to preview" in draft.send("checks/3", "/preview").text
    assert draft.send("checks/3").status_code == 303


def test_a_check_is_added_to_a_job_of_schedules_alone(site):
    header = HEADER | {"document": HEADER["document"] | {"number": "C-100"}, "schedules": [{"file": "details.csv"}]}
    draft = Draft(site, json.dumps(header, indent=1))
    draft.send("checks/new", **{"detail.category": "C", "loading.stress_range": "80 MPa", "loading.cycles": "1e6"})
    assert (draft.job()["checks"][0]["id"], draft.job()["schedules"]) == ("F1", header["schedules"])


def test_a_file_without_its_folder_replaces_the_one_that_the_job_names(site):
    made = site.designer.upload(TEXT, **{"record.csv": RECORD, "notes.txt": b""})
    assert made["files"] == ["data/record.csv", "notes.txt"]
    path = f"/revisions/{made['id']}/files"
    site.designer("POST", f"{path}?version=1", files={"files": ("record.csv", b"newer")})
    assert site.viewer("GET", f"{path}?name=data/record.csv") == b"newer"
    for name, words in (("data", "both a file and a folder"), ("..", "names a folder")):
        assert words in site.designer("POST", f"{path}?version=2", 422, files={"files": (name, b"")})["message"]
    with pytest.raises(Refusal, match=r"could be a/r\.csv or b/r\.csv"):
        uploads.placed({"r.csv": b""}, "file: a/r.csv", ["b/r.csv"])


def test_a_folders_files_are_named_from_where_the_job_lies():
    folder = {f"office/{name}": b"" for name in ("firm/logo.png", "26/data/a  b.csv", "26/.git/x", "26/~$a.xlsx")}
    assert sorted(uploads.from_folder(folder | {"office/26/job.yaml": b"job"}, "job.yaml", b"job")) == [
        "../firm/logo.png",
        "data/a  b.csv",
    ]
    assert uploads.from_folder({"data/a.csv": b"1"}, "job.yaml", b"job") == {"data/a.csv": b"1"}


def test_a_samples_confirmations_and_past_revisions_do_not_come_with_it(site):
    sample = job_text.read((jobs.SAMPLES / "plate-girder.yaml").read_text(encoding="utf-8"))
    made = site.designer("POST", "/projects/1/packages", json={"number": "C-100", "sample": "plate-girder"})
    job = job_text.read(site.viewer("GET", f"/revisions/{made['id']}/downloads/job").decode())
    assert (sample.keys() - job.keys(), sample["document"].keys() - job["document"].keys()) == (
        {"confirmations"},
        {"history"},
    )
    assert (made["label"], job["checks"]) == ("A", sample["checks"])


def test_a_reviewer_is_offered_the_printed_steps_and_the_appendices(site):
    text = json.loads(package_text("C-100", constant(), constant(stress_range="75 MPa")))
    text |= {"language": "fr", "level_of_detail": "governing", "appendices": [{"file": "a.pdf", "title": "Data"}]}
    sheet = (jobs.SAMPLES / "crane-data-sheet.pdf").read_bytes()
    draft = site.designer.upload(json.dumps(text), **{"a.pdf": sheet, "spare.csv": b""})["id"]
    site.work()
    built = site.designer.sign(draft, "submit")
    assert built["outline"]["unused_files"] == ["spare.csv"]
    site.client.cookies = {"fatiguebook_login": secret_for(site.service, "checker", "login")}
    page = lxml.html.fromstring(site.client.get(f"/revisions/{draft}/read").text)
    package = lxml.html.fromstring(site.client.get(page.xpath("//iframe/@src")[0]).content)
    assert {"check-1-step-1", "check-2"} <= set(page.xpath("//option/@data-anchor")) <= set(package.xpath("//@id"))
    assert site.client.get(page.xpath("//a[starts-with(., 'Appendix A')]/@href")[0]).content == sheet


def test_a_confirmation_is_for_one_value_and_replaces_a_lapsed_one(site):
    lapsed = {"item": "stress-range-F1", "value": "80 kPa", "by": "Example Checker", "against": "Analysis"}
    text = jobs.job_text(
        constant("C", "95 kPa"), document=HEADER["document"] | {"number": "C-101"}, confirmations=[lapsed]
    )
    draft = Draft(site, text)
    site.work()
    page = site.client.get(f"/revisions/{draft.id}").text
    assert page.count("subject to open items") == 2
    assert "subject to open items" in site.client.get("/register", params={"q": "C-101"}).text
    (form,) = (form for form in lxml.html.fromstring(page).forms if form.action.endswith("/confirmations"))
    site.client.post(form.action, data=dict(form.form_values()) | {"against": "Test report"})
    site.work()
    assert site.designer.revision(draft.id)["open_items"] == 0
    assert [(each["value"], each["against"]) for each in draft.job()["confirmations"]] == [("95 kPa", "Test report")]
    assert "subject to open items" not in site.client.get(f"/revisions/{draft.id}").text
