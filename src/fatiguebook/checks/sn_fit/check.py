"""`kind: sn-fit`: a mean line and a design line through fatigue tests."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field, PrivateAttr

from fatiguebook.checks.check import Check, Setting
from fatiguebook.checks.details.category import Category
from fatiguebook.checks.details.curve_symbols import SLOPE, gamma_symbol, with_unit
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.evidence import REPORT, report
from fatiguebook.checks.loadings import file_doubts, shared_keys
from fatiguebook.checks.loadings.spectrum import StressUnit
from fatiguebook.checks.sn_fit import categories, lines
from fatiguebook.checks.sn_fit.plot import plot_fit
from fatiguebook.checks.sn_fit.specimens import SpecimenColumns, Specimens, question_round_failures
from fatiguebook.inputs import fields
from fatiguebook.inputs.doubts import Case, Doubt
from fatiguebook.inputs.likely import Judged, Likely
from fatiguebook.inputs.measures import BY_ENGINEER, DEFAULT
from fatiguebook.inputs.model import Fault, Reading, one_way
from fatiguebook.mechanics import regression
from fatiguebook.readers.numbers import read_number
from fatiguebook.readers.tables.fatigue_tests import Specimen, read_tests
from fatiguebook.readers.tables.table import MAX_TABLE_BYTES
from fatiguebook.readers.tables.wanted import Choices
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.data_file import DataFile
from fatiguebook.record.prose import Prose, join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.result import CheckResult, Summary
from fatiguebook.record.worksheet import Worksheet

FEWEST_FAILURES = 3
#: No metal's line is outside these slopes.
SLOPES = (0.5, 50)

_METHODS = {"least-squares": say("Least squares"), "max-likelihood": say("Maximum likelihood")}
_USUAL_SHARE = Quantity.exact(95, "%")
#: Ranges closer than this ratio are one level, such as 10 ksi and 68.95 MPa.
_SAME_LEVEL = 1.001
_WHERE_USED = Judged("a detail that takes the line, in curve_doubts")


def _share(value: Any) -> Quantity:
    typed = fields.scalar(value)
    number = float(read_number(typed.removesuffix("%").strip()))
    percent = float(f"{number * 100:.12g}") if number < 1 and not typed.endswith("%") else number
    if not 50 <= percent <= 99.99:
        raise Unreadable("This is outside 50% to 99.99%.", "Give a share such as 95%.")
    return Quantity.exact(percent, "%")


Share = Annotated[Quantity, fields.reads(_share, {"type": ["string", "number"], "examples": ["95%"]}), _WHERE_USED]


class SNFitCheck(Check):
    is_always_si = True

    kind: Annotated[str, fields.one_of("sn-fit")]
    tests: Specimens | None = Field(None, description="A list such as [{stress_range: 80 MPa, cycles: 1.2e6}].")
    file: shared_keys.FileName | None = Field(None, description=shared_keys.TABLE_HELP)
    sheet: fields.Name | None = Field(None, description=shared_keys.SHEET_HELP)
    columns: SpecimenColumns | None = Field(None, description="Names the columns, if their headings are unusual.")
    unit: StressUnit | None = Field(None, description="The unit of the ranges, if the table gives none.")
    decimal: shared_keys.DecimalMark | None = Field(None, description=shared_keys.DECIMAL_HELP)
    method: Annotated[str, fields.one_of(*_METHODS)] | None = Field(
        None, description="least-squares (the default), or max-likelihood to count run-outs."
    )
    slope: Annotated[Quantity, fields.between(*SLOPES), Likely(2, 25)] | None = Field(
        None, description="Fixes the slope, as a positive number such as 3."
    )
    survival: Share | None = Field(
        None, description="The share of details that outlast the design line; 95% if left out."
    )
    confidence: Share | None = Field(None, description="One-sided; 95% if left out.")
    category: Category | None = Field(None, description="The category to set each test against.")
    source: fields.Line = Field("", description="The test report.")

    _table: DataFile | None = PrivateAttr(None)
    _specimens: tuple[Specimen, ...] = PrivateAttr(())

    @classmethod
    def key_faults(cls, keys: Collection[str]) -> Iterator[Fault]:
        yield from one_way(keys, [("tests",), ("file",)], "The list of tests")
        yield from shared_keys.only_with_file(keys, "sheet", "columns", "unit", "decimal")

    @cached_property
    def results(self) -> tuple[regression.Result, ...]:
        return tuple(specimen.result for specimen in self._specimens)

    @cached_property
    def fit(self) -> regression.Fit:
        solve = regression.maximum_likelihood if self.method == "max-likelihood" else regression.least_squares
        return solve(self.results, self.slope.number if self.slope else None)

    @cached_property
    def design_line(self) -> lines.DesignLine:
        ranges = {each.stress_range.value: each.stress_range.quantity for each in self._specimens}
        low, high = self.fit.span
        intercept = self.fit.design_intercept(*(share.number / 100 for share in self.shares))
        return lines.DesignLine(intercept, self.fit.slope, ranges[low], ranges[high])

    @property
    def shares(self) -> tuple[Quantity, Quantity]:
        return self.survival or _USUAL_SHARE, self.confidence or _USUAL_SHARE

    @property
    def reliability(self) -> str:
        survival, confidence = self.shares
        return say("{survival} survival, {confidence} confidence", survival=survival, confidence=confidence)

    @property
    def reliability_in_a_sentence(self) -> str:
        survival, confidence = self.shares
        return say("{survival} survival and {confidence} confidence", survival=survival, confidence=confidence)

    @property
    def is_usable(self) -> bool:
        """Whether the design line gives a life of one cycle or more at every tested range."""
        return self.design_line.life(self.design_line.high.number) >= 1

    def value_faults(self, context: Reading) -> Iterator[Fault]:
        if self.category and context.edition and (lack := context.edition.lacks_constants(self.category)):
            yield Fault(("category",), *lack)
        if name := self.file:
            columns = {key: heading for key, heading in self.columns or () if heading}
            choices = Choices(self.sheet, columns, {"stress_range": self.unit} if self.unit else {}, self.decimal)
            self._table, self._specimens = shared_keys.read_file(
                context,
                (self.kind, name, repr(choices)),
                lambda: read_tests(context.files.read(name, MAX_TABLE_BYTES), name, choices),
            )
        else:
            self._specimens = tuple(entry.tested for entry in self.tests or ())
        if why_not := self._refusal_of_a_line():
            yield Fault(("tests" if self.tests else "file",), *why_not)

    def own_doubts(self, case: Case) -> Iterator[Doubt]:
        return file_doubts.of_tests(self._table) if self._table else iter(())

    def _refusal_of_a_line(self) -> tuple[str, str] | None:
        failed = [test.stress_range for test in self.results if not test.runout]
        fix_slope = "Fix it, as in slope: 3, or add tests over a wider span of stress."
        if len(failed) < FEWEST_FAILURES:
            return (
                f"Too few failures to measure the scatter: there are {len(failed)}, and {FEWEST_FAILURES} are needed.",
                "Add tests that ran to failure. Run-outs do not count.",
            )
        if not self.slope and max(failed) < _SAME_LEVEL * min(failed):
            return "Every failure is at one stress level, so the tests cannot give a slope.", fix_slope
        try:
            slope = self.fit.slope
        except regression.NoMaximum:
            return "The failures lie on one line, so the likelihood has no maximum.", "Use method: least-squares."
        if slope <= 0:
            return "Life does not fall as the stress rises, so the fitted slope means nothing.", fix_slope
        if not SLOPES[0] <= slope <= SLOPES[1]:
            return f"The fitted slope of {Quantity.computed(slope)} is outside {SLOPES[0]} to {SLOPES[1]}.", fix_slope
        return None

    def work(self, sheet: Worksheet, setting: Setting) -> CheckResult:
        edition, line = setting.edition, self.design_line
        self._state(sheet)
        slope = sheet.given(SLOPE, self.slope, BY_ENGINEER) if self.slope else None
        curves = edition.normal_stress_curves
        margins = {name: categories.margin(line, curve) for name, curve in curves.items()}
        best = categories.highest_supported(margins)
        tests_say = categories.tabulate_tests(sheet, edition, self._specimens, self._yardstick(sheet, edition, best))
        mean = lines.mean_line(sheet, self.fit, self.results, slope)
        intercept = lines.design_intercept(sheet, self.fit, mean, line, *self.shares)
        self._adopt(sheet)
        question_round_failures(sheet, self._specimens)
        line_says = categories.tabulate_margins(sheet, edition, line, margins)
        plot_fit(
            sheet,
            self.results,
            self.fit,
            line,
            say("Design line: {reliability}", reliability=self.reliability),
            curves,
        )
        sheet.report("least_range", line.low)
        sheet.report("greatest_range", line.high)
        equations = say(
            "With $S$ in MPa, the mean line is log $N$ = {mean} − {slope} log $S$, with {deviation}. For {shares}, "
            "the design line is log $N$ = {design} − {slope} log $S$.",
            mean=mean.intercept.quantity,
            slope=mean.slope.quantity,
            deviation=mean.deviation,
            shares=self.reliability_in_a_sentence,
            design=intercept.quantity,
        )
        conclusion = join([line_says, tests_say, equations, self._doubts(sheet)])
        summary = Summary(category=(best or say("None")) if margins else "")
        return sheet.finish("S-N curve fitted to tests", "info", summary, conclusion)

    def _state(self, sheet: Worksheet) -> None:
        sheet.refer_to(REPORT)
        runouts = len(self.results) - len(self.fit.failures)
        template = (
            "{failures} failures, no run-outs"
            if not runouts
            else "{failures} failures, 1 run-out"
            if runouts == 1
            else "{failures} failures, {runouts} run-outs"
        )
        counted = say(template, failures=len(self.fit.failures), runouts=runouts)
        if self._table:
            shared_keys.state_file(sheet, say("Table"), self._table, self.source or BY_ENGINEER)
        sheet.stated("Tests", counted, self.source or BY_ENGINEER)
        sheet.stated("Method", _METHODS[self.method or "least-squares"], BY_ENGINEER if self.method else DEFAULT)
        for label, stated, share in zip(
            (say("Survival"), say("Confidence")), (self.survival, self.confidence), self.shares, strict=True
        ):
            sheet.stated(label, plain(share), BY_ENGINEER if stated else DEFAULT)
        sheet.define(Symbol(name="S", meaning="Stress range of a test", unit="MPa"))
        sheet.define(Symbol(name="N", meaning="Cycles of a test", unit="cycles"))
        sheet.assume(
            say(
                "Fatigue tests are independent, and log $N$ scatters normally and evenly about a straight line in "
                "log $S$. The line is fitted by least squares of log $N$ on log $S$, leaving out run-outs, unless "
                "maximum likelihood is named."
            ),
            lines.LEAST_SQUARES,
        )
        if not (self.survival and self.confidence):
            sheet.assume(
                say("Unless stated, a design line is for 95% survival and 95% confidence, as steel's categories were."),
                report("2.3"),
            )
        sheet.not_checked(
            say(
                "Whether the fatigue specimens represent the detail in size, workmanship, residual stress and exposure."
            )
        )

    def _yardstick(self, sheet: Worksheet, edition: Edition, best: str | None) -> str | None:
        """The category that each test is set against."""
        lowest = next(reversed(edition.normal_stress_curves), None)
        if not (category := self.category or best or lowest):
            return None
        default = say("Default: the highest supported") if best else say("Default: the lowest")
        sheet.stated("Category for comparison", category, BY_ENGINEER if self.category else default)
        edition.design_curve(sheet, category)
        return category

    def _adopt(self, sheet: Worksheet) -> None:
        if not self.is_usable:
            return
        gamma, slope = self.design_line.adopted(self.slope)
        symbol = gamma_symbol(slope.number)
        constants = sheet.variable(symbol, with_unit(gamma, symbol)), sheet.variable(SLOPE, slope)
        why = say(
            "The design line as $N$ = $γ$ / $S$ to the power $m$. $γ$ is 10 to the power $A_d$, rounded down so that "
            "with this $m$ the curve is nowhere above the design line in the tested range."
        )
        sheet.finding("Curve for fatigue checks", lines.TOLERANCE, values=constants, why=why)
        sheet.report("gamma", constants[0])

    def _doubts(self, sheet: Worksheet) -> Prose:
        if not self.fit.deviation:
            text = say("The failures show no scatter, so the design line has no margin. Confirm that they are real.")
            sheet.open_item("tests-without-scatter", text)
            return text
        if self.fit.freedom < FEWEST_FAILURES:
            remedy = "More tests would reduce it." if self.slope else "More tests, or a fixed slope, would reduce it."
            return join([say("So few failures make $k$ large."), say(remedy)])
        return say("")
