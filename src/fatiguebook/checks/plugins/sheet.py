"""The sheet that a plugin writes on. Released plugins were written when a formula's units went unchecked."""

import math
from typing import Any

from fatiguebook.record import worksheet
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.dimensions import DimensionError, value_in, worked_in
from fatiguebook.record.expression import Constant, Expression, Operation, Variable, lift, walk, with_quantities
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.units import unit_powers, unit_size

UNITS_ITEM = "plugin-units"
#: A factor that is typed by hand, such as 6.895, is rounded by no more than this.
_ROUNDING = 2e-3


class Worksheet(worksheet.Worksheet):
    """Units that differ only in scale are converted. Otherwise a formula keeps its number, under an open item."""

    def step(
        self, symbol: Symbol, expression: Expression, cite: Citation, *, newtons: bool = False, **options: Any
    ) -> Variable:
        """`newtons` puts forces and moments in N and mm first, as any step now does where it needs to."""
        written = with_quantities(expression, Quantity.coherent) if newtons else expression
        self._written_in = Quantity.exact(1, symbol.unit).coherent().unit if newtons else symbol.unit
        return super().step(symbol, written, cite, **options)

    def _prepared(self, expression: Expression, symbol: Symbol, unit: str) -> tuple[Expression, str]:
        as_written = expression, self._written_in
        try:
            converted = worked_in(expression, unit)
        except DimensionError:
            self._doubt(symbol, say("The units of its values cannot give the unit of its result."))
            return as_written
        ratio = _in_base_units(converted) / (_in_base_units(as_written) or 1)
        factors = [abs(node.value) for node in walk(expression) if _may_convert(node, ratio)]
        if _agree(converted, as_written) or not factors:
            return converted
        is_one_factor = any(math.isclose(ratio**sign, each, rel_tol=_ROUNDING) for each in factors for sign in (1, -1))
        if not (is_one_factor or _agree(worked_in(_without_powers_of_ten(expression), unit), as_written)):
            other = Quantity.computed(value_in(expression, unit), unit)
            self._doubt(symbol, say("It may convert its units by hand. If it does not, it is {other}.", other=other))
        return as_written

    def _doubt(self, symbol: Symbol, why: Prose) -> None:
        text = "The plugin’s formula for ${symbol}$ is taken as it is written. {why} Confirm its value by hand."
        self.open_item(UNITS_ITEM, say(text, symbol=symbol.name, why=why), value=symbol.name)


def _in_base_units(worked: tuple[Expression, str]) -> float:
    return worked[0].value * unit_size(unit_powers(worked[1]))


def _agree(one: tuple[Expression, str], other: tuple[Expression, str]) -> bool:
    return math.isclose(_in_base_units(one), _in_base_units(other), rel_tol=1e-9)


def _is_power_of_ten(number: float) -> bool:
    return number > 0 and math.isclose(power := math.log10(number), round(power), abs_tol=1e-9)


def _may_convert(node: Expression, ratio: float = 1) -> bool:
    """Whether it is a plain number that may hold a conversion made by hand, as 1000, 750 and 25.4 may."""
    if not isinstance(node, Constant | Variable) or node.quantity.unit or not node.quantity.value:
        return False
    size = abs(node.value)
    if _is_power_of_ten(size) or isinstance(node, Variable):
        return _is_power_of_ten(size) and size != 1
    is_metric = _is_power_of_ten(abs(ratio))
    return size < 0.01 or (size >= 100 and size % 10 == 0) or not (is_metric or size in range(9))


def _without_powers_of_ten(formula: Expression) -> Expression:
    if isinstance(formula, Operation):
        return formula.model_copy(update={"operands": tuple(map(_without_powers_of_ten, formula.operands))})
    return lift(1) if _may_convert(formula) and _is_power_of_ten(abs(formula.value)) else formula
