"""Clause 13.6: an I-section in bending with no lateral support between two brace points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.checks.formulas import AT_MOST, PI, because, constant, exceeds
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Expression, Variable, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import Prose, contrast, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import NOTHING, Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import BOTTOM, TOP, Flange
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import web_in_compression
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, PHI, SHEAR_MODULUS
from fatiguebook.standards.s16_14.cl_13_5_bending import Member, of_flange

UNBRACED = Symbol(name="L_b", meaning="Unbraced length", unit="mm")
LENGTH_FACTOR = Symbol(name="k_L", meaning="Effective length factor for the height of the load")
END_RATIO = Symbol(name="κ", meaning="Smaller over larger end moment, positive in double curvature")
QUARTER_MOMENTS = tuple(
    Symbol(name=f"M_{letter}", meaning=say("Factored moment at {place}", place=place), unit="kN·m")
    for letter, place in zip(
        "abc", (say("the quarter point"), say("the midpoint"), say("the three-quarter point")), strict=True
    )
)

LOAD_HEIGHT_ITEM = "s16-14-load-height"
#: The effective lengths of Clause 13.6 a) for a load on the top flange: of a pin-ended beam, and of any other.
PINNED, NOT_PINNED = 1.2, 1.4

_GRADIENT = Symbol(name="ω_2", meaning="Moment gradient factor")
_UNLIMITED = Symbol(name="ω_q", meaning="Gradient factor from the quarter points")
EFFECTIVE = Symbol(name="L_e", meaning="Effective length", unit="mm")
_TWISTING = Symbol(name="K_J", meaning="St. Venant term", unit="N²·mm⁴")
_WARPING = Symbol(name="K_w", meaning="Warping term", unit="N²·mm⁴")
CRITICAL = Symbol(name="M_u", meaning="Critical elastic moment", unit="kN·m")
_BOUNDARY = Symbol(name="M_i", meaning="Least critical moment for inelastic buckling", unit="kN·m")
_FIRST_YIELD = Symbol(name="M_yr", meaning="Moment at first yield, with residual stress", unit="kN·m")
_SINGLY_GRADIENT = Symbol(name="ω_3", meaning="Moment gradient factor, singly symmetric")
_SHARE = Symbol(name="ρ_c", meaning="Share of lateral inertia in compression")
_ASYMMETRY = Symbol(name="β_x", meaning="Asymmetry parameter", unit="mm")
_EULER = Symbol(name="P_y", meaning="Lateral Euler load", unit="kN")
_TWIST = Symbol(name="q", meaning="Torsional and warping term", unit="mm²")
_COMPRESSED_WEB = Symbol(name="h_c", meaning="Depth of the web in compression", unit="mm")
_RADIUS = Symbol(name="r_t", meaning="Effective radius of gyration", unit="mm")
_STOCKY = Symbol(name="L_u", meaning="Longest length with no buckling", unit="mm")
_AT_FIRST_YIELD = (
    Symbol(name="X_1", meaning="First term for the length at first yield", unit="mm"),
    Symbol(name="X_2", meaning="Second term for the length at first yield", unit="mm"),
    Symbol(name="L_yr", meaning="Length that buckles at first yield", unit="mm"),
)
_CRITICAL_NAMES = {TOP: "critical_moment", BOTTOM: "hogging_critical_moment"}

_TIP_STRESS = Symbol(name="f_s,tip", meaning="Stress at a flange tip under specified loads", unit="MPa")
ITEM_A, _E = clause("13.6 a)"), clause("13.6 e)")


@dataclass(frozen=True)
class Asymmetry:
    """ω3 and βx of a singly symmetric section, with one of its flanges in compression."""

    gradient: Variable
    parameter: Variable


@dataclass(frozen=True)
class Segment:
    """`reversed` is double curvature. `top_loaded` is load that the top flange takes with no restraint.

    A length that holds for one `flange` alone carries that flange's symbols, and its `asymmetry` if that is worked.
    """

    length: Variable
    gradient: Variable
    reversed: bool
    top_loaded: bool = False
    gradient_is_stated: bool = False
    flange: Flange = TOP
    asymmetry: Asymmetry | None = None


def uniform_gradient(sheet: Worksheet, why: Prose) -> Variable:
    gradient = sheet.variable(_GRADIENT, Quantity.exact("1.0"))
    sheet.finding(_GRADIENT.meaning, ITEM_A, values=[gradient], why=why)
    return gradient


def quarter_point_gradient(sheet: Worksheet, greatest: Variable, quarters: Sequence[Variable]) -> Variable:
    a, b, c = quarters
    formula = 4 * greatest / square_root(greatest**2 + 4 * a**2 + 7 * b**2 + 4 * c**2)
    unlimited = sheet.step(_UNLIMITED, formula, ITEM_A, precision=Precision.RATIO)
    return sheet.step(_GRADIENT, minimum(unlimited, 2.5), ITEM_A, precision=Precision.RATIO)


def linear_gradient(sheet: Worksheet, ratio: Variable) -> Variable:
    return sheet.step(_GRADIENT, minimum(1.75 + 1.05 * ratio + 0.3 * ratio**2, 2.5), ITEM_A, precision=Precision.RATIO)


def top_loaded_segment(
    member: Member, unbraced: Variable, *, pinned: bool, reversed: bool, stated_factor: Variable | None
) -> Segment:
    """`stated_factor` comes from the engineer's own rational method."""
    sheet = member.p.sheet
    gradient = uniform_gradient(sheet, say("The load is on the top flange, and does not restrain it."))
    if stated_factor:
        return Segment(sheet.step(EFFECTIVE, stated_factor * unbraced, ITEM_A), gradient, reversed, True)
    factor, ends = (
        (PINNED, say("A pin-ended beam."))
        if pinned
        else (NOT_PINNED, say("The segment is not a whole pin-ended beam."))
    )
    if not member.p.section.symmetric:
        sheet.open_item(
            LOAD_HEIGHT_ITEM,
            say(
                "For a singly symmetric beam loaded on its top flange, Clause 13.6 e) asks for a rational method and "
                "gives none. The rule of Clause 13.6 a) for doubly symmetric beams is used: $ω_2$ = 1.0 and a length "
                "of 1.2 or 1.4 times the unbraced length. Confirm it, or state a length factor from your own analysis."
            ),
            value=f"{factor}",
        )
    return Segment(sheet.step(EFFECTIVE, factor * unbraced, ITEM_A, why=say(ends)), gradient, reversed, True)


def doubly_symmetric_resistance(member: Member, segment: Segment, *demands: Variable) -> Variable:
    """13.6 a) for Classes 1 and 2, and 13.6 b) for Class 3 and for a Class 4 web."""
    p, sheet, length, own = member.p, member.p.sheet, segment.length, partial(of_flange, segment.flange)
    item = "13.6 a)" if member.plastic else "13.6 b)"
    e, g, phi, capacity = ELASTIC_MODULUS.on(sheet), SHEAR_MODULUS.on(sheet), PHI.on(sheet), member.capacity
    boundary = sheet.step(own(_BOUNDARY), 0.67 * capacity, clause(item))
    twisting = sheet.step(own(_TWISTING), e * p[s.INERTIA_Y] * g * p[s.TORSION], ITEM_A)
    warping = sheet.step(own(_WARPING), (PI * e / length) ** 2 * p[s.INERTIA_Y] * p[s.WARPING], ITEM_A)
    formula = segment.gradient * PI / length * square_root(twisting + warping)
    critical = sheet.step(own(CRITICAL), formula, ITEM_A, against=[boundary.quantity])
    sheet.report(_CRITICAL_NAMES[segment.flange], critical)
    symbol, against = own(member.resistance_symbol), [demand.quantity for demand in demands]
    if not _is_inelastic(sheet, critical, boundary):
        return sheet.step(symbol, phi * critical, clause(f"{item} ii)"), against=against)
    inelastic = 1.15 * phi * capacity * (1 - 0.28 * capacity / critical)
    return sheet.step(symbol, minimum(inelastic, phi * capacity), clause(f"{item} i)"), against=against)


def _is_inelastic(sheet: Worksheet, critical: Variable, boundary: Variable) -> bool:
    inelastic = exceeds(critical, boundary)
    outcome = "buckling is inelastic" if inelastic else "buckling is elastic"
    sheet.explain(because(contrast(critical, boundary, AT_MOST), outcome))
    return inelastic


def singly_symmetric_resistance(
    member: Member, segment: Segment, moments: Mapping[Flange, Variable]
) -> dict[Flange, Variable]:
    """13.6 e), for each flange that is in compression. The bottom flange's symbols carry a prime."""
    p, sheet, length = member.p, member.p.sheet, segment.length
    e, g, phi = ELASTIC_MODULUS.on(sheet), SHEAR_MODULUS.on(sheet), PHI.on(sheet)
    own = partial(of_flange, segment.flange)
    if member.thin_web:
        sheet.assume(
            say("Clause 13.6 e) leaves out Class 4. Its form for Class 3 is used, and then Clause 14.3.4."), _E
        )
    first_yield = sheet.step(own(_FIRST_YIELD), 0.7 * p[s.MODULUS_X] * member.strength, _E)
    euler = sheet.step(own(_EULER), PI**2 * e * p[s.INERTIA_Y] / length**2, _E)
    twist = sheet.step(own(_TWIST), g * p[s.TORSION] / euler + p[s.WARPING] / p[s.INERTIA_Y], _E)
    resistances = {}
    for flange, moment in moments.items():
        terms = segment.asymmetry or asymmetry(member, segment, flange)
        gradient, beta = terms.gradient, terms.parameter
        formula = gradient * euler / 2 * (beta + square_root(beta**2 + 4 * twist))
        critical = sheet.step(of_flange(flange, CRITICAL), formula, _E, against=[first_yield.quantity])
        sheet.report(_CRITICAL_NAMES[flange], critical)

        item, why = "i", NOTHING
        reached: Expression
        if not _is_inelastic(sheet, critical, first_yield):
            item, reached = "ii", critical
        else:
            reached = capacity = member.capacity
            stocky = _stocky_length(member, flange, length)
            if exceeds(length, stocky):
                elastic = length_for(p, flange, terms, first_yield, _AT_FIRST_YIELD)
                reached = capacity - (capacity - first_yield) * ((length - stocky) / (elastic - stocky))
                why = because(contrast(length, stocky, AT_MOST), "the resistance lies between the two")
            else:
                sheet.explain(because(contrast(length, stocky, AT_MOST), "the section reaches its full resistance"))
        cite = clause(f"13.6 e) {item})")
        resistances[flange] = sheet.step(
            of_flange(flange, member.resistance_symbol), phi * reached, cite, against=[moment.quantity], why=why
        )
    return resistances


def asymmetry(member: Member, segment: Segment, flange: Flange) -> Asymmetry:
    """13.6 e), with `flange` in compression."""
    p, sheet = member.p, member.p.sheet
    why = say("With the {flange} flange in compression.", flange=flange.name)
    share = sheet.step(of_flange(flange, _SHARE), p[flange.inertia_y] / p[s.INERTIA_Y], _E, why=why)
    gradient = _singly_symmetric_gradient(sheet, segment, flange, share)
    formula = 0.9 * p[s.FLANGE_DISTANCE] * (2 * share - 1) * (1 - (p[s.INERTIA_Y] / p[s.INERTIA_X]) ** 2)
    return Asymmetry(gradient, sheet.step(of_flange(flange, _ASYMMETRY), formula, _E))


def _singly_symmetric_gradient(sheet: Worksheet, segment: Segment, flange: Flange, share: Expression) -> Variable:
    symbol, gradient = of_flange(flange, _SINGLY_GRADIENT), segment.gradient
    if not segment.reversed:
        return sheet.step(symbol, gradient, _E, precision=Precision.RATIO, why=say("Single curvature."))
    formula, why = gradient * (0.5 + 2 * share**2), say("Double curvature.")
    # Without a gradient, the two moments may be of two load cases, each in single curvature.
    if not segment.gradient_is_stated:
        formula = minimum(formula, constant("1.0"))
        why = say(
            "Double curvature. Under top-flange loading, no gain over a uniform moment is taken."
            if segment.top_loaded
            else "Double curvature. With no gradient stated, no gain over a uniform moment is taken."
        )
    return sheet.step(symbol, formula, _E, precision=Precision.RATIO, why=why)


def _stocky_length(member: Member, flange: Flange, length: Variable) -> Variable:
    p, sheet = member.p, member.p.sheet
    depth = web_in_compression(p, flange, s.CENTROID)
    depth = sheet.step(of_flange(flange, _COMPRESSED_WEB), depth if depth.value > 0 else maximum(depth, _NIL), _E)
    if p.section.cap and flange is TOP:
        formula = square_root(3 * p[TOP.inertia_y] / (3 * p[TOP.area] + depth * p[s.WEB]))
        why = say("The clause's formula in terms of inertia and area, as this flange is not one rectangle.")
    else:
        b, t = p[flange.width], p[flange.thickness]
        formula, why = b / square_root(12 * (1 + depth * p[s.WEB] / (3 * b * t))), NOTHING
    radius = sheet.step(of_flange(flange, _RADIUS), formula, _E, why=why)
    formula = 490 * radius / square_root(member.strength.in_unit("MPa"))
    return sheet.step(of_flange(flange, _STOCKY), formula, _E, against=[length.quantity])


def length_for(
    p: Properties, flange: Flange, terms: Asymmetry | None, moment: Variable, symbols: Sequence[Symbol]
) -> Variable:
    """Setting the critical moment to `moment` gives a quadratic in the square of the length.

    Without `terms`, the section is doubly symmetric and ω2 is 1.0. `symbols` are those of two terms, and of the length.
    """
    sheet, elastic, shear = p.sheet, ELASTIC_MODULUS.on(p.sheet), SHEAR_MODULUS.on(p.sheet)
    first, second, length = (of_flange(flange, symbol) for symbol in symbols)
    cite, g, e = (_E, terms.gradient * shear, terms.gradient * elastic) if terms else (ITEM_A, shear, elastic)
    twisting = g * p[s.TORSION] / (2 * moment)
    term = sheet.step(first, terms.parameter / 2 + twisting if terms else twisting, cite)
    root = sheet.step(second, square_root(term**2 + p[s.WARPING] / p[s.INERTIA_Y]), cite)
    why = say("The formula for $M_u$, set equal to ${moment}$ and solved for the length.", moment=moment.symbol)
    return sheet.step(length, PI * square_root(e * p[s.INERTIA_Y] * (term + root) / moment), cite, why=why)


def no_yield_at_tip(member: Member, moment: Variable, lateral: Variable, *, top_flange_alone: bool) -> Comparison:
    """13.6 e) bars yield in service, which under a lateral moment starts at a flange's tip."""
    p, cite = member.p, clause("13.6 e)")
    major, minor = (TOP.modulus_x, TOP.modulus_y) if top_flange_alone else (s.MODULUS_X, s.MODULUS_Y)
    formula = moment / p[major] + lateral / p[minor]
    stress = p.sheet.step(_TIP_STRESS, formula, cite, against=[member.strength.quantity])
    return Comparison(say("Yield of a flange tip in service"), cite, stress, member.strength)


def biaxial(what: str, major: Comparison, lateral: Variable, resistance: Variable) -> Comparison:
    """13.6 f)."""
    return Comparison(what, clause("13.6 f)"), formula=major.ratio + lateral / resistance)


_NIL = constant("0", "mm")
