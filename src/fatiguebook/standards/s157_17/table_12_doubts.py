"""What is doubted about the constants that the engineer supplies."""

from collections.abc import Iterator, Mapping

from fatiguebook.checks.details.curve_doubts import COMPARED_AT, SLOPES, constants_of, why_early_knee, why_too_strong
from fatiguebook.inputs.doubts import Case, Doubt, OtherReading
from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import Quantity

_ORDER_TOLERANCE = 1.02


def of_supplied_category(case: Case, category: str, as_category: Mapping[str, OtherReading]) -> Iterator[Doubt]:
    """`as_category` has the reading that gives the detail each of the categories."""
    edition = case.setting.edition
    curves = {name: curve for name, curve in edition.curves.items() if isinstance(curve, SNCurve)}
    own, rank = curves[category], edition.categories.index
    pairs = [(name, category) if rank(name) < rank(category) else (category, name) for name in curves]
    swapped = [(better, worse) for better, worse in pairs if _is_above(curves[worse], curves[better])]
    reasons = [
        say("Category {worse} lies above Category {better}, so rows may be swapped.", worse=worse, better=better)
        for better, worse in swapped
    ]
    if not SLOPES.holds(own.upper.slope):
        reasons.append(say("A slope of {slope} is unlike any metal’s.", slope=Quantity.exact(own.upper.slope)))
    reasons += filter(None, [why_too_strong(own, edition) or why_early_knee(own, own.threshold)])
    if reasons:
        opening = say("Check the constants of Category {category} in “aluminium_constants”.", category=category)
        readings = tuple(as_category[better] for better, worse in swapped if worse == category)
        name = f"constants-{category}"
        yield Doubt((), join([opening, *reasons]), readings, name=name, value=constants_of(own), common=True)


def _is_above(curve: SNCurve, other: SNCurve) -> bool:
    first, second = (each.without_floor.resistance(COMPARED_AT.number) for each in (curve, other))
    return first > second * _ORDER_TOLERANCE or curve.threshold > other.threshold * _ORDER_TOLERANCE
