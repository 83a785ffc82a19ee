"""The table of W shapes and channels, in mm and kg/m. LICENSE-xsect.txt says where its values come from."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from importlib import resources
from typing import Literal

from fatiguebook.record.citation import Reference
from fatiguebook.record.prose import say

REFERENCE = Reference(
    document="AISC Shapes Database v15.0",
    title=say("American Institute of Steel Construction. Metric values, as the xsect package (1.1.2) holds them."),
)

Family = Literal["W", "channel"]

_NAME = re.compile(r"(W|M?C)(\d{1,4})X(\d{1,4}(?:\.\d{1,3})?)")
_KG_PER_M_IN_A_LB_PER_FT = Decimal("0.45359237") / Decimal("0.3048")
_MM_IN_AN_INCH = Decimal("25.4")


@dataclass(frozen=True, eq=False)
class Shape:
    """`values` are numerals, as tabulated. `called` is the job's name for it, where that is not plainly `name`."""

    name: str
    us_name: str
    values: Mapping[str, str]
    called: str = ""

    @property
    def title(self) -> str:
        if not self.called:
            return self.name
        return say("{called} (tabulated as {name}, {us})", called=self.called, name=self.name, us=self.us_name)

    def number(self, column: str) -> float:
        return float(self.values[column])

    def __str__(self) -> str:
        return f"{self.name} ({self.us_name})"


@cache
def shapes(family: Family) -> tuple[Shape, ...]:
    """The lightest first and, at equal mass, the stiffest."""
    text = resources.files(__package__).joinpath("shapes.csv").read_text(encoding="utf-8")
    every = [Shape(row.pop("name"), row.pop("us_name"), row) for row in csv.DictReader(text.splitlines())]
    chosen = (shape for shape in every if shape.name.startswith("W") == (family == "W"))
    return tuple(sorted(chosen, key=lambda shape: (shape.number("mass"), -shape.number("inertia_x"))))


def find(name: str, family: Family) -> Shape | None:
    """By its metric or US name. A metric mass may be the table's or the US name's, rounded as Canadian tables do."""
    series = _series(name, family)
    exact = [shape for shape, mass, wanted in series if mass == wanted]
    rounded = [
        shape
        for shape, mass, wanted in series
        if mass == Decimal(shape.values["mass"]) and mass.to_integral_value(ROUND_HALF_UP) == wanted
    ]
    found = exact or rounded or _converted(name, family)
    return found[0] if len(found) == 1 else None


def _converted(name: str, family: Family) -> list[Shape]:
    """Those whose US name gives `name` in metric units. Nothing nearby will do: it may be another, lighter shape."""
    if not (typed := _parts(name)):
        return []
    wanted, found = Decimal(typed[3]), []
    for shape in shapes(family):
        us = _parts(shape.us_name)
        assert us
        depth = (Decimal(us[2]) * _MM_IN_AN_INCH / 10).to_integral_value(ROUND_HALF_UP) * 10
        mass = (Decimal(us[3]) * _KG_PER_M_IN_A_LB_PER_FT).quantize(wanted, ROUND_HALF_UP)
        if typed[1] + typed[2] in (shape.name.split("x")[0], f"{us[1]}{depth}") and mass == wanted:
            found.append(replace(shape, called=f"{typed[1]}{typed[2]}x{typed[3]}"))
    return found


def _parts(name: str) -> re.Match[str] | None:
    return _NAME.fullmatch(re.sub(r"[×*]", "X", re.sub(r"\s", "", name).upper()).replace(",", "."))


def neighbours(name: str, family: Family) -> list[str]:
    """The few shapes of the same nominal depth that are nearest in mass."""
    nearest = sorted(_series(name, family), key=lambda entry: abs(entry[1] - entry[2]))
    return [str(shape) for shape, _, _ in nearest[:3]]


def _series(name: str, family: Family) -> list[tuple[Shape, Decimal, Decimal]]:
    """Each shape of the nominal depth in `name`, with the mass in its own name and the mass in `name`."""
    if not (typed := _parts(name)):
        return []
    return [
        (shape, Decimal(mass), Decimal(typed[3]))
        for shape in shapes(family)
        for series, mass in (shape.name.split("x"), shape.us_name.split("x"))
        if series == typed[1] + typed[2]
    ]
