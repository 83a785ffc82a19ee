"""The other checks of a job, as the formulas in one check's keys see them."""

from collections import ChainMap
from collections.abc import Callable, MutableMapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fatiguebook.inputs.formulas.building import Column, Names, build
from fatiguebook.inputs.formulas.spelling import subscripted, symbol_for
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Derivation, Table
from fatiguebook.record.dimensions import measure, usual_unit, value_in, worked_in
from fatiguebook.record.expression import Expression, Origin, Variable
from fatiguebook.record.origins import Lines
from fatiguebook.record.problems import closest, suggest
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, Value
from fatiguebook.record.replay.units import unit_powers
from fatiguebook.record.result import CheckResult
from fatiguebook.record.units import converted, dimension


class NotYetRead(BaseException):
    """The check with this id must be read first. It is no `Exception`, so that it passes through every validator."""


class OtherIsRefused(BaseException):
    """A check that is needed has faults of its own, which it reports."""


@dataclass
class OtherChecks(Names):
    #: The kind of every check, by id.
    kinds: dict[str, str] = field(default_factory=dict)
    #: Those that have been read. One that is at fault is None.
    read: MutableMapping[str, Any] = field(default_factory=dict)
    #: Works a check that has been read.
    work: Callable[[Any], Sequence[CheckResult]] | None = None
    #: What the check in hand has used so far: its keys' formulas by their text, and the ids of other checks.
    formulas: dict[str, Expression] = field(default_factory=dict)
    used: dict[str, None] = field(default_factory=dict)
    #: What each value that has been linked is called, by its check and its name.
    meanings: dict[tuple[str, str], str] = field(default_factory=dict)
    _results: MutableMapping[str, CheckResult] = field(default_factory=dict)
    _lines: dict[str, Lines] = field(default_factory=dict)

    def check(self, check_id: str) -> Any:
        if check_id not in self.read:
            raise NotYetRead(check_id)
        self.used[check_id] = None
        return self.read[check_id]

    def result(self, result_id: str) -> CheckResult:
        """Of a check, or of one of its parts."""
        if result_id not in self._results:
            starts = (result_id.rsplit(".", parts)[0] for parts in range(result_id.count(".") + 1))
            if (owner := next((each for each in starts if each in self.kinds), None)) is None or not self.work:
                hint = f"Did you mean {guess}? " if (guess := closest(result_id, self.kinds)) else ""
                fix = f"{hint}Put an id with other characters than letters and digits in brackets: [F-1].damage."
                raise Unreadable(f"No check that this key can use has the id {result_id}.", fix)
            if owner not in self.read:
                raise NotYetRead(owner)
            if (check := self.read[owner]) is None:
                raise OtherIsRefused
            if result_id not in (owner, *check.part_ids()):
                raise Unreadable(f"{owner} has no such part.", suggest(result_id, [owner, *check.part_ids()]))
            self.put(check, self.work(check))
        self.used[result_id] = None
        return self._results[result_id]

    def supposing(self) -> "OtherChecks":
        """A copy in which checks can be replaced."""
        read, results = ChainMap({}, self.read), ChainMap({}, self._results)
        return OtherChecks(self.kinds, read, self.work, _results=results)

    def put(self, check: Any, results: Sequence[CheckResult]) -> None:
        self.read[check.id] = check
        self._results.update({result.id: result for result in results})

    def named(self, name: str) -> Variable:
        raise Unreadable(f"{name} is not known here.", f"Name the check that has it, as in C1.{name}.")

    def linked(self, check_id: str, name: str) -> Variable | Column:
        result = self.result(check_id)
        ratio = result.summary.utilization
        values: dict[str, Value] = {**({"utilization": ratio} if ratio else {}), **result.values}
        if name in values:
            return self._variable(result, name, values[name])
        if rows := [key for key in values if key.startswith(f"{name}[")]:
            cells = [self._variable(result, key, values[key]) for key in rows]
            return Column(subscripted(symbol_for(name), check_id), cells, _row_labels(result, symbol_for(name)))
        names = dict.fromkeys(key.partition("[")[0] for key in values)
        raise Unreadable(f"{check_id} has no value {name}.", suggest(name, names) if names else "It has none.")

    def _variable(self, result: CheckResult, name: str, value: Value) -> Variable:
        if value.value is None:
            raise Unreadable(f"{name} of {result.id} is unbounded.", "Use another of its values, such as its damage.")
        if (lines := self._lines.get(result.id)) is None:
            lines = self._lines[result.id] = Lines(result, result.blocks)
        stem, _, row = name.removesuffix("]").partition("[")
        symbol = subscripted(symbol_for(stem), row) if row else symbol_for(stem)
        symbol = symbol if result.kind == "calculation" else lines.symbol_of(value) or symbol
        named = (each.meaning for each in result.notation if each.name in (symbol, symbol_for(stem)))
        self.meanings[result.id, name] = next(named, say("“{key}”", key=name))
        origin = (lines.find(symbol, value) or Origin(place="stated")).model_copy(
            update={"check": result.id, "name": name}
        )
        return Variable(
            symbol=subscripted(symbol, result.id), quantity=Quantity.briefly(value.value, value.unit), origin=origin
        )

    def value_of_key(self, text: str) -> Quantity:
        """`text` starts with an equals sign."""
        self.formulas[text] = formula = build(" " + text[1:], self)
        return value_of(formula)


def _row_labels(result: CheckResult, symbol: str) -> list[str]:
    tables = (block for block in result.blocks if isinstance(block, Table))
    rows = next((table.rows for table in tables if any(each.symbol == symbol for each in table.columns)), ())
    return [str(row[0]).casefold() for row in rows]


def value_of(formula: Expression) -> Quantity:
    unit = "%" if measure(formula).unit == (("%", 1),) else usual_unit(formula)
    quantity = Quantity.briefly(value_in(formula, unit), unit)
    return converted(quantity, "days") if unit in ("s", "min", "day", "week") else quantity


def derivation(text: str, formula: Expression, held: Quantity) -> Derivation:
    """`held` is what the key made of the formula's value. It may supply a unit, or take tonnes as a force."""
    prepared, unit = worked_in(formula, usual_unit(formula))
    if dimension(unit_powers(unit)) == dimension(unit_powers(held.unit)):
        return Derivation(text=text, formula=prepared, unit=unit)
    factor = float(f"{held.number / prepared.value:.14g}") if prepared.value else 1
    return Derivation(text=text, formula=prepared if factor == 1 else prepared * factor, unit=held.unit)
