"""Article 3.6.1.4: the fatigue truck, and how often it comes."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from fatiguebook.checks import symbols
from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings import moving_sheet
from fatiguebook.checks.loadings.cycles import PER_APPLICATION, PerDay, Rate
from fatiguebook.checks.loadings.moving_sheet import Analysis
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import DEFAULT
from fatiguebook.inputs.steel import whole
from fatiguebook.mechanics.influence import Beam
from fatiguebook.mechanics.moving_load import Train
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import plain, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.units import size_in
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd.citations import article, lrfd

#: 3.6.1.4.1, from the front, in kips and feet.
_AXLES, _SPACINGS = (8, 32, 32), (14, 30)
_IMPACT = Quantity.exact("0.15")  # Table 3.6.2.1-1
#: Table 3.6.1.4.2-1, for one, two, and three or more lanes.
_SHARES = ("1.00", "0.85", "0.80")
SINGLE_LANE = Symbol(name="ADTT_SL", meaning="Trucks a day in a single lane", unit="/day")
DISTRIBUTION = Symbol(name="DF", meaning="Distribution factor for one lane, without multiple presence")
_ONE_WAY = Symbol(name="ADTT", meaning="Trucks a day in one direction", unit="/day")
_SHARE = Symbol(name="p", meaning="Share of the trucks in a single lane")
_ALLOWANCE = Symbol(name="IM", meaning="Dynamic load allowance")
_PER_TRUCK = PER_APPLICATION.model_copy(update={"meaning": "Stress cycles for each truck"})
_TRUCKS = Symbol(name="N_p", meaning="Trucks over the life")


class TruckRate(Rate):
    per_day: PerDay = Field(description="Trucks a day in a single lane; with truck_lanes, in one direction.")
    truck_lanes: Annotated[Quantity, whole(30), Likely(1, 8)] | None = Field(
        None, description="The lanes open to trucks in that direction."
    )

    @property
    def share(self) -> Quantity:
        return Quantity.exact(_SHARES[min(int(self.truck_lanes.number), 3) - 1] if self.truck_lanes else 1)

    def in_life(self, setting: Setting) -> float:
        return super().in_life(setting) * self.share.number


def trains() -> list[Train]:
    """In kN and m: the truck heading to the right, and then the same truck facing the other way."""
    axles = [each * size_in("kip", "kN") for each in _AXLES]
    spacings = [each * size_in("ft", "m") for each in _SPACINGS]
    return [Train.of(axles, spacings), Train.of(axles[::-1], spacings[::-1])]


def truck_range(sheet: Worksheet, analysis: Analysis, factors: Sequence[Variable], section: Variable) -> Variable:
    """3.6.1.4.1 and 3.6.2.1. The greatest effect less the least, over both directions of travel."""
    cite, effect = article("3.6.1.4.1"), analysis.effect
    sheet.stated("Fatigue truck", say("Axles of 8, 32 and 32 kip, at 14 and 30 ft"), str(cite))
    allowance = sheet.given(_ALLOWANCE, _IMPACT, str(lrfd("Table 3.6.2.1-1")))
    sheet.assume(say("Under the fatigue truck the girder is elastic and prismatic, on rigid supports."))
    sheet.assume(
        say("One truck crosses in either direction, with no lane load. It makes $n$ cycles of its whole range."), cite
    )
    sheet.define(moving_sheet.WHEEL_LOAD, moving_sheet.ORDINATE)
    facing = (
        say("; the truck faces right, so wheel 1 is its front axle"),
        say("; the truck faces left, so wheel 1 is its rear axle"),
    )
    ways = list(zip(analysis.passes, facing, strict=True))
    # Where both ways give the same, the first is taken on any machine.
    high = max(ways, key=lambda way: float(f"{way[0].crossing.greatest:.10g}"))
    low = min(ways, key=lambda way: float(f"{way[0].crossing.least:.10g}"))
    moving_sheet.plot_line(sheet, analysis, (high if high[0].crossing.greatest >= -low[0].crossing.least else low)[0])
    greatest = moving_sheet.extreme(sheet, analysis, high[0], effect.symbol("{}_max", "Greatest {effect}"), 1, high[1])
    least = moving_sheet.extreme(sheet, analysis, low[0], effect.symbol("{}_min", "Least {effect}"), -1, low[1])
    formula = (1 + allowance) * sheet.step(effect.symbol("Δ{}", "Range of {effect}"), greatest - least, cite)
    for factor in factors:
        formula = factor * formula
    return sheet.step(symbols.STRESS_RANGE, formula / section, article("6.6.1.2.2"))


def cycles_per_truck(sheet: Worksheet, beam: Beam, at: float) -> Variable:
    """6.6.1.2.5. Near an interior support is within a tenth of the span on that side, the limit included."""
    supports = beam.supports.tolist()
    is_near = any(
        order(at, here - (here - before) / 10) >= 0 >= order(at, here + (after - here) / 10)
        for before, here, after in zip(supports, supports[1:], supports[2:], strict=False)
    )
    each = sheet.variable(_PER_TRUCK, Quantity.exact("1.5" if is_near else "1.0"))
    why = say(
        "The section is {where} a tenth of the span of an interior support.",
        where="within" if is_near else "not within",
    )
    sheet.finding("Cycles for each truck", article("6.6.1.2.5"), values=[each], why=why)
    return each


def stated_per_truck(sheet: Worksheet, count: Quantity | None, source: str) -> Variable:
    if count is None:
        sheet.assume(say("Each truck causes one stress cycle ($n$ = 1) unless stated otherwise."), article("6.6.1.2.5"))
    return sheet.given(_PER_TRUCK, count or Quantity.exact(1), source if count else DEFAULT)


def truck_cycles(
    sheet: Worksheet, setting: Setting, trucks: Quantity | TruckRate, each: Variable, source: str
) -> Variable:
    """6.6.1.2.5, with 3.6.1.4.2."""
    if isinstance(trucks, Quantity):
        formula = each * sheet.given(_TRUCKS, trucks, source)
    else:
        _, days, years = trucks.of_applications(sheet, setting, source)
        daily = _single_lane(sheet, trucks, source)
        formula = sheet.given(*days) * sheet.given(*years) * each * daily
    return sheet.step(symbols.LIFETIME_CYCLES, formula, article("6.6.1.2.5"), precision=Precision.COUNT)


def _single_lane(sheet: Worksheet, rate: TruckRate, source: str) -> Variable:
    if not rate.truck_lanes:
        return sheet.given(SINGLE_LANE, rate.per_day, source)
    one_way = sheet.given(_ONE_WAY, rate.per_day, source)
    sheet.stated("Lanes open to trucks", plain(rate.truck_lanes), source)
    share = sheet.given(_SHARE, rate.share, str(lrfd("Table 3.6.1.4.2-1")))
    return sheet.step(SINGLE_LANE, share * one_way, article("3.6.1.4.2"))
