"""Every message in the source has its French. `make messages` lists what is missing."""

import re
import string

import pytest

from fatiguebook.record.language import catalogue
from scripts.messages import extract, loose
from scripts.messages.python import Module
from tests.support.french import english_in

FRENCH = catalogue("fr")


def placeholders(message):
    fields = {field for _, field, _, _ in string.Formatter().parse(message) if field is not None}
    return fields, set(re.findall(r"\$[^$]+\$", message))


def numbers(message):
    return set(re.findall(r"\d+(?:\.\d+)*", re.sub(r"(?<=\d),(?=\d)", ".", message)))


def test_every_message_has_its_french():
    missing = {message: files[0] for message, files in extract.messages().items() if message not in FRENCH}
    assert not missing, "Run `make messages`, and translate these."


def test_a_translation_keeps_its_placeholders_symbols_and_numbers():
    for keeps in (placeholders, numbers):
        assert {english: french for english, french in FRENCH.items() if keeps(english) != keeps(french)} == {}


def test_no_translation_has_a_decimal_point_or_a_common_english_word():
    assert {french: english_in(french) for french in FRENCH.values() if english_in(french)} == {}


def test_no_english_in_the_calculations_bypasses_the_catalogue():
    found = [
        f"{path.relative_to(extract.SOURCE)}:{node.lineno}: {loose.text_of(node)}"
        for path, module in extract.modules().items()
        if loose.writes_on_sheets(path.relative_to(extract.SOURCE).as_posix())
        for node in loose.loose_english(module, path.read_text(encoding="utf-8"))
    ]
    assert not found, "Wrap these in say(), as docs/architecture.md describes."


def test_the_templates_have_no_words_of_their_own():
    from jinja2.nodes import TemplateData

    for path, tree in extract.templates().items():
        markup = "".join(node.data for node in tree.find_all(TemplateData))
        attributes = re.findall(r'(?:title|alt|aria-label)="([^"]*)"', markup)
        text = re.sub(r"<[^>]*>|&#?\w+;", " ", markup) + " ".join(attributes)
        assert re.findall(r"[A-Za-z]{2,}", re.sub(r"\S*(?:-part|frames|provisional)", "", text)) == [], path


@pytest.mark.parametrize(
    ("source", "messages", "bypassing"),
    [
        ('sheet.finding("One" if first else "Other", cite)', ["One", "Other"], []),
        ('RULES = {1: "Rule one."}\ndef f(key):\n    return say(RULES[key])', ["Rule one."], []),
        ('sheet.finding(f"Level {number}", cite)', [], ["Level {}"]),
        ('sheet.stated("Grade", "Not stated", source)', ["Grade"], ["Not stated"]),
        ('Fault(("key",), "This is wrong.", "Remove it.")', [], []),
    ],
)
def test_what_is_extracted_and_what_is_caught(source, messages, bypassing):
    module = Module(source)
    assert list(module.messages()) == messages
    assert [loose.text_of(node) for node in loose.loose_english(module, source)] == bypassing
