"""A French package with US units goes through signing, verification, revision and archive like any other."""

import io

import openpyxl
import pikepdf
import pytest

import fatiguebook
from fatiguebook.record.signature import ROLES
from fatiguebook.signoff.verify.sheets.sheet_text import TextReader
from fatiguebook.signoff.verify.verification import Policy, examine
from tests.support.french import english_in
from tests.support.jobs import HEADER, constant, fatigue, job, run, spectrum
from tests.support.pages import html_text, pdf_sheets, pdfa_findings, squeeze
from tests.support.signing import PASSPHRASE

FRENCH = {"language": "fr", "units": "us"}
LEVELS = spectrum("C", [(80.5, 1e5), (40, 1e6)])
REVISED = {"document": HEADER["document"] | {"revision": "B"}}


@pytest.fixture(scope="module")
def package(firm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("french")
    first = fatiguebook.build(job(constant("B", "120 MPa", 1_250_000), **FRENCH), folder, pdf=False)
    built = fatiguebook.build(
        job(constant("B", "125.5 MPa", 1_250_000), LEVELS, **FRENCH, **REVISED), folder, previous=first.json
    )
    assert built.warnings == ()
    draft = built.pdf.read_bytes()
    for role in ROLES:
        fatiguebook.sign(built.pdf, role, getattr(firm, role).key, PASSPHRASE, trust=firm.trust, licence="123")
    return built, draft


def appearances(data):
    """The text that the cover's boxes show, each drawn as a page of its own."""
    with pikepdf.open(io.BytesIO(data)) as pdf, pikepdf.new() as drawn:
        for box in pdf.pages[0].Annots:
            page = drawn.add_blank_page()
            page.obj.Resources = pikepdf.Dictionary(XObject={"/Box": drawn.copy_foreign(box.AP.N)})
            page.obj.Contents = drawn.make_stream(b"/Box Do")
        drawn.save(output := io.BytesIO())
    return pdf_sheets(output.getvalue())


def test_the_draft_is_french_pdf_a(package, tmp_path):

    _, draft = package
    (tmp_path / "draft.pdf").write_bytes(draft)
    assert not pdfa_findings(tmp_path / "draft.pdf")
    with pikepdf.open(io.BytesIO(draft)) as pdf, pdf.open_outline() as outline:
        assert (pdf.Root.Lang, outline.root[0].title) == ("fr-CA", "Page titre")
    assert sorted(appearances(draft)) == ["Non scellé"] + ["Non signé"] * 3
    text = " ".join(pdf_sheets(draft))
    assert "Feuille 1 de" in text
    assert "[U+" not in text


def test_it_signs_in_french_and_verifies_in_depth(package, firm):
    built, _ = package
    report = fatiguebook.verify(built.pdf, trust=firm.trust, require="approved", deep=True)
    assert report.ok, str(report)
    for text in (" ".join(appearances(built.pdf.read_bytes())), html_text(built.html.read_text("utf-8"))):
        assert "Vérificateur · Permis 123 Signé numériquement le" in squeeze(text.replace("123", "123 "))


def test_it_exports_over_its_own_page_and_archives(package, firm, tmp_path):
    built, _ = package
    for _ in range(2):
        fatiguebook.export(built.pdf, tmp_path / "out", trust=firm.trust)
    assert "Le PDF fait foi" in (tmp_path / "out" / built.html.name).read_text("utf-8")
    bag = fatiguebook.archive(built.pdf, tmp_path / "bag", trust=firm.trust)
    assert fatiguebook.verify(bag, trust=firm.trust, require="approved").ok


@pytest.mark.parametrize(
    ("printed", "forged"), [("125,5", "1255"), ("18,20", "17,20"), ("CONFORME", "NON CONFORME"), ("21,25", "21.25")]
)
def test_sheets_that_part_from_the_record_are_caught(package, printed, forged, monkeypatch):
    _, draft = package
    read, policy = TextReader.read, Policy((), deep=True)
    assert examine(draft, "draft", policy).report.pages.holds

    def edited(reader, page):
        return [run._replace(text=run.text.replace(printed, forged)) for run in read(reader, page)]

    monkeypatch.setattr(TextReader, "read", edited)
    assert examine(draft, "draft", policy).report.pages.holds is False


def test_the_list_of_changes_is_french(package):
    differences = package[0].result.changes.checks[0].differences
    assert (differences[0].what, squeeze(differences[0].after)) == ("Écart de contrainte", "125,5 MPa")
    assert [item for item in differences if english_in(f"{item.what} {item.before} {item.after}")] == []


def test_a_diff_between_languages_lists_what_really_changed():
    english = run(constant("B"), LEVELS, constant("C"))
    changes = fatiguebook.diff(english, run(constant("B"), LEVELS, constant("D"), language="fr"))
    assert [item.what for item in changes.package] == ["Language", "Wording"]
    assert [(check.id, check.differences[0].before, check.differences[0].after) for check in changes.checks] == [
        ("F3", "C", "D")
    ]


def test_showing_us_units_changes_no_check():
    loading = {"kind": "moving", "spans": ["12 m"], "at": "6 m", "wheels": ["200 kN"], "section_modulus": "9e6 mm^3"}
    check = fatigue("C", loading | {"passes": 1e5})
    with_us = run(check, units="us")
    assert "200 kN (44.96 kips)" in [squeeze(str(item.value)) for item in with_us.checks[0].inputs]
    changes = fatiguebook.diff(run(check), with_us)
    assert ([item.what for item in changes.package], changes.checks) == (["Units"], ())


def test_exported_tables_have_french_headings_and_plain_numbers(tmp_path):
    fatiguebook.check(job(LEVELS, **FRENCH), export=tmp_path / "tables.xlsx")
    summary, miner = ([*sheet.values] for sheet in openpyxl.load_workbook(tmp_path / "tables.xlsx"))
    assert dict(zip(*summary, strict=True))["Verdict"] == "pass"
    assert dict(zip(*miner[:2], strict=True))["Écart f_sr,i (MPa)"] == 80.5
