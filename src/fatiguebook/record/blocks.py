"""The parts of a calculation, in the order that a reader meets them."""

from collections.abc import Collection
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from fatiguebook.record.base import Record
from fatiguebook.record.citation import Citation
from fatiguebook.record.drawing import Drawing
from fatiguebook.record.expression import Expression, Variable, with_variables
from fatiguebook.record.plot import Plot
from fatiguebook.record.prose import Prose, Text
from fatiguebook.record.quantity import Quantity


class Symbol(Record):
    """An entry in the notation."""

    name: str
    meaning: Text
    unit: str = ""


class Derivation(Record):
    """The formula that a job gave in place of a value: as it was typed, and as a tree whose arithmetic gives `unit`."""

    text: str
    formula: Expression
    unit: str = ""


class Input(Record):
    """A value given to a check. `entered` is the value as it was typed, where that was in another unit."""

    label: Text
    symbol: str = ""
    value: Quantity | Text
    entered: Quantity | None = None
    source: Text
    #: The job's key, or the schedule's cell, that holds it.
    key: str = ""
    derivation: Derivation | None = None


class Step(Record):
    """symbol = formula = substituted values = result. `worked` is the result in N and mm, before it was converted."""

    block: Literal["step"] = "step"
    number: int
    title: Text
    symbol: str
    expression: Expression
    result: Quantity
    worked: Quantity | None = None
    cite: Citation
    explanation: Prose = Prose("")


class Finding(Record):
    """A step without arithmetic: values that are looked up, or a rule that is applied."""

    block: Literal["finding"] = "finding"
    number: int
    title: Text
    values: tuple[Variable, ...] = ()
    cite: Citation
    explanation: Prose = Prose("")


Cell: TypeAlias = Quantity | Prose


def in_row(symbol: str) -> Variable:
    """For a column's formula: the row's own cell in the column that has this `symbol`."""
    return Variable(symbol=symbol, quantity=Quantity(value=None, printed=""))


def from_row(formula: Expression, symbols: Collection[str]) -> Expression:
    """The same formula, with the values of these `symbols` taken from the row."""
    return with_variables(formula, lambda each: in_row(each.symbol) if each.symbol in symbols else each)


class When(Record):
    """A formula for one `row`, counted from 1, or for the rows in which the first of `below` is below the second."""

    row: int | None = None
    below: tuple[Expression, Expression] | None = None
    formula: Expression


class Column(Record):
    """A cell is worked by the first of `cases` that fits its row, or else by `formula`. With neither, it is given.

    `symbol` is the column's name in the formulas of others.
    """

    heading: Prose
    unit: str = ""
    align: Literal["left", "right"] = "right"
    symbol: str = ""
    formula: Expression | None = None
    cases: tuple[When, ...] = ()


TableRole = Literal["", "miner"]


class Table(Record):
    """Other code finds a table by its `role`. `part` names one of several like calculations on a sheet."""

    block: Literal["table"] = "table"
    number: str
    caption: Prose
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    total: tuple[Cell, ...] = ()
    note: Prose = Prose("")
    cite: Citation
    role: TableRole = ""
    part: Text = ""


class Figure(Record):
    """The engineer's own picture. `data` is the file in base64, so that the result needs nothing else."""

    number: str
    caption: str = ""
    file: str
    sha256: str
    data: str


Block: TypeAlias = Annotated[Step | Finding | Table | Plot | Drawing, Field(discriminator="block")]
