"""Depth against cycles, and the S-N lines that crack growth predicts."""

import math
from collections.abc import Sequence

import numpy as np

from fatiguebook.checks.crack_growth import symbols
from fatiguebook.checks.crack_growth.inputs import SNLines
from fatiguebook.checks.crack_growth.working import Working
from fatiguebook.checks.details.curve_symbols import gamma_symbol
from fatiguebook.checks.sn_fit.plot import cycles_axis, points_of, ranges_axis
from fatiguebook.mechanics.crack_growth import Growth, ParisLaw
from fatiguebook.mechanics.regression import Result
from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.readers.units import Amount
from fatiguebook.record import numbers
from fatiguebook.record.blocks import Column, When, in_row
from fatiguebook.record.expression import UNBOUNDED, Expression, lift
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import Prose, join, listed, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

_POINTS = 60
_USUAL_RANGE = 100.0


def plot_depth(working: Working, detectable: Amount | None) -> None:
    growth, initial, final = working.growth, working.initial, working.final
    life, required = growth.life(initial.value), working.drive.cycles
    if math.isinf(life):
        return
    most = max(life, required.value if required else 0)
    power = 3 * math.floor(math.log10(most) / 3)
    scale = 10.0**power
    named = {0: "Number of cycles", 3: "Number of cycles, thousands", 6: "Number of cycles, millions"}
    title = named[power] if power in named else say("Number of cycles, × 10{power}", power=numbers.superscript(power))
    x = Axis(label=title, scale="linear", low=0, high=1.06 * most / scale)
    y = Axis(label="Depth of the crack, mm", scale="linear", low=0, high=1.1 * final.value)
    depths = np.geomspace(initial.value, final.value, _POINTS).tolist()[1:-1]
    curve = [((life - growth.life(depth)) / scale, depth) for depth in (initial.value, *depths, final.value)]
    series = [
        Series(role="governing", points=tuple(curve), label=say("Crack, from {initial}", initial=initial.quantity)),
        Series(
            role="guide",
            points=((0, final.value), (x.high, final.value)),
            label=say("Final depth, {final}", final=final.quantity),
        ),
    ]
    if detectable and initial.value < detectable.value < final.value:
        found = ((life - growth.life(detectable.value)) / scale, detectable.value)
        series.append(
            Series(role="knee", points=(found,), label=say("Detectable, {detectable}", detectable=detectable.quantity))
        )
    if required:
        at = required.value / scale
        series.append(
            Series(
                role="compared",
                points=((at, 0), (at, y.high)),
                label=say("Required, {required}", required=required.quantity),
            )
        )
    working.sheet.plot(say("Depth of the crack against cycles."), x, y, series)


def _predicted(growth: Growth, depth: float) -> SNCurve:
    """Under a constant range. Its threshold is the range at which the crack would stop somewhere on its way."""
    law = growth.law
    per_unit_range = Growth(growth.crack, ParisLaw(law.coefficient, law.exponent), [1], [1], depth, growth.final)
    threshold = law.threshold / growth.crack.least_intensity(depth, growth.final)
    return SNCurve(Line(per_unit_range.life(depth), law.exponent), threshold, threshold_is_floor=True)


def plot_sn_lines(working: Working, lines: SNLines) -> Prose:
    """Tabulate and draw the lines, and say in a sentence how the tests lie among them."""
    sheet, (tests, source) = working.sheet, lines.results
    depths = sorted(lines.initial_depths, key=lambda depth: depth.value)
    curves = [_predicted(working.growth, depth.value) for depth in depths]
    if tests:
        sheet.stated("Tests for comparison", str(len(tests)), source)
    failures = [test for test in tests if not test.runout]
    outlasting = [sum(test.cycles >= curve.constant_life(test.stress_range) for test in failures) for curve in curves]
    _tabulate(sheet, working.growth.law, depths, curves, failures, outlasting)
    x = cycles_axis([1e6], tests)
    outlines = [curve.outline(x.low, x.high) for curve in curves]
    ranges = [test.stress_range for test in tests] or [outline[0][1] for outline in outlines]
    y = ranges_axis([*ranges, *(outline[-1][1] for outline in outlines)])
    series = [
        *points_of(tests),
        *(
            Series(role="trace", points=outline, label="Predicted lines", tags=(str(number),))
            for number, outline in enumerate(outlines, 1)
        ),
    ]
    flaws = listed(join([f"({number})", depth.entered or depth.quantity]) for number, depth in enumerate(depths, 1))
    caption = say(
        "Predicted S-N lines for initial flaws of {flaws}, each to {final}.", flaws=flaws, final=working.final
    )
    sheet.plot(caption, x, y, series)
    if not failures:
        return say("")
    counts = listed(
        say("{count} for {depth}", count=count, depth=d.entered or d.quantity)
        for count, d in zip(outlasting, depths, strict=True)
    )
    return say(
        "Of {all} test failures, those that reach the predicted life are: {counts}.", all=len(failures), counts=counts
    )


def _tabulate(
    sheet: Worksheet,
    law: ParisLaw,
    depths: Sequence[Amount],
    curves: Sequence[SNCurve],
    failures: Sequence[Result],
    outlasting: Sequence[int],
) -> None:
    converted = any(depth.entered for depth in depths)
    sheet.define(gamma_symbol(law.exponent))
    life: Expression = in_row("γ") / lift(_USUAL_RANGE) ** law.exponent
    cases: tuple[When, ...] = ()
    if law.threshold:
        cases, life = (When(below=(in_row("f_th"), lift(_USUAL_RANGE)), formula=life),), UNBOUNDED
    sheet.table(
        say("Predicted S-N lines, $N$ = $γ$ / $f_sr$ to the power $m$, with $f_sr$ in MPa"),
        [
            Column(heading=say("Line"), align="left"),
            *[Column(heading=say("As entered"))] * converted,
            Column(heading=say("Initial depth"), unit="mm"),
            Column(heading=say("$γ$"), symbol="γ"),
            Column(
                heading=say("Life at {at}", at=Quantity.exact(_USUAL_RANGE, "MPa")),
                unit=CYCLES,
                formula=life,
                cases=cases,
            ),
            *[Column(heading=say("No failure up to"), unit="MPa", symbol="f_th")] * bool(law.threshold),
            *[Column(heading=say("Failures on or above"))] * bool(failures),
        ],
        [
            [
                plain(number),
                *[plain(depth.entered or depth.quantity)] * converted,
                depth.quantity,
                Quantity.computed(curve.upper.gamma),
                Quantity.computed(curve.constant_life(_USUAL_RANGE)),
                *[Quantity.computed(curve.threshold)] * bool(law.threshold),
                *[say("{count} of {all}", count=count, all=len(failures))] * bool(failures),
            ]
            for number, (depth, curve, count) in enumerate(zip(depths, curves, outlasting, strict=True), 1)
        ],
        symbols.INTEGRAL,
        note=say("$γ$ is the same integral from each initial depth to $a_f$, under a constant range of 1 MPa."),
    )
