"""The keys that describe a bridge's truck traffic."""

import math
from collections.abc import Collection, Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from fatiguebook.checks.loadings.cycles import unambiguous_count
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely, as_key
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, Reading, one_way
from fatiguebook.inputs.steel import whole
from fatiguebook.readers.numbers import read_number
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.units import converted
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd.art_3_6_1_4_truck import stated_per_truck
from fatiguebook.standards.aashto_lrfd.mbe_7_remaining_life import USED, Growth, multiple_presence, used_cycles

_TODAY = Symbol(name="ADTT_SL", meaning="Trucks a day in a single lane, today")
_FIRST = Symbol(name="ADTT_0", meaning="Trucks a day in a single lane, in the first year")
_LIMIT = Symbol(name="ADTT_L", meaning="Most trucks a day that the lane can take")
_GROWTH = Symbol(name="g", meaning="Growth of the traffic a year")
_SPAN = Symbol(name="L", meaning="Span", unit="m")
_ALL_TRUCKS = Symbol(name="ADTT", meaning="Trucks a day in all lanes and both directions")
_LANES = Symbol(name="n_L", meaning="Striped lanes")
_LEAST_GROWTH = 1e-6

_MOST_TRUCKS = 5e4
#: Of a steady traffic, by our own judgement. Growth of 4% a year for 60 years gives 0.38.
_LEAST_SHARE, _DAYS = 0.1, 365


def _trucks(value: Any) -> str:
    """1.500 may be fifteen hundred trucks a day, but 475.643 cannot be in thousands."""
    return unambiguous_count(value) if 1000 * float(read_number(fields.scalar(value))) <= _MOST_TRUCKS else str(value)


Trucks = Annotated[Quantity, fields.between(1e-3, 1e6), BeforeValidator(_trucks), Likely(1, _MOST_TRUCKS)]


def _growth(value: Any) -> Quantity:
    growth = Quantity.exact(read_number(fields.scalar(value)))
    if growth.number and not _LEAST_GROWTH <= growth.number <= 0.2:
        raise Unreadable("The growth is a fraction a year, from 0 to 0.2.", "Write 0.02 for 2%, or 0 for none.")
    return growth


class Traffic(InputModel):
    per_day: Trucks = Field(description="Trucks a day in a single lane, today.")
    growth: Annotated[Quantity, fields.reads(_growth, {"type": ["number", "string"]}), Likely(0, 0.2)] = Field(
        description="The future growth a year, as a fraction such as 0.02."
    )
    first_year: Trucks | None = Field(None, description="Trucks a day in that lane in the first year of service.")
    cycles_to_date: (
        Annotated[
            Quantity,
            fields.number("not negative", 1e12, CYCLES),
            BeforeValidator(unambiguous_count),
            Likely(1e3, 1e10, zero=True),
        ]
        | None
    ) = Field(None, description="In place of first_year: the stress cycles so far, not the trucks.")
    limit: Trucks | None = Field(None, description="The most trucks a day that the lane can take.")
    per_application: Annotated[Quantity, fields.between(0.1, 100), Likely(1, 10)] | None = Field(
        None, description="Stress cycles for each truck; 1 if left out."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("first_year",), ("cycles_to_date",)], "The past traffic")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.limit and self.limit.number < self.per_day.number:
            yield Fault(("limit",), "This is less than per_day.", "Give at least today's traffic, or remove it.")

    def at_odds(self, age: float) -> Iterator[Doubt]:
        """A past and a present traffic that one bridge would hardly have."""
        today, why = self.per_day.number, say("It is far too low beside the rest of this bridge’s traffic and its age.")
        steady = _DAYS * age * today * (self.per_application.number if self.per_application else 1)
        first = self.first_year.number if self.first_year else today
        for key, stated, beside, least in (
            ("cycles_to_date", self.cycles_to_date, steady, _LEAST_SHARE),
            ("first_year", self.first_year, today, _LEAST_SHARE / 3),
            ("per_day", self.per_day, first, _LEAST_SHARE),
        ):
            if stated and stated.number < least * beside:
                yield Doubt((key,), why, instead((key,), as_key(beside)), Raised.IF_VERDICT_TURNS, "traffic-at-odds")

    def future(self, sheet: Worksheet) -> Growth:
        return Growth(
            sheet.given(_TODAY, self.per_day, BY_ENGINEER),
            stated_per_truck(sheet, self.per_application, BY_ENGINEER),
            sheet.given(_GROWTH, self.growth, BY_ENGINEER),
            sheet.given(_LIMIT, self.limit, BY_ENGINEER) if self.limit else None,
        )

    def past(self, sheet: Worksheet, future: Growth, age: Variable) -> Variable:
        if self.cycles_to_date:
            return sheet.given(USED, self.cycles_to_date, BY_ENGINEER)
        assert self.first_year
        return used_cycles(sheet, future, sheet.given(_FIRST, self.first_year, BY_ENGINEER), age)

    def share_by(self, year: float, age: float) -> float:
        """Of the cycles to date, for the plot."""
        ratio = self.per_day.number / self.first_year.number if self.first_year else 1
        return year / age if math.isclose(ratio, 1) else (math.pow(ratio, year / age) - 1) / (ratio - 1)


class Presence(InputModel):
    span: Annotated[fields.Length, Likely(3e3, 3e5)] = Field(description="Such as 140 ft.")
    trucks_per_day: Trucks = Field(description="In all lanes and both directions.")
    striped_lanes: Annotated[Quantity, whole(30), Likely(1, 12)] = Field(description="On the bridge.")

    def factor(self, sheet: Worksheet) -> Variable:
        span = sheet.given(
            _SPAN, converted(self.span.quantity, "m"), BY_ENGINEER, self.span.entered or self.span.quantity
        )
        trucks = sheet.given(_ALL_TRUCKS, self.trucks_per_day, BY_ENGINEER)
        return multiple_presence(sheet, span, trucks, sheet.given(_LANES, self.striped_lanes, BY_ENGINEER))


def _presence(value: Any, info: ValidationInfo) -> Quantity | Presence:
    if isinstance(value, dict):
        return Presence.model_validate(value, context=info.context)
    if (factor := fields.bounded_number(value, "positive", 10)).number < 1:
        raise Unreadable("The factor is at least 1.0.", "Give it, or {span, trucks_per_day, striped_lanes}.")
    return factor


MultiplePresence = Annotated[
    Quantity | Presence, PlainValidator(_presence, json_schema_input_type=float | str | Presence), Likely(1, 1.5)
]
