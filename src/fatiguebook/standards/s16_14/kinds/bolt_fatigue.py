"""`kind: bolt-fatigue`: a pretensioned high-strength bolt in cyclic tension."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from fatiguebook.checks import statements
from fatiguebook.checks.catalogue.types import TYPES
from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.formulas import PI
from fatiguebook.checks.verdicts import exceeds_or_not, explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, Reading
from fatiguebook.inputs.near_nothing import near_nothing
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.dimensions import value_in
from fatiguebook.record.expression import Variable, maximum
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity, order, told_apart
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_26_5_bolts import GRADES, MOST_PRYING, permissible_stress

DIAMETER = Symbol(name="d_b", meaning="Nominal bolt diameter", unit="mm")
TENSION = Symbol(name="P_b", meaning="Greatest applied tension per bolt", unit="kN")
PRYING = Symbol(name="Q_b", meaning="Prying force per bolt", unit="kN")
AREA = Symbol(name="A_b", meaning="Nominal area of a bolt", unit="mm²")
STRESS = Symbol(name="f_bolt", meaning="Bolt stress, with prying", unit="MPa")
PRYING_RATIO = Symbol(name="ρ_q", meaning="Prying ratio")

_DIAMETERS = (5, 150)


def _grade(value: Any) -> str:
    return fields.choose(fields.scalar(value).upper().removeprefix("ASTM"), GRADES)


class BoltFatigueCheck(Check):
    kind: Annotated[str, fields.one_of("bolt-fatigue")]
    grade: Annotated[str, fields.reads(_grade, {"enum": list(GRADES)})] = Field(description="For example: A325M.")
    diameter: Annotated[fields.Length, Judged("Table 7, which raises an item for any other size")] = Field(
        description="Nominal, such as 24 mm or 7/8 in."
    )
    tension: Annotated[fields.Force, Likely(1, 2000)] = Field(
        description="The greatest specified tension per bolt, without prying or pretension."
    )
    prying: Annotated[fields.ForceRange, Likely(0.1, 1000, zero=True)] = Field(
        description="The prying force per bolt under that tension; 0 kN if there is none."
    )
    source: fields.Line = Field("", description="Where the forces come from.")

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if not _DIAMETERS[0] <= self.diameter.value <= _DIAMETERS[1]:
            yield Fault(("diameter",), "No structural bolt has this diameter.", "Check the number and its unit.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return near_nothing(case, {("tension",): self.tension, ("prying",): self.prying})

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        edition, source = setting.edition, self.source or BY_ENGINEER
        cite = clause("26.5")
        sheet.covers(statements.BOLTS)
        statements.leave_out(sheet, statements.STATIC_STRENGTH, edition.general)
        sheet.assume(say("Bolt forces are the greatest under specified loads, permanent load included."), cite)
        sheet.sketch("bolt-in-tension", TYPES["bolt-in-tension"].title)
        sheet.stated("Bolt grade", f"ASTM {self.grade}", source)
        stated = ((DIAMETER, self.diameter), (TENSION, self.tension), (PRYING, self.prying))
        diameter, tension, prying = (give(sheet, symbol, a, source) for symbol, a in stated)

        most_stress = permissible_stress(sheet, self.grade, diameter)
        area = sheet.step(AREA, PI * diameter**2 / 4, cite)
        force = tension + prying
        stress = sheet.step(STRESS, force / area, cite, against=[most_stress.quantity])
        ratio = sheet.step(PRYING_RATIO, prying / tension, cite, precision=Precision.RATIO, against=[MOST_PRYING])
        most_prying = sheet.variable(Symbol(name="ρ_q,max", meaning="Greatest prying ratio"), MOST_PRYING)
        utilization = utilization_step(sheet, maximum(stress / most_stress, ratio / most_prying), cite)
        verdict = explain_verdict(sheet, utilization)
        sheet.report("bolt_stress", stress)
        sheet.report("prying_ratio", ratio)

        pairs = {say("bolt stress"): (stress, most_stress), say("prying ratio"): (ratio, most_prying)}
        conclusion = join(_against(name, *pair) for name, pair in pairs.items())
        governing = max(pairs.values(), key=lambda pair: pair[0].value / pair[1].value)
        remedies = [_remedy(area, tension, ratio, most_stress, most_prying)] if verdict == "fail" else []
        summary = ratio_summary(*governing, utilization)
        return sheet.finish("High-strength bolt in cyclic tension", verdict, summary, conclusion, remedies)


def _against(name: str, demand: Variable, limit: Variable) -> Prose:
    return say(
        "The {name} of {demand} {relation} the limit of {limit}.",
        name=name,
        demand=told_apart(demand.quantity, limit.quantity)[0],
        relation=exceeds_or_not(order(demand.value, limit.value) > 0),
        limit=limit.quantity,
    )


def _remedy(area: Variable, tension: Variable, ratio: Variable, stress: Variable, most_prying: Variable) -> Prose:
    """One change that meets both limits."""
    capacity, share = value_in(area * stress, "kN"), min(ratio.value, most_prying.value)
    allowed = Quantity.at_most(capacity / (1 + share), "kN")
    if tension.value <= allowed.number:
        return say("prying of at most {prying}", prying=Quantity.at_most(share * tension.value, "kN"))
    prying = Quantity.at_most(share * allowed.number, "kN")
    return say(
        "a tension of at most {tension} per bolt, with prying of at most {prying}", tension=allowed, prying=prying
    )
