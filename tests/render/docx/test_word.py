import io
import re
import subprocess

import docx
import pytest

import fatiguebook
from fatiguebook.record.blocks import Step
from fatiguebook.record.expression import lift
from fatiguebook.record.result import presenting
from fatiguebook.render.docx import equations
from fatiguebook.render.outline.package import outline_of
from fatiguebook.signoff.verify.sheets.statements import statements
from tests.support.jobs import SAMPLES, constant, job
from tests.support.libreoffice import converted
from tests.support.tags import unruly_job


def opened(result):
    return docx.Document(io.BytesIO(fatiguebook.render_docx(result)))


def text_of(element):
    return "".join(node.text or "" for node in element.iter() if node.tag.endswith("}t"))


def essence(text):
    return re.sub(r"[^A-Za-z0-9.,−<>≤≥]", "", text)


@pytest.fixture(scope="module")
def document(girder):
    return opened(girder.result)


def test_it_says_all_that_the_sheets_are_held_to_in_their_order(girder, document):
    text, position = essence(text_of(document.element.body)), 0
    with presenting(girder.result):
        held = statements(outline_of(girder.result))
    assert len(held) > 200
    # A check's verdict stands under its heading here, and ahead of it on the sheets.
    firsts = [at for at, (place, _) in enumerate(held) if place.startswith("check") and held[at - 1][0] != place]
    for at in firsts:
        held[at : at + 2] = held[at + 1], held[at]
    for place, words in held:
        position = text.find(essence(words), position)
        assert position >= 0, (place, words)


def test_it_is_an_editable_copy_that_names_its_fingerprint_and_shows_no_sign_off(girder, document):
    assert "editable copy" in document.paragraphs[0].text
    assert girder.result.fingerprint in document.paragraphs[0].text
    assert girder.result.short_fingerprint in document.sections[0].footer.paragraphs[-1].text
    assert "Sign-off" not in text_of(document.element.body)


def test_headings_are_words_own(girder, document):
    def headings(level):
        return [each.text.split("\u2002")[-1] for each in document.paragraphs if each.style.name == f"Heading {level}"]

    assert headings(1) == ["Summary", "Design basis", "Notation", "References", "Calculations"]
    assert headings(2)[-len(girder.result.checks) :] == [check.title for check in girder.result.checks]


def test_every_style_link_and_picture_is_sound(document):
    body = document.element.body
    assert set(body.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")) <= {
        style.style_id for style in document.styles
    }
    assert set() < set(body.xpath("//w:hyperlink/@w:anchor")) <= set(body.xpath("//w:bookmarkStart/@w:name"))
    pictures = body.xpath("//wp:docPr")
    assert len({each.get("id") for each in pictures}) == len(pictures) > 4
    assert all(each.get("descr") for each in pictures)


def test_a_resistance_is_a_native_power_of_a_fraction():
    body = opened(fatiguebook.check(job(constant()))).element.body
    powers = body.xpath("//m:oMath/m:sSup[m:e/m:d/m:e/m:f]")
    assert [text_of(part) for part in powers[0]] == ["γnN", "1/3"]


def test_a_long_equation_is_broken_into_lines_and_loses_nothing():
    step = next(block for block in fatiguebook.check(job(constant())).checks[0].blocks if isinstance(block, Step))
    terms = range(1001, 1031)
    long = (sum(map(lift, terms[1:]), lift(terms[0])) / 7) ** 2
    lines = [text_of(line) for line in equations.equation_paragraphs(step.model_copy(update={"expression": long}))]
    assert max(map(len, lines)) <= 50
    assert re.findall(r"10\d\d", "".join(lines)) == [*map(str, terms)]


def test_notes_keep_their_numbers_and_users_text_stays_text():
    document = opened(fatiguebook.check(unruly_job()))
    text = text_of(document.element.body)
    assert all(words in text for words in ("Joint 橋 <b>", "level 13", "code", "stray", "loose", "bare"))
    item = next(each for each in document.paragraphs if each.text == "three")
    numbering = document.part.numbering_part.element.num_having_numId(item._p.pPr.numPr.numId.val)
    assert (item.style.name, numbering.xpath(".//w:startOverride/@w:val")) == ("List Number", ["3"])


def test_a_character_that_xml_cannot_hold_is_given_as_its_code():
    result = fatiguebook.check(job(constant()))
    result = result.model_copy(update={"checks": (result.checks[0].model_copy(update={"title": "a\x01b"}),)})
    assert "a[U+0001]b" in text_of(opened(result).element.body)


@pytest.mark.libreoffice
def test_libreoffice_sets_it_in_english_and_french(tmp_path):
    results = {
        f"{name}.docx": fatiguebook.check(SAMPLES / f"{name}.yaml") for name in ("plate-girder", "poutre-de-roulement")
    }
    paths = converted({name: fatiguebook.render_docx(result) for name, result in results.items()}, "pdf", tmp_path)
    for name, result in results.items():
        text = subprocess.run(
            ["pdftotext", "-raw", paths[name], "-"], check=True, capture_output=True, text=True
        ).stdout
        assert all(result.short_fingerprint in page for page in text.split("\f")[:-1])
        assert "¿" not in text  # its mark for an equation that it cannot read
        with presenting(result):
            steps = [block for check in result.checks for block in check.blocks if isinstance(block, Step)]
            assert [step.symbol for step in steps if essence(step.result.digits) not in essence(text)] == []
