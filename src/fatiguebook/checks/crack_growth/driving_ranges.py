"""What drives a crack: one range, or a mix of ranges and its equivalent."""

from dataclasses import dataclass

import numpy as np

from fatiguebook.checks import symbols
from fatiguebook.checks.crack_growth import symbols as crack_symbols
from fatiguebook.checks.details.curve_symbols import gamma_symbol
from fatiguebook.checks.loadings.demand import ConstantDemand, CountedLevels, VariableDemand, as_arrays
from fatiguebook.checks.totals import rounding_note, terms
from fatiguebook.mechanics.crack_growth import Floats
from fatiguebook.record import numbers
from fatiguebook.record.blocks import Cell, Column, Symbol, in_row
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

#: In MPa. A smaller range is float noise, and its tenth power would leave the span of a float.
_NO_RANGE = 1e-6
_MOST_ROWS = 40
_BANDS = 20


@dataclass(frozen=True)
class Drive:
    """`equivalent` stands for all the ranges while all of them act. `cycles` are those of the life, if stated."""

    ranges: Floats
    counts: Floats
    equivalent: Variable
    cycles: Variable | None = None
    period: Variable | None = None

    @property
    def is_constant(self) -> bool:
        return len(self.ranges) == 1


def constant(stress_range: Variable, cycles: Variable | None = None, period: Variable | None = None) -> Drive:
    return Drive(_real(np.array([stress_range.value])), np.ones(1), stress_range, cycles, period)


def _real(ranges: Floats) -> Floats:
    return np.where(ranges < _NO_RANGE, 0, ranges)


def from_demand(sheet: Worksheet, demand: ConstantDemand | VariableDemand, exponent: Variable) -> Drive:
    if isinstance(demand, ConstantDemand):
        return constant(demand.stress_range, demand.cycles, demand.period)
    spectra = [as_arrays(demand.levels)]
    if isinstance(demand.levels, CountedLevels) and demand.levels.gated:
        spectra.append(demand.levels.gated)
        why = say("Ranges below the gate are kept. Only a threshold stops a range from growing a crack.")
        sheet.finding("Gate", crack_symbols.INTEGRAL, why=why)
    ranges = _real(np.concatenate([levels.ranges for levels in spectra]))
    counts = np.concatenate([levels.cycles for levels in spectra])
    sheet.assume(
        say(
            "The ranges of a spectrum come evenly mixed, many times over as a crack grows. None retards or hastens "
            "the growth under another."
        ),
        crack_symbols.INTEGRAL,
    )
    cycles, weighted = _tabulate(sheet, ranges, counts, exponent)
    formula = (weighted / cycles) ** (1 / exponent)
    why = say("It grows a crack as fast as the spectrum does, while every range acts.")
    equivalent = sheet.step(symbols.EQUIVALENT_RANGE, formula, crack_symbols.INTEGRAL, why=why)
    sheet.report("equivalent_range", equivalent)
    return Drive(ranges[counts > 0], counts[counts > 0], equivalent, cycles, demand.period)


def _tabulate(sheet: Worksheet, ranges: Floats, counts: Floats, exponent: Variable) -> tuple[Variable, Variable]:
    """The total of the cycles, and that of the cycles times their range to the power of the exponent."""
    banded, weights = len(ranges) > _MOST_ROWS, counts * ranges**exponent.value
    shown: list[Cell]
    if banded:
        width = numbers.round_step((float(ranges.max()) or 1) / _BANDS)
        bands = np.floor(ranges / width).astype(np.intp)
        filled = np.unique(bands)[::-1]
        counts, weights = (np.bincount(bands, each)[filled].astype(float) for each in (counts, weights))
        spans = [ranges[bands == band] for band in filled]
        shown = [
            say("{low} to {high}", low=Quantity.at_most(float(span.min())), high=Quantity.at_least(float(span.max())))
            for span in spans
        ]
    else:
        shown = [_as_typed(each) for each in ranges.tolist()]
    unit = gamma_symbol(exponent.value).unit
    weighted = terms(weights.tolist(), unit)
    cycles = Quantity.computed(float(counts.sum()), CYCLES, Precision.COUNT)
    formula = in_row("(nN)_i") * in_row("f_sr,i") ** exponent
    sheet.table(
        say("Ranges, weighted as the Paris law weights them"),
        [
            Column(heading=say("Band" if banded else "Level"), align="left"),
            Column(heading=say("Range $f_sr,i$"), unit="MPa", symbol="f_sr,i"),
            Column(heading=say("Cycles $(nN)_i$"), symbol="(nN)_i"),
            Column(heading=say("$(nN)_i$ × $f_sr,i$ to the power $m$"), formula=None if banded else formula),
        ],
        [
            [plain(number), each, Quantity.computed(count, CYCLES, Precision.COUNT), weight]
            for number, (each, count, weight) in enumerate(zip(shown, counts.tolist(), weighted.rows, strict=True), 1)
        ],
        crack_symbols.INTEGRAL,
        total=[say("Total"), plain(""), cycles, weighted.total],
        note=join(
            [
                say("The totals are $nN$ and $W$."),
                say("The levels are summed one by one, and gathered in bands for print." * banded),
                rounding_note(weighted),
            ]
        ),
    )
    symbol = Symbol(name="W", meaning="Sum of the weighted ranges", unit=unit)
    return sheet.variable(symbols.LIFETIME_CYCLES, cycles), sheet.variable(symbol, weighted.total)


def _as_typed(stress_range: float) -> Quantity:
    short = Quantity.computed(stress_range).refined().refined()
    return Quantity.exact(stress_range) if short.as_printed == stress_range else short
