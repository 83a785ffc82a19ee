"""Tables whose entries are imported when they are first asked for, so that a command loads only what it uses."""

import contextvars
import importlib
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from typing import Any, Generic, TypeVar

from fatiguebook.record.collector import collection_paused

Value = TypeVar("Value")
Made = TypeVar("Made")


class Later(Generic[Value]):
    """A value that is made once, when it is first wanted."""

    def __init__(self, make: Callable[[], Value]) -> None:
        self._make = make
        self._made: list[Value] = []

    def get(self) -> Value:
        if not self._made:
            # In a context of its own, so that a module's constants never take the language or units of a job.
            with collection_paused():
                self._made.append(contextvars.Context().run(self._make))
        return self._made[0]  # the first, where two threads each made one

    def then(self, change: Callable[..., Made], **keywords: Any) -> "Later[Made]":
        return Later(lambda: change(self.get(), **keywords))


def later(module: str, name: str) -> Later[Any]:
    """What `from fatiguebook.<module> import <name>` would give."""
    return Later(lambda: getattr(importlib.import_module(f"{__package__}.{module}"), name))


class LazyTable(MutableMapping[str, Value]):
    """Listing its keys, or asking whether it has one, imports nothing."""

    def __init__(self, entries: Mapping[str, Value | Later[Value]]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: str) -> Value:
        entry = self._entries[key]
        return entry.get() if isinstance(entry, Later) else entry

    def __setitem__(self, key: str, value: Value) -> None:
        self._entries[key] = value

    def __delitem__(self, key: str) -> None:
        del self._entries[key]

    def __contains__(self, key: object) -> bool:
        return key in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)
