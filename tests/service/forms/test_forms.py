"""The pages' forms, sent as a browser would send them, on jobs that they cannot show in full."""

import json

import lxml.html
import pytest

from fatiguebook.service.editing import job_text
from fatiguebook.service.packages import uploads
from fatiguebook.service.refusals import Refusal
from tests.support import jobs
from tests.support.forms import Draft, OpenForm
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


def uploaded(site, text=TEXT):
    return Draft(site, site.designer.upload(text, **FILES))


def test_saving_a_form_untouched_changes_nothing(site):
    draft = uploaded(site)
    for page in ("details", *(f"checks/{index}" for index in range(len(CHECKS)))):
        draft.save(page)
        assert draft.text() == TEXT, page
    assert draft.revision["files"] == sorted(FILES)


def test_a_pasted_table_that_another_check_shares_is_neither_replaced_nor_removed(site):
    shared = fatigue("C", {"kind": "spectrum", "file": "old-pasted.tsv"})
    draft = uploaded(site, package_text("C-100", shared | {"id": "old"}, shared, shared))
    draft.save("checks/0", **{"loading.pasted": "Stress range (MPa)\tCycles\n50\t10"})
    assert draft.post("checks/1/remove").status_code == 303
    assert [check["loading"]["file"] for check in draft.job()["checks"]] == ["old-2-pasted.tsv", "old-pasted.tsv"]
    assert site.viewer("GET", f"/revisions/{draft.id}/files?name=old-pasted.tsv") == PASTED
    draft.post("checks/0/remove")
    assert draft.revision["files"] == sorted(FILES)


def test_anothers_save_stands_in_the_way_only_if_it_is_of_the_same_check(site):
    draft = uploaded(site, package_text("C-100", constant(), constant(), constant()))
    mine, rival = draft.open("checks/2"), draft.open("checks/2")
    draft.post("checks/0/remove")
    assert mine.send("", {"title": "Mine"}).status_code == 303
    assert [(check["id"], check.get("title")) for check in draft.job()["checks"]] == [("F2", None), ("F3", "Mine")]
    assert "Someone saved this draft" in rival.then({"title": "Theirs"}).send().text
    assert len(draft.job()["checks"]) == 2


def test_the_fields_of_the_first_fatigue_form_are_still_taken(site):
    draft = uploaded(site, package_text("C-100"))
    typed = {"id": "N1", "detail.type": "", "detail.category": "C", "loading.kind": "constant", "count": "rate"}
    typed |= {"way": "force_range", "loading.stress_range": "1 MPa", "loading.force_range": "9 kN"}
    draft.post("checks/new", **typed, **{"loading.area": "90 mm^2", "loading.cycles.per_day": "10"})
    loading = {"kind": "constant", "force_range": "9 kN", "area": "90 mm^2", "cycles": {"per_day": "10"}}
    assert draft.job()["checks"][1] == {"id": "N1", "kind": "fatigue", "detail": {"category": "C"}, "loading": loading}
    draft.post("checks/1", **typed | {"loading.kind": "spectrum", "pasted": "100\t5", "loading.unit": "MPa"})
    assert draft.job()["checks"][1]["loading"] == {"kind": "spectrum", "file": "N1-pasted.tsv", "unit": "MPa"}
    before = draft.job()
    draft.post("details", design_life="75 years")
    assert draft.job() == before | {"design_life": "75 years"}
    assert draft.browser.post(f"/revisions/{draft.id}/checks/new", version=1, **typed).status_code == 409


def test_a_form_names_what_it_cannot_show_and_keeps_it_until_it_is_unticked(site):
    draft = uploaded(site)
    form = draft.open("checks/7")
    kept = {name: text for name, text in form.fields.items() if ":kept:" in name}
    assert kept == {"loading.cycles:kept:per_week": '"70"', "loading:kept:area": '"4000 mm^2"'}
    form.send("", {"title": "Lug", "loading:kept:area": ""})
    assert draft.job()["checks"][7]["loading"] == constant(cycles={"per_day": "10", "per_week": "70"})["loading"]
    draft.save("checks/5", **{"loading.kind": "named", "loading.use": "traffic"})
    assert draft.job()["checks"][5]["loading"] == "traffic"


def test_the_preview_follows_named_loadings_fits_and_files(site):
    draft = uploaded(site)
    assert draft.utilization("checks/3") == pytest.approx(1e6 * 100**3 / 1440e9, abs=1e-3)
    assert draft.utilization("checks/3", **{"loading.scale": "2"}) == pytest.approx(1e6 * 200**3 / 1440e9, abs=5e-3)
    whole = jobs.run(CHECKS[1], CHECKS[-1]).checks[0]
    assert draft.utilization("checks/1") == pytest.approx(whole.utilization, abs=1e-3)


def test_faults_stand_at_their_fields_in_the_forms_words(site):
    form = uploaded(site).open("checks/6")
    typed = {"id": "T1", "loading.levels.0.stress_range": "", "loading.levels.0.cycles": ""}
    found = form.faults(typed | {"loading.levels.1.stress_range": "120"})
    assert found.keys() == {"id", "loading.levels.1.stress_range"}
    assert "it needs a unit" in found["loading.levels.1.stress_range"]
    table = {"loading:way0": "pasted", "loading.pasted": "100\t5\n80\tmany", "loading.unit": "MPa"}
    assert form.faults(table)["loading.pasted"].startswith('Line 2, "many"')


def test_a_fix_that_names_a_choice_is_one_click(site):
    table = "Amplitude (MPa)\tCycles\n50\t1000000"
    form = uploaded(site).open("checks/6").then({"loading:way0": "pasted", "loading.pasted": table})
    assert "Set “The table holds amplitudes” to Yes" in form.faults()["loading.pasted"]
    mended = form.then(do=form.preview().xpath("//@data-do")[0])
    assert mended.fields["loading.pasted"] == table
    assert mended.utilization() == pytest.approx(1e6 * 100**3 / 1440e9, abs=1e-3)


def test_columns_with_unknown_headings_are_named_by_clicks(site):
    table = {"loading:way0": "pasted", "loading.pasted": "Qty\tGauge 4 (MPa)\n1000000\t100"}
    form = uploaded(site).open("checks/6").then(table)
    for label, letter in (("stress range", "B"), ("cycles", "A")):
        (action,) = form.preview().xpath(f"//p[contains(., 'column of {label}')]/button[. = '{letter}']/@data-do")
        form = form.then(do=action)
    assert form.utilization() == pytest.approx(1e6 * 100**3 / 1440e9, abs=1e-3)


def test_a_shape_that_is_offered_keeps_the_cap_plate_and_gives_the_utilization_that_was_listed(site):
    draft = Draft(
        site, site.designer("POST", "/projects/1/packages", json={"number": "C-100", "sample": "crane-starter"})
    )
    factors = dict.fromkeys(("dead", "live", "side_thrust", "impact", "fatigue_impact"), "1.25") | {"source": "A code"}
    section = {"section:as": "keys", "section.cap_plate.width": "400 mm", "section.cap_plate.thickness": "16 mm"}
    form = draft.open("checks/0").then(section | {f"factors.{key}": value for key, value in factors.items()})
    shape, _, listed, _ = form.preview({":want": "sizes"}).xpath("//tbody/tr")[0]
    chosen = form.then(do=shape[0].get("data-do"))
    assert (chosen.fields["section.shape"], chosen.fields["section.cap_plate.width"]) == (shape[0].text, "400 mm")
    assert chosen.utilization() == float(listed.text) <= 1


def test_what_is_typed_stays_text(site):
    mark = '"><i id=x>$a$'
    draft = uploaded(site, package_text("C-100", constant() | {"id": mark, "title": mark, mark: mark}, constant()))
    form = draft.open("checks/0")
    typed = {f":kept:{mark}": "", "loading.stress_range": "80 kPa", "loading.source": mark}
    shown = [form.page, form.preview(), form.preview(typed), form.then({"detail.category": mark}).page]
    shown.append(lxml.html.fromstring(shown[2].get("data-sheet")))
    draft.save("checks/0", **typed)
    shown.append(draft.open("checks/1").preview({":want": "values"}))
    assert [(bool(page.xpath("//*[@id='x']")), "<i id=x>" in page.text_content()) for page in shown] == [
        (False, True)
    ] * 6


@pytest.mark.parametrize(
    "action", ["set [[1]]", "set {", 'set [[["loading", 9, "a"], 1]]', "remove id", "up ", "paste id"]
)
def test_an_action_that_does_not_fit_is_no_error_of_the_service(site, action):
    assert uploaded(site).open("checks/6").send("/form", {":do": action, ":pasted": "1\t2"}).status_code in (200, 422)


def test_a_job_that_the_forms_cannot_write_is_refused_before_anything_is_typed(site):
    draft = uploaded(site, "document: {number: C-100}\nchecks: {id: F1}")
    assert "Use the text editor" in draft.browser.get(f"/revisions/{draft.id}/checks/new").text
    assert draft.post("checks/new", id="F2").status_code == 422


def test_rows_are_added_copied_moved_and_removed(site):
    draft = uploaded(site)
    form = draft.open("checks/6").then(do="up loading.levels.1").then(do="copy loading.levels.0")
    form.then(do="remove loading.levels.0").then(do="add figures").send()
    assert draft.job()["checks"][6] == spectrum("C", [("120 MPa", "10"), ("80 MPa", "1000")]) | {"id": "F7"}


SHARING = """\
format: 1
project: {name: Test project, number: 26-001}
document: {number: C-300, title: Shared values, revision: A, date: 2026-12-21}
standard: CSA S16-14
checks:
  # The worst one.
  - id: F1
    kind: fatigue
    detail: {category: C1}
    loading: &crane {kind: constant, stress_range: 80 MPa, cycles: 1e6}  # from the data sheet

  - {id: F2, kind: fatigue, detail: {category: B}, loading: *crane}

  # Added later.
  - {id: F3, kind: fatigue, detail: {category: E}, loading: *crane}  # at the splice
"""


def test_checks_are_moved_with_their_comments_and_copied_and_edited_one_at_a_time(site):
    draft = uploaded(site, SHARING)
    first, second, third = draft.job()["checks"]
    draft.post("checks/2/move", towards="start")
    assert draft.text().split("\n\n")[1:] == [
        part.rstrip() + end for part, end in zip(SHARING.split("\n\n")[:0:-1], ("", "\n"), strict=True)
    ]
    draft.post("checks/0/move", towards="end")
    draft.post("checks/0/move", towards="start")
    assert draft.post("checks/0/copy").headers["location"].endswith("/checks/1")
    assert draft.job()["checks"] == [third, third | {"id": "F4"}, first, second]

    draft = uploaded(site, SHARING.replace("C-300", "C-301"))
    assert "shares values" in draft.open("checks/0").page.text_content()
    draft.save("checks/0", **{"loading.stress_range": "40 MPa"})
    assert [check["loading"]["stress_range"] for check in draft.job()["checks"]] == ["40 MPa", "80 MPa", "80 MPa"]
    assert "# from the data sheet" in draft.text()


def test_a_check_is_added_to_a_job_of_schedules_alone(site):
    header = HEADER | {"document": HEADER["document"] | {"number": "C-100"}, "schedules": [{"file": "details.csv"}]}
    draft = uploaded(site, json.dumps(header, indent=1))
    draft.save("checks/new", **{"detail.category": "C", "loading.stress_range": "80 MPa", "loading.cycles": "1e6"})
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
    draft = uploaded(site, text)
    site.client.cookies = draft.browser.client.cookies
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


def test_an_upload_in_a_form_replaces_no_file_of_that_name(site):
    draft, other = uploaded(site), b"Stress range (MPa),Cycles\n20,1000\n"
    for _ in range(2):
        form = draft.open("checks/5")
        fields = form.fields | {":do": "upload loading.file"}
        files = {":upload loading.file": ("levels.csv", other)}
        shown = OpenForm(draft.browser, draft.browser.client.post(form.form.action + "/form", data=fields, files=files))
        assert shown.fields["loading.file"] == "data/levels-2.csv"
    for name, data in (("data/levels.csv", FILES["data/levels.csv"]), ("data/levels-2.csv", other)):
        assert site.viewer("GET", f"/revisions/{draft.id}/files?name={name}") == data


def test_a_check_takes_its_confirmations_with_it(site):
    confirmed = [{"item": f"stress-range-F{at}", "by": "Example Checker", "against": "Analysis"} for at in (1, 2)]
    header = {"document": HEADER["document"] | {"number": "C-101"}, "confirmations": confirmed}
    draft = uploaded(site, jobs.job_text(constant("C", "95 kPa"), constant("C", "95 kPa"), **header))
    draft.post("checks/0/remove")
    assert draft.job()["confirmations"] == confirmed[1:]
