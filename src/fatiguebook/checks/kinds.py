"""The kinds of check that need no clause, so that every edition lists them."""

from fatiguebook.checks.calculation.check import OwnCalculation
from fatiguebook.checks.check import Check
from fatiguebook.checks.crack_growth.check import CrackGrowthCheck
from fatiguebook.checks.sn_fit.check import SNFitCheck

UNDER_ANY_EDITION: dict[str, type[Check]] = {
    "calculation": OwnCalculation,
    "sn-fit": SNFitCheck,
    "crack-growth": CrackGrowthCheck,
}
