"""The keys of `kind: crane-runway`, and the faults between them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.loadings.cycles import DAYS_PER_YEAR
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, KeyPath
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.section import SectionField
from fatiguebook.inputs.steel import LineLoad, Span, SteelStrength, within
from fatiguebook.readers import units
from fatiguebook.readers.units import Amount
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.sections import symbols as s
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14.kinds.flexure import LengthFactor
from fatiguebook.standards.s16_14.kinds.static import StaticCheck, class_4_faults, weaker_than_yield
from fatiguebook.standards.s16_14.kinds.stiffeners import FilletInput, IntermediatePlates
from fatiguebook.standards.s16_14.kinds.toughness import Toughness
from fatiguebook.standards.s16_14.runway.combinations import MAX_COMBINATIONS, Combination, combination_faults
from fatiguebook.standards.s16_14.runway.detail_doubts import DetailCase
from fatiguebook.standards.s16_14.runway.fittings import fitting_faults
from fatiguebook.standards.s16_14.runway.inputs import (
    ONE_OR_MORE,
    Bearing,
    Crane,
    DeflectionLimits,
    Duty,
    Factors,
    FlangeWeld,
    Rail,
    RunwayDetail,
)
from fatiguebook.standards.s16_14.runway.profile import ROUNDING, Profile

MAX_SPANS, MAX_LEVELS, MAX_DETAILS = 8, 20, 30

#: What follows the runway's id and a point in the id of each part that is not a detail, in the order of the package.
PARTS = (
    *("section", "loads", "bending", "buckling", "biaxial", "axial", "torsion", "shear"),
    *("wheel", "sidesway", "end-wheel", "end", "support", "bearing-stiffener", "intermediate-stiffener"),
    *("cap-weld", "flange-weld", "vertical", "lateral", "web", "toughness", "reactions"),
)

RunwaySpan = Annotated[Amount, within(units.LENGTH, 1000, 100_000, "a runway's span"), Likely(1500, 45_000)]


class RunwayInput(StaticCheck):
    kind: Annotated[str, fields.one_of("crane-runway")]
    spans: Annotated[tuple[RunwaySpan, ...], fields.items(1, MAX_SPANS), ONE_OR_MORE] = Field(
        description="From the left. One is a simple span; several are continuous."
    )
    section: SectionField = Field(description="For example: W610x125, or {shape: W610x125, cap: C380x50.4}.")
    yield_strength: SteelStrength = Field(description="The least specified minimum of its parts, such as 350 MPa.")
    tensile_strength: SteelStrength | None = Field(None, description="For the design criteria on the drawings.")
    dead_load: Annotated[LineLoad, Likely(0.02, 20, zero=True)] = Field(
        description="The rail and all else but the girder itself, such as 0.6 kN/m."
    )
    unbraced_length: Annotated[Span, Likely(300, 45_000)] | None = Field(
        None, description="Between braces against twist; the longest span if left out."
    )
    length_factor: Annotated[LengthFactor, Judged("doubts_about_runway")] | None = Field(
        None, description="For top-flange loading, from your own analysis."
    )
    stiffener_spacing: Annotated[Span, Likely(250, 15_000)] | None = Field(
        None, description="Of transverse stiffeners, if there are any."
    )
    intermediate_stiffeners: IntermediatePlates | None = Field(
        None, description="With stiffener_spacing: {width: 100 mm, thickness: 10 mm, sides: 2}."
    )
    cap_weld: FilletInput | None = Field(None, description="Two fillets: {size: 6 mm, electrode_strength: 490 MPa}.")
    flange_weld: FlangeWeld | None = Field(None, description="Of a welded girder: as cap_weld, or complete.")
    bearing: Bearing = Field(description="For example: {wheel: 150 mm, support: 200 mm, stiffeners: true}.")
    rail: Rail | None = Field(None, description="For example: {height: 135 mm, eccentricity: 6 mm}.")
    cranes: Annotated[tuple[Crane, ...], fields.items(1, 2)] = Field(
        description="A list of one or two, each with capacity, wheels, spacings and side_thrust."
    )
    crane_gap: Annotated[Span, Likely(200, 30_000)] | None = Field(
        None, description="The least distance between the nearest wheels of two cranes."
    )
    factors: Factors = Field(description="With dead, live, side_thrust, impact, fatigue_impact and source.")
    combinations: Annotated[tuple[Combination, ...], fields.items(1, MAX_COMBINATIONS)] | None = Field(
        None, description="For strength, in place of factors: [{name: Travelling, dead: 1.25, live: 1.5, ...}]."
    )
    duty: Annotated[tuple[Duty, ...], fields.items(1, MAX_LEVELS)] = Field(
        description="A list of load levels, such as [{wheel_load: 100%, per_day: 20}]."
    )
    days_per_year: (
        Annotated[Quantity, fields.number("positive", 366, DAYS_PER_YEAR.unit), Judged("few_days")] | None
    ) = Field(None, description="Days in use a year; 365 if left out.")
    details: Annotated[tuple[RunwayDetail, ...], fields.items(1, MAX_DETAILS)] = Field(
        description="A list, each with id, detail, at and height."
    )
    deflection_limits: DeflectionLimits | None = Field(None, description="Your own: {vertical: 1000, lateral: 600}.")
    toughness: Toughness | None = Field(None, description="{grade, service_temperature, member, strain_rate}.")

    @property
    def continuous(self) -> bool:
        return len(self.spans) > 1

    @property
    def compressed(self) -> tuple[Flange, ...]:
        return (TOP, BOTTOM) if self.continuous else (TOP,)

    @property
    def longest(self) -> Amount:
        return max(self.spans, key=lambda span: span.value)

    @property
    def length(self) -> float:
        return sum(span.value for span in self.spans)

    @property
    def pinned(self) -> bool:
        """Whether the unbraced length is a whole pin-ended beam."""
        return not self.continuous and order((self.unbraced_length or self.longest).value, self.longest.value) == 0

    @property
    def largest_crane(self) -> Crane:
        return max(self.cranes, key=lambda crane: crane.capacity.value)

    @property
    def has_side_thrust(self) -> bool:
        return any(thrust.value for crane in self.cranes for thrust in crane.side_thrust)

    @property
    def rows(self) -> tuple[Combination, ...]:
        """The combinations for strength."""
        return self.combinations or (Combination.of(self.factors),)

    @property
    def longitudinal_force(self) -> float:
        """The greatest that is factored, in kN."""
        return max(row.longitudinal(self.cranes) for row in self.rows)

    @property
    def has_longitudinal_force(self) -> bool:
        return self.longitudinal_force > 0

    @property
    def flange_fillets(self) -> FilletInput | None:
        return self.flange_weld if isinstance(self.flange_weld, FilletInput) else None

    @property
    def bends_sideways(self) -> bool:
        return self.has_side_thrust or bool(self.rail and self.rail.eccentricity.value)

    def case_at(self, path: KeyPath, case: Case) -> Case:
        match path:
            case ("details", int(index)):
                result = case.results[f"{self.id}.{self.details[index].id}"]
                return DetailCase(case.setting, result, case.results, self, Profile.of(self.section.build()))
            case ("toughness",):
                return replace(case, result=case.results[f"{self.id}.toughness"])
            case _:
                return case

    def _own_parts(self) -> list[str]:
        present = {
            "biaxial": self.bends_sideways,
            "axial": self.has_longitudinal_force,
            **dict.fromkeys(("torsion", "sidesway", "reactions"), self.rail),
            "end-wheel": not self.bearing.stiffeners,
            "support": self.continuous,
            "bearing-stiffener": self.bearing.plates,
            "intermediate-stiffener": self.intermediate_stiffeners,
            "cap-weld": self.cap_weld,
            "flange-weld": self.flange_weld,
            "lateral": self.has_side_thrust,
            "toughness": self.toughness,
        }
        return [name for name in PARTS if present.get(name, True)]

    def part_names(self) -> list[str]:
        return [*self._own_parts(), *(detail.id for detail in self.details)]

    def part_ids(self) -> list[str]:
        return [f"{self.id}.{name}" for name in self.part_names()]

    def own_faults(self) -> Iterator[Fault]:
        if self.unbraced_length and order(self.unbraced_length.value, self.longest.value) > 0:
            yield Fault(("unbraced_length",), "This is longer than any span.", "Leave it out: supports are braces.")
        if self.tensile_strength:
            yield from weaker_than_yield(self.tensile_strength, self.yield_strength)
        if self.toughness and self.yield_strength.value > self.toughness.nominal_strength:
            message = f"This grade is weaker than the yield strength of {self.yield_strength.quantity}."
            yield Fault(("toughness", "grade"), message, "Make the two agree.")
        if len(self.cranes) == 2 and not self.crane_gap:
            yield Fault(("crane_gap",), "This key is missing: there are two cranes.", self._how_to_give("crane_gap"))
        if len(self.cranes) == 1 and self.crane_gap:
            yield Fault(("crane_gap",), "There is only one crane.", "Remove it.")
        for index, level in enumerate(self.duty):
            yield from (fault._replace(path=("duty", index, *fault.path)) for fault in self._duty_faults(level))
        yield from combination_faults(self)
        yield from fitting_faults(self)
        yield from self._place_faults()
        yield from self.section_faults()

    def _duty_faults(self, level: Duty) -> Iterator[Fault]:
        if len(self.cranes) == 2 and not level.crane:
            yield Fault(("crane",), "This key is missing: there are two cranes.", "Write 1, 2 or both.")
        elif max(level.cranes) >= len(self.cranes):
            yield Fault(("crane",), "There is only one crane.", "Remove it, or add the second crane.")
        elif level.wheels:
            greatest = [wheel for number in level.cranes for wheel in self.cranes[number].wheels]
            if len(level.wheels) != len(greatest):
                yield Fault(("wheels",), f"There are {len(greatest)} wheels in this pass.", "Give a load for each.")
                return
            for index, (wheel, most) in enumerate(zip(level.wheels, greatest, strict=True)):
                if order(wheel.value, most.value) > 0:
                    message = f"This exceeds the greatest load on that wheel, {most.quantity}."
                    yield Fault(("wheels", index), message, "Check it, or raise the crane's wheels.")

    def _place_faults(self) -> Iterator[Fault]:
        length, taken = self.length, set(self._own_parts())
        for index, detail in enumerate(self.details):
            if detail.id in taken:
                yield Fault(("details", index, "id"), "Another part of this runway has this id.", "Use another.")
            taken.add(detail.id)
            if isinstance(detail.at, Amount) and not 1 <= detail.at.value <= length - 1:
                message = f"This is not between the ends of the girder, 0 and {Quantity.computed(length, 'mm')}."
                yield Fault(("details", index, "at"), message, "Measure from the left end. An end has no moment.")

    def section_faults(self) -> Iterator[Fault]:
        """Those that another section may not have."""
        section = self.section.build()
        force = Amount(Quantity.computed(self.longitudinal_force, "kN")) if self.has_longitudinal_force else None
        yield from class_4_faults(section, self.yield_strength, self.compressed, force, thin_web=not force)
        for fault in self.bearing.plates.faults_on(section) if self.bearing.plates else ():
            yield fault._replace(path=("bearing", "stiffeners", *fault.path))
        profile = Profile.of(section)
        for index, detail in enumerate(self.details):
            height, path = profile.height(detail.height), ("details", index, "height")
            if order(height, profile.top) > 0:
                depth = section.alone()[s.HEIGHT].quantity
                yield Fault(path, f"The section is only {depth} deep.", "Measure from the underside.")
            elif detail.stress in ("wheel", "cap-weld") and profile.side(detail.height) == "bottom":
                yield Fault(path, "This stress is at the top of the girder.", "Give top-of-web, or top for a cap.")
            elif detail.offset and detail.offset.value > (tip := profile.tip(detail.height)) + ROUNDING:
                message = f"This is beyond the flange's tip, at {Quantity.computed(tip, 'mm')}."
                yield Fault((*path[:2], "offset"), message, "Measure from the centre of the web.")
            elif abs(height - profile.centroid) < 1:
                message = "This is on the neutral axis, which has no bending stress."
                yield Fault(path, message, "Give the point of the detail that is furthest from that axis.")
