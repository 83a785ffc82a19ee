"""The program's own words where they are plain text: titles, labels, and parts of sentences."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from fatiguebook.record import language
from fatiguebook.record.base import Record
from fatiguebook.record.expression import Constant, Operation, Total, Variable
from fatiguebook.record.quantity import Value

Item = TypeVar("Item")

_WORDLESS = (float, Value, Variable, Constant, Operation, Total)


class Phrase(str):
    """Text that keeps its message, so that a constant, or something read before the run, can be worded again."""

    template: str
    values: Mapping[str, object]
    language: language.Language

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


def phrase(template: str, /, **values: object) -> str:
    """`template` in the present language, with its braces filled. Of the values, only phrases are translated."""
    template, filling = message_of(template, values)
    text = language.translate(template)
    made = Phrase(text.format_map({name: as_words(value) for name, value in filling.items()}) if filling else text)
    made.template, made.values, made.language = template, filling, language.current()
    return made


def message_of(text: str, values: Mapping[str, object]) -> tuple[str, Mapping[str, object]]:
    """The English template and all its values, whether or not `text` is already a phrase."""
    return (text.template, {**text.values, **values}) if isinstance(text, Phrase) else (text, values)


def as_words(value: object) -> str:
    if isinstance(value, Phrase) and value.language != language.current():
        return str(phrase(value))
    if isinstance(value, tuple):
        return language.separator().join(map(as_words, value))
    return str(value).replace(".", language.decimal_mark()) if isinstance(value, float) else str(value)


def verbatim(text: str) -> str:
    """For a label that is not a message: a user's text, a designation, or words that are already translated."""
    return phrase("{text}", text=text)


def label(text: str) -> str:
    """A title, a label or a meaning, in the present language. Unless it is a phrase, it is its own message."""
    return as_words(text) if isinstance(text, Phrase) else language.translate(text)


def capitalized(text: str) -> str:
    words = as_words(text)
    return verbatim(words[:1].upper() + words[1:])


def listed(items: Iterable[object]) -> str:
    """Numbers, ids or designations, parted so that no comma reads as a decimal mark."""
    return phrase("{items}", items=tuple(items))


def reworded(item: Item) -> Item:
    """A record, or a tuple of them, with every phrase in it put into the present language."""
    new: Any = item
    if isinstance(item, Phrase):
        new = as_words(item)
    elif isinstance(item, tuple):
        new = tuple(map(reworded, item))
    elif isinstance(item, Record) and not isinstance(item, _WORDLESS):
        new = item.model_copy(update={name: reworded(member) for name, member in item})
    same_type: Item = new
    return same_type


def _kept(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    return value if isinstance(value, Phrase) else validate(value)


#: A member of a record that may hold a phrase, which pydantic would otherwise turn into a bare string.
Text: TypeAlias = Annotated[str, WrapValidator(_kept)]
