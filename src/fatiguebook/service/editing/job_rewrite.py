"""The fewest changes to a job's text that make it read as a given value."""

import json
import re
import sys
from collections.abc import Sequence
from typing import Any

import yaml

from fatiguebook.readers.structured import NULLS, is_json
from fatiguebook.service.editing.job_layout import MERGE, Entry, Layout, Part

#: An entry that stays, or the key and value of a new one. In a list there is no key.
_Wanted = tuple[Entry | None, str | None, Any]


class _Dumper(yaml.BaseDumper):
    """Every value is text. It is quoted only where YAML would misread it."""

    def ignore_aliases(self, data: Any) -> bool:
        # Otherwise any object that is met twice, even the word "kind", is written as an alias.
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def text(self, value: str) -> yaml.ScalarNode:
        # A default style applies only to what cannot stand on one line as it is.
        lines = "|" if self.default_style is None and value.replace("\n", "").isprintable() else '"'
        style = lines if not value.isprintable() else "'" if value in NULLS else ""
        return yaml.ScalarNode("tag:yaml.org,2002:str", value, style=style)


_Dumper.add_representer(str, _Dumper.text)
# Unquoted, and so read back as no value.
_Dumper.add_representer(type(None), lambda _, __: yaml.ScalarNode("tag:yaml.org,2002:str", "null"))
_Dumper.add_representer(dict, lambda dumper, value: dumper.represent_mapping("tag:yaml.org,2002:map", value))
_Dumper.add_representer(list, lambda dumper, value: dumper.represent_sequence("tag:yaml.org,2002:seq", value))


def rewritten(layout: Layout, wanted: dict[str, Any], *, quoted: bool) -> str:
    """With `quoted`, text of several lines goes in quotes, where it cannot take in a comment that follows it."""
    rewrite = _Rewrite(layout, quoted)
    if not rewrite.within(layout.root, wanted):
        return layout.text
    rewrite.move_anchors()
    pieces, position = [], 0
    for start, end, new in sorted(rewrite.splices, key=lambda splice: splice[:2]):
        pieces += [layout.text[position:start], new]
        position = end
    return "".join(pieces) + layout.text[position:]


class _Rewrite:
    def __init__(self, layout: Layout, quoted: bool) -> None:
        self.layout, self.text, self.quoted = layout, layout.text, quoted
        self.is_json = is_json(self.text)
        self.checks = layout.checks
        self.splices: list[tuple[int, int, str]] = []
        self.changed: set[Part] = set()

    def within(self, part: Part, value: Any) -> bool:
        """Change a mapping or a list entry by entry. False where none of its entries would stay."""
        if not part.entries or type(value) is not type(part.value):
            return False
        wanted = _keys(part, value) if isinstance(value, dict) else _items(part, value)
        staying = [entry for entry, _, _ in wanted if entry]
        if not staying:
            return False
        self.changed.add(part)
        before = None
        for entry, key, new in wanted:
            if entry is None:
                self.insert(part, before, staying[0], key, new)
                continue
            before = entry
            if entry.part.value != new and not self.within(entry.part, new):
                self.replace(part, entry, new)
        first, kept = part.entries.index(staying[0]), set(staying)
        for index, entry in enumerate(part.entries):
            if entry not in kept:
                self.remove(part, index, leading=index < first)
        return True

    def replace(self, parent: Part, entry: Entry, value: Any) -> None:
        part, indent = entry.part, self.new_line(entry)
        comments = self.layout.comments(entry.start, part.end)
        if isinstance(value, dict | list):
            inline = parent.flow or (isinstance(part.value, dict | list) and bool(part.value) and not _is_block(part))
        else:
            inline = parent.flow or "\n" not in (value or "")
        if inline and part.end > part.start and not _is_block(part) and not comments:
            written = self.inline(value) if parent.flow or not isinstance(value, str) else self.block([value])[2:]
            self.splices.append((part.start, part.end, written))
        else:
            above = "".join(" " * parent.flow + comment + indent for comment in comments)
            self.splices.append((entry.start, part.end, above + self.entry(parent, entry.key, value, indent)))

    def insert(self, parent: Part, before: Entry | None, first: Entry, key: str | None, value: Any) -> None:
        indent = self.new_line(before or first)
        written = self.entry(parent, key, value, indent)
        if parent.flow:
            between = "," + (indent if self.text.endswith(indent, 0, (before or first).start) else " ")
        else:
            between = "\n" * (parent is self.checks and _is_block(parent.entries[-1].part)) + indent
        if before is None:
            self.splices.append((first.start, first.start, written + between))
            return
        at = before.part.end
        if not parent.flow:
            at = self.layout.line_end(at)
            # Comments that are indented under an entry belong to it.
            if under := re.compile(f"(?:{indent} +#.*)+").match(self.text, at):
                at = under.end()
        self.splices.append((at, at, between + written))

    def remove(self, parent: Part, index: int, leading: bool) -> None:
        entry, indent = parent.entries[index], self.new_line(parent.entries[index])
        start, end = entry.start, entry.part.end
        if parent.flow and leading:
            end = parent.entries[index + 1].start
        elif parent.flow:
            start = parent.entries[index - 1].part.end
        elif leading:
            rest = self.text[self.layout.line_end(end) : parent.entries[index + 1].start]
            end = parent.entries[index + 1].start - len(rest.lstrip())
        else:
            start, end = self.text.rfind("\n", 0, start), self.layout.line_end(end)
            while self.text[start - 1] == "\n":
                start -= 1
        # A check's own comments go with it. Any other might still be wanted.
        comments = [] if parent is self.checks and not parent.flow else self.layout.comments(start, end)
        if parent.flow or leading:
            self.splices.append((start, end, "".join(" " * parent.flow + comment + indent for comment in comments)))
        else:
            self.splices.append((start, end, "".join(indent + comment for comment in comments)))

    def move_anchors(self) -> None:
        """An anchor on what changes goes, with its old value, to its first alias. So every alias reads as it did."""
        gone = [(start, end) for start, end, _ in self.splices if start < end]

        def stays(part: Part) -> bool:
            return not any(start <= part.start < end for start, end in gone)

        for part in self.layout.anchored:
            if (part in self.changed or not stays(part)) and (heir := next(filter(stays, part.aliases), None)):
                anchor = f"&{part.anchor}"
                self.splices.append((heir.start, heir.end, f"{anchor} {self.inline(part.value)}"))
                if stays(part):
                    at = self.text.index(anchor, part.start)
                    space = self.text.endswith((": ", "- "), 0, at)
                    self.splices.append((at - space, at + len(anchor), ""))

    def new_line(self, entry: Entry) -> str:
        return "\n" + " " * self.layout.column(entry.start)

    def entry(self, parent: Part, key: str | None, value: Any, indent: str) -> str:
        alone = [value] if key is None else {key: value}
        return self.inline(alone)[1:-1] if parent.flow else re.sub("\n(?=.)", indent, self.block(alone))

    def inline(self, value: Any) -> str:
        return json.dumps(value, ensure_ascii=False) if self.is_json else _dumped([value], True, True)[1:-1]

    def block(self, value: Any) -> str:
        return _dumped(value, False, self.quoted)


def _dumped(value: Any, flow: bool, quoted: bool) -> str:
    return yaml.dump(
        value,
        Dumper=_Dumper,
        default_flow_style=flow,
        default_style='"' if quoted else None,
        allow_unicode=True,
        sort_keys=False,
        width=sys.maxsize,
    ).rstrip("\n")


def _is_block(part: Part) -> bool:
    return bool(part.entries) and not part.flow


def _keys(part: Part, value: dict[str, Any]) -> list[_Wanted]:
    own = {entry.key: entry for entry in reversed(part.entries)}
    # A merge cannot leave a key out, so then its keys are written in its place.
    merges = MERGE in own and part.inherited.keys() <= value.keys()
    wanted: list[_Wanted] = []
    for key, new in value.items():
        if key in own or not (merges and key in part.inherited and part.inherited[key] == new):
            wanted.append((own.get(key), key, new))
    if merges:
        wanted.insert(0, (own[MERGE], MERGE, own[MERGE].part.value))
    # What stays keeps the order of the text, and what is new follows the key that it follows in `value`.
    place, places = -1, []
    for entry, _, _ in wanted:
        places.append(place := entry.start if entry else place)
    placed = sorted(zip(places, wanted, strict=True), key=lambda pair: pair[0])
    # A repeated key is the author's to settle: the build asks which one is meant.
    repeats = [entry for entry in part.entries if entry.key in value and entry is not own[entry.key]]
    return [item for _, item in placed] + [(entry, entry.key, entry.part.value) for entry in repeats]


def _items(part: Part, value: Sequence[Any]) -> list[_Wanted]:
    old, shorter = part.value, min(len(part.value), len(value))
    head = next((index for index in range(shorter) if old[index] != value[index]), shorter)
    tail = next((back for back in range(shorter - head) if old[-1 - back] != value[-1 - back]), shorter - head)
    added = [None] * (len(value) - shorter)
    entries = [*part.entries[: shorter - tail], *added, *part.entries[len(old) - tail :]]
    return [(entry, None, new) for entry, new in zip(entries, value, strict=True)]
