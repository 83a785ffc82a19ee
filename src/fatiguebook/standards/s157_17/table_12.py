"""Table 12. The program does not hold it: the engineer supplies its constants."""

from collections.abc import Mapping
from dataclasses import dataclass

from fatiguebook.mechanics.sn_curve import Line, SNCurve
from fatiguebook.record.quantity import Quantity


@dataclass(frozen=True)
class CategoryConstants:
    gamma: Quantity
    slope: Quantity
    threshold: Quantity

    @property
    def curve(self) -> SNCurve:
        line = Line(self.gamma.number, self.slope.number)
        return SNCurve(line, self.threshold.number, threshold_is_floor=True)


@dataclass(frozen=True)
class SuppliedTable:
    """`file` is empty where the job itself holds the table."""

    categories: Mapping[str, CategoryConstants]
    source: str
    illustrative: bool = False
    file: str = ""
