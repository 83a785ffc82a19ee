"""The crane runway example of a third-party web summary of CSA S16-19: 100 lifts a day, 250 days a year, 50 years.

Errata of the source: it adds dead load to the range, and takes the life below the threshold as infinite. Its lives on
slope 3 are sound, and are the expected values here.
"""

import pytest

from tests.support.jobs import constant, one, value


@pytest.mark.parametrize(
    ("category", "stress_range", "life", "verdict"),
    [("B", "125 MPa", 2.01e6, "pass"), ("C", "125 MPa", 737_000, "fail"), ("C", "103.3 MPa", 1.31e6, "pass")],
)
def test_published_lives(category, stress_range, life, verdict):
    check = one(constant(category, stress_range, {"per_day": 100, "days_per_year": 250}))
    assert value(check, "cycles") == 1_250_000
    assert value(check, "cycles_to_failure") == pytest.approx(life, rel=3e-3)
    assert check.verdict == verdict
