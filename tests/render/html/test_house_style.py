import io
import json

import pikepdf
import pypdf
import pytest
from pikepdf import Array, Dictionary, Name

import fatiguebook
from fatiguebook.render.pdf.appendices import appendix_part, pages_with_lost_markups
from tests.support.jobs import SAMPLES, constant, job_text
from tests.support.pages import pdfa_findings
from tests.support.signing import PASSPHRASE

LOGO = (SAMPLES / "firm" / "logo.png").read_bytes()


def job(*checks, files=None, **keys):
    return fatiguebook.parse_job(job_text(*checks or [constant()], **keys), files=files or {})


def refusal(action):
    with pytest.raises(fatiguebook.InputError) as caught:
        action()
    return str(caught.value)


def texts(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def with_template(slot, source, **keys):
    files = {f"own/{slot}.html.j2": source.encode(), "logo.png": LOGO}
    firm = {"name": "A & <B>", "templates": "own"} | keys
    return fatiguebook.render_html(fatiguebook.check(job(files=files, firm=firm)))


def drawing(**options):
    """Tabloid, turned on its side, in a font that is not embedded, with a layer that is off and two mark-ups."""
    pdf = pikepdf.new()
    page = pdf.add_blank_page(page_size=(792, 1224))
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Hidden"))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary(OFF=[layer]))
    font = Dictionary(F=Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica))
    fax = pdf.make_stream(b"\x00\x10\x01", Subtype=Name.Image, Width=8, Height=1, ImageMask=True)
    fax.Filter = Name.CCITTFaxDecode
    page.Resources = Dictionary(Font=font, Properties=Dictionary(L=layer), XObject=Dictionary(Scan=fax))
    page.Contents = pdf.make_stream(b"/OC /L BDC /Scan Do EMC BT /F 20 Tf 50 500 Td (Gauge 987.65 FAIL) Tj ET")
    look = pdf.make_stream(b"BT /F 9 Tf (As built) Tj ET", Subtype=Name.Form, BBox=[0, 0, 60, 20])
    look.Resources = Dictionary(Font=font)
    stamp = Dictionary(Type=Name.Annot, Subtype=Name.Stamp, Rect=[9, 9, 69, 29], F=4, AP=Dictionary(N=look))
    cloud = Dictionary(Type=Name.Annot, Subtype=Name.Square, Rect=[9, 39, 69, 59], F=4)
    page.Annots, page.Rotate = Array([pdf.make_indirect(stamp), cloud]), 90
    pdf.Root.OpenAction = Dictionary(S=Name.JavaScript, JS="app.alert(1)")
    pdf.save(data := io.BytesIO(), **options)
    return data.getvalue()


def test_the_sample_is_on_the_firms_paper_with_its_appendix_and_stays_archival(tmp_path):
    built = fatiguebook.build(SAMPLES / "firm-submittal.yaml", tmp_path)
    sheets = texts(built.pdf)
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pypdf.PdfReader(built.pdf).pages} == {
        (595, 842)
    }
    assert all("Form QA-7" in sheet and "Permit 0000000" in sheet for sheet in sheets)
    assert f"A Crane data sheet {len(sheets)}" in sheets[1]
    assert ("Greatest wheel load" in sheets[-1], "Appendix A" in sheets[-1]) == (True, True)
    assert "to be read with the drawings" in "".join(sheets)
    assert "#16365c" not in built.html.read_text("utf-8").partition("</style>")[0]
    assert (built.warnings, pdfa_findings(built.pdf)) == ((), [])
    assert fatiguebook.verify(built.pdf, deep=True).ok
    assert fatiguebook.load_result(built.json) == built.result


def test_an_awkward_drawing_keeps_its_scale_and_layers_and_costs_the_archival_claim(tmp_path, firm):
    files, appendices = {"d.pdf": drawing()}, [{"file": "d.pdf", "title": "Drawing <1>"}]
    built = fatiguebook.build(job(files=files, appendices=appendices, level_of_detail="summary"), tmp_path)
    assert "does not claim" in built.warnings[0]
    assert "without some mark-ups or filled fields, which only a viewer can draw (d.pdf, page 1)" in built.warnings[1]
    with pikepdf.open(built.pdf) as pdf:
        last = pdf.pages[-1]
        assert [float(edge) for edge in last.mediabox] == [0, 0, 1224, 792 + 92]
        layer = last.Resources.XObject.Appended.Resources.Properties.L
        assert [off.objgen for off in pdf.Root.OCProperties.D.OFF] == [layer.objgen]
        assert (pdf.open_metadata().pdfa_status, "/OpenAction" in pdf.Root) == ("", False)
        assert pdf.open_outline().root[-1].title == "Appendix A: Drawing <1>"
    sheets = texts(built.pdf)
    assert "As built" in sheets[-1]
    assert "Fatigue resistance =" not in "".join(sheets)
    fatiguebook.sign(built.pdf, "preparer", firm.preparer.key, PASSPHRASE, trust=firm.trust)
    assert fatiguebook.verify(built.pdf, trust=firm.trust, deep=True).ok

    other = fatiguebook.check(job(files={"d.pdf": drawing(linearize=True)}, appendices=appendices))
    assert "Appendix A" in fatiguebook.diff(built.result, other).model_dump_json()


def letter_page(**keys):
    pdf = pikepdf.new()
    pdf.add_blank_page(page_size=(612, 792))
    for key, value in keys.items():
        pdf.pages[0][f"/{key}"] = value
    pdf.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    ("mark", "lost"),
    [
        (Dictionary(Subtype=Name.FreeText, Contents="Hold"), [1]),
        (Dictionary(Subtype=Name.Widget, Parent=Dictionary(V="20 t")), [1]),
        (Dictionary(Subtype=Name.Widget, V=Name.Off), []),
        (Dictionary(Subtype=Name.FreeText, F=2), []),
        (Dictionary(Subtype=Name.Link), []),
        (None, []),
    ],
    ids=["note", "filled", "unticked", "hidden", "link", "null"],
)
@pytest.mark.filterwarnings("ignore:This document has 1 form widget")
def test_only_what_a_viewer_would_show_counts_as_lost(mark, lost):
    assert pages_with_lost_markups(letter_page(Annots=Array([mark]))) == lost


def test_a_crop_box_counts_only_as_far_as_the_paper_goes():
    part = appendix_part(letter_page(CropBox=Array([100, -500, 2000, 2000])), (612, 792), "a", "A")
    with pikepdf.open(io.BytesIO(part.resources)) as pdf:
        assert list(pdf.pages[0].Resources.XObject.Appended.BBox) == [100, 0, 612, 792]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"PK", "not a PDF"),
        (drawing()[:-200], "damaged"),
        (drawing(encryption=pikepdf.Encryption(user="a", owner="b")), "needs a password"),
    ],
    ids=["zip", "cut", "locked"],
)
def test_a_pdf_that_cannot_be_appended_is_refused(data, words):
    assert words in refusal(lambda: job(files={"d.pdf": data}, appendices=[{"file": "d.pdf", "title": "D"}]))


def test_the_governing_level_prints_failures_and_the_highest_pass_in_full(tmp_path):
    # At a million cycles Category C allows (1440e9 / 1e6)^(1/3) = 112.9 MPa.
    checks = [constant(stress_range=f"{stress} MPa") for stress in (60, 120, 110, 115, 90)]
    files = {"own/cover-head.html.j2": b"<h1>{{ document.title }}</h1><p>{{ project.name }}</p>"}
    own = {"name": "Example Engineers", "templates": "own"}
    earlier = {"number": "C-0", "title": "Earlier", "revision": "0", "date": "2000-01-01"}
    (previous := tmp_path / "0.json").write_text(fatiguebook.check(job(*checks[:4], document=earlier)).to_json())
    abridged = job(*checks, level_of_detail="governing", units="us", firm=own, files=files)
    built = fatiguebook.build(abridged, tmp_path, previous=previous)
    ids = [check.id for check in built.result.checks]
    assert built.result.abridgement.in_full == tuple(ids[1:4])
    assert all(check.blocks for check in built.result.checks)
    sheets = texts(built.pdf)
    assert ("Abridged" in sheets[0], "60 MPa" in sheets[-1], "90 MPa" in sheets[-1]) == (True, True, True)
    # 60 MPa is 60 / 6.894757 ksi, and only the last check is new.
    assert ("(8.702 ksi)" in sheets[-1], sheets[-1].count("▲")) == (True, 1)
    assert "".join(sheets).count("S-N curve") == 3
    assert fatiguebook.verify(built.pdf, deep=True).ok


def test_a_jobs_keys_replace_its_profiles_and_a_profiles_paths_are_its_own():
    profile = {"name": "Shared", "permit": "0012", "paper": "A4", "logo": "art/logo.png"}
    files = {"../firm/p.yaml": json.dumps(profile).encode(), "../firm/art/logo.png": LOGO}
    firm = fatiguebook.check(job(files=files, firm={"file": "../firm/p.yaml", "paper": "letter"})).firm
    assert (firm.name, firm.permit, firm.paper, firm.logo.file) == ("Shared", "0012", "", "../firm/art/logo.png")


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        # Grey 0x76 has a contrast of 4.54 with white, and 0x77 of 4.48.
        ("name: A\ncolour: '#777777'", "p.yaml:2"),
        ("name: A\ncolour: teal", "six hexadecimal digits"),
        ("name: A\ncolor: '#767676'", "colour"),
        ("name: A\ntemplates: none", "No folder"),
        ("name: A\ntemplates: own", "own/check.html.j2 fills no place"),
    ],
)
def test_a_fault_in_a_profile_is_named(profile, words):
    files = {"p.yaml": profile.encode(), "own/check.html.j2": b""}
    assert words in refusal(lambda: job(files=files, firm={"file": "p.yaml"}))
    assert job(firm={"name": "A", "colour": "767676"})


def test_a_template_prints_values_as_text_and_nothing_active():
    page = with_template(
        "check-foot",
        '</div></section><p onclick="x()" class="verdict quiet" style="position:fixed;color:red">{{ firm.name }} '
        '{{ check.id }}</p><script>x()</script><style>.fail{display:none}</style><img src="logo">',
        logo="logo.png",
    )
    own = page.partition('<div class="own check-foot">')[2].partition("</div>")[0]
    assert own.startswith('<p class="quiet" style="color:red">A &amp; &lt;B&gt; F1</p><img src="data:image/png')


@pytest.mark.parametrize(
    ("slot", "source", "words"),
    [
        ("check-foot", "\n{{ firm.__class__.__mro__ }}", "check-foot.html.j2:2"),
        ("check-foot", "{{ firm.notes.append(1) }}", "not compute"),
        ("check-foot", "{{ 'a' * 999999999 }}", "not compute"),
        ("check-foot", "{% include 'cover.html.j2' %}", "not compute"),
        ("check-foot", "{% for a in firm.name %}" * 3 + "{% endfor %}" * 3, "two deep"),
        ("check-foot", "{% for a in firm.name %}" * 2 + "x" * 3000 + "{% endfor %}" * 2, "too much"),
        ("check-foot", "<b>PASS</b>", "a verdict"),
        ("sheet-foot", "{{ check.id }}", "'check' is undefined"),
        ("sheet-foot", "{{ firm.name }}" + "x" * 74, "81 characters"),
        ("standard-notes", '<img src="other.png">', "only picture"),
        ("cover-head", "<h1>{{ document.title }}</h1>", "then project.name"),
    ],
    ids=range(11),
)
def test_a_template_that_reaches_too_far_is_refused(slot, source, words):
    assert words in refusal(lambda: with_template(slot, source))
