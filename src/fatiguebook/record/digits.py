"""One value is printed one way: with the most digits that any of its lines needs, wherever it stands."""

import math
from collections.abc import Sequence

from fatiguebook.record.blocks import Step
from fatiguebook.record.expression import Expression, Operation, Total, walk
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.record.rounded import Rounded


def in_like_digits(checks: Sequence[CheckResult]) -> list[CheckResult]:
    """Each substituted line then gives its printed result on a calculator."""
    digits, rounded = _Digits(), Rounded(tuple(checks))
    for quantity in rounded.quantities:
        digits.note(quantity)
    steps = [block for check in checks for block in check.blocks if isinstance(block, Step)]
    # A digit that a line needs is one more in the result of an earlier line, so the last line goes first.
    while [step for step in reversed(steps) if digits.make_repeatable(step)]:
        pass
    return list(rounded.changed(digits.printed))


def _key(quantity: Quantity) -> str:
    """Its leading digits, which stay the same from kN to N."""
    return f"{abs(quantity.number):.10e}".partition("e")[0]


class _Digits:
    def __init__(self) -> None:
        self._figures: dict[str, int] = {}
        #: A value stands in many lines, and is given its digits once. None where it has no more to give.
        self._finer: dict[tuple[object, ...], Quantity | None] = {}

    def note(self, quantity: Quantity) -> None:
        if quantity.figures and quantity.figures > self._figures.get(key := _key(quantity), 0):
            self._figures[key] = quantity.figures

    def printed(self, quantity: Quantity) -> Quantity:
        wanted = self._figures.get(_key(quantity), 0) if quantity.figures else 0
        if (quantity.figures or 0) >= wanted:
            return quantity
        if (asked := (quantity.value, quantity.unit, quantity.printed, quantity.figures, wanted)) not in self._finer:
            finer = quantity
            while (finer.figures or 0) < wanted and (finest := finer.refined()) is not finer:
                finer = finest
            self._finer[asked] = None if finer is quantity else finer
        return self._finer[asked] or quantity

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
