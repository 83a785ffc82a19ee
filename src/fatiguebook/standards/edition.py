"""What the checks need from an edition."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.catalogue.rows import Catalogue
from fatiguebook.standards.design_curve import DesignCurve, SlopedCurve
from fatiguebook.standards.supplied import SuppliedTable

#: What only some editions have, each worded to follow "a rule for".
Provision = Literal[
    "cumulative damage",
    "unknown spectra",
    "few cycles",
    "the low-cycle stress limit",
    "cruciform root cracks",
    "notch stress",
    "hot-spot stress",
    "post-weld treatment",
    "bolts in tension",
    "web slenderness",
    "distortion-induced fatigue",
    "resistance from load tests",
]


@dataclass(frozen=True)
class BoltLimits:
    """`prying_ratio` is the greatest prying force as a part of the applied tension."""

    stress: Variable
    prying_ratio: Quantity


class Edition(ABC):
    """The methods that raise NotImplementedError are called only where `provisions` holds their rule."""

    name: str
    title: str
    #: The strongest first, then those that are for shear.
    categories: tuple[str, ...]
    shear_categories: tuple[str, ...] = ()
    #: The curves that are known, by category.
    curves: Mapping[str, Curve]
    catalogue: Catalogue
    provisions: Mapping[Provision, Citation]
    default_life: Quantity | None = None
    #: Whether a constant range up to the threshold lasts for ever.
    threshold_is_floor = False
    #: Whether the engineer supplies the constants of the categories.
    needs_table = False
    #: The edition that existing structures are compared against.
    predecessor: "Edition | None" = None
    #: Said where a rule or a category is refused, if the edition may have it in a part that is not implemented.
    scope_note = ""
    #: Our own judgement of the metal, in MPa, by which slips are doubted. No check is worked with them.
    likely_strength = 700.0
    likely_modulus = (180e3, 220e3)

    general: Citation
    stress_range: Citation
    constant_amplitude: Citation

    @property
    def variable_amplitude(self) -> Citation:
        return self.provisions["cumulative damage"]

    @property
    def normal_stress_curves(self) -> dict[str, Curve]:
        return {name: curve for name, curve in self.curves.items() if name not in self.shear_categories}

    @property
    def plain_metal(self) -> float:
        """The range that the best category allows at two million cycles, by which other curves are doubted."""
        return self.curves[self.categories[0]].resistance(2e6)

    @property
    def reference(self) -> Reference:
        return Reference(document=self.name, title=self.title)

    def introduce(self, sheet: Worksheet) -> None:
        """Record what any check to this edition rests on."""
        sheet.refer_to(self.reference)

    def with_table(self, table: SuppliedTable | None) -> "Edition":
        """This edition with the constants that the job supplies, if it needs any."""
        return self

    def lacks_constants(self, category: str) -> tuple[str, str] | None:
        """Why one of the edition's categories cannot be used yet, and the fix."""
        return None

    def curve(self, category: str) -> Curve:
        return self.curves[category]

    @abstractmethod
    def state_basis(self, sheet: Worksheet) -> None:
        """Record what every fatigue check to this edition assumes and leaves out."""

    @abstractmethod
    def design_curve(self, sheet: Worksheet, category: str) -> DesignCurve:
        """Look up a category's constants."""

    @abstractmethod
    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        """Why a detail with this total stress is exempt, or None if it is not."""

    def few_cycles_relief(self, sheet: Worksheet, cycles: Variable, fatigue_sensitive: bool) -> Prose | None:
        """Why a detail that fails is exempt all the same, or None if it is not."""
        return None

    def state_treatment(self, sheet: Worksheet) -> None:
        """Record what the edition asks of a post-weld treatment."""
        return

    def cruciform_factor(self, sheet: Worksheet, weld_leg: Variable, thickness: Variable) -> Variable:
        raise NotImplementedError

    def assessed_curve(
        self, sheet: Worksheet, curve: SlopedCurve, reference_scf: Variable, assessed_scf: Variable
    ) -> SlopedCurve:
        """The curve of a detail, from that of a reference detail."""
        raise NotImplementedError

    def web_limit(self, sheet: Worksheet, yield_strength: Variable, slenderness: Quantity) -> Variable:
        raise NotImplementedError

    def bolt_limits(self, sheet: Worksheet, grade: str, diameter: Variable) -> BoltLimits:
        raise NotImplementedError
