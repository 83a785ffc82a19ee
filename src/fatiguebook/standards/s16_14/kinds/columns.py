"""`kind: compression` and `kind: beam-column`."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, PlainValidator, TypeAdapter, ValidationInfo

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised
from fatiguebook.inputs.likely import Likely, as_key, typed
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.inputs.model import Fault, InputModel
from fatiguebook.inputs.steel import Load, LoadOrZero, MomentOrZero, Span
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, Value, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14 import cl_13_3_compression as axial
from fatiguebook.standards.s16_14 import cl_13_5_bending as bending
from fatiguebook.standards.s16_14 import cl_13_6_buckling as buckling
from fatiguebook.standards.s16_14 import cl_13_8_beam_columns as combined
from fatiguebook.standards.s16_14 import cl_14_webs as webs
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import classify
from fatiguebook.standards.s16_14.cl_13_3_compression import MAJOR, MINOR, TWIST, Strut
from fatiguebook.standards.s16_14.cl_13_5_bending import Member
from fatiguebook.standards.s16_14.kinds import flexure
from fatiguebook.standards.s16_14.kinds.static import SectionCheck, class_4_faults
from fatiguebook.standards.s16_14.kinds.trials import Compared, Trials, TriedCheck, last_passing, report_ratio

_Length = Annotated[Span, Likely(300, 50_000)]
_EndRatio = Annotated[Quantity, fields.between(-1, 1), Likely(-1, 1)]

_EVERY_LENGTH = Symbol(name="(KL)", meaning="Effective length, about both axes and in twist", unit="mm")
_LENGTH = Symbol(name="L_c", meaning="Length of the column", unit="mm")
_MOMENT = Symbol(name="M_fx", meaning="Greatest factored moment, major axis", unit="kN·m")
_LATERAL_RATIO = Symbol(name="κ_y", meaning="Smaller over larger end moment, minor axis")
#: In mm: lengths are offered in these steps, and no shorter than the least that is likely.
_STEP, _SHORTEST = 50, 300


class Lengths(InputModel):
    x: _Length = Field(description="KL for buckling about the major axis.")
    y: _Length = Field(description="KL for buckling about the minor axis.")
    torsion: _Length | None = Field(
        None, description="Between points held against twist; the longer of x and y if left out."
    )


def _one_or_each(value: Any, info: ValidationInfo) -> Amount | Lengths:
    return TypeAdapter(_Length if isinstance(value, str) else Lengths).validate_python(value, context=info.context)


class CompressionCheck(TriedCheck, SectionCheck):
    kind: Annotated[str, fields.one_of("compression")]
    compression: Load = Field(description="The factored compression.")
    effective_length: Annotated[
        Amount | Lengths, PlainValidator(_one_or_each, json_schema_input_type=str | Lengths), Likely(300, 50_000)
    ] = Field(description="KL: one length, or {x, y, torsion}.")
    flame_cut: fields.Flag = Field(False, description="True for three welded plates whose flanges are flame-cut.")
    class_4_method: Annotated[str, fields.one_of("area", "yield")] = Field(
        "area", description="For a section beyond Table 1: an effective area, or an effective yield stress."
    )

    description = say("Axial compression")
    demands = ("compression",)

    def own_faults(self) -> Iterator[Fault]:
        if self.flame_cut and not ((section := self.section.build()).welded and section.symmetric):
            message = "The higher column curve is only for a doubly symmetric section of three welded plates."
            yield Fault(("flame_cut",), message, "Remove it.")

    def compare(self, sheet: Worksheet) -> Compared:
        p, strength = self.open(sheet)
        force = self.give(sheet, axial.COMPRESSION, self.compression)
        if self.flame_cut:
            sheet.stated("Flange edges", say("Flame-cut"), BY_ENGINEER)
            sheet.condition(say("The edges of the flange plates are flame-cut."), clause("13.3.1"))
        if by_yield := self.class_4_method == "yield":
            sheet.stated("Class 4 in compression", say("By an effective yield stress"), BY_ENGINEER)
        strut = Strut(p, strength, *self._lengths(sheet), flame_cut=self.flame_cut, by_yield=by_yield)
        sheet.assume(say("The compression acts through the centroid, with no moment."), clause("13.3"))
        _, slender = strut.effective, strut.too_slender()
        resistance = strut.least(force)
        sheet.report("compressive_resistance", resistance)
        stresses = (each.stress for each in (strut.major, *strut.lateral))
        sheet.report("elastic_stress", min(stresses, key=lambda stress: stress.value))
        return Compared([Comparison(say("Compression"), clause("13.3"), force, resistance), *slender])

    def _lengths(self, sheet: Worksheet) -> tuple[Variable, Variable, Variable]:
        if isinstance(lengths := self.effective_length, Amount):
            length = self.give(sheet, _EVERY_LENGTH, lengths)
            return length, length, length
        x, y = self.give(sheet, MAJOR.length, lengths.x), self.give(sheet, MINOR.length, lengths.y)
        if not lengths.torsion:
            sheet.assume(
                say("A column twists over its longer effective length, unless stated otherwise."), clause("13.3.2")
            )
        return x, y, self.give_any(sheet, TWIST.length, lengths.torsion) or max(x, y, key=lambda each: each.value)

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.heavier_shape()
        lengths, phrase = self.effective_length, say("effective lengths of at most {value}")
        if isinstance(lengths, Amount):
            yield from trials.smaller("effective_length", phrase, _STEP, _SHORTEST)
            return
        stated = {f"effective_length.{key}": amount for key, amount in lengths if amount}

        def capped(steps: int) -> bool:
            most = Amount(Quantity.exact(steps * _STEP, "mm"))
            return trials.passes({path: most for path, amount in stated.items() if amount.value > most.value})

        longest = max(amount.value for amount in stated.values())
        if longest > _SHORTEST and (steps := last_passing(math.ceil(longest / _STEP), _SHORTEST // _STEP, capped)):
            yield say(phrase, value=Quantity.exact(steps * _STEP, "mm"))


class BeamColumnCheck(TriedCheck, SectionCheck):
    kind: Annotated[str, fields.one_of("beam-column")]
    compression: LoadOrZero = Field(description="The factored compression.")
    moment: MomentOrZero = Field(description="The greatest factored moment about the major axis, with sway effects.")
    lateral_moment: flexure.Lateral | None = Field(None, description="The same, about the minor axis.")
    length: _Length = Field(description="Between supports in the plane of the web.")
    unbraced_length: _Length | None = Field(None, description="Between lateral and twist braces; length if left out.")
    frame: Annotated[str, fields.one_of("braced", "unbraced")] = Field(
        description="braced or unbraced (Clause 13.8.1)."
    )
    end_moment_ratio: _EndRatio | None = Field(
        None, description="The smaller over the larger, positive in double curvature."
    )
    lateral_end_moment_ratio: _EndRatio | None = Field(None, description="The same, about the minor axis.")
    transverse_load: Annotated[str, fields.one_of("distributed", "concentrated")] | None = Field(
        None, description="distributed, or concentrated for one load or moment between the supports."
    )
    load_height: Annotated[str, fields.one_of("top-flange", "shear-centre")] | None = Field(
        None, description="Of a transverse load: top-flange (the default) or shear-centre."
    )

    description = say("Compression with bending")
    demands = ("compression", "moment", "lateral_moment")

    def own_faults(self) -> Iterator[Fault]:
        for key, needed in (("lateral_end_moment_ratio", "lateral_moment"), ("load_height", "transverse_load")):
            if getattr(self, key) and not getattr(self, needed):
                yield Fault((key,), f"This is used only with {needed}.", "Add that, or remove this.")
        if not (section := self.section.build()).symmetric:
            yield Fault(("section",), "A beam-column must be doubly symmetric.", "Use equal flanges and no cap.")
        else:
            yield from class_4_faults(section, self.yield_strength, [TOP, BOTTOM], self.compression)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from super().own_doubts(case)
        ratios = {key: getattr(self, key) for key in ("end_moment_ratio", "lateral_end_moment_ratio")}
        if double := {(key,): ratio for key, ratio in ratios.items() if ratio and ratio.number > 0}:
            why = say("A positive ratio is double curvature, but many programs and books take the other sign.")
            single: dict[KeyPath, str] = {path: as_key(-ratio.number) for path, ratio in double.items()}
            reading, value = OtherReading(single, say("in single curvature")), "; ".join(map(typed, double.values()))
            yield Doubt(next(iter(double)), why, (reading,), Raised.QUIETLY_IF_VERDICT_TURNS, "curvature", value)

    @property
    def _is_one_segment(self) -> bool:
        return not self.unbraced_length or order(self.unbraced_length.value, self.length.value) == 0

    def compare(self, sheet: Worksheet) -> Compared:
        p, strength = self.open(sheet)
        force, moment = self.give(sheet, axial.COMPRESSION, self.compression), self.give(sheet, _MOMENT, self.moment)
        lateral = self.give_any(sheet, bending.LATERAL, self.lateral_moment)
        length = self.give(sheet, _LENGTH, self.length)
        unbraced = self.give_any(sheet, buckling.UNBRACED, self.unbraced_length) or length
        ratio, lateral_ratio = self._describe(sheet)

        member = Member(p, strength, classify(p, strength, [TOP, BOTTOM], force).number)
        sheet.report("section_class", Value(value=member.section_class))
        strut = Strut(p, strength, length, unbraced, unbraced)
        _, slender = strut.effective, strut.too_slender()
        _ = strut.major, strut.lateral
        supported = bending.section_resistance(member)
        (in_buckling,) = flexure.unsupported(member, {TOP: moment}, self._segment(member, unbraced, ratio))
        assert in_buckling.resistance
        major, minor = combined.Bending(moment, supported, self._major_gradient(sheet, ratio)), None
        if lateral:
            resistance = bending.lateral_resistance(member, top_flange_alone=False)
            minor = combined.Bending(lateral, resistance, self._minor_gradient(sheet, lateral_ratio))
        cases = combined.beam_column(strut, force, major, minor, in_buckling.resistance, plastic=member.plastic)
        for name, comparison in cases.items():
            report_ratio(sheet, f"{name}_ratio", comparison)
        others = [*slender, *webs.thin_web(member, moment, force)]
        return Compared([*cases.values(), *others], flexure.class_of(member))

    def _describe(self, sheet: Worksheet) -> list[Variable | None]:
        """List the frame and the loading, and give the two ratios of end moments."""
        sheet.stated("Frame", say("Braced" if self.frame == "braced" else "Unbraced"), BY_ENGINEER)
        if self.transverse_load:
            how = say("Concentrated" if self.transverse_load == "concentrated" else "Distributed")
            sheet.stated("Load between the supports", how, BY_ENGINEER)
            sheet.stated("Load", flexure.load_place(self.load_height), BY_ENGINEER if self.load_height else DEFAULT)
        sheet.assume(
            say("The moments of a beam-column include the effects of sway and of notional loads."), clause("8.4")
        )
        sheet.not_checked(say("Shear in a beam-column."), clause("13.4"))
        sheet.not_checked(say("Torsion."), clause("14.10"))
        stated = ((buckling.END_RATIO, self.end_moment_ratio), (_LATERAL_RATIO, self.lateral_end_moment_ratio))
        return [sheet.given(symbol, ratio, self.source or BY_ENGINEER) if ratio else None for symbol, ratio in stated]

    def _segment(self, member: Member, unbraced: Variable, ratio: Variable | None) -> buckling.Segment:
        sheet = member.p.sheet
        if self.transverse_load and self.load_height != "shear-centre":
            if not self.load_height:
                flexure.assume_top_loaded(sheet)
            return buckling.top_loaded_segment(member, unbraced, pinned=False, reversed=False, stated_factor=None)
        if self.transverse_load:
            gradient = buckling.uniform_gradient(sheet, say("There is load between the supports."))
        elif not ratio:
            gradient = buckling.uniform_gradient(sheet, say("No gradient is stated."))
        elif not self._is_one_segment:
            gradient = buckling.uniform_gradient(sheet, _OTHER_LENGTH)
        else:
            gradient = buckling.linear_gradient(sheet, ratio)
        return buckling.Segment(unbraced, gradient, reversed=False)

    def _major_gradient(self, sheet: Worksheet, ratio: Variable | None) -> Variable | None:
        if self.frame != "braced":
            why = say("In an unbraced frame it is 1.0, and the cross-section needs no check of its own.")
            sheet.finding("Amplification of the moment", clause("13.8.2"), why=why)
            return None
        if self.transverse_load:
            why, concentrated = say("There is load between the supports."), self.transverse_load == "concentrated"
            return combined.fixed_gradient(sheet, MAJOR, why, concentrated=concentrated)
        if ratio:
            return combined.end_moment_gradient(sheet, MAJOR, ratio)
        return combined.fixed_gradient(sheet, MAJOR, say("No gradient is stated."))

    def _minor_gradient(self, sheet: Worksheet, ratio: Variable | None) -> Variable | None:
        if self.frame != "braced":
            return None
        if ratio and self._is_one_segment:
            return combined.end_moment_gradient(sheet, MINOR, ratio)
        return combined.fixed_gradient(sheet, MINOR, _OTHER_LENGTH if ratio else say("No gradient is stated."))

    def remedies(self, trials: Trials) -> Iterator[Prose]:
        yield from trials.heavier_shape()
        braced = self.model_copy(update={"unbraced_length": self.unbraced_length or self.length})
        phrase = say("braces against lateral movement and twist at most {value} apart")
        yield from Trials(braced).smaller("unbraced_length", phrase, _STEP, _SHORTEST)


_OTHER_LENGTH = say("The ratio of end moments is that of the whole column, and not of its unbraced length.")
