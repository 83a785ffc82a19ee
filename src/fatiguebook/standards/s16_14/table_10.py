"""Table 10: fatigue constants, for ranges in MPa, with the digits that the table prints."""

from typing import NamedTuple

from fatiguebook.checks.symbols import THRESHOLD
from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_14.citations import table

GAMMA = Symbol(name="γ", meaning="Fatigue life constant, slope 3", unit="MPa³")
GAMMA_PRIME = Symbol(name="γ′", meaning="Fatigue life constant, slope 5", unit="MPa⁵")
UPPER_SLOPE = 3
LOWER_SLOPE = 5


class Constants(NamedTuple):
    gamma: str
    threshold: str
    # As printed. Deriving it from the other two would change the fourth figure.
    gamma_prime: str

    @property
    def curve(self) -> SNCurve:
        return SNCurve(
            Line(float(self.gamma), UPPER_SLOPE), float(self.threshold), Line(float(self.gamma_prime), LOWER_SLOPE)
        )


#: The strongest first, which puts C1 before C.
CONSTANTS = {
    "A": Constants("8190e9", "165", "223e15"),
    "B": Constants("3930e9", "110", "47.6e15"),
    "B1": Constants("2000e9", "83", "13.8e15"),
    "C1": Constants("1440e9", "83", "9.92e15"),
    "C": Constants("1440e9", "69", "6.86e15"),
    "D": Constants("721e9", "48", "1.66e15"),
    "E": Constants("361e9", "31", "0.347e15"),
    "E1": Constants("128e9", "18", "0.0415e15"),
}


def look_up(sheet: Worksheet, category: str) -> tuple[Variable, Variable, Variable]:
    """γ, γ′ and the threshold."""
    row = CONSTANTS[category]
    gamma, gamma_prime, threshold = (
        sheet.variable(symbol, Quantity.exact(number, symbol.unit))
        for symbol, number in ((GAMMA, row.gamma), (GAMMA_PRIME, row.gamma_prime), (THRESHOLD, row.threshold))
    )
    sheet.finding(
        say("Constants, Category {category}", category=category), table("10"), values=(gamma, gamma_prime, threshold)
    )
    return gamma, gamma_prime, threshold
