"""A runway with one section. Each part is worked on a sheet of its own when it is first asked for."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

from fatiguebook.checks import statements
from fatiguebook.checks.check import Setting
from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.web_slenderness import check_web
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, Value
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import annex_d_deflection as deflection
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import SLENDER, classify
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, YIELD
from fatiguebook.standards.s16_14.cl_13_5_bending import Member
from fatiguebook.standards.s16_14.cl_26_fatigue import WEB_RULE
from fatiguebook.standards.s16_14.kinds import flexure, remedies
from fatiguebook.standards.s16_14.kinds.static import open_section
from fatiguebook.standards.s16_14.runway import stability
from fatiguebook.standards.s16_14.runway.analysis import Analysis, Direction
from fatiguebook.standards.s16_14.runway.axial import check_axial
from fatiguebook.standards.s16_14.runway.bearings import check_at_support, check_under_wheel
from fatiguebook.standards.s16_14.runway.details import PlacedDetail, work_detail
from fatiguebook.standards.s16_14.runway.duty import life_passes
from fatiguebook.standards.s16_14.runway.loads import (
    ANALYSIS,
    LONGITUDINAL,
    Loads,
    on_the_line,
    wheel_loads,
    where,
    work_loads,
)
from fatiguebook.standards.s16_14.runway.model import RunwayInput
from fatiguebook.standards.s16_14.runway.plots import plot_envelopes
from fatiguebook.standards.s16_14.runway.profile import Profile
from fatiguebook.standards.s16_14.runway.reactions import tabulate_reactions
from fatiguebook.standards.s16_14.runway.sidesway import check_sidesway
from fatiguebook.standards.s16_14.runway.stiffeners import check_bearing_stiffeners, check_intermediate_stiffeners
from fatiguebook.standards.s16_14.runway.torsion import check_torsion
from fatiguebook.standards.s16_14.runway.welds import check_cap_weld, check_flange_weld

_LISTED = {
    "mass": s.MASS,
    "area": s.AREA,
    "centroid": s.CENTROID,
    "inertia_x": s.INERTIA_X,
    "top_modulus": TOP.modulus_x,
    "bottom_modulus": BOTTOM.modulus_x,
    "plastic_modulus_x": s.PLASTIC_X,
    "inertia_y": s.INERTIA_Y,
    "torsion_constant": s.TORSION,
    "warping_constant": s.WARPING,
}
_ALSO_QUOTED = (s.DEPTH, s.HEIGHT, s.WEB_HEIGHT, s.MODULUS_X, TOP.inertia_y, TOP.modulus_y, TOP.plastic_y)
_TIMES_STIFFNESS = Symbol(name="K_Δ", meaning="Deflection times bending stiffness", unit="N·mm³")
#: A runway's other parts deal with these, and its own list says what they leave.
_COVERED = (statements.STATIC_STRENGTH, statements.WEBS)


class Runway:
    def __init__(self, runway: RunwayInput, setting: Setting, analysis: Analysis, *, advise: bool = True) -> None:
        """Without `advise`, no time is spent on envelopes, or on what would make a failing part pass."""
        self.input, self.setting, self.analysis, self.advise = runway, setting, analysis, advise
        self.section = runway.section.build()
        self._done: dict[str, tuple[CheckResult, Any]] = {}
        #: Where no rail is stated, the same girder with an ordinary one, once that has been tried.
        self.on_a_rail: Runway | None = None
        self._parts: dict[str, tuple[str, Callable[[Worksheet], Outcome | tuple[Outcome, Any]]]] = {
            "section": ("section-class", self._section),
            "loads": ("crane-loads", self._loads),
            "bending": ("bending", self._bending),
            "buckling": ("lateral-torsional-buckling", partial(stability.check_buckling, self)),
            "biaxial": ("biaxial-bending", partial(stability.check_biaxial, self)),
            "axial": ("beam-column", partial(check_axial, self)),
            "torsion": ("torsion", partial(check_torsion, self)),
            "sidesway": ("web-sidesway", partial(check_sidesway, self)),
            "reactions": ("crane-reactions", partial(tabulate_reactions, self)),
            "shear": ("shear", self._shear),
            "wheel": ("web-bearing", partial(check_under_wheel, self, end=False)),
            "end-wheel": ("web-bearing", partial(check_under_wheel, self, end=True)),
            "end": ("web-bearing", partial(check_at_support, self, end=True)),
            "support": ("web-bearing", partial(check_at_support, self, end=False)),
            "bearing-stiffener": ("bearing-stiffener", partial(check_bearing_stiffeners, self)),
            "intermediate-stiffener": ("intermediate-stiffener", partial(check_intermediate_stiffeners, self)),
            "cap-weld": ("fillet-weld", partial(check_cap_weld, self)),
            "flange-weld": ("fillet-weld", partial(check_flange_weld, self)),
            "vertical": ("deflection", partial(self._deflection, "vertical")),
            "lateral": ("deflection", partial(self._deflection, "lateral")),
            "web": ("web-slenderness", self._web),
            "toughness": ("toughness", self._toughness),
            **{detail.id: ("fatigue", partial(work_detail, self, detail)) for detail in runway.details},
        }

    def for_input(self, other: RunwayInput) -> "Runway":
        """Another runway. It keeps the parts of this one that its keys leave as they are."""
        if other is self.input:
            return self
        runway = Runway(other, self.setting, self.analysis.of(other), advise=self.advise)
        own, theirs = ({**dict(each), "section": dict(each.section), "details": ()} for each in (self.input, other))
        if own == theirs:
            changed = {detail.id for detail in other.details if detail not in self.input.details}
            kept = set(other.part_names()) - changed
            runway._done = {name: done for name, done in self._done.items() if name in kept}
            runway.on_a_rail = self.on_a_rail
        return runway

    def part(self, name: str) -> CheckResult:
        return self._worked(name)[0]

    def _worked(self, name: str) -> tuple[CheckResult, Any]:
        """A part's result, and what it hands on. Others get that only from here, so any part may be asked for first."""
        if name not in self._done:
            kind, work = self._parts[name]
            sheet = Worksheet(f"{self.input.id}.{name}", kind, self.setting.edition.name)
            self.setting.edition.introduce(sheet)
            outcome, handed_on = found if isinstance(found := work(sheet), tuple) else (found, None)
            result = outcome.finish(sheet)
            left_out = tuple(statement for statement in result.not_checked if statement.topic not in _COVERED)
            self._done[name] = result.model_copy(update={"part_of": self.input.id, "not_checked": left_out}), handed_on
        return self._done[name]

    @property
    def properties(self) -> Properties:
        member: Member = self._worked("section")[1]
        return member.p

    @property
    def loads(self) -> Loads:
        loads: Loads = self._worked("loads")[1]
        return loads

    @property
    def bent(self) -> list[Comparison]:
        """Each moment beside the resistance of the cross-section."""
        comparisons: list[Comparison] = self._worked("bending")[1]
        return comparisons

    @property
    def buckled(self) -> list[Comparison]:
        comparisons: list[Comparison] = self._worked("buckling")[1]
        return comparisons

    @property
    def second_order_factor(self) -> float:
        factor: float = self._worked("torsion")[1]
        return factor

    @property
    def placed(self) -> dict[str, PlacedDetail]:
        return {detail.id: self._worked(detail.id)[1] for detail in self.input.details}

    @cached_property
    def profile(self) -> Profile:
        return Profile.of(self.section)

    @cached_property
    def passes(self) -> list[Quantity]:
        return life_passes(self.input, self.setting)

    def open(self, sheet: Worksheet) -> Properties:
        return open_section(sheet, self.section, self.properties)

    def strength(self, sheet: Worksheet) -> Variable:
        return give(sheet, YIELD, self.input.yield_strength, BY_ENGINEER)

    def quote(self, sheet: Worksheet, symbol: Symbol, name: str) -> Variable:
        return sheet.given(symbol, self.loads.effects[name].quantity, say("From {id}", id=f"{self.input.id}.loads"))

    def _section(self, sheet: Worksheet) -> tuple[Outcome, Member]:
        p = open_section(sheet, self.section)
        for part in (p.beam, p.cap) if self.section.cap else (p,):
            part.list_tabulated()
        for name, symbol in _LISTED.items():
            sheet.report(name, p[symbol])
        for symbol in self._quoted_properties():
            p[symbol]  # Using a property works it out on this sheet, for the others to quote.
        strength = self.strength(sheet)
        force = None
        if self.input.has_longitudinal_force:
            greatest = Quantity.computed(self.input.longitudinal_force, "kN")
            force = sheet.given(LONGITUDINAL, greatest, say("The greatest of the load combinations"))
        number = classify(p, strength, self.input.compressed, force).number
        if number == SLENDER:
            for flange in self.input.compressed:
                p[flange.area]
        sheet.report("section_class", Value(value=number))
        # No utilization: slenderness is not a load, and must not be named as the governing check.
        conclusion = say("The section is Class {number}, so Clauses 13.5 and 13.6 cover it.", number=number)
        if number == SLENDER:
            conclusion = say("The web is Class 4 and the flanges are not, so Clause 14.3.4 reduces the resistance.")
        summary = Summary(category=say("Class {number}", number=number))
        return Outcome("Section properties and class", "pass", summary, conclusion), Member(p, strength, number)

    def _quoted_properties(self) -> list[Symbol]:
        quoted = [*_ALSO_QUOTED, *(() if self.section.symmetric else (s.FLANGE_DISTANCE, TOP.area))]
        if self.input.rail:
            quoted += [s.FLANGE_DISTANCE, BOTTOM.inertia_y, BOTTOM.modulus_y, BOTTOM.plastic_y]
        return quoted

    def _loads(self, sheet: Worksheet) -> tuple[Outcome, Loads]:
        loads = work_loads(self.open(sheet), self.input, self.analysis)
        if self.advise:
            plot_envelopes(sheet, self.input, self.analysis, loads.effects["dead_load"].value)
        return loads.outcome, loads

    def classified(self, sheet: Worksheet) -> Member:
        member = Member(self.open(sheet), self.strength(sheet), self._worked("section")[1].section_class)
        sheet.stated("Section class", str(member.section_class), say("From {id}", id=f"{self.input.id}.section"))
        return member

    def member(self, sheet: Worksheet) -> tuple[Member, flexure.Moments]:
        """With the greatest factored moment that compresses each flange."""
        member = self.classified(sheet)
        moments = {TOP: self.quote(sheet, bending.SAGGING, "factored_moment")}
        if self.input.continuous:
            moments[BOTTOM] = self.quote(sheet, bending.HOGGING, "factored_hogging_moment")
        return member, moments

    def _bending(self, sheet: Worksheet) -> tuple[Outcome, list[Comparison]]:
        member, moments = self.member(sheet)
        supported = flexure.supported(member, moments)
        comparisons = supported + flexure.thin_web(member, moments)
        if not self.section.symmetric:
            service = self.quote(sheet, bending.SERVICE, "service_moment")
            cite = member.cite if member.plastic else clause("13.6 e)")
            comparisons.append(bending.no_yield_in_service(member, service, cite))
        return decide(sheet, "Bending", comparisons, flexure.class_of(member)), supported

    def _shear(self, sheet: Worksheet) -> Outcome:
        p, strength, stated = self.open(sheet), self.strength(sheet), self.input.stiffener_spacing
        demand = self.quote(sheet, shear.SHEAR, "factored_shear")
        spacing = give(sheet, shear.SPACING, stated, BY_ENGINEER) if stated else None
        panel = shear.Panel(p, spacing, sized=bool(self.input.intermediate_stiffeners))
        comparisons, _ = shear.panel_shear(panel, strength, demand, tension_field=False)
        outcome = decide(sheet, "Shear", comparisons)
        return outcome.advising(*remedies.for_shear(p, strength, spacing, comparisons)) if self.advise else outcome

    def _deflection(self, direction: Direction, sheet: Worksheet) -> Outcome:
        runway, effect, vertical = self.input, self.analysis.deflection(direction), direction == "vertical"
        inertia = self.open(sheet)[s.INERTIA_X if vertical else TOP.inertia_y]
        span = give(
            sheet, deflection.SPAN, runway.spans[self.analysis.span_at(effect.at)], runway.source or BY_ENGINEER
        )
        formula = on_the_line(sheet, wheel_loads(sheet, runway, direction), effect.placing, "mm³")
        product = sheet.step(_TIMES_STIFFNESS, formula, ANALYSIS, why=where(effect))
        sheet.explain(say("Each $η_j$ is the deflection under a unit load, times $EI$."))
        moved = sheet.step(deflection.DEFLECTION, product / (ELASTIC_MODULUS.on(sheet) * inertia), ANALYSIS)
        sheet.assume(say("A runway's deflection is from bending alone, under the cranes without impact."))
        if own := getattr(runway.deflection_limits, direction, None):
            ratio = sheet.given(deflection.STATED_RATIO, own, BY_ENGINEER)
            comparison = deflection.stated_limit(sheet, moved, span, ratio)
        elif vertical:
            crane = runway.largest_crane
            if len(runway.cranes) > 1:
                sheet.assume(say("With two cranes, the larger capacity sets the deflection limit."))
            capacity = give(sheet, deflection.CAPACITY, crane.capacity, crane.source or BY_ENGINEER)
            comparison = deflection.tabulated_limit(sheet, moved, span, *deflection.crane_vertical(capacity))
        else:
            divisor, why = deflection.FIXED_LIMITS[deflection.CRANE_LATERAL]
            comparison = deflection.tabulated_limit(sheet, moved, span, divisor, say(why))
        needed = Quantity.at_least(inertia.value * comparison.ratio.value, inertia.quantity.unit)
        outcome = decide(sheet, "Vertical deflection" if vertical else "Lateral deflection", [comparison])
        return outcome.advising(say("{inertia} or more", inertia=Variable(symbol=inertia.symbol, quantity=needed)))

    def _web(self, sheet: Worksheet) -> Outcome:
        p = self.open(sheet)
        return check_web(sheet, WEB_RULE, p[s.WEB_HEIGHT], p[s.WEB], self.strength(sheet))

    def _toughness(self, sheet: Worksheet) -> Outcome:
        assert self.input.toughness
        return self.input.toughness.assess(sheet)
