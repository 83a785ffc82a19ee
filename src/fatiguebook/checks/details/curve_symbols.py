"""The symbols of an S-N curve whose slope is an input."""

from fatiguebook.record import numbers
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity

SLOPE = Symbol(name="m", meaning="Slope of the S-N curve")


def gamma_symbol(slope: float, name: str = "γ", meaning: str = say("Fatigue life constant")) -> Symbol:
    """Its unit is MPa to the power of the slope."""
    power = numbers.superscript(int(slope)) if slope == int(slope) else f"^{numbers.exact(slope)}"
    return Symbol(name=name, meaning=meaning, unit="MPa" if slope == 1 else f"MPa{power}")


def with_unit(number: Quantity, symbol: Symbol) -> Quantity:
    return number.model_copy(update={"unit": symbol.unit})
