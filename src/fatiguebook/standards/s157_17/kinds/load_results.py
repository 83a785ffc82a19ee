"""A set of test loads or moments: its adjustment for the specimens' material and size, and its table."""

from collections.abc import Collection, Iterator, Sequence
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.checks.totals import rounding_note, terms
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading
from fatiguebook.inputs.likely import Likely, value_of
from fatiguebook.inputs.likely import typed as as_typed
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.readers import units
from fatiguebook.readers.units import Amount, Dimension
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Cell, Column, Symbol, When, from_row, in_row
from fatiguebook.record.expression import Expression, Variable, total
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17 import cl_22_3_tests as testing

MAX_TESTS = 1_000

YIELD = (
    Symbol(name="F_y", meaning="Specified yield strength", unit="MPa"),
    Symbol(name="F′_y", meaning="Measured yield strength", unit="MPa"),
)
ULTIMATE = (
    Symbol(name="F_u", meaning="Specified ultimate strength", unit="MPa"),
    Symbol(name="F′_u", meaning="Measured ultimate strength", unit="MPa"),
)
NOMINAL_AREA = Symbol(name="A", meaning="Nominal area", unit="mm²")
MEASURED_AREA = Symbol(name="A′", meaning="Actual area", unit="mm²")
SLENDERNESS = Symbol(name="λ", meaning="Normalized slenderness")
FACTOR = Symbol(name="c", meaning="Adjustment of a test result")

_FAILURES = {
    "gross-area": say("On the gross area"),
    "net-area": say("On the net area"),
    "buckling": say("By buckling"),
}
#: A measurement further than this ratio from its specified value is taken for a slip.
_PLAUSIBLE = 5
#: Specimens are seldom below this share of their specified strength or area.
_LEAST_SHARE = 0.8


def _one_or_each(dimension: Dimension) -> Any:
    def read(value: Any) -> tuple[Amount, ...]:
        entries = value if isinstance(value, list) else [value]
        if not 0 < len(entries) <= MAX_TESTS:
            raise Unreadable("The list is empty or too long.", "Give one value, or one for each test.")
        amounts = tuple(units.read_amount(fields.scalar(entry), dimension) for entry in entries)
        fields.check_sign(min(amount.value for amount in amounts), "positive")
        return amounts

    return fields.reads(read, {"type": ["string", "array"], "items": {"type": "string"}})


class Adjustment(InputModel):
    failure: Annotated[testing.Failure, fields.one_of(*_FAILURES)] = Field(
        description="How the specimens failed: gross-area, net-area or buckling."
    )
    specified_strength: Annotated[fields.Strength, Likely(30, 600)] = Field(
        description="The ultimate strength for net-area; otherwise the yield."
    )
    measured_strength: Annotated[tuple[Amount, ...], _one_or_each(units.STRESS), Likely(30, 700)] = Field(
        description="One value, or a list with one for each test."
    )
    nominal_area: Annotated[fields.Area, Likely(5, 200_000)] | None = Field(None, description="For example: 1200 mm^2.")
    measured_area: Annotated[tuple[Amount, ...], _one_or_each(units.AREA), Likely(5, 200_000)] | None = Field(
        None, description="One value, or a list with one for each test."
    )
    slenderness: Annotated[Quantity, fields.number("positive", 20), Likely(0.1, 5)] | None = Field(
        None, description="The normalized slenderness, for buckling."
    )

    def faults(self, tests: int) -> Iterator[Fault]:
        """With paths from the model that holds this as `adjustment`."""
        needed: Collection[str] = ("slenderness",) if self.failure == "buckling" else ("nominal_area", "measured_area")
        for key in ("nominal_area", "measured_area", "slenderness"):
            if key in needed and getattr(self, key) is None:
                yield Fault(("adjustment", key), "This key is missing.", self._how_to_give(key))
            elif key not in needed and getattr(self, key) is not None:
                yield Fault(("adjustment", key), f"This is not used with failure: {self.failure}.", "Remove it.")
        for key, stated in (("measured_strength", self.specified_strength), ("measured_area", self.nominal_area)):
            measured = getattr(self, key) or ()
            if len(measured) > 1 and len(measured) != tests:
                message = f"There are {len(measured)} values for {tests} tests."
                yield Fault(("adjustment", key), message, "Give one value, or one for each test.")
            elif stated and any(not 1 / _PLAUSIBLE < each.value / stated.value < _PLAUSIBLE for each in measured):
                message = f"This is far from the stated {stated.quantity}."
                yield Fault(("adjustment", key), message, "Check both numbers and their units.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        """A measurement that is too small takes away the reduction for a strong or oversize specimen."""
        pairs = (("measured_strength", "specified_strength"), ("measured_area", "nominal_area"))
        for key, other in pairs:
            measured, stated = getattr(self, key), getattr(self, other)
            if measured and stated and (least := min(measured, key=value_of)).value < _LEAST_SHARE * stated.value:
                why = say("{least} is far below “{other}”.", least=least.quantity, other=other)
                swap = OtherReading({(key,): as_typed(stated), (other,): as_typed(least)}, say("the other way round"))
                yield Doubt((key,), why, (swap,) * (len(measured) == 1))

    def factors(self, sheet: Worksheet, tests: int, source: str) -> tuple[list[Column], list[list[Quantity]]]:
        """The table's columns for whatever differs between the tests. Each row ends with the factor."""
        sheet.stated("Failure", _FAILURES[self.failure], source)
        strengths = ULTIMATE if self.failure == "net-area" else YIELD
        stated: list[tuple[Symbol, Sequence[Amount]]] = [
            (strengths[0], [self.specified_strength]),
            (strengths[1], self.measured_strength),
        ]
        if self.slenderness:
            stated.append((SLENDERNESS, [Amount(self.slenderness)]))
        else:
            assert self.nominal_area
            stated += [(NOMINAL_AREA, [self.nominal_area]), (MEASURED_AREA, self.measured_area or ())]
        varying = [(symbol, amounts) for symbol, amounts in stated if len(amounts) > 1]
        for symbol, amounts in stated:
            if len(amounts) == 1:
                give(sheet, symbol, amounts[0], source)
        rows, cases = [], []
        for test in range(tests):
            values = [sheet.variable(symbol, amounts[test % len(amounts)].quantity) for symbol, amounts in stated]
            formula, reading = testing.adjustment(self.failure, (values[0], values[1]), tuple(values[2:]))
            if test == 0:
                sheet.assume(reading, testing.ADJUSTMENT)
                why = say("For test 1. The table has the others." if varying else "")
                sheet.step(FACTOR, formula, testing.ADJUSTMENT, why=why)
            factor = Quantity.computed(formula.value).refined()
            cases.append(When(row=test + 1, formula=from_row(formula, [symbol.name for symbol, _ in varying])))
            rows.append([*(amounts[test].quantity for _, amounts in varying), factor])
        columns = [
            Column(heading=say(f"${symbol.name}$"), unit=symbol.unit, symbol=symbol.name) for symbol, _ in varying
        ]
        return [*columns, Column(heading=say(f"${FACTOR.name}$"), symbol=FACTOR.name, cases=tuple(cases))], rows


def tabulate(
    sheet: Worksheet, measured: Sequence[Amount], adjustment: Adjustment | None, source: str, *, statistics: bool
) -> tuple[testing.Sums, Variable]:
    """The totals of the adjusted results, and the least of them."""
    unit, count = measured[0].quantity.unit, len(measured)
    sheet.stated("Tests", str(count), source)
    columns = [Column(heading=say("Test $i$"), align="left")]
    rows: list[list[Cell]] = [[plain(number)] for number in range(1, count + 1)]

    def add(
        heading: str, unit: str, cells: Sequence[Cell], symbol: str = "", formula: Expression | None = None
    ) -> None:
        columns.append(Column(heading=say(heading), unit=unit, symbol=symbol, formula=formula))
        for row, cell in zip(rows, cells, strict=True):
            row.append(cell)

    if any(amount.entered for amount in measured):
        add(say("As entered"), "", [plain(amount.entered or amount.quantity) for amount in measured])
    results = [amount.value for amount in measured]
    if adjustment:
        add(say("Measured"), unit, [amount.quantity.refined() for amount in measured], "X")
        factor_columns, factors = adjustment.factors(sheet, count, source)
        columns += factor_columns
        rows = [[*row, *cells] for row, cells in zip(rows, factors, strict=True)]
        results = [result * cells[-1].number for result, cells in zip(results, factors, strict=True)]
    else:
        sheet.assume(
            say("Unless an adjustment is shown, the specimens were no stronger and no larger than specified."),
            testing.ADJUSTMENT,
        )
    square_unit = "·".join(f"{name}²" for name in unit.split("·"))
    each, squares = terms(results, unit), terms(testing.squared_deviations(results), square_unit)
    typed = not adjustment and all(amount.quantity.figures is None for amount in measured)
    shown = [amount.quantity for amount in measured] if typed else each.rows
    whole = Quantity.exact(float(f"{each.total.number:.13g}"), unit) if typed else each.total
    sheet.define(Symbol(name="X_i", meaning="Result of test i, after any adjustment", unit=unit))
    add(say("Result $X_i$"), unit, shown, "X_i", in_row("X") * in_row(FACTOR.name) if adjustment else None)
    if statistics:
        sheet.define(Symbol(name="S_XX", meaning="Sum of the squared deviations from the mean", unit=square_unit))
        mean = Variable(symbol="ΣX_i", quantity=whole) / count
        add("($X_i$ − $X_m$)²", square_unit, squares.rows, formula=(in_row("X_i") - mean) ** 2)
    sheet.table(
        say("Test results"),
        columns,
        rows,
        testing.PERFORMANCE if statistics else testing.CONFIRMATORY,
        total=[say("Total"), *[plain("")] * (len(columns) - 3), whole, squares.total] if statistics else (),
        note=join(
            [
                say("$X_i$ is the measured result × $c$." * bool(adjustment)),
                say("The last total is $S_XX$." * statistics),
                rounding_note(*[each] * (not typed), *[squares] * statistics),
            ]
        ),
    )
    least = min(shown, key=lambda result: result.number)
    sums = testing.Sums(count, total("X_i", [whole]), Variable(symbol="S_XX", quantity=squares.total))
    return sums, Variable(symbol="X_min", quantity=least if typed else Quantity.computed(least.number, unit))


def no_scatter(key: str, measured: Sequence[Amount]) -> Iterator[Doubt]:
    if len({amount.value for amount in measured}) == 1:
        why = say("Every result is the same, so nothing is taken off for scatter. Tests to failure always differ.")
        yield Doubt((key,), why, name="no-scatter")


def too_few(key: str, tests: int) -> Iterator[Fault]:
    if tests < testing.FEWEST_TESTS:
        message = f"Table 10 starts at {testing.FEWEST_TESTS} tests, and {key} has {tests}."
        yield Fault((key,), message, f"Give at least {testing.FEWEST_TESTS} results.")
