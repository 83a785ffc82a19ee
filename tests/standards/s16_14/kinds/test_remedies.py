"""What a failing static check offers: each option passes when it is tried alone, and a little more does not."""

import re

import pytest

from fatiguebook.record.prose import as_text
from tests.support.jobs import one
from tests.support.runways import CAPPED, CRANE, parts
from tests.support.static import entry, girder

SLENDER = girder((400, 25), (1400, 9))
LTB, SPAN = "lateral-torsional-buckling", {"unbraced_length": "9 m"}
SIDEWAYS = {"lateral_moment": "30 kN·m", "lateral_load_on": "top-flange"}
KEYS = {
    "braces": "unbraced_length",
    "transverse": "stiffener_spacing",
    "M_fy": "lateral_moment",
    "M_f": "moment",
    "M′_f": "hogging_moment",
    "V_f": "shear",
}


def offered(keys):
    check = one(keys)
    assert check.verdict == "fail"
    for remedy in check.remedies:
        number, unit = re.search(r"(\d[\d.\s]*)\s(mm|kN·m|kN)", as_text(remedy)).groups()
        yield KEYS[remedy.split()[0].strip("$")], float(re.sub(r"\s", "", number)), unit


@pytest.mark.parametrize(
    ("keys", "changes"),
    [
        (entry("bending", "W610x125", moment="1300 kN·m"), ["moment"]),
        (entry(LTB, "W610x125", moment="600 kN·m", **SPAN), ["unbraced_length", "moment"]),
        (entry(LTB, "W610x125", moment="600 kN·m", **SPAN, load_height="shear-centre"), ["unbraced_length", "moment"]),
        (entry(LTB, "W610x125", moment="600 kN·m", **SPAN, length_factor=1.1), ["moment"]),
        (entry(LTB, "W610x125", moment="1300 kN·m", **SPAN), ["moment"]),
        (
            entry(LTB, CAPPED, moment="300 kN·m", hogging_moment="500 kN·m", **SPAN),
            ["unbraced_length", "hogging_moment"],
        ),
        (entry(LTB, "W610x125", moment="600 kN·m", hogging_moment="500 kN·m", **SPAN), ["unbraced_length"]),
        (entry(LTB, CAPPED, moment="1300 kN·m", **SPAN), []),  # it yields in service, however it is braced
        (
            entry("biaxial-bending", "W610x125", moment="200 kN·m", **SPAN, **SIDEWAYS),
            ["unbraced_length", "lateral_moment"],
        ),
        (entry("biaxial-bending", "W610x125", moment="900 kN·m", **SIDEWAYS), ["lateral_moment"]),
        (entry("shear", SLENDER, shear="900 kN"), ["shear", "stiffener_spacing"]),
        (entry("shear", SLENDER, shear="900 kN", stiffener_spacing="3 m"), ["shear", "stiffener_spacing"]),
        (entry("shear", "W610x125", shear="1600 kN"), ["shear"]),
    ],
)
def test_each_option_is_the_most_that_passes(keys, changes):
    options = list(offered(keys))
    assert [key for key, _, _ in options] == changes
    for key, number, unit in options:
        beyond = number + 10 if unit == "mm" else number * 1.002
        assert [one(keys | {key: f"{each} {unit}"}).verdict for each in (number, beyond)] == ["pass", "fail"]


def test_a_braced_segment_is_no_longer_pin_ended():
    keys = entry(LTB, "W610x125", moment="600 kN·m", **SPAN)
    assert next(offered(keys | {"pin_ended": True})) == next(offered(keys))


@pytest.mark.parametrize("name", ["buckling", "biaxial"])
def test_the_braces_that_a_runway_is_offered(name):
    keys = {"cranes": [CRANE | {"side_thrust": "4 kN"}]}
    length = int(re.sub(r"\D", "", as_text(parts(**keys)[name].remedies[0])))
    verdicts = [parts(unbraced_length=f"{each} mm", **keys)[name].verdict for each in (length, length + 10)]
    assert verdicts == ["pass", "fail"]
