"""`kind: test-resistance`: the static resistance of aluminium from load tests."""

from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.verdicts import explain_verdict, ratio_summary, utilization_step
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.doubts import OtherReading as OtherReading
from fatiguebook.inputs.doubts import Raised as Raised
from fatiguebook.inputs.doubts import instead as instead
from fatiguebook.inputs.likely import Judged as Judged
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.likely import as_key as as_key
from fatiguebook.inputs.likely import typed as typed
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, Reading, one_way
from fatiguebook.inputs.near_nothing import near_nothing
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.quantity import order as order
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17 import cl_22_3_tests as testing
from fatiguebook.standards.s157_17.citations import clause
from fatiguebook.standards.s157_17.kinds import load_results as results
from fatiguebook.standards.s157_17.kinds.panels import Panels

FACTORED_LOAD = Symbol(name="P_f", meaning="Force due to the factored loads", unit="kN")
RESISTANCE_FACTOR = Symbol(name="φ", meaning="Resistance factor")
REQUIRED = Symbol(name="R_req", meaning="Required nominal resistance", unit="kN")
RESISTANCE = Symbol(name="R_n", meaning="Nominal resistance", unit="kN")
LEAST_LOAD = Symbol(name="X_min", meaning="Least load sustained", unit="kN")

_FACTORED = ("factored_load", "resistance_factor")

_Load = Annotated[fields.Force, Likely(0.01, 50_000)]


class LoadTestCheck(Check):
    kind: Annotated[str, fields.one_of("test-resistance")]
    test: Annotated[str, fields.one_of("performance", "confirmatory")] | None = Field(
        None, description="performance (loads at failure; the default) or confirmatory (loads that were sustained)."
    )
    loads: Annotated[tuple[_Load, ...], fields.items(1, results.MAX_TESTS)] | None = Field(
        None, description="The highest load in each test, such as [101 kN, 104 kN, 99 kN]."
    )
    adjustment: results.Adjustment | None = Field(None, description="For the measured strength and area.")
    required: _Load | None = Field(None, description="The nominal resistance that is needed.")
    factored_load: _Load | None = Field(None, description="The force due to the factored loads.")
    resistance_factor: Annotated[Quantity, fields.between(0.1, 1), Likely(0.3, 0.95)] | None = Field(
        None, description="Such as 0.75."
    )
    panels: Panels | None = Field(None, description="{thickness, thinnest, thickest}, to interpolate between panels.")
    source: fields.Line = Field("", description="The test report.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        if "panels" in keys:
            for key in ("test", "loads", "adjustment", "required", *_FACTORED):
                if key in keys:
                    yield Fault((key,), "This is not used beside panels.", "Move it inside panels, or remove it.")
            return
        if any(key in keys for key in _FACTORED):
            yield from one_way(keys, [("required",), _FACTORED], "The demand")
        if "loads" not in keys and ("factored_load" not in keys or "adjustment" in keys):
            fix = "Give loads. Or give factored_load with resistance_factor for a test load alone, or panels."
            yield Fault(("loads",), "This key is missing.", fix)

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.test == "confirmatory" and not self.factored_load:
            message = "This key is missing: it sets the load of a confirmatory test."
            yield Fault(("factored_load",), message, "Give factored_load with resistance_factor.")
        if self.test == "performance" and not self.loads:
            yield Fault(("loads",), "This key is missing.", self._how_to_give("loads"))
        if self.loads and self.test != "confirmatory":
            yield from results.too_few("loads", len(self.loads))
        if self.loads and self.adjustment:
            yield from self.adjustment.faults(len(self.loads))

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        yield from near_nothing(case, {("required",): self.required, ("factored_load",): self.factored_load})
        if self.loads and self.test != "confirmatory":
            yield from results.no_scatter("loads", self.loads)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        sheet.not_checked(
            say("How the load tests were set up and run, and whether their specimens represent the structure."),
            clause("22.3"),
        )
        return self._outcome(sheet, self.source or BY_ENGINEER).finish(sheet)

    def _outcome(self, sheet: Worksheet, source: str) -> Outcome:
        if self.panels:
            return _nominal(sheet, say("Panel resistance from tests"), *self.panels.work(sheet, source), testing.PANELS)
        demand = self._demand(sheet, source)
        if self.loads and self.test != "confirmatory":
            sheet.stated("Kind of test", say("Performance"), source if self.test else say("Default"))
            sums, _ = results.tabulate(sheet, self.loads, self.adjustment, source, statistics=True)
            resistance = testing.nominal_resistance(sheet, RESISTANCE, sums, *([demand.quantity] if demand else []))
            return _nominal(sheet, say("Resistance from performance tests"), resistance, demand, testing.PERFORMANCE)
        assert demand
        if not self.loads:
            conclusion = say("A confirmatory test must sustain {load}. No test is recorded here.", load=demand.quantity)
            return Outcome("Load for a confirmatory test", "info", Summary(demand=demand), conclusion)
        _, least = results.tabulate(sheet, self.loads, self.adjustment, source, statistics=False)
        sheet.finding(LEAST_LOAD.meaning, testing.CONFIRMATORY, values=[sheet.variable(LEAST_LOAD, least.quantity)])
        sheet.report("least_load", least)
        return _compared(
            sheet, say("Confirmatory test"), say("least load sustained"), least, demand, testing.CONFIRMATORY
        )

    def _demand(self, sheet: Worksheet, source: str) -> Variable | None:
        if self.required:
            return give(sheet, REQUIRED, self.required, BY_ENGINEER)
        if not (self.factored_load and self.resistance_factor):
            return None
        factored = give(sheet, FACTORED_LOAD, self.factored_load, BY_ENGINEER)
        load = testing.confirmatory_load(
            sheet, factored, sheet.given(RESISTANCE_FACTOR, self.resistance_factor, BY_ENGINEER)
        )
        if self.loads and self.test != "confirmatory":
            sheet.explain(say("It is also the nominal resistance that the factored load needs."))
        sheet.report("test_load", load)
        return load


def _nominal(
    sheet: Worksheet, description: str, resistance: Variable, demand: Variable | None, cite: Citation
) -> Outcome:
    sheet.report("nominal_resistance", resistance)
    summary = Summary(demand=demand, resistance=resistance)
    if resistance.value <= 0:
        conclusion = say("The results scatter so widely that they show no resistance at all. More tests are needed.")
        return Outcome(description, "fail" if demand else "info", summary, conclusion)
    if demand is None:
        conclusion = say(
            "The nominal resistance is {value}, before any resistance factor. No demand is set against it.",
            value=resistance.quantity,
        )
        return Outcome(description, "info", summary, conclusion)
    return _compared(sheet, description, say("nominal resistance"), resistance, demand, cite)


def _compared(
    sheet: Worksheet, description: str, name: str, resistance: Variable, demand: Variable, cite: Citation
) -> Outcome:
    utilization = utilization_step(sheet, demand / resistance, cite)
    verdict = explain_verdict(sheet, utilization)
    summary = ratio_summary(demand, resistance, utilization)
    assert summary.demand
    assert summary.resistance
    conclusion = say(
        "The {name} is {resistance}, which {relation} the {demand} that is needed.",
        name=name,
        resistance=summary.resistance.quantity,
        relation=say("falls short of") if verdict == "fail" else say("meets"),
        demand=summary.demand.quantity,
    )
    most = Variable(symbol=demand.symbol, quantity=Quantity.at_most(resistance.value, demand.quantity.unit))
    return Outcome(description, verdict, summary, conclusion, (say("{most} or less", most=most),) * (verdict == "fail"))
