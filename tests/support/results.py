"""Small files in the layouts of analysis programs. A tensor is xx, yy, zz, xy, yz, xz."""

from tests.support.jobs import fatigue

STRESSES = ("xx", "yy", "zz", "xy", "yz", "xz")
#: A kN gives 0.1 MPa, a kN·m of M3 gives 1 MPa, and a kN·m of M2 gives 10 MPa.
SECTION = {"area": "10000 mm^2", "section_modulus": "1e6 mm^3"}
MINOR = {"minor_section_modulus": "1e5 mm^3"}
IN_MPA = {"units": {"stress": "MPa", "length": "mm"}}
FAT_100 = {"curve": {"gamma": 2e12, "slope": 3, "source": "FAT 100"}}


def _given(keys):
    return {key: value for key, value in keys.items() if value is not None}


def files(text):
    return {"results": text.encode() if isinstance(text, str) else text}


def loading(kind, **keys):
    return _given({"kind": kind, "file": "results", "cases": ["unloaded", "Lift"], "cycles": 1e6} | keys)


def member(detail="C", **keys):
    return fatigue(detail, loading("member", **{"member": "1", "at": "4 m", **SECTION} | keys))


def node(detail="C", **keys):
    return fatigue(detail, loading("node", **{"node": "1", "cases": [1, 2], **IN_MPA} | keys))


def hot_spot(detail=FAT_100, **keys):
    own = {"toe": "1", "direction": [1, 0, 0], "rule": "a-linear", "thickness": "10 mm", **IN_MPA}
    return fatigue(detail, loading("hot-spot", **own | keys))


def screening(kind="member", category="C", keys=None, **own):
    given = (SECTION if kind == "member" else {"stress": "xx", **IN_MPA}) | own
    return {"kind": "screening", "detail": {"category": category}, "loading": loading(kind, **given), **(keys or {})}


def forces(*rows):
    """Each row is the member, the case, P, M2 and M3, at 4 m."""
    lines = (f"{name},4,{','.join(map(str, rest))}\n" for name, *rest in rows)
    return "Member,Station (m),Case,P (kN),M2 (kN·m),M3 (kN·m)\n" + "".join(lines)


def nodes(points, stress):
    """`stress` gives xx at a point."""
    lines = (f"{at},{x},{y},{z},Lift,{stress(x, y, z)}\n" for at, (x, y, z) in enumerate(points, 1))
    return "Node,X,Y,Z,Case,Sxx\n" + "".join(lines)


def frd(points, steps, elements=(), modes=()):
    def row(label, numbers):
        return f" -1{label:10d}" + "".join(f"{each:12.5E}" for each in numbers)

    lines = ["    1C", f"    2C{len(points):30d}", *(row(*each) for each in enumerate(points, 1)), " -3"]
    if elements:
        lines.append(f"    3C{len(elements):30d}")
        for number, corners in enumerate(elements, 1):
            lines += [f" -1{number:10d}    9    0    1", " -2" + "".join(f"{each:10d}" for each in corners)]
        lines.append(" -3")
    for step, tensors in enumerate(steps, 1):
        lines += [f"    1PSTEP{step:26d}{1:12d}{step:12d}", "  100CL  101" + " MODAL" * (step in modes)]
        lines += [" -4  STRESS      6    1", *(row(*each) for each in tensors.items()), " -3"]
    return "\n".join([*lines, " 9999\n"])


def _shears_swapped(tensor):
    return (*tensor[:4], tensor[5], tensor[4])


def dat(steps, modes=()):
    lines = []
    for step, tensors in enumerate(steps, 1):
        lines += ["     E I G E N V A L U E    N U M B E R     1", ""] * (step in modes)
        lines += [f" stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set ALL and time  0.{step}000000E+01", ""]
        lines += [
            f"{at:10d}   1" + "".join(f"{s:14.6E}" for s in _shears_swapped(each)) for at, each in tensors.items()
        ]
    return "\n".join(lines)


def ansys(steps, header=""):
    """A list of tensors is a shell's. The numbers run together."""
    lines = []
    for step, tensors in enumerate(steps, 1):
        lines += [" PRINT S    NODAL SOLUTION PER NODE", f"  LOAD STEP={step:6d}  SUBSTEP=     1", header]
        lines.append("    NODE     SX           SY           SZ           SXY          SYZ          SXZ")
        for at, each in tensors.items():
            for tensor in each if isinstance(each, list) else [each]:
                lines.append(f"{at:8d} " + "".join(f"{s:12.5E}".replace("E+", "E+0") for s in tensor))
        lines += [
            " MINIMUM VALUES",
            " NODE        1     1     1     1     1     1",
            " VALUE  -900.0 0.0 0.0 0.0 0.0 0.0",
        ]
    return "\n".join(lines)


def abaqus(steps, parts=("SHAFT-1",), per_line=9):
    def wrapped(cells):
        return ["".join(f"{each:>16}" for each in cells[at : at + per_line]) for at in range(0, len(cells), per_line)]

    names = ["S.Mises", "S.Max. Principal", *(f"S.S{pair}" for pair in (11, 22, 33, 12, 13, 23))]
    lines = []
    for step, tensors in enumerate(steps, 1):
        lines += [
            "Field Output Report",
            "Source 1",
            "---------",
            "",
            f"   Step: {step}",
            "   Frame: Increment 1: 1.0",
            "",
        ]
        for part in parts:
            lines += [f"Field Output reported at nodes for part: {part}", ""]
            lines += [*wrapped(["Node Label", *names]), *wrapped(["", *["@Loc 1"] * len(names)]), "-" * 80]
            for at, each in tensors.items():
                lines += wrapped([at, 500.0, 600.0, *_shears_swapped(each)])
            lines += ["", "  Maximum  900. 900.", "     At Node  1  1", ""]
    return "\n".join(lines)


def vtu(folder, points, arrays, cells=None):
    import meshio

    cells = cells or [("vertex", [[at] for at in range(len(points))])]
    meshio.Mesh(points, cells, point_data=arrays).write(folder / "mesh.vtu")
    return (folder / "mesh.vtu").read_bytes()
