import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatiguebook import InputError
from fatiguebook.readers.formats import workbook as workbooks
from fatiguebook.readers.tables import table
from fatiguebook.readers.tables.spectrum import CYCLES, STRESS_RANGE, read_spectrum
from fatiguebook.readers.tables.wanted import Choices, Wanted
from tests.support.workbooks import edited, workbook

HEAD = "Stress range (MPa),Cycles\n"
LEVELS = [(120.5, 20_000), (80, 350_000)]
ROWS = [["Stress range (MPa)", "Cycles"], *LEVELS]


def read(data, amplitude=None, **choices):
    return read_spectrum(data.encode() if isinstance(data, str) else data, "s.csv", Choices(**choices), amplitude)


def levels(data, **choices):
    return [
        (entry.values["stress_range"].value, entry.values["cycles"].value) for entry in read(data, **choices).entries
    ]


def refusal(data, **choices):
    with pytest.raises(InputError) as caught:
        read(data, **choices)
    return str(caught.value)


@pytest.mark.parametrize(
    "data",
    [
        HEAD + "120.5,20000\n80,350000",
        (HEAD + '120.5,"20,000"\r\n80,"350,000"\r\n').encode("utf-8-sig"),
        "Pont, été\r\n\r\nÉcart de contrainte (MPa);Nombre de cycles\r\n120,5;20 000\r\n80;350.000\r\n;\r\n".encode(
            "cp1252"
        ),
        "CYCLES\tSTRESS RANGE [MPA]\n2.00E+04\t120.5\n3.50E+05\t80\n3.70E+05\tTotal\n".encode("utf-16"),
        "sep=;\nΔσ;n\nN/mm²;-\n120,5;20000\n\n80;350000\n;370000\n",
        'Level,stress_range_mpa,No. of cycles,Note\n1,120.5,2e4,"two\nlines"\n2,80,35e4,\nTotal,200.5,370000,\n',
        "Range in kPa|Cycles (×10³)\n120500|20\n80000|350\nSource: site log\n",
        "Stress amplitude (MPa),Stress range,Cycles,Cumulative cycles\n60,120.5 MPa,20000,1\n40,80 MPa,350000,2\n",
        HEAD + "Crane 1\n120.5,20000\nSubtotal,20000\n" + HEAD + "80,350000\nSubtotal,350000\nTotal,370000\n",
        workbook(Notes=[["Read me"]], Data=[[], [None, "Spectrum"], *([None, *row] for row in ROWS)]),
        edited(workbook(Data=ROWS), (b'ref="A1:B3"', b'ref="A1:B2"')),
        workbook(Data=[ROWS[0], ["120,5", "20 000"], [80.00000000000001, 350000]]),
    ],
    ids=range(12),
)
def test_an_ordinary_file_reads_as_a_clean_one(data):
    assert levels(data) == LEVELS


@pytest.mark.parametrize(
    ("data", "words", "settled_by", "expected"),
    [
        (HEAD + '80,"1,250"\n', ["s.csv:2", "B2", "1,250", "decimal: point"], {"decimal": "point"}, (80, 1250)),
        ("Range (MPa);Cycles\n80;1.250\n", ["B2", "decimal: comma"], {"decimal": "comma"}, (80, 1250)),
        ("Range (MPa);Cycles\n80,5;1,250\n", ["B2", "decimal"], {"decimal": "comma"}, (80.5, 1.25)),
        ("Range,Cycles\n80,5\n", ["A1", "unit: MPa"], {"units": {"stress_range": "kPa"}}, (0.08, 5)),
        ("Range (MPa),n,N\n80,5,9\n", ["B1", "columns: {cycles: B}"], {"columns": {"cycles": "n"}}, (80, 5)),
        ("Stress amplitude (MPa),n\n40,5\n", ["A1", "amplitude: true"], {"amplitude": True}, (40, 5)),
        ("Range (MPa),Cycles (%)\n80,5\n", ["B1", "columns"], {"columns": {"cycles": "B"}}, (80, 5)),
        (
            "Range (MPa),Cycles to failure\n80,5\n",
            ["No column is headed cycles"],
            {"columns": {"cycles": "2"}},
            (80, 5),
        ),
        (
            "5,80\n",
            ["No column"],
            {"columns": {"cycles": "A", "stress_range": "B"}, "units": {"stress_range": "MPa"}},
            (80, 5),
        ),
        (workbook(A=ROWS, B=[ROWS[0], [7, 8]]), ['"A", "B"', "sheet: A"], {"sheet": "b"}, (7, 8)),
    ],
    ids=range(10),
)
def test_an_ambiguous_file_is_refused_with_the_key_that_settles_it(data, words, settled_by, expected):
    message = refusal(data)
    assert [word for word in words if word not in message] == []
    assert levels(data, **settled_by) == [expected]


FORMULA = workbook(Data=[ROWS[0], [80, "=2*3"]])
EMPTY_VALUE = b"<v></v>", b"<v />", b"<v/>"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (HEAD + "80,1,250\n", "more cells"),
        ("Range (MPa),Cycles,Note\n80,1,250,\n60,5,\n", "more cells"),
        ('Range (MPa),Cycles,Note\n80,1,"\n60,2,"\n40,3,\n', "quotation mark"),
        (HEAD + "80,10\n60,10\nTotal,30\n", "add up to 20"),
        (HEAD + "80,10\n60,\n", "B3"),
        (HEAD + "80,10\n,10\n", "A3"),
        (HEAD + "80,10\n#REF!,\n60,1\n", "A3"),
        (HEAD + "70 or 80,10\n", "A2"),
        (HEAD + "-80,10\n", "negative"),
        (HEAD + "80,1e99\n", "B2"),
        (HEAD + "80,0\n", "No level has any cycles"),
        ("Range (MPa),Cumulative cycles\n80,5\n", "running total"),
        ("Range (MPa),Cycles\nksi,-\n8,5\n", "both given"),
        (FORMULA, "no saved value"),
        (edited(FORMULA, *((empty, b"<v>0</v>") for empty in EMPTY_VALUE)), "no saved value"),
        (workbook(Data=ROWS)[:900], "cut short"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "not a whole xls"),
        (b"", "no rows"),
    ],
    ids=range(18),
)
def test_a_faulty_file_is_refused_with_its_cause(data, words):
    assert words in refusal(data)


def test_a_formula_is_read_by_its_saved_value():
    assert levels(edited(FORMULA, *((empty, b"<v>6</v>") for empty in EMPTY_VALUE))) == [(80, 6)]


def test_every_fault_is_reported_at_once():
    message = refusal(HEAD + "x,1\n80,1\n60,y\n")
    assert "A2" in message
    assert "B4" in message


def test_every_row_is_accounted_for():
    text = "Title\n\nRange,Cycles\nksi,-\n8,1\n\nCrane 2\n6,2\nTotal,3\n"
    file = read(text).file
    assert (file.sha256, file.rows_used, file.columns[0].unit) == (hashlib.sha256(text.encode()).hexdigest(), 2, "ksi")
    left_out = {rows.reason: rows.rows for rows in file.left_out}
    assert left_out == {"title": "1 to 2", "headings": "3 to 4", "empty": "6", "label": "7", "total": "9"}


def test_other_tables_name_their_own_columns():
    outcome = Wanted("runout", ("comment",), "flag", optional=True, flags={"runout": True, "failure": False})
    wanted = (STRESS_RANGE, CYCLES, outcome, Wanted("specimen", kind="text", optional=True))
    data = b"Stress S [Mpa],Cycles N [-],Comment\n284.4,1369000,Failure\n284.4,10000000,Run-out\n290,5,\n"
    entries = table.read_table(data, "t.csv", wanted, Choices()).entries
    assert [entry.values.get("runout") for entry in entries] == [False, True, None]


def test_limits_are_stated(monkeypatch):
    monkeypatch.setattr(table, "MAX_TABLE_ROWS", 1)
    assert "limit of 1 rows" in refusal(workbook(Data=ROWS))
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacked" in refusal(workbook(Data=ROWS))


@given(
    st.lists(st.tuples(st.integers(1, 99_999), st.integers(1, 10**9)), min_size=1, max_size=5),
    st.sampled_from([(";", ",", " "), (";", ",", "."), ("\t", ".", ","), ("\t", ",", "\u202f"), (",", ".", "")]),
)
def test_numbers_read_the_same_in_every_convention(rows, convention):
    separator, mark, group = convention
    spelt = str.maketrans({".": mark, ",": group})
    lines = [
        f"{hundredths / 100:,.2f}".translate(spelt) + separator + f"{n:,}".translate(spelt) for hundredths, n in rows
    ]
    assert levels("\n".join([HEAD.replace(",", separator), *lines])) == [(h / 100, n) for h, n in rows]
