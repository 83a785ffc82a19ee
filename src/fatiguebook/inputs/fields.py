"""The types of job values. Each reads its own text and says what is wrong with it."""

import datetime
import inspect
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Union, cast

from pydantic import (
    BeforeValidator,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    TypeAdapter,
    ValidationInfo,
)
from pydantic_core import CoreSchema, core_schema

from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import InputModel, model_for_kind
from fatiguebook.lazy import Later, LazyTable
from fatiguebook.readers import units
from fatiguebook.readers.numbers import read_number
from fatiguebook.readers.units import Amount, Dimension
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.problems import suggest
from fatiguebook.record.quantity import Quantity

Sign = Literal["any", "not negative", "positive"]

_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_TEXT_SCHEMA = {"type": ["string", "number"]}
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_SMALLEST_NUMBER = 1e-30


def scalar(value: Any) -> str:
    if not isinstance(value, str):
        found = "nothing" if value is None else "a list or a set of keys"
        raise Unreadable(
            f"One value is needed here, not {found}.", "Put text that holds a colon or a bracket in quotes."
        )
    return value.strip()


@dataclass(frozen=True, eq=False)
class _Reads:
    """Unlike pydantic's own `PlainValidator`, it builds no schema of the type that it gives."""

    reader: Callable[..., Any]
    schema: Mapping[str, Any]

    def __get_pydantic_core_schema__(self, _source: Any, _handler: GetCoreSchemaHandler) -> CoreSchema:
        needed = [each for each in inspect.signature(self.reader).parameters.values() if each.default is each.empty]
        if len(needed) > 1:
            return core_schema.with_info_plain_validator_function(self.reader)
        return core_schema.no_info_plain_validator_function(self.reader)

    def __get_pydantic_json_schema__(self, _schema: CoreSchema, _handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return dict(self.schema)


def reads(reader: Callable[..., Any], schema: Mapping[str, Any]) -> Any:
    """Marks a type that `reader` makes from a job's text, and that editors know as `schema`."""
    return _Reads(reader, schema)


def text(longest: int, *, multiline: bool = False, required: bool = False) -> Any:
    def read(value: Any) -> str:
        typed = unicodedata.normalize("NFC", scalar(value).replace("\r\n", "\n"))
        if _NOT_TEXT.search(typed):
            raise Unreadable(
                "The text holds a control character.", "Delete it, or use single quotes around a backslash."
            )
        if len(typed) > longest:
            raise Unreadable(f"The text is longer than the limit of {longest:,} characters.", "Shorten it.")
        if required and not typed:
            raise Unreadable("The text is empty.", "Fill it in.")
        return typed if multiline else re.sub(r"[ \t\n]+", " ", typed)

    return reads(read, _TEXT_SCHEMA | {"maxLength": longest})


def check_sign(value: float, sign: Sign) -> None:
    if sign == "positive" and value <= 0:
        raise Unreadable("This must be greater than zero.", "Give a positive value.")
    if sign == "not negative" and value < 0:
        raise Unreadable("This cannot be negative.", "Give its size, without a sign.")


def amount(dimension: Dimension, sign: Sign) -> Any:
    def read(value: Any) -> Amount:
        result = units.read_amount(scalar(value), dimension)
        check_sign(result.value, sign)
        return result

    return reads(read, {"type": "string", "examples": [f"100 {dimension.unit}"]})


def bounded_number(value: Any, sign: Sign, largest: float, unit: str = "") -> Quantity:
    result = Quantity.exact(read_number(scalar(value)), unit)
    check_sign(result.number, sign)
    if abs(result.number) > largest:
        raise Unreadable(f"This is above the limit of {Quantity.exact(largest)}.", "Check the number.")
    if 0 < abs(result.number) < _SMALLEST_NUMBER:
        raise Unreadable("This is too small to be a real value.", "Check the number.")
    return result


def number(sign: Sign, largest: float, unit: str = "") -> Any:
    return reads(lambda value: bounded_number(value, sign, largest, unit), _TEXT_SCHEMA)


def between(least: float, most: float) -> Any:
    def read(value: Any) -> Quantity:
        result = Quantity.exact(read_number(scalar(value)))
        if not least <= result.number <= most:
            raise Unreadable(f"This is outside {Quantity.exact(least)} to {Quantity.exact(most)}.", "Check the number.")
        return result

    return reads(read, _TEXT_SCHEMA)


def _squeezed(word: str) -> str:
    return re.sub(r"[\s_–-]", "", word).casefold()


def choose(value: Any, choices: Collection[str]) -> str:
    """The choice that `value` spells, in any case and with any spaces or dashes."""
    typed = scalar(value)
    for choice in choices:
        if _squeezed(choice) == _squeezed(typed):
            return choice
    raise Unreadable("This is not one of the choices.", suggest(typed, choices))


def one_of(*choices: str) -> Any:
    return reads(lambda value: choose(value, choices), {"enum": list(choices)})


class ByKind:
    """Marks a value that is one of `models`, chosen by its `kind`. Only the one that is chosen is imported."""

    def __init__(self, models: Mapping[str, type[InputModel] | Later[Any]]) -> None:
        self.models: Mapping[str, type[InputModel]] = LazyTable(models)

    def _read(self, value: Any, info: ValidationInfo) -> Any:
        return model_for_kind(value, self.models).model_validate(value, context=info.context)

    def __get_pydantic_core_schema__(self, _source: Any, _handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self._read)

    def __get_pydantic_json_schema__(self, _schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        any_of_them: Any = Union[*self.models.values()]
        return handler(cast(CoreSchema, dict(TypeAdapter(any_of_them).core_schema)))


def items(fewest: int, most: int) -> BeforeValidator:
    """Limits the length of a list before its items are read."""

    def check(value: Any) -> Any:
        if isinstance(value, list) and len(value) < fewest:
            raise Unreadable(
                "The list is empty." if not value else "The list is too short.", f"Give at least {fewest}."
            )
        if isinstance(value, list) and len(value) > most:
            raise Unreadable(f"The list has {len(value):,} items; the limit is {most:,}.", "Combine or split them.")
        return value

    return BeforeValidator(check)


def read_flag(value: Any) -> bool:
    if (typed := scalar(value).lower()) not in _FLAGS:
        raise Unreadable("This must be true or false.", "Write true or false.")
    return _FLAGS[typed]


def _date(value: Any) -> datetime.date:
    parts = re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]00:00(?::00(?:\.0+)?)?Z?)?", scalar(value))
    try:
        if parts:
            return datetime.date(*map(int, parts.groups()))
    except ValueError:
        raise Unreadable("There is no such date.", "Write year-month-day, such as 2026-12-21.") from None
    raise Unreadable("This is not a date with the year first.", "Write year-month-day, such as 2026-12-21.")


Identifier = Annotated[str, text(60, required=True)]
Name = Annotated[str, text(300, required=True)]
Line = Annotated[str, text(300)]
Paragraph = Annotated[str, text(2_000, required=True)]
Markdown = Annotated[str, text(100_000, multiline=True)]
Flag = Annotated[bool, reads(read_flag, {"type": "boolean"})]
Date = Annotated[datetime.date, reads(_date, {"type": "string", "format": "date"})]

Stress = Annotated[Amount, amount(units.STRESS, "any")]
StressRange = Annotated[Amount, amount(units.STRESS, "not negative")]
MomentRange = Annotated[Amount, amount(units.MOMENT, "not negative")]
ForceRange = Annotated[Amount, amount(units.FORCE, "not negative")]
SectionModulus = Annotated[Amount, amount(units.SECTION_MODULUS, "positive")]
Strength = Annotated[Amount, amount(units.STRESS, "positive")]
Force = Annotated[Amount, amount(units.FORCE, "positive")]
Length = Annotated[Amount, amount(units.LENGTH, "positive")]
Distance = Annotated[Amount, amount(units.LENGTH, "not negative")]
Area = Annotated[Amount, amount(units.AREA, "positive")]
Duration = Annotated[Amount, amount(units.DURATION, "positive")]

Years = Annotated[Duration, Likely(1, 200)]
