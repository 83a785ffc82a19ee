"""The kinds of check that need no clause, so that every edition lists them."""

from fatiguebook.checks.check import Check
from fatiguebook.checks.crack_growth.check import CrackGrowthCheck
from fatiguebook.checks.sn_fit.check import SNFitCheck

UNDER_ANY_EDITION: dict[str, type[Check]] = {"sn-fit": SNFitCheck, "crack-growth": CrackGrowthCheck}
