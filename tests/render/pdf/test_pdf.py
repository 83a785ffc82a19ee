import io
import json
import re

import pikepdf
import pypdf
import pytest
from PIL import Image
from weasyprint.urls import FatalURLFetchingError

import fatiguebook
from fatiguebook.render.pdf.typesetter import Typesetter
from tests.support.jobs import HEADER, SAMPLES, constant, job, process, spectrum
from tests.support.pages import pdf_sheets, pdfa_findings, squeeze
from tests.support.runways import runway

AWKWARD = "<b>A & B</b> $x_1$ {{7*7}} 橋 ᐃᓄᒃ ㎜"
NOTES = "W" * 400 + "\n\n| a | b | c | d | e |\n|-|-|-|-|-|\n| x | " + "tall row " * 170 + "| y |"


def picture(mode, kind, size=(60, 40)):
    Image.new(mode, size).save(data := io.BytesIO(), kind)
    return data.getvalue()


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    files = {
        "alpha.png": picture("RGBA", "PNG"),
        "deep.png": picture("I;16", "PNG"),
        "../up/print é.jpg": picture("CMYK", "JPEG", (300, 4000)),
    }
    checks = [
        constant() | {"title": AWKWARD, "notes": NOTES, "figures": [{"file": name} for name in files]},
        spectrum("D", [(20 + step, 1000) for step in range(90)]),
    ]
    document = HEADER["document"] | {"number": "../C/1: x", "title": "Long title " * 25}
    return fatiguebook.build(job(*checks, files=files, document=document), tmp_path_factory.mktemp("awkward"))


@pytest.fixture(params=["girder", "awkward"])
def built(request):
    return request.getfixturevalue(request.param)


def test_the_file_is_pdf_a_3b_on_letter_paper(built):
    assert not pdfa_findings(built.pdf)
    assert {tuple(page.mediabox) for page in pypdf.PdfReader(built.pdf).pages} == {(0, 0, 612, 792)}


def test_only_the_shipped_fonts_are_used(built):
    with pikepdf.open(built.pdf) as pdf:
        names = {
            str(item.FontName) for item in pdf.objects if isinstance(item, pikepdf.Dictionary) and "/FontName" in item
        }
    assert names
    assert all("+Package-" in name for name in names)


def test_every_sheet_has_the_title_block(built):
    sheets, result = pdf_sheets(built.pdf), built.result
    for number, text in enumerate(sheets, 1):
        for words in (
            f"Sheet {number} of {len(sheets)}",
            result.project.name,
            result.document.number,
            "2026-12-21",
            result.short_fingerprint,
            f"fatiguebook {fatiguebook.__version__}",
        ):
            assert words in text


def test_no_text_runs_past_the_margin(built):
    starts = []
    for page in pypdf.PdfReader(built.pdf).pages:
        page.extract_text(visitor_text=lambda text, cm, tm, *_: text.strip() and starts.append(tm[4] * cm[0] + cm[4]))
    assert max(starts) < 566


def test_contents_links_and_bookmarks_lead_to_each_check(girder):
    reader, sheets = pypdf.PdfReader(girder.pdf), pdf_sheets(girder.pdf)
    bookmarks = {item.title: reader.get_destination_page_number(item) for item in reader.outline[-1]}
    linked = {reader.get_page_number(link["/Dest"][0].get_object()) for link in reader.pages[1].annotations}
    rows = squeeze(reader.pages[1].extract_text(extraction_mode="layout"))
    for check in girder.result.checks:
        index = bookmarks[f"{check.id} {check.title}"]
        assert check.title in sheets[index]
        assert "Inputs" in sheets[index]
        assert index in linked
        assert re.search(rf"{check.id} ?{check.title} {index + 1}\b", rows)


def test_the_job_and_the_result_are_embedded(girder):
    files = {name: data[0] for name, data in pypdf.PdfReader(girder.pdf).attachments.items()}
    manifest = json.loads(files["manifest.json"])
    assert files["result.json"] == girder.json.read_bytes()
    assert files[manifest["job"]["attachment"]] == (SAMPLES / "plate-girder.yaml").read_bytes()
    assert files[manifest["files"][0]["attachment"]] == (SAMPLES / "plate-girder.png").read_bytes()


def test_pages_do_not_share_one_resource_dictionary(girder):
    with pikepdf.open(girder.pdf) as pdf:
        shared = [page.Resources.objgen for page in pdf.pages if page.Resources.is_indirect]
        assert len(shared) == len(set(shared))
        assert set(pdf.pages[1].Resources.XObject.keys()) == {"/TitleBlock"}


def test_the_same_job_gives_the_same_bytes_in_another_process(girder, tmp_path):
    assert process("build", SAMPLES / "plate-girder.yaml", "-o", tmp_path).returncode == 0
    for path in (girder.pdf, girder.html, girder.json):
        assert (tmp_path / path.name).read_bytes() == path.read_bytes()


def test_a_check_with_few_inputs_fits_one_sheet(girder):
    continued = {text.partition("(continued)")[0] for text in pdf_sheets(girder.pdf) if "(continued)" in text}
    running_on = {check.id for check in girder.result.checks if any(check.title in text for text in continued)}
    assert running_on <= {check.id for check in girder.result.checks if len(check.inputs) > 6}
    assert not running_on & {"C1", "C2", "F1", "F2"}


def test_a_long_miner_table_repeats_its_header(awkward):
    with_header = [text for text in pdf_sheets(awkward.pdf) if "Share (%)" in text]
    assert len(with_header) >= 2
    assert "(continued)" in with_header[-1]


def test_users_text_stays_text(awkward):
    assert "<b>A & B</b> $x_1$ {{7*7}} [U+6A4B]" in " ".join(pdf_sheets(awkward.pdf))
    assert "U+6A4B" in awkward.warnings[0]
    assert awkward.pdf.name == "C_1_x-rev-A.pdf"


def test_rendering_reads_only_its_own_assets(tmp_path):
    (tmp_path / "a.png").write_bytes(picture("RGB", "PNG"))
    with pytest.raises(FatalURLFetchingError):
        Typesetter().lay_out(f'<img src="{(tmp_path / "a.png").as_uri()}">')


def test_deep_verification_accepts_the_sheets_as_built(built):
    report = fatiguebook.verify(built.pdf, deep=True)
    assert report.ok, str(report)


def test_parts_that_share_a_sheet_are_verified_in_order(tmp_path):
    built = fatiguebook.build(job(runway()), tmp_path)
    assert any(sheet.count("Inputs") > 1 for sheet in pdf_sheets(built.pdf))
    report = fatiguebook.verify(built.pdf, deep=True)
    assert report.ok, str(report)
