"""The service in French."""

import re
import string

import pytest
from jinja2.nodes import TemplateData

from fatiguebook.service.wording import Term, Words, french, preferred
from scripts.messages import service as extract
from tests.support.pages import html_text, pdf_sheets
from tests.support.service import APPROVED, DRAFT, SUBMITTED, Browser, package_text


def test_every_message_has_its_french():
    assert extract.messages() - french().keys() == set(), "Run `make messages`, and translate these."


def test_a_translation_keeps_its_placeholders():
    def placeholders(message):
        return {field for _, field, _, _ in string.Formatter().parse(message) if field is not None}

    assert {english: text for english, text in french().items() if placeholders(english) != placeholders(text)} == {}


def test_the_templates_have_no_words_of_their_own():
    found = {}
    for name, tree in extract.templates().items():
        markup = "".join(node.data for node in tree.find_all(TemplateData))
        attributes = re.findall(r' (?:title|alt|aria-label)="([^"]*)"', markup)
        text = re.sub(r"<[^>]*>|&#?\w+;|fatiguebook|narrow|reading|wide", " ", markup) + " ".join(attributes)
        if words := re.findall(r"[A-Za-z]{2,}", text):
            found[name] = words
    assert found == {}


def test_values_stay_text_and_only_terms_are_translated():
    words = Words("fr")
    assert words.html("{role}: {name}", role=Term("checker"), name="<b>{role}") == "vérificateur\u00a0: &lt;b&gt;{role}"
    assert words("Welcome, {name}", name="checker") == "Bienvenue, checker"
    assert words("Unknown {braces}") == "Unknown {braces}"


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("fr-CA,fr;q=0.9,en;q=0.8", "fr"),
        ("en-CA,fr;q=0.5", "en"),
        ("de, FR", "fr"),
        ("*", "en"),
        ("", "en"),
        (";-,", "en"),
    ],
)
def test_a_browsers_language(header, language):
    assert preferred(header) == language


def test_the_choice_of_language_follows_the_user(site):
    browser = Browser(site, **{"Accept-Language": "fr-CA"})
    assert "Mot de passe oublié" in browser.text("/login")
    assert "le mot de passe est erroné" in html_text(browser.log_in("checker", "wrong").text)
    browser.log_in("checker")
    elsewhere = Browser(site, "checker")
    assert '<html lang="fr-CA">' in elsewhere.get("/").text
    for path, words in {
        "/": "Ce qui vous attend",
        "/register": "Approuvé",
        f"/revisions/{APPROVED}": "Rapport de revue",
        f"/revisions/{SUBMITTED}/read": "J’ai refait au moins un calcul",
        "/projects/1/audit": "Example Checker a signé",
    }.items():
        assert words in elsewhere.text(path)
    refused = elsewhere.post(f"/revisions/{DRAFT}/comments", text="A question")
    assert "à l’état « brouillon »" in html_text(refused.text)
    assert "is now draft" in site.checker("POST", f"/revisions/{DRAFT}/comments", 409, json={"text": "A"})["message"]
    assert elsewhere.post("/language", language="en", next="//example.com").headers["location"] == "/"
    assert "Waiting for you" in browser.text("/")


def test_a_french_package_has_its_review_record_in_french(site):
    number = site.designer.upload(package_text("C-020").replace("{", '{"language": "fr", ', 1))["id"]
    site.work()
    site.designer.sign(number, "submit")
    comment = site.checker("POST", f"/revisions/{number}/comments", json={"text": "Pourquoi?", "check_id": "F1"})
    site.checker("POST", f"/comments/{comment['id']}/close")
    site.checker.tick_all(number)
    site.checker.sign(number, "check")
    site.approver.sign(number, "approve")
    site.work()
    record = " ".join(pdf_sheets(site.viewer("GET", f"/revisions/{number}/downloads/review")))
    for words in ("Rapport de revue", "CONFORME", "Clé du service", "Vérification F1; tour 1", "J’ai refait"):
        assert words in record
    assert not re.findall(r"\b(?:the|of|by|Sheet|revision)\b", record)
