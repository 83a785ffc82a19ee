"""The types of the keys that name a file of results, its units, its columns and a place in it."""

from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field

from fatiguebook.checks.loadings.shared_keys import FileName
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Judged
from fatiguebook.inputs.model import InputModel
from fatiguebook.readers import units
from fatiguebook.readers.numbers import split_number
from fatiguebook.readers.units import Amount, Dimension
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.quantity import Quantity

_COLUMN_HELP = "The heading or the letter of the column of"
MOST_NAMES = 200_000
IN_THE_FILE = Judged("the file, which must have such a place")

#: A node's number, a point, or a distance along a path.
Location: TypeAlias = str | tuple[Amount, ...] | Amount


def _unit(dimension: Dimension) -> Any:
    def read(value: Any) -> str:
        units.conversion(typed := fields.scalar(value), dimension)
        return typed

    return fields.reads(read, {"type": "string", "maxLength": 20, "examples": [dimension.unit]})


def _location(value: Any) -> Location:
    if isinstance(value, list):
        if len(value) != 3:
            raise Unreadable("A point has three coordinates.", "Write it as [114 mm, 0 mm, 0 mm].")
        return tuple(units.read_amount(fields.scalar(each), units.LENGTH) for each in value)
    typed = fields.scalar(value)
    try:
        units.conversion(split_number(typed)[1], units.LENGTH)
    except Unreadable:
        return typed[:300]
    return units.read_amount(typed, units.LENGTH)


def _station(value: Any) -> Amount | str:
    if (typed := fields.scalar(value)).lower() in ("start", "end"):
        return typed.lower()
    try:
        return units.read_amount(typed, units.LENGTH)
    except Unreadable as error:
        raise Unreadable(error.message, f"{error.fix} Or write start or end.") from None


def as_sought(location: Location) -> str | list[float]:
    """A distance along a path is a point on its own axis."""
    if isinstance(location, Amount):
        return [location.value, 0, 0]
    return location if isinstance(location, str) else [each.value for each in location]


def _one_or_more(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


_POINT = {"type": "array", "items": {"type": "string"}, "minItems": 3, "maxItems": 3}
NodeOrPoint = Annotated[
    Location,
    fields.reads(_location, {"anyOf": [{"type": ["string", "number"], "maxLength": 300}, _POINT]}),
    IN_THE_FILE,
]
Station = Annotated[Amount | str, fields.reads(_station, {"type": "string", "examples": ["4 m", "end"]}), IN_THE_FILE]
Names = Annotated[tuple[fields.Name, ...], fields.items(1, MOST_NAMES), BeforeValidator(_one_or_more)]
Files = Annotated[
    tuple[FileName, ...],
    fields.items(1, 1_000),
    BeforeValidator(_one_or_more, json_schema_input_type=FileName | tuple[FileName, ...]),
]
Direction = Annotated[
    tuple[Annotated[Quantity, fields.number("any", 1e9)], ...],
    fields.items(3, 3),
    Judged("nothing: a direction may have any length"),
]
Surface = Annotated[str, fields.one_of("top", "bottom")]


class ForceUnits(InputModel):
    force: Annotated[str, _unit(units.FORCE)] | None = Field(None, description="Such as kN or kip.")
    length: Annotated[str, _unit(units.LENGTH)] | None = Field(None, description="Of stations and moments, such as m.")


class StressUnits(InputModel):
    stress: Annotated[str, _unit(units.STRESS)] | None = Field(None, description="Such as MPa, Pa or ksi.")
    length: Annotated[str, _unit(units.LENGTH)] | None = Field(None, description="Of the coordinates, such as mm.")


class StateColumns(InputModel):
    case: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} load cases.")
    step: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} step numbers.")


class ForceColumns(StateColumns):
    member: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} members.")
    station: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} distances along the member.")
    axial: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} P, positive in tension.")
    moment_2: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} M2, which compresses the +3 face.")
    moment_3: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} M3, which compresses the +2 face.")


class StressColumns(StateColumns):
    node: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} nodes.")
    x: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} x coordinates.")
    y: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} y coordinates.")
    z: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} z coordinates.")
    xx: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} normal stress along x.")
    yy: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} normal stress along y.")
    zz: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} normal stress along z.")
    xy: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} shear stress xy.")
    yz: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} shear stress yz.")
    xz: fields.Name | None = Field(None, description=f"{_COLUMN_HELP} shear stress xz.")
