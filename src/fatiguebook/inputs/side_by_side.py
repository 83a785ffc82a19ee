"""Slips that show only beside another key: a value in a stray unit, and two sizes in each other's place."""

from collections.abc import Iterator, Sequence

from fatiguebook.inputs.doubts import Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import Likely, in_larger_unit, typed
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import Prose, say

#: Lengths are left out: millimetres beside metres are ordinary.
LOAD_UNITS = ("MPa", "kN", "kN·m")


def stray_units(amounts: Sequence[tuple[KeyPath, Amount, Likely]]) -> Iterator[Doubt]:
    """Of one model's loads: each in a small unit, whose digits would be nearer to the greatest in the usual one."""
    for path, amount, likely in amounts:
        unit = amount.quantity.unit
        if unit not in LOAD_UNITS or not amount.value or not (larger := in_larger_unit(amount)):
            continue
        meant, times = larger
        greatest = max((each for _, each, _ in amounts if each.quantity.unit == unit), key=lambda each: abs(each.value))
        is_slight = abs(amount.value) * times**0.5 < abs(greatest.value)
        is_mixed = (greatest.entered or greatest.quantity).unit != (amount.entered or amount.quantity).unit
        if not (likely.holds(amount.value) and likely.holds(amount.value * times)):
            continue
        if is_slight and is_mixed:
            text = "It is slight beside the {other} that is given with it, and is in another unit."
            yield Doubt(path, say(text, other=greatest.entered or greatest.quantity), instead(path, meant))
        elif other := next((each for _, each, _ in amounts if _is_unlike_and_large(each, amount)), None):
            why = say(
                "Its unit is small beside that of the {other} given with it.", other=other.entered or other.quantity
            )
            yield Doubt(path, why, instead(path, meant), Raised.QUIETLY_IF_VERDICT_TURNS)


def _is_unlike_and_large(other: Amount, amount: Amount) -> bool:
    """Whether one is a force and the other a moment, and `other` is in kilonewtons or kips."""
    are_both = {other.quantity.unit, amount.quantity.unit} == {"kN", "kN·m"}
    return are_both and (other.entered or other.quantity).unit.startswith(("kN", "kip"))


def swapped(first: tuple[str, Amount], second: tuple[str, Amount], why: Prose) -> Doubt:
    """About the first of two keys, each with its value."""
    keys: dict[KeyPath, str] = {(first[0],): typed(second[1]), (second[0],): typed(first[1])}
    reading, value = OtherReading(keys, say("the other way round")), f"{typed(first[1])}; {typed(second[1])}"
    return Doubt((first[0],), why, (reading,), Raised.IF_VERDICT_TURNS, value=value)
