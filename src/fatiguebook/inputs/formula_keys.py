"""Any key that takes a number or a measure also takes "=" and a formula. Its own type then reads what that gives."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, TypeAdapter, ValidationError

from fatiguebook.inputs.doubts import KeyPath
from fatiguebook.inputs.other_checks import OtherChecks
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.units import unit_powers
from fatiguebook.record.units import converted, reads_as

Model = TypeVar("Model", bound=BaseModel)


@cache
def numeric_keys(model: type[BaseModel]) -> frozenset[str]:
    """A key that holds text is never a formula."""

    def is_numeric(annotation: Any) -> bool:
        return annotation in (Amount, Quantity) or any(map(is_numeric, get_args(annotation)))

    return frozenset(
        key for key, field in model.model_fields.items() if any(map(is_numeric, (field.annotation, *field.metadata)))
    )


def is_formula(value: object) -> bool:
    return isinstance(value, str) and value.startswith("=")


def members(key: str, value: Any) -> Iterator[tuple[KeyPath, Any]]:
    """A key's one value, or each of its list."""
    return (
        (((key, at), each) for at, each in enumerate(value))
        if isinstance(value, list | tuple)
        else iter([((key,), value)])
    )


@cache
def _reader_of(model: type[BaseModel], key: str) -> TypeAdapter[Any]:
    return TypeAdapter(model.model_fields[key].rebuild_annotation())


def _digits(number: float) -> str:
    digits = f"{number:.15g}"
    return digits + "0" * (len(digits.partition(".")[2]) == 3)  # in a count, three decimals could be read as thousands


def _with_its_unit(value: Quantity) -> str:
    return f"{_digits(value.number)} {value.unit}".strip()


def _otherwise(value: Quantity) -> str:
    """For a key that takes only a percentage, a plain number or tonnes, or that has its unit in its name."""
    other = {"": "%", "%": "", "kg": "t"}.get(value.unit)
    return _digits(value.number) if other is None else _with_its_unit(converted(value, other))


class FormulaKeys:
    """One model's keys, with the value of each formula in its place. A key whose formula is at fault is left out."""

    def __init__(self, model: type[BaseModel], values: Mapping[str, Any], others: OtherChecks, context: object) -> None:
        self.values = dict(values)
        self.faults: list[tuple[KeyPath, str, str]] = []
        self._gives: dict[KeyPath, Quantity] = {}
        for key in (key for key in values if key in numeric_keys(model)):
            formulas = [(place, typed) for place, typed in members(key, values[key]) if is_formula(typed)]
            for place, typed in formulas:
                try:
                    self._gives[place] = others.value_of_key(typed)
                except Unreadable as error:
                    self.faults.append((place, error.message, error.fix))
            if any(place not in self._gives for place, _ in formulas):
                del self.values[key]
            elif formulas:
                tries = [self._spelt(key, values[key], spelling) for spelling in (_with_its_unit, _otherwise)]
                self.values[key] = next((each for each in tries if self._suits(model, key, each, context)), tries[0])

    def _spelt(self, key: str, typed: Any, spelling: Callable[[Quantity], str]) -> Any:
        each = [spelling(self._gives[place]) if place in self._gives else one for place, one in members(key, typed)]
        return each if isinstance(typed, list) else each[0]

    def _suits(self, model: type[BaseModel], key: str, typed: Any, context: object) -> bool:
        """A unit may be dropped only where the key then supplies that very unit."""
        try:
            held = _reader_of(model, key).validate_python(typed, context=context)
        except ValidationError:
            return False
        for (place, text), (_, one) in zip(members(key, typed), members(key, held), strict=False):
            if (gives := self._gives.get(place)) and gives.unit not in ("", "%") and " " not in text:
                its_own = getattr(getattr(one, "quantity", one), "unit", "")
                if not reads_as(unit_powers(its_own), unit_powers(gives.unit)):
                    return False
        return True

    def explained(self, path: KeyPath, message: str) -> str:
        gives = self._gives.get(path) or self._gives.get(path[:1])
        return f"The formula gives {_with_its_unit(gives)}. {message}" if gives else message

    def rounded(self, model: Model) -> Model:
        """A formula's value is printed as a computed one, and not with all the digits that its key was given."""
        changed = {}
        for key in {str(place[0]) for place in self._gives}:
            held = getattr(model, key)
            each = [
                _rounded(one) if place in self._gives or (key,) in self._gives else one
                for place, one in members(key, held)
            ]
            changed[key] = tuple(each) if isinstance(held, tuple) else each[0]
        return model.model_copy(update=changed) if changed else model


def _rounded(value: Any) -> Any:
    if isinstance(value, Quantity):
        return Quantity.briefly(value.number, value.unit)
    if isinstance(value, Amount):
        return replace(value, quantity=_rounded(value.quantity), entered=None, is_worked=True)
    return value
