"""Finding every doubt about a check: its keys against their likely ranges, then what each of its models doubts."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any, get_args

from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.likely import Judged, Likely, Number, value_of
from fatiguebook.inputs.model import InputModel
from fatiguebook.inputs.side_by_side import stray_units
from fatiguebook.readers.units import Amount
from fatiguebook.record.own_units import in_system
from fatiguebook.record.quantity import Quantity

_Unlikely = dict[tuple[Likely, tuple[str, ...]], list[tuple[KeyPath, Number]]]


@cache
def declared_ranges(model: type[InputModel]) -> dict[str, Likely | Judged | None]:
    """What each key declares. Where a type with a range is given another, the later one holds."""
    return {
        key: next(reversed([*_markers(field.annotation), *_markers(*field.metadata)]), None)
        for key, field in model.model_fields.items()
    }


def _markers(*annotations: Any) -> Iterator[Likely | Judged]:
    for each in annotations:
        if isinstance(each, Likely | Judged):
            yield each
        else:
            yield from _markers(*get_args(each))


def doubts_about(model: InputModel, case: Case) -> Iterator[tuple[Doubt, str]]:
    """Each doubt, with the id of the result that it touches."""
    unlikely: dict[str, _Unlikely] = {}
    own: list[tuple[Doubt, str]] = []
    aluminium, system = case.is_aluminium, case.setting.edition.units
    for path, member, narrowed in _models(model, (), case):
        numbers = list(_numbers(member, aluminium=aluminium))
        _gather_unlikely(numbers, path, unlikely.setdefault(narrowed.result.id, {}))
        strays = stray_units([(place, each, likely) for place, each, likely in numbers if isinstance(each, Amount)])
        own += [(doubt.under(*path), narrowed.result.id) for doubt in (*strays, *member.own_doubts(narrowed))]
    for result_id, found in unlikely.items():
        yield from ((likely.doubt(values, system), result_id) for (likely, _), values in found.items())
    yield from ((replace(doubt, why=in_system(doubt.why, system)), result_id) for doubt, result_id in own)


def unlikely_keys(model: InputModel) -> list[Doubt]:
    """For a model that is no check's, and holds no other with numbers."""
    found: _Unlikely = {}
    _gather_unlikely(_numbers(model), (), found)
    return [likely.doubt(values) for (likely, _), values in found.items()]


def _models(model: InputModel, path: KeyPath, case: Case) -> Iterator[tuple[KeyPath, InputModel, Case]]:
    yield path, model, case
    for key in declared_ranges(type(model)):
        value = getattr(model, key)
        if isinstance(value, InputModel):
            yield from _models(value, (*path, key), model.case_at((key,), case))
        elif isinstance(value, tuple) and value and isinstance(value[0], InputModel):
            for index, member in enumerate(value):
                yield from _models(member, (*path, key, index), model.case_at((key, index), case))


def _numbers(model: InputModel, *, aluminium: bool = False) -> Iterator[tuple[KeyPath, Number, Likely]]:
    for key, likely in declared_ranges(type(model)).items():
        if not isinstance(likely, Likely):
            continue
        value = getattr(model, key)
        places = [((key, at), each) for at, each in enumerate(value)] if isinstance(value, tuple) else [((key,), value)]
        for place, number in places:
            if isinstance(number, Amount | Quantity):
                yield place, number, likely.in_aluminium() if aluminium else likely


def _gather_unlikely(numbers: Iterable[tuple[KeyPath, Number, Likely]], path: KeyPath, found: _Unlikely) -> None:
    for place, number, likely in numbers:
        if not likely.holds(value_of(number)):
            names = tuple(name for name in (*path, *place) if isinstance(name, str))
            found.setdefault((likely, names), []).append(((*path, *place), number))
