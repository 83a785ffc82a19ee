"""The note to Table 9: fillet welds that carry the load can crack from the root."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.details import root_crack
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import give
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, minimum
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import table

NOTE = table(say("9, note"))
_FACTOR = Symbol(name="k_r", meaning="Reduction for root cracking")
WELD_LEG = Symbol(name="H", meaning="Weld leg size", unit="mm")
PLATE_THICKNESS = Symbol(name="t_p", meaning="Thickness of the loaded plate", unit="mm")
_PLATES = (1, 1000)


def cruciform_factor(sheet: Worksheet, weld_leg: Variable, thickness: Variable) -> Variable:
    text = (
        "The fillet welds of a cruciform joint have no penetration at the root. The reduction is capped at "
        "1.0, and in a Miner sum each range is divided by it."
    )
    sheet.assume(say(text), NOTE)
    leg, plate = weld_leg.in_unit("mm"), thickness.in_unit("mm")
    factor = (0.06 + 0.79 * leg / plate) / (0.64 * plate ** Fraction(1, 6))
    return sheet.step(_FACTOR, minimum(factor, 1), NOTE)


class Cruciform(InputModel):
    weld_leg: Annotated[fields.Length, Likely(3, 50)] = Field(description="The leg of the fillet welds, such as 10 mm.")
    plate_thickness: ranges.PlateThickness = Field(description="Of the loaded plate, such as 20 mm.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        for key in ("weld_leg", "plate_thickness"):
            if not _PLATES[0] <= getattr(self, key).value <= _PLATES[1]:
                yield Fault((key,), f"This is outside {_PLATES[0]} to {_PLATES[1]} mm.", "Check the number and unit.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return root_crack.large_leg(self.weld_leg, self.plate_thickness)

    def factor(self, sheet: Worksheet, source: str) -> Variable:
        leg = give(sheet, WELD_LEG, self.weld_leg, source)
        plate = give(sheet, PLATE_THICKNESS, self.plate_thickness, source)
        condition = say(
            "The fillet welds have a leg of at least {leg}, on a loaded plate no thicker than {plate}.",
            leg=leg.quantity,
            plate=plate.quantity,
        )
        sheet.condition(condition, NOTE)
        factor = cruciform_factor(sheet, leg, plate)
        sheet.report("cruciform_factor", factor)
        return factor
