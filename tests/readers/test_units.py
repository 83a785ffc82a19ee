import pint
import pytest

from fatiguebook.readers import units
from fatiguebook.readers.numbers import read_number
from fatiguebook.readers.unreadable import Unreadable


@pytest.fixture(scope="module")
def full_registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("text", "dimension", "same_as", "target"),
    [
        ("18 ksi", units.STRESS, "18 ksi", "MPa"),
        ("18000 psi", units.STRESS, "18000 psi", "MPa"),
        ("80 N/mm²", units.STRESS, "80 MPa", "MPa"),
        ("80Mpa", units.STRESS, "80 MPa", "MPa"),
        ("0.2 GPa", units.STRESS, "200 MPa", "MPa"),
        ("−70,5 MPa", units.STRESS, "-70.5 MPa", "MPa"),
        ("375 kN-m", units.MOMENT, "375 kN*m", "kN*m"),
        ("375 kN.m", units.MOMENT, "375 kN*m", "kN*m"),
        ("375 KNm", units.MOMENT, "375 kN*m", "kN*m"),
        ("375e6 N mm", units.MOMENT, "375 kN*m", "kN*m"),
        ("300 ft-kips", units.MOMENT, "300 kip*ft", "kN*m"),
        ("300 lb·in", units.MOMENT, "300 lbf*inch", "kN*m"),
        ("3220 cm3", units.SECTION_MODULUS, "3220 cm**3", "mm**3"),
        ("3220 × 10³ mm³", units.SECTION_MODULUS, "3220 cm**3", "mm**3"),
        ("3220x10^3 mm**3", units.SECTION_MODULUS, "3220 cm**3", "mm**3"),
        ("196 in^3", units.SECTION_MODULUS, "196 inch**3", "mm**3"),
        ("4 000 mm2", units.AREA, "4000 mm**2", "mm**2"),
        ("45 kip", units.FORCE, "45 kip", "kN"),
    ],
)
def test_conversion_agrees_with_pints_own_definitions(full_registry, text, dimension, same_as, target):
    expected = full_registry(same_as).to(target).magnitude
    assert units.read_amount(text, dimension).value == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("80", "80 MPa"),
        ("80 kN", "not a unit for a stress"),
        ("80 mPa", "Did you mean MPa"),
        ("80 MPa + 5 MPa", "not understood"),
        ("60-80 MPa", "not understood"),
        ("80 5 MPa", "not understood"),
        ("1/2 ksi", "not understood"),
        ("nan MPa", "not a finite number"),
        ("inf MPa", "not a finite number"),
        ("1e400 MPa", "power of ten"),
        ("80 GPa", "Check the number and its unit"),
        ("1,250 psi", "1250 or 1.250"),
    ],
)
def test_a_doubtful_stress_is_refused(text, words):
    with pytest.raises(Unreadable, match=words):
        units.read_amount(text, units.STRESS)


@pytest.mark.parametrize("text", ["1250000", "1.25e6", "1.25E+06", "1 250 000", "1,250,000", "1_250_000", "1250000.0"])
def test_a_count_in_its_usual_spellings(text):
    assert float(read_number(text)) == 1_250_000


@pytest.mark.parametrize("text", ["1.250.000", "20,000", "2 million", "0x10", "1,25,000", ""])
def test_a_doubtful_count_is_refused(text):
    with pytest.raises(Unreadable):
        read_number(text)
