import datetime
import hashlib
import io
import sys

import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter

from fatiguebook import InputError
from fatiguebook.readers.records import tabular
from fatiguebook.readers.records.channel import Request, read_signal_unit
from fatiguebook.readers.records.opening import open_record
from tests.support.workbooks import workbook

VALUES = [-40.5, 20.25, 1100.125, -60]
PLAIN = "Time (s),Stress (MPa)\n0,-40.5\n0.5,20.25\n1,1100.125\n1.5,-60\n"
TOA5 = (
    '"TOA5","Pier","CR6"\r\n"TIMESTAMP","RECORD","Strain(1,2)"\r\n"TS","RN","microstrain"\r\n"","","Smp"\r\n'
    '"2026-05-01 23:59:59",0,-40.5\r\n"2026-05-01 23:59:59.5",1,20.25\r\n'
    '"2026-05-01 24:00:00",2,1100.125\r\n"2026-05-02 00:00:00.5",3,-60\r\n'
)
CATMAN = (
    "HBM_CATMAN_DATAFILE_40\r\n\r\n01.05.2026\r\n10:00\r\nCHANNELS: 3\r\nSEPARATOR: 9\r\nMAXLINES: 99\r\n\r\n"
    "Zeit 1\tDMS 1\tZeit 2\t\r\ns\tµm/m\ts\t\r\n\t\t\t\r\ndt =500 ms\tdt =500 ms\tdt =1 ms\t\r\n"
    '0\t"5 Träger\t1\t\r\n\r\n'
    "0,0\t-40,500\t0\t\r\n0,5\t20,250\t1\t\r\n1,0\t1100,125\t2\t\r\n1,5\t-60,000\t3\t\r\n\t\t4\t\r\n"
)
SEGMENT = (
    "\t\nChannels\t1\t\nSamples\t2\t\nY_Unit_Label\tStrain\t\nX_Dimension\tTime\t\nDelta_X\t5,0E-1\t\n"
    "***End_of_Header***\t\t\nX_Value\tGauge\tComment\n"
)
LVM = (
    "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\nX_Columns\tNo\n***End_of_Header***\t\n"
    f"{SEGMENT}\t-40,5\tstart\n\t20,25\n{SEGMENT}\t1100,125\n\t-60\n"
)
SAP = "TABLE:  Element Stresses\nArea\tStepType\tStepNum\tS11\nText\tText\tUnitless\tN/mm2\n" + "".join(
    f"7\tTime\t{step}\t{value}\n" for step, value in enumerate(VALUES)
)


def tdms(values=VALUES):
    with TdmsWriter(data := io.BytesIO()) as writer:
        for part in (values[:2], values[2:]):
            properties = {"unit_string": "ue", "wf_increment": 0.5}
            writer.write_segment([ChannelObject("Deck", "G1", np.array(part, dtype=float), properties)])
    return data.getvalue()


def read(data, **request):
    record = open_record(io.BytesIO(data.encode() if isinstance(data, str) else data), "r.dat", Request(**request))
    return record, np.concatenate(list(record.samples())).tolist()


def refusal(data, **request):
    with pytest.raises(InputError) as caught:
        read(data, **request)[0].step()
    return str(caught.value)


START = datetime.datetime.fromisoformat("2026-05-01")
DATED = [[START + datetime.timedelta(seconds=n / 2), value] for n, value in enumerate(VALUES)]


@pytest.mark.parametrize(
    ("data", "unit"),
    [
        (PLAIN, "MPa"),
        (PLAIN.replace(",", ";").replace(".", ",").encode("utf-16"), "MPa"),
        (PLAIN.replace("\n", "\r"), "MPa"),
        (PLAIN.replace("\n", "\r\r\n"), "MPa"),
        (PLAIN.replace(",", ", "), "MPa"),
        ("# " + PLAIN.replace(",", "   "), "MPa"),
        ("Site,Pier 2\nRate,2\n\nt,G1\ns,ksi\n" + PLAIN.partition("\n")[2] + "\nMax,1100.125\nEnd of record\n", "ksi"),
        ("Pier 2\n" + TOA5, "microstrain"),
        (CATMAN.encode("cp1252"), "microstrain"),
        (LVM, "strain"),
        (workbook(About=[["Pier 2"]], Data=[["Gauge log"], ["Date", "Strain [µε]"], *DATED]), "microstrain"),
        (tdms(), "microstrain"),
    ],
    ids=range(12),
)
def test_each_layout_gives_its_samples_unit_and_time(data, unit):
    record, values = read(data, timed=True)
    assert (values, read_signal_unit(record.channel.unit).name) == (VALUES, unit)
    assert record.step() == pytest.approx(0.5)
    assert record.file(unit).sha256 == hashlib.sha256(data.encode() if isinstance(data, str) else data).hexdigest()


@pytest.mark.parametrize(
    "data",
    ["-40.5\n20.25\n1100.125\n-60\n\n", "Contrainte\n-40,5\n20,25\n1 100,125\n-60", PLAIN.partition("\n")[2], SAP],
)
def test_bare_columns_and_analysis_tables_read(data):
    assert read(data)[1] == VALUES


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (TOA5.replace("20.25", '"NAN"'), ["r.dat:6", "C6", "NAN", "gaps: skip"]),
        (TOA5.replace("20.25", "-7999"), ["C6", "missing_values"]),
        (CATMAN.replace("20,250", "-1000000"), ["B16", "-1000000"]),
        (PLAIN.replace("20.25", ""), ["B3", "gap"]),
        ("MPa\n-40.5\n\n1100.125\n-60\n", ["A3", "gap"]),
        (LVM.replace("\t20,25", "\tNaN"), ["B15", "gap"]),
        (tdms([-40.5, np.nan, 1100.125, -60]), ['"Deck/G1", sample 2']),
    ],
    ids=range(7),
)
def test_a_gap_is_refused_unless_the_job_skips_it(data, words):
    message = refusal(data)
    assert [word for word in words if word not in message] == []
    record, values = read(data, skip_gaps=True)
    assert values == [-40.5, 1100.125, -60]
    assert [rows.count for rows in record.file("").left_out if rows.reason == "gap"] == [1]


@pytest.mark.parametrize(
    ("data", "request_", "words"),
    [
        (TOA5.replace("Smp", "Avg"), {}, "peaks"),
        (TOA5, {"column": "Strain(1,3)"}, '"Strain(1,2)"'),
        ("A (MPa),B (MPa)\n1,2\n3,4\n", {}, "Set column"),
        (SAP.replace("Time", "Max"), {}, "envelope"),
        (SAP.replace("7\tTime\t2", "8\tTime\t2"), {}, "not one history"),
        (LVM[::-1].replace("niartS", "stloV", 1)[::-1], {}, "segment differs"),
        (PLAIN.replace("20.25", "20,25"), {}, "more cells"),
        (PLAIN.replace("20.25", "2o.25"), {}, "B3"),
        (PLAIN.replace("0,-40.5", "about 0,x40.5"), {"timed": True}, "r.dat:2"),
        (PLAIN.replace("0.5,20.25", "logger,restarted"), {}, "samples follow"),
        ("t;MPa\n0;1,250\n1;2,500\n", {}, "decimal: comma"),
        ("Stress range (MPa)\n1\n2\n", {}, "kind: spectrum"),
        (PLAIN.replace("1.5,", "9,"), {"timed": True}, "not steady"),
        ("MPa\n1\n2\n", {"timed": True}, "duration: 7 days"),
        ("MPa\n1\n", {}, "fewer than two"),
        (CATMAN[:150], {}, "not whole"),
        (tdms()[:-5], {}, "cut short"),
        (bytes(range(256)), {}, "not a text file"),
        (b"", {}, "No column"),
    ],
    ids=range(19),
)
def test_a_faulty_record_is_refused_with_its_cause(data, request_, words):
    assert words in refusal(data, **request_)


def test_tdms_without_its_library_says_how_to_install_it(monkeypatch):
    data = tdms()
    monkeypatch.setitem(sys.modules, "nptdms", None)
    assert "fatiguebook[tdms]" in refusal(data)


@pytest.mark.parametrize(
    ("separator", "mark", "end", "encoding"),
    [(",", ".", "\n", "utf-8"), (";", ",", "\r\n", "utf-16"), ("  ", ".", "\r", "cp1252")],
)
def test_blocks_read_as_the_whole_and_keep_their_line_numbers(monkeypatch, separator, mark, end, encoding):
    monkeypatch.setattr(tabular, "BLOCK_BYTES", 20_001)
    monkeypatch.setattr(tabular, "HEAD_BYTES", 3_000)
    values = np.random.default_rng(4).normal(0, 50, 9_000).round(3).tolist()

    def text(cells, footer=()):
        lines = [f"{n / 4}{separator}{cell}".replace(".", mark) for n, cell in enumerate(cells)]
        return end.join([f"Time (s){separator}G (µm/m)", *lines, *footer]).encode(encoding)

    record, read_back = read(text(values, [f"Total{separator}5"]), timed=True)
    assert (read_back, record.step(), record.file("").last_row) == (values, 0.25, 9_001)
    for fault in ("NaN", "-9999", "", "x1"):
        assert "cell B5002" in refusal(text([*values[:5_000], fault, *values[5_000:]]))
    record, read_back = read(text([*values[:5_000], "", "NaN", *values[5_000:]]), skip_gaps=True, timed=True)
    assert (read_back, record.step(), record.gaps) == (values, 0.25, 2)
