"""A check's table on its sheet: the live cells, then the package's values of those that are worked."""

import re
from collections.abc import Sequence
from itertools import product

from fatiguebook.record.blocks import Column, Table
from fatiguebook.record.expression import UNBOUNDED, Constant, Expression, Operation, Variable, lift, walk
from fatiguebook.record.prose import as_text, say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.unit_names import unit_name
from fatiguebook.render.xlsx.formulas import Term
from fatiguebook.render.xlsx.grid import Cell, Range, call
from fatiguebook.render.xlsx.sheet_values import SheetValue, is_same
from fatiguebook.render.xlsx.working import Row, Working

#: A row's numbers, by the place of their columns.
Numbers = dict[int, SheetValue]


def add_table(working: Working, table: Table) -> None:
    table = table.model_copy(update={"columns": tuple(_with_factor(working, table, each) for each in table.columns)})

    def numbers(cells: Sequence[Quantity | str]) -> Numbers:
        return {
            at: working.number(column.symbol, cell.model_copy(update={"unit": cell.unit or column.unit}), "fixed")
            for at, (column, cell) in enumerate(zip(table.columns, cells, strict=False))
            if isinstance(cell, Quantity)
        }

    rows, totals = [numbers(cells) for cells in table.rows], numbers(table.total)
    columns = [[row[at] for row in rows if at in row] for at in range(len(table.columns))]
    for at, total in totals.items():
        if columns[at]:
            total.symbol, total.summed = f"Σ{table.columns[at].symbol}", True
            working.set_formula(total, Term(call("SUM", (Range(columns[at][0].cell, columns[at][-1].cell),))))
            working.values.by_place["table", table.number, None].append(working.values.add(total, is_worked=True))
    for given, column in zip(table.columns, columns, strict=True):
        if working.is_ours and column and not (given.formula or given.cases):
            _copy(working, column)
            _take_links(working, column)
    for number, row in enumerate(rows, 1):
        named = {origin.symbol: origin for origin in row.values()}
        for at, origin in row.items():
            _work(working, table.columns[at], number, origin, named)
        working.values.by_place["table", table.number, number] += row.values()
        _mark_given(working, [origin for origin in row.values() if not origin.cell.formula])
    working.values.columns += columns
    _lay_out(working, table, [*rows, *[totals] * bool(table.total)])


def _with_factor(working: Working, table: Table, column: Column) -> Column:
    """A column may turn a moment into a stress by a plain number. That is the ratio of two steps, and follows them."""
    match column.formula:
        case Operation(operator="multiply", operands=(Variable() as given, Constant() as factor)):
            unit = next((each.unit for each in table.columns if each.symbol == given.symbol), column.unit)
            tops = [each for each in working.values.worked if each.quantity.unit == column.unit]
            bottoms = [each for each in working.values.worked if each.quantity.unit == unit]
            for top, bottom in product(tops[-1:] if unit != column.unit else (), reversed(bottoms)):
                if bottom.quantity.number and is_same(top.quantity.number, factor.value * bottom.quantity.number):
                    first, second = (Variable(symbol=each.symbol, quantity=each.quantity) for each in (top, bottom))
                    return column.model_copy(update={"formula": given * first / second})
    return column


def _copy(working: Working, column: list[SheetValue]) -> None:
    for other in (working, *working.family[:1]):
        if sources := other.values.copied([origin.quantity for origin in column]):
            working.upstream |= {} if other is working else {other: None}
            for origin, source in zip(column, sources, strict=True):
                working.set_formula(origin, working.reference(source, origin.quantity))
            return


def _take_links(working: Working, column: list[SheetValue]) -> None:
    """The cells that repeat a linked input. Of several that are equal, its key's place in its list picks one."""
    for link, key in list(working.unplaced.items()):
        places = [int(place) for place in re.findall(r"\[([0-9]+)\]", key)[-1:]]
        for cells in (*(column[place : place + 1] for place in places), column):
            if len(alike := [each for each in cells if not each.cell.formula and link.is_like(each.quantity)]) == 1:
                working.set_formula(alike[0], working.reference(link, alike[0].quantity))
                del working.unplaced[link]
                break


def _work(working: Working, column: Column, number: int, origin: SheetValue, row: Row) -> None:
    def has_cells(*expressions: Expression) -> bool:
        nodes = (node for expression in expressions for node in walk(expression))
        return all(node.symbol in row for node in nodes if isinstance(node, Variable) and not node.quantity.printed)

    cases, otherwise = [], column.formula
    for case in (case for case in column.cases if case.row in (None, number)):
        if not case.below:
            otherwise = case.formula
            break
        cases.append(case)
    if not (cases or otherwise):
        return
    # Where no case applies and the column has no formula, the cell is given.
    otherwise = otherwise or lift(origin.quantity.number if origin.quantity.value is not None else UNBOUNDED)
    if has_cells(otherwise, *(part for case in cases for part in (*(case.below or ()), case.formula))):
        working.set_formula(origin, working.choice(cases, otherwise, row))


def _mark_given(working: Working, given: Sequence[SheetValue]) -> None:
    """A row that the program counted or searched for has rounded values; one that was typed has none."""
    if working.check.kind == "calculation" or not any(origin.quantity.figures for origin in given):
        for origin in (origin for origin in given if origin.symbol):
            origin.cell.style = "input"
            working.typed.append((origin, None))


def _lay_out(working: Working, table: Table, rows: Sequence[Numbers]) -> None:
    page = working.page
    headings = [as_text(each.heading) + f" ({unit_name(each.unit)})" * bool(each.unit) for each in table.columns]
    # What can be changed is compared too, so that a change never goes unseen.
    compared = sorted(
        {at for row in rows for at, origin in row.items() if origin.cell.style != "fixed" or origin.is_used}
    )
    beside = [worded(say("Package: {heading}", heading=headings[at])) for at in compared]
    page.add()
    caption = f"{worded(say('Table {number}', number=table.number))}. {as_text(table.caption)} ({table.cite})"
    page.add(None, Cell("bold", caption))
    page.add(
        None, *(Cell("heading", text) for text in (*headings, *beside, *[worded(say("Difference"))] * bool(compared)))
    )
    working.differences.append([])
    for cells, row in zip((*table.rows, table.total), rows, strict=False):
        live = [row[at].cell if at in row else as_text(str(cell)) for at, cell in enumerate(cells)]
        pairs = {at: working.compared(row[at], _formulas(table.columns[at])) for at in compared if at in row}
        difference = Cell("difference", formula=call("MAX", *(pair[1] for pair in pairs.values()))) if pairs else None
        working.differences[-1] += [difference] if difference else []
        page.add(None, *live, *(pairs[at][0] if at in pairs else None for at in compared), difference)
    working.differences.append([])
    if table.note:
        page.add(None, Cell("note", as_text(table.note)))
    page.add()


def _formulas(column: Column) -> list[Expression]:
    return [*filter(None, [column.formula]), *(case.formula for case in column.cases[:1])]
