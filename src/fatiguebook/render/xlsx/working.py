"""The numbers of one check's sheet: each as an input, a fixed value or a formula, and how it compares."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from fatiguebook.record.blocks import Derivation, When
from fatiguebook.record.expression import Constant, Expression, Operation, Total, Variable, walk
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.working import evaluate
from fatiguebook.record.result import CheckResult
from fatiguebook.record.unit_names import unit_name
from fatiguebook.record.units import size_in
from fatiguebook.render.equations.layout import Binding
from fatiguebook.render.xlsx import formulas
from fatiguebook.render.xlsx.formulas import CANCELLING, Term, Writer
from fatiguebook.render.xlsx.grid import Cell, Formula, Page, Range, Style, call
from fatiguebook.render.xlsx.sheet_values import SheetValue, SheetValues, is_distinctive, is_same

#: The cells of a table's row, by their columns' symbols.
Row = Mapping[str, SheetValue]
#: Finds a value of another check.
Linked = Callable[[Variable], SheetValue | None]


@dataclass(eq=False)
class Working:
    """`family` has the earlier sheets of the entry that this check is a part of, whose values it may take."""

    check: CheckResult
    page: Page
    family: "Sequence[Working]" = ()
    values: SheetValues = field(default_factory=SheetValues)
    #: The other sheets that its formulas use.
    upstream: "dict[Working, None]" = field(default_factory=dict)
    #: The cells that compare with the package, in runs that each lie in one column.
    differences: list[list[Cell]] = field(default_factory=lambda: [[]])
    conditions: list[Cell] = field(default_factory=list)
    #: The utilizations and damage sums that are set against 1.0.
    ratios: list[SheetValue] = field(default_factory=list)
    utilization: SheetValue | None = None
    #: The inputs that formulas give.
    derived: list[tuple[SheetValue, Derivation]] = field(default_factory=list)
    #: Those of them that have no symbol, because a table or a sentence prints them. Each has its key.
    unplaced: dict[SheetValue, str] = field(default_factory=dict)
    #: Each input, with the cell for a note if it has one. Whether any sheet uses it is known only at the end.
    typed: list[tuple[SheetValue, Cell | None]] = field(default_factory=list)

    @property
    def is_ours(self) -> bool:
        """A plugin, or the engineer's own calculation, gives its symbols and its tables whatever meaning it likes."""
        return not self.check.plugin and self.check.kind != "calculation"

    def number(self, symbol: str, quantity: Quantity, style: Style) -> SheetValue:
        return SheetValue(symbol, quantity, Cell(style, float(formulas.finite(quantity.number))))

    def set_formula(self, origin: SheetValue, term: Term) -> None:
        if formulas.fits(term.formula):
            origin.cell.style, origin.cell.formula = "formula", term.formula
        else:
            origin.cell.style = "fixed"

    def compared(self, origin: SheetValue, worked_by: Sequence[Expression] = ()) -> tuple[Cell, Formula]:
        """The package's value, and the formula of the difference from it."""
        nodes = (node for expression in worked_by for node in walk(expression))
        cancels = origin.summed or any(isinstance(n, Operation) and n.operator in CANCELLING for n in nodes)
        package = Cell("package", origin.cell.value)
        return package, formulas.difference(origin.cell, package, cancels=cancels)

    def add_line(self, number: int | None, label: str, origin: SheetValue, note: str, *worked_by: Expression) -> None:
        package, formula = self.compared(origin, worked_by)
        self.differences[-1].append(difference := Cell("difference", formula=formula))
        start = (Cell("bold", number), label, origin.symbol, origin.cell, unit_name(origin.quantity.unit))
        self.page.add(*start, package, difference, Cell("note", note))

    def reference(self, origin: SheetValue, wanted: Quantity) -> Term:
        origin.is_used = True
        return formulas.scaled(Term((origin.cell,)), origin.factor(wanted) or 1)

    def from_family(self, symbol: str, quantity: Quantity) -> SheetValue | None:
        for other, origin in self._in_family(symbol, quantity):
            if origin and origin.cell.style != "fixed":
                self.upstream[other] = None
                return origin
        return None

    def _in_family(self, symbol: str, quantity: Quantity) -> "Iterator[tuple[Working, SheetValue | None]]":
        # A typed value is shared only with a part of another kind: two details may be typed alike by chance.
        for other in self.family:
            if quantity.figures or other.check.kind != self.check.kind:
                yield other, other.values.named(symbol, quantity)
        # A part may give another's result a name of its own.
        for other in self.family if quantity.figures and quantity.unit else ():
            for origin in other.values.worked:
                if origin.quantity.unit == quantity.unit and origin.factor(quantity):
                    yield other, origin

    def term(self, expression: Expression, row: Row | None = None, linked: Linked | None = None) -> Term:
        """A value that no cell holds yet gets a line of its own, as a fixed value."""

        def is_level(*sides: Expression) -> bool:
            values = {symbol: origin.quantity.number for symbol, origin in (row or {}).items()}
            with suppress(ArithmeticError, ValueError):  # in a branch that is not taken
                return is_same(*(evaluate(side.model_dump(), values) for side in sides))
            return False

        return Writer(lambda leaf: self._leaf(leaf, row or {}, linked), is_level).term(expression)

    def choice(self, cases: Sequence[When], otherwise: Expression, row: Row | None = None) -> Term:
        """Each case has a comparison."""
        for case in reversed(cases):
            test = Operation(operator="below", operands=case.below or ())
            otherwise = Operation(operator="if", operands=(test, case.formula, otherwise))
        return self.term(otherwise, row)

    def _leaf(self, leaf: Variable | Constant | Total, row: Row, linked: Linked | None) -> Term:
        if isinstance(leaf, Total):
            return self._total(leaf)
        quantity = leaf.quantity
        if isinstance(leaf, Constant):
            return self._constant(leaf)
        if not quantity.printed:
            row[leaf.symbol].is_used = True
            return Term((row[leaf.symbol].cell,))
        if leaf.symbol == "π" and is_same(quantity.number, math.pi):
            return Term(("PI()",))
        quantity = quantity.model_copy(update={"unit": leaf.fixed}) if leaf.fixed else quantity
        found = linked(leaf) if linked else self._find(leaf.symbol, quantity)
        return self.reference(found or self._fixed(leaf.symbol, quantity), quantity)

    def _find(self, symbol: str, quantity: Quantity) -> SheetValue | None:
        if found := self.values.find(symbol, quantity) or self.from_family(symbol, quantity):
            return found
        alike = [origin for origin in self.unplaced if origin.is_like(quantity)]
        return alike[0] if len(alike) == 1 else None

    def _constant(self, leaf: Constant) -> Term:
        top = formulas.number(leaf.quantity.number)
        if leaf.denominator:
            return Term((*top.formula, "/", *formulas.number(leaf.denominator.number).formula), Binding.PRODUCT)
        if not (self.is_ours and is_distinctive(leaf.quantity)):
            return top
        # A table's formula may hold a value that was worked out, as a plain number.
        found = self.values.find("", leaf.quantity)
        return self.reference(found, leaf.quantity) if found else top

    def _total(self, leaf: Total) -> Term:
        if leaf.terms and (run := self.values.run_of(leaf.symbol, leaf.terms)):
            for origin in run:
                origin.is_used = True
            summed = Term(call("SUM", (Range(run[0].cell, run[-1].cell),)))
            return formulas.scaled(summed, size_in(run[0].quantity.unit, leaf.terms[0].unit))
        unit = leaf.terms[0].unit if leaf.terms else ""
        whole = Quantity.computed(math.fsum(term.number for term in leaf.terms), unit)
        return self.reference(self.values.find("", whole) or self._fixed(f"Σ{leaf.symbol}", whole), whole)

    def _fixed(self, symbol: str, quantity: Quantity) -> SheetValue:
        origin = self.values.add(self.number(symbol, quantity, "fixed"))
        meaning = next((each.meaning for each in self.check.notation if each.name == symbol), "")
        self.add_line(None, meaning, origin, worded(say("Fixed value")))
        return origin
