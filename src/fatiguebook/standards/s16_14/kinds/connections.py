"""`kind: bolts` and `kind: fillet-weld`."""

from collections.abc import Collection, Iterator
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.inputs.steel import (
    Electrode,
    Leg,
    Load,
    LoadOrZero,
    TensileStrength,
    Thickness,
    WeldLength,
    whole,
    within,
)
from fatiguebook.readers import units
from fatiguebook.readers.numbers import split_number
from fatiguebook.readers.units import Amount
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import DEGREES, Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14 import cl_13_12_bolts as bolts
from fatiguebook.standards.s16_14 import cl_13_13_welds as welds
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ULTIMATE
from fatiguebook.standards.s16_14.cl_13_4_shear import SHEAR
from fatiguebook.standards.s16_14.kinds.static import SingleStaticCheck, leave_out_block_shear

#: For each force, the keys that it needs and those that it may have.
_KEYS_OF = {
    "shear": (("plate_thickness", "tensile_strength"), ("shear_planes", "threads_intercepted", "long_slots", "lap")),
    "tension": (("prying",), ()),
}
_ORDINARY_PLATE = "450 MPa"


def _grade(value: Any) -> str:
    return fields.choose(fields.scalar(value).upper().removeprefix("ASTM"), bolts.STRENGTHS)


class BoltGroupCheck(SingleStaticCheck):
    grade: Annotated[str, fields.reads(_grade, {"enum": list(bolts.STRENGTHS)})] = Field(description="Such as A325M.")
    diameter: Annotated[Amount, within(units.LENGTH, 5, 150, "a bolt"), Likely(9, 100)] = Field(
        description="Such as 24 mm or 7/8 in."
    )
    count: Annotated[Quantity, whole(1000), Likely(1, 300)] = Field(
        description="The bolts that share the forces equally."
    )
    shear_planes: Annotated[Quantity, whole(10), Likely(1, 4)] | None = Field(None, description="1 if left out.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        eighths = self.diameter.value / (bolts.INCH / 8)
        if self.grade == "A325M" and eighths > 8.5 and abs(eighths - round(eighths)) < 0.02:
            why = say("The grade is metric, but the diameter is an inch size, in which an A325 bolt is weaker.")
            yield Doubt(("grade",), why, instead(("grade",), "A325"), Raised.IF_VERDICT_TURNS)

    def group(self, sheet: Worksheet) -> bolts.Group:
        sheet.stated("Bolt grade", f"ASTM {self.grade}", self.source or BY_ENGINEER)
        diameter = self.give(sheet, bolts.DIAMETER, self.diameter)
        count = sheet.given(bolts.COUNT, self.count, self.source or BY_ENGINEER)
        sheet.assume(say("The bolts of a group share its forces equally."))
        return bolts.group(sheet, self.grade, diameter, count)

    def planes(self, sheet: Worksheet) -> Variable:
        return sheet.given(
            bolts.PLANES, self.shear_planes or Quantity.exact(1), BY_ENGINEER if self.shear_planes else DEFAULT
        )


class BoltsCheck(BoltGroupCheck):
    kind: Annotated[str, fields.one_of("bolts")]
    shear: LoadOrZero | None = Field(None, description="Factored, on all the bolts together.")
    tension: LoadOrZero | None = Field(None, description="Factored, on all the bolts together, without prying.")
    prying: Annotated[fields.ForceRange, Likely(0.2, 50_000, zero=True)] | None = Field(
        None, description="Factored, on all the bolts; 0 kN if there is none."
    )
    plate_thickness: Thickness | None = Field(None, description="The least total that bears in one direction.")
    tensile_strength: TensileStrength | None = Field(None, description="Of the connected plate, such as 450 MPa.")
    threads_intercepted: fields.Flag | None = Field(None, description="False where no shear plane cuts the threads.")
    long_slots: fields.Flag | None = Field(None, description="True for long slots that are loaded across their length.")
    lap: Annotated[fields.Length, Likely(40, 6000)] | None = Field(None, description="The length of a lap splice.")

    demands = ("shear", "tension", "prying")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if not any(force in keys for force in _KEYS_OF):
            yield Fault(("shear",), "No force is given.", "Give shear, tension or both.")
            return
        for force, (needed, optional) in _KEYS_OF.items():
            for key in (*needed, *optional):
                if force in keys and key in needed and key not in keys:
                    yield Fault((key,), f"This key is missing: {force} needs it.", cls._how_to_give(key))
                elif force not in keys and key in keys:
                    yield Fault((key,), f"This is used only with {force}.", f"Add {force}, or remove it.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        # An A307 bolt is no stronger than a plate.
        if (
            self.grade != "A307"
            and self.tensile_strength
            and self.tensile_strength.value in bolts.STRENGTHS[self.grade]
        ):
            why = say("That is the strength of the bolts, but this key is for the plate that they bear on.")
            yield Doubt(("tensile_strength",), why, instead(("tensile_strength",), _ORDINARY_PLATE))

    def assess(self, sheet: Worksheet) -> Outcome:
        group, comparisons = self.group(sheet), []
        sheet.not_checked(say("Slip of a joint, which must be prevented under fatigue."), clause("22.2.2"))
        leave_out_block_shear(sheet)
        if self.shear:
            comparisons.append(self._in_shear(sheet, group, self.shear))
        if self.tension and self.prying:
            external, prying = (
                self.give(sheet, bolts.EXTERNAL, self.tension),
                self.give(sheet, bolts.PRYING, self.prying),
            )
            comparisons.append(tension := bolts.in_tension(group, external, prying))
            assert tension.resistance
            sheet.report("tensile_resistance", tension.resistance)
        if len(comparisons) == 2:
            comparisons.append(bolts.combined(*comparisons))
        return decide(sheet, "Bolts in a bearing-type connection", comparisons)

    def _in_shear(self, sheet: Worksheet, group: bolts.Group, shear: Amount) -> Comparison:
        assert self.plate_thickness
        assert self.tensile_strength
        force, lap = self.give(sheet, SHEAR, shear), self.give_any(sheet, bolts.LAP, self.lap)
        plate = self.give(sheet, bolts.PLATE, self.plate_thickness), self.give(sheet, ULTIMATE, self.tensile_strength)
        planes = self.planes(sheet)
        if self.threads_intercepted is False:
            sheet.stated("Threads", say("Clear of every shear plane"), BY_ENGINEER)
            sheet.condition(say("No shear plane cuts the threads of the bolts."), clause("13.12.1.2"))
        if None in (self.shear_planes, self.threads_intercepted, self.long_slots, self.lap):
            text = (
                "Unless stated otherwise, bolts have one shear plane, which cuts their threads; their holes are not "
                "long slots; and they are not in a lap splice of 760 mm or more."
            )
            sheet.assume(say(text), clause("13.12.1.2"))
        bearing = bolts.bearing_resistance(group, *plate, long_slots=bool(self.long_slots))
        shank = bolts.shear_resistance(group, planes, lap, threads_intercepted=self.threads_intercepted is not False)
        sheet.report("bearing_resistance", bearing)
        sheet.report("shear_resistance", shank)
        return bolts.in_shear(sheet, force, bearing, shank)


def _angle(value: Any) -> Amount:
    printed, unit = split_number(fields.scalar(value))
    if unit.lower() not in ("", DEGREES, "º", "deg", "degrees") or not 0 <= float(printed) <= 90:
        raise Unreadable("This is not an angle from 0 to 90 degrees.", "Write 0 along the force and 90 across it.")
    return Amount(Quantity.exact(printed, DEGREES))


class Weld(InputModel):
    size: Leg = Field(description="The leg, such as 8 mm.")
    length: WeldLength = Field(description="The effective length.")
    angle: Annotated[Amount, fields.reads(_angle, {"type": ["number", "string"]}), Likely(0, 90)] = Field(
        description="In degrees: 0 along the force, 90 across it."
    )


class FilletWeldCheck(SingleStaticCheck):
    kind: Annotated[str, fields.one_of("fillet-weld")]
    force: Load = Field(description="Factored, through the centre of the welds' resistance.")
    welds: Annotated[tuple[Weld, ...], fields.items(1, 12)] = Field(description="A list of {size, length, angle}.")
    electrode_strength: Electrode = Field(description="Xu, such as 490 MPa for E49XX.")
    tensile_strength: TensileStrength | None = Field(None, description="Of the base metal, to check the fusion face.")
    matching_electrode: fields.Flag = Field(False, description="True where it does not over-match (Table 4).")

    demands = ("force",)

    def own_faults(self) -> Iterator[Fault]:
        if not (self.tensile_strength or self.matching_electrode):
            message = "This key is missing: an electrode may over-match the base metal."
            yield Fault(("tensile_strength",), message, "Give tensile_strength, or matching_electrode: true.")
        if self.tensile_strength and self.matching_electrode:
            message = "With a matching electrode the base metal is not checked."
            yield Fault(("tensile_strength",), message, "Remove it, or remove matching_electrode.")

    def assess(self, sheet: Worksheet) -> Outcome:
        force = self.give(sheet, SHEAR, self.force)
        electrode = self.give(sheet, welds.ELECTRODE, self.electrode_strength)
        base = self.give_any(sheet, ULTIMATE, self.tensile_strength)
        if self.matching_electrode:
            sheet.stated("Electrode", say("Matches the base metal"), BY_ENGINEER)
        sheet.define(welds.LEG, welds.LENGTH, welds.ANGLE)
        with sheet.without_notation():
            segments = [
                welds.Segment(
                    self.give(sheet, welds.of_segment(welds.LEG, number), weld.size),
                    self.give(sheet, welds.of_segment(welds.LENGTH, number), weld.length),
                    self.give(sheet, welds.of_segment(welds.ANGLE, number), weld.angle),
                )
                for number, weld in enumerate(self.welds, 1)
            ]
        sheet.assume(say("Fillet welds have equal legs at a right angle, and the force on them is concentric."))
        sheet.not_checked(say("The least and greatest sizes of welds, and the parts that they join."))
        comparison = welds.fillet_welds(sheet, force, segments, electrode, base)
        assert comparison.resistance
        sheet.report("shear_resistance", comparison.resistance)
        return decide(sheet, "Fillet welds", [comparison])
