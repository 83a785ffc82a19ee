"""A specified load of one check that reaches another's factored key with no load factor on the way."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from fatiguebook.checks.check import Check
from fatiguebook.inputs.doubts import Doubt, instead
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.other_checks import value_of
from fatiguebook.job.linking import Uses
from fatiguebook.record.blocks import Step
from fatiguebook.record.expression import Expression, Operation, Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult


class _Bare(NamedTuple):
    """A specified value, and the factor that its own check puts on it."""

    factor: float
    check: str
    name: str


class SpecifiedLoads:
    """`uses` are in the order of need, so a load is followed through any calculations in one pass."""

    def __init__(
        self, checks: Sequence[Check], typed: Sequence[Sequence[CheckResult]], uses: Mapping[str, Uses]
    ) -> None:
        self._uses = uses
        self._owners = {result.id: check for check, results in zip(checks, typed, strict=True) for result in results}
        #: By check, and by the place and the number of a line.
        self._lines: dict[tuple[str, str, str], _Bare | None] = {}
        own = {results[0].id: results[0] for results in typed}
        for check_id in (name for name, used in uses.items() if used.ids and own[name].kind == "calculation"):
            for number, item in enumerate(own[check_id].inputs, 1):
                if item.derivation:
                    self._lines[check_id, "input", str(number)] = self._bare(item.derivation.formula, check_id)
            for step in (block for block in own[check_id].blocks if isinstance(block, Step)):
                self._lines[check_id, "step", str(step.number)] = self._bare(step.expression, check_id)

    def _bare(self, formula: Expression, within: str) -> _Bare | None:
        if isinstance(formula, Variable) and (origin := formula.origin):
            if origin.check and (factor := self._owners[origin.check].load_factor(origin.check, origin.name)):
                return _Bare(factor, origin.check, origin.name)
            return self._lines.get((origin.check or within, origin.place, origin.number))
        if not isinstance(formula, Operation):
            return None
        if formula.operator == "multiply" and any(map(_has_factor, formula.operands)):
            return None
        operands = formula.operands
        if formula.operator == "divide" and self._bare(operands[1], within):
            return None  # a ratio of loads needs no factor
        if formula.operator in ("divide", "subtract", "negate"):  # nor does a load that relieves
            operands = operands[:-1]
        elif formula.operator == "if":
            operands = (operands[1 if operands[0].value else 2],)
        return max(filter(None, (self._bare(each, within) for each in operands)), default=None)

    def doubts(self, check: Check, keys: Mapping[str, Any]) -> Iterator[Doubt]:
        formulas = self._uses[check.id].formulas
        for key, text in keys.items():
            if not (isinstance(text, str) and text in formulas and check.is_factored(key)):
                continue
            bare, value = self._bare(formulas[text], check.id), value_of(formulas[text])
            if bare and value.number and value.unit in ("kN", "kN·m"):
                why = say(
                    "This key takes a factored load, but “{name}” of {check} is specified, and no factor is put on it.",
                    name=bare.name,
                    check=bare.check,
                )
                label = say("with all of it multiplied by {factor}", factor=Quantity.briefly(bare.factor))
                reading = instead((key,), as_key(bare.factor * value.number, value.unit), label)
                yield Doubt((key,), why, reading, name="unfactored")


def _has_factor(formula: Expression) -> bool:
    """A plain 1 says that no more is needed. Any other whole number counts girders or wheels."""
    if isinstance(formula, Operation) and formula.operator in ("multiply", "divide"):
        return any(map(_has_factor, formula.operands[: 1 if formula.operator == "divide" else None]))
    value = value_of(formula)
    return value.unit == "%" or (not value.unit and (value.number == 1 or not value.number.is_integer()))
