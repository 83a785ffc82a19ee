"""Table 6(A): allowable ranges of stress, in MPa."""

from dataclasses import dataclass

from fatiguebook.checks.details.design_curve import DesignCurve
from fatiguebook.checks.formulas import AT_MOST
from fatiguebook.mechanics.sn_curve import SteppedCurve
from fatiguebook.record.blocks import Column, Symbol
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, contrast, join, plain, say
from fatiguebook.record.quantity import CYCLES, Quantity
from fatiguebook.record.worksheet import Worksheet

COUNTS = (100_000, 500_000, 2_000_000)
RANGES = {
    "A": (415, 250, 165, 165),
    "B": (310, 190, 125, 110),
    "C": (220, 130, 90, 70),
    "D": (185, 110, 70, 48),
    "E": (145, 85, 55, 32),
    "F": (110, 65, 40, 18),
    "W": (115, 85, 65, 48),
}
#: The table's footnote, for transverse stiffener welds.
STIFFENER = say("C, stiffener weld")
CURVES = {
    name: SteppedCurve(COUNTS, ranges) for name, ranges in (RANGES | {STIFFENER: (*RANGES["C"][:-1], 83)}).items()
}

_LIMITS = [Quantity.exact(count, CYCLES) for count in COUNTS]
_HEADINGS = [
    *(say("for {limit}", limit=limit) for limit in _LIMITS),
    say("for over {limits}", limits=_LIMITS[-1]),
]


@dataclass(frozen=True)
class TableRow(DesignCurve):
    key: str

    @property
    def sn(self) -> SteppedCurve:
        return CURVES[self.key]

    @property
    def life_name(self) -> str:
        return say("life that the table allows")

    def tabulate(self, sheet: Worksheet, cite: Citation) -> None:
        sheet.table(
            say("Allowable ranges of stress"),
            [Column(heading=say("Category"), align="left"), *(Column(heading=say(h), unit="MPa") for h in _HEADINGS)],
            [[plain(self.key), *map(Quantity.exact, self.sn.ranges)]],
            cite,
        )

    def resistance(
        self, sheet: Worksheet, symbol: Symbol, cycles: Variable, demand: Quantity, cite: Citation
    ) -> Variable:
        column = self.sn.column(cycles.value)
        allowed = sheet.variable(symbol, Quantity.exact(self.sn.ranges[column], "MPa"))
        side = contrast(cycles, _LIMITS[min(column, len(COUNTS) - 1)], AT_MOST)
        why = say("{side}, so the column {heading} applies.", side=side, heading=_HEADINGS[column])
        sheet.finding(symbol.meaning, cite, values=[allowed], why=join([why, self._footnote(column)]))
        return allowed

    def life(
        self, sheet: Worksheet, symbol: Symbol, stress_range: Variable, cite: Citation, *against: Quantity
    ) -> Variable:
        life = sheet.variable(symbol, Quantity.exact(self.sn.constant_life(stress_range.value), CYCLES))
        why = say("The greatest tabulated count that allows {range}.", range=stress_range)
        sheet.finding("Allowable cycles", cite, values=[life], why=why)
        return life

    def _footnote(self, column: int) -> Prose:
        if column < len(COUNTS) or self.tag != "C":
            return say("")
        if self.key == STIFFENER:
            return say("The footnote gives 83 MPa in place of 70 MPa for a transverse stiffener weld.")
        return say("The footnote's 83 MPa is only for a detail of type transverse-stiffener.")
