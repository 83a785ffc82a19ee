"""The Miner table. Its printed rows add up to its printed total, and each can be repeated on a calculator."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from fatiguebook.checks.details.curve_symbols import SLOPE
from fatiguebook.checks.details.design_curve import SlopedCurve
from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.loadings.demand import StatedLevel, as_arrays, is_banded
from fatiguebook.mechanics import miner
from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record import numbers
from fatiguebook.record.blocks import Cell, Column, Symbol, When, in_row
from fatiguebook.record.citation import Citation
from fatiguebook.record.columns import SummedColumn, summed
from fatiguebook.record.expression import Variable, lift
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, as_entered, join, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity, order, told_apart
from fatiguebook.record.units import in_system, own_size
from fatiguebook.record.us_units import Units
from fatiguebook.record.worksheet import UNITY, Worksheet

BANDS = 20

LEVEL_RANGE = Symbol(name="f_sr,i", meaning="Stress range in row i", unit="MPa")
LEVEL_CYCLES = Symbol(name="(nN)_i", meaning="Cycles over the life in row i", unit=CYCLES)
LEVEL_LIFE = Symbol(name="N_f,i", meaning="Cycles to failure in row i", unit=CYCLES)
LEVEL_DAMAGE = Symbol(name="D_i", meaning="Damage in row i")

_NOMINAL = in_row("f_nom,i")
_RANGE, _CYCLES, _LIFE, _DAMAGE = (in_row(each.name) for each in (LEVEL_RANGE, LEVEL_CYCLES, LEVEL_LIFE, LEVEL_DAMAGE))


@dataclass(frozen=True)
class MinerTable:
    """`points` are (cycles, range) for the plot. `worst` names the most damaging row and gives its share."""

    damages: tuple[Quantity, ...]
    cycles: Quantity
    points: tuple[tuple[float, float], ...]
    worst: tuple[str, Quantity] | None


@dataclass(frozen=True)
class _Row:
    ranges: tuple[Cell, ...]
    plotted_range: float
    cycles: Quantity
    damage: float


def tabulate(sheet: Worksheet, strength: Strength, nominal: Sequence[StatedLevel], cite: Citation) -> MinerTable:
    curve, sn = strength.sloped, strength.sloped.sn
    banded = is_banded(nominal)
    converted = not banded and any(_is_converted(level, sheet.system) for level in nominal)
    factored = not banded and bool(strength.scaling)
    levels = [_scaled(level, strength.scale) for level in nominal] if factored else nominal
    if banded:
        rows = _bands(sn, miner.scaled(as_arrays(nominal), strength.scale), sheet.system)
    else:
        rows = [_level_row(sn, *pair, converted, factored, sheet.system) for pair in zip(nominal, levels, strict=True)]
    damages = _damage_column([row.damage for row in rows])
    whole = damages.total.number
    shares = summed([100 * row.damage / whole if whole else 0 for row in rows], [-1], "%")
    cycles = Quantity.computed(math.fsum(row.cycles.number for row in rows), CYCLES, Precision.COUNT)
    sheet.define(LEVEL_RANGE, LEVEL_CYCLES, SLOPE, LEVEL_LIFE, LEVEL_DAMAGE)
    # Where a duty gives the rows, "level" would read as one of its load levels.
    duties = [[level.name] for level in nominal] if not banded and nominal[0].name else [[]] * len(rows)
    name = say("Band") if banded else say("Row") if duties[0] else say("Level")
    blank = [plain("")]
    sheet.table(
        say("Miner sum"),
        [
            Column(heading=say("{name} $i$", name=name), align="left"),
            *[Column(heading=say("Duty"), align="left")] * len(duties[0]),
            *([Column(heading=say("As entered"))] if converted else []),
            *([Column(heading=say("Nominal"), unit="MPa", symbol=_NOMINAL.symbol)] if factored else []),
            *_columns(strength, damages.total, factored, banded),
        ],
        [
            [
                plain(number),
                *duties[number - 1],
                *row.ranges,
                row.cycles,
                *_slope_and_life(sn, row, damage, banded),
                damage,
                share,
            ]
            for number, (row, damage, share) in enumerate(zip(rows, damages.rows, shares.rows, strict=True), 1)
        ],
        curve.cite or cite,
        total=[
            say("Total"),
            *blank * len([*duties[0], *rows[0].ranges]),
            cycles,
            *blank * 2,
            damages.total,
            shares.total,
        ],
        note=_note(strength, len(levels) if banded else 0, damages.adjusted),
        role="miner",
    )
    worst = max(range(len(rows)), key=lambda index: rows[index].damage)
    if whole and not banded:
        _work_one_level(sheet, curve, worst + 1, levels[worst], cite)
    label = join([name, worst + 1, *(say("({duty})", duty=duty) for duty in duties[worst])])
    return MinerTable(
        damages.rows,
        cycles,
        tuple((row.cycles.number, row.plotted_range) for row in rows),
        (label, shares.rows[worst]) if whole else None,
    )


def _columns(strength: Strength, whole: Quantity, factored: bool, banded: bool) -> list[Column]:
    """From the range on. A band's damage is summed over levels that are not in the table, and gives its life."""
    curve = strength.sloped
    slopes = (
        [When(below=(_RANGE, curve.threshold), formula=lift(curve.lower.slope))]
        if curve.lower and curve.threshold
        else []
    )
    share = 100 * _DAMAGE / Variable(symbol=f"Σ{_DAMAGE.symbol}", quantity=whole) if whole.number else lift(0)
    mean_life = When(below=(lift(0), _DAMAGE), formula=_CYCLES / _DAMAGE)
    lives, life = ((mean_life,), None) if banded else curve.lives(_RANGE)
    return [
        Column(
            heading=say("Range $f_sr,i$"),
            unit="MPa",
            symbol=_RANGE.symbol,
            formula=strength.scaled(_NOMINAL) if factored else None,
        ),
        Column(heading=say("Cycles $(nN)_i$"), symbol=_CYCLES.symbol),
        Column(
            heading=say("Slope $m$"),
            formula=None if banded else lift(curve.upper.slope),
            cases=() if banded else tuple(slopes),
        ),
        Column(heading=say("Life $N_f,i$"), unit=CYCLES, symbol=_LIFE.symbol, formula=life, cases=lives),
        Column(heading=say("Damage $D_i$"), symbol=_DAMAGE.symbol, formula=None if banded else _CYCLES / _LIFE),
        Column(heading=say("Share"), unit="%", formula=share),
    ]


def _is_converted(level: StatedLevel, system: Units) -> bool:
    """Whether its range was typed otherwise than it is printed."""
    printed, typed = in_system(level.stress_range, system), level.entered_range or level.stress_range
    if not system or typed.figures:
        return bool(level.entered_range)
    return printed.unit != typed.unit or bool(order(printed.number, typed.number))


def _scaled(level: StatedLevel, scale: float) -> StatedLevel:
    return StatedLevel(Quantity.computed(level.stress_range.number * scale, "MPa"), level.cycles)


def _level_row(
    sn: SNCurve, nominal: StatedLevel, level: StatedLevel, converted: bool, factored: bool, system: Units
) -> _Row:
    shown = in_system(level.stress_range, system)
    for limit in (sn.threshold, sn.cutoff):
        shown, _ = told_apart(shown, in_system(Quantity.exact(limit, "MPa"), system))
    # A cube or a fifth power magnifies the rounding of a converted range.
    life, size = Quantity.computed(sn.life(level.stress_range.number)), own_size("MPa", system)
    for _ in range(2):
        shown = shown if life.rounds_from(sn.life(shown.as_printed * size)) else shown.refined()
    entered: tuple[Cell, ...] = (as_entered(nominal.entered_range or nominal.stress_range),) if converted else ()
    ranges = (*entered, *([nominal.stress_range] if factored else []), shown)
    return _Row(ranges, level.stress_range.number, level.cycles, miner.level_damage(sn, level.level))


def band_width(levels: miner.Levels, system: Units) -> float:
    """In MPa, and a round number in the units of `system`."""
    size = own_size("MPa", system)
    return numbers.round_step((float(levels.ranges.max()) or 1) / size / BANDS) * size


def _bands(sn: SNCurve, levels: miner.Levels, system: Units) -> list[_Row]:
    """Levels gathered by range, the highest first. No band has two slopes, or spans the cut-off."""
    bands = np.floor(levels.ranges / band_width(levels, system)).astype(np.int8)
    for limit in (sn.threshold if sn.lower else 0, sn.cutoff):
        bands += miner.at_least(levels.ranges, limit)
    damages, rows, size = miner.damages(sn, levels), [], own_size("MPa", system)
    for band in np.flatnonzero(np.bincount(bands))[::-1].tolist():
        within = bands == band
        members = levels.where(within)
        low, high = float(members.ranges.min()), float(members.ranges.max())
        span = say("{low} to {high}", low=Quantity.at_most(low / size), high=Quantity.at_least(high / size))
        cycles = Quantity.computed(float(members.cycles.sum()), CYCLES, Precision.COUNT)
        rows.append(_Row((span,), (low + high) / 2, cycles, float(damages[within].sum())))
    return rows


def _damage_column(damages: list[float]) -> SummedColumn:
    whole, _ = told_apart(Quantity.computed(math.fsum(damages)), UNITY)
    place = Decimal(whole.printed).adjusted() - (whole.figures or 1) + 1
    if whole.number < 10:
        place = min(place, -4)
    elif whole.number < 1e8:
        place = min(place, 0)  # a row rounded to tens would read as exact
    return summed(damages, [place, place - 1, place - 2])


def _slope_and_life(sn: SNCurve, row: _Row, damage: Quantity, banded: bool) -> tuple[Quantity, Quantity]:
    """The life has the digits that give the printed damage."""
    mean_life = row.cycles.number / row.damage if row.damage else math.inf
    life = Quantity.computed(mean_life if banded and row.damage else sn.life(row.plotted_range), CYCLES)
    place = Decimal(damage.printed).as_tuple().exponent
    assert isinstance(place, int)
    for _ in range(6):
        repeated = row.cycles.as_printed / life.as_printed
        # A damage that was rounded the other way must still be within one in its last place.
        near = abs(repeated - damage.as_printed) <= 10.0**place
        if near and numbers.to_place(repeated, place) == numbers.to_place(row.damage, place):
            break
        life = life.refined()
    slope = sn.line_at(row.plotted_range).slope
    return (Quantity.exact if float(f"{slope:.12g}") == slope else Quantity.computed)(slope), life


def _note(strength: Strength, banded_levels: int, adjusted: bool) -> Prose:
    curve, upper = strength.sloped, strength.sloped.upper.life_in_words
    parts = [say("$f_sr,i$ is the nominal range {scaling}.", scaling=strength.scaling)] if strength.scaling else []
    if curve.lower and curve.threshold:
        lives = "$N_f,i$ = {upper} at and above {threshold}, and {lower} below it."
        parts.append(say(lives, upper=upper, threshold=curve.threshold, lower=curve.lower.life_in_words))
    else:
        parts.append(say("$N_f,i$ = {upper}.", upper=upper))
    if curve.cutoff:
        parts.append(say("A range below {cutoff} does no damage.", cutoff=curve.cutoff))
    parts.append(say("$D_i$ = $(nN)_i$ / $N_f,i$."))
    if banded_levels:
        parts.append(
            say(
                "The {count} levels are summed one by one and gathered in bands for print; a band's life is its "
                "cycles over its damage.",
                count=Quantity.exact(banded_levels),
            )
        )
    if adjusted:
        parts.append(say("Some damages are rounded the other way in the last place, so that the column adds up."))
    return join(parts)


def _work_one_level(sheet: Worksheet, curve: SlopedCurve, number: int, level: StatedLevel, cite: Citation) -> None:
    """The life in the most damaging row, as the pattern for the rest."""
    with sheet.without_notation():
        life = Symbol(name=f"N_f,{number}", meaning=say("Life in row {number}", number=number), unit=CYCLES)
        curve.life(sheet, life, Variable(symbol=f"f_sr,{number}", quantity=level.stress_range), cite)
