"""The data of the S-N plot."""

import math
from collections.abc import Sequence

from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record.numbers import Precision
from fatiguebook.record.plot import Axis, Series
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.design_curve import DesignCurve
from fatiguebook.standards.edition import Edition

Point = tuple[float, float]

_USUAL_CYCLES = (1e4, 1e8)
_USUAL_RANGES = (10.0, 500.0)
# Rows below these cycles or MPa are left off, so that one stray level cannot squash the plot.
_LEAST_PLOTTED = (1.0, 1.0)
_MARGIN = 1.15
_TAGGED_LEVELS = 12


def plot_sn_curve(
    sheet: Worksheet,
    edition: Edition,
    curve: DesignCurve,
    demand: Point,
    demand_label: str,
    levels: Sequence[Point] = (),
) -> None:
    """Plot `curve` among the edition's others, with the demand. Points are (cycles, range)."""
    sn = curve.sn
    shown = {
        str(number): point
        for number, point in enumerate(levels, 1)
        if point[0] >= _LEAST_PLOTTED[0] and point[1] >= _LEAST_PLOTTED[1]
    }
    knee = (sn.knee, sn.threshold)
    points = [knee, *shown.values(), *([demand, (demand[0], sn.resistance(demand[0]))] if demand[1] else [])]
    x = _axis("Number of cycles", [point[0] for point in points], _USUAL_CYCLES, (1,))
    line_ends = [other.resistance(x.high) for other in (sn, *edition.curves.values())]
    y = _axis("Stress range, MPa", [*(point[1] for point in points), *line_ends], _USUAL_RANGES, (1, 2, 5))

    series = [
        Series(role="governing", points=_line(sn, x), label=curve.label, tags=(curve.tag,)),
        Series(
            role="guide",
            points=((x.low, sn.threshold), (x.high, sn.threshold)),
            label=f"Threshold, {curve.threshold.quantity}",
        ),
        Series(role="knee", points=(knee,), label=f"Knee, {Quantity.computed(sn.knee, CYCLES, Precision.ESTIMATE)}"),
    ]
    if shown:
        tags = tuple(shown) if len(levels) <= _TAGGED_LEVELS else ()
        series.append(Series(role="levels", points=tuple(shown.values()), label="Rows of the Miner table", tags=tags))
    if demand[1]:
        series.append(Series(role="demand", points=(demand,), label=demand_label))
    series += [
        Series(role="context", points=_line(other, x), label="Other categories", tags=(category,))
        for category, other in edition.curves.items()
        if other != sn
    ]
    left_off = len(levels) - len(shown)
    caption = say(
        "S-N curve for {curve} to {standard}. The curve is the upper limit for {demand}.{left_off}",
        demand="the equivalent range, which stands for all the levels" if levels else "the demand",
        curve=curve.label,
        standard=edition.name,
        left_off=f" Rows under 1 MPa or 1 cycle are not drawn ({left_off})." if left_off else "",
    )
    sheet.plot(caption, x, y, series)


def _line(curve: SNCurve, x: Axis) -> tuple[Point, ...]:
    bends = [cycles for cycles in (curve.knee,) if x.low < cycles < x.high]
    return tuple((cycles, curve.resistance(cycles)) for cycles in (x.low, *bends, x.high))


def _axis(label: str, values: Sequence[float], usual: tuple[float, float], steps: Sequence[int]) -> Axis:
    """The usual span, widened to round numbers where a value lies outside it."""
    low, high = min(usual[0], min(values) / _MARGIN), max(usual[1], max(values) * _MARGIN)
    decades = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1)
    marks = [float(f"{step}e{decade}") for decade in decades for step in steps]
    return Axis(
        label=label,
        scale="log",
        low=max(mark for mark in marks if mark <= low),
        high=min(mark for mark in marks if mark >= high),
    )
