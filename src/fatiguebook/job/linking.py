"""Reading a job's checks in the order of need, since a key of one may use what another works out."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import permutations
from typing import Any

from fatiguebook.checks.check import Check
from fatiguebook.inputs.formula_keys import is_formula
from fatiguebook.inputs.formulas.building import WHOLE_COLUMN, Column, split_link
from fatiguebook.inputs.formulas.grammar import parse
from fatiguebook.inputs.links import plain_id
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.other_checks import NotYetRead, OtherChecks, OtherIsRefused
from fatiguebook.readers.structured import Node
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.expression import Expression

_IDS_SHOWN = 12


@dataclass(frozen=True)
class Uses:
    """What one check takes from others: its keys' formulas by their text, and the ids that it rests on."""

    formulas: dict[str, Expression] = field(default_factory=dict)
    ids: tuple[str, ...] = ()


#: Reads the check at an index, and adds its faults to the list.
Reader = Callable[[int, list[Fault]], Check | None]


def read_in_order(
    nodes: list[Node], others: OtherChecks, read: Reader, faults: list[Fault]
) -> dict[int, tuple[Check | None, Uses]]:
    """By index, with each check after those that it uses. A chain may be long, so nothing here recurses."""
    ids = [
        plain_id(name.content) if (name := node.child("id")) and isinstance(name.content, str) else "" for node in nodes
    ]
    index_of = {check_id: index for index, check_id in reversed(list(enumerate(ids))) if check_id}
    for check_id, index in index_of.items():
        others.kinds[check_id] = str(kind.content if (kind := nodes[index].child("kind")) else None).strip().lower()
    done: dict[int, tuple[Check | None, Uses]] = {}
    for first in range(len(nodes)):
        waiting = {} if first in done else {first: None}
        while waiting:
            index, check = next(reversed(waiting)), None
            others.formulas, others.used = {}, {}
            try:
                check = _with_rows(nodes[index], index, others, read, faults)
            except NotYetRead as need:
                if (needed := index_of[need.args[0]]) not in waiting:
                    waiting[needed] = None
                    continue
                faults.append(_circle(index, [ids[each] for each in list(waiting)[list(waiting).index(needed) :]]))
            except OtherIsRefused:
                pass
            done[index] = check, Uses(others.formulas, tuple(others.used))
            others.read.setdefault(ids[waiting.popitem()[0]], check)
    others.formulas, others.used = {}, {}  # a check that is read again must not add to the last one's
    return done


def _circle(index: int, ids: list[str]) -> Fault:
    path = [ids[-1], *ids] if len(ids) <= _IDS_SHOWN else [ids[-1], *ids[:_IDS_SHOWN], "…", ids[-1]]
    fix = "Move what they share into a calculation of its own. Within a calculation, use a name without its id."
    return Fault(("checks", index), f"These checks use one another in a circle: {' → '.join(path)}.", fix)


def _with_rows(node: Node, index: int, others: OtherChecks, read: Reader, faults: list[Fault]) -> Check | None:
    """An item of a list whose formulas name a table's column stands for one item for each of its rows."""
    own: list[Fault] = []
    check = read(index, own)
    for items, at in reversed(list(_items_at_fault(node, own))):
        if rows := _for_each_row(items[at], others):
            items[at : at + 1] = rows
            return _with_rows(node, index, others, read, faults)
    faults += own
    return check


def _items_at_fault(check: Node, faults: list[Fault]) -> Iterator[tuple[list[Node], int]]:
    for fault in faults:
        node: Node | None = check
        item = None
        for key in fault.path[2:]:
            if node and isinstance(node.content, list) and isinstance(key, int):
                item = node.content, key
            node = node and node.child(key)
        if item and node and is_formula(node.content) and WHOLE_COLUMN in fault.message:
            yield item


def _for_each_row(item: Node, others: OtherChecks) -> list[Node]:
    """Empty if its columns are not all of one length, or if one label stands in different rows of them."""
    lengths: set[int] = set()
    labels: set[tuple[str, ...]] = set()

    def at_row(node: Node, row: int) -> Node:
        if isinstance(node.content, dict):
            return replace(node, content={key: at_row(child, row) for key, child in node.content.items()})
        if not (isinstance(text := node.content, str) and is_formula(text)):
            return node
        for end, column in sorted(_columns(text, others), key=lambda each: -each[0]):
            lengths.add(len(column.cells))
            labels.add(tuple(column.labels))
            text = f"{text[:end]}[{row}]{text[end:]}"
        return replace(node, content=text)

    first = at_row(item, 1)
    if len(lengths) != 1 or any(_are_crossed(*pair) for pair in permutations(labels, 2)):
        return []
    return [first, *(at_row(item, row) for row in range(2, max(lengths) + 1))]


def _are_crossed(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    return any(one != other and one in second for one, other in zip(first, second, strict=False))


def _columns(text: str, others: OtherChecks) -> Iterator[tuple[int, Column]]:
    """Where each column that a formula names ends in its text. One in sum(…) stays whole."""
    try:
        tree = parse(" " + text[1:])
        calls = (each.children for each in tree.find_data("call") if each.children[0] in ("sum", "min", "max"))
        whole = {id(arguments[0]) for _, *arguments in calls if len(arguments) == 1}
        for link in (each for each in tree.find_data("link") if id(each) not in whole):
            typed: Any = link.children[0]
            if not typed.endswith("]") and isinstance(found := others.linked(*split_link(typed)), Column):
                yield typed.end_pos, found
    except Unreadable:
        return
