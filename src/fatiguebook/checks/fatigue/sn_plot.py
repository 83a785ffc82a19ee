"""The data of the S-N plot."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from fatiguebook.checks.details.design_curve import DesignCurve, SlopedCurve
from fatiguebook.checks.details.strength import Strength
from fatiguebook.checks.edition import Edition
from fatiguebook.mechanics.sn_curve import Curve, Point, SNCurve
from fatiguebook.record.numbers import Precision
from fatiguebook.record.plot import Axis, Role, Series
from fatiguebook.record.prose import capitalized, join, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

_USUAL_CYCLES = (1e4, 1e8)
_USUAL_RANGES = (10.0, 500.0)
# Rows below these cycles or MPa are left off, so that one stray level cannot squash the plot.
_LEAST_PLOTTED = (1.0, 1.0)
_MARGIN = 1.15
_TAGGED_LEVELS = 12


def plot_sn_curve(
    sheet: Worksheet,
    edition: Edition,
    strength: Strength,
    demand: Point,
    demand_label: str,
    levels: Sequence[Point] = (),
) -> None:
    """Plot a detail's curve among the edition's others, with the demand. Points are (cycles, range).

    A factor on the resistance moves the curve under a constant range, and has already moved a spectrum's `levels`.
    """
    curve, gain = strength.curve, 1.0 if levels else strength.gain
    sn = _as_read(curve.sn, levels)
    others = {name: _as_read(other, levels) for name, other in (strength.context or edition.curves).items()}
    shown = {
        str(number): point
        for number, point in enumerate(levels, 1)
        if point[0] >= _LEAST_PLOTTED[0] and point[1] >= _LEAST_PLOTTED[1]
    }
    guides, knees = _landmarks(curve, gain)
    on_curve = [demand, (demand[0], gain * sn.resistance(demand[0]))] if demand[1] else []
    x, y = sn_axes(
        [*knees, *shown.values(), *on_curve], [(sn, gain), *((other, 1.0) for other in others.values())], guides
    )

    label = curve.label if levels else strength.label
    series = [Series(role="governing", points=line_of(sn, gain, x), label=capitalized(label), tags=(curve.tag,))]
    series += [Series(role="guide", points=((x.low, at), (x.high, at)), label=name) for name, at in guides.items()]
    series += [
        Series(
            role="knee",
            points=(knee,),
            label=say("Knee, {value}", value=Quantity.computed(knee[0], CYCLES, Precision.ESTIMATE)),
        )
        for knee in knees
    ]
    if shown:
        tags = tuple(shown) if len(levels) <= _TAGGED_LEVELS else ()
        series.append(Series(role="levels", points=tuple(shown.values()), label="Rows of the Miner table", tags=tags))
    if demand[1]:
        series.append(Series(role="demand", points=(demand,), label=demand_label))
    series += [
        Series(role="context", points=line_of(other, 1.0, x), label="Other categories", tags=(category,))
        for category, other in others.items()
        if category != curve.tag or gain != 1
    ]
    left_off = len(levels) - len(shown)
    own = curve.tag.rstrip("*") not in edition.categories
    subject = (
        "S-N plot of {curve}, which is not a curve of {standard}." if own else "S-N curve for {curve} to {standard}."
    )
    limit = (
        "The curve is the upper limit for the equivalent range, which stands for all the rows."
        if levels
        else "The curve is the upper limit for the demand."
    )
    caption = [say(subject, curve=label, standard=edition.name), say(limit)]
    if left_off:
        caption.append(say("Rows under 1 MPa or 1 cycle are not drawn ({count}).", count=left_off))
    sheet.plot(join(caption), x, y, series)


def plot_two_curves(
    sheet: Worksheet, governing: tuple[str, Strength], compared: tuple[str, Strength], demand: Point, demand_label: str
) -> None:
    """Plot one detail under two editions, each given by its name."""
    curves = [(strength.curve.sn, strength.gain) for _, strength in (governing, compared)]
    points = [demand, *((demand[0], gain * sn.resistance(demand[0])) for sn, gain in curves)] if demand[1] else []
    x, y = sn_axes(points, curves, {})
    roles: tuple[Role, Role] = ("governing", "compared")
    series = [
        Series(
            role=role, points=line_of(*curve, x), label=say("{standard}, {curve}", standard=name, curve=strength.label)
        )
        for role, curve, (name, strength) in zip(roles, curves, (governing, compared), strict=True)
    ]
    series += [Series(role="demand", points=(demand,), label=demand_label)] if demand[1] else []
    caption = say(
        "The detail under {new} and {old}. Each curve is a limit for the demand.", new=governing[0], old=compared[0]
    )
    sheet.plot(caption, x, y, series)


def _as_read(curve: Curve, levels: Sequence[Point]) -> Curve:
    """A floor does not limit a Miner sum, so it is not drawn as the limit of one."""
    return curve.without_floor if levels and isinstance(curve, SNCurve) else curve


def _landmarks(curve: DesignCurve, gain: float) -> tuple[dict[str, float], list[Point]]:
    """The level guides, by label, and the knee if the curve has one."""
    if not isinstance(curve, SlopedCurve):
        return {}, []
    limits = {say("Threshold"): curve.threshold, say("Cut-off"): curve.cutoff}
    guides: dict[str, float] = {
        say(
            "{what}, {value}",
            what=name,
            value=limit.quantity if gain == 1 else Quantity.computed(gain * limit.value, "MPa"),
        ): gain * limit.value
        for name, limit in limits.items()
        if limit
    }
    bends = (curve.lower or curve.threshold_is_floor) and math.isfinite(curve.sn.knee)
    return guides, [(curve.sn.knee, gain * curve.sn.threshold)] if bends else []


def sn_axes(
    points: Sequence[Point], curves: Sequence[tuple[Curve, float]], guides: Mapping[str, float]
) -> tuple[Axis, Axis]:
    x = log_axis("Number of cycles", [point[0] for point in points] or [1e6], _USUAL_CYCLES, (1,))
    line_ends = [gain * curve.resistance(x.high) for curve, gain in curves]
    ranges = [*(point[1] for point in points), *line_ends, *guides.values()]
    return x, log_axis("Stress range, MPa", ranges, _USUAL_RANGES, (1, 2, 5))


@lru_cache(maxsize=256)  # most plots of a job show the same curves
def line_of(curve: Curve, gain: float, x: Axis) -> tuple[Point, ...]:
    return tuple((cycles, gain * stress_range) for cycles, stress_range in curve.outline(x.low, x.high))


def log_axis(label: str, values: Sequence[float], usual: tuple[float, float], steps: Sequence[int]) -> Axis:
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
