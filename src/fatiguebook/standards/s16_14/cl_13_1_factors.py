"""Clauses 3.2 and 13.1: the steel's constants and the resistance factors."""

from dataclasses import dataclass

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import plain, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause

YIELD = Symbol(name="F_y", meaning="Specified minimum yield strength", unit="MPa")
ULTIMATE = Symbol(name="F_u", meaning="Specified minimum tensile strength", unit="MPa")
CONCRETE = Symbol(name="f′_c", meaning="Specified compressive strength of the concrete", unit="MPa")


@dataclass(frozen=True)
class CodeConstant:
    symbol: Symbol
    numeral: str
    cite: Citation

    def on(self, sheet: Worksheet) -> Variable:
        """List it among the inputs, once."""
        return sheet.given_once(self.symbol, Quantity.exact(self.numeral, self.symbol.unit), plain(self.cite))


def _factor(name: str, what: str, numeral: str) -> CodeConstant:
    return CodeConstant(Symbol(name=name, meaning=say("Resistance factor, {what}", what=what)), numeral, clause("13.1"))


PHI = _factor("φ", say("steel"), "0.90")
PHI_RUPTURE = _factor("φ_u", say("rupture"), "0.75")
PHI_BOLT = _factor("φ_b", say("bolts"), "0.80")
PHI_BOLT_BEARING = _factor("φ_br", say("bearing of bolts"), "0.80")
PHI_INTERIOR = _factor("φ_bi", say("interior web bearing"), "0.80")
PHI_END = _factor("φ_be", say("end web bearing"), "0.75")
PHI_WELD = _factor("φ_w", say("weld metal"), "0.67")
PHI_STUD = _factor("φ_sc", say("shear connectors"), "0.80")
PHI_ROD = _factor("φ_ar", say("anchor rods"), "0.67")
PHI_CONCRETE = _factor("φ_c", say("concrete"), "0.65")
ELASTIC_MODULUS = CodeConstant(Symbol(name="E", meaning="Elastic modulus", unit="MPa"), "200000", clause("3.2"))
SHEAR_MODULUS = CodeConstant(Symbol(name="G", meaning="Shear modulus", unit="MPa"), "77000", clause("3.2"))
