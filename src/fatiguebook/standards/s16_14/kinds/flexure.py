"""`kind: bending`, `lateral-torsional-buckling` and `biaxial-bending`."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, ClassVar

from pydantic import Field

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.steel import Moment, MomentOrZero, SignedMoment, Span
from fatiguebook.readers.units import Amount
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, Value, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14 import cl_14_webs as webs
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import classify
from fatiguebook.standards.s16_14.cl_13_5_bending import Member
from fatiguebook.standards.s16_14.kinds import flexure_doubts as doubts
from fatiguebook.standards.s16_14.kinds import remedies
from fatiguebook.standards.s16_14.kinds.static import SectionCheck, class_4_faults

#: The factored moment that puts each flange in compression.
Moments = Mapping[Flange, Variable]

LengthFactor = Annotated[Quantity, fields.between(1, 3), Likely(1, 3)]
Lateral = Annotated[MomentOrZero, Likely(0.2, 5000, zero=True)]
_Sagging = Annotated[MomentOrZero, Likely(1, 500_000, zero=True)]
Unbraced = Annotated[Span, Likely(300, 50_000)]

_WHAT = {TOP: say("Sagging"), BOTTOM: say("Hogging")}
_GRADIENTS = ("quarter_moments", "end_moment_ratio")
_OF_A_SEGMENT = ("load_height", "pin_ended", "length_factor", *_GRADIENTS)


def supported(member: Member, moments: Moments) -> list[Comparison]:
    resistance = bending.supported_resistance(member, *moments.values())
    member.p.sheet.report("moment_resistance", resistance)
    if member.thin_web:
        found = _compared(member, moments, dict.fromkeys(moments, resistance), member.cite)
        assert found[0].resistance
        member.p.sheet.report("moment_resistance", found[0].resistance)
        return found
    return [Comparison(_WHAT[flange], member.cite, moment, resistance) for flange, moment in moments.items()]


def unsupported(member: Member, moments: Moments, segment: buckling.Segment) -> list[Comparison]:
    sheet = member.p.sheet
    sheet.assume(say("A beam is held against twist at its supports and brace points."), clause("14.7"))
    if member.p.section.symmetric:
        cite = clause("13.6 a)" if member.plastic else "13.6 b)")
        resistances = dict.fromkeys(moments, buckling.doubly_symmetric_resistance(member, segment, *moments.values()))
    else:
        cite, resistances = clause("13.6 e)"), buckling.singly_symmetric_resistance(member, segment, moments)
    return _compared(member, moments, resistances, cite)


def _compared(member: Member, moments: Moments, resistances: Moments, cite: Citation) -> list[Comparison]:
    """Each moment with its resistance, which a Class 4 web reduces."""
    comparisons = []
    for flange, moment in moments.items():
        resistance = webs.reduced_resistance(member, flange, moment, resistances[flange])
        member.p.sheet.report("moment_resistance" if flange is TOP else "hogging_resistance", resistance)
        comparisons.append(Comparison(_WHAT[flange], clause("14.3.4") if member.thin_web else cite, moment, resistance))
    return comparisons


def thin_web(member: Member, moments: Moments) -> list[Comparison]:
    return webs.thin_web(member, greatest(moments))


def with_lateral(member: Member, major: list[Comparison], lateral: Variable, *, on_top: bool) -> list[Comparison]:
    resistance = bending.lateral_resistance(member, top_flange_alone=on_top)
    member.p.sheet.report("lateral_resistance", resistance)
    return [
        buckling.biaxial(say("{what} with lateral bending", what=each.what), each, lateral, resistance)
        for each in major
    ]


def closer_braces(
    member: Member, moments: Moments, length: float, *, top_loaded: bool, lateral_share: float = 0
) -> list[Prose]:
    """A braced segment is no longer a whole pin-ended beam, and its moment is taken as uniform."""
    unprinted, double = replace(member, p=member.p.section.alone()), len(moments) > 1

    def trial(unbraced: Variable) -> list[Comparison]:
        if top_loaded:
            segment = buckling.top_loaded_segment(
                unprinted, unbraced, pinned=False, reversed=double, stated_factor=None
            )
        else:
            segment = buckling.Segment(unbraced, buckling.uniform_gradient(unprinted.p.sheet, say("")), double)
        return [replace(each, formula=each.ratio + lateral_share) for each in unsupported(unprinted, moments, segment)]

    return remedies.closer_braces(length, trial)


def lateral_share(major: Sequence[Comparison], combined: Sequence[Comparison]) -> float:
    """What lateral bending adds to each interaction sum."""
    return combined[0].ratio.value - major[0].ratio.value


def smaller_lateral(major: Sequence[Comparison], lateral: Variable, share: float) -> list[Prose]:
    spare = 1 - max(each.ratio.value for each in major)
    return [remedies.at_most(lateral, lateral.value * spare / share)] if spare > 0 and share else []


class _Flexure(SectionCheck):
    moment: _Sagging | None = Field(
        None, description="The greatest factored moment with the top flange in compression."
    )
    hogging_moment: MomentOrZero | None = Field(None, description="The same, with the bottom flange in compression.")
    service_moment: Moment | None = Field(None, description="The greatest under specified loads, of either sign.")

    demands: ClassVar[tuple[str, ...]] = ("moment", "hogging_moment", "service_moment")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "moment" not in keys and "hogging_moment" not in keys:
            yield Fault(("moment",), "This key is missing.", "Give moment, hogging_moment or both.")

    def compressed(self) -> list[Flange]:
        return self._bent()

    def _bent(self) -> list[Flange]:
        """Beside another moment, one of zero compresses no flange."""
        stated = {flange: each.value for flange, each in ((TOP, self.moment), (BOTTOM, self.hogging_moment)) if each}
        return [flange for flange, moment in stated.items() if moment] or [*stated][:1]

    def own_faults(self) -> Iterator[Fault]:
        return class_4_faults(self.section.build(), self.yield_strength, self.compressed(), thin_web=True)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from doubts.against_factored("service_moment", self.service_moment, *self._greatest_typed())

    def _greatest_typed(self) -> tuple[str, Amount]:
        stated = {key: amount for key in ("moment", "hogging_moment") if (amount := getattr(self, key))}
        return max(stated.items(), key=lambda pair: pair[1].value)

    def leave_out(self, sheet: Worksheet, *keys: str) -> None:
        if any(getattr(self, key) for key in keys):
            text = "A moment under specified loads is not used where the clause sets no limit on yield in service."
            sheet.assume(say(text))

    def begin(self, sheet: Worksheet) -> tuple[Member, Moments]:
        p, strength = self.open(sheet)
        stated = ((TOP, bending.SAGGING, self.moment), (BOTTOM, bending.HOGGING, self.hogging_moment))
        given = {flange: self.give(sheet, symbol, amount) for flange, symbol, amount in stated if amount}
        moments = {flange: given[flange] for flange in self._bent()}
        member = Member(p, strength, classify(p, strength, self.compressed()).number)
        sheet.report("section_class", Value(value=member.section_class))
        sheet.not_checked(say("Torsion."), clause("14.10"))
        return member, moments

    def in_service(self, sheet: Worksheet, moments: Moments) -> Variable:
        if self.service_moment:
            return self.give(sheet, bending.SERVICE, self.service_moment)
        assume_factored_in_service(sheet)
        return greatest(moments)


class BendingCheck(_Flexure):
    kind: Annotated[str, fields.one_of("bending")]

    def assess(self, sheet: Worksheet) -> Outcome:
        member, moments = self.begin(sheet)
        _assume_support(sheet)
        comparisons = supported(member, moments) + thin_web(member, moments)
        if member.plastic and not member.p.section.symmetric:
            comparisons.append(bending.no_yield_in_service(member, self.in_service(sheet, moments), member.cite))
        else:
            self.leave_out(sheet, "service_moment")
        outcome = decide(sheet, "Bending, laterally supported", comparisons, class_of(member))
        return outcome.advising(*remedies.smaller_demand(comparisons, comparisons[: len(moments)]))


class SegmentCheck(_Flexure):
    unbraced_length: Unbraced | None = Field(None, description="Between brace points, not of a cantilever.")
    load_height: Annotated[str, fields.one_of("top-flange", "shear-centre")] | None = Field(
        None, description="top-flange (the default), or shear-centre where the load is lower or restrains the beam."
    )
    pin_ended: fields.Flag | None = Field(None, description="True where the segment is a whole simple span.")
    length_factor: LengthFactor | None = Field(None, description="For top-flange loading, from your own analysis.")
    quarter_moments: (
        Annotated[tuple[SignedMoment, ...], fields.items(3, 3), Judged("flexure_doubts.slight_quarters")] | None
    ) = Field(None, description="Factored, at the three quarter points, with sagging positive.")
    end_moment_ratio: Annotated[Quantity, fields.between(-1, 1), Likely(-1, 1)] | None = Field(
        None, description="Of a linear moment: the smaller over the larger, positive in double curvature."
    )

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from super().key_faults(keys)
        if all(key in keys for key in _GRADIENTS):
            yield Fault((_GRADIENTS[1],), "The moment gradient is given in two ways.", "Keep one.")

    def own_faults(self) -> Iterator[Fault]:
        yield from super().own_faults()
        unused: tuple[str, ...]
        if not self.unbraced_length:
            unused, why = _OF_A_SEGMENT, ("This is used only with unbraced_length.", "Add that, or remove this.")
        elif self.load_height == "shear-centre":
            unused, why = ("pin_ended", "length_factor"), ("This is for top-flange loading only.", "Remove it.")
        else:
            fix = "Remove it, or give load_height: shear-centre if the load does not destabilize the beam."
            unused, why = _GRADIENTS, ("Top-flange loading takes no gain from the moment gradient.", fix)
        yield from (Fault((key,), *why) for key in unused if getattr(self, key) is not None)
        for index, amount in enumerate(self.quarter_moments or ()):
            key = "moment" if amount.value > 0 else "hogging_moment"
            if order(abs(amount.value), bound.value if (bound := getattr(self, key)) else 0) > 0:
                yield Fault(("quarter_moments", index), f"This exceeds {key}.", f"Give the greatest moment as {key}.")
        if self.end_moment_ratio and self._greatest_typed()[1].value:
            yield from self._end_ratio_faults(self.end_moment_ratio.number)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        yield from doubts.slight_quarters(self.quarter_moments or (), self._greatest_typed()[1])
        yield from doubts.short_length_factor(self.length_factor)

    def _end_ratio_faults(self, ratio: float) -> Iterator[Fault]:
        small, large = sorted(moment.value if moment else 0 for moment in (self.moment, self.hogging_moment))
        if abs(max(ratio, 0) - small / large) > 0.01:
            message = "This does not agree with the moments: double curvature has both, in this ratio."
            yield Fault(("end_moment_ratio",), message, "Check its sign, and moment and hogging_moment.")

    def major_axis(self, member: Member, moments: Moments) -> list[Comparison]:
        sheet = member.p.sheet
        if not self.unbraced_length:
            _assume_support(sheet)
            return supported(member, moments)
        length = self.give(sheet, buckling.UNBRACED, self.unbraced_length)
        sheet.assume(say("An unbraced segment is braced at both ends: it is not a cantilever."), clause("13.6 d)"))
        top_loaded, double = self.load_height != "shear-centre", len(moments) > 1
        sheet.stated("Load", load_place(self.load_height), BY_ENGINEER if self.load_height else DEFAULT)
        if not top_loaded:
            gradient = self._gradient(sheet, moments)
            segment = buckling.Segment(length, gradient, double, gradient_is_stated=self._has_gradient)
            return unsupported(member, moments, segment)
        if self.load_height is None or (self.pin_ended is None and not self.length_factor):
            assume_top_loaded(sheet)
        factor = sheet.given(buckling.LENGTH_FACTOR, self.length_factor, BY_ENGINEER) if self.length_factor else None
        pinned = bool(self.pin_ended)
        segment = buckling.top_loaded_segment(member, length, pinned=pinned, reversed=double, stated_factor=factor)
        return unsupported(member, moments, segment)

    def braces(self, member: Member, moments: Moments, share: float = 0) -> list[Prose]:
        """None is offered beside the engineer's own length factor, which holds for the stated length alone."""
        if not self.unbraced_length or self.length_factor:
            return []
        top_loaded = self.load_height != "shear-centre"
        return closer_braces(member, moments, self.unbraced_length.value, top_loaded=top_loaded, lateral_share=share)

    @property
    def _has_gradient(self) -> bool:
        return bool(self.quarter_moments or self.end_moment_ratio)

    def _gradient(self, sheet: Worksheet, moments: Moments) -> Variable:
        if self.quarter_moments and greatest(moments).value:
            stated = zip(buckling.QUARTER_MOMENTS, self.quarter_moments, strict=True)
            quarters = [self.give(sheet, symbol, amount) for symbol, amount in stated]
            return buckling.quarter_point_gradient(sheet, greatest(moments), quarters)
        if self.end_moment_ratio:
            ratio = sheet.given(buckling.END_RATIO, self.end_moment_ratio, self.source or BY_ENGINEER)
            return buckling.linear_gradient(sheet, ratio)
        sheet.assume(say("The moment is uniform along a segment, unless its gradient is stated."), clause("13.6 a)"))
        return buckling.uniform_gradient(sheet, say("No gradient is stated."))


class BucklingCheck(SegmentCheck):
    kind: Annotated[str, fields.one_of("lateral-torsional-buckling")]
    unbraced_length: Unbraced = Field(description="Between brace points, not of a cantilever.")

    def assess(self, sheet: Worksheet) -> Outcome:
        member, moments = self.begin(sheet)
        major, others = self.major_axis(member, moments), thin_web(member, moments)
        if not member.p.section.symmetric:
            others.append(bending.no_yield_in_service(member, self.in_service(sheet, moments), clause("13.6 e)")))
        else:
            self.leave_out(sheet, "service_moment")
        outcome = decide(sheet, "Lateral-torsional buckling", major + others, class_of(member))
        if outcome.verdict == "pass" or remedies.failing(others):
            return outcome
        # A stated gradient would change with the greatest moment.
        smaller = [] if self._has_gradient else remedies.smaller_demand(major, major)
        return outcome.advising(*self.braces(member, moments), *smaller)


class BiaxialCheck(SegmentCheck):
    kind: Annotated[str, fields.one_of("biaxial-bending")]
    lateral_moment: Lateral = Field(description="The factored moment about the minor axis.")
    service_lateral_moment: Lateral | None = Field(None, description="The same, under specified loads.")
    lateral_load_on: Annotated[str, fields.one_of("top-flange", "section")] = Field(
        description="top-flange where that alone resists it, as for side thrust; or section."
    )

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        service = self.service_lateral_moment
        yield from doubts.against_factored("service_lateral_moment", service, "lateral_moment", self.lateral_moment)

    def compressed(self) -> list[Flange]:
        return [TOP, BOTTOM] if BOTTOM in self._bent() or self.lateral_load_on == "section" else [TOP]

    def assess(self, sheet: Worksheet) -> Outcome:
        member, moments = self.begin(sheet)
        on_top = self.lateral_load_on == "top-flange"
        lateral = self.give(sheet, bending.LATERAL, self.lateral_moment)
        sheet.stated(
            "Lateral load resisted by", say("The top flange") if on_top else say("The whole section"), BY_ENGINEER
        )
        major = self.major_axis(member, moments)
        combined, others = with_lateral(member, major, lateral, on_top=on_top), thin_web(member, moments)
        if not member.p.section.symmetric:
            service = self.in_service(sheet, moments)
            service_lateral = self.give_any(sheet, bending.SERVICE_LATERAL, self.service_lateral_moment)
            if not service_lateral:
                assume_factored_in_service(sheet)
            others += [
                bending.no_yield_in_service(member, service, clause("13.6 e)")),
                buckling.no_yield_at_tip(member, service, service_lateral or lateral, top_flange_alone=on_top),
            ]
        else:
            self.leave_out(sheet, "service_moment", "service_lateral_moment")
        outcome = decide(sheet, "Biaxial bending", combined + others, class_of(member))
        if outcome.verdict == "pass" or remedies.failing(others):
            return outcome
        share = lateral_share(major, combined)
        return outcome.advising(*self.braces(member, moments, share), *smaller_lateral(major, lateral, share))


def load_place(height: str | None) -> str:
    return say("At or below the shear centre, or restraining" if height == "shear-centre" else "On the top flange")


def class_of(member: Member) -> str:
    return say("Class {number}", number=member.section_class)


def greatest(moments: Moments) -> Variable:
    return max(moments.values(), key=lambda moment: moment.value)


def assume_factored_in_service(sheet: Worksheet) -> None:
    sheet.assume(say("Where no moment under specified loads is stated, the factored moment stands for it."))


def assume_top_loaded(sheet: Worksheet) -> None:
    text = "Unless stated otherwise, load is on the top flange and a segment is not a whole pin-ended beam."
    sheet.assume(say(text), clause("13.6 a)"))


def _assume_support(sheet: Worksheet) -> None:
    sheet.assume(say("The compression flange has continuous lateral support."), clause("13.5"))
