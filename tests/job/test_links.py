"""Keys that are formulas on other checks' values."""

import json

import pytest

import fatiguebook
from fatiguebook.record.expression import Origin, walk
from fatiguebook.record.replay import replay
from fatiguebook.record.replay.numerals import fingerprint
from fatiguebook.signoff.diff.comparison import compare
from tests.support.calculations import DUTY, WITH_DUTY, calculation
from tests.support.jobs import SAMPLES, constant, fatigue, job, one, refusal, run, spectrum, value
from tests.support.runways import CRANE, runway

SECTION = calculation({"b": "300 mm", "d": "600 mm"}, A="b*d", S="b*d^2/7") | {"id": "C1"}
BENT = constant("B", None, "=160*300*50", moment_range="1200 kN·m", section_modulus="=C1.S")


def said(*checks, **header):
    return " ".join(refusal(*checks, **header).split())


def test_checks_are_worked_as_needed_and_printed_as_written():
    result = run(BENT, SECTION)
    assert [check.id for check in result.checks] == ["F1", "C1"]
    detail = result.checks[0]
    assert (value(detail, "stress_range"), value(detail, "cycles")) == (pytest.approx(1200e6 * 7 / 108e6), 2.4e6)
    (linked,) = (item for item in detail.inputs if item.key == "loading.section_modulus")
    assert (linked.derivation.text, linked.value.printed) == ("=C1.S", "15429e3")
    assert linked.derivation.formula.origin == Origin(place="step", number="2", check="C1", name="S")


def test_each_variable_of_a_step_has_its_origin():
    check = one(constant("C", None, moment_range="100 kN·m", section_modulus="1e6 mm^3"))
    steps = {step.symbol: step for step in check.blocks if step.block == "step"}

    def origins(symbol):
        return [node.origin for node in walk(steps[symbol].expression) if node.node == "variable"]

    assert [check.inputs[int(each.number) - 1].key for each in origins("f_sr")] == [
        "loading.moment_range",
        "loading.section_modulus",
    ]
    (constants,) = (block for block in check.blocks if "Table 10" in str(getattr(block, "cite", "")))
    assert origins("F_sr")[0] == Origin(place="step", number=str(constants.number))
    assert [each.number for each in origins("U")] == [str(steps[name].number) for name in ("f_sr", "F_sr")]


def test_a_calculation_takes_a_checks_values():
    damage = spectrum("C", [(90, 4e5)]) | {"id": "F-1"}
    total = calculation({"D_0": "=[F-1].utilization/2"}, [("D", "1")], D="D_0 + [F-1].damage")
    assert run(total, damage).checks[0].utilization == pytest.approx(1.5 * 4e5 * 90**3 / 1440e9)


def test_a_part_of_a_runway_is_linked_with_its_open_items():
    text = (
        (SAMPLES / "crane-runway.yaml")
        .read_text("utf-8")
        .replace(
            "\nchecks:\n",
            "\nchecks:\n  - {id: C1, kind: calculation, steps: [{name: m, formula: '2*[R1.section].mass'}]}\n",
        )
    )
    checks = {
        check.id: check
        for check in fatiguebook.check(
            fatiguebook.parse_job(text, files=fatiguebook.load_job(SAMPLES / "crane-runway.yaml").files)
        ).checks
    }
    assert value(checks["C1"], "m") == pytest.approx(2 * value(checks["R1.section"], "mass"))
    assert checks["C1"].subject_to == checks["R1.section"].subject_to


def test_a_column_feeds_a_spectrum():
    levels = [
        {"stress_range": "=C1.f*C1.n/max(C1.n)*max(C1.n)/C1.n", "cycles": "=C1.n"},
        {"stress_range": "100 MPa", "cycles": 1000},
    ]
    check = run(fatigue("C", {"kind": "spectrum", "levels": levels}), WITH_DUTY).checks[0]
    assert check.utilization == pytest.approx((2e5 * 90**3 + 1000 * 100**3) / 1440e9 + 1.8e6 * 45**5 / 6.86e15)
    assert sum(bool(item.derivation) for item in check.inputs) == 4


def test_columns_of_unlike_length_lose_no_row():
    shorter = WITH_DUTY | {"id": "C2", "steps": [DUTY | {"rows": DUTY["rows"][:1]}]}
    loading = {"kind": "spectrum", "levels": [{"stress_range": "=C1.f", "cycles": "=C2.n"}]}
    assert "columns of one length" in said(fatigue("C", loading), WITH_DUTY, shorter)


def test_a_cell_of_a_schedule_and_a_named_loading_may_hold_a_formula():
    table = b"ID,Category,Stress range (ksi),Cycles,Loading,Scale\nA,C,=C1.b/(6 mm)*1 MPa,=2*1e6,,\nB,C,,,usual,=1/2\n"
    keys = {"schedules": [{"file": "d.csv"}], "loadings": {"usual": BENT["loading"]}}
    _, first, second = run(SECTION, files={"d.csv": table}, **keys).checks
    assert (value(first, "stress_range"), value(first, "cycles")) == (50, 2e6)
    assert value(second, "stress_range") == pytest.approx(600e6 * 7 / 108e6)
    assert {item.key.partition(",")[0] for item in first.inputs if item.derivation} == {"d.csv"}


def test_text_is_never_a_formula_and_the_job_takes_plain_ones():
    result = run(constant(cycles={"per_day": 100}) | {"title": "=F1.cycles"}, design_life="=2*20 years")
    assert (result.checks[0].title, value(result.checks[0], "cycles")) == ("=F1.cycles", 100 * 365 * 40)


@pytest.mark.parametrize(
    ("checks", "words"),
    [
        ([constant(stress_range="=C1.A"), SECTION], "The formula gives 180000 mm². mm² is not a unit for a stress."),
        ([constant(cycles="=C1.b"), SECTION], "The formula gives 300 mm."),
        ([constant(stress_range="=-5 MPa")], "cannot be negative"),
        ([constant(cycles="=C1.s"), SECTION], "Did you mean S?"),
        ([constant(cycles="=C11.S"), SECTION], "Did you mean C1?"),
        ([constant(cycles="=[C1.x].S"), SECTION], "C1 has no such part"),
        ([constant(cycles="=S"), SECTION], "as in C1.S"),
        ([constant(cycles="=C1.n"), WITH_DUTY], "is a whole column"),
        ([constant(cycles="=F1.cycles")], "circle: F1 → F1"),
        ([calculation(x="F2.x"), calculation(x="F3.x"), calculation(x="F2.x")], "circle: F3 → F2 → F3"),
        ([constant(stress_range="0 MPa"), calculation(x="F1.cycles_to_failure")], "is unbounded"),
    ],
)
def test_refusals(checks, words):
    assert words in said(*checks)


def test_a_fault_upstream_is_reported_once():
    assert said(BENT, SECTION | {"given": []}).count("Fix:") == 1


def test_an_open_item_hangs_over_all_that_is_downstream():
    doubted = constant(stress_range="0.08 MPa")
    checks = run(calculation(x="F2.x"), calculation(x="F3.utilization"), doubted, calculation(x="1")).checks
    assert checks[2].subject_to
    assert [check.subject_to for check in checks] == [checks[2].subject_to] * 3 + [()]


def test_a_long_chain_needs_no_recursion():
    chain = [calculation(x=f"F{number + 1}.x + 1") for number in range(1, 400)]
    assert value(fatiguebook.check(job(*chain, calculation(x="1"))).checks[0], "x") == 400


def test_a_change_upstream_shows_downstream_and_so_does_a_new_formula():
    def changed(*checks):
        return {
            each.id: [item.what for item in each.differences]
            for each in compare(run(BENT, SECTION), run(*checks)).checks
        }

    deeper = SECTION | {"given": [{"name": "b", "value": "300 mm"}, {"name": "d", "value": "601 mm"}]}
    assert set(changed(BENT, deeper)) == {"F1", "C1"}
    assert changed(BENT, SECTION | calculation({"b": "300 mm", "d": "600 mm"}, A="b*d", S="A*d/7")) == {
        "C1": ["Formula of S"]
    }
    assert changed(BENT | {"loading": BENT["loading"] | {"cycles": 2.4e6}}, SECTION) == {
        "F1": ["Formula of Cycles over the life"]
    }


def test_replay_finds_a_link_that_misquotes():
    record = json.loads(run(BENT, SECTION).to_json())
    record["checks"][1] = json.loads(run(SECTION | calculation(A="1", S="1 mm^3")).to_json())["checks"][0]
    record["fingerprint"] = fingerprint(record)
    assert replay(json.dumps(record)).faults == ["F1, =C1.S misquotes S of C1."]


@pytest.mark.parametrize("given", [("100", "300", "40"), ("100 /day", "300 days/year", "40 years")])
def test_a_key_with_its_unit_in_its_name_takes_that_unit_or_none(given):
    rate = {"per_day": "=F2.n", "days_per_year": "=F2.d", "years": "=F2.T"}
    check = run(constant(cycles=rate), calculation(dict(zip("ndT", given, strict=True)))).checks[0]
    assert value(check, "cycles") == 1.2e6
    assert "The formula gives" in said(constant(cycles=rate), calculation({"n": "700 /week", "d": "300", "T": "40"}))


def test_a_share_tonnes_and_a_year_are_read_as_their_keys_read_them():
    def keys(capacity, share):
        return runway(cranes=[CRANE | {"capacity": capacity}], duty=[{"wheel_load": share, "per_day": 20}])

    linked = run(keys("=F2.Q", "=F2.p"), calculation({"Q": "20 t", "p": "80%"}))
    assert linked.checks[0].utilization == pytest.approx(run(keys("20 t", "80%")).checks[0].utilization)
    history = {"kind": "history", "values": [0, 80, 0], "unit": "MPa", "duration": "=1 year", "scale": "=110%"}
    assert value(one(fatigue("C", history)), "damage") == pytest.approx(50 * 88**3 / 1440e9)


def test_a_key_that_takes_a_number_or_a_table_takes_a_formula():
    paris = {"coefficient": 2e-10, "exponent": 3, "units": "in-ksi"}
    crack = {
        "kind": "crack-growth",
        "stress_range": "80 MPa",
        "initial_depth": "1 mm",
        "final_depth": "4 mm",
        "paris": paris,
    }
    typed, linked = run(*(crack | {"geometry_factor": y, "stress_magnification": y} for y in (1.5, "=3/2"))).checks
    assert linked.values == typed.values
    assert sum(bool(item.derivation) for item in linked.inputs) == 2
