"""Cycles over the life: a number, or a daily rate."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading, Raised
from fatiguebook.inputs.fields import Sign, bounded_number, number, scalar
from fatiguebook.inputs.likely import Judged, Likely, as_key
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.readers.numbers import MAX_CYCLES
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import composed, say
from fatiguebook.record.quantity import CYCLES, Quantity, order
from fatiguebook.record.worksheet import Worksheet

CYCLES_HELP = "Cycles over the life: a number, or {per_day, days_per_year, years, per_application}."

PER_APPLICATION = Symbol(name="n", meaning="Cycles for each application of load")
PER_DAY = Symbol(name="N_d", meaning="Applications of load a day", unit="/day")
DAYS_PER_YEAR = Symbol(name="d_y", meaning="Days in use a year", unit="days/year")
PERIOD = Symbol(name="T", meaning="Years in service", unit="years")

_ONE_CYCLE = Quantity.exact(1)
EVERY_DAY = Quantity.exact(365, DAYS_PER_YEAR.unit)
_FEWEST_DAYS = 20
_POINT_AS_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")


#: A factor of a count, with its value and source.
Factor: TypeAlias = tuple[Symbol, Quantity, str]


def unambiguous_count(value: Any) -> str:
    if _POINT_AS_THOUSANDS.fullmatch(typed := scalar(value)):
        decimal = typed.rstrip("0").rstrip(".") if typed.endswith("0") else f"{typed}0"
        raise Unreadable("The point could mark thousands or decimals.", f"Write {typed.replace('.', '')} or {decimal}.")
    return typed


def few_days(days: Quantity | None, fewest: float) -> Iterator[Doubt]:
    """Plant for maintenance does work so seldom. Otherwise a digit is lost, or the days are those of a week."""
    if days and days.number < fewest:
        why = say("So few days in a year are more often a slip of digit, or the days of a week.")
        meant = [days.number * times for times in (10, 52, 365) if days.number * times <= EVERY_DAY.number]
        readings = tuple(OtherReading({("days_per_year",): as_key(each)}) for each in meant)
        yield Doubt(("days_per_year",), why, readings, Raised.IF_VERDICT_TURNS)


PerDay = Annotated[
    Quantity, number("positive", 1e9, PER_DAY.unit), BeforeValidator(unambiguous_count), Likely(1e-4, 1e8)
]


class Rate(InputModel):
    per_day: PerDay = Field(description="Applications of load a day.")
    days_per_year: Annotated[Quantity, number("positive", 366, DAYS_PER_YEAR.unit), Judged("few_days")] | None = Field(
        None, description="Days in use a year; 365 if left out."
    )
    years: Annotated[Quantity, number("positive", 1e3, PERIOD.unit), Likely(0.1, 200)] | None = Field(
        None, description="Years in service; the design life if left out."
    )
    per_application: Annotated[Quantity, number("positive", 1e6), Likely(1, 1e6)] | None = Field(
        None, description="Stress cycles for each application; 1 if left out."
    )

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        edition = context.edition
        if edition and not (self.years or context.life_is_stated or edition.default_life):
            message = f"This key is missing: there is no default life under {edition.name}."
            yield Fault(("years",), message, "Add years, or give the job a design_life.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return few_days(self.days_per_year, _FEWEST_DAYS)

    def in_life(self, setting: Setting) -> float:
        """The count, without its working."""
        years = self.years or setting.life
        assert years
        factors = (self.per_application or _ONE_CYCLE, self.per_day, self.days_per_year or EVERY_DAY, years)
        return math.prod(factor.number for factor in factors)

    def factors(self, sheet: Worksheet, setting: Setting, source: str) -> "Factors":
        """The four factors of the count. Each default is recorded as an assumption."""
        if self.per_application is None:
            sheet.assume(say("Each application of load causes one stress cycle ($n$ = 1) unless stated otherwise."))
        each = (PER_APPLICATION, self.per_application or _ONE_CYCLE, source if self.per_application else DEFAULT)
        return Factors((each, *self.of_applications(sheet, setting, source)))

    def of_applications(self, sheet: Worksheet, setting: Setting, source: str) -> tuple[Factor, Factor, Factor]:
        """The three factors of the applications of load over the life."""
        if self.days_per_year is None:
            sheet.assume(say("The loading acts 365 days a year unless stated otherwise."))
        if self.years:
            _state_short_period(sheet, setting, self.years)
        return (
            (PER_DAY, self.per_day, source),
            (DAYS_PER_YEAR, self.days_per_year or EVERY_DAY, source if self.days_per_year else DEFAULT),
            (PERIOD, *((self.years, source) if self.years else design_life(sheet, setting))),
        )


@dataclass(frozen=True)
class Factors:
    entries: tuple[Factor, ...]

    def product(self, sheet: Worksheet) -> Expression:
        per_application, per_day, days, years = (sheet.variable(symbol, value) for symbol, value, _ in self.entries)
        return per_application * per_day * days * years


def design_life(sheet: Worksheet, setting: Setting) -> tuple[Quantity, str]:
    if setting.design_life:
        return setting.design_life.quantity, setting.life_source
    edition = setting.edition
    assert edition.default_life
    sheet.assume(say("The design life is {life}, as none is stated.", life=edition.default_life), edition.general)
    return edition.default_life, say("Default: {general}", general=edition.general)


def _state_short_period(sheet: Worksheet, setting: Setting, years: Quantity) -> None:
    life = setting.life
    if life and order(years.number, life.number) < 0:
        sentence = say(
            "A rate of loading is counted for {years} only, not for the whole {period} of {life}.",
            years=years,
            period=composed(str.lower, setting.life_source),
            life=life,
        )
        sheet.assume(sentence)
        sheet.qualify(sentence)


def rates_in(value: object, path: tuple[str | int, ...] = ()) -> Iterator[tuple[tuple[str | int, ...], Rate]]:
    """Each rate within a loading, with its path of keys."""
    if isinstance(value, Rate):
        yield path, value
    elif isinstance(value, InputModel) or (isinstance(value, tuple) and value and isinstance(value[0], InputModel)):
        for key, member in value if isinstance(value, InputModel) else enumerate(value):
            yield from rates_in(member, (*path, key))


def cycles_field(sign: Sign, unit: str = CYCLES, rate: type[Rate] = Rate) -> PlainValidator:
    def read(value: Any, info: ValidationInfo) -> Quantity | Rate:
        if isinstance(value, dict):
            return rate.model_validate(value, context=info.context)
        return bounded_number(unambiguous_count(value), sign, MAX_CYCLES, unit)

    return PlainValidator(read, json_schema_input_type=float | str | rate)


def stated_period(sheet: Worksheet, setting: Setting) -> Variable | None:
    """The years over which a bare count accrues. Only a life that the job states makes it a rate."""
    return sheet.given(PERIOD, setting.design_life.quantity, setting.life_source) if setting.design_life else None


def common_period(sheet: Worksheet, setting: Setting, periods: Sequence[Factor], levels: int) -> Variable | None:
    """The years that several levels cover, if all cover the same. Those given as a rate have one of `periods`."""
    spans = {years.number for _, years, _ in periods}
    if len(periods) == levels:
        return sheet.given(*periods[0]) if len(spans) == 1 else None
    if setting.design_life and spans <= {setting.design_life.value}:
        return stated_period(sheet, setting)
    return None


def lifetime_cycles(
    sheet: Worksheet, setting: Setting, cycles: Quantity | Rate, source: str = BY_ENGINEER
) -> tuple[Variable, Variable | None]:
    """The cycles over the life and, where it is known, the number of years that they take."""
    if isinstance(cycles, Quantity):
        return sheet.given(symbols.LIFETIME_CYCLES, cycles, source), stated_period(sheet, setting)
    factors = cycles.factors(sheet, setting, source)
    *_, period = (sheet.given(*entry) for entry in factors.entries)
    cite = setting.edition.constant_amplitude
    return sheet.step(symbols.LIFETIME_CYCLES, factors.product(sheet), cite, precision=Precision.COUNT), period
