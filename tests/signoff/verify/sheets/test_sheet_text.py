import pikepdf
import pytest
from pikepdf import Dictionary, Name

from fatiguebook.signoff.verify.sheets.sheet_text import TextReader


def read(content):
    """/F shows its codes as they are, /G shows code 1 as "x", and /X is a form that is moved 5 to the right."""
    with pikepdf.new() as pdf:
        mapped = Dictionary(Subtype=Name.Type0, ToUnicode=pdf.make_stream(b"beginbfchar <0001> <0078> endbfchar"))
        form = pdf.make_stream(b"BT 1 2 Td (form) Tj ET", Subtype=Name.Form, Matrix=[1, 0, 0, 1, 5, 0])
        page = pdf.add_blank_page()
        page.Resources = Dictionary(Font=Dictionary(F=Dictionary(), G=mapped), XObject=Dictionary(X=form))
        page.Contents = pdf.make_stream(b"/F 9 Tf " + content)
        return TextReader().read(page)


@pytest.mark.parametrize(
    ("content", "runs"),
    [
        (
            b"BT 1 0 0 1 10 20 Tm [(a) -3.5 <62>] TJ 1 2 Td (c) ' 0 0 (d)\" ET",
            [("ab", 10, 20), ("c", 11, 22), ("d", 11, 22)],
        ),
        (b"q 0 2 -2 0 100 0 cm BT 3 4 Td (a)Tj ET Q BT (b)Tj ET", [("a", 92, 6), ("b", 0, 0)]),
        (b"q /G 9 Tf <00010001> Tj Q <00010001> Tj", [("xx", 0, 0), ("\0\1\0\1", 0, 0)]),
        (b"/X Do 2 0 0 2 0 0 cm /X Do", [("form", 6, 2), ("form", 12, 4)]),
        (b"(one (two) Tj\nQ \\) three) Tj", [("one (two) Tj\nQ ) three", 0, 0)]),
        (b"% (comment) Tj\n/Span <</ActualText (label) /A [(x)]>> BDC (a) Tj EMC", [("a", 0, 0)]),
        (b"BI /W 8 /H 1 /BPC 8 /CS /G ID (no) Tj \nEI (a) Tj", [("a", 0, 0)]),
        (b"[/Name [(inner)] (a)] TJ", [("a", 0, 0)]),
    ],
)
def test_text_is_read_where_a_viewer_draws_it(content, runs):
    assert read(content) == runs


@pytest.mark.parametrize("content", [b"1 0 0 1 5 Tm", b"(1) 0 Td", b"/Missing 9 Tf", b"Tj", b"[(a) word] TJ"])
def test_an_instruction_that_means_nothing_is_an_error(content):
    with pytest.raises((ValueError, LookupError, TypeError)):
        read(content)
