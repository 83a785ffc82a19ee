"""`kind: bolt-fatigue`: a bolt or a threaded rod in cyclic tension, on Category G."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.strength import RatedDetail, Strength
from fatiguebook.checks.fatigue.constant_amplitude import check_constant_amplitude
from fatiguebook.checks.loadings.cycles import CYCLES_HELP, Rate, cycles_field, lifetime_cycles
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.checks.loadings.loading_doubts import low_count, short_period
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, Raised, instead
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.inputs.model import Fault, Reading, one_way
from fatiguebook.inputs.near_nothing import near_nothing
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult
from fatiguebook.record.units import size_in
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aisc_360_22.citations import section
from fatiguebook.standards.aisc_360_22.cl_3_1_scope import leave_out_peak
from fatiguebook.standards.aisc_360_22.cl_3_4_bolts import bolt_range, metric_area, unified_area

_DIAMETER = Symbol(name="d_b", meaning="Nominal bolt diameter", unit="mm")
_THREADS = Symbol(name="n_t", meaning="Threads to an inch")
_PITCH = Symbol(name="p", meaning="Pitch of the thread", unit="mm")
_TENSION = Symbol(name="P", meaning="Greatest applied tension per bolt", unit="kN")
_PRYING = Symbol(name="Q", meaning="Prying force per bolt", unit="kN")
_CATEGORY = "G"
#: Of the diameter, by our own judgement: no bolt's thread is coarser, and few are finer.
_COARSEST, _FINEST = 0.3, 0.025
#: In MPa on the tensile area, by our own judgement. No table of pretensions is held.
_OPENING_STRESS = 550


class ThreadedPartCheck(Check):
    kind: Annotated[str, fields.one_of("bolt-fatigue")]
    diameter: Annotated[fields.Length, Likely(6, 160)] = Field(description="Nominal, such as 1 in or 24 mm.")
    threads_per_inch: Annotated[Quantity, fields.between(1, 100), Likely(2, 32)] | None = Field(
        None, description="Of a unified thread, such as 8."
    )
    pitch: Annotated[fields.Length, Likely(0.75, 8)] | None = Field(
        None, description="Of a metric thread, such as 3 mm."
    )
    tension: Annotated[fields.Force, Likely(1, 5000)] = Field(
        description="The greatest tension per bolt, dead load included, without prying or pretension."
    )
    prying: Annotated[fields.ForceRange, Likely(0.1, 1000, zero=True)] = Field(
        description="The prying force per bolt under that tension; 0 kip if there is none."
    )
    pretensioned: fields.Flag = Field(description="True if it is pretensioned, with nothing but steel in its grip.")
    cycles: Annotated[Quantity | Rate, cycles_field("positive"), ranges.BY_THE_TOTAL] = Field(description=CYCLES_HELP)
    grade: fields.Line = Field("", description="For the record, such as F3125 A325. It changes no number.")
    source: fields.Line = Field("", description="Where the forces come from.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        return one_way(keys, [("threads_per_inch",), ("pitch",)], "The thread")

    @property
    def _thread(self) -> tuple[str, float]:
        """Its key, and its pitch over the diameter."""
        if self.pitch:
            return "pitch", self.pitch.value / self.diameter.value
        assert self.threads_per_inch
        return "threads_per_inch", size_in("in", "mm") / self.threads_per_inch.number / self.diameter.value

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        key, coarseness = self._thread
        if coarseness > _COARSEST:
            yield Fault((key,), "No bolt of this diameter has so coarse a thread.", f"Check diameter and {key}.")

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        key, coarseness = self._thread
        if coarseness < _FINEST:
            yield Doubt((key,), say("The thread is very fine for this diameter, which makes the tensile area larger."))
        area = case.value("tensile_area")
        if self.pretensioned and area and 1e3 * (self.tension.value + self.prying.value) / area > _OPENING_STRESS:
            why = say("The load is high enough to overcome a pretension. Once the joint opens, the bolt takes it all.")
            yield Doubt(("pretensioned",), why, instead(("pretensioned",), "false"), Raised.IF_VERDICT_TURNS)
        yield from near_nothing(case, {("tension",): self.tension, ("prying",): self.prying})
        yield from low_count(case, "cycles", self.cycles)
        yield from short_period(case, self)

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        edition, source = setting.edition, self.source or BY_ENGINEER
        sheet.own_notation = edition.notation
        edition.state_basis(sheet)
        sheet.not_checked(say("Shear together with tension in a bolt."), section("3.4"))
        leave_out_peak(sheet)
        sheet.sketch("bolt-in-tension", say("Bolt or threaded rod in tension"))
        if self.grade:
            sheet.stated("Bolt grade", self.grade, source)
        area = self._area(sheet, source)
        tension, prying = give(sheet, _TENSION, self.tension, source), give(sheet, _PRYING, self.prying, source)
        sheet.stated("Pretensioned, in an all-steel grip", say("Yes" if self.pretensioned else "No"), source)
        sheet.report("tensile_area", area)
        stress_range = bolt_range(sheet, tension, prying, area, self.pretensioned)
        demand = ConstantDemand(stress_range, *lifetime_cycles(sheet, setting, self.cycles, source), section=area)
        rated = RatedDetail(_CATEGORY, lambda sheet: Strength(edition.design_curve(sheet, _CATEGORY)))
        outcome = check_constant_amplitude(sheet, edition, rated, demand)
        return replace(outcome, description=say("Bolt or threaded rod in cyclic tension")).finish(sheet)

    def _area(self, sheet: Worksheet, source: str) -> Variable:
        diameter = give(sheet, _DIAMETER, self.diameter, source)
        if self.pitch:
            return metric_area(sheet, diameter, give(sheet, _PITCH, self.pitch, source))
        assert self.threads_per_inch
        return unified_area(sheet, diameter, sheet.given(_THREADS, self.threads_per_inch, source))
