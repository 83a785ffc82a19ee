"""Listing a job's measures among the inputs of a sheet."""

from collections.abc import Callable, Sequence

from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import in_us
from fatiguebook.record.worksheet import Worksheet

#: The source of an input for which the job names none.
BY_ENGINEER = say("Stated by the engineer")
#: The source of an input that the job leaves out.
DEFAULT = say("Default; see the assumptions")


def give(sheet: Worksheet, symbol: Symbol, amount: Amount, source: str) -> Variable:
    """List an input, in working units and as it was typed."""
    return sheet.given(symbol, amount.quantity, source, amount.entered)


def as_typed(amounts: Sequence[Amount], written: Callable[[list[Quantity]], str] = listed) -> str:
    """As they were typed, and in US units too where those are shown."""
    typed = [amount.entered or amount.quantity for amount in amounts]
    beside = [in_us(amount.quantity, amount.entered) or each for amount, each in zip(amounts, typed, strict=True)]
    if beside == typed:
        return written(typed)
    return say("{typed} ({beside})", typed=written(typed), beside=written(beside))
