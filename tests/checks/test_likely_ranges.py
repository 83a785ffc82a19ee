"""Every key that takes a number says where that number is likely to lie."""

from itertools import chain
from typing import Annotated, get_args

import pytest

from fatiguebook.inputs import fields
from fatiguebook.inputs.fields import ByKind
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import InputModel
from fatiguebook.inputs.scrutiny import declared_ranges
from fatiguebook.job.model import Header
from fatiguebook.readers.units import Amount
from fatiguebook.record.quantity import Quantity
from fatiguebook.standards.editions import kinds
from fatiguebook.standards.s157_17.job_keys import TableInput


def leaves(annotation):
    yield annotation
    for each in annotation.models.values() if isinstance(annotation, ByKind) else get_args(annotation):
        yield from leaves(each)


def keys_without_a_range(model, seen):
    if model in seen:
        return
    seen.add(model)
    for key, field in model.model_fields.items():
        types = [each for one in (field.annotation, *field.metadata) for each in leaves(one) if isinstance(each, type)]
        if {Amount, Quantity, float, int} & set(types) and not declared_ranges(model)[key]:
            yield f"{model.__name__}.{key}"
        for each in types:
            if issubclass(each, InputModel):
                yield from keys_without_a_range(each, seen)


def test_every_numeric_key_declares_its_likely_range():
    seen = set()
    missing = [
        key for model in (*chain(*kinds().values()), Header, TableInput) for key in keys_without_a_range(model, seen)
    ]
    assert missing == ["Header.format"]
    assert len(seen) > 45


def test_a_key_without_one_is_found_at_any_depth():
    class Inner(InputModel):
        plain: tuple[fields.Length, ...] | None = None
        ranged: Annotated[fields.Length, Likely(1, 2)] | None = None

    class Outer(InputModel):
        members: tuple[Inner, ...] = ()

    assert list(keys_without_a_range(Outer, set())) == ["Inner.plain"]


@pytest.mark.parametrize(("value", "holds"), [(2, True), (700, True), (1.99, False), (701, False), (0, False)])
def test_a_range_includes_its_ends(value, holds):
    assert Likely(2, 700).holds(value) is holds
    assert Likely(2, 700, zero=True).holds(value) is (holds or value == 0)
