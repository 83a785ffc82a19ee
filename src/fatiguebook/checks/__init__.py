"""One module for each kind of check: an input model that can work itself into a result."""

from fatiguebook.checks.check import Check
from fatiguebook.checks.fatigue import FatigueCheck

KINDS: dict[str, type[Check]] = {"fatigue": FatigueCheck}
