"""Both branches of a two-slope S-N curve, of which a stored step holds only the one that applied.

The curve is known by its symbols, which every release shares. A step gains its other branch only where the switch
picks the very formula that was stored, so nothing here can change a value that the package gives.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from fatiguebook.record.blocks import Step, Table, When, in_row
from fatiguebook.record.expression import Expression, Operation, Variable, lift, minimum, walk
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.render.xlsx.sheet_values import is_same

#: The latest value of a symbol on the sheet.
Lookup = Callable[[str], Variable | None]


@dataclass(frozen=True)
class Line:
    gamma: Variable
    slope: Variable | int

    def life(self, stress_range: Expression) -> Expression:
        return self.gamma / stress_range**self.slope

    def range(self, life: Expression) -> Expression:
        return (self.gamma / life) ** (Fraction(1, self.slope) if isinstance(self.slope, int) else 1 / self.slope)


@dataclass(frozen=True)
class Curve:
    upper: Line
    lower: Line
    threshold: Variable


def _curve(lookup: Lookup, *, assessed: bool) -> Curve | None:
    """An aluminium detail may be `assessed` from another, with constants of its own."""
    upper, lower = (lookup(name + "_a" * assessed) for name in ("γ", "γ′"))
    if not (upper and lower and (threshold := lookup("F_srt" + ",a" * assessed))):
        return None
    first, second = lookup("m"), lookup("m′")
    slopes: tuple[Variable | int, Variable | int] = (first, second) if first and second else (3, 5)
    return Curve(Line(upper, slopes[0]), Line(lower, slopes[1]), threshold)


def both_branches(step: Step, lookup: Lookup) -> tuple[When, Expression] | None:
    """The case of the lower branch, and the formula of the upper."""
    used = [node for node in walk(step.expression) if isinstance(node, Variable)]
    if len(used) < 2 or not (curve := _curve(lookup, assessed=used[0].symbol.endswith("_a"))):
        return None
    given, threshold = used[1], curve.threshold
    on_upper, on_lower = curve.upper.range(given), curve.lower.range(given)
    for tested, lower, upper in (
        (given, curve.lower.life(given), curve.upper.life(given)),
        # The published constants are rounded, so a resistance on the lower branch is held to the threshold.
        (on_upper, minimum(on_lower, threshold) if step.symbol.startswith("F_") else on_lower, on_upper),
        (on_upper, on_lower, on_upper),
    ):
        is_stored = [_is_alike(step.expression, formula) for formula in (upper, lower)]
        if any(is_stored) and is_stored[order(tested.value, threshold.value) < 0]:
            return When(below=(tested, threshold), formula=lower), upper
    return None


def _is_alike(first: Expression, second: Expression) -> bool:
    if isinstance(first, Operation) and isinstance(second, Operation):
        pairs = zip(first.operands, second.operands, strict=False)
        return first.operator == second.operator and all(_is_alike(*pair) for pair in pairs)
    return first.node == second.node and is_same(first.value, second.value)


def with_formulas(table: Table, lookup: Lookup) -> Table:
    """The earliest releases stored a Miner table without formulas. Its last six columns have always been the same."""
    curve = _curve(lookup, assessed=False)
    if table.role != "miner" or not curve or any(column.formula or column.symbol for column in table.columns):
        return table
    if not all(isinstance(cell, Quantity) for row in table.rows for cell in row[-6:]):
        return table  # its rows are bands
    stress, cycles, life, damage = map(in_row, ("f_sr,i", "(nN)_i", "N_f,i", "D_i"))
    whole, is_lower = table.total[-2], (stress, curve.threshold)
    assert isinstance(whole, Quantity)
    members: tuple[dict[str, object], ...] = (
        {"symbol": stress.symbol},
        {"symbol": cycles.symbol},
        {"formula": lift(curve.upper.slope), "cases": (When(below=is_lower, formula=lift(curve.lower.slope)),)},
        {
            "symbol": life.symbol,
            "formula": curve.upper.life(stress),
            "cases": (When(below=is_lower, formula=curve.lower.life(stress)),),
        },
        {"symbol": damage.symbol, "formula": cycles / life},
        {"formula": 100 * damage / Variable(symbol="ΣD_i", quantity=whole)},
    )
    # A level that does no damage has a life without bound, which these formulas do not give.
    if any(isinstance(row[-3], Quantity) and row[-3].value is None for row in table.rows):
        return table
    ending = (column.model_copy(update=each) for column, each in zip(table.columns[-6:], members, strict=True))
    return table.model_copy(update={"columns": (*table.columns[:-6], *ending)})


def is_trial(step: Step, lookup: Lookup) -> bool:
    """Whether this is the resistance on the upper branch, worked only to find that the lower one applies."""
    curve = _curve(lookup, assessed=bool(lookup("γ′_a")))
    return curve is not None and step.symbol == f"F_sr,{lift(curve.upper.slope).value:g}"
