"""`kind: tension`: a member in axial tension."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely, typed
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel, one_way
from fatiguebook.inputs.steel import Load, Size, SteelArea, TensileStrength, Thickness, YieldStrength
from fatiguebook.record.expression import Variable, minimum
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import cl_13_2_tension as tension
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ULTIMATE, YIELD
from fatiguebook.standards.s16_14.kinds.static import SingleStaticCheck, leave_out_block_shear, weaker_than_yield

_AtAPin = Annotated[Size, Likely(5, 600)]
#: No structural steel's tensile strength is this many times its yield strength.
_MOST_HARDENING = 2.2


class BlockShear(InputModel):
    tension_area: SteelArea = Field(description="The net area in tension.")
    shear_area: SteelArea = Field(description="The gross area in shear.")
    efficiency: Annotated[Quantity, fields.between(0.3, 1), Likely(0.3, 1)] = Field(
        description="Ut of Clause 13.11, 0.3 to 1.0."
    )


class Pin(InputModel):
    diameter: _AtAPin = Field(description="Of the pin.")
    thickness: Thickness = Field(description="Of the plate.")
    side_distance: _AtAPin = Field(description="From the edge of the hole to the side of the plate.")
    end_distance: _AtAPin = Field(description="From the edge of the hole to the end of the plate.")


class TensionCheck(SingleStaticCheck):
    kind: Annotated[str, fields.one_of("tension")]
    tension: Load = Field(description="The factored tension.")
    gross_area: SteelArea = Field(description="For example: 4000 mm^2.")
    effective_net_area: SteelArea | None = Field(None, description="After holes and shear lag (Clause 12.3).")
    pin: Pin | None = Field(None, description="{diameter, thickness, side_distance, end_distance}.")
    block_shear: BlockShear | None = Field(None, description="{tension_area, shear_area, efficiency}.")
    yield_strength: YieldStrength = Field(description="The specified minimum, such as 350 MPa.")
    tensile_strength: TensileStrength = Field(description="The specified minimum, such as 450 MPa.")

    demands = ("tension",)

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("effective_net_area",), ("pin",)], "The net section")

    def own_faults(self) -> Iterator[Fault]:
        if self.effective_net_area and order(self.effective_net_area.value, self.gross_area.value) > 0:
            yield Fault(("effective_net_area",), "This exceeds the gross area.", "Check both areas.")
        yield from weaker_than_yield(self.tensile_strength, self.yield_strength)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if self.tensile_strength.value > _MOST_HARDENING * self.yield_strength.value:
            why = say("That is more than twice the yield strength, which is unlike a structural steel.")
            least = instead(("tensile_strength",), typed(self.yield_strength), say("as the yield strength"))
            yield Doubt(("tensile_strength",), why, least, Raised.IF_UNEXPLAINED)

    def assess(self, sheet: Worksheet) -> Outcome:
        force = self.give(sheet, tension.TENSION, self.tension)
        fy, fu = self.give(sheet, YIELD, self.yield_strength), self.give(sheet, ULTIMATE, self.tensile_strength)
        modes = [tension.gross_yield(sheet, self.give(sheet, tension.GROSS, self.gross_area), fy)]
        if net := self.give_any(sheet, tension.EFFECTIVE, self.effective_net_area):
            modes.append(tension.net_rupture(sheet, net, fu))
        if self.pin:
            modes += self._pin_plate(sheet, self.pin, fy, fu)
        if block := self.block_shear:
            in_tension = self.give(sheet, tension.BLOCK_TENSION, block.tension_area)
            in_shear = self.give(sheet, tension.BLOCK_SHEAR, block.shear_area)
            efficiency = sheet.given(tension.EFFICIENCY, block.efficiency, self.source or BY_ENGINEER)
            modes.append(tension.block_shear(sheet, in_tension, in_shear, efficiency, fy, fu))
        elif not self.pin:
            leave_out_block_shear(sheet)
        resistance = sheet.step(tension.RESISTANCE, minimum(*modes), clause("13.2"), against=[force.quantity])
        sheet.report("tensile_resistance", resistance)
        return decide(sheet, "Axial tension", [Comparison(say("Tension"), clause("13.2"), force, resistance)])

    def _pin_plate(self, sheet: Worksheet, pin: Pin, fy: Variable, fu: Variable) -> list[Variable]:
        diameter, plate = (
            self.give(sheet, tension.PIN, pin.diameter),
            self.give(sheet, tension.PIN_PLATE, pin.thickness),
        )
        side = self.give(sheet, tension.PIN_SIDE, pin.side_distance)
        end = self.give(sheet, tension.PIN_END, pin.end_distance)
        return tension.pin_plate(sheet, diameter, plate, side, end, fy, fu)
