"""`kind: shear` and `kind: web-bearing`."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.comparisons import decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely, as_key
from fatiguebook.inputs.measures import BY_ENGINEER
from fatiguebook.inputs.model import Fault
from fatiguebook.inputs.steel import Load, Moment, MomentOrZero, Span
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import ROUNDING
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_14_webs as bearing
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import classify
from fatiguebook.standards.s16_14.cl_13_1_factors import YIELD
from fatiguebook.standards.s16_14.kinds import remedies
from fatiguebook.standards.s16_14.kinds.static import SectionCheck

_MOMENT = Symbol(name="M_fp", meaning="Factored moment in the panel", unit="kN·m")
_WITH_FIELD = ("stiffener_spacing", "moment", "moment_resistance")
#: Stiffeners are seldom closer than this share of the web's depth.
_CLOSEST = 0.25


class ShearCheck(SectionCheck):
    kind: Annotated[str, fields.one_of("shear")]
    shear: Load = Field(description="The factored shear, such as 450 kN.")
    stiffener_spacing: Annotated[Span, Likely(150, 30_000)] | None = Field(
        None, description="Of transverse stiffeners, if there are any."
    )
    tension_field: fields.Flag = Field(False, description="True for an inner panel, or one whose field is anchored.")
    moment: MomentOrZero | None = Field(None, description="The factored moment in a panel with a tension field.")
    moment_resistance: Moment | None = Field(None, description="The girder's factored moment resistance.")

    demands = ("shear",)

    def own_faults(self) -> Iterator[Fault]:
        for key in _WITH_FIELD:
            if self.tension_field and not getattr(self, key):
                yield Fault((key,), "This key is missing: a tension field needs it.", self._how_to_give(key))
            elif not self.tension_field and key != "stiffener_spacing" and getattr(self, key):
                yield Fault((key,), "This is used only with tension_field: true.", "Add that, or remove this.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        p = self.section.build().alone()
        if (spacing := self.stiffener_spacing) and spacing.value < _CLOSEST * p[s.WEB_HEIGHT].value:
            why = say("That is very close for a web {height} deep.", height=p[s.WEB_HEIGHT].quantity)
            wider = instead(("stiffener_spacing",), as_key(10 * spacing.value, "mm"))
            yield Doubt(("stiffener_spacing",), why, wider, Raised.IF_VERDICT_TURNS)
        if not (self.moment and self.moment_resistance):
            return
        strength = Variable(symbol=YIELD.name, quantity=self.yield_strength.quantity)
        # Which flange is in compression is not stated, so the better is taken.
        number = min(classify(p, strength, [flange]).number for flange in (TOP, BOTTOM))
        most = bending.supported_resistance(bending.Member(p, strength, number))
        if self.moment_resistance.value > (1 + ROUNDING) * most.value:
            why = say("The section itself resists at most {most}, even where it is fully braced.", most=most.quantity)
            yield Doubt(("moment_resistance",), why, instead(("moment_resistance",), as_key(most.value, "kN·m")))
        if case.result.verdict == "pass" and order(self.moment.value, self.moment_resistance.value) > 0:
            why = say("It exceeds “moment_resistance”. This web needs no tension field, so only its shear is judged.")
            yield Doubt(("moment",), why)

    def assess(self, sheet: Worksheet) -> Outcome:
        p, strength = self.open(sheet)
        demand = self.give(sheet, shear.SHEAR, self.shear)
        spacing = self.give_any(sheet, shear.SPACING, self.stiffener_spacing)
        if self.tension_field:
            sheet.stated("Tension field", say("Anchored"), BY_ENGINEER)
        moment = self.give_any(sheet, _MOMENT, self.moment)
        resistance = self.give_any(sheet, bending.RESISTANCE, self.moment_resistance)
        comparisons, field = shear.web_shear(p, strength, demand, spacing, tension_field=self.tension_field)
        if field and moment and resistance:
            comparisons += bearing.with_moment(comparisons[0], moment, resistance)
        sheet.not_checked(say("Openings and copes in the web."), clause("14.3.3"))
        return decide(sheet, "Shear", comparisons).advising(*remedies.for_shear(p, strength, spacing, comparisons))


class WebBearingCheck(SectionCheck):
    kind: Annotated[str, fields.one_of("web-bearing")]
    load: Load = Field(description="The factored load or reaction.")
    bearing_length: Annotated[fields.Distance, Likely(10, 1000, zero=True)] = Field(
        description="Along the beam, such as 150 mm."
    )
    position: Annotated[str, fields.one_of("interior", "end")] = Field(
        description="interior, more than the member's depth from its end; or end."
    )
    flange: Annotated[str, fields.one_of("top", "bottom")] | None = Field(
        None, description="The flange that is loaded; the thinner if left out."
    )
    framed: fields.Flag = Field(False, description="True where a connection holds the web at the end.")

    demands = ("load",)

    def assess(self, sheet: Worksheet) -> Outcome:
        p, strength = self.open(sheet)
        load, length = self.give(sheet, bearing.LOAD, self.load), self.give(sheet, bearing.LENGTH, self.bearing_length)
        end = self.position == "end"
        sheet.stated("Position", say("Interior" if not end else "End, framed" if self.framed else "End"), BY_ENGINEER)
        if self.flange:
            flange = TOP if self.flange == "top" else BOTTOM
            sheet.stated("Loaded flange", say("Top" if flange is TOP else "Bottom"), BY_ENGINEER)
        else:
            flange = min((TOP, BOTTOM), key=lambda each: p[each.thickness].value)
            if p[TOP.thickness] != p[BOTTOM.thickness]:
                sheet.assume(say("A bearing load is on the thinner flange, unless stated otherwise."))
        what = say("End reaction") if end else say("Interior load")
        comparison = bearing.web_bearing(p, strength, load, length, flange, end=end, what=what)
        slender = bearing.unframed_end(p, strength) if end and not self.framed else []
        outcome = decide(sheet, "Web bearing", [comparison, *slender])
        return outcome.advising(say("bearing stiffeners, designed to Clause 14.4"))
