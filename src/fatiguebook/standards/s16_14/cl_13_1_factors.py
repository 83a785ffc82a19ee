"""What the static clauses share: the steel's constants, the resistance factors, and a demand beside its resistance."""

import math
from dataclasses import dataclass

from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Constant, Expression, Variable
from fatiguebook.record.phrase import phrase
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity, order
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import clause

YIELD = Symbol(name="F_y", meaning="Specified minimum yield strength", unit="MPa")
ULTIMATE = Symbol(name="F_u", meaning="Specified minimum tensile strength", unit="MPa")

PI = Variable(symbol="π", quantity=Quantity.computed(math.pi))

#: Relations for `contrast`, where a limit itself is on the lower side.
AT_MOST = ("≤", "≤", ">")

BARE_YIELD = phrase("The formula is empirical, with $F_y$ in MPa.")


@dataclass(frozen=True)
class CodeConstant:
    symbol: Symbol
    numeral: str
    cite: Citation

    def on(self, sheet: Worksheet) -> Variable:
        """List it among the inputs, once."""
        return sheet.given_once(self.symbol, Quantity.exact(self.numeral, self.symbol.unit), str(self.cite))


def _factor(name: str, what: str, numeral: str) -> CodeConstant:
    return CodeConstant(
        Symbol(name=name, meaning=phrase("Resistance factor, {what}", what=what)), numeral, clause("13.1")
    )


PHI = _factor("φ", phrase("steel"), "0.90")
PHI_RUPTURE = _factor("φ_u", phrase("rupture"), "0.75")
PHI_BOLT = _factor("φ_b", phrase("bolts"), "0.80")
PHI_BOLT_BEARING = _factor("φ_br", phrase("bearing of bolts"), "0.80")
PHI_INTERIOR = _factor("φ_bi", phrase("interior web bearing"), "0.80")
PHI_END = _factor("φ_be", phrase("end web bearing"), "0.75")
PHI_WELD = _factor("φ_w", phrase("weld metal"), "0.67")
ELASTIC_MODULUS = CodeConstant(Symbol(name="E", meaning="Elastic modulus", unit="MPa"), "200000", clause("3.2"))
SHEAR_MODULUS = CodeConstant(Symbol(name="G", meaning="Shear modulus", unit="MPa"), "77000", clause("3.2"))


@dataclass(frozen=True)
class Comparison:
    """`what` names the limit state. An interaction has a `formula` in place of a demand and a resistance."""

    what: str
    cite: Citation
    demand: Variable | None = None
    resistance: Variable | None = None
    formula: Expression | None = None

    @property
    def ratio(self) -> Expression:
        if self.formula is not None:
            return self.formula
        assert self.demand
        assert self.resistance
        return self.demand / self.resistance


def constant(numeral: str, unit: str = "") -> Constant:
    """A coefficient with the digits that the standard prints."""
    return Constant(quantity=Quantity.exact(numeral, unit))


def exceeds(value: Expression, limit: Expression) -> bool:
    return order(value.value, limit.value) > 0


def because(side: Prose, outcome: str) -> Prose:
    return say("{side}, so {outcome}.", side=side, outcome=say(outcome))
