"""Clause 13.5: the moment resistance of a cross-section of Class 1, 2 or 3, or with a Class 4 web."""

from dataclasses import dataclass
from functools import cached_property

from fatiguebook.checks.comparisons import Comparison
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.sections import symbols as s
from fatiguebook.sections.section import Properties
from fatiguebook.sections.symbols import TOP, Flange
from fatiguebook.standards.s16_14.citations import clause
from fatiguebook.standards.s16_14.cl_11_classes import SLENDER
from fatiguebook.standards.s16_14.cl_13_1_factors import PHI

SAGGING = Symbol(name="M_f", meaning="Factored moment, top flange in compression", unit="kN·m")
HOGGING = Symbol(name="M′_f", meaning="Factored moment, bottom flange in compression", unit="kN·m")
LATERAL = Symbol(name="M_fy", meaning="Factored lateral moment", unit="kN·m")
SERVICE = Symbol(name="M_s", meaning="Greatest moment under specified loads", unit="kN·m")
SERVICE_LATERAL = Symbol(name="M_sy", meaning="Lateral moment under specified loads", unit="kN·m")
RESISTANCE = Symbol(name="M_r", meaning="Factored moment resistance", unit="kN·m")

_UNREDUCED = Symbol(name="M_r0", meaning="Moment resistance, before the reduction for a thin web", unit="kN·m")
_PLASTIC = Symbol(name="M_p", meaning="Plastic moment", unit="kN·m")
_YIELD = Symbol(name="M_y", meaning="Yield moment", unit="kN·m")
_OF_THE_SECTION = Symbol(name="M_rx", meaning="Factored moment resistance of the cross-section", unit="kN·m")
_LATERAL_RESISTANCE = Symbol(name="M_ry", meaning="Factored lateral moment resistance", unit="kN·m")
_SERVICE_STRESS = Symbol(name="f_s", meaning="Bending stress under specified loads", unit="MPa")


@dataclass(frozen=True)
class Member:
    """A classified section of one steel, on the sheet of `p`."""

    p: Properties
    strength: Variable
    section_class: int

    @property
    def plastic(self) -> bool:
        return self.section_class <= 2

    @property
    def thin_web(self) -> bool:
        """Whether it is Class 4. Only a web may be: the input refuses such a flange."""
        return self.section_class == SLENDER

    @property
    def cite(self) -> Citation:
        return clause("13.5 a)" if self.plastic else "13.5 c) ii)" if self.thin_web else "13.5 b)")

    @property
    def resistance_symbol(self) -> Symbol:
        """Of what Clauses 13.5 and 13.6 give, which Clause 14.3.4 then reduces for a thin web."""
        return _UNREDUCED if self.thin_web else RESISTANCE

    @cached_property
    def capacity(self) -> Variable:
        """The moment that the class lets the section reach."""
        symbol, modulus = (_PLASTIC, s.PLASTIC_X) if self.plastic else (_YIELD, s.MODULUS_X)
        why = say("The section is Class {number}.", number=self.section_class)
        return self.p.sheet.step(symbol, self.p[modulus] * self.strength, self.cite, why=why)


def supported_resistance(member: Member, *demands: Variable) -> Variable:
    """13.5 a) and b)."""
    sheet = member.p.sheet
    against = [demand.quantity for demand in demands]
    return sheet.step(member.resistance_symbol, PHI.on(sheet) * member.capacity, member.cite, against=against)


def section_resistance(member: Member) -> Variable:
    """The same, on a sheet that also has the resistance of 13.6."""
    return member.p.sheet.step(_OF_THE_SECTION, PHI.on(member.p.sheet) * member.capacity, member.cite)


def lateral_resistance(member: Member, *, top_flange_alone: bool) -> Variable:
    p = member.p
    plastic, elastic = (TOP.plastic_y, TOP.modulus_y) if top_flange_alone else (s.PLASTIC_Y, s.MODULUS_Y)
    modulus = plastic if member.plastic else elastic
    why = say("The top flange alone resists the lateral load." if top_flange_alone else "")
    if not (top_flange_alone or p.section.symmetric):
        modulus, why = elastic, say("Elastic, as there is no axis of symmetry in this plane (Clause 11.1.3).")
    formula = PHI.on(p.sheet) * p[modulus] * member.strength
    return p.sheet.step(_LATERAL_RESISTANCE, formula, member.cite, why=why)


def flange_resistance(member: Member, flange: Flange) -> Variable:
    """To a lateral moment on one flange alone."""
    p, meaning = member.p, say("Lateral moment resistance of the {name} flange", name=flange.name)
    symbol = Symbol(name=f"M_ry{1 if flange is TOP else 2}", meaning=meaning, unit="kN·m")
    modulus = flange.plastic_y if member.plastic else flange.modulus_y
    return p.sheet.step(symbol, PHI.on(p.sheet) * p[modulus] * member.strength, member.cite)


def no_yield_in_service(member: Member, moment: Variable, cite: Citation) -> Comparison:
    formula = moment / member.p[s.MODULUS_X]
    why = say("A singly symmetric section must not yield under specified loads.")
    stress = member.p.sheet.step(_SERVICE_STRESS, formula, cite, against=[member.strength.quantity], why=why)
    return Comparison(say("Yield in service"), cite, stress, member.strength)


def of_flange(flange: Flange, symbol: Symbol) -> Symbol:
    """With `flange` in compression. The bottom flange's symbols carry a prime."""
    if flange is TOP:
        return symbol
    base, mark, subscript = symbol.name.partition("_")
    meaning = say("{label}, hogging", label=say(symbol.meaning))
    return Symbol(name=f"{base}′{mark}{subscript}", meaning=meaning, unit=symbol.unit)
