"""The program's words. `$F_sr$` is a symbol, and `$$` is a dollar sign.

There are two ways to write them: a bare literal for a title or a symbol's meaning, and `say` for all else. Prose
remembers how it was made, so a job runs in English and `record/translation.py` words its result once, at the end.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Annotated, Any, TypeAlias

from pydantic import GetCoreSchemaHandler, ValidatorFunctionWrapHandler, WrapValidator
from pydantic_core import core_schema

from fatiguebook.record import language
from fatiguebook.record.expression import Variable
from fatiguebook.record.quantity import Quantity, order, told_apart
from fatiguebook.record.unit_names import unit_name

_MARK = re.compile(r"\$\$|\$([^$]+)\$")


class Prose(str):
    """Marked-up text. Make it with `say` or `plain`, which keep a user's text from being read as markup."""

    #: It gives the text from those of `parts`. None for text that is the same in every language.
    compose: Callable[..., str] | None = None
    parts: tuple[object, ...] = ()
    worded_in: language.Language = ""

    def __reduce__(self) -> tuple[Any, ...]:
        return Prose, (str(self),)

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: Any, _handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_wrap_validator_function(
            lambda value, validate: value if isinstance(value, Prose) else Prose(validate(value)),
            core_schema.str_schema(),
        )


class Words(str):
    """Prose in a place for plain text."""

    prose: Prose

    def __new__(cls, prose: Prose) -> "Words":
        words = super().__new__(cls, prose.replace("$$", "$"))
        words.prose = prose
        return words

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


def _kept(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    return Words(value) if isinstance(value, Prose) else value if isinstance(value, Words) else validate(value)


#: A member of a record that is plain text: a user's, as it stands, or the program's, from `say`.
Text: TypeAlias = Annotated[str, WrapValidator(_kept)]


@dataclass(frozen=True, slots=True)
class _Message:
    template: str
    names: tuple[str, ...]

    def __call__(self, *texts: str) -> str:
        text = language.translate(self.template)
        return text.format_map(dict(zip(self.names, texts, strict=True))) if texts else text


def composed(compose: Callable[..., str], *parts: object) -> Prose:
    """Prose that a function makes from the text of each part, such as `str.lower` from one."""
    prose = Prose(compose(*map(marked_up, parts)))
    prose.compose, prose.parts, prose.worded_in = compose, parts, language.current()
    return prose


def say(template: str, /, **values: object) -> Prose:
    """A message with its braces filled. A variable reads "symbol = value". Text stays text."""
    if isinstance(template, Words):
        template = template.prose
    if isinstance(template, Prose):
        if not (values and isinstance(template.compose, _Message)):
            return template
        values = dict(zip(template.compose.names, template.parts, strict=True)) | values
        template = template.compose.template
    return composed(_Message(template, tuple(values)), *values.values())


def plain(value: object) -> Prose:
    """A user's text, or a number, as prose."""
    return Prose(value.replace("$", "$$")) if type(value) is str else composed(str, value)


def as_entered(value: object) -> Prose:
    """A value that stays in its own unit, whatever units the sheet is worked in."""
    return composed(lambda: str(value))


def once_each(texts: Iterable[Prose]) -> list[Prose]:
    """Without repeats. Messages whose only value is `checks` become one, which lists them all."""
    alike: dict[object, list[Prose]] = {}
    for text in dict.fromkeys(texts):
        names_checks = isinstance(text.compose, _Message) and text.compose.names == ("checks",)
        alike.setdefault(text.compose if names_checks else text, []).append(text)
    return [
        say(first, checks=listed(each.parts[0] for each in (first, *others))) if others else first
        for first, *others in alike.values()
    ]


def join(parts: Iterable[object], between: str = " ") -> Prose:
    """Empty parts are left out."""
    return composed(lambda joint, *texts: joint.join(filter(None, texts)), between, *parts)


def listed(items: Iterable[object]) -> Prose:
    """Numbers, ids or designations, parted so that no comma reads as a decimal mark."""
    return composed(lambda *texts: language.separator().join(texts), *items)


def first_few(items: Iterable[object], most: int) -> Prose:
    """As `listed`, and it says so if there are more."""
    few = list(islice(items, most + 1))
    named = listed(few[:most])
    return say("{named} and others", named=named) if few[most:] else named


def capitalized(text: str) -> Prose:
    return composed(lambda words: words[:1].upper() + words[1:], text)


def named_unit(unit: str) -> Prose:
    return composed(unit_name, unit)


def marked_up(value: object) -> str:
    """In the present language."""
    if isinstance(value, Words):
        value = value.prose
    if isinstance(value, Prose):
        is_current = value.worded_in == language.current()
        return value.compose(*map(marked_up, value.parts)) if value.compose and not is_current else value
    if isinstance(value, Variable):
        return f"${value.symbol}$\u00a0=\u00a0{value.quantity}"
    text = str(value).replace(".", language.decimal_mark()) if isinstance(value, float) else str(value)
    return text.replace("$", "$$")


def worded(value: object) -> str:
    """As plain text in the present language, for what is made after the job has run."""
    return str(marked_up(value)).replace("$$", "$")


def contrast(left: Variable, right: Variable | Quantity, relations: tuple[str, str, str]) -> Prose:
    """Two values and the relation (below, level, above) that holds, in digits that bear it out."""
    first, second = told_apart(left.quantity, right.quantity if isinstance(right, Variable) else right)
    return say(
        "{left} {relation} {right}",
        left=Variable(symbol=left.symbol, quantity=first),
        relation=relations[order(first.number, second.number) + 1],
        right=Variable(symbol=right.symbol, quantity=second) if isinstance(right, Variable) else second,
    )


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
