"""A runway's lateral-torsional buckling and its biaxial bending, with a rail or without one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT, give
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_5_bending import Member
from fatiguebook.standards.s16_14.kinds import flexure, remedies
from fatiguebook.standards.s16_14.runway import loads
from fatiguebook.standards.s16_14.runway.buckling_analysis import analysed_segments

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway

_PRIMED_RESISTANCE = Symbol(name="M′_r", meaning="Factored moment resistance, hogging", unit="kN·m")
_IN_TENSION = Symbol(name="M_r,t", meaning="Factored moment resistance, for a flange in tension", unit="kN·m")
_PRIMED_IN_TENSION = Symbol(name="M′_r,t", meaning="The same, under a hogging moment", unit="kN·m")
_CASES = {
    (TOP, TOP): say("Top flange, in compression"),
    (TOP, BOTTOM): say("Bottom flange, in tension"),
    (BOTTOM, BOTTOM): say("Bottom flange, in compression"),
    (BOTTOM, TOP): say("Top flange, in tension"),
}


def unbraced_length(runway: "Runway", sheet: Worksheet) -> Variable:
    stated = runway.input.unbraced_length
    return give(sheet, buckling.UNBRACED, stated or runway.input.longest, BY_ENGINEER if stated else DEFAULT)


def check_buckling(runway: "Runway", sheet: Worksheet) -> tuple[Outcome, list[Comparison]]:
    (member, moments), given = runway.member(sheet), runway.input
    length = unbraced_length(runway, sheet)
    _assume(runway, sheet)
    factor = sheet.given(buckling.LENGTH_FACTOR, given.length_factor, BY_ENGINEER) if given.length_factor else None
    major = _unsupported(runway, member, moments, length, pinned=given.pinned, stated_factor=factor)
    outcome = decide(sheet, "Lateral-torsional buckling", major, flexure.class_of(member))
    braces = _braces(runway, member, moments, [0] * len(major)) if outcome.verdict == "fail" else []
    return outcome.advising(*braces), major


def _assume(runway: "Runway", sheet: Worksheet) -> None:
    if runway.input.rail:
        text = say(
            "For buckling, all of a runway's loads act at the head of its rail, which gives no restraint. An unbraced "
            "length is free to warp and to bend sideways at its ends, and may lie anywhere within a span."
        )
    else:
        text = say(
            "A runway's wheels bear at the level of its top flange, and its rail gives no restraint. Its greatest "
            "moment is taken to act on its longest unbraced length: the longest span, unless stated otherwise."
        )
    sheet.assume(text, clause("13.6"))
    sheet.condition(say("The girder is held sideways and against twist at each support."), clause("14.7"))
    if stated := runway.input.unbraced_length:
        braces = "Braces at most {length} apart hold both flanges sideways. A tie to the top flange alone is not one."
        sheet.condition(say(braces, length=stated.quantity), clause("13.6"))


def _unsupported(
    runway: "Runway",
    member: Member,
    moments: flexure.Moments,
    length: Variable,
    *,
    pinned: bool,
    stated_factor: Variable | None,
) -> list[Comparison]:
    """A comparison for each of `moments`."""
    if runway.input.rail:
        segments = analysed_segments(runway, member, moments, length, pinned=pinned, stated_factor=stated_factor)
        return [flexure.unsupported(member, {each.flange: moments[each.flange]}, each)[0] for each in segments]
    segment = buckling.top_loaded_segment(
        member, length, pinned=pinned, reversed=runway.input.continuous, stated_factor=stated_factor
    )
    return flexure.unsupported(member, moments, segment)


def _braces(runway: "Runway", member: Member, moments: flexure.Moments, shares: Sequence[float]) -> list[Prose]:
    """`shares` are what lateral bending adds to the ratio of each moment."""
    if not runway.advise or runway.input.length_factor:
        return []

    def trial(length: Variable) -> list[Comparison]:
        unprinted = replace(member, p=runway.section.alone())
        major = _unsupported(runway, unprinted, moments, length, pinned=False, stated_factor=None)
        return [replace(each, formula=each.ratio + share) for each, share in zip(major, shares, strict=True)]

    return remedies.closer_braces((runway.input.unbraced_length or runway.input.longest).value, trial)


def quote_buckling(runway: "Runway", sheet: Worksheet) -> list[Comparison]:
    """Its comparisons, with their resistances listed on `sheet`."""
    buckled = runway.part("buckling")
    for item in buckled.open_items:  # A resistance that is quoted brings its doubts.
        sheet.open_item(item.id, item.text, value=item.value)
    for resistance in dict.fromkeys(comparison.resistance for comparison in runway.buckled):
        assert resistance
        symbol = _PRIMED_RESISTANCE if "′" in resistance.symbol else bending.RESISTANCE
        sheet.given(symbol, resistance.quantity, say("From {id}", id=buckled.id))
    return runway.buckled


def check_biaxial(runway: "Runway", sheet: Worksheet) -> Outcome:
    member, moments = runway.member(sheet)
    major = quote_buckling(runway, sheet)
    if runway.input.rail:
        return _each_flange(runway, member, moments, major)
    lateral = runway.quote(sheet, bending.LATERAL, "factored_lateral_moment")
    combined, others = flexure.with_lateral(member, major, lateral, on_top=True), []
    if not runway.section.symmetric:
        service = runway.quote(sheet, bending.SERVICE, "service_moment")
        sideways = runway.quote(sheet, bending.SERVICE_LATERAL, "lateral_moment")
        others.append(buckling.no_yield_at_tip(member, service, sideways, top_flange_alone=True))
    outcome = decide(sheet, "Biaxial bending", combined + others, flexure.class_of(member))
    if outcome.verdict == "pass" or remedies.failing(others):
        return outcome
    share = flexure.lateral_share(major, combined)
    braces = _braces(runway, member, moments, [share] * len(major))
    return outcome.advising(*braces, *flexure.smaller_lateral(major, lateral, share))


@dataclass(frozen=True)
class FlangeCase:
    """One `flange` under the moment that compresses `compressed`, with the resistance to that moment."""

    compressed: Flange
    flange: Flange
    resistance: Variable

    @property
    def what(self) -> Prose:
        return _CASES[self.compressed, self.flange]


def flange_cases(runway: "Runway", sheet: Worksheet, major: Sequence[Comparison]) -> list[FlangeCase]:
    """A flange in compression may buckle. One in tension has the resistance of the cross-section."""
    cases, source = [], say("From {id}", id=runway.part("bending").id)
    for compressed, buckled, supported in zip(runway.input.compressed, major, runway.bent, strict=True):
        assert buckled.resistance
        assert supported.resistance
        symbol = _PRIMED_IN_TENSION if "′" in supported.resistance.symbol else _IN_TENSION
        in_tension = sheet.given_once(symbol, supported.resistance.quantity, source)
        stretched = BOTTOM if compressed is TOP else TOP
        cases += [FlangeCase(compressed, compressed, buckled.resistance), FlangeCase(compressed, stretched, in_tension)]
    return cases


def _each_flange(runway: "Runway", member: Member, moments: flexure.Moments, major: list[Comparison]) -> Outcome:
    sheet, lateral, resistances = member.p.sheet, {}, {}
    for flange, (name, symbol) in loads.FLANGE_MOMENTS.items():
        lateral[flange], resistances[flange] = (
            runway.quote(sheet, symbol, name),
            bending.flange_resistance(member, flange),
        )
        sheet.report(name, lateral[flange])
        sheet.report("lateral_resistance" if flange is TOP else "bottom_lateral_resistance", resistances[flange])
    cases = flange_cases(runway, sheet, major)
    combined = [
        buckling.biaxial(
            case.what,
            Comparison(case.what, member.cite, moments[case.compressed], case.resistance),
            lateral[case.flange],
            resistances[case.flange],
        )
        for case in cases
    ]
    outcome = decide(sheet, "Biaxial bending", combined, flexure.class_of(member))
    if outcome.verdict == "pass":
        return outcome
    # Braces do nothing for a flange in tension.
    stretched = [each for each, case in zip(combined, cases, strict=True) if case.flange is not case.compressed]
    shares = [lateral[flange].value / resistances[flange].value for flange in moments]
    braces = [] if remedies.failing(stretched) else _braces(runway, member, moments, shares)
    return outcome.advising(*braces, say("a section with wider or thicker flanges"))
