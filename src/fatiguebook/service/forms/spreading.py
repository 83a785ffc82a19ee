"""A job's keys as the fields of a form, and the form's answer written over them with the least change."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from fatiguebook.service.editing import job_text
from fatiguebook.service.forms import nodes
from fatiguebook.service.forms.nodes import PASTED, Fields, Node, joined
from fatiguebook.service.forms.shapes import NAMED, Either, Key, Keys, Rows, Shape, Value

#: A longer list is kept as it is, and shown as one line.
MAX_ROWS = 500


@dataclass(frozen=True)
class Spreader:
    """`grow` makes the tree of some fields. `pasted` gives the text of a file that holds a pasted table."""

    grow: Callable[[Fields, Key, str], Node]
    pasted: Callable[[str], str]

    def spread(self, shape: Shape, value: Any, name: str = "", *, in_grid: bool = False) -> Fields | None:
        """None if fields of this shape cannot show it."""
        if isinstance(shape, Either):
            return self._option(shape, value, name)
        if isinstance(shape, Keys):
            return self._keys(shape, value, name, in_grid) if isinstance(value, dict) else None
        if isinstance(shape, Rows):
            return self._rows(shape, value, name)
        return {name: _in_field(shape, value)} if isinstance(value, str) else None

    def _option(self, shape: Either, value: Any, name: str) -> Fields | None:
        if shape.by_kind:
            value = {"use": value} if isinstance(value, str) else value
            keys = value if isinstance(value, dict) else {}
            own, option = joined(name, "kind"), NAMED if "use" in keys else job_text.kind_of(keys)
        else:
            own = f"{name}:as"
            option = "keys" if isinstance(value, dict) else "rows" if isinstance(value, list) else "value"
        fields = self.spread(shape.options[option], value, name) if option in shape.options else None
        return None if fields is None else {own: option} | fields

    def _keys(self, shape: Keys, value: dict[str, Any], name: str, in_grid: bool) -> Fields:
        given = {key: each for key, each in value.items() if each is not None and not (shape.kind and key == "kind")}
        of_key = {
            key: self.spread(shape.keys[key].shape, each, joined(name, key)) if key in shape.keys else None
            for key, each in given.items()
        }
        fields = {field: text for each in of_key.values() for field, text in (each or {}).items()}
        for number, ways in enumerate(() if in_grid else shape.ways):
            if begun := [way for way, keys in ways.keys.items() if given.keys() & keys]:
                fields[f"{name}:way{number}"] = begun[0]
            can_paste = PASTED in nodes.with_pasting(shape, ways).keys
            if can_paste and (table := self.pasted(fields.get(joined(name, "file"), ""))):
                fields |= {f"{name}:way{number}": PASTED, joined(name, PASTED): table}
        tree = self.grow(fields, Key(replace(shape, ways=()) if in_grid else shape), name)
        shown = {child.key for child in tree.children}
        for key, each in given.items():
            if of_key[key] is None or key not in shown:
                fields[f"{name}:kept:{key}"] = json.dumps(each, ensure_ascii=False)
        return fields

    def _rows(self, shape: Rows, value: Any, name: str) -> Fields | None:
        if shape.by_name:
            value = [{"name": key, "value": each} for key, each in value.items()] if isinstance(value, dict) else None
        elif shape.takes_one and isinstance(value, str):
            value = [value]
        if not isinstance(value, list) or len(value) > MAX_ROWS:
            return None
        fields: Fields = {}
        in_grid = nodes.has_every_column(shape)
        for index, item in enumerate(value):
            if (row := self.spread(shape.item, item, joined(name, index), in_grid=in_grid)) is None:
                return None
            fields |= {f"{joined(name, index)}:row": ""} | row
        if nodes.is_lines(shape):
            return {name: "\n".join(" ".join(item.split()) for item in value)}
        return fields


def _in_field(shape: Value, value: str) -> str:
    # A browser would drop the line breaks from a field of one line, and join the words.
    return nodes.plain_lines(value) if shape.longest > nodes.ONE_LINE else " ".join(value.split())


def written_over(before: Any, shown: Any, after: Any) -> Any:
    """`before`, with what differs between the form's answers as it was `shown` and `after` it was edited.

    So whatever was left alone keeps its spelling, its order and its empty keys.
    """
    if shown == after:
        return before
    if isinstance(before, dict) and isinstance(shown, dict) and isinstance(after, dict):
        return {
            key: written_over(before.get(key), shown.get(key), after.get(key))
            for key in _ordered(before, after)
            if key in after or key not in shown
        }
    if isinstance(before, list) and isinstance(shown, list) and isinstance(after, list) and len(before) == len(shown):
        if len(after) == len(shown):
            return [written_over(*each) for each in zip(before, shown, after, strict=True)]
        return [before[shown.index(item)] if item in shown else item for item in after]
    return after


def _ordered(before: dict[str, Any], after: dict[str, Any]) -> list[str]:
    """A new key follows the one that it follows on the form."""
    order, place = list(before), 0
    for key in after:
        if key not in before:
            order.insert(place, key)
        place = order.index(key) + 1
    return order
