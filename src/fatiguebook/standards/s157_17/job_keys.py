"""`aluminium_constants`: the table that the engineer enters, in the job or in a file that jobs share."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo

from fatiguebook.checks.details.own_curve import GAMMA_HELP, SLOPE_HELP, Gamma, Limit, Slope, line_faults
from fatiguebook.inputs import fields
from fatiguebook.inputs.model import Fault, InputModel, Reading, reading
from fatiguebook.inputs.shared_file import read_shared
from fatiguebook.readers.files import relative_name
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.standards.s157_17.table_11 import CATEGORIES
from fatiguebook.standards.s157_17.table_12 import CategoryConstants, SuppliedTable


class ConstantsInput(InputModel):
    gamma: Gamma = Field(description=GAMMA_HELP)
    slope: Slope = Field(description=SLOPE_HELP)
    threshold: Limit = Field(description="The constant amplitude threshold, with its unit.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return line_faults(self.gamma, self.slope, threshold=self.threshold)


class TableInput(InputModel):
    source: fields.Name = Field(description="Where the numbers were read: the table, and which printing.")
    illustrative: fields.Flag = Field(False, description="True marks made-up numbers as such on the package.")
    categories: dict[str, ConstantsInput] = Field(description="For each category: {gamma, slope, threshold}.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        for name in self.categories:
            if name not in CATEGORIES:
                fix = f"Choose from: {', '.join(CATEGORIES)}. Any other curve can be a detail's own curve."
                yield Fault(("categories", name), "No detail has this category.", fix)

    def table(self) -> SuppliedTable:
        categories = {
            name: CategoryConstants(entry.gamma, entry.slope, entry.threshold.quantity)
            for name, entry in self.categories.items()
        }
        return SuppliedTable(categories, self.source, self.illustrative)


def _from_file(value: Any, info: ValidationInfo) -> SuppliedTable:
    name = relative_name(fields.scalar(value))
    return replace(read_shared(TableInput, name, reading(info)).table(), file=name)


class TableFile(InputModel):
    file: Annotated[SuppliedTable, fields.reads(_from_file, {"type": "string"})] = Field(
        description="A YAML file with source and categories, relative to the job file."
    )


def read_table(value: Any, context: Reading) -> SuppliedTable:
    if not isinstance(value, Mapping):
        raise Unreadable("A set of keys is needed here.", "Give {file: ...}, or source with categories.")
    if "file" in value:
        return TableFile.model_validate(value, context=context).file
    return TableInput.model_validate(value, context=context).table()


Table = Annotated[
    SuppliedTable,
    PlainValidator(lambda value, info: read_table(value, reading(info)), json_schema_input_type=TableInput | TableFile),
]


class JobKeys(InputModel):
    aluminium_constants: Table | None = Field(
        None, description="From your copy of CSA S157-17 Table 12: {source, categories}, or {file}."
    )
