"""The forms of section: a doubly symmetric I, an I with unequal flanges, and a W shape with a cap."""

from collections.abc import Mapping
from decimal import Decimal

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, maximum, minimum
from fatiguebook.record.prose import join, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.sections import plastic, table
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Fact, Formula, Properties, Section
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange

Facts = Mapping[Symbol, Fact]

#: 7850 kg/m³, for an area in mm².
_DENSITY = Quantity.exact("0.00785", "kg/m/mm²")


def _mass(p: Properties) -> Expression:
    p.sheet.assume(say("Steel has a density of 7850 kg/m³."))
    return p.sheet.variable(Symbol(name="ρ", meaning="Density of steel", unit=_DENSITY.unit), _DENSITY) * p[s.AREA]


def _plate_flange(flange: Flange) -> dict[Symbol, Formula]:
    b, t = flange.width, flange.thickness
    return {
        flange.area: lambda p: p[b] * p[t],
        flange.inertia_y: lambda p: p.reduced(p[t] * p[b] ** 3 / 12, s.INERTIA_Y),
        flange.modulus_y: lambda p: p.reduced(p[t] * p[b] ** 2 / 6, s.INERTIA_Y, s.MODULUS_Y),
        flange.plastic_y: lambda p: p.reduced(p[t] * p[b] ** 2 / 4, s.PLASTIC_Y),
    }


_ANY_I: dict[Symbol, Formula] = {**_plate_flange(TOP), **_plate_flange(BOTTOM), s.HEIGHT: s.DEPTH, s.MASS: _mass}

_SYMMETRIC: dict[Symbol, Formula] = {
    **_ANY_I,
    **{flange.width: s.WIDTH for flange in (TOP, BOTTOM)},
    **{flange.thickness: s.THICKNESS for flange in (TOP, BOTTOM)},
    **{flange.modulus_x: s.MODULUS_X for flange in (TOP, BOTTOM)},
    s.DEPTH: lambda p: p[s.WEB_HEIGHT] + 2 * p[s.THICKNESS],
    s.WEB_HEIGHT: lambda p: p[s.DEPTH] - 2 * p[s.THICKNESS],
    s.FLANGE_DISTANCE: lambda p: p[s.DEPTH] - p[s.THICKNESS],
    s.AREA: lambda p: 2 * p[s.WIDTH] * p[s.THICKNESS] + p[s.WEB_HEIGHT] * p[s.WEB],
    s.CENTROID: lambda p: p[s.DEPTH] / 2,
    s.PLASTIC_AXIS: s.CENTROID,
    s.INERTIA_X: lambda p: (p[s.WIDTH] * p[s.DEPTH] ** 3 - (p[s.WIDTH] - p[s.WEB]) * p[s.WEB_HEIGHT] ** 3) / 12,
    s.MODULUS_X: lambda p: 2 * p[s.INERTIA_X] / p[s.DEPTH],
    s.PLASTIC_X: lambda p: p[s.WIDTH] * p[s.THICKNESS] * p[s.FLANGE_DISTANCE] + p[s.WEB] * p[s.WEB_HEIGHT] ** 2 / 4,
    s.INERTIA_Y: lambda p: (2 * p[s.THICKNESS] * p[s.WIDTH] ** 3 + p[s.WEB_HEIGHT] * p[s.WEB] ** 3) / 12,
    s.MODULUS_Y: lambda p: 2 * p[s.INERTIA_Y] / p[s.WIDTH],
    s.PLASTIC_Y: lambda p: (2 * p[s.THICKNESS] * p[s.WIDTH] ** 2 + p[s.WEB_HEIGHT] * p[s.WEB] ** 2) / 4,
    s.TORSION: lambda p: (2 * p[s.WIDTH] * p[s.THICKNESS] ** 3 + p[s.WEB_HEIGHT] * p[s.WEB] ** 3) / 3,
    s.WARPING: lambda p: p[s.THICKNESS] * p[s.WIDTH] ** 3 * p[s.FLANGE_DISTANCE] ** 2 / 24,
}


def _warping(p: Properties) -> Expression:
    return p[TOP.inertia_y] * p[BOTTOM.inertia_y] * p[s.FLANGE_DISTANCE] ** 2 / p[s.INERTIA_Y]


_SINGLY_SYMMETRIC: dict[Symbol, Formula] = {
    TOP.modulus_x: lambda p: p[s.INERTIA_X] / (p[s.HEIGHT] - p[s.CENTROID]),
    BOTTOM.modulus_x: lambda p: p[s.INERTIA_X] / p[s.CENTROID],
    s.MODULUS_X: lambda p: minimum(p[TOP.modulus_x], p[BOTTOM.modulus_x]),
    s.PLASTIC_AXIS: plastic.plastic_axis,
    s.PLASTIC_X: plastic.plastic_modulus,
    s.WARPING: _warping,
}

_WEB_AREA = Symbol(name="A_3", meaning="Area of the web", unit="mm²")
_TOP_CENTRE = Symbol(name="y_1", meaning="Height of the top flange's centre", unit="mm")
_BOTTOM_CENTRE = Symbol(name="y_2", meaning="Height of the bottom flange's centre", unit="mm")
_WEB_CENTRE = Symbol(name="y_3", meaning="Height of the web's centre", unit="mm")
_FIRST_MOMENT = Symbol(name="Q_o", meaning="First moment of area about the underside", unit="mm³")
_OWN_INERTIA = Symbol(name="I_o", meaning="Inertia of the plates about their own centres", unit="mm⁴")
#: Each plate's area, height of centre, and depth.
_PLATES = (
    (TOP.area, _TOP_CENTRE, TOP.thickness),
    (BOTTOM.area, _BOTTOM_CENTRE, BOTTOM.thickness),
    (_WEB_AREA, _WEB_CENTRE, s.WEB_HEIGHT),
)


def _sum(first: Expression, *others: Expression) -> Expression:
    return sum(others, first)


def _lateral(p: Properties, power: int, divisor: int) -> Expression:
    flanges = (p[flange.thickness] * p[flange.width] ** power / divisor for flange in (TOP, BOTTOM))
    return _sum(*flanges, p[s.WEB_HEIGHT] * p[s.WEB] ** power / divisor)


_UNEQUAL: dict[Symbol, Formula] = {
    **_ANY_I,
    **_SINGLY_SYMMETRIC,
    s.DEPTH: lambda p: p[TOP.thickness] + p[s.WEB_HEIGHT] + p[BOTTOM.thickness],
    s.FLANGE_DISTANCE: lambda p: p[_TOP_CENTRE] - p[_BOTTOM_CENTRE],
    _WEB_AREA: lambda p: p[s.WEB_HEIGHT] * p[s.WEB],
    _TOP_CENTRE: lambda p: p[s.DEPTH] - p[TOP.thickness] / 2,
    _BOTTOM_CENTRE: lambda p: p[BOTTOM.thickness] / 2,
    _WEB_CENTRE: lambda p: p[BOTTOM.thickness] + p[s.WEB_HEIGHT] / 2,
    s.AREA: lambda p: _sum(*(p[area] for area, _, _ in _PLATES)),
    _FIRST_MOMENT: lambda p: _sum(*(p[area] * p[y] for area, y, _ in _PLATES)),
    s.CENTROID: lambda p: p[_FIRST_MOMENT] / p[s.AREA],
    _OWN_INERTIA: lambda p: _sum(*(p[area] * p[depth] ** 2 / 12 for area, _, depth in _PLATES)),
    s.INERTIA_X: lambda p: _sum(p[_OWN_INERTIA], *(p[area] * (p[y] - p[s.CENTROID]) ** 2 for area, y, _ in _PLATES)),
    s.INERTIA_Y: lambda p: _lateral(p, 3, 12),
    s.MODULUS_Y: lambda p: 2 * p[s.INERTIA_Y] / maximum(p[TOP.width], p[BOTTOM.width]),
    s.PLASTIC_Y: lambda p: _lateral(p, 2, 4),
    s.TORSION: lambda p: _sum(
        *(p[f.width] * p[f.thickness] ** 3 / 3 for f in (TOP, BOTTOM)), p[s.WEB_HEIGHT] * p[s.WEB] ** 3 / 3
    ),
}

CAP_CENTRE = Symbol(name="y_C", meaning="Height of the cap's centroid", unit="mm")


def _capped_inertia(p: Properties) -> Expression:
    beam = p.beam[s.INERTIA_X] + p.beam[s.AREA] * (p[s.CENTROID] - p.beam[s.CENTROID]) ** 2
    return beam + p.cap[s.INERTIA_Y] + p.cap[s.AREA] * (p[CAP_CENTRE] - p[s.CENTROID]) ** 2


def _capped_torsion(p: Properties) -> Expression:
    p.sheet.assume(say("$J$ of a capped shape is the sum of its two parts; the stiffening by their welds is left out."))
    return p.beam[s.TORSION] + p.cap[s.TORSION]


def _capped_plastic_modulus(p: Properties) -> Expression:
    plates = plastic.plastic_modulus(p)
    if not p.beam.falls_short(s.PLASTIC_X):
        return plates
    p.sheet.assume(say("A capped section loses as much plastic modulus as its W shape's typed value does."))
    return plates - (p.beam.untyped(s.PLASTIC_X) - p.beam[s.PLASTIC_X])


def _capped_warping(p: Properties) -> Expression:
    warping = p.beam.reduced(_warping(p), s.WARPING)
    # The flanges' inertias already hold the loss of lateral inertia, which must not count twice.
    both = p.beam.falls_short(s.WARPING) and p.beam.falls_short(s.INERTIA_Y)
    return warping / p.beam.share(s.INERTIA_Y) if both else warping


def _top_plate_inertia(p: Properties, *also: Symbol) -> Expression:
    return p.beam.reduced(p[s.THICKNESS] * p[s.WIDTH] ** 3 / 12, s.INERTIA_Y, *also)


def _widest(p: Properties) -> Variable:
    """A cap plate may be narrower than its flange."""
    return max(p.cap[s.DEPTH], p[s.WIDTH], key=lambda width: width.value)


def _capped_modulus_y(p: Properties) -> Expression:
    if not p.beam.falls_short(s.MODULUS_Y):
        return 2 * p[s.INERTIA_Y] / _widest(p)
    return 2 * (p.beam.reduced(p.beam[s.INERTIA_Y], s.MODULUS_Y) + p.cap[s.INERTIA_X]) / _widest(p)


def _capped_top_modulus_y(p: Properties) -> Expression:
    if not p.beam.falls_short(s.MODULUS_Y):
        return 2 * p[TOP.inertia_y] / _widest(p)
    return 2 * (_top_plate_inertia(p, s.MODULUS_Y) + p.cap[s.INERTIA_X]) / _widest(p)


# The channel lies on its side, so its major axis is the section's minor axis.
_CAPPED: dict[Symbol, Formula] = {
    **_SINGLY_SYMMETRIC,
    s.HEIGHT: lambda p: p[s.DEPTH] + p.cap[s.WEB],
    CAP_CENTRE: lambda p: p[s.HEIGHT] - p.cap[s.BACK_TO_CENTROID],
    s.MASS: lambda p: p.beam[s.MASS] + p.cap[s.MASS],
    s.AREA: lambda p: p.beam[s.AREA] + p.cap[s.AREA],
    s.CENTROID: lambda p: (p.beam[s.AREA] * p.beam[s.CENTROID] + p.cap[s.AREA] * p[CAP_CENTRE]) / p[s.AREA],
    s.INERTIA_X: _capped_inertia,
    s.INERTIA_Y: lambda p: p.beam[s.INERTIA_Y] + p.cap[s.INERTIA_X],
    TOP.modulus_x: lambda p: p.beam.reduced(p[s.INERTIA_X] / (p[s.HEIGHT] - p[s.CENTROID]), s.MODULUS_X),
    BOTTOM.modulus_x: lambda p: p.beam.reduced(p[s.INERTIA_X] / p[s.CENTROID], s.MODULUS_X),
    s.PLASTIC_X: _capped_plastic_modulus,
    s.WARPING: _capped_warping,
    s.MODULUS_Y: _capped_modulus_y,
    s.PLASTIC_Y: lambda p: p.beam[s.PLASTIC_Y] + p.cap[s.PLASTIC_X],
    s.TORSION: _capped_torsion,
    TOP.area: lambda p: p[s.WIDTH] * p[s.THICKNESS] + p.cap[s.AREA],
    TOP.inertia_y: lambda p: _top_plate_inertia(p) + p.cap[s.INERTIA_X],
    TOP.modulus_y: _capped_top_modulus_y,
    TOP.plastic_y: lambda p: p.beam.reduced(p[s.THICKNESS] * p[s.WIDTH] ** 2 / 4, s.PLASTIC_Y) + p.cap[s.PLASTIC_X],
}


# A cap plate stands for a channel that has no flanges: its width is the channel's depth.
_PLATE: dict[Symbol, Formula] = {
    s.DEPTH: s.PLATE_WIDTH,
    s.WEB: s.PLATE_THICKNESS,
    s.BACK_TO_CENTROID: lambda p: p[s.PLATE_THICKNESS] / 2,
    s.AREA: lambda p: p[s.PLATE_WIDTH] * p[s.PLATE_THICKNESS],
    s.MASS: _mass,
    s.INERTIA_X: lambda p: p[s.PLATE_THICKNESS] * p[s.PLATE_WIDTH] ** 3 / 12,
    s.PLASTIC_X: lambda p: p[s.PLATE_THICKNESS] * p[s.PLATE_WIDTH] ** 2 / 4,
    s.INERTIA_Y: lambda p: p[s.PLATE_WIDTH] * p[s.PLATE_THICKNESS] ** 3 / 12,
    s.TORSION: lambda p: p[s.PLATE_WIDTH] * p[s.PLATE_THICKNESS] ** 3 / 3,
}

#: What a capped section takes from its channel.
CHANNEL_VALUES = {
    **s.DIMENSIONS,
    "centroid": s.BACK_TO_CENTROID,
    **{
        key: s.PROPERTIES[key]
        for key in ("mass", "area", "inertia_x", "plastic_modulus_x", "inertia_y", "torsion_constant")
    },
}


def _tabulated(shape: table.Shape, columns: Mapping[str, Symbol]) -> dict[Symbol, Fact]:
    source = f"{table.REFERENCE.document}, {shape.name}"
    return {symbol: Fact(Quantity.exact(shape.values[key], symbol.unit), source) for key, symbol in columns.items()}


def _typed(stated: Facts, tabulated: Facts) -> dict[Symbol, Fact | None]:
    return {symbol: tabulated.get(symbol) for symbol in s.PROPERTIES.values() if symbol in stated}


def _title(shape: table.Shape, stated: Facts) -> str:
    return say("{shape}, modified", shape=shape.title) if stated else shape.title


def rolled(shape: table.Shape, stated: Facts) -> Section:
    """Once a dimension is overridden the tabulated properties no longer hold, so they follow from the dimensions."""
    altered = any(symbol in stated for symbol in s.DIMENSIONS.values())
    facts = _tabulated(shape, s.DIMENSIONS if altered else s.DIMENSIONS | s.PROPERTIES)
    if s.INERTIA_X in stated:
        facts.pop(s.MODULUS_X, None)
    if s.INERTIA_Y in stated:
        facts.pop(s.MODULUS_Y, None)
    name, typed = _title(shape, stated), _typed(stated, facts)
    reach = Decimal(shape.values["fillet_toe"]) - Decimal(shape.values["flange_thickness"])
    fillet = Fact(Quantity.exact(str(reach), "mm"), facts[s.DEPTH].source)
    return Section(name, {**facts, **stated}, _SYMMETRIC, references=(table.REFERENCE,), typed=typed, fillet=fillet)


def channel(shape: table.Shape, stated: Facts) -> Section:
    facts = _tabulated(shape, CHANNEL_VALUES)
    # Other dimensions already take their area out of the plates.
    altered = any(symbol in stated for symbol in s.DIMENSIONS.values())
    typed = {} if altered else _typed(stated, facts)
    return Section(_title(shape, stated), {**facts, **stated}, references=(table.REFERENCE,), typed=typed)


def plate(width: Fact, thickness: Fact) -> Section:
    sides = (Quantity.exact(round(side.value.number, 2)) for side in (width, thickness))
    name = say("{size} mm plate", size=join(sides, " × "))
    return Section(name, {s.PLATE_WIDTH: width, s.PLATE_THICKNESS: thickness}, _PLATE)


def symmetric(name: str, facts: Facts, *, welded: bool) -> Section:
    """From the flange, the web's thickness, and either depth."""
    return Section(name, facts, _SYMMETRIC, welded=welded, typed=_typed(facts, {}))


def unequal_flanges(name: str, facts: Facts) -> Section:
    """From each flange, and the web's thickness and clear depth."""
    return Section(name, facts, _UNEQUAL, symmetric=False, welded=True, typed=_typed(facts, {}))


def capped(beam: Section, cap: Section) -> Section:
    references = tuple(dict.fromkeys((*beam.references, *cap.references)))
    return Section(
        say("{beam} with a {cap} cap", beam=beam.name, cap=cap.name),
        {},
        _CAPPED,
        False,
        beam.welded,
        references,
        beam,
        cap,
    )
