"""What is doubted in a typed key is doubted behind a link too. Damage is n f³/γ, with γ from Table 10 of S16-14."""

import pytest

from fatiguebook.signoff.diff.comparison import compare
from tests.support.calculations import DUTY, WITH_DUTY, calculation, refused, worked
from tests.support.jobs import constant, fatigue, one, refusal, run, spectrum


def named(check, name):
    return check | {"id": name}


def table(caption, column, rows):
    return {"table": caption, "columns": [{"name": column}], "rows": rows}


def items(result):
    return {item.id: item for item in result.open_items}


@pytest.mark.parametrize("formula", ["max(k, 1,5)", "max(k,1,5)", "max(500000, 2,000,000)", "min(k*0,9, 2)"])
def test_a_comma_within_a_number_is_refused(formula):
    assert "This comma may be part of a number" in refused(formula, k="0.8")


@pytest.mark.parametrize(("formula", "expected"), [("max(1,5)", 5), ("max(1,2,3)", 3), ("min(k1,2,k1)", 0.8)])
def test_a_comma_that_can_only_part_two_values_is_read(formula, expected):
    assert worked(formula, k1="0.8") == (expected, "")


def test_a_formula_pasted_from_a_document_or_a_french_spreadsheet():
    assert worked("k\u00a0⋅\u00a02\u202fkN", k="4") == (8, "kN")
    assert "with a comma and a space" in refused("max(k; 2)", k="4")


def test_a_confirmation_lapses_when_a_linked_value_changes():
    def with_range(stress, **header):
        return run(named(calculation({"f": stress}), "C1"), constant("C", "=C1.f", "4e6"), **header)

    (item,) = with_range("1.5 MPa").open_items
    confirmed = [{"item": item.id, "value": item.value, "by": "Example Checker", "against": "The model"}]
    assert item.value == "1.5 MPa"
    assert not with_range("1.5 MPa", confirmations=confirmed).open_items
    assert item.id in items(with_range("95 kPa", confirmations=confirmed))


def test_an_option_is_raised_where_a_later_check_turns_on_it():
    first = named(constant("C", "90 MPa", {"per_day": 50, "years": 10}), "F")
    assert not run(first).open_items
    later = named(constant("E", "90 MPa", "=C1.n"), "G")
    item = items(run(later, named(calculation(n="F.cycles"), "C1"), first))["years-F"]
    assert "G would fail" in item.text
    assert item.other_utilization == pytest.approx(90 / (361e9 / (50 * 365 * 50)) ** (1 / 3), rel=1e-3)


def test_a_later_check_that_fails_anyway_raises_no_option():
    first = named(constant("C", "90 MPa", {"per_day": 50, "years": 10}), "F")
    assert not run(first, named(constant("E", "200 MPa", "=F.cycles"), "G")).open_items


def test_a_later_check_that_could_not_be_worked_does_not_pass():
    first = named(constant("C", "90 MPa", {"per_day": 50, "years": 10}), "F")
    left = named(calculation(limits=[("100000", "500000 - F.cycles")]), "C1")
    assert "C1 would fail" in items(run(first, left))["years-F"].text


def test_a_slip_of_unit_is_tried_behind_a_link():
    levels = [{"stress_range": "50 MPa", "cycles": "1e6"}, {"stress_range": "=C1.f", "cycles": "2e6"}]
    result = run(named(calculation({"f": "250 kPa"}), "C1"), fatigue("A", {"kind": "spectrum", "levels": levels}))
    (item,) = result.open_items
    assert item.other_utilization == pytest.approx(2e6 * 250**3 / 8190e9, rel=1e-3)


@pytest.mark.parametrize(
    ("check", "utilization"),
    [
        (calculation({"M": "450 N·m"}, [("M", "400 kN·m")]), 450 / 400),
        (calculation({"n": "500.000"}, [("n", "20000")]), 25),
        (
            calculation(limits=[("max(M)", "2000 kN·m")])
            | {"steps": [table("Cases", "M", [["A", "500 kN·m"], ["B", "2500 N·m"]])]},
            1.25,
        ),
    ],
)
def test_a_slip_in_a_calculation_is_an_open_item(check, utilization):
    (item,) = run(check).open_items
    assert item.other_utilization == pytest.approx(utilization)


def test_a_small_unit_that_is_meant_is_no_open_item():
    floor = calculation({"q": "2.4 kPa", "A": "30 m^2", "F_y": "350 MPa"}, [("q*A", "F_y*300 mm^2")])
    assert not run(floor).open_items


def test_columns_whose_rows_are_in_another_order_are_not_paired():
    def job(*counts):
        steps = [table("Ranges", "f", [["Loaded", "150 MPa"], ["Empty", "50 MPa"]]), table("Counts", "n", list(counts))]
        levels = [{"stress_range": "=C1.f", "cycles": "=C1.n"}]
        return named(calculation(), "C1") | {"steps": steps}, fatigue("C", {"kind": "spectrum", "levels": levels})

    assert "rows are in one order" in " ".join(refusal(*job(["empty", "1e5"], ["loaded", "5e6"])).split())
    paired = run(*job(["Loaded", "5e6"], ["Empty", "1e5"])).checks[1]
    assert paired.utilization == pytest.approx(one(spectrum("C", [(150, 5e6), (50, 1e5)])).utilization)


def changed(old, new):
    return [item.what for check in compare(old, new).checks for item in check.differences]


def test_a_cells_formula_is_printed_and_compared():
    def cases(formula):
        rows = [["Case 1", "=1.4*D"], ["Case 2", formula]]
        return run(calculation({"D": "100 kN", "L": "100 kN"}) | {"steps": [table("Cases", "P", rows)]})

    old = cases("=1.25*D + 1.5*L")
    assert [block.result.value for block in old.checks[0].blocks if block.block == "step"] == [140, 275]
    assert changed(old, cases("=1.5*D + 1.25*L")) == ["Formula of P_2"]


def test_swapped_row_labels_are_a_change():
    (_, *full), (_, *empty) = DUTY["rows"]
    swapped = WITH_DUTY | {"steps": [DUTY | {"rows": [["Empty", *full], ["Full", *empty]]}]}
    assert changed(run(WITH_DUTY), run(swapped)) == ["Rows of table C1-1"]


def test_a_limit_is_compared_between_languages():
    def limited(*limits, **header):
        return run(calculation({"P": "30 kN"}, [("P", "31 kN"), *limits]), **header)

    old = limited(("P", "50 kN"))
    assert not changed(old, limited(("P", "50 kN"), language="fr"))
    assert changed(old, limited(("P", "500 kN"), language="fr"))
    assert changed(old, limited(language="fr"))


def test_a_converted_number_is_printed_as_typed_and_is_no_change():
    old, new = (run(calculation({"P": load}, x="P - 40 kip")) for load in ("500 kN", "177.95 kN"))
    assert "40 kip" in " ".join(old.checks[0].blocks[0].explanation.split())
    assert not [what for what in changed(old, new) if what.startswith("Formula")]
