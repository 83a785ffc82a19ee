"""Parts of a girder that crack though no detail is listed for them. A pass of one wheel is one cycle of PL/4."""

from pytest import approx

import fatiguebook
from tests.support.doubts import items
from tests.support.jobs import job, run, value
from tests.support.runways import CAPPED, detail, parts, runway

GAMMA_A, GAMMA_B_PRIME = 8190e9, 47.6e15


def busy(*details, per_day, wheel=380, **keys):
    crane = {"capacity": "20 t", "wheels": f"{wheel} kN", "side_thrust": "0 kN"}
    duty = [{"wheel_load": "100%", "per_day": per_day}]
    usual = {"spans": ["6 m"], "unbraced_length": "1 m", "cranes": [crane], "duty": duty, "details": list(details)}
    return runway(**usual | keys)


def modulus(check, height):
    return value(run(check | {"details": [detail("A", "3 m", height)]}).checks[-1], "section_modulus")


def test_the_plain_flange_fails_where_the_listed_detail_passes():
    check = busy(detail("D", "0.2 m"), per_day=200)
    stress = 380 * 6 / 4 * 1e6 / modulus(check, "bottom")
    assert stress > 165
    assert items(check)["plain-flange-R1"].other_utilization == approx(200 * 12_500 * stress**3 / GAMMA_A, rel=1e-3)
    assert "plain-flange-R1" not in items(busy(detail("D", "0.2 m"), per_day=50))


def test_a_detail_at_the_worst_section_covers_the_flange_only_from_its_face():
    assert "plain-flange-R1" in items(busy(detail("A", "worst", "200 mm"), per_day=200))
    assert "plain-flange-R1" not in items(busy(detail("A", "worst"), per_day=50))


def test_size_names_a_plain_flange_that_fails():
    (sizing,) = fatiguebook.size(job(busy(detail("D", "0.1 m"), per_day=2000)), count=1)
    assert "plain-flange-R1" in sizing.shapes[0].open_items


def test_the_weld_of_a_cap():
    keys = {"section": CAPPED, "length_factor": 1.4}
    check = busy(detail("A", "0.1 m"), per_day=2000, **keys)
    stress = 380 * 6 / 4 * 1e6 / modulus(check, "612 mm")
    assert stress < 110
    assert items(check)["cap-weld-R1"].other_utilization == approx(2000 * 12_500 * stress**5 / GAMMA_B_PRIME, rel=0.01)
    assert not items(busy(detail("A", "0.1 m"), per_day=50, **keys)).keys() & {"cap-weld-R1", "plain-flange-R1"}


def test_biaxial_bending_is_subject_to_the_doubt_about_its_buckling_resistance():
    found = parts(section=CAPPED, details=[detail("B")])
    assert found["biaxial"].subject_to == found["buckling"].subject_to == ("s16-14-load-height", "rail-height")
    assert found["shear"].subject_to == ("rail-height",)
    assert parts(section=CAPPED, details=[detail("B")], length_factor=1.2)["biaxial"].subject_to == ("rail-height",)
