"""Compression, and axial force with bending. The expected values were worked apart from the program."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.static import girder, refused, step, worked

_UNITS = {"depth": "mm", "flange_width": "mm", "flange_thickness": "mm", "web_thickness": "mm", "area": "mm^2"}
_UNITS |= {"inertia_x": "mm^4", "modulus_x": "mm^3", "plastic_modulus_x": "mm^3", "inertia_y": "mm^4"}
_UNITS |= {"modulus_y": "mm^3", "plastic_modulus_y": "mm^3", "torsion_constant": "mm^4", "warping_constant": "mm^6"}


def typed(values):
    return {key: f"{value} {unit}" for (key, unit), value in zip(_UNITS.items(), values.split(), strict=True)}


W310X107 = typed("311 306 17 10.9 13600 248e6 1590e3 1760e3 81.2e6 531e3 806e3 1210e3 1760e9")
W310X118 = typed("314 307 18.7 11.9 15000 275e6 1750e3 1950e3 90.2e6 588e3 893e3 1600e3 1970e9")
W310X97 = typed("308 305 15.4 9.9 12300 222e6 1440e3 1590e3 72.9e6 478e3 725e3 909e3 1560e9")
W310X86 = typed("310 254 16.3 9.1 11000 198e6 1280e3 1420e3 44.5e6 351e3 533e3 874e3 961e9")
W250X73 = typed("253 254 14.2 8.6 9290 113e6 891e3 985e3 38.8e6 306e3 463e3 575e3 553e9")
W460X74 = typed("457 190 14.5 9 9480 332e6 1460e3 1650e3 16.6e6 175e3 271e3 516e3 813e9")


def values(check, *names):
    return [check.values[name].value for name in names]


def column(section, length, fy=350, **keys):
    return worked("compression", section, fy, **{"compression": "1000 kN", "effective_length": length} | keys)


@pytest.mark.parametrize(
    ("section", "fy", "length", "keys", "resistance", "stress"),
    [
        (W310X107, 345, "6 m", {}, 2451.12, 327.374),
        (W310X107, 345, {"x": "8 m", "y": "2.5 m"}, {}, 2836.0, 447.913),
        (girder((350, 22), (400, 14), (200, 16)), 350, "5 m", {}, 2651.72, 263.351),
        (girder((350, 20), (300, 12)), 350, "9 m", {"flame_cut": True}, 2809.29, 197.946),
        (girder((400, 12), (600, 8)), 350, "4 m", {}, 2299.66, 1096.84),
    ],
    ids=["minor axis", "twist", "minor axis with twist", "flame-cut", "slender flanges and web"],
)
def test_each_way_to_buckle(section, fy, length, keys, resistance, stress):
    check = column(section, length, fy, **keys)
    assert values(check, "compressive_resistance", "elastic_stress") == pytest.approx([resistance, stress], rel=2e-3)


def test_twist_keeps_the_lower_curve_on_a_flame_cut_section():
    check = column(girder((350, 20), (300, 12)), {"x": "2 m", "y": "2 m", "torsion": "12 m"}, flame_cut=True)
    inertia = (350 * 340**3 - 338 * 300**3) / 12 + (40 * 350**3 + 300 * 12**3) / 12
    warping, torsion = 20 * 350**3 * 320**2 / 24, (700 * 20**3 + 300 * 12**3) / 3
    stress = (math.pi**2 * 200e3 * warping / 12e3**2 + 77e3 * torsion) / inertia
    assert step(check, "C_r") == pytest.approx(0.9 * 17.6 * 350 / (1 + (350 / stress) ** 1.34) ** (1 / 1.34))


def test_a_slender_web_by_an_effective_yield_stress():
    check = column(girder((300, 20), (600, 10)), "3 m", class_4_method="yield")
    assert step(check, "F_ye") == pytest.approx((670 / 60) ** 2)


def test_a_capped_shape_loses_the_excess_of_its_web_alone():
    check = column({"shape": "W610x125", "cap": "C380x50.4"}, "6 m")
    assert step(check, "A_e") == pytest.approx(22350 - (572.8 - 670 / 350**0.5 * 11.9) * 11.9)


@settings(max_examples=5)
@given(st.integers(200, 500), st.integers(150, 500), st.integers(2, 12))
def test_coupled_buckling_is_the_lesser_root_of_its_quadratic(top, bottom, metres):
    check = column(girder((top, 22), (400, 14), (bottom, 16)), f"{metres} m")
    coupled, bend, twist, omega = (step(check, name) for name in ("F_eyz", "F_ey", "F_ez", "Ω"))
    assert coupled <= min(bend, twist) * (1 + 1e-9)
    assert (coupled - bend) * (coupled - twist) == pytest.approx(coupled**2 * (1 - omega), abs=1e-3)


def test_a_column_that_is_too_slender_fails_under_any_load():
    check = column(W460X74, "9 m", compression="20 kN")
    assert (check.verdict, check.utilization) == ("fail", pytest.approx(9000 / (16.6e6 / 9480) ** 0.5 / 200))


@pytest.mark.parametrize("section", ["W310x107", girder((350, 22), (400, 14), (200, 16))])
def test_only_three_like_plates_may_be_flame_cut(section):
    assert "flame_cut" in refused("compression", section, compression="1 MN", effective_length="4 m", flame_cut=True)


def loads(compression, moment, metres, frame="braced", **keys):
    return {
        "compression": f"{compression} kN",
        "moment": f"{moment} kN·m",
        "length": f"{metres} m",
        "frame": frame,
        **keys,
    }


BIAXIAL = {"end_moment_ratio": 0.5, "lateral_end_moment_ratio": 0.8}
LOADED = {"transverse_load": "concentrated", "load_height": "shear-centre"}


@pytest.mark.parametrize(
    ("section", "fy", "keys", "expected"),
    [
        (W310X118, 345, loads(2000, 300, 3.7, end_moment_ratio=0.667), (2, 0.85057, 0.62759, 0.94071, 0.49548)),
        (
            W310X118,
            345,
            loads(1500, 180, 5, lateral_moment="60 kN·m", **BIAXIAL),
            (2, 0.70459, 0.67017, 0.81429, 0.51368),
        ),
        (
            W310X97,
            350,
            loads(1200, 200, 5, lateral_moment="30 kN·m", end_moment_ratio=-0.5),
            (3, 1.00236, 1.08604, 1.1483, 0.64016),
        ),
        (
            W460X74,
            350,
            loads(600, 260, 8, end_moment_ratio=0.6, unbraced_length="4 m"),
            (1, 0.64854, 0.43987, 1.02516, 0.62315),
        ),
        (W250X73, 345, loads(700, 120, 5, **LOADED), (2, 0.57618, 0.59488, 0.77161, 0.41777)),
        (W250X73, 345, loads(700, 120, 5, end_moment_ratio=1, **LOADED), (2, 0.57618, 0.59488, 0.77161, 0.41777)),
        (
            W310X118,
            345,
            loads(1500, 150, 8, lateral_moment="70 kN·m", unbraced_length="4 m", **BIAXIAL),
            (2, 0.70771, 0.78963, 0.86339, 0.5002),
        ),
    ],
    ids=["uniaxial", "biaxial", "Class 3", "slender web", "loaded", "loaded, with a ratio", "braced halfway"],
)
def test_the_four_ratios_in_a_braced_frame(section, fy, keys, expected):
    check = worked("beam-column", section, fy, **keys)
    names = ("section_class", "section_ratio", "member_ratio", "buckling_ratio", "moment_ratio")
    assert values(check, *names) == pytest.approx(expected, rel=1e-3)
    assert check.utilization == pytest.approx(max(expected[1:]), rel=1e-3)


def test_an_unbraced_frame_has_no_amplification_and_no_check_of_the_section():
    check = worked("beam-column", W310X86, **loads(1250, 300, 4.3, "unbraced", end_moment_ratio=0))
    assert values(check, "member_ratio", "buckling_ratio") == pytest.approx([0.95798, 1.11889], rel=2e-3)
    assert "section_ratio" not in check.values


def test_a_force_past_the_euler_load_fails_by_itself():
    check = worked("beam-column", W250X73, 345, **loads(1700, 20, 12, end_moment_ratio=0, unbraced_length="3 m"))
    assert check.utilization > 1700e3 / (math.pi**2 * 200e3 * 113e6 / 12e3**2) / 0.9
    assert "member_ratio" not in check.values


def test_a_force_past_the_yield_load_fails_and_is_not_refused_for_its_class():
    assert worked("beam-column", W310X118, **loads(9000, 20, 3)).verdict == "fail"


def test_a_transverse_load_is_on_the_top_flange_unless_stated():
    assert step(worked("beam-column", W250X73, **loads(700, 120, 5, transverse_load="distributed")), "L_e") == 7000


@pytest.mark.parametrize(
    ("section", "keys", "words"),
    [
        (girder((300, 20), (850, 10)), loads(3000, 100, 4), "Class 4"),
        (girder((350, 22), (400, 14), (200, 16)), loads(500, 100, 4), "doubly symmetric"),
        (W250X73, loads(500, 100, 4, load_height="shear-centre"), "only with transverse_load"),
        (W250X73, loads(500, 100, 4, lateral_end_moment_ratio=0), "only with lateral_moment"),
    ],
)
def test_what_a_beam_column_refuses(section, keys, words):
    assert words in refused("beam-column", section, **keys)


@pytest.mark.parametrize(
    ("section", "tension", "moment", "net", "metres", "expected"),
    [
        (W460X74, 200, 280, 8500, 7, (2868.75, 0.60844, 1.23743)),
        (W310X97, 1200, 260, 12300, 6, (3874.5, 0.88291, 0.27905)),
    ],
    ids=["plastic", "Class 3"],
)
def test_tension_relieves_buckling(section, tension, moment, net, metres, expected):
    keys = {"tension": f"{tension} kN", "moment": f"{moment} kN·m", "effective_net_area": f"{net} mm^2"}
    keys |= {"tensile_strength": "450 MPa", "unbraced_length": f"{metres} m", "load_height": "shear-centre"}
    check = worked("tension-bending", section, **keys)
    assert values(check, "tensile_resistance", "section_ratio", "buckling_ratio") == pytest.approx(expected, rel=1e-3)


def test_a_net_area_cannot_exceed_the_section():
    keys = {"tension": "200 kN", "moment": "100 kN·m", "tensile_strength": "450 MPa"}
    assert "gross area" in refused("tension-bending", W460X74, effective_net_area="10000 mm^2", **keys)


@pytest.mark.parametrize("segment", [{}, {"unbraced_length": "2 m"}])
def test_a_class_4_web_lowers_the_resistance_of_the_section_in_tension_too(segment):
    keys = {"tension": "100 kN", "moment": "5600 kN·m", "tensile_strength": "450 MPa"}
    check = worked("tension-bending", girder((400, 22), (1600, 10)), effective_net_area="33600 mm^2", **keys, **segment)
    assert check.values["section_ratio"].value == pytest.approx(100 / (0.9 * 33.6 * 350) + 5600 / 5445.92, rel=1e-4)


def test_compression_lowers_the_slenderness_at_which_a_web_loses_its_plastic_moment():
    check = worked("beam-column", girder((160, 12), (820, 10)), **loads(400, 1150, 1))
    modulus = (160 * 844**3 - 150 * 820**3) / 12 / 422
    limit = 1900 * (1 - 0.65 * 400 / (0.9 * 12.04 * 350)) / (1150e6 / 0.9 / modulus) ** 0.5
    assert step(check, "λ_b") == pytest.approx(limit)
