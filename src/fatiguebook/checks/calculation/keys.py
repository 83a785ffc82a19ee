"""The keys of a calculation's parts."""

import re
from collections.abc import Collection, Iterator
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.formulas import grammar
from fatiguebook.inputs.formulas.building import FUNCTIONS, PI_NAMES
from fatiguebook.inputs.formulas.spelling import NAME, read_measure, read_unit
from fatiguebook.inputs.likely import Judged
from fatiguebook.inputs.model import Fault, InputModel, Reading, one_way
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.quantity import Quantity

MAX_LINES, MAX_ROWS, MAX_COLUMNS = 200, 50, 10
_LONGEST_NAME = 30


def _name(value: Any) -> str:
    if not re.fullmatch(NAME, name := fields.scalar(value)) or len(name) > _LONGEST_NAME:
        fix = f"Start with a letter, and use up to {_LONGEST_NAME} letters, digits and underscores, as in F_y."
        raise Unreadable("This cannot be a name in a formula.", fix)
    if name in (*FUNCTIONS, *PI_NAMES, "utilization"):
        raise Unreadable("This name has a meaning already.", f"Use another, such as {name}_1.")
    return name


def _formula(value: Any) -> str:
    text = fields.scalar(value)
    grammar.parse(text := " " + text[1:] if text.startswith("=") else text)
    return text


Name = Annotated[str, fields.reads(_name, {"type": "string", "maxLength": _LONGEST_NAME})]
Formula = Annotated[str, fields.reads(_formula, {"type": ["string", "number"], "maxLength": grammar.MAX_LENGTH})]
Unit = Annotated[str, fields.reads(lambda value: read_unit(fields.scalar(value)), {"type": "string", "maxLength": 40})]
Measure = Annotated[
    Quantity,
    fields.reads(lambda value: read_measure(fields.scalar(value)), {"type": ["string", "number"]}),
    Judged("the engineer, since a given may be anything"),
]


class Given(InputModel):
    name: Name = Field(description="As formulas use it, such as F_y or gamma_M.")
    value: Measure = Field(description="A number, with its unit if it has one, such as 400 mm.")
    description: fields.Line = Field("", description="What it is.")
    source: fields.Line = Field("", description="Where the value comes from.")


class TableColumn(InputModel):
    name: Name = Field(description="As formulas use it.")
    formula: Formula | None = Field(None, description="Worked for each row. Without it, the rows give the values.")
    description: fields.Line = Field("", description="Its heading.")
    unit: Unit | None = Field(None, description="The unit to print it in.")


Row = Annotated[tuple[fields.Line, ...], fields.items(1, MAX_COLUMNS + 1)]


class Line(InputModel):
    """A step, a sentence between steps, or a table."""

    name: Name | None = Field(None, description="Of a step, as later formulas use it.")
    formula: Formula | None = Field(None, description="For example: w*h^3/12.")
    description: fields.Line = Field("", description="What it is.")
    unit: Unit | None = Field(None, description="The unit to print a step in, such as in^3.")
    cite: fields.Line = Field("", description="The clause or the reference that it comes from.")
    text: fields.Paragraph | None = Field(None, description="Words between the steps, in place of a formula.")
    table: fields.Name | None = Field(None, description="The caption of a table, in place of a formula.")
    columns: Annotated[tuple[TableColumn, ...], fields.items(1, MAX_COLUMNS)] | None = Field(
        None, description="Of a table."
    )
    rows: Annotated[tuple[Row, ...], fields.items(1, MAX_ROWS)] | None = Field(
        None, description="Of a table. Each is a label, then a value for each column that has no formula."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("name", "formula"), ("text",), ("table", "columns", "rows")], "The step")
        if "unit" in keys and ("text" in keys or "table" in keys):
            yield Fault(("unit",), "This is used only with a formula.", "Remove it, or give it to a column.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        typed = [column.name for column in self.columns or () if not column.formula]
        for index, row in enumerate(self.rows or ()):
            if len(row) != 1 + len(typed):
                fix = f"Write [label{''.join(f', {name}' for name in typed)}]. Put text with a comma in quotes."
                yield Fault(
                    ("rows", index), f"The row has {len(row)} cells, and the table needs {1 + len(typed)}.", fix
                )


class Limit(InputModel):
    name: fields.Name = Field(description="What is limited, such as Web slenderness.")
    demand: Formula = Field(description="A formula that must not exceed the resistance.")
    resistance: Formula = Field(description="A formula of the same dimension.")
    cite: fields.Line = Field("", description="The clause or the reference that sets it.")


Givens = Annotated[tuple[Given, ...], fields.items(0, MAX_LINES)]
Lines = Annotated[tuple[Line, ...], fields.items(0, MAX_LINES)]
Limits = Annotated[tuple[Limit, ...], fields.items(0, 50)]
