"""Putting a finished result into its language, or a check's values into its edition's units."""

from collections.abc import Callable
from itertools import combinations
from typing import Any, TypeVar

from fatiguebook.record import units
from fatiguebook.record.base import Record
from fatiguebook.record.blocks import Step, Symbol, Table
from fatiguebook.record.expression import Constant, Operation, Total, Variable
from fatiguebook.record.language import Language, speaking
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import Prose, Words, composed, marked_up, worded
from fatiguebook.record.quantity import Quantity, Value, told_apart
from fatiguebook.record.result import Summary
from fatiguebook.record.us_units import Units

Item = TypeVar("Item")


def _each_member(item: Any, change: Callable[[Any], Any]) -> Any:
    if isinstance(item, tuple):
        return tuple(map(change, item))
    return item.model_copy(update={name: change(member) for name, member in item}) if isinstance(item, Record) else item


def translated(result: Item, language: Language) -> Item:
    def change(item: Any) -> Any:
        if isinstance(item, Prose | Words):
            return Prose(str(marked_up(item))) if isinstance(item, Prose) else worded(item)
        if isinstance(item, Value | Variable | Constant | Operation | Total):
            return item
        item = _each_member(item, change)
        if isinstance(item, tuple) and item and isinstance(item[0], Symbol):
            return tuple(dict.fromkeys(item))  # two meanings may have one translation
        has_language = isinstance(item, Record) and "language" in type(item).model_fields
        return item.model_copy(update={"language": language}) if has_language else item

    with speaking(language):
        changed: Item = change(result) if language else result
    return changed


def in_system(part: Item, system: Units) -> Item:
    """A step's own arithmetic is in those units already. Tables and plots stay in SI."""

    def change(item: Any) -> Any:
        if isinstance(item, Quantity):
            return units.in_system(item, system)
        if isinstance(item, Words):
            return Words(change(item.prose))
        if isinstance(item, Prose) and item.compose:
            return composed(item.compose, *_told_apart([change(each) for each in item.parts]))
        if isinstance(item, Summary):
            demand, resistance = _told_apart([change(item.demand), change(item.resistance)])
            return item.model_copy(update={"demand": demand, "resistance": resistance})
        if isinstance(item, Step):
            return item.model_copy(update={"explanation": change(item.explanation)})
        return item if isinstance(item, Table | Plot) else _each_member(item, change)

    changed: Item = change(part) if system else part
    return changed


def _told_apart(parts: list[Any]) -> list[Any]:
    """Two values that stand together must still compare, in print, as they truly do."""
    values: dict[int, Any] = {
        at: getattr(each, "quantity", each) for at, each in enumerate(parts) if isinstance(each, Quantity | Variable)
    }
    for one, other in combinations(values, 2):
        if values[one].unit == values[other].unit:
            values[one], values[other] = told_apart(values[one], values[other])
    for at, value in values.items():
        parts[at] = parts[at].model_copy(update={"quantity": value}) if isinstance(parts[at], Variable) else value
    return parts
