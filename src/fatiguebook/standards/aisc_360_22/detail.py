"""The keys that this edition adds to a `detail`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details import root_crack
from fatiguebook.checks.details.detail import Detail
from fatiguebook.checks.details.strength import Factor, RatedDetail, Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.limits import FurtherLimit
from fatiguebook.checks.loadings.demand import ConstantDemand, Demand
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.inputs.steel import YieldStrength
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import listed, say
from fatiguebook.record.quantity import order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aisc_360_22.citations import section
from fatiguebook.standards.aisc_360_22.cl_3_1_scope import (
    YIELD_STRENGTH,
    doubt_peak,
    leave_out_peak,
    peak_limit,
    state_fabrication,
)
from fatiguebook.standards.aisc_360_22.cl_3_3_resistance import root_factor, with_root_crack
from fatiguebook.standards.aisc_360_22.vocabulary import VOCABULARY

_LEG = Symbol(name="w", meaning="Leg of the fillet, across the loaded plate", unit="mm")
_PLATE = Symbol(name="t_p", meaning="Thickness of the loaded plate", unit="mm")
_ROOT_FACE = Symbol(name="(2a)", meaning="Unwelded root face, across the loaded plate", unit="mm")


class WeldRoot(InputModel):
    weld_leg: Annotated[fields.Distance, Likely(3, 50, zero=True)] = Field(
        description="The leg of the fillets, such as 0.25 in; with root_face, 0 in if there are none."
    )
    plate_thickness: ranges.PlateThickness = Field(description="Of the loaded plate, such as 1 in.")
    root_face: Annotated[fields.Distance, Likely(1, 200)] | None = Field(
        None, description="The unwelded depth of a partial-penetration weld. Leave it out for fillets alone."
    )

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.root_face and order(self.root_face.value, self.plate_thickness.value) > 0:
            yield Fault(("root_face",), "This is more than plate_thickness.", "Check both.")
        has_groove = self.root_face and order(self.root_face.value, self.plate_thickness.value) < 0
        if not (self.weld_leg.value or has_groove):
            yield Fault(("weld_leg",), "This leaves the joint with no weld.", "Give the leg, or a smaller root_face.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return root_crack.large_leg(self.weld_leg, self.plate_thickness)

    def factor(self, sheet: Worksheet, source: str) -> Variable:
        leg, plate = give(sheet, _LEG, self.weld_leg, source), give(sheet, _PLATE, self.plate_thickness, source)
        face = give(sheet, _ROOT_FACE, self.root_face, source) if self.root_face else None
        sizes = listed(each for each in (leg, plate, face) if each)
        sheet.condition(say("The welds that carry the load are made to {sizes}.", sizes=sizes), section("3.3(c)"))
        factor = root_factor(sheet, leg, plate, face)
        sheet.report("cruciform_factor", factor)
        return factor


class AiscDetail(Detail):
    vocabulary = VOCABULARY
    clashes = root_crack.CLASHES

    yield_strength: YieldStrength | None = Field(None, description="Such as 50 ksi, for the limit on the peak stress.")
    pretensioned_bolt: fields.Flag | None = Field(None, description="True if the hole holds a pretensioned bolt.")
    tacks_in_groove: fields.Flag | None = Field(None, description="True if the backing is tacked inside the groove.")
    cruciform: WeldRoot | None = Field(None, description="For example: {weld_leg: 0.375 in, plate_thickness: 0.75 in}.")
    fatigue_sensitive: fields.Flag = Field(True, description="False lets few cycles exempt it with no open item.")

    def row_faults(self, edition: Edition, row: Row) -> Iterator[Fault]:
        yield from root_crack.faults(self, row, "welds", is_given=bool(self.cruciform))
        if self.improvement and {row.category, self.improvement.category} & {"F", "G"}:
            yield Fault(("improvement",), "Categories F and G have no weld toe.", "Remove it.")

    @property
    def exempting_key(self) -> str | None:
        return None if self.fatigue_sensitive else "fatigue_sensitive"

    def state(self, sheet: Worksheet) -> None:
        super().state(sheet)
        state_fabrication(sheet)
        if self.yield_strength and not self.type:
            give(sheet, YIELD_STRENGTH, self.yield_strength, self.origin)
        if not self.fatigue_sensitive:
            sheet.stated("Fatigue-sensitive detail", say("No"), BY_ENGINEER)

    def rate(self, sheet: Worksheet, edition: Edition) -> RatedDetail:
        rated = replace(super().rate(sheet, edition), fatigue_sensitive=self.fatigue_sensitive)
        if not self.cruciform:
            return rated
        return replace(rated, category="C, C′" if self.cruciform.root_face else "C, C″")

    def limits(self, sheet: Worksheet, demands: Sequence[Demand]) -> list[FurtherLimit]:
        totals = [each for each in demands if isinstance(each, ConstantDemand) and each.greatest_stress]
        if not self.yield_strength or len(totals) < len(demands):
            leave_out_peak(sheet)
        if self.yield_strength and (others := [each.largest for each in demands if all(each is not t for t in totals)]):
            doubt_peak(sheet, self.yield_strength.quantity, max(others, key=lambda each: each.number))
        if not (self.yield_strength and totals):
            return []
        return [peak_limit(sheet, sheet.variable(YIELD_STRENGTH, self.yield_strength.quantity), totals)]

    def strength(self, edition: Edition, row: Row | None, gain: Factor | None, sheet: Worksheet) -> Strength:
        strength = super().strength(edition, row, gain, sheet)
        if self.cruciform:
            return with_root_crack(sheet, strength, self.cruciform.factor(sheet, self.origin))
        return replace(strength, alternatives={}) if row and row.category == "G" else strength
