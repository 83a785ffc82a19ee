"""Clause 14: the slenderness of a web, a concentrated load on it, and shear with moment."""

from fatiguebook.checks.comparisons import Comparison, where_exceeded
from fatiguebook.checks.formulas import constant, exceeds
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.dimensions import value_in
from fatiguebook.record.expression import Expression, Variable, lift, maximum, minimum, square_root
from fatiguebook.record.numbers import Precision
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import order
from fatiguebook.record.worksheet import NOTHING, Worksheet
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import Flange
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import web_in_compression
from fatiguebook.standards.s16_14.cl_13_1_factors import ELASTIC_MODULUS, PHI, PHI_END, PHI_INTERIOR
from fatiguebook.standards.s16_14.cl_13_5_bending import RESISTANCE, Member, of_flange

LOAD = Symbol(name="B_f", meaning="Factored bearing load", unit="kN")
LENGTH = Symbol(name="N", meaning="Length of bearing", unit="mm")

SLENDERNESS = Symbol(name="λ_w", meaning="Web slenderness")
_MOST_SLENDER = Symbol(name="λ_max", meaning="Greatest web slenderness")
_THIN_WEB = Symbol(name="λ_b", meaning="Greatest web slenderness for the plastic moment")
_FACTORED_STRESS = Symbol(name="f_b", meaning="Factored elastic bending stress, over φ", unit="MPa")
_IN_BENDING = Symbol(name="λ_wb", meaning="Web slenderness in bending")
_REDUCTION = Symbol(name="k_w", meaning="Reduction for a thin web")
_LEAST_REDUCTION = 0.001
_UNFRAMED = Symbol(name="λ_e", meaning="Greatest web slenderness at an unframed end")


def greatest_slenderness(sheet: Worksheet, slenderness: Variable, strength: Variable) -> list[Comparison]:
    """14.3.1. A comparison only where the web is too slender."""
    cite = clause("14.3.1")
    limit = sheet.step(_MOST_SLENDER, constant("83000", "MPa") / strength, cite, against=[slenderness.quantity])
    return where_exceeded(sheet, say("Web slenderness"), cite, slenderness, limit)


def web_bearing(
    p: Properties, strength: Variable, load: Variable, length: Variable, flange: Flange, *, end: bool, what: str
) -> Comparison:
    """14.3.2. `flange` is the one that the load bears on. An `end` is within the member's depth of its end."""
    sheet = p.sheet
    item, factor, spread, coefficient = ("b", PHI_END, 4, "0.60") if end else ("a", PHI_INTERIOR, 10, "1.45")
    phi, web = factor.on(sheet), p[s.WEB]
    modes = {
        ("B_r1", say("Web yielding"), "i"): phi * web * (length + spread * p[flange.thickness]) * strength,
        ("B_r2", say("Web crippling"), "ii"): (
            constant(coefficient) * phi * web**2 * square_root(strength * ELASTIC_MODULUS.on(sheet))
        ),
    }
    resistances = [
        sheet.step(Symbol(name=name, meaning=mode, unit="kN"), formula, clause(f"14.3.2 {item}) {sub})"))
        for (name, mode, sub), formula in modes.items()
    ]
    cite = clause(f"14.3.2 {item})")
    symbol = Symbol(name="B_r", meaning="Factored bearing resistance", unit="kN")
    resistance = sheet.step(symbol, minimum(*resistances), cite, against=[load.quantity], why=say("{what}.", what=what))
    sheet.report("bearing_resistance", resistance)
    return Comparison(what, cite, load, resistance)


def reduced_resistance(member: Member, flange: Flange, moment: Variable, resistance: Variable) -> Variable:
    """14.3.4, for a Class 4 web with `flange` in compression. Any other section keeps its `resistance`."""
    if not (member.thin_web and moment.value):
        return resistance
    p, sheet, cite = member.p, member.p.sheet, clause("14.3.4")
    depth: Expression = p[s.WEB_HEIGHT]
    why, compressed = NOTHING, web_in_compression(p, flange, s.CENTROID)
    if not p.section.symmetric and exceeds(2 * compressed, depth):
        depth = 2 * (depth if exceeds(compressed, depth) else compressed)
        why = say("More than half of the web is in compression, so twice that depth stands for $h$.")
    slenderness = sheet.step(of_flange(flange, _IN_BENDING), depth / p[s.WEB], cite, why=why)
    stress = sheet.step(of_flange(flange, _FACTORED_STRESS), moment / (PHI.on(sheet) * p[s.MODULUS_X]), cite)
    excess = slenderness - 1900 / square_root(stress.in_unit("MPa"))
    formula = minimum(1 - 0.0005 * (p[s.WEB_HEIGHT] * p[s.WEB] / p[flange.area]) * excess, constant("1.0"))
    why = NOTHING
    if formula.value < _LEAST_REDUCTION:
        formula = maximum(formula, _LEAST_REDUCTION)
        why = say("The formula leaves no resistance. A token share is kept, so that the failure has a number.")
    factor = sheet.step(of_flange(flange, _REDUCTION), formula, cite, precision=Precision.RATIO, why=why)
    return sheet.step(of_flange(flange, RESISTANCE), factor * resistance, cite, against=[moment.quantity])


def thin_web(member: Member, moment: Variable, compression: Variable | None = None) -> list[Comparison]:
    """14.3.4, only where it bites: on a Class 2 web it does so only at a moment that it does not allow.

    A Class 4 web has its resistance reduced instead, and is held to 14.3.1.
    """
    if member.thin_web:
        p = member.p
        slenderness = p.sheet.step(SLENDERNESS, p[s.WEB_HEIGHT] / p[s.WEB], clause("14.3.1"))
        return greatest_slenderness(p.sheet, slenderness, member.strength)

    if not moment.value:
        return []

    def sides(p: Properties) -> tuple[Expression, Expression, Expression]:
        stress, coefficient = moment / (PHI.on(p.sheet) * p[s.MODULUS_X]), lift(1900)
        if compression:
            coefficient *= 1 - 0.65 * minimum(compression / (PHI.on(p.sheet) * p[s.AREA] * member.strength), 1)
        return p[s.WEB_HEIGHT] / p[s.WEB], stress, coefficient

    ratio, stress, coefficient = sides(member.p.section.alone())
    if not member.plastic or order(ratio.value, value_in(coefficient, "") / value_in(stress, "MPa") ** 0.5) <= 0:
        return []
    sheet, cite = member.p.sheet, clause("14.3.4")
    ratio, stress, coefficient = sides(member.p)
    slenderness = sheet.step(SLENDERNESS, ratio, cite)
    formula = coefficient / square_root(sheet.step(_FACTORED_STRESS, stress, cite).in_unit("MPa"))
    why = say("A more slender web holds the resistance below $φ$ × $S_x$ × $F_y$, which this moment exceeds.")
    limit = sheet.step(_THIN_WEB, formula, cite, against=[slenderness.quantity], why=why)
    return [Comparison(say("Web slenderness at this moment"), cite, slenderness, limit)]


def unframed_end(p: Properties, strength: Variable) -> list[Comparison]:
    """14.4.1. A comparison only where the web is too slender to go without bearing stiffeners."""
    sheet, cite = p.sheet, clause("14.4.1")
    sheet.assume(
        say(
            "A girder's end is unframed unless stated otherwise, and then needs bearing stiffeners where $h$/$w$ "
            "exceeds 1100/√$F_y$. The limit is read as a quotient, like every other limit on slenderness."
        ),
        cite,
    )
    slenderness = sheet.step(SLENDERNESS, p[s.WEB_HEIGHT] / p[s.WEB], cite)
    limit = sheet.step(_UNFRAMED, 1100 / square_root(strength.in_unit("MPa")), cite, against=[slenderness.quantity])
    return where_exceeded(sheet, say("Slenderness at an unframed end"), cite, slenderness, limit)


def with_moment(shear: Comparison, moment: Variable, resistance: Variable) -> list[Comparison]:
    """14.6, for a web that depends on its tension field."""
    formula = 0.727 * (moment / resistance) + 0.455 * shear.ratio
    return [
        Comparison(say("Shear with moment"), clause("14.6 a)"), formula=formula),
        Comparison(say("Moment"), clause("14.6 b)"), moment, resistance),
    ]
