"""The types of value that static checks read."""

from typing import Annotated, Any

from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.readers import units
from fatiguebook.readers.units import Amount, Dimension
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.quantity import Quantity

INERTIA = Dimension("a moment of inertia", "mm⁴", "mm^4 or in^4", 1e16)
WARPING = Dimension("a warping constant", "mm⁶", "mm^6 or in^6", 1e22)
LINE_LOAD = Dimension("a load per length", "kN/m", "kN/m or kip/ft", 1e4)


def within(dimension: Dimension, least: float, most: float, what: str) -> Any:
    """An amount that is taken for a slip outside its range. `what` is a noun with its article."""

    def read(value: Any) -> Amount:
        amount = units.read_amount(fields.scalar(value), dimension)
        if not least <= amount.value <= most:
            limits = f"{Quantity.exact(least)} to {Quantity.exact(most, dimension.unit)}"
            raise Unreadable(f"{amount.quantity} is outside the range for {what}, {limits}.", "Check it and its unit.")
        return amount

    return fields.reads(read, {"type": "string", "examples": [f"{least * 2:g} {dimension.unit}"]})


def whole(most: int) -> Any:
    def read(value: Any) -> Quantity:
        count = fields.bounded_number(value, "positive", most)
        if not count.number.is_integer():
            raise Unreadable("This must be a whole number.", "Check the number.")
        return count

    return fields.reads(read, {"type": ["integer", "string"]})


SteelStrength = Annotated[Amount, within(units.STRESS, 150, 1200, "a steel's strength"), Likely(170, 950)]
YieldStrength = Annotated[SteelStrength, Likely(170, 700)]
TensileStrength = Annotated[SteelStrength, Likely(300, 950)]
Size = Annotated[Amount, within(units.LENGTH, 1, 10_000, "a dimension of a section")]
Span = Annotated[Amount, within(units.LENGTH, 100, 200_000, "a span"), Likely(200, 100_000)]
Thickness = Annotated[Size, Likely(2, 150)]
Load = Annotated[fields.Force, Likely(1, 100_000)]
SteelArea = Annotated[fields.Area, Likely(30, 500_000)]
Moment = Annotated[Amount, fields.amount(units.MOMENT, "positive"), Likely(1, 500_000)]
#: One that is often small beside the greatest.
LesserMoment = Annotated[Moment, Likely(0.2, 500_000)]
SignedMoment = Annotated[Amount, fields.amount(units.MOMENT, "any")]
Inertia = Annotated[Amount, fields.amount(INERTIA, "positive"), Likely(1e4, 5e12)]
Warping = Annotated[Amount, fields.amount(WARPING, "positive")]
LineLoad = Annotated[Amount, fields.amount(LINE_LOAD, "not negative"), Likely(0.02, 1000, zero=True)]
