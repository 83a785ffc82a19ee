"""The crane runway example of a third-party web summary of CSA S16-19: 100 lifts a day, 250 days a year, 50 years.

Two 125 kN wheels, 3 m apart on a span of 9 m, give its 375 kN·m at midspan. Its lives on slope 3 are sound, and are
the expected values here. Errata of the source:

- It adds dead load to the range (380 kN·m), and takes the life below the threshold as infinite.
- Its section moduli of 3050e3 and 3680e3 mm³ are tabulated as 3210e3 and 3640e3.
- Midspan is not the worst section: the moment is 390.6 kN·m at 3.75 m, where Category C fails on its W610x140 too.
- It makes no static check. Unbraced, neither shape resists lateral-torsional buckling.
"""

import pytest

from tests.support.jobs import constant, one, value
from tests.support.runways import detail, parts


@pytest.mark.parametrize(
    ("category", "stress_range", "life", "verdict"),
    [("B", "125 MPa", 2.01e6, "pass"), ("C", "125 MPa", 737_000, "fail"), ("C", "103.3 MPa", 1.31e6, "pass")],
)
def test_published_lives(category, stress_range, life, verdict):
    check = one(constant(category, stress_range, {"per_day": 100, "days_per_year": 250}))
    assert value(check, "cycles") == 1_250_000
    assert value(check, "cycles_to_failure") == pytest.approx(life, rel=3e-3)
    assert check.verdict == verdict


@pytest.mark.parametrize(
    ("shape", "modulus", "category", "life", "verdict"),
    [
        ("W610x125", 3050e3, "B", 2.01e6, "pass"),
        ("W610x125", 3050e3, "C", 737_000, "fail"),
        ("W610x140", 3680e3, "C", 1.31e6, "pass"),
    ],
)
def test_the_runway_with_the_published_moduli(shape, modulus, category, life, verdict):
    check = parts(section={"shape": shape, "modulus_x": f"{modulus} mm^3"}, details=[detail(category)])["D1"]
    assert (value(check, "moment_range"), value(check, "cycles")) == pytest.approx((375, 1_250_000))
    published_range = {3050e3: 125, 3680e3: 103.3}[modulus]
    without_dead_load = life * (published_range * modulus / 375e6) ** 3
    assert value(check, "cycles_to_failure") == pytest.approx(without_dead_load, rel=3e-3)
    assert check.verdict == verdict


def test_the_runway_with_the_tabulated_moduli():
    details = [detail("B", name="B"), detail("C", name="C"), detail("C", "worst", name="worst")]
    light, heavy = (parts(section=shape, details=details) for shape in ("W610x125", "W610x140"))
    assert [value(each["C"], "stress_range") for each in (light, heavy)] == pytest.approx([375 / 3.21, 375 / 3.64])
    assert [each[name].verdict for each in (light, heavy) for name in "BC"] == ["pass", "fail", "pass", "pass"]
    assert (value(heavy["worst"], "moment_range"), heavy["worst"].verdict) == (pytest.approx(390.625), "fail")
    assert heavy["buckling"].verdict == "fail"
