"""The steps and the plot that take a history to its cycles over the life."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from fatiguebook.checks.axes import linear_axis
from fatiguebook.checks.check import Setting
from fatiguebook.checks.loadings.demand import CountedLevels
from fatiguebook.checks.loadings.rainflow_terms import CYCLE_COUNTING, LARGEST_RANGE, RAINFLOW
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.mechanics.miner import Levels, at_least
from fatiguebook.mechanics.rainflow import Residue
from fatiguebook.mechanics.tally import MAX_DISTINCT, MERGED_WITHIN
from fatiguebook.readers.records.channel import SignalUnit
from fatiguebook.readers.records.counting import Counted
from fatiguebook.readers.units import Amount
from fatiguebook.record import numbers
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import join, named_unit, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

MODULUS = Symbol(name="E", meaning="Elastic modulus", unit="MPa")
CYCLES_IN_RECORD = Symbol(name="n_r", meaning="Cycles counted in the history", unit=CYCLES)
ALL_CYCLES = Symbol(name="N_c", meaning="Counted cycles over the life", unit=CYCLES)
GATE = Symbol(name="f_g", meaning="Gate: smaller ranges are dropped", unit="MPa")

_EXTREMES = {
    True: (
        Symbol(name="ε_max", meaning="Highest strain in the history"),
        Symbol(name="ε_min", meaning="Lowest strain in the history"),
    ),
    False: (
        Symbol(name="f_hi", meaning="Highest stress in the history", unit="MPa"),
        Symbol(name="f_lo", meaning="Lowest stress in the history", unit="MPa"),
    ),
}
_RULES: dict[Residue, str] = {
    "half": "The history is counted as a single event, so each range left open at its end counts as a half cycle.",
    "repeat": "The history is a block that repeats, so its end joins its start and every cycle closes.",
}
_TIME_UNITS = (("days", 86_400), ("h", 3_600), ("min", 60))
_EXACT_FIGURES = 7
_NOISE = 1e-12  # of the largest value
_FEW_RANGES = 1_000


@dataclass(frozen=True)
class History:
    """`to_stress` takes a value of the record to MPa at the detail."""

    counted: Counted
    unit: SignalUnit
    to_stress: float
    residue: Residue


def count_cycles(
    sheet: Worksheet,
    setting: Setting,
    history: History,
    factors: Sequence[Variable],
    by_default: bool,
    step: float | None,
) -> Variable:
    """Plot and count the history. `factors` turn it into stress, and `step` is its seconds between samples."""
    counted = history.counted
    sheet.refer_to(CYCLE_COUNTING)
    _plot(sheet, history, step)
    low, high = (_working(value, history.unit) for value in counted.extremes)
    highest, lowest = (
        sheet.variable(*pair) for pair in zip(_EXTREMES[history.unit.is_strain], (high, low), strict=True)
    )
    formula = highest - lowest
    for factor in reversed(factors):
        formula = factor * formula
    sheet.step(LARGEST_RANGE, formula, setting.edition.stress_range)
    if by_default:
        rule = (
            "Unless the job says otherwise, the cycles of a history close if it is repeated, and end as halves if not."
        )
        sheet.assume(say(rule), RAINFLOW)
    merged = say(
        "There are over {most} different ranges, so those that agree to 1 part in {part} are summed at their mean.",
        most=Quantity.exact(MAX_DISTINCT),
        part=Quantity.exact(MERGED_WITHIN),
    )
    cycles = sheet.variable(CYCLES_IN_RECORD, Quantity.exact(float(counted.cycles.counts.sum()), CYCLES))
    why = join([say(_RULES[history.residue]), *([merged] if counted.merged else [])])
    sheet.finding("Rainflow count", RAINFLOW, values=[cycles], why=why)
    return cycles


def over_the_life(
    sheet: Worksheet, setting: Setting, history: History, per_record: Variable, repeats: Variable, gate: Amount | None
) -> CountedLevels:
    """The ranges in MPa, the largest first."""
    sheet.step(ALL_CYCLES, per_record * repeats, setting.edition.variable_amplitude)
    cycles = history.counted.cycles
    if len(cycles.ranges) < _FEW_RANGES:  # 0.3 − 0.1 and 0.2 − 0 are one row
        cycles = cycles.gathered(within=_NOISE * max(map(abs, history.counted.extremes)))
    levels = Levels(cycles.ranges[::-1] * history.to_stress, cycles.counts[::-1] * repeats.value)
    if gate is None:
        return CountedLevels(levels, is_history=True)
    give(sheet, GATE, gate, BY_ENGINEER)
    kept = at_least(levels.ranges, gate.value)
    return CountedLevels(levels.where(kept), is_history=True, gated=levels.where(~kept))


def _working(value: float, unit: SignalUnit) -> Quantity:
    """A sample as plain strain or in MPa: with all its digits, unless they are many."""
    exact, name = Fraction(Decimal(repr(value))) * unit.factor, "" if unit.is_strain else "MPa"
    is_short = Fraction(Decimal(numbers.significant(float(exact), _EXACT_FIGURES))) == exact
    return (Quantity.exact if is_short else Quantity.computed)(float(exact), name)


def _plot(sheet: Worksheet, history: History, step: float | None) -> None:
    counted = history.counted
    label, per_sample, first = "Sample", 1.0, 1
    if step:
        span = step * counted.samples
        name, seconds = next((unit for unit in _TIME_UNITS if span > 3 * unit[1]), ("s", 1))
        label, per_sample, first = say("Time, {unit}", unit=named_unit(name)), step / seconds, 0
    points = tuple(((index + first) * per_sample, value * history.to_stress) for index, value in counted.outline)
    lowest, highest = (pick(points, key=lambda point: point[1]) for pick in (min, max))
    series = [
        Series(role="trace", points=points, label="Stress at the detail"),
        Series(
            role="demand",
            points=(highest,),
            label=say("Highest, {value}", value=Quantity.computed(highest[1], "MPa")),
        ),
        Series(role="knee", points=(lowest,), label=say("Lowest, {value}", value=Quantity.computed(lowest[1], "MPa"))),
    ]
    thinned = [say("It is thinned for print, keeping its peaks; every sample is counted.")] * (
        len(points) < counted.samples
    )
    sheet.plot(
        join([say("The stress history, from the record’s own zero."), *thinned]),
        Axis(label=label, scale="linear", low=first * per_sample, high=(counted.samples - 1 + first) * per_sample),
        linear_axis("Stress, MPa", lowest[1], highest[1]),
        series,
        shape="strip",
    )
