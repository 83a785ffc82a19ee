"""CSA S16-14: its kinds of check, and the clause that answers each question of the shared fatigue check."""

from fatiguebook.checks.distortion import DistortionStatement
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.fatigue.check import FatigueCheck
from fatiguebook.checks.kinds import REMAINING_LIFE, UNDER_ANY_EDITION, Kind, screening_of
from fatiguebook.checks.web_slenderness import WebSlendernessCheck
from fatiguebook.inputs.model import with_keys
from fatiguebook.lazy import LazyTable, later
from fatiguebook.standards.s16_14 import cl_26_fatigue, table_9, table_10
from fatiguebook.standards.s16_14.citations import NAME, TITLE, clause
from fatiguebook.standards.s16_14.detail import SteelDetail

_PRIMES = str.maketrans(dict.fromkeys("'′’‘ʹʼ´`", "1"))


class _WebCheck(WebSlendernessCheck):
    rule = cl_26_fatigue.WEB_RULE


class _Distortion(DistortionStatement):
    cite = clause("26.4.1")


_Fatigue = with_keys(FatigueCheck, detail=SteelDetail)
FATIGUE_KINDS: dict[str, Kind] = {
    "fatigue": _Fatigue,
    "screening": screening_of(_Fatigue),
    "remaining-life": REMAINING_LIFE.then(with_keys, detail=SteelDetail),
    "edition-comparison": later("standards.s16_14.kinds.edition_comparison", "EditionComparison"),
    "bolt-fatigue": later("standards.s16_14.kinds.bolt_fatigue", "BoltFatigueCheck"),
    "web-slenderness": _WebCheck,
    "distortion-statement": _Distortion,
    **UNDER_ANY_EDITION,
}
_STATIC_KINDS: dict[str, Kind] = {
    "crane-runway": later("standards.s16_14.runway.check", "CraneRunwayCheck"),
    "section-class": later("standards.s16_14.kinds.section_class", "SectionClassCheck"),
    "bending": later("standards.s16_14.kinds.flexure", "BendingCheck"),
    "lateral-torsional-buckling": later("standards.s16_14.kinds.flexure", "BucklingCheck"),
    "biaxial-bending": later("standards.s16_14.kinds.flexure", "BiaxialCheck"),
    "shear": later("standards.s16_14.kinds.webs", "ShearCheck"),
    "web-bearing": later("standards.s16_14.kinds.webs", "WebBearingCheck"),
    "deflection": later("standards.s16_14.kinds.deflection", "DeflectionCheck"),
    "toughness": later("standards.s16_14.kinds.toughness", "ToughnessCheck"),
    "tension": later("standards.s16_14.kinds.tension", "TensionCheck"),
    "bolts": later("standards.s16_14.kinds.connections", "BoltsCheck"),
    "fillet-weld": later("standards.s16_14.kinds.connections", "FilletWeldCheck"),
    "compression": later("standards.s16_14.kinds.columns", "CompressionCheck"),
    "beam-column": later("standards.s16_14.kinds.columns", "BeamColumnCheck"),
    "tension-bending": later("standards.s16_14.kinds.tension_bending", "TensionBendingCheck"),
    "bearing-stiffener": later("standards.s16_14.kinds.stiffeners", "BearingStiffenerCheck"),
    "intermediate-stiffener": later("standards.s16_14.kinds.stiffeners", "IntermediateStiffenerCheck"),
    "slip-critical": later("standards.s16_14.kinds.slip", "SlipCheck"),
    "groove-weld": later("standards.s16_14.kinds.groove_weld", "GrooveWeldCheck"),
    "composite-beam": later("standards.s16_14.kinds.composite_beam", "CompositeBeamCheck"),
    "base-plate": later("standards.s16_14.kinds.column_base", "BasePlateCheck"),
    "anchor-rod": later("standards.s16_14.kinds.column_base", "AnchorRodCheck"),
}


class S16Of2014(Edition):
    name = NAME
    title = TITLE
    kinds = LazyTable(FATIGUE_KINDS | _STATIC_KINDS)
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
