"""A form as a tree, made from its shape and its fields. The same tree is shown on the page and gives the job's keys.

A field is named by its key's path, with a row's own mark in place of its index: `cranes.0.wheels.1`. Names with a
colon hold the state of the form: the option or the way that is chosen, the rows that there are, and what is kept.
So only what is on the page is saved, and what is typed under another option is still there on coming back to it.
"""

import json
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from fatiguebook.inputs.doubts import KeyPath
from fatiguebook.service.forms.shapes import NAMED, Either, Key, Keys, Rows, Shape, Value, Ways

Fields: TypeAlias = dict[str, str]

#: A way beside a list and a file: a table that is pasted, and then kept as a file.
PASTED = "pasted"
#: Text that may be longer than this has several lines.
ONE_LINE = 2_000
_CELLS_IN_A_ROW = 7


@dataclass
class Switch:
    """A choice between options. Where those are ways, `what` is what they give, and `first` the key that follows."""

    name: str
    options: Mapping[str, tuple[str, ...]]
    chosen: str
    what: str = ""
    first: str = ""


@dataclass(eq=False)
class Node:
    """`kept` are keys that the job has and no field can show. `stored` names the file of a pasted table."""

    name: str
    key: str
    spec: Key
    shape: Value | Keys | Rows
    parent: "Node | None" = field(default=None, repr=False)
    typed: str = ""
    children: "list[Node]" = field(default_factory=list)
    switch: Switch | None = None
    ways: list[Switch] = field(default_factory=list)
    kept: dict[str, Any] = field(default_factory=dict)
    stored: str = ""

    @property
    def is_blank(self) -> bool:
        return not (self.typed.strip() or self.kept) and all(child.is_blank for child in self.children)

    @property
    def takes_first_ways(self) -> bool:
        return all(way.chosen == next(iter(way.options)) for way in self.ways)

    @property
    def is_pasted(self) -> bool:
        return self.key == "file" and self.name.endswith(PASTED)

    def value(self) -> Any:
        """As a job would hold it, or None."""
        if isinstance(self.shape, Value):
            lines = self.shape.longest > ONE_LINE
            return self.stored or (plain_lines(self.typed) if lines else " ".join(self.typed.split())) or None
        if isinstance(self.shape, Rows):
            return self._rows(self.shape) or None
        if self.is_blank and not self.spec.required:
            return None
        keys = {child.key: value for child in self.children if (value := child.value()) is not None}
        keys |= {key: value for key, value in self.kept.items() if key not in keys}
        if self.switch and self.switch.chosen == NAMED and keys.keys() == {"use"}:
            return keys["use"]
        return ({"kind": self.shape.kind} if self.shape.kind else {}) | keys

    def _rows(self, shape: Rows) -> Any:
        if is_lines(shape):
            return [" ".join(line.split()) for line in self.typed.splitlines() if line.strip()]
        rows = [row.value() for row in self.filled_rows()]
        if not shape.by_name:
            return rows
        named: dict[str, Any] = {}
        for row in rows:
            name = row.get("name") or "?"
            while name in named:  # a mapping cannot hold both, and neither may be lost
                name += "?"
            named[name] = row.get("value")
        return named

    def filled_rows(self) -> "list[Node]":
        return [row for row in self.children if not row.is_blank]

    def child(self, key: str | int) -> "Node | None":
        if not isinstance(self.shape, Rows):
            return next((child for child in self.children if child.key == key), None)
        rows = self.filled_rows()
        if self.shape.by_name:
            return next((row.children[1] for row in rows if row.children[0].value() == key), None)
        return rows[key] if isinstance(key, int) and key < len(rows) else None

    def nearest(self, path: KeyPath) -> "Node":
        """The node at this path of the job's keys, or the last on the way to it."""
        child = self.child(path[0]) if path else None
        return child.nearest(path[1:]) if child else self

    def walk(self) -> "Iterator[Node]":
        yield self
        for child in self.children:
            yield from child.walk()

    def named(self, name: str) -> "Node | None":
        return next((node for node in self.walk() if node.name == name), None)


def joined(name: str, key: str | int) -> str:
    return f"{name}.{key}" if name else str(key)


def plain_lines(text: str) -> str:
    return re.sub("\r\n?", "\n", text).strip()


def is_lines(shape: Rows) -> bool:
    """Sentences are typed one to a line."""
    return isinstance(shape.item, Value) and shape.item.longest >= ONE_LINE


def columns(shape: Rows) -> list[str]:
    """The keys across a grid: all of a row's if they fit on a line, or else those of its first way. Or none."""
    if not isinstance(item := shape.item, Keys):
        return []
    barred = [next(iter(ways.barred.values())) for ways in item.ways] if len(item.ways) == 1 else []
    for keys in ([key for key in item.keys if key not in left_out] for left_out in (frozenset[str](), *barred)):
        cells = [item.keys[key].shape for key in keys]
        lists = [cell for cell in cells if isinstance(cell, Rows) and isinstance(cell.item, Value)]
        if sum(map(is_single, cells)) + len(lists[:1]) == len(cells) <= _CELLS_IN_A_ROW:
            return keys
    return []


def has_every_column(shape: object) -> bool:
    """Then its rows have no choice of ways: the engineer fills in the columns of one."""
    return isinstance(shape, Rows) and isinstance(shape.item, Keys) and columns(shape) == list(shape.item.keys)


def is_single(shape: Shape) -> bool:
    if isinstance(shape, Either):
        return "value" in shape.options
    return isinstance(shape, Value) and shape.longest <= ONE_LINE


def with_pasting(shape: Keys, ways: Ways) -> Ways:
    """A list that could as well be a file can also be pasted."""
    if "file" not in ways.keys or not any(isinstance(shape.keys[first].shape, Rows) for first in ways.keys):
        return ways
    return replace(ways, keys={**ways.keys, PASTED: ("file",)}, barred={**ways.barred, PASTED: ways.barred["file"]})


class Grower:
    """Makes the tree. A subclass can leave out keys that do not apply."""

    def __init__(self, fields: Mapping[str, str]) -> None:
        self.fields = fields
        self.filled: set[str] = set()
        self.rows: dict[str, list[str]] = {}
        self.kept: dict[str, dict[str, Any]] = {}
        for name, text in fields.items():
            path, _, state = name.partition(":")
            if state == "row":
                self.rows.setdefault(path.rpartition(".")[0], []).append(path)
            elif state.startswith("kept:"):
                with suppress(ValueError, RecursionError):
                    kept = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
                    self.kept.setdefault(path, {})[state.removeprefix("kept:")] = kept
            elif not state and text.strip():
                parts = path.split(".")[:20]
                self.filled.update(".".join(parts[: count + 1]) for count in range(len(parts)))

    def left_out(self, node: Node, shape: Keys) -> Collection[str]:
        return ()

    def grow(self, spec: Key, name: str = "", key: str = "", parent: Node | None = None) -> Node:
        shape, switch = spec.shape, None
        while isinstance(shape, Either):
            switch = self._option(shape, name)
            shape = shape.options[switch.chosen]
        node = Node(name, key, spec, shape, parent, switch=switch)
        if isinstance(shape, Keys):
            self._keys(node, shape)
        elif isinstance(shape, Rows) and not is_lines(shape):
            self._rows(node, shape)
        else:
            node.typed = self.fields.get(name, "")
        return node

    def _option(self, shape: Either, name: str) -> Switch:
        own = joined(name, "kind") if shape.by_kind else f"{name}:as"
        chosen = self.fields.get(own, "")
        options = dict.fromkeys(shape.options, ())
        return Switch(own, options, chosen if chosen in options else next(iter(options)))

    def _keys(self, node: Node, shape: Keys) -> None:
        barred, needed = set[str](), set[str]()
        in_grid = node.parent and has_every_column(node.parent.shape)
        for number, each in enumerate(() if in_grid else shape.ways):
            ways, own = with_pasting(shape, each), f"{node.name}:way{number}"
            if (chosen := self.fields.get(own, "")) not in ways.keys:
                begun = (way for way, keys in ways.keys.items() if self._has_any(node, way, *keys))
                chosen = next(begun, next(iter(ways.keys)))
            node.ways.append(Switch(own, ways.keys, chosen, ways.what, ways.keys[chosen][0]))
            barred |= ways.barred[chosen]
            needed.update(ways.keys[chosen])
        barred.update(self.left_out(node, shape))
        is_pasted = any(way.chosen == PASTED for way in node.ways)
        for key, spec in shape.keys.items():
            if key not in barred:
                name = joined(node.name, PASTED if is_pasted and key == "file" else key)
                node.children.append(self.grow(replace(spec, required=spec.required or key in needed), name, key, node))
        node.kept = self.kept.get(node.name, {})

    def _has_any(self, node: Node, *keys: str) -> bool:
        return any(joined(node.name, key) in self.filled for key in keys)

    def _rows(self, node: Node, shape: Rows) -> None:
        names = self.rows.get(node.name, [])
        node.children = [self._row(node, shape, name) for name in names]
        last = node.children[-1] if names else None
        # A short row is always there to type in. A long one is added by a button, unless one is needed.
        if isinstance(shape.item, Value) or columns(shape):
            wants_one = not (last and last.is_blank and last.takes_first_ways)
        else:
            wants_one = node.spec.required and not last
        if wants_one:
            node.children.append(self._row(node, shape, new_row(node.name, names)))

    def _row(self, node: Node, shape: Rows, name: str) -> Node:
        return self.grow(Key(shape.item), name, name.rpartition(".")[2], node)


def new_row(name: str, rows: Collection[str]) -> str:
    marks = [int(mark) for row in rows if re.fullmatch("[0-9]{1,9}", mark := row.rpartition(".")[2])]
    return joined(name, max(marks, default=-1) + 1)


def with_rows(fields: Fields, rows: Sequence[str], former: Iterable[str] = ()) -> Fields:
    """The fields, in which these rows stand in this order and in place of the `former` ones."""
    marks = {f"{row}:row" for row in (*rows, *former)}
    return {name: text for name, text in fields.items() if name not in marks} | {f"{row}:row": "" for row in rows}
