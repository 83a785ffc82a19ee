"""AASHTO LRFD: its kinds of check, and what it answers to the shared ones."""

from types import MappingProxyType

from fatiguebook.checks.catalogue.spelling import with_primes
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.kinds import UNDER_ANY_EDITION, Kind, screening_of
from fatiguebook.lazy import LazyTable, later
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.aashto_lrfd import art_6_6_1_2_fatigue as rules
from fatiguebook.standards.aashto_lrfd import table_6_6_1_2_3_1
from fatiguebook.standards.aashto_lrfd.citations import MINER, NAME, NOTATION, TITLE, article
from fatiguebook.standards.aashto_lrfd.detail import ONLY_CATEGORIES
from fatiguebook.standards.aashto_lrfd.kinds.fatigue import DesignCheck

_KINDS: dict[str, Kind] = {
    "fatigue": DesignCheck,
    "screening": screening_of(DesignCheck),
    "remaining-life": later("standards.aashto_lrfd.kinds.remaining_life", "EvaluationCheck"),
    **UNDER_ANY_EDITION,
}
_MEASURED = (
    "The load factors of a design check belong to the fatigue truck, and not to counted ranges.",
    "For measured ranges, use a check of kind: remaining-life, with past and future.",
)
_TRUCK = (
    "A design check takes the fatigue truck, and no other wheels.",
    "Give vehicle: fatigue-truck, with distribution_factor and passes.",
)
_REFUSALS = {
    "cruciform": (
        "The root of a weld that carries load is not covered under AASHTO LRFD. A category checks the toe alone, and "
        "the root may be much weaker.",
        "Check this joint, toe and root, from your copy of the Specifications, as with kind: calculation.",
    ),
    **dict.fromkeys(("notch_factor", "hot_spot"), ONLY_CATEGORIES),
    **dict.fromkeys(("spectrum", "history"), _MEASURED),
    **dict.fromkeys(("wheels", "spacings", "duty"), _TRUCK),
}


class AashtoLrfd(Edition):
    name = NAME
    title = TITLE
    kinds = LazyTable(_KINDS)
    units = "us"
    notation = NOTATION
    categories = tuple(rules.CONSTANTS)
    shear_categories = (rules.STUD,)
    curves = MappingProxyType({name: row.curve(name).sn for name, row in rules.CONSTANTS.items()})
    catalogue = table_6_6_1_2_3_1.CATALOGUE
    default_life = rules.DEFAULT_LIFE
    scope_note = "Only load-induced fatigue and the remaining life are implemented."
    likely_in_a_day = 50_000
    refusals = _REFUSALS
    refuses_histories = _MEASURED[0]

    general = constant_amplitude = article("6.6.1.2.5")
    stress_range = article("6.6.1.2.2")
    variable_amplitude = MINER

    state_basis = staticmethod(rules.state_basis)
    design_curve = staticmethod(rules.category_curve)

    def introduce(self, sheet: Worksheet) -> None:
        super().introduce(sheet)
        text = (
            "The program holds neither the LRFD Specifications nor the Manual for Bridge Evaluation. Its method, "
            "constants and article numbers come from other people’s programs. Confirm each one that is used against "
            "the owner’s edition."
        )
        sheet.open_item("aashto-constants", say(text))

    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        """A total stress is not enough. See `net_compression`."""
        return None

    def spell_category(self, typed: str) -> str:
        return with_primes(super().spell_category(typed))

    def refuse_category(self, spelt: str) -> tuple[str, str] | None:
        if spelt in self.normal_stress_curves:
            return None
        fix = (
            f"Choose from: {', '.join(sorted(self.normal_stress_curves))}. For shear on a stud, give type: stud-shear."
        )
        return f"{NAME} has no such category, and letters differ between standards.", fix
