"""Names in scripts that the shipped fonts lack, or that need shaping."""

import datetime
import io

import pikepdf
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

import fatiguebook
from fatiguebook.render import fonts, lettering
from fatiguebook.render.pdf.review import render_review
from fatiguebook.render.pdf.stamp import stamp_pdf
from tests.support.jobs import constant, job_text
from tests.support.pages import pdf_sheets
from tests.support.signing import PASSPHRASE

SQUARE = [(0.1, 0.0), (0.1, 0.8), (0.9, 0.8), (0.9, 0.0)]


@pytest.fixture
def firms_font(tmp_path, monkeypatch):
    """One em wide, with a square for 橋 and for a direction override."""
    pen = TTGlyphPen(None)
    for number, (x, y) in enumerate(SQUARE):
        (pen.lineTo if number else pen.moveTo)((round(2000 * x), round(2000 * y)))
    pen.closePath()
    builder = FontBuilder(2000)
    builder.setupGlyphOrder([".notdef", "square"])
    builder.setupCharacterMap({ord("橋"): "square", 0x202E: "square"})
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()})
    builder.setupHorizontalMetrics({".notdef": (2000, 0), "square": (2000, 200)})
    builder.setupHorizontalHeader()
    builder.save(path := tmp_path / "firm.ttf")
    monkeypatch.setenv("FATIGUEBOOK_FONTS", str(path))
    return path


def drawn(text):
    return lettering.letter(text, fonts.SANS)


def corners(line):
    return {(round(numbers[-2], 6), round(numbers[-1], 6)) for _, numbers in line.path if numbers}


def test_the_firms_font_draws_what_ours_lack_and_the_rest_is_spelt_out(firms_font):
    assert (drawn("橋橋").width, corners(drawn("橋橋"))) == (2, {*SQUARE, *((x + 1, y) for x, y in SQUARE)})
    assert drawn("橋本\u202e") == drawn("橋[U+672C][U+202E]")
    assert [lettering.is_needed(name) for name in ("A 橋", "本", "Éloïse", "שם")] == [True, False, False, True]


def test_right_to_left_is_reversed_but_its_numbers_are_not():
    runs = lettering._runs("A אב 12 ג, B", fonts.SANS)
    assert [letter for run, _, backward in runs for letter in run[:: -1 if backward else 1]] == [
        *"A \u05d2 12 \u05d1\u05d0, B"
    ]
    assert corners(drawn("ב")) <= corners(drawn("אב"))


def test_arabic_letters_join():
    """Unicode's own presentation forms, initial and final, are what a joined pair must look like."""
    assert drawn("بب") == drawn("\ufe91\ufe90") != drawn("\ufe8f\ufe8f")


def test_a_long_line_keeps_to_its_box(firms_font):
    time = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)
    with pikepdf.open(io.BytesIO(stamp_pdf((200, 60), "橋" * 500, "checker", "", time, ""))) as pdf:
        steps = [(str(step.operator), step.operands) for step in pikepdf.parse_content_stream(pdf.pages[0])]
    scale, *_, left, _ = next(map(float, operands) for name, operands in steps if name == "cm")
    assert 180 < left + scale * max(float(operands[0]) for name, operands in steps if name in "ml") <= 192


def test_a_package_is_signed_and_a_review_record_printed_with_it(firms_font, tmp_path):
    key, trust = fatiguebook.create_authority("Example", tmp_path, PASSPHRASE)
    own = fatiguebook.issue_key(
        "橋 Example", tmp_path / "k.p12", PASSPHRASE, authority=key, authority_passphrase=PASSPHRASE
    )
    pdf = fatiguebook.build(fatiguebook.parse_job(job_text(constant())), tmp_path).pdf
    assert fatiguebook.sign(pdf, "preparer", own, PASSPHRASE, trust=trust).signatures[0].name == "橋 Example"
    assert fatiguebook.verify(pdf, trust=trust, deep=True).ok
    with pikepdf.open(pdf) as opened:
        box = next(field for field in opened.Root.AcroForm.Fields if field.T == "preparer").AP.N.read_bytes()
    assert b"0.9000 0.8000 l" in box

    record = render_review(f'<html lang="en"><body><p>{lettering.lettered_html("<b> 橋 橋 本")}</p></body></html>')
    assert pdf_sheets(record)[0].startswith("<b> [U+672C]")
    with pikepdf.open(io.BytesIO(record)) as opened:
        assert [
            str(item.Alt) for item in opened.objects if isinstance(item, pikepdf.Dictionary) and "/Alt" in item
        ] == ["橋 橋"]


@pytest.mark.parametrize(("content", "message"), [(None, "cannot be read"), (b"text", "not a TrueType")])
def test_a_font_that_is_no_font_is_refused(tmp_path, monkeypatch, content, message):
    if content:
        (tmp_path / "font.ttf").write_bytes(content)
    monkeypatch.setenv("FATIGUEBOOK_FONTS", str(tmp_path / "font.ttf"))
    assert not lettering.is_needed("Example")
    with pytest.raises(fatiguebook.FatiguebookError, match=message):
        lettering.is_needed("橋")
