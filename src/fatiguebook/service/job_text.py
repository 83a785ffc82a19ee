"""Changing part of a job's text and leaving the rest, comments included, exactly as it was typed."""

import json
import posixpath
import re
from collections.abc import Iterator, Sequence
from typing import Any

import yaml

from fatiguebook.readers import structured
from fatiguebook.record.problems import InputError
from fatiguebook.service.refusals import Refusal

# The pure-Python loader, because its marks count characters and the C one's count bytes.
_LOADER = yaml.BaseLoader
_LONGEST_EDITABLE = 300_000


class _Dumper(yaml.BaseDumper):
    """Every value is text. It is quoted only where YAML would misread it."""

    def text(self, value: str) -> yaml.ScalarNode:
        style = "|" if "\n" in value else "'" if value in ("", "~", "null", "Null", "NULL") else None
        return self.represent_scalar("tag:yaml.org,2002:str", value, style)


_Dumper.add_representer(str, _Dumper.text)
# Unquoted, and so read back as no value.
_Dumper.add_representer(type(None), lambda dumper, _: dumper.represent_scalar("tag:yaml.org,2002:str", "null"))
_Dumper.add_representer(dict, lambda dumper, value: dumper.represent_mapping("tag:yaml.org,2002:map", value))
_Dumper.add_representer(list, lambda dumper, value: dumper.represent_sequence("tag:yaml.org,2002:seq", value))


def read(text: str) -> dict[str, Any]:
    """The job's keys as text, or nothing where it cannot be parsed."""
    try:
        content = structured.parse(text, "job").root.plain()
    except InputError:
        return {}
    return content if isinstance(content, dict) else {}


def value_at(text: str, section: str, key: str) -> str:
    part = read(text).get(section)
    value = part.get(key) if isinstance(part, dict) else None
    return " ".join(value.split()) if isinstance(value, str) else ""


def paths_in(node: Any) -> set[str]:
    """Every value that could be a file's name, spelt as stored files are."""
    if isinstance(node, str):
        return {posixpath.normpath(node.strip().replace("\\", "/"))}
    inner = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    return {path for value in inner for path in paths_in(value)}


def _root(text: str) -> Any:
    if len(text) > _LONGEST_EDITABLE or not read(text):
        raise Refusal("This job is too long for the forms, or cannot be parsed. Use the text editor.")
    try:
        return yaml.compose(text, _LOADER)
    except yaml.YAMLError:
        raise Refusal("The forms cannot edit this job's layout. Use the text editor.") from None


def _find(node: Any, path: Sequence[str]) -> Any:
    for key in path:
        pairs = node.value if isinstance(node, yaml.MappingNode) else ()
        node = next((value for name, value in pairs if name.value == key), None)
    return node


def _end(node: Any) -> int:
    """Where a node's own text ends. A block's end mark runs on over the comments that follow it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        return _end(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])
    return int(node.end_mark.index)


def _span(text: str, node: Any) -> tuple[int, int]:
    start = node.start_mark.index
    return start, start + len(text[start : _end(node)].rstrip())


def _verified(edited: str, expected: dict[str, Any]) -> str:
    # Anchors, aliases and odd layouts can make a local edit mean something else. Never store such a one.
    if read(edited) != expected:
        raise Refusal("This part of the job uses anchors or a layout that the forms cannot keep. Use the text editor.")
    return edited


def with_values(text: str, values: dict[tuple[str, str], str]) -> str:
    """`text` with each (section, key) set, where the job has that key."""
    for (section, key), value in values.items():
        if isinstance(node := _find(_root(text), (section, key)), yaml.ScalarNode):
            expected = read(text)
            expected[section][key] = value
            start, end = _span(text, node)
            plain = not node.style and re.fullmatch(r"[A-Za-z0-9][\w .-]*", value) and value.lower() != "null"
            text = _verified(
                text[:start] + (value if plain else json.dumps(value, ensure_ascii=False)) + text[end:], expected
            )
    return text


def _comments(text: str, start: int, end: int) -> Iterator[str]:
    position = start
    scalars = [token for token in yaml.scan(text, _LOADER) if isinstance(token, yaml.ScalarToken)]
    for first, last in [*((token.start_mark.index, token.end_mark.index) for token in scalars), (end, end)]:
        if start <= first <= end:
            yield from re.findall("#.*", text[position:first])
            position = last


def _written(check: dict[str, Any], column: int, flow: bool, comments: Sequence[str] = ()) -> str:
    if flow:
        lines = [*comments, json.dumps(check, ensure_ascii=False)]
    else:
        lines = (
            yaml.dump(check, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=200).rstrip("\n").split("\n")
        )
        lines[1:1] = comments
    return ("\n" + " " * column).join(lines)


def with_key(text: str, key: str, value: Any) -> str:
    """`text` with a top-level key set to `value`, or removed where that is empty."""
    root, expected = _root(text), read(text)
    if expected.get(key) == (value or None):
        return text
    names = {name.value: name for name, _ in root.value}
    flow, beside = bool(root.flow_style), names.get(key) or root.value[-1][0]
    start, column = beside.start_mark.index, beside.start_mark.column
    end = _span(text, _find(root, (key,)))[1] if key in names else start
    entry = _written({key: value}, column, flow, list(_comments(text, start, end)) if end > start and not flow else ())
    entry = entry[1:-1] if flow else entry
    if not value:
        del expected[key]
        return _verified(text[:start] + (text[end:].lstrip(", \n") if flow else text[end:]), expected)
    expected[key] = value
    between = "" if key in names else "," * flow + "\n" + " " * column
    return _verified(text[:start] + entry + between + text[end:], expected)


def with_check(text: str, index: int | None, check: dict[str, Any] | None) -> str:
    """`text` with the check at `index` replaced, or removed for None. With no index the check is added."""
    checks, expected = _find(_root(text), ("checks",)), read(text)
    if index is None and not expected.get("checks"):  # as in a job of schedules alone
        return with_key(text, "checks", [check])
    if not isinstance(checks, yaml.SequenceNode) or not checks.value or (index or 0) >= len(checks.value):
        raise Refusal("The job has no list of checks with this one in it. Use the text editor.")
    node, flow = checks.value[-1 if index is None else index], bool(checks.flow_style)
    (start, end), column = _span(text, node), node.start_mark.column
    if check is not None and index is not None:
        expected["checks"][index] = check
        written = _written(check, column, flow, list(_comments(text, start, end)))
        return _verified(text[:start] + written + text[end:], expected)
    if check is not None:
        expected["checks"].append(check)
        if flow:
            return _verified(f"{text[:end]},\n{' ' * column}{_written(check, column, flow)}{text[end:]}", expected)
        dash, line_end = checks.start_mark.column, (text + "\n").index("\n", end)
        added = f"\n\n{' ' * dash}- {_written(check, dash + 2, flow)}"
        return _verified(text[:line_end] + added + (text[line_end:] or "\n"), expected)
    assert index is not None
    if len(checks.value) == 1:
        raise Refusal("A job needs at least one check. Add another before you remove this one.")
    del expected["checks"][index]
    if not flow:
        start, end = text.rfind("\n", 0, text.rindex("-", 0, start)), (text + "\n").index("\n", end)
    elif index:
        start = _span(text, checks.value[index - 1])[1]
    else:
        end = checks.value[1].start_mark.index
    return _verified(text[:start] + text[end:], expected)
