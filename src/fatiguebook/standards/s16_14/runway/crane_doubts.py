"""Doubts about one crane: its wheel loads, capacity and side thrust against each other."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from fatiguebook.inputs.doubts import Doubt, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.inputs import Crane

# These shares are our own judgement. With the hook beside it, one rail takes nearly all of the lift.
_LEAST_OF_THE_LIFT = 0.75
_MOST_OF_THE_LIFT = 6
_LEAST_THRUST = 0.015
_KIP = 4.448222


def doubts_about_crane(crane: "Crane") -> Iterator[Doubt]:
    carried, lift = total(crane.wheels), crane.capacity
    on_rail = Quantity.computed(carried, "kN")
    if carried < _LEAST_OF_THE_LIFT * lift.value:
        why = say(
            "The wheels on one rail total {total}, which cannot carry a lift of {lift} with the hook beside that rail.",
            total=on_rail,
            lift=lift.quantity,
        )
        least = [as_key(float(f"{wheel.value * lift.value / carried:.3g}"), "kN") for wheel in crane.wheels]
        in_kips = _in_kips(crane.wheels) if carried * _KIP >= lift.value else None
        value = "; ".join(map(typed, (*crane.wheels, lift)))
        yield Doubt(("wheels",), why, instead(("wheels",), in_kips or least), value=value)
    elif carried > _MOST_OF_THE_LIFT * lift.value and not lift.entered:
        why = say("The wheels on one rail total {total}, which is far more than so light a lift needs.", total=on_rail)
        readings = instead(("capacity",), as_key(lift.value, "t"))
        yield Doubt(("capacity",), why, readings, Raised.QUIETLY_IF_VERDICT_TURNS)
    if 0 < total(crane.thrusts) < _LEAST_THRUST * carried:
        why = say("This is very little beside wheel loads that total {total}.", total=on_rail)
        meant = (_in_kips(crane.side_thrust), [as_key(10 * each.value, "kN") for each in crane.side_thrust])
        others = tuple(OtherReading({("side_thrust",): forces}) for forces in meant if forces)
        yield Doubt(("side_thrust",), why, others, Raised.QUIETLY_IF_VERDICT_TURNS)


def total(forces: Sequence[Amount]) -> float:
    return sum(force.value for force in forces)


def _in_kips(forces: Sequence[Amount]) -> list[str] | None:
    """The same digits, if they were typed as kN."""
    return None if any(force.entered for force in forces) else [as_key(force.value, "kip") for force in forces]
