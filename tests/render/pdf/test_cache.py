import os
import tempfile

import pytest

import fatiguebook
from fatiguebook.render import cache
from fatiguebook.render.pdf import fitting, typesetting_pool
from tests.support.jobs import constant, job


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


def test_helpers_give_the_same_parts_and_their_death_loses_and_leaves_nothing(monkeypatch, typeset, tmp_path):
    monkeypatch.setenv("FATIGUEBOOK_PROCESSES", "2")
    setter = fitting.Typesetter()
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    copy = {str(number): fitting.Copy(f"<p>Sheet {number}</p>") for number in range(8)}
    with typesetting_pool.TypesettingPool(setter, copy) as team:
        (process, _), taken = team._helpers[0], team._answers.get()
        process.kill()
        team._answers.put(taken)
        parts = dict(team.parts())
    assert taken[1] not in typeset
    assert not list(tmp_path.iterdir())
    assert parts == {key: fitting.typeset(setter, item) for key, item in copy.items()}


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
