"""Finding the rounded quantities in a result, and putting others in their place."""

from collections.abc import Callable, Iterable
from itertools import accumulate
from operator import attrgetter
from typing import Any

from fatiguebook.record.base import Record
from fatiguebook.record.blocks import Table
from fatiguebook.record.own_units import each_told_apart
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import Prose, Words, composed
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import Summary


class Rounded:
    """The rounded quantities of some records, in sentences too, and where each part's own lie among them."""

    def __init__(self, whole: tuple[Any, ...]) -> None:
        self.quantities: list[Quantity] = []
        self._whole = whole
        self._spans: dict[int, tuple[int, int]] = {}
        self._changes_before: list[int] = []
        self._new: dict[int, Quantity] = {}
        self._gather(whole)

    def _gather(self, item: Any) -> None:
        start = len(self.quantities)
        for member in _MEMBERS[type(item)](item):
            if (members := _MEMBERS[type(member)]) is _of_quantity:
                if member.figures:
                    self.quantities.append(member)
            elif members is not _of_nothing:
                self._gather(member)
        if len(self.quantities) > start:
            self._spans[id(item)] = start, len(self.quantities)

    def changed(self, change: Callable[[Quantity], Quantity]) -> Any:
        """The whole with each of them changed. What has none that changes is neither searched nor copied."""
        self._new = {id(old): new for old in self.quantities if (new := change(old)) is not old}
        self._changes_before = list(accumulate((id(each) in self._new for each in self.quantities), initial=0))
        return self._changed(self._whole)

    def _changed(self, item: Any) -> Any:
        start, end = self._spans.get(id(item), (0, 0))
        if self._changes_before[start] == self._changes_before[end]:
            return self._new.get(id(item), item)
        if isinstance(item, tuple):
            return tuple(map(self._changed, item))
        if isinstance(item, Words):
            return item if (prose := self._changed(item.prose)) is item.prose else Words(prose)
        if isinstance(item, Prose):
            parts = each_told_apart(list(map(self._changed, item.parts)))
            return composed(item.compose, *parts) if item.compose else item
        if isinstance(item, Table) and item.total:
            summed = _summed(item)
            rows = (
                tuple(cell if at in summed else self._changed(cell) for at, cell in enumerate(row)) for row in item.rows
            )
            return item.model_copy(update={"rows": tuple(rows), "note": self._changed(item.note)})
        named = {"caption": item.caption} if isinstance(item, Plot) else vars(item)
        update = {name: new for name, old in named.items() if (new := self._changed(old)) is not old}
        if isinstance(item, Summary):
            pair = each_told_apart([update.get(name, named[name]) for name in ("demand", "resistance")])
            update["demand"], update["resistance"] = pair
        return item.model_copy(update=update)


def _summed(table: Table) -> set[int]:
    """A column that is added up keeps its own last place, or its printed rows would not give its printed total."""
    return {at for at, cell in enumerate(table.total) if isinstance(cell, Quantity)}


def _of_table(table: Table) -> Iterable[Any]:
    if not table.total:
        return vars(table).values()
    summed = _summed(table)
    return [*(cell for row in table.rows for at, cell in enumerate(row) if at not in summed), table.note]


def _of_quantity(_: Quantity) -> Iterable[Any]:
    return ()


def _of_nothing(_: object) -> Iterable[Any]:
    return ()


class _Members(dict[type, Callable[[Any], Iterable[Any]]]):
    """How to list what each type holds. Asking `isinstance` of every member would take most of the time."""

    def __missing__(self, kind: type) -> Callable[[Any], Iterable[Any]]:
        ways: dict[type, Callable[[Any], Iterable[Any]]] = {
            Quantity: _of_quantity,
            tuple: iter,
            Words: lambda words: (words.prose,),
            Prose: attrgetter("parts"),
            Table: _of_table,
            Plot: lambda plot: (plot.caption,),
            Record: lambda record: vars(record).values(),
            object: _of_nothing,
        }
        return self.setdefault(kind, next(way for base, way in ways.items() if issubclass(kind, base)))


_MEMBERS = _Members()
