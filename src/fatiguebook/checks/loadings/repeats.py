"""How often a block of loading comes in the life: a number, a daily rate, or from the time that it stands for."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings.cycles import (
    DAYS_PER_YEAR,
    EVERY_DAY,
    PERIOD,
    Rate,
    cycles_field,
    design_life,
    stated_period,
)
from fatiguebook.checks.loadings.loading_doubts import short_period, times_as_many
from fatiguebook.checks.loadings.shared_keys import LoadingModel
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import DEFAULT, give
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.readers.numbers import split_number
from fatiguebook.readers.units import SECONDS, Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

FROM_FILE = "from file"
DAY = 86_400

REPEATS = Symbol(name="N_r", meaning="Times that the loading comes in the life")
DURATION = Symbol(name="t_r", meaning="Time that the loading stands for", unit="days")

_SECONDS = SECONDS | dict.fromkeys(("week", "weeks"), 7 * DAY) | dict.fromkeys(("year", "years", "yr"), 365 * DAY)
_ONCE = Quantity.exact(1)
_ANY_TIME = Likely(1e-7, 200 * 365)
#: Below this, a count that is not whole has more likely lost its power of ten.
_FEW_REPEATS = 10


def _duration(value: Any) -> Amount | str:
    text = fields.scalar(value)
    if " ".join(text.lower().replace("-", " ").split()) == FROM_FILE:
        return FROM_FILE
    fix = f"Give a time in s, min, h, days, weeks or years, such as 7 days; or write {FROM_FILE}."
    try:
        printed, unit = split_number(text)
    except Unreadable:
        raise Unreadable("This is not a time.", fix) from None
    if unit.lower() not in _SECONDS:
        raise Unreadable("This is a time, so it needs a unit of time.", fix)
    days = float(printed) * _SECONDS[unit.lower()] / DAY
    if not 1e-9 <= days <= 365e3:
        raise Unreadable("This is not a real duration.", "Check the number and its unit.")
    if _SECONDS[unit.lower()] == DAY:
        return Amount(Quantity.exact(printed, "days"))
    return Amount(
        (Quantity.exact if days.is_integer() else Quantity.computed)(days, "days"), Quantity.exact(printed, unit)
    )


@dataclass(frozen=True)
class Times:
    """A count over the life and, where it is known, the years that it takes."""

    count: Variable
    period: Variable | None


def rate_faults(key: str, count: Quantity | Rate | None) -> Iterator[Fault]:
    if isinstance(count, Rate) and count.per_application:
        yield Fault((key, "per_application"), "The cycles in each application come from the loading.", "Remove it.")


def times(sheet: Worksheet, setting: Setting, symbol: Symbol, count: Quantity | Rate, source: str) -> Times:
    if isinstance(count, Quantity):
        return Times(sheet.given(symbol, count, source), stated_period(sheet, setting))
    per_day, days, years = (sheet.given(*entry) for entry in count.of_applications(sheet, setting, source))
    return Times(sheet.step(symbol, per_day * days * years, setting.edition.general, precision=Precision.COUNT), years)


class RepeatedLoading(LoadingModel):
    repeats: Annotated[Quantity | Rate, cycles_field("positive", ""), Likely(1, 1e12)] | None = Field(
        None, description="Times that it comes in the life: a number, or {per_day, days_per_year, years}."
    )
    duration: Annotated[Amount | str, fields.reads(_duration, {"type": "string"}), _ANY_TIME] | None = Field(
        None, description="In place of repeats: the time that it stands for, such as 7 days, or from file."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "repeats" in keys and "duration" in keys:
            yield Fault(("duration",), "The loading is scaled to the life in two ways.", "Keep repeats or duration.")

    def repeat_faults(self, context: Reading, has_clock: bool) -> Iterator[Fault]:
        yield from rate_faults("repeats", self.repeats)
        edition = context.edition
        if self.duration == FROM_FILE and not has_clock:
            yield Fault(("duration",), "There is no record with times here.", "State the time, such as 7 days.")
        if self.duration and edition and not (context.life_is_stated or edition.default_life):
            yield Fault(("duration",), f"There is no default life under {edition.name}.", "Give the job a design_life.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if isinstance(count := self.repeats, Quantity) and 1 < count.number < _FEW_REPEATS and count.number % 1:
            why = say("So few repeats, and not a whole number, are more often in thousands or millions.")
            yield Doubt(("repeats",), why, tuple(times_as_many([(("repeats",), count)])))
        yield from short_period(case, self)

    def times_in_life(self, sheet: Worksheet, setting: Setting, measured: Amount | None = None) -> Times:
        """`measured` is the duration that the file gives."""
        if self.duration is None:
            if self.repeats is None:
                sheet.assume(say("A history without repeats or a duration is all the loading of the life."))
            source = self.origin if self.repeats else DEFAULT
            return times(sheet, setting, REPEATS, self.repeats or _ONCE, source)
        duration = self.duration if isinstance(self.duration, Amount) else measured
        assert duration
        source = self.origin if duration is self.duration else say("Samples used × the file’s time step")
        block = give(sheet, DURATION, duration, source)
        life = sheet.given(PERIOD, *design_life(sheet, setting))
        sheet.assume(say("A loading that is scaled by its duration is typical of the whole life, 365 days a year."))
        formula = sheet.variable(DAYS_PER_YEAR, EVERY_DAY) * life / block
        return Times(sheet.step(REPEATS, formula, setting.edition.general), life)
