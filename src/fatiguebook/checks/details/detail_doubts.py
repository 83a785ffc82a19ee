"""Rules that a detail takes where they have no meaning: a treatment with no toe, a radius that is none."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fatiguebook.checks.catalogue.common import GRINDING
from fatiguebook.checks.catalogue.rows import Row
from fatiguebook.checks.details import curve_doubts
from fatiguebook.checks.details.fitted_curve import curve_of
from fatiguebook.checks.details.treatments import is_toe_treatment
from fatiguebook.checks.edition import Edition
from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, instead
from fatiguebook.inputs.likely import typed
from fatiguebook.inputs.side_by_side import swapped
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity, order

if TYPE_CHECKING:
    from fatiguebook.checks.details.detail import Detail
    from fatiguebook.checks.details.improvement import Improvement

#: On the stress range. A treated toe is seldom credited with more.
_LIKELY_GAIN = 1.6
#: In mm. A smaller radius cannot be ground into the end of a weld.
_LEAST_RADIUS = 15


def of_detail(case: Case, detail: "Detail", row: Row | None) -> Iterator[Doubt]:
    edition = case.setting.edition
    if detail.fit and (curve := curve_of(detail.fit)):
        yield from curve_doubts.of_fitted_curve(case, detail.fit.check, curve)
    if row and detail.type:
        yield from _radius_that_is_none(edition, detail, row)
    if detail.length and detail.thickness and detail.thickness.value > detail.length.value:
        why = say("The attachment is thicker than it is long.")
        yield swapped(("length", detail.length), ("thickness", detail.thickness), why)
    if detail.improvement and (reasons := list(_against_treatment(edition, detail, detail.improvement, row))):
        gain = detail.improvement.category or (detail.improvement.factor and detail.improvement.factor.printed)
        value = f"{detail.improvement.treatment}; {row.category if row else ''}; {gain}"
        yield Doubt(("improvement",), join(reasons), instead(("improvement",), None), value=value)


def as_category(detail: "Detail", category: str) -> OtherReading:
    gone: dict[KeyPath, None] = dict.fromkeys((key,) for key in ("type", "improvement", *detail.geometry))
    return OtherReading({**gone, ("category",): category}, say("as Category {category}", category=category))


def _radius_that_is_none(edition: Edition, detail: "Detail", row: Row) -> Iterator[Doubt]:
    """The rows for a radius ask nothing of its size, and some give more than a square end would get."""
    square = detail.described and detail.described.square_ended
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
        yield Doubt(("radius",), why, (as_category(detail, worst),), value=value)
    elif worst != row.category:
        why = say(
            "The row for Category {category} is for an end with a transition radius, and this is as good as square. "
            "With square ends, a long and thick attachment is Category {worst}.",
            category=row.category,
            worst=worst,
        )
        yield Doubt(("radius",), why, (as_category(detail, worst),), value=typed(detail.radius))


def _against_treatment(
    edition: Edition, detail: "Detail", improvement: "Improvement", row: Row | None
) -> Iterator[Prose]:
    if row and GRINDING.intersection(row.conditions):
        yield say("This weld is already ground, so it has no toe to treat, and its category counts the grinding.")
    elif detail.category in edition.categories_without_a_toe:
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
