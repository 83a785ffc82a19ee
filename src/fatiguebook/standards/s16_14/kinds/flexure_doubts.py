"""Keys of a check of bending that are at odds with its moments, or with where its load is."""

from collections.abc import Iterator, Sequence

from fatiguebook.inputs.doubts import Doubt, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.standards.s16_14.cl_13_6_buckling import PINNED

#: Factored over specified effects: the usual ratio under live load, and more than impact could make it.
_USUAL_FACTOR, _MOST_FACTOR = 1.5, 2
#: Under ordinary loads, one quarter point at least has this share of the greatest moment.
_LEAST_QUARTER = 0.2


def against_factored(key: str, service: Amount | None, factored_key: str, factored: Amount) -> Iterator[Doubt]:
    if service is None:
        return
    if order(service.value, factored.value) > 0:
        why = say("It exceeds “{key}”, which is factored.", key=factored_key)
        swap = OtherReading({(key,): typed(factored), (factored_key,): typed(service)}, say("the other way round"))
        yield Doubt((key,), why, (swap,), value=f"{typed(service)}; {typed(factored)}")
    elif _MOST_FACTOR * service.value < factored.value:
        why = say("It is less than half of “{key}”, which load factors seldom explain.", key=factored_key)
        usual = instead((key,), as_key(factored.value / _USUAL_FACTOR, "kN·m"))
        yield Doubt((key,), why, usual, Raised.QUIETLY_IF_VERDICT_TURNS)


def slight_quarters(quarters: Sequence[Amount], greatest: Amount) -> Iterator[Doubt]:
    if quarters and max(abs(amount.value) for amount in quarters) < _LEAST_QUARTER * greatest.value:
        why = say("All three are slight beside the greatest moment, which earns the most that a gradient can.")
        uniform = instead(("quarter_moments",), None, say("with a uniform moment"))
        yield Doubt(("quarter_moments",), why, uniform, Raised.IF_VERDICT_TURNS)


def short_length_factor(factor: Quantity | None) -> Iterator[Doubt]:
    if factor and order(factor.number, PINNED) < 0:
        why = say("The load is on the top flange, for which Clause 13.6 a) takes 1.2 even on a pin-ended beam.")
        yield Doubt(("length_factor",), why, instead(("length_factor",), as_key(PINNED)), Raised.IF_VERDICT_TURNS)
