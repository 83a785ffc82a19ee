"""A runway's specified reaction in a key that takes a factored load."""

import pytest

from tests.support.calculations import calculation
from tests.support.jobs import run
from tests.support.runways import FACTORS, runway

RUNWAY = runway(rail={"height": "100 mm", "eccentricity": "6 mm"})
BRACKET = {"id": "B", "kind": "shear", "section": "W310x39", "yield_strength": "350 MPa"}
WHEELS, DEAD = "[R1.reactions].column_wheel_reaction", "[R1.reactions].dead_reaction"


def doubted(*checks):
    result = run(RUNWAY, *checks)
    items = {item.id: item for item in result.open_items if item.id.startswith("unfactored")}
    return items, {check.id: check for check in result.checks}


def test_the_other_reading_has_the_runways_own_factors():
    items, checks = doubted(BRACKET | {"shear": f"={WHEELS}"})
    factor = FACTORS["live"] * FACTORS["impact"]
    assert checks["B"].verdict == "pass"
    assert items["unfactored-B"].other_utilization == pytest.approx(factor * checks["B"].utilization, rel=1e-5)


def test_only_a_load_with_no_factor_on_its_way_is_doubted():
    raised = [
        f"2*{DEAD} + {WHEELS}",
        f"1.25*{DEAD} + {WHEELS}/2",
        "[R1.loads].wheel_shear",
        "C2.M/(1 m)",
        "C1.given",
    ]
    quiet = [
        f"1.25*{DEAD} + 1.5*1.25*{WHEELS}",
        f"150%*({DEAD} + {WHEELS})",
        f"1.0*{WHEELS}",
        f"200 kN - {DEAD}",
        f"200 kN*{DEAD}/{WHEELS}",
        "[R1.reactions].factored_vertical_reaction",
        "C1.factored",
    ]
    first = calculation({"k": "1.5", "given": f"={WHEELS}"}, P=f"{DEAD} + given", factored="k*P") | {"id": "C1"}
    second = calculation({"e": "0.45 m"}, M="C1.P*e") | {"id": "C2"}
    brackets = [BRACKET | {"id": f"B{at}", "shear": f"={each}"} for at, each in enumerate(raised + quiet)]
    items, _ = doubted(*brackets, second, first)
    assert list(items) == [f"unfactored-B{at}" for at in range(len(raised))]


def test_a_key_for_a_specified_load_is_not_doubted():
    slip = {"kind": "slip-critical", "grade": "A325M", "diameter": "20 mm", "count": 2, "surface": "A"}
    slip |= {"installation": "other", "shear": "=[R1.reactions].tie_force"}
    beam = BRACKET | {"kind": "bending", "section": "W610x125", "moment": "=[R1.loads].factored_moment"}
    assert not doubted(slip, beam | {"service_moment": "=[R1.loads].service_moment"})[0]
