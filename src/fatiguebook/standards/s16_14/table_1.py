"""Table 1: the greatest width over thickness of an element in axial compression."""

from collections.abc import Iterator
from dataclasses import dataclass

from fatiguebook.checks.comparisons import Comparison, where_exceeded
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable, square_root
from fatiguebook.record.prose import say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP
from fatiguebook.standards.s16_14.citations import table

#: Each is divided by the root of the yield strength: for an element held along one edge, and along both.
ONE_EDGE, TWO_EDGES = 200, 670
CITE = table("1")

_LIMITS = {
    ONE_EDGE: Symbol(name="λ_p", meaning="Greatest width over thickness, held along one edge"),
    TWO_EDGES: Symbol(name="λ_q", meaning="Greatest width over thickness, held along two edges"),
}
_STIFFENER = Symbol(name="λ_st", meaning="Width over thickness of a stiffener")


@dataclass(frozen=True)
class Element:
    """`count` like elements of a section."""

    name: str
    ratio: Expression
    thickness: Variable
    coefficient: int
    count: int = 1


def elements(p: Properties) -> Iterator[Element]:
    """With the widths of 11.3."""
    if p.section.symmetric or p.section.beam:
        yield Element(say("Flange"), p[s.WIDTH] / (2 * p[s.THICKNESS]), p[s.THICKNESS], ONE_EDGE, 4)
    else:
        for name, flange in ((say("Top flange"), TOP), (say("Bottom flange"), BOTTOM)):
            yield Element(name, p[flange.width] / (2 * p[flange.thickness]), p[flange.thickness], ONE_EDGE, 2)
    if p.section.has_cap_plate:
        width, thickness = p.cap[s.DEPTH], p.cap[s.WEB]
        between = min(p[s.WIDTH], width, key=lambda each: each.value)
        yield Element(say("Cap plate, between welds"), between / thickness, thickness, TWO_EDGES)
        if width.value > between.value:
            yield Element(
                say("Cap plate, beyond the welds"), (width - between) / (2 * thickness), thickness, ONE_EDGE, 2
            )
    elif p.section.cap:
        web, overhang = p.cap[s.WEB], (p.cap[s.DEPTH] - p[s.WIDTH]) / 2
        yield Element(say("Channel flange"), p.cap[s.WIDTH] / p.cap[s.THICKNESS], p.cap[s.THICKNESS], ONE_EDGE, 2)
        yield Element(say("Channel web, between welds"), p[s.WIDTH] / web, web, TWO_EDGES)
        yield Element(say("Channel web, beyond the welds"), overhang / web, web, TWO_EDGES, 2)
    yield Element(say("Web"), p[s.WEB_HEIGHT] / p[s.WEB], p[s.WEB], TWO_EDGES)


def limit(sheet: Worksheet, coefficient: int, strength: Variable, *ratios: Variable) -> Variable:
    formula = coefficient / square_root(strength.in_unit("MPa"))
    return sheet.step(_LIMITS[coefficient], formula, CITE, against=[ratio.quantity for ratio in ratios])


def stiffener_limit(
    sheet: Worksheet, width: Variable, thickness: Variable, strength: Variable, cite: Citation
) -> list[Comparison]:
    """A comparison only where the plate is too slender."""
    ratio = sheet.step(_STIFFENER, width / thickness, cite)
    return where_exceeded(
        sheet, say("Slenderness of the stiffener"), CITE, ratio, limit(sheet, ONE_EDGE, strength, ratio)
    )
