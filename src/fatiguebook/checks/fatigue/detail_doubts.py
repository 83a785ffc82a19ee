"""Rules that a detail takes where they have no meaning: a treatment with no toe, a radius that is none."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fatiguebook.checks.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.checks.fatigue import curve_doubts
from fatiguebook.checks.fatigue.fitted_curve import curve_of
from fatiguebook.checks.fatigue.treatments import is_toe_treatment
from fatiguebook.checks.likely import as_key, typed
from fatiguebook.checks.side_by_side import swapped
from fatiguebook.record.numbers import Precision
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.standards.catalogue.common import GRINDING
from fatiguebook.standards.catalogue.rows import Row
from fatiguebook.standards.catalogue.types import TYPES
from fatiguebook.standards.edition import Edition

if TYPE_CHECKING:
    from fatiguebook.checks.fatigue.detail import Detail
    from fatiguebook.checks.fatigue.modifiers import Improvement

#: On the stress range. A treated toe is seldom credited with more.
_LIKELY_GAIN = 1.6
#: In mm. A smaller radius cannot be ground into the end of a weld.
_LEAST_RADIUS = 15
#: In MPa, by our own judgement: the yield strength of ordinary steel.
_HIGHEST_EXEMPT = 350
#: Each edition gives these to plain metal, to seams along the stress and to welds that are ground flush.
_WITHOUT_A_TOE = ("B", "B1")


def of_detail(case: Case, detail: "Detail", row: Row | None) -> Iterator[Doubt]:
    edition = case.setting.edition
    if detail.fit and (curve := curve_of(detail.fit)):
        yield from curve_doubts.of_fitted_curve(case, detail.fit.check, curve)
    if row and edition.needs_table:
        used = (detail.improvement and detail.improvement.category) or row.category
        readings = {name: _as_category(detail, name) for name in edition.curves}
        yield from curve_doubts.of_supplied_category(case, used, readings)
    if row and detail.type:
        yield from _radius_that_is_none(edition, detail, row)
    if detail.length and detail.thickness and detail.thickness.value > detail.length.value:
        why = say("The attachment is thicker than it is long.")
        yield swapped(("length", detail.length), ("thickness", detail.thickness), why)
    if not detail.fatigue_sensitive:
        yield from _exempt_beyond_yield(case)
    if detail.improvement and (reasons := list(_against_treatment(edition, detail, detail.improvement, row))):
        gain = detail.improvement.category or (detail.improvement.factor and detail.improvement.factor.printed)
        value = f"{detail.improvement.treatment}; {row.category if row else ''}; {gain}"
        yield Doubt(("improvement",), join(reasons), instead(("improvement",), None), value=value)


def _exempt_beyond_yield(case: Case) -> Iterator[Doubt]:
    if case.result.verdict == "exempt" and order(largest := case.value("stress_range") or 0, _HIGHEST_EXEMPT) > 0:
        why = say(
            "The detail is exempted for its few cycles, but its range of {range} is above the yield strength of "
            "ordinary steel, and can crack it in fewer.",
            range=Quantity.computed(largest, "MPa"),
        )
        path, value = ("fatigue_sensitive",), as_key(largest, "MPa")
        yield Doubt(path, why, instead(path, None), Raised.QUIETLY_IF_VERDICT_TURNS, value=value)


def _as_category(detail: "Detail", category: str) -> OtherReading:
    gone: dict[KeyPath, None] = dict.fromkeys((key,) for key in ("type", "improvement", *detail.geometry))
    return OtherReading({**gone, ("category",): category}, phrase("as Category {category}", category=category))


def _radius_that_is_none(edition: Edition, detail: "Detail", row: Row) -> Iterator[Doubt]:
    """The rows for a radius ask nothing of its size, and some give more than a square end would get."""
    square = TYPES[detail.type or ""].square_ended
    if not (square and detail.radius):
        return
    outrun = detail.length if detail.length and detail.radius.value > detail.length.value else None
    if detail.radius.value >= _LEAST_RADIUS and not outrun:
        return
    known = {key: value for key, value in detail.geometry.items() if key not in ("radius", "ground")}
    rows = [path.outcome for path in edition.catalogue.paths(square, known) if isinstance(path.outcome, Row)]
    worst = max((row, *rows), key=lambda each: edition.categories.index(each.category)).category
    if worst != row.category and outrun:
        text = "An attachment that is {length} long has no room for it. With square ends it is Category {worst}."
        why, value = say(text, length=outrun.quantity, worst=worst), f"{typed(detail.radius)}; {typed(outrun)}"
        yield Doubt(("radius",), why, (_as_category(detail, worst),), value=value)
    elif worst != row.category:
        why = say(
            "The row for Category {category} is for an end with a transition radius, and this is as good as square. "
            "With square ends, a long and thick attachment is Category {worst}.",
            category=row.category,
            worst=worst,
        )
        yield Doubt(("radius",), why, (_as_category(detail, worst),), value=typed(detail.radius))


def _against_treatment(
    edition: Edition, detail: "Detail", improvement: "Improvement", row: Row | None
) -> Iterator[Prose]:
    if row and GRINDING.intersection(row.conditions):
        yield say("This weld is already ground, so it has no toe to treat, and its category counts the grinding.")
    elif detail.category in _WITHOUT_A_TOE:
        yield say("A detail of Category {category} has no weld toe across the stress.", category=detail.category or "")
    elif detail.load_carrying:
        yield say("Welds that carry the load can crack from the root, which treating the toe does not help.")
    if not is_toe_treatment(improvement.treatment):
        text = "“{treatment}” is not known as a treatment of a weld toe, as grinding, peening and dressing are."
        yield say(text, treatment=improvement.treatment)
    if order(gain := _gain(edition, improvement, row), _LIKELY_GAIN) > 0:
        yield say(
            "It multiplies the resistance by {gain}, and a treatment is seldom credited with more than {likely}.",
            gain=Quantity.computed(gain, "", Precision.ESTIMATE),
            likely=Quantity.exact(_LIKELY_GAIN),
        )


def _gain(edition: Edition, improvement: "Improvement", row: Row | None) -> float:
    if improvement.factor:
        return improvement.factor.number
    if not (row and improvement.category and row.category in edition.curves):
        return 1
    treated, plain = (edition.curves[name] for name in (improvement.category, row.category))
    return treated.resistance(curve_doubts.COMPARED_AT.number) / plain.resistance(curve_doubts.COMPARED_AT.number)
