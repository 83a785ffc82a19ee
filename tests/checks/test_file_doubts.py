"""Whatever in a file could change the meaning of its numbers is an open item, with the key that settles it."""

import pytest

from tests.support import formats
from tests.support.doubts import items
from tests.support.jobs import fatigue, run
from tests.support.workbooks import workbook

TABLE = "Range (MPa),Cycles\n60,40000\n50,350000\n"
DAMAGE = (40_000 * 60**3 + 350_000 * 50**3) / 361e9
PEAKS = {"stress_max": "A", "stress_min": "B"}
WAVE = "".join(f"{at / 10},{[0, 20, 45, 20][at % 4] + at % 7 / 10}\n" for at in range(400))
RECORD = "Time (s),Stress (MPa)\n" + WAVE


def of(kind, data, **keys):
    data = data.encode() if isinstance(data, str) else data
    return items(fatigue("E", {"kind": kind, "file": "f.csv", **keys}), files={"f.csv": data})


@pytest.mark.parametrize(
    ("text", "name", "cell", "settled_by", "times"),
    [
        ("Cycles in thousands\n" + TABLE, "multiple", "A1", {"multiple": 1000}, 1000),
        (TABLE + "\nNote: counts are per day\n", "period", "A5", {"duration": "1 day"}, 365 * 50),
        ("Relevé de 2 semaines\n" + TABLE, "period", "A1", {"duration": "2 weeks"}, 365 * 50 / 14),
        (TABLE + "Stresses are half ranges\n", "amplitude", "A4", {"amplitude": True}, 8),
        (TABLE + "Stresses to be multiplied by 1.25\n", "factor", "A4", {"scale": 1.25}, 1.25**3),
        ("Counts are half cycles\n" + TABLE, "half", "A1", {"multiple": 0.5}, 0.5),
    ],
)
@pytest.mark.parametrize("columns", [{}, {"columns": {"stress_range": "A", "cycles": "B"}}], ids=["found", "named"])
def test_a_table_s_words_are_doubted_until_a_key_settles_them(text, name, cell, settled_by, times, columns):
    ((found, item),) = of("spectrum", text, **columns).items()
    assert found == f"file-{name}-F1"
    assert f"In {cell}:" in item.text
    assert next(iter(settled_by)) in item.text
    assert item.other_utilization == pytest.approx(DAMAGE * times, rel=1e-4)
    assert of("spectrum", text, **columns, **settled_by) == {}


@pytest.mark.parametrize(
    ("text", "keys", "name"),
    [
        ("Range (MPa),Cycles,Impact factor\n60,40000,1.3\n50,350000,1.3\n", {}, "unused"),
        ("Max stress (MPa),Cycles\n60,40000\n50,350000\n", {"columns": {"stress_range": "A"}}, "peak"),
        ("Range (MPa),Max,Min,Cycles\n60,90,-30,40000\n50,80,-20,350000\n", {}, "extremes"),
        ("All stresses in ksi\n" + TABLE, {}, "unit"),
        ("Counts are cumulative\n" + TABLE, {}, "cumulative"),
        ("Cycles per day\n" + TABLE, {"repeats": 50}, "period"),
        ("Multiply by 1.25\n" + TABLE, {"scale": 0.9}, "factor"),
        ("Cycles in millions\n" + TABLE, {"multiple": 1000}, "multiple"),
        *((f"{words}\n{TABLE}", {}, "factor") for words in ("Add 25% for impact", "Sans coefficient dynamique")),
        *(
            (f"{words}\n{TABLE}", {}, "period")
            for words in ("À répéter 50 fois", "Duration (s): 600", "Counts for 2025")
        ),
        (TABLE + "in ksi\n7,1000\n", {}, "unit"),
        ("Stress.range..ksi.,Cycles\n9,400000\n", {"unit": "MPa", "columns": {"stress_range": "A"}}, "unit"),
        ("σa (MPa),Cycles\n60,400000\n", {"columns": {"stress_range": "A"}}, "amplitude"),
        ("Range (MPa),Northbound,Southbound\n60,400000,300000\n", {"columns": {"cycles": "B"}}, "unused"),
        ("Max tension (MPa),Max compression (MPa),Cycles\n60,20,400000\n", {"columns": PEAKS}, "sign"),
        (
            "Range \\ Mean (MPa),0,>20\n60,400000,9\n",
            {"unit": "MPa", "columns": {"stress_range": "A", "cycles": "B"}},
            "matrix",
        ),
        (workbook(A=[["Range (MPa)", "Cycles"], [60, 4e5]], B=[["Δσ (MPa)", "Lifts"], [70, 9]]), {}, "sheet"),
        ("Measured over 2 days\n" + TABLE, {"duration": "1 year"}, "period"),
    ],
)
def test_a_table_s_other_doubts(text, keys, name):
    assert list(of("spectrum", text, **keys)) == [f"file-{name}-F1"]


@pytest.mark.parametrize(
    "text",
    [
        "Crane 2, bay B\nDrawing S-201, revision 3\n" + TABLE + "Total,390000\n\nPrepared 2026-03-04\n",
        "Peak-to-peak stress; half cycles counted as 0.5\nRev. B, issued after 2 weeks\nImpact included\n" + TABLE,
        "Cycles over the 50-year design life\n" + TABLE,
        "Variable-amplitude spectrum; the crane works 16 hours per day\n" + TABLE,
        "Level,Range (MPa),Mean (MPa),Cycles,Remarks\n1,60,20,40000,full\n2,50,10,350000,empty\n",
    ],
)
def test_harmless_words_and_columns_raise_nothing(text):
    assert of("spectrum", text) == {}


@pytest.mark.parametrize(
    ("text", "keys", "name"),
    [
        ("Time (s),Peak stress (MPa)\n" + WAVE, {}, "peaks"),
        ("Time (s),Peak stress (MPa)\n" + WAVE, {"column": "B"}, "peaks"),
        ("Time (s),Absolute stress (MPa)\n" + WAVE, {}, "unsigned"),
        ("Time (s),Stress (MPa),Sense\n0,10,T\n1,45,T\n2,30,C\n", {}, "unsigned"),
        ("Time (s),Stress (×10 MPa)\n" + WAVE, {"unit": "MPa"}, "factor"),
        ("Warning: signal clipped\n" + RECORD, {}, "clipped"),
        (RECORD + "Max,180\n", {}, "beyond"),
        ("Time (s),Stress (MPa),G2 (MPa)\n0,0,0\n1,50,1\n2,0,0\n3,140", {"column": "B"}, "beyond"),
        ("Time (s),Stress (MPa)\n" + "".join(f"{at * 7 % 11},{at * 5}\n" for at in range(11)), {}, "order"),
        ("Time (s),Stress (MPa),Time (s),Stress (MPa)\n0,0,3,0\n1,50,4,90\n2,0,5,0\n", {"column": "B"}, "unused"),
        ("10-minute averages\n" + RECORD, {}, "averaged"),
        (RECORD + "Values to be multiplied by 2\n", {}, "factor"),
        (RECORD.replace("\n20.0,0.4\n", "\n20.0,-333\n"), {}, "lone"),
        ("Time (s),Oil pressure (MPa)\n" + WAVE, {}, "channel"),
        ("Gauge,Stress (MPa)\n" + "G1,0\nG1,45\n" * 9 + "G2,5\nG2,40\n" * 9, {}, "mixed"),
    ],
)
def test_a_record_s_doubts(text, keys, name):
    assert list(of("history", text, repeats=1000, **keys)) == [f"file-{name}-F1"]


def test_a_clean_record_raises_nothing():
    text = "Pier 2, gauge 4\nSampled at 10 Hz\n" + RECORD + "Max,45.6\nMin,0\nEnd of record\n"
    assert of("history", text, repeats=1000) == {}


def test_a_read_me_in_an_archive_is_heeded():
    data = formats.zipped(**{"data.csv": TABLE, "README.txt": "The counts are per week."})
    assert "README.txt" in of("spectrum", data)["file-period-F1"].text


def test_a_schedule_s_title_is_one_item_for_all_its_rows():
    text = b"Cycles in thousands\nID,Category,Stress range (MPa),Cycles\nD1,C,80,2000\nD2,E,60,3000\n"
    result = run(files={"s.csv": text}, schedules=[{"file": "s.csv"}])
    (item,) = result.open_items
    assert item.id == "file-multiple-s"
    assert [check.subject_to for check in result.checks] == [(item.id,), (item.id,)]
    assert item.other_utilization == pytest.approx(60 / (361e9 / 3e6) ** (1 / 3))


def test_tests_that_a_note_calls_run_outs_are_doubted():
    rows = "Stress range (MPa),Cycles\n80,2100000\n80,3900000\n120,650000\n120,900000\n160,240000\n160,390000\n"
    check = {"kind": "sn-fit", "file": "t.csv"}
    before = items(check, files={"t.csv": rows.encode()})
    after = items(check, files={"t.csv": f"{rows}The second test was a run-out\n".encode()})
    assert after.keys() - before.keys() == {"file-run-out-F1"}
    early = items(check, files={"t.csv": f"{rows}Run-outs\n60,10000000\n120,90000\n".encode()})
    assert "A10" in early["file-early-F1"].text
