"""The numbers of one check's sheet: each as an input, a fixed value or a formula, and how it compares."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from fatiguebook.record.blocks import When
from fatiguebook.record.expression import Constant, Expression, Operation, Total, Variable, walk
from fatiguebook.record.prose import say, worded
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.working import evaluate
from fatiguebook.record.result import CheckResult
from fatiguebook.record.unit_names import unit_name
from fatiguebook.render.equations.layout import Binding
from fatiguebook.render.xlsx import formulas
from fatiguebook.render.xlsx.formulas import Term, Writer
from fatiguebook.render.xlsx.grid import Cell, Formula, Page, Range, Style, call
from fatiguebook.render.xlsx.origins import Origin, Origins, is_distinctive, is_same

#: The cells of a table's row, by their columns' symbols.
Row = Mapping[str, Origin]


@dataclass(eq=False)
class Working:
    """`family` has the earlier sheets of the entry that this check is a part of, whose values it may take."""

    check: CheckResult
    page: Page
    family: "Sequence[Working]" = ()
    origins: Origins = field(default_factory=Origins)
    #: The other sheets that its formulas use.
    upstream: "dict[Working, None]" = field(default_factory=dict)
    #: The cells that compare with the package, in runs that each lie in one column.
    differences: list[list[Cell]] = field(default_factory=lambda: [[]])
    conditions: list[Cell] = field(default_factory=list)
    #: The utilizations and damage sums that are set against 1.0.
    ratios: list[Origin] = field(default_factory=list)

    def number(self, symbol: str, quantity: Quantity, style: Style) -> Origin:
        return Origin(symbol, quantity, Cell(style, float(formulas.finite(quantity.number))))

    def set_formula(self, origin: Origin, term: Term) -> None:
        if formulas.fits(term.formula):
            origin.cell.style, origin.cell.formula = "formula", term.formula
        else:
            origin.cell.style = "fixed"

    def compared(self, origin: Origin, worked_by: Sequence[Expression] = ()) -> tuple[Cell, Formula]:
        """The package's value, and the formula of the difference from it."""
        nodes = (node for expression in worked_by for node in walk(expression))
        cancels = origin.summed or any(isinstance(n, Operation) and n.operator in ("add", "subtract") for n in nodes)
        package = Cell("package", origin.cell.value)
        return package, formulas.difference(origin.cell, package, cancels=cancels)

    def add_line(self, number: int | None, label: str, origin: Origin, note: str, *worked_by: Expression) -> None:
        package, formula = self.compared(origin, worked_by)
        self.differences[-1].append(difference := Cell("difference", formula=formula))
        start = (Cell("bold", number), label, origin.symbol, origin.cell, unit_name(origin.quantity.unit))
        self.page.add(*start, package, difference, Cell("note", note))

    def reference(self, origin: Origin, wanted: Quantity) -> Term:
        origin.is_used = True
        return formulas.scaled(Term((origin.cell,)), origin.factor(wanted) or 1)

    def from_family(self, symbol: str, quantity: Quantity) -> Origin | None:
        for other, origin in self._in_family(symbol, quantity):
            if origin and origin.cell.style != "fixed":
                self.upstream[other] = None
                return origin
        return None

    def _in_family(self, symbol: str, quantity: Quantity) -> "Iterator[tuple[Working, Origin | None]]":
        # A typed value is shared only with a part of another kind: two details may be typed alike by chance.
        for other in self.family:
            if quantity.figures or other.check.kind != self.check.kind:
                yield other, other.origins.named(symbol, quantity)
        # A part may give another's result a name of its own.
        for other in self.family if quantity.figures and quantity.unit else ():
            for origin in other.origins.worked:
                if origin.quantity.unit == quantity.unit and origin.factor(quantity):
                    yield other, origin

    def term(self, expression: Expression, row: Row | None = None) -> Term:
        """A value that no cell holds yet gets a line of its own, as a fixed value."""
        return Writer(lambda leaf: self._leaf(leaf, row or {})).term(expression)

    def choice(self, cases: Sequence[When], otherwise: Expression, row: Row | None = None) -> Term:
        """Each case has a comparison."""
        values = {symbol: origin.quantity.number for symbol, origin in (row or {}).items()}
        tests = []
        for case in cases:
            assert case.below
            is_level = is_same(*(evaluate(side.model_dump(), values) for side in case.below))
            test = formulas.below(*(self.term(side, row) for side in case.below), is_level=is_level)
            tests.append((test, self.term(case.formula, row)))
        return formulas.choice(tests, self.term(otherwise, row))

    def _leaf(self, leaf: Variable | Constant | Total, row: Row) -> Term:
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
        found = self.origins.find(leaf.symbol, quantity) or self.from_family(leaf.symbol, quantity)
        return self.reference(found or self._fixed(leaf.symbol, quantity), quantity)

    def _constant(self, leaf: Constant) -> Term:
        top = formulas.number(leaf.quantity.number)
        if leaf.denominator:
            return Term((*top.formula, "/", *formulas.number(leaf.denominator.number).formula), Binding.PRODUCT)
        if not is_distinctive(leaf.quantity):
            return top
        # A table's formula may hold a value that was worked out, as a plain number.
        found = self.origins.find("", leaf.quantity)
        return self.reference(found, leaf.quantity) if found else top

    def _total(self, leaf: Total) -> Term:
        if leaf.terms and (run := self.origins.run_of(leaf.terms)):
            for origin in run:
                origin.is_used = True
            return Term(call("SUM", (Range(run[0].cell, run[-1].cell),)))
        unit = leaf.terms[0].unit if leaf.terms else ""
        whole = Quantity.computed(math.fsum(term.number for term in leaf.terms), unit)
        return self.reference(self.origins.find("", whole) or self._fixed(f"Σ{leaf.symbol}", whole), whole)

    def _fixed(self, symbol: str, quantity: Quantity) -> Origin:
        origin = self.origins.add(self.number(symbol, quantity, "fixed"))
        meaning = next((each.meaning for each in self.check.notation if each.name == symbol), "")
        self.add_line(None, meaning, origin, worded(say("Fixed value")))
        return origin
