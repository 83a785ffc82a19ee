"""Typed values of a section that are at odds with the table, with its dimensions or with each other."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fatiguebook.inputs.doubts import Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.sections import forms, table
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import ROUNDING, Fact, Section

_SYMBOLS = forms.CHANNEL_VALUES | s.PROPERTIES
#: The greatest likely ratio of a typed value to the expected one. Fillets and welds add most to J.
_MOST, _MOST_TORSION, _MOST_TORSION_WITH_FILLETS = 1.05, 1.15, 1.6
#: Less of these may flatter a section: it weighs less, or its neutral axis moves.
_SMALLER_MAY_HELP = ("mass", "area", "centroid")
#: Those of a capped section that are no sum of its parts'. A typed one can only lower them.
_NOT_SUMMED = ("modulus_x", "plastic_modulus_x", "modulus_y", "warping_constant")
#: Properties that show a loss of steel, and those that would be lost with them. A modulus follows its inertia.
_LOST_TOGETHER = (
    (("area", "inertia_x", "modulus_x", "plastic_modulus_x"), ("area", "inertia_x", "plastic_modulus_x")),
    (("inertia_y", "modulus_y", "plastic_modulus_y"), ("inertia_y", "plastic_modulus_y", "warping_constant")),
)


@dataclass(frozen=True)
class TypedValues:
    """`expected` is what each key would otherwise be; with `fillets`, from the bare plates of a rolled shape.

    `with_cap` gives the capped section whose beam has those values typed.
    """

    name: str
    given: Mapping[str, Amount]
    expected: Mapping[str, float]
    fillets: bool = False
    with_cap: Callable[[dict[Symbol, Fact]], Section] | None = None

    def doubts(self) -> Iterator[Doubt]:
        large = [key for key in self.given if self._is_too_large(key)]
        if large:
            yield self._too_large(large)
        for key in self.given:
            if key not in large:
                yield from self._slightly_off(key)
                yield from self._perhaps_the_wholes(key)
        for shown_by, lost in _LOST_TOGETHER:
            yield from self._reduced_alone(shown_by, lost)

    def _ratio(self, key: str) -> float:
        return self.given[key].value / self.expected[key]

    def _is_too_large(self, key: str) -> bool:
        if self._ratio(key) > 1 + ROUNDING / 2 and self._is_the_wholes(key):
            return True
        if key == "torsion_constant":
            return self._ratio(key) > (_MOST_TORSION_WITH_FILLETS if self.fillets else _MOST_TORSION)
        return key not in ("mass", "centroid") and self._ratio(key) > _MOST

    def _is_the_wholes(self, key: str) -> bool:
        """Whether it is nearer to the capped section's value than to the W shape's."""
        if not self.with_cap or key not in ("depth", *s.PROPERTIES):
            return False
        value = self.given[key].value
        return abs(value - self._whole(key)) < abs(value - self.expected[key])

    def _whole(self, key: str, of_beam: float | None = None) -> float:
        """The capped section's value, with no property typed but `of_beam` for this one."""
        assert self.with_cap
        symbol, values = _SYMBOLS[key], {each: self.given[each].value for each in s.DIMENSIONS if each in self.given}
        values.pop(key, None)
        values |= {} if of_beam is None else {key: of_beam}
        facts = {_SYMBOLS[each]: Fact(_quantity(each, value), "") for each, value in values.items()}
        return self.with_cap(facts).alone()[s.HEIGHT if symbol is s.DEPTH else symbol].value

    def _of_beam(self, key: str) -> str | None:
        """The W shape's value that makes the capped section's the typed one; None where its own does."""
        own, whole = self.expected[key], self._whole(key)
        slope = (whole - self._whole(key, 0.9 * own)) / (0.1 * own)
        value = own + (self.given[key].value - whole) / slope
        is_its_own = abs(value / own - 1) < ROUNDING / 2 or (key in _NOT_SUMMED and value > own)
        return None if is_its_own else as_key(value, _SYMBOLS[key].unit)

    def _too_large(self, keys: Sequence[str]) -> Doubt:
        wholes = [key for key in keys if self._is_the_wholes(key)]
        without: dict[KeyPath, Any] = {(key,): None for key in keys}
        readings = [OtherReading(without)]
        if wholes:
            as_whole = without | {(key,): self._of_beam(key) for key in wholes}
            readings.insert(0, OtherReading(as_whole, say("as the whole section's")))
        sentences = [self._excess(key, key in wholes) for key in keys]
        rule = say("Beside a cap, a typed value is taken as that of the W shape alone." * bool(self.with_cap))
        value = "; ".join(typed(self.given[key]) for key in keys)
        return Doubt((keys[0],), join([*sentences, rule]), tuple(readings), name=f"{self.name}-values", value=value)

    def _excess(self, key: str, is_the_wholes: bool) -> Prose:
        own = _quantity(key, self.expected[key])
        if is_the_wholes:
            text = "“{key}” is nearer to the {whole} of the section with its cap than to the {own} of the W shape."
            return say(text, key=key, own=own, whole=_quantity(key, self._whole(key)))
        return say("“{key}” is well above the {own} that the table or the dimensions give.", key=key, own=own)

    def _slightly_off(self, key: str) -> Iterator[Doubt]:
        above = self._ratio(key) > 1 + ROUNDING and not self.fillets
        if above or (self._ratio(key) < 1 - ROUNDING and key in _SMALLER_MAY_HELP):
            why = say("The table or the dimensions give {own}.", own=_quantity(key, self.expected[key]))
            yield Doubt((key,), why, instead((key,), None), Raised.QUIETLY_IF_VERDICT_TURNS, f"{self.name}-values")

    def _perhaps_the_wholes(self, key: str) -> Iterator[Doubt]:
        if self.with_cap and key in _NOT_SUMMED and self._ratio(key) < 1 - ROUNDING:
            why = say("Beside a cap, a typed value is taken as that of the W shape alone.")
            reading = instead((key,), self._of_beam(key), say("as the whole section's"))
            yield Doubt((key,), why, reading, Raised.IF_VERDICT_TURNS, "whole-section")

    def _reduced_alone(self, shown_by: Sequence[str], lost: Sequence[str]) -> Iterator[Doubt]:
        least = min((key for key in shown_by if key in self.given), key=self._ratio, default=None)
        if least is None or (ratio := self._ratio(least)) >= 1 - ROUNDING:
            return
        # A plastic modulus that is typed too must still keep in step with the elastic one.
        kept = [
            key
            for key in lost
            if key in self.expected
            and (key not in self.given or (key == "plastic_modulus_x" and self._ratio(key) > _MOST * ratio))
        ]
        if kept:
            why = say(
                "It is below the {own} that the table or the dimensions give, but related properties are not.",
                own=_quantity(least, self.expected[least]),
            )
            keys: dict[KeyPath, Any] = {(key,): as_key(ratio * self.expected[key], _SYMBOLS[key].unit) for key in kept}
            reading = OtherReading(keys, say("with related properties reduced in proportion"))
            yield Doubt((least,), why, (reading,), Raised.IF_VERDICT_TURNS, f"{self.name}-reduced")


def channel_expected(shape: table.Shape, given: Mapping[str, Amount]) -> dict[str, float]:
    """The tabulated values of a channel, in proportion to what any typed dimensions make of its plates."""
    expected = {key: shape.number(key) for key in forms.CHANNEL_VALUES}
    before = _channel_plates(*(expected[key] for key in s.DIMENSIONS))
    after = _channel_plates(*(given[key].value if key in given else expected[key] for key in s.DIMENSIONS))
    return expected | {key: expected[key] * after[key] / before[key] for key in before}


def _channel_plates(d: float, b: float, t: float, w: float) -> dict[str, float]:
    h = d - 2 * t
    area = 2 * b * t + h * w
    centroid = (b**2 * t + h * w**2 / 2) / area
    return {
        "mass": area,
        "area": area,
        "centroid": centroid,
        "inertia_x": (b * d**3 - (b - w) * h**3) / 12,
        "plastic_modulus_x": b * t * (d - t) + w * h**2 / 4,
        "inertia_y": (2 * t * b**3 + h * w**3) / 3 - area * centroid**2,
        "torsion_constant": (2 * b * t**3 + h * w**3) / 3,
    }


def _quantity(key: str, value: float) -> Quantity:
    return Quantity.computed(value, _SYMBOLS[key].unit)
