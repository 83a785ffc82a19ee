"""YAML 1.2 or JSON to dictionaries, lists and text, with the line of each.

Scalars stay as typed, so that `01` and `1.10` survive and no word turns into a boolean. Each key reads its own type.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import yaml

from fatiguebook.record.problems import InputError, Problem

MAX_DEPTH = 32
MAX_VALUES = 1_000_000
MAX_CHARACTERS = 50_000_000

KeyPath = Sequence[str | int]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
NULLS = {"", "~", "null", "Null", "NULL"}
_CORE_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq"))}
_JSON_ESCAPE = re.compile(r"\\u(d[89ab]..)\\u(d[c-f]..)|\\.", re.IGNORECASE)
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


@dataclass(slots=True)
class Node:
    """`values` and `characters` measure the node with its aliases expanded.

    A node that did not come from the file itself has its `place`, as a problem without a message.
    """

    line: int
    content: "str | list[Node] | dict[str, Node] | None"
    values: int = 1
    characters: int = 0
    depth: int = 0
    place: Problem | None = None

    def child(self, key: str | int) -> "Node | None":
        if isinstance(self.content, dict):
            return self.content.get(str(key))
        return self.content[key] if isinstance(self.content, list) and isinstance(key, int) else None

    def plain(self) -> Any:
        if isinstance(self.content, dict):
            return {key: node.plain() for key, node in self.content.items()}
        if isinstance(self.content, list):
            return [node.plain() for node in self.content]
        return self.content


@dataclass
class Tree:
    """A parsed file. `problems` are those that did not stop the reading, such as a repeated key."""

    name: str
    root: Node
    problems: list[Problem] = field(default_factory=list)

    def problem(self, path: KeyPath, message: str, fix: str) -> Problem:
        """A problem at `path`, or at the nearest part of it that the file has."""
        node, value = self.root, None
        for key in path:
            if (child := node.child(key)) is None:
                break
            node = child
        else:
            value = node.content if isinstance(node.content, str) else None
        if node.place:
            return replace(
                node.place, message=message, fix=fix, key=", ".join(filter(None, (node.place.key, dotted(path[2:]))))
            )
        return Problem(self.name, message, fix, node.line, dotted(path), value)


def dotted(path: KeyPath) -> str:
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key[:60]}" for key in path).removeprefix(".")


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text))


def parse(text: str, name: str) -> Tree:
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError([Problem(name, "A control character is not allowed.", "Delete it.", line, value=control[0])])
    if is_json(text):
        text = _json_as_yaml(text)
    builder = _Builder(name, yaml.parse(text, Loader=_LOADER))
    try:
        return Tree(name, builder.document(), builder.problems)
    except yaml.MarkedYAMLError as error:
        raise InputError([*builder.problems, _syntax_problem(error, text, name)]) from None


def _json_as_yaml(text: str) -> str:
    """JSON may be indented with tabs and may spell a character as two surrogates; the YAML parser takes neither."""

    def join_surrogates(escape: re.Match[str]) -> str:
        try:
            return bytes.fromhex(escape[1] + escape[2]).decode("utf-16-be") if escape[1] else escape[0]
        except ValueError:
            return escape[0]

    return _JSON_ESCAPE.sub(join_surrogates, text).replace("\t", " ")


def _syntax_problem(error: yaml.MarkedYAMLError, text: str, name: str) -> Problem:
    lines = text.split("\n")
    at = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    begun = f" It is part of what begins on line {error.context_mark.line + 1}." if error.context_mark else ""
    if "\t" in lines[at][: len(lines[at]) - len(lines[at].lstrip())]:
        fix = "Indent with spaces, not tabs."
    elif "escape" in str(error.problem) or "hexdecimal" in str(error.problem):
        fix = "Inside double quotes a backslash starts an escape: use single quotes, or / in a path."
    else:
        fix = "Check the indentation, brackets and quotes. Put text that holds a colon or a bracket in quotes."
    begun = "" if error.context_mark and error.context_mark.line == at else begun
    message = f"This is not valid YAML or JSON: {error.problem}.{begun}"
    return Problem(name, message, fix, at + 1, value=lines[at].strip() or None)


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


class _Builder:
    """Builds nodes from the parser's events, so that a limit stops the reading as soon as it is passed."""

    def __init__(self, name: str, events: Iterator[Any]) -> None:
        self.name, self.events = name, events
        self.problems: list[Problem] = []
        self.anchors: dict[str, Node] = {}
        self.values = self.characters = 0

    def document(self) -> Node:
        root = Node(1, None)
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self.node(event, ())
                if root.content is None:
                    root = node
                elif node.content is not None:
                    raise self.refusal(event, "The file holds a second document.", 'Remove the "---" before it.')
        return root

    def node(self, event: Any, path: tuple[str | int, ...]) -> Node:
        line = _line(event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                fix = f"Put &{event.anchor} on an earlier value, or quote text that begins with *."
                raise self.refusal(event, f"The alias *{event.anchor} names nothing before it.", fix)
            named = self.anchors[event.anchor]
            self.count(event, named.values, named.characters, len(path) + named.depth)
            return Node(line, named.content, named.values, named.characters, named.depth)
        if event.tag not in _CORE_TAGS:
            raise self.refusal(event, f"The tag {event.tag} is not allowed.", "Remove it, or quote the text.")
        values, characters = self.values, self.characters
        self.count(event, 1, len(getattr(event, "value", "")), len(path))
        if isinstance(event, yaml.ScalarEvent):
            node = Node(line, None if not event.style and event.value in NULLS else event.value)
        else:
            content = self.mapping(path) if isinstance(event, yaml.MappingStartEvent) else self.sequence(path)
            children = content.values() if isinstance(content, dict) else content
            node = Node(line, content, depth=1 + max((child.depth for child in children), default=0))
        node.values, node.characters = self.values - values, self.characters - characters
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def sequence(self, path: tuple[str | int, ...]) -> list[Node]:
        items: list[Node] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.node(event, (*path, len(items))))
        return items

    def mapping(self, path: tuple[str | int, ...]) -> dict[str, Node]:
        members: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refusal(event, "A key must be plain text.", "Write each entry as key: value.")
            key = event.value.strip()
            self.count(event, 0, len(key), 0)
            node = self.node(next(self.events), (*path, key))
            node.line = _line(event)
            if key in members:
                message = f"This key is already given on line {members[key].line}."
                value = node.content if isinstance(node.content, str) else None
                self.problems.append(Problem(self.name, message, "Keep one.", node.line, dotted((*path, key)), value))
            else:
                members[key] = node
        return self.merged(members)

    def merged(self, members: dict[str, Node]) -> dict[str, Node]:
        """Apply `<<: *anchor`. A mapping's own keys win."""
        if (merge := members.pop("<<", None)) is None:
            return members
        for source in merge.content if isinstance(merge.content, list) else [merge]:
            if isinstance(source.content, dict):
                members = source.content | members
            else:
                self.problems.append(
                    Problem(self.name, "Only keys can be merged.", "Name a mapping.", merge.line, "<<")
                )
        return members

    def count(self, event: Any, values: int, characters: int, depth: int) -> None:
        self.values += values
        self.characters += characters
        if depth > MAX_DEPTH:
            raise self.refusal(event, f"The nesting is deeper than the limit of {MAX_DEPTH}.", "Check the brackets.")
        if self.values > MAX_VALUES or self.characters > MAX_CHARACTERS:
            raise self.refusal(
                event,
                f"With its aliases expanded, the file passes the limit of {MAX_VALUES:,} values or "
                f"{MAX_CHARACTERS:,} characters.",
                "Use fewer aliases, or split the job.",
            )

    def refusal(self, event: Any, message: str, fix: str) -> InputError:
        return InputError([*self.problems, Problem(self.name, message, fix, _line(event))])
