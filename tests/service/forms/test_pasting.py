"""Cells from a spreadsheet, pasted into a form's lists."""

import pytest

from fatiguebook.service.forms import actions
from fatiguebook.service.forms.subjects import CheckSubject, Draft
from fatiguebook.service.refusals import Refusal

LEVELS = {"loading.kind": "spectrum", "loading.levels.0:row": "", "loading.levels.0.stress_range": "9 MPa"}
TABLE = {"steps.0:row": "", "steps.0:way0": "table"}


def pasted(kind, cell, text, fields=()):
    subject = CheckSubject(Draft("standard: CSA S16-14\nchecks: []"), None, {"kind": kind})
    after, _ = actions.carried_out(subject, subject.fill(dict(fields)), f"paste {cell}", text)
    return subject.fill(after)


@pytest.mark.parametrize(
    "text",
    [
        "Δσ (MPa)\tn\n120,5\t20 000\n80\t350000\n",
        "Cycles\tÉcart de contrainte (MPa)\r\n20000\t120.5\r\n350000\t80\r\n",
        "120.5 MPa\t20000\n80 MPa\t350000",
    ],
)
def test_rows_go_on_from_the_cell_by_the_readers_rules(text):
    _, *added = pasted("fatigue", "loading.levels.1.stress_range", text, LEVELS).root.value()["loading"]["levels"]
    assert [(row["stress_range"], row["cycles"].replace(" ", "")) for row in added] == [
        ("120.5 MPa", "20000"),
        ("80 MPa", "350000"),
    ]


def test_a_whole_table_is_kept_as_a_file_with_its_own_words():
    text = "Gauge 4, one week\nΔσ (MPa)\tn\n120\t20\n"
    filled = pasted("fatigue", "loading.levels.0.stress_range", text, LEVELS | {"id": "F/1"})
    assert filled.files == {filled.root.value()["loading"]["file"]: text.encode()}
    assert "levels" not in filled.root.value()["loading"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Range (MPa)\tCycles per day\n120\t20", "per day"),
        ("Amplitude (MPa)\tCycles\n120\t20", "amplitude"),
        ("Range (MPa)\tCycles\tFactor\n120\t20\t2", "no column “Factor”"),
        ("120\t20\t2", "past the last column"),
        ("120 MPa\t1,250\n80 MPa\t5", "Row 1"),
        ("50 MPa\r\n\r\n80 MPa\r\n", "A blank would move"),
        ("\n50 MPa\n80 MPa", "A blank would move"),
        ("1\t1\n" * 600, "at most 500"),
    ],
)
def test_what_a_grid_cannot_hold_is_refused_rather_than_dropped(text, words):
    with pytest.raises(Refusal, match=words):
        pasted("fatigue", "loading.levels.1.stress_range", text, LEVELS)


@pytest.mark.parametrize("text", ["90 kN\t95,5 kN", "Wheel load (kN)\n90\n95,5\n"])
def test_a_row_or_a_column_fills_a_list_of_values(text):
    assert pasted("crane-runway", "cranes.0.wheels.0", text).root.value()["cranes"][0]["wheels"] == ["90 kN", "95.5 kN"]


def test_a_block_fills_a_table_of_a_calculation():
    filled = pasted("calculation", "steps.0.rows.0.0", "Full\t100 kN\nEmpty\t40 kN", TABLE)
    assert filled.root.value()["steps"][0]["rows"] == [["Full", "100 kN"], ["Empty", "40 kN"]]
