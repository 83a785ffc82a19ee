"""The parts of a crack-growth check: the law, the factors, inspection, and the lines to draw over tests."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, WrapValidator

from fatiguebook.checks.crack_growth import symbols
from fatiguebook.checks.details.curve_symbols import gamma_symbol, with_unit
from fatiguebook.checks.sn_fit.specimens import Specimens
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.links import Link, read_link
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, Reading, rejection
from fatiguebook.mechanics.crack_growth import ParisLaw, Profile
from fatiguebook.mechanics.regression import Result
from fatiguebook.readers import stress_intensity, units
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Column, Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import named_unit, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

#: In mm. Below this, a flaw is smaller than a grain of the metal.
LEAST_DEPTH = 1e-3

_SYSTEMS = {"in-ksi": ("in", "ksi"), "mm-MPa": ("mm", "MPa"), "m-MPa": ("m", "MPa")}
_FACTOR_LIMITS = (0.01, 100)
_MOST_POINTS = 100


def _depth(value: Any) -> Amount:
    depth = units.read_amount(fields.scalar(value), units.LENGTH)
    if depth.value < LEAST_DEPTH:
        raise Unreadable(f"This is less than {LEAST_DEPTH} mm.", "Give the depth of a real flaw, such as 0.2 mm.")
    return depth


Depth = Annotated[Amount, fields.reads(_depth, {"type": "string", "examples": ["0.2 mm"]})]
Intensity = Annotated[
    Amount,
    fields.reads(
        lambda value: stress_intensity.read_stress_intensity(fields.scalar(value)),
        {"type": "string", "examples": ["2 MPa√m"]},
    ),
]
_Number = Annotated[Quantity, fields.between(*_FACTOR_LIMITS), Likely(0.3, 30)]
Flaw = Annotated[Depth, Likely(0.01, 200)]


class Paris(InputModel):
    coefficient: Annotated[Quantity, fields.number("positive", 1), Judged("the rate of growth, in doubts")] = Field(
        description="C in da/dN = C ΔK^m."
    )
    exponent: Annotated[Quantity, fields.between(1, 10), Likely(2, 5)] = Field(
        description="m in da/dN = C ΔK^m, such as 3."
    )
    units: Annotated[str, fields.one_of(*_SYSTEMS)] = Field(
        description="The length and stress in which C holds: in-ksi, mm-MPa or m-MPa."
    )
    source: fields.Line = Field("", description="Where the constants come from.")

    def law(self, threshold: Amount | None) -> ParisLaw:
        length, intensity = self._conversions
        coefficient = self.coefficient.number * length.number / intensity.number**self.exponent.number
        return ParisLaw(coefficient, self.exponent.number, threshold.value if threshold else 0)

    @property
    def _conversions(self) -> tuple[Quantity, Quantity]:
        length, stress = _SYSTEMS[self.units]
        return (
            Quantity.exact(float(units.conversion(length, units.LENGTH)[0]), "mm"),
            Quantity.computed(stress_intensity.in_working_unit(stress, length), stress_intensity.UNIT),
        )

    def state(self, sheet: Worksheet) -> tuple[Variable, Variable]:
        """The coefficient in mm and MPa, and the exponent."""
        source, (length, stress) = self.source or BY_ENGINEER, _SYSTEMS[self.units]
        power = gamma_symbol(self.exponent.number).unit.removeprefix("MPa")
        working = Symbol(name="C", meaning="Coefficient of the Paris law", unit=f"mm/({stress_intensity.UNIT}){power}")
        if self.units == "mm-MPa":
            coefficient = sheet.given(working, with_unit(self.coefficient, working), source)
            return coefficient, sheet.given(symbols.EXPONENT, self.exponent, source)
        length = named_unit(length)
        stated = Symbol(
            name="C_0",
            meaning=say("Paris coefficient, for {length}/cycle and {stress}√{length}", length=length, stress=stress),
        )
        typed = sheet.given(stated, self.coefficient, source)
        exponent = sheet.given(symbols.EXPONENT, self.exponent, source)
        one_length, one_intensity = self._conversions
        per_length = sheet.variable(
            Symbol(name="u_a", meaning="Unit of growth in the stated law", unit="mm"), one_length
        )
        symbol = Symbol(name="u_K", meaning="Unit of stress intensity in the stated law", unit=one_intensity.unit)
        formula = typed * per_length / sheet.variable(symbol, one_intensity) ** exponent
        why = say("$u_a$ is 1 {length} and $u_K$ is 1 {stress}√{length}.", length=length, stress=stress)
        return sheet.step(working, formula, symbols.PARIS_LAW, why=why), exponent


class FactorPoint(InputModel):
    depth: Annotated[fields.Distance, Likely(0, 2e3)] = Field(description="The depth of the crack, such as 2 mm.")
    factor: _Number = Field(description="The factor at that depth.")


_Points = Annotated[tuple[FactorPoint, ...], fields.items(2, _MOST_POINTS)]


def _number_or_table(value: Any, handler: Any) -> Any:
    if not isinstance(value, list | dict):
        return fields.between(*_FACTOR_LIMITS).reader(value)
    points = handler(value)
    faults = [
        Fault((index, "depth"), "This is not deeper than the row above.", "List the depths in rising order.")
        for index, (above, point) in enumerate(pairwise(points), 1)
        if point.depth.value <= above.depth.value
    ]
    if faults:
        raise rejection(faults)
    return points


#: A number, or a table against depth. `list[Quantity]` marks it as taking a formula; pydantic would obey a bare model.
Factor = Annotated[
    _Points, list[Quantity], WrapValidator(_number_or_table, json_schema_input_type=float | str | _Points)
]


def profile(factor: Quantity | Factor) -> Profile:
    if isinstance(factor, Quantity):
        return [(0, factor.number)]
    return [(point.depth.value, point.factor.number) for point in factor]


def state_factor(sheet: Worksheet, symbol: Symbol, factor: Quantity | Factor, source: str) -> Variable | None:
    """The factor, unless it is a table."""
    if isinstance(factor, Quantity):
        return sheet.given(symbol, factor, source)
    sheet.define(symbol)
    number = sheet.table(
        say("{factor} against depth", factor=say(symbol.meaning)),
        [Column(heading=say("Depth $a$"), unit="mm"), Column(heading=say(f"${symbol.name}$"))],
        [[point.depth.quantity, point.factor] for point in factor],
        symbols.INTENSITY_LAW,
    )
    sheet.stated(symbol.meaning, say("Table {number}", number=number), source)
    sheet.assume(say("A factor that is tabulated against depth runs in straight lines between its rows."))
    return None


class Inspection(InputModel):
    detectable_depth: Annotated[Depth, Likely(0.1, 200)] = Field(
        description="The least depth that the method of inspection reliably finds."
    )
    safety_factor: Annotated[Quantity, fields.between(1, 100), Likely(1, 20)] = Field(
        description="What the life from that depth is divided by, such as 2."
    )


def _id_or_list(value: Any, handler: Any, info: ValidationInfo) -> Any:
    return read_link(value, info, "sn-fit") if isinstance(value, str) else handler(value)


class SNLines(InputModel):
    initial_depths: Annotated[tuple[Flaw, ...], fields.items(1, 8)] = Field(description="One line is drawn for each.")
    tests: Annotated[Specimens, WrapValidator(_id_or_list, json_schema_input_type=str | Specimens)] | None = Field(
        None, description="The id of an sn-fit check, or a list of tests."
    )

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if len({depth.value for depth in self.initial_depths}) < len(self.initial_depths):
            yield Fault(("initial_depths",), "A depth is listed twice.", "Keep one.")

    @property
    def results(self) -> tuple[tuple[Result, ...], str]:
        """The tests, and where they come from."""
        tests: Any = self.tests
        if isinstance(tests, Link):
            return tests.check.results, say("Check {id}", id=tests.check.id)
        return tuple(entry.tested.result for entry in tests or ()), BY_ENGINEER
