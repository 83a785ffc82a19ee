"""CSA S157-17: its kinds of check, and the clause that answers each question of the shared fatigue check."""

from fatiguebook.checks.details.design_curve import SlopedCurve
from fatiguebook.checks.distortion import DistortionStatement
from fatiguebook.checks.edition import Edition
from fatiguebook.checks.kinds import REMAINING_LIFE, UNDER_ANY_EDITION, Kind, screening_of
from fatiguebook.checks.web_slenderness import WebSlendernessCheck
from fatiguebook.inputs.model import with_keys
from fatiguebook.lazy import LazyTable, later
from fatiguebook.record.worksheet import Worksheet
from fatiguebook.standards.s157_17 import cl_23_fatigue, table_11
from fatiguebook.standards.s157_17.citations import NAME, TITLE, clause
from fatiguebook.standards.s157_17.detail import AluminiumDetail
from fatiguebook.standards.s157_17.job_keys import JobKeys
from fatiguebook.standards.s157_17.kinds.fatigue import AluminiumFatigueCheck
from fatiguebook.standards.s157_17.table_12 import SuppliedTable


class _WebCheck(WebSlendernessCheck):
    rule = cl_23_fatigue.WEB_RULE


class _Distortion(DistortionStatement):
    cite = clause("23.3.1")


_KINDS: dict[str, Kind] = {
    "fatigue": AluminiumFatigueCheck,
    "screening": screening_of(AluminiumFatigueCheck),
    "remaining-life": REMAINING_LIFE.then(with_keys, detail=AluminiumDetail),
    "web-slenderness": _WebCheck,
    "low-cycle-limit": later("standards.s157_17.kinds.low_cycle", "LowCycleCheck"),
    "distortion-statement": _Distortion,
    "test-resistance": later("standards.s157_17.kinds.load_tests", "LoadTestCheck"),
    **UNDER_ANY_EDITION,
}


class S157Of2017(Edition):
    name = NAME
    title = TITLE
    kinds = LazyTable(_KINDS)
    job_keys = JobKeys
    languages = ("", "fr")
    categories = table_11.CATEGORIES
    categories_without_a_toe = ("B",)
    catalogue = table_11.CATALOGUE
    threshold_is_floor = True
    hot_spot_categories = ()
    likely_strength = 350.0
    likely_modulus = (62e3, 78e3)

    general = clause("23.1")
    stress_range = constant_amplitude = clause("23.2.1")
    variable_amplitude = clause("23.2.2")

    state_basis = staticmethod(cl_23_fatigue.state_basis)
    compression_relief = staticmethod(cl_23_fatigue.compression_relief)

    def __init__(self, supplied: SuppliedTable | None = None) -> None:
        self._table = supplied
        known = supplied.categories if supplied else {}
        self.curves = {name: known[name].curve for name in self.categories if name in known}

    @property
    def plain_metal(self) -> float:
        """Our own judgement, since the supplied constants are themselves to be doubted."""
        return 100

    def configured(self, keys: JobKeys) -> "S157Of2017":
        return S157Of2017(keys.aluminium_constants)

    def design_curve(self, sheet: Worksheet, category: str) -> SlopedCurve:
        assert self._table
        return cl_23_fatigue.category_curve(sheet, self._table, category)

    def lacks_constants(self, category: str) -> tuple[str, str] | None:
        if category in self.curves:
            return None
        message = f"Category {category} has no constants. The program does not hold Table 12 of {NAME}."
        line = f"{category}: {{gamma: ..., slope: ..., threshold: ... MPa}}"
        if self._table:
            return (
                message,
                f"From your copy, add under categories in {self._table.file or 'aluminium_constants'}:\n{line}",
            )
        return message, (
            "From your copy, add at the top level of the job:\n"
            f"aluminium_constants:\n  source: {NAME}, Table 12\n  categories:\n    {line}"
        )
