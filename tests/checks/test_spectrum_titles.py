"""Ordinary tables whose counts or stresses, taken as they stand, would understate the damage."""

import pytest

from tests.support.jobs import fatigue, one, refusal, value

ROWS = "\n120,20\n80,350\n"


def table(text, **keys):
    return fatigue("C", {"kind": "spectrum", "file": "t.csv", **keys}), {"t.csv": text.encode()}


@pytest.mark.parametrize(
    ("text", "words", "settled_by", "cycles"),
    [
        ("Cycles per day\nRange (MPa),Cycles" + ROWS, "cell A1", {"duration": "1 day"}, 370 * 365 * 50),
        (",Daily\nRange (MPa),Cycles" + ROWS, "cell B1", {"repeats": 10}, 3700),
        ("Annual report\nRange (MPa),Cycles" + ROWS, "repeats: 1", {"repeats": 1}, 370),
        ("Stress amplitudes\nStress (MPa),Cycles" + ROWS, "amplitude: true", {"amplitude": True}, 370),
        ("Range (MPa),Cycles\n120,0.1\n80,0.9\n", "shares", {"repeats": 2e6}, 2e6),
    ],
)
def test_a_doubt_is_refused_until_its_key_settles_it(text, words, settled_by, cycles):
    check, files = table(text)
    assert words in refusal(check, files=files)
    assert value(one(table(text, **settled_by)[0], files=files), "cycles") == pytest.approx(cycles)


@pytest.mark.parametrize("heading", ["Cycles/shift", "Cycles/d", "Cycles p.a.", "Monthly cycles", "Cycles annuels"])
def test_naming_a_column_does_not_make_its_rate_a_life(heading):
    check, files = table(f"Range (MPa),{heading}" + ROWS, columns={"cycles": "B"})
    assert "not the cycles over the whole life" in refusal(check, files=files)


@pytest.mark.parametrize(
    ("top", "cycles"),
    [
        ("Range (MPa),Cycles x 1000", 370e3),
        ("Range (MPa),Cycles in thousands", 370e3),
        ("Range (MPa),Cycles ('000)", 370e3),
        ("Range (MPa),Cycles en millions", 370e6),
        ("Variable-amplitude spectrum for a 50-year life\nStress (MPa),Cycles", 370),
        ("From amplitudes\nStress range (MPa),Cycles", 370),
    ],
)
def test_a_plain_table_is_read(top, cycles):
    check, files = table(top + ROWS)
    assert value(one(check, files=files), "cycles") == cycles


@pytest.mark.parametrize(
    ("text", "words"),
    [("Range (MPa),Cycles,Note\n120,20,000\n", "splits it"), ("Range (MPa),Cycles\n120,10-20\n", "B2")],
)
def test_a_cell_that_is_not_one_number_is_refused(text, words):
    check, files = table(text)
    assert words in refusal(check, files=files)
