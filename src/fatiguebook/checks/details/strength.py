"""What a detail offers against a loading: a curve, and any factors on the range and on the resistance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from fatiguebook.checks import symbols
from fatiguebook.checks.details.design_curve import DesignCurve, SlopedCurve
from fatiguebook.checks.details.extrapolation import Evidence
from fatiguebook.checks.loadings.demand import ConstantDemand
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Expression, Variable
from fatiguebook.record.prose import Prose, join, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

LOCAL_RANGE = Symbol(name="f_loc", meaning="Local stress range", unit="MPa")
RANGE_ON_CURVE = Symbol(name="f_eff", meaning="Effective range on the curve", unit="MPa")
BASIC_RESISTANCE = Symbol(name="F_sr,0", meaning="Resistance before the factor", unit="MPa")


@dataclass(frozen=True)
class Factor:
    """`effect` ends the name of the curve in a sentence."""

    variable: Variable
    cite: Citation
    effect: str


@dataclass(frozen=True)
class Strength:
    """`alternatives` are the categories that another detail here could have, the strongest first.

    `context` has the curves to draw behind it, where those of the edition would not be on the same footing.
    """

    curve: DesignCurve
    range_factor: Factor | None = None
    resistance_factor: Factor | None = None
    alternatives: Mapping[str, Curve] = field(default_factory=dict)
    evidence: Evidence | None = None
    context: Mapping[str, Curve] | None = None

    @property
    def sloped(self) -> SlopedCurve:
        """An edition whose curves are of another form has no rule that asks for this."""
        assert isinstance(self.curve, SlopedCurve)
        return self.curve

    @property
    def label(self) -> str:
        return join([self.curve.label, *(each.effect for each in (self.range_factor, self.resistance_factor) if each)])

    @property
    def gain(self) -> float:
        return self.resistance_factor.variable.value if self.resistance_factor else 1.0

    @property
    def scale(self) -> float:
        """What a nominal range is multiplied by before it is read on the curve."""
        return (self.range_factor.variable.value if self.range_factor else 1.0) / self.gain

    def scaled(self, nominal: Expression) -> Expression:
        """`scale` as a formula."""
        local = nominal * self.range_factor.variable if self.range_factor else nominal
        return local / self.resistance_factor.variable if self.resistance_factor else local

    @property
    def scaling(self) -> Prose:
        """`scale` in symbols, to follow "the nominal range"; empty if there is no factor."""
        signed = (("×", self.range_factor), ("/", self.resistance_factor))
        return say(" ".join(f"{sign} ${factor.variable.symbol}$" for sign, factor in signed if factor))

    def acting_range(self, sheet: Worksheet, nominal: Variable) -> Variable:
        """The range that is set against the resistance."""
        if not self.range_factor:
            return nominal
        local = sheet.step(LOCAL_RANGE, self.range_factor.variable * nominal, self.range_factor.cite)
        sheet.report("local_stress_range", local)
        return local

    def resistance(self, sheet: Worksheet, cycles: Variable, demand: Quantity, cite: Citation) -> Variable:
        symbol = BASIC_RESISTANCE if self.resistance_factor else symbols.RESISTANCE
        return self.factored(sheet, self.curve.resistance(sheet, symbol, cycles, demand, cite), demand)

    def factored(self, sheet: Worksheet, basic: Variable, demand: Quantity) -> Variable:
        if not (factor := self.resistance_factor):
            return basic
        return sheet.step(symbols.RESISTANCE, factor.variable * basic, factor.cite, against=[demand])

    def range_on_curve(self, sheet: Worksheet, acting: Variable) -> Variable:
        if not (factor := self.resistance_factor):
            return acting
        return sheet.step(RANGE_ON_CURVE, acting / factor.variable, factor.cite)


@dataclass(frozen=True)
class RatedDetail:
    """A detail whose category is settled. `strength` writes its constants, so an exempt detail need not print them."""

    category: str
    strength: Callable[[Worksheet], Strength]
    fatigue_sensitive: bool = True
    shear: bool = False
    #: The part of a constant range that counts.
    counted: Callable[[Worksheet, ConstantDemand], Variable] = lambda _, demand: demand.stress_range
