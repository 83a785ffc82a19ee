"""Which cell a value in a formula comes from. A result stores a symbol and a value with each, and both must agree."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.replay.units import unit_powers
from fatiguebook.record.units import dimension, size_in
from fatiguebook.render.xlsx.grid import Cell


@dataclass(eq=False)
class SheetValue:
    """A number on a sheet. A column's total is `summed`, and the steps know it by whatever symbol they like."""

    symbol: str
    quantity: Quantity
    cell: Cell
    summed: bool = False
    is_used: bool = False

    def factor(self, wanted: Quantity) -> float | None:
        """What turns this into `wanted`, if they are one quantity. A bare number may be any."""
        own = self.quantity
        if is_same(own.number, wanted.number) and (own.unit == wanted.unit or {own.unit, wanted.unit} & {"", CYCLES}):
            return 1.0
        if dimension(unit_powers(own.unit)) != dimension(unit_powers(wanted.unit)):
            return None
        factor = size_in(own.unit, wanted.unit)
        return factor if is_same(own.number * factor, wanted.number) else None

    def is_like(self, wanted: Quantity, fixed: str = "") -> bool:
        """Whether they are one quantity, of one dimension. `fixed` is the unit of a bare number."""
        wanted = wanted.model_copy(update={"unit": fixed}) if fixed else wanted
        is_alike = dimension(unit_powers(self.quantity.unit)) == dimension(unit_powers(wanted.unit))
        return is_alike and self.factor(wanted) is not None


def is_same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-12)


def is_distinctive(quantity: Quantity) -> bool:
    """With this many digits, an equal value is no coincidence."""
    return not is_same(quantity.number, float(f"{quantity.number:.6g}"))


@dataclass
class SheetValues:
    """Those of one sheet, so far."""

    by_symbol: dict[str, list[SheetValue]] = field(default_factory=lambda: defaultdict(list))
    #: By the place that a link names: an input's or a step's number, or a table's number and row.
    by_place: dict[tuple[str, str, int | None], list[SheetValue]] = field(default_factory=lambda: defaultdict(list))
    inputs: list[SheetValue] = field(default_factory=list)
    #: Steps, findings and totals.
    worked: list[SheetValue] = field(default_factory=list)
    columns: list[list[SheetValue]] = field(default_factory=list)

    def add(self, origin: SheetValue, *, is_worked: bool = False) -> SheetValue:
        self.by_symbol[origin.symbol].append(origin)
        self.worked += [origin] * is_worked
        return origin

    def latest(self, symbol: str) -> SheetValue | None:
        return next(reversed(self.by_symbol.get(symbol, ())), None)

    def named(self, symbol: str, quantity: Quantity) -> SheetValue | None:
        return _first(reversed(self.by_symbol.get(symbol, ())), quantity) if symbol else None

    def find(self, symbol: str, quantity: Quantity) -> SheetValue | None:
        """By its symbol, or else as a table's cell, as a total, or as a worked value under another name."""
        return self.named(symbol, quantity) or _first(self._unnamed(symbol, quantity), quantity)

    def _unnamed(self, symbol: str, quantity: Quantity) -> Iterator[SheetValue]:
        if cell := re.fullmatch(r"(.+)[_,]([1-9][0-9]*)", symbol):
            for column in reversed(self.columns):
                if column and column[0].symbol in (cell[1], f"{cell[1]},i", f"{cell[1]}_i"):
                    yield from column[int(cell[2]) - 1 : int(cell[2])]
        is_rare = is_distinctive(quantity)
        for each in reversed(self.worked):
            if is_rare or (each.summed and quantity.unit == each.quantity.unit):
                yield each

    def run_of(self, symbol: str, terms: Sequence[Quantity]) -> list[SheetValue]:
        """The cells that a sum takes: the end of a column, or the inputs that list another check's column."""
        named = [column for column in self.columns if column and column[0].symbol == symbol]
        ends = (column[-len(terms) :] for column in (*reversed(named), *reversed(self.columns)))
        # The cells of "n_C1" are "n_1,C1", "n_2,C1" and so on.
        columns = [re.sub("(?<=[_,])1,(?=[^,]*$)", "", each.symbol) for each in self.inputs]
        listed = (self.inputs[at : at + len(terms)] for at, each in enumerate(columns) if each == symbol)
        for run in (*listed, *ends):
            if len(run) == len(terms) and all(each.is_like(term) for each, term in zip(run, terms, strict=True)):
                return run
        return []

    def copied(self, quantities: Sequence[Quantity]) -> list[SheetValue] | None:
        """The worked cells of an earlier table that a whole column repeats, where each is beyond doubt."""
        for column in reversed(self.columns):
            if not column or not all(each.cell.formula for each in column):
                continue
            if len(column) == len(quantities) and self._holds(column, quantities):
                return column
            by_value = defaultdict(list)
            for each in column:
                by_value[f"{each.quantity.number:.11e}"].append(each)
            found = [by_value[f"{quantity.number:.11e}"] for quantity in quantities]
            if all(len(each) == 1 for each in found) and self._holds(cells := [each[0] for each in found], quantities):
                return cells
        return None

    @staticmethod
    def _holds(cells: Sequence[SheetValue], quantities: Sequence[Quantity]) -> bool:
        return all(cell.factor(quantity) == 1 for cell, quantity in zip(cells, quantities, strict=True))


def _first(origins: Iterable[SheetValue], quantity: Quantity) -> SheetValue | None:
    return next((origin for origin in origins if origin.factor(quantity)), None)
