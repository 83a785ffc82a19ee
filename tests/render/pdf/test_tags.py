import io
import itertools

import pikepdf
import pytest

import fatiguebook
from fatiguebook.record.signature import ROLES
from tests.support.jobs import SAMPLES, constant, job
from tests.support.signing import PASSPHRASE
from tests.support.tags import claims, marked_text, structure, unruly_job


@pytest.fixture(scope="module")
def document(girder):
    return structure(girder.pdf)


@pytest.fixture(scope="module")
def unruly(tmp_path_factory):
    return structure(fatiguebook.build(unruly_job(), tmp_path_factory.mktemp("unruly")).pdf)


def headings(element):
    return [(int(each.role[1]), each.text) for each in element.all(r"H\d")]


def depth(element):
    return 1 + max((depth(kid) for kid in element.kids if not isinstance(kid, str)), default=0)


def test_the_file_has_its_claims_language_and_title(girder):
    assert claims(girder.pdf) == {"3b", "ua1"}
    with pikepdf.open(girder.pdf) as pdf:
        assert (pdf.Root.Lang, pdf.Root.MarkInfo.Marked, pdf.Root.ViewerPreferences.DisplayDocTitle) == (
            "en-CA",
            True,
            True,
        )
        assert girder.result.document.title in pdf.open_metadata()["dc:title"]
        assert {str(page.Tabs) for page in pdf.pages} == {"/S"}


def test_the_headings_are_an_outline_across_the_parts(document):
    found = headings(document)
    assert found[:4] == [(1, "PlategirderG1,fatiguechecks"), (2, "Revisionhistory"), (2, "Sign-off"), (2, "Contents")]
    start = found.index((2, "5Calculations"))
    assert found[start + 1 : start + 4] == [(3, "C1SectionofgirderG1"), (4, "Inputs"), (4, "Calculation")]


def test_what_stands_to_the_right_is_read_after_what_is_beside_it(document):
    check = next(each for each in document.all("Sect") if each.text.startswith("F1"))
    assert check.kids[2].text == "Utilization0.618PASS"
    assert next(document.all("TOCI")).text == "1Summary2"


def test_each_link_is_there_once_and_says_where_it_leads(document):
    links = [link.annotations for link in document.all("Link")]
    assert links[0] == ["1 Summary, sheet 2"]
    assert ["C1, sheet 5"] in links


def test_every_equation_and_figure_has_words(girder, document):
    blocks = [block for check in girder.result.checks for block in check.blocks]
    lines = [block for block in blocks if block.block == "step" or (block.block == "finding" and block.values)]
    assert len([each for each in document.all("Formula") if " equals " in each.alt]) == len(lines)
    figures = [figure.alt for figure in document.all("Figure")]
    assert figures[0].startswith("Girder G1 in elevation")
    assert "on a logarithmic scale. It shows: Category B; Threshold" in next(
        each for each in figures if each.startswith("Plot")
    )
    assert all(figures)


def test_title_blocks_and_running_heads_are_not_read(girder, document):
    assert girder.result.short_fingerprint not in document.text
    assert document.text.count("ExampleConsultingEngineers") == 1
    with pikepdf.open(girder.pdf) as pdf:
        assert "Example Consulting Engineers" in marked_text(pdf.pages[4])["/Artifact"]
        assert "Sheet 5 of" in marked_text(pdf.pages[4])["/Artifact"]
        assert b"/Footer>> BDC q /TitleBlock Do Q" in pdf.pages[4].Contents.read_bytes()


def test_a_table_over_several_sheets_is_one_table_with_one_header(unruly):
    table = next(table for table in unruly.all("Table") if "Share" in table.text)
    assert len(table.sheets) > 1
    assert table.text.count("Share") == 1
    caption, header, first, *_ = table.kids
    assert caption.role == "Caption"
    assert {cell.attributes["Scope"] for cell in header.kids} == {"Column"}
    assert (first.kids[0].attributes["Scope"], first.kids[1].role) == ("Row", "TD")


def test_notes_and_templates_cannot_break_the_structure(unruly):
    levels = [0, *(level for level, _ in headings(unruly))]
    assert all(after <= before + 1 for before, after in itertools.pairwise(levels))
    assert {kid.role for each in unruly.all("L") for kid in each.kids} == {"LI"}
    assert {kid.role for each in unruly.all("LI") for kid in each.kids} == {"Lbl", "LBody"}
    ragged = next(table for table in unruly.all("Table") if "short" in table.text)
    assert [len(row.kids) for row in ragged.kids] == [3, 2, 3]
    assert all(words in unruly.text for words in ("stray", "loose", "onetwothree", "bare", "level13"))
    assert [figure.alt for figure in unruly.all("Figure") if "Plot" not in figure.alt] == [
        "logo.png",
        *["Our mark"] * 2,
    ]
    assert depth(unruly) < 30


def test_a_cached_check_has_the_same_tags_in_another_place(tmp_path, monkeypatch):
    first, second, moved = ({"id": name} | constant(stress_range="61 MPa") for name in "ABC")
    fatiguebook.build(job(first, moved), tmp_path / "before")
    warm = fatiguebook.build(job(first, second, moved), tmp_path / "warm").pdf
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "0")
    assert warm.read_bytes() == fatiguebook.build(job(first, second, moved), tmp_path / "cold").pdf.read_bytes()
    *_, before, last = structure(warm).kids
    assert (last.text[0], min(last.sheets)) == ("C", max(before.sheets) + 1)


def test_appendices_are_described_and_cost_the_claim(tmp_path):
    built = fatiguebook.build(SAMPLES / "firm-submittal.yaml", tmp_path)
    assert claims(built.pdf) == {"3b"}
    assert structure(built.pdf).kids[-1].kids[0].alt.startswith("Appendix A: Crane data sheet, page 1 of 1.")


def test_a_french_package_is_read_in_french():
    result = fatiguebook.check(job(constant(), language="fr"))
    data = fatiguebook.render_pdf(result)
    document = structure(io.BytesIO(data))
    assert all(" égale " in formula.alt for formula in document.all("Formula"))
    assert next(document.all("Link")).annotations[0].endswith(", feuille 2")
    with pikepdf.open(io.BytesIO(data)) as pdf:
        assert pdf.Root.Lang == "fr-CA"


def test_the_signature_fields_take_the_places_of_the_marks(tmp_path, firm):
    pdf = fatiguebook.build(job(constant()), tmp_path).pdf
    assert [box.annotations for box in structure(pdf).all("Annot")].count(["Not signed"]) == 3
    for role in ROLES[:2]:
        fatiguebook.sign(pdf, role, getattr(firm, role).key, PASSPHRASE, trust=firm.trust)
    assert [box.annotations for box in structure(pdf).all("Form")] == [
        ["Preparer"],
        ["Seal"],
        ["Checker"],
        ["Approver"],
    ]
