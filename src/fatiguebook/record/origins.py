"""Where each value in a check's formulas comes from. It is known by its symbol and its value, which must both agree."""

import math
from collections.abc import Iterable

from fatiguebook.record.blocks import Block, Finding, Step, Table
from fatiguebook.record.expression import Origin, Variable, with_variables
from fatiguebook.record.quantity import Quantity, Value
from fatiguebook.record.result import CheckResult
from fatiguebook.record.units import size_in

_STATED = Origin(place="stated")


def _in_base_units(value: Value, unit: str = "") -> float:
    return math.inf if value.value is None else value.value * size_in(unit or value.unit, "")


class Lines:
    """The values of a check's inputs, steps and tables, as far as they have been added."""

    def __init__(self, check: CheckResult, blocks: Iterable[Block] = ()) -> None:
        self._named: dict[str, list[tuple[float, Origin]]] = {}
        self._tables: list[Table] = []
        for number, item in enumerate(check.inputs, 1):
            if isinstance(item.value, Quantity):
                self._name(item.symbol, item.value, Origin(place="input", number=str(number)))
        for block in blocks:
            self.add(block)

    def _name(self, symbol: str, quantity: Quantity, origin: Origin) -> None:
        self._named.setdefault(symbol, []).append((_in_base_units(quantity), origin))

    def add(self, block: Block) -> None:
        if isinstance(block, Table):
            self._tables.append(block)
        elif isinstance(block, Step):
            self._name(block.symbol, block.result, Origin(place="step", number=str(block.number)))
        for value in block.values if isinstance(block, Finding) else ():
            self._name(value.symbol, value.quantity, Origin(place="step", number=str(block.number)))

    def find(self, symbol: str, value: Value, unit: str = "") -> Origin | None:
        """`unit` is the one that a formula fixes for a plain number."""
        wanted = _in_base_units(value, unit)
        named = (origin for each, origin in reversed(self._named.get(symbol, ())) if _agree(each, wanted))
        return next(named, None) or self._in_a_table(symbol, wanted)

    def symbol_of(self, value: Value) -> str | None:
        """That of the last line that has this value."""
        wanted = _in_base_units(value)
        return next((name for name, each in reversed(self._named.items()) if _agree(each[-1][0], wanted)), None)

    def _in_a_table(self, symbol: str, wanted: float) -> Origin | None:
        """A cell's symbol ends with the number of its row. A total may go by any symbol."""
        digits = symbol[len(symbol.rstrip("0123456789")) :]
        for table in reversed(self._tables):
            row = int(digits) if digits and 0 < int(digits) <= len(table.rows) else None
            for cell, column in zip(table.rows[row - 1] if row else table.total, table.columns, strict=False):
                if isinstance(cell, Quantity) and _agree(_in_base_units(cell, cell.unit or column.unit), wanted):
                    return Origin(place="table", number=table.number, row=row)
        return None


def _agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-12)


def with_origins(check: CheckResult) -> CheckResult:
    """The check with an origin for each variable of its steps."""
    lines, blocks = Lines(check), []

    def traced(variable: Variable) -> Variable:
        origin = lines.find(variable.symbol, variable.quantity, variable.fixed) or _STATED
        return variable.model_copy(update={"origin": origin})

    for block in check.blocks:
        blocks.append(
            block.model_copy(update={"expression": with_variables(block.expression, traced)})
            if isinstance(block, Step)
            else block
        )
        lines.add(block)
    return check.model_copy(update={"blocks": tuple(blocks)})
