"""Writing a calculation's givens, steps and limits on a sheet. Each name stands for what is worked before it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from fatiguebook.checks.calculation import keys
from fatiguebook.checks.comparisons import Comparison
from fatiguebook.inputs.formulas.building import Column, Names, build
from fatiguebook.inputs.formulas.spelling import UNITS, symbol_for
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.other_checks import OtherChecks, derivation
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record import units
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.dimensions import measure, usual_unit, value_in, worked_in
from fatiguebook.record.expression import Constant, Expression, Origin, Variable, walk
from fatiguebook.record.problems import closest
from fatiguebook.record.prose import listed, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity, Value
from fatiguebook.record.replay.units import unit_powers
from fatiguebook.record.worksheet import NOTHING, Worksheet

_OWN_FORMULA = Citation(document=say("Engineer’s formula"))


class AtFault(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


@contextmanager
def at_key(*path: str | int) -> Iterator[None]:
    """What is wrong within is a fault of the key at `path`, below any outer one."""
    try:
        yield
    except AtFault as inner:
        raise AtFault(inner.fault._replace(path=(*path, *inner.fault.path))) from None
    except Unreadable as error:
        raise AtFault(Fault(path, error.message, error.fix)) from None


def cited(text: str) -> Citation:
    return Citation(document=text) if text else _OWN_FORMULA


def printed_unit(formula: Expression, chosen: str | None) -> str:
    found = measure(formula).unit
    if chosen and found is not None and units.dimension(found) != units.dimension(unit_powers(chosen)):
        message = f"The value is {units.described(found)}, which cannot be printed in {chosen}."
        raise AtFault(Fault(("unit",), message, "Check the formula and the unit."))
    return chosen or usual_unit(formula)


class Working(Names):
    """`names` are all that the calculation has, in its order."""

    def __init__(self, sheet: Worksheet, names: Sequence[str], others: OtherChecks) -> None:
        self.sheet, self.own, self._others = sheet, names, others
        self.known: dict[str, Variable | Column] = {}
        #: While a table's row is worked, its cells so far.
        self.in_row: dict[str, Variable] = {}
        self.used: set[str] = set()
        self._symbols: dict[str, str] = {}
        self._listed: set[Origin] = set()

    def named(self, name: str) -> Variable | Column:
        if name in self.known:
            self.used.add(name)
            return self.in_row.get(name) or self.known[name]
        if name in self.own:
            raise Unreadable(f"{name} is not worked out yet.", "Put its step before this one.")
        if guess := closest(name, self.own):
            fix = f"Did you mean {guess}?"
        elif name in UNITS:
            fix = f"A unit follows a number, and has no spaces in it: 1 {name}, or 12 kN/m."
        else:
            fix = f"Add it under given. The names so far are: {', '.join(self.known) or 'none'}."
        raise Unreadable(f"Nothing is named {name}.", fix)

    def column(self, name: str) -> Variable | Column:
        self.named(name)
        return self.known[name]

    def linked(self, check_id: str, name: str) -> Variable | Column:
        """Another check's value is listed among the inputs."""
        found = self._others.linked(check_id, name)
        for each in found.cells if isinstance(found, Column) else [found]:
            assert each.origin
            if each.origin not in self._listed:
                self._listed.add(each.origin)
                text = f"={check_id if check_id.isidentifier() else f'[{check_id}]'}.{each.origin.name}"
                symbol = Symbol(
                    name=each.symbol,
                    meaning=plain(self._others.meanings[check_id, each.origin.name]),
                    unit=each.quantity.unit,
                )
                self.sheet.derived(symbol, each.quantity, "", derivation(text, each, each.quantity))
        return found

    def symbol(self, name: str, description: str, unit: str) -> Symbol:
        """For a name that is new."""
        symbol = symbol_for(name)
        if symbol in self._symbols:
            other = self._symbols[symbol]
            message = "This name is used already." if other == name else f"This would print as {other} does."
            raise AtFault(Fault(("name",), message, "Use another name."))
        self._symbols[symbol] = name
        return Symbol(name=symbol, meaning=plain(description or name), unit=unit)

    def report(self, name: str, variable: Variable) -> None:
        unit = usual_unit(variable)
        self.sheet.report(name, Value(value=value_in(variable, unit), unit=unit))

    def give(self, name: str, typed: Quantity, description: str, source: str) -> None:
        unit = typed.unit if typed.unit in ("%", CYCLES) else usual_unit(unnamed(typed))
        value = typed if unit_powers(unit) == unit_powers(typed.unit) else units.converted(typed, unit)
        symbol = self.symbol(name, description, value.unit)
        self.known[name] = given = self.sheet.given(
            symbol, value, source or BY_ENGINEER, None if value is typed else typed
        )
        self.report(name, given)

    def write(self, symbol: Symbol, formula: Expression, cite: Citation) -> Variable:
        """A number that the sheet converts is also given as it was typed."""
        pairs = zip(walk(formula), walk(worked_in(formula, symbol.unit)[0]), strict=True)
        converted = dict.fromkeys(
            say("{typed} = {worked}", typed=typed.quantity, worked=worked.quantity)
            for typed, worked in pairs
            if isinstance(typed, Constant) and isinstance(worked, Constant) and typed.quantity != worked.quantity
        )
        why = say("Converted in the formula: {values}.", values=listed(converted)) if converted else NOTHING
        return self.sheet.step(symbol, formula, cite, why=why)

    def step(self, line: keys.Line) -> None:
        assert line.name
        with at_key("formula"):
            formula = build(line.formula or "", self)
        symbol = self.symbol(line.name, line.description, printed_unit(formula, line.unit))
        self.known[line.name] = result = self.write(symbol, formula, cited(line.cite))
        self.report(line.name, result)

    def limit(self, number: int, limit: keys.Limit) -> Comparison:
        with at_key("demand"):
            demand = build(limit.demand, self)
            if value_in(demand, usual_unit(demand)) < 0:
                fix = "A negative demand would pass any limit. Write abs(…), or max(…, 0) if that sign does no harm."
                raise Unreadable("The demand is negative.", fix)
        with at_key("resistance"):
            resistance = build(limit.resistance, self)
            unit = _common_unit(demand, resistance)
            if value_in(resistance, unit) <= 1e-12 * value_in(demand, unit) or not value_in(resistance, unit):
                raise Unreadable("The resistance is zero or negative.", "Check the formula and its values.")
        cite, sides = cited(limit.cite), []
        for formula, letter, meaning in (
            (demand, "E", say("{what}: demand", what=limit.name)),
            (resistance, "R", say("{what}: resistance", what=limit.name)),
        ):
            symbol = Symbol(name=f"{letter}_({number})", meaning=meaning, unit=unit)
            is_named = isinstance(formula, Variable) and formula.quantity.unit == unit
            with self.sheet.without_notation():
                sides.append(
                    formula if isinstance(formula, Variable) and is_named else self.write(symbol, formula, cite)
                )
        return Comparison(plain(limit.name), cite, *sides)


def unnamed(quantity: Quantity) -> Variable:
    return Variable(symbol="", quantity=quantity)


def _common_unit(demand: Expression, resistance: Expression) -> str:
    """The demand's own, where it is one value, so that a unit that was chosen for it holds."""
    one, other = measure(demand).unit, measure(resistance).unit
    if one is not None and other is not None and units.dimension(one) != units.dimension(other):
        message = f"The demand is {units.described(one)}, but the resistance is {units.described(other)}."
        raise Unreadable(message, "Check the units of both.")
    return demand.quantity.unit if isinstance(demand, Variable) else usual_unit(resistance if one is None else demand)
