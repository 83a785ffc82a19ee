import json

import pytest
import yaml

import fatiguebook
from tests.support import formats
from tests.support.jobs import SAMPLES, command, fatigue, job_text
from tests.support.workbooks import workbook

SPECTRUM = "Crane 2\nNo.,Range (MPa),Cycles\n1,60,40\n2,50,350\n\nCounts are per day\n"


@pytest.fixture
def saved(tmp_path):
    def save(data, name="data.csv"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return tmp_path / name

    return save


def test_the_command_shows_the_words_the_roles_and_the_job_s_lines(saved):
    done = command("inspect", saved(SPECTRUM))
    assert done.returncode == 0
    for words in ("A1 (title): Crane 2", "A: index", "B: stress range", "C: cycles", "# duration: 1 day"):
        assert words in done.stdout
    assert json.loads(command("inspect", saved(SPECTRUM), "--json").stdout)[0]["read_as"] == "spectrum"


@pytest.mark.parametrize(
    ("name", "read_as"),
    [
        ("bridge/synthetic-histogram.csv", "spectrum"),
        ("bridge/synthetic-record.dat", "record"),
        ("bridge/details.csv", "schedule"),
        ("comeau-kulak/hss-truss.csv", "tests"),
    ],
)
def test_each_kind_of_sample_is_known(name, read_as):
    (found,) = fatiguebook.inspect(SAMPLES / name)
    assert (found.read_as, found.problems) == (read_as, ())


def test_a_record_s_lines_are_refused_until_they_are_filled_in(saved):
    name = 'SG: "north" #1'
    path = saved(formats.text([["Time (s)", f"{name} (µε)", "SG2 (µε)"], [0, 0, 0], [1, 300, 9], [2, 0, 0]]))
    (found,) = fatiguebook.inspect(path, column="B")
    assert [(each.letter, each.unit) for each in found.channels] == [("B", "µε"), ("C", "µε")]
    loading = yaml.safe_load(found.job_lines)["loading"]
    with pytest.raises(fatiguebook.InputError, match=r"\?\?\?"):
        fatiguebook.check(saved(job_text(fatigue("E", loading)), "job.json"))
    filled = loading | {"elastic_modulus": "200 GPa", "duration": "1 day"}
    (check,) = fatiguebook.check(saved(job_text(fatigue("E", filled)), "job.json")).checks
    assert check.values["damage"].value == pytest.approx(365 * 50 * 60**3 / 361e9)


def test_each_sheet_is_shown_even_if_it_cannot_be_read(saved):
    data = workbook(Notes=[["Read me"]], Data=[["Range", "Cycles"], [80, 5]])
    notes, table = fatiguebook.inspect(saved(data, "book.xlsx"))
    assert (notes.read_as, notes.excerpt.columns[0].cells) == (None, ("Read me",))
    assert "unit: MPa" in table.problems[0]
    assert "sheet: Data" in table.job_lines


@pytest.mark.parametrize("data", [b"", b"Dear colleague,\n", bytes(range(256))])
def test_a_file_that_holds_no_data_is_refused(saved, data):
    done = command("inspect", saved(data))
    assert done.returncode == 2
    assert "Fix:" in done.stdout + done.stderr


def test_a_file_s_text_cannot_drive_the_terminal(saved):
    assert "\x1b" not in command("inspect", saved("\x1b[2J[red]\nA\x1b[1m (MPa),B\x1b (MPa)\n1,2\n3,4\n")).stdout


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_package_prints_the_same_reading(saved, tmp_path, language):
    saved(SPECTRUM.replace("Crane 2", "<b>Crane</b> $2$ {{7*7}} PASS 1.25"))
    check = fatigue("E", {"kind": "spectrum", "file": "data.csv", "duration": "1 day"})
    built = fatiguebook.build(saved(job_text(check, language=language), "job.json"), tmp_path / "out")
    page = built.html.read_text(encoding="utf-8")
    assert "&lt;b&gt;Crane&lt;/b&gt; $2$ {{7*7}}" in page
    assert "Counts are per day" in page
    assert {"en": "B · stress range", "fr": "B · écart de contrainte"}[language] in page
    assert fatiguebook.verify(built.pdf, deep=True).ok
