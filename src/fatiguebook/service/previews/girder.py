"""A runway's girder and wheels, drawn from whatever has been typed so far."""

from contextlib import suppress
from itertools import accumulate, pairwise
from typing import Any

from fatiguebook.readers import units
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.drawing import Drawing, Item, Side
from fatiguebook.record.prose import plain
from fatiguebook.record.quantity import Quantity

_MOST = 24


def _amounts(typed: Any, dimension: units.Dimension) -> list[units.Amount]:
    """Those before the first that cannot be read."""
    found = []
    with suppress(Unreadable):
        for text in (typed if isinstance(typed, list) else [typed])[:_MOST]:
            if not isinstance(text, str) or (amount := units.read_amount(text, dimension)).value <= 0:
                break
            found.append(amount)
    return found


def _wheels(runway: dict[str, Any]) -> list[tuple[float, Quantity]]:
    """Each wheel's distance from the first, and its load."""
    wheels: list[tuple[float, Quantity]] = []
    gap = _amounts(runway.get("crane_gap"), units.LENGTH)
    for crane in runway["cranes"][:2] if isinstance(runway.get("cranes"), list) else ():
        if not isinstance(crane, dict) or (wheels and not gap):
            break
        spacings = (each.value for each in _amounts(crane.get("spacings"), units.LENGTH))
        places = accumulate(spacings, initial=wheels[-1][0] + gap[0].value if wheels else 0)
        loads = _amounts(crane.get("wheels"), units.FORCE)
        wheels += [(at, load.entered or load.quantity) for at, load in zip(places, loads, strict=False)]
    return wheels


def _dimension(ends: tuple[float, float], height: float, side: Side, tier: int) -> Item:
    label = plain(Quantity.exact(round(ends[1] - ends[0], 1)))
    return Item(role="dimension", points=((ends[0], height), (ends[1], height)), label=label, side=side, tier=tier)


def sketched(runway: dict[str, Any]) -> Drawing | None:
    """With the cranes at the middle of the girder. The sheet has them where they govern."""
    if not (spans := _amounts(runway.get("spans"), units.LENGTH)):
        return None
    supports = list(accumulate((span.value for span in spans), initial=0.0))
    length, wheels = supports[-1], _wheels(runway)
    depth, start = length / 20, (length - wheels[-1][0]) / 2 if wheels else 0
    items = [
        Item(role="steel", points=((0, 0), (length, 0), (length, depth), (0, depth))),
        *(Item(role="support", points=((at, 0),)) for at in supports),
        *(_dimension(ends, 0, "below", 1) for ends in pairwise(supports)),
        *(Item(role="wheel", points=((start + at, depth),), label=plain(load)) for at, load in wheels),
        *(_dimension(ends, depth, "above", 2) for ends in pairwise(start + at for at, _ in wheels)),
    ]
    if len(wheels) == 1:  # a drawing makes room for dimensions, not for arrows
        items.append(Item(role="dimension", points=((start, depth), (start, depth)), side="above", tier=2))
    return Drawing(number="", caption=plain(""), items=tuple(items))
