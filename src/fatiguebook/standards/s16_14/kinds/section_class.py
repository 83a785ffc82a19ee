"""`kind: section-class`: the class of an I-section in bending."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs import fields
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Value
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14.citations import table
from fatiguebook.standards.s16_14.cl_11_classes import classify
from fatiguebook.standards.s16_14.kinds.static import SectionCheck

_COMPRESSED = {"top": (TOP,), "bottom": (BOTTOM,), "both": (TOP, BOTTOM)}
_NAMES = {"top": say("Top"), "bottom": say("Bottom"), "both": say("Both")}
_LIMIT = Symbol(name="λ_lim", meaning="Limit of the required class")


class SectionClassCheck(SectionCheck):
    kind: Annotated[str, fields.one_of("section-class")]
    required_class: Annotated[str, fields.one_of("1", "2", "3")] | None = Field(
        None, description="The highest class that passes; 3 if left out."
    )
    compression_flange: Annotated[str, fields.one_of(*_COMPRESSED)] = Field("both", description="top, bottom or both.")

    _of_strength = False

    def assess(self, sheet: Worksheet) -> Outcome:
        p, strength = self.open(sheet)
        sheet.stated("Required class", self.required_class or "3", BY_ENGINEER if self.required_class else DEFAULT)
        if not self.required_class:
            sheet.assume(say("A section must be Class 3 or better, unless stated otherwise."))
        if not p.section.symmetric:
            sheet.stated("Flange in compression", _NAMES[self.compression_flange], BY_ENGINEER)
        return _check_class(p, strength, _COMPRESSED[self.compression_flange], int(self.required_class or 3))


def _check_class(p: Properties, strength: Variable, compressed: Sequence[Flange], required: int) -> Outcome:
    classification = classify(p, strength, compressed)
    limits = [(element, limit) for element in classification.elements if (limit := element.limits[required - 1])]
    element, formula = max(limits, key=lambda pair: pair[0].ratio.value / pair[1].value)
    why = say("{name} is nearest to its Class {number} limit.", name=element.name, number=required)
    limit = p.sheet.step(_LIMIT, formula, table("2"), against=[element.ratio.quantity], why=why)
    number = classification.number
    p.sheet.report("section_class", Value(value=number))
    comparison = Comparison(element.name, table("2"), element.ratio, limit)
    outcome = decide(p.sheet, "Section class", [comparison], say("Class {number}", number=number))
    return outcome.saying(say("The section is Class {number}.", number=number))
