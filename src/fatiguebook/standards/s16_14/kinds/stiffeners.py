"""`kind: bearing-stiffener` and `kind: intermediate-stiffener`, and the keys of their plates."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.inputs.steel import Electrode, Leg, Load, Size, Span, Thickness, YieldStrength
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import ROUNDING, Section
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_13_welds as welds
from fatiguebook.standards.s16_14 import cl_14_4_bearing_stiffeners as bearing
from fatiguebook.standards.s16_14 import cl_14_webs as webs
from fatiguebook.standards.s16_14 import table_4
from fatiguebook.standards.s16_14.cl_14_5_intermediate_stiffeners import intermediate_stiffeners
from fatiguebook.standards.s16_14.kinds.static import SectionCheck
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck

#: A bearing stiffener narrower than this share of the flange's outstand does not reach about to its edge.
_LEAST_REACH = 0.5


def over_matching(electrode: Amount, yield_strength: Amount, *path: str) -> Iterator[Doubt]:
    """For a resistance that counts on an electrode that matches."""
    matching = table_4.matching_strength(yield_strength.value)
    if electrode.value > (1 + ROUNDING) * matching:
        why = say("It is stronger than the electrode that matches this steel in Table 4, so the steel may govern.")
        yield Doubt(path, why, instead(path, f"{matching} MPa"), Raised.IF_VERDICT_TURNS)


class FilletInput(InputModel):
    size: Leg = Field(description="The leg, such as 6 mm.")
    electrode_strength: Electrode = Field(description="Xu of a matching electrode, such as 490 MPa for E49XX.")

    def on(self, sheet: Worksheet, source: str) -> welds.Fillet:
        leg = give(sheet, welds.LEG, self.size, source)
        return welds.Fillet(leg, give(sheet, welds.ELECTRODE, self.electrode_strength, source))


class _Plates(InputModel):
    width: Annotated[Size, Likely(25, 600)] = Field(description="Of one plate, out from the web.")
    thickness: Thickness = Field(description="Of one plate.")
    yield_strength: YieldStrength | None = Field(None, description="The girder's if left out.")
    weld: FilletInput | None = Field(None, description="The fillets to the web: {size, electrode_strength}.")

    def on(self, sheet: Worksheet, source: str) -> bearing.Plates:
        if not self.yield_strength:
            sheet.assume(say("Stiffeners have the girder's yield strength, unless stated otherwise."))
        return bearing.Plates(
            give(sheet, bearing.WIDTH, self.width, source),
            give(sheet, bearing.THICKNESS, self.thickness, source),
            give(sheet, bearing.STRENGTH, self.yield_strength, source) if self.yield_strength else None,
            self.weld.on(sheet, source) if self.weld else None,
        )

    def doubts_beside(self, girder_strength: Amount) -> Iterator[Doubt]:
        if self.weld:
            weaker = min(girder_strength, self.yield_strength or girder_strength, key=lambda each: each.value)
            yield from over_matching(self.weld.electrode_strength, weaker, "weld", "electrode_strength")


class BearingPlates(_Plates):
    clip: Annotated[fields.Distance, Likely(5, 100)] = Field(description="Cut from each inner corner, such as 25 mm.")

    def faults_on(self, section: Section) -> Iterator[Fault]:
        if self.clip.value >= min(self.width.value, outstand(section)):
            yield Fault(
                ("clip",), "The clip leaves none of the plate to bear on the flange.", "Check it and the width."
            )
        elif 2 * self.clip.value >= section.alone()[s.WEB_HEIGHT].value:
            yield Fault(("clip",), "The two clips take the whole depth of the web.", "Check it.")

    def doubts_on(self, section: Section) -> Iterator[Doubt]:
        if self.width.value < _LEAST_REACH * (reach := outstand(section)):
            why = say(
                "The flange stands out {reach}, and Clause 14.4.2 has a bearing stiffener reach about to its edge.",
                reach=Quantity.computed(reach, "mm"),
            )
            yield Doubt(("width",), why)


class IntermediatePlates(_Plates):
    sides: Annotated[str, fields.one_of("1", "2")] = Field(description="1 for a single plate, or 2 for a pair.")


def outstand(section: Section) -> float:
    """Of the narrower flange, from the face of the web."""
    p = section.alone()
    return (min(p[s.TOP.width].value, p[s.BOTTOM.width].value) - p[s.WEB].value) / 2


def _larger_plates(trials: Trials) -> Iterator[Prose]:
    yield from trials.larger("stiffeners.thickness", say("stiffeners at least {value} thick"))
    yield from trials.larger("stiffeners.width", say("stiffeners at least {value} wide"), 5)
    yield from trials.larger("stiffeners.weld.size", say("fillets of at least {value}"))


class BearingStiffenerCheck(TriedCheck, SectionCheck):
    kind: Annotated[str, fields.one_of("bearing-stiffener")]
    load: Load = Field(description="The factored load or reaction.")
    position: Annotated[str, fields.one_of("interior", "end")] = Field(description="interior, or end of the web.")
    stiffeners: BearingPlates = Field(description="Each plate of the pair: {width, thickness, clip}.")

    description = say("Bearing stiffeners")
    demands = ("load",)

    def own_faults(self) -> Iterator[Fault]:
        for fault in self.stiffeners.faults_on(self.section.build()):
            yield fault._replace(path=("stiffeners", *fault.path))

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from (doubt.under("stiffeners") for doubt in self.stiffeners.doubts_beside(self.yield_strength))
        yield from (doubt.under("stiffeners") for doubt in self.stiffeners.doubts_on(self.section.build()))

    def compare(self, sheet: Worksheet) -> Compared:
        p, strength = self.open(sheet)
        load, end = self.give(sheet, webs.LOAD, self.load), self.position == "end"
        sheet.stated("Position", say("End" if end else "Interior"), BY_ENGINEER)
        plates = self.stiffeners.on(sheet, BY_ENGINEER)
        clip = give(sheet, bearing.CLIP, self.stiffeners.clip, BY_ENGINEER)
        return Compared(bearing.bearing_stiffeners(p, strength, load, plates, clip, end=end))

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        return _larger_plates(trials)


class IntermediateStiffenerCheck(TriedCheck, SectionCheck):
    kind: Annotated[str, fields.one_of("intermediate-stiffener")]
    shear: Load = Field(description="The greater factored shear of the two panels.")
    stiffener_spacing: Annotated[Span, Likely(150, 30_000)] = Field(description="From centre to centre.")
    stiffeners: IntermediatePlates = Field(description="{width, thickness, sides}.")
    tension_field: fields.Flag = Field(False, description="True for an inner panel, or one whose field is anchored.")

    description = say("Intermediate stiffeners")
    demands = ("shear",)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from (doubt.under("stiffeners") for doubt in self.stiffeners.doubts_beside(self.yield_strength))

    def compare(self, sheet: Worksheet) -> Compared:
        p, strength = self.open(sheet)
        force, spacing = (
            self.give(sheet, shear.SHEAR, self.shear),
            self.give(sheet, shear.SPACING, self.stiffener_spacing),
        )
        if self.tension_field:
            sheet.stated("Tension field", say("Anchored"), BY_ENGINEER)
        pair = self.stiffeners.sides == "2"
        sheet.stated("Stiffeners", say("In pairs" if pair else "On one side of the web"), BY_ENGINEER)
        plates = self.stiffeners.on(sheet, BY_ENGINEER)
        return Compared(
            intermediate_stiffeners(p, strength, force, spacing, plates, pair=pair, tension_field=self.tension_field)
        )

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from _larger_plates(trials)
        yield from trials.smaller("stiffener_spacing", say("stiffeners at most {value} apart"), 50, 150)
