"""Clause 22.3: resistance from tests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, log, minimum, square_root
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17.citations import clause, table

Failure = Literal["gross-area", "net-area", "buckling"]

CONFIRMATORY = clause("22.3.1.2")
PERFORMANCE = clause("22.3.2.1")
ADJUSTMENT = clause("22.3.2.2")
PANELS = clause("22.3.2.3")

#: k by the number of tests, with the digits that the table prints.
TABLE_10 = {
    3: "10.55",
    4: "7.04",
    5: "5.74",
    6: "5.06",
    7: "4.64",
    8: "4.35",
    9: "4.14",
    10: "3.98",
    11: "3.85",
    12: "3.75",
    13: "3.66",
    14: "3.59",
    15: "3.52",
    16: "3.46",
    17: "3.42",
    18: "3.37",
    19: "3.33",
    20: "3.30",
    21: "3.26",
    22: "3.23",
    23: "3.21",
    24: "3.18",
    25: "3.16",
    30: "3.06",
    35: "2.99",
    40: "2.94",
    45: "2.90",
    50: "2.86",
    60: "2.80",
    70: "2.76",
    80: "2.73",
    90: "2.70",
    100: "2.68",
}
FEWEST_TESTS = min(TABLE_10)

COUNT = Symbol(name="n", meaning="Number of tests")
COEFFICIENT = Symbol(name="k", meaning="Statistical coefficient")
TEST_LOAD = Symbol(name="P_t", meaning="Confirmatory test load", unit="kN")
THICKNESS_POSITION = Symbol(name="r_t", meaning="Place between the tested thicknesses")
PANEL_RESISTANCE = Symbol(name="M_i", meaning="Nominal flexural resistance", unit="kN·m")


def confirmatory_load(sheet: Worksheet, factored: Variable, resistance_factor: Variable) -> Variable:
    sheet.assume(
        say("The engineer takes the factored load from Clause 6.2 and the resistance factor from Clause 6.4."),
        CONFIRMATORY,
    )
    return sheet.step(TEST_LOAD, factored / resistance_factor, CONFIRMATORY)


def row_of_table_10(tests: int) -> int:
    return max(row for row in TABLE_10 if row <= tests)


def squared_deviations(results: Sequence[float]) -> list[float]:
    mean = math.fsum(results) / len(results)
    return [0.0 if math.isclose(result, mean, rel_tol=1e-12) else (result - mean) ** 2 for result in results]


@dataclass(frozen=True)
class Sums:
    """The totals of a table of `count` results, and of their squared deviations from the mean."""

    count: int
    results: Expression
    squares: Expression


def nominal_resistance(sheet: Worksheet, symbol: Symbol, sums: Sums, *against: Quantity) -> Variable:
    count, row = sheet.variable(COUNT, Quantity.exact(sums.count)), row_of_table_10(sums.count)
    mean = Symbol(name="X_m", meaning="Mean of the test results", unit=symbol.unit)
    deviation = Symbol(name="σ", meaning="Standard deviation of the test results", unit=symbol.unit)
    sheet.assume(
        say(
            "The standard deviation of test results is that of a sample, on $n$ − 1. Between the rows of Table 10, "
            "and beyond its last, the row for fewer tests is used."
        ),
        PERFORMANCE,
    )
    x_m = sheet.step(mean, sums.results / count, PERFORMANCE)
    sigma = sheet.step(deviation, square_root(sums.squares / (count - 1)), PERFORMANCE)
    k = sheet.variable(COEFFICIENT, Quantity.exact(TABLE_10[row]))
    which = (
        ""
        if row == sums.count
        else say(" There is no row for {count} tests, so the row for {row} is used.", count=sums.count, row=row)
    )
    why = say("For 99% of the population to be stronger, with 95% confidence.{which}", which=which)
    sheet.finding(COEFFICIENT.meaning, table("10"), values=(count, k), why=why)
    sheet.report("mean", x_m)
    sheet.report("standard_deviation", sigma)
    sheet.report("tolerance_factor", k)
    return sheet.step(symbol, x_m - k * sigma, PERFORMANCE, against=against)


def adjustment(
    failure: Failure, strengths: tuple[Variable, Variable], others: tuple[Variable, ...]
) -> tuple[Expression, Prose]:
    """The factor on a test result, and how the clause is read.

    `strengths` are the specified and the measured. `others` are the nominal and the actual area, or the slenderness.
    """
    specified, measured = strengths
    ratio = specified / measured if measured.value >= specified.value else minimum(specified / measured, 1)
    if failure == "buckling":
        return minimum(ratio + others[0] / 1.5 * (1 - ratio), 1), say(
            "The last term of the buckling adjustment is read as (1 − $F_y$/$F′_y$): as printed, its units do not "
            "agree. Material that is weaker than specified earns no increase."
        )
    return minimum(others[0] / others[1] * ratio, 1), say(
        "An adjustment never raises a test result, and material that is weaker than specified earns no increase. "
        "An oversize area reduces the result whatever the strength."
    )


def panel_resistance(
    sheet: Worksheet,
    thickness: Variable,
    thinnest: tuple[Variable, Variable],
    thickest: tuple[Variable, Variable],
    *against: Quantity,
) -> Variable:
    """Each tested panel is its thickness and its nominal resistance."""
    sheet.assume(say("The panels differ only in their thickness, and each of them fails in flexure."), PANELS)
    (t_min, m_1), (t_max, m_2) = thinnest, thickest
    place = (log(thickness.in_unit("mm")) - log(t_min.in_unit("mm"))) / (
        log(t_max.in_unit("mm")) - log(t_min.in_unit("mm"))
    )
    position = sheet.step(THICKNESS_POSITION, place, PANELS)
    why = say("The antilogarithm of the clause's log $M_i$ = log $M_1$ + $r_t$ (log $M_2$ − log $M_1$).")
    return sheet.step(PANEL_RESISTANCE, m_1 * (m_2 / m_1) ** position, PANELS, against=against, why=why)
