"""The tests and the design line, set against the standard's categories."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fatiguebook.checks.edition import Edition
from fatiguebook.checks.sn_fit.lines import DesignLine
from fatiguebook.mechanics.sn_curve import Curve, SNCurve
from fatiguebook.readers.tables.fatigue_tests import Specimen
from fatiguebook.record.blocks import Cell, Column, When, in_row
from fatiguebook.record.expression import lift, log
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity, order, told_apart
from fatiguebook.record.worksheet import UNITY, Worksheet

#: Branches with rounded constants do not quite meet, so a threshold is tried from just below as well.
_JUST_BELOW = 1 - 1e-10


@dataclass(frozen=True)
class Margin:
    """Where, within the tested range, the design line is lowest against a category."""

    stress_range: float
    design_life: float
    category_life: float

    @property
    def ratio(self) -> float:
        return self.design_life / self.category_life if self.category_life else math.inf

    @property
    def supported(self) -> bool:
        """A table that allows none of the tested ranges is not borne out by them."""
        return bool(self.category_life) and order(self.ratio, 1) >= 0


def margin(line: DesignLine, curve: Curve) -> Margin:
    """Both are straight between the category's corners, so the least ratio is at a corner or at an end."""
    low, high = line.low.number, line.high.number
    corners = (curve.threshold, curve.threshold * _JUST_BELOW) if isinstance(curve, SNCurve) else curve.ranges
    tried = (low, high, *(corner for corner in corners if low < corner < high))
    margins = [Margin(at, line.life(at), curve.constant_life(at)) for at in tried]
    return min(margins, key=lambda each: float(f"{each.ratio:.12g}"))


def highest_supported(margins: Mapping[str, Margin]) -> str | None:
    """Of categories that the tests cannot tell apart, such as C1 and C above both thresholds, the lower is taken."""
    supported = [name for name, each in margins.items() if each.supported]
    alike = [name for name in supported if order(margins[name].ratio, margins[supported[0]].ratio) == 0]
    return alike[-1] if alike else None


def _ratio(value: float) -> Quantity:
    return told_apart(Quantity.computed(value, "", Precision.ESTIMATE), UNITY)[0]


def _over_life(symbol: str) -> tuple[When, ...]:
    """A category that allows the range at no number of cycles gives no ratio."""
    return (When(below=(lift(0), in_row("life")), formula=in_row(symbol) / in_row("life")),)


def tabulate_tests(sheet: Worksheet, edition: Edition, specimens: Sequence[Specimen], category: str | None) -> Prose:
    """List the tests, each against `category` if there is one, and say in a sentence how the failures compare."""
    named = any(specimen.name for specimen in specimens)
    converted = any(specimen.stress_range.entered for specimen in specimens)
    rows, ratios = [], []
    for number, specimen in enumerate(specimens, 1):
        stress = specimen.stress_range
        row: list[Cell] = [
            plain(number),
            *[plain(specimen.name)] * named,
            say("Run-out" if specimen.runout else "Failure"),
            *[plain(stress.entered or stress.quantity)] * converted,
            stress.quantity.refined(),
            specimen.cycles,
        ]
        if category:
            life = edition.curve(category).constant_life(stress.value)
            ratio = _ratio(specimen.cycles.number / life) if life else None
            shown = say("over {ratio}", ratio=ratio) if ratio and ratio.number and specimen.runout else ratio
            row += [Quantity.computed(life, CYCLES), shown or plain("–")]
            ratios += [ratio] if ratio and not specimen.runout else []
        rows.append(row)
    columns = [
        Column(heading=say("Test"), align="left"),
        *[Column(heading=say("Specimen"), align="left")] * named,
        Column(heading=say("Outcome"), align="left"),
        *[Column(heading=say("As entered"))] * converted,
        Column(heading=say("Range $S$"), unit="MPa"),
        Column(heading=say("Cycles $N$"), symbol="N"),
    ]
    if not category:
        sheet.table(say("Tests"), columns, rows, edition.constant_amplitude)
        return say("")
    columns += [
        Column(heading=say("Life of {name}", name=category), unit=CYCLES, symbol="life"),
        Column(heading=say("$N$ / life"), cases=_over_life("N")),
    ]
    sheet.table(say("Tests against Category {name}", name=category), columns, rows, edition.constant_amplitude)
    return _against_category(sheet, category, ratios)


def _against_category(sheet: Worksheet, category: str, ratios: Sequence[Quantity]) -> Prose:
    if not ratios:
        return say("")
    least, most = (pick(ratios, key=lambda ratio: ratio.number) for pick in (min, max))
    sheet.report("least_life_ratio", least)
    short = sum(order(ratio.number, 1) < 0 for ratio in ratios)
    some = "{short} of {all} falls short of it" if short == 1 else "{short} of {all} fall short of it"
    finding = "none falls short of it" if not short else "every one falls short of it" if short == len(ratios) else some
    return say(
        "The failures reached {least} to {most} times the life of Category {name}; {finding}.",
        least=least,
        most=most,
        name=category,
        finding=say(finding, short=short, all=len(ratios)),
    )


def tabulate_margins(sheet: Worksheet, edition: Edition, line: DesignLine, margins: Mapping[str, Margin]) -> Prose:
    """Compare the design line with each category, and say which is the highest that it supports."""
    if not margins:
        return say("No category is compared, because the job supplies no constants for {name}.", name=edition.name)
    best = highest_supported(margins)
    alike = [name for name in margins if best and name != best and order(margins[name].ratio, margins[best].ratio) == 0]
    on_the_line = lift(10) ** (line.intercept - line.slope * log(in_row("S")))
    sheet.table(
        say("The design line against each category, {span}", span=line.span),
        [
            Column(heading=say("Category"), align="left"),
            Column(heading=say("Least ratio at"), unit="MPa", symbol="S"),
            Column(heading=say("Design line"), unit=CYCLES, symbol="N_d", formula=on_the_line),
            Column(heading=say("Category"), unit=CYCLES, symbol="life"),
            Column(heading=say("Ratio"), cases=_over_life("N_d")),
            Column(heading=say("Supported")),
        ],
        [
            [
                plain(name),
                Quantity.computed(each.stress_range).refined(),
                Quantity.computed(each.design_life),
                Quantity.computed(each.category_life),
                _ratio(each.ratio) if each.category_life else plain("–"),
                say("Yes" if each.supported else "No"),
            ]
            for name, each in margins.items()
        ],
        edition.constant_amplitude,
        note=join(
            [
                say(
                    "A category is supported if the design line gives at least its life over the whole range. The "
                    "tests say nothing of a category's threshold or slope outside that range."
                ),
                *(
                    say("They cannot tell {name} from {best}, so the lower is named.", name=n, best=best or "")
                    for n in alike
                ),
            ]
        ),
    )
    known = say("of {name}", name=edition.name) if edition.has_all_constants else say("whose constants are supplied")
    if best is None:
        return say("The design line supports no category {known}, {span}.", known=known, span=line.span)
    return say(
        "The highest category {known} that the design line supports is {best}, {span}.",
        known=known,
        best=best,
        span=line.span,
    )
