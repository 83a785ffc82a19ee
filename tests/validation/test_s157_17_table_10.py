"""Table 10 of CSA S157-17 and the non-central t factor check each other: 99% survival at 95% confidence."""

import pytest

from fatiguebook.mechanics.tolerance import tolerance_factor
from fatiguebook.standards.s157_17.testing import TABLE_10
from tests.support.evidence import fit, worked
from tests.support.jobs import value


def test_every_row():
    assert len(TABLE_10) == 33
    for tests, printed in TABLE_10.items():
        assert tolerance_factor(0.99, 0.95, tests - 1, 1 / tests) == pytest.approx(float(printed), abs=0.01)


@pytest.mark.parametrize(("tests", "printed"), [(3, 10.55), (10, 3.98), (30, 3.06)])
def test_a_fixed_slope_has_the_tables_factor(tests, printed):
    check = worked(fit([(100, 1e6 + 5e4 * number) for number in range(tests)], slope=3, survival="99%"))
    assert value(check, "tolerance_factor") == pytest.approx(printed, abs=0.005)
