"""The duty table: passes over the life at each level of load (CSA S16-14, Annex C)."""

from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings.counted_sheet import PASSES
from fatiguebook.checks.loadings.cycles import PER_DAY, Rate
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.record.blocks import Column, in_row
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, listed, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import NAME
from fatiguebook.standards.s16_14.runway.inputs import Duty
from fatiguebook.standards.s16_14.runway.model import RunwayInput

ANNEX_C = Citation(document=NAME, part=say("Annex C"))


def calendar(sheet: Worksheet, runway: RunwayInput, setting: Setting) -> tuple[Variable, Variable]:
    """The days a year and the years, as inputs, with the defaults of any other rate."""
    rate = Rate.model_construct(per_day=runway.duty[0].per_day, days_per_year=runway.days_per_year)
    _, days, years = rate.of_applications(sheet, setting, BY_ENGINEER)
    return sheet.given(*days), sheet.given(*years)


def life_passes(runway: RunwayInput, setting: Setting) -> list[Quantity]:
    days, years = calendar(Worksheet("", "", ""), runway, setting)
    passes = (level.per_day.number * days.value * years.value for level in runway.duty)
    return [Quantity.computed(count, "", Precision.COUNT) for count in passes]


def names_of(runway: RunwayInput) -> list[Prose]:
    return [
        plain(level.name) if level.name else say("Load level {number}", number=number)
        for number, level in enumerate(runway.duty, 1)
    ]


def crane_of(level: Duty) -> str:
    return say("both") if level.crane == "both" else level.crane or "1"


def load_of(level: Duty) -> str:
    return plain(level.wheel_load) if level.wheel_load else listed(each.quantity for each in level.wheels or ())


def tabulate_duty(
    sheet: Worksheet, runway: RunwayInput, passes: list[Quantity], days: Variable, years: Variable
) -> None:
    sheet.define(PASSES, PER_DAY)
    sheet.assume(say("A pass is one crossing of the whole girder. Cranes in tandem cross at their least gap."), ANNEX_C)
    total = Quantity.computed(sum(count.number for count in passes), "", Precision.COUNT)
    sheet.report("passes", total)
    sheet.table(
        say("Duty over the design life, $N_p$ = $N_d$ × $d_y$ × $T$"),
        [
            *(Column(heading=say(text), align="left") for text in ("Load level", "Name", "Crane", "Wheel loads")),
            Column(heading=say("Passes a day $N_d$"), symbol=PER_DAY.name),
            Column(heading=say("Passes in the life $N_p$"), formula=in_row(PER_DAY.name) * days * years),
        ],
        [
            [*map(plain, (str(index + 1), level.name or "–", crane_of(level), load_of(level))), level.per_day, count]
            for index, (level, count) in enumerate(zip(runway.duty, passes, strict=True))
        ],
        ANNEX_C,
        total=[say("Total"), *[say("")] * 4, total],
        note=say("A percentage is of the greatest wheel loads, not of the rated lift."),
    )
