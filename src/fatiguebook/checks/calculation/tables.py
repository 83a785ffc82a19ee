"""A calculation's table, worked row by row."""

from fatiguebook.checks.calculation import keys
from fatiguebook.checks.calculation.working import Working, at_key, cited, printed_unit, unnamed
from fatiguebook.inputs.formulas.building import Column, build
from fatiguebook.inputs.formulas.spelling import read_measure, subscripted
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record import blocks, units
from fatiguebook.record.dimensions import measure, value_in, worked_in
from fatiguebook.record.expression import Expression, Variable, with_variables
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import Quantity


def work_table(working: Working, line: keys.Line) -> None:
    """A column's formula is then printed in full for the first row, as the pattern for the rest. So is a cell's own."""
    assert line.columns
    assert line.rows
    table = _Table(working, line.rows)
    for index, column in enumerate(line.columns):
        table.add(index, column)
    rows: list[list[blocks.Cell]] = [
        [plain(row[0]), *(each.cells[at].quantity for each in table.worked.values())]
        for at, row in enumerate(line.rows)
    ]
    heading = blocks.Column(heading=say("Row"), align="left")
    working.sheet.table(
        plain(line.table or ""), [heading, *table.printed], rows, cited(line.cite), note=plain(line.description)
    )
    with working.sheet.without_notation():
        for symbol, formula in table.patterns:
            working.write(symbol, formula, cited(line.cite))
    working.known |= table.worked
    for name, worked in table.worked.items():
        for row, cell in enumerate(worked.cells, 1):
            working.report(f"{name}[{row}]", cell)


class _Table:
    def __init__(self, working: Working, rows: tuple[tuple[str, ...], ...]) -> None:
        self.working, self.rows = working, rows
        self.worked: dict[str, Column] = {}
        self.printed: list[blocks.Column] = []
        self.patterns: list[tuple[blocks.Symbol, Expression]] = []
        self._typed = 0

    def add(self, index: int, column: keys.TableColumn) -> None:
        self._typed += not column.formula
        formulas = []
        for row in range(len(self.rows)):
            with at_key(*(("columns", index, "formula") if column.formula else ("rows", row, self._typed))):
                formulas.append(self._cell(column.formula or self.rows[row][self._typed], row, bool(column.formula)))
                _must_be_alike(formulas[0], formulas[-1])
        with at_key("columns", index):
            is_share = not column.formula and measure(formulas[0]).unit == (("%", 1),)
            unit = printed_unit(formulas[0], column.unit or ("%" if is_share else None))
            symbol = self.working.symbol(column.name, column.description, unit)
        self.working.sheet.define(symbol)
        cells = [
            Variable(symbol=subscripted(symbol.name, row), quantity=_value(formula, unit))
            for row, formula in enumerate(formulas, 1)
        ]
        cases = tuple(
            blocks.When(row=row + 1, formula=self._from_row(formula, unit, row))
            for row, formula in enumerate(formulas)
            if not _is_typed(formula)
        )
        heading = join([plain(column.description), say("${symbol}$", symbol=symbol.name)])
        self.printed.append(blocks.Column(heading=heading, unit=unit, symbol=symbol.name, cases=cases))
        self.worked[column.name] = Column(symbol.name, cells)
        for row, formula in enumerate(formulas[:1] if column.formula else formulas):
            if not _is_typed(formula):
                meaning = say("{table}, row {number}", table=symbol.meaning, number=row + 1)
                self.patterns.append((blocks.Symbol(name=cells[row].symbol, meaning=meaning, unit=unit), formula))

    def _cell(self, text: str, row: int, is_formula: bool) -> Expression:
        """In a formula, the name of an earlier column is this row's cell."""
        if not (is_formula or text.startswith("=")):
            return unnamed(read_measure(text))
        self.working.known |= self.worked
        self.working.in_row = {name: column.cells[row] for name, column in self.worked.items()}
        try:
            return build(" " + text[1:] if text.startswith("=") else text, self.working)
        except Unreadable as error:
            raise Unreadable(
                f"In row {row + 1}: {error.message}" if row and is_formula else error.message, error.fix
            ) from None
        finally:
            self.working.in_row = {}

    def _from_row(self, formula: Expression, unit: str, row: int) -> Expression:
        """A cell is a plain number of its column's unit, so the formula holds the sizes of those that it converts."""
        own = {each.cells[row].symbol: (each.symbol, each.cells[row].quantity.unit) for each in self.worked.values()}

        def times(expression: Expression, size: float) -> Expression:
            return expression if size == 1 else expression * size

        def from_row(variable: Variable) -> Expression:
            if variable.symbol not in own:
                return variable
            symbol, its_unit = own[variable.symbol]
            return times(blocks.in_row(symbol), units.size_in(its_unit, variable.quantity.unit))

        prepared, worked_unit = worked_in(formula, unit)
        return times(with_variables(prepared, from_row), units.size_in(worked_unit, unit))


def _is_typed(formula: Expression) -> bool:
    return isinstance(formula, Variable) and not formula.symbol


def _value(formula: Expression, unit: str) -> Quantity:
    if isinstance(formula, Variable) and _is_typed(formula):
        return units.converted(formula.quantity, unit)
    return Quantity.briefly(value_in(formula, unit), unit)


def _must_be_alike(first: Expression, other: Expression) -> None:
    one, another = measure(first).unit or (), measure(other).unit or ()
    if units.dimension(one) != units.dimension(another):
        raise Unreadable(
            f"This is {units.described(another)}, but row 1 has {units.described(one)}.", "Check its unit."
        )
    if _is_typed(first) and _is_typed(other) and (one == (("%", 1),)) != (another == (("%", 1),)):
        raise Unreadable("Only some values of this column are percentages.", "Write % after all of them, or none.")
