"""Putting the symbols of the shared checks into an edition's own notation."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from fatiguebook.record.blocks import Column, Input, Step, Symbol
from fatiguebook.record.expression import Total, Variable
from fatiguebook.record.prose import Prose, composed, pieces, plain
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.translation import Item, each_member

#: An edition's name for each shared symbol that it writes otherwise.
Notation: TypeAlias = Mapping[str, str]


def own_name(symbol: str, notation: Notation) -> str:
    """A symbol with a further subscript follows its stem: if f_sr is Δσ, then f_sr,i is Δσ_i."""
    stem, _, subscript = symbol.rpartition(",")
    if symbol in notation or stem not in notation:
        return notation.get(symbol, symbol)
    return f"{notation[stem]}{',' if '_' in notation[stem] else '_'}{subscript}"


def renamed(part: Item, notation: Notation) -> Item:
    def in_prose(text: str) -> str:
        return "".join(f"${own_name(run, notation)}$" if is_symbol else plain(run) for run, is_symbol in pieces(text))

    def change(item: Any) -> Any:
        if isinstance(item, Prose):
            return item if in_prose(item) == item else composed(in_prose, item)
        if isinstance(item, Quantity):
            return item
        if isinstance(item, Symbol):
            return item.model_copy(update={"name": own_name(item.name, notation)})
        if isinstance(item, Variable | Total | Step | Input | Column):
            item = item.model_copy(update={"symbol": own_name(item.symbol, notation)})
        return each_member(item, change)

    changed: Item = change(part) if notation else part
    return changed
