import re

import pytest

import fatiguebook
from fatiguebook.record.plot import Axis, Plot, Series
from fatiguebook.render.figures.plot_scale import spread
from fatiguebook.render.figures.plots import plot_svg
from fatiguebook.render.html.notes import notes_html
from tests.support.jobs import HEADER, constant, run
from tests.support.pages import html_text

MARKUP = '<script>alert(1)</script> $a_b$ {{7*7}} "q" 橋'


def test_the_page_is_one_offline_file_whose_links_all_land(girder):
    page = girder.html.read_text(encoding="utf-8")
    ids = re.findall(r' id="([^"]+)"', page)
    addresses = re.findall(r'(?:href|src)="([^"]+)"', page) + re.findall(r"url\('?([^')]+)", page)
    assert len(ids) == len(set(ids))
    assert all(address.startswith("data:") or address[1:] in ids for address in addresses)
    assert page.count("<script") == 1  # our own, which traces the numbers


def test_users_text_stays_text_wherever_it_is_printed():
    check = constant({"category": "C", "source": MARKUP}) | {"id": MARKUP, "title": MARKUP, "notes": MARKUP}
    result = run(
        check,
        project={"name": MARKUP, "number": MARKUP},
        document=HEADER["document"] | {"title": MARKUP, "purpose": MARKUP},
        assumptions=[MARKUP],
        references=[MARKUP],
        open_items=[{"id": "H", "text": MARKUP}],
    )
    page = fatiguebook.render_html(result)
    assert page.count("<script") == 1  # our own, which traces the numbers
    assert html_text(page).count("alert(1)") == html_text(page).count(MARKUP) > 12


def test_text_in_a_plot_is_not_read_as_mathematics_or_markup():
    axis = Axis(label="$\\bad{$ <x>", scale="linear", low=0, high=1)
    plot = Plot(
        number="1", caption="", x=axis, y=axis, series=[Series(role="demand", points=[(0.5, 0.5)], label="_$a$")]
    )
    svg = plot_svg(plot, "key")
    assert "$\\bad{$ &lt;x&gt;" in svg
    assert "_$a$" in svg


def test_crowded_labels_move_apart_evenly():
    assert spread([10, 11, 50], 7) == [7, 14, 50]


@pytest.mark.parametrize(
    "text",
    [
        "2*3*4 and f**3 or g**5",
        "> 20 mm",
        "<i>x</i>",
        "[a](javascript:b)",
        "![a](b.png)",
        "f_sr and F_sr",
        "&amp;",
        r"\\server\_jobs\#26",
    ],
)
def test_notes_keep_what_is_outside_the_subset(text):
    assert html_text(str(notes_html(text))) == text


def test_notes_have_emphasis_lists_and_tables():
    page = notes_html("**a** *b*\n\n- c\n\n| d |\n|---|\n| e |")
    assert all(tag in page for tag in ("<strong>a", "<em>b", "<li>c", "<td>e"))


def test_notes_lose_no_cell_number_or_fence_line():
    assert html_text(str(notes_html("| a | b |\n|---|---|\n| range | |f| = 80 MPa |"))) == "a b range |f| = 80 MPa"
    assert re.findall(r'value="(\d)"', notes_html("1. a\n5. b\n9. c")) == ["1", "5", "9"]
    assert html_text(str(notes_html("```f = 80\ng\n```\n\n\\*a\\*"))) == "f = 80 g *a*"
