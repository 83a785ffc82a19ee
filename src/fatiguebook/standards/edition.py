"""What a fatigue check needs from an edition."""

from abc import ABC, abstractmethod
from collections.abc import Mapping

from fatiguebook.mechanics.sn_curve import SNCurve
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.design_curve import DesignCurve


class Edition(ABC):
    name: str
    title: str
    #: Curves by category, the strongest first.
    curves: Mapping[str, SNCurve]
    default_life: Quantity
    general: Citation
    stress_range: Citation
    constant_amplitude: Citation
    variable_amplitude: Citation

    @property
    def reference(self) -> Reference:
        return Reference(document=self.name, title=self.title)

    @abstractmethod
    def state_basis(self, sheet: Worksheet) -> None:
        """Record what every fatigue check to this edition assumes and leaves out."""

    @abstractmethod
    def design_curve(self, sheet: Worksheet, category: str) -> DesignCurve:
        """Look up a category's constants."""

    @abstractmethod
    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        """Why a detail with this total stress is exempt, or None if it is not."""

    @abstractmethod
    def few_cycles_relief(self, sheet: Worksheet, cycles: Variable, fatigue_sensitive: bool) -> Prose | None:
        """Why a detail that fails is exempt all the same, or None if it is not."""
