"""Options, words and pairs of doubts that would hide a failure, each beside an honest twin."""

import pytest
from pytest import approx

from tests.checks.test_doubts import ratio, treated
from tests.support.doubts import doubted, items
from tests.support.jobs import constant, fatigue, one


def test_a_rate_for_fewer_years_than_the_default_life():
    rate = {"per_day": 200, "years": 5}
    check = constant("C", "100 MPa", rate)
    doubted(check, "years-F1", ratio("C", 100, 365e3), ratio("C", 100, 365e4))
    assert not items(check, design_life="5 years")
    assert not items(constant("C", "60 MPa", rate))


def test_a_short_period_that_earns_an_exemption():
    check = constant({"category": "E", "fatigue_sensitive": False}, "300 MPa", {"per_day": 10, "years": 5})
    assert one(check).verdict == "exempt"
    doubted(check, "years-F1", None, ratio("E", 300, 182_500))


@pytest.mark.parametrize(
    "text",
    [
        *("Ultrasonic testing", "TIG welding", "Impact test", "No grinding", "Grinding off mill scale and painting"),
        *("None (as-welded, not ground)", "Toe grinding not required", "The toe isn’t ground", "Touch up"),
        *("Sans meulage", "Pied non meulé", "Contrôle par ultrasons", "Soudage TIG", "Aucun martelage"),
    ],
)
def test_words_that_name_no_treatment(text):
    doubted(treated({"category": "C"}, text, factor=1.3), "improvement-F1", None, ratio("C", 100, 2e6))


@pytest.mark.parametrize(
    "text",
    [
        *("Grinding", "Weld toes ground smooth", "Ultrasonic impact treatment (UIT)", "TIG re-melting", "PIT"),
        *("Toe grinding, no undercut left", "Hammer peening to procedure No. 5", "Meulage du pied", "Refusion TIG"),
    ],
)
def test_words_that_name_a_treatment(text):
    assert not items(treated({"category": "C"}, text, factor=1.3))


def test_an_option_fails_only_with_the_reading_of_another_item():
    def found(stress):
        detail = {"category": "E", "improvement": {"treatment": "Painting", "factor": 1.3, "reference": "x"}}
        named = {"sc": {"kind": "constant", "stress_range": f"{stress} MPa", "cycles": 2e6, "scale": 1.25}}
        return items(fatigue(detail, {"use": "sc", "scale": 1.0}), loadings=named)

    others = {name: item.other_utilization for name, item in found(52).items()}
    assert others == approx({"improvement-F1": ratio("E", 52, 2e6), "options-F1": ratio("E", 65, 2e6)}, rel=1e-3)
    assert list(found(40)) == ["improvement-F1"]
