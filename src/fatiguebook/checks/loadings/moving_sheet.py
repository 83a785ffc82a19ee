"""The steps, tables and plots that take a moving load to its cycles over the life. Loads are in kN, lengths in m."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fatiguebook.checks.axes import linear_axis
from fatiguebook.checks.check import Setting
from fatiguebook.checks.formulas import added
from fatiguebook.checks.loadings.constant import SECTION_MODULUS
from fatiguebook.checks.loadings.counted_sheet import Counted, levels_of, tabulate_counted
from fatiguebook.checks.loadings.demand import StatedLevel
from fatiguebook.checks.loadings.rainflow_terms import CYCLE_COUNTING, LARGEST_RANGE, RAINFLOW
from fatiguebook.mechanics.influence import SAME_PLACE, Beam, InfluenceLine
from fatiguebook.mechanics.moving_load import Crossing, Train, cross
from fatiguebook.mechanics.rainflow import Floats
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, total
from fatiguebook.record.plot import Axis, Role, Series
from fatiguebook.record.prose import Prose, capitalized, join, listed, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import NOTHING, Worksheet

STATICS = Citation(document=say("Elastic analysis"), part=say("Influence line"))

SECTION = Symbol(name="x", meaning="Section, from the left end", unit="mm")
WHEEL_LOAD = Symbol(name="P_j", meaning="Load on wheel j", unit="kN")
ORDINATE = Symbol(name="η_j", meaning="Ordinate of the influence line under wheel j")

_WHEELS_WRITTEN_OUT = 6
_ROWS_LISTED = 40
_PLOTTED = 160


@dataclass(frozen=True)
class Effect:
    name: str
    letter: str
    unit: str
    ordinate_unit: str
    section: Symbol

    def symbol(self, name: str, meaning: str) -> Symbol:
        return Symbol(name=name.format(self.letter), meaning=say(meaning, effect=self.name), unit=self.unit)


EFFECTS = {
    "moment": Effect(say("moment"), "M", "kN·m", "m", SECTION_MODULUS),
    "shear": Effect(say("shear"), "V", "kN", "", Symbol(name="A_v", meaning="Shear area at the detail", unit="mm²")),
}


@dataclass(frozen=True)
class Pass:
    """`first` is the number of its leading wheel."""

    train: Train
    crossing: Crossing
    first: int = 1


@dataclass(frozen=True)
class Analysis:
    """There is one of `passes` for each load level. `to_stress` takes the effect to MPa at the detail."""

    beam: Beam
    at: float
    line: InfluenceLine
    effect: Effect
    passes: tuple[Pass, ...]
    to_stress: float


def work_one_pass(
    sheet: Worksheet, setting: Setting, analysis: Analysis, section: Variable, scale: Variable | None
) -> None:
    """The pass with the largest range, from the influence line to the stress."""
    sheet.refer_to(CYCLE_COUNTING)
    sheet.assume(say("Under a moving load the beam is elastic and prismatic, on rigid supports that hold it down."))
    sheet.assume(
        say(
            "In each pass the whole train crosses the whole beam, which is unloaded before and after. Each direction "
            "is a pass, and the train does not turn round. No impact is added to the stated wheel loads."
        )
    )
    number, worst = max(enumerate(analysis.passes, 1), key=lambda item: np.ptp(item[1].crossing.effects))
    at_level = say(" at load level {number}", number=number) if len(analysis.passes) > 1 else ""
    plot_line(sheet, analysis, worst)
    _plot_history(sheet, analysis, worst, at_level)
    swing = range_in_a_pass(sheet, setting, analysis, worst, at_level)
    formula = (scale * swing if scale else swing) / section
    sheet.step(LARGEST_RANGE, formula, setting.edition.stress_range)


def range_in_a_pass(sheet: Worksheet, setting: Setting, analysis: Analysis, each: Pass, at_level: str) -> Variable:
    effect = analysis.effect
    sheet.define(WHEEL_LOAD, ORDINATE)
    greatest = extreme(sheet, analysis, each, effect.symbol("{}_max", say("Greatest {effect} in a pass")), 1, at_level)
    least = extreme(sheet, analysis, each, effect.symbol("{}_min", say("Least {effect} in a pass")), -1, at_level)
    return sheet.step(effect.symbol("Δ{}", say("Range of {effect}")), greatest - least, setting.edition.stress_range)


def _standing(analysis: Analysis, each: Pass, sign: int) -> tuple[float, Floats, Floats]:
    """At the greatest or least effect: the first wheel's place, then every wheel's place and ordinate."""
    crossing, knots = each.crossing, analysis.line.knots
    signed = sign * crossing.effects
    index = int(np.argmax(signed >= signed.max() * (1 - 1e-11)))  # the first of equal peaks, on any machine
    lead = float(crossing.positions[index])
    places = lead - each.train.offsets
    nearest = knots[np.abs(places[:, None] - knots).argmin(axis=1)]
    places = np.where(np.abs(places - nearest) <= 2 * SAME_PLACE * crossing.positions[-1], nearest, places)
    sides = analysis.line.at(places, "left"), analysis.line.at(places, "right")
    ordinates = min(sides, key=lambda side: abs(side @ each.train.loads - crossing.effects[index]))
    return lead, places, np.where(np.abs(ordinates) > 1e-11 * np.abs(ordinates).max(), ordinates, 0.0)


def extreme(sheet: Worksheet, analysis: Analysis, each: Pass, symbol: Symbol, sign: int, at_level: str) -> Variable:
    effect = analysis.effect
    if not (each.crossing.greatest if sign > 0 else each.crossing.least):
        unloaded = sheet.variable(symbol, Quantity.exact(0, effect.unit))
        sheet.finding(symbol.meaning, STATICS, values=[unloaded], why=say("With the train off the beam."))
        return unloaded
    lead, places, ordinates = _standing(analysis, each, sign)
    wheels = np.flatnonzero(ordinates).tolist()
    terms = [
        Variable(symbol=f"P_{wheel + each.first}", quantity=_load(float(each.train.loads[wheel])))
        * Variable(
            symbol=f"η_{wheel + each.first}", quantity=Quantity.computed(float(ordinates[wheel]), effect.ordinate_unit)
        )
        for wheel in wheels
    ]
    if len(terms) > _WHEELS_WRITTEN_OUT:
        sheet.define(part := effect.symbol("{}_j", say("The {effect} from wheel j, its load times its ordinate")))
        formula: Expression = total(part.name, [Quantity.computed(term.value, effect.unit) for term in terms])
        where = _wheel_at(each.first, lead)
    else:
        formula = added(terms)
        where = listed(_wheel_at(wheel + each.first, float(places[wheel])) for wheel in wheels)
    return sheet.step(symbol, formula, STATICS, why=say("With {where}{level}.", where=where, level=at_level))


def _wheel_at(number: int, place: float) -> str:
    return say("wheel {number} at {place}", number=number, place=Quantity.computed(place, "m"))


def _load(value: float) -> Quantity:
    """With the digits that were typed, unless a conversion or a factor has made them many."""
    return (Quantity.exact if float(f"{value:.7g}") == value else Quantity.computed)(value, "kN")


def over_the_life(
    sheet: Worksheet,
    analysis: Analysis,
    passes: Sequence[Quantity],
    names: Sequence[Prose] = (),
    factors: Sequence[Variable] = (),
) -> Sequence[StatedLevel]:
    """The cycles of every load level, each the largest first. Each may have a name, and a factor on its stress."""
    counted = [each.crossing.cycles() for each in analysis.passes]
    numbered = [say("Load level {number}", number=at + 1) if len(passes) > 1 else NOTHING for at in range(len(passes))]
    rows = [
        Counted((names or numbered)[at], swing, count, passes[at], factors[at] if factors else None)
        for at, cycles in enumerate(counted)
        for swing, count in zip(cycles.ranges[::-1].tolist(), cycles.counts[::-1].tolist(), strict=True)
    ]
    rule = say("A pass is a block that repeats, so every cycle closes.")
    if len(rows) > _ROWS_LISTED:
        each = join((Quantity.exact(float(cycles.counts.sum())) for cycles in counted), "; ")
        sheet.finding("Rainflow count", RAINFLOW, why=say("{rule} Cycles in a pass: {each}.", rule=rule, each=each))
        return levels_of(rows, analysis.to_stress)
    heading = say("Range $Δ{letter}$", letter=analysis.effect.letter)
    return tabulate_counted(sheet, rows, heading, analysis.effect.unit, analysis.to_stress, RAINFLOW, rule)


def _points(crossing: Crossing) -> tuple[tuple[float, float], ...]:
    return tuple(zip(crossing.positions.tolist(), crossing.effects.tolist(), strict=True))


def _smoothing(analysis: Analysis) -> int:
    return _PLOTTED if len(analysis.beam.spans) > 1 else 0


def plot_line(sheet: Worksheet, analysis: Analysis, each: Pass) -> None:
    beam, effect = analysis.beam, analysis.effect
    line = cross(analysis.line, Train.of([1], []), _smoothing(analysis))
    sign = 1 if each.crossing.greatest >= -each.crossing.least * (1 - 1e-11) else -1
    _, places, ordinates = _standing(analysis, each, sign)
    wheels = [point for point in zip(places.tolist(), ordinates.tolist(), strict=True) if 0 <= point[0] <= beam.length]
    ordinate = say("Ordinate, {unit}" if effect.ordinate_unit else "Ordinate", unit=effect.ordinate_unit)
    y = linear_axis(ordinate, line.least, line.greatest)
    series = [
        Series(
            role="governing",
            points=_points(line),
            label=say("{effect} for a unit load", effect=capitalized(effect.name)),
        ),
        Series(role="guide", points=((analysis.at, y.low), (analysis.at, y.high)), label="Section"),
        Series(role="supports", points=tuple((at, 0.0) for at in beam.supports.tolist()), label="Supports"),
        Series(
            role="levels",
            points=tuple(wheels),
            label=say(
                "Wheels at the greatest {effect}" if sign > 0 else "Wheels at the least {effect}", effect=effect.name
            ),
        ),
    ]
    sense = (
        say("Sagging is positive.")
        if effect.letter == "M"
        else say("Shear is positive where the moment rises to the right.")
    )
    caption = say("Influence line for {name} at the section. {sense}", name=effect.name, sense=sense)
    x = Axis(label="Position of the load, m", scale="linear", low=0, high=beam.length)
    sheet.plot(caption, x, y, series, shape="strip")


def _plot_history(sheet: Worksheet, analysis: Analysis, each: Pass, at_level: str) -> None:
    effect, exact = analysis.effect, each.crossing
    drawn = cross(analysis.line, each.train, _smoothing(analysis))
    series = [
        Series(
            role="governing",
            points=_points(drawn),
            label=say("{effect} at the section", effect=capitalized(effect.name)),
        )
    ]
    peaks: list[tuple[Role, str, int, float]] = [
        ("demand", say("Greatest"), 1, exact.greatest),
        ("knee", say("Least"), -1, exact.least),
    ]
    for role, word, sign, value in peaks:
        label = say("{what}, {value}", what=word, value=Quantity.computed(value, effect.unit))
        series.append(Series(role=role, points=((_standing(analysis, each, sign)[0], value),), label=label))
    sheet.plot(
        say("The {name} as the train crosses from left to right{level}.", name=effect.name, level=at_level),
        Axis(label="Position of wheel 1, m", scale="linear", low=0, high=float(exact.positions[-1])),
        linear_axis(
            say("{what}, {unit}", what=capitalized(effect.name), unit=effect.unit), exact.least, exact.greatest
        ),
        series,
        shape="strip",
    )
