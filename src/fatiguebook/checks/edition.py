"""What an edition of a standard is."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, cast

from fatiguebook.checks.catalogue.rows import Catalogue
from fatiguebook.checks.details.design_curve import DesignCurve
from fatiguebook.checks.details.strength import Strength
from fatiguebook.inputs.model import InputModel
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.citation import Citation, Reference
from fatiguebook.record.expression import Variable
from fatiguebook.record.language import Language
from fatiguebook.record.notation import Notation
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.quantity import Quantity
from fatiguebook.record.us_units import Units
from fatiguebook.record.worksheet import Worksheet

if TYPE_CHECKING:
    from fatiguebook.checks.check import Check
    from fatiguebook.checks.details.detail import Detail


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
    #: Its names for the symbols of the shared fatigue checks.
    notation: Notation = MappingProxyType({})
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
    #: Its own reason and fix for a key or a kind of loading that it lacks, by name.
    refusals: Mapping[str, tuple[str, str]] = {}
    #: Names that may be taken for its own, each with the reason why it is not.
    not_to_be_taken_for: Mapping[str, str] = {}
    of_own_curve = say(
        "The engineer’s curve is a design curve that suits the detail, with its safety factors already in it. "
        "It takes the place of the standard’s categories."
    )
    #: Our own judgement of the metal, in MPa, by which slips are doubted. No check is worked with them.
    likely_strength = 700.0
    likely_modulus = (180e3, 220e3)
    #: Where loading is known by the day, as a bridge's trucks are: a life's count up to this may be a day's.
    likely_in_a_day = 0.0

    #: Whether a permanent case of an analysis may show that a point is never in tension, and so exempt.
    exempts_under_permanent_load = False
    #: Its categories for hot-spot stress. With none, the engineer gives a curve; None refuses that stress.
    hot_spot_categories: tuple[str, ...] | None = None
    #: Why its fatigue check takes no history, if it takes none.
    refuses_histories = ""

    general: Citation
    stress_range: Citation
    constant_amplitude: Citation
    variable_amplitude: Citation

    @property
    def detail_model(self) -> "type[Detail]":
        return cast("type[Detail]", self.kinds["fatigue"].model_fields["detail"].annotation)

    @property
    def folder(self) -> Path:
        return Path(inspect.getfile(type(self))).parent

    @property
    def normal_stress_curves(self) -> dict[str, Curve]:
        return {name: curve for name, curve in self.curves.items() if name not in self.shear_categories}

    @property
    def has_all_constants(self) -> bool:
        return not any(map(self.lacks_constants, self.categories))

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

    def refuse_category(self, spelt: str) -> tuple[str, str] | None:
        """Its own reason why a job may not state this category, and the fix."""
        return None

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

    def note_spectrum(self, sheet: Worksheet, strength: Strength, largest: Quantity, damage: Variable) -> None:
        """Add what it has to say of a damage sum, whose `largest` nominal range is given."""
        return
