"""The table that takes the cycles of each pass to the cycles over the life."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fatiguebook.checks.loadings.demand import CountedLevels, StatedLevel
from fatiguebook.mechanics.miner import Levels
from fatiguebook.record.blocks import Cell, Column, Symbol, in_row
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.units import own_size
from fatiguebook.record.worksheet import Worksheet

PASSES = Symbol(name="N_p", meaning="Passes over the life")


@dataclass(frozen=True)
class Counted:
    """`count` cycles of one range in each of `passes`. `name` is their duty's, and `factor` scales their stress."""

    name: Prose
    swing: float
    count: float
    passes: Quantity
    factor: Variable | None = None


def levels_of(rows: Sequence[Counted], to_stress: float) -> CountedLevels:
    ranges = [row.swing * to_stress * (row.factor.value if row.factor else 1) for row in rows]
    return CountedLevels(Levels(np.array(ranges), np.array([row.count * row.passes.number for row in rows])))


def tabulate_counted(
    sheet: Worksheet, rows: Sequence[Counted], heading: Prose, unit: str, to_stress: float, cite: Citation, note: Prose
) -> Sequence[StatedLevel]:
    """`heading` and `unit` are those of the ranges, which `to_stress` takes to MPa."""
    named, factor = any(row.name for row in rows), rows[0].factor if rows else None
    levels = [replace(level, name=row.name) for level, row in zip(levels_of(rows, to_stress), rows, strict=True)]
    cells: list[list[Cell]] = [
        [
            plain(number),
            *[row.name] * named,
            *([row.factor.quantity] if row.factor else []),
            Quantity.computed(row.swing, unit),
            level.stress_range,
            Quantity.exact(row.count),
            row.passes,
            level.cycles,
        ]
        for number, (row, level) in enumerate(zip(rows, levels, strict=True), 1)
    ]
    stress = in_row("swing") * (float(to_stress) * own_size(unit, sheet.system) / own_size("MPa", sheet.system))
    columns = [
        Column(heading=say("Row $i$") if named else say("Level $i$"), align="left"),
        *[Column(heading=say("Duty"), align="left")] * named,
        *([Column(heading=say("Factor ${symbol}$", symbol=factor.symbol), symbol=factor.symbol)] if factor else []),
        Column(heading=heading, unit=unit, symbol="swing"),
        Column(heading=say("Stress range"), unit="MPa", formula=in_row(factor.symbol) * stress if factor else stress),
        Column(heading=say("Cycles a pass"), symbol="n_i"),
        Column(heading=say("Passes $N_p$"), symbol=PASSES.name),
        Column(heading=say("Cycles $(nN)_i$"), formula=in_row("n_i") * in_row(PASSES.name)),
    ]
    sheet.table(say("Cycles counted in a pass"), columns, cells, cite, note=note)
    return tuple(levels)
