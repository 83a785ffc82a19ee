"""One value is printed one way: with the most digits that any of its lines needs, wherever it stands."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from fatiguebook.record.base import Record
from fatiguebook.record.blocks import Step, Table
from fatiguebook.record.expression import Expression, Operation, Total, walk
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import Prose, Words, composed
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.translation import each_told_apart


def in_like_digits(checks: Sequence[CheckResult]) -> list[CheckResult]:
    """Each substituted line then gives its printed result on a calculator."""
    digits = _Digits()
    _changed(tuple(checks), digits.note)
    steps = [block for check in checks for block in check.blocks if isinstance(block, Step)]
    # A digit that a line needs is one more in the result of an earlier line, so the last line goes first.
    while [step for step in reversed(steps) if digits.make_repeatable(step)]:
        pass
    return list(_changed(tuple(checks), digits.printed))


def _key(quantity: Quantity) -> str:
    """Its leading digits, which stay the same from kN to N."""
    return f"{abs(quantity.number):.10e}".partition("e")[0]


class _Digits:
    def __init__(self) -> None:
        self._figures: dict[str, int] = {}

    def note(self, quantity: Quantity) -> Quantity:
        if quantity.figures and quantity.figures > self._figures.get(key := _key(quantity), 0):
            self._figures[key] = quantity.figures
        return quantity

    def printed(self, quantity: Quantity) -> Quantity:
        wanted = self._figures.get(_key(quantity), 0) if quantity.figures else 0
        while (quantity.figures or 0) < wanted and (finer := quantity.refined()) is not quantity:
            quantity = finer
        return quantity

    def make_repeatable(self, step: Step) -> bool:
        """Whether it needed more digits."""
        result, formula, has_changed = self.printed(step.worked or step.result), step.expression, False
        while not result.rounds_from(reached := self._worked(formula)):
            rough = [each for each in map(self.printed, _values(formula)) if each.refined() is not each]
            if not rough:
                break
            # The terms of a sum stand in a column, so they gain their digits together.
            if math.isfinite(reached) and not any(isinstance(node, Total) for node in walk(formula)):
                rough = [max(rough, key=lambda each: abs(self._worked(formula, _key(each)) - reached))]
            for each in rough:
                self.note(each.refined())
            result, has_changed = self.printed(result), True
        return has_changed

    def _worked(self, formula: Expression, unrounded: str = "") -> float:
        """From the printed digits, apart from the value whose key is `unrounded`."""
        try:
            return formula.evaluate(
                lambda each: each.number if unrounded and _key(each) == unrounded else self.printed(each).as_printed
            )
        except (ArithmeticError, ValueError):  # rounding made a difference zero or negative
            return math.inf


def _values(formula: Expression) -> list[Quantity]:
    nodes = (node for node in walk(formula) if not isinstance(node, Operation))
    return [each for node in nodes for each in (node.terms if isinstance(node, Total) else (node.quantity,))]


def _changed(item: Any, change: Callable[[Quantity], Quantity]) -> Any:
    """`item` with each of its quantities changed, in sentences too. What has none that changes is not copied."""
    if isinstance(item, Quantity):
        return change(item)
    if not isinstance(item, _HOLDERS):
        return item
    if isinstance(item, tuple):
        members = tuple([_changed(each, change) for each in item])
        return members if any(new is not old for new, old in zip(members, item, strict=True)) else item
    if isinstance(item, Words):
        return item if (prose := _changed(item.prose, change)) is item.prose else Words(prose)
    if isinstance(item, Prose):
        parts = _changed(item.parts, change)
        return (
            composed(item.compose, *each_told_apart(list(parts))) if item.compose and parts is not item.parts else item
        )
    if isinstance(item, Table) and item.total:
        return _beside_the_sums(item, change)
    named = {"caption": item.caption} if isinstance(item, Plot) else vars(item)
    update = {
        name: new
        for name, old in named.items()
        if isinstance(old, _HOLDERS) and (new := _changed(old, change)) is not old
    }
    if update and isinstance(item, Summary):
        pair = each_told_apart([update.get(name, named[name]) for name in ("demand", "resistance")])
        update["demand"], update["resistance"] = pair
    return item.model_copy(update=update) if update else item


def _beside_the_sums(table: Table, change: Callable[[Quantity], Quantity]) -> Table:
    """A column that is added up keeps its own last place, or its printed rows would not give its printed total."""
    summed = {at for at, cell in enumerate(table.total) if isinstance(cell, Quantity)}
    rows = (
        tuple(cell if at in summed else _changed(cell, change) for at, cell in enumerate(row)) for row in table.rows
    )
    return table.model_copy(update={"rows": tuple(rows), "note": _changed(table.note, change)})


_HOLDERS = (Record, tuple, Prose, Words)
