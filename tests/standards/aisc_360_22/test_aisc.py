"""Expected values are the US equations of Appendix 3, written out here."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fatiguebook
from fatiguebook.standards.editions import EDITIONS
from tests.support.jobs import SAMPLES, constant, fatigue, one, refusal, run, spectrum, value
from tests.support.pages import html_text

AISC = {"standard": "AISC 360-22"}
KSI = 6.894757293168361
ROOT = {"category": "C", "cruciform": {"weld_leg": "0.375 in", "plate_thickness": "0.75 in"}}
R_FIL = (0.06 + 0.72 * 0.5) / 0.75**0.167


def items(check):
    return [item.id for item in run(check, **AISC).open_items]


def totals(detail, greatest, least, cycles=1e6, **keys):
    return constant(detail, None, cycles, stress_max=f"{greatest} ksi", stress_min=f"{least} ksi", **keys)


def levels(detail, *rows):
    return spectrum(detail, [(f"{ksi} ksi", cycles) for ksi, cycles in rows])


def damage(constant, *rows):
    return sum(cycles / (constant * (1000 / ksi) ** (1 / 0.333)) for ksi, cycles in rows)


def test_a_range_on_the_threshold_lasts_for_ever():
    check = one(constant("B", "16 ksi", 1e9), **AISC)
    assert (check.verdict, value(check, "cycles_to_failure")) == ("pass", None)
    above = one(constant("B", "16.01 ksi", 1e9), **AISC)
    assert above.verdict == "fail"
    assert value(above, "cycles_to_failure") == pytest.approx(12 * (1000 / 16.01) ** (1 / 0.333))


def test_a_root_has_no_threshold_until_its_factor_is_one():
    assert value(one(constant(ROOT, "2 ksi", 2e8), **AISC), "fatigue_resistance") == pytest.approx(
        R_FIL * 1000 * (4.4 / 2e8) ** 0.333 * KSI
    )
    stout = {"category": "C", "cruciform": {"weld_leg": "0.625 in", "plate_thickness": "0.5 in"}}
    assert one(constant(stout, "9.5 ksi", 2e8), **AISC).utilization == pytest.approx(0.95)


@pytest.mark.parametrize(
    ("check", "verdict", "utilization"),
    [
        (totals({"category": "B", "yield_strength": "50 ksi"}, 35, 25), "fail", 35 / 33),
        (totals({"category": "B", "yield_strength": "50 ksi"}, 17.5, 12.5, scale=2), "fail", 35 / 33),
        (totals({"category": "E", "yield_strength": "36 ksi"}, -5, -30), "fail", 30 / (0.66 * 36)),
        (totals({"category": "E", "yield_strength": "50 ksi"}, -5, -30), "exempt", None),
        (totals({"category": "E1", "yield_strength": "50 ksi"}, 30, -10, 2e4), "exempt", 0.04 / (0.39 / 2e4) ** 0.333),
        (totals({"category": "E1", "yield_strength": "36 ksi"}, 30, -10, 2e4), "fail", 0.04 / (0.39 / 2e4) ** 0.333),
        (constant("E1", "30 ksi", 20_001), "fail", 0.03 / (0.39 / 20_001) ** 0.333),
        (totals("F", -1, -13, 5e6), "fail", 0.12 / (1.5 / 5e6) ** 0.167),
    ],
)
def test_exemptions_and_the_peak_stress(check, verdict, utilization):
    result = one(check, **AISC)
    assert (result.verdict, result.utilization) == (verdict, pytest.approx(utilization))


def test_few_cycles_raise_an_item_unless_the_engineer_has_spoken():
    assert items(constant("E1", "30 ksi", 2e4)) == ["aisc-few-cycles"]
    assert items(constant({"category": "E1", "fatigue_sensitive": False}, "30 ksi", 2e4)) == []


def test_one_range_over_the_threshold_makes_every_level_count():
    rows = (10, 1e8), (5, 1e9)
    assert one(levels("C", *rows), **AISC).utilization == 0
    assert items(levels("C", *rows)) == ["below-limit-F1"]
    assert items(levels("C", (10, 1e5))) == []
    assert one(levels("C", (10.1, 1), *rows), **AISC).utilization == pytest.approx(damage(4.4, (10.1, 1), *rows))
    assert items(levels("C", (10.1, 1), *rows)) == ["aisc-variable-amplitude"]
    assert one(levels(ROOT, (2, 2e7)), **AISC).utilization == pytest.approx(damage(4.4, (2 / R_FIL, 2e7)))


def test_a_remaining_life_judges_the_threshold_over_both_periods():
    def life(past):
        loadings = {"past": levels("E", (past, 7e5))["loading"], "future": levels("E", (4, 5e6))["loading"]}
        keys = {"kind": "remaining-life", "detail": {"category": "E"}, "age": "30 years", "further_life": "25 years"}
        return one(keys | loadings, **AISC)

    assert life(8).utilization == pytest.approx(damage(1.1, (8, 7e5), (4, 5e6)))
    assert [value(life(4.5), name) for name in ("past_damage", "damage", "remaining_years")] == [0, 0, None]


def test_a_long_history_is_banded_in_ksi():
    peaks = [each for step in range(1, 60) for each in (0, step / 4)]
    check = one(fatigue("D", {"kind": "history", "values": peaks, "unit": "ksi", "repeats": 1e4}), **AISC)
    assert check.utilization == pytest.approx(damage(2.2, *((step / 4, 1e4) for step in range(1, 60))))
    (table,) = (block for block in check.blocks if block.block == "table")
    assert (table.columns[1].unit, table.rows[0][1]) == ("ksi", "14.00 to 14.75")


@pytest.mark.parametrize(
    ("thread", "pretensioned", "share", "area"),
    [
        ({"threads_per_inch": 8}, False, 1, math.pi / 4 * (1 - 0.9743 / 8) ** 2),
        ({"pitch": "3 mm"}, True, 0.2, math.pi / 4 * (1 - 0.9382 * 3 / 25.4) ** 2),
    ],
)
def test_bolts(thread, pretensioned, share, area):
    bolt = {"kind": "bolt-fatigue", "diameter": "1 in", "tension": "5 kip", "prying": "1 kip", "cycles": 1e8}
    result = run(bolt | thread | {"pretensioned": pretensioned}, **AISC)
    assert result.checks[0].utilization == pytest.approx(share * 6 / area / 7)
    assert [item.id for item in result.open_items] == ["aisc-bolt-prying"] * pretensioned


GROUND = {"ground": True}
ACROSS = {"inspected": True, "ground": True, "equal_thickness": True, "reinforcement_removed": True}


@pytest.mark.parametrize(
    ("name", "geometry", "category"),
    [
        ("cope", {"radius": "1 in", **GROUND}, "C"),
        ("cope", {"radius": "3/8 in"}, "E′"),
        ("drilled-hole", {"pretensioned_bolt": False}, "D"),
        ("bolted-joint", {"connection": "pretensioned", "stress_ratio": 0}, "B"),
        ("longitudinal-weld", {"weld": "partial-penetration"}, "B′"),
        ("cover-plate-end", {"wider_than_flange": False, "flange_thickness": "0.8 in"}, "E"),
        ("cover-plate-end", {"wider_than_flange": False, "flange_thickness": "20.4 mm"}, "E′"),
        ("end-welded-member", {"thickness": "0.5 in"}, "E"),
        ("backed-splice", {"tacks_in_groove": True}, "D"),
        ("groove-attachment", {"radius": "2 in", **GROUND}, "D"),
        ("groove-attachment", {"radius": "24 in", **GROUND}, "B"),
        ("transverse-groove-attachment", ACROSS | {"radius": "24 in", "reinforcement_removed": False}, "C"),
        ("transverse-groove-attachment", ACROSS | {"radius": "2 in", "equal_thickness": False}, "E"),
        ("fillet-attachment", {"radius": "2 in", **GROUND}, "E"),
        ("fillet-attachment", {"length": "1.99 in"}, "C"),
        ("fillet-attachment", {"length": "4 in", "thickness": "0.5 in"}, "D"),
        ("fillet-attachment", {"length": "4 in", "thickness": "0.25 in"}, "E"),
        ("fillet-attachment", {"length": "4.1 in", "thickness": "0.81 in"}, "E′"),
        ("transverse-stiffener", {}, "C"),
        ("plug-weld", {}, "E"),
        ("plug-weld-shear", {}, "F"),
    ],
)
def test_the_sides_of_the_limits_in_the_table(name, geometry, category):
    assert one(constant({"type": name, **geometry}), **AISC).summary.category == category


def test_every_item_of_the_table_has_a_row():
    catalogue = EDITIONS["AISC 360-22"].catalogue
    places = " ".join(getattr(path.outcome, "place", "") for name in catalogue.rules for path in catalogue.paths(name))
    counts = (5, 4, 7, 1, 8, 4, 2, 5)
    every = {f"{part}.{item + 1}" for part, count in enumerate(counts, 1) for item in range(count)}
    assert set(re.findall(r"\d\.\d", places)) == every


@pytest.mark.parametrize(
    ("check", "words"),
    [
        (constant("C1"), "category: C with cruciform"),
        (constant({"category": "C", "hot_spot": {"scf": 2}}), "nominal stress"),
        (constant({"type": "groove-splice", "backing_bar": True}), "backed-splice"),
        (totals({"type": "bolted-joint", "connection": "pretensioned", "stress_ratio": 0}, 5, -5), "does not reverse"),
        (constant({"category": "C", "cruciform": {"weld_leg": "0 in", "plate_thickness": "1 in"}}), "no weld"),
        (constant("C", cycles={"per_day": 10}), "no default life"),
    ],
)
def test_refusals(check, words):
    assert words in " ".join(refusal(check, **AISC).split())


@settings(max_examples=20)
@given(st.sampled_from("ABCDEFG"), st.floats(26, 90), st.floats(2e6, 1e8))
def test_the_range_that_is_offered_as_a_remedy_passes(category, ksi, cycles):
    remedy = one(constant(category, f"{ksi:.2f} ksi", round(cycles)), **AISC).remedies[0]
    offered = remedy.removeprefix("a stress range of at most ").replace("\xa0", " ")
    assert offered.endswith(" ksi")
    assert 0.998 < one(constant(category, offered, round(cycles)), **AISC).utilization <= 1 + 1e-12


def test_the_sample_reads_in_its_own_units_and_symbols():
    result = fatiguebook.check(SAMPLES / "aisc-runway.yaml")
    assert not re.search(r"MPa|\bkN|\bmm\b", html_text(fatiguebook.render_html(result)))
    assert not re.search(r"F_sr|f_sr|nN", result.to_json())


def test_a_doubt_is_worded_in_ksi():
    (item,) = run(constant("A", "0.1 ksi"), **AISC).open_items
    assert "0.2901 to 101.5\xa0ksi" in item.text


@pytest.mark.parametrize(("ksi", "is_raised"), [(23.7, False), (23.8, True), (50, True)])
def test_a_range_over_the_limit_on_the_peak_is_an_open_item(ksi, is_raised):
    steel = {"category": "A", "yield_strength": "36 ksi"}  # 0.66 Fy is 23.76 ksi
    assert ("aisc-peak-stress" in items(constant(steel, f"{ksi} ksi", 1e5))) == is_raised
    assert ("aisc-peak-stress" in items(levels(steel, (ksi, 1e5), (10, 1e6)))) == is_raised
    assert not items(totals(steel, ksi / 2, -ksi / 2, 1e5))


@pytest.mark.parametrize(("kips", "raised"), [(20, []), (40, ["pretensioned-F1"])])
def test_a_load_that_would_open_the_joint_is_an_open_item(kips, raised):
    bolt = {"id": "F1", "kind": "bolt-fatigue", "diameter": "0.75 in", "threads_per_inch": 10, "cycles": 25_000}
    assert items(bolt | {"tension": f"{kips} kip", "prying": "0 kip", "pretensioned": True}) == raised
