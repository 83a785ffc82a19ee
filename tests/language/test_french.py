"""What a French result and its page say."""

import datetime
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import fatiguebook
from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.job.run import run_job
from fatiguebook.record.language import catalogue, date_text, speaking
from fatiguebook.record.prose import worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.stored import parse_result
from fatiguebook.render import fonts
from fatiguebook.standards.editions import EDITIONS, kinds
from tests.support.french import check_french_twin, english_in, in_language, own_texts, recording_misses
from tests.support.jobs import ALUMINIUM, SAMPLES, constant, job, one, refusal, run, spectrum
from tests.support.pages import html_text, squeeze

IN_FRENCH = {name: edition for name, edition in EDITIONS.items() if "fr" in edition.languages}
PATHS = [
    path
    for path in sorted(SAMPLES.glob("*.yaml"))
    if not any(f"standard: {name}" in path.read_text("utf-8") for name in EDITIONS.keys() - IN_FRENCH.keys())
]


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_a_sample_in_french_prints_no_english(path):
    sample = fatiguebook.load_job(path)
    french = check_french_twin(sample, run_job(in_language(sample, "")))
    own = own_texts(sample, french)
    # Notes are the user's, and Markdown cuts them up.
    checks = tuple(check.model_copy(update={"notes": ""}) for check in french.checks)
    with recording_misses() as missed:
        page = fatiguebook.render_html(french.model_copy(update={"notes": "", "checks": checks}))
    page = re.sub(r'(?s)<span class="sym">.*?</span>|<b>(?:item|by|against)</b>', " ", page)
    page = re.sub(r'(?s)(<div class="together reading">.*?)<tbody>.*?</tbody>', r"\1", page)  # a file's own cells
    assert not missed
    assert english_in(html_text(page.replace("<br>", " ").replace("><", "> <")), [*own, "fatiguebook"]) == []


def test_every_kind_of_check_is_run_in_french_by_some_test():
    """The tests of checks are, through the fixture in conftest.py."""
    tests = " ".join(
        path.read_text("utf-8")
        for path in (
            *SAMPLES.parent.glob("tests/checks/**/*.py"),
            *SAMPLES.parent.glob("tests/standards/**/*.py"),
            *PATHS,
        )
    )
    assert [kind for kind in kinds() if kind not in tests] == []


@pytest.mark.parametrize("edition", IN_FRENCH.values(), ids=IN_FRENCH)
def test_every_row_of_a_catalogue_is_in_french(edition):
    with speaking("fr"), recording_misses() as missed:
        paths = [path for name in edition.catalogue.rules for path in edition.catalogue.paths(name)]
        rows = [(path.reasoning, path.outcome) for path in paths if isinstance(path.outcome, Row)]
        texts = {worded(text) for why, row in rows for text in (why, row.place, row.note, *row.conditions)}
    assert len(rows) > 30
    assert not missed
    assert {text for text in texts if english_in(text)} == set()


def test_a_conclusion_reads_as_french():
    # Category B allows the cube root of 3930e9 / 1.25e6, which is 146.5 MPa.
    check = one(constant("B", "125.5 MPa", 1_250_000), language="fr")
    assert squeeze(check.conclusion).startswith(
        "L’écart de contrainte de 125,5 MPa ne dépasse pas la résistance de 146,5 MPa à 1 250 000 cycles (catégorie B)."
    )
    assert (check.verdict, check.values["cycles"].unit) == ("pass", "cycles")


@pytest.mark.parametrize(
    ("printed", "unit", "text"),
    [
        ("1.5", "years", "1,5 an"),
        ("2", "years", "2 ans"),
        ("-12345.6", "MPa", "−12 345,6 MPa"),
        ("9.92e15", "MPa^3.6", "9,92 × 10¹⁵ MPa^3,6"),
        ("12.5", "%", "12,5 %"),
        ("96", "/day", "96/jour"),
    ],
)
def test_quantities(printed, unit, text):
    with speaking("fr"):
        assert str(Quantity.exact(printed, unit)) == text.replace(" ", "\u00a0")


def test_dates():
    with speaking("fr"):
        assert squeeze(date_text(datetime.date(2026, 12, 1))) == "1er décembre 2026"
        assert squeeze(date_text(datetime.date(2027, 2, 21), short=True)) == "21 févr. 2027"


def test_arguments_are_parted_by_semicolons_and_clauses_keep_their_points():
    text = html_text(fatiguebook.render_html(run(constant("C", "30.5 MPa", 1e8), language="fr")))
    assert re.search(r"min[^=]*; 69 MPa", text)
    assert "Art. 26.3.2" in text


def test_the_users_own_text_is_left_alone():
    check = constant({"category": "C", "source": "Stated by the engineer"}, source="Sheet 2.5") | {"title": "Shear"}
    result = run(check, language="fr", assumptions=["Design life"])
    assert (result.checks[0].title, result.basis.assumptions[-1].text) == ("Shear", "Design life")
    assert {item.source for item in result.checks[0].inputs} == {"Stated by the engineer", "Sheet 2.5"}


def test_naming_the_defaults_changes_nothing():
    assert run(constant(), language="en", units="si").fingerprint == run(constant()).fingerprint
    assert run(constant(), language="fr").fingerprint != run(constant()).fingerprint


def test_refusals_stay_in_english():
    assert "Choose from: en, fr" in refusal(constant(), language="de")
    assert "Choose from: si, us" in refusal(constant(), units="imperial")
    assert "needs a unit" in refusal(constant(stress_range="80"), language="fr")


def test_a_stored_result_renders_in_its_own_language_whatever_is_being_spoken():
    french, english = (run(constant(), language=code) for code in ("fr", "en"))
    page = fatiguebook.render_html(parse_result(french.to_json(), "result"))
    assert '<html lang="fr-CA">' in page
    assert page == fatiguebook.render_html(french)
    with speaking("fr"):
        assert "Design basis" in fatiguebook.render_html(english)
        assert run(constant()) == english


def test_threads_keep_their_own_language():
    checks = [spectrum("C", [(80.5, 1e5), (40, 1e6)]), constant({"type": "transverse-stiffener"})] * 3
    jobs = [job(*checks, language=code, standard="CSA S157-17", **ALUMINIUM) for code in ("fr", "en")]
    alone = [run_job(each).fingerprint for each in jobs]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert [result.fingerprint for result in pool.map(run_job, jobs * 4)] == alone * 4
    finally:
        sys.setswitchinterval(interval)


def test_an_english_check_never_reads_a_catalogue():
    code = f"import sys, fatiguebook; fatiguebook.check({str(SAMPLES / 'plate-girder.yaml')!r}); print(*sys.modules)"
    assert (
        "babel.messages"
        not in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    )


def test_the_fonts_have_every_character_of_the_catalogue():
    assert fonts.unprintable("".join(catalogue("fr").values())) == []
