"""Putting a check's values, tables and plots into its edition's units."""

from itertools import combinations
from typing import Any

from fatiguebook.record import units
from fatiguebook.record.blocks import Cell, Step, Table
from fatiguebook.record.expression import Variable
from fatiguebook.record.numbers import round_step
from fatiguebook.record.plot import Axis, Plot
from fatiguebook.record.prose import Prose, Words, composed
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.record.result import Summary
from fatiguebook.record.translation import Item, each_member
from fatiguebook.record.us_units import Units


def in_system(part: Item, system: Units) -> Item:
    """A step's own arithmetic is in those units already."""

    def change(item: Any) -> Any:
        if isinstance(item, Quantity):
            return units.in_system(item, system)
        if isinstance(item, Words):
            return Words(change(item.prose))
        if isinstance(item, Prose) and item.compose:
            return composed(item.compose, *each_told_apart([change(each) for each in item.parts]))
        if isinstance(item, Summary):
            demand, resistance = each_told_apart([change(item.demand), change(item.resistance)])
            return item.model_copy(update={"demand": demand, "resistance": resistance})
        if isinstance(item, Step):
            return item.model_copy(update={"explanation": change(item.explanation)})
        if isinstance(item, Table):
            item = _table_in(item, system)
        return each_member(_plot_in(item, system) if isinstance(item, Plot) else item, change)

    changed: Item = change(part) if system else part
    return changed


def _table_in(table: Table, system: Units) -> Table:
    """A cell without a unit has its column's."""

    def cells(row: tuple[Cell, ...]) -> tuple[Cell, ...]:
        return tuple(
            units.in_system(cell.model_copy(update={"unit": column.unit}), system)
            if isinstance(cell, Quantity) and not cell.unit and units.own_unit(column.unit, system) != column.unit
            else cell
            for cell, column in zip(row, table.columns, strict=False)
        )

    columns = tuple(each.model_copy(update={"unit": units.own_unit(each.unit, system)}) for each in table.columns)
    rows = tuple(map(cells, table.rows))
    return table.model_copy(update={"columns": columns, "rows": rows, "total": cells(table.total)})


def _plot_in(plot: Plot, system: Units) -> Plot:
    (x, across), (y, up) = _axis_in(plot.x, system), _axis_in(plot.y, system)
    series = tuple(
        each.model_copy(update={"points": tuple((at / across, value / up) for at, value in each.points)})
        for each in plot.series
    )
    return plot.model_copy(update={"x": x, "y": y, "series": series})


def _axis_in(axis: Axis, system: Units) -> tuple[Axis, float]:
    """The axis, whose label ends with its unit, and the size of the new unit in the old."""
    name, _, unit = axis.label.rpartition(", ")
    if not name or (own := units.own_unit(unit, system)) == unit:
        return axis, 1.0
    size = units.size_in(own, unit)
    low, high = axis.low / size, axis.high / size
    if axis.scale == "log":
        low, high = 1 / round_step(1 / low), round_step(high)
    return Axis(label=f"{name}, {own}", scale=axis.scale, low=low, high=high), size


def each_told_apart(parts: list[Any]) -> list[Any]:
    """Two values that stand together must still compare, in print, as they truly do."""
    values: dict[int, Any] = {
        at: getattr(each, "quantity", each) for at, each in enumerate(parts) if isinstance(each, Quantity | Variable)
    }
    for one, other in combinations(values, 2):
        if values[one].unit == values[other].unit:
            values[one], values[other] = told_apart(values[one], values[other])
    for at, value in values.items():
        parts[at] = parts[at].model_copy(update={"quantity": value}) if isinstance(parts[at], Variable) else value
    return parts
