"""A runway's drawings, as geometry: the section to scale, and the elevation with its wheels and details."""

from collections.abc import Mapping
from itertools import pairwise

from fatiguebook.record.drawing import Item, Side
from fatiguebook.record.prose import join, plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Plate, Section
from fatiguebook.standards.s16_14.runway.analysis import Analysis
from fatiguebook.standards.s16_14.runway.details import PlacedDetail
from fatiguebook.standards.s16_14.runway.loads import millimetres

Point = tuple[float, float]

#: The elevation's depth, as a part of its length, is kept within these so that it can be read.
_DEPTHS = (1 / 28, 1 / 6)
#: Wheels closer than this part of the length have room for their names, but not for their loads.
_CROWDED = 1 / 8


def _dimension(start: Point, end: Point, side: Side, tier: int = 0) -> Item:
    length = abs(end[0] - start[0] if side in ("above", "below") else end[1] - start[1])
    return Item(
        role="dimension", points=(start, end), label=plain(Quantity.exact(round(length, 1))), side=side, tier=tier
    )


def _mirrored(half: list[Point]) -> tuple[Point, ...]:
    return (*half, *((-x, y) for x, y in reversed(half)))


def _edges(plate: Plate) -> list[Point]:
    return [(plate.width / 2, plate.bottom), (plate.width / 2, plate.top)]


def draw_section(sheet: Worksheet, section: Section, details: Mapping[str, PlacedDetail]) -> None:
    p = section.alone()
    bottom, web, top, *cap = p.plates()
    crown, axis = (cap or [top])[-1], p[s.CENTROID].value
    reach = max(crown.width, top.width, bottom.width) / 2
    items = [Item(role="steel", points=_mirrored([point for plate in (bottom, web, top) for point in _edges(plate)]))]
    if section.has_cap_plate:
        items.append(Item(role="cap", points=_mirrored(_edges(crown))))
    elif cap:
        outer, inner, toe = crown.width / 2, crown.width / 2 - cap[0].width, cap[0].bottom
        half = [(outer, crown.top), (outer, toe), (inner, toe), (inner, crown.bottom)]
        items.append(Item(role="cap", points=_mirrored(half)))
    items += [
        Item(role="axis", points=((-reach, axis), (reach, axis)), label=say("N.A.")),
        _dimension((-crown.width / 2, crown.top), (crown.width / 2, crown.top), "above"),
        _dimension((-bottom.width / 2, 0), (bottom.width / 2, 0), "below"),
        _dimension((-bottom.width / 2, 0), (-reach, axis), "left"),
        _dimension((-bottom.width / 2, 0), (-crown.width / 2, crown.top), "left", 1),
        *(Item(role="mark", points=((0, each.height),), label=name, tier=1) for name, each in details.items()),
    ]
    plates = ((s.TOP.thickness, s.BOTTOM.thickness), (s.WEB,))
    flanges, webs = (join(dict.fromkeys(plain(p[each].quantity) for each in group), say(" and ")) for group in plates)
    caption = "{name}, to scale in mm, with the height of each detail. Flanges {flanges} thick; web {web} thick."
    sheet.drawing(say(caption, name=section.name, flanges=flanges, web=webs), items)


def draw_elevation(sheet: Worksheet, section: Section, analysis: Analysis, details: Mapping[str, PlacedDetail]) -> None:
    p, length, effect = section.alone(), analysis.beam.length, analysis.sagging
    depth = min(max(p[s.HEIGHT].value, length * _DEPTHS[0]), length * _DEPTHS[1])
    stretch = depth / p[s.HEIGHT].value
    web, supports = p.plates()[1], analysis.beam.supports.tolist()
    loads = [wheel.quantity for crane in analysis.runway.cranes for wheel in crane.wheels]
    wheels = effect.placing.wheels
    crowded = any(abs(one.position - other.position) < _CROWDED * length for one, other in pairwise(wheels))
    labels = [f"P{number}" if crowded else join([f"P{number}", load], " = ") for number, load in enumerate(loads, 1)]
    items = [
        Item(role="steel", points=((0, 0), (length, 0), (length, depth), (0, depth))),
        *(Item(role="edge", points=((0, y * stretch), (length, y * stretch))) for y in (web.bottom, web.top)),
        *(Item(role="support", points=((at, 0),)) for at in supports),
        *(_dimension((start, 0), (end, 0), "below", 2) for start, end in pairwise(supports)),
        *(Item(role="wheel", points=((wheel.position, depth),), label=labels[wheel.index]) for wheel in wheels),
        *(
            _dimension((start, depth), (end, depth), "above", 2)
            for start, end in pairwise([0, *sorted(round(wheel.position) for wheel in wheels)])
        ),
        *(
            Item(role="mark", points=((each.at, each.height * stretch),), label=name, side="below")
            for name, each in details.items()
        ),
    ]
    caption = "Elevation in mm, with the details, and the wheels that give the greatest sagging moment at {at}.{scale}"
    scale = "" if stretch == 1 else say(" The depth is not to scale.")
    sheet.drawing(say(caption, at=millimetres(effect.at), scale=scale), items)
