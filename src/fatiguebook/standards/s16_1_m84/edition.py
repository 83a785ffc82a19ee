"""Fatigue under a constant range, by Table 6(A)."""

from pydantic import Field

from fatiguebook.checks import statements
from fatiguebook.checks.details.detail import AlwaysSensitive, Detail
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.kinds import CRACK_GROWTH, UNDER_ANY_EDITION, Kind, screening_of
from fatiguebook.checks.loadings.kinds import ConstantOrAnalysed, OnlyConstant
from fatiguebook.inputs.model import with_keys
from fatiguebook.lazy import LazyTable
from fatiguebook.mechanics.sn_curve import Curve
from fatiguebook.record.citation import Citation
from fatiguebook.record.expression import Variable
from fatiguebook.record.prose import Prose, say
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s16_1_m84 import table_6a, table_6b
from fatiguebook.standards.s16_1_m84.citations import NAME, TABLE_6A, TITLE


class Detail1984(Detail):
    fatigue_sensitive: AlwaysSensitive = Field(True, description="The tables have no relief for few cycles.")


_Fatigue = with_keys(FatigueCheck, detail=Detail1984, loading=ConstantOrAnalysed)
_KINDS: dict[str, Kind] = {
    "fatigue": _Fatigue,
    "screening": screening_of(_Fatigue),
    **UNDER_ANY_EDITION,
    "crack-growth": CRACK_GROWTH.then(with_keys, loading=OnlyConstant | None),
}


class S16Of1984(Edition):
    name = NAME
    title = TITLE
    categories = tuple(table_6a.RANGES)
    shear_categories = ("W",)
    curves = {category: table_6a.CURVES[category] for category in table_6a.RANGES}  # noqa: RUF012
    catalogue = table_6b.CATALOGUE
    kinds = LazyTable(_KINDS)
    languages = ("", "fr")
    categories_without_a_toe = ("B",)
    scope_note = "Only its Tables 6(A) and 6(B) are implemented."
    hot_spot_categories = ()
    refuses_histories = f"{NAME} has no rule here for a history. {scope_note}"
    general = stress_range = constant_amplitude = variable_amplitude = TABLE_6A

    def curve(self, category: str) -> Curve:
        return table_6a.CURVES[category]

    def state_basis(self, sheet: Worksheet) -> None:
        sheet.assume(say("The 1984 edition is superseded. It is used to assess an existing structure, not to design."))
        sheet.assume(say("Stresses are elastic and under specified (unfactored) loads. Only live load makes a range."))
        sheet.not_checked(
            say("The text of the 1984 fatigue clause: only its tables are applied."),
            Citation(document=NAME, part=say("Cl. 14")),
        )
        sheet.not_checked(say("Static strength and stability."), topic=statements.STATIC_STRENGTH)

    def design_curve(self, sheet: Worksheet, category: str) -> table_6a.TableRow:
        sheet.assume(
            say(
                "Between the table's columns, the next higher count is used. There is no interpolation, and no "
                "relief for few cycles."
            ),
            TABLE_6A,
        )
        letter = category.partition(",")[0]
        row = table_6a.TableRow(say("Category {letter}", letter=letter), letter, category)
        row.tabulate(sheet, TABLE_6A)
        return row

    def compression_relief(self, sheet: Worksheet, greatest_stress: Variable) -> Prose | None:
        relief = statements.relief_without_tension(sheet, greatest_stress, TABLE_6A, say("the note to Table 6(A)"))
        if relief:
            sheet.assume(say("The note under the table is read as: no tension, no check."), TABLE_6A)
        return relief
