"""Frame forces in each layout. With `SECTION`, σ = P/10 ∓ M3 ∓ 10·M2."""

import io

import openpyxl
import pytest

import fatiguebook
from tests.support.jobs import one, refusal, value
from tests.support.results import MINOR, files, forces, member

ETABS = """TABLE:  Element Forces - Beams
Story,Beam,Unique Name,Output Case,Case Type,Step Type,Step Number,Station,P,V2,M2,M3,Element
,,,,,,,m,kN,kN,kN-m,kN-m,
Story2,B1,7,Lift,LinStatic,,,0.2,0,5,0,3,7-1
Story2,B1,7,Lift,LinStatic,,,4,100,5,0,60,7-1
Story2,B1,7,Lift,LinStatic,,,4,0,5,0,62,7-2
Story2,B1,7,Sway,LinStatic,,,4,0,5,0,-8,7-2
Story2,B1,7,Shape,LinModEigen,Mode,1,4,0,0,0,900,7-1
Story2,B1,7,All,Combination,Max,,4,50,0,0,70,7-1
Story2,B1,7,All,Combination,Min,,4,-30,0,0,-10,7-1
Story2,B1,7,Quake,LinRespSpec,Max,,4,0,0,0,20,7-1
Story2,B1,7,Roll,LinModHist,Step,10,4,0,0,0,0,7-1
Story2,B1,7,Roll,LinModHist,Step,2,4,0,0,0,90,7-1
Story2,B1,7,Roll,LinModHist,Step,3,4,0,0,0,30,7-1
Story2,B1,7,Roll,LinModHist,Step,9,4,0,0,0,110,7-1
Story1,B1,8,Lift,LinStatic,,,4,0,5,0,11,8-1
"""
STAAD = """Beam\tL/C\tNode\tFx kN\tFy kN\tFz kN\tMx kNm\tMy kNm\tMz kNm
1\t2 LIFT\t1\t-100\t0\t0\t0\t0\t0
\t\t2\t100\t0\t0\t0\t-2\t60
2\t2 LIFT\t2\t-100\t0\t0\t0\t2\t-60
\t\t3\t100\t0\t0\t0\t0\t0
"""
ANL = """   MEMBER END FORCES    STRUCTURE TYPE = SPACE
   ALL UNITS ARE -- KN   METE     (LOCAL )
  MEMBER  LOAD  JT     AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z
      1    2     1   -100.00      0.00     0.00      0.00      0.00       0.00
                 2    100.00      0.00     0.00      0.00     -2.00      60.00
      2    1     2      0.00      0.00     0.00      0.00      0.00      -9.00
                 3      0.00      0.00     0.00      0.00      0.00       0.00
 \x0c    STAAD SPACE                                              -- PAGE NO.    4
\x02
   MEMBER END FORCES    STRUCTURE TYPE = SPACE
   ALL UNITS ARE -- KNS  MMS     (LOCAL )
           2     2   -100.00      0.00     0.00      0.00   2000.00-60000.00
                 3    100.00      0.00     0.00      0.00      0.00       0.00
   ************** END OF LATEST ANALYSIS RESULT **************
"""
RECORDED = "1 " + "0 " * 24 + "\n2 -100 0 0 0 0 0 100 0 0 0 -2 60 -100 0 0 0 2 -60 100 0 0 0 0 0\n"
IN_KN = {"units": {"force": "kN", "length": "m"}}


def as_xml(names):
    types = "".join(f"<ResponseType>{name}_{end}</ResponseType>" for end in (1, 2) for name in names.split())
    elements = "".join(f'<ElementOutput eleTag="{tag}">{types}</ElementOutput>\n' for tag in (1, 2))
    return f"<OpenSees><TimeOutput><ResponseType>time</ResponseType></TimeOutput>{elements}<Data>\n{RECORDED}</Data>"


def stress_range(text, **keys):
    return value(one(member(**keys), files=files(text)), "stress_range")


@pytest.mark.parametrize(
    ("text", "keys"),
    [(STAAD, {}), (ANL, {}), (RECORDED, IN_KN | {"elements": [1, 2]}), (as_xml("N Vy Vz T My Mz"), IN_KN)],
    ids=["table", "anl", "recorder", "xml"],
)
def test_the_ends_that_meet_at_a_joint_give_one_section(text, keys):
    for name, end in (("1", "end"), ("2", "start")):
        for fibre, expected in (("bottom-left", 10 + 60 + 20), ("top-left", 60 - 10 - 20)):
            found = stress_range(text, member=name, at=end, fibre=fibre, cases=["unloaded", 2], **MINOR, **keys)
            assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"fibre": "bottom"}, 70),
        ({"fibre": "top"}, 62),
        ({"cases": ["Sway", "lift"]}, 78),
        ({"at": "start"}, 3),
        ({"at": "4000.9 mm", "member": "Story1/B1"}, 11),
        ({"cases": ["All"], "fibre": "top"}, 8 + 80),
    ],
)
def test_a_table_of_csi(keys, expected):
    assert stress_range(ETABS, **{"member": "7"} | keys) == pytest.approx(expected)


def test_steps_go_by_their_numbers():
    check = one(member(member="7", cases=["Roll"], cycles=None, repeats=1e6, detail="E"), files=files(ETABS))
    assert value(check, "damage") == pytest.approx(1e6 * (110**3 + 60**3) / 361e9)


def test_a_workbook_and_a_text_with_decimal_commas():
    book = openpyxl.Workbook()
    book.active.append(["Program Control"])
    page = book.create_sheet("Forces")
    for line in ETABS.splitlines():
        page.append([float(cell) if cell.lstrip("-").isdigit() else cell for cell in line.split(",")])
    book.save(saved := io.BytesIO())
    for text in (saved.getvalue(), ETABS.replace(",", ";").replace("0.2", "0,2").encode("utf-16")):
        assert stress_range(text, member="7") == pytest.approx(70)


@pytest.mark.parametrize(
    ("text", "keys", "words"),
    [
        (ETABS, {"member": "B1"}, '"7", "8"'),
        (ETABS, {"member": "7", "at": "3 m"}, "0.2 m, 4 m"),
        (ETABS, {"member": "7", "cases": ["unloaded", "Shape"]}, "mode shape"),
        (ETABS, {"member": "7", "cases": ["unloaded", "Quake"]}, "lacks its Min"),
        (ETABS, {"member": "7", "cases": ["All"], "cycles": None, "repeats": 1e6}, "envelope"),
        (ETABS, {"member": "7", "cases": ["Lift", "Lift"]}, "two states"),
        (ETABS, {"member": "7", "cases": None}, '"Sway"'),
        (ETABS, {"member": "7", "permanent": "All"}, "not one state"),
        (ETABS, {"member": "8", "cases": ["Lift", "Sway"]}, "no row for member 8"),
        (ETABS, {"member": "7", "units": {"force": "kip"}}, "agree"),
        (ETABS, {"member": "7", "area": None}, "axial force"),
        (ETABS.replace(",62,", ",,"), {"member": "7"}, "cell L6"),
        (STAAD, {"cases": ["unloaded", 2]}, "start or end"),
        (STAAD.replace("\t\t2\t100\t0\t0\t0\t-2\t60\n", ""), {}, "not in its place"),
        (ANL.replace("LOCAL ", "GLOBAL"), {}, "local axes"),
        (ANL.replace("60.00", "*****"), {}, "results:5"),
        (as_xml("Px Py Pz Mx My Mz"), IN_KN, "localForce"),
        (RECORDED, IN_KN, "elements"),
        (RECORDED, {"elements": [1, 2], "cases": None}, "no units"),
        (RECORDED[:-9], IN_KN | {"elements": [1, 2]}, "results:2"),
        (forces(*[(1, "Lift", 0, 0, at) for at in range(6)]), {}, "Step column"),
        (forces((1, "A", 0, 0, 9), (1, "B", 0, 0, -9)).replace("Case", "Event"), {"cases": ["unloaded", 1]}, "2 rows"),
        ("", {}, "no file of analysis results"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 30 else "",
)
def test_a_refusal_names_the_file(text, keys, words):
    said = refusal(member(**keys), files=files(text))
    assert words in said
    assert "results" in said


def test_a_column_that_may_be_a_missing_force_is_doubted():
    text = forces((1, "Lift", 900, 0, 60)).replace("P (kN)", "N (kN)")
    assert [item.id for item in one(member(), files=files(text)).open_items] == ["file-unused-F1"]
    assert stress_range(text, columns={"axial": "N"}) == pytest.approx(150)


def test_a_long_table_is_read_as_a_short_one_is():
    text = forces(*[(at, "Lift", 100, 0, 20 + at / 1000) for at in range(22_000)])
    check = one(member(member="21999"), files=files(text))
    assert value(check, "stress_range") == pytest.approx(51.999)
    assert (check.data_files[0].rows_used, check.data_files[0].last_row) == (22_000, 22_001)


def test_inspect_lists_members_cases_and_units(tmp_path):
    (tmp_path / "beams.csv").write_text(ETABS)
    (found,) = fatiguebook.inspect(tmp_path / "beams.csv")
    contents = dict(found.contents)
    assert (found.read_as, contents["Members"], contents["Units"]) == ("results", '2: "7", "8"', "m, kN, kN-m")
    assert contents["Cases"] == '"Lift", "Sway", "All" (envelope), "Quake" (envelope), "Roll" (4 steps)'
    assert found.rows_used + sum(rows.count for rows in found.left_out) == len(ETABS.splitlines())
