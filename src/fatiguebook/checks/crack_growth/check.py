"""`kind: crack-growth`: the life of a flaw, by the Paris law."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Annotated

from pydantic import Field

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.crack_growth import assessment, doubts, inputs, plots, symbols
from fatiguebook.checks.crack_growth import driving_ranges as drive
from fatiguebook.checks.crack_growth.inputs import LEAST_DEPTH, Depth, Factor, Intensity
from fatiguebook.checks.crack_growth.working import ClosedForm, Numerical, Working, depth_at, peak_intensity
from fatiguebook.checks.evidence import REPORT, report
from fatiguebook.checks.loadings.cycles import Rate, cycles_field, lifetime_cycles
from fatiguebook.checks.loadings.kinds import CountedLoading
from fatiguebook.checks.loadings.loading_doubts import low_count, short_period
from fatiguebook.checks.outcome import Outcome
from fatiguebook.checks.symbols import STRESS_RANGE
from fatiguebook.inputs import fields, ranges
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT, give
from fatiguebook.inputs.model import Fault, Reading, one_way
from fatiguebook.mechanics.crack_growth import Crack, Growth
from fatiguebook.readers.units import LENGTH, Amount
from fatiguebook.record.expression import Expression, Variable, minimum
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.result import CheckResult
from fatiguebook.record.worksheet import Worksheet

_NO_MAGNIFICATION = Quantity.exact("1.0")
_FACTOR_HELP = "A number, or a table such as [{depth: 0.1 mm, factor: 3}, {depth: 10 mm, factor: 1}]."
_FACTOR_KEYS = ("geometry_factor", "stress_magnification")


class CrackGrowthCheck(Check):
    is_always_si = True
    kind: Annotated[str, fields.one_of("crack-growth")]
    stress_range: Annotated[fields.Strength, ranges.RANGE] | None = Field(
        None, description="A constant range, such as 80 MPa."
    )
    cycles: Annotated[Quantity | Rate, cycles_field("positive"), ranges.BY_THE_TOTAL] | None = Field(
        None, description="The cycles that are required, as a number or a daily rate. They give a verdict."
    )
    loading: CountedLoading | None = Field(None, description="Any loading of a fatigue check, in place of those two.")
    initial_depth: inputs.Flaw = Field(description="The depth of the flaw, such as 0.2 mm.")
    final_depth: Annotated[Depth, doubts.FINAL_DEPTH] | None = Field(
        None, description="The depth that counts as failure, such as the thickness."
    )
    toughness: Annotated[Intensity, Likely(300, 1e4)] | None = Field(
        None, description="The fracture toughness, such as 60 MPa√m."
    )
    peak_stress: Annotated[fields.Strength, Likely(5, 1200)] | None = Field(
        None, description="The greatest tension, with permanent and residual stress."
    )
    geometry_factor: Annotated[Factor, Likely(0.4, 10)] = Field(description=_FACTOR_HELP)
    stress_magnification: Annotated[Factor, Likely(0.5, 30)] | None = Field(
        None, description=f"{_FACTOR_HELP} 1.0 if left out."
    )
    paris: inputs.Paris = Field(description="For example: {coefficient: 2e-10, exponent: 3, units: in-ksi}.")
    threshold: Annotated[Intensity, doubts.THRESHOLD] | None = Field(
        None, description="The ΔK up to which a crack does not grow, such as 2 MPa√m."
    )
    inspection: inputs.Inspection | None = Field(None, description="{detectable_depth, safety_factor}.")
    sn_lines: inputs.SNLines | None = Field(None, description="{initial_depths, tests}, to draw predicted S-N lines.")
    source: fields.Line = Field("", description="Where the depths and the factors come from.")

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("stress_range",), ("loading",)], "The stress")
        if "loading" in keys and "cycles" in keys:
            yield Fault(("cycles",), "A loading has its own cycles.", "Remove this key.")
        if "toughness" in keys or "peak_stress" in keys:
            yield from one_way(keys, [("toughness", "peak_stress")], "The toughness")
        elif "final_depth" not in keys:
            yield Fault(("final_depth",), "This key is missing.", "Give final_depth, or toughness with peak_stress.")

    @cached_property
    def crack(self) -> Crack:
        return Crack(inputs.profile(self.geometry_factor), inputs.profile(self._magnification))

    @property
    def _magnification(self) -> Quantity | Factor:
        return self.stress_magnification or _NO_MAGNIFICATION

    @property
    def _tables(self) -> dict[str, Factor]:
        return {key: table for key in _FACTOR_KEYS if isinstance(table := getattr(self, key), tuple)}

    @property
    def _covered(self) -> tuple[float, float]:
        """The depths at which both factors are known."""
        tables = self._tables.values()
        least = max([LEAST_DEPTH, *(table[0].depth.value for table in tables)])
        return least, min([LENGTH.largest, *(table[-1].depth.value for table in tables)])

    @cached_property
    def critical_depth(self) -> float | None:
        """The first depth, from the initial one on, at which the crack fractures; None if no covered depth is."""
        if not (self.toughness and self.peak_stress):
            return None
        per_stress = self.toughness.value / self.peak_stress.value
        return self.crack.first_depth_at(per_stress, self.initial_depth.value, self._covered[1])

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.threshold and self.toughness and self.threshold.value >= self.toughness.value:
            yield Fault(("threshold",), "This is not below the toughness.", "Check both, and their units.")
        if self.final_depth and order(self.final_depth.value, self.initial_depth.value) <= 0:
            message = f"This is not deeper than initial_depth ({self.initial_depth.quantity})."
            yield Fault(("final_depth",), message, "Check both depths, and their units.")
        else:
            yield from list(self._uncovered_starts()) or self._end_faults()

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        if self.peak_stress:
            yield from doubts.low_peak(case, self.peak_stress, self.loading.greatest_tension if self.loading else None)
        yield from doubts.law_for_steel(case, self.paris)
        yield from doubts.lessened_stress(self._magnification)
        if self.threshold:
            yield from doubts.high_threshold(case, self.threshold)
        if not self.final_depth:
            yield from doubts.deep_fracture(case)
        if self.cycles:
            yield from low_count(case, "cycles", self.cycles)
            yield from short_period(case, self)

    def _starts(self) -> Iterator[tuple[KeyPath, Amount]]:
        yield ("initial_depth",), self.initial_depth
        for index, depth in enumerate(self.sn_lines.initial_depths if self.sn_lines else ()):
            yield ("sn_lines", "initial_depths", index), depth

    def _uncovered_starts(self) -> Iterator[Fault]:
        for key, table in self._tables.items():
            first, last = table[0].depth, table[-1].depth
            for path, depth in self._starts():
                if order(depth.value, first.value) < 0 or order(depth.value, last.value) >= 0:
                    message = f"The table of {key} runs from {first.quantity} to {last.quantity}, and is not extended."
                    yield Fault(path, message, "Add rows to the table.")

    def _end_faults(self) -> Iterator[Fault]:
        ends = [depth for depth in (self.critical_depth, self.final_depth and self.final_depth.value) if depth]
        if not ends:
            fix = "Add final_depth" + (", or add deeper rows to the factors." if self._tables else ".")
            yield Fault(("toughness",), "The crack does not fracture at any depth that can be assessed.", fix)
            return
        final = min(ends)
        for key, table in self._tables.items():
            if order(table[-1].depth.value, final) < 0:
                message = f"The table ends at {table[-1].depth.quantity}, short of the final depth."
                yield Fault((key,), message, "Add deeper rows. A table is not extended.")
        for path, depth in list(self._starts())[1:]:
            if order(depth.value, final) >= 0 and final > self.initial_depth.value:
                yield Fault(
                    path, f"This is not less than the final depth, {Quantity.computed(final, 'mm')}.", "Remove it."
                )
        if self.inspection and self.final_depth and self.inspection.detectable_depth.value >= self.final_depth.value:
            message = "This is not less than final_depth, so inspection would never find the crack in time."
            yield Fault(("inspection", "detectable_depth"), message, "Check it, or choose a finer method.")

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        source = self.source or BY_ENGINEER
        self._state_basis(sheet)
        initial = give(sheet, symbols.INITIAL_DEPTH, self.initial_depth, source)
        geometry = inputs.state_factor(sheet, symbols.GEOMETRY, self.geometry_factor, source)
        stated_by = source if self.stress_magnification else DEFAULT
        magnification = inputs.state_factor(sheet, symbols.MAGNIFICATION, self._magnification, stated_by)
        factor = geometry * magnification if geometry and magnification else None
        final = self._final(sheet, initial, factor, source)
        coefficient, exponent = self.paris.state(sheet)
        threshold = give(sheet, symbols.THRESHOLD, self.threshold, BY_ENGINEER) if self.threshold else None
        driving = self._drive(sheet, setting, exponent)
        sheet.report("stress_range", Quantity.computed(float(driving.ranges.max()), "MPa"))
        if isinstance(final, Outcome):
            return final.finish(sheet)
        if order(final.value, initial.value) <= 0:
            return assessment.already_critical(sheet, initial, initial, final).finish(sheet)
        sheet.report("final_depth", final)
        least = min(self._covered[0], initial.value)
        growth = Growth(self.crack, self.paris.law(self.threshold), driving.ranges, driving.counts, least, final.value)
        doubts.question_slow_law(sheet, growth.law)
        if self.toughness and self.peak_stress:
            doubts.question_peak(sheet, self.peak_stress.quantity, float(driving.ranges.max()))
            critical = self.toughness.value / self.peak_stress.value
            doubts.question_shallower_crack(sheet, self.crack, critical, least, initial)
        detectable = self.inspection.detectable_depth if self.inspection else None
        working: Working
        if factor and (driving.is_constant or not threshold):
            working = ClosedForm(sheet, growth, driving, initial, final, factor, coefficient, exponent, threshold)
        else:
            landmarks = (detectable.value,) if detectable else ()
            working = Numerical(sheet, growth, driving, initial, final, coefficient, exponent, landmarks)
        outcome = assessment.assess(working, self.inspection)
        plots.plot_depth(working, detectable)
        if self.sn_lines:
            outcome = replace(
                outcome, conclusion=join([outcome.conclusion, plots.plot_sn_lines(working, self.sn_lines)])
            )
        return outcome.finish(sheet)

    def _state_basis(self, sheet: Worksheet) -> None:
        sheet.refer_to(REPORT)
        sheet.assume(
            say(
                "A flaw grows as a sharp crack from the first cycle, by linear elastic fracture mechanics. The whole "
                "range acts, even in compression. The life has no margin beyond that in the stated flaw and constants."
            ),
            report("3.3"),
        )
        if not self.stress_magnification:
            sheet.assume(say("Unless it is stated, the stress at a crack is not magnified ($M_k$ = 1.0)."))
        if not self.threshold:
            sheet.assume(say("Unless a threshold is stated, every range grows a crack."))
        sheet.not_checked(
            say("Yielding of the section that a crack leaves, and whether its final depth fits the part.")
        )
        if not self.toughness:
            sheet.not_checked(say("Brittle fracture before a crack reaches its final depth."))

    def _drive(self, sheet: Worksheet, setting: Setting, exponent: Variable) -> drive.Drive:
        if self.loading:
            return drive.from_demand(sheet, self.loading.demand(sheet, setting), exponent)
        assert self.stress_range
        stress_range = give(sheet, STRESS_RANGE, self.stress_range, BY_ENGINEER)
        return drive.constant(stress_range, *(lifetime_cycles(sheet, setting, self.cycles) if self.cycles else ()))

    def _final(self, sheet: Worksheet, initial: Variable, factor: Expression | None, source: str) -> Variable | Outcome:
        """The final depth; or a failure, where tabulated factors put the initial crack beyond fracture."""
        if not (self.toughness and self.peak_stress):
            assert self.final_depth
            return give(sheet, symbols.FINAL_DEPTH, self.final_depth, source)
        limit = self.final_depth and give(sheet, symbols.DEPTH_LIMIT, self.final_depth, source)
        toughness = give(sheet, symbols.TOUGHNESS, self.toughness, source)
        peak, cite = give(sheet, symbols.PEAK_STRESS, self.peak_stress, source), symbols.INTENSITY_LAW
        sheet.assume(say("The peak stress on a crack includes permanent and residual stress."))
        title, condition = symbols.CRITICAL_DEPTH.meaning, say("$Y$ $M_k$ $f_p$ √($π$ $a$) reaches $K_c$")
        if factor:
            critical = sheet.step(
                symbols.CRITICAL_DEPTH, depth_at(toughness, factor, peak), cite, against=[initial.quantity]
            )
        elif self.critical_depth is None:
            assert limit
            sheet.finding(title, cite, why=say("Nowhere in the tables is it true that {it}.", it=condition))
            return sheet.step(symbols.FINAL_DEPTH, limit, cite)
        elif self.critical_depth <= initial.value:
            intensity = peak_intensity(sheet, self.crack, initial, peak, toughness)
            return assessment.already_critical(sheet, initial, intensity, toughness)
        else:
            critical = sheet.variable(symbols.CRITICAL_DEPTH, Quantity.computed(self.critical_depth, "mm"))
            sheet.finding(title, cite, values=[critical], why=say("The first depth at which {it}.", it=condition))
        sheet.report("critical_depth", critical)
        return sheet.step(
            symbols.FINAL_DEPTH, minimum(limit, critical) if limit else critical, cite, against=[initial.quantity]
        )
