"""What the static checks share: how they list their inputs, and their section."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import ClassVar

from pydantic import Field

from fatiguebook.checks import statements
from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.inputs.near_nothing import near_nothing
from fatiguebook.inputs.section import SectionField
from fatiguebook.inputs.steel import YieldStrength
from fatiguebook.readers.units import Amount
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.section import Properties, Section
from fatiguebook.sections.symbols import Flange
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import SLENDER, classify
from fatiguebook.standards.s16_14.cl_13_1_factors import YIELD


class StaticCheck(Check):
    source: fields.Line = Field("", description="Where the loads and the sizes come from.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        return self.own_faults()

    def own_faults(self) -> Iterator[Fault]:
        return iter(())

    def give(self, sheet: Worksheet, symbol: Symbol, amount: Amount) -> Variable:
        return give(sheet, symbol, amount, self.source or BY_ENGINEER)

    def give_any(self, sheet: Worksheet, symbol: Symbol, amount: Amount | None) -> Variable | None:
        return self.give(sheet, symbol, amount) if amount else None


class SingleStaticCheck(StaticCheck):
    """One limit state, under load effects that the engineer has worked out."""

    #: Whether passing says anything of strength.
    _of_strength = True
    #: The keys of its load effects.
    demands: ClassVar[tuple[str, ...]] = ()

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        stated = {key: each for key, each in self if isinstance(each, Amount) and self.is_factored(key)}
        loads = {key: each.value for key, each in stated.items() if each.quantity.unit in ("kN", "kN·m")}
        if loads and not any(loads.values()):
            yield Fault((next(iter(loads)),), "Every load of this check is zero.", "Give a positive value.")
        else:
            yield from self.own_faults()

    def is_factored(self, key: str) -> bool:
        return self._of_strength and not key.startswith("service_")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return near_nothing(case, {(key,): getattr(self, key) for key in self.demands})

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        statements.leave_out(sheet, statements.STATIC_STRENGTH, setting.edition.general)
        if self._of_strength:
            sheet.covers(statements.STATIC_STRENGTH)
        return self.assess(sheet).finish(sheet)

    @abstractmethod
    def assess(self, sheet: Worksheet) -> Outcome: ...


class SectionCheck(SingleStaticCheck):
    section: SectionField = Field(description="For example: W610x125, or {shape: W610x125, cap: C380x50.4}.")
    yield_strength: YieldStrength = Field(description="The specified minimum, such as 350 MPa.")

    def open(self, sheet: Worksheet) -> tuple[Properties, Variable]:
        return open_section(sheet, self.section.build()), give(sheet, YIELD, self.yield_strength, BY_ENGINEER)


def open_section(sheet: Worksheet, section: Section, worked: Properties | None = None) -> Properties:
    """With `worked`, properties are quoted from the sheet on which they were worked out."""
    sheet.stated("Section", section.name, BY_ENGINEER)
    if worked:
        return Properties(section, sheet, worked)
    for reference in section.references:
        sheet.refer_to(reference)
    sheet.assume(say("Section properties are gross: holes take no more than 15% of a flange."), clause("14.1"))
    if section.has_cap_plate:
        sheet.condition(
            say("The cap plate runs the whole length, and is welded along both sides to act with the beam.")
        )
    elif section.cap:
        sheet.condition(say("The cap is welded along both flange tips for its whole length, to act with the beam."))
    if section.cap or section.welded:
        sheet.assume(say("Every part of a built-up section has at least the stated yield strength."))
    return Properties(section, sheet)


def leave_out_block_shear(sheet: Worksheet) -> None:
    sheet.not_checked(say("Block shear and tear-out at the connection."), clause("13.11"))


def weaker_than_yield(tensile_strength: Amount, yield_strength: Amount) -> Iterator[Fault]:
    if tensile_strength.value < yield_strength.value:
        yield Fault(("tensile_strength",), "This is below the yield strength.", "Check both strengths.")


def class_4_faults(
    section: Section,
    strength: Amount,
    compressed: Sequence[Flange],
    compression: Amount | None = None,
    *,
    thin_web: bool = False,
) -> Iterator[Fault]:
    """With `thin_web`, the check covers a Class 4 web between flanges that are not."""
    force = Variable(symbol="C_f", quantity=compression.quantity) if compression else None
    classification = classify(
        section.alone(), Variable(symbol=YIELD.name, quantity=strength.quantity), compressed, force
    )
    slender = [
        each for each in classification.elements if each.section_class == SLENDER and not (thin_web and each.is_web)
    ]
    for element in slender[:1]:
        assert element.limits[2]
        ratio, limit = told_apart(element.ratio.quantity, Quantity.computed(element.limits[2].value))
        yield Fault(
            ("section",),
            f"This section is Class 4 ({element.name.lower()}: a ratio of {ratio} against {limit} in Table 2). "
            + (
                "A Class 4 flange is not covered."
                if thin_web
                else "A Class 4 section is not covered under axial compression."
                if compression
                else "The moment resistance of a Class 4 section is not covered."
            ),
            "Use a thicker plate or a stockier shape.",
        )
