"""Real programs, on models with closed-form answers."""

import subprocess

import pytest

from tests.support.jobs import one, refusal, value
from tests.support.results import MINOR, files, hot_spot, member, node

pytestmark = pytest.mark.solvers


def cantilever():
    """A bar 200 by 10 by 10 mm of 20-node bricks, with no Poisson effect. Step 1 pulls it by 5000 N, step 2 finds a
    mode, step 3 bends it by 100 N at its tip, and step 4 buckles it.
    """
    numbers = {}
    corners = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
    edges = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
    local = corners + [tuple((a + b) // 2 for a, b in zip(corners[i], corners[j], strict=True)) for i, j in edges]
    bricks = [
        [numbers.setdefault((2 * (2 * at + x), 5 * y, 5 * z), len(numbers) + 1) for x, y, z in local]
        for at in range(50)
    ]
    tip = {number: 1 / 3 if 5 in point[1:] else -1 / 12 for point, number in numbers.items() if point[0] == 200}

    def step(procedure, axis=1, force=0):
        loads = ["*CLOAD, OP=NEW", *(f"{at}, {axis}, {force * share:.6f}" for at, share in tip.items())] * bool(force)
        return ["*STEP", procedure, *loads, "*EL FILE", "S", "*EL PRINT, ELSET=BAR", "S", "*END STEP"]

    return [
        *("*NODE", *(f"{number}, {x}, {y}, {z}" for (x, y, z), number in numbers.items())),
        "*ELEMENT, TYPE=C3D20, ELSET=BAR",
        *(f"{at}, {str(each[:10])[1:-1]},\n{str(each[10:])[1:-1]}" for at, each in enumerate(bricks, 1)),
        *("*MATERIAL, NAME=M", "*ELASTIC", "200000, 0", "*DENSITY", "7.85e-9", "*SOLID SECTION, ELSET=BAR, MATERIAL=M"),
        *("*BOUNDARY", *(f"{number}, 1, 3" for point, number in numbers.items() if not point[0])),
        *step("*STATIC", 1, 5000),
        *step("*FREQUENCY\n2"),
        *step("*STATIC", 3, -100),
        *step("*BUCKLE\n1", 1, -100),
    ]


def test_calculix(tmp_path):
    (tmp_path / "bar.inp").write_text("\n".join(cantilever()) + "\n")
    subprocess.run(["ccx", "bar"], cwd=tmp_path, check=True, capture_output=True)
    frd, dat = (files((tmp_path / f"bar.{suffix}").read_bytes()) for suffix in ("frd", "dat"))

    def found(check, given=frd):
        return value(one(check, files=given), "stress_range")

    def bending(x):
        return 100 * (200 - x) / (10**3 / 6)

    bottom = {"node": ["100 mm", "0 mm", "0 mm"], "stress": "xx"}
    assert found(node(cases=[1, 3], **bottom)) == pytest.approx(50 + bending(100), rel=2e-3)
    assert found(node(cases=None, **bottom)) == pytest.approx(50 + bending(100), rel=2e-3)
    for step in (2, 4):
        assert "mode shape" in refusal(node(cases=[1, step], **bottom), files=frd)
    # No node lies on this line, so each reference point is within a face.
    toe = hot_spot(toe=["41 mm", "3 mm", "10 mm"], cases=["unloaded", 3])
    assert found(toe) == pytest.approx(bending(41), rel=2e-3)
    for step in (2, 4):
        assert "mode shape" in refusal(node(node=None, element=26, stress="xx", cases=[1, step]), files=dat)
    points = node(node=None, element=26, stress="xx", cases=[1, 3])
    assert found(points, dat) == pytest.approx(50 + 0.6**0.5 * bending(102 - 2 * 0.6**0.5), rel=5e-3)


def test_pynite():
    """Its end forces act on the member by the right-hand rule, as STAAD.Pro's do."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", 200e6, 77e6, 0.3, 77)
    model.add_section("beam", 0.01, 1e-5, 2e-4, 1e-6)
    for at in range(3):
        model.add_node(f"N{at}", 4 * at, 0, 0)
    names = [model.add_member(str(at + 1), f"N{at}", f"N{at + 1}", "steel", "beam") for at in range(2)]
    model.def_support("N0", True, True, True, True)
    model.def_support("N2", False, True, True)
    for point, direction, force in (("N1", "FY", -30), ("N1", "FZ", -1), ("N2", "FX", 100)):
        model.add_node_load(point, direction, force)
    model.analyze_linear()
    rows = ["Beam,L/C,Node,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm"]
    for at, name in enumerate(names):
        ends = model.members[name].f().reshape(2, 6)
        rows += [f"{name},1,{at + end},{','.join(f'{each:.9f}' for each in ends[end])}" for end in (0, 1)]
    # PL/4 is 60 kN·m, which stretches the −y face, and 2 kN·m, which stretches the −z face.
    for name, end in (("1", "end"), ("2", "start")):
        check = member(member=name, at=end, cases=["unloaded", 1], fibre="bottom-left", **MINOR)
        assert value(one(check, files=files("\n".join(rows))), "stress_range") == pytest.approx(10 + 60 + 20)
