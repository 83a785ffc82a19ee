"""Putting a finished result into its language."""

from collections.abc import Callable
from typing import Any, TypeVar

from fatiguebook.record.base import Record
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Constant, Operation, Total, Variable
from fatiguebook.record.language import Language, speaking
from fatiguebook.record.prose import Prose, Words, marked_up, worded
from fatiguebook.record.quantity import Value

Item = TypeVar("Item")


def each_member(item: Any, change: Callable[[Any], Any]) -> Any:
    if isinstance(item, tuple):
        return tuple(map(change, item))
    return item.model_copy(update={name: change(member) for name, member in item}) if isinstance(item, Record) else item


def translated(result: Item, language: Language) -> Item:
    def change(item: Any) -> Any:
        if isinstance(item, Prose | Words):
            return Prose(str(marked_up(item))) if isinstance(item, Prose) else worded(item)
        if isinstance(item, Value | Variable | Constant | Operation | Total):
            return item
        item = each_member(item, change)
        if isinstance(item, tuple) and item and isinstance(item[0], Symbol):
            return tuple(dict.fromkeys(item))  # two meanings may have one translation
        has_language = isinstance(item, Record) and "language" in type(item).model_fields
        return item.model_copy(update={"language": language}) if has_language else item

    with speaking(language):
        changed: Item = change(result) if language else result
    return changed
