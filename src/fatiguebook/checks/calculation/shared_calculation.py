"""A calculation that a firm keeps in a file, for its jobs to use with their own givens."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, ValidationInfo

from fatiguebook.checks.calculation import keys
from fatiguebook.inputs import fields
from fatiguebook.inputs.model import Fault, InputModel, reading
from fatiguebook.inputs.shared_file import read_shared
from fatiguebook.readers.files import relative_name
from fatiguebook.record.problems import suggest
from fatiguebook.record.replay.units import unit_powers
from fatiguebook.record.units import described, dimension


class Parameter(InputModel):
    name: keys.Name = Field(description="As formulas use it.")
    value: keys.Measure | None = Field(
        None, description="Its value unless a job gives another. Without it, each job must."
    )
    unit: keys.Unit | None = Field(None, description="Any unit of the dimension that a job's value must have.")
    description: fields.Line = Field("", description="What it is.")
    source: fields.Line = Field("", description="Where this file's value comes from.")


class _Contents(InputModel):
    title: fields.Line = Field("", description="What it works out.")
    given: Annotated[tuple[Parameter, ...], fields.items(0, keys.MAX_LINES)] = ()
    steps: keys.Lines = ()
    limits: keys.Limits = ()


@dataclass(frozen=True)
class SharedCalculation:
    name: str
    contents: _Contents

    def faults(self, given: Sequence[keys.Given], has_own_lines: bool) -> Iterator[Fault]:
        """A given that the file does not have is a slip, unless the job has steps or limits of its own to use it."""
        parameters, stated = {each.name: each for each in self.contents.given}, {each.name for each in given}
        for index, each in enumerate(given):
            if (parameter := parameters.get(each.name)) is None:
                if not has_own_lines:
                    yield Fault(
                        ("given", index, "name"), f"{self.name} has no such given.", suggest(each.name, parameters)
                    )
            elif (unit := parameter.unit or (parameter.value and parameter.value.unit)) is not None:
                wanted, found = unit_powers(unit), unit_powers(each.value.unit)
                if dimension(wanted) != dimension(found):
                    message = f"In {self.name} this is {described(wanted)}, not {described(found)}."
                    yield Fault(("given", index, "value"), message, "Check its unit.")
        for name in (each.name for each in parameters.values() if each.name not in stated and not each.value):
            yield Fault(("given",), f"{self.name} needs a value for {name}.", f"Add {{name: {name}, value: …}}.")


def read_calculation(value: Any, info: ValidationInfo) -> SharedCalculation:
    name = relative_name(fields.scalar(value))
    return SharedCalculation(name, read_shared(_Contents, name, reading(info)))
