"""One detail that is described for each of two editions, in ways that disagree."""

import math
from collections.abc import Iterator

from fatiguebook.checks.details.detail import Detail
from fatiguebook.inputs.doubts import Doubt, KeyPath, OtherReading, Raised
from fatiguebook.inputs.likely import key_text
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import listed, say

#: Sizes as near as this may be one size, in inches and in millimetres.
_ROUNDING = 0.03


def described_twice(now: Detail, then: Detail) -> Iterator[Doubt]:
    """Another type may stand in for one that an edition lacks, so that is doubted only where the verdict turns."""
    if not (now.type and then.type):
        return
    keys: dict[KeyPath, str | None] = {}
    if now.type == then.type:
        stated = {key: getattr(then, key) for key in then.geometry}
        differing = [
            key for key in now.geometry if key in stated and key_text(getattr(now, key)) != key_text(stated[key])
        ]
        is_plain = not all(_is_rounded(getattr(now, key), stated[key]) for key in differing)
    else:
        stated = {key: getattr(then, key) for key in ("type", *then.geometry)}
        differing, is_plain = ["type"], False
        keys = dict.fromkeys(("detail", key) for key in (*now.geometry, "cruciform", "improvement"))
    if not differing:
        return
    keys |= {("detail", key): key_text(value) for key, value in stated.items() if keys or key in differing}
    theirs = listed(say("“{key}”", key=f"{key}: {key_text(stated[key])}") for key in differing)
    why = say("“original_detail” is the same detail, and has {keys}.", keys=theirs)
    value = "; ".join(key_text(getattr(each, key)) for key in differing for each in (now, then))
    raised = Raised.ALWAYS if is_plain else Raised.QUIETLY_IF_VERDICT_TURNS
    reading = OtherReading(keys, say("as “original_detail” describes it"))
    yield Doubt(("detail", differing[0]), why, (reading,), raised, "original-detail", value)


def _is_rounded(one: object, other: object) -> bool:
    return (
        isinstance(one, Amount)
        and isinstance(other, Amount)
        and math.isclose(one.value, other.value, rel_tol=_ROUNDING)
    )
