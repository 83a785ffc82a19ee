"""Clauses 14.3.2 and 14.4.1: a concentrated load on a web with no bearing stiffeners."""

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable, minimum, square_root
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import contrast, join, say
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import Flange
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_1_factors import (
    AT_MOST,
    BARE_YIELD,
    ELASTIC_MODULUS,
    PHI_END,
    PHI_INTERIOR,
    Comparison,
    constant,
    exceeds,
)
from fatiguebook.standards.s16_14.cl_13_4_shear import SLENDERNESS

LOAD = Symbol(name="B_f", meaning="Factored bearing load", unit="kN")
LENGTH = Symbol(name="N", meaning="Length of bearing", unit="mm")

_UNFRAMED = Symbol(name="λ_e", meaning="Greatest web slenderness at an unframed end")


def web_bearing(
    p: Properties, strength: Variable, load: Variable, length: Variable, flange: Flange, *, end: bool, what: str
) -> Comparison:
    """`flange` is the one that the load bears on. An `end` is within the member's depth of its end."""
    sheet = p.sheet
    item, factor, spread, coefficient = ("b", PHI_END, 4, "0.60") if end else ("a", PHI_INTERIOR, 10, "1.45")
    phi, web = factor.on(sheet), p[s.WEB]
    modes = {
        ("B_r1", phrase("Web yielding"), "i"): phi * web * (length + spread * p[flange.thickness]) * strength,
        ("B_r2", phrase("Web crippling"), "ii"): (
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


def unframed_end(p: Properties, strength: Variable) -> list[Comparison]:
    """A comparison only where the web is too slender to go without bearing stiffeners."""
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
    sheet.explain(join([say("{side}.", side=contrast(slenderness, limit, AT_MOST)), say(BARE_YIELD)]))
    return [Comparison(phrase("Slenderness at an unframed end"), cite, slenderness, limit)] * exceeds(
        slenderness, limit
    )
