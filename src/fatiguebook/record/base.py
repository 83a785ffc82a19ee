"""What every part of the record shares: it is frozen, and it is strict JSON."""

from collections.abc import Mapping
from typing import Any, NoReturn, TypeVar

from pydantic import BaseModel, ConfigDict

Item = TypeVar("Item")


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class FrozenDict(dict[str, Item]):
    """A mapping that cannot be changed. Unlike a mapping proxy, it can be pickled and serialized."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("a result cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


def freeze(mapping: Mapping[str, Item]) -> Mapping[str, Item]:
    return FrozenDict(mapping)
