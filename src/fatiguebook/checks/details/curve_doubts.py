"""What is doubted about a curve that the program does not hold: the engineer's own, a fitted one, or a table's."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading, Raised, instead
from fatiguebook.inputs.likely import Likely, as_key
from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import CYCLES, Quantity

if TYPE_CHECKING:
    from fatiguebook.checks.details.own_curve import OwnCurve
    from fatiguebook.checks.sn_fit.check import SNFitCheck

SLOPES = Likely(2, 12)
#: Curves of different slopes cross, so they are compared here.
COMPARED_AT = Quantity.exact(2e6, CYCLES)
#: How far a curve may lie above plain metal's, since codes differ a little on that.
_ABOVE_PLAIN_METAL = 1.15
#: A limit of endurance that the line reaches sooner than this is too high for it.
_EARLIEST_KNEE = 3e5
#: A cut-off below this share of the knee of a two-slope curve is one that is meant for spectra.
_CUTOFF_FOR_SPECTRA = 0.75
#: In log N. Real details scatter about this much, so a few tests that scatter far less agree by chance.
_USUAL_DEVIATION = Quantity.exact("0.2")
_SMALL_DEVIATION, _ENOUGH_FAILURES, _TINY_DEVIATION = 0.1, 10, 0.05


def _excess(curve: SNCurve, edition: Edition) -> float:
    """Its resistance over the most that plain metal is likely to have."""
    return curve.without_floor.resistance(COMPARED_AT.number) / (edition.plain_metal * _ABOVE_PLAIN_METAL)


def why_too_strong(curve: SNCurve, edition: Edition) -> Prose | None:
    if _excess(curve, edition) <= 1:
        return None
    return say(
        "The curve allows {range} at {cycles}, where even plain metal allows about {plain}.",
        range=Quantity.computed(curve.without_floor.resistance(COMPARED_AT.number), "MPa"),
        cycles=COMPARED_AT,
        plain=Quantity.computed(edition.plain_metal, "MPa", Precision.ESTIMATE),
    )


def why_early_knee(curve: SNCurve, limit: float) -> Prose | None:
    if not limit or (knee := curve.upper.life(limit)) >= _EARLIEST_KNEE:
        return None
    return say(
        "The line reaches {limit} at only {cycles}, so that is too high to be its threshold or cut-off.",
        limit=Quantity.computed(limit, "MPa"),
        cycles=Quantity.computed(knee, CYCLES, Precision.ESTIMATE),
    )


def of_own_curve(case: Case, own: "OwnCurve") -> Iterator[Doubt]:
    edition = case.setting.edition
    curve = own.sn(edition)
    if why := why_too_strong(curve, edition):
        powers = math.ceil(curve.upper.slope * math.log10(_excess(curve, edition)))
        readings = tuple(OtherReading({("gamma",): as_key(curve.upper.gamma / 10**n)}) for n in (powers, powers + 1))
        yield Doubt(("gamma",), why, readings, value=f"{own.gamma.printed}; {own.slope.printed}")
    elif why := why_early_knee(curve, curve.cutoff):
        yield Doubt(("cutoff",), why, instead(("cutoff",), None))
        return
    elif why := why_early_knee(curve, curve.threshold):
        yield Doubt(("threshold",), why)
    is_for_spectra = curve.lower and curve.cutoff <= _CUTOFF_FOR_SPECTRA * curve.threshold
    if curve.cutoff and not is_for_spectra and case.value("damage"):
        why = say(
            "The cut-off acts as an endurance limit, which holds only while no range exceeds it. Here some do, and "
            "the ranges below it are left out of the sum."
        )
        yield Doubt(("cutoff",), why, instead(("cutoff",), None), Raised.IF_VERDICT_TURNS)


def of_fitted_curve(case: Case, check: "SNFitCheck", curve: SNCurve) -> Iterator[Doubt]:
    """These are a detail's doubts, and not the fit's: a line that nothing is designed to may be drawn in any way."""
    fit, (survival, confidence) = check.fit, (share.number for share in check.shares)
    margin = fit.intercept - check.design_line.intercept

    def with_margin(other: float, label: str) -> tuple[OtherReading]:
        gamma = curve.upper.gamma / 10 ** (other - margin)
        line = {"gamma": as_key(gamma), "slope": as_key(curve.upper.slope), "source": check.id}
        return (OtherReading({("fit",): None, ("curve",): line}, label),)

    if survival < 90 or (confidence < 75 and survival < 97.5):
        text = "The design line is for only {shares}, so too many details would fail sooner than it says."
        usual = with_margin(fit.intercept - fit.design_intercept(0.95, 0.95), say("with 95% for both"))
        why, value = say(text, shares=check.reliability_in_a_sentence), f"{survival:g}%; {confidence:g}%"
        yield Doubt(("fit",), why, usual, name="survival", value=value)
    least = _SMALL_DEVIATION if len(fit.failures) < _ENOUGH_FAILURES else _TINY_DEVIATION
    if 0 < fit.deviation < least:
        why = say(
            "The margin of the design line rests on {count} tests whose deviation in log $N$ is only {deviation}. "
            "Real details scatter more, so they may agree by chance.",
            count=len(fit.failures),
            deviation=Quantity.computed(fit.deviation, "", Precision.ESTIMATE),
        )
        label = say("with a deviation of {deviation}", deviation=_USUAL_DEVIATION)
        usual = with_margin(margin * _USUAL_DEVIATION.number / fit.deviation, label)
        yield Doubt(("fit",), why, usual, name="scatter", value=f"{len(fit.failures)}; {fit.deviation:.4f}")
    if too_strong := why_too_strong(curve, case.setting.edition):
        yield Doubt(("fit",), too_strong, value=constants_of(curve))


def constants_of(curve: SNCurve) -> str:
    return "; ".join(as_key(number) for number in (curve.upper.gamma, curve.upper.slope, curve.threshold) if number)
