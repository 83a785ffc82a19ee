"""What a package must say, or refuse, so that a right number is not misread."""

import pytest

from tests.support.jobs import ALUMINIUM, constant, fatigue, one, refusal, run, spectrum, value
from tests.support.runways import runway

S157 = {"standard": "CSA S157-17"}
TWENTY_YEARS = {"per_day": 100, "years": 20}
SHORT = "counted for 20\u00a0years only, not for the whole design life of {}\u00a0years"
MOVING = {"kind": "moving", "spans": ["9 m"], "at": "4 m", "section_modulus": "3e6 mm^3", "wheels": ["90 kN"]}
WEB = {"kind": "web-slenderness", "height": "900 mm", "thickness": "20 mm", "yield_strength": "240 MPa"}
BOLTED = {"type": "bolted-joint", "out_of_plane_bending": False}


@pytest.mark.parametrize(
    "check",
    [
        constant(cycles=TWENTY_YEARS),
        spectrum("C", [(80, TWENTY_YEARS), (40, TWENTY_YEARS), (20, 1e6)]),
        fatigue("C", {"kind": "history", "values": [0, 80, 0], "unit": "MPa", "repeats": TWENTY_YEARS}),
        fatigue("C", MOVING | {"passes": TWENTY_YEARS}),
        fatigue("C", MOVING | {"duty": [{"factor": 1, "passes": TWENTY_YEARS}]}),
    ],
)
@pytest.mark.parametrize(("header", "life"), [({"design_life": "75 years"}, 75), ({}, 50)])
def test_a_rate_that_stops_short_of_the_design_life_says_so(check, header, life):
    result = run(check, **header)
    assert result.checks[0].conclusion.count(SHORT.format(life)) == 1
    assert any(SHORT.format(life) in item.text for item in result.basis.assumptions)


@pytest.mark.parametrize("life", ["20 years", "10 years"])
def test_a_rate_that_covers_the_design_life_needs_no_remark(life):
    assert "only" not in one(constant(cycles=TWENTY_YEARS), design_life=life).conclusion


@pytest.mark.parametrize(
    ("cycles", "fix"),
    [
        ("2.000", "2000 or 2."),
        ("500.000", "500000 or 500."),
        ("1.125", "1125 or 1.1250"),
        ({"per_day": "1.200"}, "1.2."),
    ],
)
def test_a_count_whose_point_could_mark_thousands_is_refused(cycles, fix):
    assert fix in refusal(constant(cycles=cycles))


def test_a_runways_passes_are_refused_likewise():
    assert "1200 or 1.2" in refusal(runway(duty=[{"wheel_load": "100%", "per_day": "1.200"}]))


@pytest.mark.parametrize(("typed", "count"), [("0.500", 0.5), ("1.1250", 1.125), ("2.000e6", 2e6), ("2000.000", 2e3)])
def test_a_count_with_one_reading_is_taken(typed, count):
    assert value(one(constant(cycles=typed)), "cycles") == count


@pytest.mark.parametrize(
    ("web", "qualified"), [("CSA S16-14", "CSA S16-14"), ("CSA S16-19", "CSA S16-14"), ("CSA S157-17", "CSA S157-17")]
)
def test_a_check_covers_only_its_own_standards_clause(web, qualified):
    result = run(constant(), constant() | S157, WEB | {"standard": web}, **ALUMINIUM)
    lines = [item for item in result.basis.not_checked if item.topic == "web slenderness"]
    assert len(lines) == 2
    assert [item.cite.document for item in lines if "covered by F3" in item.text] == [qualified]


def test_the_default_purpose_lists_three_standards():
    result = run(constant(), constant() | {"standard": "CSA S16-19"}, constant() | S157, **ALUMINIUM)
    assert result.document.purpose.endswith("CSA S16-14, CSA S16-19 and CSA S157-17.")


@pytest.mark.parametrize(("greatest", "ratio"), [("-10 MPa", "5.000"), ("0 MPa", "1.000")])
def test_an_aluminium_joint_in_compression_takes_the_worst_ratio(greatest, ratio):
    def joint(stress_ratio):
        return constant(BOLTED | {"stress_ratio": stress_ratio}, None, stress_max=greatest, stress_min="-50 MPa") | S157

    assert f"Give stress_ratio: {ratio}" in refusal(joint(0), **ALUMINIUM)
    assert one(joint(ratio), **ALUMINIUM).summary.category == "E"


def test_advising_category_a_says_that_it_has_no_weld():
    # At a million cycles A allows 201.6 MPa and B 157.8 MPa.
    assert "no weld" in one(constant("C", "180 MPa")).remedies[-1]
    assert "no weld" not in one(constant("C", "150 MPa")).remedies[-1]
