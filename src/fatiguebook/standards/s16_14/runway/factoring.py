"""Factored effects on a sheet: each is worked for the combination that governs it, and tabulated for them all."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from fatiguebook.mechanics.envelope import first_peak
from fatiguebook.record.blocks import Cell, Column, Symbol, When
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, capitalized, join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import NOTHING, Worksheet
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.runway.combinations import LONGITUDINAL, Combination
from fatiguebook.standards.s16_14.runway.model import RunwayInput

COMBINED = clause("6.4.1")
FACTORS = {
    "dead": Symbol(name="α_D", meaning="Load factor, dead load"),
    "live": Symbol(name="α_L", meaning="Load factor, wheel loads"),
    "side_thrust": Symbol(name="α_H", meaning="Load factor, side thrust"),
    "impact": Symbol(name="i_s", meaning="Impact factor for strength"),
    "fatigue_impact": Symbol(name="i_f", meaning="Impact factor for fatigue"),
}
_SERVICE_IMPACT = Symbol(name="i_v", meaning="Impact factor under specified loads")
_IN_WORDS = {
    "dead": say("dead load {factor}"),
    "live": say("wheel loads {factor}"),
    "impact": say("impact {factor}"),
    "side_thrust": say("side thrust {factor}"),
    "traction": say("traction {factor}"),
    "bumper": say("bumper force {factor}"),
}
_IN_A_ROW = {
    **{key: FACTORS[key] for key in ("dead", "live", "impact", "side_thrust")},
    "traction": Symbol(name="α_T", meaning="Load factor, traction"),
    "bumper": Symbol(name="α_B", meaning="Load factor, bumper force"),
}


@dataclass(frozen=True)
class Row:
    """A combination. `row["dead"]` is one of its factors. `singly` is whether either of two cranes acts alone."""

    name: Prose
    given: Combination
    singly: bool

    def __getitem__(self, key: str) -> Variable:
        return Variable(symbol=_IN_A_ROW[key].name, quantity=self.given.factor(key))

    @property
    def on_wheels(self) -> Expression:
        return self["live"] * self["impact"]


def rows_of(runway: RunwayInput) -> list[Row]:
    return [
        Row(
            plain(row.name) if row.name else say("Combination {number}", number=number),
            row,
            row.cranes == "one" and len(runway.cranes) > 1,
        )
        for number, row in enumerate(runway.rows, 1)
    ]


def _keys(runway: RunwayInput) -> list[str]:
    return [key for key in _IN_A_ROW if key not in LONGITUDINAL or any(getattr(row, key) for row in runway.rows)]


def service_impact(sheet: Worksheet, runway: RunwayInput) -> Variable:
    """That of `factors`, which a combination may not share."""
    symbol = _SERVICE_IMPACT if runway.combinations else FACTORS["impact"]
    return sheet.given_once(symbol, runway.factors.impact, runway.factors.source)


def described(row: Row) -> Prose:
    stated = (say(text, factor=row[key].quantity) for key, text in _IN_WORDS.items() if getattr(row.given, key))
    factors = capitalized(join(stated, "; "))
    return say("{factors}; one crane at a time", factors=factors) if row.singly else factors


def worked_column(heading: Prose, unit: str, formulas: Sequence[Expression]) -> tuple[Column, list[Cell]]:
    """A column with a formula for each row, and its cells. The formulas' own units must give `unit`."""
    cases = tuple(When(row=number, formula=formula) for number, formula in enumerate(formulas, 1))
    precision = Precision.MEASURE if unit else Precision.RATIO
    cells: list[Cell] = [Quantity.computed(each.value, precision=precision) for each in formulas]
    return Column(heading=heading, unit=unit, cases=cases), cells


def tabulate(
    sheet: Worksheet,
    caption: Prose,
    labels: Mapping[Prose, Sequence[Cell]],
    columns: Sequence[tuple[Column, Sequence[Cell]]],
    cite: Citation,
    note: Prose = NOTHING,
) -> None:
    """`labels` are the columns of text, by their headings."""
    headings = [*(Column(heading=heading, align="left") for heading in labels), *(column for column, _ in columns)]
    rows = zip(*labels.values(), *(cells for _, cells in columns), strict=True)
    sheet.table(caption, headings, rows, cite, note=note)


class Factoring:
    def __init__(self, sheet: Worksheet, runway: RunwayInput) -> None:
        self.sheet, self.runway, self.rows = sheet, runway, rows_of(runway)
        #: Each effect under every combination, by its symbol.
        self.by_row: dict[Symbol, list[Expression]] = {}
        if runway.combinations:
            sheet.define(*(_IN_A_ROW[key] for key in _keys(runway)))
            return
        for key in ("dead", "live", "side_thrust", "impact"):
            sheet.given(FACTORS[key], getattr(runway.factors, key), runway.factors.source)

    def greatest(self, symbol: Symbol, formula: Callable[[Row], Expression], why: Prose = NOTHING) -> Variable:
        self.by_row[symbol] = formulas = [formula(row) for row in self.rows]
        worst = first_peak([each.value for each in formulas])
        governs = say("{name} governs.", name=self.rows[worst].name) if len(self.rows) > 1 else NOTHING
        return self.sheet.step(symbol, formulas[worst], COMBINED, why=join([why, governs]))

    def tabulate_factors(self) -> None:
        if not self.runway.combinations:
            return
        labels = {say("Combination"): [row.name for row in self.rows]}
        if len(self.runway.cranes) > 1:
            labels[say("Cranes")] = [say("Either alone") if row.singly else say("Both") for row in self.rows]
        columns = [
            (Column(heading=_named(_IN_A_ROW[key])), [row[key].quantity for row in self.rows])
            for key in _keys(self.runway)
        ]
        note = say("These are the engineer's factors for strength. A factor of 0 is a load that does not act.")
        tabulate(self.sheet, say("Load combinations"), labels, columns, COMBINED, note)

    def tabulate_effects(self) -> None:
        if len(self.rows) == 1:
            return
        columns = [worked_column(_named(symbol), symbol.unit, formulas) for symbol, formulas in self.by_row.items()]
        labels = {say("Combination"): [row.name for row in self.rows]}
        note = say("Each column follows the formula of its step above, with the factors of the row.")
        tabulate(self.sheet, say("Factored effects of each combination"), labels, columns, COMBINED, note)


def _named(symbol: Symbol) -> Prose:
    return Prose(f"${symbol.name}$")
