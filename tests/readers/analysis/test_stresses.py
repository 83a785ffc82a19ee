"""Finite-element stresses in each layout."""

import re

import numpy as np
import pytest

from fatiguebook.mechanics import stress_states
from tests.support import results
from tests.support.jobs import one, refusal, value
from tests.support.results import files, node

FIRST, SECOND = (80, 10, -5, 20, -30, 45), (20, -10, 0, -15, 8, -60)
STEPS = [{1: FIRST}, {1: SECOND}]
CHANGE = np.array([[60, 35, 105], [35, 20, -38], [105, -38, -5]])
ORIGIN = [(0.0, 0.0, 0.0)]
TABLE = "Node,Case,Sxx,Syy,Szz,Sxz,Sxy,Syz\n1,1,80,10,-5,45,20,-30\n,2,20,-10,0,-60,-15,8\n"
LAYOUTS = {
    "frd": (results.frd(ORIGIN, STEPS), {}),
    "frd from Windows": (results.frd(ORIGIN, STEPS).replace("\n", "\r\n").replace("E+", "E+0"), {}),
    "dat": (results.dat(STEPS), {"node": None, "element": 1}),
    "ansys": (results.ansys(STEPS), {}),
    "ansys, with no spaces": (re.sub(r"(?<=E\+00\d) (?=\d\.)", "", results.ansys(STEPS)), {}),
    "abaqus": (results.abaqus(STEPS), {}),
    "abaqus, wrapped": (results.abaqus(STEPS, per_line=5), {}),
    "abaqus, in parts": (results.abaqus(STEPS, ("A-1", "B-1")), {"node": "B-1.1"}),
    "table": (TABLE, {}),
}


def agrees_with_the_change(given, **keys):
    normal = np.array([1, 2, 3]) / 14**0.5
    for way, expected in (
        ({"direction": [1, 2, 3]}, abs(normal @ CHANGE @ normal)),
        ({"stress": "principal"}, np.abs(np.linalg.eigvalsh(CHANGE)).max()),
    ):
        assert value(one(node(**keys, **way), files=given), "stress_range") == pytest.approx(expected)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_program_has_its_own_order_of_shears(layout):
    text, keys = LAYOUTS[layout]
    agrees_with_the_change(files(text), **keys)


def test_a_mesh_for_each_step(tmp_path):
    given = {
        name: results.vtu(tmp_path, ORIGIN, {"S": np.array([tensor], float), "E": np.ones((1, 6)), "S_Mises": [9.0]})
        for name, tensor in (("a.vtu", FIRST), ("b.vtu", SECOND))
    }
    point = {"node": ["0 mm", "0 mm", "0.05 mm"]}
    agrees_with_the_change(given, file=[*given], cases=None, **point)
    assert "no numbers" in refusal(node(file=[*given], stress="xx"), files=given)
    assert "von Mises" in refusal(node(file="a.vtu", cases=["S", "S_Mises"], stress="xx", **point), files=given)


@pytest.mark.parametrize(("surface", "expected"), [("top", 60), ("bottom", 90), (None, 90)])
def test_a_shell_has_two_surfaces(surface, expected):
    steps = [{1: [FIRST, (-70, 0, 0, 0, 0, 0)]}, {1: [SECOND, SECOND]}]
    text = results.ansys(steps, "  SHELL NODAL RESULTS ARE AT TOP/BOTTOM FOR MATERIAL   1")
    assert value(one(node(stress="xx", surface=surface), files=files(text)), "stress_range") == expected


def test_a_mode_shape_is_left_out_unless_it_is_named():
    steps = [*STEPS, {1: (600, 0, 0, 0, 0, 0)}]
    for text, keys in ((results.frd(ORIGIN, steps, modes=[3]), {}), (results.dat(steps, [3]), LAYOUTS["dat"][1])):
        assert value(one(node(stress="xx", cases=None, **keys), files=files(text)), "stress_range") == 60
        assert "mode shape" in refusal(node(stress="xx", cases=[1, 3], **keys), files=files(text))


@pytest.mark.parametrize(
    ("text", "keys", "words"),
    [
        (" PRINT S    NODAL SOLUTION PER NODE\n  1  0.2E+07 0.1E+07 0.0 0.2E+07 0.1E+07\n", {}, "von Mises"),
        ("Node,Case,S1,S2,S3\n1,1,3,2,1\n", {}, "components"),
        (results.abaqus(STEPS, ("A-1", "B-1")), {}, '"A-1.1", "B-1.1"'),
        (results.frd(ORIGIN, STEPS)[:-30], {}, "cut short"),
        (results.frd(ORIGIN, STEPS).replace(" 8.00000E+01", "         NaN"), {}, "finite"),
        (results.frd(ORIGIN, STEPS), {"units": None}, "no units"),
        (results.frd(ORIGIN, STEPS), {"units": {"stress": "GPa"}}, "no metal"),
        (results.frd(ORIGIN, STEPS), {"surface": "top"}, "no top surface"),
        (results.frd(ORIGIN, STEPS), {"node": ["1 mm", "0 mm", "0 mm"]}, "no node at this point"),
        (TABLE, {"stress": "principal", "cycles": None, "repeats": 1e6}, "direction"),
        ("Node,Case,Sxx\n1,1,80\n1,2,20\n", {"stress": "principal"}, "lacks the stress components"),
        (TABLE + "1,2,21,0,0,0,0,0\n", {}, "2 rows"),
    ],
    ids=lambda each: each if isinstance(each, str) and len(each) < 30 else "",
)
def test_a_refusal_names_the_file(text, keys, words):
    said = refusal(node(**{"stress": "xx"} | keys), files=files(text))
    assert words in said
    assert "results" in said


def test_principal_ranges_agree_with_the_eigenvalues_of_every_pair():
    tensors = np.random.default_rng(20).normal(0, 50, (5, 60, 6))
    tensors[:, 0], tensors[:, 1, 1:] = 7, 0
    matrices = tensors[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    expected = np.abs(np.linalg.eigvalsh(matrices[:, None] - matrices[None])).max(axis=(0, 1, 3))
    assert stress_states.principal_ranges(tensors) == pytest.approx(expected, rel=1e-7)
