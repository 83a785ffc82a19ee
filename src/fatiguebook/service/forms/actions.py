"""What the buttons within a form do to its fields. None of them saves."""

import json
from typing import Any

from fatiguebook.job.doubting import with_value
from fatiguebook.service.forms import nodes, pasting
from fatiguebook.service.forms.nodes import Fields, Node
from fatiguebook.service.forms.shapes import Keys, Rows, Value
from fatiguebook.service.forms.subjects import Filled, Subject
from fatiguebook.service.refusals import Refusal


def carried_out(subject: Subject, filled: Filled, action: str, text: str) -> tuple[Fields, str]:
    """The new fields, and the name of the node to go to. `action` is a verb and a node's name."""
    verb, _, name = action.partition(" ")
    if verb == "set":
        return _with_keys(subject, filled, name), ""
    node, fields = filled.root.named(name), dict(filled.fields)
    if node and verb == "add" and isinstance(node.shape, Rows):
        rows = [row.name for row in node.children]
        return _with_rows(fields, node, [*rows, added := nodes.new_row(name, rows)]), added
    if node and verb == "paste":
        return pasting.pasted_at(node, fields, text), name
    if not (node and node.parent and isinstance(node.parent.shape, Rows)):
        return fields, ""
    rows = [row.name for row in node.parent.children]
    at = rows.index(name)
    if verb == "remove":
        fields = {field: typed for field, typed in fields.items() if not _is_under(field, name)}
        return _with_rows(fields, node.parent, rows[:at] + rows[at + 1 :]), node.parent.name
    if verb == "copy":
        copy = nodes.new_row(node.parent.name, rows)
        fields |= {copy + field[len(name) :]: typed for field, typed in fields.items() if _is_under(field, name)}
        fields.pop(nodes.joined(copy, "id"), None)
        return _with_rows(fields, node.parent, [*rows[: at + 1], copy, *rows[at + 1 :]]), copy
    if verb == "up" and at:
        rows[at - 1 : at + 1] = [name, rows[at - 1]]
    return _with_rows(fields, node.parent, rows), name


def _is_under(field: str, name: str) -> bool:
    return field == name or field.startswith((f"{name}.", f"{name}:"))


def _with_rows(fields: Fields, listing: Node, rows: list[str]) -> Fields:
    return nodes.with_rows(fields, rows, (each.name for each in listing.children))


def _with_keys(subject: Subject, filled: Filled, edits: str) -> Fields:
    """`edits` is a list of paths among the job's keys, each with its value, as a preview offers them."""
    keys: Any = filled.root.value()
    try:
        for path, value in json.loads(edits):
            keys = with_value(keys, tuple(path), value)
    except (ValueError, TypeError, IndexError, RecursionError):
        raise Refusal("This change no longer fits the form. Make it in the field itself.") from None
    if not isinstance(keys, dict):
        return filled.fields
    fields = subject.fields_of(keys)
    tree = subject.fill(fields).root
    for node, twin in _twins(filled.root, tree):
        if node.is_pasted and twin.parent:  # its table may not be a file yet
            stem, twins = (each.name.rpartition(".")[0] for each in (node, twin))
            way = next(way for way in twin.parent.ways if nodes.PASTED in way.options)
            fields |= {way.name: nodes.PASTED, nodes.joined(twins, nodes.PASTED): node.typed}
            fields[nodes.joined(twins, "file")] = filled.fields.get(nodes.joined(stem, "file"), "")
    return fields


def _twins(before: Node, after: Node) -> list[tuple[Node, Node]]:
    """Each field of one tree with the one that holds the same key in the other."""
    if isinstance(before.shape, Value):
        return [(before, after)]
    if isinstance(before.shape, Keys):
        pairs = [(child, twin) for child in before.children if (twin := after.child(child.key))]
    else:
        pairs = list(zip(before.filled_rows(), after.filled_rows(), strict=False))
    return [found for pair in pairs for found in _twins(*pair)]
