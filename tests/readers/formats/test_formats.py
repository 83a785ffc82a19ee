"""Every format gives the numbers that were put in it, and is refused past its limit."""

import io
import subprocess
import sys

import h5py
import numpy as np
import openpyxl
import pytest
import xlwt

import fatiguebook
from fatiguebook import InputError
from fatiguebook.readers.formats import arrays
from fatiguebook.readers.records import opening
from fatiguebook.readers.records.channel import Request
from fatiguebook.readers.records.opening import open_record
from fatiguebook.readers.tables.spectrum import read_spectrum
from fatiguebook.readers.tables.wanted import Choices
from tests.support import formats
from tests.support.jobs import fatigue, job, one, value
from tests.support.workbooks import edited

ROWS = [["Stress range (MPa)", "Cycles"], [120.5, 20_000], [80, 350_000]]
SAMPLES = [0.0, 40.5, -10.0, 25.0, 5.0]
PACKINGS = {"gzip": formats.gzipped, "zip": lambda data: formats.zipped(inner=data)}


def levels(data, **choices):
    entries = read_spectrum(data.encode() if isinstance(data, str) else data, "s", Choices(**choices)).entries
    return [(entry.values["stress_range"].value, entry.values["cycles"].value) for entry in entries]


def record(data, **request):
    opened = open_record(io.BytesIO(data.encode() if isinstance(data, str) else data), "r", Request(**request))
    return np.concatenate(list(opened.samples())).tolist(), opened


def refused(read, *arguments, **keys):
    with pytest.raises(InputError) as caught:
        read(*arguments, **keys)
    return str(caught.value)


@pytest.mark.parametrize("write", formats.WORKBOOKS.values(), ids=formats.WORKBOOKS)
class TestWorkbooks:
    def test_a_table_and_a_record_are_read(self, write):
        assert levels(write(ROWS)) == [(120.5, 20_000), (80, 350_000)]
        assert record(write([["Stress (MPa)"], *([sample] for sample in SAMPLES)]))[0] == SAMPLES

    def test_a_merged_heading_belongs_to_each_column_under_it(self, write):
        rows = [["Stress (MPa)", None, "Cycles"], ["Max", "Min", None], [100, -20, 5], [60, 10, 70]]
        assert levels(write(rows, [(0, 0, 0, 1), (0, 1, 2, 2)])) == [(120, 5), (50, 70)]

    def test_a_merged_cell_of_a_schedule_holds_for_each_row(self, write):
        rows = [
            ["ID", "Category", "Stress range (MPa)", "Cycles", "Scale"],
            ["D1", "C", 50, 1e6, 1.5],
            ["D2", "C", 60, 1e6],
        ]
        read = job(files={"s": write(rows, [(1, 2, 4, 4)])}, schedules=[{"file": "s"}])
        assert [value(check, "stress_range") for check in fatiguebook.check(read).checks] == [75, 90]

    def test_one_that_is_cut_short_is_refused(self, write):
        data = write(ROWS)
        assert "Fix:" in refused(levels, data[: len(data) // 3])


@pytest.mark.parametrize("write", formats.ARRAYS.values(), ids=formats.ARRAYS)
class TestArrays:
    def test_a_channel_is_read_by_its_name(self, write):
        data = write({"time": [0, 0.1, 0.2, 0.3, 0.4], "north": SAMPLES, "south": SAMPLES[::-1]})
        assert record(data, column="north")[0] == SAMPLES
        assert record(formats.gzipped(data), column="south")[0] == SAMPLES[::-1]
        assert '"north", "south"' in refused(record, data)

    def test_a_gap_is_refused_by_its_sample(self, write):
        assert 'channel "north", sample 2' in refused(record, write({"north": [1.0, np.nan, 3.0]}))

    def test_too_many_samples_are_refused(self, write, monkeypatch):
        monkeypatch.setattr(arrays, "MAX_SAMPLES", 4)
        assert "limit of 4" in refused(record, write({"north": SAMPLES}))

    def test_one_that_is_cut_short_is_refused(self, write):
        assert "damaged" in refused(record, write({"north": SAMPLES * 20})[:-40])


def test_an_hdf5_array_brings_its_unit():
    assert record(formats.as_hdf5({"bridge/g1": SAMPLES}, units="ksi"))[1].channel.unit == "ksi"


def test_hdf5_never_reads_another_file(tmp_path):
    (other := tmp_path / "other.h5").write_bytes(formats.as_hdf5({"g": SAMPLES}))
    (raw := tmp_path / "raw").write_bytes(np.array(SAMPLES).tobytes())
    with h5py.File(out := io.BytesIO(), "w") as file:
        file["linked"] = h5py.ExternalLink(str(other), "g")
        file.create_dataset("outside", (5,), "f8", external=[(str(raw), 0, 40)])
    for name in ("linked", "outside"):
        assert "Fix:" in refused(record, out.getvalue(), column=name)


def test_a_strain_that_is_shown_in_percent_is_read_as_it_is_stored():
    book = openpyxl.Workbook()
    for row in (["Strain (%)"], [0], [0.0005], [0]):
        book.active.append(row)
    for (cell,) in book.active["A2:A4"]:
        cell.number_format = "0.00%"
    book.save(data := io.BytesIO())
    loading = {"kind": "history", "file": "r", "elastic_modulus": "200 GPa", "repeats": 1e6}
    check = one(fatigue("E", loading), files={"r": data.getvalue()})
    assert value(check, "damage") == pytest.approx(1e6 * 100**3 / 361e9)


@pytest.mark.parametrize("pack", PACKINGS.values(), ids=PACKINGS)
class TestPacking:
    def test_the_file_within_is_read(self, pack):
        assert levels(pack(formats.xlsx(ROWS))) == levels(pack(formats.text(ROWS))) == [(120.5, 20_000), (80, 350_000)]

    def test_the_unpacked_size_has_a_limit(self, pack, monkeypatch):
        assert "limit of 25 MB" in refused(levels, pack(bytes(26_000_000)))
        monkeypatch.setattr(opening, "MAX_UNPACKED_RECORD", 1_000_000)
        assert "limit of 1 MB" in refused(record, pack(b"1\n" * 600_000))


def test_a_gzip_file_that_understates_its_size_is_still_refused():
    two_members = formats.gzipped(b"1,2\n" * 6_500_000) + formats.gzipped(b"1,2\n")
    assert "limit of 25 MB" in refused(levels, two_members)


def test_an_archive_of_several_files_is_refused_with_their_names():
    assert '"north", "south"' in refused(record, formats.zipped(north=b"1\n2\n", south=b"3\n4\n"))


def test_rows_that_an_ods_file_repeats_have_a_limit():
    repeated = (b"<table:table-row>", b'<table:table-row table:number-rows-repeated="900000000">')
    assert "Fix:" in refused(levels, edited(formats.ods(ROWS), repeated))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Range (MPa),Cycles\n10-20,500\n20 - 30,40\n30 to 45,3\n", [(20, 500), (30, 40), (45, 3)]),
        ("From (MPa),To (MPa),Cycles\n10,20,500\n20,30,40\n", [(20, 500), (30, 40)]),
        ("From (MPa),To (MPa),Cycles\n10,-70,500\n-20,30,40\n", [(80, 500), (50, 40)]),
        ("Range \\ Mean (MPa),0,20\n40,7,3\n80,,2\n", [(80, 2), (40, 10)]),
        ("Mean \\ Range (MPa),40,80\n0,7,\n20,3,2\n", [(80, 2), (40, 10)]),
        ("From \\ To (MPa),-20,10,60\n-20,0,4,1\n10,6,0,2\n60,3,0,0\n", [(80, 4), (50, 2), (30, 10)]),
        ("From \\ To (MPa),0-10,10-20\n0-10,0,4\n10-20,5,0\n", [(20, 9)]),
        ("Range (columns) / Mean (rows) MPa,40,80\n0,7,\n20,3,2\n", [(80, 2), (40, 10)]),
        ("Rows: mean; columns: range\nRange / Mean (MPa),40,80\n0,7,\n20,3,2\n", [(80, 2), (40, 10)]),
        ("Range \\ Mean (MPa),0,>20\n40,7,3\n80,,2\n", [(80, 2), (40, 10)]),
        ("mean,0,20\nrange (MPa),,\n40,7,3\n80,,2\n", [(80, 2), (40, 10)]),
        ("Stress range (MPa),80,40\nCycles,2,10\n", [(80, 2), (40, 10)]),
        ("Case,Range (MPa),Cycles\nEmpty,40,600\nTotal load,150,600\n", [(40, 600), (150, 600)]),
        ('"Range (MPa)","Cycles"\n"1",80,500\n"2",40,7000\n', [(80, 500), (40, 7000)]),
        ('"Range (MPa)","Cycles","Note"\n"1",80,500,\n"2",40,7000,\n', [(80, 500), (40, 7000)]),
        ("Range (MPa),Cycles\n1,500,\n2,7000,\n", [(1, 500), (2, 7000)]),
        ("N°;Écart (MPa);Nombre de cycles\n1;80;500\n2;40;7000\n", [(80, 500), (40, 7000)]),
        ("Cycle no.,Range (MPa)\n1,80\n2,40\n3,55\n", [(80, 1), (40, 1), (55, 1)]),
        ("Range (MPa),Kilocycles\n80,5\n", [(80, 5000)]),
    ],
)
def test_bands_matrices_and_row_numbers_are_read_as_an_engineer_would(text, expected):
    assert levels(text) == expected


@pytest.mark.parametrize("row", [">20,40", "-120 to 10,40", "~150,~500", "150,300k"])
@pytest.mark.parametrize("columns", [{}, {"cycles": "B"}, {"stress_range": "A", "cycles": "B"}], ids=range(3))
def test_a_first_row_that_cannot_be_read_is_refused_and_not_taken_for_a_heading(row, columns):
    assert "s:2: cell" in refused(levels, f"Range (MPa),Cycles\n{row}\n10,500\n", columns=columns)


def test_a_last_sample_that_cannot_be_read_is_refused_and_not_taken_for_a_note():
    assert "A5" in refused(record, "Stress (MPa)\n0\n50\n0\n>150\n")


@pytest.mark.parametrize(
    ("heading", "times", "step"),
    [
        ("Time", ["23:59:58", "23:59:59", "00:00:00", "00:00:01", "00:00:02"], 1),
        ("Time", [f"10:00:00.{tenths}" for tenths in range(0, 10, 2)], 0.2),
        ("Timestamp", [f"2026-05-04T10:0{minute}:00Z" for minute in range(5)], 60),
        ("Date time", [f"25/05/2026 10:00:{5 * tick:02}" for tick in range(5)], 5),
        ("Date,Time", [f"25.05.2026,10:00:0{2 * tick}" for tick in range(5)], 2),
    ],
)
def test_clock_times_and_dates_give_the_time_step(heading, times, step):
    lines = [f"{heading},Stress (MPa)", *(f"{time},{sample}" for time, sample in zip(times, SAMPLES, strict=True))]
    samples, opened = record("\n".join(lines) + "\n", timed=True)
    assert (samples, opened.step()) == (SAMPLES, pytest.approx(step))


def test_a_format_s_library_is_loaded_only_for_it():
    code = (
        "import sys, fatiguebook.readers.records.opening, fatiguebook.readers.tables.spectrum;"
        "print(sorted({'h5py', 'xlrd', 'openpyxl', 'scipy', 'pyarrow', 'nptdms'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_a_superscript_is_not_read_as_another_digit():
    raised = b'<r><t>10</t></r><r><rPr><vertAlign val="superscript"/><sz val="11"/></rPr><t>6</t></r>'
    xlsx = edited(formats.xlsx([ROWS[0], [80, "power"]]), (b"<t>power</t>", raised))
    style = (
        b'<style:style xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0" style:name="T1">'
        b'<style:text-properties style:text-position="super 58%"/></style:style><office:body>'
    )
    span = b'10<text:span text:style-name="T1">6</text:span>'
    ods = edited(formats.ods([ROWS[0], [80, "power"]]), (b"power", span), (b"<office:body>", style))
    sheet = (book := xlwt.Workbook()).add_sheet("Data")
    for line, column, cell in ((0, 0, ROWS[0][0]), (0, 1, "Cycles"), (1, 0, 80)):
        sheet.write(line, column, cell)
    sheet.write_rich_text(1, 1, ["10", ("6", xlwt.easyfont("escapement superscript"))])
    book.save(xls := io.BytesIO())
    for data in (xlsx, ods, xls.getvalue()):
        assert 'cell B2 = "10^6"' in refused(levels, data)
