"""Clause 11 and Table 2: the class of an I-section in bending, with or without axial compression."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fatiguebook.checks.formulas import exceeds
from fatiguebook.record.blocks import Cell, Column, Symbol, When, in_row
from fatiguebook.record.expression import Expression, Variable, lift, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import plain, say
from fatiguebook.record.quantity import Quantity, told_apart
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14.citations import clause, table
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI

SLENDER = 4

#: Each is divided by the root of the yield strength, for Classes 1, 2 and 3.
_PROJECTING = (145, 170, 200)
_BETWEEN_WELDS = (525, 525, 670)
_WEB = (1100, 1700, 1900)
#: How fast each of a web's limits falls with axial compression.
_FALL = {1100: 0.39, 1700: 0.61, 1900: 0.65}
_AXIAL = Symbol(name="ρ_a", meaning="Compression over the factored yield load")


@dataclass(frozen=True)
class Element:
    """`limits` has None for a class that the element's ratio does not decide."""

    name: str
    ratio: Variable
    coefficients: tuple[int | None, ...]
    limits: tuple[Expression | None, ...]

    @property
    def is_web(self) -> bool:
        return any(coefficient in _WEB for coefficient in self.coefficients)

    @property
    def section_class(self) -> int:
        exceeded = [number for number, limit in enumerate(self.limits, 1) if limit and exceeds(self.ratio, limit)]
        return max(exceeded, default=0) + 1


@dataclass(frozen=True)
class Classification:
    elements: tuple[Element, ...]

    @property
    def governing(self) -> Element:
        return max(self.elements, key=lambda element: element.section_class)

    @property
    def number(self) -> int:
        return self.governing.section_class


def classify(
    p: Properties, strength: Variable, compressed: Sequence[Flange], force: Variable | None = None
) -> Classification:
    """`compressed` are the flanges that any moment puts in compression. `force` is the axial compression."""
    root, axial = square_root(strength.in_unit("MPa")), _axial_share(p, strength, force) if force else None

    def limit_of(coefficient: int) -> Expression:
        return (
            coefficient / root * (1 - _FALL[coefficient] * axial)
            if axial and coefficient in _FALL
            else coefficient / root
        )

    elements = []
    for number, (name, formula, coefficients) in enumerate(_ratios(p, compressed), 1):
        limits = tuple(limit_of(coefficient) if coefficient else None for coefficient in coefficients)
        against = [Quantity.exact(limit.value) for limit in limits if limit]
        with p.sheet.without_notation():
            ratio = p.sheet.step(Symbol(name=f"λ_{number}", meaning=name), formula, clause("11.3"), against=against)
        elements.append(Element(name, ratio, coefficients, limits))
    p.sheet.define(Symbol(name="λ_i", meaning="Width over thickness of element i"))
    result = Classification(tuple(elements))
    p.sheet.table(
        say("Width-to-thickness limits: the section is Class {number}", number=result.number),
        _columns(elements, axial=bool(axial)),
        [_row(element, axial=bool(axial)) for element in elements],
        table("2"),
        note=say("The limits are empirical, with {strength} and {axial}.", strength=strength, axial=axial)
        if axial
        else say("The limits are empirical, with {strength}. There is no axial force.", strength=strength),
    )
    return result


def is_compact_web(p: Properties, strength: Variable, compressed: Variable) -> bool:
    """Whether a web with this depth in compression is Class 2 or better."""
    return not exceeds(maximum(p[s.WEB_HEIGHT], 2 * compressed) / p[s.WEB], _WEB[1] / square_root(strength))


def _axial_share(p: Properties, strength: Variable, force: Variable) -> Variable:
    """A force beyond the yield load fails the member whatever its class, so it lowers the limits no further."""
    share = force / (PHI.on(p.sheet) * p[s.AREA] * strength)
    return p.sheet.step(_AXIAL, minimum(share, 1), table("2"), precision=Precision.RATIO)


def _columns(elements: Sequence[Element], *, axial: bool) -> list[Column]:
    rows, ratio = list(enumerate(elements, 1)), in_row("λ_i")
    limits = [
        tuple(When(row=row, formula=limit) for row, element in rows if (limit := element.limits[index]))
        for index in range(3)
    ]
    exceeded = (
        When(row=case.row, below=(case.formula, ratio), formula=lift(index + 2))
        for index in (2, 1, 0)
        for case in limits[index]
    )
    ratios = tuple(When(row=row, formula=element.ratio) for row, element in rows)
    return [
        # A replay knows the table with no axial force by the symbols in its headings.
        Column(heading=say("Element, under $C_f$" if axial else "Element"), align="left"),
        Column(heading=say("$λ_i$"), symbol=ratio.symbol, cases=ratios),
        Column(heading=say("Class 1"), cases=limits[0]),
        Column(heading=say("Class 2"), cases=limits[1]),
        Column(heading=say("Class 3"), cases=limits[2]),
        Column(heading=say("Class"), cases=tuple(exceeded), formula=lift(1)),
    ]


def _row(element: Element, *, axial: bool) -> list[Cell]:
    limits = [
        say(
            "{coefficient}(1 − {fall}$ρ_a$)/√$F_y$ = {limit}"
            if axial and coefficient in _FALL
            else "{coefficient}/√$F_y$ = {limit}",
            fall=_FALL.get(coefficient or 0, 0),
            coefficient=coefficient or 0,
            limit=told_apart(Quantity.computed(limit.value), element.ratio.quantity)[0],
        )
        if limit
        else say("–")
        for coefficient, limit in zip(element.coefficients, element.limits, strict=True)
    ]
    return [plain(element.name), element.ratio.quantity, *limits, plain(element.section_class)]


def _ratios(p: Properties, compressed: Sequence[Flange]) -> Iterator[tuple[str, Expression, tuple[int | None, ...]]]:
    if p.section.symmetric or p.section.cap:
        yield say("Flange"), p[s.WIDTH] / (2 * p[s.THICKNESS]), _PROJECTING
    else:
        for flange in compressed:
            yield (
                say("Top flange" if flange is s.TOP else "Bottom flange"),
                p[flange.width] / (2 * p[flange.thickness]),
                _PROJECTING,
            )
    if p.section.has_cap_plate and TOP in compressed:
        plate, thickness = p.cap[s.DEPTH], p.cap[s.WEB]
        if exceeds(plate, p[s.WIDTH]):
            yield say("Cap plate, beyond the welds"), (plate - p[s.WIDTH]) / (2 * thickness), _PROJECTING
        between = p[s.WIDTH] if exceeds(plate, p[s.WIDTH]) else plate
        yield say("Cap plate, between welds"), between / thickness, _BETWEEN_WELDS
    elif p.section.cap and TOP in compressed:
        yield say("Channel flange"), p.cap[s.WIDTH] / p.cap[s.THICKNESS], _PROJECTING
        overhang = (p.cap[s.DEPTH] - p[s.WIDTH]) / 2
        width = maximum(p[s.WIDTH], overhang) if exceeds(overhang, p[s.WIDTH]) else p[s.WIDTH]
        yield say("Channel web, between welds"), width / p.cap[s.WEB], _BETWEEN_WELDS
    yield say("Web"), p[s.WEB_HEIGHT] / p[s.WEB], _WEB
    if not p.section.symmetric:
        yield from _deep_compression(p, compressed)


def _deep_compression(
    p: Properties, compressed: Sequence[Flange]
) -> Iterator[tuple[str, Expression, tuple[int | None, ...]]]:
    """Table 2 takes half of a web to be in compression. Where more is, twice that depth stands for the web's."""
    for axis, state, coefficients in (
        (s.PLASTIC_AXIS, say("plastic"), (*_WEB[:2], None)),
        (s.CENTROID, say("elastic"), (None, None, _WEB[2])),
    ):
        for flange in compressed:
            depth = web_in_compression(p, flange, axis)
            if exceeds(2 * depth, p[s.WEB_HEIGHT]):
                p.sheet.assume(
                    say(
                        "Where more than half of the web is in compression, twice that depth is also held to the "
                        "limits on $h$. This is stricter than the table."
                    ),
                    table("2"),
                )
                depth = p[s.WEB_HEIGHT] if exceeds(depth, p[s.WEB_HEIGHT]) else depth
                yield say("Web in compression, {state}", state=state), 2 * depth / p[s.WEB], coefficients


def web_in_compression(p: Properties, flange: Flange, axis: Symbol) -> Expression:
    """From the inner face of the compressed `flange` to the neutral `axis`."""
    return p[s.DEPTH] - p[TOP.thickness] - p[axis] if flange is TOP else p[axis] - p[BOTTOM.thickness]
