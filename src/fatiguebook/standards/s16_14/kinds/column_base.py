"""`kind: base-plate` and `kind: anchor-rod`."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.inputs.section import SectionField
from fatiguebook.inputs.steel import (
    ConcreteStrength,
    Load,
    LoadOrZero,
    MomentOrZero,
    Size,
    SteelStrength,
    YieldStrength,
    whole,
    within,
)
from fatiguebook.readers import units
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.standards.s16_14 import cl_25_column_bases as bases
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import CONCRETE, ULTIMATE
from fatiguebook.standards.s16_14.cl_13_2_tension import TENSION
from fatiguebook.standards.s16_14.cl_13_3_compression import COMPRESSION
from fatiguebook.standards.s16_14.cl_13_4_shear import SHEAR
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck, report_ratio

_Side = Annotated[Size, Likely(100, 3000)]
_LEFT_OUT = {
    "25.2": say("The least number of anchor rods, which is four for a column."),
    "25.3.2.2": say("Pull-out of anchor rods from the concrete."),
    "25.3.3.2": say("Bearing of anchor rods on the concrete."),
    "25.3.5": say("Bending of anchor rods."),
}


class Plate(InputModel):
    length: _Side = Field(description="Along the column's web.")
    width: _Side = Field(description="Along its flanges.")
    thickness: Annotated[Size, Likely(6, 250)] = Field(description="Such as 30 mm.")


class BasePlateCheck(TriedCheck):
    kind: Annotated[str, fields.one_of("base-plate")]
    section: SectionField = Field(description="The column, such as W310x97.")
    yield_strength: YieldStrength = Field(description="Of the plate, such as 300 MPa.")
    compression: Load = Field(description="The factored compression.")
    moment: MomentOrZero | None = Field(None, description="The factored moment about the column's major axis.")
    plate: Plate = Field(description="{length, width, thickness}.")
    concrete_strength: ConcreteStrength = Field(description="The specified compressive strength, such as 25 MPa.")
    support_area: Annotated[fields.Area, Likely(1e4, 1e8)] | None = Field(
        None, description="Of the pier's top: the largest area with the plate's shape and centre."
    )

    description = say("Column base plate")
    demands = ("compression", "moment")

    def own_faults(self) -> Iterator[Fault]:
        section, plate = self.section.build(), self.plate
        if not section.symmetric:
            yield Fault(("section",), "The column must be doubly symmetric.", "Use equal flanges and no cap.")
            return
        for key, symbol in (("length", s.DEPTH), ("width", s.WIDTH)):
            if order(getattr(plate, key).value, (least := section.alone()[symbol]).value) < 0:
                message = f"The plate is smaller than the column, which measures {least.quantity} this way."
                yield Fault(("plate", key), message, "The length runs along the web, and the width along the flanges.")
        if self.support_area and order(self.support_area.value, plate.length.value * plate.width.value) < 0:
            yield Fault(("support_area",), "This is less than the area of the plate.", "Check it and its unit.")
        if (
            self.moment
            and order(offset := 1000 * self.moment.value / self.compression.value, plate.length.value / 6) > 0
        ):
            message = (
                f"The load is {Quantity.computed(offset, 'mm')} off centre, which is more than a sixth of the plate's "
                "length. A plate that lifts off the concrete is not covered."
            )
            yield Fault(("moment",), message, "Use a longer plate, or design the base with its anchor rods by hand.")

    def compare(self, sheet: Worksheet) -> Compared:
        p = Properties(self.section.build(), sheet)
        sheet.stated("Column", p.section.name, BY_ENGINEER)
        for reference in p.section.references:
            sheet.refer_to(reference)
        force, moment = self.give(sheet, COMPRESSION, self.compression), self.give_any(sheet, bases.MOMENT, self.moment)
        plate = bases.Plate(
            self.give(sheet, bases.LENGTH, self.plate.length),
            self.give(sheet, bases.WIDTH, self.plate.width),
            self.give(sheet, bases.THICKNESS, self.plate.thickness),
            self.give(sheet, bases.STRENGTH, self.yield_strength),
        )
        concrete = self.give(sheet, CONCRETE, self.concrete_strength)
        support = self.give_any(sheet, bases.SUPPORT, self.support_area)
        sheet.assume(
            say("A column is centred on its base plate, which bears evenly on grout as strong as the concrete.")
        )
        sheet.not_checked(say("Shear at a base plate, and the column's welds to it."), clause("25.3.3.1"))
        area = bases.bearing_area(sheet, plate, force, moment)
        bearing = bases.concrete_bearing(sheet, plate, force, area, concrete, support)
        bending = bases.plate_bending(p, plate, force, area)
        assert bearing.resistance
        assert bending.demand
        sheet.report("bearing_resistance", bearing.resistance)
        sheet.report("required_thickness", bending.demand)
        return Compared([bearing, bending])

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.larger("plate.thickness", say("a plate at least {value} thick"))
        yield from trials.larger("plate.length", say("a plate at least {value} long"), 10)
        yield from trials.larger("concrete_strength", say("concrete of at least {value}"), 5, 60)


class AnchorRodCheck(TriedCheck):
    kind: Annotated[str, fields.one_of("anchor-rod")]
    diameter: Annotated[Amount, within(units.LENGTH, 5, 200, "an anchor rod"), Likely(12, 110)] = Field(
        description="Such as 24 mm or 1 in."
    )
    count: Annotated[Quantity, whole(1000), Likely(1, 60)] = Field(
        description="The rods that share the forces equally."
    )
    tensile_strength: Annotated[SteelStrength, Likely(350, 1050)] = Field(description="Of the rods, such as 400 MPa.")
    tension: LoadOrZero | None = Field(None, description="Factored, on all the rods together.")
    shear: LoadOrZero | None = Field(None, description="Factored, on all the rods together.")
    threads_intercepted: fields.Flag | None = Field(None, description="False where the shear plane is clear of them.")

    description = say("Anchor rods")
    demands = ("tension", "shear")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "shear" not in keys and "tension" not in keys:
            yield Fault(("tension",), "No force is given.", "Give shear, tension or both.")
        elif "shear" not in keys and "threads_intercepted" in keys:
            yield Fault(("threads_intercepted",), "This is used only with shear.", "Add shear, or remove it.")

    def compare(self, sheet: Worksheet) -> Compared:
        diameter = self.give(sheet, bases.ROD, self.diameter)
        count = sheet.given(bases.RODS, self.count, self.source or BY_ENGINEER)
        strength = self.give(sheet, ULTIMATE, self.tensile_strength)
        tension, shear = self.give_any(sheet, TENSION, self.tension), self.give_any(sheet, SHEAR, self.shear)
        sheet.assume(say("The anchor rods of a group share its forces equally."))
        for number, subject in _LEFT_OUT.items():
            sheet.not_checked(subject, clause(number))
        if self.threads_intercepted is False:
            sheet.stated("Threads", say("Clear of every shear plane"), BY_ENGINEER)
            sheet.condition(say("The shear plane does not cut the threads of the anchor rods."), clause("25.3.3.3"))
        rods, cut = bases.rods(sheet, diameter, count, strength), self.threads_intercepted is not False
        by_name = {"tensile_resistance": bases.rods_in_tension(rods, tension)} if tension else {}
        by_name |= {"shear_resistance": bases.rods_in_shear(rods, shear, threads_intercepted=cut)} if shear else {}
        for name, comparison in by_name.items():
            assert comparison.resistance
            sheet.report(name, comparison.resistance)
        comparisons = list(by_name.values())
        if len(comparisons) == 2:
            comparisons.append(bases.rods_in_both(*comparisons))
            report_ratio(sheet, "interaction", comparisons[-1])
        return Compared(comparisons)

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.larger("diameter", say("rods at least {value} in diameter"))
        yield from trials.larger("count", say("at least {value} rods"))
