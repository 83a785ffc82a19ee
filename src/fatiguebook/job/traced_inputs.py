"""Marking each of a check's inputs with the key that holds it, and with the formula if one gave it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from fatiguebook.checks.check import Check
from fatiguebook.inputs.formula_keys import members, numeric_keys
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import InputModel
from fatiguebook.inputs.other_checks import derivation, value_of
from fatiguebook.readers.structured import Node, dotted
from fatiguebook.readers.units import Amount
from fatiguebook.record import language
from fatiguebook.record.blocks import Input
from fatiguebook.record.expression import Expression
from fatiguebook.record.prose import Prose, composed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.record.units import in_system


def key_in_words(keys: tuple[str | int, ...]) -> Prose:
    """In English its words, as in "Stress range, level 2". In French the key itself, as the job has it."""
    *above, last = re.sub(r"s?\[(\d+)\]", lambda item: f" {int(item[1]) + 1}", dotted(keys)).split(".")
    words = ", ".join(each.replace("_", " ") for each in (last, *above) if each != "loading")
    return composed(lambda key: key if language.current() else words.capitalize(), say("“{key}”", key=dotted(keys)))


class _Key(NamedTuple):
    keys: tuple[str | int, ...]
    node: Node
    quantity: Quantity | None

    @property
    def path(self) -> str:
        return dotted(self.keys)

    @property
    def place(self) -> str:
        cell = self.node.place
        return f"{cell.file}, {cell.key}" if cell and cell.key else self.path


def _numeric_keys(model: InputModel, node: Node, path: tuple[str | int, ...]) -> Iterator[_Key]:
    for key, typed in node.content.items() if isinstance(node.content, dict) else ():
        for place, value in members(key, getattr(model, key, None)):
            child = typed.child(place[1]) if place[1:] and isinstance(typed.content, list) else typed
            if child and isinstance(value, InputModel):
                yield from _numeric_keys(value, child, (*path, *place))
            elif child and isinstance(child.content, str) and key in numeric_keys(type(model)):
                quantity = value.quantity if isinstance(value, Amount) else value
                yield _Key((*path, *place), child, quantity if isinstance(quantity, Quantity) else None)


def with_keys_marked(
    check: Check, node: Node, formulas: Mapping[str, Expression], results: Sequence[CheckResult]
) -> list[CheckResult]:
    """A formula whose value the check prints in a table or a sentence gets an input of its own, on the first sheet."""
    keys = list(_numeric_keys(check, node, ()))
    # A sheet lists the very value that was read, unless it is written in US units.
    by_identity = {id(key.quantity): key for key in keys}
    in_us_units: dict[Quantity, _Key] = {}
    for key in keys:
        if key.quantity and (shown := in_system(key.quantity, "us")).unit != key.quantity.unit:
            in_us_units.setdefault(shown, key)
    unmarked = {key.path: key for key in keys if key.node.content in formulas}

    def marked(item: Input) -> Input:
        if not isinstance(item.value, Quantity):
            return item
        key = by_identity.get(id(item.value)) or in_us_units.get(item.value)
        return _with(item, key) if key else item

    def _with(item: Input, key: _Key) -> Input:
        unmarked.pop(key.path, None)
        formula = formulas.get(text := str(key.node.content))
        derived = (
            {
                "derivation": derivation(text, formula, item.value),
                "source": "" if item.source == BY_ENGINEER else item.source,
            }
            if formula and isinstance(item.value, Quantity)
            else {}
        )
        return item.model_copy(update={"key": key.place, **derived})

    first, *others = (result.model_copy(update={"inputs": tuple(map(marked, result.inputs))}) for result in results)
    added = [
        _with(
            Input(
                label=key_in_words(key.keys),
                value=key.quantity or value_of(formulas[str(key.node.content)]),
                source=BY_ENGINEER,
            ),
            key,
        )
        for key in list(unmarked.values())
    ]
    return [first.model_copy(update={"inputs": (*first.inputs, *added)}), *others]
