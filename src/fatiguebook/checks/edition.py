"""What an edition of a standard is."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fatiguebook.checks.catalogue.rows import Catalogue
from fatiguebook.checks.details.design_curve import DesignCurve
from fatiguebook.inputs.model import InputModel
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.language import Language
from fatiguebook.record.prose import Prose
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import Units
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.check import Check


class Edition(ABC):
    """What the shared checks ask of every edition. What only some editions have is in their own kinds and keys."""

    name: str
    title: str
    #: Its kinds of check, each with the model that reads its keys.
    kinds: "Mapping[str, type[Check]]"
    #: The keys that it adds to the top level of a job. See `configured`.
    job_keys: type[InputModel] | None = None
    #: The languages of its packages. Each but English needs a catalogue in its folder.
    languages: tuple[Language, ...] = ("",)
    #: The units that its sheets are worked in: SI, or "us" for ksi, kips and inches. `values` are in SI either way.
    units: Units = ""
    #: The strongest first, then those that are for shear.
    categories: tuple[str, ...]
    shear_categories: tuple[str, ...] = ()
    #: Those that only plain metal, seams along the stress and welds that are ground flush can have.
    categories_without_a_toe: tuple[str, ...] = ()
    #: The curves that are known, by category, for ranges in MPa.
    curves: Mapping[str, Curve]
    catalogue: Catalogue
    default_life: Quantity | None = None
    #: Whether a constant range up to the threshold of the engineer's own curve lasts for ever.
    threshold_is_floor = False
    #: Said where a kind or a key is refused, if the edition may have it in a part that is not implemented.
    scope_note = ""
    #: Our own judgement of the metal, in MPa, by which slips are doubted. No check is worked with them.
    likely_strength = 700.0
    likely_modulus = (180e3, 220e3)

    general: Citation
    stress_range: Citation
    constant_amplitude: Citation
    variable_amplitude: Citation

    @property
    def folder(self) -> Path:
        return Path(inspect.getfile(type(self))).parent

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

    def configured(self, keys: Any) -> "Edition":
        """This edition with what a job gives under its `job_keys`."""
        return self

    def spell_category(self, typed: str) -> str:
        """A category as `categories` would hold it."""
        return typed.upper().replace(" ", "")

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
