"""`partial_factors`: γ_Ff and γ_Mf, which are for the National Annex and have no default."""

from typing import Annotated, Any

from pydantic import Field

from fatiguebook.inputs import fields
from fatiguebook.inputs.likely import Likely
from fatiguebook.inputs.model import InputModel
from fatiguebook.readers.unreadable import Unreadable
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet

_LOAD = Symbol(name="γ_Ff", meaning="Partial factor on the stress ranges")
_STRENGTH = Symbol(name="γ_Mf", meaning="Partial factor on the fatigue strength")
_HELP = "γFf and γMf of EN 1993-1-9, from the National Annex: {load, strength, source}."
MISSING = (
    "This key is missing: the partial factors are for the National Annex, and have no default.",
    "Give the job or this check partial_factors: {load: ..., strength: ..., source: ...}. For strength, Table 3.1 "
    "recommends 1.00 or 1.15 if damage tolerant, and 1.15 or 1.35 for a safe life, by low or high consequence.",
)


def _factor(value: Any) -> Quantity:
    factor = fields.bounded_number(value, "positive", 5)
    if factor.number < 1:
        message = f"A partial factor of {factor} would add to the strength. It may be a resistance factor φ."
        raise Unreadable(message, "Give a factor of at least 1.0, such as 1.15.")
    return factor


_Factor = Annotated[Quantity, fields.reads(_factor, {"type": ["number", "string"]}), Likely(1, 2)]


class PartialFactors(InputModel):
    load: _Factor = Field(description="γFf, which multiplies every range, such as 1.0.")
    strength: _Factor = Field(description="γMf, which divides the whole curve, such as 1.35.")
    source: fields.Name = Field(description="The annex or the table, with the method and the consequence.")

    def given(self, sheet: Worksheet) -> tuple[Variable, Variable]:
        """γ_Ff and γ_Mf."""
        return sheet.given_once(_LOAD, self.load, self.source), sheet.given_once(_STRENGTH, self.strength, self.source)


class WithPartialFactors(InputModel):
    """The key, as a job or a check has it. A check's replaces the job's."""

    partial_factors: PartialFactors | None = Field(None, description=_HELP)
