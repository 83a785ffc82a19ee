"""The range in which a key is likely to lie, declared with its type. These are our own judgement, and no code's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TypeAlias

from fatiguebook.inputs.doubts import Doubt, KeyPath, OtherReading, Raised
from fatiguebook.readers.units import Amount
from fatiguebook.record import numbers
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.units import in_system
from fatiguebook.record.us_units import Units

Number: TypeAlias = Amount | Quantity

_KSI, _INCH, _KIP, _ROOT_METRE = 6.894757, 25.4, 4.448222, 1000**0.5
#: For a typed unit: those that it is most often typed in place of, each with its size in the typed one.
_UNIT_SLIPS: dict[str, tuple[tuple[str, float], ...]] = {
    "Pa": (("MPa", 1e6),),
    "kPa": (("MPa", 1e3),),
    "MPa": (("ksi", _KSI),),
    "GPa": (("MPa", 1e-3),),
    "psi": (("ksi", 1e3),),
    "ksi": (("MPa", 1 / _KSI),),
    "mm": (("m", 1e3), ("in", _INCH)),
    "cm": (("mm", 0.1), ("m", 100)),
    "m": (("mm", 1e-3),),
    "in": (("ft", 12), ("mm", 1 / _INCH)),
    "ft": (("in", 1 / 12),),
    "N": (("kN", 1e3),),
    "kN": (("kip", _KIP),),
    "lb": (("kip", 1e3),),
    "lbf": (("kip", 1e3),),
    "N·m": (("kN·m", 1e3),),
    "kN·mm": (("kN·m", 1e3),),
    "N·mm": (("kN·m", 1e6),),
    "N/m": (("kN/m", 1e3),),
    "MPa√m": (("MPa√mm", 1 / _ROOT_METRE),),
    "MPa√mm": (("MPa√m", _ROOT_METRE),),
}
_POWER_SLIPS = (3, -3, 6, -6, 1, -1, 2, -2)
_MOST_READINGS = 4


@dataclass(frozen=True)
class Likely:
    """From `least` to `most`, in the key's working unit; or exactly nothing, with `zero`.

    A `minor` key is one of many, such as a level of a spectrum, so it is doubted only where the verdict turns on it.
    """

    least: float
    most: float
    zero: bool = False
    minor: bool = False
    #: Sheet and extrusions are smaller than steel's plates and shapes.
    least_in_aluminium: float | None = None

    def in_aluminium(self) -> "Likely":
        return self if self.least_in_aluminium is None else replace(self, least=self.least_in_aluminium)

    def holds(self, value: float) -> bool:
        return (self.zero and not value) or (order(value, self.least) >= 0 and order(value, self.most) <= 0)

    def meant(self, number: Number) -> list[str]:
        """What may have been meant in place of `number`, as a job would hold it: the likeliest first."""
        fitting = [(text, factor) for text, factor in _slips(number) if self.holds(value_of(number) * factor)]
        # Once a slip of unit fits, a power of ten far beyond it is no likely reading.
        is_swap = bool(fitting) and fitting[0][0].split()[1:] != typed(number).split()[1:]
        near = [text for text, factor in fitting if not is_swap or abs(math.log10(factor / fitting[0][1])) < 2]
        return near[:_MOST_READINGS]

    def doubt(self, unlikely: Sequence[tuple[KeyPath, Number]], system: Units = "") -> Doubt:
        """One doubt for all the values of a key, in a list, that are outside the range."""
        path, first = unlikely[0]
        unit = (first.quantity if isinstance(first, Amount) else first).unit
        least, most = (in_system(Quantity.exact(end, unit), system) for end in (self.least, self.most))
        why = say(
            "It is outside the likely range of {least} to {most}.",
            least=least.model_copy(update={"unit": ""}),
            most=most,
        )
        others = say("Values of this key that are outside it: {count}." * (len(unlikely) > 1), count=len(unlikely))
        guesses = [(at, meant) for at, number in unlikely if (meant := self.meant(number))]
        readings = tuple(
            OtherReading({at: meant[min(rank, len(meant) - 1)] for at, meant in guesses})
            for rank in range(len(guesses[0][1]) if guesses else 0)
        )
        raised = Raised.QUIETLY_IF_VERDICT_TURNS if self.minor else Raised.ALWAYS
        value = "; ".join(typed(number) for _, number in unlikely) if len(unlikely) > 1 else ""
        return Doubt(path, join([why, others]), readings, raised, value=value)


@dataclass(frozen=True)
class Judged:
    """Marks a key whose likely range depends on other keys. `by` names the code that judges it, or why none need."""

    by: str


def in_larger_unit(amount: Amount) -> tuple[str, float] | None:
    """The same digits in the unit that is a thousand or a million times as large, and that ratio."""
    digits, unit = _digits_and_unit(amount)
    return next(((f"{digits} {other}", size) for other, size in _UNIT_SLIPS.get(unit, ()) if size >= 1e3), None)


def value_of(number: Number) -> float:
    return number.value if isinstance(number, Amount) else number.number


def typed(number: Number) -> str:
    """As a job would hold it, in any language."""
    return " ".join(_digits_and_unit(number)).strip()


def key_text(value: Number | bool | str) -> str:
    """The same, for a key that may be a flag or a choice."""
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else typed(value)


def as_key(value: float, unit: str = "") -> str:
    """A computed value as a job would hold it."""
    digits = numbers.exact(float(numbers.significant(value, 6)))
    # In a count, three decimals could be read as thousands.
    return f"{digits}{'0' * (len(digits.partition('.')[2]) == 3 and digits[0] != '0')} {unit}".strip()


def _digits_and_unit(number: Number) -> tuple[str, str]:
    if isinstance(number, Amount):
        written = number.entered or number.quantity
        return written.printed, written.unit
    return number.printed, "%" * (number.unit == "%")


def _slips(number: Number) -> Iterator[tuple[str, float]]:
    """Other things that could be typed as `number` by a slip, each with its ratio to it."""
    digits, unit = _digits_and_unit(number)
    if not value_of(number):
        return
    swaps = () if isinstance(number, Amount) and number.is_worked else _UNIT_SLIPS.get(unit, ())
    yield from ((f"{digits} {other}", factor) for other, factor in swaps)
    for power in _POWER_SLIPS:
        if all(order(factor, 10.0**power) for _, factor in swaps):
            yield f"{numbers.exact(float(Decimal(digits).scaleb(power)))} {unit}".strip(), 10.0**power
