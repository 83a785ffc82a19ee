"""A runway with one section. Each part is worked on a sheet of its own when it is first asked for."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from fatiguebook.checks import statements
from fatiguebook.checks.check import Setting
from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.web_slenderness import check_web
from fatiguebook.inputs.likely import as_key
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT, give
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity, Value
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet, verdict_of
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import annex_d_deflection as deflection
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14 import cl_14_webs as bearing
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import SLENDER, classify
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, YIELD
from fatiguebook.standards.s16_14.cl_13_5_bending import Member
from fatiguebook.standards.s16_14.cl_26_fatigue import WEB_RULE
from fatiguebook.standards.s16_14.kinds import flexure, remedies
from fatiguebook.standards.s16_14.kinds.static import open_section
from fatiguebook.standards.s16_14.runway.analysis import Analysis, Direction
from fatiguebook.standards.s16_14.runway.details import PlacedDetail, work_detail
from fatiguebook.standards.s16_14.runway.duty import life_passes
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
from fatiguebook.standards.s16_14.runway.loads import ANALYSIS, Loads, on_the_line, wheel_loads, where, work_loads
from fatiguebook.standards.s16_14.runway.model import RunwayInput

STIFFENERS_ITEM = "bearing-stiffeners"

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
_PRIMED_RESISTANCE = Symbol(name="M′_r", meaning="Factored moment resistance, hogging", unit="kN·m")
#: A runway's other parts deal with these, and its own list says what they leave.
_COVERED = (statements.STATIC_STRENGTH, statements.WEBS)


class Runway:
    def __init__(self, runway: RunwayInput, setting: Setting, analysis: Analysis, *, advise: bool = True) -> None:
        """Without `advise`, no time is spent on what would make a failing part pass."""
        self.input, self.setting, self.analysis, self._advise = runway, setting, analysis, advise
        self.section = runway.section.build()
        self._done: dict[str, tuple[CheckResult, Any]] = {}
        self._parts: dict[str, tuple[str, Callable[[Worksheet], Outcome | tuple[Outcome, Any]]]] = {
            "section": ("section-class", self._section),
            "loads": ("crane-loads", self._loads),
            "bending": ("bending", self._bending),
            "buckling": ("lateral-torsional-buckling", self._buckling),
            "biaxial": ("biaxial-bending", self._biaxial),
            "shear": ("shear", self._shear),
            "wheel": ("web-bearing", partial(self._under_wheel, end=False)),
            "end-wheel": ("web-bearing", partial(self._under_wheel, end=True)),
            "end": ("web-bearing", partial(self._at_support, end=True)),
            "support": ("web-bearing", partial(self._at_support, end=False)),
            "vertical": ("deflection", partial(self._deflection, "vertical")),
            "lateral": ("deflection", partial(self._deflection, "lateral")),
            "web": ("web-slenderness", self._web),
            "toughness": ("toughness", self._toughness),
            **{detail.id: ("fatigue", partial(self._detail, detail)) for detail in runway.details},
        }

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
    def placed(self) -> dict[str, PlacedDetail]:
        return {detail.id: self._worked(detail.id)[1] for detail in self.input.details}

    @cached_property
    def passes(self) -> list[Quantity]:
        return life_passes(self.input, self.setting)

    def _open(self, sheet: Worksheet) -> Properties:
        return open_section(sheet, self.section, self.properties)

    def _strength(self, sheet: Worksheet) -> Variable:
        return give(sheet, YIELD, self.input.yield_strength, BY_ENGINEER)

    def _quote(self, sheet: Worksheet, symbol: Symbol, name: str) -> Variable:
        return sheet.given(symbol, self.loads.effects[name].quantity, say("From {id}", id=f"{self.input.id}.loads"))

    def _section(self, sheet: Worksheet) -> tuple[Outcome, Member]:
        p = open_section(sheet, self.section)
        for part in (p.beam, p.cap) if self.section.cap else (p,):
            part.list_tabulated()
        for name, symbol in _LISTED.items():
            sheet.report(name, p[symbol])
        for symbol in (*_ALSO_QUOTED, *(() if self.section.symmetric else (s.FLANGE_DISTANCE, TOP.area))):
            p[symbol]  # Using a property works it out on this sheet, for the others to quote.
        strength = self._strength(sheet)
        number = classify(p, strength, self.input.compressed).number
        assert number != SLENDER, "the input refuses it"
        sheet.report("section_class", Value(value=number))
        # No utilization: slenderness is not a load, and must not be named as the governing check.
        conclusion = say("The section is Class {number}, so Clauses 13.5 and 13.6 cover it.", number=number)
        summary = Summary(category=say("Class {number}", number=number))
        return Outcome("Section properties and class", "pass", summary, conclusion), Member(p, strength, number)

    def _loads(self, sheet: Worksheet) -> tuple[Outcome, Loads]:
        loads = work_loads(self._open(sheet), self.input, self.analysis)
        return loads.outcome, loads

    def _member(self, sheet: Worksheet) -> tuple[Member, flexure.Moments]:
        member = Member(self._open(sheet), self._strength(sheet), self._worked("section")[1].section_class)
        sheet.stated("Section class", str(member.section_class), say("From {id}", id=f"{self.input.id}.section"))
        moments = {TOP: self._quote(sheet, bending.SAGGING, "factored_moment")}
        if self.input.continuous:
            moments[BOTTOM] = self._quote(sheet, bending.HOGGING, "factored_hogging_moment")
        return member, moments

    def _bending(self, sheet: Worksheet) -> Outcome:
        member, moments = self._member(sheet)
        comparisons = flexure.supported(member, moments) + flexure.thin_web(member, moments)
        if not self.section.symmetric:
            service = self._quote(sheet, bending.SERVICE, "service_moment")
            cite = member.cite if member.plastic else clause("13.6 e)")
            comparisons.append(bending.no_yield_in_service(member, service, cite))
        return decide(sheet, "Bending", comparisons, flexure.class_of(member))

    def _buckling(self, sheet: Worksheet) -> tuple[Outcome, list[Comparison]]:
        member, moments = self._member(sheet)
        runway = self.input
        stated = runway.unbraced_length
        length = give(sheet, buckling.UNBRACED, stated or runway.longest, BY_ENGINEER if stated else DEFAULT)
        sheet.assume(
            say(
                "A runway's wheels bear at the level of its top flange, and its rail gives no restraint. Its greatest "
                "moment is taken to act on its longest unbraced length: the longest span, unless stated otherwise."
            ),
            clause("13.6"),
        )
        sheet.condition(say("The girder is held sideways and against twist at each support."), clause("14.7"))
        if stated:
            text = "Braces at most {length} apart hold both flanges sideways. A tie to the top flange alone is not one."
            sheet.condition(say(text, length=stated.quantity), clause("13.6"))
        factor = runway.length_factor
        stated_factor = sheet.given(buckling.LENGTH_FACTOR, factor, BY_ENGINEER) if factor else None
        segment = buckling.top_loaded_segment(
            member, length, pinned=runway.pinned, reversed=runway.continuous, stated_factor=stated_factor
        )
        major = flexure.unsupported(member, moments, segment)
        outcome = decide(sheet, "Lateral-torsional buckling", major, flexure.class_of(member))
        return outcome.advising(*self._braces(member, moments)) if outcome.verdict == "fail" else outcome, major

    def _braces(self, member: Member, moments: flexure.Moments, share: float = 0) -> list[Prose]:
        if not self._advise or self.input.length_factor:
            return []
        length = (self.input.unbraced_length or self.input.longest).value
        return flexure.closer_braces(member, moments, length, top_loaded=True, lateral_share=share)

    def _biaxial(self, sheet: Worksheet) -> Outcome:
        buckled, major = self._worked("buckling")
        source = say("From {id}", id=buckled.id)
        for item in buckled.open_items:  # A resistance that is quoted brings its doubts.
            sheet.open_item(item.id, item.text, value=item.value)
        member, moments = self._member(sheet)
        for resistance in dict.fromkeys(comparison.resistance for comparison in major):
            assert resistance
            symbol = bending.RESISTANCE if resistance.symbol == bending.RESISTANCE.name else _PRIMED_RESISTANCE
            sheet.given(symbol, resistance.quantity, source)
        lateral = self._quote(sheet, bending.LATERAL, "factored_lateral_moment")
        combined, others = flexure.with_lateral(member, major, lateral, on_top=True), []
        if not self.section.symmetric:
            service = self._quote(sheet, bending.SERVICE, "service_moment")
            sideways = self._quote(sheet, bending.SERVICE_LATERAL, "lateral_moment")
            others.append(buckling.no_yield_at_tip(member, service, sideways, top_flange_alone=True))
        outcome = decide(sheet, "Biaxial bending", combined + others, flexure.class_of(member))
        if outcome.verdict == "pass" or remedies.failing(others):
            return outcome
        share = flexure.lateral_share(major, combined)
        smaller = flexure.smaller_lateral(major, lateral, share)
        return outcome.advising(*self._braces(member, moments, share), *smaller)

    def _shear(self, sheet: Worksheet) -> Outcome:
        p, strength, stated = self._open(sheet), self._strength(sheet), self.input.stiffener_spacing
        demand = self._quote(sheet, shear.SHEAR, "factored_shear")
        spacing = give(sheet, shear.SPACING, stated, BY_ENGINEER) if stated else None
        comparisons, _ = shear.web_shear(p, strength, demand, spacing, tension_field=False)
        outcome = decide(sheet, "Shear", comparisons)
        return outcome.advising(*remedies.for_shear(p, strength, spacing, comparisons)) if self._advise else outcome

    def _under_wheel(self, sheet: Worksheet, *, end: bool) -> Outcome:
        p, strength = self._open(sheet), self._strength(sheet)
        load = self._quote(sheet, bearing.LOAD, "factored_wheel_load")
        length = give(sheet, bearing.LENGTH, self.input.bearing.wheel, BY_ENGINEER)
        what = say("A wheel at an end") if end else say("A wheel in the span")
        comparison = bearing.web_bearing(p, strength, load, length, TOP, end=end, what=what)
        gaps = [*(gap for crane in self.input.cranes for gap in crane.spacings), self.input.crane_gap]
        if any(gap and gap.value < length.value + 10 * p[TOP.thickness].value for gap in gaps):
            text = "Web bearing under two wheels together, which are so close that their lengths of web overlap."
            sheet.not_checked(say(text), clause("14.3.2"))
        outcome = decide(
            sheet, "Web bearing under a wheel at an end" if end else "Web bearing under a wheel", [comparison]
        )
        return outcome.advising(say("bearing stiffeners at the ends" if end else "a thicker web"))

    def _at_support(self, sheet: Worksheet, *, end: bool) -> Outcome:
        p, strength, stiffened = self._open(sheet), self._strength(sheet), self.input.bearing.stiffeners
        load = self._quote(sheet, bearing.LOAD, "factored_end_reaction" if end else "factored_inner_reaction")
        length = give(sheet, bearing.LENGTH, self.input.bearing.support, BY_ENGINEER)
        sheet.stated("Bearing stiffeners", say("At each support") if stiffened else say("None"), BY_ENGINEER)
        sheet.condition(say("The girder bears on each support over at least {length}.", length=length.quantity))
        what = say("End reaction") if end else say("Inner reaction")
        comparisons = [bearing.web_bearing(p, strength, load, length, BOTTOM, end=end, what=what)]
        too_slender = bearing.unframed_end(p, strength) if end else []
        comparisons += [] if stiffened else too_slender
        outcome = decide(sheet, "Web bearing at the ends" if end else "Web bearing at the inner supports", comparisons)
        if not stiffened:
            return outcome.advising(say("bearing stiffeners, designed to Clause 14.4"))
        sheet.condition(say("The girder has a pair of bearing stiffeners at each support."), clause("14.4.1"))
        if outcome.verdict == "fail":
            why = say("The web alone cannot carry a reaction.")
            summary = outcome.summary.model_copy(update={"utilization": None, "resistance": None})
            outcome = replace(outcome, verdict="info", summary=summary)
        elif too_slender:
            why = say("The web is too slender for an unframed end without bearing stiffeners (Clause 14.4.1).")
            outcome = outcome.saying(why)
        elif end and not self._carries_an_end_wheel(strength):
            why = say("The web alone cannot carry a wheel at an end.")
            outcome = outcome.saying(why)
        else:
            return outcome.saying(say("The web passes without its stiffeners."))
        text = join([why, say("Confirm that its bearing stiffeners are designed to Clause 14.4.2.")])
        sheet.open_item(STIFFENERS_ITEM, text, value=f"{sheet.id} {as_key(round(load.value), 'kN')}")
        needed = say("The bearing stiffeners are therefore needed. They are not checked here: see the open items.")
        return outcome.saying(needed)

    def _carries_an_end_wheel(self, strength: Variable) -> bool:
        """What `end-wheel` would find, were there no stiffeners."""
        load = self.loads.effects["factored_wheel_load"]
        length = Variable(symbol=bearing.LENGTH.name, quantity=self.input.bearing.wheel.quantity)
        comparison = bearing.web_bearing(self.section.alone(), strength, load, length, TOP, end=True, what="")
        return verdict_of(comparison.ratio.value) == "pass"

    def _deflection(self, direction: Direction, sheet: Worksheet) -> Outcome:
        runway, effect, vertical = self.input, self.analysis.deflection(direction), direction == "vertical"
        inertia = self._open(sheet)[s.INERTIA_X if vertical else TOP.inertia_y]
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
        p = self._open(sheet)
        return check_web(sheet, WEB_RULE, p[s.WEB_HEIGHT], p[s.WEB], self._strength(sheet))

    def _toughness(self, sheet: Worksheet) -> Outcome:
        assert self.input.toughness
        return self.input.toughness.assess(sheet)

    def _detail(self, detail: RunwayDetail, sheet: Worksheet) -> tuple[Outcome, PlacedDetail]:
        sheet.title, sheet.notes = detail.title or say("Detail {id}", id=detail.id), detail.notes
        return work_detail(self._open(sheet), detail, self.analysis, self.setting, self.passes, advise=self._advise)
