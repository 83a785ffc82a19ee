"""The types of value that static checks read."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.readers import units
from fatiguebook.readers.numbers import split_number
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


def _of_mass(sizes: Mapping[str, float], what: str, examples: str) -> Any:
    """For units that hold a mass, where lb is not a force. The first of `sizes` is the working unit."""

    def read(value: Any) -> Amount:
        printed, unit = split_number(fields.scalar(value))
        unit = re.sub(r"\^?3$", "³", re.sub(r"\s", "", unit.lower()))
        if (factor := sizes.get(unit)) is None or not 0 < float(printed) < 1e5:
            raise Unreadable(f"This is not {what}.", f"Write, for example, {examples}.")
        typed = Quantity.exact(printed, unit)
        return (
            Amount(typed) if factor == 1 else Amount(Quantity.computed(typed.number * factor, next(iter(sizes))), typed)
        )

    return fields.reads(read, {"type": "string"})


_POUND, _FOOT = 0.45359237, 0.3048
# English: for refusals.
MASS_PER_LENGTH = _of_mass(
    {"kg/m": 1.0, **dict.fromkeys(("lb/ft", "plf"), _POUND / _FOOT)}, "a mass per length", "125 kg/m or 84 lb/ft"
)
# English, likewise.
DENSITY = _of_mass(
    {"kg/m³": 1.0, **dict.fromkeys(("lb/ft³", "pcf"), _POUND / _FOOT**3)}, "a density", "2300 kg/m^3 or 145 lb/ft^3"
)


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
Electrode = Annotated[SteelStrength, Likely(400, 850)]
ConcreteStrength = Annotated[Amount, within(units.STRESS, 5, 150, "a concrete's strength"), Likely(15, 85)]
Leg = Annotated[Amount, within(units.LENGTH, 1, 100, "a weld's leg"), Likely(2, 40)]
WeldLength = Annotated[Amount, within(units.LENGTH, 1, 1e6, "a weld"), Likely(20, 100_000)]
Size = Annotated[Amount, within(units.LENGTH, 1, 10_000, "a dimension of a section")]
Span = Annotated[Amount, within(units.LENGTH, 100, 200_000, "a span"), Likely(200, 100_000)]
Thickness = Annotated[Size, Likely(2, 150)]
Load = Annotated[fields.Force, Likely(1, 100_000)]
SteelArea = Annotated[fields.Area, Likely(30, 500_000)]
Moment = Annotated[Amount, fields.amount(units.MOMENT, "positive"), Likely(1, 500_000)]
#: Beside another load, where zero is worked as no load.
LoadOrZero = Annotated[fields.ForceRange, Likely(1, 100_000, zero=True)]
MomentOrZero = Annotated[fields.MomentRange, Likely(0.2, 500_000, zero=True)]
SignedMoment = Annotated[Amount, fields.amount(units.MOMENT, "any")]
Inertia = Annotated[Amount, fields.amount(INERTIA, "positive"), Likely(1e4, 5e12)]
Warping = Annotated[Amount, fields.amount(WARPING, "positive")]
LineLoad = Annotated[Amount, fields.amount(LINE_LOAD, "not negative"), Likely(0.02, 1000, zero=True)]
