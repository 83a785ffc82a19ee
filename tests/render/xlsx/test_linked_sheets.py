"""LibreOffice works the engineer's own calculations, and carries a changed input along their links."""

import io
import math

import openpyxl
import pytest

import fatiguebook
from tests.support.calculations import WITH_DUTY, calculation
from tests.support.jobs import constant, fatigue, run
from tests.support.libreoffice import changed, recalculated, value_cell

pytestmark = pytest.mark.libreoffice

# Category C in CSA S16-14, Table 10.
GAMMA, GAMMA_PRIME = 1440e9, 6.86e15
SECTION = calculation({"b": "300 mm", "d": "24 in"}, S="b*d^2/6") | {"id": "C1"}
BENT = constant("C", None, "=2*1e6", moment_range="1500 kN·m", section_modulus="=C1.S") | {"id": "F1"}
MARGIN = calculation({}, [("x", "1"), ("F1.stress_range", "20 ksi")], x="F1.utilization/2") | {"id": "C2"}
LEVELS = fatigue("C", {"kind": "spectrum", "levels": [{"stress_range": "=C1.f", "cycles": "=C1.n"}]}) | {"id": "F1"}
SUMS = [{"name": "own", "formula": "sum(M)/S"}, {"name": "top", "formula": "max(f)"}]
OTHER_SUMS = calculation(total="sum(C1.n)", moments="sum(C1.M)/(1 m)") | {"id": "C2"}
#: Each formula of a = 3, t = 30° and L = 2 m, and its value once a is 5.
FORMULAS = {
    "-a^2": -25,
    "(-a)^2": 25,
    "2^a^2/2^20": 32,
    "a^-2": 0.04,
    "1 - -a": 6,
    "abs(4 - a)": 1,
    "exp(a)*ln(a)*log10(a)": math.exp(5) * math.log(5) * math.log10(5),
    "a*sin(t) + cos(t)*tan(t) + cos(3*t)": 3,
    "cos(3*t)": 0,
    "sin(a*0.1 rad)": math.sin(0.5),
    "if(a < 4, 1, 2)": 2,
    "if(a*0.1 <= 0.3, 1, 2)": 2,
    "if(a*500 mm >= L, a, -a)": 5,
    "if(a > 4, sqrt(a - 4), 0)": 1,
    "pi*a*L/(1 ft)": math.pi * 5 * 2000 / 304.8,
}


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-12)


def with_cell(data, sheet, old, new):
    book = openpyxl.load_workbook(io.BytesIO(data))
    (cell,) = (c for row in book[sheet].iter_rows() for c in row if (c.value, c.style) == (old, "Package input"))
    cell.value = new
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    steps = {f"x{at}": formula for at, formula in enumerate(FORMULAS)}
    duty = WITH_DUTY | {"steps": [*WITH_DUTY["steps"], *SUMS]}
    data = {
        "chain": fatiguebook.render_xlsx(run(MARGIN, BENT, SECTION)),
        "duty": fatiguebook.render_xlsx(run(LEVELS, duty, OTHER_SUMS)),
        "operators": fatiguebook.render_xlsx(run(calculation({"a": "3", "t": "30 deg", "L": "2 m"}, **steps))),
    }
    data |= {
        "wider": changed(data["chain"], "C1", b=600),
        "heavier": changed(with_cell(data["duty"], "C1", 450, 800), "C1", N=4e6),
        "five": changed(data["operators"], "F1", a=5),
    }
    return recalculated(data, tmp_path_factory.mktemp("linked"))


@pytest.mark.parametrize("name", ["chain", "duty", "operators"])
def test_unchanged_sheets_agree(name, books):
    assert {sheet["C4"].value for sheet in books[name].worksheets[1:]} == {"Agrees with the package."}


def test_a_changed_given_flows_to_earlier_sheets_and_switches_the_branch(books):
    stress = 1500e6 / (600 * 609.6**2 / 6)
    utilization = stress / (GAMMA / 2e6) ** (1 / 3)
    before, after = books["chain"]["F1"], books["wider"]["F1"]
    assert value_cell(before, "N_f").value == close(GAMMA / (2 * stress) ** 3)
    assert value_cell(after, "N_f").value == close(GAMMA_PRIME / stress**5)
    assert after["C5"].value == close(utilization)
    assert value_cell(books["wider"]["C2"], "x").value == close(utilization / 2)
    assert books["wider"]["C2"]["C5"].value == close(stress / (20 * 6.894757293168361))


def test_a_changed_cell_of_a_duty_reaches_its_sums_and_the_spectrum_that_it_feeds(books):
    book = books["heavier"]
    assert book["F1"]["C5"].value == close((0.4e6 * 90**3 + 3.6e6 * 80**3) / GAMMA)
    assert [value_cell(book["C1"], name).value for name in ("own", "top")] == [close(170), close(90)]
    assert [value_cell(book["C2"], name).value for name in ("total", "moments")] == [close(4e6), close(1700)]


def test_every_operator_follows_its_input(books):
    steps = [row[3].value for row in books["five"]["F1"].iter_rows(min_row=8) if isinstance(row[0].value, int)]
    assert steps == [close(value) for value in FORMULAS.values()]
