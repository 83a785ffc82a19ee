"""A runway's bearing and intermediate stiffeners, where the job gives their sizes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from fatiguebook.checks.comparisons import Comparison, decide
from fatiguebook.checks.outcome import Outcome
from fatiguebook.inputs.measures import BY_ENGINEER, give
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections.section import Properties
from fatiguebook.standards.s16_14 import cl_13_4_shear as shear
from fatiguebook.standards.s16_14.cl_14_4_bearing_stiffeners import CLIP, Plates, bearing_stiffeners
from fatiguebook.standards.s16_14.cl_14_5_intermediate_stiffeners import intermediate_stiffeners
from fatiguebook.standards.s16_14.kinds.remedies import failing
from fatiguebook.standards.s16_14.kinds.trials import MOST_GROWTH, last_passing
from fatiguebook.standards.s16_14.runway import loads

if TYPE_CHECKING:
    from fatiguebook.standards.s16_14.runway.parts import Runway


_Compare = Callable[[Properties, Plates], list[Comparison]]


def check_bearing_stiffeners(runway: "Runway", sheet: Worksheet) -> Outcome:
    p, strength, stated = runway.open(sheet), runway.strength(sheet), runway.input.bearing.plates
    assert stated
    end, inner = runway.quote(sheet, loads.END_REACTION, "factored_end_reaction"), None
    if runway.input.continuous:
        inner = runway.quote(sheet, loads.INNER_REACTION, "factored_inner_reaction")
    plates, clip = stated.on(sheet, BY_ENGINEER), give(sheet, CLIP, stated.clip, BY_ENGINEER)
    text = "Each support has a pair of bearing stiffeners, {width} wide and {thickness} thick, with clips of {clip}."
    sheet.condition(say(text, width=plates.width.quantity, thickness=plates.thickness.quantity, clip=clip.quantity))

    def compare(p: Properties, plates: Plates) -> list[Comparison]:
        found = bearing_stiffeners(p, strength, end, plates, clip, end=True)
        if inner:
            with p.sheet.part(say("Inner support"), "inner"):
                others = bearing_stiffeners(p, strength, inner, plates, clip, end=False)
            found += [replace(each, what=say("{what}, at an inner support", what=each.what)) for each in others]
        return found

    return _decide(runway, p, say("Bearing stiffeners"), plates, compare)


def check_intermediate_stiffeners(runway: "Runway", sheet: Worksheet) -> Outcome:
    p, strength, given = runway.open(sheet), runway.strength(sheet), runway.input
    assert given.intermediate_stiffeners
    assert given.stiffener_spacing
    force, pair = runway.quote(sheet, shear.SHEAR, "factored_shear"), given.intermediate_stiffeners.sides == "2"
    spacing = give(sheet, shear.SPACING, given.stiffener_spacing, BY_ENGINEER)
    sheet.stated("Stiffeners", say("In pairs" if pair else "On one side of the web"), BY_ENGINEER)
    plates = given.intermediate_stiffeners.on(sheet, BY_ENGINEER)
    text = "Each intermediate stiffener is {width} wide and {thickness} thick."
    sheet.condition(say(text, width=plates.width.quantity, thickness=plates.thickness.quantity))

    def compare(p: Properties, plates: Plates) -> list[Comparison]:
        return intermediate_stiffeners(p, strength, force, spacing, plates, pair=pair)

    return _decide(runway, p, say("Intermediate stiffeners"), plates, compare)


def _decide(runway: "Runway", p: Properties, description: str, plates: Plates, compare: _Compare) -> Outcome:
    outcome = decide(p.sheet, description, compare(p, plates))
    if outcome.verdict == "pass" or not runway.advise:
        return outcome
    return outcome.advising(*_larger(plates, lambda trial: not failing(compare(runway.section.alone(), trial))))


def _larger(plates: Plates, passes: Callable[[Plates], bool]) -> Iterator[Prose]:
    """Each size that passes when it alone is increased."""
    options: list[tuple[Prose, Variable, Callable[[Variable], Plates]]] = [
        (say("stiffeners at least {value} thick"), plates.thickness, lambda size: replace(plates, thickness=size)),
        (say("stiffeners at least {value} wide"), plates.width, lambda size: replace(plates, width=size)),
    ]
    if weld := plates.weld:
        options.append(
            (say("fillets of at least {value}"), weld.leg, lambda size: replace(plates, weld=replace(weld, leg=size)))
        )
    for phrase, now, changed in options:
        if found := _least(now, changed, passes):
            yield say(phrase, value=found)


def _least(now: Variable, changed: Callable[[Variable], Plates], passes: Callable[[Plates], bool]) -> Quantity | None:
    def is_enough(size: int) -> bool:
        return passes(changed(Variable(symbol=now.symbol, quantity=Quantity.exact(size, "mm"))))

    found = last_passing(math.floor(now.value), math.ceil(MOST_GROWTH * now.value), is_enough)
    return Quantity.exact(found, "mm") if found else None
