"""Composite beams, against worked values and a plastic analysis by strips."""

import numpy as np
import pytest

from tests.support.static import cited, girder, refused, worked

BEAM = girder((190, 14), (430, 9))


def keys(width=3000, thickness=130, count=40, diameter=19, height=90, **slab):
    return {
        "moment": "450 kN·m",
        "span": "10 m",
        "slab": {"width": f"{width} mm", "thickness": f"{thickness} mm", "strength": "25 MPa", **slab},
        "studs": {"diameter": f"{diameter} mm", "height": f"{height} mm", "count": count},
    }


@pytest.mark.parametrize(
    ("stated", "item", "resistance"),
    [(keys(), "a", 912.309), (keys(1500, 110), "b", 780.596), (keys(count=15), "c", 795.815)],
)
def test_each_case_of_the_clause(stated, item, resistance):
    check = worked("composite-beam", BEAM, **stated)
    assert check.values["moment_resistance"].value == pytest.approx(resistance, rel=1e-5)
    assert cited(check, "M_rc") == f"Cl. 17.9.3 {item})"


def test_under_40_percent_connection_the_steel_acts_alone():
    check = worked("composite-beam", BEAM, **keys(count=12))
    assert check.values["moment_resistance"].value == pytest.approx(0.9 * 350 * (2660 * 444 + 9 * 430**2 / 4) / 1e6)


@pytest.mark.parametrize("count", [12, 20, 60])
def test_compression_that_reaches_the_web_of_an_unequal_girder(count):
    check = worked("composite-beam", girder((200, 12), (700, 14), (350, 25)), **keys(1500, 110, count))
    depth = np.arange(0.005, 737, 0.01)
    force = 0.9 * 350 * 0.01 * np.select([depth < 12, depth < 712], [200, 14], 350)
    block = 0.8125 * 0.65 * 25 * 1500
    slab = min(block * 110, count * 86743.1)
    signs = np.where(slab + 2 * np.cumsum(force) < force.sum(), -1, 1)
    expected = (signs * force * depth).sum() + slab * (110 - slab / block / 2)
    assert check.values["moment_resistance"].value == pytest.approx(expected / 1e6, rel=1e-4)


@pytest.mark.parametrize(
    ("slab", "expected"),
    [
        ({"density": "1800 kg/m^3"}, 0.5 * (25 * 23400 * (18 / 23) ** 1.5) ** 0.5),
        ({"density": "115 pcf"}, 0.5 * (25 * 23400 * (115 * 16.01846 / 2300) ** 1.5) ** 0.5),
        ({"strength": "45 MPa"}, 450),
    ],
)
def test_a_stud_is_held_by_its_concrete_or_its_steel(slab, expected):
    check = worked("composite-beam", BEAM, **keys(**slab))
    assert check.values["stud_resistance"].value == pytest.approx(0.8 * np.pi * 19**2 / 4 * expected / 1e3, rel=1e-5)


@pytest.mark.parametrize(
    ("section", "stated", "words"),
    [
        (BEAM, keys(height=65), "four diameters"),
        (BEAM, keys(thickness=80), "out of the slab"),
        (girder((140, 7), (430, 9)), keys(), "2.5 times"),
        (girder((200, 12), (1000, 10), (350, 25)), keys(1500, 110), "beyond Class 2"),
        (BEAM, keys(density="2600 kg/m^3"), "1500 to 2500"),
        ({"shape": "W610x125", "cap": "C380x50.4"}, keys(), "cap"),
    ],
)
def test_what_is_refused(section, stated, words):
    assert words in refused("composite-beam", section, **stated)
