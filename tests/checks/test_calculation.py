"""`kind: calculation`. The expected values are worked by hand."""

import pytest
import yaml

from fatiguebook.record.prose import as_text
from tests.support.calculations import DUTY, WITH_DUTY, calculation
from tests.support.calculator import assert_check_repeats
from tests.support.jobs import one, refusal, run, value

GIRDER = calculation(
    {"b": "400 mm", "t": "32 mm", "h": "1.4 m", "w": "12 mm"},
    [("h/w", "3150/sqrt(350)")],
    I_x="w*h^3/12 + 2*b*t*((h + t)/2)^2",
    S_x="I_x/(h/2 + t)",
)


def said(*checks, **header):
    return " ".join(refusal(*checks, **header).split())


def test_a_girder():
    check = one(GIRDER)
    # 12 × 1400³ / 12 + 2 × 400 × 32 × 716²
    assert (value(check, "I_x"), value(check, "h")) == (2_744_000_000 + 13_123_993_600, 1400)
    assert (check.verdict, check.utilization) == ("pass", pytest.approx(1400 / 12 / 168.374582))
    assert ("Formulas", "The engineer’s own") in [(item.label, item.value) for item in check.inputs]
    assert_check_repeats(check)


def test_a_chosen_unit_changes_the_print_alone():
    steps = [{"name": "S", "formula": "(25.4 mm)^3", "unit": "in^3"}, {"name": "T", "formula": "2*S"}]
    check = one(calculation(limits=[("S", "T")]) | {"steps": steps})
    assert str(check.blocks[0].result) == "1.000\xa0in³"
    assert (value(check, "S"), value(check, "T"), check.utilization) == pytest.approx((16387.064, 32774.128, 0.5))
    assert check.summary.resistance.quantity.unit == "in³"


@pytest.mark.parametrize(
    ("limits", "verdict", "utilization"),
    [
        ([], "info", None),
        ([("1 in", "25.4 mm")], "pass", 1),
        ([("0", "1 kN")], "pass", 0),
        ([("1 kN", "1 kip"), ("25.40001 mm", "1 in"), ("U", "4")], "fail", 25.40001 / 25.4),
        ([("D", "U")], "fail", 1.5),
    ],
)
def test_the_greatest_ratio_decides(limits, verdict, utilization):
    check = one(calculation({"a": "1"}, limits, U="2", D="3"))
    assert (check.verdict, check.utilization) == (verdict, pytest.approx(utilization))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (calculation(limits=[("-900 kN·m", "500 kN·m")]), "The demand is negative."),
        (calculation(limits=[("1 kN", "-2 kN")]), "zero or negative"),
        (calculation(limits=[("1 kN", "0")]), "zero or negative"),
        (calculation(limits=[("1 kN", "2 kN·m")]), "The demand is a force (kN), but the resistance is a moment"),
        (calculation({"a": "1"}, a="2"), "used already"),
        (calculation({"gamma": "1", "γ": "2"}), "would print as gamma does"),
        (calculation({"2a": "1"}), "cannot be a name"),
        (calculation({"pi": "3"}), "has a meaning already"),
        ({"kind": "calculation"}, "nothing to work out"),
        ({"kind": "calculation", "steps": [{"name": "a", "formula": "1 kN", "unit": "mm"}]}, "cannot be printed in mm"),
        (WITH_DUTY | {"steps": [DUTY | {"rows": [["A", "1%"]]}]}, "Write [label, share, M]."),
        (WITH_DUTY | {"steps": [DUTY | {"rows": [["A", "1%", "1 kN·m"], ["B", "1%", "1 kN"]]}]}, "rows[1][2]"),
        (WITH_DUTY | {"steps": [DUTY | {"rows": [["A", "10%", "1 kN·m"], ["B", "90", "1 kN·m"]]}]}, "percentages"),
        (WITH_DUTY | {"steps": [DUTY, {"name": "x", "formula": "2*f"}]}, "f is a whole column"),
        (WITH_DUTY | {"steps": [DUTY, {"name": "x", "formula": "f[3]"}]}, "f has no row 3"),
    ],
)
def test_refusals(keys, words):
    assert words in said(keys)


def test_a_table_is_worked_row_by_row():
    more = [{"name": "part", "formula": "n*f^3/sum(n)"}, {"name": "g", "formula": "f/max(f)", "unit": "%"}]
    table = DUTY | {"columns": DUTY["columns"] + more, "rows": [*DUTY["rows"], ["Typed", "0%", "=S*1 MPa"]]}
    steps = [{"text": "It costs $5 a $day$."}, table, {"name": "f_eq", "formula": "sum(part)^(1/3) + min(f) - f[3]"}]
    check = one(WITH_DUTY | {"steps": steps})
    assert [value(check, f"f[{row}]") for row in (1, 2, 3)] == pytest.approx([90, 45, 1])
    assert (value(check, "n[2]"), value(check, "g[2]")) == pytest.approx((1.8e6, 0.5))
    assert value(check, "f_eq") == pytest.approx((0.1 * 90**3 + 0.9 * 45**3) ** (1 / 3))
    assert as_text(check.blocks[0].explanation) == "It costs $5 a $day$."


ROD = {
    "title": "Rod in tension",
    "given": [{"name": "P", "unit": "kN"}, {"name": "d", "unit": "mm"}, {"name": "F_y", "value": "300 MPa"}],
    "steps": [{"name": "A", "formula": "pi*d^2/4"}],
    "limits": [{"name": "Yield", "demand": "P", "resistance": "0.9*A*F_y"}],
}


def rod(contents=ROD, **given):
    return calculation(given) | {"file": "rod.yaml"}, {"rod.yaml": yaml.safe_dump(contents).encode()}


def test_a_firms_calculation_is_used_with_other_givens():
    (first, files), (second, _) = rod(P="50 kN", d="20 mm"), rod(P="50 kN", d="20 mm", F_y="150 MPa")
    checks = run(first, second, files=files).checks
    assert [check.utilization for check in checks] == pytest.approx([50 / 84.823, 50 / 42.4115], rel=1e-5)
    assert checks[0].title == "Rod in tension"
    assert [item.source for item in checks[0].inputs if item.symbol == "F_y"] == ["Default of rod.yaml"]


@pytest.mark.parametrize(
    ("check", "words"),
    [
        (rod(P="50 kN"), "needs a value for d"),
        (rod(P="50 kN", d="20 mm^2"), "this is a length (mm), not an area"),
        (rod(P="50 kN", d="20 mm", Fy="150 MPa"), "Did you mean F_y?"),
        (
            rod(ROD | {"steps": [{"name": "A", "formula": "d + P"}]}, P="1 kN", d="1 mm"),
            "In rod.yaml, steps[0].formula",
        ),
    ],
)
def test_refusals_with_a_file(check, words):
    assert words in said(check[0], files=check[1])
    with_a_step = check[0] | {"steps": [{"name": "x", "formula": "2*P"}]}
    assert words in said(with_a_step, files=check[1])
