"""Roofing or siding of a thickness between two that were tested."""

from collections.abc import Collection, Iterator
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading
from fatiguebook.inputs.likely import Likely, as_key, typed
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, InputModel, Reading, one_way
from fatiguebook.inputs.near_nothing import near_nothing
from fatiguebook.readers import units
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17 import cl_22_3_tests as testing
from fatiguebook.standards.s157_17.kinds import load_results as results

Moment = Annotated[Amount, fields.amount(units.MOMENT, "positive"), Likely(0.001, 1000)]
Thickness = Annotated[fields.Length, Likely(0.2, 25)]

THICKNESS = Symbol(name="t_i", meaning="Thickness of the panel", unit="mm")
REQUIRED = Symbol(name="M_req", meaning="Required nominal flexural resistance", unit="kN·m")
_THINNEST = (
    Symbol(name="t_min", meaning="Least thickness tested", unit="mm"),
    Symbol(name="M_1", meaning="Nominal resistance at the least thickness", unit="kN·m"),
)
_THICKEST = (
    Symbol(name="t_max", meaning="Greatest thickness tested", unit="mm"),
    Symbol(name="M_2", meaning="Nominal resistance at the greatest thickness", unit="kN·m"),
)
_PANEL_HELP = "{thickness, moments}, or {thickness, resistance}."


class Panel(InputModel):
    thickness: Thickness = Field(description="For example: 0.8 mm.")
    resistance: Moment | None = Field(None, description="The nominal flexural resistance, if it is known.")
    moments: Annotated[tuple[Moment, ...], fields.items(1, results.MAX_TESTS)] | None = Field(
        None, description="The ultimate moment in each test."
    )
    adjustment: results.Adjustment | None = Field(None, description="For the measured strength and area.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("moments",), ("resistance",)], "The panel's resistance")
        if "adjustment" in keys and "moments" not in keys:
            yield Fault(("adjustment",), "Only test results are adjusted.", "Give moments, or remove it.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.moments is None:
            return
        count = len(self.moments)
        if faults := [*results.too_few("moments", count), *(self.adjustment.faults(count) if self.adjustment else ())]:
            yield from faults
        elif self.work(Worksheet("", "", ""), _THINNEST, "")[1].value <= 0:
            message = "These results scatter so widely that their nominal resistance is not above zero."
            yield Fault(("moments",), message, "Check them, or test more panels.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return results.no_scatter("moments", self.moments or ())

    def work(self, sheet: Worksheet, symbols: tuple[Symbol, Symbol], source: str) -> tuple[Variable, Variable]:
        """The thickness and the nominal resistance."""
        thickness = give(sheet, symbols[0], self.thickness, source)
        if self.resistance:
            return thickness, give(sheet, symbols[1], self.resistance, source)
        assert self.moments
        title = "Thinnest" if symbols is _THINNEST else "Thickest"
        with sheet.part(title, title.lower()):
            sums, _ = results.tabulate(sheet, self.moments, self.adjustment, source, statistics=True)
            resistance = testing.nominal_resistance(sheet, symbols[1], sums)
            sheet.report("nominal_resistance", resistance)
        return thickness, resistance


class Panels(InputModel):
    thickness: Thickness = Field(description="The thickness whose resistance is wanted.")
    thinnest: Panel = Field(description=_PANEL_HELP)
    thickest: Panel = Field(description=_PANEL_HELP)
    required: Moment | None = Field(None, description="The nominal flexural resistance that is needed.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        least, greatest = self.thinnest.thickness, self.thickest.thickness
        if order(greatest.value, least.value) <= 0:
            message = f"This is not above the thinnest panel's {least.quantity}."
            yield Fault(("thickest", "thickness"), message, "Check both.")
        elif order(self.thickness.value, least.value) < 0 or order(self.thickness.value, greatest.value) > 0:
            message = f"The clause only interpolates, here from {least.quantity} to {greatest.quantity}."
            yield Fault(("thickness",), message, "Give a thickness between them, or test this one.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from near_nothing(case, {("required",): self.required})
        thin, thick = (panel.work(Worksheet("", "", ""), _THINNEST, "")[1] for panel in (self.thinnest, self.thickest))
        if thin.value > thick.value:
            why = say("It resists more than the thickest panel: {a} against {b}.", a=thin.quantity, b=thick.quantity)
            keys: dict[KeyPath, Any] = {}
            for key, other in (("thinnest", thick), ("thickest", thin)):
                panel = {"thickness": typed(getattr(self, key).thickness), "resistance": as_key(other.value, "kN·m")}
                keys[key,] = panel
            yield Doubt(("thinnest",), why, (OtherReading(keys, say("the other way round")),))

    def work(self, sheet: Worksheet, source: str) -> tuple[Variable, Variable | None]:
        """The nominal resistance, and the required one."""
        thickness = give(sheet, THICKNESS, self.thickness, source)
        tested = self.thinnest.work(sheet, _THINNEST, source), self.thickest.work(sheet, _THICKEST, source)
        if self.required is None:
            return testing.panel_resistance(sheet, thickness, *tested), None
        required = give(sheet, REQUIRED, self.required, source)
        return testing.panel_resistance(sheet, thickness, *tested, required.quantity), required
