"""One module for each kind of check: an input model that can work itself into a result."""

from fatiguebook.checks.bolt_fatigue import BoltFatigueCheck
from fatiguebook.checks.check import Check
from fatiguebook.checks.crack_growth import CrackGrowthCheck
from fatiguebook.checks.crane import CraneRunwayCheck
from fatiguebook.checks.distortion import DistortionStatement
from fatiguebook.checks.edition_comparison import EditionComparison
from fatiguebook.checks.fatigue import FatigueCheck
from fatiguebook.checks.load_tests import LoadTestCheck
from fatiguebook.checks.low_cycle import LowCycleCheck
from fatiguebook.checks.remaining_life import RemainingLifeCheck
from fatiguebook.checks.sn_fit import SNFitCheck
from fatiguebook.checks.static import STATIC_KINDS
from fatiguebook.checks.web_slenderness import WebSlendernessCheck

KINDS: dict[str, type[Check]] = {
    "fatigue": FatigueCheck,
    "remaining-life": RemainingLifeCheck,
    "edition-comparison": EditionComparison,
    "bolt-fatigue": BoltFatigueCheck,
    "web-slenderness": WebSlendernessCheck,
    "low-cycle-limit": LowCycleCheck,
    "distortion-statement": DistortionStatement,
    "sn-fit": SNFitCheck,
    "crack-growth": CrackGrowthCheck,
    "test-resistance": LoadTestCheck,
    "crane-runway": CraneRunwayCheck,
    **STATIC_KINDS,
}
