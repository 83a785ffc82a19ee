"""Both sides of every boundary in the three tables. The expected letters are read from the standards."""

import pytest

from fatiguebook.checks.catalogue import search
from fatiguebook.checks.catalogue.vocabulary import SHARED
from fatiguebook.checks.details.geometry import DetailGeometry
from fatiguebook.standards.editions import EDITIONS
from tests.support.jobs import ALUMINIUM, constant, one, problems, refusal, run

STANDARDS = ("CSA S16-14", "CSA S157-17", "CAN3-S16.1-M84")
SPLICE = {"inspected": True, "reinforcement_removed": True, "quenched_and_tempered": False}
TAPER = {**SPLICE, "transition": "taper", "taper": 2.5}
FLANGE, WEB, GROUND = {"attached_to": "flange"}, {"attached_to": "web"}, {"ground": True}
NARROW, WIDE = {"wider_than_flange": False}, {"wider_than_flange": True, "end_welds": True}
IN_PLANE = {"out_of_plane_bending": False}


def mm(**lengths):
    return {key: f"{length} mm" for key, length in lengths.items()}


def across(radius, equal, removed):
    return {
        **FLANGE,
        **GROUND,
        **mm(radius=radius),
        "inspected": True,
        "equal_thickness": equal,
        "reinforcement_removed": removed,
    }


def by_radius(name, geometry, *expected):
    radii = (49.9, 50, 149.9, 150, 599.9, 600)
    return [(name, geometry(radius), letters) for radius, letters in zip(radii, expected, strict=True)]


# The categories in S16-14, S157-17 and the 1984 edition; a dash where the detail is refused.
CASES = [
    ("plain-member", {"unpainted_weathering_steel": False}, "A A A"),
    ("plain-member", {"unpainted_weathering_steel": True}, "B A A"),
    ("cope", mm(radius=35) | GROUND, "E1 - -"),
    ("cope", mm(radius=34.9) | GROUND, "- - -"),
    ("cope", mm(radius=35) | {"ground": False}, "- - -"),
    ("eyebar", {}, "E - -"),
    ("longitudinal-weld", {"weld": "fillet"}, "B B B"),
    ("longitudinal-weld", {"weld": "full-penetration", "backing_bar": False}, "B B B"),
    ("longitudinal-weld", {"weld": "full-penetration", "backing_bar": True}, "B1 B B"),
    ("longitudinal-weld", {"weld": "partial-penetration"}, "B1 - B"),
    ("attachment-seam", {"weld": "fillet"}, "B B B"),
    ("intermittent-fillet", {}, "- E E"),
    ("cover-plate-end", NARROW | mm(flange_thickness=20), "E E E"),
    ("cover-plate-end", NARROW | mm(flange_thickness=20.1), "E1 E F"),
    ("cover-plate-end", WIDE | mm(flange_thickness=20), "E E E"),
    ("cover-plate-end", WIDE | mm(flange_thickness=20.1), "E1 E F"),
    ("cover-plate-end", WIDE | {"end_welds": False}, "E1 E -"),
    ("bolted-cover-plate-end", {}, "B - -"),
    ("groove-splice", {"inspected": False}, "- - -"),
    ("groove-splice", SPLICE | {"transition": "none"}, "B B B"),
    ("groove-splice", SPLICE | {"transition": "none", "reinforcement_removed": False}, "C C C"),
    ("groove-splice", TAPER, "B B B"),
    ("groove-splice", TAPER | {"taper": 2.49}, "- - -"),
    ("groove-splice", TAPER | {"quenched_and_tempered": True}, "B1 B -"),
    ("groove-splice", TAPER | {"reinforcement_removed": False}, "C C C"),
    ("groove-splice", SPLICE | {"transition": "radius"} | mm(radius=600), "B - B"),
    ("groove-splice", SPLICE | {"transition": "radius"} | mm(radius=599), "- - -"),
    ("weld-access-hole", {"inspected": True, "built_up": False}, "C - -"),
    ("weld-access-hole", {"inspected": True, "built_up": True}, "D - -"),
    *(
        (
            name,
            geometry | mm(length=length, thickness=thickness),
            letters if geometry else letters.replace("C C C", "C C E"),
        )
        for name, geometry in (("fillet-attachment", FLANGE), ("fillet-attachment", WEB), ("groove-attachment", {}))
        for length, thickness, letters in (
            (49.9, 3, "C C C"),
            (50, 10, "D D D"),
            (72, 6, "D D D"),
            (72.1, 6, "E E E"),
            (99.9, 30, "D D D"),
            (100, 24.9, "E E E"),
            (100, 25, "E1 E E"),
        )
    ),
    *by_radius(
        "groove-attachment",
        lambda radius: GROUND | mm(radius=radius, length=300, thickness=10),
        *("E E E", "D D D", "D D D", "C C C", "C C C", "B B B"),
    ),
    ("groove-attachment", {"ground": False} | mm(radius=600, length=300), "E E E"),
    ("fillet-attachment", WEB | GROUND | mm(radius=50, length=300), "D D D"),
    ("fillet-attachment", WEB | GROUND | mm(radius=49.9, length=300), "E E E"),
    ("fillet-attachment", FLANGE | GROUND | mm(radius=600, length=300), "D D E"),
    ("fillet-attachment", WEB | {"ground": False} | mm(radius=600, length=300), "E E E"),
    *(
        case
        for equal, removed, letters in (
            (True, True, ("E E E", "D D D", "D D D", "C C C", "C C C", "B B B")),
            (True, False, ("E E E", "D D D", "D D D", "C C C", "C C C", "C C C")),
            (False, True, ("E E E", "D D D", "D D D", "D D C", "D D C", "D D C")),
            (False, False, ("E - E",) * 6),
        )
        for case in by_radius("transverse-groove-attachment", lambda r: across(r, equal, removed), *letters)  # noqa: B023
    ),
    *by_radius(
        "transverse-groove-attachment",
        lambda radius: WEB | GROUND | mm(radius=radius) | {"inspected": True},
        *("E E E", "D D D", "D D D", "C C C", "C C C", "C C C"),
    ),
    ("transverse-fillet-attachment", WEB | GROUND | mm(radius=50), "D E D"),
    ("transverse-fillet-attachment", WEB | GROUND | mm(radius=49.9), "E E E"),
    ("transverse-fillet-attachment", FLANGE | {"ground": False} | mm(radius=50), "E E -"),
    ("transverse-fillet", {"load_carrying": False}, "C E -"),
    ("transverse-stiffener", {}, "C1 C C"),
    ("longitudinal-stiffener-end", mm(length=3000, thickness=25), "E1 E E"),
    ("fillet-weld-throat", {}, "E E W"),
    ("stud", {}, "C - C"),
    ("stud-shear", {}, "- - W"),
    ("bolted-joint", IN_PLANE | {"connection": "slip-critical", "stress_ratio": 0}, "B B B"),
    ("bolted-joint", IN_PLANE | {"connection": "pretensioned", "stress_ratio": 0.01}, "B D B"),
    ("bolted-joint", IN_PLANE | {"connection": "non-pretensioned", "stress_ratio": 0.49}, "D D D"),
    ("bolted-joint", {"connection": "slip-critical", "out_of_plane_bending": True}, "- E -"),
    ("riveted-joint", IN_PLANE | {"stress_ratio": 0.5}, "D E -"),
    ("threaded-rod", {}, "E - -"),
    ("hss-base-plate", {}, "E1 - -"),
    ("bolt-in-tension", {}, "- - -"),
    ("hss-truss-joint", {}, "- - -"),
]


@pytest.mark.parametrize(("name", "geometry", "expected"), CASES)
def test_categories(name, geometry, expected):
    check = constant({"type": name, **geometry}, "10 MPa")
    for standard, letter in zip(STANDARDS, expected.split(), strict=True):
        if letter == "-":
            (problem,) = problems(check, standard=standard, **ALUMINIUM)
            assert problem.key == "checks[0].detail.type"
        else:
            result = one(check, standard=standard, **ALUMINIUM)
            assert (standard, result.summary.category) == (standard, letter)
            assert len(result.sketches) == 1


def test_the_reasoning_and_the_conditions_are_printed():
    result = run(constant({"type": "fillet-attachment", **mm(length=120, thickness=16)}))
    reasoning = result.checks[0].blocks[0].explanation.replace("\u00a0", " ")
    assert "$L_a$ = 120 mm ≥ 100 mm and $t_a$ = 16 mm < 25 mm, so Category E." in reasoning
    assert [(item.text, item.checks) for item in result.basis.conditions] == [
        ("The attachment is thinner than 25 mm.", ("F1",)),
        ("The attachment takes no repeated load across the member.", ("F1",)),
    ]


def test_a_converted_length_shows_its_side_of_the_boundary():
    check = one(constant({"type": "fillet-attachment", "length": "1.9685 in"}))
    assert "49.9999\u00a0mm < 50" in check.blocks[0].explanation


def test_missing_geometry_is_asked_for_by_name_and_together():
    missing = problems(constant({"type": "groove-splice"}))
    assert [problem.key.rpartition(".")[2] for problem in missing] == [
        "inspected",
        "transition",
        "reinforcement_removed",
    ]
    assert "thickness" in refusal(constant({"type": "fillet-attachment", **mm(length=120)}))


@pytest.mark.parametrize(
    ("detail", "words"),
    [
        ({"type": "stud", "length": "10 mm"}, "plays no part"),
        ({"category": "C", "length": "10 mm"}, "only with a type"),
        ({"type": "cover plate"}, "cover-plate-end"),
        ({"type": "hss-truss-joint"}, "0.15 to 0.51"),
        ({"type": "transverse-fillet", "load_carrying": True}, "Give cruciform"),
    ],
)
def test_refusals(detail, words):
    assert words in refusal(constant(detail))


@pytest.mark.parametrize(
    ("standard", "item"), [("CSA S16-14", "s16-14-transverse-groove"), ("CAN3-S16.1-M84", "s16-1-m84-example-12")]
)
def test_doubtful_rows_raise_an_open_item(standard, item):
    result = run(constant({"type": "transverse-groove-attachment", **across(600, True, True)}), standard=standard)
    assert [each.id for each in result.open_items] == [item]


def test_every_1984_situation_has_a_row():
    catalogue = next(edition for edition in search.distinct_editions(EDITIONS) if "M84" in edition.name).catalogue
    places = {getattr(path.outcome, "place", "") for name in catalogue.rules for path in catalogue.paths(name)}
    assert {place.partition(",")[0] for place in places} - {""} == {f"S{number}" for number in range(1, 22)}


def test_every_question_has_a_key_in_the_job():
    assert set(DetailGeometry.model_fields) == {"type", *SHARED.keys}
