"""The kinds of check that belong to no standard, for an edition to list. Each is imported when a job has it."""

from fatiguebook.checks.check import Check
from fatiguebook.lazy import Later, later

#: The model that reads a kind's keys.
Kind = type[Check] | Later[type[Check]]

CRACK_GROWTH = later("checks.crack_growth.check", "CrackGrowthCheck")
REMAINING_LIFE = later("checks.fatigue.remaining_life", "RemainingLifeCheck")

#: These need no clause.
UNDER_ANY_EDITION: dict[str, Kind] = {
    "calculation": later("checks.calculation.check", "OwnCalculation"),
    "sn-fit": later("checks.sn_fit.check", "SNFitCheck"),
    "crack-growth": CRACK_GROWTH,
}


def screening_of(single: type[Check], *shared_keys: str) -> Kind:
    """The screening of an edition whose fatigue check is `single`."""
    return later("checks.screening.check", "screening_by").then(lambda make: make(single, *shared_keys))
