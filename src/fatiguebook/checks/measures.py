"""Several measures as the value of one input."""

from collections.abc import Callable, Sequence

from fatiguebook.readers.units import Amount
from fatiguebook.record.phrase import listed
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import in_us


def as_typed(amounts: Sequence[Amount], written: Callable[[list[Quantity]], str] = listed) -> str:
    """As they were typed, and in US units too where those are shown."""
    typed = [amount.entered or amount.quantity for amount in amounts]
    beside = [in_us(amount.quantity, amount.entered) or each for amount, each in zip(amounts, typed, strict=True)]
    return written(typed) if beside == typed else f"{written(typed)} ({written(beside)})"
