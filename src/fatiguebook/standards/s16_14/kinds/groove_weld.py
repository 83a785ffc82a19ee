"""`kind: groove-weld`."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, one_way
from fatiguebook.inputs.steel import Electrode, Leg, Load, TensileStrength, Thickness, WeldLength, YieldStrength
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.section import ROUNDING
from fatiguebook.standards.s16_14 import cl_13_13_groove_welds as groove
from fatiguebook.standards.s16_14 import cl_13_13_welds as welds
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.cl_13_1_factors import ULTIMATE, YIELD
from fatiguebook.standards.s16_14.cl_13_2_tension import GROSS, TENSION
from fatiguebook.standards.s16_14.cl_13_4_shear import SHEAR
from fatiguebook.standards.s16_14.kinds.static import weaker_than_yield
from fatiguebook.standards.s16_14.kinds.stiffeners import over_matching
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck

#: In throats, by our own judgement.
_WIDEST_FACE = 2


class GrooveWeldCheck(TriedCheck):
    kind: Annotated[str, fields.one_of("groove-weld")]
    penetration: Annotated[str, fields.one_of("complete", "partial")] = Field(description="complete or partial.")
    shear: Load | None = Field(None, description="Factored.")
    tension: Load | None = Field(None, description="Factored, across the weld's axis.")
    length: WeldLength = Field(description="The effective length.")
    thickness: Thickness = Field(description="Of the thinner part.")
    throat: Thickness | None = Field(None, description="The effective throat of a partial weld.")
    fusion_face: Thickness | None = Field(
        None, description="Its width, measured normal to a tension; the throat if left out."
    )
    fillet: Leg | None = Field(None, description="The leg of a fillet over a partial weld in tension.")
    yield_strength: YieldStrength = Field(description="Of the base metal.")
    tensile_strength: TensileStrength = Field(description="Of the base metal.")
    electrode_strength: Electrode = Field(description="Xu, such as 490 MPa for E49XX.")

    description = say("Groove weld")
    demands = ("shear", "tension")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("shear",), ("tension",)], "The force")

    def own_faults(self) -> Iterator[Fault]:
        yield from weaker_than_yield(self.tensile_strength, self.yield_strength)
        if self.penetration == "complete":
            for key in ("throat", "fusion_face", "fillet"):
                if getattr(self, key):
                    yield Fault((key,), "This is used only with penetration: partial.", "Remove it.")
        elif not self.throat:
            yield Fault(("throat",), "This key is missing: a partial weld needs it.", self._how_to_give("throat"))
        elif self.fillet and self.shear:
            yield Fault(("fillet",), "The standard counts a fillet over a groove weld only in tension.", "Remove it.")
        # A bevel's face is wider than the plate is thick, but not when measured normal to the force.
        for key in ("throat", "fusion_face") if self.tension else ("throat",):
            if (size := getattr(self, key)) and order(size.value, self.thickness.value) > 0:
                yield Fault((key,), "This exceeds the thickness.", "Check both.")
        if self.tension and self.electrode_strength.value < (1 - ROUNDING) * self.tensile_strength.value:
            message = "This is weaker than the base metal, and Clause 13.13.3 is for matching electrodes."
            yield Fault(("electrode_strength",), message, "Use the electrode that Table 4 gives for this steel.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        if self.fillet or self.shear:
            yield from over_matching(self.electrode_strength, self.yield_strength, "electrode_strength")
        if self.throat and self.fusion_face and self.fusion_face.value > _WIDEST_FACE * self.throat.value:
            why = say("It is far wider than the throat of the weld.")
            yield Doubt(("fusion_face",), why, instead(("fusion_face",), None), Raised.IF_VERDICT_TURNS)

    def compare(self, sheet: Worksheet) -> Compared:
        how = say("Partial" if self.throat else "Complete")
        sheet.stated("Joint penetration", how, self.source or BY_ENGINEER)
        shear, tension = self.give_any(sheet, SHEAR, self.shear), self.give_any(sheet, TENSION, self.tension)
        length, plate = self.give(sheet, welds.LENGTH, self.length), self.give(sheet, groove.PLATE, self.thickness)
        throat = self.give_any(sheet, groove.THROAT, self.throat) or plate
        face = self.give_any(sheet, groove.FUSION_FACE, self.fusion_face) or throat
        leg = self.give_any(sheet, welds.LEG, self.fillet)
        fy, fu = self.give(sheet, YIELD, self.yield_strength), self.give(sheet, ULTIMATE, self.tensile_strength)
        electrode = self.give(sheet, welds.ELECTRODE, self.electrode_strength)
        sheet.assume(say("The force on a groove weld is spread evenly along it."))
        if self.throat and not self.fusion_face:
            sheet.assume(say("The fusion face of a partial weld is as wide as its throat, unless stated otherwise."))
        if shear:
            comparison = groove.in_shear(sheet, shear, length, throat, face, fu, electrode)
        else:
            assert tension
            sheet.condition(
                say("A groove weld in tension is made with an electrode that matches the steel."), table("4")
            )
            gross = sheet.step(GROSS, plate * length, clause("13.13.3"))
            if self.throat:
                fillet = welds.Fillet(leg, electrode) if leg else None
                comparison = groove.partial_in_tension(sheet, tension, length, face, gross, fy, fu, fillet)
            else:
                comparison = groove.complete_in_tension(sheet, tension, gross, fy, fu)
        assert comparison.resistance
        sheet.report("shear_resistance" if shear else "tensile_resistance", comparison.resistance)
        return Compared([comparison])

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.larger("throat", say("a throat of at least {value}"), most=self.thickness.value)
        complete = {"penetration": "complete", **dict.fromkeys(("throat", "fusion_face", "fillet"))}
        if self.throat and trials.passes(complete):
            yield say("complete joint penetration")
        yield from trials.larger("length", say("a weld at least {value} long"), 5)
