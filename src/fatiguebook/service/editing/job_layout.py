"""Where each value, comment, anchor and alias stands in a job's text."""

import re
from dataclasses import dataclass, field
from typing import Any, cast

import yaml

from fatiguebook.readers.structured import NULLS

MERGE = "<<"


@dataclass(eq=False)
class Part:
    """A value as it is written, from its anchor if it has one. An alias is a part of its own, with no entries."""

    start: int
    end: int
    value: Any = None
    entries: "list[Entry]" = field(default_factory=list)
    flow: bool = False
    anchor: str = ""
    aliases: "list[Part]" = field(default_factory=list)
    #: What `<<` brings to a mapping, whether or not the mapping's own keys override it.
    inherited: dict[str, Any] = field(default_factory=dict)


@dataclass(eq=False)
class Entry:
    """A member of a mapping or a list. It starts at its key or its dash. In a list it has no key."""

    start: int
    key: str | None
    part: Part


# The pure-Python parser, because its marks count characters and the C one's count bytes.
class _Parser(yaml.BaseLoader):
    """Notes the dashes and the comments, of which events say nothing."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.text, self.position, self.dash = text, 0, 0
        self.comments: list[tuple[int, str]] = []

    def get_token(self) -> Any:
        token: Any = super().get_token()
        gap = self.text[self.position : token.start_mark.index]
        self.comments += [(self.position + found.start(), found[0]) for found in re.finditer("#.*", gap)]
        self.position = max(self.position, token.end_mark.index)
        if isinstance(token, yaml.BlockEntryToken):
            self.dash = token.start_mark.index
        return token


class Layout:
    """Built from events: PyYAML's own nodes put an alias where its anchor is, and refuse a name that is used again."""

    def __init__(self, text: str) -> None:
        self.text = text
        try:
            self._read(text)
        except yaml.YAMLError:
            # The job's own reader takes tabs between values. This parser does not.
            self._read(text.replace("\t", " "))

    def _read(self, text: str) -> None:
        self.anchored: list[Part] = []
        self._named: dict[str, Part] = {}
        self._parser = parser = cast(Any, _Parser(text))
        while event := parser.get_event():
            if isinstance(event, yaml.NodeEvent) and (root := self._part(event)).value is not None:
                self.root = root
                return
        raise yaml.YAMLError("The text holds no value.")

    def _part(self, event: Any) -> Part:
        start = event.start_mark.index
        part = Part(start, start + len(self.text[start : event.end_mark.index].rstrip()))
        if isinstance(event, yaml.AliasEvent):
            named = self._named[str(event.anchor)]
            named.aliases.append(part)
            part.value = named.value
            return part
        if isinstance(event, yaml.ScalarEvent):
            part.value = None if not event.style and event.value in NULLS else event.value
        else:
            self._collection(part, event)
        if event.anchor:
            part.anchor, self._named[event.anchor] = event.anchor, part
            self.anchored.append(part)
        return part

    def _collection(self, part: Part, opening: Any) -> None:
        part.flow, keyed = bool(opening.flow_style), isinstance(opening, yaml.MappingStartEvent)
        while not isinstance(event := self._parser.get_event(), yaml.CollectionEndEvent):
            start = event.start_mark.index if keyed or part.flow else self._parser.dash
            if keyed:
                part.entries.append(Entry(start, event.value.strip(), self._part(self._parser.get_event())))
            else:
                part.entries.append(Entry(start, None, self._part(event)))
        # A block's end mark runs on over the comments that follow it.
        part.end = self._parser.position if part.flow else part.entries[-1].part.end
        if not keyed:
            part.value = [entry.part.value for entry in part.entries]
            return
        own = {entry.key: entry.part.value for entry in reversed(part.entries)}  # of a repeated key, the first is read
        merged = own.pop(MERGE, None)
        for source in merged if isinstance(merged, list) else [merged]:
            part.inherited = (source if isinstance(source, dict) else {}) | part.inherited
        part.value = part.inherited | dict(reversed(own.items()))

    @property
    def checks(self) -> Part | None:
        return next((entry.part for entry in self.root.entries if entry.key == "checks"), None)

    def comments(self, start: int, end: int) -> list[str]:
        return [comment for position, comment in self._parser.comments if start <= position < end]

    def column(self, position: int) -> int:
        return position - self.text.rfind("\n", 0, position) - 1

    def line_end(self, position: int) -> int:
        found = self.text.find("\n", position)
        return len(self.text) if found < 0 else found

    def lines_of(self, entry: Entry) -> tuple[int, int]:
        """Its whole lines, with the comments that stand directly above it or are indented under it."""
        column = self.column(entry.start)
        start, end = entry.start - column, self.line_end(entry.part.end)
        while start and self.text.startswith(" " * column + "#", above := self.text.rfind("\n", 0, start - 1) + 1):
            start = above
        under = re.compile(f"(?:\n+ {{{column + 1},}}#.*)*").match(self.text, end)
        return start, under.end() if under else end
