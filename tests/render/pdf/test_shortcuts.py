"""WeasyPrint as it comes is the oracle for each quicker way through it."""

import io
import re
from xml.etree import ElementTree

import pypdf
import pytest
import weasyprint
from weasyprint.formatting_structure.boxes import TextBox
from weasyprint.text.fonts import FontConfiguration

import fatiguebook
from fatiguebook.render import fonts
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.html.templating import fill
from fatiguebook.render.outline.package import outline_of
from fatiguebook.render.pdf import document, parsing
from fatiguebook.render.pdf.review import render_review
from fatiguebook.render.pdf.typesetter import Typesetter
from tests.support.jobs import SAMPLES, constant, job
from tests.support.tags import structure

ODD = """<html lang="en"><body><p><u>Underlined</u> <span style="letter-spacing:2px">spaced</span> שלום עולם</p>
<p style="text-align:justify;width:90pt">Words set to both margins of a narrow column, and soft\u00adly broken</p>
<p style="width:40pt">Unbreakablelongwordthatoverflows</p><pre>a\tb\n  c</pre><ol><li>One</li><li id="two">Two</li></ol>
<p style="opacity:.5;border:1pt dashed red;padding-left:5%">Faint</p></body></html>"""


def pages_of(sample):
    result = fatiguebook.check(SAMPLES / sample)
    outline = outline_of(result)
    yield from (
        fill(name, result=result, outline=outline, labels=[]).replace("<!--room taken-->", "")
        for name in ("print-cover", "print-frames")
    )
    for part in outline.parts[1:]:
        yield fill("print-part", result=result, header="Head", part=part).replace("<!--room taken-->", "")


def boxes_of(rendered):
    return [
        (type(box), getattr(box, "text", ""), box.position_x, box.position_y, box.width, box.height)
        for page in rendered.pages
        for box in page._page_box.descendants()
        if isinstance(box, TextBox) or getattr(box, "border_bottom_width", 0)
    ]


@pytest.fixture(scope="module")
def plainly():
    configuration = FontConfiguration()
    css = fonts.font_rules(lambda face: face.path.as_uri()) + stylesheet("base", "print")
    rules = weasyprint.CSS(string=css, font_config=configuration)
    return lambda html: weasyprint.HTML(string=html).render(font_config=configuration, stylesheets=[rules])


def test_every_box_lies_where_weasyprint_alone_puts_it(plainly):
    typesetter = Typesetter()
    for html in (*pages_of("plate-girder.yaml"), ODD, ODD):
        html = fonts.spell_out(html).replace('<img src="picture:///0">', "")
        assert boxes_of(typesetter.lay_out(html).document) == boxes_of(plainly(html))


def test_odd_text_and_shading_reach_the_pdf(plainly):
    ours, theirs = (
        pypdf.PdfReader(io.BytesIO(each)).pages[0] for each in (render_review(ODD), plainly(ODD).write_pdf())
    )
    assert "".join(ours.extract_text().split()) == "".join(theirs.extract_text().split())
    assert "Faint" in ours.extract_text()


@pytest.mark.parametrize("sample", ["plate-girder.yaml", "crane-runway.yaml"])
def test_the_xml_parser_reads_our_markup_as_the_html_parser_does(sample):
    def outline(root):
        body = root.find("body")
        return [(each.tag, each.attrib, each.text, (each.tail or "").strip(" \n")) for each in body.iter()][1:]

    for html in pages_of(sample):
        root = parsing._as_xml(html)
        assert isinstance(root, ElementTree.Element)
        expected = weasyprint.HTML(string=html).etree_element
        for drawing in expected.iter("{http://www.w3.org/2000/svg}svg"):
            drawing.attrib.pop("{http://www.w3.org/2000/xmlns/}xmlns", None)
        assert outline(root) == outline(expected)


def test_a_summary_set_in_slices_is_one_table_with_one_heading_on_each_sheet(monkeypatch, tmp_path):
    def built(rows):
        monkeypatch.setattr(document, "_SLICE", rows)
        checks = [constant(stress_range=f"{40 + number} MPa") for number in range(70)]
        pdf = fatiguebook.build(job(*checks, level_of_detail="summary"), tmp_path / str(rows)).pdf
        table = next(each for each in structure(pdf).all("Table") if each.text.startswith("CheckDetail"))
        words = [page.extract_text().split() for page in pypdf.PdfReader(pdf).pages]
        return [row.text for row in table.kids], [each.count("Resistance") for each in words]

    whole = built(1000)
    assert (len(whole[0]), whole[1][1:4]) == (71, [1, 1, 1])
    assert built(8) == whole


def test_no_selector_looks_further_than_the_shared_styles_do():
    rules = re.sub(r"(?s)/\*.*?\*/", "", stylesheet("base", "print", "a4"))
    selectors = " , ".join(re.findall(r"([^{};]+)\{", rules))
    assert not re.search(r"~|\[|:has|:empty|:only|nth-last|-of-type|\+[^,(]*\+|[#:][\w-]+ \+", selectors)
    assert set(re.findall(r"nth-child\((.*?)\)", selectors)) <= {*"1234567", "n+3"}
