"""Keys that are each sound, but together would give a better result than the standards allow."""

import pytest

from tests.support.jobs import ALUMINIUM, constant, one, refusal, run

S157 = {"standard": "CSA S157-17", **ALUMINIUM}
M84 = {"standard": "CAN3-S16.1-M84"}
PEENED = {"treatment": "Peening", "reference": "A report"}
HOT_SPOT = {"reference_scf": 1.2, "assessed_scf": 1.5}
LIKE_C = {"gamma": 1440e9, "slope": 3, "threshold": "69 MPa", "second_slope": 5, "source": "Test"}
SPLICE = {"type": "groove-splice", "inspected": True, "reinforcement_removed": True}
TAPER = {**SPLICE, "transition": "taper", "taper": 3, "quenched_and_tempered": False}
SLIP = {"type": "bolted-joint", "connection": "slip-critical", "out_of_plane_bending": False}
GUSSET = {
    "type": "transverse-groove-attachment",
    "inspected": True,
    "attached_to": "flange",
    "equal_thickness": True,
    "reinforcement_removed": True,
    "radius": "600 mm",
}


def conditions(detail, **header):
    return " ".join(item.text for item in run(constant(detail), **header).basis.conditions).replace("\u00a0", " ")


def reasoning(detail, **header):
    return one(constant(detail), **header).blocks[0].explanation


def remaining(detail, **stresses):
    loading = {"kind": "constant", "cycles": 1e5, **(stresses or {"stress_range": "30 MPa"})}
    periods = {"age": "30 years", "further_life": "20 years"}
    return {"kind": "remaining-life", "detail": detail, "past": loading, "future": loading, **periods}


@pytest.mark.parametrize("header", [{}, S157])
def test_a_transverse_load_does_not_excuse_an_unground_end(header):
    assert one(constant(GUSSET | {"ground": False}), **header).summary.category == "E"
    assert one(constant(GUSSET), **header).summary.category == "B"
    assert "ground smooth" in conditions(GUSSET, **header)


@pytest.mark.parametrize(
    ("check", "header", "words"),
    [
        (constant(SPLICE | {"transition": "none", "taper": 1}), {}, "contradicts"),
        (constant(SPLICE | {"transition": "none", "radius": "20 mm"}), {}, "contradicts"),
        (constant(SPLICE | {"transition": "radius", "radius": "600 mm", "taper": 1}), {}, "contradicts"),
        (constant({"category": "A", "hot_spot": HOT_SPOT}), S157, "weld toe"),
        (constant({"type": "fillet-weld-throat", "hot_spot": HOT_SPOT}), S157, "weld toe"),
        (constant({"category": "C", "hot_spot": {"reference_scf": 3, "assessed_scf": 1}}), S157, "than Category A"),
        (
            # At 100 000 cycles A allows 1.25 times what C does, and 1.2 × 1.2 is more.
            constant(
                {
                    "category": "C",
                    "hot_spot": {"reference_scf": 1.2, "assessed_scf": 1},
                    "improvement": PEENED | {"factor": 1.2},
                }
            ),
            S157,
            "better than plain metal",
        ),
        (constant({"category": "A", "improvement": PEENED | {"factor": 1}}), {}, "weld toe"),
        # The cube root of 8190 / 1440 is 1.785.
        (constant({"curve": LIKE_C, "improvement": PEENED | {"factor": 2}}), {}, "at most 1.785"),
        (constant({"type": "bolt-in-tension"}), M84, "kind: bolt-fatigue"),
        (remaining(SLIP | {"stress_ratio": 0}, stress_max="30 MPa", stress_min="20 MPa"), S157, "Category E"),
    ],
)
def test_refusals(check, header, words):
    assert words in refusal(check, **header)


@pytest.mark.parametrize(
    ("detail", "header", "words"),
    [
        ({"type": "plain-member", "unpainted_weathering_steel": False}, {}, "not unpainted weathering"),
        (TAPER, {}, "not 700Q"),
        (TAPER, M84, "not 700Q"),
        (SLIP, {}, "out of plane"),
        (SLIP, M84, "out of plane"),
        ({"category": "C", "cruciform": {"weld_leg": "8 mm", "plate_thickness": "20 mm"}}, {}, "no thicker than 20 mm"),
    ],
)
def test_the_drawings_get_all_that_the_category_depends_on(detail, header, words):
    assert words in conditions(detail, **header)


@pytest.mark.parametrize(("length", "examples"), [(40, "13, 15, 18"), (60, "14, 18"), (200, "7, 16, 18")])
def test_an_aluminium_attachment_cites_the_examples_of_its_own_row(length, examples):
    detail = {"type": "fillet-attachment", "length": f"{length} mm", "thickness": "10 mm"}
    assert f"Examples {examples} and 20" in reasoning(detail, **S157)


def test_a_short_1984_groove_attachment_says_why_it_is_no_better():
    assert "Note 1" in reasoning({"type": "groove-attachment", "length": "40 mm"}, **M84)


def test_a_reference_detail_is_not_shown_as_the_one_that_is_built():
    detail = {"type": "fillet-attachment", "length": "40 mm", "hot_spot": HOT_SPOT}
    assert one(constant(detail), **S157).sketches[0].caption.startswith("Reference detail")
    assert conditions(detail, **S157).startswith("Reference detail")


def test_a_gain_on_the_damage_to_date_must_be_confirmed():
    result = run(remaining({"category": "E", "improvement": PEENED | {"category": "C"}}))
    assert [item.id for item in result.open_items] == ["treated-since-new"]
    assert not run(remaining({"category": "E"})).open_items


def test_a_shear_of_1984_is_not_exempted_by_its_sign_today():
    check = constant("E", None, stress_max="-10 MPa", stress_min="-110 MPa")
    made = one(check | {"kind": "edition-comparison", "original_detail": {"category": "W"}})
    assert (made.verdict, made.utilization) == ("fail", pytest.approx(100 / 361e3 ** (1 / 3)))
