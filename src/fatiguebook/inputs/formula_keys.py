"""Any key that takes a number or a measure also takes "=" and a formula. Its own type then reads what that gives."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import BaseModel

from fatiguebook.inputs.other_checks import OtherChecks
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.quantity import Quantity

Model = TypeVar("Model", bound=BaseModel)
Place = tuple[str | int, ...]


@cache
def numeric_keys(model: type[BaseModel]) -> frozenset[str]:
    """A key that holds text is never a formula."""

    def is_numeric(annotation: Any) -> bool:
        return annotation in (Amount, Quantity) or any(map(is_numeric, get_args(annotation)))

    return frozenset(key for key, field in model.model_fields.items() if is_numeric(field.annotation))


def is_formula(value: object) -> bool:
    return isinstance(value, str) and value.startswith("=")


def members(key: str, value: Any) -> Iterator[tuple[Place, Any]]:
    """A key's one value, or each of its list."""
    return (
        (((key, at), each) for at, each in enumerate(value))
        if isinstance(value, list | tuple)
        else iter([((key,), value)])
    )


class FormulaKeys:
    """One model's keys, with the value of each formula in its place. A key whose formula is at fault is left out."""

    def __init__(self, model: type[BaseModel], values: Mapping[str, Any], others: OtherChecks) -> None:
        self.values = dict(values)
        self.faults: list[tuple[Place, str, str]] = []
        self._gives: dict[Place, str] = {}
        for key in (key for key in values if key in numeric_keys(model)):
            for place, typed in members(key, values[key]):
                if is_formula(typed):
                    self._work(place, typed, others)
        for place, *_ in self.faults:
            self.values.pop(str(place[0]), None)

    def _work(self, place: Place, typed: str, others: OtherChecks) -> None:
        try:
            self._gives[place] = text = others.as_typed(typed)
        except Unreadable as error:
            self.faults.append((place, error.message, error.fix))
            return
        key = str(place[0])
        self.values[key] = (
            [text if at == place else each for at, each in members(key, self.values[key])] if place[1:] else text
        )

    def explained(self, path: Place, message: str) -> str:
        gives = self._gives.get(path) or self._gives.get(path[:1])
        return f"The formula gives {gives}. {message}" if gives else message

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
    return replace(value, quantity=_rounded(value.quantity), entered=None) if isinstance(value, Amount) else value
