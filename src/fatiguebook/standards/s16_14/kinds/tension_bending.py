"""`kind: tension-bending`."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.inputs import fields
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.steel import LoadOrZero, SteelArea, TensileStrength
from fatiguebook.record.expression import minimum
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import ROUNDING
from fatiguebook.standards.s16_14 import cl_13_2_tension as tension
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_13_9_tension_bending as combined
from fatiguebook.standards.s16_14 import cl_14_webs as webs
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import ULTIMATE
from fatiguebook.standards.s16_14.kinds import flexure
from fatiguebook.standards.s16_14.kinds.static import leave_out_block_shear, weaker_than_yield
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck, report_ratio


def _supported(member: bending.Member, moments: flexure.Moments) -> list[Comparison]:
    """Each moment against the resistance of 13.5, on a sheet that also has that of 13.6."""
    resistance = bending.section_resistance(member)
    with member.p.sheet.part("Cross-sectional strength", "section"):
        return [
            Comparison("", member.cite, moment, webs.reduced_resistance(member, flange, moment, resistance))
            for flange, moment in moments.items()
        ]


class TensionBendingCheck(TriedCheck, flexure.SegmentCheck):
    kind: Annotated[str, fields.one_of("tension-bending")]
    tension: LoadOrZero = Field(description="The factored tension that acts with the moment.")
    tensile_strength: TensileStrength = Field(description="The specified minimum, such as 450 MPa.")
    effective_net_area: SteelArea = Field(description="After holes and shear lag (Clause 12.3).")

    description = say("Tension with bending")
    demands = ("tension", "moment", "hogging_moment", "service_moment")

    def own_faults(self) -> Iterator[Fault]:
        yield from super().own_faults()
        yield from weaker_than_yield(self.tensile_strength, self.yield_strength)
        gross = self.section.build().alone()[s.AREA]
        if self.effective_net_area.value > (1 + ROUNDING) * gross.value:
            yield Fault(("effective_net_area",), f"This exceeds the gross area, {gross.quantity}.", "Check both areas.")

    def compare(self, sheet: Worksheet) -> Compared:
        member, moments = self.begin(sheet)
        force, fu = self.give(sheet, tension.TENSION, self.tension), self.give(sheet, ULTIMATE, self.tensile_strength)
        net = self.give(sheet, tension.EFFECTIVE, self.effective_net_area)
        modes = tension.gross_yield(sheet, member.p[s.AREA], member.strength), tension.net_rupture(sheet, net, fu)
        tensile = sheet.step(tension.RESISTANCE, minimum(*modes), clause("13.2"))
        sheet.report("tensile_resistance", tensile)
        leave_out_block_shear(sheet)
        sheet.not_checked(say("The slenderness of a member in tension."), clause("10.4.2.2"))

        in_bending, others = self.major_axis(member, moments), flexure.thin_web(member, moments)
        worst = max(
            _supported(member, moments) if self.unbraced_length else in_bending, key=lambda each: each.utilization
        )
        comparisons = [combined.on_the_section(force, tensile, worst)]
        report_ratio(sheet, "section_ratio", *comparisons)
        if self.unbraced_length:
            sheet.assume(
                say("The tension acts whenever the moment does, since it relieves buckling."), clause("13.9.2")
            )
            comparisons += [combined.against_buckling(member, force, each) for each in in_bending]
            report_ratio(sheet, "buckling_ratio", *comparisons[1:])
        if not member.p.section.symmetric:
            cite = clause("13.6 e)") if self.unbraced_length else member.cite
            others.append(bending.no_yield_in_service(member, self.in_service(sheet, moments), cite))
        else:
            self.leave_out(sheet, "service_moment")
        return Compared(comparisons + others, flexure.class_of(member))

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.heavier_shape()
        if not self.length_factor:
            # A shorter segment has neither the pinned ends nor the gradient that were stated.
            plain = self.model_copy(update=dict.fromkeys(("pin_ended", "quarter_moments", "end_moment_ratio")))
            phrase = say("braces against lateral movement and twist at most {value} apart")
            yield from Trials(plain).smaller("unbraced_length", phrase, 50, 300)
