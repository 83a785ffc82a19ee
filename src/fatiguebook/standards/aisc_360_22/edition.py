"""AISC 360-22: its kinds of check, and the section that answers each question of the shared fatigue check."""

from types import MappingProxyType

from fatiguebook.checks.catalogue.spelling import with_primes
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.kinds import REMAINING_LIFE, UNDER_ANY_EDITION, Kind, screening_of
from fatiguebook.inputs.model import with_keys
from fatiguebook.lazy import LazyTable, later
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.standards.aisc_360_22 import cl_3_1_scope, cl_3_3_resistance, table_a_3_1
from fatiguebook.standards.aisc_360_22.citations import NAME, NOTATION, TITLE, section
from fatiguebook.standards.aisc_360_22.detail import AiscDetail

_NOMINAL = "Section 3.2 works with nominal stress, and takes no stress concentration factor.", "Remove it."
_Fatigue = with_keys(FatigueCheck, detail=AiscDetail)
_KINDS: dict[str, Kind] = {
    "fatigue": _Fatigue,
    "screening": screening_of(_Fatigue),
    "remaining-life": REMAINING_LIFE.then(with_keys, detail=AiscDetail),
    "bolt-fatigue": later("standards.aisc_360_22.kinds.bolt_fatigue", "ThreadedPartCheck"),
    **UNDER_ANY_EDITION,
}


class Aisc360Of2022(Edition):
    name = NAME
    title = TITLE
    kinds = LazyTable(_KINDS)
    units = "us"
    notation = NOTATION
    categories = tuple(cl_3_3_resistance.CONSTANTS)
    shear_categories = ("F",)
    categories_without_a_toe = ("B", "B′")
    curves = MappingProxyType({name: row.curve(name).sn for name, row in cl_3_3_resistance.CONSTANTS.items()})
    catalogue = table_a_3_1.CATALOGUE
    scope_note = "Only its Appendix 3, on fatigue, is implemented."
    refusals = MappingProxyType({"notch_factor": _NOMINAL, "hot_spot": _NOMINAL})

    general = stress_range = section("3.1")
    constant_amplitude = section("3.3")
    variable_amplitude = cl_3_3_resistance.MINER

    state_basis = staticmethod(cl_3_1_scope.state_basis)
    design_curve = staticmethod(cl_3_3_resistance.category_curve)
    compression_relief = staticmethod(cl_3_1_scope.compression_relief)
    few_cycles_relief = staticmethod(cl_3_1_scope.few_cycles_relief)
    note_spectrum = staticmethod(cl_3_3_resistance.note_spectrum)

    @property
    def normal_stress_curves(self) -> dict[str, Curve]:
        """Category G is for threads alone."""
        return {name: curve for name, curve in super().normal_stress_curves.items() if name != "G"}

    def spell_category(self, typed: str) -> str:
        return with_primes(super().spell_category(typed))

    def refuse_category(self, spelt: str) -> tuple[str, str] | None:
        if spelt not in ("C′", "C′′"):
            return None
        return (
            "In Appendix 3, C′ and C″ are cracks from a weld's root, which depend on its size. Neither is the C′ of "
            "AASHTO or the C1 of CSA S16.",
            "For a root, give category: C with cruciform. For the toe of a stiffener, give category: C.",
        )
