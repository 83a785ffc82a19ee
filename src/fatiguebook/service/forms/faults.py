"""A job's problems at the fields of its form, in the form's words."""

import json
import re
from dataclasses import dataclass
from typing import Any

from fatiguebook.inputs.doubts import KeyPath
from fatiguebook.job.sizing import with_shape
from fatiguebook.record.problems import Problem
from fatiguebook.service.forms import labels, offers
from fatiguebook.service.forms.display import Display
from fatiguebook.service.forms.nodes import Node
from fatiguebook.service.forms.shapes import Keys, Value

_JOB = "job.yaml"
_MISSING = ("This key is missing.", "This key has no value.")
#: A key of one word can be told from any other word only by the verb before it.
_ONE_WORD = re.compile(r"(?<=\b(?:Set|Add) )[a-z]+\b(?!_)")
#: A key with a value, as against a sentence with a colon.
_PAIR = re.compile(r"\b(?i:(add|write|give|as in)|(or|with|contradicts)) ([a-z_]+): (\w[\w-]*(?:\.\w+)?)")


@dataclass(frozen=True)
class Mend:
    """A change that one click makes. `action` is for `actions.carried_out`."""

    words: str
    action: str


@dataclass(frozen=True)
class Fault:
    """One that `is_missing` is only not filled in yet."""

    field: str
    place: str
    message: str
    is_missing: bool = False
    mends: tuple[Mend, ...] = ()


def path_in(key: str) -> KeyPath:
    return tuple(int(index) if index else name for index, name in re.findall(r"\[(\d+)\]|([^.\[\]]+)", key))


def path_of(node: Node) -> KeyPath:
    if not (holder := node.parent):
        return ()
    if isinstance(holder.shape, Keys):
        return (*path_of(holder), node.key)
    return (*path_of(holder), sum(1 for row in holder.children[: holder.children.index(node)] if not row.is_blank))


def editing(edits: list[tuple[list[str | int], Any]]) -> str:
    """The action that puts each value at its path."""
    return "set " + json.dumps(edits, ensure_ascii=False)


def setting(node: Node, key: str, value: Any) -> str:
    """The action that gives a key beside `node` this value."""
    return editing([([*path_of(node)[:-1], key], value)])


def reshaping(section: Node, shape: str) -> str:
    """The action that puts a shape in a section's place. Its cap stays, as it did while the shapes were tried."""
    keys = section.value() if isinstance(section.shape, Keys) else {}
    return setting(section, section.key, with_shape(keys, shape))


def elsewhere(problem: Problem) -> str:
    """One that lies outside the form."""
    check, _, key = problem.key.rpartition(": ")
    path = [labels.label(each) if isinstance(each, str) else str(each + 1) for each in path_in(key)]
    place = " › ".join(filter(None, (check, *path))) if problem.file == _JOB else problem.file
    return f"{place}: {labels.in_form_words(problem.message.replace('This key is missing', 'This is needed'))}"


def file_node(display: Display, name: str) -> Node | None:
    files = (node for node in display.filled.root.walk() if node.key in offers.FILE_KEYS)
    return next((node for node in files if node.value() == name), None)


def unnamed_columns(problems: list[Problem], file: Node) -> list[Node]:
    """The fields that would say which of a table's columns is which, where its reader asks for them."""
    columns = file.parent.child("columns") if file.parent else None
    fixes = [each.fix for each in problems if each.file == file.value()]
    asked = {
        key for fix in fixes for keys in re.findall(r"columns: {(.*?)}", fix) for key in re.findall(r"(\w+):", keys)
    }
    return [child for child in (columns.children if columns else ()) if child.key in asked]


def placed(problem: Problem, display: Display) -> Fault:
    root, words = display.filled.root, display.words
    if problem.file != _JOB:
        node = file_node(display, problem.file) or root
        line = (problem.line or 0) - (problem.file in display.filled.headed)
        where = [words("Line {number}", number=line)] * (line > 0) + [f'"{problem.value}"'] * bool(problem.value)
        message = f"{', '.join(where)}: " * bool(where) + _worded(problem, node, display)
        return Fault(node.name, display.place(node), message, mends=_mends(problem, node, display))
    path = path_in(problem.key)
    node = root.nearest(path)
    if isinstance(node.shape, Keys) and problem.message.endswith(" is missing.") and path == path_of(node):
        way = next((way for way in node.ways if problem.message == f"{way.what} is missing."), None)
        if way and (first := node.child(way.first)):
            return _missing(first, display)
    if node.is_blank and node.spec.required and problem.message.startswith((*_MISSING, "This key is missing: ")):
        return _missing(node, display)
    message = _worded(problem, node, display)
    if isinstance(node.shape, Keys) and isinstance(key := path[-1] if path else 0, str) and key != node.key:
        message = f"{labels.label(key)}: {message}"  # the form has no field for it
    return Fault(node.name, display.place(node) if node.parent else "", message, mends=_mends(problem, node, display))


def _missing(node: Node, display: Display) -> Fault:
    return Fault(node.name, display.place(node), display.words("This is needed."), is_missing=True)


def _worded(problem: Problem, node: Node, display: Display) -> str:
    fix = re.split(r"\s*The file is named at", problem.fix)[0]
    fix = re.sub(r"`[^`]*`[^.]*\.|^Give [a-z_]+\. .*|See the job file reference\.", "", fix)
    fix = re.sub(r"as in (\w+): [{\[].*?[}\]]", lambda found: f"under “{labels.label(found[1])}”", fix)
    message = problem.message.replace("This key is missing", "This is needed").replace("This key", "This")
    keys = frozenset(
        key for each in display.filled.root.walk() if isinstance(each.shape, Keys) for key in each.shape.keys
    )

    def as_a_field(found: re.Match[str]) -> str:
        verb, joint, key, value = found.groups()
        if key not in keys or key == "kind":
            return found[0]
        value = labels.choice_label(value) if value in ("true", "false") else value
        start = joint or ("Set" if verb[0].isupper() else "set")
        return f"{start} “{labels.label(key)}” {'as' if joint else 'to'} {value}"

    def labelled(found: re.Match[str]) -> str:
        return f"“{labels.label(found[0])}”" if found[0] in keys else found[0]

    text = labels.in_form_words(_ONE_WORD.sub(labelled, _PAIR.sub(as_a_field, f"{message} {fix}")), keys)
    return text.replace("Remove it.", "Untick it." if node.kept else "Leave it empty.").strip()


def _mends(problem: Problem, node: Node, display: Display) -> tuple[Mend, ...]:
    """Where the fix names a choice beside the field. A number in a fix is only an example, so it is never offered."""
    mends = []
    for *_, key, value in _PAIR.findall(problem.fix):
        other = node.parent.child(key) if node.parent and isinstance(node.parent.shape, Keys) else None
        if other and isinstance(other.shape, Value):
            suggested = display.suggestions(other)
            for each in suggested or [value] * (value in (display.filled.offers.choices(other) or ())):
                shown = each if suggested else display.choice(each)
                mends.append(Mend(f"{display.label(other)}: {shown}", setting(node, key, each)))
    return tuple(dict.fromkeys(mends))
