"""`kind: web-slenderness`: the limit on the web of a plate girder under fatigue."""

from collections.abc import Callable, Iterator
from typing import Annotated, ClassVar, NamedTuple

from pydantic import Field

from fatiguebook.checks import statements
from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Judged, Likely, as_key, typed
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet

HEIGHT = Symbol(name="h", meaning="Clear depth of the web", unit="mm")
THICKNESS = Symbol(name="w", meaning="Web thickness", unit="mm")
YIELD_STRENGTH = Symbol(name="F_y", meaning="Specified yield strength", unit="MPa")
SLENDERNESS = Symbol(name="λ_w", meaning="Web slenderness")

_STEEL, _ALUMINIUM = Likely(170, 700), Likely(55, 520)
_STOCKIEST, _STOCKIEST_EXTRUSION = 10, 4


class WebRule(NamedTuple):
    """An edition's clause. `limit` takes the sheet, the yield strength and the slenderness that is set against it."""

    cite: Citation
    limit: Callable[[Worksheet, Variable, Quantity], Variable]


class WebSlendernessCheck(Check):
    rule: ClassVar[WebRule]

    kind: Annotated[str, fields.one_of("web-slenderness")]
    height: Annotated[fields.Length, Likely(50, 6000, least_in_aluminium=15)] = Field(
        description="The clear depth of the web between the flanges, such as 1800 mm."
    )
    thickness: Annotated[fields.Length, Likely(1, 75)] = Field(description="Of the web, such as 12 mm.")
    yield_strength: Annotated[fields.Strength, Judged("own_doubts, by the metal")] = Field(
        description="The specified yield strength, such as 350 MPa."
    )
    source: fields.Line = Field("", description="Where the sizes come from.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.thickness.value > self.height.value:
            yield Fault(("thickness",), "The web is thicker than it is deep.", "Check both values and their units.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        likely, stockiest = (_ALUMINIUM, _STOCKIEST_EXTRUSION) if case.is_aluminium else (_STEEL, _STOCKIEST)
        if not likely.holds(self.yield_strength.value):
            yield likely.doubt([(("yield_strength",), self.yield_strength)])
        if (ratio := self.height.value / self.thickness.value) < stockiest:
            why = say("The web is only {ratio} times as deep as it is thick.", ratio=Quantity.computed(ratio))
            deeper = instead(("height",), as_key(10 * self.height.value, "mm"))
            value = f"{typed(self.height)}; {typed(self.thickness)}"
            yield Doubt(("height",), why, deeper, Raised.IF_UNEXPLAINED, "stocky-web", value)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        stated = ((HEIGHT, self.height), (THICKNESS, self.thickness), (YIELD_STRENGTH, self.yield_strength))
        given = [give(sheet, symbol, a, self.source or BY_ENGINEER) for symbol, a in stated]
        sheet.sketch("girder-web", "Web of a plate girder")
        statements.leave_out(sheet, statements.STATIC_STRENGTH, setting.edition.general)
        return check_web(sheet, self.rule, *given).finish(sheet)


def check_web(
    sheet: Worksheet, rule: WebRule, height: Variable, thickness: Variable, yield_strength: Variable
) -> Outcome:
    cite = rule.cite
    sheet.covers(statements.WEBS)
    slenderness = sheet.step(SLENDERNESS, height / thickness, cite)
    limit = rule.limit(sheet, yield_strength, slenderness.quantity)
    utilization = utilization_step(sheet, slenderness / limit, cite)
    verdict = explain_verdict(sheet, utilization)
    sheet.report("web_slenderness", slenderness)
    sheet.report("slenderness_limit", limit)
    shown, shown_limit = told_apart(slenderness.quantity, limit.quantity)
    conclusion = say(
        "The web slenderness of {shown} {relation} the limit of {limit} for a plate girder under fatigue.",
        shown=shown,
        relation=exceeds_or_not(verdict == "fail"),
        limit=shown_limit,
    )
    remedies = (
        say("a web at least {w} thick", w=Quantity.at_least(height.value / limit.value, "mm")),
        say("a web at most {h} deep", h=Quantity.at_most(thickness.value * limit.value, "mm")),
    )
    summary = ratio_summary(slenderness, limit, utilization)
    return Outcome("Web slenderness under fatigue", verdict, summary, conclusion, remedies * (verdict == "fail"))
