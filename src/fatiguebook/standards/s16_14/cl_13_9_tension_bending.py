"""Clause 13.9: axial tension with bending."""

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.sections import symbols as s
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_13_5_bending import Member


def on_the_section(tension: Variable, tensile: Variable, bending: Comparison) -> Comparison:
    """13.9.1. `bending` is the moment against the resistance of 13.5."""
    return Comparison(say("Tension with bending"), clause("13.9.1"), formula=tension / tensile + bending.ratio)


def against_buckling(member: Member, tension: Variable, bending: Comparison) -> Comparison:
    """13.9.2. `bending` is the moment against the resistance of 13.6."""
    assert bending.resistance
    p, (item, modulus) = member.p, ("a", s.PLASTIC_X) if member.plastic else ("b", s.MODULUS_X)
    formula = bending.ratio - tension * p[modulus] / (bending.resistance * p[s.AREA])
    what = say("{what}, against buckling", what=bending.what)
    return Comparison(what, clause(f"13.9.2 {item})"), formula=formula)
