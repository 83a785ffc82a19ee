"""Fits and cracks for the tests."""

from tests.support.calculator import assert_check_repeats
from tests.support.jobs import one

KSI = 6.894757293168361
#: Made up: three levels, with a run-out at the lowest.
SERIES = [(80, 2.1e6), (80, 3.4e6), (80, 5e6, True), (120, 6.5e5), (120, 9e5), (160, 2.4e5), (160, 3.9e5)]
PARIS = {"coefficient": 5.21e-13, "exponent": 3, "units": "mm-MPa"}


def fit(rows=SERIES, unit="MPa", **keys):
    tests = [{"stress_range": f"{s} {unit}", "cycles": n, "runout": any(rest)} for s, n, *rest in rows]
    return {"kind": "sn-fit", "tests": tests, **keys}


def crack(**keys):
    """A key that is given as None is left out."""
    usual = {"stress_range": "80 MPa", "initial_depth": "0.2 mm", "final_depth": "12 mm", "geometry_factor": 1.12}
    entry = {"kind": "crack-growth", **usual, "paris": PARIS, **keys}
    return {key: value for key, value in entry.items() if value is not None}


def worked(entry, **header):
    check = one(entry, **header)
    assert_check_repeats(check)
    return check
