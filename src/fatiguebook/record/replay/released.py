"""What the released tables mean, whatever formulas a record gives them. The earliest records give none.

A table is known by the symbols in its headings, or else their units, which are the same in every language. Each rule
takes a row's numbers and gives what some of its cells must be, by their place in the row.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from fatiguebook.record.replay.numerals import Json, below, number, numerals
from fatiguebook.record.replay.working import symbols_in

Cells = dict[int, float]


@dataclass(frozen=True)
class Row:
    """`row[i]` is a cell's number, or NaN where it is text. `row("m")` is the value of a symbol of the check."""

    table: Json
    cells: list[Json]
    given: Mapping[str, float]

    def __getitem__(self, index: int) -> float:
        return number(self.cells[index]) if isinstance(self.cells[index], dict) else math.nan

    def __call__(self, symbol: str) -> float:
        return self.given[symbol]

    def total(self, index: int) -> float:
        return number(self.table["total"][index])


#: A life in a Miner table's note: "γ / f³", "N_C (Δσ_C / Δσ)³" or "C_f (1000 ksi / f) to the power 1/0.333".
_LINE = r"\$([^$]+)\$(?: \(([^ ]+))? / \$RANGE\$\)?([⁰¹²³⁴⁵⁶⁷⁸⁹]*)(?:[a-zà ]+1/(0[.,][0-9]+))?"


def _line(row: Row, constant: str, reference: str, power: str, root: str) -> tuple[float, float]:
    """Its life at a range of 1, and its slope. That is 0 where the note leaves it to a symbol."""
    slope = (
        float(numerals("1\xa0×\xa010" + power)[0].adjusted()) if power else 1 / float(numerals(root)[0]) if root else 0
    )
    if not reference:
        return row(constant), slope
    anchor = row(reference.strip("$")) if reference.startswith("$") else float(numerals(reference)[0])
    return row(constant) * math.pow(anchor, slope), slope


def _miner(row: Row) -> Cells:
    """The row ends with its range, cycles, slope, life, damage and share. The note under the table names the curve."""
    note, cycles, damage = row.table["note"], row[-5], row[-2]
    if any(math.isnan(row[index]) for index in range(-5, 0)):
        raise ValueError("a cell of a Miner row is not a number")
    *_, of_range, _, _, of_life, _, _ = shape_of(row.table).split("|")
    lines = [_line(row, *found) for found in re.findall(_LINE.replace("RANGE", re.escape(of_range)), note)]
    limits = [row(symbol) for symbol in re.findall(r"\$([^$]+)\$\xa0=\xa0", note)]
    threshold, cutoff = [*([0.0] * (len(lines) == 1)), *limits, 0.0][:2]

    def line_at(stress: float) -> tuple[float, float]:
        gamma, slope = lines[-1 if below(stress, threshold) else 0]
        given = (value for name, value in row.given.items() if name.startswith("m"))
        return gamma, slope or min(given, key=lambda value: abs(value - row[-4]))

    def life(stress: float, gamma: float, slope: float) -> float:
        weight = math.pow(stress, slope)
        return math.inf if below(stress, cutoff) or weight * 1e150 < gamma else gamma / weight

    share = {-1: 100 * damage / row.total(-2) if row.total(-2) else 0}
    if math.isnan(row[-6]):
        # The levels of a band are not in the record, but its damage lies between those of its two ends.
        low, high = map(float, numerals(row.cells[-6]))
        ends = [
            (cycles / life(low, *line), cycles / life(high, *line))
            for line in map(line_at, (low, high))
            if line[1] == row[-4]
        ]
        within = min(max(damage, min(least for least, _ in ends)), max(most for _, most in ends))
        return {-2: within, **share, **({-3: cycles / damage} if damage else {})}
    cells = {-4: line_at(row[-6])[1], -3: life(row[-6], *line_at(row[-6])), -2: cycles / row[-3], **share}
    if not math.isnan(row[-7]):
        factors = re.findall(r"([×/]) \$([^$]+)\$", note.partition(f"${of_life}$")[0])
        cells[-6] = row[-7] * math.prod(row(name) if sign == "×" else 1 / row(name) for sign, name in factors)
    return cells


def _fit(row: Row) -> Cells:
    """For a run-out, y is an expected value, and e is not its residual."""
    x, y, e = row[1], row[2], row[-2]
    residual = y - (row("A") - row("m") * x)
    cells = {-1: e * residual} | ({} if row.cells[0].endswith("*") else {-2: residual})
    return cells | ({3: (x - row("x_m")) ** 2, 4: (x - row("x_m")) * (y - row("y_m"))} if len(row.cells) > 5 else {})


def _classes(row: Row) -> Cells:
    """A limit is written as "145/√Fy = 7.751"."""
    limits = {at: float(found[0]) / math.sqrt(row("F_y")) for at in (2, 3, 4) if (found := numerals(row.cells[at]))}
    return limits | {5: max((at for at, limit in limits.items() if below(limit, row[1])), default=1)}


def _growth(row: Row) -> Cells:
    rests = row[5] == 0 and not below(row.given.get("ΔK_th", 0), row[4])
    rate = 0 if rests else row("C") * math.pow(row[4], row("m"))
    return {4: row[1] * row[2] * row[3] * math.sqrt(math.pi * row[0]), 5: rate}


def _predicted(row: Row) -> Cells:
    at = next(at for at, column in enumerate(row.table["columns"]) if column["unit"] == "cycles")
    stress = float(numerals(row.table["columns"][at]["heading"])[0])
    stops = at + 1 < len(row.cells) and row[at + 1] >= stress
    return {at: math.inf if stops else row[at - 1] / math.pow(stress, row("m"))}


def _results(row: Row) -> Cells:
    names = shape_of(row.table).split("|")
    at = names.index("X_i")
    measured = next(value for index in range(at + 1) if not math.isnan(value := row[index]))
    cells = {at: measured * row[at - 1]} if "c" in names else {}
    return cells | ({-1: (row[at] - row.total(at) / len(row.table["rows"])) ** 2} if row.table["total"] else {})


def _ratio(above: float, under: float) -> float:
    return above / under if under else math.nan


#: The cycles of a level, in any edition's notation.
LEVEL_CYCLES = r"(?:\(nN\)_i|N_i|n_\w+,i)"
MINER = rf"i\|.*[_,]i\|{LEVEL_CYCLES}\|m\|N_[^|]+,i\|D_i\|%"
#: The headings, the rule, and the noise that is allowed where nearly equal numbers are subtracted.
SHAPES: tuple[tuple[str, Callable[[Row], Cells], float], ...] = (
    (MINER, _miner, 0),
    (rf"i\|\|{LEVEL_CYCLES}", lambda row: {2: row[1] * row("N_r")}, 0),
    (rf"i\|n\|N_d\|d_y\|T\|{LEVEL_CYCLES}", lambda row: {5: row[1] * row[2] * row[3] * row[4]}, 0),
    (rf"i\|.*Δ[MV]\|(?:MPa|ksi)\|\|N_p\|{LEVEL_CYCLES}", lambda row: {-1: row[-3] * row[-2]}, 0),
    (r"\|+N_d\|N_p", lambda row: {-1: row[-2] * row("d_y") * row("T")}, 0),
    (r"\|\|MPa\|MPa\|\|", lambda row: {4: _ratio(row[2], row[3])}, 0),
    (r"\|f_sr,i\|\(nN\)_i\|\(nN\)_i f_sr,i m", lambda row: {3: row[2] * math.pow(row[1], row("m"))}, 0),
    (r"a\|Y\|M_k\|f\|ΔK\|.*\|ΔN", _growth, 0),
    (r"\|+mm\|γ\|cycles.*", _predicted, 0),
    (r"\|+S\|N\|cycles\|N", lambda row: {-1: _ratio(row[-3], row[-2])}, 0),
    (r"\|x S\|y( N)?\|.*", _fit, 1e-8),
    (r"\|MPa\|cycles\|cycles\|\|", lambda row: {4: _ratio(row[2], row[3])}, 0),
    (r"i\|(.*\|)?X_i(\|X_i X_m)?", _results, 1e-8),
    (
        r"\|mm\|mm\|A_i\|a_i\|\(Aa\)_i",
        lambda row: {4: abs((row[1] + row[2]) / 2 - row("y_p")), 5: row[3] * row[4]},
        1e-8,
    ),
    (r"\|λ_i\|\|\|\|", _classes, 0),
)


def shape_of(table: Json) -> str:
    return "|".join(" ".join(symbols_in(column["heading"])) or column["unit"] for column in table["columns"])
