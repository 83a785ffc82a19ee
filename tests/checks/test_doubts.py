"""Jobs that pass as typed but may not deserve to, each beside an honest twin. Categories are from Table 10."""

import math
import random

import pytest

from tests.support.doubts import doubted, items, readings
from tests.support.jobs import ALUMINIUM, constant, fatigue, one, refusal, run, spectrum

GAMMA = {"A": 8190e9, "B": 3930e9, "C": 1440e9, "E": 361e9, "E1": 128e9}
S157 = {"standard": "CSA S157-17", **ALUMINIUM}


def ratio(category, stress, cycles):
    """On the slope-3 branch."""
    return stress / (GAMMA[category] / cycles) ** (1 / 3)


def damage(category, *levels):
    return sum(cycles * stress**3 / GAMMA[category] for stress, cycles in levels)


def history(detail, values, **keys):
    return fatigue(detail, {"kind": "history", "values": values, "unit": "MPa", **keys})


def remaining(detail, past, future):
    periods = {"age": "40 years", "further_life": "10 years"}
    return {"kind": "remaining-life", "detail": detail, "past": past, "future": future, **periods}


def beam(detail="C", **keys):
    loading = {"kind": "moving", "spans": ["12 m"], "at": "6 m", "wheels": ["200 kN"], "passes": 2e6}
    section = {} if "shear_area" in keys else {"section_modulus": "8e6 mm^3"}
    return fatigue(detail, loading | section | keys)


def crack(**keys):
    law = {"coefficient": 5.21e-13, "exponent": 3, "units": "mm-MPa"}
    plain = {} if "loading" in keys else {"stress_range": "80 MPa", "cycles": 2e6}
    end = {} if "toughness" in keys else {"final_depth": "12 mm"}
    return {"kind": "crack-growth", "initial_depth": "1 mm", "geometry_factor": 1.12, "paris": law} | plain | end | keys


def crack_ratio(stress, cycles, final, factor=1.12):
    return cycles * 5.21e-13 * (factor * stress) ** 3 * math.pi**1.5 / (2 * (1 - final**-0.5))


def critical(toughness, peak):
    return (toughness / (1.12 * peak)) ** 2 / math.pi


# Options that take damage away

TRUCK = {"truck": {"kind": "constant", "stress_range": "80 MPa", "cycles": 2.19e6, "scale": 1.25}}


def test_a_scale_that_replaces_the_named_loadings():
    check = fatigue("C", {"use": "truck", "scale": 0.9})
    item = doubted(check, "scale-F1", ratio("C", 72, 2.19e6), ratio("C", 90, 2.19e6), loadings=TRUCK)
    assert (item.key, item.value) == ("loading.scale", "0.9; 1.25")


def test_both_scales_are_printed_though_the_verdict_holds():
    result = run(fatigue("B", {"use": "truck", "scale": 0.9}), fatigue("A", "truck"), loadings=TRUCK)
    assert not result.open_items
    assert len(readings(result.checks[0])) == 2
    assert not readings(result.checks[1])


def test_a_scale_is_doubted_in_a_schedule_and_in_a_remaining_life():
    files = {"s.csv": b"ID,Category,Loading,Scale\nD1,C,truck,0.9\n"}
    assert list(items(loadings=TRUCK, schedules=[{"file": "s.csv"}], files=files)) == ["scale-D1"]
    check = remaining({"category": "C"}, {"use": "truck", "scale": 0.9}, constant("C", "70 MPa", 1e4)["loading"])
    doubted(check, "scale-F1", None, damage("C", (90, 2.19e6), (70, 1e4)), loadings=TRUCK)


def test_a_gate_that_brings_the_count_under_the_relief():
    detail = {"category": "E1", "fatigue_sensitive": False}
    check = history(detail, [0, 250, 0, 20, 0], repeats=15000, gate="25 MPa")
    assert one(check).verdict == "exempt"
    doubted(check, "gate-F1", damage("E1", (250, 15000)), damage("E1", (250, 15000), (20, 15000)))
    assert not items(history(detail, [0, 250, 0], repeats=15000))


def test_half_cycles_in_a_block_that_repeats():
    halves = damage("C", (120, 0.6e6)) + 1.2e6 * 60**5 / 6.86e15
    check = history("C", [0, 60, -60, 0], repeats=1.2e6, residue="half")
    doubted(check, "residue-F1", halves, damage("C", (120, 1.2e6)))
    assert not items(history("C", [0, 60, -60, 0], repeats=1, residue="half"))


def test_options_that_turn_the_verdict_only_together():
    # Halves of 40, 80 and 40 and one gated cycle of 35 MPa; closed, one of 80 and one of 35.
    check = history("E", [0, 40, 5, 40, -40, 0], repeats=6.7e5, residue="half", gate="36 MPa")
    doubted(check, "options-F1", damage("E", (80, 3.35e5), (40, 6.7e5)), damage("E", (80, 6.7e5), (35, 6.7e5)))


LIMITED = {"curve": {"gamma": 1.44e12, "slope": 3, "source": "Test", "threshold": "69 MPa", "cutoff": "69 MPa"}}


def test_an_endurance_limit_in_a_spectrum_that_exceeds_it():
    levels = [(100, 1e6), (60, 5.638e7)]
    doubted(spectrum(LIMITED, levels), "cutoff-F1", damage("C", levels[0]), damage("C", *levels))
    assert not items(spectrum(LIMITED, [(60, 5e7), (40, 1e8)]))
    past, future = (constant("C", f"{stress} MPa", cycles)["loading"] for stress, cycles in levels)
    doubted(remaining(LIMITED, past, future), "cutoff-F1", damage("C", levels[0]), damage("C", *levels))


def test_a_cut_off_that_is_meant_for_spectra_is_not_doubted():
    curve = {"gamma": 716e9, "slope": 3, "source": "T", "threshold": "52 MPa", "second_slope": 5, "cutoff": "29 MPa"}
    assert not items(spectrum({"curve": curve}, [(80, 5e5), (20, 1e10)]))


def test_a_history_that_stands_for_the_whole_life_by_default():
    doubted(history("E", [0, 120, 0]), "repeats-F1", damage("E", (120, 1)), None)


@pytest.mark.parametrize(
    ("keys", "times"), [({"duration": "1 h"}, 438_000), ({"repeats": 4e5}, 4e5), ({"repeats": {"per_day": 20}}, 365e3)]
)
def test_gaps_that_the_rest_of_a_record_stands_for(keys, times):
    def record(gaps):
        return {"r.csv": b"Stress (MPa)\n0\n120\n0\n" + b"NaN\n" * gaps}

    check = fatigue("C", {"kind": "history", "file": "r.csv", "gaps": "skip", **keys})
    doubted(check, "gaps-F1", damage("C", (120, times)), damage("C", (120, 10 * times)), files=record(27))
    assert not items(check, files=record(1))


def test_a_rate_for_fewer_years_than_the_life():
    check = constant("C", "120 MPa", {"per_day": 100, "years": 10})
    doubted(check, "years-F1", ratio("C", 120, 365e3), ratio("C", 120, 365e2 * 75), design_life="75 years")
    assert not items(check, design_life="10 years")
    phases = [(120, {"per_day": 50, "years": 25}), (100, {"per_day": 40, "years": 50})]
    assert not items(spectrum("C", phases), design_life="75 years")


# Inputs that disagree


def test_a_peak_stress_below_the_loadings_own():
    loading = {"kind": "constant", "stress_max": "280 MPa", "stress_min": "230 MPa", "cycles": 2.9e6}
    toughness = 50 * 1000**0.5
    typed, other = (crack_ratio(50, 2.9e6, critical(toughness, peak)) for peak in (60, 280))
    doubted(crack(toughness="50 MPa√m", peak_stress="60 MPa", loading=loading), "peak-stress-F1", typed, other)
    record = {"kind": "history", "values": [230, 280, 230], "unit": "MPa", "repeats": 2.9e6}
    doubted(crack(toughness="50 MPa√m", peak_stress="60 MPa", loading=record), "peak-stress-F1", typed, other)
    assert not items(crack(toughness="50 MPa√m", peak_stress="280 MPa", loading=loading))


def test_a_stress_ratio_below_that_of_the_history():
    joint = {"type": "bolted-joint", "out_of_plane_bending": False, "stress_ratio": 0}
    check = history(joint, [60, 100, 60], repeats=1e6)
    doubted(check, "stress-ratio-F1", 1e6 * 40**5 / 1e15, 1e6 * 40**3.5 / 4e10, **S157)
    assert not items(history(joint, [0, 40, 0], repeats=1e6), **S157)


def test_aluminium_categories_out_of_order():
    def table(gamma_d):
        rows = {"C": (1e11, "20 MPa"), "D": (gamma_d, "15 MPa")}
        categories = {name: {"gamma": g, "slope": 3.6, "threshold": t} for name, (g, t) in rows.items()}
        return {"standard": "CSA S157-17", "aluminium_constants": {"source": "Test", "categories": categories}}

    typed, other = (40 / (gamma / 1e6) ** (1 / 3.6) for gamma in (1e12, 1e11))
    doubted(constant("D", "40 MPa"), "constants-D", typed, other, **table(1e12))
    assert not items(constant("D", "40 MPa"), **table(3e10))


# Rules where they have no meaning

SPLICE = {"type": "groove-splice", "inspected": True, "transition": "none"}


def treated(detail, treatment="Toe grinding", **gain):
    return constant(detail | {"improvement": {"treatment": treatment, "reference": "Test", **gain}}, "100 MPa", 2e6)


@pytest.mark.parametrize(
    ("check", "untreated", "words"),
    [
        (treated(SPLICE | {"reinforcement_removed": True}, category="A"), "B", "no toe"),
        (treated({"category": "B"}, factor=1.2), "B", "no weld toe"),
        (treated({"category": "C"}, "Painting", category="B"), "C", "Painting"),
        (treated({"category": "E1"}, category="A"), "E1", "4.05"),
        (treated({"category": "E"}, factor=2), "E", "2.00"),
    ],
)
def test_a_treatment_that_cannot_give_its_gain(check, untreated, words):
    assert words in doubted(check, "improvement-F1", None, ratio(untreated, 100, 2e6)).text


@pytest.mark.parametrize("treatment", ["Burr grinding", "HFMI", "TIG dressing", "Martelage du pied", "Needle peening"])
def test_a_modest_gain_at_a_real_toe(treatment):
    assert not items(treated(SPLICE | {"reinforcement_removed": False}, treatment, factor=1.3))


@pytest.mark.parametrize(
    "detail",
    [
        {"type": "transverse-fillet-attachment", "radius": "0 mm"},
        {"type": "fillet-attachment", "radius": "1 mm", "length": "300 mm", "thickness": "30 mm"},
        {"type": "groove-attachment", "radius": "2 mm"},
    ],
)
def test_a_radius_that_is_none(detail):
    doubted(constant(detail, "50 MPa", 2e6), "radius-F1", ratio("E", 50, 2e6), ratio("E1", 50, 2e6))


def test_a_real_radius_and_a_small_one_that_lifts_nothing():
    thin = {"type": "fillet-attachment", "radius": "1 mm", "length": "300 mm", "thickness": "10 mm"}
    assert not items(constant(thin, "40 MPa"), constant(thin | {"radius": "40 mm", "thickness": "30 mm"}, "40 MPa"))


def test_each_detail_takes_its_own_kind_of_stress():
    toe, throat, shear = {"type": "transverse-stiffener"}, {"type": "fillet-weld-throat"}, {"shear_area": "7000 mm^2"}
    for check in (beam(toe, **shear), beam("C1", **shear), beam(throat, section_modulus="20e6 mm^3")):
        doubted(check, "kind-of-stress-F1", None, None)
    assert not items(beam(toe), beam(throat, **shear), beam("E", **shear))


def test_bolts_that_are_not_pretensioned():
    check = constant({"type": "bolted-joint", "connection": "non-pretensioned"}, "50 MPa")
    assert "22.2.2" in doubted(check, "bolts-not-pretensioned", None, None).text
    assert not items(check, standard="CAN3-S16.1-M84")


@pytest.mark.parametrize("header", [{}, S157, {"standard": "CAN3-S16.1-M84"}])
def test_a_splice_asks_about_its_backing_bar(header):
    splice = SPLICE | {"reinforcement_removed": False}
    for detail in (splice, splice | {"backing_bar": False}):
        conditions = run(constant(detail, "20 MPa"), **header).basis.conditions
        assert "No backing bar is left under the weld." in [each.text for each in conditions]
    assert "backing bar stays in place" in refusal(constant(splice | {"backing_bar": True}), **header)


@pytest.mark.parametrize(("name", "words"), [("plate-through-web", "0.64"), ("tapered-gusset", "fillet-attachment")])
def test_details_that_only_tests_cover_point_to_them(name, words):
    text = refusal(constant({"type": name}))
    assert "Comeau and Kulak" in text
    assert words in text


def tests_with(deviation, count):
    """At 100 MPa, about the line of 2e12 / S³, with exactly that deviation in log N."""
    offsets = [index - (count - 1) / 2 for index in range(count)]
    unit = deviation / math.sqrt(sum(each**2 for each in offsets) / (count - 1))
    lives = [2e6 * 10 ** (unit * each) for each in offsets]
    return {"kind": "sn-fit", "slope": 3, "tests": [{"stress_range": "100 MPa", "cycles": life} for life in lives]}


tests_with.__test__ = False


def test_a_design_line_with_too_little_margin():
    user = spectrum({"fit": "F1"}, [(100, 5e5)])
    # One-sided factors for 95% survival and 95% confidence: 7.656 for 3 tests, 2.736 for 12.
    assert items(tests_with(0.01, 3), user)["scatter-F2"].other_utilization == pytest.approx(
        0.25 * 10 ** (7.656 * 0.2), rel=5e-3
    )
    mean = tests_with(0.2, 12) | {"survival": "50%", "confidence": "50%"}
    assert items(mean, user)["survival-F2"].other_utilization == pytest.approx(0.25 * 10 ** (2.736 * 0.2), rel=5e-3)
    assert not items(tests_with(0.2, 12), user)
    assert not items(mean, tests_with(0.01, 3))


# Slips of unit or digit


def own(gamma, **keys):
    return {"curve": {"gamma": gamma, "slope": 3, "source": "Test", **keys}}


def strain(modulus):
    return history("C", [0, 600, 0], unit="microstrain", elastic_modulus=modulus, repeats=2e6)


def from_moment(moment, modulus):
    return constant("C", None, 2e6, moment_range=moment, section_modulus=modulus)


THICK = {"type": "fillet-attachment", "length": "300 mm", "thickness": "0.3 mm"}


@pytest.mark.parametrize(
    ("check", "name", "other"),
    [
        (constant("C", "95 kPa", 2e6), "stress-range", ratio("C", 95, 2e6)),
        (constant("C", "14 psi", 2e6), "stress-range", ratio("C", 14 * 6.894757, 2e6)),
        (spectrum("C", [("0.12 MPa", 2e6), ("0.09 MPa", 1e6)]), "small-range", damage("C", (120, 2e6), (90, 1e6))),
        (spectrum("C", [("120 kPa", 2e6), (90, 1e6)]), "stress-range", damage("C", (120, 2e6), (90, 1e6))),
        (from_moment("375 kN-m", "3220e6 mm^3"), "section-modulus", ratio("C", 375e6 / 3220e3, 2e6)),
        (from_moment("375 N-m", "3220e3 mm^3"), "small-range", ratio("C", 375e6 / 3220e3, 2e6)),
        (beam(at="6 mm", section_modulus="5e6 mm^3"), "at", damage("C", (120, 2e6))),
        (beam(wheels=["200 N"], section_modulus="5e6 mm^3"), "wheels", damage("C", (120, 2e6))),
        (beam(passes=2, section_modulus="5e6 mm^3"), "few-cycles", damage("C", (120, 2e6))),
        (constant(THICK, "50 MPa", 2e6), "thickness", ratio("E1", 50, 2e6)),
        (strain("29000 MPa"), "elastic-modulus", damage("C", (120, 2e6))),
        (strain("70 GPa"), "elastic-modulus", None),
        (constant("C", "120 MPa", 2.5), "few-cycles", ratio("C", 120, 2.5e6)),
        (spectrum("C", [(120, 0.6), (90, 1.5)]), "few-cycles", damage("C", (120, 6e5), (90, 1.5e6))),
        (history("C", [0, 120, 0], repeats=2.5), "repeats", damage("C", (120, 2.5e6))),
        (constant("C", "120 MPa", {"per_day": 500, "days_per_year": 5}), "days-per-year", ratio("C", 120, 1.25e6)),
        (history("A", [1950, 2000, 1950], repeats=1e6), "large-stress", None),
        (constant(own(1.44e15), "200 MPa", 2e6), "gamma", ratio("C", 200, 2e6)),
        (constant(own(1.44e12, cutoff="690 MPa"), "200 MPa", 2e6), "cutoff", ratio("C", 200, 2e6)),
        (crack(threshold="63 MPa√m"), "threshold", crack_ratio(80, 2e6, 12)),
        (crack(geometry_factor=0.112), "geometry-factor", crack_ratio(80, 2e6, 12)),
        (
            crack(toughness="1600 MPa√m", peak_stress="280 MPa", cycles=8e5),
            "toughness",
            crack_ratio(80, 8e5, critical(1600, 280)),
        ),
    ],
)
def test_a_slip_is_worked_as_typed_and_as_it_was_meant(check, name, other):
    doubted(check, f"{name}-F1", None, other)


def test_what_is_likely_depends_on_the_metal():
    assert list(items(constant("A", "400 MPa", 2000), **S157)) == ["large-stress-F1"]
    assert list(items(strain("200 GPa"), **S157)) == ["elastic-modulus-F1"]
    assert not items(strain("70 GPa"), **S157)
    assert not items(constant("A", "400 MPa", 2000), strain("29000 ksi"))


def test_ordinary_jobs_raise_nothing():
    rng = random.Random(12)

    def ordinary():
        category, stress, cycles = rng.choice([*GAMMA]), round(rng.uniform(5, 300), 1), round(10 ** rng.uniform(4, 9))
        return rng.choice(
            [
                constant(category, f"{stress} MPa", cycles),
                constant(category, f"{stress / 7:.2f} ksi", {"per_day": rng.randint(1, 5000), "days_per_year": 250}),
                spectrum(category, [(stress, cycles), (stress / 40, 10 * cycles), (stress + 50, 3)]),
                history(category, [0, stress, -stress / 3, 0], repeats=cycles),
                beam(category, at=f"{rng.randint(1, 11)} m", passes=cycles),
            ]
        )

    assert not items(*(ordinary() for _ in range(60)))
