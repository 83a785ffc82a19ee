"""The beam that a moving load crosses, and the section that is checked."""

from collections.abc import Collection, Iterator, Sequence
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.loadings.moving_sheet import EFFECTS, SECTION, Analysis, Pass
from fatiguebook.checks.loadings.shared_keys import LoadingModel
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.measures import as_typed, give
from fatiguebook.inputs.model import Fault, one_way
from fatiguebook.mechanics.influence import Beam, Side
from fatiguebook.mechanics.moving_load import Train, cross
from fatiguebook.readers.units import Amount
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.replay.units import unit_powers, unit_size
from fatiguebook.record.worksheet import Worksheet

MAX_SPANS = 30
_SHORTEST_SPAN = 10  # mm
#: Of the first span. Nobody checks bending closer to a simple support.
_NEAR_THE_END = 0.015


class BeamLoading(LoadingModel):
    spans: Annotated[tuple[fields.Length, ...], fields.items(1, MAX_SPANS), Likely(300, 3e5)] = Field(
        description="Such as [9 m]. Several are continuous."
    )
    at: Annotated[fields.Distance, Judged("the spans, in own_doubts")] = Field(
        description="The section, from the left end of the beam, such as 4.5 m."
    )
    section_modulus: ranges.SectionModulus | None = Field(None, description="At the detail, for bending stress.")
    shear_area: ranges.Area | None = Field(
        None, description="In place of section_modulus: shear over it is the stress."
    )
    side: Annotated[Side, fields.one_of("left", "right")] | None = Field(
        None, description="For shear at an inner support: left or right of it."
    )

    @property
    def stress_key(self) -> str:
        return "shear_area" if self.shear_area else "section_modulus" if self.section_modulus else ""

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("section_modulus",), ("shear_area",)], "The section's property")

    def beam_faults(self) -> Iterator[Fault]:
        if short := [index for index, span in enumerate(self.spans) if span.value < _SHORTEST_SPAN]:
            yield from (
                Fault(("spans", index), "This is too short to be a span.", "Check its unit.") for index in short
            )
            return
        beam = Beam([span.value for span in self.spans])
        support = beam.support_at(self.at.value)
        at_end = support in (0, len(self.spans))
        needs_side = bool(self.shear_area) and support is not None and not at_end
        if support is None and self.at.value > beam.length:
            message = f"This is beyond the end of the beam, at {Quantity.computed(beam.length, 'mm')}."
            yield Fault(("at",), message, "Measure it from the left end.")
        elif self.section_modulus and at_end:
            yield Fault(
                ("at",), "There is no moment at the end of the beam.", "Check it, or give shear_area for shear."
            )
        elif needs_side and not self.side:
            yield Fault(
                ("side",), "This key is missing: the shear differs on the two sides.", "Add side: left or right."
            )
        elif self.side and not needs_side:
            yield Fault(("side",), "This key is for shear at an inner support.", "Remove it.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        first, length = self.spans[0].value, sum(span.value for span in self.spans)
        if self.section_modulus and self.at.value < _NEAR_THE_END * first:
            meant = Likely(_NEAR_THE_END * first, length).meant(self.at)
            why = say("The section is so near the end of the beam that it takes almost no moment.")
            yield Doubt(("at",), why, tuple(OtherReading({("at",): text}) for text in meant))

    @property
    def section_property(self) -> Amount:
        amount = self.section_modulus or self.shear_area
        assert amount
        return amount

    def crossed_by(self, trains: Sequence[Train]) -> Analysis:
        """In kN and m."""
        beam, at = Beam([span.value / 1e3 for span in self.spans]), self.at.value / 1e3
        line = beam.moment(at) if self.section_modulus else beam.shear(at, self.side or "right")
        effect = EFFECTS["moment" if self.section_modulus else "shear"]
        to_stress = unit_size(unit_powers(effect.unit)) * self.factor / self.section_property.value
        return Analysis(beam, at, line, effect, tuple(Pass(train, cross(line, train)) for train in trains), to_stress)

    def state_beam(self, sheet: Worksheet, analysis: Analysis) -> Variable:
        """List its inputs, and return the property of the section."""
        source = self.origin
        sheet.stated("Simple span" if len(self.spans) == 1 else "Continuous spans", listed_once(self.spans), source)
        give(sheet, SECTION, self.at, source)
        if self.side:
            sheet.stated("Side of the support", say("Left" if self.side == "left" else "Right"), source)
        return give(sheet, analysis.effect.section, self.section_property, source)


def listed_once(amounts: tuple[Amount, ...]) -> str:
    return as_typed(amounts, _each)


def _each(quantities: list[Quantity]) -> str:
    """Once, if all are equal."""
    shown = [plain(quantity) for quantity in quantities]
    return join([len(shown), shown[0]], " × ") if len(shown) > 1 and len(set(shown)) == 1 else join(shown, "; ")
