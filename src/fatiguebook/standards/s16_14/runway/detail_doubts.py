"""Doubts about one detail of a runway: what it says of the girder, where it is put, and the range that it gets."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from fatiguebook.inputs.doubts import Case, Doubt, KeyPath, OtherReading, Raised, instead
from fatiguebook.inputs.likely import as_key, typed
from fatiguebook.inputs.ranges import STRONGEST_UNQUENCHED
from fatiguebook.readers.units import Amount
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.standards.s16_14.runway.girder_detail import FLANGE
from fatiguebook.standards.s16_14.runway.profile import ROUNDING, Profile

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
    from fatiguebook.standards.s16_14.runway.model import RunwayInput

WEB_WELD = "longitudinal-weld"

_OF_A_THROAT = "E"
_ON_A_FLANGE = ("cover-plate-end", "bolted-cover-plate-end")
# These limits are our own judgement, in MPa and mm.
_LEAST_RANGE = 2
_NEAREST_TO_THE_END = 50
_WELD_REACH = 20


@dataclass(frozen=True)
class DetailCase(Case):
    """The case as a detail sees it, with the girder that it is on."""

    runway: "RunwayInput"
    profile: Profile


def doubts_about_detail(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    for doubts in (_flange, _steel, _loaded_plate, _off_its_flange, _off_its_junction, _at_the_end, _odd_range):
        yield from doubts(placed, case)
    yield from _in_a_flange(placed, case) if placed.takes_bending else _throat(placed, case)


def _in_a_flange(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    profile, height = case.profile, placed.height
    is_in_one = isinstance(height, Amount) and (
        profile.into_web(height) < -ROUNDING or height.value >= profile.top_zone
    )
    is_on_one = placed.detail.type in _ON_A_FLANGE or placed.detail.attached_to == "flange"
    is_at_the_web = placed.offset is None and not profile.offset(height, None)
    if case.runway.factors.fatigue_side_thrust is not None and is_at_the_web and (is_in_one or is_on_one):
        why = say("It has no “offset”, so it is taken to be at the web, where side thrust gives no stress.")
        reading = instead(("offset",), as_key(profile.tip(height), "mm"))
        yield Doubt(("height",), why, reading, Raised.IF_VERDICT_TURNS, "offset")


def _throat(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    rank, category = case.setting.edition.categories.index, placed.detail.category
    is_a_throat = placed.stress != "wheel" or case.runway.flange_fillets
    if is_a_throat and category and rank(category) < rank(_OF_A_THROAT):
        why = say("Table 9 gives Category {category} for the throat of a fillet weld.", category=_OF_A_THROAT)
        yield Doubt(("detail", "category"), why, instead(("detail", "category"), _OF_A_THROAT), Raised.IF_VERDICT_TURNS)


def _category_turns(placed: "RunwayDetail", case: DetailCase, key: str, value: Any) -> bool:
    detail, edition = placed.detail.on_flange(case.profile.flange(placed.height)), case.setting.edition
    return detail.untreated_category(edition) != detail.model_copy(update={key: value}).untreated_category(edition)


def _flange(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    stated, own = placed.detail.flange_thickness, case.profile.flange(placed.height)
    if stated and (abs(stated.value - own.number) > ROUNDING or _category_turns(placed, case, FLANGE, Amount(own))):
        why = say("The section’s flange at this height is {own} thick. Leave the key out to use that.", own=own)
        path, meant = ("detail", FLANGE), as_key(own.number, "mm")
        yield Doubt(path, why, instead(path, meant), value=f"{typed(stated)}; {meant}")


def _steel(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    detail, strength, toughness = placed.detail, case.runway.yield_strength, case.runway.toughness
    strongest = max(strength.value, toughness.nominal_strength if toughness else 0)
    key = "quenched_and_tempered"
    is_denied = detail.quenched_and_tempered is False and strongest > STRONGEST_UNQUENCHED
    if is_denied and _category_turns(placed, case, key, True):
        text = "The girder’s steel yields at {strength}, and so strong a steel is usually quenched and tempered."
        why = say(text, strength=Quantity.exact(round(strongest), "MPa"))
        yield Doubt(("detail", key), why, instead(("detail", key), "true"), value=f"false; {as_key(strongest, 'MPa')}")
    if detail.built_up is False and case.profile.welded and _category_turns(placed, case, "built_up", True):
        path = ("detail", "built_up")
        yield Doubt(path, say("The girder is built up from welded plates."), instead(path, "true"))


def _loaded_plate(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    joint, own = placed.detail.cruciform, case.profile.flange(placed.height)
    if joint and case.profile.into_web(placed.height) < 0 and joint.plate_thickness.value < own.number:
        why = say("The plate that carries the girder’s stress at this height is its flange, {own} thick.", own=own)
        path = ("detail", "cruciform", "plate_thickness")
        yield Doubt(path, why, instead(path, as_key(own.number, "mm")), Raised.QUIETLY_IF_VERDICT_TURNS)


def _moved(placed: "RunwayDetail", case: DetailCase, template: str, *, is_far: bool) -> tuple[OtherReading, ...]:
    """To the nearer flange; and from well inside the web, to the other too."""
    nearer = case.profile.side(placed.height)
    sides = dict.fromkeys((nearer, "bottom", "top") if is_far else (nearer,))
    return tuple(OtherReading({("height",): template.format(side)}) for side in sides)


def _off_its_flange(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    profile, detail = case.profile, placed.detail
    if detail.type not in _ON_A_FLANGE and detail.attached_to != "flange":
        return
    if profile.into_web(placed.height) > ROUNDING and not profile.takes_side_thrust(placed.height):
        why = say("This type of detail takes the stress in a flange, and this height is in the web.")
        yield Doubt(("height",), why, _moved(placed, case, "{}", is_far=True))
    elif detail.type in _ON_A_FLANGE and profile.arm(placed.height) < profile.arm(profile.side(placed.height)):
        why = say("A cover plate is usually on the outer face of its flange, where the stress is greater.")
        yield Doubt(("height",), why, _moved(placed, case, "{}", is_far=False), Raised.QUIETLY_IF_VERDICT_TURNS)


def _off_its_junction(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    profile = case.profile
    distance = profile.into_web(placed.height)
    if placed.detail.type != WEB_WELD or distance <= ROUNDING or profile.takes_side_thrust(placed.height):
        return
    welds = (other for other in case.runway.details if other.detail.type == WEB_WELD)
    if any(profile.side(other.height) == "bottom" and profile.into_web(other.height) <= ROUNDING for other in welds):
        return  # The junction has a detail of its own, so this is another seam.
    text = "A web-to-flange weld is where the web meets a flange, and this height is {distance} into the web."
    why, is_far = say(text, distance=Quantity.exact(round(distance), "mm")), distance > _WELD_REACH
    raised = Raised.ALWAYS if is_far else Raised.QUIETLY_IF_VERDICT_TURNS
    yield Doubt(("height",), why, _moved(placed, case, "{}-of-web", is_far=is_far), raised)


def _at_the_end(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    if not (isinstance(placed.at, Amount) and placed.takes_bending):
        return
    if placed.at.value < max(_NEAREST_TO_THE_END, case.runway.length / 1000):
        why = say("This is at the very end of the girder, where there is next to no moment.")
        inside = placed.at.value * 1000 < case.runway.length
        yield Doubt(("at",), why, instead(("at",), as_key(placed.at.value, "m") if inside else "worst"))


def _odd_range(placed: "RunwayDetail", case: DetailCase) -> Iterator[Doubt]:
    largest, strength = case.value("stress_range") or 0, case.runway.yield_strength
    shown, value = Quantity.computed(largest, "MPa"), as_key(float(f"{largest:.3g}"), "MPa")
    if largest < _LEAST_RANGE:
        text = "The largest stress range at {id} is only {range}. Check its “at” and “height”, and the loads."
        why = say(text, id=case.result.id, range=shown)
        places: dict[KeyPath, str] = {("at",): "worst", ("height",): case.profile.side(placed.height)}
        elsewhere = {path: place for path, place in places.items() if getattr(placed, str(path[0])) != place}
        readings = (OtherReading(elsewhere),) if elsewhere else ()
        key = "at" if isinstance(placed.at, Amount) else "height"
        yield Doubt((key,), why, readings, Raised.IF_UNEXPLAINED, "stress-range", value)
    elif largest > strength.value:
        text = "The largest stress range at {id}, {range}, is above the yield strength of {strength}."
        why = say(text, id=case.result.id, range=shown, strength=strength.quantity)
        yield Doubt((), why, (), Raised.IF_UNEXPLAINED, "stress-range", value)
