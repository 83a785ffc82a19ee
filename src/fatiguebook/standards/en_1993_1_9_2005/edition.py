"""EN 1993-1-9:2005: its kinds of check, and the clause that answers each question of the shared fatigue check."""

from types import MappingProxyType

from fatiguebook.checks.details.design_curve import SlopedCurve
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.kinds import UNDER_ANY_EDITION, Kind, screening_of
from fatiguebook.lazy import LazyTable, later
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.blocks import Symbol
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import UNITY, Worksheet
from fatiguebook.standards.en_1993_1_9_2005 import cl_7_strength, cl_8_verification, table_8
from fatiguebook.standards.en_1993_1_9_2005.citations import NAME, NOTATION, TEXT_ITEM, TITLE, clause
from fatiguebook.standards.en_1993_1_9_2005.detail import HOT_SPOT_CATEGORIES
from fatiguebook.standards.en_1993_1_9_2005.kinds.fatigue import FactoredFatigueCheck
from fatiguebook.standards.en_1993_1_9_2005.partial_factors import PartialFactors, WithPartialFactors

_KINDS: dict[str, Kind] = {
    "fatigue": FactoredFatigueCheck,
    "screening": screening_of(FactoredFatigueCheck, "partial_factors"),
    "remaining-life": later("standards.en_1993_1_9_2005.kinds.remaining_life", "FactoredRemainingLife"),
    **UNDER_ANY_EDITION,
}
_STATED = (*cl_7_strength.DIRECT, *cl_7_strength.STARRED)
_SECOND_GENERATION = "EN 1993-1-9:2025, the second generation, is not covered. Its curves and clauses differ."
_NO_YEAR = "This names no edition, and those of 2005 and 2025 differ. Only that of 2005 is covered."


class Eurocode2005(Edition):
    name = NAME
    title = TITLE
    kinds = LazyTable(_KINDS)
    job_keys = WithPartialFactors
    notation = NOTATION
    categories = (*sorted(_STATED, key=lambda name: -int(name.rstrip("*"))), *cl_7_strength.SHEAR)
    shear_categories = cl_7_strength.SHEAR
    curves = MappingProxyType(
        {name: cl_7_strength.characteristic_curve(name) for name in (*cl_7_strength.DIRECT, *cl_7_strength.SHEAR)}
    )
    hot_spot_categories = HOT_SPOT_CATEGORIES
    catalogue = table_8.CATALOGUE
    not_to_be_taken_for = MappingProxyType({"EN 1993-1-9:2025": _SECOND_GENERATION, "EN 1993-1-9": _NO_YEAR})
    refusals = MappingProxyType(
        {
            "cruciform": (
                "EN 1993-1-9 has no reduction for a root crack. It checks the toe and the root as two details.",
                "Check the toe on its category of Table 8.5, and the root on Category 36*, with the "
                "stress on the throat.",
            )
        }
    )
    of_own_curve = say(
        "The engineer’s curve suits the detail, and takes the place of the standard’s categories. It "
        "keeps its own shape."
    )

    general = clause("Section 8")
    stress_range = clause("7.2.1")
    constant_amplitude = clause("8(2), eq. 8.2")
    variable_amplitude = clause("A.5, eq. A.1")

    state_basis = staticmethod(cl_8_verification.state_basis)
    note_spectrum = staticmethod(cl_8_verification.note_spectrum)

    def __init__(self, partial_factors: PartialFactors | None = None) -> None:
        self.partial_factors = partial_factors

    def configured(self, keys: WithPartialFactors) -> "Eurocode2005":
        return Eurocode2005(keys.partial_factors)

    def introduce(self, sheet: Worksheet) -> None:
        super().introduce(sheet)
        text = (
            "The program does not hold EN 1993-1-9:2005. Its constants, rows and clause numbers come from "
            "other people’s "
            "transcriptions. Confirm each one that is used against the printed standard and its National Annex."
        )
        sheet.open_item(TEXT_ITEM, say(text))

    def curve(self, category: str) -> Curve:
        return self.curves[category.rstrip("*")]

    def design_curve(self, sheet: Worksheet, category: str) -> SlopedCurve:
        """With no factor, as tests are set against it."""
        unfactored = sheet.variable(Symbol(name="γ_Mf", meaning="Partial factor on the fatigue strength"), UNITY)
        return cl_7_strength.design_curve(sheet, category, unfactored, None)

    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        """No detail is exempt. See `with_less_compression`."""
        return None

    def spell_category(self, typed: str) -> str:
        return super().spell_category(typed).removesuffix(".0")

    def refuse_category(self, spelt: str) -> tuple[str, str] | None:
        if spelt in _STATED:
            return None
        return (
            f"{NAME} has no such category.",
            f"Choose from: {', '.join(_STATED)}. Or give a type, or a curve of your own.",
        )
