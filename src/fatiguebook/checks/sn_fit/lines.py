"""The working of the mean line and the design line. Every step can be repeated from the totals of one table."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from statistics import fmean

from fatiguebook.checks.details.curve_symbols import SLOPE
from fatiguebook.checks.evidence import method, report
from fatiguebook.checks.totals import Terms, rounding_note, terms
from fatiguebook.mechanics import normal, tolerance
from fatiguebook.mechanics.regression import Fit, Result
from fatiguebook.record import numbers
from fatiguebook.record.blocks import Column, Symbol, When, in_row
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, log, square_root, total
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import NOTHING, Worksheet

X = Symbol(name="x", meaning="log S of a test, to base 10, with the stress range S in MPa")
Y = Symbol(name="y", meaning="log N of a test, to base 10, with N in cycles")
RESIDUAL = Symbol(name="e", meaning="Residual of log N from the mean line")
COUNT = Symbol(name="n", meaning="Number of tests in the fit")
FAILURES = Symbol(name="n_f", meaning="Number of failures")
X_MEAN = Symbol(name="x_m", meaning="Mean of x")
Y_MEAN = Symbol(name="y_m", meaning="Mean of y")
S_XX = Symbol(name="S_xx", meaning="Sum of the squared deviations of x")
S_XY = Symbol(name="S_xy", meaning="Sum of the products of the deviations of x and y")
S_EE = Symbol(name="S_ee", meaning="Sum of the squared residuals")
INTERCEPT = Symbol(name="A", meaning="Intercept of the mean line")
FREEDOM = Symbol(name="ν", meaning="Degrees of freedom")
DEVIATION = Symbol(name="s", meaning="Standard deviation of log N")
CORRECTED = Symbol(name="s_c", meaning="Deviation corrected for the sample size")
FARTHEST = Symbol(name="S_e", meaning="Range of the failure farthest from the mean of x", unit="MPa")
LEVERAGE = Symbol(name="h", meaning="Relative variance of the mean line")
QUANTILE = Symbol(name="z", meaning="Normal quantile of the survival")
NONCENTRALITY = Symbol(name="δ", meaning="Non-centrality")
T_QUANTILE = Symbol(name="t", meaning="Non-central t quantile")
FACTOR = Symbol(name="k", meaning="One-sided tolerance factor")
DESIGN_INTERCEPT = Symbol(name="A_d", meaning="Intercept of the design line")

LEAST_SQUARES = report("3.2.1.2")
LIKELIHOOD = method("Likelihood")
TOLERANCE = method("Tolerance")

_ADOPTED_FIGURES = 5


@dataclass(frozen=True)
class DesignLine:
    """log N = intercept − slope × log S, which the tests bear out from `low` to `high`."""

    intercept: float
    slope: float
    low: Quantity
    high: Quantity

    def life(self, stress_range: float) -> float:
        return math.pow(10, self.intercept - self.slope * math.log10(stress_range))

    @property
    def span(self) -> Prose:
        if self.low.number == self.high.number:
            return say("at {low} only", low=self.low)
        return say("from {low} to {high}", low=self.low, high=self.high)

    def adopted(self, stated_slope: Quantity | None) -> tuple[Quantity, Quantity]:
        """γ and m with few enough digits to copy, and nowhere above this line within its span."""
        slope = stated_slope or Quantity.exact(numbers.significant(self.slope, _ADOPTED_FIGURES))
        gamma = min(self.life(end.number) * end.number**slope.number for end in (self.low, self.high))
        return Quantity.exact(numbers.significant(gamma, _ADOPTED_FIGURES, ROUND_FLOOR)), slope


@dataclass(frozen=True)
class MeanLine:
    """`centre` and `squares` are the mean and the sum of squares of x over the failures; only a free slope has them."""

    intercept: Variable
    slope: Variable
    deviation: Variable
    failures: Variable
    freedom: Variable
    centre: Variable | None
    squares: Variable | None


def mean_line(sheet: Worksheet, fit: Fit, tests: Sequence[Result], slope: Variable | None) -> MeanLine:
    cite = LIKELIHOOD if fit.by_likelihood else LEAST_SQUARES
    used = {number: test for number, test in enumerate(tests, 1) if fit.by_likelihood or not test.runout}
    sums = _tabulate(sheet, fit, used, cite)
    count = sheet.variable(COUNT, Quantity.exact(len(used)))
    x_mean = _log_step(sheet, X_MEAN, total("x", [sums["x"]]) / count, cite)
    y_mean = _log_step(sheet, Y_MEAN, total("y", [sums["y"]]) / count, cite)
    centre = squares = None
    if slope is None:
        centre, squares = x_mean, sheet.variable(S_XX, sums["xx"])
        slope = _log_step(sheet, SLOPE, -1 * sheet.variable(S_XY, sums["xy"]) / squares, cite)
    why = say("The mean line is log $N$ = $A$ − $m$ log $S$, with $S$ in MPa.")
    intercept = _log_step(sheet, INTERCEPT, y_mean + slope * x_mean, cite, why)
    failures = sheet.variable(FAILURES, Quantity.exact(len(fit.failures))) if fit.by_likelihood else count
    why = say("The intercept alone is estimated." if fit.slope_is_fixed else "The intercept and slope are estimated.")
    freedom = sheet.step(
        FREEDOM, failures - (len(fit.failures) - fit.freedom), cite, precision=Precision.COUNT, why=why
    )
    variance = sheet.variable(S_EE, sums["ee"]) / (failures if fit.by_likelihood else freedom)
    deviation = sheet.step(DEVIATION, square_root(variance), cite)
    for name, value in (("slope", slope), ("log_intercept", intercept), ("standard_deviation", deviation)):
        sheet.report(name, value)
    if centre and len(used) > len(fit.failures):
        centre, squares = _spread_of_failures(sheet, fit)
    return MeanLine(intercept, slope, deviation, failures, freedom, centre, squares)


def _log_step(sheet: Worksheet, symbol: Symbol, formula: Expression, cite: Citation, why: Prose = NOTHING) -> Variable:
    return sheet.step(symbol, formula, cite, precision=Precision.RATIO, why=why)


def _formulas(
    fit: Fit, tests: Sequence[Result], x_mean: float, y_mean: float
) -> tuple[dict[str, tuple[When, ...]], dict[str, Expression]]:
    """Of the table's columns, by name. The y of a run-out comes from the search, and has none."""
    x, y, e = map(in_row, "xye")
    on_the_line = fit.intercept - fit.slope * x
    rows = list(enumerate(tests, 1))
    cases = {
        "x": tuple(When(row=row, formula=log(test.stress_range)) for row, test in rows),
        "y": tuple(When(row=row, formula=log(test.cycles)) for row, test in rows if not test.runout),
        "e": tuple(When(row=row, formula=log(test.cycles) - on_the_line) for row, test in rows if test.runout),
    }
    formulas = {"xx": (x - x_mean) ** 2, "xy": (x - x_mean) * (y - y_mean), "e": y - on_the_line}
    return cases, formulas | {"ee": e * (y - on_the_line)}


def _tabulate(sheet: Worksheet, fit: Fit, used: dict[int, Result], cite: Citation) -> dict[str, Quantity]:
    """The table of the fit, and its totals."""
    tests = list(used.values())
    censored = any(test.runout for test in tests)
    residuals = [fit.residual(test) for test in tests]
    expected = [fit.expected_residual(test) for test in tests]
    xs = [test.x for test in tests]
    ys = [test.y + (likely - seen) for test, seen, likely in zip(tests, residuals, expected, strict=True)]
    x_mean, y_mean = fmean(xs), fmean(ys)
    figures = 5 + len(str(len(tests)))
    columns: dict[str, tuple[str, Terms]] = {
        "x": ("$x$ = log $S$", terms(xs, figures=figures)),
        "y": ("$y$" if censored else "$y$ = log $N$", terms(ys, figures=figures)),
    }
    if not fit.slope_is_fixed:
        products = [(x - x_mean) * (y - y_mean) for x, y in zip(xs, ys, strict=True)]
        columns["xx"] = ("($x$ − $x_m$)²", terms([(x - x_mean) ** 2 for x in xs]))
        columns["xy"] = ("($x$ − $x_m$)($y$ − $y_m$)", terms(products))
    squares = terms([seen * likely for seen, likely in zip(residuals, expected, strict=True)])
    columns["ee"] = ("$e$ × ($y$ − $A$ + $m$ $x$)" if censored else "$e$²", squares)
    sheet.define(X, Y, RESIDUAL)
    *first, _ = columns.values()
    headings = [(name, heading) for name, (heading, _) in columns.items()]
    headings.insert(-1, ("e", "$e$"))
    cases, formulas = _formulas(fit, tests, x_mean, y_mean)
    totals = (
        "The last total is $S_ee$." if fit.slope_is_fixed else "The last three totals are $S_xx$, $S_xy$ and $S_ee$."
    )
    run_outs = (
        "For a failure, $y$ = log $N$. For a run-out (*), $y$ is the expected log life of a specimen that outlasts its "
        "$N$. These values come from a numerical search for the greatest likelihood; the steps below are the "
        "conditions that hold there."
    )
    sheet.table(
        say("Sums for the fit"),
        [
            Column(heading=say("Test"), align="left"),
            *(
                Column(heading=say(heading), symbol=name, cases=cases.get(name, ()), formula=formulas.get(name))
                for name, heading in headings
            ),
        ],
        [
            [
                plain(f"{number}{'*' * test.runout}"),
                *(column.rows[row] for _, column in first),
                Quantity.computed(residuals[row]),
                squares.rows[row],
            ]
            for row, (number, test) in enumerate(used.items())
        ],
        cite,
        total=[say("Total"), *(column.total for _, column in first), plain(""), squares.total],
        note=join(
            [
                say("Logarithms are to base 10, with $S$ in MPa. $e$ = log $N$ − ($A$ − $m$ $x$)."),
                say(run_outs * censored),
                say(totals),
                rounding_note(*(column for _, column in columns.values())),
            ]
        ),
    )
    return {name: column.total for name, (_, column) in columns.items()}


def _spread_of_failures(sheet: Worksheet, fit: Fit) -> tuple[Variable, Variable]:
    mean = fmean(test.x for test in fit.failures)
    centre = sheet.variable(
        Symbol(name="x_f", meaning="Mean of x over the failures"), Quantity.computed(mean).refined()
    )
    squares = sheet.variable(
        Symbol(name="S_xx,f", meaning="Sum of the squared deviations of x over the failures"),
        Quantity.computed(math.fsum((test.x - mean) ** 2 for test in fit.failures)),
    )
    why = say("As $x_m$ and $S_xx$, over the rows without an asterisk.")
    sheet.finding("Spread of the failures", TOLERANCE, values=(centre, squares), why=why)
    return centre, squares


def design_intercept(
    sheet: Worksheet, fit: Fit, mean: MeanLine, line: DesignLine, survival: Quantity, confidence: Quantity
) -> Variable:
    """`survival` and `confidence` are in per cent."""
    _define_tolerance(sheet, fit)
    deviation = mean.deviation
    if fit.by_likelihood:
        why = say("Maximum likelihood understates the scatter of a small sample.")
        deviation = sheet.step(CORRECTED, deviation * square_root(mean.failures / mean.freedom), TOLERANCE, why=why)
    if mean.centre and mean.squares:
        centre = mean.centre.value
        end = max(line.low, line.high, key=lambda end: round(abs(math.log10(end.number) - centre), 9))
        farthest = sheet.variable(FARTHEST, end)
        formula = 1 / mean.failures + (log(farthest.in_unit("MPa")) - mean.centre) ** 2 / mean.squares
        why = say("At {end}, the end of the tested range where the line is least certain.", end=farthest)
    else:
        formula, why = 1 / mean.failures, say("With a fixed slope it is the same at every range.")
    leverage = sheet.step(LEVERAGE, formula, TOLERANCE, why=why)
    z = sheet.variable(QUANTILE, Quantity.computed(normal.quantile(survival.number / 100)).refined())
    why = say("{z} is the normal quantile for {survival} survival.", z=z, survival=survival)
    delta = sheet.step(NONCENTRALITY, z / square_root(leverage), TOLERANCE, why=why)
    quantile = tolerance.noncentral_t_quantile(confidence.number / 100, fit.freedom, delta.value)
    t = sheet.variable(T_QUANTILE, Quantity.computed(quantile))
    why = say(
        "The {confidence} point for {freedom} and {delta}.", confidence=confidence, freedom=mean.freedom, delta=delta
    )
    sheet.finding(T_QUANTILE.meaning, TOLERANCE, values=[t], why=why)
    k = sheet.step(FACTOR, t * square_root(leverage), TOLERANCE)
    why = say("The design line is log $N$ = $A_d$ − $m$ log $S$, and holds {span}.", span=line.span)
    intercept = _log_step(sheet, DESIGN_INTERCEPT, mean.intercept - k * deviation, TOLERANCE, why)
    sheet.report("tolerance_factor", k)
    sheet.report("design_log_intercept", intercept)
    return intercept


def _define_tolerance(sheet: Worksheet, fit: Fit) -> None:
    sheet.assume(
        say(
            "A design line is a one-sided tolerance limit: at any one range between the least and the greatest at "
            "which a specimen failed, the stated share of details outlasts it, with the stated confidence. It lies $k$ "
            "standard deviations below the mean line, with $k$ from the non-central t distribution for the actual "
            "number of failures. With a fitted slope, $k$ is that of the least certain end of the range."
        ),
        TOLERANCE,
    )
    if fit.by_likelihood:
        sheet.assume(
            say(
                "No exact tolerance factor exists with run-outs. They shape the mean line and its scatter, but earn "
                "no confidence: $k$ is the exact factor for the failures alone, applied to a deviation that is "
                "corrected for their number. Without run-outs this gives the least-squares design line."
            ),
            TOLERANCE,
        )
