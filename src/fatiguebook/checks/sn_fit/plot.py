"""Tests on an S-N plot, and the lines that are fitted to them."""

import math
from collections.abc import Mapping, Sequence

from fatiguebook.checks.fatigue.sn_plot import log_axis
from fatiguebook.checks.sn_fit.lines import DesignLine
from fatiguebook.mechanics.regression import Fit, Result
from fatiguebook.mechanics.sn_curve import Curve, Point
from fatiguebook.record.plot import Axis, Role, Series
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet

_USUAL_CYCLES = (1e5, 1e7)
#: A design line from very few tests may lie far to the left. The plot follows it for this many decades.
_DECADES_FOLLOWED = 3
#: A line through one level of stress is drawn this far to each side, to show its slope.
_STUB = 1.15
#: Ranges closer than this ratio look like one level.
_NARROW = 1.05


def points_of(tests: Sequence[Result]) -> list[Series]:
    kinds: tuple[tuple[Role, str, bool], ...] = (
        ("tests", say("Failure"), False),
        ("runouts", say("Run-out"), True),
    )
    return [
        Series(role=role, points=points, label=label)
        for role, label, runout in kinds
        if (points := tuple((test.cycles, test.stress_range) for test in tests if test.runout == runout))
    ]


def cycles_axis(cycles: Sequence[float], tests: Sequence[Result]) -> Axis:
    """With room for the arrows of run-outs."""
    return log_axis("Number of cycles", [*cycles, *(t.cycles * (1 + t.runout) for t in tests)], _USUAL_CYCLES, (1,))


def ranges_axis(ranges: Sequence[float]) -> Axis:
    return log_axis("Stress range, MPa", ranges, (min(ranges), max(ranges)), (1, 2, 5))


def plot_fit(
    sheet: Worksheet, tests: Sequence[Result], fit: Fit, line: DesignLine, label: str, curves: Mapping[str, Curve]
) -> None:
    low, high = fit.span
    one_level = high < _NARROW * low
    low, high = (low / _STUB, high * _STUB) if one_level else (low, high)
    leftmost = max(line.life(high), min(test.cycles for test in tests) / 10**_DECADES_FOLLOWED)
    x = cycles_axis([leftmost], tests)
    outlines = {name: curve.outline(x.low, x.high) for name, curve in curves.items()}
    y = ranges_axis([low, high, *(t.stress_range for t in tests), *(ends[-1][1] for ends in outlines.values())])
    design = _segment(line.intercept, fit.slope, low, high, x)
    series = [
        *points_of(tests),
        Series(role="compared", points=_segment(fit.intercept, fit.slope, low, high, x), label="Mean line"),
        Series(role="governing", points=design, label=label),
        Series(
            role="guide", points=_segment(line.intercept, fit.slope, y.low, y.high, x), label="Design line, extended"
        ),
        *(Series(role="context", points=ends, label="Categories", tags=(name,)) for name, ends in outlines.items()),
    ]
    caption: Prose = say(
        "The tests and the fitted lines, which hold {span}.{missing}",
        span=line.span,
        missing="" if design else say(" The design line lies too far to the left to be drawn."),
    )
    sheet.plot(caption, x, y, [each for each in series if each.points])


def _segment(intercept: float, slope: float, low: float, high: float, x: Axis) -> tuple[Point, ...]:
    """The part of a line between two ranges that lies within the axis. Logarithms keep it clear of overflow."""
    first = max(intercept - slope * math.log10(high), math.log10(x.low))
    last = min(intercept - slope * math.log10(low), math.log10(x.high))
    return tuple((10**y, 10 ** ((intercept - y) / slope)) for y in (first, last) if first < last)
