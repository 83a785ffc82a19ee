"""CSA S16-14: its kinds of check, and the clause that answers each question of the shared fatigue check."""

from fatiguebook.checks.check import Check
from fatiguebook.checks.distortion import DistortionStatement
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.fatigue.remaining_life import RemainingLifeCheck
from fatiguebook.checks.kinds import UNDER_ANY_EDITION
from fatiguebook.checks.screening.check import screening_by
from fatiguebook.checks.web_slenderness import WebSlendernessCheck
from fatiguebook.inputs.model import with_keys
from fatiguebook.standards.s16_14 import cl_26_fatigue, table_9, table_10
from fatiguebook.standards.s16_14.citations import NAME, TITLE, clause
from fatiguebook.standards.s16_14.detail import SteelDetail
from fatiguebook.standards.s16_14.kinds.bolt_fatigue import BoltFatigueCheck
from fatiguebook.standards.s16_14.kinds.column_base import AnchorRodCheck, BasePlateCheck
from fatiguebook.standards.s16_14.kinds.columns import BeamColumnCheck, CompressionCheck
from fatiguebook.standards.s16_14.kinds.composite_beam import CompositeBeamCheck
from fatiguebook.standards.s16_14.kinds.connections import BoltsCheck, FilletWeldCheck
from fatiguebook.standards.s16_14.kinds.deflection import DeflectionCheck
from fatiguebook.standards.s16_14.kinds.edition_comparison import EditionComparison
from fatiguebook.standards.s16_14.kinds.flexure import BendingCheck, BiaxialCheck, BucklingCheck
from fatiguebook.standards.s16_14.kinds.groove_weld import GrooveWeldCheck
from fatiguebook.standards.s16_14.kinds.section_class import SectionClassCheck
from fatiguebook.standards.s16_14.kinds.slip import SlipCheck
from fatiguebook.standards.s16_14.kinds.stiffeners import BearingStiffenerCheck, IntermediateStiffenerCheck
from fatiguebook.standards.s16_14.kinds.tension import TensionCheck
from fatiguebook.standards.s16_14.kinds.tension_bending import TensionBendingCheck
from fatiguebook.standards.s16_14.kinds.toughness import ToughnessCheck
from fatiguebook.standards.s16_14.kinds.webs import ShearCheck, WebBearingCheck
from fatiguebook.standards.s16_14.runway.check import CraneRunwayCheck

_PRIMES = str.maketrans(dict.fromkeys("'′’‘ʹʼ´`", "1"))


class _WebCheck(WebSlendernessCheck):
    rule = cl_26_fatigue.WEB_RULE


class _Distortion(DistortionStatement):
    cite = clause("26.4.1")


_Fatigue = with_keys(FatigueCheck, detail=SteelDetail)
FATIGUE_KINDS: dict[str, type[Check]] = {
    "fatigue": _Fatigue,
    "screening": screening_by(_Fatigue),
    "remaining-life": with_keys(RemainingLifeCheck, detail=SteelDetail),
    "edition-comparison": EditionComparison,
    "bolt-fatigue": BoltFatigueCheck,
    "web-slenderness": _WebCheck,
    "distortion-statement": _Distortion,
    **UNDER_ANY_EDITION,
}
_STATIC_KINDS: dict[str, type[Check]] = {
    "crane-runway": CraneRunwayCheck,
    "section-class": SectionClassCheck,
    "bending": BendingCheck,
    "lateral-torsional-buckling": BucklingCheck,
    "biaxial-bending": BiaxialCheck,
    "shear": ShearCheck,
    "web-bearing": WebBearingCheck,
    "deflection": DeflectionCheck,
    "toughness": ToughnessCheck,
    "tension": TensionCheck,
    "bolts": BoltsCheck,
    "fillet-weld": FilletWeldCheck,
    "compression": CompressionCheck,
    "beam-column": BeamColumnCheck,
    "tension-bending": TensionBendingCheck,
    "bearing-stiffener": BearingStiffenerCheck,
    "intermediate-stiffener": IntermediateStiffenerCheck,
    "slip-critical": SlipCheck,
    "groove-weld": GrooveWeldCheck,
    "composite-beam": CompositeBeamCheck,
    "base-plate": BasePlateCheck,
    "anchor-rod": AnchorRodCheck,
}


class S16Of2014(Edition):
    name = NAME
    title = TITLE
    kinds = FATIGUE_KINDS | _STATIC_KINDS
    languages = ("", "fr")
    categories = tuple(table_10.CONSTANTS)
    categories_without_a_toe = ("B", "B1")
    curves = {category: constants.curve for category, constants in table_10.CONSTANTS.items()}  # noqa: RUF012
    catalogue = table_9.CATALOGUE
    default_life = cl_26_fatigue.DEFAULT_LIFE
    exempts_under_permanent_load = True
    hot_spot_categories = ()

    general = clause("26.1")
    stress_range = clause("26.3.1")
    constant_amplitude = clause("26.3.2")
    variable_amplitude = clause("26.3.3")

    state_basis = staticmethod(cl_26_fatigue.state_basis)
    design_curve = staticmethod(cl_26_fatigue.category_curve)
    compression_relief = staticmethod(cl_26_fatigue.compression_relief)
    few_cycles_relief = staticmethod(cl_26_fatigue.few_cycles_relief)

    def spell_category(self, typed: str) -> str:
        """Other codes write C′ for C1."""
        return super().spell_category(typed).translate(_PRIMES)
