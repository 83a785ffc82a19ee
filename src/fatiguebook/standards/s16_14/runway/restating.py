"""What a runway's details say of its section, said of another shape."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fatiguebook.inputs.doubts import KeyPath
from fatiguebook.inputs.section import SectionInput
from fatiguebook.readers.units import Amount
from fatiguebook.record.quantity import Quantity
from fatiguebook.standards.s16_14.kinds.trials import with_value
from fatiguebook.standards.s16_14.runway.girder_detail import FLANGE
from fatiguebook.standards.s16_14.runway.inputs import RunwayDetail
from fatiguebook.standards.s16_14.runway.model import RunwayInput
from fatiguebook.standards.s16_14.runway.profile import ROUNDING, Profile


class Restated(NamedTuple):
    """`paths` are the keys that the other shape has changed."""

    runway: RunwayInput
    paths: list[KeyPath]


def with_section(runway: RunwayInput, old: Profile, section: SectionInput) -> Restated:
    """`old` is the profile of the runway's own section."""
    new = Profile.of(section.build())
    details = list(runway.details)
    paths: list[KeyPath] = []
    for index, detail in enumerate(runway.details):
        for path, value in _changes(detail, old, new):
            details[index] = with_value(details[index], path, value)
            paths.append(("details", index, *path))
    # A rolled shape has no web-to-flange weld.
    paths += [("flange_weld",)] * bool(runway.flange_weld)
    paths += [("details", index) for index, detail in enumerate(details) if detail.stress == "flange-weld"]
    kept = tuple(detail for detail in details if detail.stress != "flange-weld")
    return Restated(runway.model_copy(update={"section": section, "details": kept, "flange_weld": None}), paths)


def _changes(placed: RunwayDetail, old: Profile, new: Profile) -> Iterator[tuple[tuple[str, ...], Any]]:
    detail, height = placed.detail, _height(placed.height, old, new)
    if abs(new.height(height) - new.height(placed.height)) > ROUNDING / 100:
        yield ("height",), height
    if placed.offset and (offset := _offset(placed, old, new)) != placed.offset.value:
        yield ("offset",), Amount(Quantity.exact(offset, "mm"))
    flange = new.flange(height)
    if detail.flange_thickness and detail.flange_thickness.value != flange.number:
        yield ("detail", FLANGE), Amount(flange)
    if detail.built_up and old.welded:
        yield ("detail", "built_up"), False
    if detail.cruciform and new.into_web(height) < 0 and detail.cruciform.plate_thickness.value < flange.number:
        yield ("detail", "cruciform", "plate_thickness"), Amount(flange)


def _height(typed: str | Amount, old: Profile, new: Profile) -> str | Amount:
    """A detail on the top flange or its cap stays there. In a deeper shape it would otherwise sink into the web."""
    if not isinstance(typed, Amount):
        return typed
    if abs(old.into_web(typed)) <= ROUNDING:
        return f"{old.side(typed)}-of-web"
    if old.takes_side_thrust(typed):
        return Amount(Quantity.exact(round(max(new.top - (old.top - typed.value), 0), 2), "mm"))
    return typed


def _offset(placed: RunwayDetail, old: Profile, new: Profile) -> float:
    """A detail at the edge of a flange or a cap stays there, and none lies beyond the tip."""
    assert placed.offset
    edges = (0,) if old.side(placed.height) == "bottom" else (2, 1)
    moved = (new.half_widths[edge] for edge in edges if abs(old.half_widths[edge] - placed.offset.value) <= ROUNDING)
    return next(moved, min(placed.offset.value, new.half_widths[edges[0]]))
