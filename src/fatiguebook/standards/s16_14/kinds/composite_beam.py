"""`kind: composite-beam`."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.inputs.model import Fault, InputModel, Reading
from fatiguebook.inputs.steel import DENSITY, ConcreteStrength, Moment, Size, Span, whole
from fatiguebook.readers.units import Amount
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import TOP
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_17_composite as composite
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import classify, is_compact_web
from fatiguebook.standards.s16_14.cl_13_1_factors import CONCRETE
from fatiguebook.standards.s16_14.kinds import flexure
from fatiguebook.standards.s16_14.kinds.static import SectionCheck, class_4_faults
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck

#: In kg/m³: those for which the standard gives an elastic modulus.
_DENSITIES = Likely(1500, 2500)
_LEFT_OUT = {
    "17.3.1": say("Deflection of a composite beam, with creep, shrinkage and slip."),
    "17.3.2": say("Vertical shear in a composite beam, which its steel web carries alone."),
    "17.7.2.5": say("The spacing of studs."),
    "17.9.8": say("The number of studs between a concentrated load and zero moment."),
    "17.9.10": say("Longitudinal shear in the slab."),
    "17.11": say("Yield in service of a composite beam that is not shored."),
    "17.12": say("The steel beam alone, during construction."),
}


class Slab(InputModel):
    width: Annotated[Span, Likely(300, 15_000)] = Field(description="The beams' spacing, or as Clause 17.4.2 allows.")
    thickness: Annotated[Size, Likely(50, 500)] = Field(description="Of a solid slab that lies on the top flange.")
    strength: ConcreteStrength = Field(description="The specified compressive strength, such as 25 MPa.")
    density: Annotated[Amount, DENSITY, _DENSITIES] | None = Field(None, description="2300 kg/m^3 if left out.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.density and not _DENSITIES.holds(self.density.value):
            message = "The standard gives the elastic modulus of concrete only from 1500 to 2500 kg/m³."
            yield Fault(("density",), message, "Check the number and its unit.")


class Studs(InputModel):
    diameter: Annotated[Size, Likely(9, 32)] = Field(description="Such as 19 mm.")
    height: Annotated[Size, Likely(40, 400)] = Field(description="Such as 90 mm.")
    count: Annotated[Quantity, whole(10_000), Likely(2, 1000)] = Field(
        description="Between zero and the greatest moment: half of those on a simple span."
    )


class CompositeBeamCheck(TriedCheck, SectionCheck):
    kind: Annotated[str, fields.one_of("composite-beam")]
    moment: Moment = Field(description="The greatest factored sagging moment.")
    span: Annotated[Span, Likely(1500, 100_000)] = Field(description="Of the composite beam.")
    slab: Slab = Field(description="{width, thickness, strength}.")
    studs: Studs = Field(description="{diameter, height, count}.")

    description = say("Composite beam")
    demands = ("moment",)

    def own_faults(self) -> Iterator[Fault]:
        section, studs = self.section.build(), self.studs
        if section.beam:
            yield Fault(("section",), "A composite beam with a cap is not covered.", "Remove the cap.")
            return
        if order(studs.height.value, composite.SHORTEST_STUD * studs.diameter.value) < 0:
            message = "Clause 17.7.2.1 has a stud at least four diameters high."
            yield Fault(("studs", "height"), message, "Use taller or thinner studs.")
        if order(studs.height.value, self.slab.thickness.value) > 0:
            yield Fault(("studs", "height"), "The studs stand out of the slab.", "Check this and the slab's thickness.")
        if order(studs.diameter.value, composite.WIDEST_STUD * section.alone()[TOP.thickness].value) > 0:
            message = "Clause 17.6.5 has a stud at most 2.5 times as thick as the flange that it is welded to."
            yield Fault(("studs", "diameter"), message, "Use thinner studs or a thicker flange.")
        p, strength, _, together = self._together(Worksheet("", "", ""))
        if not together:
            yield from class_4_faults(section, self.yield_strength, [TOP])
        elif (depth := together.web_in_compression) and not is_compact_web(p, strength, depth):
            message = "The compression reaches a web that is beyond Class 2, so it cannot reach its plastic resistance."
            yield Fault(("section",), message, "Use a thicker web, more studs or a thicker slab.")

    def _together(self, sheet: Worksheet) -> tuple[Properties, Variable, Variable, composite.Composite | None]:
        """The section, its strength, the moment, and the resistance if the slab acts with the steel."""
        p, strength = self.open(sheet)
        moment, span = self.give(sheet, bending.SAGGING, self.moment), self.give(sheet, composite.SPAN, self.span)
        width = self.give(sheet, composite.SLAB_WIDTH, self.slab.width)
        thickness = self.give(sheet, composite.SLAB_THICKNESS, self.slab.thickness)
        concrete = self.give(sheet, CONCRETE, self.slab.strength)
        if not (density := self.give_any(sheet, composite.DENSITY, self.slab.density)):
            density = sheet.given(composite.DENSITY, composite.NORMAL_DENSITY, DEFAULT)
            sheet.assume(say("Concrete is of normal density, unless stated otherwise."))
        diameter = self.give(sheet, composite.STUD, self.studs.diameter)
        self.give(sheet, composite.STUD_HEIGHT, self.studs.height)
        count = sheet.given(composite.STUDS, self.studs.count, self.source or BY_ENGINEER)
        slab = composite.Slab(composite.effective_width(sheet, span, width), thickness, concrete)
        sheet.report("stud_resistance", stud := composite.stud_resistance(sheet, diameter, concrete, density))
        return p, strength, moment, composite.composite_resistance(p, strength, slab, count, stud, moment)

    def compare(self, sheet: Worksheet) -> Compared:
        p, strength, moment, together = self._together(sheet)
        sheet.assume(say("The slab is solid, lies on the top flange and holds it against buckling."), clause("17.9"))
        for number, subject in _LEFT_OUT.items():
            sheet.not_checked(subject, clause(number))
        if together:
            sheet.report("moment_resistance", together.resistance)
            return Compared([Comparison(say("Sagging"), together.cite, moment, together.resistance)])
        member, moments = bending.Member(p, strength, classify(p, strength, [TOP]).number), {TOP: moment}
        comparisons = flexure.supported(member, moments) + flexure.thin_web(member, moments)
        if member.plastic and not p.section.symmetric:
            flexure.assume_factored_in_service(sheet)
            comparisons.append(bending.no_yield_in_service(member, moment, member.cite))
        return Compared(comparisons, flexure.class_of(member))

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.larger("studs.count", say("at least {value} studs between zero and the greatest moment"))
        yield from trials.larger(
            "slab.thickness", say("a slab at least {value} thick"), 5, 1.5 * self.slab.thickness.value
        )
        yield from trials.heavier_shape()
