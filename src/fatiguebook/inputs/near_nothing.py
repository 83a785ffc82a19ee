"""A check that uses next to none of its resistance, as when newtons are typed for kilonewtons."""

from collections.abc import Iterator, Mapping

from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import say

LEAST_UTILIZATION = 0.005


def oversized(case: Case, key: str, size: Amount) -> Iterator[Doubt]:
    """For a property of a section that its loads hardly stress. A damage sum falls too steeply to be doubted alone."""
    if (utilization := case.result.utilization) is not None and utilization < LEAST_UTILIZATION:
        why = say("The utilization is next to nothing, and the loads hardly stress this section anywhere.")
        smaller = instead((key,), as_key(size.value / 10, size.quantity.unit))
        yield Doubt((key,), why, smaller, Raised.QUIETLY_IF_VERDICT_TURNS, "near-nothing")


def near_nothing(case: Case, demands: Mapping[KeyPath, Amount | None]) -> Iterator[Doubt]:
    """`demands` are the keys of the check's load effects, whether they are given or not."""
    given = {path: amount for path, amount in demands.items() if amount}
    utilization = case.result.utilization
    if not given or utilization is None or utilization >= LEAST_UTILIZATION:
        return
    larger = {path: as_key(1000 * amount.value, amount.quantity.unit) for path, amount in given.items()}
    readings = (OtherReading(larger, say("with load effects a thousand times as large")),) * (utilization > 0)
    why = say("The utilization is next to nothing. Check the units of the load effects and of the sizes.")
    value = "; ".join(map(typed, given.values()))
    yield Doubt(next(iter(given)), why, readings, Raised.IF_UNEXPLAINED, "near-nothing", value)
