import os
import pickle
import sys
import tempfile
import threading

import pytest

import fatiguebook
from fatiguebook.render import cache
from fatiguebook.render.assets import stylesheet
from fatiguebook.render.pdf import fitting, setters, typesetting_pool
from fatiguebook.render.pdf.copy import Copy
from fatiguebook.render.pdf.part import unpacked
from tests.support.calculations import calculation
from tests.support.jobs import SAMPLES, constant, job


def check(name, stress="100 MPa"):
    return {"id": name} | constant(stress_range=stress)


def pdf_of(*checks):
    return fatiguebook.render_pdf(fatiguebook.check(job(*checks)))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("FATIGUEBOOK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def typeset(monkeypatch):
    """The copy that this process sets."""
    seen, real = [], fitting.typeset
    monkeypatch.setattr(fitting, "typeset", lambda setter, copy: seen.append(copy) or real(setter, copy))
    return seen


def test_a_rebuild_sets_only_what_changed_and_gives_the_bytes_of_a_cold_build(folder, typeset, monkeypatch):
    pdf_of(check("A"), check("C"))
    typeset.clear()
    checks = check("A"), check("B", "90 MPa"), check("C")
    rebuilt = pdf_of(*checks)
    assert ["90" in copy.html for copy in typeset if copy.plots] == [True]

    pieces = sorted(folder.iterdir())
    contents = [piece.read_bytes() for piece in pieces]
    for index, (piece, data) in enumerate(zip(pieces, contents, strict=True)):
        piece.write_bytes(
            (b"", data[:-9], data[:40] + bytes([data[40] ^ 1]) + data[41:], contents[index - 1])[index % 4]
        )
    typeset.clear()
    assert pdf_of(*checks) == rebuilt
    assert sum(bool(copy.plots) for copy in typeset) == 3


@pytest.mark.long
def test_an_edit_to_a_detail_of_a_runway_leaves_its_other_parts_in_the_cache(folder, typeset, monkeypatch):
    text = (SAMPLES / "crane-runway.yaml").read_text(encoding="utf-8")

    def pdf(height):
        edited = text.replace("height: 80 mm", f"height: {height} mm")
        return fatiguebook.render_pdf(fatiguebook.check(fatiguebook.parse_job(edited)))

    first, cold = pdf(80), len(typeset)
    typeset.clear()
    rebuilt = pdf(90)
    assert 0 < len(typeset) <= 6 < cold / 3
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "0")
    assert first != rebuilt == pdf(90)


def test_a_check_is_set_again_when_the_line_that_it_links_to_moves(folder, monkeypatch):
    def pages(**steps):
        source = calculation({"b": "100 MPa"}, **steps) | {"id": "C1"}
        result = fatiguebook.check(job(check("A", "=C1.f"), source))
        return fatiguebook.render_html(result), fatiguebook.render_pdf(result)

    pages(f="b")
    rebuilt = pages(g="2*b", f="b")
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "0")
    assert 'href="#check-2-step-2"' in rebuilt[0]
    assert rebuilt == pages(g="2*b", f="b")


def test_a_firms_foot_is_cached_by_what_it_can_print(folder):
    files = {"own/check-foot.html.j2": b"For {{ project.client }}."}
    first = fatiguebook.check(job(check("A"), check("B"), files=files, firm={"name": "Firm", "templates": "own"}))
    fatiguebook.render_html(first)
    altered = first.model_copy(update={"project": first.project.model_copy(update={"client": "another"})})
    assert fatiguebook.render_html(altered).count("For another.") == 2


def test_helpers_give_the_same_parts_and_their_death_loses_and_leaves_nothing(monkeypatch, typeset, tmp_path):
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "0")
    css, runs = stylesheet("base", "print"), [[Copy(f"<p>Sheet {number}</p>")] * 2 for number in range(4)]
    alone = typesetting_pool.typeset(css, runs, lambda: None, lambda: None)
    typeset.clear()

    def until_a_helper_has_set_all():
        for thread in set(threading.enumerate()) - threads:
            thread.join()

    threads = set(threading.enumerate())
    monkeypatch.setenv("FATIGUEBOOK_PROCESSES", "2")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(sys, "path", [*sys.path, tmp_path])  # a script may add a Path, which Python passes over
    monkeypatch.setattr(setters.InProcess, "is_warm", staticmethod(lambda: False))
    with typesetting_pool.helpers_kept(one_at_once=True, for_several=True) as (helper,):
        assert (typesetting_pool.typeset(css, runs, until_a_helper_has_set_all, lambda: None), typeset) == (alone, [])
        helper._process.stop()
        assert typesetting_pool.typeset(css, runs, lambda: None, lambda: None) == alone
    assert len(typeset) == 8
    assert not list(tmp_path.iterdir())


def test_a_piece_in_the_cache_can_make_nothing_but_a_part():
    with pytest.raises(KeyError):
        unpacked(pickle.dumps(tempfile.mkdtemp))


def test_the_least_recently_used_pieces_go_and_nothing_else(folder, monkeypatch):
    keys = [cache.key_of(str(number)) for number in range(5)]
    for age, key in enumerate(keys):
        cache.keep(key, os.urandom(400_000))
        os.utime(folder / f"{key}.piece", (age, age))
    (folder / "notes.piece").write_bytes(bytes(2_000_000))
    assert cache.recall(keys[0])
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "1")
    cache.trim()
    assert {path.stem for path in folder.iterdir()} == {keys[0], keys[4], "notes"}


@pytest.mark.parametrize("fault", ["off", "a file"])
def test_without_a_usable_cache_things_are_made_again(folder, monkeypatch, fault):
    monkeypatch.setenv("FATIGUEBOOK_CACHE_MB", "0") if fault == "off" else folder.write_text("mine")
    assert [cache.remembered(lambda data=data: data, "same") for data in (b"1", b"2")] == [b"1", b"2"]
    cache.trim()
    assert not folder.is_dir()
