"""A runway's crane, factors and limits against each other. One wheel crosses 6 m, for a moment of PL/4."""

from pytest import approx

from tests.standards.s16_14.runway.test_doubts import CRANE, damage, items, part
from tests.support.jobs import value
from tests.support.runways import FACTORS, detail

LIGHT = detail("B", "3 m")
#: With this wheel, a W610x125 deflects by span/689: between the span/600 and span/800 of Table D.1.
SPAN, WHEEL = {"spans": ["9 m"], "unbraced_length": "1 m"}, 170


def sag(limit):
    inertia = value(part("section", LIGHT), "inertia_x")
    return approx(WHEEL * 1e3 * 9000**3 / (48 * 200_000 * inertia) / (9000 / limit), rel=1e-3)


def test_a_capacity_in_kilonewtons_for_tonnes():
    def found(capacity):
        return items(LIGHT, cranes=[CRANE | {"capacity": capacity, "wheels": f"{WHEEL} kN"}], **SPAN)

    assert found("25 kN")["capacity-R1"].other_utilization == sag(800)
    assert not found("15 kN")


def test_a_vertical_limit_looser_than_the_table():
    keys = {"cranes": [CRANE | {"capacity": "226 kN", "wheels": f"{WHEEL} kN"}], "deflection_limits": {"vertical": 600}}
    assert items(LIGHT, **keys, **SPAN)["vertical-limit-R1"].other_utilization == sag(800)
    assert not items(LIGHT, deflection_limits={"vertical": 400})


def test_a_side_thrust_that_is_slight():
    def found(thrust):
        return items(LIGHT, cranes=[CRANE | {"wheels": "200 kN", "side_thrust": thrust}])

    assert found("2.9 kN")["side-thrust-R1"].other_utilization > 1
    assert not found("3.1 kN")


def test_an_impact_factor_below_that_for_fatigue():
    def found(wheel):
        return items(LIGHT, wheel=wheel, per_day=1, factors=FACTORS | {"impact": 1, "fatigue_impact": 1.9})

    assert found(150)["impact-R1"].other_utilization > 1
    assert not found(80)


def test_a_cruciform_plate_thinner_than_the_flange():
    def joint(plate):
        return detail({"category": "C", "cruciform": {"weld_leg": "8 mm", "plate_thickness": plate}}, "3 m")

    reduction = (0.06 + 0.79 * 8 / 19.6) / (0.64 * 19.6 ** (1 / 6))
    modulus = value(part("D1", joint("8 mm")), "section_modulus")
    other = items(joint("8 mm"))["plate-thickness-R1.D1"].other_utilization
    assert other == damage("C1", 150 / reduction, modulus)
    assert not items(joint("19.6 mm"), per_day=10)


def test_a_monorail_and_a_crane_that_seldom_works_are_ordinary():
    trolley = {"capacity": "1 t", "wheels": ["5.5 kN", "5.5 kN"], "spacings": ["160 mm"], "side_thrust": "0.5 kN"}
    assert not items(LIGHT, cranes=[trolley], section="W310x39", spans=["4 m"])
    assert not items(LIGHT, days_per_year=5, per_day=10)


def test_the_days_of_a_week_for_those_of_a_year():
    worst = detail("E1", "3 m")
    modulus = value(part("D1", worst), "section_modulus")
    item = items(worst, days_per_year=5)["days-per-year-R1"]
    assert item.other_utilization == damage("E1", 150, modulus, per_day=100 * 260 / 250)
