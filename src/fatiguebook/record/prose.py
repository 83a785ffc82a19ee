"""Sentences that hold symbols and quantities. `$F_sr$` is a symbol, and `$$` is a dollar sign."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema

from fatiguebook.record.expression import Variable
from fatiguebook.record.language import translate
from fatiguebook.record.phrase import as_words, message_of
from fatiguebook.record.quantity import Quantity, order, told_apart

_MARK = re.compile(r"\$\$|\$([^$]+)\$")


class Prose(str):
    """Marked-up text. Make it with `say` or `plain`, which keep a user's text from being read as markup."""

    __slots__ = ()

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: Any, _handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_after_validator_function(cls, core_schema.str_schema())


def say(template: str, **values: str | int | Quantity | Variable) -> Prose:
    """Translate `template` and fill its braces. A variable reads "symbol = value". Text stays text."""
    template, filling = message_of(template, values)
    return Prose(translate(template).format(**{name: _fill(value) for name, value in filling.items()}))


def plain(text: str) -> Prose:
    """A user's text as prose."""
    return Prose(as_words(text).replace("$", "$$"))


def join(parts: Iterable[Prose]) -> Prose:
    return Prose(" ".join(part for part in parts if part))


def contrast(left: Variable, right: Variable | Quantity, relations: tuple[str, str, str]) -> Prose:
    """Two values and the relation (below, level, above) that holds, in digits that bear it out."""
    first, second = told_apart(left.quantity, right.quantity if isinstance(right, Variable) else right)
    return say(
        "{left} {relation} {right}",
        left=Variable(symbol=left.symbol, quantity=first),
        relation=relations[order(first.number, second.number) + 1],
        right=Variable(symbol=right.symbol, quantity=second) if isinstance(right, Variable) else second,
    )


def _fill(value: object) -> str:
    if isinstance(value, Variable):
        return f"${value.symbol}$\u00a0=\u00a0{value.quantity}"
    return value if isinstance(value, Prose) else plain(as_words(value))


def pieces(prose: str) -> Iterator[tuple[str, bool]]:
    """Each run of `prose`, and whether it is a symbol."""
    position = 0
    for mark in _MARK.finditer(prose):
        yield prose[position : mark.start()], False
        yield (mark[1], True) if mark[1] else ("$", False)
        position = mark.end()
    yield prose[position:], False


def as_text(prose: str) -> str:
    """`prose` for a terminal."""
    return "".join(text for text, _ in pieces(prose))
