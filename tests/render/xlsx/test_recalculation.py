"""LibreOffice works the workbooks. `make test-libreoffice` installs it; without it these fail."""

import io
import random

import openpyxl
import pytest

import fatiguebook
from fatiguebook.record.blocks import Step, Table
from fatiguebook.record.expression import Operation, lift, walk
from fatiguebook.record.quantity import Quantity
from fatiguebook.render.xlsx import formulas
from fatiguebook.signoff.package.opening import open_package
from tests.support.calculations import calculation
from tests.support.jobs import FROZEN, SAMPLES, constant, fatigue, job, spectrum
from tests.support.libreoffice import changed, recalculated, value_cell

pytestmark = pytest.mark.libreoffice

JOBS = {path.stem: path for path in sorted(SAMPLES.glob("*.yaml"))}
RELEASED = {
    f"{path.parent.name}-{path.stem}": path for path in sorted([*FROZEN.glob("*.pdf"), *FROZEN.glob("*/*.pdf")])
}
AGREES = ("Agrees with the package.", "Concorde avec le dossier.")
# Category C in CSA S16-14, Table 10.
GAMMA, GAMMA_PRIME, THRESHOLD = 1440e9, 6.86e15, 69
#: The other levels of check F3 in the first frozen package.
BELOW = [(56.6, 360e3), (45.5, 600e3), (23.4, 1200e3)]
OWN = {"curve": {"gamma": 1e12, "slope": 3, "threshold": "50 MPa", "second_slope": 7, "source": "Test"}}
LINKED_WHEELS = fatigue(
    "C",
    {
        "kind": "moving",
        "spans": ["10 m"],
        "at": "5 m",
        "section_modulus": "5e6 mm^3",
        "wheels": ["=C1.P", "=C1.P"],
        "spacings": ["3 m"],
        "duty": [{"name": "Loaded", "factor": 1, "passes": 1e6}],
    },
)


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-14)


@pytest.fixture(scope="module")
def results():
    released = {name: open_package(path.read_bytes(), name).result for name, path in RELEASED.items()}
    return {name: fatiguebook.check(path) for name, path in JOBS.items()} | released


def _first_level(data, stress_range):
    book = openpyxl.load_workbook(io.BytesIO(data))
    sheet = book["F3"]
    heading = next(cell for row in sheet.iter_rows() for cell in row if cell.value == "Range f_sr,i (MPa)")
    heading.offset(row=1).value = stress_range
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.fixture(scope="module")
def books(results, tmp_path_factory):
    def made(*checks):
        return fatiguebook.render_xlsx(fatiguebook.check(job(*checks)))

    data = {name: fatiguebook.render_xlsx(result) for name, result in results.items()}
    data |= {
        "to-lower": changed(made(constant("C", "80 MPa", 1e6)), "F1", f_sr=50, nN=2e7),
        "to-upper": changed(made(constant("C", "50 MPa", 2e7)), "F1", f_sr=150, nN=1e6),
        "own": changed(made(constant(OWN, "80 MPa", 1e6)), "F1", f_sr=40, nN=1e8),
        "level": _first_level(made(spectrum("C", [(67.6, 240e3), *BELOW]) | {"id": "F3"}), 90),
        "released-level": _first_level(data["format-1-signed"], 90),
        "wheel": changed(data["crane-runway"], "R1.loads", P_1=250),
        "long": changed(data["crane-runway"], "R1.buckling", L_b=30_000),
        "modulus": changed(data["monitored-bridge"], "A1", S=14.4e6),
        "empty": changed(made(constant()), "F1", nN=None),
        "harmless": made(spectrum({"curve": OWN["curve"] | {"cutoff": "30 MPa"}}, [(80, 1e5), (10, 1e9), (0, 5)])),
        "negative": changed(made(calculation({"H": "10 kN"}, [("20 kN", "40 kN - H")]) | {"id": "C1"}), "C1", H=50),
        "linked-wheels": changed(made(calculation({"P": "100 kN"}) | {"id": "C1"}, LINKED_WHEELS), "C1", P=150),
        "precedence": _precedence_book(),
    }
    return recalculated(data, tmp_path_factory.mktemp("workbooks"))


@pytest.mark.parametrize("name", [*JOBS, *RELEASED])
def test_every_step_and_table_cell_agrees_with_the_result(name, results, books):
    for check, sheet in zip(results[name].checks, books[name].worksheets[1:], strict=True):
        rows = [[cell.value for cell in row] for row in sheet.iter_rows()]
        for block in check.blocks:
            if isinstance(block, Step):
                (row,) = (row for row in rows if row[0] == block.number)
                assert row[3] == close(formulas.finite(block.result.number)), (check.id, block.symbol)
            elif isinstance(block, Table):
                at = next(at for at, row in enumerate(rows) if f" {block.number}. " in str(row[1]).replace("\xa0", " "))
                for cells, row in zip((*block.rows, block.total), rows[at + 2 :], strict=False):
                    pairs = [pair for pair in zip(cells, row[1:], strict=False) if isinstance(pair[0], Quantity)]
                    assert [live for _, live in pairs] == [close(formulas.finite(cell.number)) for cell, _ in pairs]
        assert sheet["C4"].value in AGREES, check.id
        if check.utilization is not None:
            assert sheet["C5"].value == close(check.utilization), check.id


def test_more_cycles_and_less_stress_move_to_the_slope_5_branch(books):
    sheet = books["to-lower"]["F1"]
    assert value_cell(sheet, "F_sr").value == close((GAMMA_PRIME / 2e7) ** (1 / 5))
    assert value_cell(sheet, "N_f").value == close(GAMMA_PRIME / 50**5)
    assert sheet["C4"].value.startswith("Differs from the package.")
    assert not sheet["D5"].value


def test_fewer_cycles_and_more_stress_move_to_the_slope_3_branch_and_over_the_limit(books):
    sheet = books["to-upper"]["F1"]
    assert sheet["C5"].value == close(150 / (GAMMA / 1e6) ** (1 / 3))
    assert value_cell(sheet, "N_f").value == close(GAMMA / 150**3)
    assert sheet["C4"].value.startswith("Differs from the package.")
    assert sheet["D5"].value == "Over the limit"


def test_the_engineers_own_curve_switches_with_its_own_slopes(books):
    sheet, knee = books["own"]["F1"], 1e12 / 50**3
    assert value_cell(sheet, "F_sr").value == close(50 * (knee / 1e8) ** (1 / 7))
    assert value_cell(sheet, "N_f").value == close(knee * (50 / 40) ** 7)


@pytest.mark.parametrize("name", ["level", "released-level"])
def test_a_level_that_crosses_the_threshold_changes_its_slope(name, books):
    damage = 240e3 * 90**3 / GAMMA + sum(cycles * stress**5 / GAMMA_PRIME for stress, cycles in BELOW)
    assert books[name]["F3"]["C5"].value == close(damage)


def test_a_wheel_load_reaches_the_other_parts_of_a_runway(books, results):
    before = next(check for check in results["crane-runway"].checks if check.id == "R1.wheel")
    assert books["wheel"]["R1.wheel"]["C5"].value == close(2 * before.utilization)
    assert books["wheel"]["R1"]["C5"].value > 1
    assert books["wheel"]["R1.section"]["C4"].value in AGREES


def test_a_section_modulus_reaches_the_counted_cycles_of_a_moving_load(books, results):
    before = next(check for check in results["monitored-bridge"].checks if check.id == "A1")
    # Twice the modulus halves every range, and all of them are on the slope-5 branch.
    assert books["modulus"]["A1"]["C5"].value == close(before.utilization / 2**5)


def test_a_negative_resistance_and_a_link_that_no_formula_follows_end_the_working(books):
    assert "no longer applies" in books["negative"]["C1"]["C4"].value
    assert "no longer applies" in books["linked-wheels"]["F2"]["C4"].value


def test_a_choice_that_no_longer_applies_is_said_wherever_its_result_is_used(books):
    stale = [sheet.title for sheet in books["long"].worksheets[1:] if "no longer applies" in sheet["C4"].value]
    assert {"R1", "R1.buckling", "R1.biaxial"} <= set(stale)
    assert "R1.bending" not in stale


def test_an_empty_input_never_reads_as_agreeing(books):
    assert books["empty"]["F1"]["C4"].value == "A formula has no answer for these inputs."


def test_a_life_without_bound_agrees(books):
    assert books["harmless"]["F1"]["C4"].value in AGREES
    assert books["harmless"]["F1"]["C5"].value == close(1e5 * 80**3 / 1e12)


def _trees():
    """Each with its value by Python's own arithmetic."""
    chance = random.Random(16)
    arithmetic = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "**"}

    def tree(depth):
        if not depth or chance.random() < 0.2:
            return lift(value := chance.choice([-3, -2, 0.7, 2, 3, 1.3e-3])), f"({value:f})"
        (left, first), (right, second), name = tree(depth - 1), tree(depth - 1), chance.choice([*arithmetic])
        return Operation(operator=name, operands=(left, right)), f"({first}{arithmetic[name]}{second})"

    yield from ((lift(-2) ** 2, 4), (0 - lift(2) ** 2, -4), (lift(2) ** (lift(3) ** 2), 512), ((lift(2) ** 3) ** 2, 64))
    for expression, text in (tree(3) for _ in range(400)):
        try:
            value = eval(text)
        except ArithmeticError:
            continue
        if _is_moderate(expression):
            yield expression, value


def _is_moderate(expression):
    """A spreadsheet refuses a power that underflows."""
    try:
        return all(1e-9 < abs(node.value) < 1e30 for node in walk(expression))
    except (ValueError, ArithmeticError):
        return False


def _precedence_book():
    book, writer = openpyxl.Workbook(), formulas.Writer(lambda leaf: formulas.number(leaf.value))
    for expression, _ in _trees():
        book.active.append(["=" + "".join(writer.term(expression).formula)])
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_spreadsheet_reads_signs_and_powers_as_we_do(books):
    expected = [pytest.approx(value, rel=1e-9) for _, value in _trees()]
    assert len(expected) > 200
    assert [row[0].value for row in books["precedence"].active.iter_rows()] == expected
