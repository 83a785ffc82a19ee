import csv
import json

import jsonschema
import openpyxl
import pytest

import fatiguebook
from tests.support.jobs import HEADER, command, constant, fatigue, job_text, problems, refusal, run, spectrum, value
from tests.support.workbooks import workbook

CRANE = {"kind": "moving", "spans": ["9 m"], "section_modulus": "3220e3 mm^3", "wheels": ["100 kN"], "passes": 1e5}
LEVELS = spectrum("C", [(100, 1e5), (40, 1e6)])["loading"]


def scheduled(data, loadings=None, **keys):
    job = {**HEADER, "schedules": [{"file": "d.csv", **keys}], **({"loadings": loadings} if loadings else {})}
    files = {"d.csv": data.encode() if isinstance(data, str) else data}
    return fatiguebook.check(fatiguebook.parse_job(json.dumps(job, indent=1), files=files))


def faults(*arguments, **keys):
    with pytest.raises(fatiguebook.InputError) as caught:
        scheduled(*arguments, **keys)
    return caught.value.problems


def test_a_named_loading_is_shared_scaled_and_overridden():
    checks = (
        fatigue("C", "levels"),
        fatigue("C", {"use": "levels", "scale": 0.5}),
        fatigue("C", {"use": "crane", "at": "3 m"}),
    )
    loadings = {"levels": LEVELS, "crane": CRANE}
    ranges = [value(check, "stress_range") for check in run(*checks, loadings=loadings).checks]
    assert ranges == pytest.approx([100, 50, 200 / 3.22])
    jsonschema.validate(json.loads(job_text(*checks, loadings=loadings)), fatiguebook.job_schema())


def test_a_fault_in_a_named_loading_is_given_once_at_its_own_key():
    (problem,) = problems(*[fatigue("C", "crane")] * 3, loadings={"crane": CRANE | {"at": "3"}})
    assert problem.key == "loadings.crane.at"
    (problem,) = problems(fatigue("C", "level"), loadings={"levels": LEVELS})
    assert "Did you mean levels?" in problem.fix
    assert "No check uses" in refusal(constant(), loadings={"levels": LEVELS})


def test_a_row_gives_the_check_that_the_job_would():
    text = (
        "Bordereau des détails\n\nRepère;Titre;Catégorie;Écart de contrainte;Cycles;Fatigue sensitive;Dessin\n"
        ";;;ksi;-;;\n1.10;Total station bracket;C′;12,5;2 000 000;non;S-4\nTotal;;;;2 000 000;;\n"
    )
    detail = {"category": "C1", "fatigue_sensitive": False}
    typed = run(constant(detail, "12.5 ksi", 2_000_000) | {"id": "1.10", "title": "Total station bracket"})
    result = scheduled(text, ignore=["Dessin"])
    but_for_places = {"checks": {"__all__": {"inputs": {"__all__": {"key"}}}}}
    first, second = (each.model_dump(exclude=but_for_places)["checks"] for each in (result, typed))
    assert first == second
    assert result.basis.data_files[0].checks == ("1.10",)


def test_rows_can_use_loadings_defaults_nested_keys_and_other_kinds():
    rows = [
        ["Tag", "Category", "Loading", "At (m)", "Scale", "Stress range (MPa)", "Cycles per day"],
        ["A", None, "crane", 3, 0.5],
        ["B", "E", None, None, None, 20, 100],
    ]
    result = scheduled(
        workbook(S=rows), {"crane": CRANE}, columns={"id": "Tag"}, defaults={"detail": {"category": "B"}}
    )
    assert [check.summary.category for check in result.checks] == ["B", "E"]
    assert value(result.checks[0], "stress_range") == pytest.approx(100 / 3.22)
    assert value(result.checks[1], "cycles") == 100 * 365 * 50
    web = scheduled("ID,Kind,Height (mm),Thickness (mm),Yield strength (MPa)\nW,web-slenderness,900,10,350\n")
    assert value(web.checks[0], "web_slenderness") == 90


def test_every_faulty_cell_is_named():
    found = faults("ID,Category,Stress range (MPa),Cycles\nA,Z,80,1\nB,C,-1,1\nA,C,80,1\nD,C,80,\n")
    assert [(problem.file, problem.line, problem.key.split(",")[0], problem.value) for problem in found] == [
        ("d.csv", 2, "cell B2", "Z"),
        ("d.csv", 3, "cell C3", "-1"),
        ("d.csv", 4, "cell A4", "A"),
        ("d.csv", 5, "loading.cycles", None),
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("ID,Scael\nA,2\n", "Did you mean scale?"),
        ("ID,Stress amplitude (MPa)\nA,2\n", "twice the amplitude"),
        ("ID,Source\nA,x\n", '"detail source" or "loading source"'),
        ("ID,Scale,Facteur\nA,1,2\n", "could each be"),
        ("ID,Category,Stress range,Cycles\nA,C,80,1\n", "needs a unit"),
        ("ID,Category,Loading\n,C,crane\nB,C,crane\n", "id is empty"),
    ],
)
def test_a_doubtful_schedule_is_refused(text, words):
    assert words in "".join(map(str, faults(text)))


def test_the_blank_workbook_works_once_it_is_filled_in(tmp_path):
    path = fatiguebook.init(tmp_path / "schedule.xlsx")
    assert "no rows below" in faults(path.read_bytes())[0].message
    book = openpyxl.load_workbook(path)
    for number in range(300):
        book["Schedule"].append([f"D{number}", None, "C", 10 + number / 10, 1e6])
    book.save(path)
    assert [value(check, "stress_range") for check in scheduled(path.read_bytes()).checks][::299] == [10, 39.9]


def test_exports_hold_the_numbers_and_never_a_formula(tmp_path):
    (tmp_path / "s.csv").write_text("Range (MPa),Cycles\n100,100000\n40,1000000\n")
    check = fatigue("C", {"kind": "spectrum", "file": "s.csv"}, id="=1+1", title="@SUM(A1);=2")
    (job := tmp_path / "job.json").write_text(job_text(check, constant()))
    assert command("check", job, "--export", tmp_path / "out.xlsx").returncode == 0
    result = fatiguebook.check(job, export=tmp_path / "out.csv")

    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [(cell.value, cell.data_type) for cell in book["Summary"][2][:2]] == [("=1+1", "s"), ("@SUM(A1);=2", "s")]
    headings, *rows = book["Miner"].values
    assert sum(row[headings.index("Damage D_i")] for row in rows) == pytest.approx(result.checks[0].utilization)
    summary, miner = (
        list(csv.reader((tmp_path / name).read_text("utf-8-sig").splitlines())) for name in ("out.csv", "out-miner.csv")
    )
    assert (summary[1][:2], miner[1][0]) == (["'=1+1", "'@SUM(A1);=2"], "'=1+1")
    with pytest.raises(fatiguebook.FatiguebookError, match="which the job reads"):
        fatiguebook.check(job, export=tmp_path / "s.csv")
