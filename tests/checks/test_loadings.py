import math

import numpy as np
import pytest
import rainflow
from pytest import approx

import fatiguebook
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import SAMPLES, constant, fatigue, one, problems, refusal, run, spectrum, value

ASTM = [-40, 20, -60, 100, -20, 60, -80, 80, -40]
HALF = [(60, 0.5), (80, 1.5), (120, 0.5), (160, 1), (180, 0.5)]
CLOSED = [(60, 1), (80, 1), (140, 1), (180, 1)]
TABLE = {"s.csv": b"Stress range (MPa),Cycles\n120,20000\n40,350000\n"}
CRANE = {
    "spans": ["9 m"],
    "at": "4.5 m",
    "section_modulus": "3220e3 mm^3",
    "wheels": ["125 kN"] * 2,
    "spacings": ["3 m"],
}


def category_c(levels, times=1):
    """The Miner sum on Table 10's constants."""
    return times * math.fsum(n * (s**3 / 1440e9 if s >= 69 else s**5 / 6.86e15) for s, n in levels)


def history(detail="C", **keys):
    return fatigue(detail, {"kind": "history", **({} if "file" in keys else {"values": ASTM, "unit": "MPa"}), **keys})


def tabled(**keys):
    return fatigue("C", {"kind": "spectrum", "file": "s.csv", **keys})


def moving(**keys):
    return fatigue(
        "C", {key: v for key, v in {"kind": "moving", **CRANE, "passes": 1e5, **keys}.items() if v is not None}
    )


def record(values, step=1):
    return {"r.csv": "".join(["t (s),G (MPa)\n", *(f"{n * step},{v}\n" for n, v in enumerate(values))]).encode()}


def miner_table(check):
    return next(block for block in check.blocks if block.block == "table" and block.caption == "Miner sum")


@pytest.mark.parametrize(
    ("keys", "levels", "times"),
    [
        ({}, HALF, 1),
        ({"repeats": 1e5}, CLOSED, 1e5),
        ({"repeats": 1e5, "residue": "half"}, HALF, 1e5),
        ({"repeats": {"per_day": 10, "days_per_year": 200}}, CLOSED, 1e5),
        ({"duration": "6 h"}, CLOSED, 50 * 365 * 4),
        ({"unit": "µε", "elastic_modulus": "200 GPa", "scale": 5}, HALF, 1),
        ({"unit": "ksi", "scale": 0.1}, [(s * 0.6894757293168, n) for s, n in HALF], 1),
        ({"file": "r.csv", "duration": "from file"}, CLOSED, 50 * 365 * 86_400 / (9 * 600)),
    ],
)
def test_a_history_is_counted_and_scaled_to_the_life(keys, levels, times):
    check = one(history(**keys), files=record(ASTM, 600))
    assert value(check, "damage") == approx(category_c(levels, times))
    assert value(check, "stress_range") == approx(levels[-1][0])
    assert_check_repeats(check)


@pytest.mark.parametrize(
    "detail", ["C", {"category": "C", "cruciform": {"weld_leg": "8 mm", "plate_thickness": "20 mm"}}]
)
def test_a_long_record_is_banded_and_adds_up_to_the_unbinned_sum(detail):
    samples = np.random.default_rng(5).normal(0, 25, 30_000).round(4).tolist()
    check = one(history(detail, file="r.csv", repeats=1e4, residue="half"), files=record(samples))
    factor = value(check, "cruciform_factor") if detail != "C" else 1
    levels = [(s / factor, n) for s, n in rainflow.count_cycles(samples)]
    table = miner_table(check)
    assert value(check, "damage") == approx(category_c(levels, 1e4), rel=1e-12)
    assert len(table.rows) <= 22
    assert sum(row[-2].as_printed for row in table.rows) == approx(table.total[-2].as_printed, abs=1e-9)
    assert check.remedies
    assert len(check.model_dump_json()) < 70_000
    assert_check_repeats(check)
    trace = next(block for block in check.blocks if block.block == "plot").series[0].points
    assert {max(samples), min(samples)} <= {stress for _, stress in trace}


def test_a_gate_says_what_it_dropped_and_cannot_hide_a_failure():
    check = one(history(repeats=1e5, gate="80 MPa"))
    assert value(check, "damage") == approx(category_c(CLOSED[1:], 1e5))
    assert value(check, "gated_damage") == approx(category_c(CLOSED[:1], 1e5))
    assert not check.open_items
    assert [item.id for item in run(history(repeats=2e5, gate="150 MPa")).open_items] == ["gate-F1"]


def test_a_skipped_gap_and_a_relabelled_unit_are_printed():
    files = {"r.csv": b"t,G (V)\n0,0\n1,NAN\n2,90\n3,0\n"}
    result = run(history(file="r.csv", unit="MPa", gaps="skip"), files=files)
    (file,) = result.basis.data_files
    assert (file.rows_used, file.columns[0].unit, file.checks) == (3, "MPa, not V", ("F1",))
    page = fatiguebook.render_html(result)
    assert all(words in page for words in ("gap, 3", "joined across its gaps", file.sha256[:32]))


@pytest.mark.parametrize(
    ("keys", "factor", "times"),
    [({}, 1, 1), ({"scale": 0.8}, 0.8, 1), ({"duration": "2 years"}, 1, 25), ({"repeats": 3, "scale": 2}, 2, 3)],
)
def test_a_table_gives_what_its_levels_do(keys, factor, times):
    check = one(tabled(**keys), files=TABLE)
    assert value(check, "damage") == approx(category_c([(120 * factor, 2e4), (40 * factor, 35e4)], times))
    assert_check_repeats(check)


def test_amplitudes_are_doubled_only_on_request_and_a_long_table_is_banded():
    rows = [(step / 10, 1000 + step) for step in range(1, 600)]
    files = {"s.csv": "\n".join(["Stress amplitude (MPa),n", *(f"{s},{n}" for s, n in rows)]).encode()}
    check = one(tabled(amplitude=True), files=files)
    assert value(check, "damage") == approx(category_c([(2 * s, n) for s, n in rows]))
    assert len(miner_table(check).rows) <= 22


def test_a_constant_range_can_be_scaled():
    by_moment = {"stress_range": None, "moment_range": "100 kN·m", "section_modulus": "1e6 mm^3"}
    for keys in (
        {"stress_range": "100 MPa"},
        by_moment,
        {"stress_range": None, "stress_max": "70 MPa", "stress_min": "-30 MPa"},
    ):
        check = one(constant(scale=0.7, **keys))
        assert value(check, "stress_range") == approx(70)
        assert_check_repeats(check)


SHEAR = {"section_modulus": None, "shear_area": "2000 mm^2"}
HOGGING = 100 * 10 / (6 * math.sqrt(3)) / 3.22


@pytest.mark.parametrize(
    ("keys", "levels"),
    [
        ({}, [(375 / 3.22, 1e5)]),
        ({"scale": 1.1, "passes": {"per_day": 10, "years": 20}}, [(1.1 * 375 / 3.22, 73_000)]),
        ({"spans": ["10 m"] * 2, "at": "10 m", "wheels": ["100 kN"], "spacings": None}, [(HOGGING, 2e5)]),
        ({**SHEAR, "wheels": ["125 kN"], "spacings": None, "at": "2 m"}, [(62.5, 1e5)]),
        ({**SHEAR, "at": "0 m"}, [(125 * (1 + 6 / 9) / 2, 1e5), (125 * 3 / 9 / 2, 1e5)]),
        (
            {**SHEAR, "spans": ["9 m"] * 2, "at": "9 m", "side": "left", "wheels": ["125 kN"], "spacings": None},
            [(62.5, 1e5), (62.5 / (6 * math.sqrt(3)), 1e5)],
        ),
        ({"wheels": ["20 kN"] * 9, "spacings": ["0.5 m"] * 8}, [(20 * (9 * 2.25 - 0.5 * 10) / 3.22, 1e5)]),
        (
            {
                "passes": None,
                "duty": [{"factor": 0.5, "passes": {"per_day": 10}}, {"wheels": ["100 kN"] * 2, "passes": 9}],
            },
            [(187.5 / 3.22, 182_500), (300 / 3.22, 9)],
        ),
    ],
    ids=range(8),
)
def test_a_moving_load_agrees_with_closed_forms(keys, levels):
    check = one(moving(**keys))
    assert value(check, "damage") == approx(category_c(levels))
    assert value(check, "cycles") == approx(sum(n for _, n in levels))
    printed = next(block for block in check.blocks if block.block == "step" and block.symbol == "f_sr,max")
    assert printed.result.number == approx(max(s for s, _ in levels))
    assert_check_repeats(check)


def test_the_printed_wheels_give_the_counted_range_for_any_train():
    random = np.random.default_rng(6)
    for case in range(40):
        spans, count = random.integers(3, 12, random.integers(1, 4)), random.integers(1, 60 if case < 2 else 6)
        keys = {
            "spans": [f"{span} m" for span in spans],
            "at": f"{random.integers(spans.sum() * 2 - 1) / 2 + 0.25} m",
            "wheels": [f"{load} kN" for load in random.integers(10, 90, count)],
            "spacings": [f"{gap / 4} m" for gap in random.integers(1, 40, count - 1)],
        }
        check = one(moving(**keys, **(SHEAR if case % 2 else {})))
        printed = next(block for block in check.blocks if block.block == "step" and block.symbol == "f_sr,max")
        assert printed.result.number == approx(value(check, "stress_range"), rel=1e-8)
        assert_check_repeats(check)


def test_a_remaining_life_takes_a_record_for_each_period():
    loading = history(duration="1 day", gate="70 MPa")["loading"]
    periods = {"age": "30 years", "past": loading, "further_life": "20 years", "future": loading}
    check = one({"kind": "remaining-life", "detail": {"category": "C"}, **periods})
    assert value(check, "past_damage") == approx(category_c(CLOSED[1:], 30 * 365))
    assert value(check, "gated_damage") == approx(category_c(CLOSED[:1], 50 * 365))


@pytest.mark.parametrize(
    ("check", "words"),
    [
        (history(unit="microstrain"), "record is of strain"),
        (history(unit="microstrain", elastic_modulus="200 MPa"), "too low"),
        (history(elastic_modulus="200 GPa"), "already a stress"),
        (history(unit="GPa"), "no metal"),
        (history(values=[5, 5]), "never changes"),
        (history(gate="181 MPa"), "every cycle"),
        (history(repeats=2, duration="1 day"), "two ways"),
        (history(duration="7"), "unit of time"),
        (history(duration="from file"), "no record with times"),
        (history(column="A"), "for a file"),
        (history(file="r.csv", unit="ksi"), "gives the unit as MPa"),
        (history(file="other.csv"), "No file of this name"),
        (history() | {"standard": "CAN3-S16.1-M84"}, "no rule here for this kind of loading"),
        (moving() | {"standard": "CAN3-S16.1-M84"}, "no rule here for this kind of loading"),
        (moving(at="9.5 m"), "beyond the end"),
        (moving(at="9 m"), "no moment"),
        (moving(spacings=[]), "Give 1"),
        (moving(**SHEAR, spans=["4.5 m"] * 2), "left or right"),
        (moving(section_modulus="3220 mm^3"), "no metal"),
        (moving(passes={"per_day": 1, "per_application": 2}), "come from the loading"),
        (tabled(file="year.csv", columns={"cycles": "B"}), "duration: 1 year"),
    ],
    ids=range(21),
)
def test_a_faulty_loading_is_refused(check, words):
    assert words in refusal(check, files=record(ASTM) | {"year.csv": b"Range (MPa),Cycles per year\n80,5\n"})


def test_a_data_files_faults_come_once_with_the_jobs_own():
    files = {"s.csv": b'Range (MPa),Cycles\n80,"1,250"\n'}
    own, in_file = problems(tabled(), tabled(), spectrum("Z", [(80, 1)]), files=files)
    assert (own.file, in_file.file, in_file.line, in_file.value) == ("job.json", "s.csv", 2, "1,250")
    assert all(words in in_file.fix for words in ("decimal: point", "checks[0].loading"))


def test_the_bridge_sample_passes_and_says_that_it_is_synthetic():
    result = fatiguebook.check(SAMPLES / "monitored-bridge.yaml")
    assert (result.verdict, len(result.checks), result.open_items) == ("pass", 5, ())
    assert "synthetic" in result.document.title
    for check in result.checks:
        assert_check_repeats(check)
