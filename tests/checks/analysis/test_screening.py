import csv
import random
from pathlib import Path

import pytest

import fatiguebook
from fatiguebook.job.load import parse_job
from fatiguebook.readers import files as job_files
from fatiguebook.record.replay import replay
from tests.support import results
from tests.support.jobs import job, job_text, one, refusal, run, value
from tests.support.results import files, forces, member, node, screening

MOMENTS = {f"M{at}": 40 + 10 * at for at in range(10)}
FLOOR = files(forces(*[(name, "Lift", 0, 0, moment) for name, moment in MOMENTS.items()]))
#: Of Category C, at a million cycles.
RESISTANCE = (1440e9 / 1e6) ** (1 / 3)


def counts(check):
    return [value(check, f"count_{name}") for name in ("checked", "failing", "left_out")]


def test_the_worst_have_sheets_and_every_row_is_exported(tmp_path):
    stated = job(screening(keys={"sheets": 2}), files=FLOOR)
    result = fatiguebook.check(stated, export=tmp_path / "out.csv")
    whole, *parts = result.checks
    assert (whole.verdict, counts(whole)) == ("fail", [10, 2, 0])
    assert (whole.utilization, value(whole, "damage")) == pytest.approx((130 / RESISTANCE, (130 / RESISTANCE) ** 3))
    assert [(part.id, part.title) for part in parts] == [("F1.1", "Member M9"), ("F1.2", "Member M8")]
    assert replay(result.to_json()).faults == []
    rows = list(csv.reader((tmp_path / "out-screening.csv").read_text("utf-8-sig").splitlines()))[1:]
    assert {row[2]: float(row[6]) * RESISTANCE for row in rows} == pytest.approx(MOMENTS)


def test_groups_choose_and_override_and_a_member_counts_once():
    groups = [
        {"members": ["M0", "M1", "M9"], "section_modulus": "2e6 mm^3"},
        {"members": ["M1", "M4"], "detail": {"category": "E"}},
    ]
    whole = one(screening(keys={"groups": groups}), files=FLOOR)
    assert (counts(whole), value(whole, "stress_range")) == ([4, 1, 6], 80)
    assert "M2, M3, M5" in " ".join(each.text for each in whole.not_checked)
    assert "groups[0].members" in refusal(screening(keys={"groups": [{"members": ["M77"]}]}), files=FLOOR)


HISTORY = {"cycles": None, "repeats": 1e6}
FACTORS = {"partial_factors": {"load": 1.0, "strength": 1.35, "source": "Test"}}


@pytest.mark.parametrize(
    ("standard", "category", "count", "own"),
    [
        ("CSA S16-14", "C", HISTORY, {}),
        ("AISC 360-22", "C", HISTORY, {}),
        ("AASHTO LRFD", "C", {}, {}),
        ("EN 1993-1-9:2005", "90", {}, FACTORS),
        ("EN 1993-1-9:2005", "90", HISTORY, FACTORS),
    ],
)
def test_it_agrees_with_a_check_of_each_member(standard, category, count, own):
    chance = random.Random(20)
    rows = [(at, case, chance.randint(-200, 200), 0, chance.randint(-70, 70)) for at in range(5) for case in range(5)]
    keys, header = count | {"cases": [*range(5)]}, {"files": files(forces(*rows)), "standard": standard}
    alone = run(*(member(category, member=at, **keys) | own for at in range(5)), **header).checks
    result = run(screening(category=category, keys={"sheets": 2, **own}, **keys), **header)
    ranked = sorted((each.utilization for each in alone), reverse=True)
    (table,) = (block for block in result.checks[0].blocks if getattr(block, "caption", "") == "Ranking")
    assert [row[-3].number for row in table.rows] == pytest.approx(ranked)
    assert value(result.checks[0], "count_failing") == sum(each.verdict == "fail" for each in alone)
    assert replay(result.to_json()).faults == []


def test_what_is_exempt_ranks_last_and_may_be_all():
    text = forces((1, "Lift", -2000, 0, 0), (1, "Dead", -10, 0, 0), (2, "Lift", 300, 0, 0), (2, "Dead", 0, 0, 0))
    whole = one(screening(permanent="Dead"), files=files(text))
    assert (whole.verdict, value(whole, "stress_range")) == ("pass", 30)
    result = run(screening(permanent="Dead", keys={"groups": [{"members": [1]}]}), files=files(text))
    assert (result.checks[0].verdict, replay(result.to_json()).faults) == ("exempt", [])


def test_a_model_with_geometry_is_drawn():
    text = results.nodes([(x, y, 0) for x in range(15) for y in (0, 4)], lambda x, *_: 10 * x)
    whole = one(screening("node", keys={"sheets": 1}), files=files(text))
    (plot,) = (block for block in whole.blocks if block.block == "plot")
    assert {x for series in plot.series if series.role == "overused" for x, _ in series.points} == {12, 13, 14}
    assert [item.id for item in whole.open_items] == ["nominal-stress-F1"]


def test_a_large_file_is_worked_again_from_what_stands_for_it(tmp_path, monkeypatch):
    monkeypatch.setattr(job_files, "MAX_EMBEDDED_BYTES", 10)
    (tmp_path / "results").write_text(results.nodes([(x, 0, 0) for x in range(15)], lambda x, *_: 100 - x))
    checks = screening("node", keys={"sheets": 1}), node(stress="xx", cases=["unloaded", "Lift"]), results.hot_spot()
    (tmp_path / "job.json").write_text(job_text(*checks))
    stated = fatiguebook.load_job(tmp_path / "job.json")
    result = fatiguebook.check(stated)
    stand_ins = {name: large.cycles for name, large in stated._context.large_files().items()}
    frozen = Path(__file__).parents[2] / "frozen" / "extracted-results-1.json"
    assert not result.basis.data_files[0].embedded
    for kept in (stand_ins, {"results": frozen.read_bytes()}):
        again = fatiguebook.check(parse_job(stated.data, "job.json", job_files.JobFiles({}, kept, {})))
        assert [each.utilization for each in again.checks] == pytest.approx(
            [each.utilization for each in result.checks]
        )
