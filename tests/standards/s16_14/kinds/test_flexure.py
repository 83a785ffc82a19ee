"""Table 2 and Clauses 13.5 and 13.6, worked by hand for each branch."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.support.jobs import constant, one, refusal, run, value
from tests.support.static import cited, entry, girder, refused, step, worked

LTB = "lateral-torsional-buckling"
CENTRE = {"load_height": "shear-centre"}
CAPPED = {"shape": "W610x125", "cap": "C380x50.4"}
# b/2t = 10 lies between 170/√350 = 9.09 and 200/√350 = 10.69.
CLASS_3 = girder((400, 20), (760, 12))
S_CLASS_3 = (400 * 800**3 - 388 * 760**3) / 12 / 400


# At 400 MPa the limits are round: 7.25, 8.5 and 10 for a flange; 55, 85 and 95 for a web.
@pytest.mark.parametrize(
    ("width", "height", "number"),
    [
        *((width, 500, number) for width, number in ((290, 1), (291, 2), (340, 2), (341, 3), (400, 3), (401, 4))),
        *((200, height, number) for height, number in ((550, 1), (551, 2), (850, 2), (851, 3), (950, 3), (951, 4))),
    ],
)
def test_both_sides_of_each_class_limit(width, height, number):
    check = worked("section-class", girder((width, 20), (height, 10)), fy=400)
    assert value(check, "section_class") == number
    assert check.utilization == approx(max(width / 40 / 10, height / 10 / 95))
    assert check.verdict == ("fail" if number == 4 else "pass")


def test_a_required_class():
    assert worked("section-class", CLASS_3, required_class=2).utilization == approx(10 / (170 / sqrt(350)))


def test_the_elements_of_a_cap():
    check = worked("section-class", CAPPED, compression_flange="top")
    ratios = [step(check, f"λ_{number}") for number in (1, 2, 3, 4)]
    assert ratios == approx([229 / 39.2, 86.4 / 16.5, 229 / 10.2, 572.8 / 11.9])
    assert value(check, "section_class") == 1
    # 305/10.2 = 29.9 lies between 525/√350 = 28.1 and 670/√350 = 35.8.
    wide = worked("section-class", {"shape": "W610x217", "flange_width": "305 mm", "cap": "C380x50.4"})
    assert value(wide, "section_class") == 3


def test_a_web_that_is_mostly_in_compression():
    """Areas 4000, 8000 and 9000: y_p = 20 + 1500/10 = 170, so 650 mm is compressed and 2 × 650/10 = 130 > 90.9."""
    plates = girder((200, 20), (800, 10), (450, 20))
    assert value(worked("section-class", plates, fy=300, compression_flange="top"), "section_class") == 3
    check = worked("section-class", plates, compression_flange="top")
    centroid = (4000 * 830 + 8000 * 420 + 9000 * 10) / 21_000
    assert [step(check, "λ_3"), step(check, "λ_4")] == approx([130, 2 * (820 - centroid) / 10])


def test_supported_class_1_and_class_3():
    check = worked("bending", "W610x125", moment="1000 kN·m", hogging_moment="1200 kN·m")
    assert value(check, "moment_resistance") == approx(0.9 * 3670e3 * 350 / 1e6)  # 1156 kN·m
    assert (check.verdict, check.utilization) == ("fail", approx(1200 / 1156.05))
    check = worked("bending", CLASS_3, moment="1000 kN·m")
    assert (value(check, "moment_resistance"), cited(check, "M_r")) == (approx(0.9 * S_CLASS_3 * 350e-6), "Cl. 13.5 b)")


def test_a_class_4_flange_is_refused():
    assert "Class 4 (flange: a ratio of 16.67 against 10.69" in refused(
        "bending", girder((400, 12), (1500, 10)), moment="1 kN·m"
    )


def test_a_class_4_web_reduces_the_resistance():
    thin, modulus = girder((400, 22), (1600, 10)), (400 * 1644**3 - 390 * 1600**3) / 12 / 822

    def factor(moment):
        return 1 - 0.0005 * 16_000 / 8800 * (160 - 1900 / (moment * 1e6 / (0.9 * modulus)) ** 0.5)

    resistances = [value(worked("bending", thin, moment=f"{each} kN·m"), "moment_resistance") for each in (5600, 2000)]
    assert resistances == approx([0.9 * modulus * 350e-6 * each for each in (factor(5600), 1)])
    unbraced = worked("lateral-torsional-buckling", thin, moment="4000 kN·m", unbraced_length="6 m")
    assert value(unbraced, "moment_resistance") == approx(factor(4000) * step(unbraced, "M_r0"))
    assert step(unbraced, "M_r0") < resistances[1]


def test_a_class_4_web_fails_beyond_its_greatest_slenderness_or_with_no_resistance_left():
    assert worked("bending", girder((400, 22), (2000, 8)), moment="100 kN·m").utilization == approx(250 * 350 / 83_000)
    assert worked("bending", girder((100, 6), (2300, 10)), moment="3000 kN·m").verdict == "fail"


def test_a_class_4_web_that_is_mostly_in_compression():
    section = girder((300, 20), (1400, 10), (500, 30))
    check = worked("lateral-torsional-buckling", section, moment="3000 kN·m", unbraced_length="3 m", length_factor=1.4)
    centroid = (15_000 * 15 + 14_000 * 730 + 6000 * 1440) / 35_000
    assert step(check, "λ_wb") == approx(2 * (1430 - centroid) / 10)
    assert any("leaves out Class 4" in each.text for each in check.assumptions)


def critical(length, iy=39.3e6, j=1540e3, cw=3440e9):
    return pi / length * sqrt(200e3 * iy * 77e3 * j + (pi * 200e3 / length) ** 2 * iy * cw) / 1e6


MP = 3670e3 * 350 / 1e6


@pytest.mark.parametrize(
    ("length", "resistance", "part"),
    [
        (1500, 0.9 * MP, "a) i)"),
        (4000, 1.15 * 0.9 * MP * (1 - 0.28 * MP / critical(4000)), "a) i)"),  # Mu = 1624, Mr = 1035
        (9000, 0.9 * critical(9000), "a) ii)"),  # Mu = 440.3
    ],
)
def test_doubly_symmetric_class_1(length, resistance, part):
    check = worked(LTB, "W610x125", moment="300 kN·m", unbraced_length=f"{length} mm", **CENTRE)
    assert value(check, "critical_moment") == approx(critical(length))
    assert (value(check, "moment_resistance"), cited(check, "M_r")) == (approx(resistance), f"Cl. 13.6 {part}")


@pytest.mark.parametrize(("length", "part"), [(2000, "b) i)"), (7000, "b) i)"), (16_000, "b) ii)")])
def test_doubly_symmetric_class_3(length, part):
    iy, j = (40 * 400**3 + 760 * 12**3) / 12, (800 * 20**3 + 760 * 12**3) / 3
    mu, my = critical(length, iy, j, 20 * 400**3 * 780**2 / 24), S_CLASS_3 * 350e-6
    expected = {2000: 0.9 * my, 7000: 1.15 * 0.9 * my * (1 - 0.28 * my / mu), 16_000: 0.9 * mu}[length]
    check = worked(LTB, CLASS_3, moment="300 kN·m", unbraced_length=f"{length} mm", **CENTRE)
    assert (value(check, "moment_resistance"), cited(check, "M_r")) == (approx(expected), f"Cl. 13.6 {part}")


@pytest.mark.parametrize(
    ("keys", "omega", "length"),
    [
        ({"pin_ended": True}, 1, 10_800),
        ({}, 1, 12_600),
        ({"length_factor": 1.1}, 1, 9900),
        # A uniform load: 4/√(1 + 4 × 0.5625 + 7 + 4 × 0.5625) = 1.131.
        (CENTRE | {"quarter_moments": ["225 kN·m", "300 kN·m", "225 kN·m"]}, 4 / sqrt(12.5), 9000),
        (CENTRE | {"quarter_moments": ["30 kN·m", "0 kN·m", "0 kN·m"]}, 2.5, 9000),
        (CENTRE | {"end_moment_ratio": -0.5}, 1.3, 9000),
        (CENTRE | {"end_moment_ratio": 1, "hogging_moment": "300 kN·m"}, 2.5, 9000),
    ],
)
def test_load_height_and_moment_gradient(keys, omega, length):
    check = worked(LTB, "W610x125", moment="300 kN·m", unbraced_length="9 m", **keys)
    assert value(check, "critical_moment") == approx(omega * critical(length))
    assert not check.open_items


class Mono:
    """Flanges of 400 × 25 and 250 × 20 on a web of 700 × 16, by hand. The plastic axis is 506.25 mm up the web."""

    plates = girder((400, 25), (700, 16), (250, 20))
    y = (10_000 * 732.5 + 11_200 * 370 + 5000 * 10) / 26_200
    ix = (400 * 25**3 + 16 * 700**3 + 250 * 20**3) / 12 + 10e3 * (732.5 - y) ** 2 + 11.2e3 * (370 - y) ** 2
    ix += 5e3 * (10 - y) ** 2
    top, bottom = 25 * 400**3 / 12, 20 * 250**3 / 12
    iy = top + bottom + 700 * 16**3 / 12
    j, cw = (400 * 25**3 + 250 * 20**3 + 700 * 16**3) / 3, top * bottom * 722.5**2 / iy
    mp = (10_000 * 206.25 + 16 * (193.75**2 + 506.25**2) / 2 + 5000 * 516.25) * 350e-6
    myr = 0.7 * ix / y * 350e-6

    @classmethod
    def critical(cls, length, iyc, omega=1.0):
        beta = 0.9 * 722.5 * (2 * iyc / cls.iy - 1) * (1 - (cls.iy / cls.ix) ** 2)
        root = sqrt(beta**2 + 4 * (77e3 * cls.j * length**2 / (pi**2 * 200e3 * cls.iy) + cls.cw / cls.iy))
        return omega * pi**2 * 200e3 * cls.iy / (2 * length**2) * (beta + root) / 1e6

    @classmethod
    def resistance(cls, length, iyc, b, t, hc, omega=1.0, full=None):
        full = full or cls.mp
        short, long = 100.0, 1e5
        for _ in range(60):  # the clause's own definition: the length at which Mu is Myr
            middle = (short + long) / 2
            short, long = (middle, long) if cls.critical(middle, iyc, omega) > cls.myr else (short, middle)
        lu = 490 * b / sqrt(12 * (1 + hc * 16 / (3 * b * t))) / sqrt(350)
        return 0.9 * (full - (full - cls.myr) * (length - lu) / (long - lu))


@pytest.mark.parametrize(
    ("length", "resistance", "part"),
    [
        (2000, 0.9 * Mono.mp, "i)"),
        (7000, Mono.resistance(7000, Mono.top, 400, 25, 720 - Mono.y), "i)"),
        (18_000, 0.9 * Mono.critical(18_000, Mono.top), "ii)"),
    ],
)
def test_singly_symmetric(length, resistance, part):
    check = worked(LTB, Mono.plates, moment="500 kN·m", unbraced_length=f"{length} mm", **CENTRE)
    assert value(check, "critical_moment") == approx(Mono.critical(length, Mono.top))
    assert (value(check, "moment_resistance"), cited(check, "M_r")) == (approx(resistance), f"Cl. 13.6 e) {part}")


def test_singly_symmetric_in_double_curvature_checks_each_flange():
    keys = {"moment": "500 kN·m", "hogging_moment": "400 kN·m"}
    top, bottom = (0.5 + 2 * (iyc / Mono.iy) ** 2 for iyc in (Mono.top, Mono.bottom))
    check = worked(LTB, Mono.plates, unbraced_length="3 m", quarter_moments=["500 kN·m"] * 3, **keys, **CENTRE)
    assert value(check, "critical_moment") == approx(Mono.critical(3000, Mono.top, top))
    expected = Mono.resistance(3000, Mono.bottom, 250, 20, Mono.y - 20, bottom)
    assert value(check, "hogging_resistance") == approx(expected)

    check = worked(LTB, Mono.plates, unbraced_length="5 m", **keys)
    assert value(check, "critical_moment") == approx(Mono.critical(7000, Mono.top))
    assert value(check, "hogging_critical_moment") == approx(Mono.critical(7000, Mono.bottom, bottom))
    assert [item.id for item in check.open_items] == ["s16-14-load-height"]


def test_singly_symmetric_class_3_stops_at_the_yield_moment():
    # At 480 MPa, b/2t = 8 lies between 7.76 and 9.13.
    check = worked(LTB, Mono.plates, fy=480, moment="500 kN·m", unbraced_length="1 m", **CENTRE)
    assert value(check, "moment_resistance") == approx(0.9 * Mono.ix / Mono.y * 480e-6)


def test_a_cap_takes_part_in_the_radius_of_gyration():
    check = worked(LTB, CAPPED, moment="500 kN·m", unbraced_length="6 m", length_factor=1)
    centroid = (15_900 * 306 + 6450 * 602.2) / 22_350
    area = 229 * 19.6 + 6450 + (592.4 - centroid) * 11.9 / 3
    assert step(check, "r_t") == approx(sqrt((19.6 * 229**3 / 12 + 131e6) / area))
    assert not check.open_items


def test_a_singly_symmetric_section_must_not_yield_in_service():
    check = worked("bending", Mono.plates, moment="2150 kN·m", service_moment="1950 kN·m")
    assert step(check, "U_1") == approx(2150 / (0.9 * Mono.mp))
    assert (check.verdict, check.utilization) == ("fail", approx(1950e6 * Mono.y / Mono.ix / 350))
    assert step(worked("bending", Mono.plates, moment="900 kN·m"), "f_s") == approx(900e6 * Mono.y / Mono.ix)


@pytest.mark.parametrize(
    ("section", "on", "major", "modulus"),
    [
        ("W610x125", "section", 3670e3, 534e3),
        ("W610x125", "top-flange", 3670e3, 19.6 * 229**2 / 4),
        (CLASS_3, "top-flange", S_CLASS_3, 20 * 400**2 / 6),
        (CLASS_3, "section", S_CLASS_3, (40 * 400**3 + 760 * 12**3) / 12 / 200),
        (Mono.plates, "section", Mono.mp / 350e-6, Mono.iy / 200),
    ],
)
def test_biaxial(section, on, major, modulus):
    keys = {"service_moment": "1 kN·m", "service_lateral_moment": "1 kN·m"}
    check = worked("biaxial-bending", section, moment="600 kN·m", lateral_moment="30 kN·m", lateral_load_on=on, **keys)
    assert check.utilization == approx(600e6 / (315 * major) + 30e6 / (315 * modulus))


def test_biaxial_with_buckling_and_with_a_cap():
    keys = {"moment": "300 kN·m", "lateral_moment": "30 kN·m", "lateral_load_on": "top-flange"}
    check = worked("biaxial-bending", "W610x125", unbraced_length="9 m", **keys, **CENTRE)
    assert check.utilization == approx(300 / (0.9 * critical(9000)) + 30e6 / (315 * 19.6 * 229**2 / 4))
    check = worked("biaxial-bending", CAPPED, **keys)
    assert value(check, "lateral_resistance") == approx(315e-6 * (19.6 * 229**2 / 4 + 832e3))
    assert step(check, "f_s,tip") == approx(300e6 / step(check, "S_x1") + 30e6 * 190.5 / (19.6 * 229**3 / 12 + 131e6))


@settings(max_examples=25)
@given(st.sampled_from(["W610x125", CLASS_3, CAPPED]), st.integers(500, 30_000), st.integers(1, 5000))
def test_a_longer_segment_is_never_stronger(section, length, more):
    short, long = (
        one(entry(LTB, section, moment="1 kN·m", unbraced_length=f"{n} mm")) for n in (length, length + more)
    )
    assert value(long, "moment_resistance") <= value(short, "moment_resistance") * 1.001


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"end_moment_ratio": -0.5}, "takes no gain"),
        (CENTRE | {"pin_ended": True}, "top-flange loading only"),
        (CENTRE | {"end_moment_ratio": 0.5}, "double curvature has both"),
        (CENTRE | {"quarter_moments": ["1 kN·m", "301 kN·m", "1 kN·m"]}, "exceeds moment"),
        (CENTRE | {"quarter_moments": ["-1 kN·m", "1 kN·m", "1 kN·m"]}, "exceeds hogging_moment"),
    ],
)
def test_keys_that_contradict_each_other(keys, words):
    assert words in refused(LTB, "W610x125", moment="300 kN·m", unbraced_length="9 m", **keys)


@pytest.mark.parametrize("standard", ["CSA S16-19", "CAN3-S16.1-M84", "CSA S157-17"])
def test_other_standards_are_refused(standard):
    assert "give this check standard: CSA S16-14." in refusal(
        entry("bending", "W610x125", moment="1 kN·m"), standard=standard
    )


def test_the_basis_says_how_much_of_static_strength_is_checked():
    left_out = run(constant(), entry("bending", "W610x125", moment="1 kN·m")).basis.not_checked
    (static,) = (each.text for each in left_out if each.text.startswith("Static strength"))
    assert static.endswith("except as covered by F2.")


def test_a_thin_class_2_web_cannot_go_far_past_first_yield():
    """By hand: S = 10.352e6 and Z = 15.204e6 mm³, so φZFy = 4789 kN·m. h/w = 90 is within 1700/√350 = 90.9."""
    plates = girder((450, 30), (1260, 14), (250, 16))
    within, beyond = (
        worked("bending", plates, moment=f"{moment} kN·m", service_moment="2000 kN·m") for moment in (4100, 4300)
    )
    assert (within.verdict, beyond.verdict) == ("pass", "fail")
    assert value(beyond, "moment_resistance") == approx(4789, rel=1e-3)
    assert step(beyond, "λ_b") == approx(1900 / (4300e6 / 0.9 / 10.352e6) ** 0.5, rel=1e-3)


def test_a_hogging_moment_without_a_gradient_does_not_raise_the_sagging_resistance():
    keys = {"moment": "800 kN·m", "unbraced_length": "14 m", **CENTRE}
    alone, both = worked(LTB, CAPPED, **keys), worked(LTB, CAPPED, hogging_moment="1 kN·m", **keys)
    assert value(both, "moment_resistance") == approx(value(alone, "moment_resistance"))
